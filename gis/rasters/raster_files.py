"""Writing GeoTIFFs window by window."""

from __future__ import annotations

import errno
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ..i18n import tr

NODATA = -9999.0
_OPTIONS = [
    "TILED=YES",
    "COMPRESS=DEFLATE",
    "ZLEVEL=1",
    "NUM_THREADS=2",
    "PREDICTOR=2",
    "SPARSE_OK=TRUE",
    "BIGTIFF=IF_SAFER",
]


class RasterWriter:
    def __init__(self, dataset: Any) -> None:
        self.dataset = dataset
        self.checksums: dict[tuple[int, int, int, int], int] = {}

    def write(self, values: Array, column: int, row: int) -> None:
        """NaN and infinity are written as nodata. Windows must not overlap."""
        rows, columns = values.shape
        stored = np.ascontiguousarray(np.where(np.isfinite(values), values, NODATA), np.float32)
        if self.dataset.GetRasterBand(1).WriteArray(stored, column, row):
            raise RuntimeError(gdal.GetLastErrorMsg())
        self.checksums[column, row, columns, rows] = zlib.crc32(stored.data)


@contextmanager
def geotiff(
    path: Path, columns: int, rows: int, geotransform: Sequence[float], wkt: str
) -> Iterator[RasterWriter]:
    """The file is closed on leaving; after a failed write, only once its traceback is freed."""
    writer = RasterWriter(None)
    try:
        driver = gdal.GetDriverByName("GTiff")
        writer.dataset = driver.Create(str(path), columns, rows, 1, gdal.GDT_Float32, _OPTIONS)
        if writer.dataset is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        writer.dataset.SetGeoTransform(list(geotransform))
        writer.dataset.SetProjection(wkt)
        writer.dataset.GetRasterBand(1).SetNoDataValue(NODATA)
        yield writer
        if not _close(writer) or not _reads_back(path, writer):
            raise RuntimeError(tr("the disk may be full"))
    except RuntimeError as error:
        raise OSError(errno.EIO, str(error), path.name) from error
    finally:
        if hasattr(writer.dataset, "Close"):  # since GDAL 3.8
            # A failure has been reported already, and GDAL 3.10 frees twice if closing raises.
            with gdal.ExceptionMgr(useExceptions=False):
                writer.dataset.Close()
        writer.dataset = None


def _close(writer: RasterWriter) -> bool:
    """Whether it went well. GDAL's last error will not tell, since a later call resets it."""
    levels = [gdal.CE_None]
    gdal.PushErrorHandler(lambda level, *_: levels.append(level))
    try:
        levels.append(writer.dataset.FlushCache() or gdal.CE_None)
        writer.dataset = None
    finally:
        gdal.PopErrorHandler()
    return bool(max(levels) < gdal.CE_Failure)


def _reads_back(path: Path, writer: RasterWriter) -> bool:
    """Whether each window is as it was written. A block that a full disk lost reads as nodata."""
    for window, checksum in writer.checksums.items():
        dataset = gdal.Open(str(path))  # anew, so that GDAL does not keep what it has read
        values = None if dataset is None else dataset.ReadAsArray(*window)
        if values is None or zlib.crc32(values) != checksum:
            return False
    dataset = gdal.Open(str(path))
    return dataset is not None and bool(dataset.GetProjection())
