"""Steep runs in profiles: from a minimum of g(s) = z(s) − s·tan(limit) to a maximum."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, concatenate, take
from ..notice import tan
from .profile import Profiles

# A dent in g no deeper than a level ledge 1 m wide does not end a run.
DEEPEST_DENT = 0.58
LOWEST_STEP = 1.0
# A plane of exactly the limiting angle must still rise on g.
ANGLE_SLACK = 0.1


@dataclass(frozen=True)
class Runs:
    """Places in `Profiles.z`, in order. The run lies in known ground from `floor` to `ceiling`."""

    line: Array
    start: Array
    end: Array
    sign: Array
    floor: Array
    ceiling: Array


def limiting_gradient(least_angle: float) -> float:
    return float(tan(least_angle - ANGLE_SLACK))


def find_runs(
    profiles: Profiles,
    least_angle: float,
    lowest_step: float = LOWEST_STEP,
    deepest_dent: float = DEEPEST_DENT,
) -> Runs:
    """Runs that climb (sign 1) or fall (sign −1) at `least_angle` or more."""
    unknown = np.flatnonzero(np.isnan(profiles.z))
    limit = profiles.step * limiting_gradient(least_angle)
    rise, least = np.diff(profiles.z), np.repeat(limit, profiles.count + 1)
    runs = concatenate(
        [
            _one_way(profiles, steep, limit, unknown, sign, deepest_dent)
            for sign, steep in ((1, rise > least), (-1, rise < -least))
        ]
    )
    height = np.abs(profiles.z[runs.end] - profiles.z[runs.start])
    runs = take(runs, height.round(3) >= lowest_step)
    return take(runs, np.argsort(runs.start, kind="stable"))


def _one_way(
    profiles: Profiles, steep: Array, limit: Array, unknown: Array, sign: int, deepest: float
) -> Runs:
    edges = np.flatnonzero(steep[1:] != steep[:-1]) + 1  # the NaN at either end closes every run
    start, end = edges[::2], edges[1::2]
    line, stretch = profiles.line_of(start), np.searchsorted(unknown, start)
    first, slant = profiles.first[line], limit[line]
    low, high = (sign * profiles.z[index] - (index - first) * slant for index in (start, end))
    while True:
        dent = high[:-1] - low[1:]
        gain = high - low
        small = dent <= np.minimum(np.minimum(gain[:-1], gain[1:]), deepest)
        joined = small & (stretch[:-1] == stretch[1:])
        if not joined.any():
            break
        opens, closes = np.append(True, ~joined), np.append(~joined, True)
        start, low, line, stretch = start[opens], low[opens], line[opens], stretch[opens]
        end, high = end[closes], high[closes]
    floor, ceiling = unknown[stretch - 1] + 1, unknown[stretch] - 1
    return Runs(line, start, end, np.full(len(start), sign), floor, ceiling)
