"""Fills as sections for the slice methods: lines whose Z is the old ground."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsLineString, QgsWkbTypes

from ...core.arrays import Array, length
from ...core.terrain.grid import bilinear
from ...core.terrain.lines import Lines
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.fills import FILL_NO, Z_IS_BASE
from ...gis.geometry.frame import frame_at
from ...gis.geometry.line_parts import line_geometries
from ...gis.i18n import tr
from ...gis.rasters.ground import DemGround
from ...gis.tables.table import Table
from .dem_difference import Difference
from .finding import Fills

_MOST_VERTICES = 150


def fill_sections(fills: Fills, ground: Difference) -> Table:
    """A line up each fill's valley floor, and on past its ends for as far as both DEMs go."""
    rows = np.array([row for row, floor in enumerate(fills.floors) if floor is not None], np.intp)
    table = fills.table.take(rows)
    lines = [
        _section(fills.floors[row], depth, ground)
        for row, depth in zip(rows.tolist(), table.numbers(s.DEPTH))
    ]
    kept = {field.name: table.fields[field.name] for field in (FILL_NO, f.STATUS, f.NOTE, f.CODES)}
    table = table.conformed(kept).with_columns({f.SECTION: table.numbers(FILL_NO), Z_IS_BASE: 1})
    return table.with_geometries(lines, QgsWkbTypes.Type.LineStringZ, ground.after.crs)


def _section(floor: Array, depth: float, ground: Difference) -> QgsGeometry:
    course = line_geometries(floor[None])[0].simplify(ground.blur).asPolyline()
    if len(course) < 2:
        return QgsGeometry()
    line = Lines(np.array([(each.x(), each.y()) for each in course]), np.array([len(course)]))
    beyond = np.clip(2 * depth, 10, 40) + ground.blur
    whole = line.lengths[0] + 2 * beyond
    along = np.linspace(0, whole, min(int(whole / ground.cell), _MOST_VERTICES) + 1) - beyond
    points = line.at(np.zeros(len(along), np.intp), along)
    cells = ((points - ground.corner) / ground.cell).T
    new = DemGround(ground.after, ground.after.frame).heights(points)
    old, is_filled = bilinear(ground.old, *cells), bilinear(ground.smooth, *cells) > 0
    # Beyond the fill the old ground is at the surface, whatever the old DEM's errors say.
    near = (along > -ground.blur) & (along < line.lengths[0] + ground.blur)
    base = np.where(near & is_filled, np.minimum(old, new), new)
    # The known stretch in the middle, and any gap in the fill itself, which the slices then report.
    known = np.flatnonzero(np.isfinite(old + new))
    if len(known) < 2:
        return QgsGeometry()
    gaps = np.flatnonzero(np.isnan(old + new) & ((along < 0) | (along > line.lengths[0])))
    first = gaps[along[gaps] < 0].max(initial=-1) + 1
    last = gaps[along[gaps] > 0].min(initial=len(along))
    known = known[(known >= first) & (known < last)]
    known = known[::-1] if len(known) and base[known[0]] > base[known[-1]] else known
    east, north = ground.after.frame.from_metres(points[known]).T
    return QgsGeometry(QgsLineString(east.tolist(), north.tolist(), base[known].round(2).tolist()))


def base_lines(sections: Table, context: QgsCoordinateTransformContext) -> dict[int, Array]:
    """For each row whose Z is the base of its soil: (distance along the line, elevation)."""
    result = {}
    for row in np.flatnonzero(sections.numbers(Z_IS_BASE) > 0).tolist():
        shape = (sections.geometries or [])[row]
        xyz = np.array([(each.x(), each.y(), each.z()) for each in shape.vertices()]).reshape(-1, 3)
        if len(xyz) < 2:
            continue
        if np.isnan(xyz[:, 2]).any() or shape.constGet().partCount() > 1:
            message = tr("{name}: a row with z_base = 1 must be a single line with Z values.")
            raise UserError(message.format(name=sections.name))
        points = frame_at(sections.crs, xyz[0, :2], context, sections.name).to_metres(xyz[:, :2])
        distance = np.append(0, np.cumsum(length(np.diff(points, axis=0))))
        result[row] = np.column_stack([distance, xyz[:, 2]])
    return result
