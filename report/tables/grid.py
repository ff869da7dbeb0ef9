"""A table of the report, independent of the file that it goes to."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from ...gis.fields import Field
from ...gis.tables.table import Table


class Figure(str):
    """A number in a column of text. It prints as it reads, and a workbook stores its value."""

    value: float
    digits: int

    @classmethod
    def of(cls, value: float, digits: int | None = None) -> Figure:
        """Without `digits`, it has as many as it needs."""
        if digits is None:
            digits = len(f"{Decimal(f'{value:g}'):f}".partition(".")[2])
        figure = cls(Column("", [value], digits).text(0))
        figure.value, figure.digits = value, digits
        return figure


class Column(NamedTuple):
    """`digits` is None for text. A `key` column holds a result. `stale` rows are in brackets."""

    title: str
    values: Sequence[Any]
    digits: int | None = None
    formula: str = ""
    key: bool = False
    stale: Sequence[bool] = ()

    def text(self, row: int) -> str:
        value = self.values[row]
        if self.digits is None or isinstance(value, str):
            return "" if value is None else str(value)
        if value is None or not math.isfinite(value):
            return "—"
        text = f"{round(value, self.digits) + 0.0:.{self.digits}f}"
        return f"[{text}]" if self.stale and self.stale[row] else text

    def stored(self, row: int) -> tuple[Any, int | None]:
        """What a spreadsheet's cell holds, and its decimals if that is a number."""
        value = self.values[row]
        if isinstance(value, Figure) and math.isfinite(value.value):
            return value.value, value.digits
        if self.digits is None or isinstance(value, str):
            return self.text(row), None
        return value, self.digits

    def cell(self, row: int) -> str:
        """As `text`, for a column of text in which a number is to stay one."""
        value, digits = self.stored(row)
        is_plain = digits is not None and value is not None and "[" not in self.text(row)
        return Figure.of(value, digits) if is_plain else self.text(row)

    @property
    def is_empty(self) -> bool:
        return all(self.text(row) in ("", "—") for row in range(len(self.values)))


@dataclass(frozen=True)
class Grid:
    title: str
    columns: Sequence[Column]

    def __len__(self) -> int:
        return len(self.columns[0].values)

    def rows(self, chosen: Sequence[int]) -> Grid:
        def some(values: Sequence[Any]) -> list[Any]:
            return [values[row] for row in chosen] if len(values) else []

        columns = [c._replace(values=some(c.values), stale=some(c.stale)) for c in self.columns]
        return Grid(self.title, columns)

    def filled(self) -> Grid:
        """Without the columns that hold nothing."""
        return Grid(self.title, [c for c in self.columns if not c.is_empty] or self.columns)

    def without(self, *fields: Field) -> Grid:
        titles = {field.alias for field in fields}
        return Grid(self.title, [c for c in self.columns if c.title not in titles])

    def bracketed(self, stale: Sequence[bool]) -> Grid:
        return Grid(self.title, [column._replace(stale=stale) for column in self.columns])

    def folded(self, times: int) -> Grid:
        """A narrow table, cut into parts side by side."""
        count = -(-len(self) // times)
        return Grid(
            self.title,
            [
                column._replace(
                    values=[*column.values[start : start + count], *[""] * count][:count],
                    stale=column.stale[start:],
                )
                for start in range(0, len(self), count)
                for column in self.columns
            ],
        )


def column_of(table: Table, field: Field, digits: int | None = None, key: bool = False) -> Column:
    values = table.texts(field) if digits is None else table.numbers(field)
    return Column(field.alias, values.tolist(), digits, key=key)


def joined(grids: Sequence[Grid]) -> Grid:
    """Grids of the same columns, one under another."""
    return Grid(
        grids[0].title,
        [
            same[0]._replace(
                values=[value for column in same for value in column.values],
                stale=[is_stale for column in same for is_stale in column.stale],
            )
            for same in zip(*(grid.columns for grid in grids))
        ],
    )


def listing(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> Grid:
    """A grid of text, given row by row."""
    return Grid(title, [Column(name, [row[i] for row in rows]) for i, name in enumerate(header)])
