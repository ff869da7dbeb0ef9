"""A wall's line on the map, measured from each section and followed from one to the next."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsPointXY, QgsWkbTypes

from ...core.arrays import Array, crossing, length, unit
from ...core.notice import YELLOW_MOST
from ...core.progress import Progress, silent
from ...core.walls.cover import between_sections
from ...gis.compat import FLAT_CAP, MITRE_JOIN
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_geometries, require_geometry
from ...gis.geometry.polygons import box_index, in_frame, mended
from ...gis.tables.table import Table
from ..zones.linked import link_sections

JOINT = 0.1  # m; lines that end this near each other are one wall, and a bend so small is none
_ON_THE_TOE = 0.01  # m up the slope, so that a wall drawn on the toe itself is met


@dataclass(frozen=True)
class Placement:
    """For each section. `near` is the wall's least distance, and NaN where there is none.

    It bends up to `out` farther away, and is unbroken for `span`, or else `is_open`.
    """

    near: Array
    out: Array
    span: Array
    bends: Array
    is_open: Array
    on_slope: Array

    @classmethod
    def at(cls, distance: Array) -> Placement:
        """A wall without a line, which is taken to run on unbroken."""
        nothing, never = np.zeros(len(distance)), np.zeros(len(distance), bool)
        return cls(distance, nothing, nothing + np.nan, never, never, never)


def place_wall(
    sections: Table,
    lines: Table,
    context: QgsCoordinateTransformContext,
    progress: Progress = silent,
) -> Placement:
    """`sections` have their forces, since the wall is followed where the zones are joined."""
    require_geometry(lines, QgsWkbTypes.GeometryType.LineGeometry)
    count = len(sections)
    near, far, span = np.full(count, np.nan), np.full(count, np.nan), np.zeros(count)
    bends, is_open, on_slope = np.zeros((3, count), bool)
    for linked in link_sections(sections, context):
        wall = _Lines(in_frame(lines, linked.frame))
        toe, crest = linked.edges["yellow"].toe, linked.edges["yellow"].crest
        outward, row = unit(toe - crest), linked.table.origin[linked.row]
        ends = toe[:, None] + outward[:, None] * [[-_ON_THE_TOE], [YELLOW_MOST]]
        met = wall.first_met(ends, toe)
        # A lone section is drawn as two copies, which take its distance.
        own, real = met[linked.row], slice(len(linked.table))
        missed = np.flatnonzero(np.isnan(met[real]))
        slopes = np.stack([toe[missed], crest[missed]], axis=1)
        on_slope[row[missed]] |= np.isfinite(wall.first_met(slopes, toe[missed]))
        low, high = own.copy(), own.copy()
        for number, pair in enumerate(linked.links):
            progress(number / len(linked.links))
            if np.isnan(own[pair]).any():
                continue
            points = wall.joining(toe[pair], outward[pair], met[pair])
            if points is None:
                is_open[row[pair]] = True
                continue
            share, distance = between_sections(points, toe[pair], outward[pair])
            bend = distance - np.interp(share, [0, 1], own[pair])
            if bend.min() < -JOINT:
                nearest = np.maximum(own[pair] + bend.min(), max(distance.min(), 0))
                low[pair] = np.minimum(low[pair], nearest)
            if bend.max() > JOINT:
                high[pair] = np.maximum(high[pair], own[pair] + bend.max())
            span[row[pair]] = np.maximum(span[row[pair]], length(toe[pair[0]] - toe[pair[1]]))
        np.fmin.at(near, row, low)
        np.fmax.at(far, row, high)
        np.logical_or.at(bends, row, high > low)
    return Placement(near, np.nan_to_num(far - near), span, bends, is_open, on_slope)


def in_the_way(buildings: Table, lines: Table, thickness: float, frame: Frame) -> Array:
    """The line is the wall's back, and its base reaches `thickness` farther out."""
    bases = [line.buffer(thickness, 2, FLAT_CAP, MITRE_JOIN, 2) for line in in_frame(lines, frame)]
    wall = _Lines(bases)
    return np.array([bool(wall.within(mended(each))) for each in in_frame(buildings, frame)], bool)


class _Lines:
    def __init__(self, shapes: list[QgsGeometry]) -> None:
        self._shapes, self._index = shapes, box_index(shapes)

    def within(self, shape: QgsGeometry) -> list[QgsGeometry]:
        if shape.isEmpty():
            return []
        near = self._index.intersects(shape.boundingBox())
        pieces = [shape.intersection(self._shapes[each]) for each in near]
        return [piece for piece in pieces if not piece.isEmpty()]

    def first_met(self, rays: Array, starts: Array) -> Array:
        """The distance from each start to the nearest place where its ray meets a line."""
        distance = np.full(len(rays), np.nan)
        for row, (ray, start) in enumerate(zip(line_geometries(rays), starts)):
            if pieces := self.within(ray):
                distance[row] = min(piece.distance(_point(start)) for piece in pieces)
        return distance

    def joining(self, toe: Array, outward: Array, met: Array) -> Array | None:
        """The vertices of the wall that runs unbroken, below the toe, between two sections."""
        if np.isnan(met).any():
            return None
        far = toe + outward * YELLOW_MOST
        do_cross, at = crossing(toe[0], far[0], toe[1], far[1])
        if do_cross:
            far = toe + outward * np.maximum(length(at - toe), met + JOINT)[:, None]
        corners = np.concatenate([toe - outward * _ON_THE_TOE, far])
        land = line_geometries(corners[None])[0].convexHull().buffer(1e-4, 1)
        pieces = [part for piece in self.within(land) for part in piece.asGeometryCollection()]
        first, last = map(_point, toe + outward * met[:, None])
        joined, frontier = [], [first]
        while frontier:
            reached = frontier.pop()
            touching = [piece.distance(reached) <= JOINT for piece in pieces]
            frontier += [piece for piece, does in zip(pieces, touching) if does]
            pieces = [piece for piece, does in zip(pieces, touching) if not does]
            joined.append(reached)
        if min(piece.distance(last) for piece in joined) > JOINT:
            return None
        # Where sections fan out, even a straight wall is nearest to the toe between its vertices.
        joined = [piece.densifyByCount(1) for piece in joined]
        return np.array([(at.x(), at.y()) for piece in joined for at in piece.vertices()])


def _point(at: Array) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(*at))
