from __future__ import annotations

from functools import partial

from ...core import statuses as st
from ...gis.fields import changes as c
from ...gis.fields.walls import ON_THE_LINE, WORKS
from ...gis.i18n import later, tr
from ...gis.styles import style_outcomes, style_sections
from ...gis.tables.notes import note_text, remarks_in
from ...gis.tables.table import Table
from ...stages.changes.finding import cautions, find_changes, summary
from ...stages.sections.other_ground import on_other_ground
from ...stages.works.carried import outline_texts
from ...stages.zones.linked import link_sections
from ...stages.zones.zoning import draw_zones
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.stages import read_exclusion, with_works, zoning_parameters
from ..run import Run


class WhatChanged(GakeAlgorithm):
    ID = "whatchanged"
    GROUP = "screening"
    TITLE = later("What changed on a newer DEM")
    HELP = later(
        "Measures stored sections on a newer DEM or on planned ground, each with its own soil and "
        "settings, and shows which sections, land and buildings change. The input is not altered. "
        "Hand-set ends, given lines and surveyed values are kept.\n"
        "Differences within the DEMs' error are no change, nor is a constant shift of heights. "
        "Give the earlier DEM if you have it: without it, ground that is only read differently "
        "can count as changed. Slopes away from the sections are not looked for.\n"
        "GSI revised Japan's heights in April 2025, mostly by under 0.7 m. Over one site that is "
        "such a constant shift. Surveyed elevations are not converted."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Sections with forces"), p.LINES),
            p.dem("DEM", tr("Newer DEM or planned ground")),
            p.dem("BEFORE", tr("DEM that the sections were measured on"), optional=True),
            p.source("BUILDINGS", tr("Buildings"), p.POLYGONS, p.POINTS, optional=True),
            *zoning_parameters(),
            p.sink("OUTPUT", tr("Changes of the sections"), p.LINES),
            p.sink("LAND", tr("Changes of the zones"), p.POLYGONS, optional=True, by_default=True),
            p.sink("HOMES", tr("Changes of the buildings"), p.ANY_GEOMETRY, True, by_default=True),
            p.sink("SECTIONS", tr("Sections on the new ground"), p.LINES, optional=True),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        stored, earlier = run.table("INPUT", run.step(0, 0.05)), run.optional_dem("BEFORE")
        context, exclusion = run.transform_context, read_exclusion(run, stored)
        if count := int(on_other_ground(stored, earlier, context).sum()):
            text = tr("{count} sections were not measured on {parameter}, and do not use it.")
            run.warn(text.format(count=count, parameter=run.title("BEFORE")))
        if not run.is_given("WORKS") and any(outline_texts(stored, WORKS)):
            # Measuring drops them, which would pass for a change of the zones.
            stored = stored.without(*ON_THE_LINE)
            text = tr(
                "The zones are compared without the sections' works. Give them as {parameter}."
            )
            run.warn(text.format(parameter=run.title("WORKS")))

        def zones_of(sections: Table) -> Table:
            sections = with_works(run, sections)
            linked = link_sections(sections, context, run.number("MAX_GAP"))
            return draw_zones(sections, linked, exclusion)

        buildings = run.optional_table("BUILDINGS")
        found = find_changes(stored, run.dem(), earlier, buildings, zones_of, run.step(0.05, 0.95))
        for line in summary(found):
            run.say(line)
        uncovered = remarks_in(found.sections, st.NOT_COVERED)[st.NOT_COVERED].sum()
        run.unjudged(note_text(st.NOT_COVERED), uncovered, len(stored))
        for line in cautions(found, earlier is not None):
            run.warn(line)
        outputs.table("OUTPUT", found.sections, partial(style_outcomes, c.OF_SECTIONS))
        outputs.table("LAND", found.land, partial(style_outcomes, c.OF_LAND))
        if found.homes is not None:
            outputs.table("HOMES", found.homes, partial(style_outcomes, c.OF_HOMES))
        outputs.table("SECTIONS", with_works(run, found.after), style_sections)
