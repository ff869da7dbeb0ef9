"""The infinite slope over a DEM, tile by tile."""

from __future__ import annotations

from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsWkbTypes

from ...core.arrays import Array
from ...core.progress import Progress
from ...core.stability.infinite import CLIFF, SLAB_LIMITS, Slab, slope_angle
from ...gis.compat import memory_vector
from ...gis.fields import Field
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry
from ...gis.geometry.interpolation import Interpolator, checked_numbers
from ...gis.geometry.line_parts import require_geometry
from ...gis.geometry.polygons import polygons_of
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.rasters.raster_files import RasterWriter, geotiff
from ...gis.tables.table import Table

TILE = 512
HIGHEST_FS = 100.0


@dataclass(frozen=True)
class Window:
    dem: Dem
    column: int
    row: int
    columns: int
    rows: int

    @property
    def middle(self) -> Array:
        return np.array([self.column + self.columns / 2, self.row + self.rows / 2])

    def heights(self) -> Array:
        return self.dem.read(self.column, self.row, self.columns, self.rows)

    def centres(self) -> Array:
        """Of the cells, in metres."""
        cells = np.stack(
            np.meshgrid(self.column + np.arange(self.columns), self.row + np.arange(self.rows)),
            axis=-1,
        )
        return np.asarray(
            self.dem.in_metres(self.middle) + (cells - self.middle) @ self.dem.axes_at(self.middle)
        )


# A soil value for each cell of a window; NaN where there is none.
Source = Callable[[Window], Array]


def from_raster(raster: Dem, dem: Dem) -> Source:
    values = DemGround(raster, dem.frame, nearest=True)
    return lambda window: values.heights(window.centres())


def from_points(points: Table, field: Field, dem: Dem) -> Source:
    interpolator = Interpolator(points, field, SLAB_LIMITS[field.name], dem.frame)
    return lambda window: interpolator.at(window.centres())


def from_polygons(polygons: Table, field: Field, dem: Dem) -> Source:
    """Where they overlap, the last one counts."""
    require_geometry(polygons, QgsWkbTypes.GeometryType.PolygonGeometry)
    values = checked_numbers(polygons, field, SLAB_LIMITS[field.name])
    store, to_dem = memory_vector(), transform_between(polygons.crs, dem.crs, dem.context)
    layer = store.CreateLayer("soil")
    layer.CreateField(ogr.FieldDefn("row", ogr.OFTInteger))
    for row, shape in enumerate(polygons.geometries or [], 1):
        if not (moved := polygons_of(transform_geometry(shape, to_dem))).isEmpty():
            feature = ogr.Feature(layer.GetLayerDefn())
            feature.SetField("row", row)
            feature.SetGeometry(ogr.CreateGeometryFromWkb(bytes(moved.asWkb())))
            layer.CreateFeature(feature)

    def burn(window: Window) -> Array:
        target = gdal.GetDriverByName("MEM").Create(
            "", window.columns, window.rows, 1, gdal.GDT_Int32
        )
        affine = list(dem.geotransform)
        affine[0], affine[3] = dem.to_world(np.array([window.column, window.row]) - 0.5)
        target.SetGeoTransform(affine)
        gdal.RasterizeLayer(target, [1], store.GetLayer(0), options=["ATTRIBUTE=row"])
        return np.asarray(np.append(np.nan, values)[target.ReadAsArray()])

    return burn


def under_water_table(table: Dem, dem: Dem) -> Source:
    """The depth of a table that is given by its height. Water over the ground is held at it."""
    smooth, stepped = DemGround(table, dem.frame), from_raster(table, dem)

    def depth(window: Window) -> Array:
        level = smooth.heights(window.centres())
        level = np.where(np.isnan(level), stepped(window), level)
        return np.asarray(np.clip(window.heights() - level, *SLAB_LIMITS["water_m"]))

    return depth


def flaws(window: Window, values: dict[str, Array]) -> tuple[Array, Array]:
    """The cells where a soil value is out of range, and those where one is missing."""
    bad, lacking = np.zeros((2, window.rows, window.columns), bool)
    for name, cells in values.items():
        bad |= (cells < SLAB_LIMITS[name][0]) | (cells > SLAB_LIMITS[name][1])
        lacking |= np.isnan(cells)
    return bad, lacking


def raster_like(dem: Dem, path: Path) -> AbstractContextManager[RasterWriter]:
    return geotiff(path, dem.columns, dem.rows, dem.geotransform, dem.crs.toWkt())


class Tally(NamedTuple):
    """Areas in m²."""

    whole: float
    no_ground: float
    no_soil: float
    out_of_range: float
    cliff: float


def slab_rasters(
    dem: Dem,
    slab: Slab,
    sources: dict[str, Source],
    writers: dict[str, RasterWriter],
    progress: Progress,
) -> Tally:
    """Writes "FS" and "HC"."""
    corners = [
        (column, row) for row in range(0, dem.rows, TILE) for column in range(0, dem.columns, TILE)
    ]
    areas = np.zeros(len(Tally._fields))
    for number, (column, row) in enumerate(corners):
        progress(number / len(corners))
        window = Window(
            dem, column, row, min(TILE, dem.columns - column), min(TILE, dem.rows - row)
        )
        z = dem.read(column - 1, row - 1, window.columns + 2, window.rows + 2)
        values = {name: source(window) for name, source in sources.items()}
        bad, lacking = flaws(window, values)
        axes = dem.axes_at(window.middle)
        angle = slope_angle(z, axes)
        # The DEM's outermost cells never have a slope, and are not worth a warning.
        east, south = column + np.arange(window.columns), row + np.arange(window.rows)[:, None]
        inner = (east % max(dem.columns - 1, 1) > 0) & (south % max(dem.rows - 1, 1) > 0)
        known = np.isfinite(angle)
        kinds = inner, inner & ~known, known & lacking & ~bad, known & bad, angle > CLIFF
        areas += np.array([each.sum() for each in kinds]) * abs(np.linalg.det(axes))
        angle = np.where(bad, np.nan, angle)
        slabs = replace(slab, angle_deg=angle, **values)
        if "FS" in writers:
            writers["FS"].write(np.minimum(slabs.safety_factor(), HIGHEST_FS), column, row)
        if "HC" in writers:
            writers["HC"].write(slabs.critical_height(), column, row)
    return Tally(*areas.tolist())
