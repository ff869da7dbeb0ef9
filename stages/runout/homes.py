"""The buildings outside red to which the ground leads debris."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry

from ...core import statuses as st
from ...core.arrays import Array, unit
from ...core.notice import YELLOW_BEHIND_CREST, YELLOW_MOST
from ...core.progress import Progress, silent, within
from ...gis.fields import sections as f
from ...gis.fields.buildings import MARGIN
from ...gis.fields.zones import FORCE_MAX, ZONE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_geometry, transform_points
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import PolygonIndex, in_frame, mended
from ...gis.rasters.masks import cells_in
from ...gis.tables.notes import all_remarks, downstream_columns
from ...gis.tables.table import Table
from ..zones.buildings import footprints
from ..zones.linked import Linked
from ..zones.zoning import site_shapes
from .grid import Canvas
from .reach import Runout

BESIDE = 2.0  # m; a mass has no width, so a home as near as this to its path counts
PAST_RED = 1.0  # m, and a cell of the DEM, by which the reach passes red even on level ground


def homes_in_reach(
    buildings: Table,
    linked: list[Linked],
    runout: Runout,
    exclusion: Table | None = None,
    progress: Progress = silent,
) -> Table:
    """Those outside red that debris reaches, with a force, and those that cannot be judged.

    `origin` leads back to `buildings`. Each has the site whose reach is nearest.
    """
    count, reach = len(footprints(buildings)), runout.reach
    site, force, to_red = np.full(count, -1), *np.full((2, count), np.nan)
    in_red, in_yellow, is_unsure = np.zeros((3, count), bool)
    names, slack = reach.texts(f.SITE), PAST_RED + runout.force.grid.dem.cell
    for each in linked:
        shapes = in_frame(buildings, each.frame)
        zones = site_shapes(each, exclusion, within(progress, 0, 0.4))
        red, yellow = (PolygonIndex([z[k] for z in zones if k in z]) for k in ("red", "yellow"))
        reached, doubtful = PolygonIndex.of(reach, each.frame), _near_lost(shapes, each, runout)
        tops = _Tops(each)
        for row, shape in enumerate(shapes):
            if row % 200 == 0:
                progress(0.4 + 0.6 * row / count)
            box = QgsGeometry.fromRect(shape.boundingBox().buffered(BESIDE))
            if shape.isEmpty() or not (doubtful[row] or reached.may_touch(box)):
                continue
            shape = mended(shape)
            near = reached.touching(shape) or reached.touching(shape.buffer(BESIDE, 4))
            if near:
                starting = tops.sites_over(shape)
                near = [number for number in near if names[number] not in starting]
            if not (near or doubtful[row]):
                continue
            if red.touching(shape):
                in_red[row] = True
                continue
            in_yellow[row] |= bool(yellow.touching(shape))
            is_unsure[row] |= doubtful[row]
            to_red[row] = np.fmin(to_red[row], red.distance(shape, 4 * YELLOW_MOST))
            gap, number = min(
                ((reached.geometries[n].distance(shape), n) for n in near), default=(np.inf, -1)
            )
            if gap == 0 or (near and not to_red[row] <= gap + slack):
                land = reached.geometries[number].intersection(shape.buffer(gap + 0.1, 4))
                site[row], force[row] = number, _largest(runout.force, land, each.frame)
    is_reached = site >= 0
    is_missing = np.array([shape.isEmpty() for shape in buildings.geometries or []], bool)
    of_site = {k: np.append(v, False)[site] for k, v in all_remarks(reach).items()}
    remarks = {
        st.INVALID_GEOMETRY: is_missing,
        **{code: rows for code, rows in of_site.items() if st.needs_check(code)},
        st.UNJUDGED_DEBRIS_LOST: is_unsure & ~is_reached,
        st.UNJUDGED_NO_SECTIONS: np.full(count, not linked),
        st.BY_RED: is_reached & (to_red <= slack),
    }
    homes = buildings.with_columns(
        {
            ZONE: np.where(in_yellow, "yellow", "").astype(object),
            f.SITE: np.append(names, "")[site],
            FORCE_MAX: force.round(1),
            MARGIN: to_red.round(2),
            **downstream_columns(remarks, count),
        }
    )
    return homes.take((is_reached | is_unsure | is_missing | (not linked)) & ~in_red)


class _Tops:
    """The land above red. A home there is where debris starts, not where it is led to."""

    def __init__(self, linked: Linked) -> None:
        red, self._links = linked.edges["red"], linked.links
        out = unit(red.toe - red.crest)
        self._tops = self._between(
            red.crest - out * YELLOW_BEHIND_CREST, red.crest + out * red.top[:, None]
        )
        self._feet = self._between(red.toe, red.toe + out * YELLOW_MOST)
        self._site = linked.site_names[linked.site_of_row[linked.row[linked.links[:, 0]]]]

    def sites_over(self, shape: QgsGeometry) -> set[str]:
        """Those on whose top it stands, unless it also stands below another of their steps."""
        on_top, below = ({*self._site[each.touching(shape)]} for each in (self._tops, self._feet))
        return on_top - below

    def _between(self, inner: Array, outer: Array) -> PolygonIndex:
        corners = np.concatenate([inner[self._links], outer[self._links]], axis=1)
        return PolygonIndex([each.convexHull() for each in line_geometries(corners)])


def _near_lost(shapes: list[QgsGeometry], linked: Linked, runout: Runout) -> Array:
    """Within yellow's widest of lost debris, or of a section that could not be computed."""
    from scipy.spatial import cKDTree

    frame, layout = linked.frame, linked.layout
    to_frame = transform_between(runout.force.grid.dem.crs, frame.crs, frame.context)
    unjudged = ~layout.zoned & (linked.table.texts(f.STATUS) != st.NOT_STEEP)
    lost = frame.to_metres(transform_points(runout.lost, to_frame))
    points = np.vstack(
        [lost, layout.toe[unjudged], layout.middle[unjudged], layout.crest[unjudged]]
    )
    points = points[np.isfinite(points).all(axis=1)]
    if not len(points) or not shapes:
        return np.zeros(len(shapes), bool)
    boxes = (shape.boundingBox() for shape in shapes)
    sides = np.array([(b.xMinimum(), b.yMinimum(), b.width(), b.height()) for b in boxes])
    sides = np.where(np.abs(sides) < 1e9, sides, 0)
    distance = cKDTree(points).query(sides[:, :2] + sides[:, 2:] / 2)[0]
    return np.asarray(distance <= YELLOW_MOST + np.hypot(*sides[:, 2:].T) / 2)


def _largest(force: Canvas, land: QgsGeometry, frame: Frame) -> float:
    """In the cells that some land, in the frame's metres, touches."""
    grid = force.grid
    to_dem = transform_between(frame.crs, grid.dem.crs, frame.context)
    cells = grid.from_world(transform_geometry(frame.geometry_from_metres(land), to_dem))
    box = (cells := cells.buffer(1.0, 2)).boundingBox()
    corner = np.floor([box.xMinimum(), box.yMinimum()])
    size = int(box.height()) + 2, int(box.width()) + 2
    inside = cells_in(cells, size, corner, 1.0)
    return float(force.read(corner.astype(int), size)[inside].max(initial=0))
