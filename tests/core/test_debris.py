import numpy as np
import pytest
from by_hand import SIZES

from gake.core.debris import Debris, invalid_constants


def test_each_class_of_height_has_its_volume_and_width():
    least, volumes, widths = np.array(SIZES, float).T
    for heights in (least, np.append(least[1:] - 0.01, 900)):
        found = Debris().resolved(heights)
        assert (found.volume_m3.tolist(), found.width_m.tolist()) == (list(volumes), list(widths))
    assert Debris().resolved(4.96).volume_m3 == 40


def test_what_is_given_wins_over_what_is_derived():
    derived = Debris(phi=33, volume_m3=300, width_by_formula=True).resolved(7)
    assert (derived.delta, derived.width_m) == pytest.approx((22, 3.94 * 300**0.366))
    given = Debris(delta=11, width_m=9, width_by_formula=True).resolved(7)
    assert (given.delta, given.volume_m3, given.width_m) == (11, 40, 9)


def test_a_constant_may_lie_on_its_limits_and_only_a_derived_one_may_be_missing():
    conc, delta = np.array([0.01, 1, 1.01, np.nan, 0]), np.array([np.nan, 0, 90, -1, 20])
    found = invalid_constants(Debris(conc=conc, delta=delta), 5)
    assert {code: np.flatnonzero(rows).tolist() for code, rows in found.items() if rows.any()} == {
        "invalid_input:conc": [2, 3, 4],
        "invalid_input:delta": [2, 3],
    }
