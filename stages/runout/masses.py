"""The debris of linked sections, released along their crests and followed a tile at a time."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, concatenate, groups, length, middles, take, unit
from ...core.progress import Progress, silent, within
from ...core.runout import masses as core
from ...core.runout.cells import closed, raise_to
from ...core.runout.ground import Ground
from ...core.runout.walls import Walls
from ...gis.fields.sections import ANGLE, HEIGHT
from ...gis.rasters.dem import Dem
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ..walls.line import JOINT
from ..zones.linked import Linked
from .grid import Canvas, Grid, Window, cells_of
from .reach import Reached, Runout, have_a_slope, reach_table
from .walls import narrow_openings, wall_segments, walls_in

_TILE = 1536  # cells of the grid, whose masses are followed together
_MARGIN = 128  # cells of the grid round them; a mass that goes farther gets a new window
_APART = 0.5, 2.0  # m between masses, at least and at most; otherwise one cell
_LONGEST_STEP = 1.25  # m; steps grow with the cell, but never skip one
_LAG = 0.15  # m by which the reach is judged behind each mass, lest cells make it short of red


@dataclass(frozen=True)
class _Crests:
    """Straight pieces of crest line. `crest` and `toe` (n, 2, 2) are in the DEM's cells.

    `soil` (n, 2, 6) has μ, 2a/hsm, g, tanθu, ρm and P1 of the section at each end.
    """

    crest: Array
    toe: Array
    soil: Array
    site: Array


@dataclass(frozen=True)
class _Tags:
    """For each mass: its site, ρm and P1."""

    site: Array
    density: Array
    capacity: Array


def follow_masses(
    linked: list[Linked],
    dem: Dem,
    walls: Table | None = None,
    progress: Progress = silent,
    crs: QgsCoordinateReferenceSystem | None = None,
) -> Runout:
    """Every line of `walls` stops debris. The reach is in `crs`, or else in the DEM's."""
    counts = [len(each.sites) for each in linked]
    town = _Town(Grid.of(dem), wall_segments(walls, dem), sum(counts))
    if linked:
        firsts = np.cumsum(counts) - counts
        crests = concatenate([_crests(each, dem, n) for each, n in zip(linked, firsts.tolist())])
        town.release(crests, within(progress, 0, 0.75))
    was_run = np.isfinite(town.peak)
    remarks = {
        st.OFF_DEM: have_a_slope(linked) & ~was_run,
        st.REACH_OPEN: town.is_open & was_run,
        st.STOPPED_BY_WALL: town.is_walled,
    }
    outlining = within(progress, 0.75, 1)
    reach = reach_table(linked, town.reached, town.peak, remarks, crs or dem.crs, outlining)
    return Runout(reach, town.force, dem.to_world(np.concatenate(town.lost)))


def _crests(linked: Linked, dem: Dem, first_site: int) -> _Crests:
    edges, rows, table = linked.edges["yellow"], linked.row[linked.links], linked.table
    debris = Soils.recorded(table).debris.resolved(np.nan_to_num(table.numbers(HEIGHT)))
    with np.errstate(all="ignore"):
        capacity, face = notice.moving_capacity(debris.hsm_m), notice.tan(table.numbers(ANGLE))
        soil = (
            notice.friction(debris),
            notice.decay_rate(debris),
            debris.gravity,
            face,
            debris.rho_m,
        )
    soils = np.column_stack([np.broadcast_to(each, len(table)) for each in (*soil, capacity)])
    crest, toe = (cells_of(v, linked.frame, dem)[linked.links] for v in (edges.crest, edges.toe))
    return _Crests(crest, toe, soils[rows], first_site + linked.site_of_row[rows[:, 0]])


class _Town:
    """What the masses of all sites have left so far."""

    def __init__(self, grid: Grid, walls: Array, sites: int) -> None:
        self.grid, self.walls = grid, walls
        self.force, self.reached = Canvas(grid), Reached(grid, walls)
        self.peak = np.full(sites, np.nan)
        self.is_open, self.is_walled = np.zeros((2, sites), bool)
        self.lost = [np.zeros((0, 2))]
        self._step = min(max(core.STEP, grid.cell - core.STEP), grid.cell, _LONGEST_STEP)
        self._spacing = float(np.clip(grid.cell, *_APART))
        self._margin = max(_MARGIN * grid.cell, 30.0)

    def release(self, crests: _Crests, progress: Progress) -> None:
        dem, ends = self.grid.dem, np.concatenate([crests.crest, crests.toe], axis=1)
        usable = (ends.max(axis=1) >= 0) & (ends.min(axis=1) < [dem.columns, dem.rows])
        usable = usable.all(axis=1) & (crests.soil >= 0).all(axis=(1, 2))
        self.is_open[crests.site[~usable]] = True
        self.lost.append(ends[~usable].reshape(-1, 2))
        crests = take(crests, usable)
        tiles = self._by_tile(crests.crest.mean(axis=1))
        onward = []
        for number, rows in enumerate(tiles):
            window = self._window(crests.crest[rows].reshape(-1, 2))
            own_crests = take(crests, rows)
            masses, tags = _released(own_crests, window, self._spacings(own_crests, window))
            is_known = ~np.isnan(window.ground.at(masses.x, masses.y)[0])
            self.is_open[tags.site[~is_known]] = True
            blind = take(masses, ~is_known)
            to_toe = np.column_stack([blind.out_x, blind.out_y]) * blind.ahead[:, None]
            self.lost += [window.to_cells(_points(blind) + way) for way in (0, to_toe)]
            part = within(progress, 0.9 * number / len(tiles), 0.9 * (number + 1) / len(tiles))
            onward.append(self._follow(window, masses, tags, part))
        while onward:
            cells = np.concatenate([each[0] for each in onward])
            masses = concatenate([each[1] for each in onward])
            tags = concatenate([each[2] for each in onward])
            onward = []
            for rows in self._by_tile(cells):
                window = self._window(cells[rows])
                x, y = window.to_metres(cells[rows]).T.astype(np.float32)
                own = replace(take(masses, rows), x=x, y=y, number=np.arange(len(rows)))
                onward.append(
                    self._follow(window, own, take(tags, rows), within(progress, 0.9, 0.9))
                )

    def _spacings(self, crests: _Crests, window: Window) -> Array:
        """Closer near an opening in a wall, which could otherwise lie between two masses."""
        spacing, toe = np.full(len(crests.site), self._spacing), window.to_metres(crests.toe)
        middle, within_reach = toe.mean(axis=1), length(toe[:, 1] - toe[:, 0]) / 2
        within_reach += notice.YELLOW_MOST
        for opening in narrow_openings(window.to_metres(self.walls), 2 * self._spacing):
            spacing[length(middle - opening) < within_reach] = JOINT
        return spacing

    def _by_tile(self, cells: Array) -> list[Array]:
        tile = np.floor(self.grid.places(cells) / _TILE)
        return groups(tile[:, 1] * 2**24 + tile[:, 0])

    def _window(self, cells: Array) -> Window:
        window = Window.around(self.grid.dem, cells, self._margin)
        return replace(window, ground=window.ground.smoothed(core.SMOOTHING))

    def _follow(
        self, window: Window, masses: core.Masses, tags: _Tags, progress: Progress
    ) -> tuple[Array, core.Masses, _Tags]:
        """Returns the masses that came to the window's edge, with their places."""
        ground, size = window.ground, np.array(window.ground.z.shape[::-1])
        near = window.to_metres(walls_in(self.walls, window.corner, window.corner + size))
        trails = _Trails(ground, self.grid.split, self._step, tags, progress)
        ends = core.follow(
            ground, masses, trails.visit, Walls(near, self._step) if len(near) else None, self._step
        )
        split = self.grid.split
        corner, force = window.corner * split, trails.force.reshape(trails.shape)
        force = closed(force, self.reached.radius)
        force[np.isnan(ground.z).repeat(split, axis=0).repeat(split, axis=1)] = 0
        self.force.add(force, corner)
        site, row, column = trails.cells()
        self.reached.add(site, column + corner[0], row + corner[1])
        moved = np.flatnonzero(trails.peak > 0)
        np.fmax.at(self.peak, tags.site[moved], trails.peak[moved])

        tags, points = take(tags, ends.number), _points(ends)
        stopped = tags.site[ends.fate == core.STOPPED]
        self.peak[stopped] = np.fmax(self.peak[stopped], 0)
        self.is_walled[tags.site[ends.fate == core.AT_WALL]] = True
        to_edge = np.minimum(points, (size - 1) * ground.cell - points).min(axis=1)
        is_lost = ends.fate == core.ON_UNKNOWN
        goes_on = is_lost & (to_edge < self._margin / 2) & (ends.path <= core.LONGEST_PATH)
        is_lost &= ~goes_on
        self.is_open[tags.site[is_lost]] = True
        self.lost.append(window.to_cells(points[is_lost]))
        return window.to_cells(points[goes_on]), take(ends, goes_on), take(tags, goes_on)


class _Trails:
    """The force in each cell of one window, and the cells in which each site's passes P1."""

    def __init__(
        self, ground: Ground, split: int, step: float, tags: _Tags, progress: Progress
    ) -> None:
        self.shape = ground.z.shape[0] * split, ground.z.shape[1] * split
        self.force = np.zeros(self.shape[0] * self.shape[1], np.float32)
        self.peak = np.zeros(len(tags.site), np.float32)
        self._scale, self._shift = [split / cell for cell in ground.cell], split / 2
        self._tags, self._progress = tags, progress
        self._before, self._lag = np.zeros_like(self.peak), min(_LAG / step, 1)
        self._last = np.zeros(len(self.force), np.int32)  # the last site there, from 1
        self._found = [np.zeros((2, 0), np.int32)]

    def visit(self, number: Array, x: Array, y: Array, speed2: Array) -> None:
        self._progress(1 - len(number) / len(self.peak))
        column, row = ((v * k + self._shift).astype(np.intp) for v, k in zip((x, y), self._scale))
        cells = np.clip(row * self.shape[1] + column, 0, len(self.force) - 1)
        force, site = speed2 * self._tags.density.take(number), self._tags.site.take(number) + 1
        raise_to(self.force, cells, force)
        self.peak[number] = np.maximum(self.peak.take(number), force)
        before, self._before[number] = self._before.take(number), force
        force += np.maximum(before - force, 0) * self._lag
        new = np.flatnonzero(
            (force > self._tags.capacity.take(number)) & (self._last.take(cells) != site)
        )
        cells, site = cells.take(new), site.take(new)
        self._last[cells] = site
        self._found.append(np.array([site, cells], np.int32))

    def cells(self) -> tuple[Array, Array, Array]:
        site, cells = np.concatenate(self._found, axis=1)
        return site - 1, *np.divmod(cells.astype(np.int64), self.shape[1])


def _points(masses: core.Masses) -> Array:
    return np.column_stack([masses.x, masses.y]).astype(float)


def _released(crests: _Crests, window: Window, spacing: Array) -> tuple[core.Masses, _Tags]:
    """Each mass has the soil of the nearer section."""
    crest, toe = window.to_metres(crests.crest), window.to_metres(crests.toe)
    widths = [length(each[:, 1] - each[:, 0]) for each in (crest, toe)]
    link, share = middles(np.maximum(np.ceil(np.maximum(*widths) / spacing), 1).astype(np.intp))
    top = window.ground.at(*crest.reshape(-1, 2).T)[0].reshape(-1, 2, 1)
    start, end, top = (v[link, 0] * (1 - share) + v[link, 1] * share for v in (crest, toe, top))
    # In a hollow, the straight line between two crests lies down the slope.
    most = widths[0][link, None] * 2 * share * (1 - share)
    behind = start[:, None] + (most * np.linspace(0, 1, 9))[..., None] * unit(start - end)[:, None]
    z = np.fmin(window.ground.at(*behind.reshape(-1, 2).T)[0].reshape(len(link), -1), np.inf)
    z = np.minimum(np.where(np.isinf(z), -np.inf, z), top)
    start = behind[np.arange(len(link)), np.argmax(z >= z.max(axis=1)[:, None] - 0.1, axis=1)]
    *motion, density, capacity = crests.soil[link, np.rint(share[:, 0]).astype(np.intp)].T
    tags = _Tags(crests.site[link].astype(np.int32), *np.array([density, capacity], np.float32))
    return core.released(start, end, *motion), tags
