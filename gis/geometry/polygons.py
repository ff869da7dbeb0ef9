"""Rings to clean polygons, in metres."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsGeometryEngine,
    QgsMultiPolygon,
    QgsSpatialIndex,
    QgsWkbTypes,
)

from ...core.arrays import Array
from ..compat import FLAT_CAP, MITRE_JOIN
from ..errors import UserError
from ..i18n import tr
from ..tables.table import Table
from .datums import transform_between
from .frame import Frame, check_crs, frame_at, transform_geometry
from .line_parts import require_geometry

# Notches up to twice this wide and holes up to this area are filled; both only add land.
CLOSING = 3.0
SMALLEST_HOLE = 25.0
HAIR = 1e-4
# Growing and shrinking with this limit keeps every corner, but blunts notches sharper than 60°.
_MITRE_LIMIT = 2.0


def cover(rings: Sequence[Array], margin: float = 0.0) -> QgsGeometry:
    """The union of valid rings, without cracks, and `margin` larger all round."""
    if not len(rings):
        return QgsGeometry()
    wkb = [struct.pack("<BII", 1, 7, len(rings))]
    for ring in rings:
        points = np.ascontiguousarray(ring, "<f8").tobytes()
        wkb += [struct.pack("<BIII", 1, 3, 1, len(ring) + 1), points, points[:16]]
    pieces = QgsGeometry()
    pieces.fromWkb(b"".join(wkb))
    is_valid = pieces.isGeosValid()
    if len(rings) == 1 and is_valid:
        return polygons_of(offset(pieces, margin) if margin else pieces)
    closed = offset(offset(_united(pieces, is_valid), CLOSING), margin - CLOSING - HAIR)
    return polygons_of(closed.removeInteriorRings(SMALLEST_HOLE))


def _united(pieces: QgsGeometry, is_valid: bool) -> QgsGeometry:
    """A hair larger than the pieces. Growing them one by one would leave whiskers.

    Uniting them first is several times faster, but GEOS can lose whole pieces without a word
    where many edges nearly meet, as on a summit.
    """
    if is_valid and not (grown := offset(QgsGeometry.unaryUnion([pieces]), HAIR)).isEmpty():
        engine = prepared(grown)
        if all(engine.contains(piece) for piece in pieces.constParts()):
            return grown
    return offset(pieces, HAIR)


def prepared(geometry: QgsGeometry) -> QgsGeometryEngine:
    """A test then does not cost as much as a long site has vertices. Keep `geometry` alive."""
    engine = QgsGeometry.createGeometryEngine(geometry.constGet())
    engine.prepareGeometry()
    return engine


def offset(geometry: QgsGeometry, distance: float) -> QgsGeometry:
    """Grown or shrunk with its corners kept."""
    return geometry.buffer(distance, 1, FLAT_CAP, MITRE_JOIN, _MITRE_LIMIT)


def polygons_of(geometry: QgsGeometry, smallest: float = 0.0) -> QgsGeometry:
    """The valid multipolygon in any geometry, without parts of area `smallest` or less."""
    if geometry.isEmpty():
        return QgsGeometry()
    geometry = mended(geometry)
    result = QgsMultiPolygon()
    for part in geometry.constParts():
        for polygon in part.parts() if QgsWkbTypes.isMultiType(part.wkbType()) else [part]:
            if polygon.dimension() == 2 and polygon.area() > smallest:
                flat = polygon.segmentize()
                flat.dropZValue()
                flat.dropMValue()
                result.addGeometry(flat)
    return QgsGeometry() if result.isEmpty() else QgsGeometry(result)


def union(geometries: Sequence[QgsGeometry]) -> QgsGeometry:
    shapes = [geometry for geometry in geometries if not geometry.isEmpty()]
    if len(shapes) == 1:
        return shapes[0]
    return polygons_of(QgsGeometry.unaryUnion(shapes)) if shapes else QgsGeometry()


def mended(geometry: QgsGeometry) -> QgsGeometry:
    return geometry if geometry.isGeosValid() else geometry.makeValid()


def frame_of(tables: Sequence[Table], context: QgsCoordinateTransformContext) -> Frame:
    """A frame in the first table's CRS, at the first geometry that any of them has."""
    for table in tables:
        check_crs(table.crs, table.name)
        to_first = transform_between(table.crs, tables[0].crs, context)
        for shape in table.geometries or []:
            if not (moved := transform_geometry(shape, to_first)).isEmpty():
                centre = moved.boundingBox().center()
                return frame_at(tables[0].crs, (centre.x(), centre.y()), context, table.name)
    raise UserError(tr("{name} is empty.").format(name=tables[0].name))


def in_frame(table: Table, frame: Frame) -> list[QgsGeometry]:
    """A table's geometries in the frame's metres."""
    to_crs = transform_between(table.crs, frame.crs, frame.context)
    shapes = table.geometries or []
    return [frame.geometry_to_metres(transform_geometry(shape, to_crs)) for shape in shapes]


def box_index(geometries: Sequence[QgsGeometry]) -> QgsSpatialIndex:
    """Finds geometries' places in the list by their bounding boxes."""
    index = QgsSpatialIndex()
    for number, geometry in enumerate(geometries):
        if not geometry.isEmpty():
            index.addFeature(number, geometry.boundingBox())
    return index


class PolygonIndex:
    """Valid polygons that can be looked up by place."""

    def __init__(self, geometries: Sequence[QgsGeometry]) -> None:
        self.geometries = [polygons_of(geometry) for geometry in geometries]
        self._index = box_index(self.geometries)
        self._engines: dict[int, QgsGeometryEngine] = {}

    @classmethod
    def of(cls, table: Table, frame: Frame) -> PolygonIndex:
        require_geometry(table, QgsWkbTypes.GeometryType.PolygonGeometry)
        return cls(in_frame(table, frame))

    def may_touch(self, geometry: QgsGeometry) -> bool:
        return bool(self._index.intersects(geometry.boundingBox()))

    def touching(self, geometry: QgsGeometry) -> list[int]:
        if geometry.isEmpty():
            return []
        near = sorted(self._index.intersects(geometry.boundingBox()))
        return [number for number in near if self._engine(number).intersects(geometry.constGet())]

    def distance(self, geometry: QgsGeometry, farthest: float) -> float:
        """To the nearest polygon; NaN if none is within `farthest`."""
        for way in (farthest / 16, farthest):
            near = self._index.intersects(geometry.boundingBox().buffered(way))
            least = min((self.geometries[each].distance(geometry) for each in near), default=np.inf)
            if least <= way:
                return float(least)
        return np.nan

    def _engine(self, number: int) -> QgsGeometryEngine:
        if number not in self._engines:
            self._engines[number] = prepared(self.geometries[number])
        return self._engines[number]

    def around(self, geometry: QgsGeometry) -> QgsGeometry:
        """The union of the polygons that touch a geometry."""
        return union([self.geometries[number] for number in self.touching(geometry)])
