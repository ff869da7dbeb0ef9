"""Land of the zones below the toe that the terrain bars, offered for the engineer to exclude."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsWkbTypes

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, groups, take
from ...core.progress import Progress, silent
from ...core.remarks import any_remark
from ...core.runout.barred import MARGIN, Flow, may_reach, rise_before
from ...core.zones.linking import stretches
from ...core.zones.outline import Edges, zone_rings
from ...gis.fields import sections as f
from ...gis.fields.zones import AREA, BAR_RISE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import PolygonIndex, cover, polygons_of, union
from ...gis.rasters.ground import DemGround
from ...gis.rasters.masks import cells_in, outline_of
from ...gis.tables.notes import all_remarks, status_columns, warnings_of
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ..zones.linked import Linked
from .reach import Runout

SETBACK = 2.0  # m, or a cell of the DEM, from all land that debris could reach
FROM_UNKNOWN = 10.0  # m from unknown ground
FROM_DOUBT = 2 * notice.YELLOW_MOST  # m from a section whose H is unknown or in doubt
DETOUR = 20.0  # m beyond the zones, over which debris may get round a ridge
SMALLEST = 25.0  # m²
MOST_CELLS = 9_000_000  # round one stretch of sections
_FINEST, _COARSEST = 1.0, 2.5  # m; the cells on which the terrain is judged
_OVERLAP = 0.005  # m past yellow's edge, so that excluding the land leaves no sliver


class Offer(NamedTuple):
    """`land` is fit for EXCLUDE. The sites that are `too_large` were not looked at in full."""

    land: Table
    too_large: list[str]


def offer_exclusion(
    linked: list[Linked],
    runout: Runout,
    margin: float = MARGIN,
    progress: Progress = silent,
    crs: QgsCoordinateReferenceSystem | None = None,
) -> Offer:
    """Walls count for nothing here. The land is in `crs`, or else in that of the reach."""
    crs, dem = crs or runout.reach.crs, runout.force.grid.dem
    cell = float(np.clip(dem.cell, _FINEST, _COARSEST))
    row_of = {name: row for row, name in enumerate(runout.reach.texts(f.SITE))}
    names, areas, rises, shapes, too_large = [], [], [], [], []
    for each in linked:
        if not len(each.links):
            continue
        ground, doubts = DemGround(dem, each.frame), _doubtful_land(each)
        reached = PolygonIndex.of(runout.reach, each.frame)
        to_crs = transform_between(each.frame.crs, crs, dem.context)
        site_of_row, flows = each.site_names[each.site_of_row], _flows(each)
        parts = groups(stretches(each.links, len(each.row))[each.links[:, 0]])
        for number, part in enumerate(parts):
            progress(number / len(parts))
            links, edges = each.links[part], each.edges["yellow"]
            rows = each.row[links].ravel()
            if (name := site_of_row[rows[0]]) not in row_of:
                continue
            flow = Flow(*flows[rows, :2].min(axis=0), *flows[rows, 2:].max(axis=0))
            used, pairs = np.unique(links, return_inverse=True)
            debris = reached.geometries[row_of[name]]
            found = _barred(
                take(edges, used), pairs.reshape(-1, 2), ground, cell, flow, margin, debris, doubts
            )
            if found is None:
                too_large.append(name)
            others = _other_slopes(each, part, site_of_row == name) if found else QgsGeometry()
            for shape, rise in _without(found or [], others):
                names.append(name)
                areas.append(round(shape.area(), 1))
                rises.append(np.floor(rise * 10) / 10)
                shape = transform_geometry(each.frame.geometry_from_metres(shape), to_crs)
                shapes.append(polygons_of(shape))
    of_reach = np.array([row_of[name] for name in names], np.intp)
    carried = {k: v[of_reach] for k, v in all_remarks(runout.reach).items() if st.needs_check(k)}
    remarks = {st.OFFERED: np.ones(len(names), bool), **carried}
    columns = {f.SITE: names, AREA: areas, BAR_RISE: rises, **status_columns(remarks, len(names))}
    return Offer(
        Table.of(columns).with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon, crs), too_large
    )


def _other_slopes(linked: Linked, part: Array, of_site: Array) -> QgsGeometry:
    """The yellow of a site's other stretches, which would lose any land that the site excludes."""
    links = np.vstack([np.delete(linked.links, part, axis=0), linked.borderline_links])
    links = links[of_site[linked.row[links[:, 0]]]]
    if not len(links):
        return QgsGeometry()
    return cover(zone_rings(linked.edges["yellow"], links, np.zeros(len(links), np.intp))[0])


def _without(
    pieces: list[tuple[QgsGeometry, float]], land: QgsGeometry
) -> list[tuple[QgsGeometry, float]]:
    if land.isEmpty():
        return pieces
    left = [(polygons_of(shape.difference(land), SMALLEST), rise) for shape, rise in pieces]
    return [(each, rise) for shape, rise in left for each in shape.asGeometryCollection()]


def _flows(linked: Linked) -> Array:
    """The members of a `Flow`, for each row."""
    height, angle = linked.table.numbers(f.HEIGHT), linked.table.numbers(f.ANGLE)
    debris = Soils.recorded(linked.table).debris.resolved(np.nan_to_num(height))
    with np.errstate(all="ignore"):
        deposit = np.maximum(notice.level_deposit_height(angle, 0.0, debris), debris.hsm_m)
        values = notice.friction(debris), notice.decay_rate(debris), deposit, height
    return np.column_stack(np.broadcast_arrays(*values))


def _doubtful_land(linked: Linked) -> PolygonIndex:
    table, layout = linked.table, linked.layout
    warned = {k: v for k, v in warnings_of(table, of_forces=False).items() if st.needs_check(k)}
    rows = any_remark(warned, len(table)) | ~layout.zoned & (table.texts(f.STATUS) != st.NOT_STEEP)
    lines = line_geometries(np.stack([layout.toe[rows], layout.crest[rows]], axis=1))
    return PolygonIndex([line.buffer(FROM_DOUBT, 8) for line in lines])


def _barred(
    yellow: Edges,
    links: Array,
    ground: DemGround,
    cell: float,
    flow: Flow,
    margin: float,
    reach: QgsGeometry,
    doubts: PolygonIndex,
) -> list[tuple[QgsGeometry, float]] | None:
    """Each piece of one stretch's land, with its least rise. None if the stretch is too large."""
    from scipy.ndimage import distance_transform_edt

    def land_of(edges: Edges, grown: float = 0.0) -> QgsGeometry:
        return cover(zone_rings(edges, links, np.zeros(len(links), np.intp))[0], grown)

    def near(cells: Array, distance: float) -> Array:
        return distance_transform_edt(~cells) * cell <= distance + cell if cells.any() else cells

    zone, nothing = land_of(yellow, _OVERLAP), np.zeros(len(yellow.reach))
    box = zone.boundingBox().buffered(DETOUR + 2 * cell)
    corner = np.floor(np.array([box.xMinimum(), box.yMinimum()]) / cell) * cell
    size = int(box.height() / cell) + 2, int(box.width() / cell) + 2
    if size[0] * size[1] > MOST_CELLS:
        return None
    z = ground.heights(corner + (np.moveaxis(np.indices(size)[::-1], 0, -1) + 0.5) * cell)
    above = land_of(replace(yellow, reach=nothing))
    # Wider by a cell, so that a cliff which falls between the cells' centres is not missed.
    face = land_of(replace(yellow, reach=nothing, top=nothing)).buffer(cell, 2)
    slope, in_zone = (
        cells_in(each, size, corner, cell) for each in (face, zone.buffer(2 * cell, 2))
    )
    below = in_zone & ~cells_in(above, size, corner, cell)
    if not slope.any() or not np.isfinite([*vars(flow).values()]).all():
        return []
    rise = rise_before(z, slope, below)
    if not (barred := rise >= margin).any():
        return []
    possible = may_reach(z, cell, slope, near(in_zone, DETOUR - 2 * cell), flow, margin)
    possible |= cells_in(reach, size, corner, cell)
    barred &= ~near(possible, max(SETBACK, ground.cell)) & ~near(np.isnan(z), FROM_UNKNOWN)
    if not barred.any():
        return []
    land = polygons_of(outline_of(barred, corner, cell).intersection(zone))
    land = polygons_of(land.difference(union([above, doubts.around(land)])), SMALLEST)
    pieces = [] if land.isEmpty() else land.asGeometryCollection()
    inside = [cells_in(piece, size, corner, cell) & barred for piece in pieces]
    return [
        (piece, float(rise[cells].min())) for piece, cells in zip(pieces, inside) if cells.any()
    ]
