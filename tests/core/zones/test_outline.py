import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY

from gake.core.zones.outline import Edges, zone_rings


@pytest.mark.parametrize("seed", range(8))
def test_rings_are_valid_and_hold_the_land_between_sections_that_fan(seed):
    """In a hollow of 15 m radius, reaches of 10 to 50 m cross each other."""
    draws = np.random.default_rng(seed)
    angles = np.cumsum(draws.uniform(0.03, 0.25, 14))
    uphill = np.column_stack([np.cos(angles), np.sin(angles)])
    toe = uphill * draws.uniform(12, 18, (14, 1)) + draws.normal(0, 0.1, (14, 2))
    edges = Edges(toe, toe + 20 * uphill, np.full(14, -10.0), draws.uniform(10, 50, 14))
    links = np.column_stack([np.arange(13), np.arange(1, 14)])
    rings, _ = zone_rings(edges, links, np.zeros(13, int))
    shapes = [QgsGeometry.fromPolygonXY([[QgsPointXY(*p) for p in ring]]) for ring in rings]
    assert all(shape.isGeosValid() for shape in shapes)
    land = QgsGeometry.unaryUnion([shape.buffer(0.01, 2) for shape in shapes])
    for point, up, reach in zip(toe, uphill, edges.reach):
        line = [QgsPointXY(*(point + up * along)) for along in (-reach, 30)]
        assert land.contains(QgsGeometry.fromPolylineXY(line))


def test_a_stretchs_rings_do_not_depend_on_the_stretch_before_it():
    angles = np.radians(np.append(np.arange(6), np.arange(8)) * 11)
    uphill = np.column_stack([np.cos(angles), np.sin(angles)])
    edges = Edges(80 * uphill, 100 * uphill, np.zeros(14), np.full(14, 10.0))
    links = np.array([(a, a + 1) for a in range(13) if a != 5])
    stretch = (links[:, 0] > 5).astype(int)
    rings, link = zone_rings(edges, links, stretch)
    alone, _ = zone_rings(edges, links[5:], stretch[5:])
    assert [r.tolist() for r, n in zip(rings, link) if n >= 5] == [r.tolist() for r in alone]
