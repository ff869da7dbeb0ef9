"""Which sections cross another."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, crossing, length, middles

_PIECE = 8.0  # m
_MOST_PIECES = 500
# Sections that fan out from one toe or crest do not cross there.
SHARED_END = 0.5  # m


def nearby_pairs(start: Array, end: Array, wanted: Array | None = None) -> Array:
    """Pairs of rows, shape (n, 2), among which are all that cross; or all with a `wanted` row."""
    from scipy.spatial import cKDTree

    pieces = np.clip(np.ceil(length(end - start) / _PIECE), 1, _MOST_PIECES).astype(np.intp)
    line, share = middles(pieces)
    marks = start[line] + (end - start)[line] * share
    if wanted is not None and not wanted.all():
        square = (marks // _PIECE).astype(np.int64) @ np.array([2**24, 1])
        around = (np.arange(-1, 2) * 2**24 + np.arange(-1, 2)[:, None]).ravel()
        near = np.isin(square, np.unique(square[wanted[line]])[:, None] + around)
        line, marks = line[near], marks[near]
    tree = cKDTree(marks, balanced_tree=False, compact_nodes=False)
    a, b = line[tree.query_pairs(_PIECE, output_type="ndarray")].T
    kept = (a != b) if wanted is None else (a != b) & (wanted[a] | wanted[b])
    return np.column_stack(np.divmod(np.unique((a * len(start) + b)[kept]), max(len(start), 1)))


def crossed(
    start: Array, end: Array, shared_end: float = SHARED_END, group: Array | None = None
) -> Array:
    """Whether each line crosses another, away from their ends; with `group`, one of its own."""
    a, b = nearby_pairs(start, end).T
    meet, at = crossing(start[a], end[a], start[b], end[b])
    if group is not None:
        meet &= group[a] == group[b]
    for point in (start[a], end[a], start[b], end[b]):
        meet[meet] = length(at[meet] - point[meet]) > shared_end
    return np.isin(np.arange(len(start)), np.append(a[meet], b[meet]))
