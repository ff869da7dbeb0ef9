"""The masses that a sphere, a raster or outlines cut from a DEM, in the DEM's frame."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
from qgis.core import QgsGeometry

from ....core import statuses as st
from ....core.arrays import Array
from ....core.progress import Progress, within
from ....core.stability.columns.cutting import (
    Lattice,
    Mass,
    cut,
    fine_lattice,
    masses_in,
    parted,
    sphere_masses,
    with_vertical_sides,
)
from ....core.stability.columns.slips import GridSlip, Lowered, Slip, Sphere
from ....gis.errors import UserError
from ....gis.geometry.datums import transform_between
from ....gis.geometry.frame import transform_points
from ....gis.i18n import tr
from ....gis.importing.tile import check_cells
from ....gis.rasters.dem import Dem
from ....gis.rasters.ground import DemGround
from ....gis.rasters.masks import cells_in

MAX_SURFACE_CELLS = 25_000_000  # that the DEM and a slip's raster may share
_MOST_NODES = 1_500_000  # of a slip's raster round one mass; beyond, only every so many are read
_STRIP = 128  # rows that are compared at a time
_RIM = 3  # cells round a mass in which its neighbours are looked for
_NECK, _BODY = 0.5, 2.5  # cells of depth: what blur can add, and what is surely a mass of its own
_CORNERS = np.array([[0, 0], [0, 1], [1, 0], [1, 1]])


@dataclass(frozen=True)
class Found:
    """A mass, if there is one, with its codes. `row` is that of its outline or its soil."""

    mass: Mass | None
    codes: list[str] = field(default_factory=list)
    row: int = 0


@dataclass(frozen=True)
class Surface:
    """A slip's raster, and what it needs east, north and up to fit the DEM."""

    raster: Dem
    offset: Array = field(default_factory=lambda: np.zeros(3))

    def in_frame(self, cells: Array, dem: Dem) -> Array:
        to_dem = transform_between(self.raster.crs, dem.crs, dem.context)
        points = dem.frame.to_metres(transform_points(self.raster.to_world(cells), to_dem))
        return np.asarray(points + self.offset[:2])

    def around(self, low: Array, high: Array, dem: Dem) -> GridSlip | None:
        """Its cells in a box and a little beyond. None if it is elsewhere."""
        raster, corners = self.raster, low + _CORNERS * (high - low) - self.offset[:2]
        to_raster = transform_between(dem.crs, raster.crs, dem.context)
        cells = raster.to_cells(transform_points(dem.frame.from_metres(corners), to_raster))
        first = np.maximum(np.floor(cells.min(axis=0)) - 4, -2)
        last = np.minimum(np.ceil(cells.max(axis=0)) + 4, [raster.columns + 1, raster.rows + 1])
        if not (last - first >= 4).all():
            return None
        step = int(np.ceil(np.sqrt(np.prod(last - first) / _MOST_NODES)))
        window = np.append(first, last - first + 1).astype(int).tolist()
        z = raster.read(*window)[::step, ::step].astype(float) + self.offset[2]
        middle = np.array(z.shape[::-1]) // 2
        centre, *ahead = self.in_frame(first + step * (middle + _CORNERS[[0, 2, 1]]), dem)
        axes = np.array(ahead) - centre
        rows, columns = np.indices(z.shape)[..., None]
        origin = centre - middle @ axes
        ground = DemGround(dem, dem.frame).heights(origin + columns * axes[0] + rows * axes[1])
        return GridSlip(z, ground, origin, axes)


def under_sphere(
    dem: Dem, sphere: Sphere, least_depth: float, progress: Progress
) -> Iterator[Found]:
    """The largest piece, and any other that is deep enough to matter."""
    count = 0
    for count, mass in enumerate(sphere_masses(DemGround(dem, dem.frame), sphere, least_depth), 1):
        progress(1 - 1 / count)
        yield Found(mass, doubts(mass, dem))
    if not count:
        raise UserError(
            tr(
                "The sphere does not cut the known ground of {name}. Give its centre in that DEM's "
                "CRS, easting first, and its height and radius in metres."
            ).format(name=dem.name)
        )


def over_surface(
    dem: Dem, surface: Surface, least_depth: float, left_out: list[float], progress: Progress
) -> Iterator[Found]:
    """Each separate mass. The areas of those shallower than `least_depth` go into `left_out`."""
    from scipy.ndimage import find_objects

    ground = DemGround(dem, dem.frame)
    rough, depth = _depths(dem, surface, within(progress, 0, 0.3))
    cell = max(dem.cell, surface.raster.cell)
    labels, count = parted(depth, _NECK * cell, _BODY * cell)
    if not count:
        message = tr("{surface} is nowhere under {name}. Give the slip's heights, not its depths.")
        raise UserError(message.format(surface=surface.raster.name, name=dem.name))
    least_depth = min(least_depth, float(np.nanmax(depth)))
    padded = np.pad(labels, _RIM)
    for number, box in enumerate(find_objects(labels), 1):
        progress(0.3 + 0.7 * (number - 1) / count)
        piece = labels[box] == number
        if depth[box][piece].max() < least_depth:
            left_out.append(piece.sum() * rough.size**2)
            continue
        near = padded[tuple(slice(each.start, each.stop + 2 * _RIM) for each in box)]
        piece, first = near == number, np.array([box[1].start, box[0].start]) - _RIM
        lattice = Lattice(rough.corner + first * rough.size, rough.size, (len(piece), len(piece.T)))
        grid = surface.around(*lattice.box(piece, 2), dem)
        others = (near > 0) & ~piece
        slip = None if grid is None else grid.sphere() or grid
        masses = [*masses_in(ground, slip, lattice, piece, least_depth, others)] if slip else []
        yield from [Found(m, doubts(m, dem, grid)) for m in masses] or [Found(None, [st.NO_MASS])]


def in_outline(dem: Dem, outline: QgsGeometry, slip: Surface | float, row: int) -> Found:
    """All that lies in a polygon over a raster, or down to a depth, as one mass."""
    if outline.isEmpty():
        return Found(None, [st.INVALID_GEOMETRY], row)
    ground, box = DemGround(dem, dem.frame), outline.boundingBox()
    low, high = np.array([(box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum())])
    lattice = fine_lattice(low, high, outline.area(), dem.cell)
    drawn = cells_in(outline, lattice.shape, lattice.corner, lattice.size)
    points = lattice.centres()[drawn]
    unknown = np.isnan(ground.heights(points))
    if not _is_at_edge(points[unknown], dem).all() or (unknown.any() and unknown.all()):
        return Found(None, [st.MASS_IN_NODATA], row)
    base = slip.around(low, high, dem) if isinstance(slip, Surface) else Lowered(ground, slip)
    if base is None or np.isnan(base.under(points[~unknown], 1e-6)[0]).any():
        return Found(None, [st.SLIP_UNKNOWN], row)
    mass = cut(ground, base, lattice, partial(np.logical_and, drawn))
    if mass is not None and isinstance(base, Lowered):
        rings = [ring for polygon in outline.asMultiPolygon() for ring in polygon]
        corners = [np.array([(each.x(), each.y()) for each in ring]) for ring in rings]
        # The squares inside it miss a polygon's area by up to half a row.
        area = mass.columns.area * outline.area() / (drawn.sum() * lattice.size**2)
        mass = replace(mass, columns=mass.columns._replace(area=area))
        mass = with_vertical_sides(mass, ground, corners, base.depth)
    codes = [st.NO_MASS] * (mass is None) + [st.MASS_AT_EDGE] * bool(unknown.any())
    return Found(mass, codes, row)


def doubts(mass: Mass, dem: Dem, slip: Slip | None = None) -> list[str]:
    """What the data lack round a mass, as codes."""
    at_edge = _is_at_edge(mass.no_ground, dem)
    has_hole = isinstance(slip, GridSlip) and slip.is_hole(mass.no_slip).any()
    found = {
        st.MASS_IN_NODATA: not at_edge.all(),
        st.SLIP_UNKNOWN: has_hole and at_edge.all(),
        st.MASS_AT_EDGE: at_edge.any(),
        st.SLIP_ENDS: len(mass.no_slip) and not has_hole,
        st.OVERHANG: mass.overhangs,
    }
    return [code for code, holds in found.items() if holds]


def _is_at_edge(points: Array, dem: Dem) -> Array:
    """Beyond the outermost cells' centres, where heights end though no cell is nodata."""
    cells = dem.to_cells(dem.frame.from_metres(points))
    inside = (cells > 0.01) & (cells < np.array([dem.columns, dem.rows]) - 1.01)
    return np.asarray(~inside.all(axis=-1))


def _depths(dem: Dem, surface: Surface, progress: Progress) -> tuple[Lattice, Array]:
    """The slip's depth wherever both rasters reach, on the finer one's cells."""
    raster = surface.raster
    both = np.array(
        [
            Surface(each).in_frame(_CORNERS * [each.columns - 1, each.rows - 1], dem)
            for each in (dem, raster)
        ]
    )
    low, high = both.min(axis=1).max(axis=0), both.max(axis=1).min(axis=0)
    if not (high > low).all():
        message = tr("{first} and {second} do not overlap.")
        raise UserError(message.format(first=raster.name, second=dem.name))
    cell = min(*dem.cell_sizes, *raster.cell_sizes)
    columns, rows = (high - low) // cell + 1
    check_cells(raster.name, columns, rows, MAX_SURFACE_CELLS)
    lattice = Lattice.over(low - cell / 2, high + cell / 2, cell, 2 * MAX_SURFACE_CELLS)
    top, base = DemGround(dem, dem.frame), DemGround(raster, dem.frame)
    depth = np.empty(lattice.shape, np.float32)
    for start in range(0, len(depth), _STRIP):
        progress(start / len(depth))
        strip = depth[start : start + _STRIP]
        corner = lattice.corner + np.array([0, start * cell])
        points = Lattice(corner, cell, (len(strip), len(strip.T))).centres()
        strip[:] = top.heights(points) - base.heights(points)
    return lattice, depth
