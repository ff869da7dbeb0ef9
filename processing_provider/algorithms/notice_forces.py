from __future__ import annotations

import re

import numpy as np

from ...gis.fields import DECLARED
from ...gis.fields.sections import ANGLE, DISTANCE, HEIGHT, SURVEY_ANGLE, SURVEY_H
from ...gis.i18n import later, tr
from ...gis.styles import style_sections
from ...gis.tables.table import Table
from ...stages.sections.forces import Forcing, notice_forces
from ...stages.sections.freshness import was_measured
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.soil import read_soils, soil_parameters
from ..parameters.stages import rounding_parameter
from ..run import Run

_FIELDS = {"HEIGHT_FIELD": HEIGHT, "ANGLE_FIELD": ANGLE, "DIST_FIELD": DISTANCE}


class NoticeForces(GakeAlgorithm):
    ID = "noticeforces"
    GROUP = "zones"
    TITLE = later("Notice 332 forces")
    HELP = later(
        "From H and θu in any layer or table, computes the moving force Fsm and the deposit force "
        "Fsa at the distance X from the toe (0 if there is no such field), what an ordinary house "
        "can bear, and how far the red and yellow zones reach.\n"
        "The advanced parameters override the preset, for all rows or row by row. Every row "
        "records the constants that it was computed with."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.source("INPUT", tr("Measured sections or a table"), p.TABLE),
            *(p.field(name, field) for name, field in _FIELDS.items()),
            *soil_parameters(),
            rounding_parameter(),
            p.sink("OUTPUT", tr("Sections with forces"), p.ANY_GEOMETRY),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        wanted = [(field, run.text(name)) for name, field in _FIELDS.items()]
        table = run.table("INPUT", run.step(0, 0.3), wanted)
        height, angle, distance = (chosen for _, chosen in wanted)
        _warn_of_passed_over(run, table, height, angle, distance)
        settings = Forcing(height, angle, distance, run.flag("ROUND_UP"))
        forces = notice_forces(table, read_soils(run, table, preset_wins=True), settings)
        outputs.table("OUTPUT", forces, style_sections, run.step(0.4, 1))


def _warn_of_passed_over(run: Run, table: Table, height: str, angle: str, distance: str) -> None:
    """Columns that the user may well have meant, but has not chosen."""
    passed = {}
    if table.find(DISTANCE, distance) is None:
        likely = (name for name in table.fields if re.search("dist|距離|離隔", name, re.IGNORECASE))
        passed = {name: "DIST_FIELD" for name in likely if name not in DECLARED}
    for name, surveyed in (("HEIGHT_FIELD", SURVEY_H), ("ANGLE_FIELD", SURVEY_ANGLE)):
        header, chosen = table.find(surveyed), height if surveyed is SURVEY_H else angle
        if header is not None and not was_measured(table):
            gap = np.abs(table.numbers(surveyed) - table.numbers(_FIELDS[name], chosen))
            passed.update({header: name} if (gap > 0.051).any() else {})
    for header, name in passed.items():
        text = tr("The field {name} was not used. To use it, choose it for {parameter}.")
        run.warn(text.format(name=header, parameter=run.title(name)))
