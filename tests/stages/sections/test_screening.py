"""The face engine, judged only by what the algorithms make of ground with a known answer."""

import numpy as np
import pytest
from by_hand import Slope
from scipy.ndimage import gaussian_filter

from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import Log, bank, box, column, iou, northward, point, profile, rows, run, tan, zone

SLOPE = Slope(13, 39)


def rough(surface, seed, deviation=0.08):
    def ground(x, y):
        bumps = gaussian_filter(np.random.default_rng(seed).standard_normal(x.shape), 1.2)
        return surface(x, y) + bumps * deviation / bumps.std()

    return ground


def found_by(way, dem, log=None, **given):
    """The sections and zones of the slopes north of northing 0, between eastings ±40."""
    if way == "screen":
        return run("screen", log, DEM=dem, **given)
    lines = northward(range(-40, 41, 20), -15, 55)
    if way == "toe line":
        toe = line_layer([[(-40, -3), (0, 2), (40, -2)]])
        lines = run("sectionsalongline", INPUT=toe, DEM=dem, **given)["OUTPUT"]
    return run("assess", log, INPUT=lines, DEM=dem, **given)


def in_the_middle(result):
    found = [r for r in rows(result["SECTIONS"]) if abs(r["geometry"].asPolyline()[0].x()) < 42]
    assert found
    return found


WAYS = pytest.mark.parametrize("way", ["screen", "toe line", "drawn"])


@WAYS
@pytest.mark.parametrize("cell, seed", [(1, 1), (0.5, 2), (2, 3)])
def test_a_rough_bank_has_its_figures_and_zones(tmp_path, way, cell, seed):
    dem = write_dem(tmp_path / "bank.tif", rough(bank(13, 39), seed), cell, half=70)
    result = found_by(way, dem)
    for row in in_the_middle(result):
        toe, crest = row["geometry"].asPolyline()
        assert (toe.y(), crest.y()) == pytest.approx((0, SLOPE.run), abs=max(cell, 1))
        levels = row["toe_z"], row["crest_z"], row["height_m"]
        assert levels == pytest.approx((50, 63, 13), abs=0.6)
        assert row["angle_deg"] == pytest.approx(39, abs=2)
        assert (row["status"], row["steps"], row["cell_m"]) == ("ok", 1, cell)
        assert row["dem_name"] == "bank.tif"
    for name, below, above in (
        ("yellow", 26, SLOPE.run + 10),
        ("red", SLOPE.red, Slope(8, 39).run),
    ):
        middle = zone(result["ZONES"], name).intersection(box(-30, -70, 30, 70))
        assert iou(middle, box(-30, -below, 30, above)) > 0.94


@WAYS
@pytest.mark.parametrize("known", [(-99, 9), (4, 99)], ids=["crest", "toe"])
def test_a_slope_cut_by_nodata_is_never_called_whole(tmp_path, way, known):
    def ground(x, y):
        return np.where((y > known[0]) & (y < known[1]), bank(13, 45)(x, y), np.nan)

    result = found_by(way, write_dem(tmp_path / "cut.tif", ground, half=60))
    slopes = [row for row in in_the_middle(result) if row["height_m"] is not None]
    assert set(column(slopes, "status")) == {"truncated"}
    assert column(slopes, "height_m") == pytest.approx([8] * len(slopes), abs=1.5)
    assert set(column(rows(result["ZONES"]), "status")) == {"truncated"}
    home = memory_layer("Point", [point(3, 1)])
    (row,) = rows(run("buildings", INPUT=home, SECTIONS=result["SECTIONS"])["OUTPUT"])
    assert (row["zone"], row["status"]) == ("red", "truncated")


@WAYS
@pytest.mark.parametrize("rule, is_joined", [(0, True), (1, False), (2, True)])
def test_the_rule_for_steps_reaches_every_way(tmp_path, way, rule, is_joined):
    ground = profile((0, 0), (5, 7), (10, 7), (18, 18))
    dem = write_dem(tmp_path / "steps.tif", ground, half=60)
    for row in in_the_middle(found_by(way, dem, STEPS=rule)):
        lower = row["toe_z"] < 3
        assert row["height_m"] == pytest.approx(18 if is_joined else 7 if lower else 11, abs=0.4)
        assert (row["steps"], row["step_rule"]) == (1 + is_joined, rule)
        assert ("ok:joined" in (row["codes"] or "")) == is_joined


@pytest.mark.parametrize("algorithm", ["screen", "sectionsalongline"])
@pytest.mark.parametrize("spacing", [7, 20])
def test_sections_stand_no_farther_apart_than_asked(tmp_path, algorithm, spacing):
    dem = write_dem(tmp_path / "bank.tif", bank(13, 39), half=60)
    toe = {} if algorithm == "screen" else {"INPUT": line_layer([[(-45, 0), (45, 0)]])}
    found = rows(run(algorithm, DEM=dem, SPACING=spacing, **toe)["OUTPUT" if toe else "SECTIONS"])
    steps = np.diff([row["geometry"].asPolyline()[0].x() for row in found])
    assert spacing / 3 < np.abs(steps).max() <= spacing + 0.5
    assert (steps > 0).all() or (steps < 0).all()
    assert column(found, "section") == list(range(1, len(found) + 1))


def test_a_site_is_named_after_its_highest_place_and_the_run_counts_it(tmp_path):
    """The origin is at 36° N, 139° 50′ E, and 0.0001° is about 10 m."""

    def ground(x, y):
        return np.clip((y - 22) * tan(42), 0, np.clip(16 - np.abs(x - 33) / 4, 0, None))

    log = Log()
    result = run("screen", log, DEM=write_dem(tmp_path / "d.tif", ground, half=110), BORDERLINE=0)
    (name,) = set(column(rows(result["SECTIONS"]), "site"))
    latitude, longitude = map(float, name.removesuffix("E").split("N"))
    assert (latitude, longitude) == pytest.approx((36.0002, 139.8337), abs=1.1e-4)
    assert "Steep slopes: 1 sites, of which 0 run off the DEM" in log
    red = zone(result["ZONES"], "red").boundingBox()
    assert (red.xMinimum(), red.xMaximum()) == pytest.approx((33 - 44, 33 + 44), abs=3)


def test_the_tile_size_changes_nothing_on_rough_ground(tmp_path):
    dem = write_dem(tmp_path / "d.tif", rough(bank(13, 39, azimuth=25), 4, 0.2), 0.5, half=50)
    small, large = (run("screen", DEM=dem, TILE_SIZE=size)["ZONES"] for size in (17, 1024))
    assert iou(zone(small, "red"), zone(large, "red")) > 0.999


def test_screened_sections_measure_the_same_again_on_rough_ground(tmp_path):
    dem = write_dem(tmp_path / "d.tif", rough(bank(13, 39, azimuth=25), 5, 0.2), half=70)
    first = run("screen", DEM=dem, BORDERLINE=False)["SECTIONS"]
    again = rows(run("measuresections", INPUT=first, DEM=dem)["OUTPUT"])
    for name in ("height_m", "angle_deg"):
        assert column(again, name) == pytest.approx(column(rows(first), name), abs=0.1)


def test_screening_leaves_out_excluded_land_and_lists_its_intervals(tmp_path):
    dem = write_dem(tmp_path / "bank.tif", bank(13, 39), half=60)
    river = memory_layer("Polygon", [box(-99, -99, 99, -4)])
    result = run("screen", DEM=dem, EXCLUDE=river, INTERVALS="TEMPORARY_OUTPUT")
    assert zone(result["ZONES"], "yellow").boundingBox().yMinimum() == pytest.approx(-4, abs=0.01)
    forces = column(rows(result["INTERVALS"]), "fsm_hi")
    assert forces and forces == pytest.approx([SLOPE.fsm()] * len(forces), rel=0.02)


@pytest.mark.parametrize("near, is_kept", [(10, False), (30, True)])
def test_how_near_a_building_must_be(tmp_path, near, is_kept):
    dem = write_dem(tmp_path / "bank.tif", bank(13, 39), half=60)
    result = run("screen", DEM=dem, BUILDINGS=memory_layer("Point", [point(0, -46)]), NEAR=near)
    assert bool(rows(result["SECTIONS"])) == is_kept


def test_the_zones_cover_all_of_a_chosen_area_and_end_soon_after_it(tmp_path):
    dem, area = write_dem(tmp_path / "bank.tif", bank(13, 39), half=90), box(-17, -6, 19, -1)
    red = zone(run("screen", DEM=dem, AREA=memory_layer("Polygon", [area]))["ZONES"], "red")
    assert red.contains(area) and red.boundingBox().width() <= 36 + 2 * 20


@WAYS
def test_heights_in_centimetres_are_never_ok(tmp_path, way):
    dem = write_dem(tmp_path / "cm.tif", lambda x, y: 100 * bank(3, 20)(x, y), half=60)
    assert set(column(in_the_middle(found_by(way, dem)), "status")) == {"implausible"}
