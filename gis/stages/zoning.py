"""Linked sections to zone polygons, and to red's table per interval."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import Array, groups, length
from ...core.linking import gap_between, stretches
from ...core.outline import Edges, zone_rings
from ...core.placement import DEFAULT_SPACING
from ...core.progress import Progress, silent
from ...core.remarks import Remarks
from ...core.zoning import ZONES, Loads, interval_loads
from ..fields import Field
from ..fields import sections as f
from ..fields import zones as z
from ..line_parts import line_geometries
from ..notes import status_columns
from ..polygons import HAIR, PolygonIndex, cover, offset, polygons_of, union
from ..table import Table, stack
from .linked import Linked

# Each zone is a hair larger than those inside it, so that rounding cannot make them stick out.
_MARGINS = {"yellow": 2 * HAIR, "red": HAIR, "red_moving": 0.0, "red_deposit": 0.0}
_SMALLEST_PART = 0.01  # m²
_MAXIMA = (z.FSM_MAX, z.HSM_MAX, z.FSA_MAX, z.HSA_MAX)
ZONE_FIELDS = (f.SITE, z.ZONE, z.AREA, *_MAXIMA, f.STATUS, f.NOTE)


def draw_zones(
    sections: Table, linked: list[Linked], exclusion: Table | None, progress: Progress = silent
) -> Table:
    """One multipolygon for each site and zone."""
    empty = Table.of(dict.fromkeys(ZONE_FIELDS, ()))
    empty = empty.with_geometries([], QgsWkbTypes.Type.MultiPolygon)
    zones = stack([empty, *(_zones(each, exclusion, progress) for each in linked)])
    return _sites_typed_as(sections, replace(zones, crs=sections.crs))


def list_intervals(sections: Table, linked: list[Linked]) -> Table:
    """One line along the toe for each pair of neighbouring sections."""
    nothing = Loads(*[np.zeros(0)] * len(Loads.__dataclass_fields__))
    empty = Table.of(dict.fromkeys((f.SITE, z.FROM_SECTION, z.TO_SECTION), ())).with_record(nothing)
    tables = [empty.with_geometries([], QgsWkbTypes.Type.LineString, sections.crs)]
    for each in linked:
        site, pairs = each.site_of_row, each.row[each.links]
        order = np.lexsort((each.layout.order[pairs[:, 0]], site[pairs[:, 0]]))
        pairs, names = pairs[order], section_names(each.table)
        table = Table.of(
            {
                f.SITE: each.site_names[site[pairs[:, 0]]],
                z.FROM_SECTION: names[pairs[:, 0]],
                z.TO_SECTION: names[pairs[:, 1]],
            }
        ).with_record(interval_loads(each.loads, pairs))
        toes = each.frame.from_metres(each.edges["red"].toe[each.links[order]])
        tables.append(table.with_geometries(line_geometries(toes), QgsWkbTypes.Type.LineString))
    return _sites_typed_as(sections, stack(tables))


def section_names(table: Table) -> Array:
    """Each row's name, or else its section, or else its row number."""
    names = table.texts(f.SECTION_NAME)
    names = np.where(names == "", table.texts(f.SECTION), names)
    return np.where(names == "", (table.origin + 1).astype(str).astype(object), names)


def site_shapes(
    linked: Linked, exclusion: Table | None, progress: Progress = silent
) -> list[dict[str, QgsGeometry]]:
    """Each site's zones, in metres."""
    stretch = stretches(linked.links, len(linked.row))[linked.links[:, 0]]
    rings = {zone: _rings_by_stretch(linked, linked.edges[zone], zone, stretch) for zone in ZONES}
    excluded = None if exclusion is None else PolygonIndex.of(exclusion, linked.frame)
    if excluded is not None:
        on_slope = replace(linked.edges["yellow"], reach=np.zeros(len(linked.row)))
        slopes = _rings_by_stretch(linked, on_slope, "yellow", stretch)
    site_of = dict(zip(stretch.tolist(), linked.site_of_row[linked.row[linked.links[:, 0]]]))
    pieces: list[list[dict[str, QgsGeometry]]] = [[] for _ in linked.sites]
    # Each stretch is tidied alone, so that no gap between two of them is closed.
    for done, (number, site) in enumerate(site_of.items()):
        progress(done / len(site_of))
        shapes = {zone: cover(rings[zone].get(number, []), _MARGINS[zone]) for zone in ZONES}
        for outer, inner in (("red", "red_deposit"), ("red", "red_moving"), ("yellow", "red")):
            if not shapes[inner].isEmpty() and not shapes[outer].contains(shapes[inner]):
                shapes[outer] = union([shapes[outer], offset(shapes[inner], HAIR)])
        if excluded is not None and not (land := excluded.around(shapes["yellow"])).isEmpty():
            below_toe = land.difference(cover(slopes[number], 2 * _MARGINS["yellow"]))
            shapes = {
                zone: polygons_of(shape.difference(below_toe), _SMALLEST_PART)
                for zone, shape in shapes.items()
            }
        pieces[site].append(shapes)
    joined = [{zone: union([each[zone] for each in site]) for zone in ZONES} for site in pieces]
    return [{zone: shape for zone, shape in site.items() if not shape.isEmpty()} for site in joined]


def _rings_by_stretch(
    linked: Linked, edges: Edges, zone: str, stretch: Array
) -> dict[int, list[Array]]:
    links = linked.links
    if zone in ("red_moving", "red_deposit"):
        has_part = (edges.reach > 0) | (edges.top < length(edges.crest - edges.toe))
        wanted = has_part[links].any(axis=1)
        links, stretch = links[wanted], stretch[wanted]
    rings, link = zone_rings(edges, links, stretch)
    owner = stretch[link]
    return {int(owner[rows[0]]): [rings[row] for row in rows] for rows in groups(owner)}


def _zones(linked: Linked, exclusion: Table | None, progress: Progress) -> Table:
    found = [
        (site, zone, shape)
        for site, shapes in enumerate(site_shapes(linked, exclusion, progress))
        for zone, shape in shapes.items()
    ]
    site = np.array([row[0] for row in found], np.intp)
    zone = np.array([row[1] for row in found], object)
    maxima = {k: np.where(zone == "yellow", np.nan, v[site]) for k, v in _maxima(linked).items()}
    remarks = {code: sites[site] for code, sites in _site_remarks(linked).items()}
    table = Table.of(
        {
            f.SITE: linked.site_names[site],
            z.ZONE: zone,
            z.AREA: np.round([row[2].area() for row in found], 1),
            **maxima,
            **status_columns(remarks, len(found)),
        }
    )
    shapes = [row[2] for row in found]
    if not linked.frame.is_native:
        shapes = [polygons_of(linked.frame.geometry_from_metres(shape)) for shape in shapes]
    return table.with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon)


def _maxima(linked: Linked) -> dict[Field, Array]:
    loads, zoned = linked.loads, linked.layout.zoned
    fsm = np.where(zoned, np.fmax(loads.fsm_hi, loads.fsm_rest), np.nan)
    fsa = np.where(zoned, np.fmax(loads.fsa_hi, loads.fsa_rest), np.nan)
    hsa = np.fmax(loads.hsa_hi, loads.hsa_rest)
    moving, piled = (
        [rows[np.argmax(force[rows])] for rows in linked.sites]
        for force in (np.nan_to_num(fsm, nan=-1), np.nan_to_num(fsa, nan=-1))
    )
    return dict(zip(_MAXIMA, (fsm[moving], loads.hsm_rest[moving], fsa[piled], hsa[piled])))


def _site_remarks(linked: Linked) -> Remarks:
    status, zoned = linked.table.texts(f.STATUS), linked.layout.zoned
    a, b = linked.row[linked.links].T
    wide = np.zeros(len(status), bool)
    wide[a[gap_between(linked.layout, a, b) > 1.25 * DEFAULT_SPACING]] = True
    rows = {
        "truncated": status == "truncated",
        "incomplete": ~zoned & (status != "not_steep") & (status != "truncated"),
        "single_section": linked.lone,
        "ok:wide_spacing": wide,
    }
    return {
        code: np.array([v[site].any() for site in linked.sites], bool) for code, v in rows.items()
    }


def _sites_typed_as(sections: Table, table: Table) -> Table:
    """Numeric site names stay numeric, so that the outputs can be joined."""
    name = sections.find(f.SITE)
    if name is None or not sections.fields[name].isNumeric():
        return table
    row_of = {text: row for row, text in enumerate(sections.texts(f.SITE))}
    rows = [row_of.get(text, -1) for text in table.texts(f.SITE)]
    if -1 in rows:
        return table
    return table.with_column_of(sections, name, np.array(rows, np.intp), f.SITE)
