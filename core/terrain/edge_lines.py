"""Where sections cross toe lines and crest lines, and which crossing each end takes."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, concatenate, cross, dot, expand, length, smallest_in_group, take, unit
from ..debris import Debris
from ..zones.crossings import nearby_pairs
from .bounds import LEAST_OVERLAP, LEEWAY
from .lines import Lines
from .profile import Ground
from .slopes import Rules, find_slopes

# A section is extended this far to meet a line.
FARTHEST_LINE = 50.0
# A line that stops or turns on a section still meets it.
TOUCH = 0.05
# Heights this far to either side of a crossing show which way its slope faces.
_ASIDE = np.array([2.0, 5.0, 10.0])
# A smaller difference in height says nothing of which way is uphill.
_LEVEL = 1.0
_FEW_PAIRS = 2000  # which are quicker to try than to look up


@dataclass(frozen=True)
class EdgeSegments:
    """`end` is 0 for a toe and 1 for a crest. `z`, shape (n, 2), is NaN without a survey.

    `site` is −1 where a segment belongs to no site.
    """

    first: Array
    last: Array
    z: Array
    end: Array
    site: Array
    is_given: Array


@dataclass(frozen=True)
class Crossings:
    """`is_own` are with the lines of the section's own site."""

    line: Array
    along: Array
    z: Array
    end: Array
    is_own: Array
    is_given: Array


def crossings_of(lines: Lines, site: Array, edges: EdgeSegments) -> Crossings:
    """A site's line binds the sections of that site, and those of none."""
    line, first, last, before = _segments(lines, FARTHEST_LINE)
    low, high = np.minimum(first, last).min(axis=0), np.maximum(first, last).max(axis=0)
    is_near = np.maximum(edges.first, edges.last) >= low - TOUCH
    is_near &= np.minimum(edges.first, edges.last) <= high + TOUCH
    edges = take(edges, is_near.all(axis=1))
    is_edge = np.arange(len(line) + len(edges.end)) >= len(line)
    if len(line) * len(edges.end) <= _FEW_PAIRS:
        a, b = np.indices((len(line), len(edges.end))).reshape(2, -1)
    else:
        starts, ends = np.vstack([first, edges.first]), np.vstack([last, edges.last])
        a, b = np.sort(nearby_pairs(starts, ends, is_edge), axis=1).T
        a, b = a[~is_edge[a]], b[~is_edge[a]] - len(line)
    edges, own = take(edges, b), site[line[a]]
    ahead, aside, apart = last[a] - first[a], edges.last - edges.first, edges.first - first[a]
    with np.errstate(all="ignore"):
        sine = cross(unit(ahead), unit(aside))
        on_section, on_edge = cross(apart, unit(aside)) / sine, cross(apart, unit(ahead)) / sine
        meets = np.abs(on_section - length(ahead) / 2) <= length(ahead) / 2 + 1e-6
        meets &= np.abs(on_edge - length(aside) / 2) <= length(aside) / 2 + TOUCH
        z = edges.z[:, 0] + np.clip(on_edge / length(aside), 0, 1) * np.diff(edges.z)[:, 0]
    is_own = (edges.site >= 0) & (edges.site == own)
    found = Crossings(line[a], before[a] + on_section, z, edges.end, is_own, edges.is_given)
    return take(found, meets & (is_own | (edges.site < 0) | (own < 0)))


def place_on(lines: Lines, points: Array) -> Array:
    """The distance along each line of its point; NaN if that lies beside it."""
    line, first, last, before = _segments(lines, FARTHEST_LINE)
    heading, offset = unit(last - first), points[line] - first
    along = np.clip(dot(offset, heading), 0, length(last - first))
    gap = np.nan_to_num(length(offset - heading * along[:, None]), nan=np.inf)
    nearest = smallest_in_group(line, gap)
    return np.where(gap[nearest] <= TOUCH, (before + along)[nearest], np.nan)


def chosen_crossings(
    crossings: Crossings, lines: Lines, uphill: Array, ground: Ground | None, rules: Rules
) -> tuple[Crossings, Array]:
    """At most one for each end, the nearest to it, and which lines run downhill.

    `uphill` is 1 or −1 where the way of a line is settled. Distances count from the lower end.
    """
    if (uphill > 0).all():
        return _nearest(crossings, lines, ground, rules), uphill < 0
    options, costs = [], []
    for way in (1, -1):
        turned = np.full(len(lines), way < 0)
        along = crossings.along if way > 0 else lines.lengths[crossings.line] - crossings.along
        possible = take(replace(crossings, along=along), uphill[crossings.line] != -way)
        options.append(_nearest(possible, lines.reversed(turned), ground, rules))
        cost = np.full((2, len(lines)), 2 * FARTHEST_LINE)
        cost[options[-1].end, options[-1].line] = np.minimum(
            _from_own_end(options[-1], lines), FARTHEST_LINE
        )
        costs.append(cost.sum(axis=0))
    downhill = costs[1] < costs[0]
    if ground is not None:
        # The ground decides, unless only the other way meets a line, as over a ridge.
        rise = ground.heights(lines.end) - ground.heights(lines.start)
        meets = np.array(costs) < 4 * FARTHEST_LINE
        downhill = np.where((np.abs(rise) > _LEVEL) & meets.all(axis=0), rise < 0, downhill)
    downhill = np.where(uphill == 0, downhill, uphill < 0)
    forwards, backwards = options
    picked = take(forwards, ~downhill[forwards.line]), take(backwards, downhill[backwards.line])
    return concatenate(picked), downhill


def _segments(lines: Lines, beyond: float) -> tuple[Array, Array, Array, Array]:
    """Each one's line, two ends and distance along the line, which is extended at both ends."""
    line, place = expand(lines.counts - 1)
    first, last = (lines.points[lines.first[line] + place + step] for step in (0, 1))
    before = np.cumsum(length(last - first)) - length(last - first)
    before -= before[place == 0][line]
    back, on = beyond * (place == 0), beyond * (place == lines.counts[line] - 2)
    heading = unit(last - first)
    return line, first - heading * back[:, None], last + heading * on[:, None], before - back


def _from_own_end(crossings: Crossings, lines: Lines) -> Array:
    return np.abs(crossings.along - crossings.end * lines.lengths[crossings.line])


def _nearest(crossings: Crossings, lines: Lines, ground: Ground | None, rules: Rules) -> Crossings:
    """For lines that run uphill."""
    along, is_crest = crossings.along, crossings.end > 0
    past_other_end = np.where(is_crest, along <= 0, along >= lines.lengths[crossings.line])
    crossings = take(crossings, crossings.is_own | ~past_other_end)
    if ground is not None and len(crossings.line):
        is_close = crossings.is_own & (_from_own_end(crossings, lines) <= LEEWAY)
        if not is_close.all():
            crossings = take(crossings, is_close | ~_faces_away(crossings, lines, ground))
    keys = 2 * crossings.line + crossings.end
    crossings = take(crossings, smallest_in_group(keys, _from_own_end(crossings, lines)))
    if ground is None:
        return crossings
    return take(crossings, ~_is_of_another_slope(crossings, lines, ground, rules))


def _faces_away(crossings: Crossings, lines: Lines, ground: Ground) -> Array:
    """As the toe across a valley does, or the crest beyond a ridge."""
    inward = np.where(crossings.end > 0, -1.0, 1.0)[:, None]
    along = crossings.along[:, None] + inward * np.concatenate([[0], _ASIDE, -_ASIDE])
    z = inward * ground.heights(
        lines.at(np.broadcast_to(crossings.line[:, None], along.shape), along)
    )
    inside, outside = (z[:, 1:] - z[:, :1]).reshape(len(z), 2, -1).mean(axis=2).T
    return np.asarray(outside > _LEVEL + 2 * np.maximum(inside, 0))


def _is_of_another_slope(crossings: Crossings, lines: Lines, ground: Ground, rules: Rules) -> Array:
    """Whether a whole steep slope lies between a section and the line that its extension meets."""
    own_end = crossings.end * lines.lengths[crossings.line]
    outside = (crossings.along - own_end) * (2 * crossings.end - 1)
    rows = np.flatnonzero((outside > LEAST_OVERLAP) & ~crossings.is_own)
    if not len(rows):
        return np.zeros(len(outside), bool)
    line = crossings.line[rows]
    gaps = Lines.straight(lines.at(line, crossings.along[rows]), lines.at(line, own_end[rows]))
    slopes, _ = find_slopes(gaps, ground, Debris(), rules)
    stops_short = np.maximum(slopes.toe_s, slopes.crest_s) < gaps.lengths[slopes.line]
    between = slopes.line[stops_short & rules.passes(slopes.height, slopes.angle)]
    return np.isin(np.arange(len(outside)), rows[between])
