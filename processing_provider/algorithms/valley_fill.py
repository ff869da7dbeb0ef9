from __future__ import annotations

import numpy as np

from ...core.fills.side_resistance import FILL_LIMITS, Fill
from ...gis.i18n import later, tr
from ...gis.styles import style_safety
from ...report.drawing.charts import draw_fills, save_picture
from ...stages.fills.side_resistance import SHAPE_FIELDS, check_fills
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..run import Run

_MAIN = {"KH": "kh", "EXCESS_HEAD": "excess_m"}
_ADVANCED = {
    "GAMMA": "gamma",
    "SIDE_COHESION": "side_c",
    "SIDE_PHI": "side_phi",
    "BASE_COHESION": "base_c",
    "BASE_PHI": "base_phi",
    "K": "k_side",
}


class ValleyFill(GakeAlgorithm):
    ID = "valleyfill"
    GROUP = "stability"
    TITLE = later("Valley fill in an earthquake")
    HELP = later(
        "Checks each fill by the side-resistance model, from width_m, depth_m, length_m and "
        "angle_deg. Gives Fs normally and in an earthquake, with and without water pressure on the "
        "sides; the two-dimensional values; the critical kh; and a chart of Fs against W/D.\n"
        "The water level over the base is the field head_m, or 0, unless you enter one. The "
        "defaults were fitted by the model's authors to the 1995 Kobe earthquake."
    )

    def declare(self) -> list[p.Parameter]:
        def constant(name: str, member: str) -> p.Parameter:
            return p.constant(name, member, getattr(Fill, member), FILL_LIMITS)

        return [
            p.source("INPUT", tr("Fills"), p.TABLE),
            p.choice("VOLUME_FORM", tr("Volume of the fill"), ["W·L·D", "(2/3)·A·D (area_m2)"]),
            p.constant("HEAD", "head_m", None, FILL_LIMITS),
            *(constant(*each) for each in _MAIN.items()),
            *(p.advanced(constant(*each)) for each in _ADVANCED.items()),
            p.sink("OUTPUT", tr("Checked fills"), p.ANY_GEOMETRY),
            p.file_output("CHART", tr("Chart"), "png"),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        table = run.table("INPUT", run.step(0, 0.3), [(field, "") for field in SHAPE_FIELDS])
        members = {"HEAD": "head_m", **_MAIN, **_ADVANCED}
        given = {member: run.numbers(name, table) for name, member in members.items()}
        constants = Fill(np.nan, np.nan, np.nan, np.nan, **given)
        by_area = bool(run.option("VOLUME_FORM"))
        result = check_fills(table, constants, by_area, run.transform_context)
        outputs.table("OUTPUT", result, style_safety, run.step(0.4, 0.9))
        if outputs.wants("CHART"):
            save_picture(
                outputs.file("CHART"), 600, 380, lambda pen, rect: draw_fills(pen, rect, result)
            )
