from __future__ import annotations

from ...gis.i18n import later, tr
from ...gis.styles import style_sections
from ...stages.sections.forces import Forcing, notice_forces
from ...stages.sections.measuring import Measuring, measure_sections
from ...stages.sections.placing import sections_along
from ...stages.zones.linked import link_sections
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.edges import edges_output, write_edges
from ..parameters.soil import read_soils, soil_parameters
from ..parameters.stages import read_rules, spacing_parameter, steps_parameter
from ..run import Run


class SectionsAlongLine(GakeAlgorithm):
    ID = "sectionsalongline"
    GROUP = "zones"
    TITLE = later("Sections along a toe line")
    HELP = later(
        "Finds the toe that each rough line means, and places sections on the slope that rises "
        "from it. Draw the lines in either direction, within about 30 m of the toe; the sections "
        "stop at the line's ends. A surveyed line can be taken as the toe itself.\n"
        "Where there is no steep face, sections show what was examined. Each line is a site, "
        "unless it has a field named site. The soil matters only in joining steps."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Toe lines"), p.LINES),
            p.dem(),
            p.flag("EXACT", tr("The line is the toe itself")),
            spacing_parameter(),
            steps_parameter(),
            *map(p.advanced, soil_parameters()),
            p.sink("OUTPUT", tr("Section lines"), p.LINES),
            edges_output(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        toes = run.table("INPUT", run.step(0, 0.05))
        soils, spacing, rules = read_soils(run, toes), run.number("SPACING"), read_rules(run)
        sections = sections_along(
            toes, run.dem(), spacing, soils, rules, run.step(0.05, 0.8), run.flag("EXACT")
        )
        outputs.table("OUTPUT", sections, style_sections, run.step(0.8, 0.9))
        if outputs.wants("EDGES"):
            context, soils = run.transform_context, soils.take(sections.origin)
            measured = measure_sections(
                sections.renumbered(), run.dem(), soils, Measuring(rules), context, run.step(0.9, 1)
            )
            forces = notice_forces(measured, soils.take(measured.origin), Forcing())
            write_edges(outputs, forces, link_sections(forces, context))
