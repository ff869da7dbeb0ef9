"""Text stays text in a CSV file, and comes back as it was."""

import csv

import pytest
from qgis.core import QgsVectorLayer

from support import column, rows, run, table

FORMULAS = ["=1+1", "+A1", "-北斜面", "@SUM(A1)", "＝1+1", "-2+3", "'=1+1", "''-3"]
HARMLESS = ["-3.5", "+4", "-1e-3", "-", "'quoted'", "a=b", "007"]
NAMES = FORMULAS + HARMLESS


@pytest.fixture
def written(tmp_path):
    count = len(NAMES)
    given = {"site": NAMES, "=own": [-3.5] * count, "height_m": [9.0] * count}
    slopes = table(**given, angle_deg=[45.0] * count)
    return run("noticeforces", INPUT=slopes, OUTPUT=str(tmp_path / "a.csv"))["OUTPUT"]


def cells(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_only_what_a_spreadsheet_would_run_is_guarded_and_only_once(written, tmp_path):
    again = run("noticeforces", INPUT=written, OUTPUT=str(tmp_path / "b.csv"))["OUTPUT"]
    for found in (cells(written), cells(again)):
        assert column(found, "site") == [f"'{text}" for text in FORMULAS] + HARMLESS
        assert set(map(float, column(found, "'=own"))) == {-3.5}


@pytest.mark.parametrize("way", ["path", "filtered", "imported"])
def test_it_reads_back_however_it_is_opened(written, way):
    layer = written
    if way == "filtered":
        layer = QgsVectorLayer(written)
        assert layer.setSubsetString("site <> 'other'")
    elif way == "imported":
        layer = QgsVectorLayer(f"file://{written}?type=csv&geomType=none", "a", "delimitedtext")
    found = rows(run("noticeforces", INPUT=layer)["OUTPUT"])
    assert column(found, "site") == NAMES and "=own" in found[0]


def test_other_formats_hold_the_text_itself(tmp_path):
    slopes = table(site=["=A", "'=B"], height_m=[9.0] * 2, angle_deg=[45.0] * 2)
    path = run("noticeforces", INPUT=slopes, OUTPUT=str(tmp_path / "a.gpkg"))["OUTPUT"]
    again = run("noticeforces", INPUT=path)["OUTPUT"]
    assert column(rows(path), "site") == column(rows(again), "site") == ["=A", "'=B"]
