import numpy as np
from small_inputs import NAN, close_to, dem_of, shapes_of

from gake.gis.fields.stability import DEPTH
from gake.stages.stability.infinite_slope_raster import Window, from_polygons, from_raster
from support import box


def test_soil_is_read_at_each_cell_and_the_last_polygon_counts(tmp_path):
    dem = dem_of(tmp_path / "a.tif", lambda x, y: x + 10 * y, 2, 6)
    window = Window(dem, 3, 1, 3, 2)
    assert from_raster(dem, dem)(window) == close_to([[31, 33, 35], [11, 13, 15]])
    polygons = shapes_of("Polygon", [box(0, 0, 4, 4), box(2, 2, 6, 4)], depth_m=[1.0, 2.0])
    assert from_polygons(polygons, DEPTH, dem)(window) == close_to([[1, 2, 2], [1, 1, NAN]])
    assert np.ravel(window.centres()[1, 2]) == close_to([5, 1])
