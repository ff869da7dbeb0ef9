from __future__ import annotations

from ...gis.fields.cones import BLOWS, POINT
from ...gis.fields.stability import DEPTH
from ...gis.i18n import later, tr
from ...stages.stability.cone_logs import cone_depths
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..run import Run


class ConeDepth(GakeAlgorithm):
    ID = "conedepth"
    GROUP = "stability"
    TITLE = later("Soil depth from cone penetration logs")
    HELP = later(
        "From a table with a row for each reading (point, depth_m, nd), gives each test point the "
        "depth from which Nd stays at 50 or more. A hard reading with softer ground below it "
        "counts as a boulder. It also gives the loose layer I, the mean Nd, N and Young's "
        "modulus. Entries such as 自沈, 50以上, >50 and 50/4 are read.\n"
        "The result serves as test points for the infinite slope and for sections. The places' own "
        "phi, cohesion and water_m go with it."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Readings"), p.TABLE),
            p.field("POINT_FIELD", POINT),
            p.source(
                "POINTS",
                tr("Places of the test points, with the same names"),
                p.POINTS,
                optional=True,
            ),
            p.number("ND", tr("Nd of bedrock"), 50.0, 1, 1000),
            p.number("ND_LOOSE", tr("Highest Nd of the loose layer I"), 10.0, 0, 1000),
            p.sink("OUTPUT", tr("Test points"), p.ANY_GEOMETRY),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        field = run.text("POINT_FIELD")
        logs = run.table("INPUT", run.step(0, 0.5), [(POINT, field), (DEPTH, ""), (BLOWS, "")])
        points, (rock, loose) = run.optional_table("POINTS"), map(run.number, ("ND", "ND_LOOSE"))
        outputs.table("OUTPUT", cone_depths(logs, points, field, rock, loose, run))
