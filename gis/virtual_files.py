"""Files in GDAL's virtual file systems, for archives that Python cannot open."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from osgeo import gdal


class VirtualFile:
    """A binary file to read. Faults are `OSError`s, as is a wrong `checksum` at the end."""

    def __init__(self, path: str, size: int, checksum: int | None = None) -> None:
        self._checksum, self._sum, self._summed = checksum, 0, 0
        with quiet_gdal():
            self._file, self._size = gdal.VSIFOpenL(path, "rb"), size
        if self._file is None:
            raise OSError(gdal.GetLastErrorMsg())

    def read(self, count: int) -> bytes:
        start = self.tell()
        count = min(count, self._size - start)
        with quiet_gdal():
            data = bytes(gdal.VSIFReadL(1, count, self._file) or b"") if count > 0 else b""
        if len(data) < count:
            raise OSError(gdal.GetLastErrorMsg())
        if self._checksum is not None and start == self._summed:
            self._sum, self._summed = zlib.crc32(data, self._sum), start + len(data)
            if self._summed == self._size and self._sum != self._checksum:
                raise OSError("Bad CRC-32")
        return data

    def tell(self) -> int:
        return int(gdal.VSIFTellL(self._file))

    def seek(self, place: int) -> None:
        gdal.VSIFSeekL(self._file, place, 0)

    def close(self) -> None:
        gdal.VSIFCloseL(self._file)


def files_under(root: str) -> dict[str, int]:
    """Names and sizes; none if this GDAL cannot read them all."""
    try:
        with quiet_gdal():
            names = gdal.ReadDirRecursive(root) or []
            found = {name: gdal.VSIStatL(f"{root}/{name}") for name in names}
            sizes = {name: each.size for name, each in found.items() if not each.IsDirectory()}
        for name in sorted(sizes, key=sizes.__getitem__)[-1:]:  # a small file may be stored plainly
            VirtualFile(f"{root}/{name}", 0).close()
    except (RuntimeError, OSError, AttributeError, UnicodeError):
        return {}
    return sizes


@contextmanager
def quiet_gdal() -> Iterator[None]:
    """For trials whose failure is reported in our own words."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        yield
    finally:
        gdal.PopErrorHandler()
