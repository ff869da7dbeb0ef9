"""One window of ground to the steep ribs of its toe lines, each knowing the next one beside it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ...arrays import (
    Array,
    concatenate,
    cross,
    dot,
    expand,
    groups,
    length,
    rotate,
    starts_group,
    take,
    turn,
)
from ...debris import Debris
from ...terrain.slopes import Rules
from .. import tuning
from ..leftovers import Probes, probes_of
from ..ribs import Ribs, abreast, evened, finder_on, is_marginal, measured, taper
from ..stretches import Piece, in_order
from .boundary import Boundary, boundary_of
from .extent import face_level
from .relief import FineGround, Relief, direction, pairs, places

_FAN = 16  # ribs from one place, at most


@dataclass(frozen=True)
class Window:
    """Where a relief lies: `corner` is its first working cell's (row, column) on the whole DEM.

    It answers for the toes in its own rows and columns from `first` to before `last`.
    """

    corner: list[int]
    first: list[int]
    last: list[int]
    # The first cell from the coordinates' origin, along the relief's axes; profiles are tied to it.
    origin: Array
    to_metres: Callable[[Array], Array]
    # For ends of shape (2, n), the cell of the survey there, which resampling may have hidden.
    survey_cells: Callable[[Array], Array]

    def owns(self, row: Array, column: Array, beyond: int = 0) -> Array:
        inside = [
            (place >= first - beyond) & (place < last + beyond)
            for place, first, last in zip((row, column), self.first, self.last)
        ]
        return np.asarray(inside[0] & inside[1])


def piece_of(relief: Relief, window: Window, rules: Rules, debris: Debris) -> tuple[Piece, bool]:
    """The window's steep ribs, and whether its rim is wide enough to hold them whole."""
    level = face_level(relief, rules, debris, window.corner)
    toes, ring = _toe_lines(relief, level, window)
    uphill, run = _ways_up(toes.at, relief, level)
    ribs = _ribs_from(pairs(toes.at), uphill, run, relief, window, rules, debris)
    owner, place, fans = _fans(pairs(toes.at), ribs, _next_in_ring(ring), rules)
    ribs = concatenate([ribs, _ribs_from(*fans, relief, window, rules, debris)])
    owner, place = np.append(np.arange(len(ring)), owner), np.append(0 * ring, place)
    order = np.lexsort((place, owner))
    ribs, toes, ring, place = (
        take(ribs, order),
        take(toes, owner[order]),
        ring[owner[order]],
        place[order],
    )
    is_steep = rules.passes(ribs.height, ribs.angle)
    rows = np.flatnonzero(is_steep & _is_lowest(ribs, toes, relief, level))
    ahead = _next_in_ring(ring[rows])
    following = np.where(abreast(ribs, rows, rows[ahead]), ahead, -1)
    is_tail, is_head = following < 0, ~np.isin(np.arange(len(rows)), following)
    after = _next_in_ring(ring)
    for is_end, beside in ((is_tail & ~is_head, after), (is_head & ~is_tail, np.argsort(after))):
        taper(ribs, rows[is_end], beside[rows[is_end]], rules)

    toes, place = take(toes, rows), place[rows]
    row, column = toes.row.astype(np.int64) + window.corner[0], toes.column + window.corner[1]
    number = (2 * ((row + 2**20) * 2**24 + column) + toes.down) * _FAN + place
    owned = window.owns(toes.row, toes.column)
    ribs = take(ribs, rows[owned])
    ends = places(np.stack([ribs.toe, ribs.crest]))
    at_rim = relief.near_rim(ends).any(axis=0)
    toe, crest = window.to_metres(ends)
    ribs = replace(ribs, toe=toe, crest=crest, truncated=ribs.truncated | at_rim)
    return Piece(ribs, number[owned], np.append(number, -1)[following[owned]]), not at_rim.any()


def probes_in(relief: Relief, window: Window, rules: Rules) -> Probes:
    row, column = (
        np.arange(max(first, 0) + (max(first, 0) + corner) % 2, min(last, size), 2)
        for first, last, corner, size in zip(
            window.first, window.last, window.corner, relief.grid.shape
        )
    )
    at, uphill = probes_of(relief, row, column, rules)
    here, above = window.to_metres(np.stack([at, at + 10 * uphill]))
    return Probes(here, ((above - here) / 10).astype(np.float32))


def _toe_lines(relief: Relief, level: Array, window: Window) -> tuple[Boundary, Array]:
    """Points where the edge of a face is its toe, in order along each ring of that edge."""
    grid, edge = relief.grid, boundary_of(relief.grid, level)
    walk, ring, _ = in_order(edge.following)
    edge = take(edge, walk)
    # On every other line of the whole DEM's grid, so that windows agree.
    line = np.where(edge.down, edge.column + window.corner[1], edge.row + window.corner[0])
    rows = np.flatnonzero(
        (line % 2 == 0) & window.owns(edge.row, edge.column, int(tuning.INFLUENCE / grid.cell))
    )
    at = edge.at[rows]
    nudge = grid.sample(at, relief.uphill)[0] * (grid.cell / 4)
    up, down, left, right = (grid.sample(at + nudge * k, level)[0] for k in (1, -1, 1j, -1j))
    # Where the edge runs straight up the slope, it is neither toe nor crest.
    rows = rows[up - down > 0.25 * np.abs(left - right)]
    return take(edge, rows), ring[rows]


def _ways_up(toe: Array, relief: Relief, level: Array) -> tuple[Array, Array]:
    """Square to the slope near each toe; and how far the face goes on, if that is not far."""
    near = relief.follow(level, toe, 1, tuning.NEAR_TOE)[0]
    run = np.abs(relief.follow(level, near, 1, 2 * tuning.NEAR_TOE)[0] - toe)
    chord = near - toe + relief.grid.sample(toe, relief.uphill)[0]
    return evened(pairs(toe), pairs(direction(chord)).astype(float), run), run


def _ribs_from(
    toe: Array,
    uphill: Array,
    run: Array,
    relief: Relief,
    window: Window,
    rules: Rules,
    debris: Debris,
) -> Ribs:
    start = toe - uphill * relief.grid.cell
    end = toe + uphill * np.maximum(run, 2 * relief.grid.cell)[:, None]
    is_graded = _is_at_the_limit(places(toe + uphill * run[:, None] / 2), relief, rules)
    cells = np.maximum(window.survey_cells(places(np.stack([start, end]))), relief.fine_grid.cell)
    start, end = start + window.origin, end + window.origin
    ribs = Ribs.of_no_height(start, end)
    for rows in groups(cells):
        ground = FineGround(relief, float(cells[rows[0]]), window.origin)
        found = measured(start[rows], end[rows], finder_on(ground, debris), rules)
        ribs.put(rows, found)
        # Smoothing must not take a slope of just 5 m or 30° under the limit.
        just_fails = is_marginal(found, rules) & ~rules.passes(found.height, found.angle)
        rows = rows[just_fails | is_graded[rows]]
        find = finder_on(replace(ground, is_raw=True), debris)
        ribs.put(rows, measured(start[rows], end[rows], find, rules))
    return replace(ribs, toe=ribs.toe - window.origin, crest=ribs.crest - window.origin)


def _is_at_the_limit(at: Array, relief: Relief, rules: Rules) -> Array:
    """Smooth ground of just the limiting angle, as on a graded bank."""
    fine, raw = relief.fine_grid.sample(at, relief.fine, relief.raw)
    angle = np.degrees(np.arctan(relief.grid.sample(at, relief.steepness)[0]))
    is_smooth = np.abs(fine - raw) < tuning.ROUGHNESS / 20
    return np.asarray(is_smooth & (np.abs(angle - rules.least_angle) < tuning.MARGINAL))


def _fans(
    toe: Array, ribs: Ribs, ahead: Array, rules: Rules
) -> tuple[Array, Array, tuple[Array, Array, Array]]:
    """More lines between neighbours that spread out into a hollow, whose head they would miss.

    Each has the row that it follows and its place after that; then their starts, ways up and runs.
    """
    uphill, run, is_steep = ribs.uphill, ribs.run, rules.passes(ribs.height, ribs.angle)
    spread = turn(uphill, uphill[ahead])
    gap = (
        spread
        * np.maximum(run, run[ahead])
        * np.sign(cross(uphill + uphill[ahead], toe[ahead] - toe))
    )
    is_fan = is_steep & is_steep[ahead] & (length(toe[ahead] - toe) <= tuning.WIDEST_SLIT)
    counts = np.clip(gap // tuning.WIDEST_SLIT * is_fan, 0, _FAN - 1).astype(np.intp)
    row, place = expand(counts)
    share = (place + 1) / (counts[row] + 1)
    start = toe[row] + (toe[ahead] - toe)[row] * share[:, None]
    return (
        row,
        place + 1,
        (start, rotate(uphill[row], spread[row] * share), np.minimum(run, run[ahead])[row]),
    )


def _is_lowest(ribs: Ribs, toes: Boundary, relief: Relief, level: Array) -> Array:
    """A slope belongs to the lowest toe line on it, where its steps are faces of their own."""
    below = dot(pairs(toes.at) - ribs.toe, ribs.uphill)
    rows = np.flatnonzero(below > tuning.WIDEST_SLIT)
    along = (below[rows] - 2 * relief.grid.cell) * np.linspace(0, 1, 8)[:, None]
    between = places(ribs.toe[rows] + ribs.uphill[rows] * along[..., None])
    is_lowest = np.ones(len(ribs), bool)
    is_lowest[rows] = (relief.grid.sample(between, level)[0] > 0).mean(axis=0) < 0.25
    return is_lowest & (length(ribs.crest - ribs.toe) > below)


def _next_in_ring(ring: Array) -> Array:
    first = starts_group(ring)
    ahead = np.arange(1, len(ring) + 1)
    ahead[np.roll(first, -1)] = np.flatnonzero(first)
    return ahead
