import numpy as np
from small_inputs import close_to

from gake.core.surfaces.triangles import draw_triangles


def test_only_the_centres_inside_get_the_planes_height():
    corners = np.array([[1.2, -1.4], [9.6, 2.3], [-0.7, 6.1]])
    z, (x, y) = np.full((7, 8), np.nan), np.meshgrid(range(8), range(7))
    draw_triangles(z, np.column_stack([corners, corners @ [2, -3]])[None])
    weights = np.linalg.solve([*corners.T, [1] * 3], [x.ravel(), y.ravel(), [1] * 56])
    inside = (weights > 0).all(axis=0).reshape(z.shape)
    assert z == close_to(np.where(inside, 2 * x - 3 * y, np.nan))
