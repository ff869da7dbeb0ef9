import numpy as np
import pytest
from by_hand import Slope

from gake.core.debris import Debris
from gake.core.zones.close_calls import doubt_of


def doubt(height, angle, cell):
    return doubt_of(*np.array([[height], [angle], [cell]], float), Debris())


@pytest.mark.parametrize(
    "cell, toe, in_height, in_angle", [(np.nan, 1, 0.3, 1), (0.5, 1, 0.3, 1), (5, 3, 1, 2)]
)
def test_the_errors_of_the_toe_h_and_the_angle_add_up(cell, toe, in_height, in_angle):
    red, found = Slope(12, 52).red, doubt(12, 52, cell)
    corners = [Slope(12 + i * in_height, 52 + j * in_angle).red for i in (-1, 1) for j in (-1, 1)]
    assert found.red[0] == pytest.approx(toe + max(abs(each - red) for each in corners), abs=0.001)
    assert (found.yellow[0], found.reach[0]) == pytest.approx((toe + 2 * in_height, red), abs=0.001)
    assert doubt(40, 52, cell).yellow[0] == toe


@pytest.mark.parametrize(
    "height, angle, expected",
    [
        *((4.6, 40, 0), (4.7, 40, 1), (5.2, 40, 1), (5.3, 40, 0)),
        *((9, 28.9, 0), (9, 29, 1), (9, 30.9, 1), (9, 31, 0)),
    ],
)
def test_a_slope_within_the_error_of_the_limits_is_marginal(height, angle, expected):
    assert doubt(height, angle, 1).marginal[0] == expected


def test_a_slope_under_the_limits_would_reach_as_the_least_steep_one():
    assert doubt(4.8, 29.5, 1).reach[0] == pytest.approx(Slope(5, 30).red, abs=0.001)
