"""Yellow and red during a drag. What lies between sections that hold still is drawn once."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...core.arrays import Array, take
from ...core.zones.outline import Edges
from ...core.zones.zoning import widen_lone, zone_edges
from ...gis.fields.zones import ZONE
from ...gis.geometry.polygons import union
from ...gis.tables.table import Table
from ...stages.zones.linked import Linked
from ...stages.zones.zoning import site_shapes
from .gauge import Figures

_SHOWN = ("yellow", "red")


class Preview:
    def __init__(self, excluded: Table | None, crs: QgsCoordinateReferenceSystem) -> None:
        self._excluded, self._crs = excluded, crs
        self._earlier: set[bytes] = set()
        self._still: tuple[set[bytes], list[dict[str, QgsGeometry]]] = set(), []

    def zones(self, site: list[Linked]) -> Table:
        pieces = []
        for linked in site:
            keys = _keys(linked)
            still = self._earlier.intersection(keys)
            if not (self._still[0] and self._still[0] <= still):
                self._still = (
                    still,
                    self._shapes(linked, np.array([k in still for k in keys], bool)),
                )
            moving = np.array([key not in self._still[0] for key in keys], bool)
            pieces += [*self._still[1], *self._shapes(linked, moving)]
            self._earlier = set(keys)
        shapes = {zone: union([each[zone] for each in pieces if zone in each]) for zone in _SHOWN}
        shapes = {zone: shape for zone, shape in shapes.items() if not shape.isEmpty()}
        table = Table.of({ZONE: list(shapes)})
        return table.with_geometries(list(shapes.values()), table.wkb_type, self._crs)

    def _shapes(self, linked: Linked, links: Array) -> list[dict[str, QgsGeometry]]:
        if not links.any():
            return []
        edges = {zone: linked.edges[zone] for zone in _SHOWN}
        part = replace(
            linked,
            edges=edges,
            links=linked.links[links],
            borderline_links=linked.links[:0],
            planned=None,
        )
        return [
            {zone: linked.frame.geometry_from_metres(shape) for zone, shape in site.items()}
            for site in site_shapes(part, self._excluded)
        ]


def with_figures(linked: Linked, rows: Array, figures: Figures) -> Linked:
    """Yellow and red with some sections moved, and all linked as they were."""
    lone, toe, crest = np.flatnonzero(linked.lone[rows]), figures.ends[:, 0], figures.ends[:, 1]
    own, toe, crest, _ = widen_lone(toe, crest, linked.links[:0], lone, figures.width)
    copies = len(linked.table) + np.cumsum(linked.lone)[rows[lone]] - 1
    rows = np.concatenate([rows, copies, copies + linked.lone.sum()])
    new = zone_edges(toe, crest, take(figures.reaches, own))

    def moved(old: Edges, zone: str) -> Edges:
        edges = Edges(*(each.copy() for each in vars(old).values()))
        for name, values in vars(edges).items():
            values[rows] = getattr(new[zone], name)
        return edges

    edges = {zone: moved(linked.edges[zone], zone) for zone in _SHOWN}
    return replace(linked, edges=edges, unwalled={"red": moved(linked.unwalled["red"], "red")})


def _keys(linked: Linked) -> list[bytes]:
    """All that the land between two sections depends on."""
    yellow, red = (linked.edges[zone] for zone in _SHOWN)
    figures = np.column_stack([yellow.toe, yellow.crest, yellow.reach, red.top, red.reach])
    return [each.tobytes() for each in figures[linked.links]]
