import numpy as np
import pytest
from osgeo import gdal

from gake.scripts.terrain import line_layer, write_dem
from support import Log, bank, heading, northward, printed_fsm, rows, run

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
