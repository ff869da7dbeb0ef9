"""What a wall's line protects. The bank's toe is the x axis, and red lies south of it."""

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from gake.gis.fields import DECLARED
from gake.gis.tables.table import Table
from gake.scripts.terrain import line_layer, memory_layer
from gake.stages.walls.effect import with_current_effect
from support import (
    box,
    column,
    heading,
    northward,
    pdf_text,
    point,
    printed_fsm,
    reprojected,
    rows,
    run,
    zone,
)

RED = next(x for x in np.arange(0, 24, 0.001) if printed_fsm(x, 12, 45) < 35.3 / 4.6)
WHOLE = [(-70, -3), (70, -3)]


@pytest.fixture
def sections(bank_dem):
    return run("assess", INPUT=northward(range(-60, 61, 20)), DEM=bank_dem)["SECTIONS"]


def walled(sections, *lines, **more):
    return run("catchwall", INPUT=sections, WALL=line_layer(list(lines)), **more)


def reach(result, x, **more):
    """How far red goes below the toe there."""
    red = zone(run("zones", INPUT=result["SECTIONS"], **more)["OUTPUT"], "red")
    return -red.intersection(box(x - 0.001, -30, x + 0.001, 0)).boundingBox().yMinimum()


@pytest.mark.parametrize(
    "lines",
    [
        [[(-70, -3), (2, -3)], [(18, -3), (70, -3)]],
        [[(-70, -3), (9.8, -3)], [(10.2, -3), (70, -3)]],
        [[(-70, -3), (12, -3)], [(8, -5), (19, -5), (19, -3), (70, -3)]],
        [[(-70, -3), (5, -3), (10, 2), (15, -3), (70, -3)]],
    ],
    ids=["a gateway", "a slit", "two walls that overlap", "onto the slope"],
)
def test_red_stays_behind_an_opening_and_nowhere_else(sections, lines):
    result = walled(sections, *lines)
    found = [reach(result, x) for x in (-30, 4, 10, 16, 50)]
    assert found == pytest.approx([3, RED, RED, RED, 3], abs=0.05)
    assert ["opening" in (note or "") for note in column(rows(result["SECTIONS"]), "note")] == [
        x in (0, 20) for x in range(-60, 61, 20)
    ]


def test_lines_that_meet_are_one_wall_in_any_crs(sections):
    lines = reprojected(line_layer([[(-70, -3), (10, -3)], [(70, -3), (10.03, -3)]]), "EPSG:6668")
    assert reach(run("catchwall", INPUT=sections, WALL=lines), 10) == pytest.approx(3, abs=0.01)


def test_red_goes_out_to_a_dog_leg(sections):
    result = walled(sections, [(-70, -3), (5, -3), (5, -6), (15, -6), (15, -3), (70, -3)])
    assert [reach(result, x) for x in (-30, 10)] == pytest.approx([3, 6], abs=0.01)


def test_a_wall_is_checked_where_it_comes_nearest(sections):
    result = walled(sections, [(-70, -3), (5, -3), (10, -0.2), (15, -3), (70, -3)], WALL_HEIGHT=3)
    cases = rows(result["OUTPUT"])[::4]
    assert column(cases, "wall_x") == pytest.approx([3, 3, 3, 0.2, 0.2, 3, 3], abs=0.01)
    assert column(cases, "ok_pocket") == [1, 1, 1, 0, 0, 1, 1]
    assert reach(result, 10) == pytest.approx(RED, abs=0.05)


def test_a_straight_wall_may_cross_the_sections_at_a_slant(sections):
    cases = rows(walled(sections, [(-70, -2.5), (70, -9.5)])["OUTPUT"])[::4]
    assert column(cases, "wall_x") == pytest.approx(np.arange(3, 10), abs=0.01)
    assert set(column(cases, "wall_out")) == {0}


def test_a_polygon_of_a_wall_round_a_hill_is_nearest_between_its_corners():
    """Sections 45° apart on a toe of radius 30 m, and the wall's corners 4 m beyond them."""
    rays = [heading(45 * number) for number in range(9)]
    slopes = line_layer(
        [[30 * ray, 18 * ray] for ray in rays[:8]], height_m=[12.0] * 8, angle_deg=[45.0] * 8
    )
    cases = rows(walled(slopes, [34 * ray for ray in rays])["OUTPUT"])
    assert column(cases, "wall_x") == pytest.approx([4 * np.cos(np.pi / 8)] * 32, abs=0.01)
    assert column(cases, "wall_m") == pytest.approx([4] * 32, abs=0.01)


@pytest.mark.parametrize("half, expected", [(2, RED), (9, 3)], ids=["short", "wide"])
def test_a_lone_section_needs_a_wall_as_wide_as_its_collapse(bank_dem, half, expected):
    lone = run("assess", INPUT=northward([0]), DEM=bank_dem)["SECTIONS"]
    assert reach(walled(lone, [(-half, -3), (half, -3)]), 6) == pytest.approx(expected, abs=0.05)


def test_sections_that_are_joined_later_say_nothing_of_the_wall_between(bank_dem):
    apart = run("assess", INPUT=northward([-70, -60, 60, 70]), DEM=bank_dem)["SECTIONS"]
    apart = run("native:deletecolumn", INPUT=apart, COLUMN=["site", "section"])["OUTPUT"]
    result = walled(apart, [(-80, -3), (-50, -3)], [(50, -3), (80, -3)])
    assert reach(result, 65) == pytest.approx(3, abs=0.01)
    assert reach(result, 0, MAX_GAP=200) == pytest.approx(RED, abs=0.05)


def test_a_wall_above_the_toe_is_named(sections):
    row = rows(walled(sections, [(-70, 2), (70, 2)])["OUTPUT"])[0]
    assert row["status"] == "no_wall" and "above the toe" in row["note"]


@pytest.mark.parametrize(
    "given, words",
    [({"HSM": 0.5}, "other constants"), ({"FILL_SLOPE": 10, "THETA_D": 0}, "may be greater")],
)
def test_a_doubt_about_the_wall_reaches_the_zone_that_it_shortens(sections, given, words):
    doubted = walled(sections, WHOLE, **given)["SECTIONS"]
    zones = run("zones", INPUT=doubted)["OUTPUT"]
    assert all(words in row["note"] for row in rows(zones) if row["zone"] == "red")
    again = walled(doubted, WHOLE, FRICTION=0.7, BEARING=800)["SECTIONS"]
    assert not any(column(rows(again), "note"))


def test_a_building_in_the_walls_way_is_named(sections):
    homes = memory_layer(
        "Polygon", [box(0, -9, 5, -5.5), box(20, -9, 25, -6)]
    )  # the base ends at 5.8
    result = walled(sections, WHOLE, BUILDINGS=homes, HOMES="TEMPORARY_OUTPUT")
    notes = column(rows(result["HOMES"]), "note")
    assert ["wall's way" in (note or "") for note in notes] == [True, False]
    assert rows(result["OUTPUT"])[0]["homes_hit"] == 1


def test_the_red_zone_and_its_homes_before_and_after(sections):
    places = [point(0, -2), point(0, -6), point(30, -7), point(0, -15)]
    homes = memory_layer("Point", places)
    both = dict.fromkeys(("RED", "HOMES"), "TEMPORARY_OUTPUT")
    result = walled(sections, WHOLE, ONE_SIZE=True, BUILDINGS=homes, **both)
    assert result["RED_BEFORE"] - result["RED_AFTER"] == pytest.approx(120 * (RED - 3), rel=0.01)
    assert (result["HOMES_BEFORE"], result["HOMES_AFTER"]) == (3, 1)
    assert column(rows(result["HOMES"]), "zone_was") == ["red", "red", "red", "yellow"]
    assert column(rows(result["HOMES"]), "zone") == ["red", "yellow", "yellow", "yellow"]
    before, after = map(QgsGeometry, column(rows(result["RED"]), "geometry"))
    assert before.contains(places[1]) and not after.contains(places[1])
    assert {(row["homes_was"], row["homes_now"]) for row in rows(result["OUTPUT"])} == {(3, 1)}

    cases, protected = (Table.read(result[name]) for name in ("OUTPUT", "SECTIONS"))
    context, fewer = QgsCoordinateTransformContext(), Table.read(memory_layer("Point", places[1:]))
    river = Table.read(memory_layer("Polygon", [box(-99, -30, 99, -5)]))
    found = [
        with_current_effect(cases, protected, *around, context).numbers(DECLARED["homes_was"])[0]
        for around in ((None, None), (fewer, None), (None, river))
    ]
    assert found == pytest.approx([3, 2, np.nan], nan_ok=True)


def test_the_summary_gives_no_size_where_there_is_no_wall(sections, tmp_path):
    cases = walled(sections, [(-70, -3), (50, -3)], TOP_WIDTH=1.23)["OUTPUT"]
    run("report", SECTIONS=sections, ZONES=None, WALLS=cases, PDF=str(tmp_path / "walls.pdf"))
    summary = (
        pdf_text(tmp_path / "walls.pdf").split("The wall by section")[1].split("Catch wall")[0]
    )
    assert summary.count("1.23") == 6
