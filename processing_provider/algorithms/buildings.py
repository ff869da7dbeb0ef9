from __future__ import annotations

import numpy as np

from ...gis.fields.buildings import CLOSE_CALL, NUMBER
from ...gis.fields.zones import ZONE
from ...gis.i18n import later, tr
from ...gis.styles import style_buildings
from ...stages.zones.buildings import assess_buildings
from ...stages.zones.linked import link_sections
from ...stages.zones.listing import building_numbers
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.stages import (
    read_exclusion,
    with_works,
    works_ground_parameter,
    zoning_parameters,
)
from ..run import Run


class Buildings(GakeAlgorithm):
    ID = "buildings"
    GROUP = "screening"
    TITLE = later("Buildings at risk")
    HELP = later(
        "Gives each building the worst zone that any part of it touches, the governing section, "
        "its distance from the toe and the forces there. Between two sections the larger forces "
        "count; on the slope, those at the toe. Sites are ranked by their buildings.\n"
        "In red, the Notice 383 verdict is “calculation” where a structural calculation is "
        "compulsory, and otherwise “prescribed”. A permit uses the governor's published values.\n"
        "margin_m is the distance to the edge of red, negative inside. A close call is a building "
        "whose zone could change within the DEM's error: those are the places to survey."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Buildings"), p.POLYGONS, p.POINTS),
            p.source("SECTIONS", tr("Sections with forces"), p.LINES),
            *zoning_parameters(),
            works_ground_parameter(),
            p.sink("OUTPUT", tr("Assessed buildings"), p.ANY_GEOMETRY),
            p.sink("SITES", tr("Buildings per site"), p.TABLE, optional=True, by_default=True),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        buildings = run.table("INPUT", run.step(0, 0.15))
        sections = with_works(run, run.table("SECTIONS", run.step(0.15, 0.2)))
        linked = link_sections(sections, run.transform_context, run.number("MAX_GAP"))
        exclusion = read_exclusion(run, sections)
        assessed, sites, *_ = assess_buildings(buildings, linked, exclusion, run.step(0.2, 0.8))
        assessed = assessed.with_columns({NUMBER: building_numbers(np.arange(len(assessed)))})
        zones = assessed.texts(ZONE)
        text = tr(
            "Of {count} buildings, {red} are in red and {yellow} more in yellow; "
            "{close} are close calls."
        )
        counts = {name: int(np.sum(zones == name)) for name in ("red", "yellow")}
        run.say(
            text.format(count=len(zones), close=int(assessed.numbers(CLOSE_CALL).sum()), **counts)
        )
        outputs.table("OUTPUT", assessed, style_buildings, run.step(0.8, 1))
        outputs.table("SITES", sites)
