"""Strings scattered sections into sites: checks the ground between them and finds the ends."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, concatenate, cross, dot, length, rotate, take, unit
from ..linking import Layout, link_slopes
from .probing import Prober, Probes

_WIDEST_LINK = 1.6  # spacings
_WIDEST_FAN = np.cos(np.radians(28))
_CLOSEST = 4.0  # m
_END_ROUNDS = 3


def chain_sections(sections: Probes, spacing: float, prober: Prober) -> tuple[Probes, Array]:
    """The sections in order along each site, with more between and beyond, and each one's site."""
    following = _neighbours(sections, spacing)
    for checking in (True, False):
        sections, following = _look_between(sections, following, spacing, prober, checking)
    sections, following = _find_ends(sections, following, spacing, prober)
    order, site = _walk(sections, following)
    return take(sections, order), site


def _neighbours(sections: Probes, spacing: float) -> Array:
    """Each section's neighbour on its right, looking uphill, or −1. Closer pairs choose first."""
    count = len(sections.toe)
    yes, none = np.ones(count, bool), np.full(count, -1)
    layout = Layout(
        sections.toe, sections.crest, sections.toe_z, sections.crest_z, yes, yes, none, none, none
    )
    a, b = link_slopes(layout).T
    flipped = cross(sections.uphill[a], layout.middle[b] - layout.middle[a]) > 0
    a, b = np.where(flipped, b, a), np.where(flipped, a, b)
    left, right = take(sections, a), take(sections, b)
    level = _shared_level(left, right)
    gap = length(left.at_height(level) - right.at_height(level))
    cost = gap + length(left.toe - right.toe) + 0.3 * length(left.crest - right.crest)
    order = np.argsort(cost, kind="stable")
    order = order[(gap <= _WIDEST_LINK * spacing)[order]]
    following, is_followed = [-1] * count, [False] * count
    for first, second in zip(a[order].tolist(), b[order].tolist()):
        if following[first] < 0 and not is_followed[second]:
            following[first], is_followed[second] = second, True
    return np.array(following, np.intp)


def _shared_level(a: Probes, b: Probes) -> Array:
    return (np.maximum(a.toe_z, b.toe_z) + np.minimum(a.crest_z, b.crest_z)) / 2


def _continues(a: Probes, b: Probes) -> Array:
    """Whether two sections lie on one slope, closely enough for straight joins to follow it."""
    shared = np.minimum(a.crest_z, b.crest_z) - np.maximum(a.toe_z, b.toe_z)
    return np.asarray(b.found & (shared > 1.0))


def _look_between(
    sections: Probes, following: Array, spacing: float, prober: Prober, checking: bool
) -> tuple[Probes, Array]:
    """Part neighbours with no steep ground between them; add sections where they are too sparse."""
    first = np.flatnonzero(following >= 0)
    left, right = take(sections, first), take(sections, following[first])
    gap = length(left.toe - right.toe)
    sparse = (gap > spacing) | (
        (dot(left.uphill, right.uphill) < _WIDEST_FAN) & (gap > 2 * _CLOSEST)
    )
    wanted = sparse | checking
    first, left, right, sparse = (
        first[wanted],
        take(left, wanted),
        take(right, wanted),
        sparse[wanted],
    )
    level = _shared_level(left, right)
    points = (left.at_height(level) + right.at_height(level)) / 2
    between = prober(points, unit(left.uphill + right.uphill), False)
    holds = _continues(left, between) & _continues(right, between)
    added = holds & sparse
    following = np.append(following, following[first[added]])
    following[first[added]] = len(sections.toe) + np.arange(added.sum())
    following[first[~holds]] = -1
    return concatenate([sections, take(between, added)]), following


def _find_ends(
    sections: Probes, following: Array, spacing: float, prober: Prober
) -> tuple[Probes, Array]:
    """Step sideways from each end section, and keep the farthest that is still on the slope."""
    firsts = np.setdiff1d(np.arange(len(following)), following)
    lasts = np.flatnonzero(following < 0)
    ends, side = np.append(firsts, lasts), np.repeat([1, -1], [len(firsts), len(lasts)])
    end = take(sections, ends)
    middle, outward = (end.toe + end.crest) / 2, rotate(end.uphill, side * np.pi / 2)
    distance, reached = np.full(len(ends), 0.4 * spacing), np.zeros(len(ends), bool)
    best = end
    for step in 0.2 * spacing / 2.0 ** np.arange(_END_ROUNDS):
        tried = prober(middle + outward * distance[:, None], end.uphill, False)
        holds = _continues(end, tried)
        best = take(concatenate([best, tried]), np.arange(len(ends)) + len(ends) * holds)
        reached |= holds
        distance += np.where(holds, step, -step)
    rows = np.flatnonzero(reached)
    best = take(best, rows)
    new, is_first = len(following) + np.arange(len(rows)), side[rows] > 0
    following = np.append(following, np.where(is_first, ends[rows], -1))
    following[ends[rows][~is_first]] = new[~is_first]
    return concatenate([sections, best]), following


def _walk(sections: Probes, following: Array) -> tuple[Array, Array]:
    """Open chains first. A ring is opened at its smallest gap, where the zone closes it again."""
    firsts = np.setdiff1d(np.arange(len(following)), following)
    gaps = length(sections.toe[following] - sections.toe)
    starts = np.append(firsts, following[np.argsort(gaps, kind="stable")])
    after, seen = following.tolist(), [False] * len(following) + [True]
    order, opens = [], []
    for start in starts.tolist():
        row = start
        while not seen[row]:
            seen[row] = True
            order.append(row)
            opens.append(row == start)
            row = after[row]
    return np.array(order, np.intp), np.cumsum(opens, dtype=np.intp) - 1
