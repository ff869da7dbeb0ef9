"""Which land a wall that was checked on sections can be said to protect.

A collapse may come anywhere along a slope. So a place is protected only if the wall is unbroken,
and passes, for half of the collapse's width to either side. Side 0 is left, looking uphill.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, cross, dot, unit
from ..zones.linking import stretches

_MOVED = 0.5  # m; a toe that has been through another CRS is not quite where it was
_ROUNDED = 0.05  # m


@dataclass(frozen=True)
class Chain:
    """Linked sections. `gap` is across the slope; on `side`, each end of a link has the other."""

    links: Array
    gap: Array
    side: Array

    @classmethod
    def of(cls, toe: Array, crest: Array, links: Array) -> Chain:
        (a, b), uphill, middle = links.T, unit(crest - toe), (toe + crest) / 2
        up = unit(uphill[a] + uphill[b])
        to_left = cross(up, middle[b] - middle[a]) > 0
        side = np.column_stack([~to_left, to_left]).astype(np.intp)
        return cls(links, np.abs(cross(up, toe[b] - toe[a])), side)

    def at_ends(self, by_side: Array) -> Array:
        """From each section's two sides to each link's two ends."""
        return np.asarray(by_side[self.links, self.side])

    def by_side(self, at_ends: Array, without: Array) -> Array:
        """The least of the links on each side of each section; `without` where there is none."""
        result = np.array(without, float)
        result[self.links, self.side] = np.inf
        np.minimum.at(result, (self.links, self.side), at_ends)
        return result

    def half_widths(self, width: Array) -> Array:
        """For each link, of the wider of its two collapses."""
        return np.asarray(width[self.links].max(axis=1, keepdims=True) / 2)


@dataclass(frozen=True)
class Cover:
    """Red ends `wall_m` from a section's toe, and NaN is no protection.

    That holds for `beside` to each side, where the wall is `end_m` from the toe.
    """

    wall_m: Array
    beside: Array
    end_m: Array


def protected(chain: Chain, sound: Array, beyond: Array, width: Array) -> tuple[Array, Array]:
    """Whether each section is protected, and how far that goes on to each side.

    `sound` is how far the wall is unbroken and passes from each end of each link: infinite if all
    the way. `beyond` is the same for each side of a section, and counts where it has no neighbour.
    """
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import dijkstra

    count, is_whole = len(width), _both(np.isinf(sound))
    own = chain.by_side(sound, beyond).min(axis=1)
    broken = np.flatnonzero(np.isfinite(own))
    whole, first = np.unique(np.sort(chain.links[is_whole], axis=1), axis=0, return_index=True)
    # One more node stands for every break. A weight of 0 would be no edge.
    pairs = np.concatenate([whole, np.column_stack([broken, np.full(len(broken), count)])])
    weights = np.append(chain.gap[is_whole][first], own[broken]) + 1e-6
    graph = coo_matrix((weights, tuple(pairs.T.astype(np.int32))), shape=(count + 1,) * 2).tocsr()
    to_break = dijkstra(graph, directed=False, indices=count)[:count]
    gap = chain.gap[:, None]
    ahead = np.where(is_whole[:, None], gap + to_break[chain.links[:, ::-1]], sound)
    holds = to_break >= width / 2 - _ROUNDED
    runs = np.clip(ahead - chain.half_widths(width), 0, gap)
    runs = np.where((is_whole & holds[chain.links].all(axis=1))[:, None], gap, runs)
    # Where a slope divides into steps, the farther neighbour must not be taken for cut off.
    farthest = np.zeros((count, 2))
    np.maximum.at(farthest, (chain.links, chain.side), runs)
    cut = chain.by_side(np.where(runs < gap, runs, np.inf), farthest)
    return holds, np.minimum(farthest, cut)


def cover_now(stored: Cover, span: Array, chain: Chain, width: Array) -> Cover:
    """What is left of a stored cover, now that these sections are the neighbours.

    A row without `beside` was typed, or is of an earlier release. Its wall counts as far as a
    neighbour that has one, if its line was followed for that `span` or it had no line.
    """
    has_wall, gap = np.isfinite(stored.wall_m), chain.gap[:, None]
    if not has_wall.any():
        return stored
    is_known = _both(np.isfinite(stored.beside + stored.end_m)) & np.isfinite(span)
    known, walled = is_known[chain.links], has_wall[chain.links]
    beside = np.maximum(chain.at_ends(stored.beside), 0)
    unseen = gap > span[chain.links].max(axis=1, keepdims=True) + _MOVED
    goes_on = np.where(known, (beside >= gap - _MOVED) & (beside >= gap / 2), ~unseen)
    is_whole = _both(walled & goes_on)
    # It was whole as far as this neighbour, which has since lost its wall.
    is_lost = (beside >= gap - _ROUNDED / 2) & (beside > 0)
    part = np.where(known & walled & ~is_lost, beside + chain.half_widths(width), 0.0)
    stretch = stretches(chain.links[is_whole], len(width))
    extent = np.bincount(stretch[chain.links[is_whole, 0]], chain.gap[is_whole], len(width))[
        stretch
    ]
    is_short = ~is_known & np.isfinite(span) & (extent > 0) & (extent < width - _MOVED)
    beyond = np.repeat(np.where(has_wall & ~is_short, np.inf, 0.0)[:, None], 2, axis=1)
    holds, runs = protected(chain, np.where(is_whole[:, None], np.inf, part), beyond, width)

    wall_m, rise = np.where(holds & has_wall, stored.wall_m, np.nan), np.zeros_like(runs)
    towards = stored.wall_m[chain.links[:, ::-1]] - stored.wall_m[chain.links]
    ended = (chain.at_ends(stored.end_m) - stored.wall_m[chain.links]) / np.maximum(beside, 1e-9)
    rise[chain.links, chain.side] = np.where(
        known & ~is_whole[:, None], ended, towards / np.maximum(gap, 1e-9)
    )
    end_m = wall_m[:, None] + np.nan_to_num(rise) * runs
    return Cover(wall_m, np.where(np.isnan(end_m), np.nan, runs), end_m)


def pieces_of_links(cover: Cover, chain: Chain, reach: Array) -> tuple[Array, Array, Array]:
    """The links cut wherever a zone that has this `reach` meets the wall or leaves it.

    Returns each piece's link, and the shares of the way and the zone's reach at its two ends.
    """
    wall, gap = cover.wall_m[chain.links], np.maximum(chain.gap, 1e-9)[:, None]
    share = np.nan_to_num(np.clip(chain.at_ends(cover.beside) / gap, 0, 1))
    share = np.where(chain.gap[:, None] < _ROUNDED, _both(np.isfinite(wall))[:, None], share)
    is_whole, end = (share > 1 - 1e-9).all(axis=1), chain.at_ends(cover.end_m)
    first = np.where(is_whole, 1.0, share[:, 0])
    cuts = np.column_stack([0 * first, first, np.maximum(1 - share[:, 1], first), 0 * first + 1])
    ends = np.stack([cuts[:, :-1], cuts[:, 1:]], axis=-1).reshape(-1, 2)
    nothing = np.full(len(wall), np.nan)
    inner = np.where(is_whole, wall[:, 1], end[:, 0])
    held = np.column_stack([wall[:, 0], inner, nothing, nothing, end[:, 1], wall[:, 1]])
    held, link = held.reshape(-1, 2), np.repeat(np.arange(len(wall)), 3)
    free = _between(reach[chain.links[link]], ends)
    over = free - held
    with np.errstate(all="ignore"):
        meets = np.where(over.prod(axis=1) < 0, over[:, 0] / (over[:, 0] - over[:, 1]), 1.0)
    halves = np.column_stack([0 * meets, meets, meets, 0 * meets + 1]).reshape(-1, 2)
    ends, free, held = (_between(np.repeat(each, 2, axis=0), halves) for each in (ends, free, held))
    kept = ends[:, 1] > ends[:, 0] + 1e-9
    return np.repeat(link, 2)[kept], ends[kept], np.fmin(free, held)[kept]


def _both(pairs: Array) -> Array:
    return np.asarray(pairs.all(axis=1))


def _between(pairs: Array, shares: Array) -> Array:
    return np.asarray(pairs[:, :1] * (1 - shares) + pairs[:, 1:] * shares)


def between_sections(points: Array, toe: Array, outward: Array) -> tuple[Array, Array]:
    """Each point's share of the way from one section to the next, and its distance from the toe.

    `toe` and `outward` have shape (2, 2): a point and a unit vector for each of the two sections.
    """
    aside = np.abs(cross(points[:, None] - toe, outward))
    share = aside[:, :1] / np.maximum(aside.sum(axis=1, keepdims=True), 1e-9)
    foot, along = (pair[0] * (1 - share) + pair[1] * share for pair in (toe, outward))
    return share[:, 0], dot(points - foot, unit(along))
