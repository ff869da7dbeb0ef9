import numpy as np
import pytest

from gake.core.ordinance.rules import PRESETS, Ordinance


def test_the_published_figures_of_each_preset():
    found = {rule.key: (rule.height, rule.angle, *rule.setbacks(7.0, 3.0)) for rule in PRESETS}
    assert found == {
        "tokyo": (2, 30, 14, 14),
        "yokohama": (3, 30, 14, 14),
        "chiba": (2, 30, 11, 10.5),
    }


@pytest.mark.parametrize(
    "origins, run, expected",
    [
        ({}, 3, (17.5, 8.75)),
        ({"above_from_crest": True}, 3, (17.5, 11.75)),
        ({"below_from_crest": True}, 3, (14.5, 8.75)),
        ({"below_from_crest": True}, 19, (0, 19)),
    ],
)
def test_each_side_has_its_own_multiple_and_origin(origins, run, expected):
    assert Ordinance(above=1.25, below=2.5, **origins).setbacks(7.0, run) == expected


def test_a_cliff_is_over_both_limits():
    height, angle = np.array([[3.01, 35.1], [3, 60], [9, 35]]).T
    assert Ordinance(height=3, angle=35).is_cliff(height, angle).tolist() == [True, False, False]
