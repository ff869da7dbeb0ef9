"""What there is to say about each row, as codes."""

from __future__ import annotations

from collections.abc import Container, Mapping
from typing import Any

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


def out_of_limits(
    record: Any,
    limits: Mapping[str, tuple[float, float]],
    count: int,
    optional: Container[str] = (),
) -> Remarks:
    """The rows on which each member is outside its limits. An optional one may be NaN."""
    remarks = {}
    for name, (lowest, highest) in limits.items():
        value = np.broadcast_to(getattr(record, name), count)
        absent = np.isnan(value) & (name in optional)
        remarks[f"invalid_input:{name}"] = ~(((value >= lowest) & (value <= highest)) | absent)
    return remarks
