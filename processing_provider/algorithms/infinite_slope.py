from __future__ import annotations

from ...gis.fields.sections import ANGLE
from ...gis.i18n import later, tr
from ...gis.styles import style_safety
from ...stages.stability.infinite_slope import SOIL_FIELDS, infinite_slopes
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.infinite_slope import read_slab, slab_parameters
from ..run import Run


class InfiniteSlope(GakeAlgorithm):
    ID = "infiniteslope"
    GROUP = "stability"
    TITLE = later("Infinite slope (meshes or points)")
    HELP = later(
        "From angle_deg, phi and cohesion, gives the critical water level Hc. With a soil depth "
        "(depth_m) it also gives Fs and the true critical level. Rows are ranked by Fs, or by Hc "
        "where they have none. The water table is at the surface unless water_m gives its depth.\n"
        "A value that you enter here replaces the field. One that a row lacks is interpolated from "
        "the test points."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Survey meshes, points or a table"), p.TABLE),
            *slab_parameters({}, "INPUT"),
            p.sink("OUTPUT", tr("Results of the infinite slope"), p.ANY_GEOMETRY),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        table = run.table(
            "INPUT", run.step(0, 0.3), [(field, "") for field in (ANGLE, *SOIL_FIELDS)]
        )
        result = infinite_slopes(
            table, read_slab(run, table), run.optional_table("POINTS"), run.transform_context
        )
        outputs.table("OUTPUT", result, style_safety, run.step(0.5, 1))
