"""The height that slope works leave free to fail, on ribs close together between sections.

A collapse may come anywhere that is free, so each rib answers for the worst one within half of the
collapse's width. Works that are narrower than a collapse therefore change nothing.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, cross, dot, expand, groups, length, take, unit
from ..debris import CLASS_HEIGHTS, Debris
from ..forces import Forces, compute_forces
from ..notice import is_steep
from .linking import stretches
from .outline import Edges
from .zoning import Reaches, zone_edges

# The shares of the way from toe to crest at which a section's ground is kept.
STATIONS = np.linspace(0, 1, 26)
_RIB_SPACING = 0.5  # m between ribs
_INSET = 0.02  # m, so that works which are drawn to a section hold it
_SAME_HEIGHT = 0.5  # m of height within which free slope is taken to lie as the formulas have it


@dataclass(frozen=True)
class Slopes:
    """`rise` is the share of H that the ground has reached at each of the `STATIONS`."""

    toe: Array
    crest: Array
    height: Array
    angle: Array
    rise: Array
    debris: Debris


@dataclass(frozen=True)
class Ribs:
    """Each is a `share` of the way along a `link`, between the two sections of `pair`.

    `left` is the height that can fail, and `fall` that of its top above the toe. Red `stays` if
    enough is left, within `edges`. It `is_unlike` the notice's slope if that part stands above
    works or is steeper than the section.
    """

    link: Array
    pair: Array
    share: Array
    left: Array
    fall: Array
    is_held: Array
    stays: Array
    is_unlike: Array
    edges: dict[str, Edges]


def held_spans(toe: Array, crest: Array, sides: Array) -> Array:
    """Where lines enter and leave a polygon with these `sides`, as shares of shape (n, k, 2)."""
    along = (crest - toe)[:, None]
    start, end = (sides[None, :, each] - toe[:, None] for each in (0, 1))
    a, b = cross(along, start), cross(along, end)
    with np.errstate(all="ignore"):
        at = dot(start + (end - start) * (a / (a - b))[..., None], along) / dot(along, along)
    at = np.sort(np.where((a > 0) != (b > 0), np.clip(at, 0, 1), 1.0), axis=1)
    return np.asarray(at[:, : len(sides) // 2 * 2].reshape(len(toe), -1, 2))


def spans_on_section(sides: Array, run: float) -> Array:
    """From and to, in metres up from the toe, for `sides` in the section's own axes."""
    toe = np.array([[-_INSET, 0], [_INSET, 0]])
    spans = held_spans(toe, toe + np.array([0, run]), sides) * run
    spans = spans[np.argmax(np.diff(spans).sum(axis=(1, 2)))]
    return np.asarray(spans[spans[:, 1] > spans[:, 0]])


def section_axes(toe: Array, crest: Array) -> Array:
    """Unit vectors to the right and up the slope."""
    east, north = unit(crest - toe)
    return np.array([[north, -east], [east, north]])


def forces_left(left: Array, fall: Array, angle: Array, debris: Debris, round_up: Array) -> Forces:
    """A collapse as large as the height that is `left` gives, which runs down all of the `fall`.

    Those of the lowest steep slope, where less than that is left.
    """
    # 9.999 m would be a smaller class.
    left, fall = (np.maximum(np.round(each, 2), CLASS_HEIGHTS[0]) for each in (left, fall))
    at_toe = compute_forces(left, angle, 0 * left, debris, round_up)[0]
    fallen = compute_forces(fall, angle, 0 * left, debris.resolved(left), round_up)[0]
    return replace(fallen, hi_dep_top=at_toe.hi_dep_top)


def ribs_under(
    sides: Mapping[int, Array], slopes: Slopes, links: Array, round_up: Array
) -> Ribs | None:
    """What works leave of the slope, every 0.5 m along the links. None if they hold nothing.

    Each rib is cut with the works' outline, and its free parts are added up in height. It then
    takes the most that is free within half a collapse's width, and red is worked out afresh from
    that. These rules are ours. `sides` maps an index of `links` (n, 2) to the outline there, as
    segments (k, 2, 2) in metres east and north. `round_up` has one value per section.

    Works on the lower 8 m of a bank of 20 m leave 12 m to fail, which falls from the very top:

    >>> toe, two = np.array([[0.0, 0.0], [20.0, 0.0]]), np.ones(2)
    >>> bank = Slopes(toe, toe + [0, 20], 20 * two, 45 * two, np.stack([STATIONS] * 2), Debris())
    >>> corners = np.array([[-5.0, -1], [25, -1], [25, 8], [-5, 8]])
    >>> outline = np.stack([corners, np.roll(corners, 1, axis=0)], axis=1)
    >>> ribs = ribs_under({0: outline}, bank, np.array([[0, 1]]), np.zeros(2, bool))
    >>> len(ribs.left), set(ribs.left.round(2).tolist()), set(ribs.fall.round(2).tolist())
    (41, {12.0}, {20.0})
    """
    stretch = stretches(links, len(slopes.toe))[links[:, 0]]
    near = np.flatnonzero(np.isin(stretch, stretch[list(sides)]))
    gap = np.maximum(*(length(np.diff(e[links[near]], axis=1)[:, 0]) for e in _ends(slopes)))
    count = np.maximum(np.ceil(gap / _RIB_SPACING - 1e-6), 1).astype(np.intp)
    own, place = expand(count + 1)
    link, share = near[own], place / count[own]
    pair, inset = links[link], _INSET / np.maximum(gap[own], 2 * _INSET)
    toe, crest = (_blend(e[pair], np.clip(share, inset, 1 - inset)) for e in _ends(slopes))
    height = _blend(slopes.height[pair], share)
    free, highest, straight = np.ones((3, len(link)))
    for rows in groups(link):
        if (outline := sides.get(int(link[rows[0]]))) is not None:
            spans = held_spans(toe[rows], crest[rows], outline)
            free[rows], highest[rows], straight[rows] = _free(spans, slopes.rise[pair[rows[0]]])
    width = np.broadcast_to(slopes.debris.resolved(slopes.height).width_m, len(slopes.toe))
    i, j = _within(toe, crest, width[pair].max(axis=1) / 2 + _RIB_SPACING, stretch[link])
    left, fall = free * height, highest * height
    np.fmax.at(left, i, (free * height)[j])
    np.fmax.at(fall, i, (highest * height)[j])
    # The formulas put the free slope at the toe and at θu.
    is_odd = (highest - straight) * height > _SAME_HEIGHT
    is_odd &= is_steep(np.round(free * height, 2), 45.0)
    is_odd[i[is_odd[j]]] = True
    is_held = left < height - 0.01
    left, fall = np.minimum(left, height), np.minimum(fall, height)
    kept = np.isin(link, link[is_held])
    if not kept.any():
        return None
    link, pair, share = link[kept], pair[kept], share[kept]
    left, fall, is_held = left[kept], fall[kept], is_held[kept]
    parts = np.array([left, fall]) / height[kept]
    toe, crest = (_blend(e[pair], share) for e in _ends(slopes))
    lowered = (1 - parts[1]) * length(crest - toe)

    def at_section(rows: Array) -> Forces:
        own_left, own_fall = slopes.height[rows] * parts
        debris = take(slopes.debris, rows)
        return forces_left(own_left, own_fall, slopes.angle[rows], debris, round_up[rows])

    one, other = map(at_section, pair.T)

    def of(name: str) -> Array:
        a, b = getattr(one, name), getattr(other, name)
        return _blend(
            np.column_stack([np.where(np.isnan(a), b, a), np.where(np.isnan(b), a, b)]), share
        )

    reaches = Reaches(
        **{name: of(name) for name in ("red_m", "yellow_m", "hi_mov_m", "hi_dep_m")},
        **{name: of(name) + lowered for name in ("red_top_m", "hi_mov_top", "hi_dep_top")},
        cut_m=share * np.nan,
        wall_m=share * np.nan,
    )
    is_held &= np.isfinite(reaches.red_m)
    stays = ~is_held | is_steep(left, 45.0)
    is_unlike, edges = is_held & stays & is_odd[kept], zone_edges(toe, crest, reaches)
    return Ribs(link, pair, share, left, fall, is_held, stays, is_unlike, edges)


def held_outline(ribs: Ribs, zone: str, edges: Edges, links: Array) -> tuple[Edges, Array, Array]:
    """A zone's edges and links with ribs in place of held links, and the link of each."""
    count = len(edges.toe)
    whole = Edges(*(_blend(each[ribs.pair], ribs.share) for each in vars(edges).values()))
    own = ribs.edges[zone]
    top = np.where(ribs.is_held, np.maximum(own.top, whole.top), whole.top)
    reach = np.where(ribs.is_held, np.minimum(own.reach, whole.reach), whole.reach)
    added = zip(vars(edges).values(), (whole.toe, whole.crest, top, reach))
    keys, of_rib = links @ [count, 1], ribs.pair @ [count, 1]
    first = np.flatnonzero(
        (np.diff(ribs.link) == 0) & (ribs.stays[:-1] | ribs.stays[1:]) & np.isin(of_rib[1:], keys)
    )
    plain, by_key = np.flatnonzero(~np.isin(keys, of_rib)), np.argsort(keys)
    origin = np.append(plain, by_key[np.searchsorted(keys[by_key], of_rib[first])])
    pieces = np.concatenate([links[plain], count + np.column_stack([first, first + 1])])
    order = np.argsort(origin, kind="stable")
    return Edges(*map(np.concatenate, added)), pieces[order], origin[order]


def _ends(slopes: Slopes) -> tuple[Array, Array]:
    return slopes.toe, slopes.crest


def _blend(pairs: Array, share: Array) -> Array:
    return np.asarray((pairs[:, 0].T * (1 - share) + pairs[:, 1].T * share).T)


def _free(spans: Array, rises: Array) -> tuple[Array, Array, Array]:
    """The share of H in all free parts together, and the share of H at which they end.

    The most that either section's ground gives, or the straight line. Last, that line's share.
    """
    held = [np.diff(np.interp(spans, STATIONS, e)).sum(axis=(1, 2)) for e in (*rises, STATIONS)]
    highest = np.where(spans[..., 1] > 0.998, spans[..., 0], 1.0).min(axis=1, initial=1.0)
    free = 1 - np.min(held, axis=0)
    top = np.max([free, highest, *(np.interp(highest, STATIONS, e) for e in rises)], axis=0)
    return free, top, 1 - held[-1]


def _within(toe: Array, crest: Array, reach: Array, stretch: Array) -> tuple[Array, Array]:
    """Pairs of ribs of one stretch whose toes or crests are within reach, in both orders."""
    from scipy.spatial import cKDTree

    most = np.nanmax(reach, initial=0) + 1e-6
    found = [cKDTree(each).query_pairs(most, output_type="ndarray") for each in (toe, crest)]
    i, j = np.concatenate(found).T
    apart = np.minimum(length(toe[i] - toe[j]), length(crest[i] - crest[j]))
    near = (stretch[i] == stretch[j]) & (apart <= np.fmax(reach[i], reach[j]) + 1e-6)
    return np.append(i[near], j[near]), np.append(j[near], i[near])
