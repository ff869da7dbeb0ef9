"""A wall's line on the map, measured from each section and followed from one to the next."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes

from ...core.arrays import Array, concatenate, crossing, length, middles, rotate, take, unit
from ...core.notice import YELLOW_MOST
from ...core.progress import Progress, silent
from ...core.walls.cover import Chain, between_sections
from ...gis.compat import FLAT_CAP, MITRE_JOIN
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_geometries, require_geometry
from ...gis.geometry.polygons import box_index, in_frame, mended
from ...gis.tables.table import Table
from ..zones.linked import Linked

JOINT = 0.1  # m; lines that end this near each other are one wall, and a bend so small is none
_ON_THE_TOE = 0.01  # m up the slope, so that a wall drawn on the toe itself is met
_RAY = [[-_ON_THE_TOE], [YELLOW_MOST]]
_DENSE = 0.5  # m; where sections fan out, even a straight wall is nearest between its vertices


@dataclass(frozen=True)
class Points:
    """On the wall: each one's link, its share of the way, and its distance from the toe."""

    link: Array
    share: Array
    distance: Array


@dataclass(frozen=True)
class Placement:
    """For each section, `near` is the wall's least distance, and NaN where there is none.

    It bends up to `out` farther away. It is `unbroken` so far from each end of each link of the
    `chain`, or infinitely if all the way; and for `beyond` on a side without a neighbour.
    """

    near: Array
    out: Array
    bends: Array
    on_slope: Array
    chain: Chain
    unbroken: Array
    beyond: Array
    points: Points

    @property
    def span(self) -> Array:
        """The longest way to a neighbour over which the wall is unbroken."""
        result, whole = np.zeros(len(self.near)), np.isinf(self.unbroken).all(axis=1)
        np.maximum.at(result, self.chain.links[whole], self.chain.gap[whole, None])
        return result

    @property
    def is_open(self) -> Array:
        """Whether it is broken on the way to a neighbour that has a wall too."""
        links = self.chain.links
        broken = np.isfinite(self.unbroken).any(axis=1) & np.isfinite(self.near[links]).all(axis=1)
        return np.isin(np.arange(len(self.near)), links[broken])


def without_line(distance: Array, linked: list[Linked]) -> Placement:
    """A wall that is taken to run on unbroken."""
    chain, count = _chain(linked), len(distance)
    link, share = middles(np.maximum(np.ceil(chain.gap / _DENSE), 1).astype(np.intp))
    a, b = distance[chain.links[link]].T
    points = Points(link, share[:, 0], a + (b - a) * share[:, 0])
    endless = np.full((len(chain.gap), 2), np.inf), np.full((count, 2), np.inf)
    never = np.zeros(count, bool)
    points = take(points, np.isfinite(points.distance))
    return Placement(distance, np.zeros(count), never, never, chain, *endless, points)


def place_wall(
    linked: list[Linked], lines: Table, width: Array, progress: Progress = silent
) -> Placement:
    """The wall is followed where the zones are joined, and half a collapse's `width` past them."""
    require_geometry(lines, QgsWkbTypes.GeometryType.LineGeometry)
    count, chain = len(width), _chain(linked)
    near, far = np.full((2, count), np.nan)
    bends, on_slope = np.zeros((2, count), bool)
    unbroken, beyond = np.zeros((len(chain.gap), 2)), np.zeros((count, 2))
    found, number = [Points(np.zeros(0, np.intp), np.zeros(0), np.zeros(0))], -1
    for each in linked:
        wall = _Lines(_bridged(in_frame(lines, each.frame)))
        toe, crest, row = each.layout.toe, each.layout.crest, each.table.origin
        outward = unit(toe - crest)
        met = wall.first_met(toe[:, None] + outward[:, None] * _RAY, toe)
        missed = np.flatnonzero(np.isnan(met))
        slopes = np.stack([toe[missed], crest[missed]], axis=1)
        on_slope[row[missed]] |= np.isfinite(wall.first_met(slopes, toe[missed]))
        low, high = met.copy(), met.copy()
        for pair, gap in zip(each.chain.links, each.chain.gap):
            progress((number := number + 1) / len(chain.gap))
            reached, share, distance = wall.followed(toe[pair], outward[pair], met[pair])
            unbroken[number] = np.where(np.isinf(reached), np.inf, np.minimum(reached, 1) * gap)
            found.append(Points(np.full(len(share), number), share, distance))
            if np.isinf(reached).all():
                nearest, farthest = _bounds(met[pair], share, distance)
                low[pair], high[pair] = (
                    np.minimum(low[pair], nearest),
                    np.maximum(high[pair], farthest),
                )
        is_end = each.chain.by_side(0 * each.chain.links, np.ones((len(toe), 2))) > 0
        for own, side in zip(*np.nonzero(is_end & (each.steep & np.isfinite(met))[:, None])):
            half, is_lone = np.nan_to_num(width[row[own]]) / 2, is_end[own].all()
            aside = rotate(outward[own], np.pi * (side - 0.5)) * half
            # Nothing says where the toe goes past a site's end. A lone section's is straight.
            back = 0.0 if is_lone else half
            toes = np.array([toe[own], toe[own] + aside]) - outward[own] * back
            starts = np.array([met[own] + back, np.nan])
            reached, _, distance = wall.followed(toes, outward[[own, own]], starts, back)
            beyond[row[own], side] = np.inf if reached[0] > 0.999 else reached[0] * half
            if is_lone and reached[0] > 0.999 and np.ptp(distance) > JOINT:
                low[own], high[own] = min(low[own], distance.min()), max(high[own], distance.max())
        np.fmin.at(near, row, np.maximum(low, 0))
        np.fmax.at(far, row, high)
        np.logical_or.at(bends, row, high > low)
    out = np.nan_to_num(far - near)
    return Placement(near, out, bends, on_slope, chain, unbroken, beyond, concatenate(found))


def _chain(linked: list[Linked]) -> Chain:
    """Of all frames, by the sections' own rows."""
    none = Chain(np.zeros((0, 2), np.intp), np.zeros(0), np.zeros((0, 2), np.intp))
    own = (replace(each.chain, links=each.table.origin[each.chain.links]) for each in linked)
    return concatenate([none, *own])


def _bounds(met: Array, share: Array, distance: Array) -> tuple[Array, Array]:
    """Distances on two sections, such that the wall lies between the lines that join them."""
    bend = distance - np.interp(share, [0, 1], met)
    nearest = np.maximum(met + bend.min(), distance.min()) if bend.min() < -JOINT else met
    if bend.max() <= JOINT:
        return nearest, met
    return nearest, min(met + bend.max(), np.full(2, distance.max()), key=np.sum)


def _bridged(shapes: list[QgsGeometry]) -> list[QgsGeometry]:
    """With the joints closed, so that no section slips through one."""
    parts = [part for shape in shapes for part in shape.asGeometryCollection()]
    parts = [part for part in parts if not part.isEmpty()]
    index, bridges = box_index(parts), []
    for number, part in enumerate(parts):
        ends = [QgsGeometry(part.vertexAt(n)) for n in (0, part.constGet().nCoordinates() - 1)]
        for end, other_end in zip(ends, ends[::-1]):
            near = index.intersects(end.boundingBox().buffered(JOINT))
            others = [other_end if each == number else parts[each] for each in near]
            bridges += [end.shortestLine(to) for to in others if 0 < end.distance(to) <= JOINT]
    return parts + bridges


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

    def followed(
        self, toe: Array, outward: Array, met: Array, farther: float = 0.0
    ) -> tuple[Array, Array, Array]:
        """The wall below the toe, from where it meets each of two sections towards the other.

        Returns the share of the way that it goes from each, infinite if it joins them, and its
        points as `between_sections` places them.
        """
        reached, points = np.zeros(2), [np.zeros((0, 2))]
        if np.isnan(met).all():
            return reached, np.zeros(0), np.zeros(0)
        far = toe + outward * (YELLOW_MOST + farther)
        do_cross, at = crossing(toe[0], far[0], toe[1], far[1])
        if do_cross:
            far = toe + outward * np.fmax(length(at - toe), met + JOINT)[:, None]
        corners = np.concatenate([toe - outward * _ON_THE_TOE, far])
        land = line_geometries(corners[None])[0].convexHull().buffer(1e-4, 1)
        pieces = [part for piece in self.within(land) for part in piece.asGeometryCollection()]
        starts = toe + outward * met[:, None]
        for end in np.flatnonzero(np.isfinite(met)):
            joined = _joined_to(_point(starts[end]), pieces)
            dense = [
                piece.densifyByDistance(_DENSE) if piece.length() else piece for piece in joined
            ]
            points.append(np.array([(at.x(), at.y()) for each in dense for at in each.vertices()]))
            other = starts[1 - end]
            if np.isfinite(other).all() and any(p.distance(_point(other)) <= JOINT for p in joined):
                reached[:] = np.inf
                break
            reached[end] = np.abs(between_sections(points[-1], toe, outward)[0] - end).max()
        return (reached, *between_sections(np.concatenate(points), toe, outward))


def _joined_to(start: QgsGeometry, pieces: list[QgsGeometry]) -> list[QgsGeometry]:
    joined, frontier = [], [start]
    while frontier:
        reached = frontier.pop()
        touching = [piece.distance(reached) <= JOINT for piece in pieces]
        frontier += [piece for piece, does in zip(pieces, touching) if does]
        pieces = [piece for piece, does in zip(pieces, touching) if not does]
        joined.append(reached)
    return joined


def _point(at: Array) -> QgsGeometry:
    return QgsGeometry.fromPointXY(QgsPointXY(*at))
