"""A circle that cuts a segment from a plane slope of clay, whose Fs has a closed form."""

import json
import math

import pytest
from worked_job import assert_shown, by_label, drawing, numbers_in, printing

from gake.gis.fields import stability as s
from gake.gis.tables.table import Table
from gake.report.checks.stability_sheet import stability_grid
from support import run

# The face falls 3 in 4, and the chord runs from (14, 21) to (30, 9): 20 m.
RADIUS, C, GAMMA, HALF = 12.5, 13, 19, math.asin(0.8)
MODEL = {
    "version": 1,
    "ground": [[0, 24], [10, 24], [34, 6], [50, 6]],
    "base_y": -5,
    "layers": [{"c": C, "phi": 0, "gamma": GAMMA, "gamma_sat": 21}],
    "surface": {"type": "circle", "xc": 26.5, "yc": 21, "r": RADIUS},
}
WEIGHT = GAMMA * RADIUS**2 * (HALF - 0.8 * 0.6)
HOLDING, DRIVING = C * 2 * HALF * RADIUS, GAMMA * 20**3 / 12 * 0.6 / RADIUS


def sheet(folder, model, **parameters):
    (folder / "model.json").write_text(json.dumps(model))
    files = {"MODEL": str(folder / "model.json"), "DRAWING": str(folder / "a.pdf")}
    with printing() as printed, drawing() as drawn:
        results = Table.read(run("limitequilibrium", **files, **parameters)["OUTPUT"])
    return printed, drawn, results


@pytest.fixture(scope="module")
def clay(tmp_path_factory):
    return sheet(tmp_path_factory.mktemp("clay"), MODEL, TARGET_FS=1.2)


def test_the_facts(clay):
    facts = by_label(clay[0].rows("Item"))
    assert numbers_in(facts[s.FS.alias]) == pytest.approx([HOLDING / DRIVING], abs=0.003)
    assert facts[s.TARGET_FS.alias].split() == ["1.20", "not", "reached"]
    assert float(facts[s.NEED.alias]) == pytest.approx(1.2 * DRIVING - HOLDING, rel=0.005)
    # 5 m square to the face is 6.25 m straight down.
    shape = numbers_in(facts["Slip surface"])
    assert shape == pytest.approx([26.5, 21, RADIUS, 14, 30, 6.25], abs=0.03)
    assert (facts["Water"], facts["Earthquake"]) == ("None", "kh = 0")
    (layer,) = clay[0].rows("Layer")
    assert_shown(layer, {"c (kN/m²)": C, "φ (°)": 0, "γ (kN/m³)": GAMMA, "γsat (kN/m³)": 21})
    assert "1: c 13, φ 0°, γ 19" in clay[1].texts


def test_the_slices_add_up_to_the_segment(clay):
    *slices, total = clay[0].rows("W (kN/m)")
    sums = {"b (m)": 16, "l (m)": 2 * HALF * RADIUS, "W (kN/m)": WEIGHT, "Q (kN/m)": 0}
    for title, value in {**sums, "S (kN/m)": HOLDING, "T (kN/m)": DRIVING}.items():
        assert float(total[title]) == pytest.approx(value, rel=0.01), title
        assert sum(float(row[title]) for row in slices) == pytest.approx(value, rel=0.01), title
    assert {(row["c (kN/m²)"], row["φ (°)"]) for row in slices} == {("13.00", "0.0")}
    assert float(slices[0]["α (°)"]) < 0 < float(slices[-1]["α (°)"])
    lines = {line[:2]: numbers_in(line) for line in clay[0].text().splitlines()}
    assert lines["Fs"] == pytest.approx([HOLDING, DRIVING, HOLDING / DRIVING], rel=0.01)
    need = 1.2 * DRIVING - HOLDING
    assert lines["Pr"] == pytest.approx([1.2, DRIVING, HOLDING, need], rel=0.01)


def test_the_list_of_results(clay):
    row = {column.title: column.text(0) for column in stability_grid(clay[2]).columns}
    expected = {s.FS.alias: HOLDING / DRIVING, s.SLIP_DEPTH.alias: 6.25, s.TARGET_FS.alias: 1.2}
    assert_shown(row, expected, slack=0.01)


def test_water_loads_a_crack_and_a_target_that_is_reached(tmp_path):
    model = {
        **MODEL,
        "layers": [{"c": 90, "phi": 24, "gamma": GAMMA}],
        "water_table": [[0, 22], [34, 6], [50, 6]],
        "seepage": "parallel",
        "kh": 0.11,
        "loads": [{"x1": 15, "x2": 19, "q": 7}],
        "crack": {"depth": 1.5, "water": 0.4},
    }
    printed, drawn, _ = sheet(tmp_path, model, TARGET_FS=1.2)
    facts = by_label(printed.rows("Item"))
    assert facts[s.TARGET_FS.alias].split() == ["1.20", "reached"]
    assert "parallel" in facts["Water"] and facts["Earthquake"] == "kh = 0.11"
    assert numbers_in(facts["Surcharge"]) == [7, 15, 19]
    assert facts["Tension crack"] == "1.5 m deep, with 0.4 m of water"
    *slices, total = printed.rows("W (kN/m)")
    assert float(total["Q (kN/m)"]) == pytest.approx(4 * 7, abs=0.1)
    assert max(float(row["u (kN/m²)"]) for row in slices) > 0
    assert {"7 kN/m²", "kh 0.11", "Water table"} <= set(drawn.texts)
