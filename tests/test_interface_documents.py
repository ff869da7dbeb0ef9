"""Programs read the workbook and the DXF. `data/interface_documents_v*.json` record what each
release wrote for the job below: never change one."""

import json
from collections import Counter

import ezdxf
import openpyxl
import pytest
from qgis.PyQt.QtCore import QCoreApplication

from gake.gis.i18n import install_translator
from gake.scripts.terrain import line_layer, memory_layer
from support import ROOT, northward, point, run, table

RELEASES = {
    release: record
    for file in sorted((ROOT / "tests" / "data").glob("interface_documents_v*.json"))
    for release, record in json.loads(file.read_text("utf-8")).items()
}
ITEM = {"en": "Item", "ja": "項目"}


def sheets_of(path):
    book = openpyxl.load_workbook(path, data_only=True)
    return {sheet.title: list(sheet.values) for sheet in book}


def under(sheet, header):
    return [row[sheet[0].index(header)] for row in sheet[1:]]


@pytest.fixture(scope="module")
def written(bank_dem, tmp_path_factory):
    """By language: the outputs for two sites with a line that misses the slope, and for a table."""
    ends = ((-60, 50), (-40, 50), (40, 50), (60, 50), (80, -10))
    lines = line_layer([[(x, -30), (x, end)] for x, end in ends], site=list("AABBB"))
    one = run("assess", INPUT=northward([-60], site=["A"]), DEM=bank_dem)["SECTIONS"]
    inputs = {
        "SECTIONS": run("assess", INPUT=lines, DEM=bank_dem)["SECTIONS"],
        "DEM": bank_dem,
        "WALLS": run("catchwall", INPUT=one, SMALLEST=True, SECTIONS=None)["OUTPUT"],
        "STABILITY": run("limitequilibrium", INPUT=one, DEM=bank_dem, WATER_DEPTH=1)["OUTPUT"],
        "BUILDINGS": memory_layer("Point", [point(-50, -3)], site=["A"]),
    }
    rows = run("noticeforces", INPUT=table(height_m=[12.0, 3], angle_deg=[40.0, 20]))["OUTPUT"]
    found = {}
    for language in ITEM:
        folder, translator = tmp_path_factory.mktemp(language), install_translator(language)
        names = {"XLSX": "a.xlsx", "DXF": "a.dxf", "PROFILES_DXF": "b.dxf"}
        files = {output: str(folder / name) for output, name in names.items()}
        try:
            run("report", ZONES=None, **inputs, **files)
            run("report", ZONES=None, SECTIONS=rows, XLSX=str(folder / "b.xlsx"))
        finally:
            if translator is not None:
                QCoreApplication.removeTranslator(translator)
        books = {"sites": sheets_of(files["XLSX"]), "table": sheets_of(folder / "b.xlsx")}
        found[language] = files | books
    return found


@pytest.mark.parametrize("language", ITEM)
@pytest.mark.parametrize("release", RELEASES)
def test_the_workbook_keeps_its_sheets_headers_and_items(written, release, language):
    record, sheets = RELEASES[release], written[language]["sites"]
    for name, headers in record["headers"][language].items():
        assert set(headers) <= set(sheets[name][0]), name
        assert len(set(sheets[name][0])) == len(sheets[name][0]), name
    for name, items in record.get("items", {}).get(language, {}).items():
        assert set(items) <= set(under(sheets[name], ITEM[language])), name
    assert set(record["sheets_of_a_table"][language]) <= set(written[language]["table"])


def test_the_released_headers_hold_their_values(written):
    sheets, calculation = written["en"]["sites"], written["en"]["table"]["Calculation sheet"]
    assert under(calculation, "Status") == ["ok", "not_steep"]
    assert under(calculation, "Status in words") == ["Computed", "Not a steep slope"]
    # The published table's width for 10 to 15 m.
    assert under(calculation, "Width W (m)")[0] == 17 and not under(calculation, "Width W (m)")[1]
    assert under(sheets["Slope stability"], "Depth of the water table (m)") == [1]
    wall = dict(row[1:] for row in sheets["Wall conditions"])
    assert wall["Wall height (m)"] == wall["Wall height h (m)"] and float(wall["Base width B (m)"])


@pytest.mark.parametrize("release", RELEASES)
def test_the_drawings_keep_their_layers(written, release):
    for output, layers in RELEASES[release]["layers"].items():
        drawn = {each.dxf.layer for each in ezdxf.readfile(written["en"][output]).modelspace()}
        assert set(layers) <= drawn, output


def test_the_legend_has_the_layers_colours_and_is_not_on_them(written):
    plan = ezdxf.readfile(written["en"]["DXF"])
    counts = Counter(each.dxf.layer for each in plan.modelspace())
    expected = {"YELLOW": 2, "RED": 2, "TOE": 2, "CREST": 2, "SECTIONS": 4, "NO_SLOPE": 1}
    assert {name: counts[f"GAKE_{name}"] for name in expected} == expected
    samples = plan.modelspace().query('LINE[layer=="GAKE_NOTES"]')
    looks = [(each.dxf.color, each.dxf.linetype) for each in samples]
    for layer in (plan.layers.get(f"GAKE_{name}") for name in expected):
        assert (layer.color, layer.dxf.linetype) in looks
