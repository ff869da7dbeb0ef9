"""What there is to say about each row, as codes."""

from __future__ import annotations

from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from . import statuses as st
from .arrays import Array

# Each code's mask over the rows, most serious first.
Remarks = dict[str, Array]


def statuses(remarks: Remarks, count: int) -> Array:
    """Each row's most serious status."""
    result = np.full(count, st.OK, object)
    for code, rows in reversed(remarks.items()):
        if st.status_of(code) != st.OK:
            result[rows] = st.status_of(code)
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
        remarks[st.invalid(name)] = ~(((value >= lowest) & (value <= highest)) | absent)
    return remarks
