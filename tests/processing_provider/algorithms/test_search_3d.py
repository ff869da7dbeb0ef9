import json

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException

from gake.core.stability.columns import search
from gake.core.stability.infinite import Slab
from gake.scripts.terrain import memory_layer, write_dem, write_raster
from gake.stages.stability import search as stage
from support import Log, bank, box, column, point, rows, run, tan

SOIL = {"COHESION": 10, "PHI": 30, "GAMMA": 18, "MIN_VOLUME": 200, "MAX_VOLUME": 400, "COUNT": 2}


@pytest.fixture
def searched(tmp_path):
    def search3d(dem, log=None, **given):
        result = run("search3d", log, DEM=dem, FS=str(tmp_path / "fs.tif"), **(SOIL | given))
        fs = gdal.Open(result["FS"]).ReadAsArray()
        return result["LEAST_FS"], np.where(fs < 0, np.nan, fs), rows(result["OUTPUT"])

    return search3d


@pytest.fixture
def hasty(monkeypatch):
    monkeypatch.setattr(search, "ROUNDS", 3)


def area(*corners):
    return memory_layer("Polygon", [box(*corners)])


def published(shared, name):
    cases = json.loads((shared / "reference" / "stability_3d.json").read_text("utf-8"))["searches"]
    case = next(each for each in cases if each["id"] == name)
    given = {"COHESION": case["c"], "PHI": case["phi"], "GAMMA": case["gamma"]}
    return case, given | dict(zip(("MIN_VOLUME", "MAX_VOLUME"), case["volume"]))


@pytest.mark.parametrize("azimuth", [90, 217])
def test_the_embankment_of_scoops3d_facing_any_way(searched, shared, tmp_path, azimuth):
    case, given = published(shared, "scoops_F")
    dem = write_dem(tmp_path / "d.tif", bank(10, 26.565, azimuth, -10), case["cell"], 35)
    least, fs, masses = searched(dem, AREA=area(-3, -3, 3, 3), **given)
    assert least == pytest.approx(case["scoops_min_bishop"], rel=case["tolerance"])
    assert least == pytest.approx(np.nanmin(fs)) == masses[0]["fs"]
    assert masses[0]["volume_m3"] == pytest.approx(case["scoops_volume"], rel=0.3)
    assert masses[0]["status"] == "ok"


def test_kawazu_agrees_with_scoops3d_cell_by_cell(searched, shared, tmp_path):
    case, given = published(shared, "kawazu")
    dem, log = str(tmp_path / "d.tif"), Log()
    gdal.Translate(dem, str(shared / "data" / "kawazu" / "dem1m.tif"), srcWin=[150, 0, 120, 120])
    least, fs, masses = searched(dem, log, **given, COUNT=5)
    right = gdal.Open(str(shared / "reference" / "kawazu_scoops_fs.tif")).ReadAsArray()
    assert least == pytest.approx(case["scoops_min_bishop"], rel=0.02)
    assert (np.abs(fs / right - 1)[right < 1.5] < 0.03).mean() >= 0.9
    assert column(masses, "rank") == [1, 2, 3, 4, 5]
    assert masses[0]["status"] == "largest_volume" and "a larger one may be weaker" in log
    first, second = column(masses, "geometry")[:2]
    assert first.intersection(second).area() < 0.25 * second.area()
    assert first.area() == pytest.approx(masses[0]["area_m2"], rel=0.02)
    assert first.contains(point(40258, -133903))


@pytest.mark.parametrize("water, kh", [(None, 0), (0, 0), (None, 0.2)])
def test_thin_sand_on_rock_is_the_infinite_slope(searched, hasty, tmp_path, water, kh):
    dem = write_dem(tmp_path / "d.tif", lambda x, y: (0.6 * x + 0.8 * y) * tan(25), 2, 40)
    given = {"COHESION": 0, "DEPTH": 0.5, "WATER_DEPTH": water, "KH": kh, "GAMMA_SAT": 20}
    least, _, masses = searched(dem, AREA=area(0, 0, 2, 2), PARALLEL_SEEPAGE=True, **given)
    right = Slab(25, 30, 0, 0.5, 9 if water is None else 0, 18, 20, 10.19).safety_factor()
    right *= (1 - kh * tan(25)) / (1 + kh / tan(25))
    assert right * 0.99 < least < right * 1.03
    assert masses[0]["slip_m"] < 0.501


def test_cohesive_soil_slides_on_its_rock_and_is_helped_by_the_rim(searched, hasty, tmp_path):
    dem = write_dem(tmp_path / "d.tif", lambda x, y: (0.6 * x + 0.8 * y) * tan(35), 2, 40)
    least, _, masses = searched(dem, AREA=area(0, 0, 2, 2), DEPTH=1)
    assert 1.02 < least / Slab(35, 30, 10, 1, 9, 18, 18, 8).safety_factor() < 1.4
    assert masses[0]["slip_m"] == pytest.approx(1, abs=0.01) and "on_rock" in masses[0]["codes"]


def test_degrees_and_oblong_cells_change_nothing(searched, hasty, tmp_path):
    ground, cell = bank(10, 45, 130, -5), 1e-5
    east, north = np.meshgrid(np.arange(-30, 30) * 0.9016, np.arange(25, -25, -1) * 1.1096)
    place = (139.8, cell, 0, 36, 0, -cell)
    dem = write_raster(tmp_path / "g.tif", ground(east, north), place, "EPSG:6668")
    least, _, masses = searched(dem)
    plane = searched(write_dem(tmp_path / "d.tif", ground, 1, 27))
    assert least == pytest.approx(plane[0], rel=0.015)
    assert masses[0]["area_m2"] == pytest.approx(plane[2][0]["area_m2"], rel=0.15)
    assert box(139.8, 35.9995, 139.8006, 36).contains(masses[0]["geometry"])


def test_no_mass_crosses_unknown_ground_or_soil_and_the_log_counts_them(searched, hasty, tmp_path):
    def holed(x, y):
        return np.where(
            (abs(x + 10.5) < 0.1) & (abs(y - 0.5) < 0.1), np.nan, bank(10, 45, 0, -5)(x, y)
        )

    soil, log = memory_layer("Polygon", [box(-30, -30, 20, 30)], cohesion=[10.0]), Log()
    _, fs, masses = searched(write_dem(tmp_path / "d.tif", holed, 1, 30), log, POLYGONS=soil)
    assert np.isnan(fs[29, 19]) and np.isnan(fs[:, 50:]).all()
    for shape in column(masses, "geometry"):
        assert not shape.intersects(point(-10.5, 0.5)) and shape.boundingBox().xMaximum() < 20.5
    assert "1 of 3,600 m² (0.0278 %): the DEM has no heights" in log
    assert "600 of 3,600 m² (16.7 %): a soil value is missing" in log
    assert f"{np.isnan(fs).sum() - 601} of 3,600 m²" in log and "the soil is dry" in log


def test_test_points_draw_the_weakest_mass_to_the_weak_soil(searched, hasty, tmp_path):
    dem = write_dem(tmp_path / "d.tif", bank(10, 45, 0, -5), 2, 30)
    points = memory_layer("Point", [point(-15, 0), point(15, 0)], cohesion=[20.0, 5.0])
    assert searched(dem, POINTS=points)[2][0]["geometry"].contains(point(15, 0))


def test_a_water_table_by_height_or_by_depth(searched, hasty, tmp_path):
    ground = bank(10, 45, 0, -5)
    dem, given = write_dem(tmp_path / "d.tif", ground, 1, 25), {"AREA": area(0, 0, 1, 1)}
    table = write_dem(tmp_path / "w.tif", lambda x, y: ground(x, y) - 1, 1, 25)
    by_depth = searched(dem, WATER_DEPTH=1, **given)[0]
    assert searched(dem, WATER=table, **given)[0] == pytest.approx(by_depth, rel=0.01)
    assert by_depth < 0.9 * searched(dem, **given)[0]


def test_tiles_leave_no_seam_and_only_the_area_has_values(searched, hasty, tmp_path, monkeypatch):
    dem = write_dem(tmp_path / "d.tif", lambda x, y: 0.6 * x + 0.5 * y, 2, 60)
    monkeypatch.setattr(stage, "_MOST_TILE", 8)
    least, fs, _ = searched(dem, AREA=area(-13, -13, 13, 13))
    assert np.isfinite(fs).sum() == 14 * 14 and fs[23:37, 23:37].max() < 1.02 * least


def test_a_mass_in_a_gorge_does_not_mark_the_other_bank(searched, hasty, tmp_path):
    def gorge(x, y):
        across = 0.8 * x + 0.6 * y
        return np.clip(2.5 * across, 0, 12) + np.clip(-0.3 * across, 0, 12)

    _, fs, masses = searched(write_dem(tmp_path / "d.tif", gorge, 0.5, 22), AREA=area(-6, -6, 6, 6))
    weakest = np.argwhere(fs <= masses[0]["fs"] * 1.0001)
    outline = masses[0]["geometry"]
    assert max(outline.distance(point(c / 2 - 21.75, 21.75 - r / 2)) for r, c in weakest) < 1.5


def test_cells_wider_than_the_masses_still_get_values_and_a_warning(searched, hasty, tmp_path):
    dem, log = write_dem(tmp_path / "d.tif", lambda x, y: 0.7 * x, 30, 90), Log()
    least, fs, _ = searched(dem, log, AREA=area(-20, -20, 20, 20))
    fine = write_dem(tmp_path / "f.tif", lambda x, y: 0.7 * x, 1, 25)
    assert fs[2:4, 2:4] == pytest.approx(searched(fine, AREA=area(0, 0, 1, 1))[0], rel=0.01)
    assert least == pytest.approx(np.nanmin(fs)) and "Cells of 30 m cannot show" in log


def test_too_little_soil_for_any_mass_gives_no_number(searched, hasty, tmp_path):
    log = Log()
    least, fs, masses = searched(write_dem(tmp_path / "d.tif", bank(5, 45), 1, 10), log, DEPTH=0.1)
    assert least is None and np.isnan(fs).all() and not masses
    assert "(100 %): no admissible mass" in log


@pytest.mark.parametrize(
    "cell, given, words",
    [
        (1, {"MIN_VOLUME": 500}, "least volume must be under the largest"),
        (1000, {}, "too much to search"),
        (1, {"AREA": (900, 900, 950, 950)}, "lies outside"),
    ],
)
def test_refusals(searched, tmp_path, cell, given, words):
    dem = write_dem(tmp_path / "d.tif", bank(10, 45), cell, 10 * cell)
    given = {name: area(*value) if name == "AREA" else value for name, value in given.items()}
    with pytest.raises(QgsProcessingException, match=words):
        searched(dem, **given)
