"""Line geometries to arrays and back."""

from __future__ import annotations

import struct
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsLineString, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, length, starts_group
from ...core.remarks import Remarks
from ...core.terrain.lines import Lines
from ...core.terrain.measure import MAX_SECTION_LENGTH
from ..errors import UserError
from ..i18n import tr
from ..tables.table import Table
from .frame import Frame, check_crs, frames

SHORTEST_LINE = 0.01  # m
_TWO_POINTS = struct.pack("<BII", 1, 2, 2)  # how such a line starts in WKB


@dataclass(frozen=True)
class LineParts:
    """A table's lines, one per part. `batches` hold the usable ones; `faults` mark the rest."""

    row: Array
    end_z: Array
    batches: list[tuple[Frame, Array, Lines]]
    faults: Remarks
    xyz: Array
    first: Array

    def vertices(self, part: int) -> Array:
        """As they came, (n, 3), in the table's CRS."""
        return self.xyz[self.first[part] : self.first[part + 1]]


def read_lines(
    table: Table,
    context: QgsCoordinateTransformContext,
    allow_closed: bool = False,
    longest: float = MAX_SECTION_LENGTH,
) -> LineParts:
    require_geometry(table, QgsWkbTypes.GeometryType.LineGeometry)
    row, counts, xyz = _vertices(table.geometries or [])
    owner, last = np.repeat(np.arange(len(row)), counts), np.cumsum(counts) - 1
    first = last - counts + 1
    span, chord = np.zeros((2, len(row)))
    batches = []
    for frame, parts in frames(table.crs, xyz[first, :2], context, table.name):
        chosen = np.isin(owner, parts)
        points, part_of = frame.to_metres(xyz[chosen, :2]), owner[chosen]
        opens = starts_group(part_of)
        steps = np.where(opens, 0.0, length(points - np.roll(points, 1, axis=0)))
        span[parts] = np.add.reduceat(steps, np.flatnonzero(opens))
        chord[parts] = length(points[np.roll(opens, -1)] - points[opens])
        usable = (span >= SHORTEST_LINE) & (span <= longest)
        usable &= allow_closed | (chord >= SHORTEST_LINE)
        kept = usable[part_of] & (opens | (steps > 1e-9))
        parts, lengths = np.unique(part_of[kept], return_counts=True)
        if len(parts):
            batches.append((frame, parts, Lines(points[kept], lengths)))
    has_length = span >= SHORTEST_LINE
    faults = {
        st.INVALID_GEOMETRY: ~has_length,
        st.INVALID_TOO_LONG: span > longest,
        st.INVALID_CLOSED: has_length & (chord < SHORTEST_LINE) & (not allow_closed),
    }
    end_z = np.stack([xyz[first, 2], xyz[last, 2]], axis=1)
    return LineParts(row, end_z, batches, faults, xyz, np.append(first, len(xyz)))


def line_ends(table: Table) -> Array:
    """The first and last point of each row's line, shape (n, 2, 2), in the table's CRS."""
    row, counts, xyz = _vertices(table.geometries or [])
    last, is_first = np.cumsum(counts) - 1, starts_group(row)
    return np.stack([xyz[last - counts + 1, :2], xyz[last, :2]], axis=1)[is_first]


def require_geometry(table: Table, *kinds: object) -> None:
    """Stop unless the table has a CRS and geometries of one of the kinds."""
    kind = QgsWkbTypes.geometryType(table.wkb_type)
    if kind not in (*kinds, QgsWkbTypes.GeometryType.UnknownGeometry):
        names = " / ".join(QgsWkbTypes.geometryDisplayString(each) for each in kinds)
        raise UserError(
            tr("{name} has the wrong kind of geometry. Choose a layer of type {kinds}.").format(
                name=table.name, kinds=names
            )
        )
    check_crs(table.crs, table.name)


def line_geometries(points: Array) -> list[QgsGeometry]:
    """A line for each row of `points`, shape (n, k, 2); a null geometry where one is unknown."""
    # From bytes, since a geometry made from a QgsLineString keeps that one's Python half alive.
    count, head = points.shape[1], struct.pack("<BII", 1, 2, points.shape[1])
    data, size = np.ascontiguousarray(points, "<f8").tobytes(), 16 * count
    shapes = [QgsGeometry() for _ in range(len(points))]
    for row in np.flatnonzero(np.isfinite(points.sum(axis=(1, 2)))).tolist():
        shapes[row].fromWkb(head + data[row * size : (row + 1) * size])
    return shapes


def _two_point_ends(shapes: list[QgsGeometry]) -> Array | None:
    """Read at once from the bytes, if all are plain lines of two points, as measured ones are."""
    if not shapes or shapes[0].wkbType() != QgsWkbTypes.Type.LineString:
        return None
    blobs = [shape.asWkb().data() for shape in shapes]
    if not all(blob.startswith(_TWO_POINTS) for blob in blobs):
        return None
    ends = np.frombuffer(b"".join(blobs), [("head", "V9"), ("xy", "<f8", (2, 2))])["xy"]
    return np.array(ends) if np.isfinite(ends).all() else None


def _vertices(shapes: list[QgsGeometry]) -> tuple[Array, Array, Array]:
    """Each part's row and number of vertices, and all the vertices, (n, 3)."""
    if (ends := _two_point_ends(shapes)) is not None:
        xyz = np.column_stack([ends.reshape(-1, 2), np.full(2 * len(ends), np.nan)])
        return np.arange(len(ends)), np.full(len(ends), 2), xyz
    owners, sizes, coordinates = array("q"), array("q"), array("d")
    for number, shape in enumerate(shapes):
        for part in _parts(shape):
            owners.append(number)
            sizes.append(len(part))
            coordinates.extend(chain.from_iterable(part))
    return np.array(owners, np.intp), np.array(sizes, np.intp), np.reshape(coordinates, (-1, 3))


def _parts(geometry: QgsGeometry) -> Iterator[list[tuple[float, float, float]]]:
    """At least one part, so that every row is accounted for."""
    if geometry.isEmpty() or geometry.type() != QgsWkbTypes.GeometryType.LineGeometry:
        yield [(np.nan, np.nan, np.nan)]
        return
    if geometry.isMultipart() and geometry.constGet().partCount() > 1:
        merged = QgsGeometry(geometry.constGet().segmentize()).mergeLines()
        if not merged.isEmpty() and merged.constGet().partCount() < geometry.constGet().partCount():
            geometry = merged
    for part in geometry.constParts():
        line = part if isinstance(part, QgsLineString) else part.curveToLine()
        if not line.isEmpty():
            yield [(line.xAt(i), line.yAt(i), line.zAt(i)) for i in range(line.numPoints())]
