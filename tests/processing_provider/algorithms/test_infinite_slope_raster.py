import numpy as np
import pytest
from qgis.core import QgsRasterLayer
from stage_calls import Warnings, handed_to, replaced

from gake.core import statuses as st
from gake.gis.tables.notes import note_text
from gake.processing_provider.algorithms.infinite_slope_raster import _STYLES
from gake.scripts.terrain import memory_layer, write_dem
from gake.stages.stability.infinite_slope_raster import Tally
from support import box, point, run

STAGE = "algorithms.infinite_slope_raster.stage.slab_rasters"


@pytest.fixture
def given(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: y / 2, half=4)
    return {"DEM": dem, "FS": str(tmp_path / "fs.tif")}


def test_every_number_reaches_the_slab(given):
    numbers = {"PHI": 27, "COHESION": 7, "DEPTH": 3, "WATER_DEPTH": 1.2}
    numbers |= {"GAMMA": 17, "GAMMA_SAT": 20, "GAMMA_SUB": 11}
    log = Warnings()
    _, slab, sources, writers, _ = handed_to(STAGE, "infinitesloperaster", log, **given, **numbers)
    found = [slab.phi, slab.cohesion, slab.depth_m, slab.water_m]
    assert [*found, slab.gamma, slab.gamma_sat, slab.gamma_sub] == list(numbers.values())
    assert (sources, list(writers), log.lines) == ({}, ["FS"], [])


def test_each_area_is_told_with_its_own_reason(given):
    log, tally = Warnings(), Tally(whole=200, no_ground=10, no_soil=30, out_of_range=14, cliff=8)
    with replaced(STAGE, return_value=tally):
        run("infinitesloperaster", log, **given)
    assert "10 of 200 m² (5 %): the DEM has no heights" in log
    assert "30 of 200 m² (15 %): a soil value is missing" in log
    assert "14 of 200 m² (7 %): soil values are out of range" in log
    assert "8 of 200 m² (4 %): it is steeper" in log


def test_every_source_that_loses_and_every_placeholder_is_warned_of(given, tmp_path):
    given |= {
        "PHI_RASTER": write_dem(tmp_path / "phi.tif", lambda x, y: np.full(x.shape, 28), half=4),
        "POLYGONS": memory_layer(
            "Polygon",
            [box(-4, -4, 4, 4)],
            phi=[25.0],
            cohesion=[6.0],
            gamma=[15.0],
            gamma_sat=[18.85],
        ),
        "POINTS": memory_layer("Point", [point(0, 0)], cohesion=[8.0], depth_m=[1.5]),
    }
    log = Warnings()
    sources = handed_to(STAGE, "infinitesloperaster", log, DEPTH=3, **given)[2]
    assert list(sources) == ["phi", "cohesion", "depth_m"]
    pairs = [("PHI_RASTER", "POLYGONS"), ("POLYGONS", "POINTS"), ("POINTS", "DEPTH")]
    lines = [line for line in log.lines if "comes from" in line]
    assert len(lines) == len(pairs)
    for line, (used, unused) in zip(lines, pairs):
        assert f"({used}), and not" in line and line.endswith(f"({unused}).")
    assert note_text(st.default_used("water_m")) in log
    assert note_text(st.default_used("phi")) not in log and note_text(st.LEAST_DEPTH) not in log
    assert "in gamma were not used" in log and "in gamma_sat were" not in log


def test_fs_and_hc_have_scales_of_their_own(given):
    scales = {}
    for name, style in _STYLES.items():
        layer = QgsRasterLayer(given["DEM"])
        style(layer)
        ramp = layer.renderer().shader().rasterShaderFunction()
        scales[name] = [item.value for item in ramp.colorRampItemList()]
    assert 1.0 in scales["FS"] and scales["HC"] != scales["FS"]
