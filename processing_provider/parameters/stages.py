"""Each stage's settings, declared and read once for every algorithm that goes through it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core import statuses as st
from ...core.progress import Progress, within
from ...core.terrain.slopes import Rules, Steps
from ...core.zones.linking import DEFAULT_MAX_GAP
from ...core.zones.placement import DEFAULT_SPACING
from ...gis.fields.sections import (
    PROFILE,
    RED,
    RISE,
    ROUND_UP,
    SITE,
    STEP_RULE,
    SURVEY_ANGLE,
    SURVEY_H,
)
from ...gis.i18n import tr
from ...gis.styles import style_zones
from ...gis.tables.notes import remarks_in
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ...stages.sections.freshness import was_measured
from ...stages.sections.measuring import Measuring, measure_sections, step_rule_label
from ...stages.sections.profiles import WANTED, sections_of_points, with_profiles
from ...stages.works.laying import lay_works
from ...stages.zones.linked import Linked, link_sections
from ...stages.zones.near_misses import with_near_misses
from ...stages.zones.ownership import owners
from ...stages.zones.zoning import crossing_sections, draw_zones, list_intervals
from ..columns import tie
from ..outputs import Outputs
from ..run import Run
from ..sources import landxml_file
from . import declare as p
from .edges import edge_parameters, read_edges, write_edges
from .soil import read_soils


def spacing_parameter(least: float = 0.5, most: float = 1000) -> p.Parameter:
    return p.number("SPACING", tr("Largest spacing of sections (m)"), DEFAULT_SPACING, least, most)


def steps_parameter() -> p.Parameter:
    options = [step_rule_label(rule) for rule in Steps]
    return p.advanced(tie(p.choice("STEPS", tr("Stepped slopes"), options), STEP_RULE))


def read_rules(run: Run) -> Rules:
    return Rules(Steps(run.option("STEPS")))


def survey_parameters() -> list[p.Parameter]:
    modes = [tr("Find them on the DEM"), tr("They are the ends of the line")]
    profiles = tr("Surveyed cross-sections of the lines (distance and height)")
    return [
        p.choice("MODE", tr("Toe and crest"), modes),
        p.field("HEIGHT_FIELD", SURVEY_H),
        p.field("ANGLE_FIELD", SURVEY_ANGLE),
        p.source("PROFILES", profiles, p.TABLE, optional=True),
    ]


def read_survey(run: Run) -> Measuring:
    return Measuring(
        ends_are_breaks=bool(run.option("MODE")),
        height_field=run.text("HEIGHT_FIELD"),
        angle_field=run.text("ANGLE_FIELD"),
    )


def measuring_parameters() -> list[p.Parameter]:
    rise = tr("Cut the zones where the ground rises again by (m; 0 = never)")
    return [
        *survey_parameters(),
        *edge_parameters(),
        steps_parameter(),
        p.advanced(tie(p.number("RISE", rise, 0.0, 0, 100), RISE)),
    ]


def sections_source() -> p.Parameter:
    return p.source("INPUT", tr("Section lines, or a table of distance and height"), p.TABLE)


def measure_input(run: Run, progress: Progress) -> tuple[Table, Soils]:
    """The measured slopes, each with its soil."""
    sections = read_sections(run, within(progress, 0, 0.1))
    soils = read_soils(run, sections, preset_wins=True)
    settings = replace(read_survey(run), rules=read_rules(run), rise=run.number("RISE"))
    settings = replace(settings, edges=read_edges(run, sections), note_uncrossed=True)
    measured = measure_sections(
        sections,
        run.optional_dem(),
        soils,
        settings,
        run.transform_context,
        within(progress, 0.1, 1),
    )
    run.warn_of("INPUT", remarks_in(measured, *st.having(st.About.SURVEY)))
    soils, context = soils.take(measured.origin), run.transform_context
    dem = run.optional_dem()
    return with_near_misses(measured, sections, dem, soils, settings.rules, context), soils


def read_sections(run: Run, progress: Progress) -> Table:
    sections = run.table("INPUT", progress, WANTED, as_stored=True)
    is_landxml = landxml_file(run.parameters["INPUT"]) is not None
    if is_landxml or (sections.geometries is None and not was_measured(sections)):
        sections = sections_of_points(sections, run)
    if run.is_given("PROFILES"):
        surveyed = sections_of_points(run.table("PROFILES", wanted=WANTED, as_stored=True), run)
        if any(text.startswith("-") or ",-" in text for text in surveyed.texts(PROFILE)):
            run.warn(
                tr(
                    "Some cross-sections reach to both sides of distance 0. That is put at each "
                    "line's first vertex, so draw the lines from the centre peg to the right."
                )
            )
        sections, unplaced = with_profiles(sections, surveyed)
        reason = tr("no line is named {names}").format(names=", ".join(unplaced[:20]))
        run.unjudged(reason, len(unplaced), len(surveyed), tr("cross-sections"))
    return sections.renumbered()


def rounding_parameter() -> p.Parameter:
    return p.advanced(tie(p.flag("ROUND_UP", tr("Round distances up to 0.1 m")), ROUND_UP))


def exclusion_parameter() -> p.Parameter:
    return p.source("EXCLUDE", tr("Land that debris cannot reach"), p.POLYGONS, optional=True)


def read_exclusion(run: Run, *sections: Table) -> Table | None:
    """Land that names a site is left out of that site alone."""
    land = run.optional_table("EXCLUDE")
    strays = set() if land is None else set(owners(land)) - {""}
    for each in sections:
        strays -= (names := set(each.texts(SITE)))
        if strays and "" in names and each.geometries is not None and each.find(RED) is not None:
            # Unnamed stretches get their numbers only when they are linked.
            for linked in link_sections(each, run.transform_context, _largest_gap(run)):
                strays -= set(linked.site_names)
    if strays:
        text = tr(
            "{parameter}: land is left out only of the site that its field site names, and no "
            "section has these: {names}. Empty the field to leave it out of every site."
        )
        run.warn(text.format(parameter=run.title("EXCLUDE"), names=", ".join(sorted(strays))))
    return land


def _largest_gap(run: Run) -> float:
    has_gap = run.algorithm.parameterDefinition("MAX_GAP") is not None
    return run.number("MAX_GAP") if has_gap else DEFAULT_MAX_GAP


def works_parameter() -> p.Parameter:
    title = tr("Slope that sound works hold (planned = 1 if not yet built)")
    return p.source("WORKS", title, p.POLYGONS, optional=True)


def works_ground_parameter() -> p.Parameter:
    """For an algorithm that needs no DEM otherwise."""
    parameter = p.dem(optional=True)
    parameter.setDescription(tr("DEM, for the height that works leave"))
    return parameter


def with_works(run: Run, sections: Table) -> Table:
    """Without WORKS, the sections keep those that they carry."""
    if (works := run.optional_table("WORKS")) is None:
        return sections
    unused = np.ones(len(works), bool)
    if sections.geometries is not None:
        sections, unused = lay_works(
            sections, works, run.optional_dem(), run.transform_context, _largest_gap(run)
        )
    if unused.any():
        text = tr(
            "{parameter}: {count} of {total} lie on no steep slope, or their field site names "
            "another site. They change nothing."
        )
        run.warn(text.format(parameter=run.title("WORKS"), count=unused.sum(), total=len(works)))
    return sections


def gap_parameter() -> p.Parameter:
    gap = tr("Widest gap between sections that have no site name (m)")
    return p.advanced(p.number("MAX_GAP", gap, DEFAULT_MAX_GAP, 1, 10_000))


def zoning_parameters() -> list[p.Parameter]:
    return [exclusion_parameter(), works_parameter(), gap_parameter()]


def intervals_parameter() -> p.Parameter:
    return p.sink("INTERVALS", tr("Forces per interval"), p.LINES, optional=True)


def write_zones(
    run: Run, outputs: Outputs, name: str, sections: Table, progress: Progress
) -> tuple[list[Linked], Table]:
    if sections.geometries is None and run.algorithm.parameterDefinition("PROFILES") is not None:
        linked = []
        run.warn(
            tr(
                "A table has no place on the map, so no zone is drawn. For zones, give the section "
                "lines, and the table as their cross-sections."
            )
        )
    else:
        linked = link_sections(sections, run.transform_context, _largest_gap(run))
        _warn_of_left_out(run, sections, linked)
        if crossing := sum(int(crossing_sections(each).sum()) for each in linked):
            run.warn(tr("{count} sections cross another.").format(count=crossing))
    zones = draw_zones(sections, linked, read_exclusion(run, sections), within(progress, 0.1, 0.9))
    outputs.table(name, zones, style_zones, within(progress, 0.9, 1.0))
    if outputs.wants("INTERVALS"):
        outputs.table("INTERVALS", list_intervals(sections, linked))
    if outputs.wants("EDGES"):
        write_edges(outputs, sections, linked)
    return linked, zones


def _warn_of_left_out(run: Run, sections: Table, linked: list[Linked]) -> None:
    used = {row for each in linked for row in each.table.origin[each.layout.zoned].tolist()}
    if len(used) < len(sections):
        left_out = np.setdiff1d(np.arange(len(sections)), list(used)) + 1
        run.warn(
            tr("{count} of {total} sections give no zone; see their status. Rows: {rows}").format(
                count=len(left_out),
                total=len(sections),
                rows=", ".join(map(str, left_out[:20])) + (", …" if len(left_out) > 20 else ""),
            )
        )
