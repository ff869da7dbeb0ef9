"""Transforms that never take Tokyo Datum for a modern one.

Without GSI's grid file, PROJ falls back to no shift at all between Tokyo Datum and JGD2011, which
puts a point 400 to 480 m from its place.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import combinations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

from ..errors import UserError
from ..i18n import tr

_TOKYO, _JGD2000, _JGD2011 = "EPSG:4301", "EPSG:4612", "EPSG:6668"
# EPSG's operation 15483, “Tokyo to JGD2000 (1)”.
_TOKYO_TO_JGD = (
    "+proj=push +v_3 +step +proj=cart +ellps=bessel "
    "+step +proj=helmert +x=-146.414 +y=507.337 +z=680.507 "
    "+step +inv +proj=cart +ellps=GRS80 +step +proj=pop +v_3"
)
# Plane rectangular zones IX and X, where the earthquake of 2011 moved the ground by metres.
_MOVED_IN_2011 = {"EPSG:2451", "EPSG:2452", "EPSG:6677", "EPSG:6678"}


def transform_between(
    source: QgsCoordinateReferenceSystem,
    target: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> QgsCoordinateTransform:
    """Use this in place of `QgsCoordinateTransform`."""
    check_defined(source)
    check_defined(target)
    context = QgsCoordinateTransformContext(context)
    _add_shift(source, target, context)
    return QgsCoordinateTransform(source, target, context)


def check_defined(crs: QgsCoordinateReferenceSystem) -> None:
    """QGIS would move no point from or to a CRS that ended with its thread; see `threads.py`."""
    # Its other texts are remembered, and so prove nothing.
    if crs.isValid() and not crs.toWkt(crs.WktVariant.WKT2_2019_SIMPLIFIED):
        QgsCoordinateTransform.invalidateCache()  # or its transforms serve the CRS when made anew
        message = tr(
            "QGIS has lost the definition of the CRS {name}, so nothing can be measured in it. "
            "Save the project, and restart QGIS."
        )
        raise UserError(message.format(name=crs.authid() or crs.description()))


def reconcile_datums(
    systems: Mapping[str, QgsCoordinateReferenceSystem], context: QgsCoordinateTransformContext
) -> list[str]:
    """Add to `context` the shifts that the named inputs need, and warn of what stays uncertain."""
    warnings = []
    known = [(name, crs) for name, crs in systems.items() if crs.isValid()]
    for _, crs in known:
        check_defined(crs)
    for (first, a), (second, b) in combinations(known, 2):
        if a.ellipsoidAcronym() == b.ellipsoidAcronym() and _datum(a) == _datum(b):
            continue
        _add_shift(a, b, context)
        operation = QgsCoordinateTransform(a, b, context).instantiatedCoordinateOperationDetails()
        steps = context.calculateCoordinateOperation(a, b) or operation.proj
        if "gridshift" in steps:
            continue
        if _is_tokyo(a) != _is_tokyo(b) and "helmert" in steps:
            message = tr(
                "Only one of {first} and {second} is on Tokyo Datum. They were brought together by "
                "one shift for all Japan, which can be 9 m out, and more on remote islands. For a "
                "survey, convert the old data with GSI's TKY2JGD first."
            )
        elif {_datum(a), _datum(b)} == {_JGD2000, _JGD2011}:
            if not {a.authid(), b.authid()} & _MOVED_IN_2011:
                continue
            message = tr(
                "{first} and {second} are on the datums JGD2000 and JGD2011, which were taken as "
                "the same. In Tohoku and Kanto they differ by up to about 5 m; GSI's PatchJGD "
                "converts them."
            )
        elif _is_tokyo(a) != _is_tokyo(b) or (
            _is_unshifted(operation.name) and not (_is_modern(a) and _is_modern(b))
        ):
            message = tr(
                "No shift is applied between the datums of {first} and {second}, so they may lie "
                "hundreds of metres apart. Reproject one of them first."
            )
        else:
            continue
        warnings.append(message.format(first=first, second=second))
    return warnings


def _add_shift(
    a: QgsCoordinateReferenceSystem,
    b: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> None:
    """An operation that the user chose, or a real one that PROJ finds, is left alone."""
    old, new = (a, b) if _is_tokyo(a) else (b, a)
    if not (_is_tokyo(old) and _is_modern(new)):
        return
    chosen = context.calculateCoordinateOperation(old, new)
    found = QgsCoordinateTransform(old, new, context).instantiatedCoordinateOperationDetails()
    if not re.search("helmert|gridshift", chosen or found.proj):
        steps = f"+inv {_projection(old)} +step {_TOKYO_TO_JGD} +step {_projection(new)}"
        context.removeCoordinateOperation(new, old)
        context.addCoordinateOperation(old, new, f"+proj=pipeline +step {steps}", False)


def _projection(crs: QgsCoordinateReferenceSystem) -> str:
    """The step from longitude and latitude in radians."""
    if crs.isGeographic():
        return "+proj=unitconvert +xy_in=rad +xy_out=deg"
    unwanted = r"\+(towgs84|nadgrids|geoidgrids|geoid_crs|vunits|type|no_defs|wktext)\S*"
    return re.sub(unwanted, "", crs.toProj()).replace("+datum=WGS84", "+ellps=WGS84")


def _datum(crs: QgsCoordinateReferenceSystem) -> str:
    return str(crs.geographicCrsAuthId())


def _is_tokyo(crs: QgsCoordinateReferenceSystem) -> bool:
    """Also by name, for compound systems and those of old .prj files."""
    return "+ellps=bessel" in crs.toProj() and (_datum(crs) == _TOKYO or "Tokyo" in crs.toWkt())


def _is_modern(crs: QgsCoordinateReferenceSystem) -> bool:
    return bool(re.search(r"GRS80|WGS84|NAD83|\+a=6378137", crs.toProj()))


def _is_unshifted(operation: str) -> bool:
    return "ballpark" in operation.lower()
