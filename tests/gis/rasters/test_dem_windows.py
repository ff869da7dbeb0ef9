import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer
from small_inputs import NAN, close_to, context

from gake.gis.rasters.dem import Dem
from gake.scripts.terrain import write_raster


@pytest.mark.parametrize("unit, metres", [("m", 1), ("cm", 0.01), ("mm", 0.001), ("ft", 0.3048)])
def test_scale_offset_unit_and_fill_values(tmp_path, unit, metres):
    raw = np.array([[100, 9999, 7], [-9999, 300, 500]], np.int16)
    path = write_raster(tmp_path / "a.tif", raw, (10, 2, 0, 50, 0, -3), nodata=7)
    dataset = gdal.Open(path, gdal.GA_Update)
    band = dataset.GetRasterBand(1)
    band.SetScale(0.1)
    band.SetOffset(40)
    band.SetUnitType(unit)
    del band, dataset
    with Dem(QgsRasterLayer(path), context()) as dem:
        expected = [[NAN, 50, NAN, NAN], [NAN, NAN, 70, 90], [NAN] * 4]
        assert dem.read(-1, 0, 4, 3) / metres == close_to(expected)
        assert (dem.cell_sizes, dem.cell) == ((2, 3), 3)
        assert dem.to_world(np.array([2, 1])).tolist() == [15, 45.5]
