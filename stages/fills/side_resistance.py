"""Valley fills through the side-resistance model."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, ranks
from ...core.fills.reaches import Reach, reaches_from_text, reaches_to_text
from ...core.fills.side_resistance import FILL_LIMITS, Fill, has_no_sides
from ...core.remarks import any_remark, out_of_limits
from ...gis.fields import DECLARED, Field, field_among
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.buildings import RANK
from ...gis.fields.fills import FS_QUAKE_WET, FS_WHOLE, REACHES, SIDE_RISE, WEAK_REACH
from ...gis.fields.zones import AREA
from ...gis.geometry.polygons import frame_of, in_frame
from ...gis.tables.notes import with_status
from ...gis.tables.table import Table, objects

SHAPE_FIELDS = (f.FILL_WIDTH, s.DEPTH, s.LENGTH, f.ANGLE)
_FACTORS = (s.FS_STATIC, s.FS_QUAKE, s.FS_STATIC_2D, s.FS_QUAKE_2D, s.CRITICAL_KH, s.RATIO)
RESULTS = (*_FACTORS, FS_QUAKE_WET, FS_WHOLE, WEAK_REACH, RANK)
_LEAST_GAIN = 0.03  # a reach that is weaker by less is within the error of measuring it


def check_fills(
    table: Table, constants: Fill, by_area: bool, context: QgsCoordinateTransformContext
) -> Table:
    """The shape comes from the table. A head of NaN is no water."""
    shape = {field.name: table.required_numbers(field) for field in SHAPE_FIELDS}
    area = table.required_numbers(AREA) if by_area else np.full(len(table), np.nan)
    is_dry = np.isnan(constants.head_m)
    fill = replace(constants, **shape, area_m2=area, head_m=np.where(is_dry, 0, constants.head_m))
    remarks = out_of_limits(fill, FILL_LIMITS, len(table), optional=() if by_area else ("area_m2",))
    listed = [reaches_from_text(text) for text in table.texts(REACHES).tolist()]
    remarks[st.INVALID_REACHES] = np.array([each is None for each in listed], bool)
    reaches = _padded([each or [] for each in listed])
    valid = ~any_remark(remarks, len(table))
    remarks[st.STALE_OUTLINE] = _is_reshaped(table, context)
    is_open = has_no_sides(reaches.side_rise, reaches.depth_m).any(axis=0)
    remarks[st.NO_SIDES] = valid & (has_no_sides(table.numbers(SIDE_RISE), fill.depth_m) | is_open)
    remarks[st.NO_HEAD] = valid & is_dry
    remarks[st.HEAD_OVER_FILL] = valid & (fill.head_m > fill.depth_m)
    remarks[st.LEVEL_BASE] = valid & (fill.angle_deg == 0)
    results, weakest, is_lowered = _lowest_factors(fill, reaches)
    remarks[st.WEAK_REACH] = valid & is_lowered
    named = [
        reaches_to_text([own[number]]) if own and number >= 0 else ""
        for own, number in zip(listed, np.where(valid, weakest, -1).tolist())
    ]
    results = {field: np.where(valid, values, np.nan) for field, values in results.items()}
    used = {
        field_among(name, FILL_LIMITS): values
        for name, values in vars(fill).items()
        if by_area or name != "area_m2"
    }
    form = "2/3*A*D" if by_area else "W*L*D"
    table = table.with_inputs(used).with_columns(
        {
            **results,
            RANK: ranks(results[s.FS_QUAKE]),
            s.VOLUME_FORM: form,
            WEAK_REACH: objects(named),
        }
    )
    return with_status(table, remarks, FILL_LIMITS)


def _padded(listed: list[list[Reach]]) -> Reach:
    """Each member as an array of reaches by rows, with NaN where a row has fewer."""
    values = np.full((len(Reach._fields), max([1, *map(len, listed)]), len(listed)), np.nan)
    for row, reaches in enumerate(listed):
        if reaches:
            values[:, : len(reaches), row] = np.transpose(reaches)
    return Reach(*values)


def _lowest_factors(fill: Fill, reaches: Reach) -> tuple[dict[Field, Array], Array, Array]:
    """Also the reach that governs in an earthquake, or −1; and where any factor is a reach's."""
    area = np.where(np.isnan(fill.area_m2), np.nan, reaches.width_m * fill.length_m)
    shape = {name: getattr(reaches, name) for name in ("width_m", "depth_m", "angle_deg")}
    parts, rows = replace(fill, **shape, area_m2=area), np.arange(len(fill.width_m))
    with np.errstate(all="ignore"):
        results, governing = _factors(fill), {}
        whole, ratios = results[s.FS_QUAKE], parts.width_m / parts.depth_m
        for field, values in _factors(parts).items():
            lowest = np.argmin(np.nan_to_num(values, nan=np.inf), axis=0)
            governs = values[lowest, rows] < (1 - _LEAST_GAIN) * results[field]
            results[field] = np.where(governs, values[lowest, rows], results[field])
            governing[field] = np.where(governs, lowest, -1)
        weakest = governing[s.FS_QUAKE]
        ratio = np.where(weakest < 0, fill.width_m / fill.depth_m, ratios[weakest, rows])
    is_lowered = np.asarray(np.max(list(governing.values()), axis=0) >= 0)
    return {**results, s.RATIO: ratio, FS_WHOLE: whole}, weakest, is_lowered


def _factors(fill: Fill) -> dict[Field, Array]:
    return {
        s.FS_STATIC: fill.at_rest().safety_factor(),
        s.FS_QUAKE: fill.safety_factor(),
        s.FS_STATIC_2D: fill.at_rest().without_sides().safety_factor(),
        s.FS_QUAKE_2D: fill.without_sides().safety_factor(),
        s.CRITICAL_KH: fill.critical_kh(),
        FS_QUAKE_WET: fill.safety_factor(wet_sides=True),
    }


def _is_reshaped(table: Table, context: QgsCoordinateTransformContext) -> Array:
    """The measured fills whose outline no longer has the area that was recorded for it."""
    is_measured = np.isfinite(table.numbers(DECLARED["fill_m3"]))
    is_area = QgsWkbTypes.geometryType(table.wkb_type) == QgsWkbTypes.GeometryType.PolygonGeometry
    if not (is_area and is_measured.any()) or all(g.isEmpty() for g in table.geometries or []):
        return np.zeros(len(table), bool)
    shapes = in_frame(table, frame_of([table], context))
    area = np.array([np.nan if shape.isEmpty() else shape.area() for shape in shapes])
    return np.asarray(is_measured & (np.abs(area - table.numbers(AREA)) > 0.02 * area))
