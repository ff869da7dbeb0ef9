import json

import pytest
from qgis.core import QgsProcessingException
from stage_calls import Warnings, handed_to, replaced

from gake.gis.tables.soils import BUILT_IN
from gake.scripts.terrain import write_dem
from support import Log, bank, column, northward, rows, run

QUICK = {"METHOD": 2, "NON_CIRCULAR": False}


@pytest.fixture
def dem(tmp_path):
    return write_dem(tmp_path / "dem.tif", bank(7, 40), half=30)


def test_the_outputs_are_those_of_the_weakest_section(dem, tmp_path):
    """The table allows this clay 15 kN/m² at most."""
    log, lines = Log(), northward([-9, 0, 9], -10, 20, soil_c=[9.0, 2.0, 16.0])
    given = {"SOIL": list(BUILT_IN).index("clayey_soft"), "DRAWING": str(tmp_path / "a.png")}
    with replaced("parameters.stability.draw_outcome") as draw:
        result = run("limitequilibrium", log, INPUT=lines, DEM=dem, TARGET_FS=2, **QUICK, **given)
    found = rows(result["OUTPUT"])
    fs, needs = column(found, "fs"), column(found, "need_kn")
    assert fs[1] < fs[0] < fs[2] and needs[1] > needs[0] > needs[2]
    assert [result["FS"], draw.call_args.args[2].slip.fs] == pytest.approx([fs[1]] * 2, abs=0.001)
    assert result["NEED_KN"] == pytest.approx(needs[1], abs=0.06)
    assert f"Lowest factor of safety: {result['FS']:.3f}" in log
    assert f": {result['NEED_KN']:.1f}" in log and "No section gave" not in log
    assert ["over_table" in (row["codes"] or "") for row in found] == [False, False, True]


def test_sections_without_a_result_give_no_number(dem):
    log = Warnings()
    result = run("limitequilibrium", log, INPUT=northward([900]), DEM=dem, TARGET_FS=2)
    assert (result["FS"], result["NEED_KN"]) == (None, None) and "No section gave" in log


def test_the_aims_of_sections():
    given = {"INPUT": northward([0]), "TARGET_FS": 1.2, "PRESENT_FS": 0.98}
    aims = handed_to("parameters.stability.analyse_sections", "limitequilibrium", **given)[5]
    assert (aims.target_fs, aims.present_fs) == ([1.2], [0.98])


def test_a_model_takes_the_aims_and_names_what_it_ignores(tmp_path):
    model = {"ground": [[0, 0], [9, 5]], "base_y": -5, "layers": [{"c": 9, "phi": 20, "gamma": 19}]}
    (tmp_path / "a.json").write_text(json.dumps(model))
    log, given = Warnings(), {"MODEL": str(tmp_path / "a.json"), "TARGET_FS": 1.2, "PRESENT_FS": 1}
    given |= {"RU": 0.1, "DEPTH": 2, "MEAN_STRENGTH": True, "PARALLEL_SEEPAGE": False}
    aims = handed_to("parameters.stability.analyse_model", "limitequilibrium", log, **given)[2]
    assert (aims.target_fs, aims.present_fs) == (1.2, 1)
    named = [name for name in given if f"({name})" in log]
    assert named == ["RU", "DEPTH", "MEAN_STRENGTH"]
    with pytest.raises(QgsProcessingException, match="either"):
        run("limitequilibrium", INPUT=northward([0]), **given)
