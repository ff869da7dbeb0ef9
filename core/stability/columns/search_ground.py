"""The ground and soil that a search for slips works on."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import Array


@dataclass(frozen=True)
class Hillside:
    """A grid of heights. Places are metres along its rows and down its columns, from cell (0, 0).

    `cell` is the step each way. The soil's values are numbers, or grids like `z`; NaN is unknown.
    Depths are vertical, and infinite where there is no rock or no water. A grid's `depth_m` is
    finite.
    """

    z: Array
    cell: tuple[float, float]
    cohesion: Any
    phi: Any
    gamma: float
    gamma_sat: float
    depth_m: Any = np.inf
    water_m: Any = np.inf
    kh: float = 0.0
    parallel_seepage: bool = False

    @cached_property
    def known(self) -> Array:
        return np.asarray(
            ~np.isnan(self.z + self.cohesion + self.phi + self.depth_m + self.water_m)
        )

    @cached_property
    def ground(self) -> Surface:
        return self.surface(self.z)

    @cached_property
    def depth(self) -> Surface:
        return self.surface(self.depth_m)

    @cached_property
    def water(self) -> Surface:
        return self.surface(self.water_m)

    @cached_property
    def strength(self) -> tuple[Surface, Surface]:
        """c and tan φ."""
        return self.surface(self.cohesion), self.surface(np.tan(np.radians(self.phi)))

    @cached_property
    def clearance(self) -> Surface:
        """The distance to the nearest unknown cell's edge; negative inside one."""
        return Surface(_distances(self._known_inside, self.cell) - min(self.cell) / 2, self.cell)

    def loads(self, x: Array, y: Array, height: Array, steepness: Array) -> tuple[Array, Array]:
        """Vertical stress and water's head under columns. `steepness` is tan² of the slope."""
        wet = np.maximum(height - self.water.at(x, y), 0)
        stress = self.gamma * height + (self.gamma_sat - self.gamma) * wet
        return stress, wet / (1 + steepness) if self.parallel_seepage else wet

    def surface(self, values: Any) -> Surface:
        """Unknown cells borrow the nearest value, only to tell whether a mass would reach them."""
        return Surface(values[self._nearest_known] if np.ndim(values) else values, self.cell)

    @cached_property
    def _known_inside(self) -> Array:
        return np.pad(self.known[1:-1, 1:-1], 1)

    @cached_property
    def _nearest_known(self) -> tuple[Array, ...]:
        return tuple(
            _distances(~self.known, self.cell, return_distances=False, return_indices=True)
        )


class Surface:
    """A number, or a grid that is held at its edges."""

    def __init__(self, values: Any, cell: tuple[float, float]) -> None:
        self.values, self._cell = np.asarray(values, np.float32), cell

    def at(self, x: Array, y: Array) -> Array:
        """Bilinear. `x` and `y` are broadcast last, which makes a lattice cheap."""
        if not self.values.ndim:
            return self.values
        rows, columns = self.values.shape
        column = np.clip(x / self._cell[0], 0, columns - 1.001)
        row = np.clip(y / self._cell[1], 0, rows - 1.001)
        across, down = column % 1, row % 1
        flat, corner = self.values.ravel(), row.astype(np.intp) * columns + column.astype(np.intp)
        upper, lower = flat.take(corner), flat[columns:].take(corner)
        upper = upper + (flat[1:].take(corner) - upper) * across
        lower = lower + (flat[columns + 1 :].take(corner) - lower) * across
        return np.asarray(upper + (lower - upper) * down)

    def rises(self, x: Array, y: Array, over: float) -> tuple[Array, Array]:
        """The slopes along x and y, over a length."""
        half = over / 2
        along_x = self.at(x + half, y) - self.at(x - half, y)
        return along_x / over, (self.at(x, y + half) - self.at(x, y - half)) / over


def _distances(inside: Array, cell: tuple[float, float], **options: bool) -> Array:
    from scipy.ndimage import distance_transform_edt

    return np.asarray(distance_transform_edt(inside, cell[::-1], **options))
