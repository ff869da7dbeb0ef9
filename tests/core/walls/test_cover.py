import numpy as np
import pytest

from gake.core.walls.cover import Chain, Cover, between_sections, cover_now

NAN = np.nan


def now(wall, span, beside=NAN, spacing=10):
    """Sections along the x axis that look north, so that the first is on the left; W is 14."""
    toe = np.outer(np.arange(len(wall)), [spacing, 0.0])
    links = np.column_stack([np.arange(len(wall) - 1), np.arange(1, len(wall))])
    wall, sides = np.array(wall, float), np.zeros((len(wall), 2))
    stored = Cover(wall, sides + beside, sides + wall[:, None])
    chain = Chain.of(toe, toe + np.array([0, 9]), links)
    return cover_now(stored, np.zeros(len(wall)) + span, chain, np.full(len(wall), 14.0))


@pytest.mark.parametrize(
    "wall, span, spacing, expected",
    [
        ([2, 3, 4, 5], NAN, 10, [2, 3, 4, 5]),
        ([2, 3, 4, NAN], NAN, 10, [2, 3, NAN, NAN]),
        ([2, 3, 4, NAN], NAN, 4, [2, NAN, NAN, NAN]),
        ([2, 3, 4, 5, 6], [9, 9, 10, 10, 10], 10, [NAN, NAN, 4, 5, 6]),
        ([2, 3, 4, 5], 2, 2, [NAN] * 4),
    ],
)
def test_a_typed_or_older_wall_counts_half_a_collapse_from_its_end(wall, span, spacing, expected):
    found = now(wall, span, spacing=spacing).wall_m
    np.testing.assert_equal(found, expected)


def test_a_stored_cover_stays_until_a_neighbour_loses_its_wall():
    beside = [[0, 10], [10, 10], [10, 4], [NAN, NAN]]
    np.testing.assert_allclose(now([3, 3, 3, NAN], 10, beside).beside, beside, atol=1e-3)
    less = now([3, 3, NAN, NAN], 10, beside)
    np.testing.assert_allclose(less.beside[:2], [[0, 3], [NAN, NAN]], atol=1e-3)


def test_a_point_between_two_sections():
    toe, outward = np.array([[0.0, 0], [10, 5]]), np.array([[0.0, -1], [0, -1]])
    share, distance = between_sections(np.array([[2.0, -3]]), toe, outward)
    assert (share[0], distance[0]) == pytest.approx((0.2, 4))
