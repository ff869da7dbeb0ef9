"""The stage from section lines to one row per slope, with H and θu."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from .. import statuses as st
from ..arrays import Array, concatenate, length, smallest_in_group, take, unit
from ..debris import Debris
from ..notice import YELLOW_MOST, tan
from ..progress import Progress, silent
from ..remarks import Remarks
from .bounds import Bounds, heights_at
from .lines import Lines
from .profile import Ground, working_cell
from .slopes import Rules, Slopes, Steps, find_slopes

MAX_SECTION_LENGTH = 20_000.0
_MISFIT = 1.0  # m


@dataclass(frozen=True)
class Survey:
    """What a surveyor has settled, per line; it wins over the DEM.

    `fixed` lines run between toe and crest. The rest is NaN where not given; `end_z` is (n, 2).
    A line that is not fixed ends at its `bounds`, and runs uphill if it has any.
    """

    fixed: Array
    height: Array
    end_z: Array
    angle: Array
    bounds: Bounds | None = None

    def take(self, rows: Array) -> Survey:
        return replace(take(self, rows), bounds=self.bounds and take(self.bounds, rows))

    @classmethod
    def nothing(cls, count: int) -> Survey:
        unknown = np.full(count, np.nan)
        return cls(np.zeros(count, bool), unknown, np.full((count, 2), np.nan), unknown)


@dataclass(frozen=True)
class Measured:
    """One row per slope. A line with no slope keeps one row, with its own ends and `found` off."""

    line: Array
    found: Array
    toe: Array
    crest: Array
    height_m: Array
    angle_deg: Array
    toe_z: Array
    crest_z: Array
    steps: Array
    recovered: Array


def measure(
    lines: Lines,
    ground: Ground | None,
    debris: Debris,
    rules: Rules,
    survey: Survey,
    progress: Progress = silent,
    settle: Callable[[Slopes], Slopes] = lambda slopes: slopes,
) -> tuple[Measured, Remarks]:
    """Measure every line. Without `ground`, all of them are taken as fixed.

    `settle` may correct the slopes' ends before they are judged.
    """
    surveyed, has_angle = ~np.isnan(survey.height), ~np.isnan(survey.angle)
    unknown = np.zeros(len(lines))
    parts = []
    as_drawn = np.ones(len(lines), bool)
    if ground is not None:
        free = np.flatnonzero(~survey.fixed)
        slopes, unknown[free] = find_slopes(
            lines.select(free),
            ground,
            take(debris, free),
            rules,
            progress,
            survey.take(free).bounds,
        )
        parts.append(_worth_a_row(settle(replace(slopes, line=free[slopes.line])), lines, rules))
        as_drawn[parts[-1].line] = False
    from_ends = survey.fixed | surveyed | has_angle | (ground is None)
    parts.append(settle(_between_ends(lines, ground, survey, np.flatnonzero(as_drawn), from_ends)))
    slopes = concatenate(parts)
    slopes = take(slopes, np.lexsort((slopes.toe_z, slopes.line)))
    line = slopes.line

    height = slopes.height.copy()
    main = smallest_in_group(line, -np.nan_to_num(height))
    height[main[surveyed]] = survey.height[surveyed]
    toe, crest = lines.at(line, slopes.toe_s), lines.at(line, slopes.crest_s)
    run, given_angle = length(crest - toe), np.full(len(line), np.nan)
    given_angle[main] = survey.angle
    if ground is None:
        height = np.where(np.isnan(height), run * tan(given_angle), height)
    angle = np.where(
        np.isnan(given_angle * height), np.degrees(np.arctan2(height, run)), given_angle
    )
    # Later stages read these rounded figures, so that a row can be recomputed from itself.
    height, angle = np.round(height, 2), np.round(angle, 2)

    steep, truncated = rules.passes(height, angle), slopes.toe_open | slopes.crest_open
    unmeasured = from_ends[line] & np.isnan(height)
    off_dem = ~truncated & ~steep & (unknown[line] > 0) & ~surveyed[line]
    found = steep | truncated
    bounds = take(survey.bounds or Bounds.free(len(lines)), line)
    along, span = np.stack([slopes.toe_s, slopes.crest_s]), bounds.span(lines.lengths[line])
    beyond = (
        (along < np.minimum(span[0], 0) - 1)
        | (along > np.maximum(span[1], lines.lengths[line]) + 1)
    ).any(axis=0)
    remarks = {
        st.INVALID_HEIGHT: unmeasured & (ground is None),
        st.OFF_DEM: off_dem | (unmeasured & (ground is not None)),
        st.BORDERLINE: steep & rules.is_borderline,
        st.TRUNCATED: truncated,
        st.SURVEY_MISFIT: found & (height > (run + _MISFIT) * tan(given_angle)),
        st.NOT_STEEP: ~found & ~off_dem & ~unmeasured,
        st.PARTLY_OFF_DEM: steep & ~truncated & (unknown[line] > 0),
        st.EXTENDED: found & beyond,
        st.JOINED: found & (slopes.step_count > 1),
        st.GOES_ON_BENEATH: found & slopes.beneath,
        st.GOES_ON_ABOVE: slopes.above,
        st.SLOPE_LEFT_OUT: slopes.left_out,
    }
    is_bound = bounds.is_bound[:, None]
    start = np.where(is_bound, lines.at(line, span[0]), lines.start[line])
    end = np.where(is_bound, lines.at(line, span[1]), lines.end[line])
    # From a toe line on level ground nothing rises, which is no fault in the input.
    is_level = (height <= 0) & ~from_ends[line] & ~found
    height[off_dem | is_level] = angle[off_dem | is_level] = np.nan
    measured = Measured(
        line=line,
        found=found,
        toe=np.where(found[:, None], toe, start),
        crest=np.where(found[:, None], crest, end),
        height_m=height,
        angle_deg=angle,
        toe_z=np.where(found, np.round(slopes.toe_z, 2), np.nan),
        crest_z=np.where(found, np.round(slopes.crest_z, 2), np.nan),
        steps=np.where(found, slopes.step_count, np.nan),
        recovered=slopes.recovered,
    )
    return measured, remarks


def distance_to_rise(toe: Array, crest: Array, ground: Ground, rise: float) -> Array:
    """How far from the toe the ground has risen again by `rise`; NaN if not within yellow."""
    distance = np.arange(0, YELLOW_MOST, working_cell(ground) / 2)
    z = ground.heights(toe[:, None] + unit(toe - crest)[:, None] * distance[:, None])
    risen = z - np.fmin.accumulate(z, axis=1) >= rise
    return np.where(risen.any(axis=1), distance[risen.argmax(axis=1)], np.nan)


def _worth_a_row(slopes: Slopes, lines: Lines, rules: Rules) -> Slopes:
    """Steep and unfinished slopes; on a line that has neither, its highest step."""
    chord = length(lines.at(slopes.line, slopes.crest_s) - lines.at(slopes.line, slopes.toe_s))
    keep = rules.passes(slopes.height, np.degrees(np.arctan2(slopes.height, chord)))
    keep |= slopes.toe_open | slopes.crest_open
    highest = smallest_in_group(slopes.line, -slopes.height)
    keep[highest[~np.isin(slopes.line[highest], slopes.line[keep])]] = True
    return take(slopes, keep)


def _between_ends(
    lines: Lines, ground: Ground | None, survey: Survey, rows: Array, wanted: Array
) -> Slopes:
    """The slope from each line's lower end to its higher; its first point, if they are unknown."""
    z = np.where(wanted[rows, None], survey.end_z[rows], np.nan)
    if ground is not None and wanted[rows].any():
        z[wanted[rows]] = _end_heights(lines.select(rows[wanted[rows]]), ground)
    backwards = z[:, 0] > z[:, 1]
    whole = lines.lengths[rows]
    return Slopes.plain(rows, whole * backwards, whole * ~backwards, z.min(axis=1), z.max(axis=1))


def _end_heights(lines: Lines, ground: Ground) -> Array:
    steps, _ = find_slopes(lines, ground, Debris(), Rules(Steps.SEPARATE))
    return heights_at(lines.lengths * np.array([[0], [1]]), lines, ground, steps).T
