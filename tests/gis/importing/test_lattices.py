import numpy as np
from small_inputs import close_to
from survey_files import mesh

from gake.gis.importing.lattices import lattice_under


def test_cells_are_centred_on_the_corners_of_a_regular_tin():
    points, faces = mesh(np.add, np.arange(0.3, 12, 2), np.arange(0.7, 18, 3))
    grid = lattice_under(points[faces, :2])
    assert grid.cell == close_to([2, 3])
    assert grid.to_cells(points[0, :2]) % 1 == close_to([0.5, 0.5])
    shaken = points + np.random.default_rng(0).uniform(-0.5, 0.5, points.shape)
    assert lattice_under(shaken[faces, :2]) is None
