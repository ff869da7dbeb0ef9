"""The numbers of a list of points: whole pieces at once where they are plain, else row by row."""

from __future__ import annotations

import io
import math
import re

import numpy as np

from .....core.arrays import Array
from .....core.progress import Log
from ....errors import UserError, damaged
from ....i18n import tr
from ....tables.rows import is_summary
from ....tables.text import UNREADABLE, header_key, point_among, to_number, with_point
from ...archives import Member
from .columns import Columns, split_number
from .layout import Layout, cells_of, is_number

_PIECE, _TAIL = 2_000_000, 2000  # characters
_NO_HEIGHT = re.compile(r"[-*―ー?]+|nan|n/?a|#n/a|null|none|nodata|欠測|なし|不明")
_MAY_SUM = re.compile(r"計|平均|最[大小]|total|sum|average|mean", re.IGNORECASE)
# ASPRS's classes, where they are written out. Any other word names a feature of the ground.
_CLASS_WORDS = {
    1: r"unclassified|unassigned|neverclassified|未分類",
    5: r".*(vegetation|trees?|植生|樹木|立木)",
    6: r"buildings?|roofs?|建物|屋根",
    7: r".*(noise|ノイズ)|lowpoint",
}


def read_numbers(member: Member, text: str, layout: Layout, columns: Columns, log: Log) -> Array:
    """A row for each point, of the columns that are used."""
    _check_ending(member.name, text, layout)
    rows = _Rows(member.name, layout, columns)
    start = sum(len(line) + 1 for line in text[:40_000].split("\n")[: layout.start])
    line, tables = layout.start + 1, [np.zeros((0, len(columns.used)))]
    while start < len(text):
        member.progress(1.0)
        # The end, where totals and footnotes stand, is a piece of its own.
        end = min(start + _PIECE, len(text) - _TAIL)
        end = (text.find("\n", end) + 1 if end > start else 0) or len(text)
        piece, start = text[start:end], end
        plain = rows.at_once(piece) if end < len(text) else None
        tables.append(rows.one_by_one(piece, line) if plain is None else plain)
        line += piece.count("\n")
    table = np.concatenate(tables)
    sums = table[:-1, :2].sum(axis=0)
    if len(table) > 4 and np.abs(sums).min() > 1 and np.allclose(sums, table[-1, :2], 0, 0.006):
        table = table[:-1]
        rows.left_out.append(tr("the last, which adds up the others"))
    if rows.left_out:
        message = tr("{name}: {count} rows are totals or headings, and were left out: {labels}")
        labels = ", ".join(list(dict.fromkeys(rows.left_out))[:5])
        log.warn(message.format(name=member.name, count=len(rows.left_out), labels=labels))
    return table


class _Rows:
    def __init__(self, name: str, layout: Layout, columns: Columns) -> None:
        self._name, self._layout, self._columns, self._used = name, layout, columns, columns.used
        self._comma, self._numeric = layout.comma, layout.numeric
        self._point = point_among([cell for row in layout.rows for cell in row])
        self._is_worded = columns.classes not in self._numeric
        self._width = max(layout.width, len(layout.titles))
        self._keys = list(map(header_key, layout.titles))
        self.left_out: list[str] = []

    def at_once(self, piece: str) -> Array | None:
        delimiter = self._layout.delimiter
        is_numeric = len(self._numeric) == self._layout.width
        if '"' in piece or not piece.strip() or (not is_numeric and _MAY_SUM.search(piece)):
            return None
        if self._point != "." and "." in piece:
            return None
        if delimiter != "," and self._comma == ".":
            piece = piece.replace(",", ".")
        # Of rows that are read whole, numpy itself checks that they are equally long.
        is_whole = is_numeric and delimiter is None
        try:
            used = None if is_whole else self._used
            table = np.loadtxt(io.StringIO(piece), float, None, delimiter, usecols=used, ndmin=2)
        except (ValueError, IndexError):
            return None
        if is_whole:
            is_even = table.shape[1] == self._layout.width
        elif delimiter is None:
            is_even = len(piece.split()) == len(table) * self._layout.width
        else:
            first = piece[: piece.find("\n")]
            is_even = piece.count(delimiter) == len(table) * first.count(delimiter)
            is_even &= len(cells_of(first, delimiter)) <= self._width
        if not is_even:
            return None
        table = table[:, self._used] if is_whole else table
        is_sound = (np.abs(table[:, :2]) < 1e10).all() and not np.isinf(table).any()
        return table if is_sound else None

    def one_by_one(self, piece: str, first: int) -> Array:
        rows = []
        for number, line in enumerate(piece.split("\n"), first):
            cells = cells_of(line, self._layout.delimiter)
            if cells and self._is_point(cells):
                rows.append(self._values(cells, number))
        return np.array(rows, float).reshape(-1, len(self._used))

    def _is_point(self, cells: list[str]) -> bool:
        first = next(filter(None, cells))
        is_remark = first.startswith(("#", "//")) and not re.match(r"#[A-Z/0]+[!?]?$", first)
        if is_remark and (0 in self._used or len(cells) != self._layout.width):
            return False
        labels = [cell for cell in cells[:2] if cell and not cell[-1].isdigit()]
        label = next(filter(is_summary, labels), "")
        if not label and any(map(is_number, cells[min(self._columns.xyz) :])):
            return True
        if list(map(header_key, cells)) != self._keys:
            self.left_out.append(label or first[:20])
        return False

    def _values(self, cells: list[str], line: int) -> list[float]:
        is_spaced = self._layout.delimiter is None
        if any(map(is_number, cells[self._width :])):
            raise split_number(self._name, line)
        if (
            is_spaced
            and len(cells) < self._layout.width
            and min(self._used)
            and len(cells) <= max(self._used)
        ):
            # Between spaces, nothing shows which cell is the missing one.
            raise damaged(self._name, tr("line {number} cannot be read").format(number=line))
        texts = [cells[n] if n < len(cells) else "" for n in self._used]
        values = [self._number(text) for text in texts]
        if _NO_HEIGHT.fullmatch(texts[2].lower()):
            values[2] = math.nan
        for axis, value in enumerate(values[:3]):
            if not abs(value) < 1e10 and (axis < 2 or value == UNREADABLE):
                raise self._unreadable(line, self._used[axis], texts[axis])
        if self._columns.classes is not None and (values[3] == UNREADABLE or self._is_worded):
            key = header_key(texts[3])
            values[3] = next(
                (n for n, words in _CLASS_WORDS.items() if re.fullmatch(words, key)), 2
            )
        return values

    def _number(self, text: str) -> float:
        text = text if self._point == "." else with_point(text, self._point)
        if "," in text and self._comma is not None and "." not in text and " " not in text:
            text = text.replace(",", self._comma)
        try:
            number = float(text)
        except ValueError:
            return to_number(text)
        return number if math.isfinite(number) else UNREADABLE

    def _unreadable(self, line: int, column: int, text: str) -> UserError:
        titles = self._layout.titles
        message = tr(
            "{name}, line {number}: “{value}” in the column {column} is no usable number. Write a "
            "plain one, such as -1234.5, with no thousands separator; or delete the row."
        )
        label = titles[column] if column < len(titles) else column + 1
        return UserError(
            message.format(name=self._name, number=line, value=text[:40], column=label)
        )


def _check_ending(name: str, text: str, layout: Layout) -> None:
    """A file that is cut short ends in a row with fewer columns or fewer decimals than the rest."""
    *before, last = (
        cells_of(line, layout.delimiter) for line in text[-4000:].split("\n")[1:] or [""]
    )
    if not last or len(before) < 10 or {len(row) for row in before} != {layout.width}:
        return
    decimals = {len(row[-1].partition(".")[2]) for row in before}
    is_short = len(decimals) == 1 and len(last[-1].partition(".")[2]) < min(decimals)
    if (len(last) < layout.width or is_short) and not is_summary(last[0]):
        raise damaged(name, tr("it is cut short"))
