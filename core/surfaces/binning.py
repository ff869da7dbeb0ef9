"""A grid from a cloud of points too large to triangulate whole.

A cell's mean height belongs to the mean place of its points, so it is moved along the local
gradient to the centre. Triangles are only needed where the points are sparse.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..arrays import Array
from .triangles import draw_triangles
from .triangulation import Tin

_BAND, _MOST_WAITING = 32, 8_000_000  # rows; points
_RIM = 2  # cells around a hole whose points its triangles may join


class Bins:
    """Sums of a cloud's points by cell, from which `heights` makes a grid of (rows, columns).

    Only the sums are kept, so `add` may take any number of batches. Points have shape (3, n):
    column and row in cells, of which the first runs from 0 to 1, and height in metres. The method
    is ours.

    Points on the plane z = column that all lie off their cells' centres give the centres' heights:

    >>> column, row = np.mgrid[0.1:12, 0.5:12].reshape(2, -1)
    >>> bins = Bins(columns=12, rows=12)
    >>> bins.add(np.stack([column, row, column]))
    >>> [round(z, 3) for z in bins.heights(gap=5)[6, 4:8].tolist()]
    [4.5, 5.5, 6.5, 7.5]
    """

    def __init__(self, columns: int, rows: int) -> None:
        self._shape = rows, columns
        # The count, and the sums of the offsets across and down and of the heights.
        self._sums = np.zeros((4, rows * columns), np.float32)
        self._waiting: dict[int, list[Array]] = defaultdict(list)
        self._count = 0

    def add(self, points: Array) -> None:
        """Those outside are left out."""
        (column, row, _), (rows, columns) = points, self._shape
        kept = np.flatnonzero((column >= 0) & (column < columns) & (row >= 0) & (row < rows))
        band = (row.take(kept) / _BAND).astype(np.min_scalar_type(rows // _BAND))
        order, counts = np.argsort(band, kind="stable"), np.bincount(band)
        parts = np.split(points.take(kept.take(order), axis=1), np.cumsum(counts)[:-1], axis=1)
        for number in np.flatnonzero(counts).tolist():
            self._waiting[number].append(parts[number])
        self._count += len(kept)
        if self._count > _MOST_WAITING:
            self._sum_up()

    def _sum_up(self) -> None:
        """Band by band, whose sums fit in the processor's cache."""
        columns = self._shape[1]
        for band, parts in self._waiting.items():
            column, row, z = np.concatenate(parts, axis=1)
            left, top = np.floor(column), np.floor(row)
            cell = ((top - band * _BAND) * columns + left).astype(np.intp)
            for sums, weights in zip(self._sums, (None, column - left, row - top, z)):
                found = np.bincount(cell, weights)
                sums[band * _BAND * columns :][: len(found)] += found.astype(np.float32)
        self._waiting.clear()
        self._count = 0

    def heights(self, gap: float) -> Array:
        """NaN outside the cloud, at the grid's rim, and under triangles longer than `gap` cells.

        This uses up the bins.
        """
        self._sum_up()
        count, across, down, mean = self._sums.reshape(4, *self._shape)
        has_points = count > 0
        if not has_points.any():
            return np.full(self._shape, np.nan, np.float32)
        with np.errstate(invalid="ignore"):
            self._sums[1:] /= self._sums[0]
        self._sums[1:3] -= 0.5
        holes = np.flatnonzero((~has_points & _grown(has_points, 1))[1:-1, 1:-1])
        holes += 2 * (holes // (self._shape[1] - 2)) + self._shape[1] + 1
        z = mean.copy()
        for is_last in (False, False, True):
            _fill_between_neighbours(z, holes)
            z = _centred(z, mean, across, down, is_last)
        _fill_between_neighbours(z, holes)

        unknown = np.pad(np.isnan(z[3:-3, 3:-3]), 3)
        row, column = np.nonzero(has_points & _grown(unknown, _RIM))
        at = row, column
        points = np.column_stack([column + across[at], row + down[at], mean[at]])
        tin = Tin.of(points)
        spanned = np.full_like(z, np.nan)
        draw_triangles(spanned, points[tin.faces[tin.sound(gap)]])
        np.copyto(z, spanned, where=unknown)
        return z


def _centred(z: Array, mean: Array, across: Array, down: Array, is_strict: bool) -> Array:
    """The means, moved along the gradient of `z`. Where that is unknown: NaN, or else unmoved."""
    result = np.full_like(z, np.nan)
    for top in range(1, len(z) - 1, _BAND):
        near = z[top - 1 : top + _BAND + 1]
        inner = np.s_[top : top + len(near) - 2, 1:-1]
        shift = (near[1:-1, 2:] - near[1:-1, :-2]) * across[inner]
        shift += (near[2:, 1:-1] - near[:-2, 1:-1]) * down[inner]
        if not is_strict:
            shift = np.fmax(shift, 0) + np.fmin(shift, 0)
        result[inner] = mean[inner] - shift / 2
    return result


def _fill_between_neighbours(z: Array, holes: Array) -> None:
    """A hole takes the mean of opposite neighbours, which is exact on a plane."""
    flat, columns = z.reshape(-1), z.shape[1]
    for step in (1, columns, columns + 1, columns - 1, 1, columns):
        found = (flat.take(holes - step) + flat[step:].take(holes)) / 2
        flat[holes] = found
        holes = holes.compress(np.isnan(found))


def _grown(cells: Array, by: int) -> Array:
    cells = cells.copy()
    for _ in range(by):
        for view in (cells, cells.T):
            view[1:] |= view[:-1]
            view[:-1] |= view[1:]
    return cells
