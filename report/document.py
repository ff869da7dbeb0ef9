"""A4 pages that are filled from the top. Text is only ever drawn as plain text."""

from __future__ import annotations

import errno
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

import numpy as np
from qgis.PyQt.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFontMetricsF, QPageSize, QPainter, QPdfWriter

from ..gis.about import version
from ..gis.i18n import tr
from .drawing.pen import GREY, INK, RED, Pen, font, text_width
from .tables.grid import Grid

LEFT, TOP, WIDTH, BOTTOM = 66.0, 52.0, 680.0, 1066.0  # pixels at 96 dpi
RESOLUTION = 288
_PADDING = 3.0
_TALLEST_CELL = 900.0
_WIDEST_COLUMN = 260.0
_WRAP = Qt.TextFlag.TextWordWrap


@contextmanager
def pdf_document(path: Path, title: str) -> Iterator[Document]:
    writer = QPdfWriter(str(path))
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(0, 0, 0, 0))
    writer.setResolution(RESOLUTION)
    writer.setTitle(title)
    writer.setCreator(f"Gake {version()}")
    painter = QPainter()
    if not painter.begin(writer):
        raise OSError(errno.EACCES, tr("it cannot be created"), path.name)
    try:
        painter.scale(RESOLUTION / 96, RESOLUTION / 96)
        yield Document(writer, painter)
    finally:
        painter.end()
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 16, 0))
        if b"%%EOF" not in file.read():
            raise OSError(errno.ENOSPC, tr("the disk may be full"), path.name)


class Document:
    """`subject` is printed at the foot of each page that is started while it is set."""

    def __init__(self, writer: QPdfWriter, painter: QPainter) -> None:
        self.pen = Pen(painter)
        self.subject = ""
        self.page = 0
        self._writer = writer
        self._y = TOP

    @property
    def room(self) -> float:
        return BOTTOM - self._y

    def new_page(self) -> None:
        if self.page:
            self._writer.newPage()
        self.page, self._y = self.page + 1, TOP
        caution = tr("Results support a survey; they are not a legal designation.")
        self.pen.text((LEFT, BOTTOM + 20), f"Gake {version()}   {caution}", 8, GREY)
        subject = QFontMetricsF(font(9)).elidedText(self.subject, Qt.TextElideMode.ElideRight, 300)
        self.pen.text((LEFT + WIDTH, BOTTOM + 20), f"{subject}    {self.page}", 9, GREY, 1)

    def keep(self, height: float) -> None:
        """Start a page unless this much of the current one is left."""
        if not self.page or (height > self.room and self._y > TOP):
            self.new_page()

    def space(self, height: float) -> QRectF:
        self.keep(height)
        self._y += height
        return QRectF(LEFT, self._y - height, WIDTH, height)

    def heading(self, text: str, size: int = 13, with_next: float = 90) -> None:
        self.keep(2.2 * size + with_next)
        self._y += 0 if self._y == TOP else 0.6 * size
        self.paragraph(text, size, bold=True)

    def paragraph(self, text: str, size: int = 10, bold: bool = False, colour: str = INK) -> None:
        for line in text.splitlines() or [""]:
            self.write(
                self.space(_height(line, WIDTH, size, bold) + 3), line, size, bold, 0, colour
            )

    def table(
        self,
        grid: Grid,
        shares: Sequence[float] = (),
        size: int = 9,
        header: bool = True,
        with_next: float = 0,
    ) -> None:
        """The header is repeated on every page. Without `shares`, the texts set the widths."""
        titles, *rows = _cells(grid)
        anchors = [float(column.digits is not None) for column in grid.columns]
        shares = shares or [_natural_width(*column, size=size) for column in zip(titles, *rows)]
        self._rows(
            titles if header else [], rows, shares, anchors, [False] * len(rows), size, with_next
        )

    def height_of(self, grid: Grid, size: int) -> float:
        """As `table` would draw it on one page, with its header."""
        titles, *rows = _cells(grid)
        shares = [_natural_width(*column, size=size) for column in zip(titles, *rows)]
        inner = _inner_widths(shares)
        lines = (_unbroken(titles, inner, size), *rows)
        return sum(_row_height(cells, inner, size, False) for cells in lines)

    def sheet(self, grid: Grid, with_next: float = 0) -> None:
        """A column for each row of the grid, which its first column names.

        Its letters are smaller if that keeps it on the page with what follows.
        """
        names, *lines = grid.columns
        count = len(grid)
        header = [tr("Item"), tr("Formula"), *map(names.text, range(count))]
        rows = [[c.title, c.formula, *map(c.text, range(count))] for c in lines]
        shares = [160, 205, *[max(45, 150 / count)] * count]
        bold, inner = [c.key for c in lines], _inner_widths(shares)

        def fits(size: int) -> bool:
            each = zip([header, *rows], [False, *bold])
            height = sum(_row_height(cells, inner, size, is_bold) for cells, is_bold in each)
            return height + with_next < self.room

        size = next(filter(fits, (9, 8, 7)), 9)
        self._rows(header, rows, shares, [0, 0] + [1] * count, bold, size)

    def write(
        self,
        rect: QRectF,
        text: str,
        size: int,
        bold: bool = False,
        anchor: float = 0,
        colour: str = INK,
    ) -> None:
        """Wrapped to the rectangle; `anchor` is 0 for left, 0.5 for middle and 1 for right."""
        self.pen.painter.setPen(QColor(colour))
        size, wrap = _fitted(text, rect.width(), size, bold)
        sides = Qt.AlignmentFlag
        side = {0: sides.AlignLeft, 0.5: sides.AlignHCenter, 1: sides.AlignRight}[anchor]
        self.pen.painter.setFont(font(size, bold))
        self.pen.painter.drawText(rect, int(side | sides.AlignVCenter) | wrap, text)

    def _rows(
        self,
        header: Sequence[str],
        rows: Sequence[Sequence[str]],
        shares: Sequence[float],
        anchors: Sequence[float],
        bold: Sequence[bool],
        size: int,
        with_next: float = 0,
    ) -> None:
        edges = (LEFT + np.cumsum([0, *shares]) / sum(shares) * WIDTH).tolist()
        inner = (np.diff(edges) - 2 * _PADDING).tolist()
        painter = self.pen.painter
        header = _unbroken(header, inner, size)

        def height(cells: Sequence[str], is_bold: bool) -> float:
            return _row_height(cells, inner, size, is_bold)

        def draw(cells: Sequence[str], is_bold: bool, fill: str, places: Sequence[float]) -> None:
            row = self.space(height(cells, is_bold))
            rules.append(self._y)
            if fill:
                self.pen.box(row, fill)
            line, plain = row.center().y() + 0.37 * size, False
            for cell, left, width, anchor in zip(cells, edges, inner, places):
                is_stale = anchor == 1 and cell[:1] == "["
                if is_stale or not _fits(cell, width, size, is_bold):
                    rect = QRectF(left + _PADDING, row.top(), width, row.height())
                    self.write(rect, cell, size, is_bold, anchor, RED if is_stale else INK)
                    plain = False
                elif cell:  # most cells, at a fraction of the cost
                    if not plain:
                        painter.setFont(font(size, is_bold))
                        painter.setPen(QColor(INK))
                    spare, plain = width - text_width(cell, size, is_bold), True
                    painter.drawText(QPointF(left + _PADDING + anchor * spare, line), cell)

        heights = [height(cells, is_bold) for cells, is_bold in zip(rows, bold)]
        if heights:
            heights[-1] += with_next
        above, done = height(header, False) if header else 0, 0
        while done < len(rows):
            self.keep(above + sum(heights[done : done + 2]))
            rules = [self._y]
            if header:
                draw(header, False, "#e6e9ee", [0.5] * len(header))
            fitting = max(int(np.searchsorted(np.cumsum(heights[done:]), self.room - 0.01)), 1)
            if fitting > 2 and done + fitting == len(rows) - 1:  # no row is left alone
                fitting -= 1
            for row in range(done, (done := done + fitting)):
                draw(rows[row], bold[row], "#fff6d6" if bold[row] else "", anchors)
            self.pen.stroke("#a0a0a0", 0.6)
            across = [QLineF(LEFT, y, LEFT + WIDTH, y) for y in rules]
            painter.drawLines(across + [QLineF(x, rules[0], x, rules[-1]) for x in edges])
        self._y += 5


def _cells(grid: Grid) -> list[list[str]]:
    rows = ([column.text(row) for column in grid.columns] for row in range(len(grid)))
    return [[column.title for column in grid.columns], *rows]


def _inner_widths(shares: Sequence[float]) -> list[float]:
    return [share / sum(shares) * WIDTH - 2 * _PADDING for share in shares]


def _unbroken(titles: Sequence[str], widths: Sequence[float], size: int) -> list[str]:
    """A unit is not broken in the middle."""
    return [
        title if _fits(title, width, size, False) else "\n(".join(title.rsplit(" (", 1))
        for title, width in zip(titles, widths)
    ]


def _row_height(cells: Sequence[str], widths: Sequence[float], size: int, bold: bool) -> float:
    return 3 + max(_height(cell, width, size, bold) for cell, width in zip(cells, widths))


def _natural_width(title: str, *cells: str, size: int) -> float:
    """A header may take three lines, and a long text wraps."""
    widest = max((text_width(cell, size) for cell in set(cells)), default=0)
    header = text_width(title, size)
    return max(min(widest, _WIDEST_COLUMN), header / 2.4, min(header, 4.5 * size)) + 3 * _PADDING


def _fits(text: str, width: float, size: int, bold: bool) -> bool:
    return "\n" not in text and text_width(text, size, bold) <= width


@lru_cache(maxsize=1024)
def _fitted(text: str, width: float, size: int, bold: bool) -> tuple[int, int]:
    """The size and wrapping that show all of a text: a long word shrinks, then breaks."""
    if text_width(text, size, bold) > width:
        for smaller in (size, size - 1, size - 2):
            metrics = QFontMetricsF(font(smaller, bold))
            if metrics.boundingRect(QRectF(0, 0, width, 0), _WRAP, text).width() <= width:
                return smaller, int(_WRAP)
        return size, int(Qt.TextFlag.TextWrapAnywhere)
    return size, int(_WRAP)


def _height(text: str, width: float, size: int, bold: bool) -> float:
    return 1.45 * size if _fits(text, width, size, bold) else _wrapped(text, width, size, bold)


@lru_cache(maxsize=1024)
def _wrapped(text: str, width: float, size: int, bold: bool) -> float:
    size, wrap = _fitted(text, width, size, bold)
    rect = QFontMetricsF(font(size, bold)).boundingRect(QRectF(0, 0, width, 0), wrap, text)
    return float(min(rect.height(), _TALLEST_CELL))
