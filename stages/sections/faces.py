"""A DEM to the ribs of its faces: window by window, on threads."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ...core.arrays import Array, concatenate, length, take
from ...core.debris import Debris
from ...core.faces import tuning
from ...core.faces.finding.relief import block_mean, pairs, relief_of, working_scale
from ...core.faces.finding.window import Window, piece_of, probes_in
from ...core.faces.leftovers import Probes
from ...core.faces.ribs import Finder
from ...core.faces.stretches import Piece, Stretches, joined
from ...core.progress import Progress, silent
from ...core.terrain.lines import Lines
from ...core.terrain.slopes import Bounds, Rules, Slopes, find_slopes
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_points
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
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
    ) -> tuple[list[Stretches], list[Probes]]:
        """The faces in the wanted boxes under each of the rules, and each region's steep ground."""
        boxes = self._regions(wanted)
        done = in_parallel(lambda box: self._pieces(box, classes), boxes, progress)
        # Memory that a worker thread took is not reused by this one, so its results are copied.
        found = [deepcopy(pieces) for pieces in done]
        faces = [joined([pieces.pop(0) for pieces, _ in found]) for _ in classes]
        return faces, [probes for _, probes in found]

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
        return np.asarray(-(-origin % (4 * self._factor)))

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

        blocks = [
            chosen(_divided(region, max(_BLOCK // self._working, 1))) for region in chosen(regions)
        ]
        boxes = [np.stack([b[:, 0].min(axis=0), b[:, 1].max(axis=0)]) for b in blocks if len(b)]
        return boxes or [0 * whole]

    def _pieces(self, box: Array, classes: list[Rules]) -> tuple[list[Piece], Probes]:
        factor, unit = self._factor, 2 * self._factor * min(self.dem.cell_sizes)
        edge = int(tuning.INFLUENCE / unit) + 3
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
        return [pieces[rules] for rules in classes], probes_in(relief, window, classes[0])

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
        from_origin = cells(np.zeros(1, complex))[0] - self.dem.to_cells(np.zeros(2))
        origin = from_origin * np.round(sides, 3) / factor
        return Window(
            corner, start, end, origin, lambda at: self._in_metres(cells(at)), survey_cells
        )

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


def slope_finder(
    dem: Dem,
    frame: Frame,
    debris: Debris,
    on_batch: Callable[[], None] = lambda: None,
    whole: Array | None = None,
) -> Finder:
    """On the DEM's own cells, as measuring does it. `on_batch` may cancel."""

    def find(lines: Lines, rules: Rules, bounds: Bounds | None) -> Slopes:
        found = []
        with dem.clone() as own:
            for rows, part in own.by_resolution(*in_dem_crs(lines.start, lines.end, frame, dem)):
                ground, some = DemGround(part, frame, whole=whole), bounds and take(bounds, rows)
                with part:
                    slopes = find_slopes(
                        lines.select(rows), ground, debris, rules, lambda _: on_batch(), some
                    )[0]
                found.append(replace(slopes, line=rows[slopes.line]))
        return concatenate(found)

    return find


def in_dem_crs(starts: Array, ends: Array, frame: Frame, dem: Dem) -> Array:
    points = frame.from_metres(np.stack([starts, ends]))
    return transform_points(points, transform_between(frame.crs, dem.crs, frame.context))


def _divided(box: Array, most: int) -> Array:
    """Equal boxes no larger than `most`, row by row."""
    across, down = (
        np.linspace(low, high, -(-(high - low) // most) + 1).astype(np.int64) for low, high in box.T
    )
    grid = np.stack(np.meshgrid(across, down), axis=-1)
    return np.stack([grid[:-1, :-1], grid[1:, 1:]], axis=2).reshape(-1, 2, 2)
