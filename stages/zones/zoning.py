"""Linked sections to zone polygons, and to red's table per interval."""

from __future__ import annotations

from dataclasses import replace
from itertools import chain, compress

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, groups, take
from ...core.progress import Progress, silent, within
from ...core.remarks import Remarks
from ...core.zones.crossings import crossed
from ...core.zones.linking import DEFAULT_MAX_GAP, Layout, gap_between, stretches
from ...core.zones.outline import Edges, zone_rings
from ...core.zones.placement import DEFAULT_SPACING
from ...core.zones.zoning import ZONES, Loads, has_part
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields import walls as w
from ...gis.fields import zones as z
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import (
    HAIR,
    SMALLEST_HOLE,
    PolygonIndex,
    box_index,
    cover,
    offset,
    polygons_of,
    union,
)
from ...gis.tables.notes import downstream_columns, gathered
from ...gis.tables.table import Table, stack
from ...gis.threads import in_parallel
from ..sections.basis import is_void, zone_stamps
from ..works.carried import WORKS_DOUBTS, outline_texts
from .linked import Linked
from .ownership import owners
from .slits import close_slits

# Each zone is a hair larger than those inside it, so that rounding cannot make them stick out.
_MARGINS = {"yellow": 2 * HAIR, "red": HAIR, "red_moving": 0.0, "red_deposit": 0.0}
_SLOPE = "slope"  # what lies above the toe, from which nothing is excluded
_MARGINS.update({"borderline": 0.0, _SLOPE: 4 * HAIR})
_HELD = "held_"  # before a zone's name: what slope works alone leave of it
_MARGINS.update({_HELD + zone: _MARGINS[zone] for zone in ZONES})
_BATCH = 50
_SMALLEST_PART = 0.01  # m²
_MAXIMA = (z.FSM_MAX, z.HSM_MAX, z.FSA_MAX, z.HSA_MAX)
ZONE_FIELDS = (f.SITE, z.ZONE, z.AREA, *_MAXIMA, f.STATUS, f.NOTE, f.CODES, f.STAMP)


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
    empty = empty.with_columns(downstream_columns({}, 0))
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
        ).with_record(take(each.link_loads, order))
        warnings = {
            code: rows[pairs[:, 0]] | rows[pairs[:, 1]] for code, rows in each.warnings.items()
        }
        table = table.with_columns(downstream_columns(warnings, len(pairs)))
        toes = each.frame.from_metres(each.edges["red"].toe[each.links[order]])
        tables.append(table.with_geometries(line_geometries(toes), QgsWkbTypes.Type.LineString))
    return _sites_typed_as(sections, stack(tables))


def stale_zones(zones: Table, linked: list[Linked]) -> Array:
    """The stored zones that were not drawn from their site's sections as these now are.

    One from the first release has no stamp, and is known by its largest force alone.
    """
    stamps: dict[str, str] = {}
    forces: dict[str, float] = {}
    outdated: set[str] = set()
    for each in linked:
        stamps.update(zip(each.site_names, zone_stamps(each.table, each.sites)))
        forces.update(zip(each.site_names, _maxima(each)[z.FSM_MAX]))
        void = is_void(each.table)
        outdated.update(n for n, rows in zip(each.site_names, each.sites) if void[rows].any())
    names = zones.texts(f.SITE)
    for name, stamp, force in zip(names, zones.texts(f.STAMP), zones.numbers(z.FSM_MAX)):
        if name in stamps and (stamp != stamps[name] if stamp else abs(force - forces[name]) > 0.1):
            outdated.add(name)
    return np.array([name in outdated for name in names], bool)


def section_names(table: Table) -> Array:
    """Each row's name, or else its section, or else its row number."""
    names = table.texts(f.SECTION_NAME)
    names = np.where(names == "", table.texts(f.SECTION), names)
    return np.where(names == "", (table.origin + 1).astype(str).astype(object), names)


def site_shapes(
    linked: Linked, exclusion: Table | None, progress: Progress = silent
) -> list[dict[str, QgsGeometry]]:
    """Each site's zones, in metres.

    They follow from its own rows and excluded land, but for the slits between placed sections.
    """
    if linked.planned is None:
        return _standing_shapes(linked, exclusion, progress)
    sites = _standing_shapes(linked, exclusion, within(progress, 0, 0.5))
    after = _standing_shapes(linked.planned, exclusion, within(progress, 0.5, 1))
    for shapes, then, has_plan in zip(sites, after, sites_with_a_plan(linked)):
        if has_plan and "red" in then:
            shapes[z.RED_PLANNED] = then["red"]
    return sites


def sites_with_a_plan(linked: Linked) -> Array:
    rows = outline_texts(linked.table, w.PLANNED_WORKS) != ""
    if linked.planned is not None:
        rows |= np.isfinite(linked.planned.wall_m) & (linked.table.numbers(w.WALL_PLANNED) > 0)
    return np.array([rows[each].any() for each in linked.sites], bool)


def _standing_shapes(
    linked: Linked, exclusion: Table | None, progress: Progress
) -> list[dict[str, QgsGeometry]]:
    excluded = None if exclusion is None else PolygonIndex.of(exclusion, linked.frame)
    site_of_row = linked.site_of_row[linked.row]
    land_owners = np.zeros(0, object) if exclusion is None else owners(exclusion)
    is_placed = np.isfinite(linked.table.numbers(f.TOE_NO))[linked.row]
    firsts, work = [], []
    steep = [zone for zone in ZONES if zone in linked.edges]
    for links, zones in ((linked.links, steep), (linked.borderline_links, ("borderline",))):
        if not len(links):
            continue
        # Each stretch is tidied alone, so that no gap between two of them is closed.
        stretch = stretches(links, len(linked.row))[links[:, 0]]
        outlines = {zone: linked.outline(zone, links) for zone in zones}
        if excluded is not None:
            slope = replace(linked.edges["yellow"], reach=np.zeros(len(linked.row)))
            outlines[_SLOPE] = slope, links, np.arange(len(links))
        rings = {
            zone: _rings_by_stretch(edges, zone, parts, stretch[link])
            for zone, (edges, parts, link) in outlines.items()
        }
        for zone in zones:
            if linked.ribs is not None and (held := linked.held_outline(zone, links)):
                left = _rings_by_stretch(held[0], zone, held[1], stretch[held[2]])
                changed = stretch[np.isin(links, linked.ribs.pair).all(axis=1)].tolist()
                rings[_HELD + zone] = {number: left.get(number, []) for number in changed}
        for number, row in dict(zip(stretch.tolist(), links[:, 0].tolist())).items():
            firsts.append(row)
            work.append({zone: each[number] for zone, each in rings.items() if number in each})
    batches = [work[start : start + _BATCH] for start in range(0, len(work), _BATCH)]
    done = in_parallel(lambda batch: [*map(_shapes, batch)], batches, within(progress, 0, 0.7))
    drawn, sites = list(chain.from_iterable(done)), site_of_row[firsts].tolist()

    def land_of(some: list[int], shape: QgsGeometry) -> QgsGeometry:
        if excluded is None:
            return QgsGeometry()
        names, near = {"", *linked.site_names[some]}, excluded.touching(shape)
        return union([excluded.geometries[each] for each in near if land_owners[each] in names])

    if excluded is not None:
        for number, (site, shapes) in enumerate(zip(sites, drawn)):
            drawn[number] = _without(shapes, land_of([site], next(iter(shapes.values()))))
    placed = list(compress(zip(sites, drawn), is_placed[firsts]))
    close_slits(placed, land_of, within(progress, 0.7, 1))
    pieces: list[dict[str, list[QgsGeometry]]] = [{} for _ in linked.sites]
    for site, shapes in zip(sites, drawn):
        for zone, shape in shapes.items():
            if not shape.isEmpty():
                pieces[site].setdefault(zone, []).append(shape)
    whole = [{zone: union(shapes) for zone, shapes in site.items()} for site in pieces]
    for site, (own, shapes) in enumerate(zip(pieces, whole)):
        # Stretches that meet can enclose a sliver, as the pieces of one stretch can.
        if len(own.get("yellow", ())) > 1 and land_of([site], shapes["yellow"]).isEmpty():
            shapes["yellow"] = polygons_of(shapes["yellow"].removeInteriorRings(SMALLEST_HOLE))
    return whole


def _shapes(rings: dict[str, list[Array]]) -> dict[str, QgsGeometry]:
    shapes = {zone: cover(each, _MARGINS[zone]) for zone, each in rings.items()}
    for zone in [each for each in ZONES if _HELD + each in shapes]:
        left = shapes.pop(_HELD + zone)
        left = left.intersection(shapes.get(zone, QgsGeometry()))
        shapes[zone] = polygons_of(left, _SMALLEST_PART)
        if shapes[zone].isEmpty():
            del shapes[zone]
    for outer, inner in (("red", "red_deposit"), ("red", "red_moving"), ("yellow", "red")):
        if outer in shapes and inner in shapes and not shapes[outer].contains(shapes[inner]):
            shapes[outer] = union([shapes[outer], offset(shapes[inner], HAIR)])
    return shapes


def _without(shapes: dict[str, QgsGeometry], land: QgsGeometry) -> dict[str, QgsGeometry]:
    slope = shapes.pop(_SLOPE)
    if land.isEmpty():
        return shapes
    below_toe = land.difference(slope)
    return {k: polygons_of(v.difference(below_toe), _SMALLEST_PART) for k, v in shapes.items()}


def _rings_by_stretch(
    edges: Edges, zone: str, links: Array, stretch: Array
) -> dict[int, list[Array]]:
    if zone in ("red_moving", "red_deposit"):
        wanted = has_part(edges)[links].any(axis=1)
        links, stretch = links[wanted], stretch[wanted]
    if not len(links):
        return {}
    rings, link = zone_rings(edges, links, stretch)
    owner = stretch[link]
    return {int(owner[rows[0]]): [rings[row] for row in rows] for rows in groups(owner)}


def _zones(linked: Linked, exclusion: Table | None, progress: Progress) -> Table:
    of_sites = site_remarks(linked)
    found = [
        (site, zone, shape)
        for site, shapes in enumerate(site_shapes(linked, exclusion, progress))
        for zone, shape in shapes.items()
    ]
    site = np.array([row[0] for row in found], np.intp)
    zone = np.array([row[1] for row in found], object)
    has_forces = ~np.isin(zone, ["yellow", "borderline", z.RED_PLANNED])
    maxima = {k: np.where(has_forces, v[site], np.nan) for k, v in _maxima(linked).items()}
    remarks = {code: sites[site] for code, sites in of_sites.items()}
    if linked.planned is not None:
        after = gathered(linked.planned.warnings, linked.sites)
        for code in WORKS_DOUBTS:
            remarks[code] = np.where(zone == z.RED_PLANNED, after[code][site], remarks[code])
    table = Table.of(
        {
            f.SITE: linked.site_names[site],
            z.ZONE: zone,
            z.AREA: np.round([row[2].area() for row in found], 1),
            **maxima,
            **downstream_columns(remarks, len(found)),
            f.STAMP: zone_stamps(linked.table, linked.sites)[site],
        }
    )
    shapes = [row[2] for row in found]
    if not linked.frame.is_native:
        shapes = [polygons_of(linked.frame.geometry_from_metres(shape)) for shape in shapes]
    return table.with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon)


def _maxima(linked: Linked) -> dict[Field, Array]:
    loads, zoned = linked.row_loads, linked.steep
    fsm = np.where(zoned, np.fmax(loads.fsm_hi, loads.fsm_rest), np.nan)
    fsa = np.where(zoned, np.fmax(loads.fsa_hi, loads.fsa_rest), np.nan)
    hsa = np.fmax(loads.hsa_hi, loads.hsa_rest)
    moving, piled = (
        [rows[np.argmax(force[rows])] for rows in linked.sites]
        for force in (np.nan_to_num(fsm, nan=-1), np.nan_to_num(fsa, nan=-1))
    )
    return dict(zip(_MAXIMA, (fsm[moving], loads.hsm_rest[moving], fsa[piled], hsa[piled])))


def site_remarks(linked: Linked) -> Remarks:
    status, zoned = linked.table.texts(f.STATUS), linked.layout.zoned
    a, b = linked.row[linked.links].T
    wide = np.zeros(len(status), bool)
    wide[a[gap_between(linked.layout, a, b) > 1.25 * DEFAULT_SPACING]] = True
    unjudged = ~zoned & (status != st.NOT_STEEP)
    own = {
        st.INCOMPLETE: (unjudged & (status != st.TRUNCATED))
        | _beside_unnamed(linked.layout, unjudged),
        st.SINGLE_SECTION: linked.lone,
    }
    of_ground = {code: linked.warnings[code] for code in st.having(st.Carried.ALWAYS)}
    return gathered(
        {
            **of_ground,
            **own,
            **linked.warnings,
            st.WIDE_SPACING: wide,
            st.CROSSING: crossing_sections(linked, within_sites=True),
        },
        linked.sites,
    )


def crossing_sections(linked: Linked, within_sites: bool = False) -> Array:
    crossing, steep = np.zeros(len(linked.table), bool), linked.steep
    group = linked.site_of_row[steep] if within_sites else None
    crossing[steep] = crossed(linked.layout.toe[steep], linked.layout.crest[steep], group=group)
    return crossing


def _beside_unnamed(layout: Layout, unjudged: Array) -> Array:
    """Rows near an uncomputed line that has no site name, and so belongs to no site."""
    beside, rows = np.zeros(len(unjudged), bool), np.flatnonzero(~layout.named & layout.zoned)
    if len(rows) and (missing := unjudged & ~layout.named).any():
        lines = line_geometries(np.stack([layout.toe, layout.crest], axis=1))
        gaps = [lines[row] for row in np.flatnonzero(missing)]
        index = box_index(gaps)
        for row in rows:
            near = index.intersects(lines[row].boundingBox().buffered(DEFAULT_MAX_GAP))
            beside[row] = any(lines[row].distance(gaps[each]) <= DEFAULT_MAX_GAP for each in near)
    return beside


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
