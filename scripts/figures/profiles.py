"""How a profile is read: its toe and crest, and its steps."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.PyQt.QtCore import QRectF

from ...core.arrays import Array
from ...core.debris import Debris
from ...core.notice import moving_force, moving_reach
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ...report.drawing.pen import BLUE, BROWN, INK, RED, Pen
from .drafting import TEXT, Figure, Say, Sheet, assess_bank, first, vertices

_CELL = 4.0  # m; coarse, so that its rounding shows
_STEP, _RUN = 8.0, 5.0  # m, of each of the two steps
_BENCHES = (3.0, 14.0)  # m


def _ends(sections: Table) -> Array:
    """The toe and the crest of each slope, as (easting, height)."""
    east = [np.sort(vertices(line)[[0, -1], 0])[::-1] for line in sections.geometries or []]
    heights = np.column_stack([sections.numbers(f.TOE_Z), sections.numbers(f.CREST_Z)])
    return np.stack([np.array(east), heights], axis=-1)


def slope(folder: Path) -> Figure:
    corners = [(-24, 12), (-12, 12), (0, 0), (12, 0)]
    sections, _ = assess_bank(folder / "slope.tif", corners, _CELL)
    heights = gdal.Open(str(folder / "slope.tif")).ReadAsArray()[0]
    cells = np.column_stack([(np.arange(len(heights)) + 0.5 - len(heights) / 2) * _CELL, heights])
    cells = cells[(cells[:, 0] > corners[0][0]) & (cells[:, 0] < corners[-1][0])]
    ((toe, crest),), (height, angle) = _ends(sections), first(sections, f.HEIGHT, f.ANGLE)

    def draw(say: Say, pen: Pen, _: QRectF) -> None:
        sheet, below = Sheet(pen, (464, 268), 19), (crest[0], toe[1])
        sheet.ground(corners, -2)
        sheet.line([toe, crest], INK, 1.5)
        sheet.line(cells, BLUE, 2)
        for cell in sheet.at(cells):
            pen.dot(cell, BLUE, 3.5)
        sheet.guide(toe, below)
        sheet.dimension(below, crest, f"H = {height:.1f} m", (-8, 0), 1)
        sheet.angle(toe, angle, 3.4)
        sheet.label(toe, (-68, -24), f"θu = {angle:.1f}°", 1)
        sheet.mark(toe, (0, 17), tr("Toe"), 0.5)
        sheet.mark(crest, (0, -17), tr("Crest"), 0.5)
        rounded = say(
            f"A DEM of {_CELL:g} m cells rounds off the breaks",
            f"DEM（{_CELL:g} m メッシュ）では角が丸まる",
        )
        restored = say("Straight lines meet at the breaks", "両側の直線の交点が下端・上端")
        entries = [
            (say("The ground", "実際の地形"), BROWN, "line"),
            (rounded, BLUE, "line"),
            (restored, INK, "line"),
        ]
        pen.legend((696, 30), entries, TEXT)

    return 312, draw


def steps(folder: Path) -> Figure:
    cases = []
    for bench in _BENCHES:
        east = np.cumsum([-30, 30 - 2 * _RUN - bench, _RUN, bench, _RUN, 4])
        corners = np.column_stack([east, _STEP * np.array([2, 2, 1, 1, 0, 0])])
        cases.append((bench, corners, assess_bank(folder / f"steps{bench:g}.tif", corners)[0]))
    assert [len(sections) for *_, sections in cases] == [1, 2], "the captions no longer hold"
    steep, debris = np.degrees(np.arctan2(_STEP, _RUN)), Debris().resolved(_STEP)
    reach = float(moving_reach(_STEP, steep, 0.0, debris))

    def draw(say: Say, pen: Pen, _: QRectF) -> None:
        titles = (
            say("Debris crosses the bench: one slope", "土石等が小段を越える：一連の斜面"),
            say("Debris stops on the bench: two slopes", "土石等が小段で止まる：別々の斜面"),
        )
        for left, title, (bench, corners, sections) in zip((6, 358), titles, cases):
            sheet, foot = Sheet(pen, (left + 297, 202), 9.9), corners[2]
            pen.text((left, 14), title, TEXT, bold=True)
            sheet.ground(corners, -2.5)
            for (toe, crest), height in zip(_ends(sections), sections.numbers(f.HEIGHT)):
                below = crest[0], toe[1]
                sheet.line([toe, crest], INK, 1.5)
                sheet.guide(toe, below)
                sheet.dimension(below, crest, "")
                text = f"H = {height:.1f} m"
                sheet.label(below, (0, 12), text, 0.3)
                for end in (toe, crest):
                    sheet.mark(end, (0, 0), "")
            arrow = sheet.at([foot, foot + np.array([reach, 0])]) - [0, 9]
            pen.arrow(arrow[0], arrow[1], RED, 2)
            force = float(moving_force(_STEP, steep, bench, debris))
            edge = say("Fsm at its edge ", "小段の端の Fsm ") + ("> 0" if force > 0 else "= 0")
            lines = (
                (say(f"Bench {bench:g} m", f"小段の幅 {bench:g} m"), INK),
                (say(f"Debris runs {reach:.1f} m", f"到達距離 {reach:.1f} m"), RED),
                (edge, INK),
            )
            for number, (text, colour) in enumerate(lines):
                pen.text((left + 336, 44 + 18 * number), text, TEXT, colour, 1)

    return 232, draw
