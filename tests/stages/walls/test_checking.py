"""One wall in which no two figures are alike, worked from polygons and Coulomb's formula."""

import math

import numpy as np
import pytest
from by_hand import Slope, cos, coulomb, figures, sin, tan
from qgis.core import QgsGeometry, QgsPointXY
from scipy.optimize import brentq

from support import column, output, table

SLOPE = Slope(17, 42, phi=28, gamma=17, hsm_m=0.9)
X, HIGH, TOP, FRONT, BACK, FENCE, FLOOR, EMBEDDED = 3.4, 3.1, 0.95, 0.55, 0.12, 1.4, 1.3, 0.7
BASE, LEAN = TOP + (FRONT + BACK) * HIGH, math.degrees(math.atan(BACK))
GIVEN = {
    "DISTANCE": ("wall_x", X),
    "WALL_HEIGHT": ("wall_h", HIGH),
    "TOP_WIDTH": ("wall_top", TOP),
    "FRONT_BATTER": ("batter_f", FRONT),
    "BACK_BATTER": ("batter_b", BACK),
    "FENCE_HEIGHT": ("fence_h", FENCE),
    "FILL_HEIGHT": ("fill_h", FLOOR),
    "EMBEDMENT": ("embed_m", EMBEDDED),
    "FRICTION": ("mu", 0.52),
    "BEARING": ("qu", 610),
    "KH": ("kh", 0.18),
    "WALL_GAMMA": ("gamma_c", 23.5),
    "CONCRETE": ("sigma_ck", 21),
    "FILL_GAMMA": ("gamma_b", 19.5),
    "FILL_PHI": ("phi_b", 33),
    "FILL_K": ("k_least", 0.05),
    "ADHESION": ("adhesion", 4),
    "PASSIVE": ("passive", 0.4),
    "GROUND_PHI": ("phi_g", 36),
    "GROUND_COHESION": ("coh_g", 8),
    "GROUND_GAMMA": ("gamma_g", 20.5),
    "ALPHA": ("alpha", 0.62),
    "FREEBOARD": ("board_req", 0.25),
    "PHI": ("phi", 28),
    "GAMMA": ("gamma", 17),
    "HSM": ("hsm_m", 0.9),
}
CASES = ["normal", "earthquake", "impact", "deposit"]
NEEDED = 100 / 19


def checked(**changes):
    given = {name: value for name, (_, value) in GIVEN.items()} | changes
    return output("catchwall", **{"INPUT": table(height_m=[17.0], angle_deg=[42.0]), **given})


@pytest.fixture(scope="module")
def cases():
    return {row["load_case"]: row for row in checked()}


def polygon(*corners):
    return QgsGeometry.fromPolygonXY([[QgsPointXY(*corner) for corner in corners]])


def back(y):
    return BASE - BACK * min(y, HIGH)


def pocket(level):
    """With x from the wall's front toe, and y from its base."""
    top, toe = FLOOR + level, back(FLOOR) + X
    wall = [(back(top), top), (back(top), min(top, HIGH)), (back(FLOOR), FLOOR)]
    return polygon((toe, FLOOR), (toe + level / tan(42), top), *wall).area()


PILE = brentq(lambda level: pocket(level) - NEEDED, 0.1, 9)


def loads(case):
    """Each as (downwards, forwards, x, y)."""

    def pressure(low, high, below, above, dip):
        shape = polygon((0, low), (below, low), (above, high), (0, high))
        y = shape.centroid().asPoint().y()
        return shape.area() * sin(dip), shape.area() * cos(dip), back(y), y

    body = polygon((0, 0), (BASE, 0), (back(HIGH), HIGH), (FRONT * HIGH, HIGH))
    weight, centre = 23.5 * body.area(), tuple(body.centroid().asPoint())
    if case == "earthquake":
        earth = coulomb(33, 16.5, LEAN, kh=0.18) * 19.5 * FLOOR
        return [(weight, 0.18 * weight, *centre), pressure(0, FLOOR, earth, 0, LEAN + 16.5)]
    k = coulomb(33, 22, LEAN)
    found = [(weight, 0, *centre), pressure(0, FLOOR, k * 19.5 * FLOOR, 0, LEAN + 22)]
    if case == "impact":
        found.append(pressure(FLOOR, FLOOR + 0.9, *[0.62 * SLOPE.fsm(X)] * 2, 0))
    if case == "deposit":
        debris, over = coulomb(28, 56 / 3, LEAN) * 17, FLOOR + PILE - HIGH
        assert over < 0
        found.append(pressure(0, FLOOR, *[k * 17 * PILE] * 2, LEAN + 22))
        found.append(pressure(FLOOR, FLOOR + PILE, debris * PILE, 0, LEAN + 56 / 3))
    return found


def test_the_wall_and_its_pocket(cases):
    expected = {
        **dict(GIVEN.values()),
        "wall_base": BASE,
        "wall_area": (BASE + TOP) / 2 * HIGH,
        "wall_m": X,
        "dist_m": X,
        "fsm": SLOPE.fsm(X),
        "impact": 0.62 * SLOPE.fsm(X),
        "pile_m": PILE,
        "pocket_m2": pocket(HIGH + FENCE - FLOOR),
        "need_m2": NEEDED,
        "board_m": HIGH + FENCE - FLOOR - PILE,
        "ok_wall": 1,
    }
    assert list(cases) == CASES
    assert figures(cases["impact"], expected) == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize(
    "case, share, sliding, bearing, stress",
    [
        ("normal", 6, 1.5, 3, 1),
        ("earthquake", 3, 1.2, 2, 1.5),
        ("impact", 3, 1, 1, 1.5),
        ("deposit", 3, 1.2, 2, 1.5),
    ],
)
def test_every_figure_of_each_load_case(cases, case, share, sliding, bearing, stress):
    v, h, x, y = np.array(loads(case)).T
    e = BASE / 2 - (v @ x - h @ y) / v.sum()
    width, incline = BASE - 2 * abs(e), math.degrees(math.atan2(h.sum(), v.sum()))
    assert abs(e) < BASE / 6
    # Meyerhof's factors for φ = 36°, as they are tabulated.
    capacity = (1 - incline / 90) ** 2 * (8 * 50.59 + 19.5 * EMBEDDED * 37.75)
    capacity += (1 - incline / 36) ** 2 * 20.5 * width * 44.43 / 2
    passive = (1 + sin(33)) / (1 - sin(33)) * 19.5 * EMBEDDED**2 / 2
    expected = {
        "sum_v": v.sum(),
        "sum_h": h.sum(),
        "m_resist": v @ x,
        "m_overturn": h @ y,
        "ecc_m": e,
        "support": 0,
        "base_v": v.sum(),
        "ecc_base": e,
        "ecc_lim": BASE / share,
        "fs_slide": (0.52 * v.sum() + 4 * width + 0.4 * passive) / h.sum(),
        "fs_req": sliding,
        "q_max": v.sum() / BASE + v.sum() * abs(e) / (BASE**2 / 6),
        "q_allow": 610 / bearing,
        "incline": incline,
        "q_mean": v.sum() / width,
        "qu_incl": capacity,
        "sigma_ca": stress * 21 / 4,
        "sigma_ta": stress * 21 / 80,
        "tau_a": stress * 0.36,
    }
    row = cases[case]
    assert figures(row, expected) == pytest.approx(expected, rel=1e-3, abs=1e-3)
    thick = TOP + (FRONT + BACK) * (HIGH - row["body_y"])
    axial, bending = row["body_n"] / thick, abs(row["body_m"]) * 6 / thick**2
    stresses = np.array([axial + bending, max(bending - axial, 0), row["body_s"] / thick]) / 1000
    found = [row[name] for name in ("body_b", "sigma_c", "sigma_t", "tau")]
    assert found == pytest.approx([thick, *stresses], abs=1e-3)


def test_each_limit_reaches_its_own_case():
    steps = {"ECCENTRICITY": 2.5, "SLIDING": 1.05, "BEARING": 1.7, "STRESS": 0.8}
    limits = {
        f"{case.upper()}_{name}": first + number / 10
        for number, case in enumerate(CASES)
        for name, first in steps.items()
    }
    for number, row in enumerate(checked(**limits)):
        found = BASE / row["ecc_lim"], row["fs_req"], 610 / row["q_allow"], row["sigma_ca"] / 5.25
        assert found == pytest.approx([each + number / 10 for each in steps.values()], abs=0.002)


@pytest.mark.parametrize("share, passes", [(0.99, 1), (1.01, 0)])
@pytest.mark.parametrize("check", ["ok_overt", "ok_slide", "ok_bear", "ok_incl", "ok_board"])
def test_each_check_turns_at_its_limit(cases, check, share, passes):
    row = cases["normal"]
    limit = {
        "ok_overt": {"NORMAL_ECCENTRICITY": share * BASE / abs(row["ecc_m"])},
        "ok_slide": {"NORMAL_SLIDING": share * row["fs_slide"]},
        "ok_bear": {"NORMAL_BEARING": share * 610 / row["q_max"]},
        "ok_incl": {"NORMAL_BEARING": share * row["qu_incl"] / row["q_mean"], "BEARING": 9e4},
        "ok_board": {"FREEBOARD": share * row["board_m"]},
    }
    found = checked(**limit[check])
    assert (found[0][check], column(found, "ok_wall")) == (passes, [passes] * 4)
    assert ("ok:wall_fails" in (found[0]["codes"] or "")) != passes


def test_a_base_that_lifts_bears_on_a_triangle():
    row = checked(ALPHA=1.4)[2]
    assert BASE / 6 < row["ecc_m"] < BASE / 2
    assert row["q_max"] == pytest.approx(2 * row["sum_v"] / (3 * (BASE / 2 - row["ecc_m"])), 2e-3)


def test_a_tables_coefficient_is_the_least_that_is_used():
    thrust = 0.7 * 19.5 * FLOOR**2 / 2
    assert checked(FILL_K=0.7)[0]["sum_h"] == pytest.approx(thrust * cos(LEAN + 22), abs=0.002)


def test_a_wall_below_a_slope_of_unknown_height_protects_nothing():
    marks = dict.fromkeys(("status", "codes"), ("truncated",))
    row = checked(INPUT=table(height_m=[17.0], angle_deg=[42.0], **marks))[0]
    assert (row["ok_wall"], row["wall_m"], row["status"]) == (1, None, "truncated")
