"""Which points lie in the four-sided pieces between sections, without drawing their polygons.

Pieces have shape (4, n, 2): the foot and the top on one section, then on the other, in metres.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..arrays import Array, cross, expand, length, unit

SLACK = 1.0  # m outside a piece at which a point still counts as in it
_SQUARE, _PART, _BLOCK = 4.0, 24.0, 32.0  # m
_BATCH = 2000  # parts


def is_covered(points: Array, pieces: Array) -> Array:
    """Each point is tried against the parts of pieces that meet its square."""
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
        x, y, least = (each.take(part) for each in (*side.T, cross(side, start) - SLACK))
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
    first, last = corners.min(axis=0) - low - SLACK, corners.max(axis=0) - low + SLACK + side
    first, last = (np.clip(each * (1 / side), 0, size).astype(np.intp) for each in (first, last))
    return first, last
