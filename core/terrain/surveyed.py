"""Surveyed cross-sections, each (n, 2) of distance and height, measured as a DEM's would be."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Array, groups, length
from ..debris import Debris
from ..remarks import Remarks
from .lines import Lines
from .measure import MAX_SECTION_LENGTH, Measured, Survey, measure
from .profile import FINEST_CELL
from .slopes import Rules, Slopes

# A sheer face leans by this much, so that a height belongs to each distance.
_LEAN = 0.02  # m
# A break that is found this close to a surveyed point is that point.
_SNAP = 0.75  # m


def in_order(points: Array) -> Array | None:
    """By distance. None if that makes a zigzag, as distances from point to point would."""
    if len(points) < 2 or not (np.abs(points) < 1e6).all():
        return None
    forwards = points[::-1] if points[0, 0] > points[-1, 0] else points
    restarts = np.flatnonzero(np.diff(forwards[:, 0]) < 0)
    if len(restarts) and np.diff([-1, *restarts, len(points) - 1]).min() > 2:
        return None  # several sections under one name
    if len(restarts) and _is_folded(points[:, 0]):
        return None
    ordered = forwards[np.argsort(forwards[:, 0], kind="stable")]
    climbs = [np.abs(np.diff(each[:, 1])).sum() for each in (ordered, points)]
    if climbs[0] > climbs[1] + 1e-6 or not _LEAN < np.ptp(points[:, 0]) <= MAX_SECTION_LENGTH:
        return None
    lean = _LEAN * np.arange(len(points))
    return np.column_stack([np.maximum.accumulate(ordered[:, 0] - lean) + lean, ordered[:, 1]])


def _is_folded(distance: Array) -> bool:
    """Distances to both sides of a centre with no sign: they fall to 0 and rise, or start twice."""
    centre = np.flatnonzero(distance == 0)
    if distance.min() != 0:
        return False
    inwards, outwards = np.diff(distance[: centre[0] + 1]), np.diff(distance[centre[-1] :])
    is_v = len(inwards) and len(outwards) and inwards.max() <= 0 <= outwards.min()
    return bool(is_v or np.ptp(centre) >= len(centre))


class ProfileGround:
    """Profile i lies along northing i, and is level beyond its ends."""

    cell = FINEST_CELL

    def __init__(self, profiles: Sequence[Array]) -> None:
        self._profiles = profiles

    def heights(self, points: Array) -> Array:
        flat = points.reshape(-1, 2)
        line, z = np.round(flat[:, 1]).astype(np.intp), np.empty(len(flat))
        for rows in groups(line):
            z[rows] = np.interp(flat[rows, 0], *self._profiles[line[rows[0]]].T)
        return z.reshape(points.shape[:-1])


def measure_profiles(
    profiles: Sequence[Array], spans: Array, debris: Debris, rules: Rules, survey: Survey
) -> tuple[Measured, Remarks]:
    """The slopes between the two distances of each span. A toe's or crest's x is its distance."""
    northing = np.arange(len(profiles))
    lines = Lines.straight(*(np.column_stack([end, northing]) for end in spans.T))

    def on_points(slopes: Slopes) -> Slopes:
        along = np.column_stack([slopes.toe_s, slopes.crest_s]) + spans[slopes.line, :1]
        ends = np.stack([along, np.column_stack([slopes.toe_z, slopes.crest_z])], axis=-1)
        is_open = np.zeros((len(ends), 2), bool)
        for row in np.flatnonzero(np.isfinite(slopes.height)):
            line = slopes.line[row]
            ends[row], is_open[row] = _settled(ends[row], profiles[line], survey.fixed[line])
        (toe_s, crest_s), (toe_z, crest_z) = ends.T
        start, (toe_open, crest_open) = spans[slopes.line, 0], is_open.T
        return replace(
            slopes,
            toe_s=toe_s - start,
            crest_s=crest_s - start,
            toe_z=toe_z,
            crest_z=crest_z,
            toe_open=toe_open,
            crest_open=crest_open,
        )

    return measure(lines, ProfileGround(profiles), debris, rules, survey, settle=on_points)


def _settled(ends: Array, profile: Array, is_fixed: bool) -> tuple[Array, Array]:
    """Toe and crest, and whether the slope may go on past the survey at each."""
    first, last = profile[[0, -1], 0]
    if is_fixed:
        on_ground = np.column_stack([ends[:, 0], np.interp(ends[:, 0], *profile.T)])
        return on_ground, (ends[:, 0] < first - _SNAP) | (ends[:, 0] > last + _SNAP)
    gaps = length(profile - ends[:, None])
    ends = np.where(gaps.min(axis=1)[:, None] <= _SNAP, profile[gaps.argmin(axis=1)], ends)
    at_end = (ends[:, 0] <= first) | (ends[:, 0] >= last)
    # A survey of the slope alone runs from toe to crest.
    return ends, at_end & ~at_end.all()
