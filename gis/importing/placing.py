"""Which CRS a file is in, and whether its coordinates fit there."""

from __future__ import annotations

import re

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsPointXY

from ...core.arrays import Array, length
from ..errors import UserError
from ..geometry.datums import transform_between
from ..geometry.frame import frame_at, transform_points
from ..i18n import tr

_BEYOND_ZONE = 0.2  # degrees
JAPAN = (120.0, 17.0, 158.0, 47.0)  # degrees west, south, east and north


def plane_crs(zone: float, datum: str = "") -> str:
    """A plane rectangular zone, on JGD2011 unless another datum is named; or nothing."""
    first = 30161 if re.search("^TD$|tokyo", datum, re.I) else 2443 if "2000" in datum else 6669
    return f"EPSG:{first + int(zone) - 1}" if zone in range(1, 20) else ""


def same_projection(a: QgsCoordinateReferenceSystem, b: QgsCoordinateReferenceSystem) -> bool:
    """As a plane zone is on JGD2000 and on JGD2011, with or without its heights."""

    def terms(crs: QgsCoordinateReferenceSystem) -> set[str]:
        return set(
            re.findall(r"\+(?:proj|zone|lat_\w+|lon_0|[xy]_0|units|ellps)=\S{1,9}", crs.toProj())
        )

    return terms(a) == terms(b)


def doubts_about_place(
    name: str,
    crs: QgsCoordinateReferenceSystem,
    place: Array,
    context: QgsCoordinateTransformContext,
) -> list[str]:
    """Warnings if `place` is outside the area that the CRS is for; an error if it is nowhere."""
    area = crs.bounds()
    if crs.isGeographic() and not (np.abs(place) <= [360, 89]).all():
        message = tr("The coordinates of {name} do not fit its CRS. Check the CRS.")
        hint = tr("The axes look swapped.") if (np.abs(place) <= [89, 360]).all() else ""
        raise UserError(f"{message.format(name=name)} {hint}".strip())
    if area.isEmpty():
        return []
    area.grow(_BEYOND_ZONE)
    to_degrees = transform_between(crs, QgsCoordinateReferenceSystem("EPSG:4326"), context)
    tried = transform_points(np.array([place, place[::-1], place / 1000], float), to_degrees)
    fits, fits_swapped, fits_shrunk = (
        bool(np.isfinite(each).all()) and area.contains(QgsPointXY(*each)) for each in tried
    )
    if fits:
        return []
    if (
        fits_shrunk
        and np.abs(place).max() > 5e6
        and not fits_swapped
        and "+proj=tmerc" in crs.toProj()
    ):
        message = tr("The coordinates of {name} look like millimetres. Export it in metres.")
        raise UserError(message.format(name=name))
    message = tr("{name} lies outside the area of {crs}. Check the CRS.")
    hint = tr("The axes look swapped.") if fits_swapped else ""
    return [f"{message.format(name=name, crs=crs.description() or crs.authid())} {hint}".strip()]


def metres_per_unit(
    name: str,
    crs: QgsCoordinateReferenceSystem,
    place: Array,
    context: QgsCoordinateTransformContext,
) -> Array:
    """East and north, near a place."""
    if "+units=m" in crs.toProj() and re.search(r"proj=(tmerc|utm)", crs.toProj()):
        return np.ones(2)
    frame = frame_at(crs, place, context, name)
    if frame.is_native:
        return np.ones(2)
    step = 1e-4 if crs.isGeographic() else 10.0
    moved = frame.to_metres(place + step * np.eye(2)) - frame.to_metres(place)
    if not (length(moved) > 0).all():
        message = tr("The coordinates of {name} do not fit its CRS. Check the CRS.")
        raise UserError(message.format(name=name))
    return np.asarray(length(moved) / step)
