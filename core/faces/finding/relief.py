"""A window of ground on cells of about 2 m, with its steepness and its fall lines.

Places and directions are complex numbers, in metres along the rows and down the columns.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .. import tuning
from .filters import blur_reach, blurred, marked

_BAND = 128  # rows


@dataclass(frozen=True)
class Grid:
    """Where the cells of an array lie: the first one's centre, and the two sides of a cell."""

    origin: complex
    width: float
    height: float
    shape: tuple[int, ...]

    @property
    def cell(self) -> float:
        return max(self.width, self.height)

    def place(self, row: Array, column: Array) -> Array:
        return np.asarray(self.origin + column * self.width + 1j * row * self.height, np.complex64)

    def sample(self, at: Array, *arrays: Array) -> list[Array]:
        """Each array, bilinear. Beyond the grid its rim goes on."""
        rows, columns = self.shape
        across = (at.real - self.origin.real) * (1 / self.width)
        down = (at.imag - self.origin.imag) * (1 / self.height)
        for each, count in ((across, columns), (down, rows)):
            if each.size and not 0 <= each.min() <= each.max() <= count - 1.001:
                each[each < 0], each[each > count - 1.001] = 0, count - 1.001
        left, top = np.floor(across), np.floor(down)
        corner = (top.astype(np.int32) * columns + left.astype(np.int32)).astype(np.intp)
        across -= left
        down -= top
        values = []
        for array in arrays:
            flat = array.ravel()
            upper, lower = flat.take(corner), flat[columns:].take(corner)
            upper = _between(upper, flat[1:].take(corner), across)
            lower = _between(lower, flat[columns + 1 :].take(corner), across)
            values.append(_between(upper, lower, down))
        return values

    def blurred(self, array: Array, scale: float) -> Array:
        return blurred(array, scale / self.height, scale / self.width)


@dataclass(frozen=True)
class Relief:
    """`steepness` is the `gradient` along the fall line, and `hollowness` the contours' curvature.

    `z` lies on `grid`. `raw` has the DEM's own heights, on `fine_grid`, down to cells of 1 m,
    and `fine` the same without their noise.
    """

    grid: Grid
    z: Array
    gradient: Array
    uphill: Array
    steepness: Array
    hollowness: Array
    fine_grid: Grid
    fine: Array
    raw: Array

    def heights(self, at: Array) -> Array:
        return self.fine_grid.sample(at, self.fine)[0]

    def near_rim(self, at: Array) -> Array:
        """Whether ground beyond the window could change what is found at these places."""
        far = self.grid.place(*np.array(self.grid.shape)[:, None])[0]
        inward = np.minimum(pairs(at), pairs(far - at)).min(axis=-1)
        return np.asarray(inward < tuning.INFLUENCE)

    def follow(
        self, inside: Array, start: Array, way: int, farthest: float = np.inf
    ) -> tuple[Array, Array]:
        """Where the fall lines leave the ground on which `inside` is positive, and whether they do.

        They start in it or on its edge, go up (`way` 1) or down (−1), and stop at `farthest`.
        """
        step = min(self.grid.width, self.grid.height)
        end, has_left = start.copy(), np.zeros(len(start), bool)
        rows, at = np.arange(len(start)), start
        level, heading = self.grid.sample(at, inside, self.uphill)
        before = heading = direction(heading)
        for _ in range(int(min(farthest / step + 1, sum(self.grid.shape)))):
            if not len(rows):
                break
            # Extrapolating the turn makes a line the same whichever way it is followed.
            move = (1.5 * heading - 0.5 * before) * (way * step)
            moved = at + move
            ahead, turned = self.grid.sample(moved, inside, self.uphill)
            turned = direction(turned)
            leaves = (ahead <= 0) | (along(turned, heading) <= 0)
            out, stay = leaves.nonzero()[0], (~leaves).nonzero()[0]
            last = np.maximum(level[out], 0)
            share = last / np.maximum(last - np.minimum(ahead[out], 0), 1e-9)
            end[rows[out]], has_left[rows[out]] = at[out] + move[out] * share, True
            rows, at, level = rows.take(stay), moved.take(stay), ahead.take(stay)
            before, heading = heading.take(stay), turned.take(stay)
        end[rows] = at
        return end, has_left


@dataclass(frozen=True)
class FineGround:
    """A relief's own heights as a `Ground`, on which its first cell lies at `origin`."""

    relief: Relief
    cell: float
    origin: Array
    is_raw: bool = False

    @property
    def samples_per_cell(self) -> int:
        return 2 if self.is_raw or self.cell > tuning.COARSE_CELL else 1

    def heights(self, points: Array) -> Array:
        z = self.relief.raw if self.is_raw else self.relief.fine
        return self.relief.fine_grid.sample(places(points - self.origin), z)[0]


def _between(first: Array, second: Array, share: Array) -> Array:
    """In the place of `second`."""
    second -= first
    second *= share
    second += first
    return second


def places(points: Array) -> Array:
    return np.ascontiguousarray(points, np.float32).view(np.complex64)[..., 0]


def direction(vectors: Array) -> Array:
    return np.asarray(vectors * (1 / np.sqrt(along(vectors, vectors) + 1e-24)))


def pairs(at: Array) -> Array:
    return np.stack([at.real, at.imag], axis=-1)


def along(a: Array, b: Array) -> Array:
    return np.asarray(a.real * b.real + a.imag * b.imag)


def working_scale(cell: float) -> float:
    """Working cells for each fine one, along one side."""
    scale = 0.5 if cell < 0.7 * tuning.WORKING_CELL else 1.0
    while cell / scale >= 1.6 * tuning.WORKING_CELL:
        scale *= 2
    return scale


def relief_of(fine: Array, width: float, height: float, scale: float) -> Relief:
    """`fine` has an even number of rows and of columns, and NaN where the ground is unknown."""
    z = block_mean(fine, 2) if scale < 1 else fine
    while len(z) < scale * len(fine):
        z = _doubled(_doubled(z).T).T
    z = np.ascontiguousarray(z)
    origin = complex(width, height) * (1 / scale - 1) / 2
    grid = Grid(origin, width / scale, height / scale, z.shape)
    across, down = _gradient(z, grid.width, 1), _gradient(z, grid.height, 0)
    size = np.sqrt(across**2 + down**2)
    capped = np.minimum(size, tuning.STEEPEST)
    share = capped / np.maximum(size, 1e-9)
    across, down = across * share, down * share
    uphill = np.empty(z.shape, np.complex64)
    near = [
        grid.blurred(each * capped**2, max(tuning.NEAR_SCALE, grid.cell)) for each in (across, down)
    ]
    uphill.real, uphill.imag = (
        each + tuning.FAR_WEIGHT * grid.blurred(each, tuning.FAR_SCALE) for each in near
    )
    uphill = direction(uphill)
    steepness = across * uphill.real + down * uphill.imag
    spread = _gradient(uphill.real, grid.width, 1) + _gradient(uphill.imag, grid.height, 0)
    hollowness = grid.blurred(spread, tuning.GULLY_SCALE)
    fine_grid = Grid(0j, width, height, fine.shape)
    return Relief(
        grid,
        z,
        across + 1j * down,
        uphill,
        steepness,
        hollowness,
        fine_grid,
        _denoised(fine, fine_grid),
        fine,
    )


def _denoised(z: Array, grid: Grid) -> Array:
    """Smoothed where it is no more than rough, and left as it is at a break."""
    if grid.cell > tuning.ROUGHNESS_SCALE:
        return z
    result = np.empty_like(z)
    # In bands, since fresh memory for a whole window costs more than the sums.
    rim = 2 * blur_reach(tuning.ROUGHNESS_SCALE / grid.height)
    for top in range(0, len(z), _BAND):
        band = z[max(top - rim, 0) : top + _BAND + rim]
        rough = band - grid.blurred(band, tuning.ROUGHNESS_SCALE)
        rough[np.isnan(rough)] = 0
        size = grid.blurred(rough * rough, tuning.ROUGHNESS_SCALE) / tuning.ROUGHNESS**2
        result[top : top + _BAND] = (band - rough / (1 + size * size))[min(top, rim) :][:_BAND]
    return result


def block_mean(z: Array, factor: int) -> Array:
    if factor == 1:
        return z
    rows = sum((z[k::factor] for k in range(1, factor)), z[::factor])
    return np.asarray(
        sum((rows[:, k::factor] for k in range(1, factor)), rows[:, ::factor]) / factor**2
    )


def _doubled(z: Array) -> Array:
    """Twice the rows, by cubic convolution, which keeps a low cliff's gradient."""
    p = np.pad(z, ((2, 2), (0, 0)), constant_values=np.nan)
    bend = np.nan_to_num(p[:-2] - 2 * p[1:-1] + p[2:])
    result = np.empty((2 * len(z), z.shape[1]), z.dtype)
    for half, side in enumerate((slice(None, -2), slice(2, None))):
        linear = 0.75 * z + 0.25 * p[1:-1][side]
        result[half::2] = linear - (9 * bend[1:-1] + 3 * bend[side]) / 128
    return result


def _gradient(z: Array, cell: float, axis: int) -> Array:
    """One-sided beside unknown ground, and 0 on it."""
    rise = np.diff(z, axis=axis, prepend=z.dtype.type(np.nan), append=z.dtype.type(np.nan)) / cell
    before, after = (rise[:, :-1], rise[:, 1:]) if axis else (rise[:-1], rise[1:])
    mean = (before + after) / 2
    unknown = marked(np.isnan(mean))
    mean[unknown] = np.nan_to_num(np.fmax(before[unknown], after[unknown]))
    return np.asarray(mean)
