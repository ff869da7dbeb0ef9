"""Whether the ground under stored sections has moved by more than the DEMs' error.

Only differences along one line count, so a constant shift of all heights is no change.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array, length, unit
from ...core.notice import tan
from ...core.zones.close_calls import errors_of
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
        ends = lengthened(self.ends(sections), beyond)
        then, now = self._along(self.earlier, ends), self._along(self.dem, ends)
        step = np.maximum(length(ends[:, 1] - ends[:, 0]) / (_SAMPLES - 1), 1e-9)[:, None]
        rise = np.ma.masked_invalid(now - then)
        rise = np.abs(rise - np.ma.median(rise, axis=1)[:, None]).filled(0)
        cells = errors_of(self.earlier.survey_cell), errors_of(self.dem.survey_cell)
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

    def _along(self, dem: Dem, ends: Array) -> Array:
        share = np.linspace(0, 1, _SAMPLES)[:, None]
        return DemGround(dem, self.frame).heights(ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * share)
