"""How near each building lies to the zones' edges, and to what could not be judged."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, middles
from ...core.progress import Progress, within
from ...core.zones.close_calls import NARROW_GAP, Doubt
from ...gis.fields import sections as f
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import PolygonIndex, offset, prepared, union
from .linked import Linked
from .near_misses import would_be_zones

_OUTLINE_STEP = 0.5  # m
_MOST_POINTS = 100


@dataclass(frozen=True)
class Margins:
    """Per building. `red` is the distance to red's edge: negative inside, NaN if there is none."""

    red: Array
    by_red: Array
    between_reds: Array
    by_yellow: Array
    would_be_yellow: Array
    would_be_red: Array
    unjudged: Array


def margins_of(
    shapes: list[QgsGeometry],
    zones: list[dict[str, QgsGeometry]],
    linked: Linked,
    doubt: Doubt,
    progress: Progress,
) -> Margins:
    all_red, all_yellow = (
        union([each[name] for each in zones if name in each]) for name in ("red", "yellow")
    )
    red = _to_edge(shapes, all_red, within(progress, 0, 0.5))
    yellow = _to_edge(shapes, all_yellow, within(progress, 0.5, 1))
    errors = np.zeros((2, len(shapes)))
    if len(near := np.flatnonzero(np.fmin(np.abs(red), np.abs(yellow)) < 100)):
        row = _nearest_section([shapes[each] for each in near], linked)
        errors[:, near] = doubt.red[row], doubt.yellow[row]
    status, zoned = linked.table.texts(f.STATUS), linked.layout.zoned
    is_gentle = ~zoned & (status == st.NOT_STEEP)
    would_be = [_touching(shapes, pieces) for pieces in would_be_zones(linked)]
    return Margins(
        red=red,
        by_red=np.abs(red) <= errors[0],
        between_reds=_in_gaps(shapes, zones, (red > 0) & (red <= NARROW_GAP / 2)),
        by_yellow=np.abs(yellow) <= errors[1],
        would_be_yellow=would_be[0],
        would_be_red=would_be[1],
        unjudged=_near(shapes, linked, ~zoned & ~is_gentle, notice.YELLOW_MOST),
    )


def _to_edge(shapes: list[QgsGeometry], zone: QgsGeometry, progress: Progress) -> Array:
    """Inside, how far the edge would have to draw back to leave the building out."""
    result = np.full(len(shapes), np.nan)
    if zone.isEmpty():
        return result
    # Sites that share a section leave a crack, which is no edge.
    zone = offset(offset(zone, 0.01), -0.01)
    outline = QgsGeometry(zone.constGet().boundary())
    land, edge = prepared(zone), prepared(outline)
    for number, shape in enumerate(shapes):
        if number % 200 == 0:
            progress(number / len(shapes))
        if shape.isEmpty():
            continue
        if not land.intersects(shape.constGet()):
            result[number] = edge.distance(shape.constGet())
            continue
        step = max(_OUTLINE_STEP, shape.length() / _MOST_POINTS)
        dense = shape.densifyByDistance(step) if shape.length() else shape
        points = list(dense.vertices())
        result[number] = -max([edge.distance(p) for p in points if land.contains(p)] + [0.01])
    return result


def _in_gaps(shapes: list[QgsGeometry], zones: list[dict[str, QgsGeometry]], near: Array) -> Array:
    """Those of the `near` shapes that touch a narrow gap in red."""
    result = np.zeros(len(shapes), bool)
    reds = PolygonIndex([each["red"] for each in zones if "red" in each] if near.any() else [])
    for row in np.flatnonzero(near):
        box = QgsGeometry.fromRect(shapes[row].boundingBox().buffered(3 * NARROW_GAP))
        red = union([reds.geometries[each].intersection(box) for each in reds.touching(box)])
        result[row] = offset(offset(red, NARROW_GAP / 2), -NARROW_GAP / 2).intersects(shapes[row])
    return result


def _nearest_section(shapes: list[QgsGeometry], linked: Linked) -> Array:
    from scipy.spatial import cKDTree

    rows, layout = np.flatnonzero(linked.steep), linked.layout
    line, share = middles(np.full(len(rows), 4))
    marks = layout.toe[rows[line]] + (layout.crest - layout.toe)[rows[line]] * share
    centres = [tuple(shape.boundingBox().center()) for shape in shapes]
    return np.asarray(rows[line[cKDTree(marks).query(centres)[1]]])


def _near(shapes: list[QgsGeometry], linked: Linked, rows: Array, distance: float) -> Array:
    ends = np.stack([linked.layout.toe[rows], linked.layout.crest[rows]], axis=1)
    return _touching(shapes, [line.buffer(distance, 4) for line in line_geometries(ends)])


def _touching(shapes: list[QgsGeometry], pieces: list[QgsGeometry]) -> Array:
    if not pieces:
        return np.zeros(len(shapes), bool)
    land = PolygonIndex(pieces)
    return np.array([bool(land.touching(shape)) for shape in shapes], bool)
