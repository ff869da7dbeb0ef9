import numpy as np
import pytest
from qgis.core import QgsGeometry

from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import (
    Log,
    bank,
    box,
    column,
    heading,
    hill,
    iou,
    northward,
    pdf_text,
    point,
    profile,
    reprojected,
    ring,
    rows,
    run,
    table,
    tan,
    zone,
)

TOKYO, YOKOHAMA, CHIBA, OWN = range(4)


def ground(folder, surface, cell=0.5, half=60):
    return write_dem(folder / "dem.tif", surface, cell, half)


def steps(*parts):
    """From (height, angle) of each step, with the width of a bench between two."""
    points = [(0.0, 0.0)]
    for part in parts:
        rise, width = (part[0], part[0] / tan(part[1])) if isinstance(part, tuple) else (0, part)
        points.append((points[-1][0] + width, points[-1][1] + rise))
    return profile(*points)


def restricted(dem, rule, lines=None, **parameters):
    lines = lines or northward([-10, 0, 10], -20, 30)
    found = run("ordinance", INPUT=lines, DEM=dem, RULE=rule, **parameters)
    land = zone(found["ZONES"], "ordinance")
    extent = None if land.isEmpty() else land.boundingBox()
    return rows(found["SECTIONS"]), extent and (extent.yMinimum(), extent.yMaximum())


@pytest.mark.parametrize("rule, extent", [(TOKYO, (-8, 8)), (YOKOHAMA, (-8, 8)), (CHIBA, (-4, 6))])
def test_a_4_m_bank_at_45_degrees(tmp_path, rule, extent):
    sections, found = restricted(ground(tmp_path, bank(4, 45)), rule)
    assert found == pytest.approx(extent, abs=0.05)
    assert column(sections, "status") == ["ok"] * 3 and "Article" in sections[0]["rule"]


@pytest.mark.parametrize("height", [2.2, 3.3, 9])
@pytest.mark.parametrize("angle, azimuth", [(32, 200), (45, 117), (63, 30), (80, 75), (89, 310)])
def test_plane_banks_match_the_rules_by_hand(tmp_path, height, angle, azimuth):
    dem, uphill = ground(tmp_path, bank(height, angle, azimuth, 0.13)), heading(azimuth)
    line, face = line_layer([[25 * uphill, -15 * uphill]]), height / tan(angle)
    by_hand = {TOKYO: (-2 * height, 2 * height)}
    by_hand[CHIBA] = (face - 2 * height, max(1.5 * height, face))
    for rule, extent in by_hand.items():
        land = zone(run("ordinance", INPUT=line, DEM=dem, RULE=rule)["ZONES"], "ordinance")
        along = [np.array([v.x(), v.y()]) @ uphill - 0.13 for v in land.vertices()]
        assert (min(along), max(along)) == pytest.approx(extent, abs=0.25)


@pytest.mark.parametrize(
    "parts, rule, extent",
    [
        # The upper toe is 31° up from the lower: one cliff, 6 m high and 8 m deep.
        (((3, 45), 2, (3, 45)), YOKOHAMA, (-12, 12)),
        (((3, 45), 2, (3, 45)), CHIBA, (-4, 9)),
        # At 28.6° they are two, although the line from toe to crest is 35° steep.
        (((3, 45), 2.5, (3, 45)), CHIBA, (-3, 10)),
        (((3, 45), 2.5, (3, 45)), YOKOHAMA, None),
        # Neither step is a cliff alone.
        (((1.6, 60), 1.4, (0.8, 60)), TOKYO, (-4.8, 4.8)),
        (((1.5, 50), 1.2, (1.5, 50), 1.2, (1.5, 50)), YOKOHAMA, (-9, 9)),
        # The third toe is over the line from the first, though not over that from the second.
        (((4, 76), 2, (1, 45), 3, (2, 63.43)), YOKOHAMA, (-14, 14)),
    ],
)
def test_stepped_banks_match_the_rules_by_hand(tmp_path, parts, rule, extent):
    for lines in (northward([0, 10], -20, 30), northward([0, 10], 30, -20)):
        _, found = restricted(ground(tmp_path, steps(*parts)), rule, lines)
        assert found == (extent and pytest.approx(extent, abs=0.25))


@pytest.mark.parametrize("azimuth", [0, 30])
@pytest.mark.parametrize("offset", [0.13, 0.4])
@pytest.mark.parametrize(
    "parts, height",
    [(((2, 60), 1.5, (2, 60)), 4), (((1.5, 45), 0.8, (1.5, 45)), 3), (((2, 89), 2, (2, 89)), 4)],
)
def test_a_narrow_bench_does_not_move_the_toe(tmp_path, parts, height, offset, azimuth):
    section, uphill = steps(*parts), heading(azimuth)
    dem = ground(tmp_path, lambda x, y: section(0, x * uphill[0] + y * uphill[1] - offset), half=40)
    found = run("ordinance", INPUT=line_layer([[-15 * uphill, 25 * uphill]]), DEM=dem, RULE=TOKYO)
    land = zone(found["ZONES"], "ordinance")
    along = [np.array([v.x(), v.y()]) @ uphill for v in land.vertices()]
    by_hand = offset - 2 * height, offset + 2 * height
    assert (min(along), max(along)) == pytest.approx(by_hand, abs=0.25)


def test_a_step_beyond_the_end_of_the_line_is_joined(tmp_path):
    dem = ground(tmp_path, steps((20, 80), 29, (5, 60)), half=120)
    sections, _ = restricted(dem, YOKOHAMA, northward([0], -5, 5))
    assert column(sections, "height_m") == pytest.approx([25], abs=0.1)


@pytest.mark.parametrize(
    "height, angle, rule, is_cliff",
    [
        (2, 45, CHIBA, 0),
        (2.05, 45, CHIBA, 1),
        (3, 60, YOKOHAMA, 0),
        (6, 30, TOKYO, 0),
        (6, 30.3, 0, 1),
    ],
)
def test_over_means_over(tmp_path, height, angle, rule, is_cliff):
    sections, found = restricted(ground(tmp_path, bank(height, angle)), rule)
    assert bool(found) == bool(is_cliff)
    if not is_cliff:
        assert (sections[0]["status"], sections[0]["below_m"]) == ("not_steep", None)
        assert "Only just" in sections[0]["note"] and "5 m" not in sections[0]["note"]


@pytest.mark.parametrize(
    "parts, rule, plain, strict",
    [
        # The upper crest, at (10, 6), is above a 1-in-2 line from the lower toe.
        (((3, 45), 4, (3, 45)), TOKYO, -6, -12),
        # 2 × 6 m from a crest 8 m behind the toe, or 2 × 5 m from one 1 m behind.
        (((5, 78.69), 6, (1, 45)), CHIBA, -4, -9),
    ],
)
def test_a_wider_reading_is_named_and_can_be_chosen(tmp_path, parts, rule, plain, strict):
    dem = ground(tmp_path, steps(*parts))
    sections, found = restricted(dem, rule)
    assert found[0] == pytest.approx(plain, abs=0.25)
    assert sections[0]["status"] == "two_readings"
    assert sections[0]["below_max"] == pytest.approx(-strict, abs=0.3)
    assert restricted(dem, rule, STRICT=True)[1][0] == pytest.approx(strict, abs=0.3)


def test_own_figures_and_changed_presets(tmp_path):
    dem = ground(tmp_path, bank(4, 45))
    own = {"ABOVE": 1, "ABOVE_FROM": 1, "BELOW": 3, "RULE_NAME": "○○市条例第5条"}
    sections, found = restricted(dem, OWN, **own)
    assert found == pytest.approx((-12, 8), abs=0.05) and sections[0]["rule"] == "○○市条例第5条"
    sections, found = restricted(dem, YOKOHAMA, MIN_HEIGHT=5)
    assert found is None and "figures changed" in sections[0]["rule"]


def test_a_survey_wins_and_needs_no_dem(tmp_path):
    lines = northward([0, 10], 0, 4, survey_h=[5.0, 5.0])
    for dem in (ground(tmp_path, bank(4, 45)), None):
        assert restricted(dem, CHIBA, lines)[1] == pytest.approx((-6, 7.5), abs=0.05)


def test_a_round_hill_in_latitude_and_longitude(tmp_path):
    spokes = [[20 * heading(a), 45 * heading(a)] for a in range(0, 360, 10)]
    lines, dem = reprojected(line_layer(spokes), "EPSG:6668"), ground(tmp_path, hill(4, 45, 30))
    zones = run("ordinance", INPUT=lines, DEM=dem, RULE=YOKOHAMA)["ZONES"]
    assert iou(zone(reprojected(zones, "EPSG:6677"), "ordinance"), ring(22, 38)) > 0.98


def test_what_cannot_be_measured_stays_and_warns_the_land(tmp_path):
    surface = bank(6, 45)
    dem = ground(tmp_path, lambda x, y: np.where((x > 15) & (y > 4), np.nan, surface(x, y)))
    found = run("ordinance", INPUT=northward([0, 10, 20, 200], -20, 30), DEM=dem)
    assert column(rows(found["SECTIONS"]), "status") == ["ok", "ok", "truncated", "off_dem"]
    assert column(rows(found["ZONES"]), "status") == ["truncated"]
    beside = run("ordinance", INPUT=northward([-40, -55, -70], -20, 30), DEM=dem)["ZONES"]
    assert column(rows(beside), "status") == ["incomplete"]


def test_a_line_that_stops_short_of_a_cliff_says_so(tmp_path):
    dem = ground(tmp_path, bank(6, 45))
    ends = [(-30, -5), (-5, -30), (9, 30), (-30, -14), (-30, 3.1)]
    sections, _ = restricted(dem, TOKYO, line_layer([[(0, a), (0, b)] for a, b in ends]))
    assert column(sections, "status") == [*["cliff_beyond"] * 3, "not_steep", "ok"]


def test_a_surveyed_profile_with_a_wall(tmp_path):
    points = table(section=[1] * 4, distance=[0.0, 10, 10, 20], height=[5.0, 5, 8, 8])
    lines = northward([0], -10, 10, section=[1])
    for dem in (None, ground(tmp_path, bank(1, 20))):
        assert restricted(dem, CHIBA, lines, PROFILES=points)[1] == pytest.approx(
            (-6, 4.5), abs=0.03
        )


def test_the_benched_cut_slope_at_kawazu_is_one_cliff_on_both_grids(shared):
    """Its benches are narrow; the DEM reads 187.0 m at its foot and 209.6 m on the pad above."""
    line = line_layer([[(40146.4, -133958), (40162.4, -133942)]], "EPSG:6676")
    for name in ("dem05m.tif", "dem1m.tif"):
        found = run("ordinance", INPUT=line, DEM=str(shared / "data/kawazu" / name), RULE=CHIBA)
        (cliff,) = rows(found["SECTIONS"])
        assert cliff["steps"] > 1 and cliff["height_m"] == pytest.approx(22.6, abs=0.4)


def checked(dem, shapes, kind="Polygon", feedback=None, **parameters):
    buildings = memory_layer(kind, shapes, name=[f"<b>{n}邸" for n in range(len(shapes))])
    found = run("ordinancesheet", feedback, BUILDINGS=buildings, DEM=dem, **parameters)
    return rows(found["OUTPUT"])


@pytest.mark.parametrize("rule, margins", [(TOKYO, [-3, 4, -1, -8]), (CHIBA, [1, 8, 1, -8])])
def test_buildings_get_their_margins_without_any_section(tmp_path, rule, margins):
    shapes = [box(-9, -11, 9, -5), box(0, -20, 8, -12), box(0, 7, 8, 15), box(0, -3, 8, 6)]
    for shape in shapes:
        shape.rotate(25, point(0, 0).asPoint())
    found = checked(ground(tmp_path, bank(4, 45, 25), half=70), shapes, RULE=rule)
    assert column(found, "clear_m") == pytest.approx(margins, abs=0.25)
    assert column(found, "restricted") == [int(margin < 0) for margin in margins]
    assert column(found, "cliff_side")[:3] == ["below", "below", "above"]


def test_a_far_high_cliff_governs_over_a_near_low_one(tmp_path):
    dem = ground(tmp_path, profile((8, 0), (10, 2.5), (70, 2.5), (100, 42.5)), 1, 150)
    (found,) = checked(dem, [point(0, 0)], "Point", RULE=CHIBA, BELOW_FROM=0)
    assert (found["cliff_h"], found["clear_m"]) == pytest.approx((40, -10), abs=0.25)


def test_surveyed_sections_win_at_a_building(tmp_path):
    dem, house = ground(tmp_path, bank(4, 45)), [box(-4, -14, 4, -7)]
    lower = northward([-20, 20], survey_h=[3.0, 3.0])
    assert checked(dem, house)[0]["clear_m"] == pytest.approx(-1, abs=0.1)
    assert checked(dem, house, INPUT=lower)[0]["clear_m"] == pytest.approx(1, abs=0.1)


def test_no_building_is_called_clear_on_ground_that_cannot_show_it(tmp_path):
    shapes, log = [point(0, -20), point(0, -55), point(500, 0), QgsGeometry()], Log()
    sheet = {"PDF": str(tmp_path / "a.pdf")}
    found = checked(ground(tmp_path, bank(2, 45)), shapes, "Point", log, **sheet)
    assert column(found, "status") == ["ok", "unjudged", "off_dem", "invalid_input"]
    assert column(found, "restricted") == [0, None, None, None] and "Could not judge" in log
    assert checked(ground(tmp_path, bank(2, 45), 5), shapes[:1], "Point")[0]["restricted"] is None
    (near,) = checked(ground(tmp_path, bank(1.95, 45)), [point(0, -2)], "Point")
    assert (near["restricted"], near["status"]) == (0, "two_readings")


def test_the_sheet_is_one_page_for_each_building(tmp_path):
    shapes, path = [box(0, -12, 8, -3), box(0, 9, 8, 15)], tmp_path / "sheet.pdf"
    checked(ground(tmp_path, bank(4, 45)), shapes, RULE=CHIBA, PDF=str(path), NAME_FIELD="name")
    first, second, _ = pdf_text(path).split("\f")
    for words in ("<b>0邸", "Article 4", "1.00 m inside", "2 × 4.00 = 8.00 m", "current text"):
        assert words in first
    assert "clear of the restricted land by 3.00 m" in second and "1.5 × 4.00 = 6.00 m" in second
