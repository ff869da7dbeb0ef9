"""A TIN whose edges follow break lines, on scipy's Delaunay triangulation. Lengths in metres."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Array, expand, length
from ..progress import Progress, silent

LEAST_GAP, USUAL_MOST_GAP = 30.0, 100.0
_WIDEST_CORNER = np.radians(150)
_SAME_PLACE = 1e-3
_CLASH, _LEVEL = 0.5, 2.0  # m of height
_FIRST_PIECE, _HALVINGS = 8, 5  # cells; so the shortest piece is a quarter of a cell


@dataclass(frozen=True)
class Tin:
    """`faces` index `points`. `across` has the face opposite each corner, or −1 at the rim."""

    points: Array
    faces: Array
    across: Array

    @classmethod
    def of(cls, points: Array) -> Tin:
        """Delaunay's; with no faces if the points lie on one line."""
        from scipy.spatial import Delaunay

        if len(points) >= 3:
            with suppress(RuntimeError):  # QhullError, whose module differs between versions
                found = Delaunay(points[:, :2] - points[:, :2].mean(axis=0))
                return cls(points, found.simplices, found.neighbors)
        return cls(points, *np.zeros((2, 0, 3), np.intp))

    @cached_property
    def sides(self) -> Array:
        """The length of the side opposite each corner."""
        corners = self.points[self.faces, :2]
        return length(np.roll(corners, 1, axis=1) - np.roll(corners, 2, axis=1))

    def usual_gap(self) -> float:
        """The longest side to believe: twice what four triangles in five keep within."""
        median, most = np.percentile(self.sides.max(axis=1), [50, 80])
        return float(np.clip(2 * most, LEAST_GAP, max(USUAL_MOST_GAP, 3 * median)))

    def level_beside_lines(self, spots: Array) -> Array:
        """These faces are wide because level ground has no contours, not for want of a survey."""
        is_spot = np.isin(self.points[:, :2] @ [1, 1j], spots[:, :2] @ [1, 1j])
        is_level = np.ptp(self.points[self.faces, 2], axis=1) <= _LEVEL
        return np.asarray(is_level & ~is_spot[self.faces].all(axis=1))

    def too_long(self, gap: float | Array) -> Array:
        return np.asarray(self.sides.max(axis=1) > gap)

    def sound(self, gap: float | Array) -> Array:
        """The faces within `gap`, less the slivers along their rim.

        A sliver joins two far points past a near one, and so stands up like a wall.
        """
        kept = np.append(~self.too_long(gap), False)
        short, middle, long = np.sort(self.sides, axis=1).T
        is_sliver = short**2 + middle**2 - long**2 < 2 * short * middle * np.cos(_WIDEST_CORNER)
        slivers = np.flatnonzero(is_sliver & kept[:-1])
        beyond = self.across[slivers, self.sides[slivers].argmax(axis=1)]
        while (exposed := ~kept[beyond]).any():
            kept[slivers[exposed]] = False
            slivers, beyond = slivers[~exposed], beyond[~exposed]
        return kept[:-1]


def pieces_of(segments: Array, cell: float) -> Array:
    """The number of pieces that each segment is first cut into."""
    sides = length(segments[:, 1] - segments[:, 0])
    return np.maximum(np.ceil(sides / (_FIRST_PIECE * cell)), 1)


def triangulate(
    spots: Array, segments: Array, cell: float, progress: Progress = silent
) -> tuple[Tin, Array]:
    """The TIN of spots (n, 3) and segments (m, 2, 3), and the places (k, 2) given two heights.

    Points are east, north and height, in metres. The triangulation is Delaunay's, and making it
    follow the lines is ours: a piece of a line that is no edge is halved until it is one. Lines
    that cross cannot both be edges, but then the fault is under a quarter of a cell long.

    Delaunay's edge would join two near spots under a ridge. With the ridge as a line, none does:

    >>> spots = np.array([[0.0, -1, 0], [0, 1, 0]])
    >>> ridge = np.array([[[-3.0, 0, 5], [3, 0, 5]]])
    >>> tin, clashes = triangulate(spots, ridge, cell=1.0)
    >>> len(tin.faces), tin.points[tin.faces, 2].sum(axis=1).tolist(), len(clashes)
    (4, [10.0, 10.0, 10.0, 10.0], 0)
    """
    counts = pieces_of(segments, cell).astype(np.intp)
    line, place = expand(counts)
    shares = (place[:, None] + [0, 1]) / counts[line, None]
    pieces = segments[line, :1] + (segments[line, 1:] - segments[line, :1]) * shares[..., None]
    for halving in range(_HALVINGS + 1):
        progress(halving / (_HALVINGS + 1))
        points, index, clashes = _merged(np.concatenate([pieces.reshape(-1, 3), spots]))
        tin = Tin.of(points)
        ends = index[: 2 * len(pieces)].reshape(-1, 2)
        missing = _missing(ends, tin.faces, len(points))
        halved = missing & (length(pieces[:, 1] - pieces[:, 0]) > cell / 4)
        if not halved.any() or halving == _HALVINGS:
            break
        # A piece that fails once mostly fails again, and each triangulation is dear.
        cut = pieces[halved]
        for _ in range(1 if halving == 0 else 2):
            middle = cut.mean(axis=1)
            cut = np.concatenate(
                [np.stack([cut[:, 0], middle], 1), np.stack([middle, cut[:, 1]], 1)]
            )
        pieces = np.concatenate([pieces[~halved], cut])
    crossed = _disagreeing(points, pieces[missing].mean(axis=1), cell)
    return tin, np.concatenate([clashes, crossed])


def _merged(points: Array) -> tuple[Array, Array, Array]:
    """One point for each place, at the mean height; each point's index; and the clashes."""
    steps = np.rint(points[:, :2] / _SAME_PLACE)
    _, first, index = np.unique(steps[:, 0] + 1j * steps[:, 1], True, True)
    merged = points[first]
    merged[:, 2] = np.bincount(index, points[:, 2]) / np.bincount(index)
    clashing = np.abs(points[:, 2] - merged[index, 2]) > _CLASH / 2
    return merged, index, merged[np.unique(index[clashing]), :2]


def _missing(ends: Array, faces: Array, count: int) -> Array:
    """Whether each pair of points is not joined by an edge."""

    def keys(a: Array, b: Array) -> Array:
        return np.asarray(np.minimum(a, b).astype(np.int64) * count + np.maximum(a, b))

    if not len(ends) or not len(faces):
        return np.zeros(len(ends), bool)
    edges = np.sort(keys(faces, np.roll(faces, 1, axis=1)), axis=None)
    wanted = keys(ends[:, 0], ends[:, 1])
    found = edges[np.minimum(np.searchsorted(edges, wanted), len(edges) - 1)] == wanted
    return np.asarray(~found & (ends[:, 0] != ends[:, 1]))


def _disagreeing(points: Array, places: Array, cell: float) -> Array:
    """Those places on lines where a point within a quarter of a cell has another height."""
    from scipy.spatial import cKDTree

    if not len(places):
        return places[:, :2]
    apart, near = cKDTree(points[:, :2]).query(places[:, :2], 3)
    differs = np.abs(points[near, 2] - places[:, 2:]) > _CLASH
    return np.asarray(places[(differs & (apart < cell / 4)).any(axis=1), :2])
