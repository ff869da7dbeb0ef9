from __future__ import annotations

from ...gis.i18n import later, tr
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.stages import (
    intervals_parameter,
    with_works,
    works_ground_parameter,
    write_zones,
    zoning_parameters,
)
from ..run import Run


class Zones(GakeAlgorithm):
    ID = "zones"
    GROUP = "zones"
    TITLE = later("Zones from sections")
    HELP = later(
        "Joins neighbouring sections into the yellow zone, the red zone and red's two parts. The "
        "lines come from “Notice 332 forces” and run from toe to crest. They are grouped by the "
        "field site and ordered by section, or else by position.\n"
        "A zone is cut square at its end sections and never passes a section that is not steep. "
        "Excluded land is taken out below the toe only."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Sections with forces"), p.LINES),
            *zoning_parameters(),
            works_ground_parameter(),
            p.sink("OUTPUT", tr("Zones"), p.POLYGONS),
            intervals_parameter(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        sections = with_works(run, run.table("INPUT", run.step(0, 0.2)))
        write_zones(run, outputs, "OUTPUT", sections, run.step(0.2, 1))
