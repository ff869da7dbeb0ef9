import numpy as np
import pytest

from gake.core.walls.cover import between_sections, walled_reach

NAN = np.nan


@pytest.mark.parametrize(
    "wall, span, expected",
    [
        ([2, 3, 4, 5], [NAN] * 4, [2, 3, 4, 5]),
        ([2, 3, 4, NAN], [NAN] * 4, [2, 3, NAN, NAN]),
        ([2, 3, 4, NAN], [10, 10, 10, 0], [2, 3, 4, NAN]),
        ([2, 3, 4, 5], [9, 9, 10, 10], [NAN, NAN, 4, 5]),
    ],
)
def test_a_wall_counts_where_it_passes_as_far_as_each_neighbour(wall, span, expected):
    toe, links = np.array([[0, 0], [10, 0], [20, 0], [30, 0]]), np.array([[0, 1], [1, 2], [2, 3]])
    found = walled_reach(np.array(wall, float), np.array(span, float), toe, links)
    np.testing.assert_equal(found, expected)


def test_a_point_between_two_sections():
    toe, outward = np.array([[0.0, 0], [10, 5]]), np.array([[0.0, -1], [0, -1]])
    share, distance = between_sections(np.array([[2.0, -3]]), toe, outward)
    assert (share[0], distance[0]) == pytest.approx((0.2, 4))
