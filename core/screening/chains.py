"""Strings scattered sections together where the slope goes on between them.

`following` is each section's neighbour on its right, looking uphill, or −1.
"""

from __future__ import annotations

import numpy as np

from ..arrays import Array, concatenate, dot, length, take
from .combing import comb
from .neighbours import match, probe_between
from .probing import Prober, Probes
from .sites import Sites

_WIDEST_FAN = np.cos(np.radians(28))
_CLOSEST = 4.0  # m
_LINK_ROUNDS = 2


def link(
    sections: Probes, following: Array, pairs: Array, spacing: float, prober: Prober
) -> tuple[Probes, Array]:
    """Join loose ends by the best of `pairs`. New sections come after those given."""
    was_linked = np.flatnonzero(following >= 0)
    for _ in range(_LINK_ROUNDS):
        tried = match(pairs, following < 0, is_first(following))
        first, second = pairs[tried].T
        sections, following = _look_between(sections, following, first, second, spacing, prober)
        pairs = np.delete(pairs, tried, axis=0)
    is_new = following >= 0
    is_new[was_linked] = False
    sections = comb(sections, following, is_new, spacing, prober)
    first = np.flatnonzero(is_new)
    first = first[_is_sparse(take(sections, first), take(sections, following[first]), spacing)]
    return _look_between(sections, following, first, following[first], spacing, prober)


def is_first(following: Array) -> Array:
    return np.asarray(np.bincount(following + 1, minlength=len(following) + 1)[1:] == 0)


def walk(sections: Probes, following: Array) -> Sites:
    """Open chains first. A ring is opened at its smallest gap, where the zone closes it again."""
    gaps = length(sections.toe[following] - sections.toe)
    firsts = np.flatnonzero(is_first(following))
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
    return Sites(take(sections, np.array(order, np.intp)), np.cumsum(opens, dtype=np.intp) - 1)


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
    added = between.found & _is_sparse(left, right, spacing)
    following = np.append(following, second[added])
    following[first] = np.where(between.found, second, -1)
    following[first[added]] = len(sections.toe) + np.arange(added.sum())
    return concatenate([sections, take(between, added)]), following
