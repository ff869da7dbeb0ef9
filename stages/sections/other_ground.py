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
    return _levels(sections, dem, context)[0]


def on_other_ground(
    sections: Table, dem: Dem | None, context: QgsCoordinateTransformContext, strict: bool = False
) -> Array:
    """By the best that a row records: the DEM's level, or else the heights of its toe and crest.

    `strict` also counts what may be harmless: another file's name, or a DEM with other gaps.
    """
    names, then = sections.texts(f.DEM_NAME), sections.numbers(GROUND_Z)
    differs = np.zeros(len(sections), bool)
    if dem is None or not any(names):
        return differs
    by_level = np.isfinite(then)
    now, is_whole = _levels(sections.take(by_level), dem, context)
    differs[by_level] = np.abs(now - then[by_level]) > SAME_LEVEL
    by_level[by_level] = is_whole | strict
    differs[~by_level] = _ends_misfit(sections.take(~by_level), dem, context)
    differs |= ~by_level & (names != dem.file_name) & strict
    # A line that was moved has left the heights that it records.
    is_moved = remarks_in(sections, st.STALE)[st.STALE] & (not strict)
    return np.asarray(differs & (names != "") & ~is_moved)


def _levels(
    sections: Table, dem: Dem, context: QgsCoordinateTransformContext
) -> tuple[Array, Array]:
    """And whether the DEM is known all along the line."""
    levels, is_whole = np.full(len(sections), np.nan), np.zeros(len(sections), bool)
    for ground, rows, ends in _on_ground(sections, dem, context):
        z = ground.heights(ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * _ALONG)
        levels[rows] = np.round(np.nan_to_num(z).mean(axis=1), 3)
        is_whole[rows] = np.isfinite(z).all(axis=1)
    return levels, is_whole


def _ends_misfit(sections: Table, dem: Dem, context: QgsCoordinateTransformContext) -> Array:
    recorded = np.column_stack([sections.numbers(f.TOE_Z), sections.numbers(f.CREST_Z)])
    surveyed = remarks_in(sections, st.TOE_SURVEYED, st.CREST_SURVEYED).values()
    recorded[np.column_stack(list(surveyed))] = np.nan
    misfit = np.zeros(len(sections), bool)
    for ground, rows, ends in _on_ground(sections, dem, context):
        z = ground.heights(ends)
        either_way = np.abs(np.stack([z, z[:, ::-1]]) - recorded[rows]) > most_rounded(dem.cell)
        misfit[rows] = either_way.any(axis=2).all(axis=0)
    # Surveyed figures are not the DEM's.
    misfit &= np.isnan(sections.numbers(f.SURVEY_H)) & np.isnan(sections.numbers(f.SURVEY_ANGLE))
    return np.asarray(misfit & (sections.texts(f.PROFILE) == ""))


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
