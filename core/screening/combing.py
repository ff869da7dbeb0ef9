"""Takes the tangles out of a site: sections that cross, double or lean away from the next."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, concatenate, crossing, length, ranks, take, turn, unit
from .neighbours import probe_between
from .probing import Prober, Probes

_ROUNDS = 4
_WIDEST_LEAN = np.radians(15)
_WIDEST_SPAN = 2.5  # spacings
_DOUBLED = 4.0  # m
# Fans meet at the top of a spur and the foot of a hollow, so this share of each end may cross.
_FREE_END = 0.1
# A section that finds a higher slope than its neighbours stays, however it looks.
_SAME_HEIGHT = 0.85


def comb(
    sections: Probes, following: Array, is_new: Array, spacing: float, prober: Prober
) -> Probes:
    """Each tangled section is replaced by one halfway between its neighbours, worst first.

    Only sections beside a link that `is_new` are looked at.
    """
    is_open = np.ones(len(following), bool)
    before = np.flatnonzero((following >= 0) & (following[following] >= 0))
    before = before[is_new[before] | is_new[following[before]]]
    row, after = following[before], following[following[before]]
    for _ in range(_ROUNDS):
        left, own, right = (take(sections, each) for each in (before, row, after))
        lean = np.abs(turn(own.uphill, unit(left.uphill + right.uphill)))
        wanted = _tangled(left, own) | _tangled(own, right) | (lean > _WIDEST_LEAN)
        wanted &= is_open[row] & (length(left.toe - right.toe) <= _WIDEST_SPAN * spacing)
        rank = np.zeros(len(following))
        rank[row] = wanted * ranks(np.round(lean, 6))
        worst = rank[row] > np.maximum(rank[before], rank[after])
        between = probe_between(take(left, worst), take(right, worst), prober)
        better = between.found & (between.height_m >= _SAME_HEIGHT * own.height_m[worst])
        is_open[row[worst]] = False
        source = np.arange(len(following))
        source[row[worst][better]] = len(following) + np.flatnonzero(better)
        sections = take(concatenate([sections, between]), source)
    return sections


def _tangled(a: Probes, b: Probes) -> Array:
    rim_a, rim_b = ((each.crest - each.toe) * _FREE_END for each in (a, b))
    crossed, _ = crossing(a.toe + rim_a, a.crest - rim_a, b.toe + rim_b, b.crest - rim_b)
    apart = np.maximum(length(a.toe - b.toe), length(a.crest - b.crest))
    return np.asarray(crossed | (apart < _DOUBLED))
