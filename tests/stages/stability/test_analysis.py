import json

import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsProperty
from qgis.PyQt.QtGui import QImage

from gake.benchmarks.published import expected_values
from gake.core.stability.elements import reduction
from gake.scripts.terrain import write_dem
from support import ROOT, column, northward, pdf_text, profile, rows, run, tan

GROUND = [[0, 0], [15, 0], [35, 10], [55, 10]]
PLAIN = {
    "ground": GROUND,
    "base_y": -5,
    "layers": [{"c": 10, "phi": 20, "gamma": 20, "top": GROUND}],
}
# The soils of the four sections in the published case study, and a slope like theirs.
CASE_STUDY = {"c": [14.07, 3.73, 4.57, 9.23], "f": [21.6, 25.0, 25.2, 23.4]}
CASE_GROUND = profile((0, 0), (7.3, 10), (36, 25))


def solve(tmp_path, record, algorithm="limitequilibrium", **parameters):
    (tmp_path / "model.json").write_text(json.dumps(record))
    return run(algorithm, MODEL=str(tmp_path / "model.json"), **parameters)


def mirrored(record):
    def flip(line):
        return line and [[-x, y] for x, y in line[::-1]]

    surface = record["surface"]
    surface = {
        **surface,
        **({"xc": -surface["xc"]} if "xc" in surface else {"points": flip(surface.get("points"))}),
    }
    layers = [{**layer, "top": flip(layer["top"])} for layer in record["layers"]]
    lines = {name: flip(record[name]) for name in ("ground", "water_table")}
    return {**record, **lines, "layers": layers, "surface": surface}


@pytest.mark.parametrize("number", range(18))
def test_published_problems(shared, tmp_path, number):
    record = json.loads((shared / "reference" / "stability_benchmarks.json").read_text())[
        "benchmarks"
    ][number]
    checks = expected_values(record)
    assert checks
    for algorithm, parameters, published, tolerance in checks.values():
        for facing in [record, mirrored(record)][: 2 if algorithm == "limitequilibrium" else 1]:
            fs = solve(tmp_path, facing, algorithm, **parameters)["FS"]
            assert min(abs(fs / value - 1) for value in published) <= tolerance, (
                record["id"],
                parameters,
            )


@pytest.mark.parametrize(
    "algorithm, method", [*(("limitequilibrium", m) for m in range(4)), ("strengthreduction", 0)]
)
def test_a_long_thin_cover_approaches_the_infinite_slope(tmp_path, algorithm, method):
    ground = [[-10, 0], [0, 0], [100, 100 * tan(35)], [110, 100 * tan(35)]]
    rock = {"c": 500, "phi": 45, "gamma": 22, "top": [[x, y - 2] for x, y in ground]}
    record = {"ground": ground, "base_y": -10, "layers": [{"c": 5, "phi": 25, "gamma": 18}, rock]}
    infinite = 5 / (18 * 2 * np.sin(np.radians(70)) / 2) + tan(25) / tan(35)
    found = solve(tmp_path, record, algorithm, METHOD=method, ELEMENT_SIZE=0.25)["FS"]
    assert 1 <= found / infinite < 1.07


@pytest.mark.parametrize("algorithm", ["limitequilibrium", "strengthreduction"])
def test_a_drowned_slope_is_a_buoyant_one(tmp_path, algorithm):
    drowned = {**PLAIN, "water_table": [[0, 14], [55, 14]]}
    buoyant = {**PLAIN, "layers": [{**PLAIN["layers"][0], "gamma": 20 - 9.81}]}
    assert solve(tmp_path, drowned, algorithm)["FS"] == pytest.approx(
        solve(tmp_path, buoyant, algorithm)["FS"], rel=0.01
    )


@pytest.mark.parametrize("algorithm", ["limitequilibrium", "strengthreduction"])
def test_a_vertical_cut_in_clay(tmp_path, algorithm):
    """Taylor's stability number is 3.83."""
    cut = {
        "ground": [[0, 0], [10, 0], [10, 10], [30, 10]],
        "base_y": -5,
        "layers": [{"c": 30, "phi": 0, "gamma": 20}],
    }
    assert solve(tmp_path, cut, algorithm)["FS"] == pytest.approx(3.83 * 30 / 200, rel=0.03)


def test_non_associated_flow_lies_inside_its_bracket(tmp_path):
    record = {**PLAIN, "layers": [{"c": 5, "phi": 35, "gamma": 20, "psi": 5}], "kh": 0.3}
    given, upper, lower = (
        solve(tmp_path, record, "strengthreduction", FLOW=flow)["FS"] for flow in range(3)
    )
    assert lower < given < upper


def test_no_convergence_gives_no_number(tmp_path, bank_dem, monkeypatch):
    monkeypatch.setattr(reduction, "MAX_SOLVES", 3)
    with pytest.raises(QgsProcessingException, match="did not converge"):
        solve(tmp_path, PLAIN, "strengthreduction")
    result = run("strengthreduction", INPUT=northward([0]), DEM=bank_dem)
    assert result["FS"] is None
    assert [(row["fs"], row["status"]) for row in rows(result["OUTPUT"])] == [
        (None, "not_converged")
    ]


@pytest.mark.parametrize("algorithm", ["limitequilibrium", "strengthreduction"])
def test_the_case_studys_middle_sections_are_the_weakest(tmp_path, algorithm):
    dem = write_dem(tmp_path / "dem.tif", CASE_GROUND)
    soil = {
        "COHESION": QgsProperty.fromField("c"),
        "PHI": QgsProperty.fromField("f"),
        "GAMMA": 18.4,
    }
    lines = northward([0, 10, 20, 30], 55, -18, **CASE_STUDY)
    result = run(
        algorithm,
        INPUT=lines,
        DEM=dem,
        DEPTH=2.5,
        WATER_DEPTH=2.5,
        ELEMENT_SIZE=0.5,
        DRAWING=str(tmp_path / "a.png"),
        **soil,
    )
    found = rows(result["OUTPUT"])
    assert column(found, "rank") == [4, 1, 2, 3]
    assert result["FS"] == found[1]["fs"] < 1
    assert not QImage(str(tmp_path / "a.png")).allGray()


def test_sections_in_the_report_and_bad_rows(tmp_path, bank_dem):
    sections = run("assess", INPUT=northward([0, 20, 900]), DEM=bank_dem)["SECTIONS"]
    result = run(
        "limitequilibrium",
        INPUT=sections,
        DEM=bank_dem,
        METHOD=1,
        DRAWING=str(tmp_path / "all.pdf"),
    )
    found = rows(result["OUTPUT"])
    assert column(found, "status") == ["ok", "ok", "off_dem"]
    # The recorded model gives the same answer on its own.
    assert solve(tmp_path, json.loads(found[0]["model"]), METHOD=1)["FS"] == pytest.approx(
        result["FS"], rel=0.02
    )
    run(
        "report",
        SECTIONS=sections,
        ZONES=None,
        STABILITY=result["OUTPUT"],
        PDF=str(tmp_path / "report.pdf"),
    )
    for name in ("all.pdf", "report.pdf"):
        assert pdf_text(tmp_path / name).count(f"Fs = {result['FS']:.3f}") == 2


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"ground": [[0, 0], [5, 5], [3, 9]]}, "ground: point 3"),
        ({"ground": [[0, 0], [5, 0]]}, "ground: must be 0.1"),
        ({"ground": [[x, x] for x in range(2001)]}, "2,000 points"),
        ({"base_y": 3}, "base_y"),
        ({"layers": [{"c": 1, "phi": 95, "gamma": 20}]}, r"layers\[0\].phi"),
        ({"layers": [{"phi": 30, "gamma": 20}]}, r"layers\[0\].c"),
        ({"watertable": [[0, 0], [55, 0]]}, "expected water_table"),
        ({"water_table": [[0, 0], [9, 0]]}, "whole width"),
        ({"surface": {"type": "circle", "xc": 20, "yc": 90, "r": 5}}, "enter and leave"),
        ({"version": 3}, "newer"),
    ],
)
def test_faults_in_a_model_are_named(tmp_path, change, cause):
    with pytest.raises(QgsProcessingException, match=cause):
        solve(tmp_path, {**PLAIN, **change})


def test_too_fine_a_mesh_is_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="20,000 elements"):
        solve(tmp_path, PLAIN, "strengthreduction", ELEMENT_SIZE=0.01)


def test_a_version_1_model_opens():
    """Griffiths and Lane's second example, for which they give 1.4."""
    assert run("limitequilibrium", MODEL=str(ROOT / "tests" / "data" / "model_v1.json"))[
        "FS"
    ] == pytest.approx(1.4, rel=0.03)
