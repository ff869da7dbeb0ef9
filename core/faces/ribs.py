"""Ribs: straight lines from toe to crest, each measured on its own profile as any section is."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..arrays import Array, dot, length, smallest_in_group, take, unit
from ..debris import Debris
from ..terrain.lines import Lines
from ..terrain.profile import Ground
from ..terrain.slopes import Bounds, Rules, Slopes, find_slopes
from . import tuning

# `find_slopes` on some ground, with some soil.
Finder = Callable[[Lines, Rules, "Bounds | None"], Slopes]


@dataclass(frozen=True)
class Ribs:
    """Toes and crests in metres east and north. `shown` is H before the breaks were recovered.

    An end that is `cut` is not where the profile alone would have it.
    """

    toe: Array
    crest: Array
    toe_z: Array
    crest_z: Array
    shown: Array
    truncated: Array
    steps: Array
    toe_cut: Array
    crest_cut: Array

    @classmethod
    def of_no_height(cls, start: Array, end: Array) -> Ribs:
        (toe_z, crest_z, shown), flags = np.zeros((3, len(start))), np.zeros((3, len(start)), bool)
        steps = np.ones(len(start))
        return cls(start.copy(), end.copy(), toe_z, crest_z, shown, flags[0], steps, *flags[1:])

    def __len__(self) -> int:
        return len(self.toe)

    @property
    def height(self) -> Array:
        return np.asarray(self.crest_z - self.toe_z)

    @property
    def run(self) -> Array:
        return length(self.crest - self.toe)

    @property
    def angle(self) -> Array:
        return np.degrees(np.arctan2(self.height, self.run))

    @property
    def uphill(self) -> Array:
        return unit(self.crest - self.toe)

    def blend(self, rows: Array, others: Array, share: Array) -> None:
        """Move these ribs a share of the way to the others."""
        for values in (self.toe, self.crest, self.toe_z, self.crest_z):
            values[rows] += ((values[others] - values[rows]).T * share).T

    def put(self, rows: Array, new: Ribs) -> None:
        for name, values in vars(self).items():
            values[rows] = getattr(new, name)


def finder_on(ground: Ground, debris: Debris) -> Finder:
    return lambda lines, rules, bounds: find_slopes(lines, ground, debris, rules, bounds=bounds)[0]


def measured(
    start: Array, end: Array, find: Finder, rules: Rules, bounds: Bounds | None = None
) -> Ribs:
    """On each line, the lowest steep slope that rises along it, or else the highest one.

    A line with no slope gives a rib of no height.
    """
    lines, ribs = Lines.straight(start, end), Ribs.of_no_height(start, end)
    if not len(ribs):
        return ribs
    slopes = find(lines, rules, bounds)
    slopes = take(slopes, slopes.crest_s > slopes.toe_s)
    is_steep = rules.passes(slopes.height, slopes.angle)
    best = smallest_in_group(slopes.line, np.where(is_steep, slopes.toe_s - 1e6, -slopes.height))
    found = take(slopes, best)
    ends = (lines.at(found.line, found.toe_s), lines.at(found.line, found.crest_s))
    shown, uncut = found.height - np.maximum(found.recovered, 0), np.zeros(len(best), bool)
    figures = (found.toe_z, found.crest_z, shown, found.toe_open | found.crest_open)
    ribs.put(found.line, Ribs(*ends, *figures, found.step_count, uncut, uncut))
    return ribs


def measured_again(ribs: Ribs, find: Finder, rules: Rules) -> Ribs:
    """Along the same lines. An end that is cut stays where it is."""
    toe, crest = np.where([ribs.toe_cut, ribs.crest_cut], [0 * ribs.run, ribs.run], np.nan)
    bounds = Bounds(toe, crest, ribs.toe_cut, ribs.crest_cut)
    again = measured(ribs.toe, ribs.crest, find, rules, bounds)
    again.toe_cut[:], again.crest_cut[:] = ribs.toe_cut, ribs.crest_cut
    again.truncated[:] |= ribs.truncated & (ribs.toe_cut | ribs.crest_cut)
    return again


def settled(ribs: Ribs, find: Finder, rules: Rules) -> Ribs:
    """With the figures that measuring their rows gives.

    Where the ground has no sharp break, one profile's end wanders with its roughness. Then it
    stays on the line that the ribs have drawn.
    """
    again = measured_again(ribs, find, rules)
    moved = np.stack([length(again.toe - ribs.toe), length(again.crest - ribs.crest)])
    is_other = (moved > tuning.SAME_PLACE).any(axis=0)
    is_other &= again.height < ribs.height + rules.least_height  # more slope is never cut off
    rows = np.flatnonzero(is_other | ~rules.passes(again.height, again.angle))
    own = replace(
        take(ribs, rows), toe_cut=np.ones(len(rows), bool), crest_cut=np.ones(len(rows), bool)
    )
    again.put(rows, measured_again(own, find, rules))
    return again


def is_marginal(ribs: Ribs, rules: Rules) -> Array:
    """So near a limit that a coarser reading of the ground could put it on the other side."""
    return np.asarray(
        rules.passes(ribs.height + tuning.MARGINAL, ribs.angle + tuning.MARGINAL)
        & ~rules.passes(ribs.height - tuning.MARGINAL, ribs.angle - tuning.MARGINAL)
    )


def evened(at: Array, uphill: Array, run: Array) -> Array:
    """Directions averaged along a toe line, the more widely the longer the slope.

    Otherwise each kink in the toe would cross the sections far above it.
    """
    scale = np.clip(run / 6, tuning.RIB_STEP / 2, tuning.NEAR_TOE / 2)
    total = uphill.copy()
    for k in range(1, int(tuning.NEAR_TOE / tuning.RIB_STEP) + 1):
        apart = length(at[k:] - at[:-k]) / np.minimum(scale[k:], scale[:-k])
        is_alike = dot(uphill[k:], uphill[:-k]) > np.cos(tuning.SHARPEST_TURN)
        weight = (np.exp(-0.5 * apart**2) * is_alike)[:, None]
        total[k:] += weight * uphill[:-k]
        total[:-k] += weight * uphill[k:]
    return unit(total)


def abreast(ribs: Ribs, a: Array, b: Array) -> Array:
    """Whether the ribs stand side by side on one face."""
    first, second = take(ribs, a), take(ribs, b)
    up = unit(first.uphill + second.uphill)
    low = np.maximum(dot(first.toe, up), dot(second.toe, up))
    high = np.minimum(dot(first.crest, up), dot(second.crest, up))
    facing = np.maximum(dot(first.uphill, up), 0.1)
    beside = [
        each.toe + each.uphill * ((low - dot(each.toe, up)) / facing)[:, None]
        for each in (first, second)
    ]
    return np.asarray(
        (length(beside[0] - beside[1]) <= tuning.WIDEST_SLIT)
        & (dot(first.uphill, second.uphill) > np.cos(tuning.SHARPEST_TURN))
        & (high > low - tuning.WIDEST_SLIT)
        & (a != b)
    )


def taper(ribs: Ribs, ends: Array, beside: Array, rules: Rules) -> None:
    """Where H falls under the limit, a stretch's last rib moves out to the very place."""
    here, other = take(ribs, ends), take(ribs, beside)
    tapers = (other.height < rules.least_height - 0.05) & (other.angle >= rules.least_angle)
    tapers &= (
        length(other.toe - here.toe) + length(other.crest - here.crest) < 2 * tuning.WIDEST_SLIT
    )
    high, low = here.height[tapers], other.height[tapers]
    share = np.clip((high - rules.least_height) / (high - low), 0, 1)
    ribs.blend(ends[tapers], beside[tapers], share)
