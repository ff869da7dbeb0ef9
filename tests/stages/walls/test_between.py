"""A wall protects only where it is unbroken, and passes, for the collapse's width.

The toe is the x axis, and red lies south of it. The truth comes from the wall's ends alone.
"""

import numpy as np
import pytest
from by_hand import Slope

from gake.scripts.terrain import line_layer, memory_layer
from support import box, column, output, point, rows, run, zone

STRONG = {"WALL_HEIGHT": 5, "TOP_WIDTH": 2}


def slopes(eastings, heights, angles=45.0, **columns):
    heights, angles = (np.broadcast_to(each, len(eastings)).tolist() for each in (heights, angles))
    lines = [[(x, 0), (x, Slope(h, a).run)] for x, h, a in zip(eastings, heights, angles)]
    named = {"site": ["A"] * len(lines), "section": list(range(len(lines)))}
    layer = line_layer(lines, height_m=heights, angle_deg=angles, **named, **columns)
    return run("noticeforces", INPUT=layer)["OUTPUT"]


def reaches(sections, eastings):
    red = zone(run("zones", INPUT=sections)["OUTPUT"], "red")
    strips = (red.intersection(box(x - 0.001, -60, x + 0.001, 0)) for x in eastings)
    return np.array([-strip.boundingBox().yMinimum() for strip in strips])


@pytest.mark.parametrize("seed", range(6))
def test_red_follows_the_walls_ends_however_sections_and_vertices_are_spaced(seed):
    random = np.random.default_rng(seed)
    slope, slant = Slope(random.uniform(8, 28), 45), random.choice([0, 0.015])
    half = slope.size[1] / 2
    # A long wall, an opening, a wall too short for the collapse, an opening, and a long wall.
    lengths = random.uniform([46, 0.2, 3, 0.2, 46], [60, 6, 2 * half - 1, 6, 90])
    ends = np.cumsum([random.uniform(-100, -70), *lengths]).reshape(3, 2)
    x = np.arange(-79.7, 80, 0.9)
    inside = np.minimum(x - ends[:, :1], ends[:, 1:] - x).max(axis=0) - half
    expected = np.where(inside > 0, np.minimum(4.5 + slant * x, slope.red), slope.red)
    for spacing, pieces, vertices in ((20, 1, 2), (8, 3, 2), (2, 2, 30)):
        cuts = [np.linspace(*each, pieces + 1) for each in ends]
        parts = [(a, b - 0.06 * (b < each[-1])) for each in cuts for a, b in zip(each, each[1:])]
        wall = [[(x, -4.5 - slant * x) for x in np.linspace(*each, vertices)] for each in parts]
        sections = slopes(np.arange(-80.0, 81, spacing), slope.height)
        walled = run("catchwall", INPUT=sections, WALL=line_layer(wall), **STRONG)["SECTIONS"]
        clear = np.abs(inside) > 0.1
        assert reaches(walled, x[clear]) == pytest.approx(expected[clear], abs=0.05), spacing


@pytest.mark.parametrize("spacing", [2, 10])
def test_a_low_stretch_is_an_opening(spacing):
    x, slope = np.arange(-60.0, 61, spacing), Slope(22, 45)
    sections = slopes(x, 22.0, wall_h=np.where(x == 0, 1.5, 5).tolist())
    walled = run("catchwall", INPUT=sections, TOP_WIDTH=2)["SECTIONS"]
    assert reaches(walled, [-25, -10, 5, 10, 25]) == pytest.approx(
        [3, *[slope.red] * 3, 3], abs=0.05
    )


def test_a_joint_on_a_section_is_no_opening():
    wall = line_layer([[(-40, -3), (-0.04, -3)], [(0.04, -3), (40, -3)]])
    walled = run("catchwall", INPUT=slopes([-20, 0, 20], 12.0), WALL=wall)["SECTIONS"]
    assert column(rows(walled), "wall_m") == pytest.approx([3] * 3)


def test_a_wall_that_fails_only_between_its_sections_protects_nothing_there():
    """Fsm peaks near 38°, so the wall is struck hardest between slopes of 30° and 48°."""
    sections = slopes([0, 20], 12.0, [30.0, 48.0])
    least = min(row["fs_slide"] for row in output("catchwall", INPUT=sections)[2::4])
    result = run("catchwall", INPUT=sections, IMPACT_SLIDING=0.99 * least)
    assert column(rows(result["OUTPUT"]), "ok_wall") == [1] * 8
    assert reaches(result["SECTIONS"], [10]) == pytest.approx(reaches(sections, [10]), abs=0.01)
    assert all("wall_fails_between" in row["codes"] for row in rows(result["SECTIONS"]))
    sized = run("catchwall", INPUT=sections, ONE_SIZE=True)["SECTIONS"]
    assert reaches(sized, [10]) == pytest.approx([3], abs=0.01)


def test_red_between_sections_is_the_nearer_of_the_wall_and_its_own_reach():
    sections = slopes([0, 20], [25.0, 6.0])
    free = reaches(sections, [3, 10, 18])
    walled = run("catchwall", INPUT=sections, DISTANCE=7, **STRONG)["SECTIONS"]
    assert free[2] < 7 < free[1]
    assert reaches(walled, [3, 10, 18]) == pytest.approx(np.minimum(free, 7), abs=0.01)


@pytest.mark.parametrize("spacing", [2, 20])
def test_a_house_leaves_red_only_behind_a_wall_as_wide_as_the_collapse(spacing):
    sections, house = slopes(range(-40, 41, spacing), 22.0), memory_layer("Point", [point(1, -8)])

    def verdict(half):
        wall = line_layer([[(-half, -3), (half, -3)]])
        given = {"WALL": wall, "BUILDINGS": house, "HOMES": "TEMPORARY_OUTPUT", **STRONG}
        return rows(run("catchwall", INPUT=sections, **given)["HOMES"])[0]["zone"]

    assert [verdict(half) for half in (4, 10, 15)] == ["red", "red", "yellow"]
