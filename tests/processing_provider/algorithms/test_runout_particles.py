import json

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import Log, bank, box, heading, northward, pdf_text, profile, rows, run

MEMORY = "TEMPORARY_OUTPUT"


def assessed(dem, lines, **soil):
    return run("assess", INPUT=lines, DEM=dem, **soil)["SECTIONS"]


def slides(dem, sections, folder, **more):
    """The rows, and the depth with 0 for nodata."""
    path = str(folder / "depth.tif")
    found = run("runout", SECTIONS=sections, DEM=dem, METHOD=1, REACH=MEMORY, DEPTH=path, **more)
    raster = gdal.Open(path)
    return rows(found["REACH"]), np.maximum(raster.ReadAsArray(), 0), raster.GetGeoTransform()


@pytest.mark.parametrize("azimuth", [0, 45, 203])
@pytest.mark.parametrize("name", ["avaframe_12_45", "avaframe_20_70"])
def test_the_reach_is_avaframes_whichever_way_the_bank_faces(shared, tmp_path, name, azimuth):
    cases = json.loads((shared / "reference" / "runout.json").read_text())["cases"]
    (case,) = (each for each in cases if each["id"] == name)
    given, up = case["inputs"], heading(azimuth)
    dem = write_dem(tmp_path / "a.tif", bank(given["H"], given["angle"], azimuth), 0.5, 50)
    sections = assessed(dem, line_layer([[-20 * up, 35 * up]]), VOLUME=given["V"], WIDTH=given["W"])
    (slide,), depth, _ = slides(dem, sections, tmp_path)
    reach = max(-up @ [each.x(), each.y()] for each in slide["geometry"].vertices())
    assert reach == pytest.approx(case["right"]["reach_m"], rel=0.15)
    assert slide["beyond_m"] == pytest.approx(reach, abs=0.7)
    assert (slide["status"], slide["lost_m3"]) == ("ok", 0)
    assert depth.sum() * 0.25 == pytest.approx(given["V"], rel=1e-3)


def test_the_deposit_holds_the_volume_on_coarse_and_geographic_cells(tmp_path):
    coarse = write_dem(tmp_path / "a.tif", bank(12, 45), 5, 100)
    sections = assessed(coarse, northward([0]), VOLUME=90)
    (flat,), depth, grid = slides(coarse, sections, tmp_path)
    assert depth.sum() * grid[1] * -grid[5] == pytest.approx(90, rel=1e-3)
    degrees = str(tmp_path / "degrees.tif")
    gdal.Warp(degrees, coarse, dstSRS="EPSG:6668", resampleAlg="bilinear", dstNodata=-9999)
    (slide,), depth, grid = slides(degrees, sections, tmp_path)
    # A degree of GRS80 at 36° N.
    assert depth.sum() * grid[1] * 90_164 * -grid[5] * 110_959 == pytest.approx(90, rel=2e-3)
    assert slide["beyond_m"] == pytest.approx(flat["beyond_m"], abs=1.5)


@pytest.mark.parametrize("half", [50, 16])
def test_debris_that_meets_nodata_or_the_edge_is_reported(tmp_path, half):
    """The toe is 4 m from the hole, or from the DEM's edge."""
    whole = write_dem(tmp_path / "a.tif", bank(12, 45, offset=-12), 0.5, 50)
    sections = assessed(whole, northward([0], -35, 20), VOLUME=80)

    def ground(x, y):
        return np.where(y < -16, np.nan, bank(12, 45, offset=-12)(x, y))

    (slide,), depth, _ = slides(
        write_dem(tmp_path / "b.tif", ground, 0.5, half), sections, tmp_path
    )
    assert slide["status"] == "reach_open" and slide["lost_m3"] > 30
    assert depth.sum() * 0.25 + slide["lost_m3"] == pytest.approx(80, abs=0.1)


def test_a_wall_stops_one_slide_and_a_slide_off_the_dem_has_no_figures(tmp_path, bank_dem):
    dem = write_dem(tmp_path / "a.tif", bank(12, 45), 0.5, 50)
    sections, wall = assessed(bank_dem, northward([-25, 25, 99])), line_layer([[(0, -3), (45, -3)]])
    (free, held, off), depth, _ = slides(dem, sections, tmp_path, WALL=wall)
    assert free["beyond_m"] > 8 and not free["codes"]
    assert held["geometry"].boundingBox().yMinimum() > -3.01 and "wall" in held["codes"]
    assert depth[:106, 100:].sum() * 0.25 == pytest.approx(80, rel=1e-3)
    assert off["status"] != "ok" and off["beyond_m"] is off["area_m2"] is None


def test_too_many_or_too_large_slides_are_refused_and_masses_have_no_depth(tmp_path, bank_dem):
    with pytest.raises(QgsProcessingException, match="at most 200 sections"):
        slides(bank_dem, assessed(bank_dem, northward(np.arange(-101, 100))), tmp_path)
    with pytest.raises(QgsProcessingException, match="V up to 20,000"):
        slides(bank_dem, assessed(bank_dem, northward([0]), VOLUME=1e6), tmp_path)
    log, sections = Log(), assessed(bank_dem, northward([0]))
    run("runout", log, SECTIONS=sections, DEM=bank_dem, REACH=MEMORY, DEPTH=MEMORY)
    assert "Only particles" in log


def test_a_slide_finds_the_home_past_red_and_its_reach_goes_into_the_report(tmp_path):
    dem = write_dem(tmp_path / "a.tif", bank(20, 70), 0.5, 60)
    sections = assessed(dem, northward([0]))
    homes = memory_layer("Polygon", [box(-3, -16, 3, -10), box(-3, -36, 3, -30)])
    inputs = {"SECTIONS": sections, "DEM": dem, "BUILDINGS": homes}
    found = run("runout", METHOD=1, REACH=MEMORY, HOMES=MEMORY, UNREACHED=MEMORY, **inputs)
    (home,) = rows(found["HOMES"])
    assert home["geometry"].boundingBox().yMaximum() == -10 and not rows(found["UNREACHED"])
    pdf = str(tmp_path / "a.pdf")
    run("report", RUNOUT=found["REACH"], ZONES=None, EDITION=1, PDF=pdf, **inputs)
    text = pdf_text(pdf)
    assert "one slide for each section" in text and "Run it again" not in text


def test_a_slab_that_lies_partly_behind_an_oblique_crest_says_so(tmp_path, bank_dem):
    up = heading(35)
    sections = assessed(bank_dem, line_layer([[-20 * up, 40 * up], [(50, -20), (50, 40)]]))
    found, _, _ = slides(bank_dem, sections, tmp_path)
    assert ["slab_stays" in (each["codes"] or "") for each in found] == [True, False]


def test_level_ground_has_no_slide_and_is_warned_of(tmp_path, bank_dem):
    log, sections = Log(), assessed(bank_dem, northward([0], -60, -20))
    outputs = dict.fromkeys(("REACH", "FORCE", "DEPTH", "UNREACHED"), MEMORY)
    found = run("runout", log, SECTIONS=sections, DEM=bank_dem, METHOD=1, **outputs)
    assert not rows(found["REACH"]) and "1 of 1 sections release no debris" in log


def test_a_slide_that_a_bench_catches_says_so(tmp_path, bank_dem):
    sections = assessed(bank_dem, northward([0]))
    benched = write_dem(tmp_path / "a.tif", profile((0, 0), (2, 9), (7, 7), (12, 12)), 0.5, 50)
    (slide,), _, _ = slides(benched, sections, tmp_path)
    assert slide["beyond_m"] < slide["red_m"] and "rests_on_slope" in slide["codes"]
