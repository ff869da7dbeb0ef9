"""A DEM as the core's `Ground`, in a metric frame."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array, groups, length
from ...core.terrain.grid import bilinear
from ..geometry.datums import transform_between
from ..geometry.frame import Frame, transform_points
from .dem import Dem

BLOCK_CELLS = 1024
LARGEST_BLOCK = 5000.0  # m
_SPARE, _MOST_REMEMBERED, _MOST_HELD = 64, 1_000_000, 25_000_000  # cells
_NODES = np.mgrid[0:1:3j, 0:1:3j].reshape(2, -1).T
_FIT = np.linalg.pinv(np.array([[1, u, v, u * u, u * v, v * v] for u, v in _NODES]))


class DemGround:
    """Reads the windows that it needs each time, unless it `remembers` them, as for one drag.

    Work that comes back to every part of a DEM many times gives its `whole` heights instead.
    """

    def __init__(
        self,
        dem: Dem,
        frame: Frame,
        nearest: bool = False,
        remembers: bool = False,
        whole: Array | None = None,
    ) -> None:
        self._whole = whole
        self._read = _Window(dem).read if remembers else None
        self._nearest = nearest
        self.cell = dem.cell
        self._dem = dem
        self._frame = frame
        self._to_dem = transform_between(frame.crs, dem.crs, frame.context)
        self._block = min(BLOCK_CELLS * min(dem.cell_sizes), LARGEST_BLOCK)
        self._maps: dict[tuple[float, float], _CellMap] = {}

    def heights(self, points: Array) -> Array:
        east, north = (np.ascontiguousarray(points[..., axis]).ravel() for axis in (0, 1))
        z = np.full(len(east), np.nan)
        block_east, block_north = np.floor(east / self._block), np.floor(north / self._block)
        for rows in groups(block_east * 2**24 + block_north):
            block = float(block_east[rows[0]]), float(block_north[rows[0]])
            if np.isfinite(block).all():
                if block not in self._maps:
                    self._maps[block] = self._map(np.array(block) * self._block, self._block)
                column, row = self._maps[block](east[rows], north[rows])
                if self._whole is not None and np.isfinite(column).all():
                    z[rows] = bilinear(self._whole, column, row)
                else:
                    z[rows] = self._dem.sample(column, row, self._nearest, self._read)
        return z.reshape(points.shape[:-1])

    def on_map(self, points: Array) -> Array:
        """The DEM's own coordinates, in about metres."""
        pixel = length(np.diff(self._dem.to_world(np.array([[1, 0], [0, 0], [0, 1]])), axis=0))
        metres = np.divide(self._dem.cell_sizes, pixel)
        own = transform_points(self._frame.from_metres(points), self._to_dem)
        return own if np.allclose(metres, 1, atol=0.01) else np.asarray(own * metres)

    def _map(self, low: Array, size: float) -> _CellMap:
        nodes = transform_points(self._frame.from_metres(low + _NODES * size), self._to_dem)
        is_affine = self._frame.is_native and self._to_dem.isShortCircuited()
        return _CellMap(low, size, self._dem.to_cells(nodes), is_affine)


def whole_if_small(dem: Dem) -> Array | None:
    if min(dem.columns, dem.rows) < 2 or dem.columns * dem.rows > _MOST_HELD:
        return None
    with dem.clone() as own:
        return own.read(0, 0, dem.columns, dem.rows)


class _Window:
    """What has been read so far and some more round it, while that is small."""

    def __init__(self, dem: Dem) -> None:
        self._dem, self._z, self._box = dem, np.zeros((0, 0)), (0, 0, 0, 0)

    def read(self, column: int, row: int, columns: int, rows: int) -> Array:
        left, top, right, bottom = self._box
        if column < left or row < top or column + columns > right or row + rows > bottom:
            wanted = np.array([[column, row], [column + columns, row + rows]])
            wanted += np.array([[-_SPARE], [_SPARE]])
            both = np.vstack([wanted, np.reshape(self._box, (2, 2))])
            if self._z.size and np.ptp(both, axis=0).prod(dtype=float) <= _MOST_REMEMBERED:
                wanted = np.array([both.min(axis=0), both.max(axis=0)])
            left, top, right, bottom = wanted.ravel().tolist()
            self._z = self._dem.read(left, top, right - left, bottom - top)
            self._box = left, top, right, bottom
        return self._z[row - top : row - top + rows, column - left : column - left + columns]


class _CellMap:
    """Metres to (column, row). In a block a quadratic follows any projection to a few mm."""

    def __init__(self, low: Array, size: float, nodes: Array, is_affine: bool) -> None:
        self._nodes, self._terms = nodes, (_FIT @ nodes).T
        self._low, self._size, self._is_affine = low, size, is_affine

    def __call__(self, east: Array, north: Array) -> list[Array]:
        u, v = (east - self._low[0]) / self._size, (north - self._low[1]) / self._size
        if self._is_affine:
            origin, to_north, to_east = self._nodes[[0, 2, 6]]
            return [o + (e - o) * u + (n - o) * v for o, e, n in zip(origin, to_east, to_north)]
        return [
            k[0] + u * (k[1] + k[3] * u + k[4] * v) + v * (k[2] + k[5] * v) for k in self._terms
        ]
