import numpy as np
import pytest
from osgeo import gdal
from small_inputs import Heard, plane_frame

from gake.core.progress import silent
from gake.gis.importing.grid import Grid
from gake.gis.importing.mosaic import Mosaic, write_mosaic
from gake.gis.importing.surfaces import Piece, Tiled
from gake.gis.rasters.sources import Source


@pytest.mark.parametrize("step, warnings", [(0.8, 0), (1.3, 1)])
def test_the_better_survey_stays_and_each_share_is_told(tmp_path, step, warnings):
    grid, log = Grid(0, 0, 1, 1, 10, 4), Heard()

    def level(name, columns, z):
        piece = Piece(grid.window(0, 0, columns, 4).box, lambda: np.full((4, columns), z))
        return Tiled(Source("file", name, 1), grid, [piece])

    surfaces = [level("new", 2, 10.0), level("old", 8, 10 + step)]
    mosaic = Mosaic(surfaces, grid, plane_frame().crs, np.ones(2))
    assert write_mosaic(mosaic, "a", tmp_path / "a.tif", log, silent) == 0.8
    assert gdal.Open(str(tmp_path / "a.tif")).ReadAsArray()[0, :3] == pytest.approx(10, abs=0.02)
    assert log.said[:2] == ["new: 25.0% of the heights", "old: 75.0% of the heights"]
    assert "20.0% have no height" in log.said[2]
    assert ["by 1.3 m" in text for text in log.warned] == [True] * warnings
