"""Where the rows of a list of points begin, what parts their cells, and how numbers are spelt."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest

from ....tables.text import without_fences
from ....tables.units import unit_named
from .titles import named_axes

_HEAD, _HEADER_WITHIN, _SAMPLED = 32_000, 60, 200
_MOST_UNNAMED = 24  # columns; a wider table is a grid of heights
_DELIMITERS = ("\t", ";", ",", None, "|")
# Also one that is spelt so oddly that it will be refused by name.
_NUMBER = re.compile(r"['(]?[-+▲△]?\.?\d(?:[\d.,]| (?=\d{3}(?!\d)))*(?:[eE][-+]?\d+)?[-)]? ?m?")


@dataclass(frozen=True)
class Layout:
    """`start` counts the lines before the data, and `rows` are the first of the data.

    `titles` is empty if there is no header; `title` is whatever else stands above the data.
    """

    delimiter: str | None
    start: int
    titles: list[str]
    title: str
    rows: list[list[str]]

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows if index < len(row) and row[index]]

    @property
    def width(self) -> int:
        return Counter(map(len, self.rows)).most_common(1)[0][0] if self.rows else 0

    @property
    def numeric(self) -> list[int]:
        columns = map(self.column, range(max(map(len, self.rows), default=0)))
        return [n for n, cells in enumerate(columns) if 2 * _numbers(cells) > len(cells)]

    @property
    def comma(self) -> str | None:
        """What replaces a comma inside a number: a point, nothing, or None if in doubt."""
        cells = [cell for row in self.rows for cell in row if is_number(cell)]
        grouped = re.compile(r"[^\d]*[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
        if any("," in cell and not grouped.fullmatch(cell) for cell in cells):
            return "."
        if any("." in cell for cell in cells):
            return ""
        return "." if self.delimiter == ";" else None


def tidied(text: str) -> str:
    text = text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-")
    return without_fences(text.replace("\r\n", "\n").replace("\r", "\n").replace("\x1a", ""))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def cells_of(line: str, delimiter: str | None) -> list[str]:
    """Without the empty ones at the end."""
    if '"' not in line:
        cells = line.split(delimiter)
    elif delimiter is None:
        cells = [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
    else:
        cells = next(csv.reader([line[:_HEAD]], delimiter=delimiter, skipinitialspace=True))
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def layout_of(text: str) -> Layout | None:
    """None unless a header names the axes, or most rows hold three numbers."""
    lines = text[:_HEAD].split("\n")
    lines = (lines[:-1] if len(text) >= _HEAD else lines)[: _HEADER_WITHIN + _SAMPLED]
    grids = {each: [cells_of(line, each) for line in lines] for each in _DELIMITERS}

    def fit(delimiter: str | None) -> tuple[int, int]:
        counts = [_numbers(row) for row in grids[delimiter]]
        return sum(count >= 3 for count in counts), sum(count == 2 for count in counts)

    # Spaces also part the thousands of a number, so they count only where nothing else fits.
    fits = {each: fit(each) for each in _DELIMITERS}
    best = max(_DELIMITERS, key=fits.__getitem__)
    delimiter = next((each for each in "\t;" if 2 * fits[each][0] > fits[best][0] > 0), best)
    grid = grids[delimiter]
    counts = [0 if line.startswith(("# ", "//")) else _numbers(r) for line, r in zip(lines, grid)]
    headers = [_titles(line, delimiter) for line in lines[:_HEADER_WITHIN]]
    named = [0 if count > 1 else named_axes(row) for count, row in zip(counts, headers)]
    if max(named, default=0) >= 2:
        top = len(named) - 1 - named[::-1].index(max(named))
        top = headers.index(headers[top])
        start, titles = top + 1, headers[top]
        # A header of two rows, with X and Y under one merged cell.
        merged = [a or b for a, b in zip_longest(titles, headers[max(top - 1, 0)], fillvalue="")]
        if named_axes(merged) > named[top] and not counts[top - 1]:
            titles = merged
    elif (first := _first_row(counts)) is not None:
        top = next((n for n in reversed(range(first)) if grid[n]), first)
        is_header = top < first and len(headers[top]) == len(grid[first])
        start, top, titles = first, top if is_header else first, headers[top] if is_header else []
    else:
        return None
    if titles and start < len(grid) and not counts[start] and _is_units(grid[start]):
        units = grid[start] + [""] * len(titles)
        titles = [f"{a} ({unit_named(b)})" if unit_named(b) else a for a, b in zip(titles, units)]
        start += 1
    rows = [row for row, count in zip(grid[start:], counts[start:]) if count >= 2]
    layout = Layout(delimiter, start, titles, "\n".join(lines[:top]), rows)
    if 2 * len(rows) < sum(map(bool, grid[start:])) + bool(rows):
        return None
    return layout if max(named) >= 2 or layout.width <= _MOST_UNNAMED else None


def _numbers(cells: list[str]) -> int:
    return sum(map(is_number, cells))


def _titles(line: str, delimiter: str | None) -> list[str]:
    line = re.sub(r"^(#|//)\s*", "", line)
    return cells_of(re.sub(r" +(?=[(\[])", "", line), delimiter)


def _is_units(cells: list[str]) -> bool:
    return any(map(unit_named, cells)) or "-" in cells


def _first_row(counts: list[int]) -> int | None:
    """The first with as many numbers as most have; or one just above it that lacks a number."""
    usual = Counter(count for count in counts if count >= 3).most_common(1)
    first = counts.index(usual[0][0]) if usual else _HEADER_WITHIN
    if first >= _HEADER_WITHIN:
        return None
    while first and counts[first - 1] >= max(usual[0][0] - 2, 2):
        first -= 1
    return first
