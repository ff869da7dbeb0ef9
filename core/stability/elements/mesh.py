"""Six-node triangles that follow a section's ground and layers."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np

from ... import statuses as st
from ...arrays import Array, cross, expand, length, spread_out, turn
from ...errors import GakeError
from ..model import Model, along

MAX_ELEMENTS = 20_000
_GROWTH = 0.3  # of the size, per metre away from what is refined
_ROCK_GROWTH = 0.9
_FACE = 0.15  # the least gradient of ground that counts as a face
_CORNER = np.radians(12)
Sizes = Callable[[Array], Array]


@dataclass(frozen=True)
class Mesh:
    """An element lists its corners anticlockwise, then the middles of sides 01, 12 and 20."""

    nodes: Array
    elements: Array
    layer: Array


class Spot(NamedTuple):
    """A small slip, which the mesh of the whole slope would be too coarse to show."""

    points: Array
    size: float


def default_size(model: Model, thickness: float) -> float:
    """Of the elements in the shear band, for a slide that is about `thickness` thick."""
    if model.bedrock is None:
        return float(np.clip(thickness / 2.5, model.height / 40, model.height / 15))
    cover = np.interp(
        np.linspace(model.x[0], model.x[-1], 101),
        model.x,
        model.tops[0] - model.tops[model.bedrock],
    )
    return float(np.clip(np.median(cover), model.height / 25, model.height)) / 15


def build_mesh(
    model: Model, size: float, band: Array | None = None, spot: Spot | None = None
) -> Mesh:
    """`size` holds at the points `band`. The rest of the faces is coarser, and beyond it grows."""
    from scipy.spatial import cKDTree

    sizes = _size_field(model, size, band, spot)
    points, segments = _divide(_boundaries(model), sizes)
    inner = _fill(model, sizes)
    marks = np.concatenate([points, points[segments].mean(axis=1)])
    inner = inner[cKDTree(marks).query(inner)[0] > 0.6 * sizes(inner)]
    for smoothing in (True, True, False):
        points, segments, triangles = _triangulate(model, points, segments, inner)
        if smoothing:
            inner = _centred(np.concatenate([points, inner]), triangles)[len(points) :]
    _check_count(len(triangles))
    return _with_midsides(model, np.concatenate([points, inner]), triangles)


def _check_count(count: float) -> None:
    if count > MAX_ELEMENTS:
        raise GakeError(st.TOO_MANY_ELEMENTS, limit=MAX_ELEMENTS)


def _size_field(model: Model, band_size: float, band: Array | None, spot: Spot | None) -> Sizes:
    from scipy.spatial import cKDTree

    ground, size = model.ground, band_size * (3 if model.bedrock is None else 5)
    in_band = None if band is None else cKDTree(band)
    in_spot = None if spot is None else cKDTree(spot.points)
    steps = np.diff(ground, axis=0)
    gradient = np.abs(steps[:, 1] / steps[:, 0])
    faces = np.flatnonzero(gradient >= min(_FACE, gradient.max()))
    _check_count(length(steps[faces]).sum() / size)
    counts = np.ceil(2 * length(steps[faces]) / size).astype(np.intp) + 1
    face, place = expand(counts)
    on_faces = cKDTree(
        ground[faces][face] + steps[faces][face] * (place / (counts[face] - 1))[:, None]
    )
    toes = ground[1:-1][turn(steps[:-1], steps[1:]) > _CORNER]
    edges = np.array([load[:2] for load in model.loads]).ravel()
    toes = np.concatenate([toes, np.column_stack([edges, along(ground, edges)])])
    at_toes = cKDTree(np.concatenate([toes, [[1e12, 1e12]]]))

    def sizes(points: Array) -> Array:
        x, y = points.T
        beyond = np.maximum(on_faces.query(points)[0] - 0.45 * model.height, 0)
        wanted = np.minimum(size + _GROWTH * beyond, size / 2 + _GROWTH * at_toes.query(points)[0])
        if model.bedrock is not None:
            in_rock = np.interp(x, model.x, model.tops[model.bedrock]) - y
            wanted += (
                _ROCK_GROWTH
                * np.maximum(in_rock, 0)
                * np.cos(np.arctan(np.interp(x, ground[1:, 0], gradient)))
            )
        if in_band is not None:
            away = np.maximum(in_band.query(points)[0] - size / 4, 0)
            wanted = np.minimum(wanted, band_size + 2 * _GROWTH * away)
        if spot is not None and in_spot is not None:
            away = np.maximum(in_spot.query(points)[0] - 2 * spot.size, 0)
            wanted = np.minimum(wanted, spot.size + 2 * _GROWTH * away)
        return np.asarray(wanted)

    return sizes


def _boundaries(model: Model) -> Array:
    """Straight pieces, shape (n, 2, 2), that meet only at their ends."""
    lines = [np.column_stack([model.x, top]) for top in model.tops]
    pieces = [np.stack([line[:-1], line[1:]], axis=1) for line in lines]
    for side in (0, -1):
        corners = np.array([line[side] for line in lines[::-1]])
        pieces.append(np.stack([corners[:-1], corners[1:]], axis=1))
    points, index = np.unique(
        np.round(np.concatenate(pieces).reshape(-1, 2), 6), axis=0, return_inverse=True
    )
    pairs = np.unique(np.sort(index.reshape(-1, 2), axis=1), axis=0)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]].tolist()
    # Points that only another line needed would make needlessly small elements.
    beside: dict[int, set[int]] = {}
    for a, b in pairs:
        beside.setdefault(a, set()).add(b)
        beside.setdefault(b, set()).add(a)
    for middle in list(beside):
        if len(beside[middle]) == 2:
            a, b = beside[middle]
            chord = points[b] - points[a]
            if abs(cross(chord, points[middle] - points[a])) < 1e-5 * length(chord):
                del beside[middle]
                beside[a] = beside[a] - {middle} | {b}
                beside[b] = beside[b] - {middle} | {a}
    kept = np.array([(a, b) for a, others in beside.items() for b in others if a < b])
    return np.asarray(points[kept])


def _divide(pieces: Array, sizes: Sizes) -> tuple[Array, Array]:
    """Points along every piece at the wanted size, and the segments between them."""
    shares = np.linspace(0, 1, 101)
    probes = (
        pieces[:, :1] + (pieces[:, 1:] - pieces[:, :1]) * ((shares[1:] + shares[:-1]) / 2)[:, None]
    )
    density = (
        length(pieces[:, 1] - pieces[:, 0])[:, None]
        / 100
        / sizes(probes.reshape(-1, 2)).reshape(-1, 100)
    )
    _check_count(density.sum())
    parts = []
    for (start, end), count in zip(pieces, np.cumsum(density, axis=1)):
        cuts = np.interp(
            np.linspace(0, count[-1], max(round(count[-1]), 1) + 1), np.append(0, count), shares
        )
        line = start * (1 - cuts[:, None]) + end * cuts[:, None]
        parts.append(np.stack([line[:-1], line[1:]], axis=1))
    points, index = np.unique(np.concatenate(parts).reshape(-1, 2), axis=0, return_inverse=True)
    return points, index.reshape(-1, 2)


def _fill(model: Model, sizes: Sizes) -> Array:
    """The centres of a quadtree's cells, thinned to the wanted size."""
    from scipy.spatial import cKDTree

    side = max(np.ptp(model.x), model.tops[0].max() - model.base_y)
    cells, leaves = np.array([[model.x[0], model.base_y]]) + side / 2, []
    while len(cells):
        highest = np.max(
            [along(model.ground, cells[:, 0] + d * side) for d in np.linspace(-0.5, 0.5, 5)], axis=0
        )
        cells = cells[(cells[:, 1] - side < highest) & (cells[:, 0] - side / 2 < model.x[-1])]
        _check_count(len(cells) / 16)
        splits = side > 0.45 * sizes(cells) if len(cells) else np.zeros(0, bool)
        leaves.append(cells[~splits])
        side /= 2
        cells = (
            cells[splits, None] + np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]]) * side / 2
        ).reshape(-1, 2)
    points = np.concatenate(leaves)
    points = points[
        (points[:, 1] < along(model.ground, points[:, 0])) & (points[:, 0] < model.x[-1])
    ]
    points = points[np.lexsort(points.T)]
    return np.asarray(points[spread_out(cKDTree(points), 0.8 * sizes(points))])


def _triangulate(
    model: Model, points: Array, segments: Array, inner: Array
) -> tuple[Array, Array, Array]:
    """Delaunay triangles; a boundary segment that they lack is halved until they have it."""
    from scipy.spatial import Delaunay

    for remaining in range(8, -1, -1):
        every = np.concatenate([points, inner])
        _check_count(len(every))
        triangles = Delaunay(every - every.mean(axis=0)).simplices
        sides = _keys(triangles[:, [[0, 1], [1, 2], [2, 0]]])
        missing = ~np.isin(_keys(segments), sides)
        if not missing.any() or not remaining:
            break
        new = len(points) + np.arange(missing.sum())
        halves = [np.column_stack([segments[missing, end], new]) for end in (0, 1)]
        points = np.concatenate([points, points[segments[missing]].mean(axis=1)])
        segments = np.concatenate([segments[~missing], *halves])
    corners = every[triangles]
    edges = corners[:, 1:] - corners[:, :1]
    area, centre = cross(edges[:, 0], edges[:, 1]), corners.mean(axis=1)
    inside = (centre[:, 1] < along(model.ground, centre[:, 0])) & (
        np.abs(area) > 1e-4 * (edges**2).sum(axis=(1, 2))
    )
    return points, segments, np.where(area[:, None] > 0, triangles, triangles[:, ::-1])[inside]


def _keys(pairs: Array) -> Array:
    return np.asarray(pairs.min(axis=-1).astype(np.int64) * 2**32 + pairs.max(axis=-1))


def _centred(points: Array, triangles: Array) -> Array:
    """Each point moved to the mean of the centres of its triangles."""
    centres, corner = points[triangles].mean(axis=1).repeat(3, axis=0), triangles.ravel()
    count = np.bincount(corner, minlength=len(points))[:, None]
    total = np.column_stack([np.bincount(corner, axis, len(points)) for axis in centres.T])
    return np.where(count > 0, total / np.maximum(count, 1), points)


def _with_midsides(model: Model, points: Array, triangles: Array) -> Mesh:
    used, corners = np.unique(triangles, return_inverse=True)
    points, corners = points[used], corners.reshape(-1, 3)
    keys, side = np.unique(_keys(corners[:, [[0, 1], [1, 2], [2, 0]]]), return_inverse=True)
    middles = (points[keys >> 32] + points[keys & (2**32 - 1)]) / 2
    elements = np.hstack([corners, len(points) + side.reshape(-1, 3)])
    return Mesh(
        np.concatenate([points, middles]), elements, model.layer_at(*points[corners].mean(axis=1).T)
    )
