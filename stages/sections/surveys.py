"""What the user has settled about a section, and what became of it in measuring."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array
from ...core.forces import MAX_HEIGHT
from ...core.remarks import Remarks
from ...core.terrain.measure import Survey
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.tables.headers import matching_headers
from ...gis.tables.notes import remarks_in, warnings_of
from ...gis.tables.table import Table
from .freshness import Edits, was_measured
from .profiles import has_profile, read_profile


def survey_of(
    table: Table,
    has_dem: bool,
    all_fixed: bool,
    height_field: str,
    angle_field: str,
    lines_have_z: bool = False,
) -> tuple[Table, Survey]:
    """The table with its surveyed figures under their own names. Without a DEM, H and θu count."""
    height = table.numbers(f.SURVEY_H, height_field)
    angle = table.numbers(f.SURVEY_ANGLE, angle_field)
    earlier = np.full(len(table), np.nan)
    if not has_dem and not height_field:
        known = (f.SURVEY_H, f.HEIGHT, f.SURVEY_ANGLE, f.PROFILE)
        has_z = lines_have_z or QgsWkbTypes.hasZ(table.wkb_type)
        if not (any(map(table.find, known)) or angle_field or has_z):
            raise UserError(tr("Choose a DEM, or a field with the surveyed height."))
        own = np.where(has_profile(table), np.nan, table.numbers(f.HEIGHT))
        if was_measured(table):
            earlier = own
        else:
            height = np.where(np.isnan(height), own, height)
            if not angle_field:
                angle = np.where(np.isnan(angle) & ~np.isnan(own), _own(table, f.ANGLE), angle)
    figures = {f.SURVEY_H: height, f.SURVEY_ANGLE: angle}
    table = table.with_inputs({k: v for k, v in figures.items() if not np.isnan(v).all()})
    fixed = (table.numbers(f.ADJUSTED) > 0) | all_fixed
    height = np.where(np.isnan(height), earlier, height)
    return table, Survey(fixed, height, np.full((len(table), 2), np.nan), angle)


def survey_faults(table: Table, survey: Survey, needs_profile: bool) -> Remarks:
    height, angle, texts = survey.height, survey.angle, table.texts(f.PROFILE)
    # On a line that was measured before, a profile that a shapefile has cut is merely lost.
    needed = needs_profile | (has_profile(table) & (table.texts(f.STAMP) == ""))
    unusable = [bool(wanted) and read_profile(text) is None for wanted, text in zip(needed, texts)]
    return {
        st.INVALID_HEIGHT: ~np.isnan(height) & ~((height > 0) & (height <= MAX_HEIGHT)),
        st.INVALID_ANGLE: ~np.isnan(angle) & ~((angle > 0) & (angle < 90)),
        st.INVALID_POINTS: np.array(unusable, bool),
    }


def what_changed(before: Table, after: Table, edits: Edits, has_dem: bool) -> Remarks:
    """Row by row, the user's edits and figures that measuring kept or replaced."""
    replaced = np.zeros(len(after), bool)
    for field in (f.HEIGHT, f.ANGLE):
        replaced |= np.abs(_own(before, field) - after.numbers(field)) > 0.051
    is_again, by_hand = was_measured(before), after.numbers(f.ADJUSTED) > 0
    on_profile = has_profile(after)
    remarks = {}
    if is_again and not has_dem:
        # With no ground to measure on, the old H stands, and so do the doubts about it.
        kept = ~on_profile & np.isnan(after.numbers(f.SURVEY_H))
        remarks = {code: rows & kept for code, rows in warnings_of(before, False).items()}
        remarks[st.STALE] |= edits.moved & kept
    # The line no longer reaches the slope that was left out, so nothing else would say it again.
    is_same = np.abs(_own(before, f.HEIGHT) - after.numbers(f.HEIGHT)) <= 0.051
    left_out = remarks_in(before, st.SLOPE_LEFT_OUT)[st.SLOPE_LEFT_OUT] & is_same
    return {
        **remarks,
        st.SLOPE_LEFT_OUT: left_out,
        st.MOVED: edits.moved & by_hand & ~edits.by_hand,
        st.FOUND_AGAIN: edits.moved & ~by_hand & (has_dem | on_profile),
        st.REMEASURED: replaced & (edits.typed | (not is_again)),
        st.LEFT_PROFILE: has_profile(before) & (before.texts(f.STAMP) != "") & ~on_profile,
    }


def _own(table: Table, field: Field) -> Array:
    """A column that measuring can do without, so that one in doubt stops nothing."""
    headers = matching_headers(list(table.fields), field)
    return (
        table.in_unit(headers[0], field, strict=False) if headers else np.full(len(table), np.nan)
    )
