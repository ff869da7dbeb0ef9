from __future__ import annotations

from ...core.stability.elements.plasticity import Flow
from ...gis.i18n import later, tr
from ...stages.stability.analysis import by_elements, method_key, method_label
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.stability import input_parameters, output_parameters, run_analysis
from ..parameters.subsoil import ELASTIC, cover_parameter
from ..run import Run


class StrengthReduction(GakeAlgorithm):
    ID = "strengthreduction"
    GROUP = "stability"
    TITLE = later("Strength reduction (finite elements)")
    HELP = later(
        "Meshes each section with six-node triangles of Mohr–Coulomb soil, and finds the factor by "
        "which c and tan φ can be divided before it fails. The factor may be below 1. A run that "
        "does not converge gives no number. The inputs are those of limit equilibrium, but a "
        "tension crack is left out, with a warning.\n"
        "The result falls a little as the mesh is refined; halve the element size to see how much."
    )

    def declare(self) -> list[p.Parameter]:
        size = tr("Element size in the shear band (m; empty: automatic)")
        return [
            *input_parameters(),
            *(p.advanced(cover_parameter(*each)) for each in ELASTIC.items()),
            p.advanced(
                p.choice("FLOW", tr("Flow rule"), [method_label(method_key(each)) for each in Flow])
            ),
            p.number("ELEMENT_SIZE", size, None, 0.001, 1000),
            *output_parameters(),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        size = run.number("ELEMENT_SIZE") if run.is_given("ELEMENT_SIZE") else None
        run_analysis(run, outputs, by_elements(Flow(run.option("FLOW")), size))
