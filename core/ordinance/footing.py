"""How deep a footing above a cliff must go to reach the line that rises from its toe (ours)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..notice import tan

FOOTING_ANGLE = 30.0


class Footing(NamedTuple):
    """A point of the outline: its ground's `rise` above a toe, and how far `away` it is from it."""

    rise: float
    away: float

    @property
    def depth(self) -> float:
        """0 where the ground is already under the line.

        >>> Footing(6.0, 8.0).depth, Footing(6.0, 11.0).depth
        (1.38, 0.0)
        """
        return round(max(self.rise - self.away * float(tan(FOOTING_ANGLE)), 0.0), 2)


def deepest_footing(rise: Array, away: Array) -> Footing | None:
    """Of all pairs of a toe and a point. None if any ground is unknown."""
    if not rise.size or np.isnan(rise).any():
        return None
    worst = np.argmax(rise - away * tan(FOOTING_ANGLE))
    return Footing(round(float(rise.flat[worst]), 2), round(float(away.flat[worst]), 2))
