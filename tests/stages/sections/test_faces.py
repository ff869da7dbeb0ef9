"""The face engine, through the algorithms that share it."""

import numpy as np
import pytest
from osgeo import gdal

from gake.benchmarks import outlines
from gake.core.faces import tuning
from gake.scripts.terrain import line_layer, memory_layer, write_dem, write_raster
from support import (
    ANGLE,
    HEIGHT,
    RED,
    Log,
    bank,
    box,
    column,
    heading,
    hollow,
    iou,
    output,
    point,
    profile,
    rows,
    run,
    tan,
    zone,
)


def along(tmp_path, surface, toe, cell=1, half=150, **parameters):
    dem = write_dem(tmp_path / "dem.tif", surface, cell, half)
    sections = run("sectionsalongline", INPUT=line_layer([toe]), DEM=dem, **parameters)["OUTPUT"]
    return run("assess", INPUT=sections, DEM=dem, **parameters)


@pytest.mark.parametrize("name", ["Kawazu", "Nobeoka"])
def test_real_ground_gives_steady_and_complete_zones(shared, tmp_path, name):
    found = outlines.screened(name, tmp_path)
    # These guard against worse. The benchmark has the targets; docs/validation.md, those missed.
    assert found.steady >= 0.93 and found.covered >= 0.9
    assert found.crossing <= 0.08 and found.ragged <= 2


@pytest.mark.parametrize("name", outlines.TOE_LINES)
def test_a_rough_toe_line_hardly_shows_in_the_zones(shared, name):
    assert outlines.along_toe_lines(name) >= 0.9


def test_the_cell_size_matters_little(shared):
    assert outlines.across_resolutions() >= 0.87


@pytest.mark.parametrize(
    "cell, height_error, angle_error", [(0.5, 0.1, 1), (1, 0.3, 1), (2, 0.4, 1), (5, 1, 2)]
)
@pytest.mark.parametrize("seed", range(6))
def test_plane_banks_facing_any_way(tmp_path, cell, height_error, angle_error, seed):
    draws = np.random.default_rng(seed)
    angle, azimuth = [30.2, *draws.uniform(31, 68, 5)][seed], draws.uniform(0, 360)
    height = max(draws.uniform(6, 30), 4 * cell * tan(angle))
    toe = [heading(azimuth + turn) * 30 - heading(azimuth) * 6 for turn in (90, -90)]
    result = along(tmp_path, bank(height, angle, azimuth), toe, cell, 110)
    found = rows(result["SECTIONS"])
    assert column(found, "height_m") == pytest.approx([height] * len(found), abs=height_error)
    assert column(found, "angle_deg") == pytest.approx([angle] * len(found), abs=angle_error)
    depth = min(2 * height, 50) + height / tan(angle) + 10
    assert zone(result["ZONES"], "yellow").area() == pytest.approx(60 * depth, rel=0.04)


@pytest.mark.parametrize("bench, steps, height", [(4, 0, 16), (4, 1, 8), (30, 0, 8), (30, 2, 8)])
def test_a_line_means_the_lower_step_unless_the_steps_are_one(tmp_path, bench, steps, height):
    ground = profile((0, 0), (8, 8), (8 + bench, 8), (16 + bench, 16))
    result = along(tmp_path, ground, [(-40, -4), (40, -4)], STEPS=steps)
    lowest = [each for each in rows(result["SECTIONS"]) if each["toe_z"] < 1]
    assert column(lowest, "height_m") == pytest.approx([height] * len(lowest), abs=0.3)
    assert bench < 30 or len(lowest) == len(rows(result["SECTIONS"]))


def test_a_short_wide_place_in_a_bench_does_not_part_the_steps(tmp_path):
    """Profile by profile, the lower step alone would be measured there."""

    def ground(x, y):
        bench = np.where(abs(x) < 1.5, 14, 4)
        return np.clip(y, 0, 8) + np.clip(y - 8 - bench, 0, 8)

    result = along(tmp_path, ground, [(-40, -4), (40, -4)])
    assert zone(result["ZONES"], "yellow").contains(box(-39, -30, 39, 25))


def test_a_section_is_measured_afresh_on_other_ground(tmp_path):
    low, high = (write_dem(tmp_path / f"{h}.tif", bank(h, 45)) for h in (12, 14))
    sections = run("sectionsalongline", INPUT=line_layer([[(0, -3), (40, -3)]]), DEM=low)["OUTPUT"]
    found = output("measuresections", INPUT=sections, DEM=high)
    assert column(found, "height_m") == pytest.approx([14] * len(found), abs=0.1)


def test_screened_sections_measure_the_same_again(shared):
    dem = str(shared / "data" / "nobeoka" / "dem5m.tif")
    first = run("screen", DEM=dem, BORDERLINE=False)
    again = run("assess", INPUT=first["SECTIONS"], DEM=dem)
    before, after = (
        [row["height_m"] for row in rows(each["SECTIONS"]) if row["site"]]
        for each in (first, again)
    )
    assert after == pytest.approx(before, abs=0.02)
    # Ground that was left unjudged may add a little.
    red, red_again = (zone(each["ZONES"], "red") for each in (first, again))
    assert red.difference(red_again).area() < 0.001 * red.area() and iou(red, red_again) > 0.99


def test_a_gully_parts_two_sites_and_leaves_no_gap(tmp_path):
    def valley(x, y):
        return np.clip(np.maximum(abs(x) - 3 - 0.05 * y, -y) * 0.9, 0, 15)

    result = run("screen", DEM=write_dem(tmp_path / "dem.tif", valley), BORDERLINE=False)
    sides = {
        np.sign(each["geometry"].centroid().asPoint().x()): each["site"]
        for each in rows(result["SECTIONS"])
        if 50 < each["geometry"].centroid().asPoint().y() < 120
    }
    assert sides[1] != sides[-1]
    assert zone(result["ZONES"], "red").contains(box(-10, -8, 10, 60))


def test_a_low_step_within_reach_is_the_toe(tmp_path):
    ground = profile((-6, 0), (-5, 1.3), (0, 1.3), (14, 21.3))
    result = along(tmp_path, ground, [(-40, -8), (40, -8)], cell=0.5, half=70)
    assert zone(result["ZONES"], "red").contains(point(0, -13))


def test_drawn_sections_that_cross_stay_and_are_flagged(bank_dem):
    lines = [[(0, -5), (6, 17)], [(6, -5), (0, 17)], [(30, -5), (30, 17)]]
    found = output("measuresections", INPUT=line_layer(lines), DEM=bank_dem)
    assert ["ok:crossing" in (each["codes"] or "") for each in found] == [True, True, False]
    assert found[0]["geometry"].distance(point(3, 6)) < 0.001


@pytest.mark.parametrize("radius, cell", [(0, 1), (0, 5), (4, 0.5), (10, 1), (10, 5)])
def test_a_pit_with_little_or_no_floor_is_zoned(tmp_path, radius, cell):
    dem = write_dem(tmp_path / "dem.tif", hollow(30, 45, radius), cell, 80)
    red = zone(run("screen", DEM=dem, BORDERLINE=False)["ZONES"], "red")
    assert iou(red, point(0, 0).buffer(radius + 25, 30)) > 0.93


@pytest.mark.parametrize("bench_at", [20, 260])
def test_a_line_gives_the_slope_that_rises_from_it_and_notes_the_one_beneath(tmp_path, bench_at):
    ground = profile((-bench_at, 0), (0, bench_at), (8, bench_at), (28, bench_at + 20))
    result = along(tmp_path, ground, [(-40, 5), (40, 5)], cell=2, half=350)
    assert iou(zone(result["ZONES"], "yellow"), box(-40, -32, 40, 38)) > 0.97
    assert all("beneath" in codes for codes in column(rows(result["SECTIONS"]), "codes"))


@pytest.mark.parametrize("legs", [[(5, 63), (25, 35)], [(3, 80), (20, 36)], [(10, 34), (15, 60)]])
@pytest.mark.parametrize("azimuth", [0, 35])
def test_the_toe_is_the_foot_of_a_cut_or_a_wall(tmp_path, legs, azimuth):
    corners = np.cumsum([(0, 0), *((height / tan(angle), height) for height, angle in legs)], 0)
    east, north = heading(azimuth)
    toe = [heading(azimuth + turn) * 30 - heading(azimuth) * 5 for turn in (90, -90)]
    result = along(tmp_path, lambda x, y: np.interp(x * east + y * north, *corners.T), toe, 1, 70)
    screened = run("screen", DEM=str(tmp_path / "dem.tif"), BORDERLINE=False)
    for row in rows(result["SECTIONS"]) + rows(screened["SECTIONS"]):
        if row["status"] != "truncated":
            assert abs(heading(azimuth) @ tuple(row["geometry"].asPolyline()[0])) < 1


def test_an_exact_line_is_the_toe_with_all_its_corners(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 50))
    toe = line_layer([[(-30, -2), (-10, -3), (4, 1), (30, 0)]])
    placed = run("sectionsalongline", INPUT=toe, DEM=dem, EXACT=True)["OUTPUT"]
    found = output("measuresections", INPUT=placed, DEM=dem)
    x, y = np.array([tuple(row["geometry"].asPolyline()[0]) for row in found]).T
    assert y == pytest.approx(np.interp(x, [-30, -10, 4, 30], [-2, -3, 1, 0]), abs=0.01)
    assert np.interp([-10, 4], x, y) == pytest.approx([-3, 1], abs=0.25)
    assert column(found, "height_m") == pytest.approx(12 - np.maximum(y, 0) * tan(50), abs=0.3)
    assert set(column(found, "toe_from")) == {"line"}


@pytest.mark.parametrize("northing", [5, 10, 18, 20])
def test_a_line_some_way_up_a_slope_means_its_foot(tmp_path, northing):
    result = along(tmp_path, bank(20, 45), [(-20, northing), (20, northing)], half=70)
    heights = column(rows(result["SECTIONS"]), "height_m")
    assert heights == pytest.approx([20] * len(heights), abs=0.2)


def test_an_exact_line_far_out_in_the_yard_says_what_it_leaves_out(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(20, 45), half=70)
    toe = line_layer([[(-20, -25), (20, -25)]])
    placed = run("sectionsalongline", INPUT=toe, DEM=dem, EXACT=True)["OUTPUT"]
    for row in rows(run("assess", INPUT=placed, DEM=dem)["SECTIONS"]):
        assert row["status"] == "not_steep" and "ok:left_out" in row["codes"]


@pytest.mark.parametrize("northing, is_told", [(-40, True), (-70, False)])
def test_a_slope_too_far_off_to_be_meant_is_told_of(tmp_path, northing, is_told):
    for row in rows(along(tmp_path, bank(20, 45), [(-20, northing), (20, northing)])["SECTIONS"]):
        assert row["status"] == "not_steep" and ("ok:left_out" in (row["codes"] or "")) == is_told


def test_a_site_ends_where_its_height_falls_under_five_metres(tmp_path):
    def dipping(x, y):
        return np.clip(y, 0, np.interp(abs(x), [12, 18], [4.5, 7]))

    yellow = zone(
        run("screen", DEM=write_dem(tmp_path / "d.tif", dipping, 1, 80))["ZONES"], "yellow"
    )
    for side in (1, -1):
        assert yellow.contains(point(side * 14, -2)) and not yellow.contains(point(side * 12, -2))


@pytest.mark.parametrize("cell, height", [(6.25, 40), (10, 40), (12.5, 40), (30, 150)])
def test_a_high_bank_is_found_whole_on_coarse_cells(tmp_path, cell, height):
    dem = write_dem(tmp_path / "dem.tif", bank(height, 45, 20), cell, 15 * cell)
    red = zone(run("screen", DEM=dem, BORDERLINE=False)["ZONES"], "red")
    for along_toe in np.linspace(-9, 9, 13) * cell:
        assert red.contains(point(*(heading(110) * along_toe + heading(20) * height / 4)))


def test_a_plain_bank_has_a_section_every_15_to_20_m(tmp_path):
    result = along(tmp_path, bank(12, 45), [(-90, -4), (90, -4)])
    assert 10 <= len(rows(result["SECTIONS"])) <= 13


def test_placed_sections_join_steps_as_far_as_the_debris_runs(tmp_path):
    """With hsm = 2 m and φ = 25°, the debris of 50 m at 55° crosses a bench of 22 m."""
    ground = profile((0, 0), (10.5, 15), (32.5, 15), (67.5, 65))
    dem = write_dem(tmp_path / "dem.tif", ground, half=100)
    found = rows(run("screen", DEM=dem, BORDERLINE=False, HSM=2, PHI=25)["SECTIONS"])
    assert column(found, "height_m") == pytest.approx([65] * len(found), abs=0.5)


@pytest.mark.parametrize("floor, side", [(25, 45), (15, 50), (28, 42)])
def test_the_steep_sides_of_a_gully_are_red(tmp_path, floor, side):
    across = np.sqrt(tan(side) ** 2 - tan(floor) ** 2)
    dem = write_dem(
        tmp_path / "dem.tif", lambda x, y: tan(floor) * x + np.minimum(across * abs(y), 12), half=80
    )
    red = zone(run("screen", DEM=dem, BORDERLINE=False)["ZONES"], "red")
    assert red.contains(box(-50, -5 / across, 50, 5 / across))


def test_a_steep_ridge_has_no_strip_without_red(tmp_path):
    """Sections from either flank top out on the ridge, which itself climbs at 36°."""

    def spur(x, y):
        return np.clip(tan(36) * (y + 60) - 0.7 * np.sqrt(x**2 + 25), 0, 70)

    red = zone(run("screen", DEM=write_dem(tmp_path / "dem.tif", spur))["ZONES"], "red")
    assert box(-8, -50, 8, 25).difference(red).area() < 60


def test_steep_ground_that_gets_no_zone_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(tuning, "SHORTEST", 1000)
    monkeypatch.setattr(tuning, "FILLING_ROUNDS", 0)
    monkeypatch.setattr(tuning, "LONE_ROUNDS", 0)
    dem = write_dem(tmp_path / "dem.tif", bank(20, 45), half=40)
    result = run("screen", log := Log(), DEM=dem, BORDERLINE=False)
    assert set(column(rows(result["SECTIONS"]), "status")) == {"unjudged"}
    assert "left without a zone" in log and "Steep slopes: 0 sites" in log


def test_a_plot_between_two_sections_is_of_interest(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(13, 39), half=60)
    for x in range(-12, 12, 6):
        plot = box(x, -7, x + 3, -1)
        zones = run("screen", DEM=dem, AREA=memory_layer("Polygon", [plot]))["ZONES"]
        assert zone(zones, "red").contains(plot)


@pytest.mark.parametrize("height, cell", [(5, 0.5), (5, 1), (12, 1), (12, 2)])
def test_a_bank_of_just_30_degrees_is_zoned(tmp_path, height, cell):
    toe = [heading(110) * 30, heading(290) * 30]
    yellow = zone(along(tmp_path, bank(height, 30, 20), toe, cell, 80)["ZONES"], "yellow")
    assert yellow.area() == pytest.approx(60 * (2 * height + height / tan(30) + 10), rel=0.05)
    screened = zone(run("screen", DEM=str(tmp_path / "dem.tif"))["ZONES"], "yellow")
    assert screened.contains(yellow.buffer(-0.5, 4))


@pytest.mark.parametrize("strip, is_closed", [(3, True), (6, False)])
def test_a_slit_between_two_reds_is_closed(tmp_path, strip, is_closed):
    """Two banks face each other, and their reds stop `strip` apart."""
    half = RED + strip / 2
    dem = write_dem(tmp_path / "dem.tif", lambda x, y: bank(HEIGHT, ANGLE)(x, abs(y) - half), 1, 60)
    assert zone(run("screen", DEM=dem)["ZONES"], "red").contains(box(-50, -1, 50, 1)) == is_closed
    road = memory_layer("Polygon", [box(-60, -1, 0, 1)])
    red = zone(run("screen", DEM=dem, EXCLUDE=road)["ZONES"], "red")
    assert not red.contains(point(-20, 0)) and red.contains(point(20, 0)) == is_closed


@pytest.mark.parametrize("turns", [0, 1])
def test_a_mountain_seen_another_way_leaves_no_steep_ground_unjudged(shared, tmp_path, turns):
    source = gdal.Open(str(shared / "data" / "nobeoka" / "dem5m.tif"))
    z = np.rot90(source.ReadAsArray().T, turns).astype(float)
    dem = write_raster(tmp_path / "dem.tif", z, (0, 5, 0, 5 * len(z), 0, -5))
    found = rows(run("screen", DEM=dem, BORDERLINE=False)["SECTIONS"])
    assert len(found) > 200 and "unjudged" not in column(found, "status")
    # A section that was cut short gives another H when its bare line is measured.
    assert np.mean([row["toe_from"] == row["crest_from"] == "dem" for row in found]) >= 0.7


def test_a_mountain_keeps_its_red_where_sections_that_converge_are_left_out(tmp_path):
    def mountain(x, y):
        lobes = 1 + 0.15 * np.cos(3 * np.arctan2(y, x))
        return np.clip(170 - np.hypot(x, y) / lobes, 0, None) * tan(38)

    dem = write_dem(tmp_path / "dem.tif", mountain, 5, 280)
    found = run("screen", DEM=dem, BORDERLINE=False)
    sections, red = rows(found["SECTIONS"]), zone(found["ZONES"], "red")
    assert "unjudged" not in column(sections, "status")
    # Red reaches well over 5 m from the toe of such a slope, and covers it up to near the top.
    for bearing in np.radians(range(0, 360, 3)):
        toe = 170 * (1 + 0.15 * np.cos(3 * bearing))
        for distance in (toe + 5, toe / 2, 30):
            assert red.contains(point(distance * np.cos(bearing), distance * np.sin(bearing)))


def test_a_short_bench_leaves_no_wedge_of_the_slope_above_it_without_a_zone(tmp_path):
    def benched(x, y):
        bench = np.where(abs(x) < 9, 16, 2)
        return np.clip(y, 0, 8) + np.clip(1.2 * (y - 8 - bench), 0, 30)

    red = zone(along(tmp_path, benched, [(-50, -3), (50, -3)], half=90)["ZONES"], "red")
    assert red.contains(box(-8, 10, 8, 28))
