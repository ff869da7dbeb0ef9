"""The face engine, through the algorithms that share it."""

import numpy as np
import pytest

from gake.benchmarks import outlines
from gake.scripts.terrain import line_layer, write_dem
from support import (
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
    assert found.steady >= 0.95 and found.covered >= 0.95 and found.crossing <= 0.05


@pytest.mark.parametrize("name", outlines.TOE_LINES)
def test_a_toe_line_only_says_which_face_is_meant(shared, name):
    assert outlines.along_toe_lines(name) >= 0.95


def test_the_cell_size_hardly_matters(shared):
    assert outlines.across_resolutions() >= 0.93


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
    before, after = (column(rows(each["SECTIONS"]), "height_m") for each in (first, again))
    assert after == pytest.approx(before, abs=0.02)
    assert iou(zone(first["ZONES"], "red"), zone(again["ZONES"], "red")) > 0.999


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


@pytest.mark.parametrize("bench_at", [60, 260])
def test_a_line_along_a_bench_means_the_whole_face(tmp_path, bench_at):
    """The debris crosses the bench, so the toe is far below the line."""
    ground = profile((-bench_at, 0), (0, bench_at), (5, bench_at), (25, bench_at + 20))
    result = along(tmp_path, ground, [(-40, 2), (40, 2)], cell=2, half=350)
    assert iou(zone(result["ZONES"], "yellow"), box(-40, -bench_at - 50, 40, 35)) > 0.97


@pytest.mark.parametrize("height, cell", [(5, 0.5), (5, 1), (12, 1), (12, 2)])
def test_a_bank_of_just_30_degrees_is_zoned(tmp_path, height, cell):
    toe = [heading(110) * 30, heading(290) * 30]
    yellow = zone(along(tmp_path, bank(height, 30, 20), toe, cell, 80)["ZONES"], "yellow")
    assert yellow.area() == pytest.approx(60 * (2 * height + height / tan(30) + 10), rel=0.05)
    screened = zone(run("screen", DEM=str(tmp_path / "dem.tif"))["ZONES"], "yellow")
    assert screened.contains(yellow.buffer(-0.5, 4))
