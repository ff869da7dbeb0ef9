import pytest
from by_hand import cos, figures, sin, tan
from osgeo import gdal
from scipy.optimize import brentq

from gake.scripts.terrain import memory_layer, write_dem
from support import column, heading, output, point, run, table

GIVEN = {"PHI": 31, "COHESION": 4.5, "DEPTH": 1.7, "WATER_DEPTH": 0.6}
GIVEN |= {"GAMMA": 16.2, "GAMMA_SAT": 19.4, "GAMMA_SUB": 8.8}


def printed(depth=1.7, dry=0.6, angle=34):
    holding = 4.5 + (16.2 * dry + 8.8 * (depth - dry)) * cos(angle) ** 2 * tan(31)
    return holding / ((16.2 * dry + 19.4 * (depth - dry)) * cos(angle) * sin(angle))


CRITICAL = brentq(lambda depth: printed(depth, 0) - 1, 0.01, 9)


def test_every_constant_reaches_every_figure():
    (row,) = output("infiniteslope", INPUT=table(angle_deg=[34.0]), **GIVEN)
    level = brentq(lambda level: printed(dry=1.7 - level) - 1, 0, 1.7)
    expected = {"fs": printed(), "hc_m": CRITICAL, "hw_m": level, "status": "ok", "codes": None}
    assert figures(row, expected) == pytest.approx(expected, abs=0.001)


def test_every_constant_reaches_both_rasters(tmp_path):
    east, north = heading(110) * tan(34)
    dem = write_dem(tmp_path / "plane.tif", lambda x, y: 99 + east * x + north * y, 2, half=12)
    paths = {name: str(tmp_path / f"{name}.tif") for name in ("FS", "HC")}
    run("infinitesloperaster", DEM=dem, **GIVEN, **paths)
    found = [gdal.Open(path).ReadAsArray()[4, 7] for path in paths.values()]
    assert found == pytest.approx([printed(), CRITICAL], abs=0.001)


def test_each_note_and_both_ranks():
    layer = table(
        angle_deg=[61.0, 20, 34, 34, 12],
        depth_m=[1.0, 1, None, 4, 1],
        water_m=[0.0, 0, None, None, 0],
    )
    found = output("infiniteslope", INPUT=layer, PHI=31, COHESION=4.5)
    assert column(found, "status") == ["cliff", "ok", "ok", "ok", "cannot_fail"]
    assert column(found, "hc_rank") == [1, 4, 2, 3, None]
    assert column(found, "rank") == [2, 4, 3, 1, 5]
    for row, code in zip(
        found, ["ok:angle_held", "ok:stays", "ok:no_depth", "ok:water_at_surface"]
    ):
        assert code in row["codes"]


def test_test_points_are_weighted_by_the_inverse_square_of_their_distance():
    points = memory_layer("Point", [point(0, 0), point(0, 30)], cohesion=[2.0, 12.0])
    meshes = memory_layer("Point", [point(0, 10), point(0, 61)], angle_deg=[34.0, 34.0])
    near, far = output("infiniteslope", INPUT=meshes, POINTS=points, PHI=31)
    assert near["cohesion"] == pytest.approx(4)
    assert ["ok:far_from_points" in row["codes"] for row in (near, far)] == [False, True]
    assert "ok:interpolated" in near["codes"]


def test_a_log_that_ends_above_bedrock_is_at_least_as_deep_as_it_went(monkeypatch):
    monkeypatch.setattr("gake.stages.stability.infinite_slope.open_depths", lambda _: [1.0, 2.5])
    slopes = memory_layer("Point", [point(0, 0), point(5, 0)], angle_deg=[34.0, 34.0])
    tested = memory_layer("Point", [point(2, 2)], depth_m=[1.7])
    given = {name: value for name, value in GIVEN.items() if name != "DEPTH"}
    found = output("infiniteslope", INPUT=slopes, POINTS=tested, **given)
    assert column(found, "fs") == pytest.approx([printed(1.7), printed(2.5)], abs=0.002)
