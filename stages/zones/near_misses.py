"""Slopes just short of the limits: where they lie, and the land that they would reach."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, dot, length, smallest_in_group, unit
from ...core.terrain.slopes import Rules
from ...core.zones.close_calls import doubt_of, errors_of
from ...core.zones.linking import link_slopes, stretches
from ...core.zones.outline import Edges, zone_rings
from ...core.zones.zoning import widen_lone
from ...gis.fields import sections as f
from ...gis.geometry.line_parts import line_ends, line_geometries, read_lines
from ...gis.geometry.polygons import cover
from ...gis.rasters.dem import Dem
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ..sections.measuring import Measuring, measure_sections
from ..sections.profiles import has_profile
from .linked import Linked

Pieces = tuple[list[QgsGeometry], list[QgsGeometry]]
_NEAR = (f.NEAR_H, f.NEAR_TOE, f.NEAR_CREST)
_SHORTEST = 1.0  # m of line beside a slope, under which nothing is looked for


def gentle_rows(measured: Table) -> Array:
    """The lines without a slope, but for those whose figures a surveyor has settled."""
    is_settled = np.any(
        [measured.numbers(each) > 0 for each in (f.ADJUSTED, f.SURVEY_H, f.SURVEY_ANGLE)], axis=0
    )
    return np.flatnonzero((measured.texts(f.STATUS) == st.NOT_STEEP) & ~is_settled)


def with_near_misses(
    measured: Table,
    drawn: Table,
    dem: Dem | None,
    soils: Soils,
    rules: Rules,
    context: QgsCoordinateTransformContext,
) -> Table:
    """Each `drawn` line with its highest slope that would be steep within the DEM's error.

    Measuring looks only for ground over 30°, and so says nothing of a slope of 29.5°.
    """
    if measured.geometries is None:
        return measured
    near, gentle = np.full((len(measured), len(_NEAR)), np.nan), gentle_rows(measured)
    shapes = {row: measured.geometries[row] for row in gentle.tolist()}
    whole, taken = _whole_lines(measured, drawn, context)
    shapes.update(whole)
    searched, cell = np.array(sorted(shapes), np.intp), np.nan_to_num(measured.numbers(f.CELL))
    for size in np.unique(cell[searched]):
        rows, (_, in_height, in_angle) = searched[cell[searched] == size], errors_of(size)
        # Ground that is exactly as steep as the break would not be found.
        least = notice.STEEP_HEIGHT - in_height, notice.STEEP_ANGLE - in_angle - 0.1
        settings = Measuring(Rules(rules.steps, *map(float, np.maximum(least, 1))))
        lines = Table.of({f.PROFILE: measured.texts(f.PROFILE)[rows]})
        lines = lines.with_geometries([shapes[r] for r in rows], measured.wkb_type, measured.crs)
        found = measure_sections(lines, dem, soils.take(rows), settings, context)
        found = found.take(found.numbers(f.STEPS) > 0)
        row, height = rows[found.origin], found.numbers(f.HEIGHT)
        along = np.full((len(found), 2), np.nan)
        parts = read_lines(measured.take(row), context)
        for frame, chosen, own in parts.batches:
            ends = frame.to_metres(line_ends(found.take(parts.row[chosen]))) - own.start[:, None]
            along[parts.row[chosen]] = dot(ends, unit(own.end - own.start)[:, None])
        shared = np.minimum(along.max(axis=1)[:, None], taken[row, :, 1]) - np.maximum(
            along.min(axis=1)[:, None], taken[row, :, 0]
        )
        new = np.flatnonzero(~(shared > 0).any(axis=1))
        new = new[smallest_in_group(row[new], -height[new])]
        near[row[new]] = np.column_stack([height[new], along[new].round(2)])
    return measured.with_columns(dict(zip(_NEAR, near.T)))


def _whole_lines(
    measured: Table, drawn: Table, context: QgsCoordinateTransformContext
) -> tuple[dict[int, QgsGeometry], Array]:
    """Lines that go on past their steep slopes, by their first row, and those slopes' spans.

    A row that is measured again has lost its line, so it is taken as far as its near miss.
    """
    rows = np.flatnonzero((measured.numbers(f.STEPS) > 0) & ~has_profile(measured))
    line = measured.numbers(f.LINE_NO)[rows]
    _, first, count = np.unique(line, return_index=True, return_counts=True)
    whole: dict[int, QgsGeometry] = {}
    taken = np.full((len(measured), count.max(initial=0), 2), np.nan)
    if not len(rows):
        return whole, taken
    slopes, given = line_ends(measured.take(rows)), drawn.take(measured.origin[rows[first]])
    drawn_ends, earlier = line_ends(given), np.column_stack([*map(given.numbers, _NEAR[1:])])
    parts = read_lines(measured.take(rows[first]), context)
    for frame, chosen, own in parts.batches:
        chosen, uphill = parts.row[chosen], unit(own.end - own.start)[:, None]
        for step in range(count[chosen].max(initial=0)):
            ends = frame.to_metres(slopes[first[chosen] + np.minimum(step, count[chosen] - 1)])
            taken[rows[first[chosen]], step] = np.sort(dot(ends - own.start[:, None], uphill))
        ends = frame.to_metres(drawn_ends[chosen])
        before = ends[:, :1] + unit(ends[:, 1:] - ends[:, :1]) * earlier[chosen, :, None]
        along = dot(np.concatenate([ends, before], axis=1) - own.start[:, None], uphill)
        span = np.column_stack([np.fmin.reduce(along, axis=1), np.fmax.reduce(along, axis=1)])
        goes_on = np.flatnonzero(span[:, 1] - span[:, 0] > own.lengths + _SHORTEST)
        ends = frame.from_metres((own.start[:, None] + uphill * span[..., None])[goes_on])
        whole.update(zip(rows[first[chosen[goes_on]]].tolist(), line_geometries(ends)))
    return whole, taken


def would_be_zones(linked: Linked) -> Pieces:
    """Pieces of the yellow and of the red that near misses would have, as wide as they might be."""
    yellow, red = _pieces(linked, np.zeros(len(linked.table), bool))
    if (beside := linked.steep & (linked.table.numbers(f.NEAR_H) > 0)).any():
        more = _pieces(linked, beside)
        return yellow + more[0], red + more[1]
    return yellow, red


def _pieces(linked: Linked, beside: Array) -> Pieces:
    """The steep rows `beside` a near miss stand for that, and not for their own slope."""
    table, layout = linked.table, linked.layout
    height, angle, cell = map(table.numbers, (f.HEIGHT, f.ANGLE, f.CELL))
    near_h, *along = map(table.numbers, _NEAR)
    is_gentle = ~layout.zoned & (table.texts(f.STATUS) == st.NOT_STEEP)
    is_gentle &= np.isfinite(layout.toe[:, 0])
    debris = Soils.recorded(table).debris
    by_own_figures = is_gentle & doubt_of(height, angle, cell, debris).might_be_steep
    is_found = (is_gentle | beside) & (near_h > 0) & (np.abs(along[1] - along[0]) > 0)
    toe, crest = (
        np.where(is_found[:, None], layout.toe + layout.uphill * metres[:, None], own)
        for metres, own in zip(along, (layout.toe, layout.crest))
    )
    height = np.where(is_found, near_h, height)
    angle = np.where(is_found, np.degrees(np.arctan2(near_h, length(crest - toe))), angle)
    doubt = doubt_of(height, angle, cell, debris)
    is_near = doubt.might_be_steep & (is_found | layout.zoned & ~linked.steep)
    steep_height = np.fmax(height, notice.STEEP_HEIGHT)
    yellow = notice.yellow_reach(steep_height) + doubt.yellow
    red = np.fmin(doubt.reach + doubt.red, yellow)
    pieces: Pieces = [], []
    # Of these, nothing says where on the line the slope lies, or which way it faces.
    rows = np.flatnonzero(by_own_figures & ~is_near)
    for line, own in zip(line_geometries(np.stack([toe[rows], crest[rows]], axis=1)), rows):
        for zone, reach in zip(pieces, (yellow, red)):
            zone.append(line.buffer(reach[own], 4))
    if not is_near.any():
        return pieces
    zoned = is_near if beside.any() else is_near | linked.steep
    links = link_slopes(replace(layout, toe=toe, crest=crest, zoned=zoned))
    width = np.broadcast_to(debris.resolved(steep_height).width_m, len(table))
    links = links[is_near[links].any(axis=1)]
    row, *ends, links = widen_lone(toe, crest, links, np.flatnonzero(is_near), width)
    stretch = stretches(links, len(row))[links[:, 0]]
    red_top = np.minimum(notice.RED_BELOW_CREST / notice.tan(angle), length(crest - toe))
    tops = np.full(len(table), -notice.YELLOW_BEHIND_CREST), red_top
    for zone, top, reach in zip(pieces, tops, (yellow, red)):
        rings, _ = zone_rings(Edges(ends[0], ends[1], top[row], reach[row]), links, stretch)
        zone += [cover([ring]) for ring in rings]
    return pieces
