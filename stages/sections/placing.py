"""Toe lines, or a click, to section lines."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, concatenate, dot, groups, starts_group, take
from ...core.debris import Debris
from ...core.errors import GakeError
from ...core.faces import tuning
from ...core.faces.along import Stations, climbs, ribs_along, stations_of
from ...core.faces.choosing import sections_of
from ...core.faces.chutes import chutes_along
from ...core.faces.ribs import measured
from ...core.faces.sites import Laying
from ...core.faces.stretches import stacked, strung
from ...core.faces.uncrossing import turn_apart
from ...core.notice import YELLOW_MOST, tan
from ...core.progress import Progress, silent
from ...core.remarks import any_remark
from ...core.terrain.fall_line import MARGIN, sections_through
from ...core.terrain.lines import Lines
from ...core.terrain.profile import Ground
from ...core.terrain.slopes import BORDERLINE, Rules
from ...core.zones.placement import MAX_SECTIONS, bare_stations
from ...gis.fields.sections import (
    CREST_FROM,
    FACE,
    FROM_DEM,
    FROM_LINE,
    FROM_SITE,
    LINE_NO,
    SECTION,
    SITE,
    TOE_FROM,
    TOE_NO,
)
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_geometries, read_lines
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import status_columns
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from .faces import slope_finder

MAX_TOE_LENGTH = 200_000.0


@dataclass(frozen=True)
class _Placed:
    """Sections with the same `piece` are joined; `place` orders the pieces along their line."""

    line: Array
    place: Array
    piece: Array
    ends: Array
    on_line: Array
    crest_cut: Array
    unknown: Array


def sections_along(
    toes: Table,
    dem: Dem,
    spacing: float,
    soils: Soils,
    rules: Rules,
    progress: Progress = silent,
    exact: bool = False,
) -> Table:
    """A toe line that cannot be used keeps one row, without a geometry.

    An `exact` line is the toe itself; any other says which toe of the ground is meant.
    """
    parts = read_lines(toes, dem.context, allow_closed=True, longest=MAX_TOE_LENGTH)
    if sum(lines.lengths.sum() for _, _, lines in parts.batches) / spacing > MAX_SECTIONS:
        raise GakeError("too_many_sections", limit=MAX_SECTIONS)
    faulty = np.flatnonzero(any_remark(parts.faults, len(parts.row)))
    nowhere = np.full((len(faulty), 2, 2), np.nan)
    found = [_Placed(faulty, 0.0 * faulty, 0 * faulty, nowhere, *[faulty < 0] * 3)]
    for frame, rows, lines in parts.batches:
        for line, row in enumerate(rows.tolist()):
            tell = partial(progress, len(found) / (len(parts.row) + 1))
            debris = take(soils.debris, parts.row[row])
            laying = Laying(
                slope_finder(dem, frame, debris, tell), rules, debris, spacing, dem.cell
            )
            each = _place(lines, line, DemGround(dem, frame), laying, exact)
            found.append(replace(each, line=each.line + row, ends=frame.from_metres(each.ends)))
    placed = concatenate(found)
    placed = take(placed, np.lexsort((placed.piece, placed.place, placed.line)))
    part, geometries = placed.line, line_geometries(placed.ends)
    table = toes.take(parts.row[part]).with_geometries(geometries, QgsWkbTypes.Type.LineString)

    site_field = table.find(SITE)
    sites = table.texts(SITE)
    if site_field is None:
        sites = (parts.row[part] + 1).astype(str)
        table = table.with_columns({SITE: sites})
    elif site_field != SITE.name and site_field.lower() != SITE.name:
        table = table.with_column_of(table, site_field, np.arange(len(table)), SITE)
    section = np.zeros(len(table))
    for rows in groups(np.unique(sites.astype(str), return_inverse=True)[1]):
        section[rows] = np.arange(1, len(rows) + 1)
    remarks = {code: rows[part] for code, rows in parts.faults.items()}
    remarks[st.OFF_DEM] = placed.unknown
    columns = {
        SECTION: section,
        TOE_NO: np.cumsum(starts_group(part) | starts_group(placed.piece)),
        FACE: None,
        TOE_FROM: np.where(placed.on_line | exact, FROM_LINE, FROM_SITE),
        CREST_FROM: np.where(placed.crest_cut, FROM_SITE, FROM_DEM),
        **status_columns(remarks, len(table)),
    }
    return table.without(LINE_NO).with_columns(columns)


def looks_like_a_section(toes: Table, dem: Dem, rules: Rules) -> bool:
    """Whether any of the toe lines runs up the fall line."""
    parts = read_lines(toes, dem.context, allow_closed=True, longest=MAX_TOE_LENGTH)
    for frame, rows, lines in parts.batches:
        ground = DemGround(dem, frame)
        if any(
            climbs(stations_of(lines, n, ground, False), ground, rules) for n in range(len(rows))
        ):
            return True
    return False


def section_at(point: Array, dem: Dem, frame: Frame, debris: Debris, rules: Rules) -> Array:
    """The ends, in metres, of a section down the fall line. On level ground they meet."""
    return np.concatenate(sections_through(point[None], DemGround(dem, frame), debris, rules))


def _place(lines: Lines, line: int, ground: Ground, laying: Laying, exact: bool) -> _Placed:
    stations = stations_of(lines, line, ground, exact)
    on_faces, spans = _on_faces(stations, ground, laying, exact)
    places = bare_stations(stations, spans, laying.spacing)
    at = lines.at(np.full(len(places), line), places)
    nearest = np.minimum(np.searchsorted(stations.along, places - 1e-6), len(stations.at) - 1)
    ends, is_far = _bare_lines(at, stations.uphill[nearest], laying, exact)
    middles = np.sort(np.reshape(spans, (-1, 2)).mean(axis=1))
    own = np.zeros(len(at), np.intp), places, -1 - np.searchsorted(middles, places)
    bare = _Placed(*own, ends, is_far, places < 0, np.isnan(ground.heights(at)))
    return concatenate([on_faces, bare])


def _on_faces(
    stations: Stations, ground: Ground, laying: Laying, exact: bool
) -> tuple[_Placed, list[tuple[float, float]]]:
    """The sections of the steep faces, and the part of the line that each face takes."""
    dense, station = ribs_along(stations, ground, laying.find, laying.rules, exact)
    along = stations.along[station]
    spans = [(along[rows].min(), along[rows].max()) for rows in groups(dense.stretch)]
    rules, debris, is_bend = laying.rules, laying.debris, stations.is_bend[station]
    sections = sections_of(
        dense, rules, debris, laying.spacing, laying.cell, is_bend, exact, tuning.STATIONS
    )
    turn_apart(sections, laying.find, rules)
    laying.uncrossed(sections)
    chutes, at = chutes_along(stations, sections, ground, laying, exact)
    middles, places = np.reshape(spans, (-1, 2)).mean(axis=1), stations.along[at]
    # A chute is numbered after the face that it lies in.
    after = [max([p, *((a + b) / 2 for a, b in spans if a <= p <= b)]) for p in places]
    middles, spans = np.append(middles, after), [*spans, *zip(places, places)]
    sections = stacked([sections, strung(chutes, np.full(len(chutes), -1))])
    ribs = sections.ribs
    # Beside a toe that is no break in the ground, a margin would be taken for part of the slope.
    below = ribs.toe_z - ground.heights(ribs.toe - ribs.uphill * MARGIN)
    has_toe = ~(below > MARGIN * tan(rules.least_angle) / 2) & (not exact)
    margins = MARGIN * np.column_stack([-1.0 * has_toe, ~ribs.crest_cut])
    ends = np.stack([ribs.toe, ribs.crest], axis=1) + ribs.uphill[:, None] * margins[..., None]
    count = len(sections)
    own = np.zeros(count, np.intp), middles[sections.stretch], sections.stretch
    never = np.zeros(count, bool)
    return _Placed(*own, ends, never, ribs.crest_cut, never), spans


def _bare_lines(at: Array, uphill: Array, laying: Laying, exact: bool) -> tuple[Array, Array]:
    """The ends of lines where no face rises, and which of them reach one that is far off."""
    rules = laying.rules
    # A slope too far off to be meant may still reach the line. A section to it says so.
    far = measured(at, at + uphill * YELLOW_MOST, laying.find, rules)
    ahead = dot(far.toe - at, uphill)
    is_far = rules.passes(far.height, far.angle) & (ahead > tuning.MEANT - 1)
    reach = np.array([0.0, tuning.MEANT + tuning.ARM] if exact else [-MARGIN, tuning.NEAR_TOE])
    reach = np.where(is_far[:, None], np.column_stack([0 * ahead, ahead + tuning.ARM]), reach)
    if not exact:  # a slope just short of steep is meant too, and its homes are close calls
        lenient = replace(BORDERLINE, steps=rules.steps)
        near = measured(at, at + uphill * YELLOW_MOST, laying.find, lenient)
        ahead = dot(near.toe - at, uphill)
        is_near = lenient.passes(near.height, near.angle) & ~rules.passes(near.height, near.angle)
        is_near &= ~is_far & (ahead > tuning.ARM) & (ahead < tuning.MEANT)
        reach[is_near, 1] = ahead[is_near] + tuning.NEAR_TOE
    return at[:, None] + uphill[:, None] * reach[..., None], is_far
