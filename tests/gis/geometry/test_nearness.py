import numpy as np
from small_inputs import plane_frame, shapes_of

from gake.gis.geometry.nearness import Nearness
from support import point


def test_lines_count_by_their_distance_and_boxes_with_a_margin():
    near = Nearness(shapes_of("Point", [point(0, 0)]), plane_frame(), 10)
    lines = np.array([[(x, y), (x, y + 9)] for x, y in [(9, 0), (8, 8), (-14, 0), (16, 0)]], float)
    assert near.near_hulls(lines).tolist() == [True, False, False, False]
    assert near.near_boxes(lines, 5).tolist() == [True, True, True, False]
