from __future__ import annotations

from ...gis.i18n import later, tr
from ...gis.styles import style_sections
from ...stages.sections.forces import Forcing, notice_forces
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters import stages
from ..parameters.soil import soil_parameters
from ..run import Run


class Assess(GakeAlgorithm):
    ID = "assess"
    GROUP = "zones"
    TITLE = later("Assess sections (measure, forces and zones)")
    HELP = later(
        "The main job in one step: measures each section on the DEM, runs the formulas of Notice "
        "332 and draws the yellow and red zones. It gives the same result as “Measure sections”, "
        "“Notice 332 forces” and “Zones from sections” in turn."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            stages.sections_source(),
            p.dem(optional=True),
            *stages.measuring_parameters(),
            *soil_parameters(),
            stages.rounding_parameter(),
            *stages.zoning_parameters(),
            p.sink("SECTIONS", tr("Sections with forces"), p.LINES),
            p.sink("ZONES", tr("Zones"), p.POLYGONS),
            stages.intervals_parameter(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        measured, soils = stages.measure_input(run, run.step(0, 0.45))
        sections = notice_forces(measured, soils, Forcing(round_up=run.flag("ROUND_UP")))
        sections = stages.with_works(run, sections)
        outputs.table("SECTIONS", sections, style_sections, run.step(0.45, 0.6))
        stages.write_zones(run, outputs, "ZONES", sections, run.step(0.6, 1))
