"""Slopes 20 m high at 45°, with their toes on the x axis. A collapse there is 21 m wide."""

import openpyxl
import pytest
from by_hand import Slope, sections
from qgis.core import QgsProcessingException

from gake.gis.fields.sections import RED_TOP
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import (
    box,
    check_zones,
    column,
    northward,
    point,
    profile,
    reprojected,
    rows,
    run,
    zone,
)

SLOPE = Slope(20, 45)
ALONG = range(0, 101, 20)


def site(eastings=ALONG):
    return sections(*[("A", x, SLOPE) for x in eastings])


def works(*boxes, **columns):
    return memory_layer("Polygon", [box(*each) for each in boxes], **columns)


def zones(*boxes, eastings=ALONG, **columns):
    found = run("zones", INPUT=site(eastings), WORKS=works(*boxes, **columns))["OUTPUT"]
    assert zone(found, "yellow").area() == pytest.approx(
        max(eastings[-1], 21) * (40 + 20 + 10), abs=0.5
    )
    return found


def across(found, x, name="red"):
    """The lower and the upper edge."""
    cut = zone(found, name).intersection(box(x - 0.01, -99, x + 0.01, 99))
    return [] if cut.isEmpty() else [cut.boundingBox().yMinimum(), cut.boundingBox().yMaximum()]


def red(left, top):
    """Red starts 5 m below where the fall does."""
    return pytest.approx([-Slope(top + 5, 45).leaving(left).red, top], abs=0.03)


@pytest.mark.parametrize(
    ("spans", "left", "top"),
    [
        ([(-1, 12)], 8, 15),
        ([(8, 25)], 8, 3),
        ([(4, 16)], 8, 15),
        ([(0, 9), (9, 15)], 5, 15),
        ([(-1, 6), (13, 25)], 7, 8),
    ],
)
def test_red_comes_from_all_the_height_that_is_left(spans, left, top):
    found = zones(*[(0, low, 100, high) for low, high in spans])
    check_zones(found)
    assert [across(found, x) for x in (1, 50, 99)] == [red(left, top)] * 3


@pytest.mark.parametrize("eastings", [ALONG, [0]])
def test_red_ends_where_under_5_m_is_left(eastings):
    assert column(rows(zones((-20, 0, 120, 15.2), eastings=eastings)), "zone") == ["yellow"]


@pytest.mark.parametrize("eastings", [ALONG, [0, 100]])
def test_red_stays_for_half_a_collapse_from_the_ends_of_works(eastings):
    found = zones((25, -1, 75, 21), eastings=eastings)
    assert [across(found, x) for x in (5, 35.4, 64.6, 95)] == [red(20, 15)] * 4
    assert [across(found, x) for x in (37, 50, 63)] == [[]] * 3


def test_the_deposit_is_that_of_the_height_left_however_far_it_falls():
    # So thin a flow stops early, and the deposit sets red.
    slope = SLOPE.but(hsm_m=0.25)
    thin = sections(*[("A", x, slope) for x in ALONG])
    found = run("zones", INPUT=thin, WORKS=works((0, -1, 100, 8)))["OUTPUT"]
    left = slope.leaving(12)
    assert left.moving < left.deposit < slope.deposit - 0.5
    assert across(found, 50) == pytest.approx([-left.deposit, 15], abs=0.03)


def test_no_force_is_listed_for_red_that_works_do_not_leave(tmp_path):
    # The highest section, at 100, is held whole. From 0 to 20, 6 m are free.
    given = sections(*[("A", x, SLOPE.but(height=20 + 5 * (x == 100))) for x in ALONG])
    held = works((-1, 6, 40, 30), (40, -1, 101, 30))
    found = run("zones", INPUT=given, WORKS=held, INTERVALS="TEMPORARY_OUTPUT")
    assert SLOPE.fsm() > 100 > Slope(6, 45).fsm()
    intervals = rows(found["INTERVALS"])
    assert column(intervals, "fsm_rest") == [100, 100, 100, None, None]
    assert column(intervals, "fsm_hi") == [None] * 5
    assert [e["fsm_max"] for e in rows(found["OUTPUT"]) if e["zone"] == "red"] == [100]

    path = str(tmp_path / "a.xlsx")
    run("report", SECTIONS=given, ZONES=None, WORKS=held, XLSX=path, PDF=None)
    for data_only in (True, False):
        book = openpyxl.load_workbook(path, data_only=data_only)
        forces = [row[5] for row in book["Red zone forces per interval"].values][1:]
        assert [each is None for each in forces] == [False] * 3 + [True] * 2
        header, *listed = book["Sections"].values
        tops = [row[header.index(RED_TOP.alias)] for row in listed]
        assert [each is None for each in tops] == [False] * 3 + [True] * 3
        assert not data_only or tops[0] == pytest.approx(19)


def test_works_narrower_than_a_collapse_change_nothing():
    found = zones((30, -1, 50, 21))
    assert zone(found, "red").area() == pytest.approx(100 * (15 + SLOPE.red), abs=0.5)


def test_planned_works_give_a_second_red():
    found = zones((0, 0, 100, 6), (0, 6, 100, 12), planned=[0, 1])
    assert [across(found, 50, name) for name in ("red", "red_planned")] == [red(14, 15), red(8, 15)]
    with pytest.raises(QgsProcessingException, match="planned must be"):
        zones((0, 0, 100, 6), planned=["soon"])


def test_a_cliff_above_the_works_keeps_its_height_and_sections_carry_them(tmp_path):
    # The upper 10 m take only 4 m of the 19 m in plan.
    dem = write_dem(tmp_path / "a.tif", profile((0, 0), (15, 10), (19, 20)), 0.5, half=60)
    lines, held = northward([-20, 0, 20], 0, 19), works((-30, -1, 30, 15))
    result = run("assess", INPUT=lines, DEM=dem, WORKS=reprojected(held, "EPSG:4326"), MODE=1)
    assert column(rows(result["SECTIONS"]), "left_h") == pytest.approx([10] * 3, abs=0.4)
    first = rows(result["SECTIONS"])[0]
    reach = Slope(first["height_m"], first["angle_deg"]).leaving(first["left_h"]).red
    again = run("zones", INPUT=result["SECTIONS"])["OUTPUT"]
    assert [across(e, 5)[0] for e in (result["ZONES"], again)] == pytest.approx(
        [-reach] * 2, abs=0.03
    )
    homes = memory_layer("Point", [point(5, 0.1 - reach), point(5, -0.1 - reach)])
    assessed = rows(run("buildings", INPUT=homes, SECTIONS=result["SECTIONS"])["OUTPUT"])
    assert column(assessed, "zone") == ["red", "yellow"]
    assert "held_by_works" in assessed[1]["codes"] and "without_ground" not in assessed[1]["codes"]
    assert "without_ground" in rows(zones((0, 0, 100, 6)))[0]["codes"]


@pytest.mark.parametrize("is_planned", [False, True])
def test_a_checked_wall_ends_the_records_red_unless_it_is_planned(is_planned):
    wall = {"WALL": line_layer([[(-20, -4), (120, -4)]]), "ONE_SIZE": True, "PLANNED": is_planned}
    walled = run("catchwall", INPUT=site(), SECTIONS="TEMPORARY_OUTPUT", **wall)["SECTIONS"]
    found, short = run("zones", INPUT=walled)["OUTPUT"], pytest.approx([-4, 15], abs=0.03)
    expected = [red(20, 15), short] if is_planned else [short, []]
    assert [across(found, 50, name) for name in ("red", "red_planned")] == expected


@pytest.mark.parametrize(
    ("span", "warns"), [((-1, 12), True), ((4, 9), True), ((8, 25), False), ((-1, 16), False)]
)
def test_free_slope_above_works_is_warned_of_in_zones_and_houses(span, warns):
    held = (0, span[0], 100, span[1])
    homes = memory_layer("Point", [point(50, -20)])
    found = rows(run("buildings", INPUT=homes, SECTIONS=site(), WORKS=works(held))["OUTPUT"])
    assert {"free_slope" in each["codes"] for each in found + rows(zones(held))} == {warns}
    for each in rows(zones(held, planned=[1])):
        assert ("free_slope" in (each["codes"] or "")) == (warns and each["zone"] == "red_planned")


def test_a_cliff_below_works_is_warned_of(tmp_path):
    dem = write_dem(tmp_path / "a.tif", profile((0, 0), (4, 10), (19, 20)), 0.5, half=60)
    lines, held = northward([-20, 0, 20], 0, 19), works((-30, 4, 30, 20))
    found = rows(run("assess", INPUT=lines, DEM=dem, WORKS=held, MODE=1)["ZONES"])
    assert all("free_slope" in each["codes"] for each in found)
