"""Two DEMs on one grid, the old one aligned to the new."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.fills.alignment import Agreement, agreement, find_shift
from ...core.fills.shape import as_blurred, smoothed
from ...core.progress import Progress, within
from ...gis.errors import UserError
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_points
from ...gis.i18n import tr
from ...gis.importing.tile import check_cells
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround

MAX_FILL_CELLS = 50_000_000
_FINEST_CELL = 2.0  # m
_TURNS = 3


@dataclass(frozen=True)
class Difference:
    """Grids that run east and north from `corner`, the first cell's centre in `after`'s frame.

    `blur` is the coarser DEM's cell, and `smooth` is `gain` smoothed over it. `offset` is what the
    old DEM needs east, north and up; `is_aligned` says that it has had it.
    """

    after: Dem
    corner: Array
    cell: float
    blur: float
    old: Array
    gain: Array
    smooth: Array
    agreement: Agreement
    offset: Array
    is_aligned: bool

    @property
    def whole_area(self) -> float:
        """That of the new DEM."""
        dem = self.after
        return float(dem.columns * dem.rows * np.prod(dem.cell_sizes))

    @property
    def lacking_area(self) -> float:
        """Where the new DEM has no heights, or no old ones to compare them with."""
        # Interpolation ends half a cell inside a DEM's edge, which is no gap worth a word.
        lacking = self.whole_area - np.isfinite(self.gain).sum() * self.cell**2
        rim = 2 * sum(self.gain.shape) * self.cell * (self.blur / 2 + self.cell)
        return float(max(lacking * (lacking > rim), np.isnan(self.gain).sum() * self.cell**2))


def difference(before: Dem, after: Dem, align: bool, progress: Progress) -> Difference:
    blur = max(before.cell, after.cell, _FINEST_CELL)
    cell = max(min(before.cell, after.cell), blur / 4, _FINEST_CELL)
    shift = np.zeros(2)
    # A shift brings more of the two DEMs together, on which it is then refined.
    for turn in range(_TURNS):
        step = within(progress, turn / _TURNS, (turn + 1) / _TURNS)
        corner, old, new = _grids(before, after, cell, shift, step)
        more = find_shift(old, new, cell, blur) if turn < _TURNS - 1 else np.zeros(2)
        shift = shift + more
        if not (align and more.any()):
            break
    gain = new - old
    smooth = smoothed(gain, 0.5 * blur / cell)
    peak = agreement(smooth)
    offset = np.append(shift, peak.lift)
    if align:
        old, gain, smooth = old + peak.lift, gain - peak.lift, smooth - peak.lift
    is_aligned = align and bool(offset.any())
    return Difference(after, corner, cell, blur, old, gain, smooth, peak, offset, is_aligned)


def _grids(
    before: Dem, after: Dem, cell: float, shift: Array, progress: Progress
) -> tuple[Array, Array, Array]:
    def corners(dem: Dem) -> Array:
        outline = dem.to_world(
            np.array([[0, 0], [0, 1], [1, 0], [1, 1]]) * [dem.columns - 1, dem.rows - 1]
        )
        return after.frame.to_metres(
            transform_points(outline, transform_between(dem.crs, after.crs, dem.context))
        )

    both = np.array([corners(before) + shift, corners(after)])
    low, high = both.min(axis=1).max(axis=0), both.max(axis=1).min(axis=0)
    apart = UserError(
        tr("{first} and {second} do not overlap.").format(first=before.name, second=after.name)
    )
    if not (high > low + 3 * cell).all():
        raise apart
    columns, rows = (high - low) // cell + 1
    check_cells(after.name, columns, rows, MAX_FILL_CELLS)
    east, north = (np.arange(start, end + 1e-6, cell) for start, end in zip(low, high))
    old, new = np.empty((2, len(north), len(east)), np.float32)
    old_ground, new_ground = DemGround(before, after.frame), DemGround(after, after.frame)
    for start in range(0, len(north), 128):
        progress(start / len(north))
        points = np.stack(np.meshgrid(east, north[start : start + 128]), axis=-1)
        old[start : start + 128] = old_ground.heights(points - shift)
        new[start : start + 128] = new_ground.heights(points)
    if np.isnan(new - old).all():
        raise apart
    old = as_blurred(old, cell, before.cell, after.cell)
    return low, old, as_blurred(new, cell, after.cell, before.cell)
