import numpy as np
import pytest
from by_hand import cos, figures, sin, tan
from scipy.optimize import brentq

from gake.core.fills.side_resistance import size_class
from support import column, output, table

GIVEN = {"HEAD": 2.1, "KH": 0.21, "EXCESS_HEAD": 1.2, "GAMMA": 17.3, "K": 0.62}
GIVEN |= {"SIDE_COHESION": 27, "SIDE_PHI": 32, "BASE_COHESION": 4, "BASE_PHI": 22}
W, D, L, ANGLE, AREA = 43.0, 7.0, 110.0, 9.0, 3900.0


def printed(plan, kh=0.21, excess=1.2, sides=1, water_on_sides=0.0):
    weight, thrust = 17.3 * plan * D, 0.62 * 17.3 * D**2 * L - water_on_sides
    at_sides = 27 * 2 * D * L + thrust * tan(32)
    at_base = 4 * plan / cos(ANGLE) + (weight - 9.8 * (2.1 + excess) * plan) * cos(ANGLE) * tan(22)
    holding = sides * at_sides + at_base - weight * kh * sin(ANGLE) * tan(22)
    return holding / (weight * sin(ANGLE) + weight * kh * cos(ANGLE))


def fills(count=1, **columns):
    shape = {"width_m": W, "depth_m": D, "length_m": L, "angle_deg": ANGLE, "area_m2": AREA}
    return table(**{name: [value] * count for name, value in shape.items()} | columns)


@pytest.mark.parametrize("form, plan, label", [(0, W * L, "W*L*D"), (1, AREA * 2 / 3, "2/3*A*D")])
def test_every_constant_reaches_every_factor(form, plan, label):
    (row,) = output("valleyfill", INPUT=fills(), VOLUME_FORM=form, **GIVEN)
    expected = {
        "fs_static": printed(plan, 0, 0),
        "fs_quake": printed(plan),
        "fs2d_stat": printed(plan, 0, 0, sides=0),
        "fs2d_quake": printed(plan, sides=0),
        "fs_quake2": printed(plan, water_on_sides=2 * L * 9.8 * (2.1**2 / 2 + 1.2 * D)),
        "kh_crit": brentq(lambda kh: printed(plan, kh) - 1, 0, 2),
        "wd_ratio": W / D,
        "vol_form": label,
        "status": "ok",
    }
    assert figures(row, expected) == pytest.approx(expected, abs=0.001)


def test_fills_are_ranked_by_the_earthquake_and_doubts_are_named():
    layer = fills(
        4,
        width_m=[20.0, 90, 200, 43],
        angle_deg=[9.0, 9, 0, 9],
        head_m=[0.0, 7.1, 0, 0],
        side_rise=[2.4, 7, 7, 2.3],
    )
    found = output("valleyfill", INPUT=layer)
    assert column(found, "fs_quake")[2:] == pytest.approx([1.57, 1.22], abs=0.01)
    assert column(found, "rank") == [4, 1, 3, 2]
    assert column(found, "codes") == [None, "ok:head_over_fill", "ok:level_base", "no_sides"]


def test_the_legal_classes_of_size_include_their_limits():
    area, angle, height = np.array([[3000, 0, 1], [2999, 20, 5], [2999, 19.9, 9], [9, 40, 4.9]]).T
    assert size_class(area, angle, height).tolist() == ["large_area", "large_slope"] + ["small"] * 2
