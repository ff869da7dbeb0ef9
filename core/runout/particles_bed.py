"""The ground under a slide, read again wherever it goes."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import Array
from .ground import Ground
from .masses import SMOOTHING
from .particles_traces import CELL

_AHEAD = 25.0  # m round the particles


class MovingBed:
    """A `Bed` from `heights`, which takes points (..., 2). It is smoothed as for the masses."""

    def __init__(self, heights: Callable[[Array], Array]) -> None:
        self._heights = heights
        self._low, self._high = np.full(2, np.inf), np.full(2, -np.inf)
        self._ground = Ground(np.full((2, 2), np.nan), (CELL, CELL))

    def __call__(self, points: Array) -> Array:
        low, high, rim = points.min(axis=0), points.max(axis=0), SMOOTHING + CELL
        if (low - rim < self._low).any() or (high + rim > self._high).any():
            self._low, self._high = (np.floor(low - _AHEAD) + CELL / 2, high + _AHEAD)
            axes = (np.arange(a, b + CELL, CELL) for a, b in zip(self._low, self._high))
            z = self._heights(np.stack(np.meshgrid(*axes), axis=-1))
            self._ground = Ground(z, (CELL, CELL)).smoothed(SMOOTHING)
        return np.column_stack(self._ground.at(*(points - self._low).T))
