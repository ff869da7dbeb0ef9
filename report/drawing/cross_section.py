"""A cross-section at a true scale, with its dimensions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF

from ...core.arrays import Array
from ...core.notice import YELLOW_BEHIND_CREST
from ...gis.fields import sections as f
from ...gis.fields.zones import zone_label
from ...gis.i18n import tr
from ...gis.styles import ZONE_COLOURS
from .pen import (
    BROWN,
    GREY,
    INK,
    PALE,
    PIXELS_PER_METRE,
    SOIL_COLOUR,
    Pen,
    known_pieces,
    text_width,
)
from .plot import fitting_scale, ticks
from .profile import draw_wall_mark, draw_works
from .section_view import SectionView

_SCALES = (100, 200, 250, 500, 1000, 2000, 2500)
_AXIS, _SKY, _SOIL, _ROW = 28, 19, 14, 16  # pixels
_LOWEST, _TALLEST = 100, 290
_BEYOND = 4.0  # m of ground shown past the yellow zone


class CrossSection:
    """Uphill is to the left. The scale is the largest usual one that fits `width`."""

    def __init__(self, view: SectionView, width: float, is_stale: bool) -> None:
        self._view, self._is_stale = view, is_stale
        reach = np.nan_to_num(view.value(f.YELLOW), nan=0.0)
        behind = YELLOW_BEHIND_CREST if reach else 0
        start, end = view.crest_x - behind - _BEYOND, view.toe_x + reach + _BEYOND
        x = np.union1d(view.x[(view.x > start) & (view.x < end)], [start, end])
        self._ground = np.column_stack([x, np.interp(x, view.x, view.z)])
        heights = np.append(self._ground[:, 1], view.end_heights)
        self._low, self._high = np.nanmin(heights), np.nanmax(heights)
        size = np.array([end - start, self._high - self._low])
        least = float(PIXELS_PER_METRE * (size / [width - _AXIS, _TALLEST]).max())
        self.scale = fitting_scale(least, _SCALES)
        self._per_metre = PIXELS_PER_METRE / self.scale
        self._body = max(size[1] * self._per_metre + _SKY + _SOIL, _LOWEST)
        self.height = self._body + 2 * _ROW + 13
        self._corner = np.zeros(2)

    def draw(self, pen: Pen, rect: QRectF) -> None:
        body = QRectF(rect.left() + _AXIS, rect.top(), rect.width() - _AXIS, self._body)
        middle = self._ground[[0, -1], 0].mean()
        self._corner = np.array([body.center().x(), body.bottom() - _SOIL])
        self._corner -= np.array([middle, -self._low]) * self._per_metre
        self._draw_ground(pen, body)
        if np.isfinite(self._view.value(f.YELLOW)):
            self._draw_zones(pen, body)
            self._draw_slope(pen, body)

    def _figure(self, value: float) -> str:
        return f"[{value:.2f}]" if self._is_stale else f"{value:.2f}"

    def _at(self, x: Any, z: Any) -> Array:
        points = np.empty((*np.broadcast(x, z).shape, 2))
        points[..., 0], points[..., 1] = x, np.negative(z)
        return np.asarray(self._corner + points * self._per_metre)

    def _draw_ground(self, pen: Pen, body: QRectF) -> None:
        bottom = self._low - _SOIL / self._per_metre
        levels = ticks(bottom, bottom + self._body / self._per_metre, self._body / 24)
        for level, y in zip(levels, self._at(0, levels)[:, 1]):
            pen.line([(body.left(), y), (body.right(), y)], PALE, 0.5)
            pen.text((body.left() - 3, y), f"{level:g}", 8, GREY, 1)
        for piece in known_pieces(self._at(*self._ground.T)):
            floor = [(x, body.bottom()) for x in piece[[-1, 0], 0]]
            pen.shape(np.concatenate([piece, floor]), SOIL_COLOUR)
            pen.line(piece, BROWN, 1.1, dashed=not self._view.has_ground)
        pen.box(body, "#ffffff", 0, GREY)

    def _draw_zones(self, pen: Pen, body: QRectF) -> None:
        """A bar for each zone under the ground, with a chain of dimensions over it."""
        view = self._view
        chains = []
        for zone, start, end in view.bands():
            left, right = self._at([start, end], 0)[:, 0]
            y = body.bottom() + _ROW * (1 if zone == "yellow" else 2) - 3
            y += {"red_moving": 5, "red_deposit": 9}.get(zone, 0)
            pen.box(QRectF(left, y, right - left, 3.5), ZONE_COLOURS[zone])
            if zone in ("yellow", "red"):
                upper = [start, view.crest_x] if zone == "yellow" else [view.crest_x, start]
                chains.append(([*upper, view.toe_x, end], y))
                for x in (start, end):
                    on_ground = self._at(x, np.nan_to_num(view.ground_at(x), nan=self._low))
                    pen.line([on_ground, (on_ground[0], y)], ZONE_COLOURS[zone], 0.9)
        for chain in chains:
            self._chain(pen, *chain)
        if (wall := view.wall_foot) is not None:
            draw_wall_mark(pen, self._at(*wall), 8)
        for zone, start, end in view.planned_bands():
            left, right = self._at([start, end], 0)[:, 0]
            y = body.bottom() + 2 * _ROW + 12
            pen.line([(left, y), (right, y)], ZONE_COLOURS[zone], 1.5, dashed=True)
            pen.text((right + 4, y - 2), zone_label(zone), 8)
        draw_works(pen, view, self._at, body.topRight() - QPointF(220, 0), 8)

    def _chain(self, pen: Pen, stops: Sequence[float], y: float) -> None:
        places = self._at(stops, 0)[:, 0].tolist()
        pen.line([(places[0], y), (places[-1], y)], INK, 0.5)
        for x in places:
            pen.line([(x, y - 5), (x, y + 3)], INK, 0.5)
        for number, metres in enumerate(np.diff(stops).tolist()):
            text, (left, right) = self._figure(metres), places[number : number + 2]
            if metres < 0.005:
                continue
            if number == 1 or text_width(text, 8) + 2 < right - left:
                pen.text(((left + right) / 2, y - 6), text, 8, anchor=0.5, backed=True)
            else:
                pen.text((right + 2 if number else left - 2, y - 6), text, 8, anchor=not number)

    def _draw_slope(self, pen: Pen, body: QRectF) -> None:
        view, ends = self._view, [self._view.toe_x, self._view.crest_x]
        toe, crest = self._at(ends, view.end_heights)
        corner = np.array([crest[0], toe[1]])
        pen.line([toe, crest], INK, 0.8)
        pen.line([corner, toe], INK, 0.5)
        pen.arrow((corner + crest) / 2, corner, INK, 0.5)
        pen.arrow((corner + crest) / 2, crest, INK, 0.5)
        height = f"H = {self._figure(view.value(f.HEIGHT))}"
        if text_width(height, 9) < corner[1] - crest[1]:
            pen.upright_text((corner + crest) / 2 - [7, 0], height)
        else:
            pen.text((corner + crest) / 2 - [4, 0], height, 9, anchor=1)
        angle = np.linspace(0, np.arctan2(*(toe - crest)[::-1]), 8)
        pen.line(toe - 16 * np.column_stack([np.cos(angle), np.sin(angle)]), INK, 0.5)
        pen.text(toe - [3, -7], f"θu = {self._figure(view.value(f.ANGLE))}°", 9, anchor=1)
        has_level = np.isfinite(view.value(f.TOE_Z))
        for x, level, name in zip(ends, view.end_heights, (tr("Toe"), tr("Crest"))):
            at = self._at(x, np.nan_to_num(view.ground_at(x), nan=level))
            pen.line([(at[0], max(at[1], toe[1])), (at[0], body.bottom() + 2 * _ROW)], GREY, 0.4)
            pen.dot(at, INK, 2.6)
            text = f"{name} {self._figure(level)}" if has_level else name
            # A wall stands where the toe's label would.
            lift = -7 if x == view.toe_x and view.wall_foot is not None else 10
            pen.text(at - [-5, lift], text, 8, backed=True)


def draw_key(pen: Pen, rect: QRectF, zones: Sequence[str]) -> None:
    """The legend of a page of cross-sections, in one line."""
    x, y = rect.left(), rect.center().y()
    entries = [(tr("Ground"), BROWN, 1.1), (tr("Toe to crest"), INK, 0.8)]
    for text, colour, width in [*entries, *((zone_label(z), ZONE_COLOURS[z], 3.5) for z in zones)]:
        pen.line([(x, y), (x + 16, y)], colour, width)
        pen.text((x + 19, y), text, 8)
        x += text_width(text, 8) + 29
