"""A site's toe and crest lines: drawn through its sections' ends, and binding new ones.

An `end` is 0 for the toe and 1 for the crest. See docs/store.md.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...core.arrays import Array, length, unit
from ...core.terrain.edge_lines import FARTHEST_LINE, TOUCH
from ...gis.fields import sections as f
from ...gis.fields.survey import CREST, EDGE, TOE
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.tables.table import Table
from ...stages.zones.linked import Linked
from ..store.geopackage import empty_table
from ..survey.editing import SHORTEST_SLOPE, TRUSTED, Editor, sources_of, with_ends
from . import polyline

EDGES = (TOE, CREST)
# The zones join sections straight. A line may leave that by about a DEM's error at a sharp break.
BEND = 0.5  # m
CLOSEST_SECTIONS = 1.0  # m
_OVERSHOOT = 2.0  # m past a line's end, so that turning the last section does not set it free


class SiteLines:
    """In metres, by end: `chains` are the whole lines, and `users` the user's stretches of them."""

    def __init__(self, sections: Table, edges: Table, frame: Frame) -> None:
        self.frame, self.ends = frame, frame.to_metres(line_ends(sections))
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
        station, away = polyline.locate(line, self.ends[:, end])
        rows = np.flatnonzero(away <= TOUCH)
        rows = rows[np.argsort(station[rows], kind="stable")]
        return rows, station[rows]

    def bound(self, rows: Table, editor: Editor) -> Table:
        """Slopes, not yet measured again, that end where they cross the lines, or else are free."""
        ends, sources = self.crossed(self.frame.to_metres(line_ends(rows)))
        is_slope = np.isfinite(rows.numbers(f.TOE_Z)) & ~(rows.numbers(f.ADJUSTED) > 0)
        is_bound = is_slope & (sources != f.FROM_DEM).any(axis=1)
        rows = editor.freed(rows, (is_slope & ~is_bound)[:, None], users_too=True)
        return with_ends(rows, is_bound, self.frame.from_metres(ends), sources)

    def joining(self, new: Table, editor: Editor) -> Table:
        """The slopes that were found on a new line, as sections of the site."""
        sources = self.crossed(self.frame.to_metres(line_ends(new)))[1]
        return new if (sources == f.FROM_DEM).all() else editor.recomputed(self.bound(new, editor))

    def crossed(self, ends: Array) -> tuple[Array, Array]:
        """Toes and crests moved along their sections on to the lines, and their sources."""
        uphill, run = unit(ends[:, 1] - ends[:, 0]), length(ends[:, 1] - ends[:, 0])[:, None]
        toes, crests = (self._crossings(end, ends[:, 0], uphill) for end in (0, 1))
        along = np.column_stack(
            [_own(toes, crests, run), run[:, 0] - _own(run - crests, run - toes, run)]
        )
        along[along[:, 1] - along[:, 0] < SHORTEST_SLOPE] = np.nan
        points = ends[:, :1] + uphill[:, None] * along[..., None]
        sources = np.full(along.shape, f.FROM_DEM, object)
        for end in (0, 1):
            gaps = np.nan_to_num(length(points[:, end, None] - self.ends[:, end]), nan=np.inf)
            sources[gaps.min(axis=1, initial=np.inf) <= TRUSTED, end] = f.FROM_SITE
            for line in self.users[end]:
                sources[polyline.locate(line, points[:, end])[1] <= TOUCH, end] = f.FROM_LINE
        return np.where((sources == f.FROM_DEM)[..., None], ends, points), sources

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

    def _crossings(self, end: int, points: Array, headings: Array) -> Array:
        lines = (polyline.extended(chain, _OVERSHOOT) for chain in self.chains[end])
        found = [polyline.crossings(line, points, headings) for line in lines]
        return np.hstack([np.zeros((len(points), 0)), *found])


def _own(crossings: Array, opposite: Array, run: Array) -> Array:
    """Of the crossings, as distances inwards from an end, the nearest that is this slope's.

    One that lies past the slope's other end, or behind a line of the other kind, is another's.
    """
    behind = polyline.nearest(np.where(opposite <= 0, opposite, np.nan), np.inf)[:, None]
    is_own = (crossings < run) & ~(crossings < behind)
    return polyline.nearest(np.where(is_own, crossings, np.nan), FARTHEST_LINE)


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
    """A row for each site, end and source."""
    keys, shapes = sorted(pieces), []
    for key in keys:
        shapes.append(QgsGeometry.collectGeometry(pieces[key]).mergeLines())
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
            for (first, _), path in paths.items():
                shape = line_geometries(each.frame.from_metres(path)[None])[0]
                pieces[sites[first], end, f.FROM_LINE].append(shape)
            joins = line_geometries(each.frame.from_metres(points[each.links]))
            for (a, b), join, given in zip(each.links.tolist(), joins, is_given[:, end]):
                if (min(a, b), max(a, b)) not in paths:
                    source = f.FROM_LINE if given else f.FROM_SITE
                    pieces[sites[each.row[a]], end, source].append(join)
    return edge_table(pieces, crs)


def _along_users(
    linked: Linked, points: Array, users: Table
) -> Iterator[tuple[tuple[int, int], Array]]:
    """For neighbours that both end on one of the user's lines, even where it is not steep."""
    if not len(users):
        return
    sites, order = linked.table.texts(f.SITE), linked.layout.order
    links = {(min(pair), max(pair)) for pair in linked.links.tolist()}
    for row, site in enumerate(users.texts(f.SITE)):
        own = np.flatnonzero(sites == site)
        rank = dict(zip(own.tolist(), np.unique(order[own], return_inverse=True)[1].tolist()))
        for line in merged(users.take(np.array([row])), linked.frame):
            station, away = polyline.locate(line, points[own])
            on_it = own[away <= TOUCH][np.argsort(station[away <= TOUCH])].tolist()
            for a, b in zip(on_it, on_it[1:] + on_it[:1] * polyline.is_ring(line)):
                pair = min(a, b), max(a, b)
                if pair in links or abs(rank[a] - rank[b]) == 1:
                    yield pair, polyline.between(line, points[[a, b]])
