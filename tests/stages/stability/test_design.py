"""Loads, test points, design forces and their sheets, through the algorithms."""

import json
import re

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsProcessingException

from gake.gis.model_files import model_from_json
from gake.gis.tables.soils import BUILT_IN
from gake.scripts import case_study
from gake.scripts.terrain import memory_layer, write_dem
from support import ROOT, Log, column, northward, output, pdf_text, point, profile, rows, run, tan

GROUND = [[0, 0], [15, 0], [35, 10], [55, 10]]
PLAIN = {"ground": GROUND, "base_y": -5, "layers": [{"c": 10, "phi": 20, "gamma": 20}]}
CLAY = {"c": 28.5, "phi": 20, "gamma": 18.84}
MILD_SEAM = {
    "ground": [[20, 27.75], [43, 27.75], [67.5, 40], [84, 40]],
    "base_y": 20,
    "layers": [
        CLAY,
        {**CLAY, "c": 0, "phi": 24.5, "top": [[20, 27], [84, 27]]},
        {**CLAY, "top": [[20, 26.5], [84, 26.5]]},
    ],
}


def solve(tmp_path, record, algorithm="limitequilibrium", **parameters):
    (tmp_path / "model.json").write_text(json.dumps(record))
    return output(algorithm, MODEL=str(tmp_path / "model.json"), **parameters)[0]


@pytest.fixture
def cut(tmp_path):
    """The ground of PLAIN."""
    dem = write_dem(tmp_path / "dem.tif", profile((0, 0), (20, 10)), cell=0.25, half=60)
    return {"INPUT": northward([0], -15, 40), "DEM": dem}


def test_a_version_2_model_opens():
    """A wedge of 45 m² on a plane of 7 in 10, with 80 kN on it and 2 m of water behind it."""
    path, dip = ROOT / "tests" / "data" / "model_v2.json", np.arctan(0.7)
    down, out = 20 * (100 - 20 - 35) + 80, 9.81 * 2
    driving = down * np.sin(dip) + out * np.cos(dip)
    holding = 25 * np.hypot(10, 7) + (down * np.cos(dip) - out * np.sin(dip)) * tan(30)
    result = run("limitequilibrium", MODEL=str(path), TARGET_FS=1.5)
    assert result["FS"] == pytest.approx(holding / driving, rel=0.002)
    assert result["NEED_KN"] == pytest.approx(1.5 * driving - holding, rel=0.01)


def test_the_documented_model_opens():
    text = (ROOT / "docs" / "stability.md").read_text(encoding="utf-8")
    model = model_from_json(json.loads(re.search(r"```json\n(.*?)```", text, re.DOTALL)[1]), "")
    assert (model.loads, model.crack) == (((2, 10, 10),), (1.5, 1))


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"loads": [{"x1": 60, "x2": 70, "q": 10}]}, r"loads\[0\].x1"),
        ({"loads": [{"x1": 0, "x2": 9, "p": 10}]}, r"loads\[0\].p"),
        ({"loads": {"x1": 0}}, "loads: must be a list"),
        ({"crack": {"depth": 1, "water": 2}}, "crack.water"),
        ({"crack": 2}, "crack"),
        ({"seepage": "fast"}, "hydrostatic or parallel"),
        ({"layers": [{"c": 1, "phi": 9, "gamma": 9, "varies": [[0, 1]]}]}, "varies"),
    ],
)
def test_faults_in_the_new_keys_are_named(tmp_path, change, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        solve(tmp_path, {**PLAIN, **change})


@pytest.mark.parametrize("ends", [(-15, 40), (40, -15)])
def test_loads_and_a_crack_on_a_dem_are_those_of_a_model(tmp_path, cut, ends):
    loaded = {
        **PLAIN,
        "loads": [{"x1": 36, "x2": 41, "q": 30}],
        "crack": {"depth": 2, "water": True},
    }
    cut |= {"INPUT": northward([0], *ends), "COHESION": 10, "PHI": 20, "GAMMA": 20, "DEPTH": 30}
    load = {"SURCHARGE": 30, "SURCHARGE_FROM": 1, "SURCHARGE_WIDTH": 5}
    (found,) = output("limitequilibrium", **cut, **load, CRACK_DEPTH=2, CRACK_WATER=2)
    assert found["fs"] == pytest.approx(solve(tmp_path, loaded)["fs"], rel=0.01)
    assert found["fs"] < 0.95 * solve(tmp_path, PLAIN)["fs"]


def test_what_is_not_used_is_said(tmp_path):
    log = Log()
    cracked = {**PLAIN, "crack": {"depth": 2}}
    found = solve(
        tmp_path, cracked, "strengthreduction", feedback=log, ELEMENT_SIZE=2, KH=0.2, DEPTH=2
    )
    assert found["status"] == "crack_ignored"
    assert "tension crack" in log and "(KH)" in log and "(DEPTH)" in log
    steep = {**PLAIN, "ground": [[0, 0], [16, 0], [20, 8], [40, 8]]}
    steep["layers"] = [{"c": 30, "phi": 5, "gamma": 14}]
    found = solve(tmp_path, steep, METHOD=1, DRAWING=str(tmp_path / "steep.pdf"))
    assert "Bishop (no solution by Spencer" in " ".join(pdf_text(tmp_path / "steep.pdf").split())
    assert found["method"] == "bishop" and "Spencer's method has no solution" in found["note"]
    assert "hydrostatic" in solve(tmp_path, {**PLAIN, "water_table": GROUND})["note"]


def test_back_calculation_target_and_the_sheet(tmp_path, cut):
    sections = run(
        "assess", INPUT=northward([0]), DEM=write_dem(tmp_path / "b.tif", profile((0, 0), (12, 10)))
    )
    design = {"PRESENT_FS": 0.98, "TARGET_FS": 1.2, "DEPTH": 6, "PHI": 25, "CRACK_DEPTH": 1}
    design |= {"INPUT": sections["SECTIONS"], "DEM": str(tmp_path / "b.tif"), "SURCHARGE": 10}
    result = run("limitequilibrium", **design, DRAWING=str(tmp_path / "own.pdf"))
    (row,) = rows(result["OUTPUT"])
    assert row["fs"] == pytest.approx(0.98, abs=0.002) and row["need_fs"] >= row["fs"]
    assert "default" not in row["note"]
    again = {**design, "PRESENT_FS": None, "COHESION": row["back_c"]}
    assert run("limitequilibrium", **again)["FS"] == pytest.approx(0.98, abs=0.002)

    def report():
        pdf = str(tmp_path / "report.pdf")
        run(
            "report", SECTIONS=sections["SECTIONS"], ZONES=None, STABILITY=result["OUTPUT"], PDF=pdf
        )
        return pdf_text(pdf)

    for text in (pdf_text(tmp_path / "own.pdf"), report()):
        text = " ".join(text.split())
        assert f"radius {row['circle_r']:.2f} m" in text and "Slices of the surface that" in text
        target, shear, holding, need = map(
            float, re.search(r"= (\S+) × (\S+) − (\S+) = (\S+) kN/m", text).groups()
        )
        assert [target * shear - holding, need] == pytest.approx([row["need_kn"]] * 2, abs=0.3)
    layer = result["OUTPUT"]
    layer.dataProvider().changeAttributeValues({1: {layer.fields().indexOf("fs"): 1.5}})
    assert "no sheet" in report()


def test_a_surface_just_under_the_circle_is_named_and_restrained(tmp_path):
    """The target lies between the two, so the circle alone would need nothing."""
    found = solve(tmp_path, MILD_SEAM)
    assert 0.97 * found["fs"] < found["fs_wedge"] < found["fs"] == found["fs_circle"]
    assert "non-circular surface has a lower Fs" in found["note"]
    pdf, target = tmp_path / "sheet.pdf", (found["fs"] + found["fs_wedge"]) / 2
    assert solve(tmp_path, MILD_SEAM, TARGET_FS=target, DRAWING=str(pdf))["need_kn"] > 0
    text = " ".join(pdf_text(pdf).split())
    assert "not reached" in text and f"surface gives {found['fs_wedge']:.3f}" in text


def test_a_present_fs_between_the_circle_and_the_other_surface(tmp_path):
    """As the seam weakens, Fs steps from 1.75 to 1.70, where the other surface takes over."""
    found = solve(tmp_path, MILD_SEAM, PRESENT_FS=1.725, SOLVE_FOR=1, SOLVE_LAYER=2)
    assert found["fs"] == pytest.approx(1.725, abs=0.002)


def test_only_the_rows_without_a_base_take_the_default_cover(cut):
    lines = [f"LineStringZ({x} -15 -1, {x} 0 -1, {x} 20 9, {x} 40 9)" for x in (0, 5)]
    cut["INPUT"] = memory_layer("LineStringZ", [*map(QgsGeometry.fromWkt, lines)], z_base=[1, 0])
    notes = column(output("limitequilibrium", **cut), "note")
    assert ["soil cover" in note for note in notes] == [False, True]


def test_a_strength_that_cannot_be_found(tmp_path, cut):
    (row,) = output("limitequilibrium", **cut, PHI=40, PRESENT_FS=1.0)
    assert (row["status"], row["fs"]) == ("no_strength", None)
    with pytest.raises(QgsProcessingException, match="no layer of the number"):
        solve(tmp_path, PLAIN, PRESENT_FS=1, SOLVE_LAYER=3)


def test_sections_take_their_soil_from_test_points(cut):
    values = {"depth_m": [1.0, 3.0], "cohesion": [4.0, 12.0], "phi": [20.0, 30.0]}
    values |= {"upper_m": [0.5, 1.5], "upper_c": [2.0, 2.0]}
    cut["POINTS"] = memory_layer("Point", [point(0, 5), point(0, 15)], **values)
    (row,) = output("limitequilibrium", **cut)
    model = model_from_json(json.loads(row["model"]), "")
    x = np.array([0, 20, 25, 30, 50.0])
    ground, lower, rock = model.tops_at(x)
    assert ground - rock == pytest.approx([1, 1, 2, 3, 3], abs=0.02)
    assert ground - lower == pytest.approx([0.5, 0.5, 1, 1.5, 1.5], abs=0.02)
    assert model.layers[1].strength_at(x)[0] == pytest.approx([4, 4, 8, 12, 12], abs=0.03)
    assert model.layers[0].strength_at(x)[0] == pytest.approx([2] * 5)
    assert row["status"] == "ok" and "default" not in row["note"]
    log = Log()
    (row,) = output("limitequilibrium", **cut, COHESION=7, MEAN_STRENGTH=True, feedback=log)
    assert (row["soil_c"], row["soil_phi"]) == pytest.approx((7, 25), abs=0.01)
    assert "cohesion is not used" in log


def test_a_log_above_bedrock_reaches_its_section(cut):
    values = {"depth_m": [1.0, None], "tested_m": [1.0, 5.0]}
    cut["POINTS"] = memory_layer("Point", [point(0, 0), point(0, 15)], **values)
    (row,) = output("limitequilibrium", **cut)
    assert row["status"] == "least_depth" and row["cover_m"] == pytest.approx(3, abs=0.01)


def test_the_cohesion_of_a_preset(cut):
    def row(key, **more):
        return output("limitequilibrium", **cut, SOIL=list(BUILT_IN).index(key), **more)[0]

    found = row("clayey_soft", TABLE_COHESION=True)
    assert found["soil_c"] == 15 and "upper limit" in found["note"]
    assert row("clayey_soft")["soil_c"] == 5
    assert "above the upper limit" in row("sand_loose")["note"]
    assert row("sand_loose", TABLE_COHESION=True)["fs"] == pytest.approx(tan(30) / 0.5, rel=0.01)


def test_a_surveyed_line_is_its_own_ground(tmp_path):
    line = QgsGeometry.fromWkt(f"LineStringZ({', '.join(f'0 {x} {z}' for x, z in GROUND)})")
    surveyed = memory_layer(
        "LineStringZ", [line], soil_c=[10.0], soil_phi=[20.0], soil_gamma=[20.0]
    )
    (row,) = output("limitequilibrium", INPUT=surveyed, DEPTH=30)
    assert row["fs"] == pytest.approx(solve(tmp_path, PLAIN)["fs"], rel=0.002)


def test_a_long_survey_keeps_the_edges_of_a_low_cut():
    """2 m of clay stands to Taylor's 3.83c/γH."""
    points = "0 0 0, 0 900.3 1, 0 900.31 3, 0 1800 4"
    line = memory_layer(
        "LineStringZ", [QgsGeometry.fromWkt(f"LineStringZ({points})")], height_m=[4.0]
    )
    (row,) = output("limitequilibrium", INPUT=line, COHESION=10, PHI=0, GAMMA=20, DEPTH=5)
    assert row["fs_circle"] == pytest.approx(3.83 * 10 / (20 * 2), rel=0.02)


def test_a_height_that_the_dem_does_not_show(cut):
    cut["INPUT"] = northward([0, 5], 0, 20, height_m=[10.0, 18.0])
    assert column(output("limitequilibrium", **cut), "status") == ["ok", "other_ground"]


def test_the_case_study(tmp_path):
    """The paper finds five meshes weakest, and of its sections the middle two."""
    given = case_study.inputs(tmp_path)
    soil = {"POINTS": given["points"], **case_study.WEIGHTS}
    meshes = output("infiniteslope", INPUT=given["meshes"], GAMMA_SUB=9.04, **soil)
    assert {row["mesh"] for row in meshes if row["hc_rank"] <= 5} == {"A2", "A3", "B2", "B3", "C2"}
    assert {row["mesh"] for row in meshes if row["hw_m"] is None} == {"B4", "C4"}
    soil |= {"INPUT": given["sections"], "DEM": given["dem"], "MEAN_STRENGTH": True}
    sections = output("limitequilibrium", **soil)
    assert column(sections, "soil_c") == pytest.approx([14.07, 3.73, 4.57, 9.23], abs=0.01)
    assert column(sections, "soil_phi") == pytest.approx([21.6, 25.0, 25.2, 23.4], abs=0.05)
    assert {row["section"] for row in sections if row["rank"] <= 2} == {2, 3}
