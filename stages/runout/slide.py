"""Each section's collapse of V by W as one slide of particles."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, dot, length, take, unit
from ...core.debris import Debris, invalid_constants
from ...core.progress import Progress, silent, within
from ...core.runout.particles import Resistance, Slab, flow, from_walls, lay_slab, walls_near
from ...core.runout.particles_bed import MovingBed
from ...core.runout.particles_traces import CELL, Traces, trace
from ...core.terrain.grid import bilinear
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.zones import AREA, BEYOND_TOE, DEPOSIT_MAX, DURATION, FORCE_MAX, LOST
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_geometry, transform_points
from ...gis.geometry.polygons import polygons_of
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import downstream_columns, gravity
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ..zones.linked import Linked
from .grid import Canvas, Grid, cells_of
from .masses import follow_masses
from .reach import Reached, Runout
from .walls import wall_segments

MOST_SLIDES = 200  # some minutes of work
MOST_VOLUME, MOST_WIDTH = 20_000.0, 200.0  # m³ and m; beyond, the particles lie metres apart
_WIDEST_CELL = 1.1  # m, of the rasters
_OF_SECTION = (f.HEIGHT, f.ANGLE, f.MOVING, f.DEPOSIT, f.RED)
_OF_DEBRIS = (f.VOLUME, f.WIDTH, f.HSM, f.PHI, f.SIGMA, f.CONCENTRATION, f.DENSITY, f.FB)


@dataclass(frozen=True)
class Slide:
    """`reach` is its one row. `traces` are in the frame's metres.

    `force` and `depth` are a window of the grid, from the column and row `corner`.
    """

    reach: Table
    frame: Frame
    traces: Traces
    grid: Grid
    walls: Array
    corner: Array
    force: Array
    depth: Array

    def deeper_than(self, depth: float) -> QgsGeometry:
        """The deposit, in the sections' CRS."""
        return _land(self.depth > depth, self.corner, self.grid, self.walls, self.frame)


@dataclass(frozen=True)
class Slides(Runout):
    """A cell has the largest value of any slide, since they are not meant to happen together."""

    depth: Canvas


def follow_slides(
    linked: list[Linked], dem: Dem, walls: Table | None = None, progress: Progress = silent
) -> Slides:
    """A row for each steep section."""
    wanted = [(each, row) for each in linked for row in np.flatnonzero(each.steep).tolist()]
    if len(wanted) > MOST_SLIDES:
        text = tr(
            "Particles take at most {limit} sections, and there are {count:,}. Select a few, or "
            "choose masses."
        )
        raise UserError(text.format(limit=MOST_SLIDES, count=len(wanted)))
    for each, row in wanted:
        _debris(each, row)
    grid = Grid.of(dem, _WIDEST_CELL)
    if not wanted:
        nothing = follow_masses([], dem)
        return Slides(nothing.reach, Canvas(grid), nothing.lost, Canvas(grid))
    rows, lost, force, depth = [], [], Canvas(grid), Canvas(grid)
    for number, (each, row) in enumerate(wanted):
        share = within(progress, number / len(wanted), (number + 1) / len(wanted))
        slide = follow_slide(each, row, dem, walls, share)
        rows.append(slide.reach)
        lost.append(dem.to_world(cells_of(slide.traces.lost, slide.frame, dem)))
        force.add(slide.force, slide.corner)
        depth.add(slide.depth, slide.corner)
    return Slides(stack(rows), force, np.concatenate(lost), depth)


def follow_slide(
    linked: Linked, row: int, dem: Dem, walls: Table | None = None, progress: Progress = silent
) -> Slide:
    """Of a steep row of `linked.table`. Every line of `walls` stops debris."""
    frame, debris = linked.frame, _debris(linked, row)
    toe, crest = linked.layout.toe[row], linked.layout.crest[row]
    segments = wall_segments(walls, dem)
    near = _metres_of(segments, frame, dem)
    bed = MovingBed(DemGround(dem, frame).heights)
    slab = lay_slab(bed, crest, toe, debris.volume_m3, debris.width_m, debris.hsm_m)
    resistance = Resistance(float(notice.friction(debris)), notice.drag(debris), debris.gravity)
    moments = flow(bed, slab, resistance, near)
    traces = trace(moments, slab, debris.rho_m, debris.hsm_m, near, progress)

    grid, capacity = Grid.of(dem, _WIDEST_CELL), float(notice.moving_capacity(debris.hsm_m))
    corner, force, depth = _on_grid(traces, frame, grid)
    land = _land(force > capacity, corner, grid, segments, frame)
    beyond = dot(traces.centres[traces.force > capacity] - toe, unit(toe - crest))
    was_run = len(traces.frames[0].points) > 0
    ends = dot(traces.frames[-1].points - toe, unit(toe - crest))
    figures = {
        AREA: max(frame.geometry_to_metres(land).area(), 0),
        FORCE_MAX: traces.force.max(),
        BEYOND_TOE: beyond.max(initial=0),
        DEPOSIT_MAX: traces.depth.max(),
        DURATION: traces.frames[-1].time,
    }
    remarks = {
        **{code: rows[row] for code, rows in linked.warnings.items()},
        st.OFF_DEM: not was_run,
        st.REACH_OPEN: was_run and traces.lost_m3 > 0,
        st.STILL_MOVING: not traces.frames[-1].is_at_rest,
        st.STOPPED_BY_WALL: _meets(near, traces, slab.kernel / 2),
        st.SLAB_STAYS: _share_left(slab, traces) > 0.1,
        st.RESTS_ON_SLOPE: (ends < -slab.kernel).sum() > len(slab.points) / 2,
        st.SLAB_THICKENED: was_run and slab.depth > 1.01 * debris.hsm_m,
    }
    codes = sorted(remarks, key=lambda code: gravity(st.status_of(code)))
    section = linked.table.take(np.array([row]))
    reach = Table.of(
        {
            f.SITE: [linked.site_names[linked.site_of_row[row]]],
            f.SECTION: section.numbers(f.SECTION),
            f.SECTION_NAME: section.texts(f.SECTION_NAME),
            **{field: [round(v, 2) if was_run else np.nan] for field, v in figures.items()},
            LOST: [round(traces.lost_m3, 1)],
            **{field: section.numbers(field) for field in _OF_SECTION},
            **{field: [getattr(debris, field.name)] for field in _OF_DEBRIS},
            f.P1: [capacity],
            **downstream_columns({code: np.array([remarks[code]]) for code in codes}, 1),
        }
    ).with_geometries([land], QgsWkbTypes.Type.MultiPolygon, frame.crs)
    return Slide(reach, frame, traces, grid, segments, corner, force, depth)


def _debris(linked: Linked, row: int) -> Debris:
    section = linked.table.take(np.array([row]))
    own = Soils.recorded(section).debris.resolved(np.nan_to_num(section.numbers(f.HEIGHT)))
    debris = take(own, 0)
    is_invalid = any(rows.any() for rows in invalid_constants(own, 1).values())
    if is_invalid or debris.volume_m3 > MOST_VOLUME or debris.width_m > MOST_WIDTH:
        text = tr(
            "Particles need valid constants, V up to {volume:,.0f} m³ and W up to {width:.0f} m. "
            "Correct the soil of site {site}."
        )
        site = linked.site_names[linked.site_of_row[row]]
        raise UserError(text.format(volume=MOST_VOLUME, width=MOST_WIDTH, site=site))
    return debris


def _metres_of(cells: Array, frame: Frame, dem: Dem) -> Array:
    to_frame = transform_between(dem.crs, frame.crs, frame.context)
    return frame.to_metres(transform_points(dem.to_world(cells), to_frame))


def _on_grid(traces: Traces, frame: Frame, grid: Grid) -> tuple[Array, Array, Array]:
    """The first cell, the force and the depth, which holds the same volume as before."""
    dem, size = grid.dem, np.array(traces.force.shape[::-1])
    box = traces.corner + np.array([[0, 0], [0, 1], [1, 0], [1, 1]]) * size * CELL
    places = np.nan_to_num(grid.places(cells_of(box, frame, dem)))
    low = np.clip(np.floor(places.min(axis=0)) - 1, 0, grid.size - 1).astype(int)
    high = np.clip(np.ceil(places.max(axis=0)) + 1, low + 1, grid.size).astype(int)
    cells = (np.stack(np.meshgrid(*map(np.arange, low, high)), axis=-1) + 0.5) / grid.split - 0.5
    column, row = np.moveaxis((_metres_of(cells, frame, dem) - traces.corner) / CELL + 1, -1, 0)
    force, depth = (
        np.nan_to_num(bilinear(np.pad(each, 1), np.nan_to_num(column), np.nan_to_num(row)))
        for each in (traces.force, traces.depth)
    )
    if depth.any():
        area = abs(np.linalg.det(dem.axes_at(cells[0, 0]))) / grid.split**2
        depth *= traces.depth.sum() * CELL**2 / (depth.sum() * area)
    return low, force, depth


def _land(inside: Array, corner: Array, grid: Grid, walls: Array, frame: Frame) -> QgsGeometry:
    row, column = np.nonzero(inside)
    reached = Reached(grid, walls, CELL)
    reached.add(np.zeros(len(row), np.intp), column + corner[0], row + corner[1])
    to_crs = transform_between(grid.dem.crs, frame.crs, frame.context)
    return polygons_of(transform_geometry(grid.to_world(reached.outline(0)), to_crs))


def _share_left(slab: Slab, traces: Traces) -> float:
    """A slab is straight, so beside its section it may lie on a bench or behind the crest."""
    from scipy.spatial import cKDTree

    if not len(ends := traces.frames[-1].points):
        return 0.0
    return float((cKDTree(slab.points).query(ends)[0] < slab.kernel).sum() / len(slab.points))


def _meets(walls: Array, traces: Traces, gap: float) -> bool:
    for points in (each.points for each in traces.frames if len(each.points)):
        near = walls_near(walls, points, gap)
        if len(near) and length(from_walls(points, near)).min() < gap:
            return True
    return False
