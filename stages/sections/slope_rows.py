"""H and θu of a table's rows, for the stages that come after measuring."""

from __future__ import annotations

from typing import NamedTuple

from ...core import statuses as st
from ...core.arrays import Array
from ...core.forces import STEEPEST_STUDIED, invalid_slopes
from ...core.notice import is_steep
from ...core.remarks import Remarks, any_remark
from ...gis.fields import sections as f
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from .forces import with_earlier_remarks


class SlopeRows(NamedTuple):
    height: Array
    angle: Array
    usable: Array
    remarks: Remarks


def read_slopes(table: Table, soils: Soils, faults: Remarks, steep_only: bool = True) -> SlopeRows:
    """`faults` are the stage's own reasons why a row cannot be computed."""
    height, angle = table.required_numbers(f.HEIGHT), table.required_numbers(f.ANGLE)
    found = {**invalid_slopes(height, angle, soils.debris), **faults}
    usable = ~any_remark(found, len(table)) & (soils.names != "")
    found[st.NOT_STEEP] = usable & ~is_steep(height, angle) & steep_only
    found[st.VERY_STEEP] = usable & ~found[st.NOT_STEEP] & (angle > STEEPEST_STUDIED)
    remarks = with_earlier_remarks(table, soils, height, found)
    return SlopeRows(
        height, angle, usable & ~found[st.NOT_STEEP] & ~remarks[st.BORDERLINE], remarks
    )
