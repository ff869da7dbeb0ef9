"""In a CSV file, an apostrophe keeps a spreadsheet from taking text for a formula."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace
from typing import Callable

from qgis.core import QgsField

from .table import Table, objects

_DELIMITED = (".csv", ".tsv", ".psv", ".txt")
# Japanese Excel takes the wide signs too. Text that looks guarded is guarded, to come back whole.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_HARMLESS = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[+-]", re.IGNORECASE)


def guarded(table: Table, file: object) -> Table:
    """The table as that file should hold it."""
    return _rewritten(table, file, lambda text: f"'{text}" if _needs_guard(text) else text)


def unguarded(table: Table, file: object) -> Table:
    """The table as it was before that file held it."""
    return _rewritten(
        table, file, lambda text: text[1:] if text[:1] == "'" and _needs_guard(text[1:]) else text
    )


def _needs_guard(text: str) -> bool:
    """A column that came from a CSV file holds its numbers as text."""
    return bool(_FORMULA.match(text)) and not _HARMLESS.fullmatch(
        unicodedata.normalize("NFKC", text).strip()
    )


def _rewritten(table: Table, file: object, change: Callable[[str], str]) -> Table:
    if not str(file).lower().endswith(_DELIMITED):
        return table
    fields, columns = {}, {}
    for name, original in table.fields.items():
        field, column = QgsField(original), table.columns[name]
        if change(name) not in table.fields:
            field.setName(change(name))
        if not field.isNumeric():
            cells = column.tolist()
            changed = [change(cell) if isinstance(cell, str) else cell for cell in cells]
            column = column if changed == cells else objects(changed)
        fields[field.name()], columns[field.name()] = field, column
    return replace(table, fields=fields, columns=columns)
