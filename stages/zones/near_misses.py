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
from .linked import Linked

_NEAR = (f.NEAR_H, f.NEAR_TOE, f.NEAR_CREST)


def gentle_rows(measured: Table) -> Array:
    """The lines without a slope, but for those whose figures a surveyor has settled."""
    is_settled = np.any(
        [measured.numbers(each) > 0 for each in (f.ADJUSTED, f.SURVEY_H, f.SURVEY_ANGLE)], axis=0
    )
    return np.flatnonzero((measured.texts(f.STATUS) == st.NOT_STEEP) & ~is_settled)


def with_near_misses(
    measured: Table,
    dem: Dem | None,
    soils: Soils,
    rules: Rules,
    context: QgsCoordinateTransformContext,
) -> Table:
    """Each gentle line with its highest slope that would be steep within the DEM's error.

    Measuring looks only for ground over 30°, and so says nothing of a slope of 29.5°.
    """
    if measured.geometries is None:
        return measured
    near, gentle = np.full((len(measured), len(_NEAR)), np.nan), gentle_rows(measured)
    cell = np.nan_to_num(measured.numbers(f.CELL))
    for size in np.unique(cell[gentle]):
        rows, (_, in_height, in_angle) = gentle[cell[gentle] == size], errors_of(size)
        # Ground that is exactly as steep as the break would not be found.
        least = notice.STEEP_HEIGHT - in_height, notice.STEEP_ANGLE - in_angle - 0.1
        settings = Measuring(Rules(rules.steps, *map(float, np.maximum(least, 1))))
        lines = Table.of({f.PROFILE: measured.texts(f.PROFILE)[rows]})
        shapes = [measured.geometries[row] for row in rows]
        lines = lines.with_geometries(shapes, measured.wkb_type, measured.crs)
        found = measure_sections(lines, dem, soils.take(rows), settings, context)
        found = found.take(found.numbers(f.STEPS) > 0)
        found = found.take(smallest_in_group(found.origin, -found.numbers(f.HEIGHT)))
        parts = read_lines(lines.take(found.origin), context)
        for frame, chosen, drawn in parts.batches:
            own = found.take(parts.row[chosen])
            ends = frame.to_metres(line_ends(own)) - drawn.start[:, None]
            along = dot(ends, unit(drawn.end - drawn.start)[:, None])
            near[rows[own.origin]] = np.column_stack([own.numbers(f.HEIGHT), along.round(2)])
    return measured.with_columns(dict(zip(_NEAR, near.T)))


def would_be_zones(linked: Linked) -> tuple[list[QgsGeometry], list[QgsGeometry]]:
    """Pieces of the yellow and of the red that near misses would have, as wide as they might be."""
    table, layout = linked.table, linked.layout
    height, angle, cell = map(table.numbers, (f.HEIGHT, f.ANGLE, f.CELL))
    near_h, *along = map(table.numbers, _NEAR)
    is_gentle = ~layout.zoned & (table.texts(f.STATUS) == st.NOT_STEEP)
    is_gentle &= np.isfinite(layout.toe[:, 0])
    debris = Soils.recorded(table).debris
    by_own_figures = is_gentle & doubt_of(height, angle, cell, debris).might_be_steep
    is_found = is_gentle & (near_h > 0) & (np.abs(along[1] - along[0]) > 0)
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
    pieces: tuple[list[QgsGeometry], list[QgsGeometry]] = [], []
    # Of these, nothing says where on the line the slope lies, or which way it faces.
    rows = np.flatnonzero(by_own_figures & ~is_near)
    for line, own in zip(line_geometries(np.stack([toe[rows], crest[rows]], axis=1)), rows):
        for zone, reach in zip(pieces, (yellow, red)):
            zone.append(line.buffer(reach[own], 4))
    if not is_near.any():
        return pieces
    links = link_slopes(replace(layout, toe=toe, crest=crest, zoned=is_near | linked.steep))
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
