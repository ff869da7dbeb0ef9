"""A catch wall's sheet, against statics worked by hand."""

import math

import numpy as np
import pytest
from worked_job import Slope, assert_shown, by_label, drawing, printing

from gake.gis.fields import DECLARED
from gake.gis.tables.table import Table
from gake.report.checks.wall_sheet import effect_lines, failures, wall_record
from gake.report.document import pdf_document
from gake.report.drawing.wall_view import wall_views
from support import rows, run, table, tan

SLOPE = Slope(15, 42)
WALL = {"DISTANCE": 3.8, "WALL_HEIGHT": 5, "TOP_WIDTH": 0.7, "FRONT_BATTER": 0.4}
WALL |= {"BACK_BATTER": 0.1, "FENCE_HEIGHT": 1.2, "FILL_HEIGHT": 1.5, "EMBEDMENT": 0.6}
WALL |= {"FRICTION": 0.55, "BEARING": 840, "KH": 0.12, "GROUND_PHI": 38}
CASES = ("Normal", "Earthquake", "Impact", "Deposit")
BASE, WEIGHT, IMPACT = 3.2, 23 * (0.7 + 3.2) * 5 / 2, SLOPE.fsm(3.8) / 2
LEAN = math.degrees(math.atan(0.1))


def coulomb(phi, delta, lean):
    phi, delta, lean = np.radians([phi, delta, lean])
    root = np.sqrt(np.sin(phi + delta) * np.sin(phi) / np.cos(lean + delta) / np.cos(lean))
    return np.cos(phi - lean) ** 2 / (np.cos(lean) ** 2 * np.cos(lean + delta) * (1 + root) ** 2)


def checked(heights=(15.0,), **changes):
    slopes = table(
        height_m=list(heights),
        angle_deg=[42.0] * len(heights),
        section=list(range(11, 11 + len(heights))),
    )
    return run("catchwall", INPUT=slopes, **{**WALL, **changes})["OUTPUT"]


def sheet(folder, cases):
    with printing() as printed, drawing() as drawn, pdf_document(folder / "a.pdf", "") as document:
        wall_record(document, Table.read(cases))
    return printed, drawn


@pytest.fixture(scope="module")
def one(tmp_path_factory):
    cases = checked()
    return *sheet(tmp_path_factory.mktemp("wall"), cases), rows(cases)


def test_the_conditions_are_those_given(one):
    expected = {
        "Height H (m)": 15,
        "Angle θu (°)": 42,
        "Distance from the toe to the wall X (m)": 3.8,
        "Wall height h (m)": 5,
        "Top width b (m)": 0.7,
        "Front batter 1:n (nf)": 0.4,
        "Back batter 1:n (nb)": 0.1,
        "Fence height hn (m)": 1.2,
        "Backfill height hf (m)": 1.5,
        "Embedment Df (m)": 0.6,
        "Base friction μ": 0.55,
        "Ultimate bearing capacity qu (kN/m²)": 840,
        "Friction angle of the bearing ground φg (°)": 38,
        "Collapse volume V (m³)": 100,
        "Fluid resistance fb": "0.025",
    }
    assert_shown(one[0].pairs(), expected)


def test_the_pressures_and_the_pocket(one):
    lines = by_label(row for row in one[0].rows("Formula") if "Value" in row)
    expected = {
        "Base width B (m)": BASE,
        "Height above the pocket floor hc (m)": 3.5,
        "Lean of the back j (°)": LEAN,
        "Drag term a": 0.05 / 1.8,
        "Drive on the slope bu": math.cos(math.radians(42)) * (tan(42) - tan(30) * 0.8 / 1.8),
        "Drive below the toe bd": -tan(30) * 0.8 / 1.8,
        "Moving force Fsm (kN/m²)": 2 * IMPACT,
        "Impact pressure α·Fsm (kN/m²)": IMPACT,
        "Backfill K": coulomb(30, 20, LEAN),
        "Debris to hold V/W (m²)": 100 / 19,
        "Pocket capacity (m²)": 3.8 * 4.7 + 4.7**2 / (2 * tan(42)) + 0.35 * (4.7 - 1.75),
        "Pocket passes": "OK",
    }
    assert_shown(lines, expected, slack=2e-4)
    level = max(np.roots([0.5 / tan(42) + 0.05, 3.8, -100 / 19]))
    piled = {"Level of the caught debris hd (m)": level, "Depth of debris that bears hp (m)": level}
    assert_shown(lines, {**piled, "Freeboard (m)": 4.7 - level})
    assert float(lines["Backfill in an earthquake Ke"]) > float(lines["Backfill K"]) + 0.05


def test_each_load_has_its_parts_arms_moments_and_cases(one):
    loads = one[0].rows("V·x")
    named = {row["Item"]: row for row in reversed(loads)}
    # A triangle in front, a rectangle, and a triangle behind.
    moment = 23 * (5 * 4 / 3 + 3.5 * 2.35 + 1.25 * (2.7 + 0.5 / 3))
    weight = {"Load case": "All", "V (kN/m)": WEIGHT, "H (kN/m)": 0, "x (m)": moment / WEIGHT}
    assert_shown(named["Self weight"], {**weight, "V·x": moment})
    assert_shown(named["Inertia"], {"Load case": "Earthquake", "H (kN/m)": 0.12 * WEIGHT})
    impact = {"Load case": "Impact", "H (kN/m)": IMPACT, "y (m)": 2, "H·y": 2 * IMPACT}
    assert_shown(named["Impact force"], impact)
    thrust, dip = coulomb(30, 20, LEAN) * 19 * 1.5**2 / 2, math.radians(20 + LEAN)
    backfill = {"V (kN/m)": thrust * math.sin(dip), "H (kN/m)": thrust * math.cos(dip)}
    assert_shown(named["Backfill pressure"], {**backfill, "y (m)": 0.5}, slack=0.005)
    formulas = {r["Load case"]: r["Formula"] for r in loads if r["Item"] == "Backfill pressure"}
    assert formulas["Earthquake"].startswith("Ke·") and len(formulas) == 2


def test_each_case_has_its_own_column(one):
    printed, _, stored = one
    lines = {row["Item"]: row for row in printed.rows("Earthquake")}
    for title, values in {
        "Eccentricity allowed (m)": BASE / np.array([6, 3, 3, 3]),
        "Sliding factor required": (1.5, 1.2, 1, 1.2),
        "Bearing pressure allowed (kN/m²)": (280, 420, 840, 420),
        "Increase of the allowable stresses k": (1, 1.5, 1.5, 1.5),
        "Sliding factor": [0.55 * row["sum_v"] / row["sum_h"] for row in stored],
        "Inclination factor ic": [(1 - row["incline"] / 90) ** 2 for row in stored],
        "Inclination factor iγ": [(1 - row["incline"] / 38) ** 2 for row in stored],
    }.items():
        assert_shown(lines[title], dict(zip(CASES, values)))
    for name in ("sum_v", "sum_h", "m_resist", "m_overturn", "ecc_m", "q_max", "qu_incl", "tau"):
        assert_shown(lines[DECLARED[name].alias], dict(zip(CASES, (row[name] for row in stored))))
    assert lines["Eccentricity allowed (m)"]["Formula"] == "B/6, B/3, B/3, B/3"
    assert lines["Bearing pressure allowed (kN/m²)"]["Formula"] == "qu/3, qu/2, qu/1, qu/2"


def test_the_drawings_figures_and_what_was_not_checked(one):
    printed, drawn, _ = one
    dimensions = {"B = 3.20", "b = 0.70", "h = 5.00", "hf = 1.50", "hn = 1.20", "Df = 0.60"}
    others = {"X = 3.80", "1:0.40", "1:0.10", "H = 15.00 m, θu = 42.0°"}
    loads = {f"Impact force {IMPACT:.1f} kN/m", f"Inertia {0.12 * WEIGHT:.1f} kN/m"}
    assert dimensions | others | loads <= set(drawn.texts)
    assert drawn.at["1:0.10"][0] < drawn.at["1:0.40"][0], "the slope is on the left"
    text = printed.text()
    assert "Section 11 — Catch wall: OK" in text and "the strength of the fence" in text
    assert "none was given" not in text and "strength was not given" not in text


@pytest.mark.parametrize(
    "changes, failed",
    [
        ({"IMPACT_SLIDING": 5}, ["Sliding (Impact) NG"]),
        ({"BEARING": 240}, ["Bearing (Normal) NG"]),
        ({"FREEBOARD": 4}, ["Freeboard NG"]),
    ],
)
def test_a_failure_is_named_with_its_case(changes, failed):
    (view,) = wall_views(Table.read(checked(**changes)))
    assert failures(view) == failed


def test_the_summary_and_the_sheets_of_the_sections_that_govern(tmp_path):
    heights = (8.0, 31.0, 12.0, 6.0)
    printed, _ = sheet(tmp_path, checked(heights, IMPACT_SLIDING=2.6, GROUND_PHI=None))
    listed = printed.rows("Verdict")
    assert [row["Verdict"] for row in listed] == ["OK", "NG", "OK", "OK"]
    for number, (row, height) in enumerate(zip(listed, heights), 11):
        expected = {"Section": str(number), "Height H (m)": height, "Angle θu (°)": 42}
        expected["Impact pressure α·Fsm (kN/m²)"] = Slope(height, 42).fsm(3.8) / 2
        assert_shown(row, {**expected, "Distance X (m)": 3.8, "Wall height (m)": 5})
    text = printed.text()
    assert "Section 12 — Catch wall: NG" in text and "Section 14 — Catch wall" not in text
    assert "Sliding (Impact) NG" in text and "the ground's strength was not given" in text


def test_an_edited_wall_is_recomputed_and_says_so():
    cases = Table.read(checked())
    (view,) = wall_views(cases.with_columns({DECLARED["wall_top"]: 0.9}))
    assert view.was_edited and "recomputed" in view.note
    assert not wall_views(cases)[0].was_edited


def test_the_effect_reads_from_before_to_after():
    figures = {"red_was": 1250.0, "red_now": 830.0, "homes_was": 7, "homes_now": 2, "homes_hit": 1}
    assert effect_lines(Table.of({DECLARED[name]: [n] for name, n in figures.items()})) == [
        "Red zone: 1,250 m² → 830 m².",
        "Buildings in red: 7 → 2.",
        "In the wall's way: 1.",
    ]
