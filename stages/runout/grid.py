"""The grid on which debris is recorded, and windows of the ground under it.

Places are in the DEM's cells, as `Dem.to_cells` gives them. A window has metres of its own.
"""

from __future__ import annotations

import tempfile
import weakref
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry
from qgis.PyQt.QtGui import QTransform

from ...core.arrays import Array, length
from ...core.progress import Progress, silent
from ...core.runout.ground import Ground
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_points
from ...gis.rasters.dem import Dem
from ...gis.rasters.raster_files import geotiff

WIDEST_CELL = 2.6  # m; coarser cells are split, since red is only some 8 m wide
_BLOCK = 256  # cells
_IN_MEMORY = 32 * 2**20  # bytes of a canvas, before it moves to a temporary file


def cells_of(points: Array, frame: Frame, dem: Dem) -> Array:
    """From a frame's metres to the DEM's cells."""
    to_dem = transform_between(frame.crs, dem.crs, frame.context)
    return dem.to_cells(transform_points(frame.from_metres(points), to_dem))


@dataclass(frozen=True)
class Window:
    """`corner` is the DEM's column and row of the ground's first cell."""

    ground: Ground
    corner: Array

    @classmethod
    def around(cls, dem: Dem, cells: Array, margin: float) -> Window:
        """Some places (n, 2) and `margin` metres round them. Off the DEM it is unknown."""
        cell = length(dem.axes_at(np.rint(cells.mean(axis=0))))
        low = np.floor(cells.min(axis=0) - margin / cell).astype(int)
        high = np.ceil(cells.max(axis=0) + margin / cell).astype(int)
        z = dem.read(*low.tolist(), *(high - low + 1).tolist())
        return cls(Ground(z, (float(cell[0]), float(cell[1]))), low)

    def to_metres(self, cells: Array) -> Array:
        return np.asarray((cells - self.corner) * self.ground.cell)

    def to_cells(self, points: Array) -> Array:
        return np.asarray(points / np.array(self.ground.cell) + self.corner)


@dataclass(frozen=True)
class Grid:
    """The DEM's own grid, with each cell split into `split` by `split`."""

    dem: Dem
    split: int

    @classmethod
    def of(cls, dem: Dem, widest: float = WIDEST_CELL) -> Grid:
        return cls(dem, int(np.ceil(dem.cell / widest)))

    @property
    def cell(self) -> float:
        return self.dem.cell / self.split

    @property
    def size(self) -> Array:
        """Columns and rows."""
        return np.array([self.dem.columns, self.dem.rows]) * self.split

    @property
    def geotransform(self) -> list[float]:
        return [v / self.split if n % 3 else v for n, v in enumerate(self.dem.geotransform)]

    def places(self, cells: Array) -> Array:
        """From the DEM's cells to this grid's, in which whole numbers are corners."""
        return np.asarray((cells + 0.5) * self.split)

    def to_world(self, shape: QgsGeometry) -> QgsGeometry:
        """From this grid's cells to the DEM's CRS."""
        east, a, b, north, c, d = self.geotransform
        return _moved(shape, QTransform(a, c, b, d, east, north))

    def from_world(self, shape: QgsGeometry) -> QgsGeometry:
        origin, east, north = self.places(self.dem.to_cells(np.array([[0.0, 0], [1, 0], [0, 1]])))
        return _moved(shape, QTransform(*(east - origin), *(north - origin), *origin))


def _moved(shape: QgsGeometry, transform: QTransform) -> QgsGeometry:
    moved = QgsGeometry(shape)
    moved.transform(transform)
    return moved


class Canvas:
    """The largest value that each cell of a grid was given, or 0. Only touched blocks are kept."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._places: dict[tuple[int, int], int] = {}
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._file.close)

    def add(self, values: Array, corner: Array) -> None:
        """`corner` is the grid's column and row of the first value."""
        for block, in_block, in_values in _overlaps(corner, values.shape):
            if values[in_values].any():
                stored = self._block(block)
                np.fmax(stored[in_block], values[in_values], out=stored[in_block])
                self._file.seek(self._places.setdefault(block, len(self._places) * stored.nbytes))
                self._file.write(stored.tobytes())

    def read(self, corner: Array, shape: tuple[int, int]) -> Array:
        values = np.zeros(shape, np.float32)
        for block, in_block, in_values in _overlaps(corner, shape):
            values[in_values] = self._block(block)[in_block]
        return values

    def write(self, path: Path, progress: Progress = silent) -> None:
        """As a GeoTIFF, with nodata for 0."""
        grid = self.grid
        width, height = grid.size.tolist()
        with geotiff(path, width, height, grid.geotransform, grid.dem.crs.toWkt()) as writer:
            for number, block in enumerate(sorted(self._places)):
                progress(number / len(self._places))
                corner = np.array(block) * _BLOCK
                columns, rows = np.minimum(grid.size - corner, _BLOCK)
                if min(*corner, columns - 1, rows - 1) >= 0:
                    values = self._block(block)[:rows, :columns]
                    writer.write(np.where(values > 0, values, np.nan), *corner.tolist())

    def _block(self, block: tuple[int, int]) -> Array:
        if block not in self._places:
            return np.zeros((_BLOCK, _BLOCK), np.float32)
        self._file.seek(self._places[block])
        stored = bytearray(self._file.read(4 * _BLOCK**2))
        return np.frombuffer(stored, np.float32).reshape(_BLOCK, _BLOCK)


def _overlaps(
    corner: Array, shape: tuple[int, ...]
) -> Iterator[tuple[tuple[int, int], tuple[slice, ...], tuple[slice, ...]]]:
    """Each block under a window, and their common part in the block and in the window."""
    end = corner + shape[::-1]
    for column, row in product(*map(range, corner // _BLOCK, (end - 1) // _BLOCK + 1)):
        start = np.array([column, row]) * _BLOCK
        low, high = np.maximum(start, corner), np.minimum(start + _BLOCK, end)
        yield (
            (column, row),
            between(low - start, high - start),
            between(low - corner, high - corner),
        )


def between(low: Array, high: Array) -> tuple[slice, ...]:
    """The part of an array from one column and row up to another."""
    return tuple(map(slice, low.tolist(), high.tolist()))[::-1]
