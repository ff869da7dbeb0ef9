"""An ordinance's figures, and the measuring rules that follow from them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, take
from ..debris import Debris
from ..notice import tan
from ..terrain.slopes import Rules, Slopes, Steps
from ..zones.close_calls import errors_of

# A bank this much under a limit still gets a row, since even a fine DEM may be out by as much.
_, NEAR_HEIGHT, NEAR_ANGLE = map(float, errors_of(1.0))
_LOWEST_STEP, _WIDEST_BENCH = 0.5, 60.0  # m
FIGURE_LIMITS = {"height": (1, 50), "angle": (15, 60), "above": (0, 10), "below": (0, 10)}
ORIGINS = ("above_from_crest", "below_from_crest")


@dataclass(frozen=True)
class Ordinance:
    """A cliff ordinance (がけ条例), which restricts building within some multiple of a cliff's H.

    A cliff is over `height` (m) and over `angle` (degrees). `above` and `below` are the multiples,
    measured in plan from the toe, or else from the crest. `strict` takes the wider reading where
    there are two; `height_line` is the gradient of the line to which one of them measures H.

    The figures of `PRESETS` are law; docs/ordinances.md names each article and where we read it.
    A bank of 4 m at 45° is a cliff in Yokohama, and restricts 2H to either side of its toe:

    >>> yokohama = PRESETS[1]
    >>> yokohama.is_cliff(np.array([3.0, 4.0]), np.array([45.0, 45.0])).tolist()
    [False, True]
    >>> [float(each) for each in yokohama.setbacks(height=4.0, run=4.0)]
    [8.0, 8.0]
    """

    key: str = "own"
    height: float = 2.0
    angle: float = 30.0
    above: float = 2.0
    below: float = 2.0
    above_from_crest: bool = False
    below_from_crest: bool = False
    height_line: float | None = None
    strict: bool = False
    name: str = ""

    def is_cliff(self, height: Array, angle: Array) -> Array:
        """To the centimetre and the tenth of a degree, so that exactly 2 m or 30° is none."""
        return np.asarray((height > self.height + 0.005) & (angle > self.angle + 0.05))

    def setbacks(self, height: Array, run: Array) -> tuple[Array, Array]:
        """How far the land is restricted from the toe, outwards and inwards. The face always is.

        >>> [float(each) for each in PRESETS[2].setbacks(height=4.0, run=4.0)]
        [4.0, 6.0]
        """
        below = self.below * height - run * self.below_from_crest
        above = self.above * height + run * self.above_from_crest
        return np.maximum(below, 0), np.maximum(above, run)

    def measuring(self, gentler: bool = False) -> Rules:
        """`gentler` also finds the banks that are just short of the angle."""
        angle = max(self.angle - (NEAR_ANGLE + 0.1), 1.0) if gentler else self.angle
        least = max(self.height - NEAR_HEIGHT, 0.0)
        return _CliffRules(Steps.JOINED, least, angle, _LOWEST_STEP, _WIDEST_BENCH)


PRESETS = (
    Ordinance("tokyo", height_line=0.5),
    Ordinance("yokohama", height=3.0),
    Ordinance("chiba", above=1.5, below_from_crest=True),
)


@dataclass(frozen=True)
class _CliffRules(Rules):
    @property
    def is_borderline(self) -> bool:
        return False

    def joined(self, steps: Slopes, debris: Debris) -> Slopes:
        """A step is part of the cliff below if its toe lies above the line from that one's toe."""
        facing = np.sign(steps.crest_s - steps.toe_s)
        # In this order a step is followed by the next one above it.
        steps = take(steps, np.lexsort((facing * np.arange(len(facing)), facing, steps.line)))
        facing = np.sign(steps.crest_s - steps.toe_s)
        over_line = (steps.toe_z - facing * steps.toe_s * tan(self.least_angle)).tolist()
        face, starts = (3 * steps.line + facing).tolist(), [0][: len(facing)]
        for row in range(1, len(facing)):
            if face[row] != face[starts[-1]] or over_line[row] <= over_line[starts[-1]]:
                starts.append(row)
        if not starts:
            return steps
        last = np.append(starts[1:], len(facing)).astype(np.intp) - 1
        top = take(steps, last)
        return replace(
            take(steps, starts),
            crest_s=top.crest_s,
            crest_z=top.crest_z,
            crest_open=top.crest_open,
            step_count=np.add.reduceat(steps.step_count, starts),
            recovered=np.add.reduceat(steps.recovered, starts),
        )
