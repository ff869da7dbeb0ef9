"""Ground heights along many lines, sampled into one array."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..arrays import Array, unit
from .lines import Lines

FINEST_CELL = 0.5
_ON_SAMPLE = 1e-7
# On a row of cell centres itself, rounding would decide whether an unknown cell beside it counts.
_OFF_CENTRE = 1e-5  # m


class Ground(Protocol):
    """A terrain in the same metric frame as the lines.

    It may also have `samples_per_cell`, in place of 2, and `on_map(points)`, which gives metres
    along its own axes so that the samples do not depend on the frame.
    """

    @property
    def cell(self) -> float:
        """The longer side of a DEM cell, in metres."""

    def heights(self, points: Array) -> Array:
        """Heights at points of shape (..., 2); NaN where the ground is unknown."""


@dataclass(frozen=True)
class Profiles:
    """Profiles end to end in `z`, each with a NaN on either side. Other arrays are per line."""

    z: Array
    first: Array
    count: Array
    step: Array
    origin: Array
    cell: float

    def line_of(self, index: Array) -> Array:
        return np.searchsorted(self.first, index, side="right") - 1

    def distance(self, line: Array, index: Array) -> Array:
        """The distance along the line of a (fractional) place in `z`."""
        return np.asarray(self.origin[line] + (index - self.first[line]) * self.step[line])

    def interpolate(self, index: Array) -> Array:
        """A place on a sample needs no neighbour: either one may be unknown."""
        left = (index + _ON_SAMPLE).astype(np.intp)
        share = index - left
        # Past either end, clipping lands on the NaN that stands there.
        low = self.z.take(left, mode="clip")
        left += share > _ON_SAMPLE
        return np.asarray(low + (self.z.take(left, mode="clip") - low) * share)


def working_cell(ground: Ground) -> float:
    """Detail finer than half a metre says nothing more about a slope of 5 m."""
    return max(ground.cell, FINEST_CELL)


def sample_profiles(lines: Lines, ground: Ground, before: Array, after: Array) -> Profiles:
    """Sample the lines, going on for at least the given distances past their ends."""
    anchor, step = _stations(lines, ground)
    lowest = np.floor((-before - anchor) / step + _ON_SAMPLE)
    highest = np.ceil((lines.lengths + after - anchor) / step - _ON_SAMPLE)
    count, origin = (highest - lowest + 1).astype(np.intp), anchor + lowest * step
    after_last = np.cumsum(count + 1)
    first = after_last - count
    line = np.zeros(count.sum() + len(count), np.intp)
    line[after_last[:-1]] = 1
    np.cumsum(line, out=line)
    place = np.arange(1.0, len(line) + 1)
    place -= first.astype(float).take(line)
    if (lines.counts == 2).all():
        heading = unit(lines.end - lines.start).T
        points = (heading * step).take(line, axis=1)
        points *= place
        points += (lines.start.T + heading * origin).take(line, axis=1)
        points = points.T
    else:
        points = lines.at(line, origin[line] + place * step[line])
    z = np.empty(len(place) + 1)
    z[1:] = ground.heights(points)
    z[0] = z[after_last] = np.nan
    return Profiles(z, first, count, step, origin, working_cell(ground))


def _stations(lines: Lines, ground: Ground) -> tuple[Array, Array]:
    """The distance of one sample along each line, and the step to the next.

    A straight line is sampled where its easting, or its northing if that changes faster, is a
    multiple of half a cell. So it meets the same samples when it is slid along itself, shortened
    or reversed, and nearly the same when it is turned a little. A bent one has one at its middle.
    """
    spacing = working_cell(ground) / getattr(ground, "samples_per_cell", 2)
    ends = np.stack([lines.start, lines.end])
    start, end = ground.on_map(ends) if hasattr(ground, "on_map") else ends
    rates = (end - start) / np.maximum(lines.lengths, 1e-12)[:, None]
    # Not at 45° itself, where rounding would decide.
    axis = np.arange(len(lines)), (np.abs(rates[:, 1]) > 1.001 * np.abs(rates[:, 0])).astype(int)
    is_tied = (lines.counts == 2) & (np.abs(rates[axis]) > 0.1)
    rate = np.where(is_tied, rates[axis], 1.0)
    anchor = np.where(is_tied, -((start[axis] - _OFF_CENTRE) % spacing) / rate, lines.lengths / 2)
    return anchor, spacing / np.abs(rate)
