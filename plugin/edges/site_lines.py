"""A site's toe and crest lines: drawn through its sections' ends, and binding new ones.

An `end` is 0 for the toe and 1 for the crest. See docs/store.md.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsLineString

from ...core.arrays import Array, concatenate, crossing, dot, length, take, unit
from ...core.terrain.bounds import LEEWAY
from ...core.terrain.edge_lines import TOUCH, EdgeSegments, crossings_of
from ...core.terrain.lines import Lines
from ...core.terrain.profile import Ground
from ...core.terrain.slopes import Rules
from ...gis.fields import sections as f
from ...gis.fields.survey import CREST, EDGE, TOE
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.rasters.ground import DemGround
from ...gis.tables.table import Table
from ...stages.sections.ends import EdgeLines, ends_on_lines
from ...stages.sections.remeasuring import TRUSTED, sources_of, with_ends
from ...stages.zones.linked import Linked
from ..store.geopackage import empty_table
from ..survey.editing import SHORTEST_SLOPE, Editor
from . import polyline

EDGES = (TOE, CREST)
# The zones join sections straight. A line may leave that by about a DEM's error at a sharp break.
BEND = 0.5  # m
CLOSEST_SECTIONS = 1.0  # m
_OVERSHOOT = 2.0  # m past a line's end, so that turning the last section does not set it free
_UNCROSSED = (f.FROM_DEM, object), (np.nan, float)


class Crossed(NamedTuple):
    """Toes and crests, (n, 2, 2); and of shape (n, 2), their sources and any surveyed heights."""

    ends: Array
    sources: Array
    z: Array


class SiteLines:
    """In metres, by end: `chains` are the whole lines, and `users` the user's stretches of them."""

    def __init__(self, sections: Table, edges: Table, frame: Frame) -> None:
        self.frame, self.ends = frame, frame.to_metres(line_ends(sections))
        self._site, self._edges = next(iter(sections.texts(f.SITE)), ""), edges
        self._rows_on: dict[tuple[int, bytes], tuple[Array, Array]] = {}
        kinds, is_users = edges.texts(EDGE), edges.texts(f.EDGE_FROM) == f.FROM_LINE
        self.chains, self.users = (
            [merged(edges.take(wanted & (kinds == kind)), frame) for kind in EDGES]
            for wanted in (True, is_users)
        )

    def nearest(self, point: Array, ends: Sequence[int] = (0, 1)) -> tuple[float, int, Array]:
        """The distance, the end and the points of the line that is nearest to a point."""
        found = [
            (float(polyline.locate(chain, point[None])[1][0]), end, polyline.opened(chain, point))
            for end in ends
            for chain in self.chains[end]
        ]
        return min(found, key=lambda each: each[0], default=(np.inf, 0, np.zeros((0, 2))))

    def rows_on(self, line: Array, end: int) -> tuple[Array, Array]:
        """The sections that end on a line, in its order, and their stations."""
        if (key := (end, line.tobytes())) not in self._rows_on:
            station, away = polyline.locate(line, self.ends[:, end])
            rows = np.flatnonzero(away <= TOUCH)
            rows = rows[np.argsort(station[rows], kind="stable")]
            self._rows_on[key] = rows, station[rows]
        return self._rows_on[key]

    def bound(self, rows: Table, editor: Editor) -> Table:
        """Slopes measured again, to end where they cross the lines, or else on the ground's own."""
        ground = None if editor.dem is None else DemGround(editor.dem, self.frame)
        ends, sources, _ = self.crossed(self.frame.to_metres(line_ends(rows)), ground)
        is_slope = np.isfinite(rows.numbers(f.TOE_Z)) & ~(rows.numbers(f.ADJUSTED) > 0)
        is_bound = is_slope & (sources != f.FROM_DEM).any(axis=1)
        rows = editor.freed(rows, (is_slope & ~is_bound)[:, None], users_too=True)
        rows = with_ends(rows, is_bound, self.frame.from_metres(ends), sources)
        return self.binding(editor).recomputed(rows.with_columns({f.SITE: self._site}))

    def joining(self, new: Table, editor: Editor) -> Table:
        """The slopes that were found on a new line, as sections of the site."""
        sources = self.crossed(self.frame.to_metres(line_ends(new)), None).sources
        return new if (sources == f.FROM_DEM).all() else self.bound(new, editor)

    def binding(
        self, editor: Editor, without: int = -1, also: EdgeSegments | None = None
    ) -> Editor:
        """An editor that measures up to the lines, but for those of one end."""
        found = take(self._segments, self._segments.end != without)
        found = found if also is None else concatenate([found, also])
        points = self.frame.from_metres(np.stack([found.first, found.last], axis=1))
        columns = {
            EDGE: np.take(EDGES, found.end),
            f.SITE: self._site,
            f.EDGE_FROM: np.where(found.is_given, f.FROM_LINE, f.FROM_SITE),
        }
        shapes = [*map(shape_of, points, found.z)]
        table = Table.of(columns).with_geometries(shapes, self._edges.wkb_type, self.frame.crs)
        return replace(editor, edges=table)

    def crossed(self, ends: Array, ground: Ground | None) -> Crossed:
        """Toes and crests moved along their sections on to the lines."""
        found = Crossed(ends.copy(), *(np.full((len(ends), 2), *v) for v in _UNCROSSED))
        rows = np.flatnonzero(length(ends[:, 1] - ends[:, 0]) > 0)
        if not len(rows):
            return found
        lines, ones = Lines.straight(ends[rows, 0], ends[rows, 1]), np.ones(len(rows), np.intp)
        crossings = crossings_of(lines, 0 * ones, self._segments)
        _, along, z, is_given = ends_on_lines(crossings, lines, ones, ground, Rules(), LEEWAY)
        end, line = np.nonzero(~np.isnan(along) & ~(along[1] - along[0] < SHORTEST_SLOPE))
        found.ends[rows[line], end] = lines.at(line, along[end, line])
        found.sources[rows[line], end] = np.where(
            is_given[end, line], f.FROM_LINE, f.FROM_SITE
        ).tolist()
        found.z[rows[line], end] = z[end, line]
        return found

    @cached_property
    def _segments(self) -> EdgeSegments:
        """Those that bind. A lone section's own lines do not, nor the middle of a long join."""
        whole = segments_in(self._edges, self.frame)
        middles = length(((whole.first + whole.last) / 2)[:, None] - self.ends.reshape(-1, 2))
        binds = whole.is_given | ~(middles <= TOUCH).any(axis=1)
        if not binds.all():
            # A chute's crest does, or it would be cut at that of the cliffs beside it.
            lone = np.flatnonzero(~binds)
            own = self.ends[np.argmax(middles[lone] <= TOUCH, axis=1) // 2, :, None]
            met = crossing(own[:, 0], own[:, 1], whole.first, whole.last)[0]
            binds[lone] = (met & binds & (whole.end == 1)).any(axis=1) & (whole.end[lone] == 1)
        whole = take(whole, binds)
        is_long = ~whole.is_given & (length(whole.last - whole.first) > 2 * TRUSTED)
        turned = replace(whole, first=whole.last, last=whole.first, z=whole.z[:, ::-1])
        both, is_cut = concatenate([whole, turned]), np.tile(is_long, 2)
        heading = unit(both.last - both.first)
        stubs = replace(both, last=both.first + TRUSTED * heading)
        beyond = replace(both, last=both.first - _OVERSHOOT * heading, z=both.z[:, [0, 0]])
        is_tip = np.zeros(len(heading), bool)
        for end, chains in enumerate(self.chains):
            for tip in (p for c in chains if not polyline.is_ring(c) for p in c[[0, -1]]):
                is_tip |= (both.end == end) & (length(both.first - tip) < 1e-4)
        return concatenate([take(whole, ~is_long), take(stubs, is_cut), take(beyond, is_tip)])

    def unfollowed(self) -> list[int]:
        """The sections after which the user's line has a bend that the zones do not follow."""
        found = set()
        for end, lines in enumerate(self.users):
            for line in lines:
                rows, own = self.rows_on(line, end)
                fixed = np.append(own, polyline.stations(line)[[0, -1]])
                # A little more, so that rounding cannot bring up a bend that was let pass.
                bends = polyline.bends(line, fixed, BEND + TOUCH, CLOSEST_SECTIONS + TOUCH)
                for after in np.searchsorted(own, bends) if len(rows) else ():
                    found.add(int(rows[max(after - 1, 0) : after + 1].min()))
        return sorted(found)


def segments_along(points: Array, end: int, z: Array | None = None) -> EdgeSegments:
    """Of one line of the user's, with any heights of its vertices."""
    z, zeros = np.full(len(points), np.nan) if z is None else z, np.zeros(len(points) - 1, np.intp)
    heights = np.column_stack([z[:-1], z[1:]])
    return EdgeSegments(points[:-1], points[1:], heights, zeros + end, zeros, zeros == 0)


def segments_in(edges: Table, frame: Frame) -> EdgeSegments:
    """As the lines of one site."""
    if not len(edges):
        return segments_along(np.zeros((1, 2)), 0)
    found = EdgeLines(edges, frame.context).beside(np.zeros(0, object), frame)[1]
    return replace(found, site=0 * found.site)


def heights_on(segments: EdgeSegments, points: Array) -> Array:
    """The surveyed heights at points of a line; NaN where it has none."""
    own = take(segments, np.isfinite(segments.z).all(axis=1))
    if not len(own.z):
        return np.full(len(points), np.nan)
    steps, offsets = own.last - own.first, points[:, None] - own.first
    share = np.clip(dot(offsets, steps) / dot(steps, steps), 0, 1)
    away = length(offsets - steps * share[..., None])
    nearest = np.arange(len(points)), away.argmin(axis=1)
    z = (own.z[:, 0] + share * (own.z[:, 1] - own.z[:, 0]))[nearest]
    return np.where(away[nearest] <= 2 * TOUCH, z, np.nan)


def shape_of(points: Array, z: Array) -> QgsGeometry:
    """A line, with heights if it has any. As in CAD, 0 stands for an unknown one."""
    if np.isnan(z).all():
        return line_geometries(points[None])[0]
    return QgsGeometry(QgsLineString(*points.T.tolist(), np.nan_to_num(z).tolist()))


def merged(lines: Table, frame: Frame) -> list[Array]:
    """A table's lines in metres, joined where they meet."""
    if not len(lines):
        return []
    whole = QgsGeometry.collectGeometry(lines.geometries).mergeLines()
    whole.convertToMultiType()
    parts = [] if whole.isEmpty() else whole.asMultiPolyline()
    return [frame.to_metres(np.array([(p.x(), p.y()) for p in part])) for part in parts]


def edge_table(
    pieces: dict[tuple[str, int, str], list[QgsGeometry]], crs: QgsCoordinateReferenceSystem
) -> Table:
    """A row for each site, end and source, and another for the stretches that have heights."""
    keys, shapes = [], []
    for key in sorted(pieces):
        for has_z in (False, True):
            if own := [each for each in pieces[key] if each.constGet().is3D() == has_z]:
                keys.append(key)
                shapes.append(QgsGeometry.collectGeometry(own).mergeLines())
                shapes[-1].convertToMultiType()
    columns = {
        f.SITE: [site for site, _, _ in keys],
        EDGE: [EDGES[end] for _, end, _ in keys],
        f.EDGE_FROM: [source for _, _, source in keys],
    }
    return Table.of(columns).with_geometries(shapes, empty_table("edges", crs).wkb_type, crs)


def lines_through(linked: list[Linked], earlier: Table, crs: QgsCoordinateReferenceSystem) -> Table:
    """From each section's end to its neighbour's: straight, or as the user's line runs there.

    Of two `earlier` rows that pass through both ends, the later counts.
    """
    pieces = defaultdict(list)
    earlier = earlier.take(earlier.texts(f.EDGE_FROM) == f.FROM_LINE)
    for each in linked:
        sites, yellow = each.site_names[each.site_of_row], each.edges["yellow"]
        is_given = (sources_of(each.table) == f.FROM_LINE)[each.row[each.links]].all(axis=1)
        for end, points in enumerate((yellow.toe, yellow.crest)):
            paths = dict(
                _along_users(each, points, earlier.take(earlier.texts(EDGE) == EDGES[end]))
            )
            for (first, _), shape in paths.items():
                pieces[sites[first], end, f.FROM_LINE].append(shape)
            joins = line_geometries(each.frame.from_metres(points[each.links]))
            for (a, b), join, given in zip(each.links.tolist(), joins, is_given[:, end]):
                if (min(a, b), max(a, b)) not in paths:
                    source = f.FROM_LINE if given else f.FROM_SITE
                    pieces[sites[each.row[a]], end, source].append(join)
    return edge_table(pieces, crs)


def _along_users(
    linked: Linked, points: Array, users: Table
) -> Iterator[tuple[tuple[int, int], QgsGeometry]]:
    """For neighbours that both end on one of the user's lines, even where it is not steep."""
    if not len(users):
        return
    sites, order = linked.table.texts(f.SITE), linked.layout.order
    links = {(min(pair), max(pair)) for pair in linked.links.tolist()}
    for row, site in enumerate(users.texts(f.SITE)):
        own = np.flatnonzero(sites == site)
        rank = dict(zip(own.tolist(), np.unique(order[own], return_inverse=True)[1].tolist()))
        given = users.take(np.array([row]))
        segments = segments_in(given, linked.frame)
        for line in merged(given, linked.frame):
            station, away = polyline.locate(line, points[own])
            on_it = own[away <= TOUCH][np.argsort(station[away <= TOUCH])].tolist()
            for a, b in zip(on_it, on_it[1:] + on_it[:1] * polyline.is_ring(line)):
                pair = min(a, b), max(a, b)
                if pair in links or abs(rank[a] - rank[b]) == 1:
                    path = polyline.between(line, points[[a, b]])
                    yield pair, shape_of(linked.frame.from_metres(path), heights_on(segments, path))
