"""Which of Japan's nineteen plane rectangular systems a place belongs to."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np
from osgeo import ogr
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ...core.arrays import Array
from .datums import transform_between
from .frame import Frame, transform_points

# The prefectures of systems I to X, by the FIPS codes of the world map that comes with QGIS.
_PREFECTURES = {
    1: (27,),
    2: (7, 18, 21, 25, 30, 33),
    3: (11, 36, 45),
    4: (5, 17, 20, 39),
    5: (13, 31, 41),
    6: (6, 22, 23, 28, 32, 35, 43),
    7: (1, 9, 15, 42),
    8: (26, 29, 37, 46),
    9: (4, 8, 10, 14, 19, 34, 38, 40),
    10: (2, 3, 16, 24, 44),
    12: (12,),
    15: (47,),
}
_SYSTEM_OF = {f"JA{code:02}": system for system, codes in _PREFECTURES.items() for code in codes}
# The EPSG code before system I's. Staying on the layer's own datum needs no shift.
_JGD2011, _OTHER_DATUMS = 6668, {"EPSG:4612": 2442, "EPSG:4301": 30160}
_OFFSHORE = 0.3  # degrees; the map is coarse, and lacks small islands
_BORDER = 0.15  # degrees by which its borders may be out
_HOKKAIDO = {11, 12, 13}


def is_plane_rectangular(crs: QgsCoordinateReferenceSystem) -> bool:
    terms = set(crs.toProj().split())
    return {"+proj=tmerc", "+k=0.9999", "+x_0=0", "+y_0=0", "+units=m"} <= terms


def plane_crs(
    frame: Frame, point: Array, preferred: Sequence[QgsCoordinateReferenceSystem] = ()
) -> QgsCoordinateReferenceSystem:
    """The frame's or a preferred CRS if it is such a system; outside Japan, the frame's metres.

    The frame's gives way to a preferred one that suits the place better, or if it is distorted.
    """
    given = [crs for crs in (frame.crs, *preferred) if is_plane_rectangular(crs)]
    given = [crs for crs in given if frame.is_native or crs != frame.crs]
    if given and all(crs == given[0] for crs in given):
        return given[0]
    system = system_at(*_degrees(point, frame.metric_crs, frame.context).tolist())
    if given:
        return min(given, key=lambda crs: system is None or not _is_system(crs, system))
    if system is None:
        return frame.metric_crs
    first = _OTHER_DATUMS.get(frame.crs.geographicCrsAuthId(), _JGD2011)
    return QgsCoordinateReferenceSystem(f"EPSG:{first + system}")


def outside_system(
    plane: QgsCoordinateReferenceSystem,
    points: Array,
    crs: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> Array:
    """The points, given in `crs`, that surely belong to another system than `plane`."""
    outside, degrees = np.zeros(len(points), bool), _degrees(points, crs, context)
    known = np.isfinite(degrees).all(axis=1)
    if is_plane_rectangular(plane) and known.any():
        places, place = np.unique(degrees[known].round(1), axis=0, return_inverse=True)
        around = [_systems_around(*each) for each in places.tolist()]
        own = {system for system in set().union(*around) if _is_system(plane, system)}
        outside[known] = np.array([bool(each) and not own & each for each in around])[place.ravel()]
    return outside


@lru_cache(maxsize=1024)
def _systems_around(lon: float, lat: float) -> frozenset[int]:
    steps = (-_BORDER, 0, _BORDER)
    found = {system_at(lon + east, lat + north) or 0 for east in steps for north in steps} - {0}
    return frozenset(found | _HOKKAIDO if found & _HOKKAIDO else found)


def _is_system(crs: QgsCoordinateReferenceSystem, system: int) -> bool:
    """On any datum."""

    def origin(each: QgsCoordinateReferenceSystem) -> list[float]:
        return [round(float(v), 4) for v in re.findall(r"\+(?:lat|lon)_0=(\S+)", each.toProj())]

    return origin(crs) == origin(QgsCoordinateReferenceSystem(f"EPSG:{_JGD2011 + system}"))


def _degrees(
    points: Array, crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext
) -> Array:
    wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
    return transform_points(points, transform_between(crs, wgs84, context))


def system_at(lon: float, lat: float) -> int | None:
    """It can be wrong within a few kilometres of a border, and more widely within Hokkaido."""
    if 20 < lat < 28 and 135 < lon < 155:
        return 18 if lon < 140.5 else 14 if lon < 143 else 19
    place = ogr.CreateGeometryFromWkt(f"POINT({lon} {lat})")
    distances = [(place.Distance(shape), system) for shape, system in _prefectures()]
    distance, system = min(distances, default=(_OFFSHORE, 0))
    if distance >= _OFFSHORE:
        return None
    if system == 12:
        is_east = lon > (142.75 if lat < 43.6 else 143.6)
        return 13 if is_east else 11 if lat < 43.4 and lon < 141.15 else 12
    if system in (2, 15) and 27 < lat < 32 and 128.3 < lon < (130.22 if lat < 29 else 130):
        return 1
    if system == 15:
        return 16 if lon < 126 else 15 if lon < 130 else 17
    return system


@lru_cache(maxsize=1)
def _prefectures() -> list[tuple[ogr.Geometry, int]]:
    path = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    world = ogr.Open(str(path)) if path.is_file() else None
    layer = world and world.GetLayerByName("states_provinces")
    if layer is None:
        return []
    layer.SetAttributeFilter("iso_a2 = 'JP'")
    known = (each for each in layer if each["fips"] in _SYSTEM_OF)
    return [(each.GetGeometryRef().Clone(), _SYSTEM_OF[each["fips"]]) for each in known]
