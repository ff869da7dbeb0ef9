import resource
import signal

import numpy as np
import pytest
from osgeo import gdal, osr

from gake.gis.rasters.raster_files import geotiff

HEIGHTS = np.random.default_rng(1).uniform(0, 100, (512, 768)).astype(np.float32)


@pytest.fixture
def limit_files():
    """Writing past the limit fails as it does on a full disk."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    yield lambda size: resource.setrlimit(resource.RLIMIT_FSIZE, (size or limits[0], limits[1]))
    resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    signal.signal(signal.SIGXFSZ, handler)


@pytest.mark.parametrize("frees_up", [False, True])
@pytest.mark.parametrize("size", [100, 300_000, 700_000, 1_200_000, 1_300_000])
def test_a_full_disk_gives_an_error_or_a_whole_file(tmp_path, limit_files, size, frees_up):
    """GDAL writes a block whenever its cache is full, and nobody hears if that fails."""
    path, wkt = tmp_path / "a.tif", osr.GetUserInputAsWKT("EPSG:6677")
    limit_files(size)
    try:
        with geotiff(path, 768, 512, (0, 1, 0, 0, 0, -1), wkt) as raster:
            for row in (0, 256):
                raster.write(HEIGHTS[row : row + 256], 0, row)
                raster.dataset.FlushCache()
            if frees_up:
                limit_files(None)
    except OSError as error:
        assert error.filename == "a.tif"
    else:
        assert frees_up or size > 1_000_000
        np.testing.assert_equal(gdal.Open(str(path)).ReadAsArray(), HEIGHTS)
    finally:
        limit_files(None)
