"""The search for the weakest masses over a DEM, tile by tile."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array, length
from ...core.progress import Progress, silent, within
from ...core.stability.columns.search import WIDEST, lowest_fs, search
from ...core.stability.columns.search_ground import Hillside
from ...core.stability.infinite import CLIFF, slope_angle
from ...gis.errors import UserError
from ...gis.i18n import tr
from ...gis.rasters.coverage import cells_around, touched_cells
from ...gis.rasters.dem import Dem
from ...gis.rasters.raster_files import RasterWriter
from ...gis.tables.table import Table
from .infinite_slope_raster import HIGHEST_FS, Source, Window, flaws, raster_like
from .search_masses import Weakest

VOLUMES = (1.0, 1e6)  # m³
MOST_WORK = 1e6  # the area over the least volume to the power ⅔; two to three hours
MOST_HALO = 1000  # cells that a tile reads around itself; about 1 GB
_TILE = 40.0  # cube roots of the least volume, so that each tile has about as many spheres
_MOST_TILE = 1024  # cells
_RIM = 2  # unknown cells around a window, which keep masses inside it
_MOST_SKEW = 0.01  # cosine of the angle between rows and columns


@dataclass(frozen=True)
class SearchSoil:
    """In kN, m and degrees. Without `depth_m` there is no rock, and without `water_m` no water.

    `sources` give phi, cohesion, depth_m or water_m cell by cell, in place of the number.
    """

    cohesion: float
    phi: float
    gamma: float
    gamma_sat: float = np.nan
    depth_m: float = np.nan
    water_m: float = np.nan
    kh: float = 0.0
    parallel_seepage: bool = False
    sources: Mapping[str, Source] = field(default_factory=dict)


class Tally(NamedTuple):
    """Areas in m². The last two have a value, which may be too high."""

    whole: float
    no_ground: float
    no_soil: float
    out_of_range: float
    no_mass: float
    near_unknown: float
    cliff: float


class Found(NamedTuple):
    """`masses` are ranked, in the DEM's CRS. `least_fs` is NaN if there are none."""

    masses: Table
    least_fs: float
    tally: Tally


def search_slopes(
    dem: Dem,
    soil: SearchSoil,
    volumes: tuple[float, float],
    area: QgsGeometry | None = None,
    fs_path: Path | None = None,
    count: int = 10,
    progress: Progress = silent,
) -> Found:
    """The `count` weakest masses that touch an area, which is in the DEM's CRS.

    Each cell's lowest Fs goes to the GeoTIFF `fs_path`, on the DEM's grid and within the area.
    """
    plan = _Plan(dem, area, volumes)
    weakest, counts = Weakest(volumes, count), np.zeros(len(Tally._fields))
    with ExitStack() as files:
        writer = None if fs_path is None else files.enter_context(raster_like(dem, fs_path))
        strip = _Strip(plan, writer)
        for core, part in plan.tiles(progress):
            strip.move_to(core.row)
            window = plan.around(core)
            in_area = plan.in_area(window)
            own = np.zeros(in_area.shape, bool)
            own[_place(core, window)] = in_area[_place(core, window)]
            if not own.any():
                continue
            hill, flawed = _hillside(window, soil)
            own, in_area = np.pad(own, _RIM), np.pad(in_area, _RIM)
            if (own & hill.known).any():
                trials = search(hill, own, volumes, within(part, 0, 0.9))
                fs, owner = lowest_fs(hill, trials, within(part, 0.9, 1))
                fs = weakest.add(window, _RIM, hill, trials, fs, np.where(own, owner, -1))
                strip.lower(
                    window, np.where(in_area & hill.known, fs, np.nan)[_RIM:-_RIM, _RIM:-_RIM]
                )
            kinds = _kinds(hill, flawed, volumes[1])
            counts += [(each & own).sum() for each in kinds]
        strip.move_to(plan.high[1] + plan.halo[1])
    counts[Tally._fields.index("no_mass")] -= strip.judged
    tally, beyond = Tally(*(counts * plan.cell.prod()).tolist()), plan.beyond_dem()
    tally = tally._replace(whole=tally.whole + beyond, no_ground=tally.no_ground + beyond)
    return Found(weakest.table(dem), weakest.least_fs, tally)


def is_too_coarse(dem: Dem, volume: float) -> bool:
    """Whether under three cells span a mass, which is about three cube roots of its volume wide."""
    return bool(dem.survey_cell > np.cbrt(volume))


def _hillside(window: Window, soil: SearchSoil) -> tuple[Hillside, list[Array]]:
    """Also the cells whose soil is missing, and those where it is out of range."""
    values = {name: source(window) for name, source in soil.sources.items()}
    bad, lacking = flaws(window, values)
    grids = {name: _rimmed(np.where(bad, np.nan, cells)) for name, cells in values.items()}
    numbers = {
        "cohesion": soil.cohesion,
        "phi": soil.phi,
        "depth_m": np.inf if np.isnan(soil.depth_m) else soil.depth_m,
        "water_m": np.inf if np.isnan(soil.water_m) else soil.water_m,
    }
    across, down = length(window.dem.axes_at(window.middle)).tolist()
    hill = Hillside(
        _rimmed(window.heights()),
        (across, down),
        gamma=soil.gamma,
        gamma_sat=soil.gamma if np.isnan(soil.gamma_sat) else soil.gamma_sat,
        kh=soil.kh,
        parallel_seepage=soil.parallel_seepage,
        **(numbers | grids),
    )
    return hill, [np.pad(lacking & ~bad, _RIM), np.pad(bad, _RIM)]


def _rimmed(cells: Array) -> Array:
    return np.pad(cells.astype(np.float32), _RIM, constant_values=np.nan)


def _kinds(hill: Hillside, flawed: list[Array], largest: float) -> list[Array]:
    """The cells of each of the tally's areas; for `no_mass`, all that could have had a mass."""
    has_ground = np.isfinite(hill.z)
    steep = np.pad(slope_angle(hill.z, np.diag(hill.cell)) > CLIFF, 1)
    near = hill.known & (hill.clearance.values < np.cbrt(largest))
    soil = [each & has_ground for each in flawed]
    return [np.ones_like(near), ~has_ground, *soil, hill.known, near, steep & hill.known]


def _place(part: Window, whole: Window) -> tuple[slice, slice]:
    top, left = part.row - whole.row, part.column - whole.column
    return np.s_[top : top + part.rows, left : left + part.columns]


class _Plan:
    """The box of cells to search, from `low` to `high`, and its tiles. It refuses too much."""

    def __init__(self, dem: Dem, area: QgsGeometry | None, volumes: tuple[float, float]) -> None:
        if not VOLUMES[0] <= volumes[0] < volumes[1] <= VOLUMES[1]:
            text = tr(
                "The least volume must be under the largest, and both from 1 to 1,000,000 m³."
            )
            raise UserError(text)
        self.dem, self.area, self.size = dem, area, np.array([dem.columns, dem.rows])
        axes = dem.axes_at(self.size / 2)
        self.cell = length(axes)
        if abs((axes[0] * axes[1]).sum()) > _MOST_SKEW * self.cell.prod():
            text = tr("The cells of {name} are skewed on the ground. Warp it to a local CRS.")
            raise UserError(text.format(name=dem.name))
        self.low, self.high, self._on_dem = cells_around(dem, area)
        if not self._on_dem > 0:
            raise UserError(tr("The area lies outside {name}.").format(name=dem.name))
        least, largest = np.cbrt(volumes)
        self.halo = np.ceil(0.75 * WIDEST * largest / self.cell).astype(int) + 1
        if np.minimum(self.halo, self.size / 2).max() > MOST_HALO:
            text = tr(
                "The cells of {name} are too fine for masses this large. Lower the largest volume, "
                "or resample the DEM."
            )
            raise UserError(text.format(name=dem.name))
        self._given = 0.0 if area is None else dem.frame.geometry_to_metres(area).area()
        land = self._given * self._on_dem or (self.size * self.cell).prod()
        if land > MOST_WORK * least**2:
            text = tr(
                "{land:,.1f} km² is too much to search for masses from {volume:g} m³; the most is "
                "{most:,.1f} km². Give a smaller area, or raise the least volume."
            )
            most = MOST_WORK * least**2 / 1e6
            raise UserError(text.format(land=land / 1e6, volume=volumes[0], most=most))
        side = np.clip(max(_TILE * least, WIDEST * largest), 0, 3 * _TILE * least) / self.cell
        counts = np.ceil((self.high - self.low) / np.clip(side, 1, _MOST_TILE))
        self.tile = np.ceil((self.high - self.low) / counts).astype(int)

    def tiles(self, progress: Progress) -> Iterator[tuple[Window, Progress]]:
        """Row by row."""
        columns, rows = (range(*each) for each in zip(self.low, self.high, self.tile))
        count = len(columns) * len(rows)
        for number in range(count):
            progress(number / count)
            first = np.array([columns[number % len(columns)], rows[number // len(columns)]])
            window = self._window(first, np.minimum(first + self.tile, self.high))
            yield window, within(progress, number / count, (number + 1) / count)

    def around(self, core: Window) -> Window:
        first = np.array([core.column, core.row])
        last = first + np.array([core.columns, core.rows]) + self.halo
        return self._window(np.maximum(first - self.halo, 0), np.minimum(last, self.size))

    def in_area(self, window: Window) -> Array:
        if self.area is None:
            return np.ones((window.rows, window.columns), bool)
        box = window.column, window.row, window.columns, window.rows
        return touched_cells(self.dem, self.area, box)

    def beyond_dem(self) -> float:
        return float(self._given * round(1 - self._on_dem, 6))

    def _window(self, first: Array, last: Array) -> Window:
        return Window(self.dem, *first.tolist(), *(last - first).tolist())


class _Strip:
    """The rows of Fs that a tile's masses can still reach. Those above are written and let go."""

    def __init__(self, plan: _Plan, writer: RasterWriter | None) -> None:
        self._plan, self._writer = plan, writer
        self._top, self.judged = int(plan.low[1] - plan.halo[1]), 0
        shape = plan.tile[1] + 2 * plan.halo[1], plan.high[0] - plan.low[0]
        self._fs = np.full(shape, np.nan, np.float32)

    def lower(self, window: Window, fs: Array) -> None:
        left, top = window.column - self._plan.low[0], window.row - self._top
        held = self._fs[top : top + window.rows, max(left, 0) : left + window.columns]
        np.fmin(held, fs[:, max(-left, 0) :][:, : held.shape[1]], out=held)

    def move_to(self, row: int) -> None:
        """For tiles that start at this row."""
        plan = self._plan
        passed = int(row - plan.halo[1] - self._top)
        if passed > 0:
            first = max(int(plan.low[1]) - self._top, 0)
            done = self._fs[first : max(min(passed, plan.high[1] - self._top), 0)]
            self.judged += int((~np.isnan(done)).sum())
            if self._writer is not None and len(done):
                capped = np.minimum(done, HIGHEST_FS)
                self._writer.write(capped, int(plan.low[0]), self._top + first)
            self._fs = np.roll(self._fs, -passed, axis=0)
            self._fs[-passed:], self._top = np.nan, self._top + passed
