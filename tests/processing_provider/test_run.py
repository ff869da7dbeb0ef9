"""What a run counts in its log."""

import numpy as np

from gake.scripts.terrain import memory_layer, write_dem
from support import Log, bank, box, run


def test_the_land_without_heights_is_counted_within_the_area(tmp_path):
    dem = write_dem(tmp_path / "d.tif", lambda x, y: np.where(x > 20, np.nan, 5.0), 2, half=40)
    whole, part = Log(), Log()
    run("screen", whole, DEM=dem)
    run("screen", part, DEM=dem, AREA=memory_layer("Polygon", [box(24, 0, 54, 10)]))
    assert "Could not judge 1,600 of 6,400 m² (25 %)" in whole
    assert "Could not judge 300 of 300 m² (100 %)" in part


def test_cliffs_on_a_raster_are_counted_in_square_metres(tmp_path):
    log, dem = Log(), write_dem(tmp_path / "d.tif", bank(900, 65, offset=-50), 2, half=12)
    run("infinitesloperaster", log, DEM=dem, FS=str(tmp_path / "fs.tif"))
    assert "Could not judge 400 of 400 m² (100 %): it is steeper than 60°" in log
