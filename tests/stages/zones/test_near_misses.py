"""A slope just short of a limit flags the homes that it would reach, and no others."""

import numpy as np
import pytest
from by_hand import Slope
from qgis.core import QgsProject, QgsRasterLayer

from gake.scripts.driving import sketch
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import bank, column, northward, output, point, rows, run, table


def flags(layer, *places):
    homes = memory_layer("Point", [point(*each) for each in places])
    return column(output("buildings", INPUT=homes, SECTIONS=layer), "close_call")


@pytest.mark.parametrize("seed", range(6))
def test_however_the_sections_are_drawn(seed, tmp_path):
    random = np.random.default_rng(seed)
    low = Slope(random.uniform(4.75, 4.9), random.uniform(35, 60))
    slope = low if seed % 3 == 0 else Slope(random.uniform(6, 22), random.uniform(29.2, 29.8))
    cell = 1 if slope is low else [1, 5][seed % 2]
    dem = write_dem(tmp_path / "dem.tif", bank(slope.height, slope.angle), cell)
    x = random.uniform(-40, 40, 8)
    reached = np.column_stack([x, random.uniform(-slope.yellow, slope.run + 10, 8)])
    clear = [(0, -slope.yellow - 8), (0, slope.run + 16), (60, -3)]
    for spacing, ends in ((40, (-60, 70)), (4, (70, -60)), (20, (-2, 8))):
        lines = northward(range(-40, 41, spacing), *ends)
        measured = run("assess", INPUT=lines, DEM=dem)["SECTIONS"]
        assert flags(measured, *reached, *clear) == [1] * 8 + [0] * 3, spacing


def test_a_slope_well_short_of_the_limits_flags_nothing(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 28))
    assert flags(run("assess", INPUT=northward([0, 20]), DEM=dem)["SECTIONS"], (9, -2)) == [0]


def test_a_borderline_site_from_screening_flags_all_of_its_yellow(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 29.5), half=70)
    found = run("screen", DEM=dem)["SECTIONS"]
    assert flags(found, (0, -2), (0, -22), (0, 28), (0, -30)) == [1, 1, 1, 0]


def test_a_surveyed_profile_needs_no_dem():
    run_m = Slope(12, 29.5).run
    profile = table(section=["a"] * 4, distance=[0, 30, 30 + run_m, 80], z=[0.0, 0, 12, 12])
    lines = line_layer([[(0, -30), (0, 50)]], section=["a"])
    measured = run("assess", INPUT=lines, PROFILES=profile)["SECTIONS"]
    assert flags(measured, (0, -20), (0, -29)) == [1, 0]


def test_a_house_in_yellow_is_flagged_only_if_it_would_be_in_red():
    marks = dict.fromkeys(("status", "codes"), ("ok", "ok", "borderline", "borderline"))
    tall, near = Slope(25, 45), Slope(9, 29.6)
    lines = [[(x, -40), (x, -40 - tall.run)] for x in (0, 18)]
    lines += [[(x, 0), (x, near.run)] for x in (0, 18)]
    figures = {"height_m": [25.0, 25, 9, 9], "angle_deg": [45, 45, 29.6, 29.6]}
    layer = line_layer(lines, site=list("SSNN"), **figures, **marks)
    assert flags(run("noticeforces", INPUT=layer)["OUTPUT"], (9, -2), (9, -15)) == [1, 0]


def test_the_dock_flags_the_same_house(dock, tmp_path):
    layer = QgsRasterLayer(write_dem(tmp_path / "gentle.tif", bank(12, 29.5)), "gentle")
    dock.dems.setLayer(QgsProject.instance().addMapLayer(layer))
    sketch(dock, "section", [(0, -10), (0, 30)])
    sketch(dock, "house", [(3, -20)])
    assert "ok:marginal" in dock.session.houses.picked().house.values("codes")[0]


def below_a_steep_slope(x, y):
    return bank(15, 29.5)(x, y) + bank(6, 45)(x, y - 56)


@pytest.mark.parametrize("ends", [(-30, 80), (80, -30)])
def test_a_steep_slope_on_the_same_line_hides_nothing(ends, tmp_path):
    dem, measured = write_dem(tmp_path / "two.tif", below_a_steep_slope), None
    for _ in range(2):
        lines = northward([-20, 0, 20], *ends) if measured is None else measured
        measured = run("assess", INPUT=lines, DEM=dem)["SECTIONS"]
        assert flags(measured, (9, -2), (-9, -28), (0, -36), (50, 9)) == [1, 1, 0, 0]


def test_steep_slopes_are_not_their_own_near_misses(tmp_path):
    dem = write_dem(tmp_path / "a.tif", lambda x, y: bank(8, 45)(x, y) + bank(9, 40)(x, y - 50))
    found = rows(run("assess", INPUT=northward([0, 20], -30, 80), DEM=dem)["SECTIONS"])
    assert len(found) == 4 and not any(column(found, "near_h"))


def test_the_dock_keeps_a_near_miss_beside_a_steep_slope(dock, tmp_path):
    layer = QgsRasterLayer(write_dem(tmp_path / "two.tif", below_a_steep_slope), "two")
    dock.dems.setLayer(QgsProject.instance().addMapLayer(layer))
    sketch(dock, "section", [(0, -10), (0, 80)])
    dock.session.recompute()
    sketch(dock, "house", [(3, -2)])
    assert "ok:marginal" in dock.session.houses.picked().house.values("codes")[0]
