"""Whether the ground under stored sections has moved by more than the DEMs' error.

Only differences along one line count, so a constant shift of all heights is no change.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array, dot, length, unit
from ...core.notice import STEEP_ANGLE, tan
from ...core.zones.close_calls import errors_of
from ...core.zones.placement import DEFAULT_SPACING
from ...gis.fields import sections as f
from ...gis.fields.survey import GROUND_Z
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.table import Table
from ..sections.other_ground import ground_levels, most_rounded, on_other_ground

_SAMPLES = 161
_SHORTEST = 1.5  # m along a line; less is a stray cell
_APART = 2.5  # m between the lines that are compared beside a section
_WIDEST_GAP = 3 * DEFAULT_SPACING
_LEVEL = 12.0  # degrees, under which ground is no part of a slope


def joint_errors(sections: Table, dem: Dem) -> list[Array]:
    """Of the toe's place, H and θu, between the rows' own DEM and another."""
    pairs = zip(errors_of(sections.numbers(f.CELL)), errors_of(dem.survey_cell))
    return [np.hypot(then, now) for then, now in pairs]


def lengthened(ends: Array, by: float) -> Array:
    return np.asarray(ends + unit(ends[:, 1] - ends[:, 0])[:, None] * np.array([[-by], [by]]))


@dataclass(frozen=True)
class Grounds:
    dem: Dem
    earlier: Dem | None
    frame: Frame

    def ends(self, sections: Table) -> Array:
        return self.frame.to_metres(line_ends(sections))

    def covers(self, sections: Table) -> Array:
        return np.asarray(np.isfinite(self._along(self.dem, self.ends(sections))).all(axis=1))

    def knows_earlier(self, sections: Table) -> Array:
        """The rows that lie on the earlier DEM, and fit it."""
        if self.earlier is None:
            return np.zeros(len(sections), bool)
        is_covered = np.isfinite(self._along(self.earlier, self.ends(sections))).all(axis=1)
        return np.asarray(is_covered & ~on_other_ground(sections, self.earlier, self.frame.context))

    def differ(self, sections: Table, beyond: float) -> Array:
        """The two DEMs' profiles, along each line and so far past its ends."""
        if self.earlier is None or not len(sections):
            return np.zeros(len(sections), bool)
        return self._differ(lengthened(self.ends(sections), beyond), self.earlier)

    def differ_beside(self, sections: Table, beyond: float) -> Array:
        """On parallel lines, half of the way to the next section on either side."""
        if self.earlier is None or not len(sections):
            return np.zeros(len(sections), bool)
        ends = lengthened(self.ends(sections), beyond)
        across = unit(ends[:, 1] - ends[:, 0])[:, ::-1] * np.array([1, -1])
        middles = ends.mean(axis=1)
        aside = dot(middles - middles[:, None], across[:, None])
        differs = np.zeros(len(sections), bool)
        for side in (-1, 1):
            gap = np.where(side * aside > _APART, side * aside, np.inf).min(axis=1)
            reach = np.where(gap <= _WIDEST_GAP, gap, 0).clip(DEFAULT_SPACING) / 2
            before = np.zeros(len(sections), bool)
            for by in np.arange(_APART, reach.max() + 2 * _APART, _APART):
                rows, here = by < reach + 2 * _APART, np.zeros(len(sections), bool)
                here[rows] = self._differ((ends + side * by * across[:, None])[rows], self.earlier)
                # One line alone may have met a stray cell.
                differs |= here & before
                before = here
        return differs

    def differ_past(self, sections: Table, start: float, stop: float) -> Array:
        """On each line's continuations, between two distances from its ends."""
        if self.earlier is None or not len(sections):
            return np.zeros(len(sections), bool)
        ends = self.ends(sections)
        past = np.stack([lengthened(ends, start), lengthened(ends, stop)], axis=2).reshape(-1, 2, 2)
        return np.asarray(self._differ(past, self.earlier).reshape(-1, 2).any(axis=1))

    def _differ(self, ends: Array, earlier: Dem) -> Array:
        then, now = self._along(earlier, ends), self._along(self.dem, ends)
        step = np.maximum(length(ends[:, 1] - ends[:, 0]) / (_SAMPLES - 1), 1e-9)[:, None]
        rise = np.ma.masked_invalid(now - then)
        rise = np.abs(rise - np.ma.median(rise, axis=1)[:, None]).filled(0)
        cells = errors_of(earlier.survey_cell), errors_of(self.dem.survey_cell)
        place, height, _ = np.hypot(*cells)
        # On a slope, an error of place is one of height.
        gradient = np.fmax(*(np.abs(np.gradient(z, axis=1)) / step for z in (then, now)))
        is_over = rise > height + np.nan_to_num(gradient) * place / 2
        return np.asarray((is_over * step).sum(axis=1) >= _SHORTEST)

    def misfit(self, sections: Table) -> Array:
        """Without the earlier DEM: the new one against the little that each row records."""
        ends, ground = self.ends(sections), DemGround(self.dem, self.frame)
        place, height, _ = joint_errors(sections, self.dem)
        z = ground.heights(ends)
        rise = z - np.column_stack([sections.numbers(f.TOE_Z), sections.numbers(f.CREST_Z)])
        rounded = most_rounded(float(np.nanmax([self.dem.cell, *sections.numbers(f.CELL)])))
        differs = np.abs(rise[:, 1] - rise[:, 0]) > rounded
        level = ground_levels(sections, self.dem, self.frame.context) - sections.numbers(GROUND_Z)
        differs |= np.abs(level - rise.mean(axis=1)) > height + rounded / 4
        # A face that was cut back leaves level ground inside its old toe.
        inward = unit(ends[:, 1] - ends[:, 0])[:, None] * np.array([[1], [-1]])
        inside = ground.heights(ends + inward * 2 * place[:, None, None])
        is_level = (np.abs(inside - z) < 2 * place[:, None] * tan(_LEVEL)).any(axis=1)
        is_known_same = (np.abs(level[:, None] - rise) <= height[:, None] / 2).all(axis=1)
        return np.asarray(differs | (is_level & ~is_known_same & (sections.numbers(f.STEPS) > 0)))

    def goes_on(self, sections: Table, beyond: float) -> Array:
        """Whether the new ground is steep for so far past each toe and crest, shape (n, 2)."""
        ends, ground = self.ends(sections), DemGround(self.dem, self.frame)
        rise = (ground.heights(lengthened(ends, beyond)) - ground.heights(ends)) * np.array([-1, 1])
        return np.asarray(rise >= beyond * tan(STEEP_ANGLE))

    def _along(self, dem: Dem, ends: Array) -> Array:
        share = np.linspace(0, 1, _SAMPLES)[:, None]
        return DemGround(dem, self.frame).heights(ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * share)
