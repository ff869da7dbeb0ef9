"""The ground along a few sections, read once for as long as their ends only move along them."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array, cross, dot, take, unit
from ...core.terrain.bounds import heights_at, is_crossed
from ...core.terrain.lines import Lines
from ...core.terrain.profile import Ground, sample_profiles
from ...core.terrain.slopes import Rules, single_steps

_TRAVEL = 30.0  # m that an end may move outwards before the ground is read again
_BEYOND = 60.0  # m more, so that the breaks there are found as on a line that ends at them
_ASIDE = 1e-4  # m


class Rails:
    """`ends` are toes and crests in metres, shape (n, 2, 2)."""

    def __init__(self, ends: Array, ground: Ground) -> None:
        self._ground, self._lines = ground, Lines.straight(ends[:, 0], ends[:, 1])
        self._start, self._uphill = ends[:, :1].copy(), unit(ends[:, 1:] - ends[:, :1])
        margin = np.full(len(ends), _TRAVEL + _BEYOND)
        self._steps = single_steps(sample_profiles(self._lines, ground, margin, margin), Rules())

    def carry(self, ends: Array, ground: Ground) -> bool:
        if ground is not self._ground or len(ends) != len(self._start):
            return False
        toe, crest = dot(ends - self._start, self._uphill).T
        is_within = (toe >= -_TRAVEL) & (toe < crest) & (crest <= self._lines.lengths + _TRAVEL)
        return bool(
            is_within.all() and (abs(cross(self._uphill, ends - self._start)) < _ASIDE).all()
        )

    def heights(self, ends: Array, by_hand: Array) -> Array:
        """Shape (n, 2). An end set by hand has no part in the break of a step beyond it."""
        places, steps = dot(ends - self._start, self._uphill).T, self._steps
        if by_hand.any():
            steps = take(steps, ~by_hand[steps.line] | is_crossed(steps, *places))
        return heights_at(places, self._lines, self._ground, steps).T
