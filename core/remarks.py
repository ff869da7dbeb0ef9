"""What there is to say about each row, as codes."""

from __future__ import annotations

import numpy as np

from .arrays import Array

# Each code's mask over the rows, most serious first. A code is a status, with an optional reason
# after a colon, such as "invalid_input:phi". The status "ok" carries a note that is no warning.
Remarks = dict[str, Array]


def status_of(code: str) -> str:
    return code.partition(":")[0]


def statuses(remarks: Remarks, count: int) -> Array:
    """Each row's most serious status."""
    result = np.full(count, "ok", object)
    for code, rows in reversed(remarks.items()):
        if status_of(code) != "ok":
            result[rows] = status_of(code)
    return result


def any_remark(remarks: Remarks, count: int) -> Array:
    marked = np.zeros(count, bool)
    for rows in remarks.values():
        marked |= rows
    return marked
