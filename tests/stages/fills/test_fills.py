import json
import re

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsGeometry
from qgis.PyQt.QtGui import QImage
from scipy.ndimage import gaussian_filter

from gake.scripts.terrain import memory_layer, write_dem, write_raster
from support import Log, box, column, heading, output, rows, run, table, tan

FILLS = {
    "width_m": [50.0, 30],
    "depth_m": [3.0, 10],
    "length_m": [100.0, 100],
    "angle_deg": [5.3, 6],
}


def test_reference_values(tmp_path):
    found = output("valleyfill", INPUT=table(**FILLS), CHART=str(tmp_path / "chart.png"))
    assert column(found, "fs_quake") == pytest.approx([0.904, 1.804], abs=5e-4)
    assert found[1]["fs2d_stat"] == pytest.approx(tan(25) / tan(6), abs=0.001)
    assert not QImage(str(tmp_path / "chart.png")).allGray()


def test_the_critical_kh_gives_1_and_the_volume_forms_agree():
    fills = {**FILLS, "area_m2": [7500.0, 4500]}
    for number, row in enumerate(output("valleyfill", INPUT=table(**fills), VOLUME_FORM=1)):
        assert output("valleyfill", INPUT=table(**FILLS), KH=row["kh_crit"])[number][
            "fs_quake"
        ] == pytest.approx(1, abs=0.001)


def test_a_thin_fill_has_no_negative_friction_and_bad_rows_stay():
    fills = table(
        width_m=[50.0, -1, 50], depth_m=[1.0, 3, 3], length_m=[100.0] * 3, angle_deg=[5.0, 5, 0]
    )
    found = output("valleyfill", INPUT=fills)
    assert found[0]["fs2d_quake"] == 0
    assert column(found, "status") == ["ok", "invalid_input", "ok"]
    assert found[2]["fs_static"] is None


SHAPES = {
    "parabolic": lambda s, t: np.maximum(1 - t**2, 0) * (abs(s) < 1),
    "box": lambda s, t: 1.0 * (abs(t) < 1) * (abs(s) < 1),
    "v": lambda s, t: np.maximum(1 - abs(t), 0) * np.clip(5 * (1 - abs(s)), 0, 1),
    "bowl": lambda s, t: np.maximum(1 - t**2 - s**2, 0),
}


@pytest.mark.parametrize("cell, noise", [(1, 0), (5, 0.5), (10, 0.3)])
@pytest.mark.parametrize("shape, azimuth", list(zip(SHAPES, (0, 30, 117, 250))))
def test_a_generated_fill_is_recovered(tmp_path, shape, azimuth, cell, noise):
    east, north = heading(azimuth)

    def after(x, y):
        return 100 + (x * east + y * north) * tan(7)

    def before(x, y):
        thickness = 8 * SHAPES[shape]((x * east + y * north) / 80, (x * north - y * east) / 30)
        return after(x, y) - thickness + np.random.default_rng(1).normal(0, noise, x.shape)

    dems = {
        "BEFORE": write_dem(tmp_path / "old.tif", before, cell),
        "AFTER": write_dem(tmp_path / "new.tif", after),
    }
    fills = run("findfills", **dems)["OUTPUT"]
    (fill,) = rows(fills)
    assert [fill[name] for name in FILLS] == pytest.approx([60, 8, 160, 7], rel=0.1)
    assert (fill["fill_class"], fill["status"]) == ("large_area", "ok")
    assert output("valleyfill", INPUT=fills)[0]["fs_quake"] > 0


def test_a_level_fill_in_a_v_valley(tmp_path):
    """10 m deep at its front, which is 1:1; the sides are 1:2, and the floor climbs at 8°."""

    def before(x, y):
        return y * tan(8) + abs(x) / 2

    def after(x, y):
        return np.maximum(before(x, y), np.minimum(10, 10 + y))

    (fill,) = output(
        "findfills",
        BEFORE=write_dem(tmp_path / "old.tif", before),
        AFTER=write_dem(tmp_path / "new.tif", after),
    )
    assert [fill[name] for name in FILLS] == pytest.approx(
        [40, 10, 10 / tan(8) + 10 / (1 - tan(8)), 8], rel=0.1
    )
    assert fill["fill_class"] == "small"


def test_water_on_the_sides_costs_a_narrow_fill_most():
    """W 30, D 10, L 100, 6°: the excess head takes 2·10·100·3·9.8 kN from a thrust of 90,000."""
    wide, narrow = output("valleyfill", INPUT=table(**FILLS))
    driving = 18 * 30_000 * (np.sin(np.radians(6)) + 0.25 * np.cos(np.radians(6)))
    assert narrow["fs_quake2"] == pytest.approx(1.804 - 58_800 * tan(35) / driving, abs=0.001)
    assert 0 < wide["fs_quake"] - wide["fs_quake2"] < narrow["fs_quake"] - narrow["fs_quake2"]


def test_columns_of_constants_are_used_and_a_missing_water_level_is_noted():
    own = output("valleyfill", INPUT=table(**FILLS, kh=[0.1, 0.1], head_m=[2.0, None]))
    given = output("valleyfill", INPUT=table(**FILLS), KH=0.1, HEAD=2)
    assert own[0]["fs_quake"] == given[0]["fs_quake"]
    assert ["dry" in (row["note"] or "") for row in own] == [False, True]


def dems(folder, before, after, cell=2.0, half=150.0):
    return {
        "BEFORE": write_dem(folder / "old.tif", before, cell, half),
        "AFTER": write_dem(folder / "new.tif", after, cell, half),
    }


def level(x, y):
    return 100 + y * tan(7) + 0 * x


def trough(x, y):
    """60 m wide, 8 m deep and 160 m long."""
    return level(x, y) - 8 * SHAPES["parabolic"](y / 80, x / 30)


@pytest.mark.parametrize("graded", [200, 400])
def test_fills_are_found_between_cuts(tmp_path, graded):
    """Ridges and valleys 8 m high are levelled; at 400 m no land is left as it was."""

    def share(x, y):
        return np.clip((graded - np.maximum(abs(x), abs(y))) / 15, 0, 1)

    def relief(x):
        return 8 * np.cos(2 * np.pi * x / 100)

    def before(x, y):
        return level(x, y) + relief(x) + np.random.default_rng(1).normal(0, 0.1, x.shape)

    def after(x, y):
        return level(x, y) + relief(x) * (1 - share(x, y))

    log = Log()
    found = rows(run("findfills", log, **dems(tmp_path, before, after, 5, 220))["OUTPUT"])
    x, y = np.meshgrid(*[np.arange(-219.5, 220)] * 2)
    assert len(found) == 4
    assert sum(column(found, "fill_m3")) == pytest.approx(
        np.maximum(-relief(x) * share(x, y), 0).sum(), rel=0.03
    )
    assert "was moved" not in log
    assert ("too little land" in log) == (graded == 400)


@pytest.mark.parametrize("offset", [(0, 0, 0), (11, -7, 1.5), (-60, 45, -30)])
def test_an_estate_on_real_ground_with_an_offset_old_dem(tmp_path, shared, offset):
    """The middle of a lidar DEM is graded; the old DEM has 5 m cells and 0.3 m of noise."""
    z = gdal.Open(str(shared / "data/lidar/gabilan.bil")).ReadAsArray(200, 200, 600, 600)
    edge = abs(np.arange(600) - 299.5)
    change = (gaussian_filter(z, 35) - z) * np.clip((225 - np.maximum.outer(edge, edge)) / 20, 0, 1)
    old = z.reshape(120, 5, 120, 5).mean(axis=(1, 3))
    old += np.random.default_rng(0).normal(0, 0.3, old.shape) - offset[2]
    files = {
        "BEFORE": write_raster(tmp_path / "old.tif", old, (-offset[0], 5, 0, -offset[1], 0, -5)),
        "AFTER": write_raster(tmp_path / "new.tif", z + change, (0, 1, 0, 0, 0, -1)),
    }
    log = Log()
    found = rows(run("findfills", log, **files)["OUTPUT"])
    assert sum(column(found, "fill_m3")) == pytest.approx(np.maximum(change, 0).sum(), rel=0.03)
    assert ("was moved" in log) == any(offset)
    if any(offset):
        (said,) = [line for line in log.lines if "was moved" in line]
        assert [float(n) for n in re.findall(r"-?\d+\.\d+", said)] == pytest.approx(offset, abs=0.3)
        run("findfills", log, ALIGN=False, **files)
        assert "seems to need moving" in log


def test_a_pad_that_covers_most_of_the_land_is_no_datum_error(tmp_path):
    def after(x, y):
        return level(x, y) + 3 * (np.maximum(abs(x), abs(y)) < 125)

    found = run("findfills", **dems(tmp_path, level, after))["OUTPUT"]
    assert column(rows(found), "fill_m3") == pytest.approx([3 * 250**2], rel=0.03)
    assert output("valleyfill", INPUT=found)[0]["status"] == "no_sides"


def test_land_that_cannot_be_judged_is_counted(tmp_path):
    def before(x, y):
        return np.where(x > 0, np.nan, trough(x, y))

    log = Log()
    found = run("findfills", log, **dems(tmp_path, before, level))["OUTPUT"]
    assert any(re.search(r"Could not judge 4[56],\d+ of 90,000 m²", line) for line in log.lines)
    assert column(output("valleyfill", INPUT=found), "status") == ["truncated"]


def test_fills_within_the_noise_are_counted(tmp_path):
    def before(x, y):
        noise = gaussian_filter(np.random.default_rng(2).normal(0, 1, x.shape), 4)
        return level(x, y) + 0.5 * noise / noise.std()

    log = Log()
    assert not rows(run("findfills", log, **dems(tmp_path, before, level))["OUTPUT"])
    assert "the scatter between the DEMs" in log


def test_a_branching_fill_is_flagged_and_can_be_split(tmp_path):
    """A branch 30 m wide and 4 m deep runs 90 m east from the trough's side."""

    def before(x, y):
        branch = 4 * SHAPES["parabolic"]((x - 60) / 60, y / 15)
        return np.minimum(trough(x, y), level(x, y) - branch)

    files = dems(tmp_path, before, level)
    whole = run("findfills", **files)["OUTPUT"]
    assert column(output("valleyfill", INPUT=whole), "status") == ["branching"]
    main, branch = output("findfills", SPLIT=True, **files)
    assert [main[name] for name in FILLS] == pytest.approx([60, 8, 160, 7], rel=0.12)
    assert [branch[name] for name in list(FILLS)[:3]] == pytest.approx([30, 4, 90], rel=0.12)
    assert branch["area_m2"] < 3000 and branch["fill_class"] == "large_area"


def test_a_long_steep_branch_is_not_averaged_into_the_main_valley(tmp_path):
    """The branch climbs at 20° and holds more fill than the stem above the fork, at 2°."""

    def after(x, y):
        return 100 + y * tan(2) + np.maximum(x - 20, 0) * tan(20)

    def before(x, y):
        stem = SHAPES["parabolic"]((y + 20) / 110, x / 20)
        return after(x, y) - 6 * np.maximum(stem, SHAPES["parabolic"]((x - 65) / 65, y / 20))

    found = output("findfills", SPLIT=True, **dems(tmp_path, before, after))
    assert column(found, "angle_deg") == pytest.approx([2, 20], rel=0.1)


def test_a_bent_valley_is_measured_along_its_course(tmp_path):
    """Half a circle of radius 80 m, 30 m wide and 5 m deep, climbing at 5°."""

    def after(x, y):
        return 100 + 80 * np.arctan2(x, y) * tan(5)

    def before(x, y):
        return after(x, y) - 5 * np.maximum(1 - ((np.hypot(x, y) - 80) / 15) ** 2, 0) * (y > 0)

    (fill,) = output("findfills", **dems(tmp_path, before, after))
    assert [fill[name] for name in FILLS] == pytest.approx([30, 5, 80 * np.pi, 5], rel=0.1)


def test_an_edited_outline_is_stale_until_it_is_measured_again(tmp_path):
    files = dems(tmp_path, trough, level)
    layer = run("findfills", **files)["OUTPUT"]
    (feature,) = layer.getFeatures()
    half = feature.geometry().intersection(box(-99, 0, 99, 99))
    layer.dataProvider().changeGeometryValues({feature.id(): half})
    assert output("valleyfill", INPUT=layer)[0]["status"] == "stale"
    again = run("findfills", OUTLINES=layer, **files)["OUTPUT"]
    (fill,) = output("valleyfill", INPUT=again)
    assert fill["status"] == "ok"
    assert [fill[name] for name in FILLS] == pytest.approx([60, 8, 80, 7], rel=0.1)


def test_outlines_without_a_fill_stay(tmp_path):
    shapes = [box(80, 0, 120, 40), box(900, 0, 950, 40), QgsGeometry()]
    outlines = memory_layer("Polygon", shapes, name=["a", "b", "c"])
    found = output("findfills", OUTLINES=outlines, **dems(tmp_path, trough, level))
    assert column(found, "status") == ["no_fill", "off_dem", "invalid_input"]
    assert column(found, "name") == ["a", "b", "c"] and found[0]["depth_m"] is None


def test_the_section_runs_up_the_valley_on_the_old_ground(tmp_path):
    (section,) = rows(run("findfills", **dems(tmp_path, trough, level))["SECTIONS"])
    x, y, z = np.array([(v.x(), v.y(), v.z()) for v in section["geometry"].vertices()]).T
    assert abs(x).max() < 1.5 and y[0] < -90 and y[-1] > 90
    clear = abs(abs(y) - 80) > 3
    assert z[clear] == pytest.approx(trough(x, y)[clear], abs=0.05)


def test_a_fill_slides_on_the_old_ground_in_the_slice_methods(tmp_path):
    """A wedge of fill 10 m high with a 60° front lies on a 25° hillside of rock."""

    def before(x, y):
        return np.maximum(y, 0) * tan(25) + 0 * x

    def after(x, y):
        return np.maximum(before(x, y), np.minimum(y * tan(60), 10) * (abs(x) < 20))

    files = dems(tmp_path, before, after, 1, 60)
    sections = run("findfills", **files)["SECTIONS"]
    soil = {"COHESION": 0.01, "PHI": 30, "GAMMA": 18, "MIN_DEPTH": 4, "METHOD": 1}
    (found,) = output("limitequilibrium", INPUT=sections, DEM=files["AFTER"], **soil)
    model = json.loads(found["model"])
    ground, rock = np.array(model["ground"]), np.array(model["layers"][-1]["top"])
    toe = ground[ground[:, 1] < 0.2, 0].max()
    assert np.interp(toe + 15, *rock.T) == pytest.approx(15 * tan(25), abs=0.5)
    assert np.interp(toe + 15, *ground.T) == pytest.approx(10, abs=0.1)
    # No worse than the face's own angle, and no better than the whole wedge on its base.
    assert tan(30) / tan(60) < found["fs"] < tan(30) / tan(25)
