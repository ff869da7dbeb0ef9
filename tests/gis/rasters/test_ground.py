import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsRasterLayer

from gake.gis.rasters.dem import Dem
from gake.gis.rasters.ground import DemGround, whole_if_small
from gake.scripts.terrain import write_raster


@pytest.fixture
def dem(tmp_path):
    """A saddle on cells of 2 m by 3 m, which bilinear heights follow exactly. One is unknown."""
    z = saddle(*np.meshgrid(101 + 2 * np.arange(12), 48.5 - 3 * np.arange(8)))
    z[6, 9] = -9999
    path = write_raster(tmp_path / "dem.tif", z.astype(np.float32), (100, 2, 0, 50, 0, -3))
    with Dem(QgsRasterLayer(path), QgsCoordinateTransformContext()) as opened:
        yield opened


def saddle(x, y):
    return 0.4 * x - 0.7 * y + 0.05 * (x - 100) * (y - 30)


def test_heights_between_the_centres_and_of_the_cells_themselves(dem):
    points = np.array([[103.4, 44.3], [121.9, 47.2], [101.3, 28.1]])
    assert DemGround(dem, dem.frame).heights(points) == pytest.approx(saddle(*points.T), abs=0.001)
    own = saddle(np.array([103, 121, 101]), np.array([45.5, 48.5, 27.5]))
    assert DemGround(dem, dem.frame, nearest=True).heights(points) == pytest.approx(own, abs=0.001)
    assert (dem.cell_sizes, dem.cell) == ((2, 3), 3)


def test_no_height_is_made_up_outside_or_beside_nodata(dem):
    points = np.array([[99, 40], [125, 40], [110, 51], [110, 25], [118.5, 31]], float)
    assert np.isnan(DemGround(dem, dem.frame).heights(points)).all()


def test_a_ground_that_remembers_reads_once_for_places_near_each_other(dem, monkeypatch):
    reads, read = [], dem.read
    monkeypatch.setattr(dem, "read", lambda *window: reads.append(window) or read(*window))
    ground = DemGround(dem, dem.frame, remembers=True)
    for point in np.array([[[103.4, 44.3]], [[121.9, 47.2]], [[101.3, 28.1]]]):
        assert ground.heights(point) == pytest.approx(saddle(*point.T), abs=0.001)
    assert np.isnan(ground.heights(np.array([[119, 30.5], [99, 40]]))).all() and len(reads) == 1


def test_a_ground_with_its_whole_heights_reads_nothing_and_makes_up_no_height(dem, monkeypatch):
    ground = DemGround(dem, dem.frame, whole=whole_if_small(dem))
    monkeypatch.setattr(dem, "read", None)
    points = np.array([[103.4, 44.3], [121.9, 47.2], [101.3, 28.1]])
    assert ground.heights(points) == pytest.approx(saddle(*points.T), abs=0.001)
    unknown = np.array([[119, 30.5], [99, 40], [110, 51], [90_000, 40], [np.nan, 0]])
    assert np.isnan(ground.heights(unknown)).all()
