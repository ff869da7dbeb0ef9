"""A made-up hillside with houses, on which to try the dock."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

from ...core.arrays import Array
from ...gis.files import staged
from ...gis.shelf import profile_folder
from ..survey.scope import SAMPLE_DEM

_EPSG, _HALF = 6677, 160  # m


def sample_files() -> tuple[Path, Path]:
    """Its DEM and its houses."""
    folder = profile_folder() / "sample"
    return folder / SAMPLE_DEM, folder / "houses.gpkg"


def write_sample(dem: Path, houses: Path) -> None:
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(_EPSG)
    axis = np.arange(-_HALF, _HALF) + 0.5
    with staged(dem) as path:
        raster = gdal.GetDriverByName("GTiff").Create(
            str(path), len(axis), len(axis), 1, gdal.GDT_Float32
        )
        raster.SetGeoTransform([-_HALF, 1, 0, _HALF, 0, -1])
        raster.SetProjection(reference.ExportToWkt())
        raster.GetRasterBand(1).WriteArray(_heights(*np.meshgrid(axis, -axis)))
        del raster  # closes the file
    with staged(houses) as path:
        package = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
        layer = package.CreateLayer("houses", reference, ogr.wkbPolygon)
        for ring in _footprints():
            feature = ogr.Feature(layer.GetLayerDefn())
            corners = ", ".join(f"{x:.2f} {y:.2f}" for x, y in ring)
            feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({corners}))"))
            layer.CreateFeature(feature)
        del layer, package


def _toe(east: Array) -> Array:
    return np.asarray(14 * np.sin(east / 38) - 10)


def _heights(east: Array, north: Array) -> Array:
    """A winding bluff under a terrace, 22 m high in the middle and fading at its ends."""
    height = 2 + 20 * np.exp(-((east / 95) ** 2))
    face = (north - _toe(east)) * np.tan(np.radians(43 + 6 * np.sin(east / 45)))
    knoll = 9 * np.exp(-((east + 40) ** 2 + (north - 95) ** 2) / 2500)
    return np.asarray(20 + 0.02 * north + np.clip(face, 0, height) + knoll)


def _footprints() -> Array:
    east, rank = (each.ravel() for each in np.meshgrid(np.arange(-105, 110, 21.0), np.arange(3)))
    east += 7 * (rank % 2)
    north = _toe(east) - 12.5 - 19 * rank - 4 * np.sin(east / 9)
    outline = np.array([(-5, -4), (5, -4), (5, 4), (-5, 4), (-5, -4)])
    return np.asarray(np.column_stack([east, north])[:, None] + outline)
