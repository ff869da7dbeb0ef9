import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY

from gake.core.arrays import rotate
from gake.core.zones.pieces import is_covered


@pytest.mark.parametrize("seed", range(4))
def test_points_in_pieces_are_covered_and_those_well_outside_are_not(seed):
    draws, origin = np.random.default_rng(seed), np.array([-71_000.0, 133_000.0])
    runs, (below, above) = draws.uniform(5, 300, (2, 12)), draws.uniform(3, 50, (2, 12))
    upright = np.array([[0 * below, 0 * below], [0 * below, runs[0]], [below, 0 * below]])
    upright = np.vstack([upright, [[above, runs[0] + runs[1] / 100]]]).swapaxes(1, 2)
    pieces = rotate(upright, draws.uniform(0, 7, 12)) + draws.uniform(0, 500, (12, 2)) + origin
    rings = [[QgsPointXY(*p) for p in each[[0, 1, 3, 2]]] for each in pieces.swapaxes(0, 1)]
    land = QgsGeometry.unaryUnion([QgsGeometry.fromPolygonXY([ring]) for ring in rings])
    points = draws.uniform(-100, 600, (3000, 2)) + origin
    away = np.array([land.distance(QgsGeometry.fromPointXY(QgsPointXY(*p))) for p in points])
    found = is_covered(points, pieces)
    assert (away == 0).sum() > 100 and found[away == 0].all()
    assert not found[away > 6].any() and found[(away > 1.5) & (away <= 6)].mean() < 0.05


def test_a_piece_whose_sections_cross_is_two_triangles():
    piece = np.array([[0.0, 0], [40, 200], [40, 0], [0, 200]])[:, None]
    points = np.array([[20.0, 30], [20, 170], [5, 100], [35, 100]])
    assert is_covered(points, piece).tolist() == [True, True, False, False]


def test_no_piece_covers_nothing():
    assert not is_covered(np.zeros((1, 2)), np.zeros((4, 0, 2))).any()
