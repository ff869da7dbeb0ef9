"""A window of ground, in metres along its rows and columns from the centre of its first cell."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array


@dataclass(frozen=True)
class Ground:
    """`z` is NaN where unknown. `cell` is the length of a step along a row and down a column."""

    z: Array
    cell: tuple[float, float]

    def at(self, x: Array, y: Array) -> tuple[Array, Array, Array]:
        """The bilinear height, and its rise along x and y. NaN off the window or beside NaN."""
        rows, columns = self.z.shape
        column, row = x * (1 / self.cell[0]), y * (1 / self.cell[1])
        left = np.minimum(np.fmax(np.floor(column), 0), columns - 2)
        top = np.minimum(np.fmax(np.floor(row), 0), rows - 2)
        across, down = column - left, row - top
        flat, corner = self.z.ravel(), top.astype(np.intp) * columns + left.astype(np.intp)
        upper, lower = flat.take(corner), flat[columns:].take(corner)
        upper[np.maximum(np.abs(across - 0.5), np.abs(down - 0.5)) > 0.5] = np.nan
        along_upper = flat[1:].take(corner) - upper
        twist = flat[columns + 1 :].take(corner) - lower - along_upper
        along_y = lower - upper + twist * across
        z = upper + along_upper * across + along_y * down
        return z, (along_upper + twist * down) * (1 / self.cell[0]), along_y * (1 / self.cell[1])

    def smoothed(self, width: float) -> Ground:
        """The mean over a square `width` wide. It is unknown wherever a part of that is."""
        z = self.z
        for axis, cell in zip((1, 0), self.cell):
            z = _running_mean(z.swapaxes(0, axis), width / cell / 2).swapaxes(0, axis)
        return Ground(np.ascontiguousarray(z), self.cell)


def _running_mean(z: Array, half: float) -> Array:
    """Down the first axis, `half` cells to either side, of the heights joined by straight lines."""
    reach = int(np.ceil(half - 1e-3))
    places = np.linspace(-half, half, 201)
    weights = np.maximum(1 - np.abs(places - np.arange(-reach, reach + 1)[:, None]), 0).mean(axis=1)
    result, count = np.full_like(z, np.nan), max(len(z) - 2 * reach, 0)
    inner = result[reach : reach + count]
    inner[:] = 0
    for shift, weight in enumerate(weights.tolist()):
        inner += z[shift : shift + count] * weight
    return result
