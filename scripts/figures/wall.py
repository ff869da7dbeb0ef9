"""The four load cases of the wall that docs/walls.md works step by step."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsGeometry
from qgis.PyQt.QtCore import QRectF

from ...core.walls.loads import CASES
from ...report.drawing.pen import Pen
from ...report.drawing.wall import draw_wall
from ...report.drawing.wall_view import wall_views
from ..terrain import memory_layer
from .drafting import WIDTH, Figure, Say, run

_WALL = {"DISTANCE": 1, "WALL_HEIGHT": 3, "TOP_WIDTH": 1.3, "FRONT_BATTER": 0.5, "FILL_HEIGHT": 1}
_ZOOM, _PANEL = 1.25, 215  # the report's lettering is too small for a screen


def wall(_: Path) -> Figure:
    slope = memory_layer("None", [QgsGeometry()], height_m=[6.0], angle_deg=[45.0], width_m=[15.2])
    (view,) = wall_views(run("catchwall", ["OUTPUT"], INPUT=slope, **_WALL)[0])

    def draw(_: Say, pen: Pen, __: QRectF) -> None:
        pen.painter.scale(_ZOOM, _ZOOM)
        width = WIDTH / _ZOOM / 2
        for number, case in enumerate(CASES):
            row, column = divmod(number, 2)
            draw_wall(pen, QRectF(column * width, row * _PANEL, width, _PANEL), view, case)

    return round(2 * _PANEL * _ZOOM), draw
