"""Sections through the cliffs round a building, and how far it stands from their limits."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, cross, dot, length, rotate, smallest_in_group, take, unit
from ..debris import Debris
from ..notice import tan
from ..terrain.lines import Lines
from ..terrain.profile import Ground, working_cell
from ..terrain.slopes import find_slopes
from ..zones.linking import stretches
from .rules import Ordinance

SEARCH_RADIUS, _BEYOND = 300.0, 100.0  # m
_HEADINGS = rotate(np.array([1.0, 0.0]), np.radians(np.arange(0, 360, 5)))
# Only a high cliff restricts land far away, so detail is needed in proportion to nearness.
_DETAIL = 0.05
_SEED_SLACK = 6.0  # degrees
_SPREAD = tan(8.0)
_SAME_WAY = np.cos(np.radians(60))
_SAME_FACE = 3.0  # m
_ARC = np.linspace(-1, 1, 33)


@dataclass(frozen=True)
class Limits:
    """For each side of each cliff, the point that the ordinance measures from, and how far.

    A side ends at `middle`, halfway up the face, and lies towards `outward` from there.
    """

    cliff: Array
    is_above: Array
    origin: Array
    distance: Array
    middle: Array
    outward: Array

    @classmethod
    def of(cls, toe: Array, crest: Array, below: Array, above: Array, rule: Ordinance) -> Limits:
        run, uphill = length(crest - toe), unit(crest - toe)
        origins = [
            crest if each else toe for each in (rule.below_from_crest, rule.above_from_crest)
        ]
        return cls(
            cliff=np.tile(np.arange(len(run)), 2),
            is_above=np.repeat([False, True], len(run)),
            origin=np.concatenate(origins),
            distance=np.append(
                below + run * rule.below_from_crest, above - run * rule.above_from_crest
            ),
            middle=np.tile((toe + crest) / 2, (2, 1)),
            outward=np.concatenate([-uphill, uphill]),
        )

    def applies_to(self, corners: Array) -> Array:
        """Whether any corner lies on each side."""
        beyond = dot(corners - self.middle[:, None], self.outward[:, None]) >= 0
        return np.asarray(beyond.any(axis=1) & np.isfinite(self.distance))

    def faces(self, corners: Array) -> Array:
        """Whether the corners lie in front of each side, and not off along the cliff."""
        offset, outward = corners - self.middle[:, None], self.outward[:, None]
        aside = cross(outward, offset)
        spread = _SPREAD * np.abs(dot(outward, offset)).max(axis=1) + 1
        return np.asarray((aside.min(axis=1) <= spread) & (aside.max(axis=1) >= -spread))

    def rings(self) -> Array:
        """The land within each limit: the part of a disc that lies on its side."""
        edge = dot(self.middle - self.origin, self.outward) / np.maximum(self.distance, 1e-9)
        angles = np.arccos(np.clip(edge, -0.999, 0.999))[:, None] * _ARC
        spokes = rotate(self.outward[:, None], angles) * self.distance[:, None, None]
        return np.asarray(self.origin[:, None] + spokes)


def same_cliff(first: int, toe: Array, crest: Array, levels: Array, centre: Array) -> Array:
    """The sections that measure the same face as the `first`, as seen from a building's `centre`.

    They face its way, share some of its `levels` (n, 2), and follow on from it without a gap.
    """
    from scipy.spatial import cKDTree

    uphill, middle = unit(crest - toe), (toe + crest) / 2
    shared = np.minimum(levels[:, 1], levels[first, 1]) - np.maximum(levels[:, 0], levels[first, 0])
    alike = (dot(uphill, uphill[first]) > _SAME_WAY) & ~(shared <= 0)
    rows = np.union1d(np.flatnonzero(alike), [first])
    # Sections are found farther apart the farther they are from the building.
    apart = _SAME_FACE + 6 * _DETAIL * length(middle[rows] - centre)
    near = cKDTree(middle[rows]).query_ball_point(middle[rows], apart)
    links = np.array([(a, b) for a, each in enumerate(near) for b in each])
    face = stretches(links, len(rows))
    return np.isin(np.arange(len(toe)), rows[face == face[rows == first]])


def sections_round(corners: Array, ground: Ground, rule: Ordinance) -> tuple[Array, float]:
    """Short lines straight up the steep ground, shape (n, 2, 2), and how far it is all known."""
    cell = working_cell(ground)
    radii = [0.0]
    while radii[-1] < SEARCH_RADIUS:
        radii.append(radii[-1] + max(cell, _DETAIL * radii[-1]) / 1.5)
    # Rays from the middle pass under the building; those from its corners meet a cliff squarely.
    outermost = corners[np.argmax(dot(corners, _HEADINGS[:, None]), axis=1)]
    starts = np.stack([np.broadcast_to(corners.mean(axis=0), outermost.shape), outermost])
    points = starts[:, :, None] + _HEADINGS[:, None] * np.array(radii)[:, None]
    reach = np.broadcast_to(np.maximum(cell, _DETAIL * np.array(radii)), points.shape[:-1])
    unknown = np.flatnonzero(np.isnan(ground.heights(points[1])).any(axis=0))
    known_to = radii[max(unknown[0] - 1, 0)] if len(unknown) else SEARCH_RADIUS
    gradient = np.nan_to_num(_gradient(points, reach, ground))
    steepness = np.pad(length(gradient), ((0, 0), (0, 0), (1, 1)))
    is_peak = (steepness[..., 1:-1] >= steepness[..., :-2]) & (
        steepness[..., 1:-1] > steepness[..., 2:]
    )
    seeds = is_peak & (steepness[..., 1:-1] > tan(rule.angle - _SEED_SLACK))
    points, reach, uphill = points[seeds], reach[seeds], unit(gradient[seeds])
    kept = _apart(points, reach)
    return _squared(points[kept], reach[kept], uphill[kept], ground, rule), float(known_to)


def _gradient(points: Array, reach: Array, ground: Ground) -> Array:
    steps = reach[..., None, None] * np.eye(2)
    ahead, behind = (ground.heights(points[..., None, :] + sign * steps) for sign in (1, -1))
    return np.asarray((ahead - behind) / (2 * reach[..., None]))


def _apart(points: Array, spacing: Array) -> Array:
    """One of the points in each square of about that spacing."""
    size = 2 ** np.round(np.log2(spacing))[:, None]
    keys = np.column_stack([size, points // size])
    return np.unique(keys, axis=0, return_index=True)[1] if len(keys) else np.zeros(0, np.intp)


def _squared(points: Array, reach: Array, uphill: Array, ground: Ground, rule: Ordinance) -> Array:
    """Each line is turned to the mean fall of the whole face that it finds, and repeats go."""

    def ends(rows: Array, heading: Array) -> Array:
        return np.stack([points[rows] + heading * s * reach[rows, None] for s in (-1, 1)], axis=1)

    if not len(points):
        return np.zeros((0, 2, 2))
    lines = Lines.straight(*ends(np.arange(len(points)), uphill).transpose(1, 0, 2))
    slopes, _ = find_slopes(lines, ground, Debris(), rule.measuring(gentler=True))
    highest = smallest_in_group(slopes.line, -slopes.height)
    highest = highest[(slopes.height[highest] > rule.height / 2) | slopes.crest_open[highest]]
    rows, share = slopes.line[highest], np.linspace(0.1, 0.9, 9)
    toe, crest = (lines.at(rows, s[highest]) for s in (slopes.toe_s, slopes.crest_s))
    face = toe[:, None] + (crest - toe)[:, None] * share[:, None]
    width = np.maximum(length(crest - toe) / 8, 2 * working_cell(ground))
    fall = np.nansum(_gradient(face, np.repeat(width[:, None], len(share), 1), ground), axis=1)
    heading = np.where(length(fall)[:, None] > 0, unit(fall), uphill[rows])
    # Of the seeds on one face, the lowest keeps its section closest to the toe that it found.
    order = np.argsort(length(points[rows] - toe))
    kept = order[_apart(toe[order], reach[rows][order])]
    return ends(rows[kept], heading[kept])


def cliffs_beyond(lines: Lines, ground: Ground, rule: Ordinance) -> tuple[Array, Array]:
    """Cliffs past a line's ends that restrict land on it: each one's line, and its middle."""
    line = np.tile(np.arange(len(lines)), 2)
    ends, outward = np.append(0 * lines.lengths, lines.lengths), np.repeat([-1, 1], len(lines))
    rays = Lines.straight(lines.at(line, ends), lines.at(line, ends + outward * _BEYOND))
    slopes, _ = find_slopes(rays, ground, Debris(), rule.measuring())
    below, above = rule.setbacks(slopes.height, slopes.run)
    reaches = slopes.toe_s <= np.where(slopes.crest_s > slopes.toe_s, below, above)
    slopes = take(slopes, reaches & rule.is_cliff(slopes.height, slopes.angle))
    return line[slopes.line], rays.at(slopes.line, (slopes.toe_s + slopes.crest_s) / 2)
