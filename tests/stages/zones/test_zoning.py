import pytest
from by_hand import Slope, figures, sections

from gake.scripts.terrain import line_layer
from support import Log, column, output, rows, run

LOW, STRONG, DEEP = Slope(8, 37, hsm_m=0.7), Slope(21, 41, hsm_m=0.9), Slope(27, 66, hsm_m=0.8)


def test_each_zone_of_a_straight_bank_has_its_extent_area_and_forces():
    slope = Slope(32, 47, hsm_m=0.9)
    found = output("zones", INPUT=sections(("A", 3, slope), ("A", 20, slope)))
    extents = {
        "yellow": (50, slope.run + 10),
        "red": (slope.red, slope.run - Slope(5, 47).run),
        "red_moving": (slope.high_moving, slope.run - slope.high_moving_top),
        "red_deposit": (slope.high_deposit, slope.run - slope.high_deposit_top),
    }
    assert column(found, "zone") == list(extents)
    for row, (below, above) in zip(found, extents.values()):
        box = row["geometry"].boundingBox()
        corners = box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()
        assert corners == pytest.approx((3, 20, -below, above), abs=0.02)
        assert row["area_m2"] == pytest.approx(17 * (below + above), abs=0.6)
        forces = [row[name] for name in ("fsm_max", "hsm_max", "fsa_max", "hsa_max")]
        largest = pytest.approx([slope.fsm(), 0.9, slope.fsa(), slope.hsa()], abs=0.01)
        assert forces == ([None] * 4 if row["zone"] == "yellow" else largest)
        assert (row["site"], row["status"]) == ("A", "ok")


@pytest.fixture
def varied():
    placed = [("A", 0, LOW), ("A", 15, LOW), ("A", 30, STRONG), ("A", 45, DEEP)]
    layer = sections(*placed, ("B", 200, LOW), ("B", 215, LOW), section=[4, 5, 6, 7, 1, 2])
    return run("zones", INPUT=layer, INTERVALS="TEMPORARY_OUTPUT")


def test_each_largest_force_comes_with_the_height_of_its_own_section(varied):
    assert STRONG.fsm() > DEEP.fsm() and DEEP.fsa() > STRONG.fsa()
    red = {row["site"]: row for row in rows(varied["OUTPUT"]) if row["zone"] == "red"}
    for site, moving, piled in (("A", STRONG, DEEP), ("B", LOW, LOW)):
        expected = {"fsm_max": moving.fsm(), "hsm_max": moving.hsm_m}
        expected |= {"fsa_max": piled.fsa(), "hsa_max": piled.hsa()}
        assert figures(red[site], expected) == pytest.approx(expected, abs=0.01)
    assert [r["zone"] for r in rows(varied["OUTPUT"]) if r["site"] == "B"] == ["yellow", "red"]


def test_an_interval_has_the_larger_forces_of_its_two_sections(varied):
    found = rows(varied["INTERVALS"])
    names = [(row["site"], row["from_sec"], row["to_sec"]) for row in found]
    assert names == [("A", "4", "5"), ("A", "5", "6"), ("A", "6", "7"), ("B", "1", "2")]
    assert found[2]["geometry"].asWkt(2) == "LineString (30 0, 45 0)"
    fields = [
        "fsm_hi",
        "hsm_hi",
        "fsm_rest",
        "hsm_rest",
        "fsa_hi",
        "hsa_hi",
        "fsa_rest",
        "hsa_rest",
    ]
    at_3_m = 3 * DEEP.fsa() / DEEP.hsa()
    expected = [
        [None, None, LOW.fsm(), 0.7, None, None, LOW.fsa(), LOW.hsa()],
        [STRONG.fsm(), 0.9, 100, 0.9, None, None, STRONG.fsa(), STRONG.hsa()],
        [STRONG.fsm(), 0.9, 100, 0.9, DEEP.fsa(), DEEP.hsa(), at_3_m, 3],
    ]
    for row, values in zip(found, expected):
        assert [row[name] for name in fields] == pytest.approx(values, abs=0.01)


def test_on_steep_ground_below_the_toe_the_largest_force_is_at_the_edge_of_red():
    lines = line_layer([[(0, 0), (0, 2)], [(9, 0), (9, 2)]], height_m=[6, 6], angle_deg=[72, 72])
    red = output("zones", INPUT=run("noticeforces", INPUT=lines, THETA_D=28)["OUTPUT"])[1]
    slope = Slope(6, 72, theta_d=28)
    assert slope.fsm(12) > slope.fsm() + 1
    assert red["fsm_max"] == pytest.approx(slope.fsm(12), abs=0.01)
    assert red["status"] == "red_unbounded"


def test_a_warning_on_either_section_reaches_the_interval_and_its_site_alone():
    cliff = Slope(6, 78)
    placed = [("A", 0, LOW), ("A", 9, LOW), ("A", 18, cliff), ("A", 27, LOW)]
    layer = sections(*placed, ("B", 200, LOW), ("B", 215, LOW))
    result = run("zones", INPUT=layer, INTERVALS="TEMPORARY_OUTPUT")
    assert column(rows(result["INTERVALS"]), "status") == ["ok", "very_steep", "very_steep", "ok"]
    statuses = {(row["site"], row["status"]) for row in rows(result["OUTPUT"])}
    assert statuses == {("A", "very_steep"), ("B", "ok")}


@pytest.mark.parametrize("apart, is_noted", [(20, False), (30, True)])
def test_sections_far_apart_are_noted(apart, is_noted):
    row = output("zones", INPUT=sections(("A", 0, LOW), ("A", apart, LOW)))[0]
    assert ("ok:wide_spacing" in (row["codes"] or "")) == is_noted


@pytest.mark.parametrize("height, status", [(3.0, "ok"), (-1.0, "incomplete")])
def test_a_section_without_a_zone_is_named_and_only_an_unknown_one_is_a_doubt(height, status):
    lines = [[(x, 0), (x, 9)] for x in (0, 10, 20)]
    layer = line_layer(lines, site=list("AAA"), height_m=[9.0, 9.0, height], angle_deg=[45] * 3)
    log = Log()
    found = rows(run("zones", log, INPUT=run("noticeforces", INPUT=layer)["OUTPUT"])["OUTPUT"])
    assert set(column(found, "status")) == {status}
    assert "1 of 3 sections give no zone; see their status. Rows: 3" in log


@pytest.mark.parametrize("gap, sites", [(35, 1), (25, 2)])
def test_the_widest_gap_parts_sections_without_a_site(gap, sites):
    layer = sections(*(("", x, LOW) for x in (0, 10, 40, 50)))
    assert len(set(column(output("zones", INPUT=layer, MAX_GAP=gap), "site"))) == sites
