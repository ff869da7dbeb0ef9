"""Steps on a profile, and the rule that joins them into slopes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from .. import notice
from ..arrays import Array, take
from ..debris import Debris
from .breaks import refine_ends
from .profile import Profiles
from .runs import LOWEST_STEP, find_runs

# Past a slope, at least this much ground is searched for a step that would join it.
STEP_REACH = 18.0
# Debris that never stops, as on a sloping bench, is followed this far.
WIDEST_BENCH = 100.0
# Debris runs farthest from a slope of one of these angles.
_ANGLES = np.arange(30.0, 76.0, 5.0)


class Steps(IntEnum):
    BY_REACH = 0
    SEPARATE = 1
    JOINED = 2


@dataclass(frozen=True)
class Rules:
    steps: Steps = Steps.BY_REACH
    least_height: float = notice.STEEP_HEIGHT
    least_angle: float = notice.STEEP_ANGLE
    lowest_step: float = LOWEST_STEP
    step_reach: float = STEP_REACH

    @property
    def is_borderline(self) -> bool:
        return self.least_angle < notice.STEEP_ANGLE

    def passes(self, height: Array, angle: Array) -> Array:
        return notice.is_steep(height, angle, self.least_height, self.least_angle)

    def joined(self, steps: Slopes, debris: Debris) -> Slopes:
        return _join_steps(steps, debris, self)


# A coarse DEM flattens real cliffs to this, so screening lists them for a field check.
BORDERLINE = Rules(least_height=4.0, least_angle=25.0)


@dataclass(frozen=True)
class Slopes:
    """Toe and crest as distances along a line. An open end runs into unknown ground.

    `recovered` is the part of the height that the DEM had rounded off. The last three are of
    slopes between bounds: it would go on `beneath` its toe or `above` its crest, or the line as
    drawn crosses a steep slope that the bounds have `left_out`.
    """

    line: Array
    toe_s: Array
    crest_s: Array
    toe_z: Array
    crest_z: Array
    toe_open: Array
    crest_open: Array
    step_count: Array
    recovered: Array
    beneath: Array
    above: Array
    left_out: Array

    @classmethod
    def plain(cls, line: Array, *ends: Array) -> Slopes:
        """Single steps, from `toe_s` to `crest_z` and, unless they are closed, to `crest_open`."""
        count = len(line)
        is_open = ends[4:] or tuple(np.zeros((2, count), bool))
        rest = np.ones(count, np.intp), np.zeros(count), *np.zeros((3, count), bool)
        return cls(line, *(*ends[:4], *is_open, *rest))

    @property
    def height(self) -> Array:
        return np.asarray(self.crest_z - self.toe_z)

    @property
    def run(self) -> Array:
        return np.abs(self.crest_s - self.toe_s)

    @property
    def angle(self) -> Array:
        return np.degrees(np.arctan2(self.height, self.run))


def single_steps(profiles: Profiles, rules: Rules) -> Slopes:
    """Each steep run between its two breaks, in order along each line."""
    runs = find_runs(profiles, rules.least_angle, rules.lowest_step)
    raw = np.stack([runs.start, runs.end])
    # Less than a cell of gentler ground does not show that the slope has ended.
    is_open = np.stack([runs.start - runs.floor, runs.ceiling - runs.end]) < 2
    place, z = refine_ends(profiles, runs, rules.least_angle)
    step = profiles.step[runs.line]

    def passes(places: Array, heights: Array) -> Array:
        height = np.abs(heights[1] - heights[0])
        return rules.passes(height, np.degrees(np.arctan2(height, (places[1] - places[0]) * step)))

    keep_raw = is_open | (passes(raw, profiles.z[raw]) & ~passes(place, z))
    distance = profiles.distance(runs.line, np.where(keep_raw, raw, place))
    z = np.where(keep_raw, profiles.z[raw], z)
    each = np.arange(len(runs.line))
    toe, crest = ((runs.sign < 0).astype(np.intp), each), ((runs.sign > 0).astype(np.intp), each)
    ends = (distance[toe], distance[crest], z[toe], z[crest], is_open[toe], is_open[crest])
    recovered = np.abs(z[1] - z[0]) - np.abs(np.diff(profiles.z[raw], axis=0)[0])
    return replace(Slopes.plain(runs.line, *ends), recovered=recovered)


def _join_steps(slopes: Slopes, debris: Debris, rules: Rules) -> Slopes:
    """Join from the top down, since a joined slope is higher and throws its debris farther."""
    if rules.steps == Steps.SEPARATE:
        return slopes
    # In this order a step is followed by the next one below it.
    facing = np.sign(slopes.crest_s - slopes.toe_s)
    slopes = take(slopes, np.lexsort((-facing * np.arange(len(facing)), facing, slopes.line)))
    while True:
        upper, lower = take(slopes, slice(None, -1)), take(slopes, slice(1, None))
        joins = _may_join(upper, lower, take(debris, upper.line), rules)
        joins[1:] &= ~joins[:-1].copy()
        if not joins.any():
            return slopes
        rows = np.flatnonzero(joins)
        for values in (slopes.toe_s, slopes.toe_z, slopes.toe_open):
            values[rows] = values[rows + 1]
        for values in (slopes.step_count, slopes.recovered):
            values[rows] += values[rows + 1]
        slopes = take(slopes, np.append(True, ~joins))


def _may_join(upper: Slopes, lower: Slopes, debris: Debris, rules: Rules) -> Array:
    height, run = upper.crest_z - lower.toe_z, np.abs(upper.crest_s - lower.toe_s)
    bench = np.abs(upper.toe_s - lower.crest_s)
    return np.asarray(
        (upper.line == lower.line)
        & ((upper.crest_s > upper.toe_s) == (lower.crest_s > lower.toe_s))
        & (height > lower.height)
        & steps_join(upper.height, upper.angle, bench, height, run, debris, rules)
    )


def steps_join(
    upper_height: Array,
    upper_angle: Array,
    bench: Array,
    joined_height: Array,
    joined_run: Array,
    debris: Debris,
    rules: Rules,
) -> Array:
    """The rule for steps: whether a slope and the step below its bench are one slope.

    They are if the upper one's debris reaches the lower (published; see docs/method.md). We take
    that to mean that Fsm is over 0 at the bench's edge, and that the line from the lower toe to
    the upper crest is still steep. `Steps.JOINED` asks only the latter, and `SEPARATE` never joins.

    Lengths are in metres and `upper_angle` in degrees; `bench` and `joined_run` are in plan.
    The arrays broadcast. Two steps of 10 m at 45°, with benches of 2, 14 and 16 m between them;
    over the last, the joined line is under 30°:

    >>> bench = np.array([2.0, 14.0, 16.0])
    >>> steps_join(10.0, 45.0, bench, 20.0, 20 + bench, Debris(), Rules()).tolist()
    [True, False, False]
    >>> steps_join(10.0, 45.0, bench, 20.0, 20 + bench, Debris(), Rules(Steps.JOINED)).tolist()
    [True, True, False]
    """
    angle = np.degrees(np.arctan2(joined_height, joined_run))
    joins = notice.is_steep(joined_height, angle, 0.0, rules.least_angle)
    joins = joins & (joined_height > upper_height) & (rules.steps != Steps.SEPARATE)
    if rules.steps == Steps.BY_REACH:
        with np.errstate(all="ignore"):
            joins = joins & (notice.moving_force(upper_height, upper_angle, bench, debris) > 0)
    return np.asarray(joins)


def widest_bench(debris: Debris) -> Array:
    """How far the debris of any slope runs, however high it is; one figure, or one for each row."""
    reach = notice.moving_reach(np.inf, _ANGLES[:, None], 0.0, debris).max(axis=0)
    return np.minimum(reach, WIDEST_BENCH)
