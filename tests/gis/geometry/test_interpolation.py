import numpy as np
import pytest
from small_inputs import close_to, plane_frame, shapes_of

from gake.gis.errors import UserError
from gake.gis.fields.stability import DEPTH
from gake.gis.geometry.interpolation import Interpolator
from support import point


def between(depths, **columns):
    logs = shapes_of("Point", [point(0, 5), point(30, 5)], depth_m=depths, **columns)
    return Interpolator(logs, DEPTH, (0, 20), plane_frame())


def test_twice_as_far_counts_a_quarter():
    depths, place = between([1.0, 6.0]), np.array([[10.0, 5]])
    assert depths.at(place) == close_to([2])
    assert np.ravel(depths.nearest(place)) == close_to([10, 0])


@pytest.mark.parametrize("tested, depth", [(2.0, 3), (8.0, 8)])
def test_a_log_above_bedrock_is_at_least_as_deep_as_it_went(tested, depth):
    depths = between([3.0, None], tested_m=[9.0, tested])
    places = np.array([[0.0, 5], [30, 5], [6, 5], [10, 5]])
    assert depths.at(places[:2]) == close_to([3, depth])
    assert depths.is_least(places).tolist() == [False, True, False, True]


@pytest.mark.parametrize("bad", [-1.0, 21.0])
def test_a_value_out_of_range_names_its_row(bad):
    with pytest.raises(UserError, match="row 2"):
        between([1.0, bad])
