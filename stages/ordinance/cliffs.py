"""Section lines to cliffs as an ordinance defines them, and to the land that they restrict."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, groups, length
from ...core.ordinance.nearby import cliffs_beyond
from ...core.ordinance.readings import hides_a_step, widest_setbacks
from ...core.ordinance.rules import Ordinance
from ...core.progress import Progress, silent, within
from ...core.zones.linking import DEFAULT_MAX_GAP, stretches
from ...core.zones.outline import zone_rings
from ...gis.fields import ordinance as o
from ...gis.fields import sections as f
from ...gis.fields.zones import AREA, ZONE
from ...gis.geometry.line_parts import line_ends, read_lines
from ...gis.geometry.polygons import cover, polygons_of, union
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import all_remarks, gathered, gravity, status_columns
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ..sections.measuring import MEASURES, Measuring, measure_sections
from ..zones.linked import Linked, link_sections
from ..zones.near_misses import gentle_rows
from ..zones.zoning import site_remarks

LONE_WIDTH = 10.0  # m
_SAME_READING = 0.25  # m
_READINGS = (st.TWO_READINGS_HEIGHT, st.TWO_READINGS_STEP)
_OF_THE_LAND = st.having(st.About.RESTRICTED_LAND)


def is_too_coarse(cell: Array | float, rule: Ordinance) -> Array:
    """`cell` is the survey's: resampling it to finer cells brings back no cliff."""
    return np.asarray(cell > 0.55 * max(rule.height, 1))


def measure_cliffs(
    lines: Table,
    dem: Dem | None,
    rule: Ordinance,
    context: QgsCoordinateTransformContext,
    progress: Progress = silent,
    settings: Measuring | None = None,
    look_beyond: bool = True,
) -> Table:
    """One line from toe to crest for each cliff. A line that has none keeps its row."""
    settings = replace(settings or Measuring(), rules=rule.measuring())
    # A site's lines bound its steep slope, and would hide the lower cliffs that count here.
    table = measure_sections(
        lines.without(f.TOE_FROM, f.CREST_FROM),
        dem,
        Soils.standard(len(lines)),
        settings,
        context,
        within(progress, 0, 0.9),
    )
    table = _with_gentler_banks(table, dem, rule, context)
    height, angle = table.numbers(f.HEIGHT), table.numbers(f.ANGLE)
    is_bank = table.numbers(f.STEPS) > 0
    is_cliff = is_bank & rule.is_cliff(height, angle)
    is_near = is_bank & ~is_cliff & rule.measuring(gentler=True).passes(height, angle)
    run, widest, may_go_on = _from_the_ground(table, dem, rule, is_cliff, context)
    plain = np.array(rule.setbacks(height, run))
    differs = is_cliff & (widest > plain + _SAME_READING).any(axis=0)
    widest = np.where(differs, widest, np.where(is_near, plain, np.nan))
    below, above = np.where(is_cliff, np.where(differs & rule.strict, widest, plain), np.nan)

    remarks = all_remarks(table)
    # The zones' words for a slope that is not steep name the zones' limits.
    remarks[st.NOT_STEEP_CLIFF] = remarks.pop(st.NOT_STEEP, np.zeros(len(table), bool))
    beyond = dem if look_beyond else None
    remarks[st.CLIFF_BEYOND] = _stops_short(lines, table, is_bank, beyond, rule, context)
    remarks[st.NOT_STEEP_CLIFF] &= ~remarks[st.CLIFF_BEYOND]
    remarks[st.TRUNCATED_STEPS] = may_go_on & ~remarks.get(st.TRUNCATED, np.False_)
    unplaced = remarks.get(st.INVALID_GEOMETRY, np.False_)
    remarks[st.INVALID_GEOMETRY] = unplaced | (is_cliff & np.isnan(run))
    remarks[st.NOT_STEEP_NEAR_CLIFF] = is_near
    remarks[st.STRICT if rule.strict else _READINGS[rule.height_line is None]] = differs
    remarks[st.COARSE_DEM] = _is_from_dem(table) & is_too_coarse(table.numbers(f.CELL), rule)
    remarks = dict(sorted(remarks.items(), key=lambda item: gravity(st.status_of(item[0]))))
    setbacks = dict(zip(o.SETBACKS, np.round([below, above, above - run, *widest], 2)))
    return table.without(f.STEP_RULE).with_columns(
        {o.RULE: o.rule_label(rule), **setbacks, **status_columns(remarks, len(table))}
    )


def _with_gentler_banks(
    table: Table, dem: Dem | None, rule: Ordinance, context: QgsCoordinateTransformContext
) -> Table:
    """A line without a bank is measured again, since one of 29.5° has no ground over 30°."""
    rows = gentle_rows(table)
    if not len(rows):
        return table
    lines = table.take(rows).without(*MEASURES, f.STAMP, f.STATUS, f.NOTE, f.CODES)
    settings = Measuring(rule.measuring(gentler=True))
    found = measure_sections(lines, dem, Soils.standard(len(rows)), settings, context)
    found = found.take(settings.rules.passes(found.numbers(f.HEIGHT), found.numbers(f.ANGLE)))
    replaced = rows[found.numbers(f.LINE_NO).astype(np.intp) - 1]
    if not len(replaced):
        return table
    found = found.with_columns({f.LINE_NO: table.numbers(f.LINE_NO)[replaced]})
    kept = np.setdiff1d(np.arange(len(table)), replaced)
    order = np.argsort(np.append(kept, replaced), kind="stable")
    return stack([table.take(kept), found]).take(order)


def link_cliffs(
    cliffs: Table, context: QgsCoordinateTransformContext, max_gap: float = DEFAULT_MAX_GAP
) -> list[Linked]:
    """Cliffs are linked as the zones' slopes are, with the set-back in the place of their reach."""
    below = cliffs.numbers(o.BELOW)
    reaches = {f.RED: below, f.YELLOW: below, f.RED_TOP: 0.0, f.WIDTH: LONE_WIDTH}
    return link_sections(cliffs.without(f.CUT, f.EXPLICIT).with_columns(reaches), context, max_gap)


def restricted_land(
    cliffs: Table,
    context: QgsCoordinateTransformContext,
    max_gap: float = DEFAULT_MAX_GAP,
    progress: Progress = silent,
) -> Table:
    """One multipolygon for each site."""
    columns = dict.fromkeys((f.SITE, ZONE, o.RULE, AREA, f.STATUS, f.NOTE, f.CODES), ())
    empty = Table.of(columns).with_geometries([], QgsWkbTypes.Type.MultiPolygon, cliffs.crs)
    return stack(
        [empty, *(_land(each, progress) for each in link_cliffs(cliffs, context, max_gap))]
    )


def _land(linked: Linked, progress: Progress) -> Table:
    table, links = linked.table, linked.links
    pieces: dict[int, list[QgsGeometry]] = {}
    if len(links):
        edges = replace(linked.edges["yellow"], top=-table.numbers(o.BEHIND)[linked.row])
        stretch = stretches(links, len(linked.row))[links[:, 0]]
        rings, link = zone_rings(edges, links, stretch)
        site, each = linked.site_of_row[linked.row[links[link, 0]]], groups(stretch[link])
        for number, rows in enumerate(each):
            progress(number / len(each))
            pieces.setdefault(int(site[rows[0]]), []).append(cover([rings[row] for row in rows]))
    sites = np.array(sorted(pieces), np.intp)
    shapes = [union(pieces[site]) for site in sites.tolist()]
    own = {code: rows for code, rows in all_remarks(table).items() if code in _OF_THE_LAND}
    remarks = {
        k: v
        for k, v in site_remarks(linked).items()
        if k in (*st.having(st.Carried.ALWAYS), st.INCOMPLETE)
    }
    remarks.update(gathered({**own, st.SINGLE_SECTION_CLIFF: linked.lone}, linked.sites))
    land = Table.of(
        {
            f.SITE: linked.site_names[sites],
            ZONE: "ordinance",
            o.RULE: [table.texts(o.RULE)[linked.sites[site][0]] for site in sites],
            AREA: np.round([shape.area() for shape in shapes], 1),
            **status_columns({code: each[sites] for code, each in remarks.items()}, len(sites)),
        }
    )
    shapes = [polygons_of(linked.frame.geometry_from_metres(shape)) for shape in shapes]
    return land.with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon)


def _is_from_dem(table: Table) -> Array:
    return np.asarray((table.texts(f.PROFILE) == "") & ~(table.numbers(f.SURVEY_H) > 0))


def _from_the_ground(
    table: Table,
    dem: Dem | None,
    rule: Ordinance,
    is_cliff: Array,
    context: QgsCoordinateTransformContext,
) -> tuple[Array, Array, Array]:
    """Each row's run from toe to crest, its widest set-backs, and whether it may go on unseen."""
    height, toe_z = table.numbers(f.HEIGHT), table.numbers(f.TOE_Z)
    run, widest = np.full(len(table), np.nan), np.full((2, len(table)), np.nan)
    may_go_on = np.zeros(len(table), bool)
    parts, wanted = read_lines(table, context), is_cliff & _is_from_dem(table) & np.isfinite(toe_z)
    for frame, chosen, lines in parts.batches:
        rows = parts.row[chosen]
        run[rows] = length(lines.end - lines.start)
        if dem is not None:
            toe, crest, rows = (
                lines.start[wanted[rows]],
                lines.end[wanted[rows]],
                rows[wanted[rows]],
            )
            ground = DemGround(dem, frame)
            widest[:, rows] = widest_setbacks(toe, crest, toe_z[rows], height[rows], ground, rule)
            may_go_on[rows] = hides_a_step(toe, crest, height[rows], ground, rule)
    return run, widest, may_go_on & ~(table.numbers(f.ADJUSTED) > 0)


def _stops_short(
    drawn: Table,
    table: Table,
    is_bank: Array,
    dem: Dem | None,
    rule: Ordinance,
    context: QgsCoordinateTransformContext,
) -> Array:
    """The rows of lines that lie on land restricted by a cliff which they do not reach."""
    result = np.zeros(len(table), bool)
    if dem is None:
        return result
    part, ends = table.numbers(f.LINE_NO) - 1, line_ends(table)
    for frame, parts, lines in read_lines(drawn, context).batches:
        for line, middle in zip(*cliffs_beyond(lines, DemGround(dem, frame), rule)):
            rows = np.flatnonzero(part == parts[line])
            faces = frame.to_metres(ends[rows[is_bank[rows]]])
            # On a measured face, the way from its toe to its crest through a point is no detour.
            detour = length(faces - middle).sum(axis=1) - length(faces[:, 1] - faces[:, 0])
            result[rows] |= not (detour < 2 * dem.cell).any()
    return result
