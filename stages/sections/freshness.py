"""Stored sections against what they were computed from: recomputed where possible, else marked."""

from __future__ import annotations

from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsWkbTypes,
)

from ...core import statuses as st
from ...core.arrays import Array, length
from ...core.debris import DERIVED
from ...core.forces import Forces
from ...core.notice import tan
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields.walls import ON_THE_LINE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import frames, transform_points
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.tables.headers import matching_headers
from ...gis.tables.notes import add_remarks, is_result, remarks_in
from ...gis.tables.soils import BUILT_IN, Soils, preset_key
from ...gis.tables.stamps import ROUNDING, Stamps, figures_of, read_stamps
from ...gis.tables.table import Table
from .forces import FROM_FORCES, Forcing, notice_forces

_MOVED = 0.05  # m
_RESULTS = tuple(DECLARED[each.name] for each in fields(Forces))
# Nobody types over these, so they show whether the inputs are still the same.
_WITNESSES = (f.FSM, f.FSA, f.HSA, f.P1, f.W1, f.MOVING, f.DEPOSIT)
_REACHES = (f.RED, f.YELLOW, f.RED_TOP)


class Edits(NamedTuple):
    """Since measuring. A `shifted` line was slid or turned as a whole; `typed` is of H or θu.

    `by_hand` rows already counted as set by hand.
    """

    moved: Array
    shifted: Array
    turned_round: Array
    typed: Array
    resurveyed: Array
    by_hand: Array


def up_to_date(table: Table, context: QgsCoordinateTransformContext) -> Table:
    """Any table may be given; one that holds no results of Gake's comes back as it is."""
    if not is_result(table) or not _has(table, f.HEIGHT, f.ANGLE):
        return table
    stamps = read_stamps(table)
    edits = find_edits(table, context, stamps)
    is_slope = table.numbers(f.STEPS) > 0
    # A line on which no slope was found does not run from toe to crest.
    stale = {
        st.STALE: edits.moved,
        st.STALE_INPUT: edits.resurveyed | (edits.typed & ~is_slope),
    }
    table = _turned_back(table, edits.turned_round & is_slope)
    table = add_remarks(table, {**stale, st.EDITED: edits.typed & is_slope})
    if _has(table, f.SOIL, *_WITNESSES, *_REACHES):
        table = _with_current_forces(table, stamps.soil)
    # Nothing that shortens a zone is believed of a row that is out of date.
    return table.blanked(remarks_in(table, st.STALE)[st.STALE], f.CUT, *FROM_FORCES, *ON_THE_LINE)


def keep_moves(
    table: Table, context: QgsCoordinateTransformContext, edits: Edits | None = None
) -> Table:
    """Lines whose toe or crest was moved on the map count as set by hand."""
    edits = edits or find_edits(table, context)
    kept = edits.moved & ~edits.shifted & (table.numbers(f.STEPS) > 0)
    if not kept.any():
        return table
    return table.with_columns({f.ADJUSTED: np.where(kept, 1, table.numbers(f.ADJUSTED))})


def find_edits(
    table: Table, context: QgsCoordinateTransformContext, stamps: Stamps | None = None
) -> Edits:
    """A row from the first release has no stamp, but its H, θu and line must still agree."""
    edits = Edits(*np.zeros((len(Edits._fields), len(table)), bool))
    if not was_measured(table):
        return edits
    stamps, figures = stamps or read_stamps(table), figures_of(table)
    edits.by_hand[:] = table.numbers(f.ADJUSTED) > 0
    differs = _differ(figures, stamps.figures) & stamps.measured[:, None]
    edits.typed[:], edits.resurveyed[:] = differs[:, :2].any(axis=1), differs[:, 2:].any(axis=1)
    height, angle, surveyed = figures.T[:3]
    unstamped = ~stamps.measured & (table.numbers(f.STEPS) > 0) & (height > 0) & (angle > 0)
    relief = table.numbers(f.CREST_Z) - table.numbers(f.TOE_Z)
    edits.typed[unstamped & (np.abs(height - relief) > ROUNDING) & _differ(height, surveyed)] = True
    is_lines = QgsWkbTypes.geometryType(table.wkb_type) == QgsWkbTypes.GeometryType.LineGeometry
    if not is_lines or not table.crs.isValid():
        return edits
    now, then = line_ends(table), stamped_ends(table, stamps, context)
    is_same = np.isclose(now, stamps.ends, rtol=1e-10, atol=1e-9).all(axis=(1, 2))
    rows = np.flatnonzero((unstamped | (stamps.measured & ~is_same)) & np.isfinite(now[:, 0, 0]))
    rows = rows[~_is_as_drawn(table.take(rows), now[rows])]
    for frame, chosen in frames(table.crs, now[:, 0], context, table.name) if len(rows) else ():
        row = np.intersect1d(rows, chosen)
        ends, before = frame.to_metres(now[row]), frame.to_metres(then[row])
        shift = ends - before
        edits.turned_round[row] = length(ends[:, ::-1] - before).max(axis=1) <= _MOVED
        moved = (length(shift).max(axis=1) > _MOVED) & ~edits.turned_round[row]
        stretch = length(ends[:, 1] - ends[:, 0]) - length(before[:, 1] - before[:, 0])
        is_turned = (length(shift).min(axis=1) > _MOVED) & (np.abs(stretch) <= _MOVED / 10)
        edits.shifted[row] = moved & (is_turned | (length(shift[:, 0] - shift[:, 1]) <= _MOVED))
        with np.errstate(all="ignore"):
            run = np.where(edits.typed, relief, height)[row] / tan(angle[row])
        misfit = np.abs(length(ends[:, 1] - ends[:, 0]) - run) > 2 * _MOVED + 0.005 * run
        edits.moved[row] = moved | (misfit & np.isnan(before[:, 0, 0]) & (angle[row] > 0))
    return edits


def was_measured(table: Table) -> bool:
    return is_result(table) and _has(table, f.STEPS, f.TOE_Z)


def _has(table: Table, *wanted: f.Field) -> bool:
    return all(len(matching_headers(list(table.fields), field)) == 1 for field in wanted)


def _differ(a: Array, b: Array) -> Array:
    return ~np.isclose(a, b, rtol=0, atol=ROUNDING, equal_nan=True)


def stamped_ends(table: Table, stamps: Stamps, context: QgsCoordinateTransformContext) -> Array:
    """In the table's CRS; NaN where the stamp's own is not known."""
    ends = stamps.ends.copy()
    for name in set(stamps.crs[stamps.measured].tolist()) - {table.crs.authid()}:
        rows, crs = stamps.measured & (stamps.crs == name), QgsCoordinateReferenceSystem(name)
        transform = transform_between(crs, table.crs, context)
        ends[rows] = transform_points(ends[rows], transform) if crs.isValid() else np.nan
    return ends


def _is_as_drawn(table: Table, ends: Array) -> Array:
    """The dock measures again from the line as it was drawn, which is no move."""
    drawn = [QgsGeometry.fromWkt(text) for text in table.texts(f.DRAWN).tolist()]
    drawn_ends = line_ends(table.with_geometries(drawn, table.wkb_type))
    return np.asarray(np.isclose(ends, drawn_ends, rtol=1e-12, atol=1e-9).all(axis=(1, 2)))


def _turned_back(table: Table, rows: Array) -> Table:
    if not rows.any():
        return table
    turned = line_geometries(line_ends(table)[:, ::-1])
    shapes = [new if row else old for row, new, old in zip(rows, turned, table.geometries or [])]
    return replace(table, geometries=shapes)


def _with_current_forces(table: Table, stamped_soil: Array) -> Table:
    """Edited inputs give new forces. A reach that was typed over is the user's, and stays."""
    soils, settings = Soils.recorded(table), Forcing(round_up=table.numbers(f.ROUND_UP) > 0)
    # What made a row invalid, such as an unreadable φ, is not on record.
    judged = ~remarks_in(table, st.INVALID_INPUT)[st.INVALID_INPUT]
    current = notice_forces(table, soils, settings)

    def differing(*wanted: f.Field) -> Array:
        pairs = [_differ(table.numbers(field), current.numbers(field)) for field in wanted]
        return np.asarray(judged & np.any(pairs, axis=0))

    changed = differing(*_WITNESSES)
    typed_over = differing(*_REACHES) & ~changed
    renamed = judged & ~changed & (stamped_soil != "") & (stamped_soil != soils.names)
    presets = [BUILT_IN.get(preset_key(name)) for name in soils.names[renamed]]
    known = renamed.copy()
    known[renamed] = [each is not None for each in presets]
    constants = np.full((2, len(table)), np.nan)
    constants[:, known] = np.reshape(
        [(each.phi, each.gamma) for each in presets if each], (-1, 2)
    ).T
    edited = dict(zip(("phi", "gamma"), constants))
    for field in (DECLARED[name] for name in DERIVED):
        # With all else as it was, a δ, V or W that differs from the derived one was typed in.
        edited[field.name] = np.where(differing(field) & ~changed, table.numbers(field), np.nan)
    if (again := ~np.isnan(list(edited.values())).all(axis=0)).any():
        current, changed = notice_forces(table, soils.overridden(edited), settings), changed | again
    if changed.any():
        written = [*_RESULTS, *soils.columns(table.numbers(f.HEIGHT))]
        columns = {}
        for field in (*written, f.STATUS, f.NOTE, f.CODES, f.STAMP):
            read = Table.texts if field.kind is str else Table.numbers
            columns[field] = np.where(changed, read(current, field), read(table, field))
        table = table.with_columns(columns).blanked(changed, *FROM_FORCES)
    remarks = {st.STALE_INPUT: renamed & ~known, st.EDITED_REACH: typed_over & ~changed}
    return add_remarks(table, {**remarks, st.RECOMPUTED: changed})
