"""The zones of a plane bank, in section and in plan."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.PyQt.QtCore import QRectF

from ...core.notice import YELLOW_BEHIND_CREST
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...report.drawing.pen import BROWN, INK, Pen
from .drafting import TEXT, TINTS, Figure, Say, Sheet, assess_bank, first, vertices

_CORNERS = [(-26, 12), (-12, 12), (0, 0), (28, 0)]
_NORTHINGS = (-6, 0, 6)
_SCALE, _TOE = 12.6, 338  # pixels


def zones(folder: Path) -> Figure:
    sections, drawn = assess_bank(folder / "zones.tif", _CORNERS, northings=_NORTHINGS)
    height, angle, red, yellow, top = first(sections, f.HEIGHT, f.ANGLE, f.RED, f.YELLOW, f.RED_TOP)
    crest = -height / np.tan(np.radians(angle))
    behind, red_top = crest - YELLOW_BEHIND_CREST, crest + top
    east, heights = np.transpose(_CORNERS)
    level = float(np.interp(red_top, east, heights))

    def in_section(say: Say, sheet: Sheet) -> None:
        for zone, start, end, sky in (("yellow", behind, yellow, 17), ("red", red_top, red, 14)):
            band = [(start, 0), (start, sky), (end, sky), (end, 0)]
            sheet.pen.shape(sheet.at(band), TINTS[zone])
        sheet.ground(_CORNERS, -2.2)
        sheet.guide((crest, height), (crest, 17))
        sheet.guide((0, 0), (0, 17))
        sheet.guide((-19, 0), (0, 0))
        sheet.guide((-14, level), (red_top, level))
        sheet.dimension((behind, 15), (crest, 15), f"{YELLOW_BEHIND_CREST:g} m")
        sheet.dimension((0, 15), (yellow, 15), f"min(2H, 50 m) = {yellow:.1f} m")
        sheet.dimension((0, 5), (red, 5), f"{red:.2f} m")
        sheet.dimension((-18, 0), (-18, height), f"H = {height:.0f} m", (-6, 0), 1)
        sheet.dimension((-13, level), (-13, height), f"{height - level:.0f} m", (-6, 0), 1)
        sheet.angle((0, 0), angle, 3)
        sheet.label((0, 0), (-42, -14), f"θu = {angle:.0f}°", 1)
        sheet.label((red, 5), (8, -9), say("as far as Fsm > P1", "Fsm > P1 または"))
        sheet.label((red, 5), (8, 9), say("or Fsa > W1", "Fsa > W1 の範囲"))
        sheet.mark((0, 0), (0, 15), tr("Toe"), 0.5)
        sheet.mark((crest, height), (6, -12), tr("Crest"))

    def in_plan(say: Say, sheet: Sheet) -> None:
        sheet.zones(drawn)
        ends = np.array([vertices(line)[[0, -1]] for line in sections.geometries or []])
        for line in ends:
            sheet.line(line, INK, 1.5)
        for line in ends.transpose(1, 0, 2):
            sheet.line(line, BROWN, 2.5)
        edge = _NORTHINGS[-1]
        sheet.label((0, edge), (0, -12), tr("Toe line"), 0.5)
        sheet.label((crest, edge), (0, -12), tr("Crest line"), 0.5)
        sheet.label((red_top / 2, 0), (0, -11), tr("Section"), 0.5)
        for middle, names in (
            (red / 2, (tr("Red"), say("", "特別警戒区域"))),
            ((red + yellow) / 2, (tr("Yellow"), say("", "警戒区域"))),
        ):
            for offset, name in zip((-9, 9) if names[1] else (0,), names):
                sheet.label((middle, 0), (0, offset), name, 0.5)
        for x in (behind, crest, red_top, 0, red, yellow):
            sheet.label((x, -edge), (0, 13), f"{round(x, 2) + 0.0:g}".replace("-", "−"), 0.5)
        sheet.label((0, -edge), (0, 32), say("Metres from the toe", "下端からの距離 (m)"), 0.5)

    def draw(say: Say, pen: Pen, _: QRectF) -> None:
        pen.text((8, 12), say("Section", "横断図"), TEXT, bold=True)
        in_section(say, Sheet(pen, (_TOE, 240), _SCALE))
        pen.text((8, 292), say("Plan", "平面図"), TEXT, bold=True)
        in_plan(say, Sheet(pen, (_TOE, 388), _SCALE))

    return 508, draw
