"""Polygons to square cells and back. Rows run north from `corner`, the grid's south-west corner."""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ..compat import memory_vector
from ..geometry.polygons import polygons_of


def outline_of(inside: Array, corner: Array, cell: float) -> QgsGeometry:
    """Round the marked cells, without their steps."""
    steps = stepped_outline(inside, corner, cell)
    simple = polygons_of(steps.simplify(cell))
    return polygons_of(steps) if simple.isEmpty() else simple


def stepped_outline(inside: Array, corner: Array, cell: float) -> QgsGeometry:
    """A multipolygon along the edges of the marked cells."""
    raster, store = _raster(inside.shape, corner, cell), memory_vector()
    band, layer = raster.GetRasterBand(1), store.CreateLayer("outline", geom_type=ogr.wkbPolygon)
    band.WriteArray(np.ascontiguousarray(inside, np.uint8))
    gdal.Polygonize(band, band, layer, -1)
    parts, steps = ogr.Geometry(ogr.wkbMultiPolygon), QgsGeometry()
    for feature in layer:
        parts.AddGeometry(feature.GetGeometryRef())
    steps.fromWkb(bytes(parts.ExportToWkb(ogr.wkbNDR)))
    return steps


def cells_in(outline: QgsGeometry, shape: tuple[int, ...], corner: Array, cell: float) -> Array:
    """Those whose centres it holds."""
    if not all(shape) or outline.isEmpty():
        return np.zeros(shape, bool)
    raster, store = _raster(shape, corner, cell), memory_vector()
    layer = store.CreateLayer("outline")
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(outline.asWkb())))
    layer.CreateFeature(feature)
    gdal.PushErrorHandler("CPLQuietErrorHandler")  # it warns each time that neither has a CRS
    try:
        gdal.RasterizeLayer(raster, [1], layer, burn_values=[1])
    finally:
        gdal.PopErrorHandler()
    return np.asarray(raster.ReadAsArray() > 0)


def _raster(shape: tuple[int, ...], corner: Array, cell: float) -> Any:
    raster = gdal.GetDriverByName("MEM").Create("", shape[1], shape[0], 1, gdal.GDT_Byte)
    raster.SetGeoTransform([corner[0], cell, 0, corner[1], 0, cell])
    return raster
