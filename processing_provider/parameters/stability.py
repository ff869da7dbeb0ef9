"""What limit equilibrium and strength reduction share: their inputs and their outputs."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...core.stability.slices.design import Unknown
from ...gis.errors import UserError
from ...gis.fields.stability import FS, NEED
from ...gis.i18n import tr
from ...gis.json_files import read_json
from ...gis.model_files import model_from_json
from ...gis.styles import style_safety
from ...gis.tables.notes import add_remarks, note_text
from ...gis.tables.table import Table
from ...report.checks.stability_sheet import outcome_pages
from ...report.document import pdf_document
from ...report.drawing.charts import save_picture
from ...report.drawing.stability import draw_outcome, drawing_height
from ...stages.stability.analysis import Aims, Analysis, Outcome, analyse_model
from ...stages.stability.sections import analyse_sections
from ..outputs import Outputs
from ..run import Run
from . import declare as p
from .subsoil import entered_for_sections, read_subsoil, subsoil_parameters

AIMS = {"TARGET_FS": "target_fs", "PRESENT_FS": "present_fs"}


def input_parameters() -> list[p.Parameter]:
    return [
        p.source("INPUT", tr("Section lines"), p.LINES, optional=True),
        p.dem(optional=True),
        p.file("MODEL", tr("Or a model file (JSON), which has its own soil and loads")),
        *subsoil_parameters(),
    ]


def output_parameters() -> list[p.Parameter]:
    return [
        p.sink("OUTPUT", tr("Results of slope stability"), p.LINES, optional=True, by_default=True),
        p.file_output("DRAWING", tr("Drawing (PNG: the weakest section; PDF: all)"), "png", "pdf"),
        p.number_output("FS", tr("Lowest factor of safety")),
    ]


def run_analysis(run: Run, outputs: Outputs, analysis: Analysis) -> None:
    if run.is_given("MODEL") == run.is_given("INPUT"):
        raise UserError(tr("Give either section lines and a DEM, or a model file."))
    table, outcomes = (_of_model if run.is_given("MODEL") else _of_sections)(run, analysis)
    outputs.table("OUTPUT", table, style_safety)
    found = [each for each in outcomes if each is not None]
    for code in dict.fromkeys(code for each in found for code in each.codes):
        (run.warn if "ignored" in code else run.say)(note_text(code))
    outputs.results["FS"] = float(np.nanmin(table.numbers(FS))) if found else None
    if run.algorithm.outputDefinition("NEED_KN") is not None:
        needs = [each.need for each in found if each.needy is not None]
        outputs.results["NEED_KN"] = max(needs, default=None)
        if needs:
            run.say(f"{NEED.alias}: {max(needs):.1f}")
    if found:
        run.say(f"{tr('Lowest factor of safety')}: {outputs.results['FS']:.3f}")
    else:
        run.warn(tr("No section gave a factor of safety; see their status."))
    if found and outputs.wants("DRAWING"):
        _draw(run, outputs.file("DRAWING"), run.with_defaults_noted(table), outcomes)


def _of_model(run: Run, analysis: Analysis) -> tuple[Table, list[Outcome | None]]:
    if unused := entered_for_sections(run):
        text = tr("A model file has its own ground, soil and loads. These were not used: {names}")
        run.warn(text.format(names=", ".join(map(run.title, unused))))
    path = Path(run.text("MODEL"))
    aims = Aims(**{member: run.number(name) for name, member in _aims_of(run).items()})
    model = model_from_json(read_json(path), path.name)
    return analyse_model(model, analysis, aims, run.step(0, 0.9))


def _of_sections(run: Run, analysis: Analysis) -> tuple[Table, list[Outcome | None]]:
    sections = run.table("INPUT")
    aims = Aims(**{member: run.numbers(name, sections) for name, member in _aims_of(run).items()})
    solves_cohesion = (
        np.isfinite(aims.present_fs).all() and run.option("SOLVE_FOR") == Unknown.COHESION
    )
    subsoil, remarks = read_subsoil(run, sections, bool(solves_cohesion))
    table, outcomes = analyse_sections(
        sections,
        run.optional_dem(),
        run.transform_context,
        subsoil,
        analysis,
        aims,
        run.step(0, 0.9),
    )
    is_given = np.array([each is not None and each.back_layer is None for each in outcomes], bool)
    return add_remarks(table, {code: rows & is_given for code, rows in remarks.items()}), outcomes


def _aims_of(run: Run) -> dict[str, str]:
    return AIMS if run.algorithm.parameterDefinition("TARGET_FS") is not None else {}


def _draw(run: Run, path: Path, table: Table, outcomes: list[Outcome | None]) -> None:
    if path.suffix.lower() == ".pdf":
        with pdf_document(path, tr("Slope stability")) as document:
            outcome_pages(document, table, outcomes, run.step(0.9, 1))
    else:
        weakest = min(filter(None, outcomes), key=lambda outcome: outcome.slip.fs)
        save_picture(
            path, 680, drawing_height(weakest), lambda pen, rect: draw_outcome(pen, rect, weakest)
        )
