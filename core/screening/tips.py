"""Finds how far a slope goes on beyond the last section of a chain."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, concatenate, rotate, take
from .chains import is_first
from .neighbours import on_one_slope
from .probing import Prober, Probes, Trials

_ROUNDS = 4


@dataclass(frozen=True)
class Tips:
    """The farthest section on the slope, to the left or the right of the chain's `row`."""

    sections: Probes
    row: Array
    on_left: Array


def find_tips(sections: Probes, following: Array, spacing: float, prober: Prober) -> Tips:
    """Step sideways from each end, by halves."""
    is_last, row = np.nonzero([is_first(following), following < 0])
    best = end = take(sections, row)
    outward = rotate(end.uphill, np.where(is_last, -np.pi / 2, np.pi / 2))
    distance, reached = np.full(len(row), 0.4 * spacing), np.zeros(len(row), bool)
    for step in 0.2 * spacing / 2.0 ** np.arange(_ROUNDS):
        tried = prober(Trials.like(end, end.middle + outward * distance[:, None]), False)
        holds = on_one_slope(end, tried)
        best = take(concatenate([best, tried]), np.arange(len(row)) + len(row) * holds)
        reached |= holds
        distance += np.where(holds, step, -step)
    return Tips(take(best, reached), row[reached], is_last[reached] == 0)


def with_tips(sections: Probes, following: Array, tips: Tips) -> tuple[Probes, Array]:
    """Tips are left out where their end has been linked since."""
    wanted = np.where(tips.on_left, is_first(following)[tips.row], following[tips.row] < 0)
    row, on_left = tips.row[wanted], tips.on_left[wanted]
    new = len(following) + np.arange(len(row))
    following = np.append(following, np.where(on_left, row, -1))
    following[row[~on_left]] = new[~on_left]
    return concatenate([sections, take(tips.sections, wanted)]), following
