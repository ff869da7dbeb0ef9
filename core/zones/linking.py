"""Which slopes are neighbours, so that the zone between them is drawn."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import (
    Array,
    cross,
    crossing,
    dot,
    expand,
    length,
    middles,
    smallest_in_group,
    starts_group,
    unit,
)

DEFAULT_MAX_GAP = 50.0
# Cosines of the widest angle between neighbours: named in order, or found by position.
_ORDERED_FACING = -0.55
_FOUND_FACING = -0.05
_RING_GAP = 1.5


@dataclass(frozen=True)
class Layout:
    """Where the rows lie. Codes are whole numbers, with −1 for "not given".

    Rows that are not `zoned` part their neighbours. `group` is a site, or one toe line of it;
    `order` ranks the sections; `line` is shared by the slopes that were found on one line.
    """

    toe: Array
    crest: Array
    toe_z: Array
    crest_z: Array
    zoned: Array
    named: Array
    group: Array
    order: Array
    line: Array

    @property
    def middle(self) -> Array:
        return np.asarray((self.toe + self.crest) / 2)

    @property
    def uphill(self) -> Array:
        return unit(self.crest - self.toe)


def link_slopes(layout: Layout, max_gap: float = DEFAULT_MAX_GAP) -> Array:
    """The pairs of rows, shape (n, 2), between which a zone is drawn.

    Lines are neighbours by their numbers, if each in the group has its own; otherwise a line's
    neighbours are the nearest on either side. On two such lines, the slopes that face the same way
    and overlap in height are paired. No link passes a line without a steep slope. `max_gap` (m)
    parts only sections that have no site name. How neighbours are found is our choice.

    Toes and crests are (rows, 2), in metres east and north. Four bare lines on one bank, out of
    order, and the last of them too far off:

    >>> toe = np.array([[0.0, 0], [40, 0], [20, 0], [100, 0]])
    >>> z, yes, no_code = np.zeros(4), np.ones(4, bool), np.full(4, -1)
    >>> layout = Layout(toe, toe + [0, 12], z, z + 12, yes, ~yes, no_code, no_code, no_code)
    >>> link_slopes(layout).tolist()
    [[0, 2], [1, 2]]
    """
    station = _stations(layout)
    in_order = _is_ordered(layout, station)
    by_order = _ordered_neighbours(layout, station, in_order)
    by_position = _nearest_neighbours(layout, station, ~in_order & layout.zoned, max_gap)
    links = np.concatenate(
        [
            _pair_slopes(layout, station, by_order, _ORDERED_FACING),
            _unobstructed(layout, _pair_slopes(layout, station, by_position, _FOUND_FACING)),
        ]
    )
    a, b = links.T
    return np.asarray(links[layout.named[a] | (gap_between(layout, a, b) <= max_gap)])


def gap_between(layout: Layout, a: Array, b: Array) -> Array:
    return np.minimum(*(length(ends[a] - ends[b]) for ends in (layout.toe, layout.crest)))


def _stations(layout: Layout) -> Array:
    """Number the section lines in order; the slopes on one line share a number."""
    alone = np.where((layout.line < 0) & (layout.order < 0), np.arange(len(layout.line)), 0)
    keys = np.stack([layout.group, layout.order, layout.line, alone])
    rows = np.lexsort(keys[::-1])
    station = np.empty(len(rows), np.intp)
    station[rows] = np.cumsum((np.diff(keys[:, rows], prepend=-2) != 0).any(axis=0)) - 1
    return station


def _first_rows(layout: Layout, station: Array) -> Array:
    """One row for each station: a zoned one, if it has any."""
    return smallest_in_group(station, ~layout.zoned)


def _is_ordered(layout: Layout, station: Array) -> Array:
    """Section numbers order a group only if every line has one, and one of its own."""
    rows = _first_rows(layout, station)
    group, order = layout.group[rows], layout.order[rows]
    doubtful = (order < 0) | ~(starts_group(group) | starts_group(order))
    placed = np.isfinite(layout.toe[rows, 0])
    return ~np.isin(layout.group, group[doubtful & placed])


def _ordered_neighbours(layout: Layout, station: Array, in_order: Array) -> Array:
    rows = _first_rows(layout, station)
    rows = rows[in_order[rows]]
    same = layout.group[rows[:-1]] == layout.group[rows[1:]]
    a, b = rows[:-1][same], rows[1:][same]
    pairs = np.stack([a, b], axis=1)
    if len(pairs):
        pairs = np.concatenate([pairs, _ring_closures(layout, a, b)])
    return np.asarray(station[pairs])


def _ring_closures(layout: Layout, a: Array, b: Array) -> Array:
    """Join a site's last section to its first if that one lies just ahead, as round a hill."""
    uphill = layout.uphill

    def sideways(start: Array, end: Array) -> Array:
        return cross(unit(uphill[start] + uphill[end]), layout.middle[end] - layout.middle[start])

    opens = np.flatnonzero(starts_group(layout.group[a]))
    first, last = a[opens], b[np.append(opens[1:], len(a)) - 1]
    both = layout.zoned[a] & layout.zoned[b]
    way = np.add.reduceat(np.where(both, sideways(a, b), 0.0), opens)
    widest = np.maximum.reduceat(np.where(both, length(layout.toe[a] - layout.toe[b]), 0.0), opens)
    near = length(layout.toe[last] - layout.toe[first]) <= _RING_GAP * widest
    closes = near & (sideways(last, first) * way > 0) & (np.diff(opens, append=len(a)) > 1)
    return np.stack([last[closes], first[closes]], axis=1)


def _nearest_neighbours(layout: Layout, station: Array, wanted: Array, max_gap: float) -> Array:
    """For each line, the nearest one on either side that has a slope facing the same way."""
    rows = np.flatnonzero(wanted)
    if len(rows) < 2:
        return np.zeros((0, 2), np.intp)
    uphill, middle = layout.uphill, layout.middle
    # Looking to the sides as well finds a neighbour beyond a crowd of sections on the other side.
    aside = (uphill[rows] @ np.array([[0.0, 1.0], [-1.0, 0.0]])) * max_gap * 0.6
    looks = [(layout.toe, 0, 8), (middle, 0, 8), (middle, aside, 3), (middle, -aside, 3)]
    found = np.hstack(
        [_nearest(layout, at[rows], rows, at[rows] + by, rows, k) for at, by, k in looks]
    )
    a, b = np.repeat(rows, found.shape[1]), found.ravel()
    apart = middle[b] - middle[a]
    side = np.sign(cross(uphill[a], apart))
    plausible = (
        (layout.group[a] == layout.group[b])
        & (station[a] != station[b])
        & (side == np.sign(cross(uphill[b], apart)))
        & (side != 0)
        & (dot(uphill[a], uphill[b]) > _FOUND_FACING)
        & _abreast(layout, a, b)
    )
    a, b, side = a[plausible], b[plausible], side[plausible]
    # A line across a ridge or valley has neighbours for each of its two faces.
    other_face = dot(uphill[a], uphill[_first_rows(layout, station)[station[a]]]) < 0
    distance = np.abs(cross(unit(uphill[a] + uphill[b]), middle[b] - middle[a]))
    distance += gap_between(layout, a, b)
    best = smallest_in_group(station[a] * 4 + other_face * 2 + (side > 0), distance)
    pairs = np.sort(np.stack([station[a[best]], station[b[best]]], axis=1), axis=1)
    return np.unique(pairs, axis=0) if len(pairs) else pairs


def _nearest(
    layout: Layout, points: Array, rows: Array, targets: Array, target_rows: Array, count: int
) -> Array:
    """The rows of the `count` points nearest to each target, preferring its own group."""
    from scipy.spatial import cKDTree

    tree = cKDTree(np.column_stack([points, layout.group[rows] * 1e7]))
    places = np.column_stack([targets, layout.group[target_rows] * 1e7])
    return np.asarray(rows[tree.query(places, list(range(1, min(count, len(rows)) + 1)))[1]])


def _plan_overlap(layout: Layout, a: Array, b: Array) -> tuple[Array, Array]:
    """How far two slopes overlap up the slope, and how far apart they stand across it."""
    uphill = layout.uphill
    up = unit(uphill[a] + uphill[b])
    top = np.minimum(dot(layout.crest[a], up), dot(layout.crest[b], up))
    bottom = np.maximum(dot(layout.toe[a], up), dot(layout.toe[b], up))
    return top - bottom, np.abs(cross(up, layout.middle[b] - layout.middle[a]))


def _overlaps(layout: Layout, a: Array, b: Array) -> Array:
    """In height where that is known and they are not far out of line, otherwise in plan."""
    top = np.minimum(layout.crest_z[a], layout.crest_z[b])
    shared = top - np.maximum(layout.toe_z[a], layout.toe_z[b])
    overlap, across = _plan_overlap(layout, a, b)
    return np.where(np.isnan(shared), overlap > 0, (shared > 1.0) & (overlap > -2 * across))


def _abreast(layout: Layout, a: Array, b: Array) -> Array:
    overlap, across = _plan_overlap(layout, a, b)
    return np.asarray(overlap > -across)


def _pair_slopes(layout: Layout, station: Array, neighbours: Array, facing: float) -> Array:
    """On neighbouring lines, pair the slopes that continue each other, step by step."""
    rows = np.flatnonzero(layout.zoned)
    rows = rows[np.argsort(station[rows], kind="stable")]
    count = np.bincount(station[rows], minlength=len(station))
    first = np.cumsum(count) - count
    left, right = neighbours.T
    pair, place = expand(count[left] * count[right])
    across = count[right][pair]
    a, b = rows[first[left][pair] + place // across], rows[first[right][pair] + place % across]
    only = (count[left] * count[right])[pair] == 1
    uphill = layout.uphill
    same_way = dot(uphill[a], uphill[b]) > np.where(only, facing, _FOUND_FACING)
    linked = same_way & _overlaps(layout, a, b)

    key_a, key_b = pair * len(station) + a, pair * len(station) + b
    unpaired = same_way & ~np.isin(key_a, key_a[linked]) & ~np.isin(key_b, key_b[linked])
    no_heights = np.isnan(layout.toe_z[a] + layout.toe_z[b])
    spare = np.flatnonzero(unpaired & (_abreast(layout, a, b) | (only & no_heights)))
    gap = gap_between(layout, a[spare], b[spare])
    mutual = np.intersect1d(
        smallest_in_group(key_a[spare], gap), smallest_in_group(key_b[spare], gap)
    )
    linked[spare[mutual]] = True
    return np.stack([a[linked], b[linked]], axis=1)


def _unobstructed(layout: Layout, links: Array) -> Array:
    """Drop the links that pass over a line on which no steep slope was found."""
    barriers = np.flatnonzero(~layout.zoned & np.isfinite(layout.toe[:, 0]))
    barriers = barriers[
        ~np.isin(layout.line[barriers], layout.line[layout.zoned & (layout.line >= 0)])
    ]
    if not len(barriers) or not len(links):
        return links
    drawn = layout.crest[barriers] - layout.toe[barriers]
    counts = np.clip(length(drawn) // 10, 1, 200).astype(np.intp)
    owner, share = middles(counts)
    marks = layout.toe[barriers][owner] + drawn[owner] * share
    a, b = layout.middle[links[:, 0]], layout.middle[links[:, 1]]
    near = _nearest(layout, marks, barriers[owner], (a + b) / 2, links[:, 0], 8)
    overhang = layout.uphill[near] * 10.0
    crossed, _ = crossing(
        a[:, None], b[:, None], layout.toe[near] - overhang, layout.crest[near] + overhang
    )
    crossed &= layout.group[near] == layout.group[links[:, :1]]
    return np.asarray(links[~crossed.any(axis=1)])


def stretches(links: Array, count: int) -> Array:
    """For each row, the number of its stretch of linked slopes, in the order of first rows."""
    if len(links) <= 16:  # as at each step of a drag, where building a graph takes longer
        first = np.arange(count)
        for a, b in links.tolist():
            first[first == max(first[a], first[b])] = min(first[a], first[b])
        return np.asarray(np.cumsum(first == np.arange(count))[first] - 1)
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    graph = coo_matrix((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def walking_order(layout: Layout, links: Array) -> Array:
    """A rank for each row's line that runs along its site: as given, or else along the links."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import depth_first_order, dijkstra

    station = _stations(layout)
    in_order = _is_ordered(layout, station)
    if in_order.all():
        return station
    count, pairs = station.max() + 1, station[links]
    graph = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count)).tocsr()
    stretch = stretches(pairs, count)
    # The line farthest from any other is an end; a ring is opened there.
    starts = smallest_in_group(stretch, np.arange(count))
    ends = smallest_in_group(stretch, -dijkstra(graph, False, starts, min_only=True))
    walked = np.concatenate([depth_first_order(graph, end, False)[0] for end in ends])
    return np.where(in_order, station, np.argsort(walked)[station])
