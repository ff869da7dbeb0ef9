"""A DEM to the ribs of its faces: window by window, on threads."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ...core.arrays import Array, length
from ...core.debris import Debris
from ...core.faces.relief import INFLUENCE, block_mean, pairs, relief_of, working_scale
from ...core.faces.stretches import Piece, Stretches, joined
from ...core.faces.window import Window, piece_of
from ...core.progress import Progress, silent
from ...core.terrain.slopes import Rules
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_points
from ...gis.rasters.dem import Dem
from ...gis.threads import in_parallel

REGION = 1024  # working cells, at most
# A window has this much ground round its region, and more if a face goes on past that.
RIMS = (200.0, 500.0, 1200.0)  # m
_BLOCK = 32  # working cells
_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])

# Whether each box matters, given its four corners in metres, shape (n, 4, 2).
Wanted = Callable[[Array], Array]


@dataclass(frozen=True)
class FaceFinder:
    """Boxes are a first and a last (column, row), in units of two fine cells.

    The units are tied to the coordinates, so that cropping a DEM does not shift the working cells.
    """

    dem: Dem
    frame: Frame
    debris: Debris
    tile_size: int = 1024

    def find(
        self, classes: list[Rules], wanted: Wanted | None = None, progress: Progress = silent
    ) -> list[Stretches]:
        """The faces under each of the rules, of which the toes lie in the wanted boxes."""
        boxes = self._regions(wanted)
        done = in_parallel(lambda box: self._pieces(box, classes), boxes, progress)
        # Memory that a worker thread took is not reused by this one, so its results are copied.
        found = [deepcopy(pieces) for pieces in done]
        return [joined([each.pop(0) for each in found]) for _ in classes]

    @property
    def _factor(self) -> int:
        """Cells of the DEM along the side of a fine cell."""
        return max(round(1 / self.dem.cell), 1)

    @property
    def _working(self) -> int:
        """Working cells along the side of a unit."""
        return int(2 * working_scale(self.dem.cell * self._factor))

    @property
    def _start(self) -> Array:
        origin = np.floor(self.dem.to_cells(np.zeros(2)) + 0.75).astype(np.int64)
        return np.asarray(-(-origin % (2 * self._factor)))

    @property
    def _size(self) -> Array:
        cells = np.array([self.dem.columns, self.dem.rows]) - self._start
        return np.asarray(-(-cells // (2 * self._factor)))

    def _in_metres(self, cells: Array) -> Array:
        to_crs = transform_between(self.dem.crs, self.frame.crs, self.frame.context)
        return self.frame.to_metres(transform_points(self.dem.to_world(cells), to_crs))

    def _regions(self, wanted: Wanted | None) -> list[Array]:
        whole = np.stack([0 * self._size, self._size])
        regions = _divided(whole, REGION // self._working)
        if wanted is None:
            return list(regions)

        def chosen(boxes: Array) -> Array:
            corners = boxes[:, :1] + (boxes[:, 1:] - boxes[:, :1]) * _SQUARE
            return np.asarray(
                boxes[wanted(self._in_metres(corners * 2 * self._factor + self._start))]
            )

        blocks = [chosen(_divided(region, _BLOCK // self._working)) for region in chosen(regions)]
        boxes = [np.stack([b[:, 0].min(axis=0), b[:, 1].max(axis=0)]) for b in blocks if len(b)]
        return boxes or [0 * whole]

    def _pieces(self, box: Array, classes: list[Rules]) -> list[Piece]:
        factor, unit = self._factor, 2 * self._factor * min(self.dem.cell_sizes)
        edge = int(INFLUENCE / unit) + 3
        sides = (length(self.dem.axes_at(box.sum(axis=0) * factor + self._start)) * factor).tolist()
        pieces: dict[Rules, Piece] = {}
        for rim in RIMS:
            first = np.maximum(box[0] - int(rim / unit) - 3, -edge)
            last = np.minimum(box[1] + int(rim / unit) + 3, self._size + edge)
            corner = first * 2 * factor + self._start
            relief = relief_of(
                self._read(corner, 2 * (last - first)), sides[0], sides[1], self._working / 2
            )
            window = self._window(box, first, sides)
            for rules in [each for each in classes if each not in pieces]:
                piece, is_whole = piece_of(relief, window, rules, self.debris)
                if is_whole or rim == RIMS[-1]:
                    pieces[rules] = piece
            if len(pieces) == len(classes):
                break
        return [pieces[rules] for rules in classes]

    def _window(self, box: Array, first: Array, sides: list[float]) -> Window:
        factor = self._factor

        def cells(at: Array) -> Array:
            origin = first * 2 * factor + self._start + (factor - 1) / 2
            return np.asarray(pairs(at) / np.array(sides) * factor + origin)

        def survey_cells(ends: Array) -> Array:
            result = np.zeros(ends.shape[1])
            for rows, dem in self.dem.by_resolution(*self.dem.to_world(cells(ends))):
                result[rows] = dem.cell
            return result

        # The regions at the DEM's edge answer for the half cell beyond it too.
        own = box + np.stack([-1 * (box[0] == 0), 1 * (box[1] == self._size)])
        corner, start, end = (np.vstack([first, own - first]) * self._working)[:, ::-1].tolist()
        return Window(corner, start, end, lambda at: self._in_metres(cells(at)), survey_cells)

    def _read(self, corner: Array, size: Array) -> Array:
        """Fine cells, a band of the DEM at a time."""
        factor, (columns, rows) = self._factor, size.tolist()
        left, top = corner.tolist()
        fine, band = np.empty((rows, columns), np.float32), max(self.tile_size // factor, 1)
        with self.dem.clone() as dem:
            for row in range(0, rows, band):
                height = min(band, rows - row)
                z = dem.read(left, top + row * factor, columns * factor, height * factor)
                fine[row : row + height] = block_mean(z, factor)
        return fine


def _divided(box: Array, most: int) -> Array:
    """Equal boxes no larger than `most`, row by row."""
    across, down = (
        np.linspace(low, high, -(-(high - low) // most) + 1).astype(np.int64) for low, high in box.T
    )
    grid = np.stack(np.meshgrid(across, down), axis=-1)
    return np.stack([grid[:-1, :-1], grid[1:, 1:]], axis=2).reshape(-1, 2, 2)
