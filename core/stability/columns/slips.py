"""Slip surfaces in three dimensions. Points are metres east and north, of shape (..., 2)."""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from ...arrays import Array
from ...terrain.grid import bilinear
from ...terrain.profile import Ground

TOUCHING = 0.005  # m; a slip no deeper than this is at the surface, given a raster's rounding
_CREASE = 10.0  # a bend this many times its neighbour's is a crease, and no curve
_ROUND = 0.01  # m; the most that a raster may stray from a sphere and be one
_FEWEST_ON_SPHERE = 12  # cells; any four lie on some sphere
_FLATTEST = 50.0  # radii per width of the mass, beyond which a sphere is a plane
_AROUND = [(down, right) for down in (-1, 0, 1) for right in (-1, 0, 1) if down or right]


class Slip(Protocol):
    def under(self, points: Array, size: float) -> tuple[Array, Array]:
        """The height and the gradient of the base of square columns; NaN where unknown."""


class Sphere(NamedTuple):
    """Its lower half."""

    east: float
    north: float
    z: float
    radius: float

    def under(self, points: Array, size: float) -> tuple[Array, Array]:
        """Infinitely high beside the sphere."""
        offset = points - np.array([self.east, self.north])
        drop = np.sqrt(np.maximum(self.radius**2 - (offset**2).sum(axis=-1), 0))
        # At the equator a column's base would have no end of area; this much is its true mean.
        least = np.sqrt(self.radius * size / 2)
        gradient = offset / np.maximum(drop, least)[..., None]
        return np.where(drop > 0, self.z - drop, np.inf), gradient


class Lowered(NamedTuple):
    """The ground, one vertical depth down."""

    ground: Ground
    depth: float

    def under(self, points: Array, size: float) -> tuple[Array, Array]:
        """It slopes as the ground does over twice the depth: no slip follows every stone."""
        z, step = self.ground.heights(points), max(self.depth, self.ground.cell)
        gradient = []
        for offset in np.eye(2) * step:
            ahead, behind = (self.ground.heights(points + sign * offset) - z for sign in (1, -1))
            both = (ahead - behind) / 2
            gradient.append(np.select([np.isnan(ahead), np.isnan(behind)], [-behind, ahead], both))
        return z - self.depth, np.stack(gradient, axis=-1) / step


class GridSlip:
    """A raster's heights `z`, with the ground's over the same cells.

    The first cell's centre is at `origin`. The rows of `axes` are one step along a row and one
    down a column.
    """

    def __init__(self, z: Array, ground: Array, origin: Array, axes: Array) -> None:
        self._given, self._ground, self._origin, self._axes = z, ground, origin, axes
        self._inverse, self.cell = np.linalg.inv(axes), float(np.linalg.norm(axes, axis=1).max())
        self._z = _carried_to_the_surface(z, ground)
        self._slopes = _slopes(self._z.T).T, _slopes(self._z)
        # Straight lines between the cells cut off the bottom of every hollow; this gives it back.
        below = np.where(ground - z > TOUCHING, z, np.nan)
        bend = sum(_shifted(below, *step) - below for step in ((0, 1), (0, -1), (1, 0), (-1, 0)))
        self._sag = np.nan_to_num(bend) / 12

    def under(self, points: Array, size: float) -> tuple[Array, Array]:
        """From the corners, so that no height is lost however steep a side is."""
        sw, se, nw, ne = (
            self._at(self._z, points + np.array([east, north]) * size / 2)
            for north in (-1, 1)
            for east in (-1, 1)
        )
        gradient = np.stack([se + ne - sw - nw, nw + ne - sw - se], axis=-1) / (2 * size)
        return (sw + se + nw + ne) / 4 - self._at(self._sag, points), gradient

    def steepness(self, points: Array, direction: Array) -> Array:
        """The slope in a direction, unsigned. Heights alone would give a V a flat floor."""
        along_row, down_column = self._inverse.T @ direction
        slope = along_row * self._slopes[0] + down_column * self._slopes[1]
        return np.sqrt(np.maximum(self._at(slope**2, points), 0))

    def is_hole(self, points: Array) -> Array:
        """Whether each point is by a gap that known cells surround."""
        from scipy.ndimage import binary_dilation, binary_fill_holes

        known = np.isfinite(self._given)
        holes = binary_dilation(binary_fill_holes(known) & ~known)
        return np.asarray(self._at(holes.astype(float), points) > 0)

    def sphere(self) -> Sphere | None:
        """The sphere that it is, if it is all of one. Cells cannot hold a sphere's steep rim."""
        below = self._ground - self._given > TOUCHING
        if below.sum() < _FEWEST_ON_SPHERE:
            return None
        rows, columns = np.indices(below.shape)[..., None]
        points = self._origin + columns * self._axes[0] + rows * self._axes[1]
        known = np.column_stack([points[below], self._given[below]])
        middle = known.mean(axis=0)
        known -= middle
        terms = np.column_stack([2 * known, np.ones(len(known))])
        centre = np.linalg.lstsq(terms, (known**2).sum(axis=1), rcond=None)[0][:3]
        radii = np.linalg.norm(known - centre, axis=1)
        if np.ptp(radii) > 2 * _ROUND or radii[0] > _FLATTEST * np.ptp(known) or centre[2] <= 0:
            return None
        east, north, z = (middle + centre).tolist()
        sphere = Sphere(east, north, z, float(radii.mean()))
        lacking = ~below & (self._ground - sphere.under(points, 1.0)[0] > 10 * _ROUND)
        return sphere if lacking.sum() <= below.sum() // 200 else None

    def _at(self, values: Array, points: Array) -> Array:
        east, north = points[..., 0] - self._origin[0], points[..., 1] - self._origin[1]
        column, row = (east * a + north * b for a, b in self._inverse.T)
        return bilinear(values, column, row)


def _shifted(z: Array, down: int, right: int) -> Array:
    """Each cell's neighbour, up to two cells away."""
    rows, columns = z.shape
    padded = np.pad(z, 2, constant_values=np.nan)
    return padded[2 + down : 2 + down + rows, 2 + right : 2 + right + columns]


def _carried_to_the_surface(z: Array, ground: Array) -> Array:
    """Where a raster ends with the mass, or turns to follow the ground, its slip runs straight on.

    The outline then falls between the cells, where it belongs. A gap deep in the mass stays a gap.
    """
    from scipy.ndimage import binary_fill_holes

    below = np.where(ground - z > TOUCHING, z, np.nan)
    total, count, depth = np.zeros((3, *z.shape))
    for down, right in _AROUND:
        onward = 2 * _shifted(below, down, right) - _shifted(below, 2 * down, 2 * right)
        total += np.nan_to_num(onward)
        count += np.isfinite(onward)
        depth = np.fmax(depth, _shifted(ground - below, down, right))
    onward = total / np.where(count > 0, count, np.nan)
    comes_out = ~binary_fill_holes(np.isfinite(z)) & (ground - onward < depth / 2)
    is_rim = comes_out | (np.abs(ground - z) <= TOUCHING)
    return np.where(is_rim, np.fmax(onward, ground), z)


def _slopes(z: Array) -> Array:
    """Per cell, down the columns; beside a crease, on the cell's own side of it."""
    before, after = z - _shifted(z, -1, 0), _shifted(z, 1, 0) - z
    bend = np.abs(after - before)
    sides = [_CREASE * _shifted(bend, step, 0) < bend for step in (-1, 1)]
    return np.select(sides, [before, after], (before + after) / 2)
