"""What masses leave on a grid: the largest force in each cell, and the cells of each site."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..arrays import Array


def raise_to(grid: Array, cells: Array, values: Array) -> None:
    """`np.maximum.at` on a flat grid, which is ten times slower before numpy 1.25."""
    while len(higher := np.flatnonzero(values > grid.take(cells))):
        cells, values = cells.take(higher), values.take(higher)
        grid[cells] = values


def closed(grid: Array, radius: int) -> Array:
    """With gaps of up to twice `radius` cells filled from their lower side. Outside it is 0.

    >>> closed(np.array([[0, 3, 0, 0, 2, 0]]), 1).tolist()
    [[0, 3, 2, 2, 2, 0]]
    """
    width, (rows, columns) = 2 * radius + 1, grid.shape
    result = np.zeros((rows + 4 * radius, columns + 4 * radius), grid.dtype)
    result[2 * radius :, 2 * radius :][:rows, :columns] = grid
    for choose in (np.maximum, np.minimum):
        result = _over_runs(_over_runs(result, width, choose).T, width, choose).T
    return result


def _over_runs(grid: Array, width: int, choose: Any) -> Array:
    """Of every `width` rows in a run, by doubling."""
    covered = 1
    while covered < width:
        shift = min(covered, width - covered)
        grid, covered = choose(grid[:-shift], grid[shift:]), covered + shift
    return grid
