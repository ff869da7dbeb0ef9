"""Flags the sections that cross another. They stay where they are."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array
from ...core.zones.crossings import crossed
from ...gis.fields import sections as f
from ...gis.geometry.frame import frames
from ...gis.geometry.line_parts import line_ends
from ...gis.tables.notes import add_remarks
from ...gis.tables.table import Table


def crossing_rows(sections: Table, context: QgsCoordinateTransformContext) -> Array:
    """Among the measured slopes."""
    result = np.zeros(len(sections), bool)
    if sections.geometries is None or len(sections) < 2:
        return result
    ends = line_ends(sections)
    rows = np.flatnonzero((sections.numbers(f.STEPS) > 0) & np.isfinite(ends).all(axis=(1, 2)))
    for frame, chosen in frames(sections.crs, ends[rows, 0], context, sections.name):
        lines = frame.to_metres(ends[rows[chosen]])
        result[rows[chosen]] = crossed(lines[:, 0], lines[:, 1])
    return result


def with_crossings(sections: Table, context: QgsCoordinateTransformContext) -> Table:
    return add_remarks(sections, {st.CROSSING: crossing_rows(sections, context)})
