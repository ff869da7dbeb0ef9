from __future__ import annotations

from ...core.stability.slices.design import Unknown
from ...core.stability.slices.methods import Method
from ...core.stability.slices.search import Search
from ...gis.fields.stability import MIN_DEPTH
from ...gis.i18n import later, tr
from ...gis.model_files import MAX_LAYERS
from ...stages.stability.analysis import (
    AIM_LIMITS,
    by_slices,
    method_key,
    method_label,
    unknown_labels,
)
from ..algorithm import GakeAlgorithm
from ..columns import tie
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.stability import AIMS, input_parameters, output_parameters, run_analysis
from ..run import Run


class LimitEquilibrium(GakeAlgorithm):
    ID = "limitequilibrium"
    GROUP = "stability"
    TITLE = later("Limit equilibrium (slices)")
    HELP = later(
        "Searches circles, and non-circular surfaces along seams and bedrock, for the lowest "
        "factor of safety, and ranks the sections by it. On a DEM the soil's depth and strength "
        "come from test points or from the numbers, whose defaults are only placeholders.\n"
        "With an assumed present Fs the strength is back-calculated. With a target Fs it gives the "
        "restraining force, on the surface that needs most. The PDF has the slice tables.\n"
        "A model file can have any layers, water, surcharges, a crack and a given surface. The "
        "slope may face either way."
    )

    def declare(self) -> list[p.Parameter]:
        depth = tr("Least depth of a slip (m; at least 0.05)")
        layer = tr("Layer to back-calculate, from the top (0: that of the slip surface)")
        return [
            *input_parameters(),
            p.choice("METHOD", tr("Method"), [method_label(method_key(each)) for each in Method]),
            *(p.constant(name, member, None, AIM_LIMITS) for name, member in AIMS.items()),
            p.choice("SOLVE_FOR", tr("Strength to back-calculate"), unknown_labels()),
            p.advanced(p.integer("SOLVE_LAYER", layer, 0, 0, MAX_LAYERS)),
            p.advanced(p.flag("NON_CIRCULAR", tr("Search non-circular surfaces too"), True)),
            p.advanced(tie(p.number("MIN_DEPTH", depth, 0.0, 0, 1000), MIN_DEPTH)),
            *output_parameters(),
            p.number_output("NEED_KN", tr("Largest restraining force needed (kN/m)")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        method, layer = Method(run.option("METHOD")), int(run.number("SOLVE_LAYER"))
        search = Search(method, run.number("MIN_DEPTH"), run.flag("NON_CIRCULAR"))
        unknown = Unknown(run.option("SOLVE_FOR"))
        run_analysis(run, outputs, by_slices(search, unknown, layer - 1 if layer else None))
