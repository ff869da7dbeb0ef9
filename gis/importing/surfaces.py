"""The ground of one survey, as heights on any window that is asked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np
from osgeo import gdal, gdal_array

from ...core.arrays import Array
from ...core.progress import Progress
from ...core.surfaces.binning import Bins
from ...core.surfaces.triangles import draw_triangles
from ..rasters.dem import Dem
from ..rasters.sources import Source
from .grid import Grid, box_around, touching

_HELD_BYTES, _HELD_GRID_BYTES = 300_000_000, 30_000_000
_MOST_READ = 30_000_000  # cells


@dataclass(frozen=True)
class Piece:
    """A part of a survey, which waits in memory or in a file."""

    box: Array
    load: Callable[[], Array]


class Spool:
    """Holds arrays, in files once they would crowd the memory."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._bytes = folder, 0

    def keep(self, box: Array, values: Array, is_grid: bool = False) -> Piece:
        """A window of a grid is read from a file at little cost, so grids go there sooner."""
        self._bytes += values.nbytes
        if self._bytes <= min(_HELD_BYTES, _HELD_GRID_BYTES if is_grid else _HELD_BYTES):
            return Piece(box, lambda: values)
        file, kind, shape = self._folder / str(self._bytes), values.dtype, values.shape
        with file.open("wb") as stream:
            stream.write(np.ascontiguousarray(values).data)
        if is_grid:
            return Piece(box, lambda: np.asarray(np.memmap(file, kind, "r", shape=shape)))
        return Piece(box, lambda: np.fromfile(file, kind).reshape(shape))


class Surface:
    """`lattice` has the cells that suit it. Later pieces lie over earlier ones."""

    def __init__(self, source: Source, lattice: Grid, pieces: Sequence[Piece]) -> None:
        self.source, self.pieces = source, pieces
        self._boxes = np.array([piece.box for piece in pieces])
        self.grid = lattice.over(box_around(self._boxes))

    def touches(self, window: Grid) -> bool:
        return bool(self._pieces_in(window))

    def heights(self, window: Grid, progress: Progress) -> Array:
        """Float32, with NaN where it has none."""
        raise NotImplementedError

    def _pieces_in(self, window: Grid) -> list[Piece]:
        return [self.pieces[number] for number in touching(self._boxes, window.box)]


class Tiled(Surface):
    """Pieces are grids on one lattice."""

    def heights(self, window: Grid, progress: Progress) -> Array:
        if self.grid.place_of(window) is not None:
            return self._pasted(window)
        ratio = float((window.cell / self.grid.cell).max())
        wide = self.grid.over(window.box).grown(int(ratio) + 2)
        if wide.columns * wide.rows <= _MOST_READ or window.rows == 1:
            progress(0.0)
            return _resampled(self._pasted(wide), wide, window)
        half = window.rows // 2
        halves = ((0, half), (half, window.rows - half))
        windows = [window.window(0, row, window.columns, rows) for row, rows in halves]
        return np.concatenate([self.heights(each, progress) for each in windows])

    def _pasted(self, window: Grid) -> Array:
        z = _unknown(window)
        for piece in self._pieces_in(window):
            tile = piece.load()
            column, row = np.rint(window.to_cells(piece.box[[0, 3]])).astype(int).tolist()
            tile = tile[max(-row, 0) : max(window.rows - row, 0)]
            tile = tile[:, max(-column, 0) : max(window.columns - column, 0)]
            under = z[max(row, 0) :, max(column, 0) :][: tile.shape[0], : tile.shape[1]]
            np.copyto(under, tile, where=np.isfinite(tile))
        return z


class Triangulated(Surface):
    """Pieces are triangles of the shape (n, 3, 3)."""

    def heights(self, window: Grid, progress: Progress) -> Array:
        z, pieces = _unknown(window), self._pieces_in(window)
        for number, piece in enumerate(pieces):
            progress(number / len(pieces))
            corners = piece.load().copy()
            corners[..., :2] = window.to_cells(corners[..., :2]) - 0.5
            draw_triangles(z, corners)
        return z


class Cloud(Surface):
    """Pieces are rows of east, north and height, from the south-west corner of their boxes."""

    def __init__(self, source: Source, lattice: Grid, pieces: Sequence[Piece], gap: float) -> None:
        """`gap` is the longest side of a triangle, in the CRS's units east."""
        super().__init__(source, lattice, pieces)
        self._gap = gap

    def heights(self, window: Grid, progress: Progress) -> Array:
        gap = self._gap / window.cell_width
        margin = min(int(gap), 500) + 4
        wide = window.grown(margin)
        bins, pieces = Bins(wide.columns, wide.rows), self._pieces_in(wide)
        scale = np.array([[1 / wide.cell_width], [-1 / wide.cell_height], [1]], np.float32)
        for number, piece in enumerate(pieces, 1):
            progress(0.7 * number / len(pieces))
            places = piece.load() * scale
            places[:2] += wide.to_cells(piece.box[:2]).astype(np.float32)[:, None]
            bins.add(places)
        return bins.heights(gap)[margin:-margin, margin:-margin]


class Existing(Surface):
    """A DEM that the user already has."""

    def __init__(self, dem: Dem) -> None:
        corners = np.array([[0, 0], [0, 1], [1, 0], [1, 1]]) * [dem.columns, dem.rows] - 0.5
        box = box_around(dem.to_world(corners))
        sizes = np.hypot(*(dem.to_world(np.eye(2)) - dem.to_world(np.zeros(2))).T)
        detail = f"{dem.file_name} ({dem.origin})" if dem.origin else dem.file_name
        lattice = Grid(box[0], box[3], *sizes)
        super().__init__(Source("file", detail, dem.survey_cell), lattice, [Piece(box, box.copy)])
        self._dem = dem

    def heights(self, window: Grid, progress: Progress) -> Array:
        z = _unknown(window)
        east = window.west + (np.arange(window.columns) + 0.5) * window.cell_width
        north = window.north - (np.arange(window.rows) + 0.5) * window.cell_height
        for row in range(0, window.rows, 128):
            progress(row / window.rows)
            points = np.stack(np.meshgrid(east, north[row : row + 128]), axis=-1)
            z[row : row + 128] = self._at(self._dem.to_cells(points))
        return z

    def _at(self, cells: Array) -> Array:
        """The gradient is carried on to the DEM's edge: a level rim would look like a crest."""
        dem = self._dem
        z = dem.sample(cells[..., 0], cells[..., 1], nearest=False)
        inner = np.clip(cells, 0, [dem.columns - 1, dem.rows - 1])
        beyond = np.abs(cells - inner)
        beyond = np.maximum(beyond[..., 0], beyond[..., 1])
        if (rim := (beyond > 0) & (beyond <= 0.5)).any():
            pair = np.stack([inner[rim], 2 * inner[rim] - cells[rim]])
            edge, mirrored = dem.sample(pair[..., 0], pair[..., 1], nearest=False)
            z[rim] = 2 * edge - mirrored
        return z


def _unknown(window: Grid) -> Array:
    return np.full((window.rows, window.columns), np.nan, np.float32)


def _resampled(z: Array, grid: Grid, window: Grid) -> Array:
    """Bilinear, because repeating a coarse cell would make a cliff at each of its edges."""
    result = _unknown(window)
    source, target = gdal_array.OpenArray(z), gdal_array.OpenArray(result)
    for dataset, each in ((source, grid), (target, window)):
        dataset.SetGeoTransform(each.affine)
        dataset.GetRasterBand(1).SetNoDataValue(np.nan)
    if not gdal.Warp(target, source, resampleAlg="bilinear"):
        raise RuntimeError(gdal.GetLastErrorMsg())
    target.FlushCache()
    return result
