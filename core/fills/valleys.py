"""The valleys of a fill that branches or bends. Places are (column, row) in the fill's window."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, cross, length, rotate, unit
from ..terrain.lines import Lines
from .shape import FillShape, measure_fill

_SHORTEST_BRANCH, _THINNEST_BRANCH = 20.0, 1.0  # m
_MOST_BRANCHES, _MOST_CELLS = 60, 40_000
_STRAIGHT = 0.85  # the chord's share of a course's length


@dataclass(frozen=True)
class Valley:
    """`course` follows the deepest fill. `inside` marks the cells that belong to it."""

    course: Array
    inside: Array

    @property
    def is_bent(self) -> bool:
        whole = length(np.diff(self.course, axis=0)).sum()
        return bool(length(self.course[-1] - self.course[0]) < _STRAIGHT * whole)


def valleys(
    inside: Array, thickness: Array, before: Array, cell: float, blur: float
) -> list[Valley]:
    """The main valley, then its branches. Together they hold every cell."""
    from scipy import ndimage
    from scipy.spatial import cKDTree

    # A large fill's valleys are traced on every few cells.
    stride = int(np.sqrt(inside.sum() / _MOST_CELLS)) + 1
    some = np.s_[::stride, ::stride]
    kept = inside[some]
    radius = ndimage.distance_transform_edt(np.pad(ndimage.binary_fill_holes(kept), 1))
    tree = _Tree(kept, np.maximum(thickness[some][kept], 0.1), radius[1:-1, 1:-1][kept])
    shortest = max(_SHORTEST_BRANCH, 3 * blur) / (cell * stride)
    tips = [path[-1] for path in tree.paths(int(np.argmax(tree.size)), shortest)]
    floor, preference = before[some][kept], np.zeros(len(tree.size))
    root = min(tips, key=floor.__getitem__)
    # A steep branch must not be averaged into the main valley, so a gentle one is preferred.
    climb = floor[tips] - floor[root] + 2 * max(thickness[inside].max(), 1)
    preference[tips] = 1 / np.sqrt(climb)
    paths = tree.paths(root, shortest, None if len(tips) < 3 else preference)
    if len(tips) < 3 or len(paths) == 1:
        return [Valley(stride * tree.course(paths[0], True), inside)]
    members = np.concatenate(paths)
    owner = np.repeat(np.arange(len(paths)), [len(path) for path in paths])
    # A wide valley claims the land beside it from a narrow one: the nearest in power distance.
    lifted = np.sqrt(tree.radius.max() ** 2 - tree.radius[members] ** 2)
    places = np.pad(np.argwhere(inside)[:, ::-1] / stride, ((0, 0), (0, 1)))
    number = np.full(inside.shape, -1)
    number[inside] = owner[
        cKDTree(np.column_stack([tree.places[members], lifted])).query(places)[1]
    ]
    return [Valley(stride * tree.course(p, n == 0), number == n) for n, p in enumerate(paths)]


def measure_along(
    course: Array,
    points: Array,
    before: Array,
    thickness: Array,
    inside: Array,
    cell: float,
    blur: float,
) -> FillShape:
    """As `measure_fill`, with the valley laid straight along a course in metres."""
    from scipy.spatial import cKDTree

    line, reach = Lines(course, np.array([len(course)])), float(np.ptp(points, axis=0).max())

    def frame(stations: Array) -> tuple[Array, Array]:
        at = line.at(np.zeros(len(stations), np.intp), stations)
        return at, unit(line.at(np.zeros(len(stations), np.intp), stations + cell) - at)

    stations = np.arange(-reach / 4, line.lengths[0] + reach / 4, cell / 2)
    at, heading = frame(stations)
    nearest = cKDTree(at).query(points)[1]
    straight = np.column_stack([stations[nearest], cross(heading[nearest], points - at[nearest])])
    shape = measure_fill(straight, before, thickness, inside, cell, blur, np.array([1.0, 0.0]))
    at, heading = frame(shape.floor[:, 0])
    return replace(shape, floor=at + rotate(heading, np.pi / 2) * shape.floor[:, 1:])


class _Tree:
    """The cells of a fill, joined so that the cheapest way between two keeps to the deep middle."""

    def __init__(self, inside: Array, thickness: Array, radius: Array) -> None:
        from scipy.sparse import coo_matrix

        self.places, self.radius = np.argwhere(inside)[:, ::-1], radius
        self.size = thickness * radius
        self._is_thick = thickness >= max(_THINNEST_BRANCH, 0.1 * thickness.max())
        index = np.full(np.add(inside.shape, 2), -1)
        index[1:-1, 1:-1][inside] = np.arange(len(radius))
        column, row = self.places.T + 1
        steps = np.array([(1, 0), (0, 1), (1, 1), (-1, 1)])
        ends = index[row + steps[:, 1:], column + steps[:, :1]]
        way, start = np.nonzero(ends >= 0)
        end = ends[way, start]
        cost = length(steps)[way] / (self.size[start] + self.size[end]) ** 2
        self._graph = coo_matrix((cost, (start, end)), shape=(len(radius),) * 2).tocsr()

    def paths(self, root: int, shortest: float, preference: Array | None = None) -> list[Array]:
        """The path from the root that holds most fill, then each that sticks out from those."""
        from scipy.sparse.csgraph import dijkstra
        from scipy.spatial import cKDTree

        parent = dijkstra(self._graph, False, root, return_predecessors=True)[1]
        may_end = (parent >= 0) & self._is_thick
        parent = np.where(parent >= 0, parent, np.arange(len(parent)))
        held, above = self.size * length(self.places - self.places[parent]), parent
        while (above != above[above]).any():
            held, above = held + held[above], above[above]
        paths: list[Array] = []
        tip = int(
            np.argmax(held * (np.where(may_end, 1, 1e-6) if preference is None else preference))
        )
        beyond, needed = np.full(len(parent), np.inf), np.zeros(len(parent))
        while len(paths) < _MOST_BRANCHES:
            path = [tip]
            while parent[path[-1]] != path[-1] and beyond[parent[path[-1]]] > 0:
                path.append(parent[path[-1]])
            paths.append(np.array(path[::-1]))
            distance, nearest = cKDTree(self.places[paths[-1]]).query(self.places)
            radius = self.radius[paths[-1][nearest]]
            needed = np.where(distance - radius < beyond, np.maximum(radius, shortest), needed)
            beyond = np.minimum(beyond, distance - radius)
            tip = int(np.argmax((beyond - needed) * may_end))
            if not may_end[tip] or beyond[tip] <= needed[tip]:
                break
        return paths

    def course(self, path: Array, is_main: bool) -> Array:
        """Smoothed, and without the hook by which a free end runs into a corner."""
        from scipy.ndimage import gaussian_filter1d

        place, radius = np.arange(len(path)), self.radius[path]
        clear = np.flatnonzero(
            (place[::-1] > 1.5 * radius) & ((place > 1.5 * radius) | (not is_main))
        )
        points = self.places[path if len(clear) < 3 else path[clear[0] : clear[-1] + 1]]
        spread = max(float(np.median(radius)) / 2, 1.5)
        rim = int(4 * spread) + 1
        padded = np.pad(points.astype(float), ((rim, rim), (0, 0)), "reflect", reflect_type="odd")
        return np.asarray(gaussian_filter1d(padded, spread, axis=0)[rim:-rim])
