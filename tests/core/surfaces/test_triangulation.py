import numpy as np
import pytest

from gake.core.surfaces.triangles import draw_triangles
from gake.core.surfaces.triangulation import Tin, triangulate


def triangle(base, apex, z=0):
    return Tin.of(np.array([[0, 0, 0], [base, 0, 0], [base / 2, apex, z]], float))


def test_a_ridge_line_holds_between_two_near_low_spots():
    ridge = np.array([[[0.0, 1, 5], [8, 1, 5]]])
    tin, clashes = triangulate(np.array([[4.0, 0, 0], [4, 2, 0]]), ridge, 1)
    z = np.full((3, 9), np.nan)
    draw_triangles(z, tin.points[tin.faces])
    assert z[1] == pytest.approx(5) and not len(clashes)


@pytest.mark.parametrize("second, count", [(0.4, 0), (0.6, 1)])
def test_two_heights_at_one_place_are_averaged_and_clash_over_half_a_metre(second, count):
    spots = np.array([[0, 0, 0], [0, 0, second], [5, 0, 0], [0, 5, 0]])
    tin, clashes = triangulate(spots, np.zeros((0, 2, 3)), 1)
    assert (tin.points[:, 2].max(), len(clashes)) == (second / 2, count)


def test_long_sides_and_slivers_on_the_rim_are_not_believed():
    cases = [(2, 11), (2, 9), (1, 11)]  # corners of 136° and 157°
    assert [triangle(10, apex).sound(gap)[0] for apex, gap in cases] == [True, False, False]
    assert [triangle(base, 2).usual_gap() for base in (10, 20, 80)] == [30, 40, 160]


def test_only_level_faces_on_lines_are_excused():
    level, steep = triangle(10, 5, 1.9), triangle(10, 5, 2.1)
    cases = [(level, 2), (level, 3), (steep, 2)]
    assert [tin.level_beside_lines(tin.points[:n])[0] for tin, n in cases] == [True, False, False]
