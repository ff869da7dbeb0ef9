"""Rows of a sheet that are no records, and names that are written only once."""

from __future__ import annotations

import re
import unicodedata

import numpy as np

from ...core.arrays import Array
from ...core.progress import Log
from ..i18n import tr
from .table import Table
from .text import UNREADABLE, as_text, header_key, to_number

# Excel's subtotals put the group's name first. 計 alone also ends words such as 設計.
_TOTAL = r".*(合計|小計|総計|集計|subtotal)値?|計|(grand)?totals?|sum"
_STATISTIC = r".*平均値?|最[大小高低]値?|個数|件数|.+total|average|avg|mean|m(ax|in)(imum)?|count"
_DITTO = ("", "〃", "々", "同上", "同", '"', "″", "↑", "ditto")


def is_summary(label: str, statistics: bool = True) -> bool:
    """
    >>> [is_summary(text) for text in ("合　計", "P1 計", "Total:", "平均", "設計", "P1")]
    [True, True, True, True, False, False]
    """
    words = f"{_TOTAL}|{_STATISTIC}" if statistics else _TOTAL
    return bool(
        re.fullmatch(words, header_key(label).rstrip(":.")) or re.search(r"[\d\s]計$", label)
    )


def without_summaries(table: Table, log: Log, statistics: bool = False) -> Table:
    """Less its totals and repeated headers; and in a survey's readings, its means and extremes.

    Elsewhere a row named "max" may be a case to compute.
    """
    shapes = table.geometries
    rows = [row for row in range(len(table)) if not shapes or shapes[row].isNull()]
    names = [name for name in table.fields if name.lower() != "fid"]
    worded = [name for name in names if not table.fields[name].isNumeric()]
    unwanted, labels = np.zeros(len(table), bool), []
    for row in rows if worded else ():
        texts = (as_text(table.columns[name][row]) for name in worded[:2])
        label = next((text for text in texts if text and is_summary(text, statistics)), "")
        if label or (len(names) > 1 and _repeats_header(table, names, row)):
            unwanted[row] = True
            labels.append(label or names[0])
    if statistics and not unwanted.any() and _ends_in_sums(table, names):
        unwanted[-1], labels = True, [tr("the last, which adds up the others")]
    if not labels:
        return table
    message = tr("{name}: {count} rows are totals or headings, and were left out: {labels}")
    shown = ", ".join(list(dict.fromkeys(labels))[:5])
    log.warn(message.format(name=table.name, count=len(labels), labels=shown))
    return table.take(~unwanted).renumbered()


def filled_down(names: Array) -> Array:
    """A sheet often names a group on its first row only, or has ditto marks below.

    Names that differ only in width, case or spaces become the first of them.
    """
    spelt: dict[str, str] = {}
    names = np.array([spelt.setdefault(spelling(name), name) for name in names], object)
    is_named = np.array([name not in _DITTO for name in names], bool)
    return np.asarray(names[np.maximum.accumulate(np.where(is_named, np.arange(len(names)), 0))])


def spelling(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def warn_of_unreadable(table: Table, header: str, values: Array, log: Log) -> None:
    """A status only tells which section or log has such a cell."""
    if len(rows := np.flatnonzero(values == UNREADABLE)):
        message = tr(
            "{name}: {count} cells of {column} are no usable number, such as “{value}”. Write "
            "plain numbers, such as -12.5."
        )
        value = as_text(table.columns[header][rows[0]])[:40]
        log.warn(message.format(name=table.name, count=len(rows), column=header, value=value))


def _repeats_header(table: Table, names: list[str], row: int) -> bool:
    cells = (as_text(table.columns[name][row]) for name in names)
    return all(cell and header_key(cell) == header_key(name) for cell, name in zip(cells, names))


def _ends_in_sums(table: Table, names: list[str]) -> bool:
    """A total with no label: two or more cells of the last row are the sums of their columns."""
    if len(table) < 5:
        return False
    columns = np.array([[to_number(cell) for cell in table.values(name)] for name in names])
    columns = np.where(np.isfinite(columns), columns, 0)
    above, last = columns[:, :-1], columns[:, -1]
    is_sum = np.isclose(above.sum(axis=1), last, rtol=0, atol=0.006) & (last != 0)
    return bool((is_sum & (np.count_nonzero(above, axis=1) > 3)).sum() >= 2)
