"""Where a DEM has heights, found without reading all of a large one."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ..compat import memory_vector

_BLOCK, _MOST_BLOCKS = 256, 256
_MOST_SEARCHED = 4096  # blocks
_CLIFF = 5.0  # m


class HeightGrid(Protocol):
    columns: int
    rows: int
    cell: float
    geotransform: tuple[float, ...]

    def read(self, column: int, row: int, columns: int, rows: int) -> Array: ...

    def to_world(self, cells: Array) -> Array: ...

    def to_cells(self, points: Array) -> Array: ...


def has_heights(dem: HeightGrid) -> bool:
    """A DEM too large to search, with none in a sample, has the benefit of the doubt."""
    size = np.array([dem.columns, dem.rows])
    for most in (1, 16, _MOST_SEARCHED):
        if any(np.isfinite(dem.read(*each)).any() for each in _blocks(size * 0, size, most)):
            return True
        if np.ceil(size / _BLOCK).prod() <= most:
            return False
    return True


def is_padded_with_zeros(dem: HeightGrid) -> bool:
    """Whether it was clipped without a nodata value: zeros run in from the rim, up to a cliff."""
    corners = [(c, r) for c in (0, dem.columns - 1) for r in (0, dem.rows - 1)]
    if not any(dem.read(*corner, 1, 1)[0, 0] == 0 for corner in corners):
        return False
    lines = [dem.read(0, dem.rows * n // 4, dem.columns, 1)[0] for n in (1, 2, 3)]
    lines += [dem.read(dem.columns * n // 4, 0, 1, dem.rows)[:, 0] for n in (1, 2, 3)]
    inward = [z[::step] for z in lines for step in (1, -1)]
    steps = [z[np.argmax(z != 0)] for z in inward if z[0] == 0 and z.any()]
    return bool(steps) and bool(np.median(steps) >= max(_CLIFF, 2 * dem.cell))


def cells_around(dem: HeightGrid, area: QgsGeometry | None) -> tuple[Array, Array, float]:
    """The box of the DEM's cells that holds an area, and the share of that which is on the DEM."""
    low, high = np.zeros(2, int), np.array([dem.columns, dem.rows])
    if area is None:
        return low, high, 1.0
    outline = dem.to_world(np.array([[0, 0], [0, 1], [1, 1], [1, 0], [0, 0]]) * high - 0.5)
    ring = ",".join(f"{x} {y}" for x, y in outline.tolist())
    part = area.intersection(QgsGeometry.fromWkt(f"POLYGON(({ring}))"))
    if not part.area() > 0:
        return low, high, 0.0
    box = part.boundingBox()
    xs, ys = (box.xMinimum(), box.xMaximum()), (box.yMinimum(), box.yMaximum())
    cells = dem.to_cells(np.array([(x, y) for x in xs for y in ys])) + 0.5
    low = np.clip(np.floor(cells.min(axis=0)), 0, high - 1).astype(int)
    high = np.clip(np.ceil(cells.max(axis=0)), low + 1, high).astype(int)
    return low, high, min(part.area() / area.area(), 1.0)


def unknown_share(dem: HeightGrid, area: QgsGeometry | None) -> float:
    low, high, on_dem = cells_around(dem, area)
    if not on_dem > 0:
        return 1.0
    known = total = 0
    # Scattered small polygons can fall between the blocks of a sample.
    for most in (_MOST_BLOCKS, _MOST_SEARCHED):
        for window in _blocks(low, high, most):
            inside = (
                np.ones(window[:1:-1], bool) if area is None else touched_cells(dem, area, window)
            )
            if inside.any():
                total += int(inside.sum())
                known += int(np.isfinite(dem.read(*window)[inside]).sum())
        if total:
            break
    return 1 - on_dem * known / max(total, 1)


def _blocks(low: Array, high: Array, most: int) -> Iterator[tuple[int, int, int, int]]:
    """Windows over a box of cells: all, or about `most` of them, evenly spread."""
    across, down = np.ceil((high - low) / _BLOCK).astype(int).tolist()
    if across * down <= most:
        places = [(column, row) for row in range(down) for column in range(across)]
    else:  # a golden-ratio lattice, which no row or column of blocks escapes
        places = [
            (int((0.5 + n * 0.6180339887) % 1 * across), int((n + 0.5) / most * down))
            for n in range(most)
        ]
    for place in places:
        first = low + _BLOCK * np.array(place)
        columns, rows = np.minimum(high - first, _BLOCK).tolist()
        yield int(first[0]), int(first[1]), columns, rows


def touched_cells(dem: HeightGrid, area: QgsGeometry, window: tuple[int, int, int, int]) -> Array:
    """The cells of a window that the polygons touch."""
    column, row, columns, rows = window
    target = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Byte)
    affine = list(dem.geotransform)
    affine[0], affine[3] = dem.to_world(np.array([column, row]) - 0.5)
    target.SetGeoTransform(affine)
    store = memory_vector()
    layer = store.CreateLayer("area")
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(area.asWkb())))
    layer.CreateFeature(feature)
    gdal.RasterizeLayer(target, [1], layer, burn_values=[1], options=["ALL_TOUCHED=TRUE"])
    return np.asarray(target.ReadAsArray() > 0)
