"""The workbook and the template, recalculated by LibreOffice."""

import re
import shutil
import subprocess
import sys

import numpy as np
import openpyxl
import pytest
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from qgis.core import QgsGeometry, QgsProcessingException, QgsProperty

from support import ROOT, Log, column, northward, printed_fsm, rows, run, table

CALCULATION = "Calculation sheet"
RESULTS = {
    "fsm": "Moving force Fsm (kN/m²)",
    "fsa": "Deposit force Fsa (kN/m²)",
    "hsa_m": "Deposit height hsa (m)",
    "moving_m": "Reach of Fsm > P1 (m)",
    "deposit_m": "Reach of Fsa > W1 (m)",
    "red_m": "Red from the toe (m)",
    "yellow_m": "Yellow from the toe (m)",
    "hi_mov_m": "High moving force from the toe (m)",
    "hi_dep_m": "High deposit from the toe (m)",
}


def workbook(path, sections, **parameters):
    return run("report", SECTIONS=sections, ZONES=None, XLSX=str(path), **parameters)["XLSX"]


def records(path, sheet):
    header, *body = openpyxl.load_workbook(path, data_only=True)[sheet].values
    return [dict(zip(header, row)) for row in body]


def recalculated(folder, *paths):
    """openpyxl drops the stored values, so every figure that comes back was calculated."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    bare = [folder / f"bare{number}.xlsx" for number in range(len(paths))]
    for path, copy in zip(paths, bare):
        openpyxl.load_workbook(path).save(copy)
    profile = f"-env:UserInstallation={(folder / 'office').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "again"]
    subprocess.run(["soffice", profile, *convert, *bare], check=True, capture_output=True)
    return [folder / "again" / copy.name for copy in bare]


@pytest.fixture(scope="module")
def books(tmp_path_factory, bank_dem):
    """Each workbook as it was written and as LibreOffice calculates it, with its sections."""
    folder, random = tmp_path_factory.mktemp("books"), np.random.default_rng(5)
    example = table(
        height_m=[6.0] * 6, angle_deg=[35.0, 40.0, 45.0, 50.0, 55.0, 60.0], dist_m=[1.0] * 6
    )
    ranges = {"height_m": (5, 70), "angle_deg": (30, 85), "dist_m": (0, 9), "phi": (15, 45)}
    ranges |= {"gamma": (2, 22), "hsm_m": (0.3, 3.5), "theta_d": (0, 24), "fb": (0.015, 0.06)}
    varied = table(**{name: random.uniform(*each, 40).tolist() for name, each in ranges.items()})
    by_height = QgsProperty.fromExpression("if(height_m > 20, 1, 0)")
    sections = {
        "example": run("noticeforces", INPUT=example, WIDTH=15.2)["OUTPUT"],
        "varied": run("noticeforces", INPUT=varied)["OUTPUT"],
        "rounded": run("noticeforces", INPUT=varied, ROUND_UP=True, VOLUME=900)["OUTPUT"],
        "level": run("noticeforces", INPUT=varied, DEPOSIT_RULE=by_height)["OUTPUT"],
        "site": run("assess", INPUT=northward([0, 20, 900], site=["=A"] * 3), DEM=bank_dem)[
            "SECTIONS"
        ],
    }
    paths = {name: workbook(folder / f"{name}.xlsx", each) for name, each in sections.items()}
    for name, height in (("raised", 32), ("lowered", 4)):
        changed = openpyxl.load_workbook(paths["site"])
        assert changed[CALCULATION]["C1"].value == "Height H (m)"
        changed[CALCULATION]["C2"] = height
        changed.save(paths.setdefault(name, folder / f"{name}.xlsx"))
    paths["form"] = workbook(folder / "form.xlsx", sections["site"], TEMPLATE=form(folder))
    again = dict(zip(paths, recalculated(folder, *paths.values())))
    return {name: (paths[name], again[name], sections.get(name)) for name in paths}


@pytest.mark.parametrize("name", ["example", "varied", "rounded", "level", "site"])
def test_formulas_give_the_stored_values_and_the_layers_own(books, name):
    written, again, sections = books[name]
    stored, calculated = (openpyxl.load_workbook(each, data_only=True) for each in (written, again))
    for sheet in stored:
        for ours, theirs in zip(sheet.values, calculated[sheet.title].values):
            assert [v or 0 for v in theirs] == pytest.approx([v or 0 for v in ours], abs=1e-6)
    live = openpyxl.load_workbook(written)[CALCULATION]
    formulas = {head.value for head, cell in zip(live[1], live[2]) if cell.data_type == "f"}
    for field, title in RESULTS.items():
        assert title in formulas
        found = column(records(again, CALCULATION), title)
        assert found == pytest.approx(column(rows(sections), field), abs=1e-6)


def test_the_rule_for_the_deposit_is_named_and_followed(books):
    for row in records(books["level"][1], CALCULATION):
        is_level = row["Height H (m)"] > 20
        assert row["Level deposit (1 = yes)"] == is_level
        assert (row[RESULTS["hsa_m"]] == row["h1 (m)"]) == is_level
    said = [r["Value"] for r in records(books["level"][0], "Conditions")]
    assert {"Spread sideways", "Level, as on Hokkaido's sheet (hsa = h1)"} <= set(said)


def test_the_worked_example(books):
    found = records(books["example"][1], CALCULATION)
    assert [round(r[RESULTS["fsm"]], 1) for r in found] == [55.8, 54.8, 50.5, 43.8, 35.6, 26.6]
    assert [round(r[RESULTS["fsa"]], 1) for r in found] == [6.3, 6.7, 7.0, 7.3, 7.7, 8.0]


def test_a_new_height_reaches_the_forces_and_the_other_sheets(books):
    again = books["raised"][1]
    raised = records(again, CALCULATION)[0]
    angle = raised["Angle θu (°)"]
    assert raised[RESULTS["fsm"]] == pytest.approx(printed_fsm(0, 32, angle))
    assert printed_fsm(raised[RESULTS["red_m"]], 32, angle) == pytest.approx(35.3 / 4.6)
    assert (raised["Collapse volume V (m³)"], raised[RESULTS["yellow_m"]]) == (240, 50)
    assert records(again, "Sections")[0][RESULTS["red_m"]] == raised[RESULTS["red_m"]]
    (interval,) = records(again, "Red zone forces per interval")
    assert interval["High moving force part: Fsm (kN/m²)"] == raised[RESULTS["fsm"]]
    assert interval["High deposit part: hsa (m)"] == pytest.approx(raised[RESULTS["hsa_m"]])
    assert not records(books["lowered"][1], CALCULATION)[0][RESULTS["red_m"]]


def test_each_step_uses_only_earlier_ones_and_every_sheet_is_for_a4(books):
    book = openpyxl.load_workbook(books["site"][0])
    for cell in book[CALCULATION][2]:
        for letters in re.findall(r"\b([A-Z]+)2\b", cell.value if cell.data_type == "f" else ""):
            assert openpyxl.utils.column_index_from_string(letters) < cell.column
    assert {int(sheet.page_setup.paperSize) for sheet in book} == {9}
    assert records(books["site"][1], "Sections")[0]["Site"] == "=A"


def test_without_openpyxl_the_values_are_still_written(tmp_path, monkeypatch):
    sections = run("noticeforces", INPUT=table(height_m=[6.0], angle_deg=[45.0]))["OUTPUT"]
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    path = workbook(tmp_path / "plain.xlsx", sections, feedback=(log := Log()))
    (row,) = rows(f"{path}|layername={CALCULATION}")
    assert row[RESULTS["fsm"]] == pytest.approx(printed_fsm(0, 6, 45)) and "openpyxl" in log
    workbook(path, sections, TEMPLATE=str(ROOT / "report" / "workbook" / "example.xlsx"))
    monkeypatch.undo()
    assert openpyxl.load_workbook(path).active["B11"].value == 6


def form(folder):
    """Two rows for each section, with formulas within, below, and on another sheet."""
    book = openpyxl.Workbook()
    page = book.active
    page.title = "様式 1"
    page["A1"], page["B1"], page["C1"] = "{{site}}", "φ = ｛｛ phi ｝｝°", 10
    page["A3"], page["B3"], page["C3"] = "{{section.name}}", "{{section.height_m:1}}", "=B3*$C$1"
    page["B4"], page["C4"], page["D3"] = "{{section.status}}", '="B3 "&LOG10(C1)', "=SUM(B$3:B3)"
    page["B5"], page["A7"] = "=SUM(B3:B4)", "{{interval.from_sec}}–{{interval.to_sec}}"
    page.merge_cells("A3:A4")
    page.merge_cells("B6:C6")
    page["B3"].font, page["B3"].number_format = Font(bold=True), "0.000"
    page.row_dimensions[4].height, page.column_dimensions["B"].width = 31, 27
    rule = CellIsRule("greaterThan", ["$B$5"], fill=PatternFill(bgColor="FF0000"))
    page.conditional_formatting.add("B3", rule)
    page.print_area, page.oddFooter.left.text = "A1:D7", "{{site}}"
    total = book.create_sheet("total")
    total["A1"], total["A2"] = "='様式 1'!B5", "{{sites.site}}"
    book.save(folder / "template.xlsx")
    return str(folder / "template.xlsx")


def test_a_template_repeats_rows_and_keeps_its_formatting(books):
    written, again, _ = books["form"]
    page, values = (
        openpyxl.load_workbook(written)["様式 1"],
        openpyxl.load_workbook(again, data_only=True),
    )
    assert list(values["様式 1"].values) == [
        ("=A", "φ = 30°", 10, None),
        (None,) * 4,
        ("1", 12, 120, 12),
        (None, "Computed", "B3 1", None),
        ("2", 12, 120, 24),
        (None, "Computed", "B3 1", None),
        ("3", None, 0, 24),
        (None, "Ground unknown", "B3 1", None),
        (None, 24, None, None),
        (None,) * 4,
        ("1–2", None, None, None),
    ]
    assert values["total"]["A1"].value == 24
    assert sorted(map(str, page.merged_cells.ranges)) == ["A3:A4", "A5:A6", "A7:A8", "B10:C10"]
    assert page["B7"].font.b and page["B7"].number_format == "0.000"
    assert page.row_dimensions[8].height == 31 and page.column_dimensions["B"].width == 27
    (colouring,) = page.conditional_formatting
    assert (str(colouring.sqref), colouring.rules[0].formula) == ("B3 B5 B7", ["$B$9"])
    assert "$A$1:$D$11" in str(page.print_area)
    assert "Section 3: Could not be judged" in values["Points to check"]["A1"].value


def test_a_sheet_for_each_site_and_stale_figures_as_text(tmp_path, bank_dem):
    lines = northward([0, 20, 60], site=["a/b", "a/b", "R&D"])
    sections = run("assess", INPUT=lines, DEM=bank_dem)["SECTIONS"]
    sections.dataProvider().changeGeometryValues({2: QgsGeometry.fromWkt("LINESTRING(20 0,20 7)")})
    book = openpyxl.load_workbook(workbook(tmp_path / "a.xlsx", sections, TEMPLATE=form(tmp_path)))
    assert book.sheetnames[:3] == ["様式 1 a b", "様式 1 R&D", "total"]
    first, second, total = book.worksheets[:3]
    assert (first["B3"].value, first["B5"].value) == (12, "[12.0]")
    assert second["B5"].value == "=SUM(B3:B4)" and second.oddFooter.left.text == "R&&D"
    assert [cell.value for cell in total["A"]] == ["='様式 1 a b'!B7", "a/b", "R&D"]
    assert len(second.conditional_formatting) == 1 and "$D$7" in str(second.print_area)


def test_the_example_template_and_the_documented_placeholders(tmp_path, bank_dem):
    sections = run("assess", INPUT=northward([0, 20]), DEM=bank_dem)["SECTIONS"]
    example = str(ROOT / "report" / "workbook" / "example.xlsx")
    (page,) = openpyxl.load_workbook(workbook(tmp_path / "a.xlsx", sections, TEMPLATE=example))
    assert page["B12"].value == pytest.approx(12) and page["B13"].value == "=MAX(B11:B12)"
    manual = (ROOT / "docs" / "report.md").read_text(encoding="utf-8")
    book = openpyxl.Workbook()
    for line in re.findall(r"^\| (?:`(\w+\.)`)? ?\| (`.*) \|$", manual, re.MULTILINE):
        book.active.append([f"{{{{{line[0]}{name}}}}}" for name in re.findall(r"`(\w+)`", line[1])])
    book.save(tmp_path / "all.xlsx")
    filled = workbook(tmp_path / "b.xlsx", sections, TEMPLATE=str(tmp_path / "all.xlsx"))
    assert book.active.max_row >= 7
    assert "{{" not in str(list(openpyxl.load_workbook(filled).active.values))


@pytest.mark.parametrize(
    "cells, message",
    [
        (["{{section.heigth_m}}"], r"Sheet!A1: there is no placeholder.*section.height_m"),
        (['=LEN("{{site}}")'], "not in a formula"),
        (["{{section.name}}", "{{point.name}}"], "one list only"),
        (["site"], "no placeholder"),
        (None, "Cannot read the template"),
    ],
)
def test_a_faulty_template_is_named(tmp_path, cells, message):
    book, path = openpyxl.Workbook(), tmp_path / "form.xlsx"
    book.active.append(cells or [])
    book.save(path)
    if cells is None:
        path.write_bytes(path.read_bytes()[:900])
    sections = run("noticeforces", INPUT=table(height_m=[6.0], angle_deg=[45.0]))["OUTPUT"]
    with pytest.raises(QgsProcessingException, match=message):
        workbook(tmp_path / "a.xlsx", sections, TEMPLATE=str(path))
