"""One page for a building: whether a cliff ordinance restricts its land, and why."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...core import statuses as st
from ...core.arrays import length, take
from ...core.ordinance.footing import FOOTING_ANGLE
from ...core.ordinance.rules import Ordinance
from ...core.progress import Progress, silent
from ...gis.fields import ordinance as o
from ...gis.geometry.plane import plane_crs
from ...gis.i18n import later, tr
from ...gis.rasters.dem import Dem
from ...gis.tables.notes import note_text
from ...gis.tables.table import Table
from ...stages.ordinance.buildings import (
    Check,
    Cliffs,
    Nearest,
    check_buildings,
    corners_of,
    result_of,
    with_results,
)
from ..cad.points import Plane
from ..document import Document, pdf_document
from ..drawing.ordinance import draw_plan, draw_section
from ..tables.grid import listing

MAX_SHEETS = 500
_LONGEST_NAME = 80
_ABOUT_THE_FOOTING = later(
    "The footing depth is Gake's own aid, not a figure of the ordinance: the ground's height above "
    "the toe, less the 30° line's, where the outline needs the most. It includes no embedment."
)


def write_sheet(
    path: Path,
    buildings: Table,
    dem: Dem,
    rule: Ordinance,
    cliffs: Table | None = None,
    names: list[str] | None = None,
    progress: Progress = silent,
) -> Table:
    """A page for each building. Returns the buildings with their results."""
    results = []
    with pdf_document(path, tr("Cliff ordinance check")) as document:
        for number, check in enumerate(check_buildings(buildings, dem, rule, cliffs, progress)):
            name = names[number] if names else "" if len(buildings) == 1 else str(number + 1)
            _page(document, " ".join(name.split())[:_LONGEST_NAME], check, dem, rule)
            results.append(result_of(check))
    return with_results(buildings, results, rule)


def _page(document: Document, name: str, check: Check, dem: Dem, rule: Ordinance) -> None:
    document.new_page()
    document.heading(" — ".join(filter(None, (tr("Cliff ordinance check"), name))), 16)
    document.paragraph(_verdict(check), 13, bold=True)
    if check.others:
        several = tr("{count} cliffs restrict it. They are numbered on the plan.")
        document.paragraph(several.format(count=len(check.others) + 1), bold=True)
    for code in check.codes:
        document.paragraph(f"※ {note_text(code)}", 9)
    steps = tr(
        "Steps are one cliff if the upper toe is above a {angle:g}° line from the lower toe."
    )
    lines = o.rule_label(rule), o.rule_figures(rule), steps.format(angle=rule.angle)
    rows = [(o.RULE.alias, "\n".join(lines))]
    if not check.shape.isEmpty():
        rows += _basis(check, dem)
    shown = check.shown
    cliff = None if shown is None or check.cliffs is None else take(check.cliffs, shown.cliff)
    if shown is not None and cliff is not None:
        rows += _calculation(cliff, shown, rule)
        rows += _footing(shown) if check.nearest is not None else []
    if check.cliffs is not None:
        for number, side in enumerate(check.others, 2):
            rows.append(_other_cliff(number, take(check.cliffs, side.cliff), side, rule))
    if st.TWO_READINGS_BUILDING in check.codes and check.strictest is not None:
        rows.append((tr("Margin by the stricter reading"), f"{check.strictest.margin:.2f} m"))
    document.table(listing("", [tr("Item"), tr("Value")], rows), [1, 3.2])
    footings = sum(bool(side and side.footing) for side in (check.nearest, *check.others))
    room = 700 - 14 * (len(check.codes) + footings) - 46 * len(check.others) - 30 * bool(footings)
    plan_height = max(room - 300, 170)
    if not check.shape.isEmpty():
        rect = document.space(plan_height + 22)
        scale = draw_plan(document.pen, rect.adjusted(0, 18, 0, -4), check, dem, rule)
        title = tr("Plan, 1:{scale:,} on A4; the restricted land is rough away from the building")
        title = title.format(scale=scale)
        document.pen.text((rect.left(), rect.top() + 8), title, 10, bold=True)
    if shown is not None and cliff is not None:
        rect = document.space(max(room - plan_height, 170))
        scale = draw_section(document.pen, rect.adjusted(0, 14, 0, 0), check, cliff, shown, dem)
        title = tr("Section, 1:{scale:,} on A4, with the building at its shortest distance")
        document.pen.text((rect.left(), rect.top() + 8), title.format(scale=scale), 10, bold=True)
    if footings:
        document.paragraph(tr(_ABOUT_THE_FOOTING), 9)
    document.paragraph(tr(o.CHECK_THE_TEXT), 9)


def _verdict(check: Check) -> str:
    if check.restricted is None:
        return tr("It could not be judged whether the ordinance restricts this building's land.")
    if st.TWO_READINGS_BUILDING in check.codes:
        return tr("Whether the building is on restricted land depends on how the cliff is read.")
    if check.nearest is None:
        return tr("No cliff that this ordinance covers was found round the building.")
    text = (
        tr("The building is on restricted land, {metres:.2f} m inside the limit.")
        if check.restricted
        else tr("The building is clear of the restricted land by {metres:.2f} m.")
    )
    return text.format(metres=abs(check.nearest.margin))


def _basis(check: Check, dem: Dem) -> list[tuple[str, str]]:
    frame, centre = dem.frame, corners_of(check.shape).mean(axis=0)
    plane = Plane(plane_crs(frame, centre))
    east, north = plane.points(frame, centre)
    ground = tr("{dem}, {cell:g} m cells; examined all round to {known:.0f} m from the building")
    source = " ".join(filter(None, (dem.file_name, dem.origin)))
    return [
        (tr("Position"), f"X = {north:.1f}, Y = {east:.1f} ({plane.label})"),
        (tr("DEM"), ground.format(dem=source, cell=dem.cell, known=check.known_to // 1)),
    ]


def _other_cliff(number: int, cliff: Cliffs, side: Nearest, rule: Ordinance) -> tuple[str, str]:
    (_, measures), (_, where), *distances = _calculation(cliff, side, rule)
    inside = tr("{metres:.2f} m inside the limit").format(metres=abs(side.margin))
    figures = tr("; ").join(f"{name} {value}" for name, value in distances)
    lines = [measures, tr("; ").join([where, inside]), figures]
    lines += [f"{name} {value}" for name, value in _footing(side)]
    return tr("Cliff {number}, which also restricts it").format(number=number), "\n".join(lines)


def _footing(side: Nearest) -> list[tuple[str, str]]:
    title, footing = tr("Footing depth to the 30° line"), side.footing
    if footing is None:
        return [(title, tr("Unknown: the DEM lacks the ground there"))] * side.is_above
    line = f"{footing.away:.2f} × tan{FOOTING_ANGLE:g}°"
    if footing.depth > 0:
        return [(title, f"{footing.rise:.2f} − {line} = {footing.depth:.2f} m")]
    return [(title, f"0 m ({footing.rise:.2f} ≤ {line})")]


def _calculation(cliff: Cliffs, nearest: Nearest, rule: Ordinance) -> list[tuple[str, str]]:
    factor = rule.above if nearest.is_above else rule.below
    from_crest = rule.above_from_crest if nearest.is_above else rule.below_from_crest
    source = tr("found on the DEM")
    if str(cliff.section):
        source = tr("section {name}").format(name=cliff.section)
    measures = tr("H = {height:.2f} m, {angle:.1f}°, {run:.2f} m from toe to crest ({source})")
    run, needed = length(cliff.crest - cliff.toe), f"{nearest.needed:.2f} m"
    if np.isclose(factor * cliff.height, nearest.needed, rtol=0, atol=0.025):
        needed = f"{factor:g} × {cliff.height:.2f} = {needed}"
    origin = o.origin_label(from_crest)
    return [
        (
            tr("Cliff that governs"),
            measures.format(height=cliff.height, angle=cliff.angle, run=run, source=source),
        ),
        (o.SIDE.alias, tr("Above the cliff") if nearest.is_above else tr("Below the cliff")),
        (tr("Limit from the {origin}").format(origin=origin), needed),
        (tr("Building from the {origin}").format(origin=origin), f"{nearest.away:.2f} m"),
    ]
