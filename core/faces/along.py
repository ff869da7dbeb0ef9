"""The ribs that rise from a user's toe line."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, cross, dot, length, rotate, smallest_in_group, take, turn, unit
from ..notice import tan
from ..terrain.fall_line import steepest_direction
from ..terrain.lines import Lines
from ..terrain.profile import Ground, working_cell
from ..terrain.slopes import Bounds, Rules, Steps
from . import tuning
from .ribs import Finder, Ribs, abreast, evened, measured, taper
from .stretches import Stretches, in_order

_CLIMBING = 0.8  # of a steep slope's least angle and height


@dataclass(frozen=True)
class Stations:
    """Points along one toe line, each with the way up the slope, square to the line.

    `side` is 1 if the slope is on the line's left, and −1 if on its right.
    """

    at: Array
    uphill: Array
    along: Array
    is_bend: Array
    side: float
    closed: bool


def stations_of(lines: Lines, line: int, ground: Ground, is_exact: bool) -> Stations:
    whole = float(lines.lengths[line])
    closed = bool(length(lines.end[line] - lines.start[line]) < 0.01)

    def around(along: Array, arm: float) -> list[Array]:
        places = ((along + by) % whole if closed else along + by for by in (-arm, 0, arm))
        return [lines.at(np.full(len(along), line), each) for each in places]

    corners = np.cumsum(length(np.diff(lines.vertices(line), axis=0)))[:-1]
    behind, bend, ahead = around(corners, tuning.ARM)
    is_bend = np.abs(turn(bend - behind, ahead - bend)) > tuning.BEND
    bends = corners[is_bend & (np.diff(corners, prepend=-tuning.ARM) >= tuning.ARM)]
    marks = np.unique(np.concatenate([[0, whole], corners if is_exact else bends]))
    counts = np.append(0, np.cumsum(np.ceil(np.diff(marks) / (tuning.RIB_STEP / tuning.STATIONS))))
    along = np.interp(np.arange(counts[-1] + (not closed)), counts, marks)
    behind, at, ahead = around(along, min(tuning.ARM, whole / 4))
    heading = np.where(length(ahead - behind)[:, None] > 1e-6, ahead - behind, [1.0, 0.0])
    left = rotate(unit(heading), np.pi / 2)
    # The slope is on the side where the ground is higher. Nearer ground counts for more.
    cell = max(working_cell(ground), tuning.WORKING_CELL)
    distance = np.geomspace(cell, tuning.MEANT + 2 * cell, 8)
    offsets = left[::2, None] * distance[:, None] * np.array([0, 1, -1])[:, None, None, None]
    here, on_left, on_right = ground.heights(at[::2, None] + offsets)
    vote = (np.nan_to_num(on_left - here) - np.nan_to_num(on_right - here)) / distance
    side = 1.0 if vote.sum() >= 0 else -1.0
    return Stations(at, left * side, along, np.isin(along, bends), side, closed)


def climbs(stations: Stations, ground: Ground, rules: Rules) -> bool:
    """Whether the line goes up a slope, as a section does, and not along its foot."""
    at, aside = stations.at, stations.uphill * tuning.ARM / 2
    here, above, below = ground.heights(np.stack([at, at + aside, at - aside]))
    rise, run = np.nan_to_num(np.diff(here)), np.diff(stations.along)
    across = np.nan_to_num(np.abs(above - below))[1:] / tuning.ARM * run
    steep = np.abs(rise) > run * tan(_CLIMBING * rules.least_angle)
    is_high = abs(rise[steep].sum()) > _CLIMBING * rules.least_height
    return bool(is_high and np.abs(rise).sum() > 2 * across.sum())


def ribs_along(
    stations: Stations, ground: Ground, find: Finder, rules: Rules, is_exact: bool
) -> tuple[Stretches, Array]:
    """In the direction of the line; and the station of each."""
    at = stations.at
    uphill = evened(at, steepest_direction(at, stations.uphill, ground), np.full(len(at), np.inf))
    for _ in range(2):
        ribs = _rising(at, uphill, find, rules, is_exact)
        is_steep = rules.passes(ribs.height, ribs.angle)
        uphill = np.where(is_steep[:, None], _square_to_slope(ribs, ground), uphill)
        uphill = evened(np.where(is_steep[:, None], ribs.toe, at), uphill, ribs.run)
    ribs = _rising(at, uphill, find, rules, is_exact)
    rows = _advancing(ribs, np.flatnonzero(rules.passes(ribs.height, ribs.angle)), stations)
    ahead = np.roll(np.arange(len(rows)), -1)
    is_beside = abreast(ribs, rows, rows[ahead]) & ((ahead > 0) | stations.closed)
    following = np.where(is_beside, ahead, -1)
    is_tail, is_head = following < 0, ~np.isin(np.arange(len(rows)), following)
    for is_end, way in ((is_tail & ~is_head, 1), (is_head & ~is_tail, -1)):
        taper(ribs, rows[is_end], np.clip(rows[is_end] + way, 0, len(at) - 1), rules)
    order, stretch, closed = in_order(following)
    dense = Stretches(take(ribs, rows[order]), stretch, closed)
    is_face = dense.total(dense.widths) >= min(tuning.SHORTEST, stations.along[-1] / 2)
    return dense.thinned(is_face), rows[order][is_face]


def _rising(at: Array, uphill: Array, find: Finder, rules: Rules, is_exact: bool) -> Ribs:
    """The slope that rises from each point, or from the toe that it means."""
    toe = np.zeros(len(at)) if is_exact else _toes_meant(at, uphill, find, rules)
    start, exact = at + uphill * np.nan_to_num(toe)[:, None], np.full(len(at), is_exact)
    bounds = Bounds(np.zeros(len(at)), np.full(len(at), np.nan), exact, np.zeros(len(at), bool))
    end = start + uphill * (tuning.MEANT if is_exact else tuning.ARM)
    ribs = measured(start, end, find, rules, bounds)
    ribs.toe_cut[:] = True
    ribs.crest_z[np.isnan(toe)] = ribs.toe_z[np.isnan(toe)]
    return ribs


def _toes_meant(at: Array, uphill: Array, find: Finder, rules: Rules) -> Array:
    """How far ahead lies the nearest foot of a step from which a steep slope rises; else NaN.

    A point that is high up on a slope, with no such foot near, is the toe itself.
    """
    from scipy.ndimage import median_filter

    reach, result = tuning.MEANT, np.full(len(at), np.nan)
    lines = Lines.straight(at - uphill * reach, at + uphill * (reach + tuning.ARM))
    steps, slopes = (
        take(found, found.crest_s > found.toe_s)
        for found in (
            find(lines, each, None) for each in (replace(rules, steps=Steps.SEPARATE), rules)
        )
    )
    if not len(slopes.line):
        return result
    key = np.searchsorted(slopes.line * 1e5 + slopes.toe_s, steps.line * 1e5 + steps.toe_s + 1)
    whole = take(slopes, np.maximum(key - 1, 0))
    rising = replace(steps, crest_s=whole.crest_s, crest_z=whole.crest_z)
    is_steep = rules.passes(rising.height, rising.angle) & (whole.line == steps.line)
    is_steep |= rules.passes(steps.height, steps.angle)
    ahead, top = steps.toe_s - reach, steps.crest_s - reach
    is_on = (ahead < 0) & (top > 0)
    is_near = is_steep & (is_on | (np.abs(ahead) < reach - 1))
    rises = is_near & (top > -tuning.RIB_STEP)
    rows = np.flatnonzero(is_near & np.isin(steps.line, steps.line[rises]))
    # A line that is some way up a step still means the foot of that step.
    away = np.minimum(np.abs(ahead), reach) / np.where(is_on, 4, 1) + reach * ~rises
    station, ahead, away = steps.line[rows], ahead[rows], away[rows]
    nearest = smallest_in_group(station, away)
    # Where two feet are about as near, the toe keeps to the one that its neighbours have.
    usual, count = np.zeros(len(at)), int(tuning.NARROW_PATCH / tuning.RIB_STEP * tuning.STATIONS)
    ahead = np.where(ahead > 1 - reach, ahead, 0)
    usual[station[nearest]] = median_filter(ahead[nearest], 2 * count + 1, mode="mirror")
    rows = smallest_in_group(station, np.abs(ahead - usual[station]))
    result[station[rows]] = ahead[rows]
    return result


def _square_to_slope(ribs: Ribs, ground: Ground) -> Array:
    """The mean way up over the first part of each rib."""
    gauge, uphill = max(working_cell(ground), tuning.NEAR_SCALE), ribs.uphill
    near = np.minimum(ribs.run, tuning.NEAR_TOE)
    line = ribs.toe + uphill * (near * np.linspace(0.1, 0.9, 7)[:, None])[..., None]
    aside = rotate(uphill, np.pi / 2) * gauge
    left, right = ground.heights(np.stack([line + aside, line - aside]))
    across = np.nan_to_num(left - right).mean(axis=0) / (2 * gauge)
    along = np.fmax((left + right)[-1] - (left + right)[0], 0) / (1.6 * np.maximum(near, 1))
    return rotate(uphill, np.arctan2(across, np.maximum(along, 0.5)))


def _advancing(ribs: Ribs, rows: Array, stations: Stations) -> Array:
    """Without the ribs that fall behind an earlier one, as where the line zigzags up the slope."""
    kept: list[int] = []
    toe, uphill = ribs.toe, ribs.uphill
    for row in rows.tolist():
        if kept and stations.along[row] - stations.along[kept[-1]] < tuning.MEANT:
            last = kept[-1]
            is_behind = cross(toe[row] - toe[last], uphill[last]) * stations.side <= 0
            is_last = row == len(toe) - 1 or stations.is_bend[row]
            if is_behind and dot(uphill[row], uphill[last]) > 0.9 and not is_last:
                continue
        kept.append(row)
    return np.array(kept, np.intp)
