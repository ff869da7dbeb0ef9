"""Valley fills through the side-resistance model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, ranks
from ...core.fills.side_resistance import FILL_LIMITS, Fill
from ...core.remarks import any_remark, out_of_limits
from ...gis.fields import DECLARED, field_among
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.buildings import RANK
from ...gis.fields.fills import FS_QUAKE_WET, SIDE_RISE
from ...gis.fields.zones import AREA
from ...gis.geometry.polygons import frame_of, in_frame
from ...gis.tables.notes import with_status
from ...gis.tables.table import Table

SHAPE_FIELDS = (f.FILL_WIDTH, s.DEPTH, s.LENGTH, f.ANGLE)
_FACTORS = (s.FS_STATIC, s.FS_QUAKE, s.FS_STATIC_2D, s.FS_QUAKE_2D, s.CRITICAL_KH, s.RATIO)
RESULTS = (*_FACTORS, FS_QUAKE_WET, RANK)


def check_fills(
    table: Table, constants: Fill, by_area: bool, context: QgsCoordinateTransformContext
) -> Table:
    """The shape comes from the table. A head of NaN is no water."""
    shape = {field.name: table.required_numbers(field) for field in SHAPE_FIELDS}
    area = table.required_numbers(AREA) if by_area else np.full(len(table), np.nan)
    is_dry = np.isnan(constants.head_m)
    fill = replace(constants, **shape, area_m2=area, head_m=np.where(is_dry, 0, constants.head_m))
    remarks = out_of_limits(fill, FILL_LIMITS, len(table), optional=() if by_area else ("area_m2",))
    valid = ~any_remark(remarks, len(table))
    remarks[st.STALE_OUTLINE] = _is_reshaped(table, context)
    remarks[st.NO_SIDES] = valid & (table.numbers(SIDE_RISE) < fill.depth_m / 3)
    remarks[st.NO_HEAD] = valid & is_dry
    remarks[st.HEAD_OVER_FILL] = valid & (fill.head_m > fill.depth_m)
    remarks[st.LEVEL_BASE] = valid & (fill.angle_deg == 0)
    with np.errstate(all="ignore"):
        results = {
            s.FS_STATIC: fill.at_rest().safety_factor(),
            s.FS_QUAKE: fill.safety_factor(),
            s.FS_STATIC_2D: fill.at_rest().without_sides().safety_factor(),
            s.FS_QUAKE_2D: fill.without_sides().safety_factor(),
            s.CRITICAL_KH: fill.critical_kh(),
            s.RATIO: fill.width_m / fill.depth_m,
            FS_QUAKE_WET: fill.safety_factor(wet_sides=True),
        }
    results = {field: np.where(valid, values, np.nan) for field, values in results.items()}
    used = {
        field_among(name, FILL_LIMITS): values
        for name, values in vars(fill).items()
        if by_area or name != "area_m2"
    }
    form = "2/3*A*D" if by_area else "W*L*D"
    table = table.with_inputs(used).with_columns(
        {**results, RANK: ranks(results[s.FS_QUAKE]), s.VOLUME_FORM: form}
    )
    return with_status(table, remarks, FILL_LIMITS)


def _is_reshaped(table: Table, context: QgsCoordinateTransformContext) -> Array:
    """The measured fills whose outline no longer has the area that was recorded for it."""
    is_measured = np.isfinite(table.numbers(DECLARED["fill_m3"]))
    is_area = QgsWkbTypes.geometryType(table.wkb_type) == QgsWkbTypes.GeometryType.PolygonGeometry
    if not (is_area and is_measured.any()) or all(g.isEmpty() for g in table.geometries or []):
        return np.zeros(len(table), bool)
    shapes = in_frame(table, frame_of([table], context))
    area = np.array([np.nan if shape.isEmpty() else shape.area() for shape in shapes])
    return np.asarray(is_measured & (np.abs(area - table.numbers(AREA)) > 0.02 * area))
