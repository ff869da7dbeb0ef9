"""Numbers are numbers on every sheet, whichever writer makes the workbook."""

import re
import sys

import openpyxl
import pytest

from support import northward, rows, run

NAMES = {"Site", "Section", "From section", "To section", "Catch wall"}


@pytest.mark.parametrize("has_openpyxl", [True, False])
def test_no_figure_is_stored_as_text(tmp_path, bank_dem, monkeypatch, has_openpyxl):
    sections = run("assess", INPUT=northward([0, 20]), DEM=bank_dem, RISE=2.5)["SECTIONS"]
    walls = run("catchwall", INPUT=sections)["OUTPUT"]
    stability = run("limitequilibrium", INPUT=sections, DEM=bank_dem)["OUTPUT"]
    with monkeypatch.context() as patch:
        if not has_openpyxl:
            patch.setitem(sys.modules, "openpyxl", None)
        given = {"SECTIONS": sections, "WALLS": walls, "STABILITY": stability, "ZONES": None}
        path = run("report", **given, XLSX=str(tmp_path / "a.xlsx"))["XLSX"]
    book = openpyxl.load_workbook(path, data_only=True)
    texts = [
        (sheet.title, title, row[:2])
        for sheet in book
        for row in sheet.values
        for title, value in zip(next(sheet.values), row)
        if not NAMES & {title, row[0]}
        and isinstance(value, str)
        and re.fullmatch(r"-?[\d.]+", value)
    ]
    assert not texts
    checks = list(book["Wall stability"].values)
    sliding = [value for row in checks if str(row[2]).startswith("(μ·ΣV") for value in row[3:]]
    assert min(sliding) == pytest.approx(min(row["fs_slide"] for row in rows(walls)), abs=1e-3)
    assert {"OK", "NG"} & {row[3] for row in checks}
