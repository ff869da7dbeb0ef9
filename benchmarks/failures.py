"""How `screen` fares against the slopes that failed at Asakura in July 2017."""

from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
import processing
from osgeo import gdal, ogr
from scipy import ndimage

from ..core.arrays import Array
from ..core.stability.infinite import slope_angle
from ..gis.fields.zones import ZONE
from .measuring import SHARED

FOLDER = SHARED / "data" / "asakura"
DEM = str(FOLDER / "dem10m.tif")
_FINER = 4  # zones are laid on cells this many times finer than the DEM's


def zone_masks(zones: str) -> dict[str, Array]:
    dem, package, masks = gdal.Open(DEM), ogr.Open(zones), {}
    west, cell, _, north, _, _ = dem.GetGeoTransform()
    layer = package.GetLayer()
    for zone in ("yellow", "red"):
        size = dem.RasterXSize * _FINER, dem.RasterYSize * _FINER
        raster = gdal.GetDriverByName("MEM").Create("", *size)
        raster.SetGeoTransform([west, cell / _FINER, 0, north, 0, -cell / _FINER])
        raster.SetProjection(dem.GetProjection())
        layer.SetAttributeFilter(f"{ZONE.name} = '{zone}'")
        gdal.RasterizeLayer(raster, [1], layer, burn_values=[1])
        masks[zone] = raster.ReadAsArray().astype(bool)
    return masks


def read(path: str) -> Array:
    raster = gdal.Open(path)
    values = raster.ReadAsArray().astype(float)
    return np.where(values == raster.GetRasterBand(1).GetNoDataValue(), np.nan, values)


def finer(cells: Array) -> Array:
    return np.asarray(cells.repeat(_FINER, 0).repeat(_FINER, 1))


def compare(zones: str, safety: str) -> None:
    west, cell, _, north, _, _ = gdal.Open(DEM).GetGeoTransform()
    inner = slope_angle(read(DEM), np.diag([cell, -cell]))
    slope, fs = finer(np.pad(inner, 1, constant_values=np.nan)), finer(read(safety))
    land = np.isfinite(slope)
    failures = np.genfromtxt(FOLDER / "reach.csv", delimiter=",", names=True)
    places = [
        (
            ((north - failures[f"{end}_n"]) / cell * _FINER).astype(int),
            ((failures[f"{end}_e"] - west) / cell * _FINER).astype(int),
        )
        for end in ("source", "tip")
    ]

    def row(name: str, flagged: Array) -> None:
        shares = [flagged[land].mean(), *(flagged[each].mean() for each in places)]
        print(f"{name:<44}" + "".join(f"{share:>9.1%}" for share in shares))

    print(f"{f'{len(failures)} failures':<44}{'land':>9}{'sources':>9}{'lowest':>9}")
    from_steep = ndimage.distance_transform_edt(~(slope >= 30), sampling=cell / _FINER)
    from_steep = np.where(land, from_steep, np.inf)
    for zone, mask in zone_masks(zones).items():
        share = mask[land].mean()
        row(zone, mask)
        least = np.quantile(slope[land], 1 - share)
        row(f"  slope of {least:.1f}° or more", slope >= least)
        reach = np.quantile(from_steep[land], share)
        row(f"  within {reach:.1f} m of a cell of 30°", from_steep <= reach)
        weakest = fs <= np.nanquantile(fs[land], share)
        row("  the lowest infinite-slope Fs", weakest)
        print(f"  Fs and slope agree on {(weakest == (slope >= least))[land].mean():.2%} of cells")
    by_slope = fs[land][np.argsort(slope[land])]
    print(f"Fs rises with slope by at most {np.nanmax(np.diff(by_slope)):.2g}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        zones, safety = (str(Path(folder) / name) for name in ("zones.gpkg", "fs.tif"))
        processing.run("gake:screen", {"DEM": DEM, "SECTIONS": "memory:", "ZONES": zones})
        processing.run("gake:infinitesloperaster", {"DEM": DEM, "FS": safety})
        compare(zones, safety)
