"""Interpolation in a grid of heights."""

from __future__ import annotations

import numpy as np

from ..arrays import Array


def bilinear(z: Array, column: Array, row: Array) -> Array:
    """NaN beside an unknown cell and outside the outermost cell centres.

    Holding the edge value instead would make a slope that leaves the grid seem to level off.
    """
    rows, columns = z.shape
    left = np.minimum(np.maximum(column, 0), columns - 1.5).astype(np.intp)
    top = np.minimum(np.maximum(row, 0), rows - 1.5).astype(np.intp)
    across, down = column - left, row - top
    flat, corner = z.ravel(), top * columns + left
    upper, lower = flat.take(corner), flat[columns:].take(corner)
    upper = upper + (flat[1:].take(corner) - upper) * across
    lower = lower + (flat[columns + 1 :].take(corner) - lower) * across
    result = upper + (lower - upper) * down
    result[np.maximum(np.abs(across - 0.5), np.abs(down - 0.5)) > 0.5 + 1e-6] = np.nan
    return np.asarray(result)
