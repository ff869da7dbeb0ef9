"""Which places the zones of some sections cover, roughly, without drawing their polygons."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from .. import notice
from ..arrays import Array, cross, expand, length, unit
from ..debris import Debris
from ..forces import red_reach
from ..zones.linking import Layout, link_slopes
from ..zones.zoning import widen_lone
from . import tuning
from .ribs import Ribs
from .stretches import Stretches

_SLACK, _SQUARE, _PART, _BLOCK = 1.0, 4.0, 24.0, 32.0  # m
_INSET = 0.2  # of a step between points, so that none lies on a piece's very side
_BATCH = 2000  # parts


def red_span(ribs: Ribs, debris: Debris) -> tuple[Array, Array]:
    """The foot and the top of red on each."""
    with np.errstate(all="ignore"):
        reach = np.nan_to_num(red_reach(ribs.height, ribs.angle, debris))
    below = np.minimum(notice.RED_BELOW_CREST / ribs.height, 1)
    return (
        ribs.toe - ribs.uphill * reach[:, None],
        ribs.crest - (ribs.crest - ribs.toe) * below[:, None],
    )


def yellow_span(ribs: Ribs) -> tuple[Array, Array]:
    return (
        ribs.toe - ribs.uphill * notice.yellow_reach(ribs.height)[:, None],
        ribs.crest + ribs.uphill * notice.YELLOW_BEHIND_CREST,
    )


class Pieces(NamedTuple):
    """Of each zone, shape (4, n, 2): foot and top on each of two linked sections, the `rows`."""

    red: Array
    yellow: Array
    rows: Array
    looseness: Array


def zone_pieces(sections: Stretches, debris: Debris) -> Pieces:
    ribs, site = sections.ribs, sections.stretch
    every, each = np.ones(len(site), bool), np.arange(len(site))
    layout = Layout(ribs.toe, ribs.crest, ribs.toe_z, ribs.crest_z, every, every, site, each, each)
    links = link_slopes(layout) if len(site) else np.zeros((0, 2), np.intp)
    lone, width = np.setdiff1d(each, links), debris.resolved(ribs.height).width_m + 0 * each
    row, toe, _, links = widen_lone(ribs.toe, ribs.crest, links, lone, width)
    red, yellow = (
        np.stack([(end[row] + toe - ribs.toe[row])[side] for side in links.T for end in span])
        for span in (red_span(ribs, debris), yellow_span(ribs))
    )
    return Pieces(red, yellow, row[links], looseness(ribs)[row[links]].min(axis=1))


def is_held(pieces: Pieces, which: Array, others: Pieces) -> Array:
    """Whether these pieces lie within the others' zones, to the tolerances of an outline."""
    held, ones = np.ones(len(which), bool), np.ones(len(which))
    for own, rest, step, tolerances in (
        (pieces.red, others.red, tuning.WIDEST_SLIT, [ones, tuning.RED_TOP * ones]),
        (
            pieces.yellow,
            others.yellow,
            tuning.NARROW_PATCH,
            [tuning.YELLOW * pieces.looseness[which]] * 2,
        ),
    ):
        rows = np.flatnonzero(held)
        margins = tuning.INWARD * np.array(tolerances)[:, rows] - _SLACK
        points, piece = _spread(own[:, which[rows]], step, margins)
        held[rows[piece[~is_covered(points, rest)]]] = False
    return held


def _spread(corners: Array, step: float, margins: Array) -> tuple[Array, Array]:
    """Points over the pieces, but for margins at the foot and the top; and the piece of each."""
    p, q, r, s = corners
    counts = (np.maximum(length(r - p), length(s - q)) / step).astype(np.intp) + 2
    piece, place = expand(counts)
    share = ((place + _INSET) / (counts[piece] - 1 + 2 * _INSET))[:, None]
    foot, top = (a[piece] + (b - a)[piece] * share for a, b in ((p, r), (q, s)))
    run = np.maximum(length(top - foot) - margins.sum(axis=0)[piece], 0)
    counts = (run / step).astype(np.intp) + 2
    line, place = expand(counts)
    along = margins[0, piece[line]] + (run / (counts - 1))[line] * place
    return foot[line] + unit(top - foot)[line] * along[:, None], piece[line]


def looseness(ribs: Ribs) -> Array:
    """Times as far off may the edges of a high slope be that decide less."""
    return np.clip(ribs.height / tuning.HIGH_SLOPE, 1, tuning.MOST_SLACK)


def is_covered(points: Array, pieces: Array) -> Array:
    """To within a metre. Each point is tried against the parts of pieces that meet its square."""
    result = np.zeros(len(points), bool)
    if not len(points):
        return result
    low = points.min(axis=0)
    at = (points - low).astype(np.float32)
    corners = _parts((pieces[:, is_near(pieces, points)] - low).astype(np.float32))
    corners = corners[:, is_near(corners, at)]
    squares = (at * (1 / _SQUARE)).astype(np.int64)
    size = squares.max(axis=0) + 1
    key = squares[:, 0] * size[1] + squares[:, 1]
    order = np.argsort(key)
    key, (east, north) = key[order], np.ascontiguousarray(at[order].T)
    for start in range(0, corners.shape[1], _BATCH):
        p, q, r, s = some = corners[:, start : start + _BATCH]
        first, last = _boxes(some, 0, _SQUARE, size)
        part, column = expand(last[:, 0] - first[:, 0])
        bottom = (first[part, 0] + column) * size[1]
        begin, end = (np.searchsorted(key, bottom + each[part, 1]) for each in (first, last))
        strip, place = expand(end - begin)
        point, part = begin[strip] + place, part[strip]
        for triangle in ((p, q, s), (p, s, r)):
            result[order[point[_within(triangle, part, east[point], north[point])]]] = True
    return result


def _parts(corners: Array) -> Array:
    """Pieces cut across, so that a long one has no large box and a twisted one is followed."""
    p, q, r, s = corners
    counts = (np.maximum(length(q - p), length(s - r)) / _PART).astype(np.intp) + 1
    piece, place = expand(counts)
    shares = ((place + np.arange(2)[:, None]) / counts[piece]).astype(np.float32)[..., None]
    return np.concatenate([a[piece] + (b - a)[piece] * shares for a, b in ((p, q), (r, s))])


def _within(triangle: tuple[Array, ...], part: Array, east: Array, north: Array) -> Array:
    """Whether each point lies in the triangle of its part."""
    a, b, c = triangle
    way = np.where(cross(b - a, c - a) < 0, -1, 1).astype(np.float32)[:, None]
    is_in = np.ones(len(part), bool)
    for start, end in ((a, b), (b, c), (c, a)):
        side = unit(end - start) * way
        x, y, least = (each.take(part) for each in (*side.T, cross(side, start) - _SLACK))
        is_in &= x * north - y * east >= least
    return is_in


def is_near(corners: Array, points: Array) -> Array:
    """Whether the box round each shape, (corners, n, 2), meets a block that has a point."""
    low = points.min(axis=0)
    blocks = ((points - low) * (1 / _BLOCK)).astype(np.intp)
    size = blocks.max(axis=0) + 1
    counts = np.zeros(size + 1, np.int32)
    counts[tuple(blocks.T + 1)] = 1
    counts = counts.cumsum(axis=0).cumsum(axis=1)
    (x0, y0), (x1, y1) = (each.T for each in _boxes(corners, low, _BLOCK, size))
    return np.asarray(counts[x1, y1] - counts[x0, y1] - counts[x1, y0] + counts[x0, y0] > 0)


def _boxes(corners: Array, low: Any, side: float, size: Array) -> tuple[Array, Array]:
    """The first square that the box round each shape meets, and the one after its last."""
    first, last = corners.min(axis=0) - low - _SLACK, corners.max(axis=0) - low + _SLACK + side
    first, last = (np.clip(each * (1 / side), 0, size).astype(np.intp) for each in (first, last))
    return first, last
