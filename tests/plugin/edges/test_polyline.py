import numpy as np

from gake.plugin.edges import polyline

SQUARE = np.array([[0, 0], [10, 0], [10, 10], [0, 10], [0, 0]], float)


def test_a_ring_is_followed_the_shorter_way_across_its_seam():
    found = polyline.between(SQUARE, np.array([[0, 3.0], [4, 0]]))
    assert found.tolist() == [[0, 3], [0, 0], [4, 0]]


def test_only_a_bend_beyond_the_tolerance_needs_a_station():
    line = np.array([[0, 0], [6, 0.4], [12, 0], [16, 3], [20, 0]], float)
    own = polyline.stations(line)
    assert polyline.bends(line, own[[0, 2, 4]], 0.5, 1).tolist() == [own[3]]
