"""Sheets of heights in GeoTIFF, and in the other raster formats that GDAL reads."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ....core.arrays import Array
from ....core.progress import Log
from ...errors import UserError, damaged
from ...i18n import tr
from ...rasters.bands import HeightBand, attempt, is_picture
from ...rasters.sources import SourceMap
from ...virtual_files import quiet_gdal
from ..archives import Member
from ..reading import Reading, Stated
from ..tile import Tile, UnusableError, check_cells

# Only formats that hold their own cells: others may name files or servers anywhere.
_DRIVERS = [
    *("GTiff", "AAIGrid", "GRASSASCIIGrid", "EHdr", "ENVI", "HFA", "GSAG", "GSBG", "GS7BG", "BT"),
    *("AIG", "SAGA", "RST", "SRTMHGT", "DTED", "USGSDEM", "netCDF", "GPKG", "JP2OpenJPEG", "PNG"),
]
_SIGNS = re.compile(
    rb"II[*+]\0|MM\0[*+]|EHFA_HEADER|DS[AB][AB]|DSRB|(\xef\xbb\xbf)?\s*(?i:ncols|nrows|north:)\s"
)
_ENDINGS = re.compile(
    r"\.(tiff?|bil|bip|bsq|flt|img|sdat|rst|hgt|dt[012]|bt|nc)(\.gz)?$|w001001\.adf$"
)
# Other things go by these names too.
_POSSIBLE_ENDINGS = (".dem", ".dat", ".bin", ".raw", ".gpkg", ".jp2", ".png")
_AT_ONCE, _MOST_CELLS = 4_000_000, 4_000_000_000
_HIGHEST_STORED = 4e6  # heights in millimetres are to be noticed, not dropped


class NotHeightsError(UserError):
    """A picture, or no raster at all. Its text may be empty."""


def is_raster(member: Member) -> bool:
    """Surely, or at least by its name."""
    is_named = _ENDINGS.search(member.name.lower())
    return bool(_SIGNS.match(member.head) or is_named)


def may_be_raster(member: Member) -> bool:
    return member.name.lower().endswith(_POSSIBLE_ENDINGS)


def is_our_dem(path: Path) -> bool:
    """Or no raster at all, so that nothing would be lost with it."""
    with quiet_gdal(), suppress(UserError):
        dataset = attempt("", lambda: gdal.OpenEx(str(path), gdal.OF_RASTER, ["GTiff"]))
        return SourceMap.load(dataset) is not None
    return True


def read_raster(member: Member, log: Log, is_chosen: bool) -> Iterator[Tile | Reading]:
    """In bands of rows, so that a file of any size fits in memory.

    Only if the file itself `is_chosen` may it be a VRT, or a DEM that Gake has made.
    """
    with member.on_disk(with_namesakes=True) as path:
        datasets = [_opened(member, str(path), _DRIVERS + ["VRT"] * is_chosen)]
        try:
            yield from _bands(member, datasets, log, is_chosen)
        finally:
            datasets.clear()  # a traceback must not keep the file open, which Windows locks


def _opened(member: Member, path: str, drivers: list[str]) -> Any:
    try:
        with quiet_gdal():
            return attempt(member.name, lambda: gdal.OpenEx(path, gdal.OF_RASTER, drivers))
    except UserError as error:
        if re.search(r"\.(bil|bip|bsq|flt|sdat|rst|adf)$", path.lower()):
            message = tr("{name} cannot be read without its header file. Keep the two together.")
            raise UnusableError(message.format(name=member.name)) from error
        if _SIGNS.match(member.head):
            raise damaged(member.name, tr("its header is not valid")) from error
        raise NotHeightsError from error


def _bands(
    member: Member, datasets: list[Any], log: Log, is_chosen: bool
) -> Iterator[Tile | Reading]:
    name, affine = member.name, datasets[0].GetGeoTransform(can_return_null=True)
    band = _height_band(member, datasets, affine is not None)
    made = SourceMap.load(datasets[0])
    if made and not is_chosen:
        message = tr("{name} is a DEM that Gake has made. To join it again, choose it as a file.")
        raise UnusableError(message.format(name=name))
    # Cells that were made finer than their survey must not pass for a fine survey.
    blur = min((each.blur for each in made.named_by(0)), default=0) if made else 0
    if band.has_others:
        log.warn(tr("{name} has several bands; the first is read.").format(name=name))
    columns, rows, crs = (
        datasets[0].RasterXSize,
        datasets[0].RasterYSize,
        datasets[0].GetProjection(),
    )
    check_cells(name, columns, rows, _MOST_CELLS)
    step = max(_AT_ONCE // columns // 256 * 256, 256 if columns < 10**5 else 1)
    for row in range(0, rows, step):
        member.progress(row / rows)
        try:
            with quiet_gdal():
                window = 0, row, columns, min(step, rows - row)
                z = band.read(datasets[0], window, 1, _HIGHEST_STORED)
        except UserError as error:
            raise damaged(name, tr("some of its cells cannot be read")) from error
        datasets[0].FlushCache()
        found = _placed(name, Stated(crs, True, height_unit=band.unit), affine, row, z)
        yield replace(found, survey_cell=blur) if isinstance(found, Tile) else found


def _height_band(member: Member, datasets: list[Any], is_placed: bool) -> HeightBand:
    name = member.name
    if not datasets[0].RasterCount:
        message = tr("{name} holds several rasters. Export the one of heights as a GeoTIFF.")
        raise UnusableError(message.format(name=name))
    band = HeightBand(datasets[0], name)
    # Aerial cameras write 16 bits, and often do not name the colours.
    is_photo = (
        datasets[0].RasterCount >= 3 and datasets[0].GetRasterBand(1).DataType == gdal.GDT_UInt16
    )
    if (
        is_photo
        or is_picture(datasets[0])
        or (band.is_bytes and not (is_placed and is_raster(member)))
    ):
        message = tr("{name} is a picture, not a DEM. Choose files whose cells are heights.")
        raise NotHeightsError(message.format(name=name))
    if band.is_bytes:
        message = tr(
            "{name} holds only 0 to 255, as a shaded relief picture does. If those are heights, "
            "choose it as the DEM as it is."
        )
        raise UnusableError(message.format(name=name))
    if not is_placed:
        message = tr("{name} has no place. Keep its world file (such as .tfw) beside it.")
        raise UnusableError(message.format(name=name))
    return band


def _placed(name: str, stated: Stated, affine: Any, row: int, z: Array) -> Tile | Reading:
    """A raster that is turned is handed on as the points at the centres of its cells."""
    west, width, lean, north, tilt, height = affine
    if not (np.abs(affine) < 1e9).all() or abs(width * height - lean * tilt) < 1e-20:
        raise damaged(name, tr("a point has no place"))
    if max(abs(lean), abs(tilt)) > 1e-6 * abs(width) or width < 0:
        down, across = np.nonzero(np.isfinite(z))
        cells = np.column_stack([across, down + row]) + 0.5
        places = cells @ [[width, tilt], [lean, height]] + [west, north]
        return Reading(name, "raster", np.column_stack([places, z[down, across]]), stated)
    north += row * height
    if height > 0:
        north, z = north + len(z) * height, z[::-1]
    return Tile(
        name, "raster", stated.crs, west, north, width, abs(height), z, "", stated.height_unit
    )
