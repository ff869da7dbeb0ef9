"""Text, lines and shapes. Sizes are pixels at 96 dpi; a PDF scales its painter to match."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from itertools import starmap
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QPainter,
    QPen,
    QPolygonF,
)

from ...core.arrays import Array

INK, GREY, PALE = "#1c1c1c", "#707070", "#dcdcdc"
BLUE, RED, GREEN, BROWN = "#1565c0", "#d32f2f", "#2e7d32", "#795548"
PIXELS_PER_METRE = 96 / 0.0254  # on paper
SOIL_COLOUR = "#e9dfcc"
_JAPANESE_FONTS = ("Meiryo UI", "Yu Gothic UI", "Hiragino Sans", "Noto Sans CJK JP", "IPAexGothic")


@lru_cache(maxsize=1)
def font_family() -> str:
    """Names may be Japanese whatever the language, and must not fall back on Chinese forms."""
    found = (name for name in _JAPANESE_FONTS if QFontInfo(QFont(name)).family() == name)
    return next(found, QFont().family())


@lru_cache(maxsize=32)
def font(size: int, bold: bool = False) -> QFont:
    result = QFont(font_family())
    result.setPixelSize(size)
    result.setBold(bold)
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # Shaping swaps digits for variants that cannot be searched for or copied in a PDF.
    result.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)
    return result


@lru_cache(maxsize=8192)
def text_width(text: str, size: int, bold: bool = False) -> float:
    return float(QFontMetricsF(font(size, bold)).horizontalAdvance(text))


def shade(colour: str, alpha: int = 255) -> QColor:
    result = QColor(colour)
    result.setAlpha(alpha)
    return result


def polygon(points: Any) -> QPolygonF:
    return QPolygonF([*starmap(QPointF, np.asarray(points, float).tolist())])


class Pen:
    def __init__(self, painter: QPainter) -> None:
        self.painter = painter
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    @contextmanager
    def clipped(self, rect: QRectF) -> Iterator[None]:
        self.painter.save()
        self.painter.setClipRect(rect)
        try:
            yield
        finally:
            self.painter.restore()

    def stroke(self, colour: str, width: float = 1.0, dashed: bool = False) -> None:
        style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
        self.painter.setPen(QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)

    def line(
        self, points: Any, colour: str = INK, width: float = 1.0, dashed: bool = False
    ) -> None:
        """NaN leaves a gap."""
        self.stroke(colour, width, dashed)
        points = np.asarray(points, float)
        for piece in [points] if np.isfinite(points.sum()) else known_pieces(points):
            self.painter.drawPolyline(polygon(piece))

    def rules(self, ends: list[tuple[float, ...]], colour: str, width: float) -> None:
        """Straight lines, each as x, y, x, y."""
        self.stroke(colour, width)
        for each in ends:
            self.painter.drawLine(QLineF(*each))

    def shape(self, points: Any, fill: str, alpha: int = 255, outline: str | None = None) -> None:
        self._brush(fill, alpha, outline)
        self.painter.drawPolygon(polygon(points))

    def box(self, rect: QRectF, fill: str, alpha: int = 255, outline: str | None = None) -> None:
        self._brush(fill, alpha, outline)
        self.painter.drawRect(rect)

    def dot(self, at: Any, colour: str, radius: float = 3.0) -> None:
        self._brush(colour, 255, "#ffffff")
        self.painter.drawEllipse(QPointF(*map(float, at)), radius, radius)

    def arrow(self, start: Any, end: Any, colour: str = INK, width: float = 1.0) -> None:
        tail, tip = np.asarray(start, float), np.asarray(end, float)
        along = (tip - tail) / max(float(np.hypot(*(tip - tail))), 1e-9) * (4 + 2 * width)
        aside = along[::-1] * [0.4, -0.4]
        self.line([tail, tip - along / 2], colour, width)
        self.shape([tip, tip - along + aside, tip - along - aside], colour)

    def text(
        self,
        at: Any,
        text: str,
        size: int = 10,
        colour: str = INK,
        anchor: float = 0.0,
        bold: bool = False,
        backed: bool = False,
    ) -> None:
        """One line, centred on `at` in height; `anchor` is 0 for its left end, 1 for its right."""
        width = text_width(text, size, bold)
        x, y = float(at[0]) - anchor * width, float(at[1])
        if backed:
            self.box(QRectF(x - 1, y - 0.6 * size, width + 2, 1.2 * size), "#ffffff", 190)
        self.painter.setFont(font(size, bold))
        self.painter.setPen(QColor(colour))
        self.painter.drawText(QPointF(x, y + 0.37 * size), text)

    def upright_text(self, at: Any, text: str, size: int = 9, backed: bool = False) -> None:
        """Reads from the bottom up, centred on `at`."""
        self.painter.save()
        self.painter.translate(float(at[0]), float(at[1]))
        self.painter.rotate(-90)
        self.text((0, 0), text, size, anchor=0.5, backed=backed)
        self.painter.restore()

    def legend(
        self, at: Any, entries: Sequence[tuple[str, str, str]], size: int = 9, anchor: float = 1
    ) -> None:
        """A column of (text, colour, "line", "dash" or "box"), with a top corner at `at`."""
        width = max(text_width(text, size) for text, _, _ in entries) + 26
        left, top, step = at[0] - anchor * width, at[1], size + 3
        self.box(QRectF(left, top, width, step * len(entries) + 2), "#ffffff", 215)
        for number, (text, colour, kind) in enumerate(entries):
            y = top + step * (number + 0.5) + 1
            if kind == "box":
                self.box(QRectF(left + 3, y - 4, 16, 8), colour, 150, colour)
            else:
                self.line([(left + 3, y), (left + 19, y)], colour, 1.4, kind == "dash")
            self.text((left + 23, y), text, size)

    def _brush(self, fill: str, alpha: int, outline: str | None) -> None:
        if outline is None:
            self.painter.setPen(Qt.PenStyle.NoPen)
        else:
            self.stroke(outline, 0.8)
        self.painter.setBrush(QBrush(shade(fill, alpha)))


def known_pieces(points: Array) -> list[Array]:
    known = np.isfinite(points.sum(axis=1))
    edges = np.flatnonzero(np.diff(known, prepend=False, append=False))
    return [points[start:end] for start, end in edges.reshape(-1, 2) if end - start > 1]
