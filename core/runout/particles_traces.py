"""What a slide of particles leaves on a grid: its largest force, its deposit, and its frames."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, crossing, length
from ..progress import Progress, silent
from .particles import Moment, Slab, from_walls, walls_near

CELL = 0.5  # m
THINNEST = 0.1  # of hsm: a thinner film carries no force that a house would feel
FRAME_TIME = 0.05  # s
_USUAL_TIME = 12.0  # s, at which the progress is at half


@dataclass(frozen=True)
class Traces:
    """Row i and column j of `force` (kN/m²) and `depth` (m, upright) lie at `corner` + (j, i)·CELL.

    `lost` (n, 2) are where particles left the known ground, and `lost_m3` their volume.
    """

    corner: Array
    force: Array
    depth: Array
    frames: list[Moment]
    lost: Array
    lost_m3: float

    @property
    def centres(self) -> Array:
        """Shape (rows, columns, 2)."""
        rows, columns = self.force.shape
        cells = np.stack(np.meshgrid(np.arange(columns), np.arange(rows)), axis=-1)
        return np.asarray(self.corner + cells * CELL)


def trace(
    moments: Iterable[Moment],
    slab: Slab,
    density: float,
    moving_height: float,
    walls: Array | None = None,
    progress: Progress = silent,
) -> Traces:
    """The force is ρm·u², with u² averaged over the debris in a cell."""
    radius = max(slab.kernel, 2 * CELL)
    frames: list[Moment] = []
    lost, pressed, travel, then = [], [], np.inf, 0.0
    for now in moments:
        progress(now.time / (now.time + _USUAL_TIME))
        lost.append(now.lost)
        if now.time >= len(frames) * FRAME_TIME - 1e-9:
            frames.append(now)
        travel, then = travel + (now.time - then) * now.speed.max(initial=0), now.time
        if len(now.points) and (travel >= CELL or len(now.lost)):
            corner, (share, squares) = _spread(now.points, [1, now.speed**2], radius, walls)
            is_deep = share * slab.volume / CELL**2 > THINNEST * moving_height
            pressed.append((corner, density * squares * is_deep / np.maximum(share, 1e-12)))
            travel = 0.0
    if frames[-1] is not now:
        frames.append(now)
    settled = []
    if len(now.points):
        corner, (share,) = _spread(now.points, [1], radius, walls)
        settled = [(corner, share * slab.volume / CELL**2)]
    parts = [*pressed, *settled] or [(np.rint(slab.points[0] / CELL).astype(int), np.zeros((1, 1)))]
    low = np.min([corner for corner, _ in parts], axis=0)
    high = np.max([corner + values.shape[::-1] for corner, values in parts], axis=0)
    force, depth = (_greatest(each, low, high) for each in (pressed, settled))
    gone = np.concatenate(lost)
    return Traces((low + 0.5) * CELL, force, depth, frames, gone, len(gone) * slab.volume)


def _spread(
    points: Array, amounts: list[Array | int], radius: float, walls: Array | None
) -> tuple[Array, list[Array]]:
    """Each particle's amounts, shared in full among the cells round it on its side of any wall."""
    steps = np.arange(-np.ceil(radius / CELL), np.ceil(radius / CELL) + 1).astype(int)
    stencil = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    stencil = stencil[length(stencil) * CELL < radius + CELL / 2]
    own = np.floor(points / CELL).astype(int)
    east, north = ((own + 0.5) * CELL - points).T[..., None] + stencil.T[:, None] * CELL
    share = np.minimum(np.sqrt(east**2 + north**2) / radius, 1)
    weight = np.square(np.square(1 - share)) * (1 + 4 * share)
    if len(near := walls_near(walls, points, radius)):
        rows = np.flatnonzero(length(from_walls(points, near)) < radius)
        centres = (own[rows, None] + stencil + 0.5) * CELL
        for start, end in near:
            # Not quite nothing, for a particle in a corner that sees no cell's centre.
            weight[rows] *= np.where(crossing(points[rows, None], centres, start, end)[0], 1e-12, 1)
    weight /= weight.sum(axis=1, keepdims=True)
    low = own.min(axis=0) + steps[0]
    columns, lines = own.max(axis=0) + steps[-1] + 1 - low
    cells = (((own - low) @ [1, columns])[:, None] + stencil @ [1, columns]).ravel()
    shares = ((weight * np.reshape(each, (-1, 1))).ravel() for each in amounts)
    return low, [np.bincount(cells, each, lines * columns).reshape(lines, -1) for each in shares]


def _greatest(parts: list[tuple[Array, Array]], low: Array, high: Array) -> Array:
    whole = np.zeros((high - low)[::-1])
    for corner, values in parts:
        (left, top), (rows, columns) = corner - low, values.shape
        window = whole[top : top + rows, left : left + columns]
        np.maximum(window, values, out=window)
    return whole
