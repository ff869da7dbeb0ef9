"""The infinite slope on the rows of a table."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array, ranks
from ...core.remarks import any_remark, out_of_limits
from ...core.stability.infinite import CLIFF, SLAB_LIMITS, Slab
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields import stability as s
from ...gis.fields.buildings import RANK
from ...gis.geometry.interpolation import FAR, Interpolator, centres, open_depths
from ...gis.geometry.polygons import frame_of
from ...gis.tables.notes import with_status
from ...gis.tables.table import Table

SOIL_FIELDS = (f.PHI, s.COHESION, s.DEPTH, s.WATER)
_FROM_POINTS = st.having(st.About.TEST_POINTS)


def infinite_slopes(
    table: Table, given: Slab, points: Table | None, context: QgsCoordinateTransformContext
) -> Table:
    """A soil value is the given one, or else the row's own, or else that from the test points."""
    values = {"angle_deg": table.required_numbers(f.ANGLE)}
    notes = {code: np.zeros(len(table), bool) for code in _FROM_POINTS}
    for field in SOIL_FIELDS:
        value = getattr(given, field.name)
        value = np.where(np.isnan(value), table.numbers(field), value)
        # The depth tested by a row's own log, where that ends above bedrock.
        least = np.where(np.isnan(value) & (field == s.DEPTH), open_depths(table), np.nan)
        if points is not None and points.find(field) is not None and len(table):
            frame = frame_of([table], context)
            between = Interpolator(points, field, SLAB_LIMITS[field.name], frame)
            places = centres(table, frame)
            found = between.at(places)
            taken = np.isnan(value) & np.isfinite(found)
            value = np.where(taken, found, value)
            marks = between.is_least(places), taken, between.nearest(places)[0] > FAR
            for code, rows in zip(_FROM_POINTS, marks):
                notes[code] |= taken & rows
        value = np.where(np.isnan(least), value, np.fmax(least, value))
        notes[st.LEAST_DEPTH] |= np.isfinite(least)
        if field in (f.PHI, s.COHESION) and np.isnan(value).all() and len(table):
            table.require(field)
        values[field.name] = value
    slab = replace(given, **values)
    remarks = out_of_limits(slab, SLAB_LIMITS, len(table), optional=("depth_m", "water_m"))
    valid = ~any_remark(remarks, len(table))
    notes[st.WATER_AT_SURFACE] = np.isnan(slab.water_m) & np.isfinite(slab.depth_m)
    slab = replace(slab, water_m=np.where(np.isnan(slab.water_m), 0, slab.water_m))
    with np.errstate(all="ignore"):
        height, fs, level = (
            np.where(valid, v, np.nan)
            for v in (slab.critical_height(), slab.safety_factor(), slab.critical_level())
        )
        worst = np.fmin(slab.worst_angle(), slab.worst_angle_for_height())
    remarks[st.CLIFF] = valid & (slab.angle_deg > CLIFF)
    remarks[st.CANNOT_FAIL] = np.isinf(height)
    remarks[st.ANGLE_HELD] = valid & (slab.angle_deg > worst) & (slab.cohesion > 0)
    remarks[st.NO_DEPTH] = valid & np.isnan(slab.depth_m)
    remarks[st.STAYS] = np.isinf(level) & np.isfinite(height)
    remarks.update({code: valid & rows for code, rows in notes.items()})
    results = {s.CRITICAL_HEIGHT: height, s.FS: fs, s.CRITICAL_LEVEL: level}
    results |= {RANK: _ranking(fs, height), s.HC_RANK: ranks(height)}
    used = table.with_inputs({DECLARED[name]: value for name, value in vars(slab).items()})
    return with_status(used.with_columns(results), remarks, SLAB_LIMITS)


def _ranking(fs: Array, height: Array) -> Array:
    """By Fs. Rows without one go by Hc, after those that fail and before those that stand."""
    group = np.where(np.isnan(fs), 1, 2 * (fs >= 1))
    value = np.where(np.isnan(fs), height, fs)
    ranked = np.flatnonzero(np.isfinite(value))
    places = np.full(len(fs), np.nan)
    places[ranked[np.lexsort((value[ranked], group[ranked]))]] = np.arange(len(ranked)) + 1
    return places
