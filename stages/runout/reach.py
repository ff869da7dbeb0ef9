"""From the cells that each site's debris reached to its polygon and its row."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, groups, rotate, unit
from ...core.progress import Progress, silent
from ...core.remarks import Remarks
from ...core.runout.cells import closed
from ...gis.fields import sections as f
from ...gis.fields.zones import AREA, FORCE_MAX
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import CLOSING, offset, polygons_of, union
from ...gis.rasters.masks import stepped_outline
from ...gis.tables.notes import downstream_columns, gravity
from ...gis.tables.table import Table
from ..zones.linked import Linked
from ..zones.zoning import site_remarks
from .grid import Canvas, Grid, between
from .walls import NO_WALLS, walls_in

_BLOCK = 2048  # cells; a larger site is outlined in parts
_STRAIGHTENED = 0.6  # cells by which an outline may leave the steps of the grid
_CELL, _HAIR = 2.0, 1e-3  # cells: more than one can stick out past a wall, and next to nothing


@dataclass(frozen=True)
class Runout:
    """`reach` has a row for each site. `lost` (n, 2), in the DEM's CRS, is where debris met
    unknown ground."""

    reach: Table
    force: Canvas
    lost: Array


class Reached:
    """The cells of a grid in which each site's force passed P1, at one bit for a cell.

    Gaps of up to twice `closing` metres are filled, as between the paths of two masses.
    """

    def __init__(self, grid: Grid, walls: Array = NO_WALLS, closing: float = CLOSING) -> None:
        self.grid, self._walls = grid, grid.places(walls)
        self.radius = max(round(closing / grid.cell), 1)
        self._patches: dict[int, list[tuple[Array, Array, Array]]] = defaultdict(list)

    def add(self, site: Array, column: Array, row: Array) -> None:
        for rows in groups(site):
            cells = np.stack([column[rows], row[rows]])
            low, high = cells.min(axis=1), cells.max(axis=1) + 1
            mask = np.zeros((high - low)[::-1], bool)
            mask[cells[1] - low[1], cells[0] - low[0]] = True
            self._patches[int(site[rows[0]])].append((low, high, np.packbits(mask)))

    def outline(self, site: int) -> QgsGeometry:
        """In the grid's cells."""
        if not (patches := self._patches.get(site)):
            return QgsGeometry()
        low = np.min([each[0] for each in patches], axis=0)
        high = np.max([each[1] for each in patches], axis=0)
        corners = map(np.array, product(*map(range, low, high, [_BLOCK] * 2)))
        steps = union([self._part(site, each, np.minimum(each + _BLOCK, high)) for each in corners])
        shape = polygons_of(steps.simplify(_STRAIGHTENED))
        if shape.isEmpty():
            shape = polygons_of(steps)
        return _ended_at(walls_in(self._walls, low, high), shape)

    def _part(self, site: int, start: Array, end: Array) -> QgsGeometry:
        low, high, mask = start - 2 * self.radius, end + 2 * self.radius, None
        for own_low, own_high, bits in self._patches[site]:
            a, b = np.maximum(low, own_low), np.minimum(high, own_high)
            if (a < b).all():
                mask = np.zeros((high - low)[::-1], np.uint8) if mask is None else mask
                size = (own_high - own_low)[::-1]
                patch = np.unpackbits(bits, count=size.prod()).reshape(size)
                mask[between(a - low, b - low)] |= patch[between(a - own_low, b - own_low)]
        if mask is None:
            return QgsGeometry()
        inner = closed(mask, self.radius)[between(start - low, end - low)]
        return stepped_outline(inner, start.astype(float), 1.0)


def _ended_at(walls: Array, shape: QgsGeometry) -> QgsGeometry:
    """Without the parts of cells that lie behind the walls which stopped the debris in them."""
    if not len(walls):
        return shape
    ends = walls.reshape(-1, 2)
    _, first, count = np.unique(ends, axis=0, return_index=True, return_counts=True)
    free = first[count == 1]
    # A cut across each free end parts those cells from the debris that passes there.
    across = rotate(unit(ends[free ^ 1] - ends[free]), np.pi / 2)[:, None] * [[-_CELL], [_CELL]]
    lines, cuts = (
        QgsGeometry.collectGeometry(line_geometries(each))
        for each in (walls, np.concatenate([walls, ends[free, None] + across]))
    )
    rim, parts = lines.buffer(_CELL, 4), polygons_of(shape.difference(cuts.buffer(_HAIR, 1)))
    behind = union([part for part in parts.asGeometryCollection() if rim.contains(part)])
    if behind.isEmpty():
        return shape
    return polygons_of(shape.difference(offset(behind, 3 * _HAIR)), _HAIR)


def have_a_slope(linked: list[Linked]) -> Array:
    """For each site, whether any of its sections is steep."""
    return np.array([each.steep[rows].any() for each in linked for rows in each.sites], bool)


def reach_table(
    linked: list[Linked],
    reached: Reached,
    peak: Array,
    remarks: Remarks,
    crs: QgsCoordinateReferenceSystem,
    progress: Progress = silent,
) -> Table:
    """Sites are numbered through all of `linked`; `peak` and `remarks` are for each.

    Only a site with nothing but gentle ground has no row.
    """
    names = np.array([name for each in linked for name in each.site_names], object)
    own = [site_remarks(each) for each in linked]
    carried = {code: np.concatenate([each[code] for each in own]) for code in (own or [{}])[0]}
    merged = {**carried, **{k: v | carried.get(k, False) for k, v in remarks.items()}}
    wanted = have_a_slope(linked) | merged.get(st.INCOMPLETE, False)
    sites, grid, shapes = np.flatnonzero(wanted), reached.grid, []
    for number, site in enumerate(sites.tolist()):
        progress(number / len(sites))
        shapes.append(reached.outline(site))
    cell_area = np.prod(grid.dem.cell_sizes) / grid.split**2
    area = np.array([0 if each.isEmpty() else each.area() * cell_area for each in shapes])
    codes = sorted(merged, key=lambda code: gravity(st.status_of(code)))
    table = Table.of(
        {
            f.SITE: names[sites],
            AREA: np.where(np.isnan(peak[sites]), np.nan, area.round(1)),
            FORCE_MAX: peak[sites].round(1),
            **downstream_columns({code: merged[code][sites] for code in codes}, len(sites)),
        }
    )
    shapes = [grid.to_world(each) for each in shapes]
    if crs != grid.dem.crs:
        to_crs = transform_between(grid.dem.crs, crs, grid.dem.context)
        shapes = [transform_geometry(each, to_crs) for each in shapes]
    return table.with_geometries([*map(polygons_of, shapes)], QgsWkbTypes.Type.MultiPolygon, crs)
