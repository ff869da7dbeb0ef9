"""Section lines to one line per slope, toe to crest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, take
from ...core.debris import Debris, invalid_constants
from ...core.forces import Forces
from ...core.notice import tan
from ...core.progress import Progress, silent
from ...core.remarks import Remarks, any_remark
from ...core.terrain.lines import Lines
from ...core.terrain.measure import Measured, Survey, distance_to_rise, measure
from ...core.terrain.profile import Ground
from ...core.terrain.slopes import Rules, Steps
from ...core.terrain.surveyed import ProfileGround, measure_profiles
from ...gis.fields import DECLARED, Field
from ...gis.fields import sections as f
from ...gis.fields.survey import GROUND_Z
from ...gis.fields.walls import ON_THE_LINE
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import LineParts, line_geometries, read_lines
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import add_remarks, status_columns
from ...gis.tables.soils import Soils
from ...gis.tables.stamps import stamp_measures
from ...gis.tables.table import Table, objects, stack
from .crossings import with_crossings
from .ends import EdgeLines, Ends, end_sources, settle_ends, source_columns, source_labels
from .faces import in_dem_crs
from .forces import FROM_FORCES
from .freshness import Edits, find_edits, keep_moves, was_measured
from .other_ground import ground_levels
from .profiles import (
    has_profile,
    measured_from,
    profile_text,
    profiles_along,
    read_profile,
    vertex_profile,
)
from .surveys import survey_faults, survey_of, what_changed

MEASURES = (f.HEIGHT, f.ANGLE, f.TOE_Z, f.CREST_Z, f.STEPS)


@dataclass(frozen=True)
class Measuring:
    """`rise` above 0 limits the reach to where the ground has risen again by that much.

    `edges` are toe lines and crest lines, at which the sections that cross them end; see
    `EdgeLines` for `own_reach`.
    """

    rules: Rules = field(default_factory=Rules)
    ends_are_breaks: bool = False
    height_field: str = ""
    rise: float = 0.0
    angle_field: str = ""
    edges: Table | None = None
    note_uncrossed: bool = False
    own_reach: float = np.inf

    def columns(self, dem: Dem | None) -> dict[Field, Any]:
        """What the report says about how a row was measured."""
        name, cell = (None, np.nan) if dem is None else (dem.file_name, dem.cell)
        columns: dict[Field, Any] = {
            f.DEM_NAME: name,
            f.CELL: cell,
            f.DEM_SOURCE: None if dem is None else dem.origin,
            f.STEP_RULE: int(self.rules.steps),
        }
        columns[f.BREAK_ANGLE] = self.rules.least_angle
        return {**columns, f.ADJUSTED: 1} if self.ends_are_breaks else columns


def step_rule_label(rule: Steps) -> str:
    return {
        Steps.BY_REACH: tr("Join steps where the upper one's debris reaches the lower"),
        Steps.SEPARATE: tr("Keep steps separate"),
        Steps.JOINED: tr("Join steps wherever the joined line is steep"),
    }[rule]


def basis_labels(table: Table) -> Array:
    """Where each row's toe and crest came from, and what else was surveyed, in words."""
    marks = (
        (has_profile(table), tr("Surveyed cross-section")),
        (table.numbers(f.SURVEY_H) > 0, tr("H surveyed")),
        (table.numbers(f.SURVEY_ANGLE) > 0, tr("θu surveyed")),
        (table.numbers(f.ADJUSTED) > 0, tr("Toe and crest set by hand")),
    )
    return objects(
        [
            " / ".join([*ends, *(text for rows, text in marks if rows[row])])
            for row, ends in enumerate(source_labels(table))
        ]
    )


def measure_sections(
    sections: Table,
    dem: Dem | None,
    soils: Soils,
    settings: Measuring,
    context: QgsCoordinateTransformContext,
    progress: Progress = silent,
) -> Table:
    """A row with a surveyed profile is measured on that, and needs no line."""
    edits = find_edits(sections, context)
    edges = None
    if settings.edges is not None and len(settings.edges):
        edges = EdgeLines(settings.edges, context, settings.own_reach)
    sections, survey = survey_of(
        keep_moves(sections, context, edits),
        dem is not None,
        settings.ends_are_breaks,
        settings.height_field,
        settings.angle_field,
        edges is not None and edges.has_heights,
    )
    parts = read_lines(sections, context) if sections.geometries is not None else None
    row = np.arange(len(sections)) if parts is None else parts.row
    survey, soils = take(survey, row), soils.take(row)
    faults = {} if parts is None else dict(parts.faults)
    faults.update(survey_faults(sections.take(row), survey, needs_profile=parts is None))
    faults[st.INVALID_SOIL] = soils.names == ""
    faults.update(invalid_constants(soils.debris, len(row)))
    faulty = any_remark(faults, len(row))

    # Forces from an earlier run would no longer belong to the new H and θu.
    stale = [DECLARED[each.name] for each in fields(Forces)]
    table = sections.without(*stale, *FROM_FORCES, *ON_THE_LINE).take(row)
    table = table.with_columns({f.LINE_NO: np.arange(len(table)) + 1})
    table = table.with_columns(settings.columns(dem))
    table = table.with_columns(source_columns(end_sources(table)))
    if settings.rise > 0:
        table = table.with_columns({f.RISE: settings.rise, f.CUT: table.numbers(f.CUT)})
    elif dem is not None and was_measured(table):
        # A limit that an earlier run found belongs to that run's toe. One that was typed stays.
        table = table.blanked(table.numbers(f.RISE) > 0, f.RISE, f.CUT)
    job = _Job(
        table,
        survey if parts is None else replace(survey, end_z=parts.end_z),
        soils.debris,
        settings,
        edges,
        _is_alike(sections.take(row), table),
    )
    pieces = [_unmeasured(table, faults, faulty)]
    if parts is None:
        pieces += job.without_lines(np.flatnonzero(~faulty))
    else:
        for frame, rows, lines in parts.batches:
            sound = np.flatnonzero(~faulty[rows])
            pieces += job.on_lines(rows[sound], lines.select(sound), frame, dem, parts, progress)
    result = stack(pieces)
    result = result.take(np.argsort(result.columns[f.LINE_NO.name], kind="stable"))
    part = result.columns[f.LINE_NO.name].astype(np.intp) - 1
    has_own_z = np.zeros(len(row), bool) if parts is None else np.ptp(parts.end_z, axis=1) > 0
    before = sections.take(row[part])
    remarks = what_changed(
        before, result, Edits(*(each[row[part]] for each in edits)), dem is not None
    )
    remarks[st.Z_UNUSED] = has_own_z[part] & (result.texts(f.DEM_NAME) != "")
    if dem is not None and GROUND_Z.name in result.fields and result.geometries is not None:
        result = result.with_columns({GROUND_Z: ground_levels(result, dem, context)})
    return with_crossings(add_remarks(result, remarks), context)


@dataclass(frozen=True)
class _Job:
    """`table`, `survey` and `debris` have a row for each line, which `rows` choose from."""

    table: Table
    survey: Survey
    debris: Debris
    settings: Measuring
    edges: EdgeLines | None
    is_alike: Array

    def on_lines(
        self,
        rows: Array,
        lines: Lines,
        frame: Frame,
        dem: Dem | None,
        parts: LineParts,
        progress: Progress,
    ) -> list[Table]:
        table = self.table.take(rows)
        profiles = profiles_along(table, lines, frame)
        if dem is None and QgsWkbTypes.hasZ(table.wkb_type):
            profiles = [
                vertex_profile(parts.vertices(row), frame) if own is None else own
                for row, own in zip(rows, profiles)
            ]
        surveyed = np.array([each is not None for each in profiles], bool)
        plain, own = np.flatnonzero(~surveyed), np.flatnonzero(surveyed)
        ends = settle_ends(
            table,
            lines,
            take(self.survey, rows),
            surveyed,
            self.is_alike[rows],
            frame,
            None if dem is None else DemGround(dem, frame),
            self.edges,
            self.settings.rules,
            self.settings.note_uncrossed,
        )
        parts_of_dem: Sequence[tuple[Array, Dem | None]] = [(np.arange(len(plain)), dem)]
        if dem is not None and dem.sources:
            drawn = in_dem_crs(lines.start[plain], lines.end[plain], frame, dem)
            parts_of_dem = dem.by_resolution(*drawn)
        pieces = [
            self._on_dem(rows[plain[some]], ends.select(plain[some]), frame, part, progress)
            for some, part in parts_of_dem
        ]
        if len(own):
            lines, rows = lines.select(own), rows[own]
            # A measured line stands for its own slope, not for all that the profile holds.
            by_line = self.survey.fixed[rows] | (table.numbers(f.STEPS)[own] > 0)
            known = [each for each in profiles if each is not None]
            piece, measured, remarks = self._on_profiles(
                rows, known, np.where(by_line, lines.lengths, np.nan)
            )
            line, found = measured.line, measured.found[:, None]
            measured = replace(
                measured,
                toe=np.where(found, lines.at(line, measured.toe[:, 0]), lines.start[line]),
                crest=np.where(found, lines.at(line, measured.crest[:, 0]), lines.end[line]),
            )
            ends = replace(ends.select(own), lines=lines)
            pieces.append(_measured_rows(piece, measured, remarks, frame, ends))
        return pieces

    def without_lines(self, rows: Array) -> list[Table]:
        table = self.table.take(rows)
        profiles = [read_profile(text) for text in table.texts(f.PROFILE).tolist()]
        if not (known := [each for each in profiles if each is not None]):
            return []
        run = table.numbers(f.HEIGHT) / tan(table.numbers(f.ANGLE))
        piece, measured, remarks = self._on_profiles(
            rows, known, np.where(table.numbers(f.STEPS) > 0, run, np.nan)
        )
        return [stamp_measures(_with_measures(piece, measured, remarks), np.zeros((len(piece), 4)))]

    def _on_dem(
        self, rows: Array, ends: Ends, frame: Frame, dem: Dem | None, progress: Progress
    ) -> Table:
        ground = None if dem is None else DemGround(dem, frame)
        debris, survey, lines = take(self.debris, rows), ends.survey, ends.lines
        measured, remarks = measure(lines, ground, debris, self.settings.rules, survey, progress)
        if dem is not None:
            doubted = dem.is_implausible(measured.height_m, measured.angle_deg)
            remarks = {st.IMPLAUSIBLE: doubted, **remarks}
        table = self._rows_of(rows, measured, ground)
        if (left := has_profile(table)).any():
            table = table.with_columns({f.PROFILE: np.where(left, "", table.texts(f.PROFILE))})
        if dem is not None and dem.sources:
            origins = dem.origins(*in_dem_crs(measured.toe, measured.crest, frame, dem))
            table = table.with_columns({f.DEM_SOURCE: origins, f.CELL: dem.cell})
        return _measured_rows(table, measured, remarks, frame, ends)

    def _on_profiles(
        self, rows: Array, profiles: list[Array], lengths: Array
    ) -> tuple[Table, Measured, Remarks]:
        """From distance 0 to each length, or over the whole profile where that is NaN."""
        whole = np.array([each[[0, -1], 0] for each in profiles])
        spans = np.where(np.isnan(lengths)[:, None], whole, lengths[:, None] * [0, 1])
        debris, survey = take(self.debris, rows), take(self.survey, rows)
        measured, remarks = measure_profiles(profiles, spans, debris, self.settings.rules, survey)
        ends = np.column_stack([measured.toe[:, 0], measured.crest[:, 0]]) * measured.found[:, None]
        texts = [
            profile_text(measured_from(profiles[n], *each)) for n, each in zip(measured.line, ends)
        ]
        source = {f.DEM_NAME: None, f.CELL: np.nan, f.DEM_SOURCE: tr("Surveyed cross-section")}
        table = self._rows_of(rows, measured, ProfileGround(profiles))
        return table.with_columns({**source, f.PROFILE: texts}), measured, remarks

    def _rows_of(self, rows: Array, measured: Measured, ground: Ground | None) -> Table:
        """One for each slope."""
        table = self.table.take(rows[measured.line])
        if self.settings.rise > 0 and ground is not None:
            cut = distance_to_rise(measured.toe, measured.crest, ground, self.settings.rise)
            table = table.with_columns({f.CUT: np.where(measured.found, cut, np.nan)})
        # Of a line's several slopes, a surveyed figure belongs to one.
        is_alone = np.bincount(measured.line)[measured.line] == 1
        for surveyed, figure in (
            (f.SURVEY_H, measured.height_m),
            (f.SURVEY_ANGLE, measured.angle_deg),
        ):
            given = table.numbers(surveyed)
            if (others := ~is_alone & (np.abs(given - figure) > 0.006)).any():
                table = table.with_columns({surveyed: np.where(others, np.nan, given)})
        return table


def _is_alike(before: Table, now: Table) -> Array:
    """Whether each row was last measured on the same DEM and by the same rule for steps."""
    if not was_measured(before):
        return np.zeros(len(now), bool)
    same_dem, same_rule = (
        before.texts(each) == now.texts(each) for each in (f.DEM_NAME, f.STEP_RULE)
    )
    return np.asarray(same_dem & same_rule)


def _measured_rows(
    table: Table, measured: Measured, remarks: Remarks, frame: Frame, of: Ends
) -> Table:
    """The table, which has a row per slope, with the slopes' lines and figures."""
    ends = frame.from_metres(np.stack([measured.toe, measured.crest], axis=1))
    geometries = line_geometries(ends)
    lines, sources = of.lines, of.sources[measured.line].T
    is_free = np.isin(sources, [f.FROM_DEM, f.FROM_HAND]).all(axis=0)
    for row in np.flatnonzero(~measured.found & is_free & (lines.counts[measured.line] > 2)):
        as_drawn = frame.from_metres(lines.vertices(measured.line[row]))
        geometries[row] = line_geometries(as_drawn[None])[0]
    table = table.with_columns(source_columns(sources))
    table = _with_measures(table, measured, of.noted(measured, remarks))
    return stamp_measures(table.with_geometries(geometries, QgsWkbTypes.Type.LineString), ends)


def _with_measures(table: Table, measured: Measured, remarks: Remarks) -> Table:
    columns = {each: getattr(measured, each.name) for each in MEASURES}
    return table.with_columns({**columns, **status_columns(remarks, len(table))})


def _unmeasured(table: Table, faults: Remarks, faulty: Array) -> Table:
    table = table.take(faulty)
    remarks = {code: rows[faulty] for code, rows in faults.items()}
    columns = {**dict.fromkeys(MEASURES, np.nan), **status_columns(remarks, len(table))}
    table = table.with_columns({**columns, f.STAMP: None})
    if table.geometries is None:
        return table
    lines = [_as_one_line(geometry) for geometry in table.geometries]
    return table.with_geometries(lines, QgsWkbTypes.Type.LineString)


def _as_one_line(geometry: QgsGeometry) -> QgsGeometry:
    if geometry.isEmpty() or geometry.type() != QgsWkbTypes.GeometryType.LineGeometry:
        return QgsGeometry()
    return geometry.coerceToType(QgsWkbTypes.Type.LineString)[0]
