"""Strings scattered sections into sites: checks the ground between them and finds the ends."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, concatenate, dot, length, rotate, take
from .combing import comb
from .neighbours import match, on_one_slope, possible_pairs, probe_between
from .probing import Prober, Probes, Trials
from .sites import Sites

_WIDEST_FAN = np.cos(np.radians(28))
_CLOSEST = 4.0  # m
_LINK_ROUNDS = 2
_END_ROUNDS = 4
_LEFT, _RIGHT = 1, -1


def chain_sections(sections: Probes, spacing: float, prober: Prober) -> Sites:
    """The sections in order along each site, with more between and beyond."""
    sections, following = _link(sections, spacing, prober)
    sections = comb(sections, following, spacing, prober)
    sections, following = _fill_in(sections, following, spacing, prober)
    sections, following = _find_ends(sections, following, spacing, prober)
    order, site = _walk(sections, following)
    return Sites(take(sections, order), site)


def _link(sections: Probes, spacing: float, prober: Prober) -> tuple[Probes, Array]:
    """Each section's neighbour on its right, or −1. The slope must go on between the two."""
    pairs = possible_pairs(sections, spacing)
    following = np.full(len(sections.toe), -1)
    for _ in range(_LINK_ROUNDS):
        tried = match(pairs, following < 0, _is_first(following))
        first, second = pairs[tried].T
        sections, following = _look_between(sections, following, first, second, spacing, prober)
        pairs = np.delete(pairs, tried, axis=0)
    return sections, following


def _fill_in(
    sections: Probes, following: Array, spacing: float, prober: Prober
) -> tuple[Probes, Array]:
    first = np.flatnonzero(following >= 0)
    first = first[_is_sparse(take(sections, first), take(sections, following[first]), spacing)]
    return _look_between(sections, following, first, following[first], spacing, prober)


def _is_first(following: Array) -> Array:
    return np.asarray(np.bincount(following + 1, minlength=len(following) + 1)[1:] == 0)


def _is_sparse(left: Probes, right: Probes, spacing: float) -> Array:
    gap = length(left.toe - right.toe)
    fans = dot(left.uphill, right.uphill) < _WIDEST_FAN
    return np.asarray((gap > spacing) | (fans & (gap > 2 * _CLOSEST)))


def _look_between(
    sections: Probes, following: Array, first: Array, second: Array, spacing: float, prober: Prober
) -> tuple[Probes, Array]:
    """Link the pairs with steep ground between them, by a new section if they are too sparse."""
    left, right = take(sections, first), take(sections, second)
    between = probe_between(left, right, prober)
    holds = between.found
    added = holds & _is_sparse(left, right, spacing)
    following = np.append(following, second[added])
    following[first] = np.where(holds, second, -1)
    following[first[added]] = len(sections.toe) + np.arange(added.sum())
    return concatenate([sections, take(between, added)]), following


def _find_ends(
    sections: Probes, following: Array, spacing: float, prober: Prober
) -> tuple[Probes, Array]:
    """Step sideways from each end section, and keep the farthest that is still on the slope."""
    firsts = np.flatnonzero(_is_first(following))
    lasts = np.flatnonzero(following < 0)
    ends, side = np.append(firsts, lasts), np.repeat([_LEFT, _RIGHT], [len(firsts), len(lasts)])
    end = take(sections, ends)
    middle, outward = end.middle, rotate(end.uphill, side * np.pi / 2)
    distance, reached = np.full(len(ends), 0.4 * spacing), np.zeros(len(ends), bool)
    best = end
    for step in 0.2 * spacing / 2.0 ** np.arange(_END_ROUNDS):
        tried = prober(Trials.like(end, middle + outward * distance[:, None]), False)
        holds = on_one_slope(end, tried)
        best = take(concatenate([best, tried]), np.arange(len(ends)) + len(ends) * holds)
        reached |= holds
        distance += np.where(holds, step, -step)
    rows = np.flatnonzero(reached)
    best = take(best, rows)
    new, is_first = len(following) + np.arange(len(rows)), side[rows] == _LEFT
    following = np.append(following, np.where(is_first, ends[rows], -1))
    following[ends[rows][~is_first]] = new[~is_first]
    return concatenate([sections, best]), following


def _walk(sections: Probes, following: Array) -> tuple[Array, Array]:
    """Open chains first. A ring is opened at its smallest gap, where the zone closes it again."""
    firsts = np.flatnonzero(_is_first(following))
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
