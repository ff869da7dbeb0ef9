"""What the figures share: running an algorithm, a scale, ground and dimension lines."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable

import numpy as np
import processing
from qgis.core import QgsGeometry
from qgis.PyQt.QtCore import QRectF

from ...core.arrays import Array
from ...gis.fields import Field
from ...gis.fields.zones import ZONE
from ...gis.tables.table import Table
from ...report.drawing.pen import BROWN, GREY, INK, SOIL_COLOUR, Pen
from ..terrain import line_layer, write_dem

WIDTH, TEXT = 700, 13  # pixels
# Opaque, since a pale red over yellow reads as orange.
TINTS = {"yellow": "#ffef8f", "red": "#f58f8c"}

# Chooses between an English and a Japanese label. The figures' words are not the plugin's.
Say = Callable[[str, str], str]
Figure = tuple[int, Callable[[Say, Pen, QRectF], None]]


def run(algorithm: str, outputs: Sequence[str], **parameters: Any) -> list[Table]:
    layers = processing.run(
        f"gake:{algorithm}", {**parameters, **dict.fromkeys(outputs, "memory:")}
    )
    return [Table.read(layers[name]) for name in outputs]


def assess_bank(
    path: Path, corners: Any, cell: float = 0.5, northings: Sequence[float] = (0,)
) -> list[Table]:
    """The sections and zones of a bank whose profile has these (easting, height) corners.

    Each cell holds the mean of its ground, as a survey's does.
    """
    within = np.linspace(-0.45, 0.45, 10) * cell

    def surface(east: Array, _: Array) -> Array:
        return np.asarray(np.interp(east[..., None] + within, *np.transpose(corners)).mean(-1))

    lines = line_layer([[(25, y), (-45, y)] for y in northings])
    dem = write_dem(path, surface, cell, half=80)
    return run("assess", ["SECTIONS", "ZONES"], INPUT=lines, DEM=dem)


def first(table: Table, *fields: Field) -> list[float]:
    return [float(table.numbers(field)[0]) for field in fields]


def vertices(shape: QgsGeometry) -> Array:
    return np.array([(each.x(), each.y()) for each in shape.vertices()])


class Sheet:
    """Draws in metres, with their origin at a pixel. Offsets are in pixels."""

    def __init__(self, pen: Pen, origin: Any, scale: float) -> None:
        self.pen, self._origin, self._scale = pen, np.array(origin, float), scale

    def at(self, points: Any) -> Array:
        return np.asarray(self._origin + np.asarray(points, float) * [self._scale, -self._scale])

    def line(self, points: Any, colour: str = INK, width: float = 1, dashed: bool = False) -> None:
        self.pen.line(self.at(points), colour, width, dashed)

    def label(
        self, point: Any, offset: Any, text: str, anchor: float = 0, colour: str = INK
    ) -> None:
        self.pen.text(self.at(point) + offset, text, TEXT, colour, anchor)

    def mark(self, point: Any, offset: Any, text: str, anchor: float = 0) -> None:
        self.pen.dot(self.at(point), INK, 4.5)
        self.label(point, offset, text, anchor)

    def ground(self, corners: Any, floor: float) -> None:
        base = [(corners[-1][0], floor), (corners[0][0], floor)]
        self.pen.shape(self.at([*corners, *base]), SOIL_COLOUR)
        self.line(corners, BROWN, 1.5)

    def dimension(
        self, start: Any, end: Any, text: str, offset: Any = (0, -11), anchor: float = 0.5
    ) -> None:
        ends = self.at([start, end])
        for tip in ends:
            self.pen.arrow(ends.mean(axis=0), tip)
        self.pen.text(ends.mean(axis=0) + offset, text, TEXT, anchor=anchor)

    def guide(self, start: Any, end: Any) -> None:
        self.line([start, end], GREY, 0.8, dashed=True)

    def angle(self, toe: Any, degrees: float, radius: float) -> None:
        """An arc from the level to a slope that rises to the left."""
        turn = np.radians(np.linspace(0, degrees, 20))
        self.line(np.add(toe, radius * np.column_stack([-np.cos(turn), np.sin(turn)])))

    def zones(self, zones: Table, alpha: int = 255) -> None:
        for name, tint in TINTS.items():
            for shape in zones.take(zones.texts(ZONE) == name).geometries or []:
                for part in shape.asGeometryCollection():
                    ring = self.at([(each.x(), each.y()) for each in part.asPolygon()[0]])
                    self.pen.shape(ring, tint, alpha, GREY)
