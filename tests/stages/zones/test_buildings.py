import pytest
from by_hand import Slope, figures, sections

from gake.scripts.terrain import line_layer, memory_layer
from support import Log, box, column, output, point, rows, run

LOW, STRONG, DEEP = Slope(8, 37, hsm_m=0.7), Slope(21, 41, hsm_m=0.9), Slope(27, 66, hsm_m=0.8)


def bank(site, west, slope):
    return [(site, west, slope), (site, west + 18, slope)]


def homes(*places):
    return memory_layer("Point", [point(*place) for place in places])


def test_every_figure_of_a_house_is_that_at_its_nearest_wall():
    layer = sections(*bank("A", 0, LOW), *bank("B", 100, STRONG), sec_name=list("pqrs"))
    shapes = [box(6, -9, 12, -2.5), box(106, -30, 112, -14)]
    red, yellow = output("buildings", INPUT=memory_layer("Polygon", shapes), SECTIONS=layer)
    for row, slope, x, words, margin in (
        (red, LOW, 2.5, ["red", "A", "prescribed"], 2.5 - LOW.red),
        (yellow, STRONG, 14, ["yellow", "B", None], 14 - STRONG.red),
    ):
        expected = {"dist_m": x, "fsm": slope.fsm(x), "hsm_m": slope.hsm_m, "margin_m": margin}
        expected |= {"fsa": slope.fsa(x), "hsa_m": slope.hsa(x), "borderline": 0, "close_call": 0}
        assert figures(row, expected) == pytest.approx(expected, abs=0.02)
        assert [row["zone"], row["site"], row["notice383"], row["status"]] == [*words, "ok"]
    assert red["sec_name"] in "pq" and yellow["sec_name"] in "rs"


def test_between_two_sections_each_force_is_the_larger_one():
    layer = sections(("A", 0, DEEP), ("A", 18, STRONG), sec_name=["deep", "strong"])
    (row,) = output("buildings", INPUT=homes((4, -1.5)), SECTIONS=layer)
    expected = {"fsm": STRONG.fsm(1.5), "hsm_m": 0.9, "fsa": DEEP.fsa(1.5), "hsa_m": DEEP.hsa(1.5)}
    assert figures(row, expected) == pytest.approx(expected, abs=0.01)
    assert row["sec_name"] == "strong"


def test_above_the_slope_no_force_acts_and_yellow_ends_after_10_m():
    places = homes((9, 1), (9, LOW.run + 9.5), (9, LOW.run + 10.5))
    on, behind, beyond = output("buildings", INPUT=places, SECTIONS=sections(*bank("A", 0, LOW)))
    assert (on["dist_m"], on["fsm"]) == pytest.approx((0, LOW.fsm()), abs=0.01)
    assert [behind[name] for name in ("dist_m", "fsm", "hsm_m", "fsa", "hsa_m")] == [None] * 5
    assert (on["zone"], behind["zone"], beyond["zone"]) == ("red", "yellow", None)
    assert ["ok:behind_crest" in (r["codes"] or "") for r in (on, behind, beyond)] == [0, 1, 0]


@pytest.mark.parametrize(
    "slope, near, far",
    [
        (STRONG, 0.5, 4),  # Fsm falls under 100
        (Slope(9, 41, hsm_m=1.3), 1, 6),  # and under 50
        (Slope(52, 72), 0.1, 3),  # hsa falls under 5 m, and Fsm is under 100 throughout
    ],
)
def test_the_verdict_follows_the_forces_at_the_house(slope, near, far):
    places, layer = homes((9, -near), (9, -far)), sections(*bank("A", 0, slope))
    result = run("buildings", INPUT=places, SECTIONS=layer, SITES="TEMPORARY_OUTPUT")
    assert column(rows(result["OUTPUT"]), "notice383") == ["calculation", "prescribed"]
    assert column(rows(result["SITES"]), "n_calc") == [1]


def test_sites_are_ranked_by_red_and_then_by_yellow():
    counts = {"A": (1, 5), "B": (0, 0), "C": (3, 0), "D": (1, 6), "E": (2, 2)}
    placed, places = [], []
    for number, (site, (red, yellow)) in enumerate(counts.items()):
        placed += bank(site, 200 * number, LOW)
        places += [(200 * number + 5 + n, -1.5) for n in range(red)]
        places += [(200 * number + 5 + n, -11) for n in range(yellow)]
    places, log = homes(*places, (9, -16.5)), Log()
    result = run(
        "buildings", log, INPUT=places, SECTIONS=sections(*placed), SITES="TEMPORARY_OUTPUT"
    )
    names = ("site", "rank", "n_red", "n_yellow", "n_calc", "n_border", "n_close")
    assert [tuple(row[name] for name in names) for row in rows(result["SITES"])] == [
        ("C", 1, 3, 3, 0, 0, 0),
        ("E", 2, 2, 4, 0, 0, 0),
        ("D", 3, 1, 7, 0, 0, 0),
        ("A", 4, 1, 6, 0, 0, 1),
        ("B", 5, 0, 0, 0, 0, 0),
    ]
    assert "Of 21 buildings, 7 are in red and 13 more in yellow; 1 are close calls." in log


def test_a_house_between_two_slopes_takes_the_worse_and_counts_for_both():
    lines = [[(x, 0), (x, 30)] for x in (0, 18)] + [[(x, -14), (x, -21)] for x in (0, 18)]
    slopes = {"height_m": [30, 30, 7, 7], "angle_deg": [45] * 4}
    layer = run("noticeforces", INPUT=line_layer(lines, site=list("NNSS"), **slopes))["OUTPUT"]
    result = run("buildings", INPUT=homes((9, -12)), SECTIONS=layer, SITES="TEMPORARY_OUTPUT")
    (row,) = rows(result["OUTPUT"])
    assert (row["zone"], row["site"], row["dist_m"]) == ("red", "S", pytest.approx(2))
    counted = [(row["site"], row["n_red"], row["n_yellow"]) for row in rows(result["SITES"])]
    assert counted == [("N", 1, 1), ("S", 1, 1)]


def test_excluded_land_and_the_widest_gap_reach_the_houses():
    layer, places = sections(*(("", x, LOW) for x in (0, 10, 40, 50))), homes((5, -2), (25, -2))

    def zones(**given):
        return column(output("buildings", INPUT=places, SECTIONS=layer, **given), "zone")

    assert zones(MAX_GAP=35, EXCLUDE=memory_layer("Polygon", [box(0, -30, 9, 0)])) == [None, "red"]
    assert zones(MAX_GAP=25) == ["red", None]


def test_a_warning_reaches_the_houses_and_the_site_that_it_concerns():
    layer = sections(*bank("A", 0, LOW), *bank("B", 100, Slope(6, 78)))
    places = homes((9, -1), (9, -2), (109, -8))
    result = run("buildings", INPUT=places, SECTIONS=layer, SITES="TEMPORARY_OUTPUT")
    assert column(rows(result["OUTPUT"]), "status") == ["ok", "ok", "very_steep"]
    assert column(rows(result["SITES"]), "status") == ["ok", "very_steep"]


def test_each_close_call_names_its_reason():
    layer = sections(*bank("A", 0, LOW), *bank("B", 100, Slope(5.1, 45)))
    places = homes((9, -LOW.red - 0.5), (9, -16.5), (109, -1.5), (9, -11))
    found = output("buildings", INPUT=places, SECTIONS=layer)
    assert column(found, "codes") == ["ok:by_red", "ok:by_yellow", "ok:marginal", None]
    assert column(found, "close_call") == [1, 1, 1, 0]


def test_a_borderline_slope_marks_its_houses_without_a_zone():
    marks = dict.fromkeys(("status", "codes"), ["borderline"] * 2)
    layer = sections(*bank("A", 0, Slope(9, 26)), **marks)
    places = homes((9, -17), (9, -19))
    result = run("buildings", INPUT=places, SECTIONS=layer, SITES="TEMPORARY_OUTPUT")
    found = [(row["zone"], row["borderline"], row["fsm"]) for row in rows(result["OUTPUT"])]
    assert found == [(None, 1, None), (None, 0, None)]
    (site,) = rows(result["SITES"])
    assert (site["n_red"], site["n_yellow"], site["n_border"]) == (0, 0, 1)


def test_the_doubt_is_that_of_the_nearest_sections_own_dem():
    layer = sections(*bank("A", 0, LOW), *bank("B", 60, LOW), cell_m=[1.0, 1.0, 5.0, 5.0])
    places = homes((9, -LOW.red - 2.5), (69, -LOW.red - 2.5))
    assert column(output("buildings", INPUT=places, SECTIONS=layer), "close_call") == [0, 1]
