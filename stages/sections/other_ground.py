"""Whether sections were measured on other ground than a DEM shows. See docs/formats.md."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array
from ...core.terrain.profile import Ground
from ...gis.fields import sections as f
from ...gis.fields.survey import GROUND_Z
from ...gis.geometry.frame import frames
from ...gis.geometry.line_parts import line_ends
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import remarks_in
from ...gis.tables.table import Table

SAME_LEVEL = 0.02  # m between two readings of one DEM
_ALONG = np.linspace(-0.2, 1.2, 15)[:, None]


def most_rounded(cell: float) -> float:
    """How far a DEM may lie from a toe or a crest that was measured on it."""
    return 1.5 * max(cell, 1.0)


def ground_levels(sections: Table, dem: Dem, context: QgsCoordinateTransformContext) -> Array:
    """The DEM's mean along each line, by which another DEM is told from it later."""
    levels = np.full(len(sections), np.nan)
    for ground, rows, ends in _on_ground(sections, dem, context):
        points = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * _ALONG
        levels[rows] = np.round(np.nan_to_num(ground.heights(points)).mean(axis=1), 3)
    return levels


def on_other_ground(
    sections: Table, dem: Dem | None, context: QgsCoordinateTransformContext, by_name: bool = False
) -> Array:
    """By the best that a row records: the DEM's level, or else the heights of its toe and crest.

    Those show only a large change, so `by_name` also counts another file as other ground.
    """
    names, level = sections.texts(f.DEM_NAME), sections.numbers(GROUND_Z)
    differs = np.zeros(len(sections), bool)
    if dem is None or not any(names):
        return differs
    has_level = np.isfinite(level)
    now = ground_levels(sections.take(has_level), dem, context)
    differs[has_level] = np.abs(now - level[has_level]) > SAME_LEVEL
    differs[~has_level] = _ends_misfit(sections.take(~has_level), dem, context)
    differs |= ~has_level & (names != dem.file_name) & by_name
    return np.asarray(differs & (names != ""))


def _ends_misfit(sections: Table, dem: Dem, context: QgsCoordinateTransformContext) -> Array:
    recorded = np.column_stack([sections.numbers(f.TOE_Z), sections.numbers(f.CREST_Z)])
    misfit = np.zeros(len(sections), bool)
    for ground, rows, ends in _on_ground(sections, dem, context):
        apart = np.abs(np.sort(ground.heights(ends)) - recorded[rows])
        misfit[rows] = (apart > most_rounded(dem.cell)).any(axis=1)
    # Surveyed figures are not the DEM's, and a line that was moved has left its heights.
    misfit &= np.isnan(sections.numbers(f.SURVEY_H)) & np.isnan(sections.numbers(f.SURVEY_ANGLE))
    return np.asarray(
        misfit & (sections.texts(f.PROFILE) == "") & ~remarks_in(sections, st.STALE)[st.STALE]
    )


def _on_ground(
    sections: Table, dem: Dem, context: QgsCoordinateTransformContext
) -> list[tuple[Ground, Array, Array]]:
    """For each frame: its ground, its rows, and their ends in metres."""
    if not len(sections):
        return []
    ends = line_ends(sections)
    placed = np.flatnonzero(np.isfinite(ends).all(axis=(1, 2)))
    return [
        (DemGround(dem, frame), placed[rows], frame.to_metres(ends[placed[rows]]))
        for frame, rows in frames(sections.crs, ends[placed, 0], context, sections.name)
    ]
