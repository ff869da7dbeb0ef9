"""Row statuses put into words."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..core.arrays import Array
from ..core.debris import LIMITS
from ..core.errors import GakeError
from ..core.remarks import Remarks, statuses
from ..core.stability.mesh import MAX_ELEMENTS
from ..core.wall import WALL_LIMITS
from .errors import explain
from .fields import DECLARED, Field
from .fields.sections import NOTE, STATUS
from .i18n import later, tr
from .table import Table, objects

Limits = dict[str, tuple[float, float]]
_LIMITS = {**LIMITS, **WALL_LIMITS}
_NOTES = {
    "invalid_input:geometry": later("The geometry is missing or has no length."),
    "invalid_input:too_long": later("The line is too long; check its CRS."),
    "invalid_input:closed": later("The line is closed; a section needs two ends."),
    "invalid_input:height": later("H must be a number above 0 and up to 4,000 m."),
    "invalid_input:angle": later("θu must be a number above 0° and below 90°."),
    "invalid_input:distance": later("X must be a number from 0 to 100,000 m."),
    "invalid_input:soil": later("The soil preset is unknown."),
    "off_dem": later("Off the DEM or in nodata, so the ground here is unknown."),
    "truncated": later("The slope runs off the DEM or into nodata; H and the zones are a minimum."),
    "not_steep": later("No steep slope (30° and 5 m or more)."),
    "borderline": later(
        "At least 25° and 4 m, but this DEM does not show it to be steep; check it on site."
    ),
    "red_unbounded": later("Fsm never falls to P1 at this θd; red reaches the edge of yellow."),
    "very_steep": later("θu is over 75°, where the formula gives little Fsm; check it on site."),
    "capacity_held": later("The debris is so deep that P1 or W1 is held at its minimum."),
    "invalid_input:buried": later("The wall must be higher than its backfill."),
    "invalid_input:wedge": later(
        "No trial wedge is in equilibrium; the backfill is too steep for its φ and kh."
    ),
    "no_wall": later("No wall line crosses the section within 50 m of the toe."),
    "no_size": later("None of the walls tried passes; the given one is shown."),
    "undetermined": later("The data cannot determine the fitted constants."),
    "ok:wall_fails": later("The wall does not pass."),
    "cannot_fail": later("No water level makes this slope fail."),
    "not_reached": later("The log ends above bedrock."),
    "no_slope": later("The ground on this line is level."),
    "truncated:fill": later("The fill runs off a DEM or into nodata; its size is a minimum."),
    "invalid_input:log": later("The log has a depth or Nd that is no number, or a depth twice."),
    "invalid_input:no_point": later("The layer of points has no point with this name."),
    "invalid_input:water_and_ru": later("Give a water depth or ru, not both."),
    "ok:no_depth": later("Without a soil depth there is no Fs."),
    "ok:stays": later("It stands even with water at the surface."),
    "ok:interpolated": later("Some values were interpolated from the test points."),
    "incomplete": later("Some sections could not be computed; the zone may go on past them."),
    "single_section": later("A section without neighbours is drawn one collapse width wide."),
    "ok:wide_spacing": later("Some sections are more than 20 m apart."),
    "ok:partly_off_dem": later("Part of the line is off the DEM."),
    "ok:extended": later("The slope was followed past the end of the line."),
    "ok:joined": later("Steps were joined into one slope."),
    "ok:behind_crest": later("Above the slope, where the forces do not apply."),
    "ok:no_distance": later("X is empty, so the forces are those at the toe."),
}


def note_text(code: str, limits: Limits = _LIMITS) -> str:
    if code in _NOTES:
        return tr(_NOTES[code])
    status, _, name = code.partition(":")
    if status != "invalid_input":
        return explain(GakeError(status, limit=MAX_ELEMENTS))
    if name in limits:
        return tr("{field} must be a number from {lowest:g} to {highest:g}.").format(
            field=DECLARED[name].alias, lowest=limits[name][0], highest=limits[name][1]
        )
    return tr("{field} is missing or out of range.").format(field=DECLARED[name].alias)


def status_columns(remarks: Remarks, count: int, limits: Limits = _LIMITS) -> dict[Field, Array]:
    """Rows with the same remarks share one text."""
    texts, text_of_row = [""], np.zeros(count, np.intp)
    for code, rows in remarks.items():
        if rows.any():
            before, which = np.unique(text_of_row[rows], return_inverse=True)
            text_of_row[rows] = len(texts) + which
            texts += [f"{texts[each]} {note_text(code, limits)}".lstrip() for each in before]
    return {STATUS: statuses(remarks, count), NOTE: objects(texts)[text_of_row]}


def remarks_in(table: Table, *codes: str) -> Remarks:
    """Remarks that an earlier stage left, known by their status or their words."""
    status, notes = table.texts(STATUS), table.texts(NOTE).tolist()
    remarks = {}
    for code in codes:
        text = note_text(code)
        remarks[code] = (status == code) | np.array([text in note for note in notes], bool)
    return remarks


def status_counts(table: Table) -> Counter[str]:
    return Counter(table.texts(STATUS).tolist())
