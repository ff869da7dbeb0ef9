"""Which scattered sections could stand side by side in one site."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import Array, cross, dot, length, take, unit
from .probing import Prober, Probes, Trials

_WIDEST_LINK = 1.6  # spacings
# Along a climbing toe, neighbours may share no height; the section between them decides.
_STEEPEST_TOE = 0.5
_NEAREST_MARKS = 10
_BATCH = 50_000


def possible_pairs(sections: Probes, spacing: float) -> Array:
    """Rows (n, 2) of a section and one on its right, looking uphill. The best pairs come first."""
    from scipy.spatial import cKDTree

    count = len(sections.toe)
    owner, marks = sections.marks(spacing)
    tree, owner = cKDTree(marks, balanced_tree=False), np.append(owner, -1)
    keys = [np.zeros(0, np.int64)]
    for start in range(0, len(marks), _BATCH):
        some = marks[start : start + _BATCH]
        _, near = tree.query(some, _NEAREST_MARKS, distance_upper_bound=2 * spacing)
        own, other = np.broadcast_arrays(owner[start : start + len(some), None], owner[near])
        low, high = np.minimum(own, other), np.maximum(own, other)
        keys.append(np.unique((low.astype(np.int64) * count + high)[(low >= 0) & (low < high)]))
    pairs = np.column_stack(np.divmod(np.unique(np.concatenate(keys)), max(count, 1)))
    batches = np.array_split(pairs, len(pairs) // _BATCH + 1)
    pairs, cost = map(np.concatenate, zip(*(_rated(sections, each, spacing) for each in batches)))
    return np.asarray(pairs[np.argsort(np.round(cost, 3), kind="stable")])


def _rated(sections: Probes, pairs: Array, spacing: float) -> tuple[Array, Array]:
    a, b = take(sections, pairs[:, 0]), take(sections, pairs[:, 1])
    on_a, on_b = abreast(a, b)
    apart, up_a, up_b = on_b - on_a, a.uphill, b.uphill
    up = unit(up_a + up_b)
    across = cross(up, apart)
    overlap = np.minimum(dot(a.crest, up), dot(b.crest, up))
    overlap -= np.maximum(dot(a.toe, up), dot(b.toe, up))
    possible = (
        (_shared_height(a, b) > -_STEEPEST_TOE * np.abs(across))
        & (length(apart) <= _WIDEST_LINK * spacing)
        & (dot(up_a, up_b) > 0)
        & (cross(up_a, apart) * cross(up_b, apart) > 0)
        & (overlap > -np.abs(across))
    )
    cost = length(apart) + length(a.toe - b.toe) + 0.3 * length(a.crest - b.crest)
    return np.where(across[:, None] > 0, pairs[:, ::-1], pairs)[possible], cost[possible]


def match(pairs: Array, open_right: Array, open_left: Array) -> Array:
    """The pairs that are taken, in order, while both sections are still open towards the other."""
    rows = np.flatnonzero(open_right[pairs[:, 0]] & open_left[pairs[:, 1]])
    right, left, taken = open_right.tolist(), open_left.tolist(), []
    for row, first, second in zip(rows.tolist(), *pairs[rows].T.tolist()):
        if right[first] and left[second]:
            right[first] = left[second] = False
            taken.append(row)
    return np.array(taken, np.intp)


def probe_between(left: Probes, right: Probes, prober: Prober) -> Probes:
    """A section halfway between each two. It is `found` only if their slope goes on there."""
    on_left, on_right = abreast(left, right)
    a, b = Trials.like(left, on_left), Trials.like(right, on_right)
    trials = Trials(
        (a.at + b.at) / 2,
        unit(a.uphill + b.uphill),
        np.minimum(a.below, b.below),
        np.minimum(a.above, b.above),
    )
    between = prober(trials, False)
    return replace(between, found=on_one_slope(left, between) & on_one_slope(right, between))


def abreast(a: Probes, b: Probes) -> tuple[Array, Array]:
    """A point on each of two sections, in the middle of the heights that they share."""
    level = (np.maximum(a.toe_z, b.toe_z) + np.minimum(a.crest_z, b.crest_z)) / 2
    return a.at_height(level), b.at_height(level)


def on_one_slope(a: Probes, b: Probes) -> Array:
    """Whether two sections share enough of their height for straight joins to follow the slope."""
    return np.asarray(a.found & b.found & (_shared_height(a, b) > 1.0))


def _shared_height(a: Probes, b: Probes) -> Array:
    return np.asarray(np.minimum(a.crest_z, b.crest_z) - np.maximum(a.toe_z, b.toe_z))
