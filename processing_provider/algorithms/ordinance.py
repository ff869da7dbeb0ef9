from __future__ import annotations

from ...core.zones.linking import DEFAULT_MAX_GAP
from ...gis.i18n import later, tr
from ...gis.styles import style_sections
from ...report.checks.ordinance_styles import style_restricted
from ...stages.ordinance.cliffs import measure_cliffs, restricted_land
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.ordinance import read_rule, rule_parameters
from ..parameters.stages import read_sections, read_survey, survey_parameters
from ..run import Run


class CliffOrdinance(GakeAlgorithm):
    ID = "ordinance"
    GROUP = "zones"
    TITLE = later("Cliff ordinance: restricted land")
    HELP = later(
        "Measures each cliff that a line crosses as a local cliff ordinance defines it, and draws "
        "the land on which building is restricted. Steps are one cliff if the upper one's toe "
        "lies above a 30° line from the lower one's toe. A surveyed height or profile wins over "
        "the DEM, which should have cells of 1 m or less.\n"
        "Figures that you enter replace the preset's. Own figures start from over 2 m, over 30°, "
        "and 2H from the toe on both sides. Check the ordinance's current text."
    )

    def declare(self) -> list[p.Parameter]:
        gap = tr("Widest gap between sections that have no site name (m)")
        return [
            p.source("INPUT", tr("Section lines"), p.LINES),
            p.dem(optional=True),
            *rule_parameters(),
            *survey_parameters(),
            p.advanced(p.number("MAX_GAP", gap, DEFAULT_MAX_GAP, 1, 10_000)),
            p.sink("SECTIONS", tr("Cliffs with their set-backs"), p.LINES),
            p.sink("ZONES", tr("Restricted land"), p.POLYGONS),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        lines, rule = read_sections(run, run.step(0, 0.05)), read_rule(run)
        context, dem = run.transform_context, run.optional_dem()
        cliffs = measure_cliffs(lines, dem, rule, context, run.step(0.05, 0.6), read_survey(run))
        outputs.table("SECTIONS", cliffs, style_sections, run.step(0.6, 0.7))
        land = restricted_land(cliffs, context, run.number("MAX_GAP"), run.step(0.7, 0.95))
        outputs.table("ZONES", land, style_restricted)
