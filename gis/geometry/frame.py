"""True metres east and north, whatever the layer's CRS."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsGeometry,
    QgsLineString,
    QgsUnitTypes,
)

from ...core.arrays import Array
from ..errors import UserError
from ..i18n import tr
from ..threads import outliving_the_thread
from .datums import check_defined, transform_between

# Plane rectangular and UTM grids are within this of the ground, and are used as they are.
SCALE_TOLERANCE = 1.1e-3
WIDEST_FRAME = 3.0  # degrees of longitude


class Frame:
    """A metric plane for one neighbourhood of a CRS."""

    def __init__(
        self,
        crs: QgsCoordinateReferenceSystem,
        context: QgsCoordinateTransformContext,
        local: QgsCoordinateReferenceSystem | None = None,
    ) -> None:
        self.crs = crs
        self.context = context
        self.metric_crs = crs if local is None else local
        self.is_native = local is None
        self._forward = transform_between(crs, self.metric_crs, context)
        self._back = self._forward if local is None else transform_between(local, crs, context)

    def to_metres(self, points: Array) -> Array:
        return transform_points(points, self._forward)

    def from_metres(self, points: Array) -> Array:
        return transform_points(points, self._back)

    def geometry_to_metres(self, geometry: QgsGeometry) -> QgsGeometry:
        return transform_geometry(geometry, self._forward)

    def geometry_from_metres(self, geometry: QgsGeometry) -> QgsGeometry:
        return transform_geometry(geometry, self._back)


def check_crs(crs: QgsCoordinateReferenceSystem, name: str) -> None:
    check_defined(crs)
    if not crs.isValid() or not crs.toProj():
        raise UserError(
            tr(
                "{name} has no CRS, or one with only a name, so its metres are unknown. Set the "
                "CRS in the layer's properties, or with “Assign projection”."
            ).format(name=name)
        )


def frames(
    crs: QgsCoordinateReferenceSystem,
    anchors: Array,
    context: QgsCoordinateTransformContext,
    name: str,
) -> list[tuple[Frame, Array]]:
    """Frames, each with the indices of its anchor points. Points with no place are in none."""
    wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
    lonlat = transform_points(anchors, transform_between(crs, wgs84, context))
    on_earth = np.flatnonzero((np.abs(lonlat) <= [360, 89]).all(axis=1))
    if np.isfinite(anchors).any() and not len(on_earth):
        message = tr("The coordinates of {name} do not fit its CRS. Check the CRS.")
        raise UserError(message.format(name=name))
    pending, result = [on_earth[np.argsort(lonlat[on_earth, 0])]], []
    while pending:
        rows = pending.pop()
        if not len(rows):
            continue
        if np.ptp(lonlat[rows, 0]) > WIDEST_FRAME:
            pending += np.split(rows, [int(np.argmax(np.diff(lonlat[rows, 0]))) + 1])
        else:
            result.append((_frame(crs, context, anchors[rows], lonlat[rows]), np.sort(rows)))
    return result


def frame_at(
    crs: QgsCoordinateReferenceSystem, point: Any, context: QgsCoordinateTransformContext, name: str
) -> Frame:
    return frames(crs, np.array([point], float), context, name)[0][0]


def _frame(
    crs: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
    anchors: Array,
    lonlat: Array,
) -> Frame:
    # A round origin gives neighbouring runs the same frame, and so the very same figures.
    lon, lat = np.round((lonlat.min(axis=0) + lonlat.max(axis=0)) * 2) / 4
    frame = Frame(crs, context, _local_crs(float(lon), float(lat)))
    if crs.isGeographic():
        return frame
    extremes = anchors[[*anchors.argmin(axis=0), *anchors.argmax(axis=0)]]
    at, east, north = frame.to_metres(extremes + np.array([[[0, 0]], [[1, 0]], [[0, 1]]]))
    axes = np.stack([east - at, north - at], axis=1)
    distortion = np.abs(axes @ axes.transpose(0, 2, 1) - np.eye(2)).max() / 2
    return Frame(crs, context) if distortion < SCALE_TOLERANCE else frame


@lru_cache(maxsize=256)
@outliving_the_thread()
def _local_crs(lon: float, lat: float) -> QgsCoordinateReferenceSystem:
    """Kept here, since it is slow to make and QGIS's cache is emptied after each task."""
    return QgsCoordinateReferenceSystem.fromProj(
        f"+proj=tmerc +lat_0={lat} +lon_0={lon} +k=1 +ellps=GRS80 +units=m +no_defs"
    )


def transform_points(points: Array, transform: QgsCoordinateTransform) -> Array:
    """Points of shape (..., 2); NaN where a point cannot be transformed."""
    if transform.isShortCircuited():
        return points
    flat = points.reshape(-1, 2)
    result = np.full(flat.shape, np.nan)
    known = np.isfinite(flat).all(axis=1)
    result[known] = _transform_known(flat[known], transform)
    return np.where(np.isfinite(result), result, np.nan).reshape(points.shape)


def _transform_known(points: Array, transform: QgsCoordinateTransform) -> Array:
    if not len(points):
        return points
    line = QgsLineString(points[:, 0].tolist(), points[:, 1].tolist())
    try:
        line.transform(transform)
    except QgsCsException:
        if len(points) == 1:
            return np.full((1, 2), np.nan)
        return np.concatenate([_transform_known(p, transform) for p in np.array_split(points, 2)])
    return np.frombuffer(bytes(line.asWkb()), "<f8", offset=9).reshape(-1, 2)


def transform_geometry(geometry: QgsGeometry, transform: QgsCoordinateTransform) -> QgsGeometry:
    """A null geometry if it cannot be transformed."""
    if transform.isShortCircuited():
        return geometry
    moved = QgsGeometry(geometry)
    try:
        moved.transform(transform)
    except QgsCsException:
        return QgsGeometry()
    return moved


def search_distance(metres: float, crs: QgsCoordinateReferenceSystem) -> float:
    """In map units, and twice as far: a degree or a map's metre is not the same everywhere."""
    units = QgsUnitTypes.DistanceUnit.DistanceMeters, crs.mapUnits()
    return float(2 * metres * QgsUnitTypes.fromUnitToUnitFactor(*units))
