"""Row statuses put into words, read back, and carried into what is computed from the rows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from enum import Enum
from functools import lru_cache
from itertools import repeat
from typing import Any

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array
from ...core.debris import LIMITS
from ...core.errors import GakeError
from ...core.remarks import Remarks, any_remark, statuses
from ...core.stability.elements.mesh import MAX_ELEMENTS
from ...core.walls.shape import WALL_LIMITS
from ..errors import explain
from ..fields import DECLARED, Field, field_among
from ..fields.sections import CODES, NOTE, STATUS
from ..i18n import in_every_language, tr
from .headers import matching_headers
from .table import Table, objects
from .text import as_text

Limits = dict[str, tuple[float, float]]
_LIMITS = {**LIMITS, **WALL_LIMITS}


def status_label(status: str) -> str:
    return tr(st.MEANINGS[status].label) if status in st.MEANINGS else status


def status_as_stored(status: str) -> str:
    """The stored word, which is English, with its meaning for those who read another language."""
    is_translated = status in st.MEANINGS and status_label(status) != st.MEANINGS[status].label
    return f"{status_label(status)} ({status})" if is_translated else status


def must_be_seen(status: str) -> bool:
    """Whether a drawing or a list that has no room for notes still names this status."""
    is_computed = st.meaning_of(status).result is st.Result.COMPUTED
    return bool(status) and (st.needs_check(status) or not is_computed)


def note_text(code: str, limits: Limits = _LIMITS) -> str:
    if code in st.MEANINGS:
        meaning = st.MEANINGS[code]
        return tr(meaning.note or meaning.label).format(limit=MAX_ELEMENTS)
    name = code.rpartition(":")[2]
    if code == st.default_used(name):
        return tr("The default is used for “{field}”.").format(field=tr(DECLARED[name].label))
    if code != st.invalid(name):
        return explain(GakeError(code))
    if name in limits:
        return tr("{field} must be a number from {lowest:g} to {highest:g}.").format(
            field=field_among(name, limits).alias, lowest=limits[name][0], highest=limits[name][1]
        )
    return tr("{field} is missing or out of range.").format(field=DECLARED[name].alias)


def status_columns(remarks: Remarks, count: int, limits: Limits = _LIMITS) -> dict[Field, Array]:
    """Rows with the same remarks share one text."""
    texts, codes, text_of_row = [""], [""], np.zeros(count, np.intp)
    for code, rows in remarks.items():
        if rows.any():
            before, which = np.unique(text_of_row[rows], return_inverse=True)
            text_of_row[rows] = len(texts) + which
            texts += [f"{texts[each]} {note_text(code, limits)}".lstrip() for each in before]
            codes += [f"{codes[each]} {code}".lstrip() for each in before]
    return {
        STATUS: statuses(remarks, count),
        NOTE: objects(texts)[text_of_row],
        CODES: objects(codes)[text_of_row],
    }


def downstream_columns(remarks: Remarks, count: int) -> dict[Field, Array]:
    """For what is drawn from sections. A remark that needs no action stays out of its status."""
    doubts = {code: rows for code, rows in remarks.items() if st.needs_check(code)}
    return {**status_columns(remarks, count), STATUS: statuses(doubts, count)}


def with_status(table: Table, remarks: Remarks, limits: Limits = _LIMITS) -> Table:
    """A stage's own remarks, and the warnings about the ground that the rows came with."""
    return table.with_columns(status_columns(with_carried(table, remarks), len(table), limits))


def with_carried(table: Table, remarks: Remarks) -> Remarks:
    merged = {**warnings_of(table, of_forces=False)}
    for code, rows in remarks.items():
        merged[code] = merged[code] | rows if code in merged else rows
    return dict(sorted(merged.items(), key=lambda item: gravity(st.status_of(item[0]))))


def add_remarks(table: Table, remarks: Remarks) -> Table:
    """More remarks on rows that keep those they have."""
    if not any(rows.any() for rows in remarks.values()):
        return table
    known = remarks_in(table, *remarks)
    new = status_columns({code: rows & ~known[code] for code, rows in remarks.items()}, len(table))
    status = [
        min(old or st.OK, added, key=gravity)
        for old, added in zip(table.texts(STATUS), new[STATUS])
    ]
    joined = {
        field: [f"{old} {added}".strip() for old, added in zip(table.texts(field), new[field])]
        for field in (NOTE, CODES)
    }
    return table.with_columns({STATUS: status, **joined})


def remarks_in(table: Table, *codes: str) -> Remarks:
    """Remarks that an earlier stage left. A bare status stands for all of its reasons."""
    remarks = {code: np.zeros(len(table), bool) for code in codes}
    for code, rows in all_remarks(table).items():
        for wanted in {code, st.status_of(code)} & set(codes):
            remarks[wanted] |= rows
    return remarks


def warnings_of(table: Table, of_forces: bool = True) -> Remarks:
    """What must reach everything that is computed from these rows, or from their forces."""
    wanted = st.having(st.Carried.ALWAYS) + st.having(st.Carried.WITH_FORCES) * of_forces
    remarks = {code: np.zeros(len(table), bool) for code in wanted}
    remarks.update({code: rows for code, rows in all_remarks(table).items() if code in wanted})
    return remarks


def doubts_of(table: Table) -> Remarks:
    """The remarks that need a check, for the dock and the documents alike."""
    return {code: rows for code, rows in all_remarks(table).items() if st.needs_check(code)}


def rows_having(table: Table, *properties: Enum) -> Array:
    found = {c: rows for c, rows in all_remarks(table).items() if st.meaning_of(c).has(*properties)}
    return any_remark(found, len(table))


def gathered(remarks: Remarks, members: Sequence[Array]) -> Remarks:
    """For each group of rows, whether any of them has each remark."""
    rows = np.concatenate([np.zeros(0, np.intp), *members])
    group = np.repeat(np.arange(len(members)), [len(each) for each in members]).astype(np.intp)
    return {
        code: np.bincount(group[marked[rows]], minlength=len(members)) > 0
        for code, marked in remarks.items()
    }


def status_counts(table: Table) -> Counter[str]:
    return Counter(table.texts(STATUS).tolist())


def is_result(table: Table) -> bool:
    """Whether Gake wrote the table, so that its columns are not the user's own."""
    headers = matching_headers(list(table.fields), STATUS)
    return len(headers) == 1 and any(as_text(v) in st.MEANINGS for v in table.columns[headers[0]])


def gravity(status: str) -> int:
    """The most serious first. Equals keep the order that their stage gave them."""
    if status in (st.INVALID_INPUT, st.STALE):
        return int(status == st.STALE)
    meaning = st.meaning_of(status)
    if meaning.result is not st.Result.COMPUTED:
        return 2
    return 3 + (meaning.action is st.Action.NONE) + (status == st.OK)


def all_remarks(table: Table) -> Remarks:
    """Every code that the rows have and that this version can put into words."""
    if not is_result(table):
        return {}
    distinct: dict[tuple[Any, ...], int] = {}
    headers = [table.find(field) for field in (STATUS, CODES, NOTE)]
    keys = zip(*(repeat(None) if h is None else table.columns[h].tolist() for h in headers))
    which = np.array([distinct.setdefault(key, len(distinct)) for key in keys], np.intp)
    having: dict[str, list[int]] = {}
    for key, number in distinct.items():
        for code in _codes(*map(as_text, key)):
            having.setdefault(code, []).append(number)
    return {code: np.isin(which, numbers) for code, numbers in having.items()}


@lru_cache(maxsize=1024)
def _codes(status: str, codes: str, note: str) -> tuple[str, ...]:
    """Rows from the first release have no codes, but words in one language or the other."""
    if status not in st.MEANINGS:
        return ()
    found = codes.split() or [c for c in st.MEANINGS if any(each in note for each in wordings(c))]
    if status not in map(st.status_of, found):
        found.insert(0, status)
    return tuple(code for code in found if code != st.OK and _has_words(code))


def wordings(code: str) -> tuple[str, ...]:
    """A declared code's note in each language and release."""
    meaning = st.MEANINGS[code]
    return (*in_every_language(meaning.note), *meaning.released_notes) if meaning.note else ()


def _has_words(code: str) -> bool:
    name = code.rpartition(":")[2]
    names_a_field = code in (st.invalid(name), st.default_used(name)) and name in DECLARED
    return names_a_field or code in st.MEANINGS
