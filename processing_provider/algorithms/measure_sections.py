from __future__ import annotations

from ...core import statuses as st
from ...gis.i18n import later, tr
from ...gis.styles import style_sections
from ...gis.tables.notes import remarks_in
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.soil import soil_parameters
from ..parameters.stages import measure_input, measuring_parameters, sections_source
from ..run import Run


class MeasureSections(GakeAlgorithm):
    ID = "measuresections"
    GROUP = "zones"
    TITLE = later("Measure sections")
    HELP = later(
        "Finds the toe and crest of each steep slope that a line crosses, and gives one line per "
        "slope with its height H and angle θu. Lines may run either way. A slope is followed past "
        "the ends of its line.\n"
        "A section that crosses a toe line or a crest line, or comes within 50 m of it when "
        "extended, ends there. A line with heights gives those too.\n"
        "A surveyed height or angle wins over the DEM's. Without a DEM, give 3D lines, a table of "
        "distance and height, or lines from toe to crest with their height. The soil only decides "
        "whether steps are joined."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            sections_source(),
            p.dem(optional=True),
            *measuring_parameters(),
            *soil_parameters(),
            p.sink("OUTPUT", tr("Measured sections"), p.LINES),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        measured, _ = measure_input(run, run.step(0, 0.8))
        run.warn_of("INPUT", remarks_in(measured, st.CROSSING))
        outputs.table("OUTPUT", measured, style_sections, run.step(0.8, 1))
