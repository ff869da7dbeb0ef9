"""A pair of axes in a rectangle."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QRectF

from ...core.arrays import Array
from .pen import GREY, PALE, Pen


class Plot:
    def __init__(
        self,
        outer: QRectF,
        x_range: tuple[float, float],
        y_range: tuple[float, float],
        to_scale: bool = False,
        left: float = 40,
    ) -> None:
        """With `to_scale`, one range is widened until a metre is as long across as up."""
        self.rect = outer.adjusted(left, 4, -8, -27)
        self.low, self.high = np.array([x_range, y_range], float).T
        self.high = np.maximum(self.high, self.low + 1e-6 * np.maximum(np.abs(self.low), 1))
        self._size = np.maximum([self.rect.width(), self.rect.height()], 1)
        if to_scale:
            span = self.high - self.low
            spare = (span / self._size).max() * self._size - span
            self.low, self.high = self.low - spare / 2, self.high + spare / 2
        self._left = outer.left()

    def at(self, x: Any, y: Any) -> Array:
        share = np.empty((*np.broadcast(x, y).shape, 2))
        share[..., 0], share[..., 1] = x, y
        share = (share - self.low) / (self.high - self.low)
        return np.asarray(share * self._size * [1, -1] + [self.rect.left(), self.rect.bottom()])

    def points(self, points: Any) -> Array:
        return self.at(*np.moveaxis(np.asarray(points, float), -1, 0))

    def x_of(self, pixel: float) -> float:
        share = (pixel - self.rect.left()) / self._size[0]
        return float(self.low[0] + share * (self.high[0] - self.low[0]))

    def draw_axes(self, pen: Pen, x_title: str, y_title: str | None) -> None:
        """Without `y_title` the vertical axis has no scale."""
        rect = self.rect
        values = ticks(self.low[0], self.high[0], rect.width() / 38)
        places = self.at(values, 0)[:, 0].tolist()
        pen.rules([(x, rect.top(), x, rect.bottom()) for x in places], PALE, 0.5)
        for value, x in zip(values, places):
            pen.text((x, rect.bottom() + 7), f"{value:g}", 9, GREY, 0.5)
        pen.text((rect.center().x(), rect.bottom() + 19), x_title, 9, anchor=0.5)
        if y_title is not None:
            values = ticks(self.low[1], self.high[1], rect.height() / 22)
            places = self.at(0, values)[:, 1].tolist()
            pen.rules([(rect.left(), y, rect.right(), y) for y in places], PALE, 0.5)
            for value, y in zip(values, places):
                pen.text((rect.left() - 3, y), f"{value:g}", 9, GREY, 1)
            pen.upright_text((self._left + 7, rect.center().y()), y_title)
        pen.box(rect, "#ffffff", 0, GREY)


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is not under `least`."""
    power = 10 ** np.floor(np.log10(least))
    return float(next(each * power for each in (1, 2, 5, 10) if each * power >= least))


def fitting_scale(least: float, usual: Sequence[int]) -> float:
    """The denominator of the largest usual scale, or else round one, that is not under `least`."""
    return next((each for each in usual if each >= least), None) or round_step(least)


def ticks(low: float, high: float, most: float) -> list[float]:
    step = round_step((high - low) / max(most, 2))
    return list(np.round(np.arange(np.ceil(low / step), high / step + 1e-9) * step, 9) + 0.0)
