"""The edge of the faces, as points on the grid's lines that each know the next one."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .relief import Grid


@dataclass(frozen=True)
class Boundary:
    """Each point lies between the cell (`row`, `column`) and the next one across, or `down`."""

    at: Array
    row: Array
    column: Array
    down: Array
    following: Array


def boundary_of(grid: Grid, level: Array) -> Boundary:
    """Marching squares. The face lies on the side of i times the way ahead, and off the rim."""
    columns = level.shape[1]
    flat, inside = level.ravel(), level.ravel() > 0
    changes = [np.flatnonzero(inside[step:] != inside[:-step]) for step in (1, columns)]
    code = np.sort(np.concatenate([2 * changes[0], 2 * changes[1] + 1]))
    cell, down = code // 2, code % 2
    share = flat[cell] / (flat[cell] - flat[cell + np.where(down, columns, 1)])
    row, column = np.divmod(cell, columns)
    at = grid.place(row + share * down, column + share * (1 - down))

    # The sides of a square are numbered top, right, bottom, left; corner k starts side k.
    side = np.where(down, np.where(inside[cell], 1, 3), np.where(inside[cell], 0, 2))
    square = cell - (side == 1) - columns * (side == 2)
    corners = square[:, None] + np.array([0, 1, columns + 1, columns])
    leaves = ~inside[corners] & np.roll(inside[corners], -1, axis=1)
    # In a saddle the face is whole if the middle is on it.
    turn = np.where(flat[corners].sum(axis=1) > 0, 1, 3)
    exit_side = np.where(leaves.sum(axis=1) == 2, (side + turn) % 4, leaves.argmax(axis=1))
    following = 2 * square + np.array([0, 3, 2 * columns, 1])[exit_side]
    return Boundary(at, row, column, down, np.searchsorted(code, following))
