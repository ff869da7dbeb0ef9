from __future__ import annotations

import numpy as np
from qgis.core import QgsProcessingParameterField

from ...core import statuses as st
from ...gis.errors import UserError
from ...gis.fields.sections import SITE, STATUS
from ...gis.i18n import later, tr
from ...report.checks.ordinance_sheet import MAX_SHEETS, write_sheet
from ...report.checks.ordinance_styles import style_checked
from ...stages.ordinance.buildings import check_buildings, result_of, with_results
from ...stages.ordinance.cliffs import measure_cliffs
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.ordinance import read_rule, rule_parameters
from ..parameters.stages import read_sections, read_survey, survey_parameters
from ..run import Run


class OrdinanceSheet(GakeAlgorithm):
    ID = "ordinancesheet"
    GROUP = "zones"
    TITLE = later("Cliff ordinance: check buildings")
    HELP = later(
        "Finds the cliffs round each building, and says whether it stands on land that a cliff "
        "ordinance restricts, and by what margin. The PDF has one page for each building, with a "
        "plan, a section and the calculation.\n"
        "Section lines are optional. Where they lie, they and their surveyed figures win over the "
        "DEM."
    )

    def declare(self) -> list[p.Parameter]:
        name = tr("Field with the building's name")
        return [
            p.source("BUILDINGS", tr("Buildings"), p.ANY_GEOMETRY),
            QgsProcessingParameterField("NAME_FIELD", name, None, "BUILDINGS", optional=True),
            p.dem(),
            *rule_parameters(),
            p.source("INPUT", tr("Section lines"), p.LINES, optional=True),
            *survey_parameters(),
            p.sink("OUTPUT", tr("Buildings with their margins"), p.ANY_GEOMETRY),
            p.file_output("PDF", tr("Sheets"), "pdf"),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        buildings, dem, rule = run.table("BUILDINGS", as_stored=True), run.dem(), read_rule(run)
        cliffs, progress = None, run.step(0.1, 0.95)
        if run.is_given("INPUT"):
            lines, context = read_sections(run, run.step(0, 0)), run.transform_context
            cliffs = measure_cliffs(lines, dem, rule, context, run.step(0, 0.1), read_survey(run))
            unused = np.isin(cliffs.texts(STATUS), st.having(st.Result.NONE)).sum()
            run.unjudged(tr("these section lines could not be measured"), unused, len(cliffs))
        if outputs.wants("PDF") and len(buildings):
            if len(buildings) > MAX_SHEETS:
                text = tr("A PDF takes at most {limit} buildings. Select some, or leave it out.")
                raise UserError(text.format(limit=MAX_SHEETS))
            chosen = run.text("NAME_FIELD")
            names = buildings.texts(SITE, chosen).tolist() if chosen else None
            result = write_sheet(outputs.file("PDF"), buildings, dem, rule, cliffs, names, progress)
        else:
            checks = check_buildings(buildings, dem, rule, cliffs, progress)
            result = with_results(buildings, [result_of(check) for check in checks], rule)
        unjudged = (result.texts(STATUS) == st.UNJUDGED).sum()
        run.unjudged(tr("the DEM is too coarse, or ends too near"), unjudged, len(result))
        outputs.table("OUTPUT", result, style_checked)
