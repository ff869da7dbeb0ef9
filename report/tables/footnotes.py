"""Rows' notes as numbered marks, so that each is worded once however many rows have it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.tables.notes import (
    all_remarks,
    must_be_seen,
    note_text,
    remarks_in,
    status_label,
    wordings,
)
from ...gis.tables.table import Table
from .grid import Grid, listing


class Footnotes:
    """A note has the same number throughout a report, in every file."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def marks(self, table: Table, more: Sequence[str] = ()) -> list[str]:
        """For each row: a status that must be seen, in words, then the marks of its notes."""
        marks = []
        rows = zip(table.texts(f.STATUS).tolist(), notes_of(table), more or [""] * len(table))
        for status, notes, added in rows:
            words = status_label(status) if must_be_seen(status) else ""
            numbers = sorted({self._number(note) for note in (*notes, added) if note})
            marks.append(" ".join([words, *(f"*{number}" for number in numbers)]).strip())
        return marks

    def explained(self, marks: Iterable[str]) -> list[str]:
        used = {int(number) for each in marks for number in _MARK.findall(each)}
        return [f"*{number} {text}" for text, number in self._numbers.items() if number in used]

    def spelt_out(self, marks: str) -> str:
        texts = list(self._numbers)
        return _MARK.sub(lambda mark: texts[int(mark[1]) - 1], marks)

    def grid(self) -> Grid:
        rows = [(f"*{number}", text) for text, number in self._numbers.items()]
        return listing(tr("Notes"), [tr("Mark"), f.NOTE.alias], rows)

    def _number(self, note: str) -> int:
        return self._numbers.setdefault(note, len(self._numbers) + 1)


_MARK = re.compile(r"\*(\d+)")


def only_marks(*marks: str) -> str:
    numbers = sorted({int(number) for each in marks for number in _MARK.findall(each)})
    return " ".join(f"*{number}" for number in numbers)


def notes_of(table: Table) -> list[list[str]]:
    """Each row's notes in the report's language. Words that no code accounts for are kept."""
    notes: list[list[str]] = [[] for _ in range(len(table))]
    rest = table.texts(f.NOTE).tolist()
    for code, rows in sorted(all_remarks(table).items()):
        try:
            text = note_text(code)
        except KeyError:  # a bare status, or a code of a later release
            continue
        known = (text, *wordings(code)) if code in st.MEANINGS else (text,)
        for row in np.flatnonzero(rows).tolist():
            notes[row].append(text)
            for words in known:
                rest[row] = rest[row].replace(words, "").strip()
    return [[*each, left] if left else each for each, left in zip(notes, rest)]


def is_stale(table: Table) -> Array:
    return remarks_in(table, st.STALE)[st.STALE]


def ranges(names: Sequence[str]) -> str:
    """Names in their order, with runs of whole numbers shortened.

    >>> ranges(["1", "2", "3", "5", "6", "6.1"])
    '1–3, 5, 6, 6.1'
    """
    runs: list[list[str]] = []
    for name in names:
        last = runs[-1][-1] if runs else ""
        if last.isdecimal() and name == str(int(last) + 1):
            runs[-1].append(name)
        else:
            runs.append([name])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
