"""The land between linked sections, as simple rings whose union is the zone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, cross, crossing, expand, rotate, turn, unit

# Straight joins cut the corner of a spur, so sections that fan wider get others in between.
WIDEST_JOIN = np.radians(15)


@dataclass(frozen=True)
class Edges:
    """A zone's extent on each section: from `top` on the slope to `reach` beyond the toe.

    `top` is the distance below the crest, and negative behind it.
    """

    toe: Array
    crest: Array
    top: Array
    reach: Array


def zone_rings(edges: Edges, links: Array, stretch: Array) -> tuple[list[Array], Array]:
    """Valid rings that cover the zone, and for each the index of a link that it comes from.

    The boundary points of linked sections are joined with straight lines, as designated zones are.
    The rest is ours: sections that fan widely get others in between, and a piece whose sections
    cross is cut so that no ring crosses itself. Rings may overlap, so the caller unites them.

    `links` is (n, 2), and `stretch` has one code per link; no ring spans two stretches. A ring is
    (corners, 2), in metres east and north, and does not repeat its first point.

    Yellow on a bank of 12 m at 45° goes from 2H before the toe to 10 m behind the crest:

    >>> toe = np.array([[0.0, 0.0], [20.0, 0.0]])
    >>> yellow = Edges(toe, toe + [0, 12], top=np.full(2, -10.0), reach=np.full(2, 24.0))
    >>> rings, _ = zone_rings(yellow, np.array([[0, 1]]), np.array([0]))
    >>> rings[0].tolist()
    [[0.0, -24.0], [20.0, -24.0], [20.0, 22.0], [0.0, 22.0]]
    """
    inner, outer, link = _ribs(edges, links)
    quad = np.flatnonzero(link[:-1] == link[1:])
    corners = np.stack([inner[quad], outer[quad], outer[quad + 1], inner[quad + 1]], axis=1)
    link = link[quad]
    sides = np.roll(corners, -1, axis=1) - corners
    bends = cross(sides, np.roll(sides, -1, axis=1))
    winding = (bends >= 0).all(axis=1).astype(np.intp) - (bends <= 0).all(axis=1)
    convex = winding != 0
    strips, strip_links = _strips(
        corners[convex], (winding + 3 * stretch[link])[convex], link[convex]
    )
    if convex.all():
        return strips, strip_links
    corners, link = corners[~convex], link[~convex]
    fans, first = _fans(corners, stretch[link])
    alone = ~np.isin(np.arange(len(link)), np.append(first, first + 1))
    triangles, owner = _folded(corners[alone])
    sources = [strip_links, np.tile(link[first], 2), link[alone][owner]]
    return [*strips, *fans, *triangles], np.concatenate(sources)


def _ribs(edges: Edges, links: Array) -> tuple[Array, Array, Array]:
    """The zone's two boundary points on every real or interpolated section of each link."""
    a, b = links.T
    uphill = unit(edges.crest - edges.toe)
    fan = turn(uphill[a], uphill[b])
    pieces = np.maximum(np.ceil(np.abs(fan) / WIDEST_JOIN - 1e-6), 1).astype(np.intp)
    link, place = expand(pieces + 1)
    share = (place / pieces[link])[:, None]
    a, b = a[link], b[link]
    up = np.where(share == 1, uphill[b], rotate(uphill[a], fan[link] * share[:, 0]))

    def blend(values: Array) -> Array:
        columns = values.reshape(len(values), -1)
        return np.asarray(columns[a] * (1 - share) + columns[b] * share)

    on_slope = edges.crest - uphill * np.maximum(edges.top, 0)[:, None]
    inner = blend(on_slope) + up * blend(np.maximum(-edges.top, 0))
    return inner, blend(edges.toe) - up * blend(edges.reach), link


def _strips(corners: Array, kind: Array, link: Array) -> tuple[list[Array], Array]:
    """Run convex pieces of a kind together while they turn too little to overlap."""
    if not len(corners):
        return [], link
    rib = corners[:, 1] - corners[:, 0]
    continues = (corners[1:, :2] == corners[:-1, :1:-1]).all(axis=(1, 2))
    continues &= kind[1:] == kind[:-1]
    # Counted within each run, so that a site's zone does not depend on the sites before it.
    turned = np.cumsum(np.abs(turn(rib, corners[:, 2] - corners[:, 3])))
    turned -= np.maximum.accumulate(turned * np.append(True, ~continues))
    continues &= np.diff(turned // (np.pi / 2)) == 0
    starts = np.flatnonzero(np.append(True, ~continues))
    strips = [
        np.concatenate([corners[i:j, 1], corners[j - 1, 2:], corners[i:j, 0][::-1]])
        for i, j in zip(starts.tolist(), [*starts[1:].tolist(), len(corners)])
    ]
    return strips, link[starts]


def _fans(corners: Array, stretch: Array) -> tuple[Array, Array]:
    """Two neighbours whose ribs cross make two rings rather than four, which unite faster.

    Returns all the inner rings, then the outer ones, and the first piece of each pair.
    """
    p, q, r, s = np.moveaxis(corners, 1, 0)
    is_fan, at = crossing(p, q, s, r)
    way = np.sign(cross(q - p, r - s))
    continues = is_fan[:-1] & is_fan[1:] & (way[:-1] == way[1:]) & (stretch[:-1] == stretch[1:])
    continues &= (corners[1:, :2] == corners[:-1, :1:-1]).all(axis=(1, 2))
    a = np.flatnonzero(continues)
    run_starts = np.maximum.accumulate(np.where(np.diff(a, prepend=-2) > 1, a, 0))
    a = a[(a - run_starts) % 2 == 0]
    b = a + 1
    inner, outer = [p[a], p[b], s[b], at[b], at[a]], [q[a], q[b], r[b], at[b], at[a]]
    return np.concatenate([np.stack(inner, axis=1), np.stack(outer, axis=1)]), a


def _folded(corners: Array) -> tuple[Array, Array]:
    """Two triangles for each piece that is not convex, as where sections cross in a hollow."""
    p, q, r, s = np.moveaxis(corners, 1, 0)
    ribs_cross, at_ribs = crossing(p, q, s, r)
    ends_cross, at_ends = crossing(q, r, p, s)
    split_pr = cross(r - p, q - p) * cross(r - p, s - p) <= 0
    choices = [
        (ribs_cross, [p, at_ribs, s, q, at_ribs, r]),
        (ends_cross, [p, q, at_ends, s, r, at_ends]),
        (split_pr, [p, q, r, p, r, s]),
    ]
    points = np.select(
        [chosen[:, None, None] for chosen, _ in choices],
        [np.stack(option, axis=1) for _, option in choices],
        np.stack([q, r, s, q, s, p], axis=1),
    )
    triangles = points.reshape(-1, 3, 2)
    area = cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    kept = np.flatnonzero(np.abs(area) > 1e-6)
    return triangles[kept], kept // 2
