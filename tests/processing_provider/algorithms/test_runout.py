import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsGeometry

from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import (
    Log,
    bank,
    box,
    heading,
    hollow,
    iou,
    northward,
    point,
    printed_fsm,
    profile,
    rows,
    run,
    tan,
    zone,
)

MEMORY = "TEMPORARY_OUTPUT"


def assessed(dem, lines, **soil):
    return run("assess", INPUT=lines, DEM=dem, **soil)["SECTIONS"]


def reach(dem, sections, log=None, **more):
    return rows(run("runout", log, SECTIONS=sections, DEM=dem, REACH=MEMORY, **more)["REACH"])


def across(azimuth, offsets):
    up, side = heading(azimuth), heading(azimuth + 90)
    return line_layer([[side * each - 20 * up, side * each + 55 * up] for each in offsets])


def farthest(shape, azimuth, offset=0):
    up, side = heading(azimuth), heading(azimuth + 90) * offset
    ray = next(line_layer([[side, side - 60 * up]]).getFeatures()).geometry()
    return shape.intersection(ray).length()


@pytest.mark.parametrize(
    "height, angle, azimuth, soil",
    [
        (12, 45, 0, {}),
        (20, 70, 37, {}),
        (5, 70, 90, {}),
        (5.2, 70, 45, {"PHI": 20}),
        (6, 35, 225, {"PHI": 40}),
        (25, 55, 163, {"PHI": 25, "FB": 0.04}),
    ],
)
def test_a_plane_bank_gives_the_notice_s_red(tmp_path, height, angle, azimuth, soil):
    dem = write_dem(tmp_path / "a.tif", bank(height, angle, azimuth, 0.1), 0.5, 70)
    sections = assessed(dem, across(azimuth, [-10, 10]), **soil)
    (site,) = reach(dem, sections)
    red = rows(sections)[0]["red_m"] - 0.1
    assert site["status"] == "ok" and site["geometry"].isGeosValid()
    for offset in (-7, 0.2, 5):
        assert red - 0.3 <= farthest(site["geometry"], azimuth, offset) <= red + 1.5


def test_the_force_is_the_notice_s_and_nodata_where_nothing_passes(tmp_path):
    dem = write_dem(tmp_path / "a.tif", bank(12, 45), 0.5, 60)
    reach(dem, assessed(dem, northward([-10, 10])), FORCE=str(tmp_path / "force.tif"))
    raster = gdal.Open(str(tmp_path / "force.tif"))
    force = raster.ReadAsArray()
    assert raster.GetGeoTransform() == gdal.Open(dem).GetGeoTransform()
    for x in (2, 4, 6):
        assert force[120 + 2 * x, 120] == pytest.approx(printed_fsm(x, 12, 45), abs=5)
    assert force[160, 120] == force[122, 20] == raster.GetRasterBand(1).GetNoDataValue()
    assert (tmp_path / "force.qml").exists()


def test_a_wall_stops_debris_only_where_it_stands_and_if_it_exists(tmp_path):
    dem = write_dem(tmp_path / "a.tif", bank(12, 45), 1, 60)
    sections, log = assessed(dem, northward([-20, 0, 20])), Log()
    pieces = [[(-30, -3.2), (-10.55, -3.2)], [(-10.47, -3.2), (0, -3.2)], [(0, -3.2), (30, -3.2)]]
    wall = line_layer(pieces, planned=[0, 0, 1])
    (site,) = reach(dem, sections, log, WALL=wall)
    assert farthest(site["geometry"], 0, -10.5) == pytest.approx(3.2, abs=0.3)
    assert farthest(site["geometry"], 0, 10) > 7.5
    assert "stopped_by_wall" in site["codes"] and "only planned" in log
    (site,) = reach(dem, sections, WALL=wall, WITH_PLANNED=True)
    assert site["geometry"].boundingBox().yMinimum() == pytest.approx(-3.2, abs=0.05)


def test_debris_that_meets_unknown_ground_has_not_stopped(tmp_path):
    sections = assessed(write_dem(tmp_path / "a.tif", bank(12, 45)), northward([-10, 10]))
    hole = write_dem(tmp_path / "b.tif", lambda x, y: np.where(y < -5, np.nan, bank(12, 45)(x, y)))
    (site,) = reach(hole, sections)
    assert site["status"] == "reach_open" and site["geometry"].boundingBox().yMinimum() >= -5
    (site,) = reach(write_dem(tmp_path / "c.tif", lambda x, y: x * np.nan), sections)
    assert (site["status"], site["area_m2"], site["force_max"]) == ("off_dem", None, None)


def gully(x, y):
    """Below a bank of 12 m, a road at x = 0 falls on at 20° for 60 m between level terraces."""
    road = np.clip(y, -60, 0) * tan(20) + np.maximum(np.abs(x) - 2, 0) * 3
    return bank(12, 45)(x, y) + np.minimum(road, 0)


@pytest.mark.parametrize("crs", ["EPSG:6677", "EPSG:6668"])
def test_a_falling_road_leads_debris_to_a_home_outside_red(tmp_path, crs):
    dem = write_dem(tmp_path / "a.tif", gully, 1, 100)
    sections = assessed(dem, northward([-15, 15], start=-10))
    gdal.Warp(warped := str(tmp_path / "b.tif"), dem, dstSRS=crs, resampleAlg="bilinear")
    places = {"road": box(-3, -50, 3, -45), "red": box(8, -7, 14, -3), "off": box(12, -20, 18, -12)}
    places["on top"] = box(5, 9, 12, 16)
    buildings = memory_layer("Polygon", [*places.values(), QgsGeometry()], name=[*places, "none"])
    found = run(
        "runout", SECTIONS=sections, DEM=warped, BUILDINGS=buildings, REACH=MEMORY, HOMES=MEMORY
    )
    home, nowhere = rows(found["HOMES"])
    assert (home["name"], home["zone"], home["status"]) == ("road", None, "ok")
    assert home["margin_m"] == pytest.approx(45 - 7.9, abs=0.3)
    # The force to which the notice's debris tends on 20°.
    assert home["force_max"] == pytest.approx(printed_fsm(500, 12, 45, below=20), rel=0.3)
    assert (nowhere["status"], found["REACH"].crs().authid()) == ("invalid_input", crs)


def test_a_home_beyond_the_data_is_not_called_safe(tmp_path):
    dem = write_dem(tmp_path / "a.tif", gully, 1, 30)
    homes = memory_layer("Point", [point(0, -50), point(0, -500)])
    given = {"SECTIONS": assessed(dem, northward([-15, 15], -10, 25)), "BUILDINGS": homes}
    (home,) = rows(run("runout", DEM=dem, REACH=MEMORY, HOMES=MEMORY, **given)["HOMES"])
    assert (home["status"], home["force_max"]) == ("unjudged", None)


def offered(tmp_path, *below, hole=lambda x, y: False):
    """Below a bank of 20 m at 45°, whose yellow is 40 m wide."""
    ground = profile(*below, (0, 0), (20, 20))
    dem = write_dem(
        tmp_path / "a.tif", lambda x, y: np.where(hole(x, y), np.nan, ground(x, y)), 1, 90
    )
    sections = assessed(dem, northward([-15, 0, 15], -2, 40, site=["A"] * 3))
    found = run("runout", SECTIONS=sections, DEM=dem, REACH=MEMORY, UNREACHED=MEMORY)
    return sections, found["UNREACHED"]


@pytest.mark.parametrize(
    "below",
    [
        [(-90, 0)],
        [(-90, 15)],  # rising at under 10°
        [(-90, -40)],
        [(-22, 0), (-20, 1.5), (-18, 0)],
        [(-9, 0), (-8, -3), (-7, -3), (-6, 0)],  # a ditch that debris could leap or fill
    ],
)
def test_nothing_is_offered_merely_because_debris_stops_sooner(tmp_path, below):
    assert rows(offered(tmp_path, *below)[1]) == []


@pytest.mark.parametrize(
    "below, edge",
    [
        ([(-24, 14), (-4, 0)], -4),
        ([(-28, 0), (-20, 8), (-12, 0)], -12),
        ([(-24, 0), (-20, -9), (-10, -9), (-6, 0)], -20),
    ],
)
def test_land_that_the_terrain_bars_is_offered_and_can_be_excluded(tmp_path, below, edge):
    sections, land = offered(tmp_path, *below)
    (piece,) = rows(land)
    assert (piece["site"], piece["status"]) == ("A", "offered") and piece["bar_rise_m"] >= 2
    assert piece["geometry"].contains(box(-14, -39, 14, -30))
    assert piece["geometry"].boundingBox().yMaximum() < edge - 3
    before, after = (run("zones", INPUT=sections, EXCLUDE=each)["OUTPUT"] for each in (None, land))
    left = zone(before, "yellow").area() - piece["area_m2"]
    assert zone(after, "yellow").area() == pytest.approx(left, abs=1)
    assert zone(after, "yellow").constGet().partCount() == 1


def test_nothing_is_offered_beside_or_behind_unknown_ground(tmp_path):
    ridge = [(-28, 0), (-20, 8), (-12, 0)]
    assert not rows(offered(tmp_path, *ridge, hole=lambda x, y: np.hypot(x - 25, y + 20) < 8)[1])
    (piece,) = rows(offered(tmp_path, *ridge, hole=lambda x, y: np.hypot(x - 15, y + 40) < 2)[1])
    assert piece["geometry"].distance(point(15, -40)) >= 11


def test_tiles_and_windows_leave_no_mark(tmp_path, monkeypatch):
    dem = write_dem(tmp_path / "a.tif", gully, 1, 100)
    sections = assessed(dem, northward(range(-60, 61, 15), start=-10))
    (whole,) = reach(dem, sections)
    for name, cells in {"masses._TILE": 40, "masses._MARGIN": 1, "reach._BLOCK": 50}.items():
        monkeypatch.setattr(f"gake.stages.runout.{name}", cells)
    (tiled,) = reach(dem, sections)
    assert tiled["status"] == "ok" and iou(whole["geometry"], tiled["geometry"]) > 0.98
    assert tiled["geometry"].boundingBox().yMinimum() < -60


def test_each_site_has_its_own_soil_width_and_warnings(tmp_path):
    dem = write_dem(tmp_path / "a.tif", bank(12, 45), 1, 100)
    lines = northward([-60, -40, 0, 40, 60, 500], site=[*"AABCCD"], phi=[20, 20, 30, 40, 40, 30])
    sections, log = assessed(dem, lines, FIELDS_FIRST=True), Log()
    sites = reach(dem, sections, log)
    assert [each["status"] for each in sites] == ["ok", "single_section", "ok", "incomplete"]
    for site, section, x in zip(sites, rows(sections)[::2], (-50, 0, 50)):
        assert 0 <= farthest(site["geometry"], 0, x) - section["red_m"] + 0.3 <= 1.8
    assert sites[1]["geometry"].boundingBox().width() == pytest.approx(17, abs=1.1)
    assert sites[3]["area_m2"] is None and "1 of 6 sections release no debris" in log


def test_a_hollow_is_released_from_its_true_crest(tmp_path):
    dem = write_dem(tmp_path / "a.tif", hollow(8, 45, 15), 0.5, 50)
    lines = line_layer([[5 * heading(each), 40 * heading(each)] for each in (-30, 30)])
    (site,) = reach(dem, sections := assessed(dem, lines))
    assert site["geometry"].distance(point(0, 0)) <= 15 - rows(sections)[0]["red_m"] + 0.3
    assert site["geometry"].contains(point(0, 21))


def test_a_gap_in_a_ridge_lets_debris_behind_it(tmp_path):
    ridge = profile((-28, 0), (-20, 8), (-12, 0), (0, 0), (20, 20))
    dem = write_dem(tmp_path / "a.tif", lambda x, y: ridge(x, y) * ((y > 0) | (abs(x - 22) > 1)))
    sections = assessed(dem, northward([-15, 0, 15], -2, 40))
    land = run("runout", SECTIONS=sections, DEM=dem, REACH=MEMORY, UNREACHED=MEMORY)["UNREACHED"]
    assert not any(each["geometry"].intersects(box(-15, -40, 15, -27)) for each in rows(land))


def test_real_ground_gives_the_same_reach_on_two_grids(shared):
    fine, coarse = (str(shared / "data" / "kawazu" / f"dem{each}m.tif") for each in ("05", "1"))
    sections = run("screen", DEM=coarse)["SECTIONS"]
    reaches = ([site["geometry"] for site in reach(dem, sections)] for dem in (fine, coarse))
    assert iou(*map(QgsGeometry.unaryUnion, reaches)) >= 0.9


def test_land_below_another_slope_of_the_site_is_not_offered(tmp_path):
    dem = write_dem(tmp_path / "a.tif", profile((-28, 0), (-20, 8), (-12, 0), (0, 0), (20, 20)))
    lines = [[(x, -2), (x, 40)] for x in (-15, 15)] + [[(x, -45), (x, -19)] for x in (-15, 0)]
    sections = assessed(dem, line_layer(lines, site=["A"] * 4))
    land = run("runout", SECTIONS=sections, DEM=dem, REACH=MEMORY, UNREACHED=MEMORY)["UNREACHED"]
    yellow = zone(run("zones", INPUT=sections, EXCLUDE=land)["OUTPUT"], "yellow")
    assert yellow.contains(point(-7, -39)) and not yellow.contains(point(10, -39))


def test_the_offer_of_an_unnamed_site_is_no_stray(tmp_path):
    dem = write_dem(tmp_path / "a.tif", bank(12, 45), 1, 60)
    land, log = memory_layer("Polygon", [box(-5, -20, 5, -15)] * 2, site=["1", "2"]), Log()
    run("zones", log, INPUT=assessed(dem, northward([-10, 10])), EXCLUDE=land)
    assert "no section has these: 2." in log


@pytest.mark.parametrize("gap, cell", [(0.3, 0.5), (0.3, 1), (1.0, 1), (1.5, 2)])
def test_debris_finds_an_opening_narrower_than_a_cell(tmp_path, gap, cell):
    dem = write_dem(tmp_path / "a.tif", bank(12, 45), cell, 60)
    wall = line_layer([[(-40, -2), (-gap / 2, -2)], [(gap / 2, -2), (40, -2)]])
    (site,) = reach(dem, assessed(dem, northward([-20, 0, 20])), WALL=wall)
    assert site["geometry"].distance(point(0, -6.5)) < 0.5
    assert not site["geometry"].intersects(box(5, -9, 20, -3))


def test_a_dem_without_the_slope_is_warned_of(tmp_path):
    sections = assessed(write_dem(tmp_path / "a.tif", bank(12, 45)), northward([-10, 10]))
    reach(write_dem(tmp_path / "b.tif", lambda x, y: 0 * x), sections, log := Log())
    assert "No debris moves at 1 sites" in log
