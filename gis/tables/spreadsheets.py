"""CSV files and spreadsheets as people save them: any separator, a title, empty rows."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsField

from ..compat import make_field
from ..errors import UserError
from ..fields import Field
from ..files import open_quietly
from ..i18n import tr
from .encodings import REPLACEMENT
from .headers import matching_headers
from .table import Table, objects
from .text import as_text, decode, to_number, without_fences
from .units import unit_in_title, unit_named

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
SHEET_SUFFIXES = (".xlsx", ".xls", ".ods")
_HEADER_WITHIN = 30
# A column that the algorithm needs, and the header that the user chose for it, if any.
Wanted = Sequence[tuple[Field, str]]


def read_delimited(path: Path, wanted: Wanted) -> Table:
    text = without_fences(decode(path.read_bytes(), path.name))

    def rows(separator: str, text: str = text) -> list[list[str]]:
        return list(csv.reader(io.StringIO(text, newline=None), delimiter=separator, strict=True))

    def fit(separator: str) -> tuple[int, int]:
        head = [line.split(separator) for line in text[:20_000].splitlines()[:_HEADER_WITHIN]]
        cells = [[cell.strip('" ') for cell in row] for row in head]
        found = max((_recognised(row, wanted) for row in cells), default=0)
        return found, sum(len(row) > 1 for row in cells)

    try:
        return _from_grid(rows(max(",\t;|", key=fit)), wanted, path.name)
    except csv.Error as error:
        message = tr("{name} cannot be read as a table: {reason}")
        raise UserError(message.format(name=path.name, reason=error)) from error


def is_intact(table: Table, wanted: Wanted) -> bool:
    """It has a header that is needed, and no text that was read in the wrong encoding."""
    return bool(_recognised(list(table.fields), wanted)) and not garbled_fields(table)


def garbled_fields(table: Table) -> list[str]:
    """One bad character at the end is where a shapefile has cut a text, and does no harm."""
    return [
        name
        for name, values in table.columns.items()
        if not table.fields[name].isNumeric()
        and any(REPLACEMENT in text[:-1] for text in (name, *values) if isinstance(text, str))
    ]


def tidy_sheet(table: Table, wanted: Wanted) -> Table:
    """Look for the header below a title, and leave out empty rows."""
    rows = list(zip(*map(table.values, table.fields)))
    headers = list(table.fields)
    if any(_recognised(r, wanted) > _recognised(headers, wanted) for r in rows[:_HEADER_WITHIN]):
        return _from_grid([headers, *rows], wanted, table.name)
    return table.take(np.array([any(map(as_text, row)) for row in rows], bool))


def read_workbook(path: Path, first: Table, wanted: Wanted) -> tuple[Table, str, list[str]]:
    """The sheet that has most of the wanted headers, its name, and the others that have as many."""
    book = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    names = [book.GetLayer(number).GetName() for number in range(book.GetLayerCount())]
    del book
    if len(names) < 2 or not wanted:
        return tidy_sheet(first, wanted), names[0] if names[1:] else "", names[1:]
    sheets = [Table.read(open_quietly(f"{path}|layername={name}")) for name in names]
    scores = [_fit(sheet, wanted) for sheet in sheets]
    best, *rivals = [number for number, score in enumerate(scores) if score == max(scores)]
    table = tidy_sheet(replace(sheets[best], name=f"{path.name} [{names[best]}]"), wanted)
    return table, names[best], [names[number] for number in rivals if max(scores)]


def with_unit_row(table: Table) -> Table:
    """A first row that holds nothing but units is part of the header."""
    if not len(table) or table.geometries is not None:
        return table
    cells = {name: as_text(values[0]) for name, values in table.columns.items()}
    cells = {name: text for name, text in cells.items() if not table.fields[name].isNumeric()}
    units = {name: unit_named(text) for name, text in cells.items()}
    is_dashes = set(cells.values()) - {""} in ({"-"}, {"(-)"}, {"[-]"}, {"－"}, {"―"})
    if not (is_dashes or any(units.values())):
        return table
    if any(np.isfinite(to_number(text)) for text in cells.values()):
        return table
    numeric = [name for name in table.fields if name not in cells and name.lower() != "fid"]
    if any(as_text(table.columns[name][0]) for name in numeric):
        return table
    return (
        _stating(table, {name: unit for name, unit in units.items() if unit}, rename=True)
        .take(np.arange(1, len(table)))
        .renumbered()
    )


def _stating(table: Table, units: dict[str, str], rename: bool) -> Table:
    """A unit in a header binds its column; one in an alias, only if it is of the right kind."""
    fields, columns = {}, {}
    for name, original in table.fields.items():
        field = QgsField(original)
        if name in units:
            (field.setName if rename else field.setAlias)(f"{name} ({units[name]})")
        fields[field.name()], columns[field.name()] = field, table.columns[name]
    return replace(table, fields=fields, columns=columns)


def _fit(sheet: Table, wanted: Wanted) -> int:
    head = sheet.take(np.arange(min(len(sheet), _HEADER_WITHIN)))
    rows = [list(head.fields), *zip(*map(head.values, head.fields))]
    return max(_recognised(row, wanted) for row in rows)


def _recognised(row: Sequence[Any], wanted: Wanted) -> int:
    headers = [as_text(cell) for cell in row]
    return sum(bool(matching_headers(headers, field, chosen)) for field, chosen in wanted)


def _from_grid(grid: Sequence[Sequence[Any]], wanted: Wanted, name: str) -> Table:
    rows = [cells for cells in ([as_text(cell) for cell in row] for row in grid) if any(cells)]
    if not rows:
        raise UserError(tr("{name} is empty.").format(name=name))
    scores = [_recognised(row, wanted) for row in rows[:_HEADER_WITHIN]]
    top = scores.index(max(scores))
    header, body = rows[top], rows[top + 1 :]
    for row in body:
        if any(row[len(header) :]):
            raise UserError(
                tr(
                    "{name}: the row “{row}” has more cells than the header. Put quotes round "
                    "values that contain the separator."
                ).format(name=name, row=", ".join(row)[:80])
            )
    columns: dict[str, Any] = {}
    for index, title in enumerate(header):
        values = [(row[index] or None) if index < len(row) else None for row in body]
        if title or any(values):
            label = title or f"field_{index + 1}"
            taken = [each.lower() for each in header].count(label.lower()) > 1
            # The brackets keep a repeated header recognisable, so that it is reported as ambiguous.
            columns[f"{label} ({index + 1})" if taken else label] = objects(values)
    fields = {label: make_field(label, str) for label in columns}
    table = Table(np.arange(len(body)), fields, columns, name=name)
    unit = unit_in_title(" ".join(cell for row in rows[:top] for cell in row))
    return _stating(table, dict.fromkeys(fields, unit), rename=False) if unit else table
