import numpy as np
import pytest
from scipy.ndimage import gaussian_filter

from gake.core.faces.finding.boundary import boundary_of
from gake.core.faces.finding.relief import Grid
from gake.core.faces.stretches import in_order


def area_inside(edge):
    return float((edge.at.conj() * edge.at[edge.following]).imag.sum() / 2)


def test_a_disc_on_oblong_cells():
    grid = Grid(0j, 2.0, 1.5, (60, 50))
    edge = boundary_of(grid, 30 - np.abs(grid.place(*np.indices(grid.shape)) - (50 + 45j)))
    assert area_inside(edge) == pytest.approx(np.pi * 900, rel=0.005)
    assert set(in_order(edge.following)[1]) == {0}


@pytest.mark.parametrize("seed", range(5))
def test_any_ground_gives_closed_rings(seed):
    level = gaussian_filter(np.random.default_rng(seed).normal(size=(80, 80)), 0.8 + seed / 2)
    level[[0, -1]] = level[:, [0, -1]] = -0.01
    edge = boundary_of(Grid(0j, 1.0, 1.0, level.shape), level)
    assert sorted(edge.following) == list(range(len(edge.at)))
    assert np.abs(edge.at[edge.following] - edge.at).max() <= 1.42
    assert area_inside(edge) == pytest.approx((level > 0).sum(), rel=0.05)


def test_chains_and_rings_come_in_order():
    order, chain, is_ring = in_order(np.array([3, -1, 1, 4, 0, 2]))
    assert (order.tolist(), chain.tolist()) == ([0, 3, 4, 5, 2, 1], [0, 0, 0, 1, 1, 1])
    assert is_ring.tolist() == [True] * 3 + [False] * 3
