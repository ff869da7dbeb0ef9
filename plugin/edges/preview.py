"""Yellow and red during a drag. What lies between sections that hold still is drawn once."""

from __future__ import annotations

from dataclasses import fields, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...core.arrays import Array
from ...core.zones.zoning import Reaches
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.fields.survey import SECTION_ID
from ...gis.fields.zones import ZONE
from ...gis.geometry.line_parts import line_ends
from ...gis.geometry.polygons import union
from ...gis.tables.table import Table
from ...stages.zones.linked import Linked, link_sections, walled_edges
from ...stages.zones.zoning import site_shapes

_SHOWN = ("yellow", "red")
_PARTS_OF_RED = (f.HIGH_MOVING, f.HIGH_MOVING_TOP, f.HIGH_DEPOSIT, f.HIGH_DEPOSIT_TOP)


class Preview:
    def __init__(self, excluded: Table | None, context: QgsCoordinateTransformContext) -> None:
        self._excluded, self._context = excluded, context
        self._linked: tuple[list[object], list[Linked]] = [], []
        self._earlier: set[bytes] = set()
        self._still: tuple[set[bytes], list[dict[str, QgsGeometry]]] = set(), []

    def zones(self, sections: Table) -> Table:
        pieces = []
        for linked in self._link(sections):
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
        return table.with_geometries(list(shapes.values()), table.wkb_type, sections.crs)

    def _link(self, sections: Table) -> list[Linked]:
        """While the same sections are steep, in the same order, their links are kept."""
        sections = sections.without(*_PARTS_OF_RED)
        is_steep = np.isfinite(sections.numbers(f.RED))
        kinds = [*sections.texts(SECTION_ID), *is_steep]
        was, linked = self._linked
        if kinds != was or len(linked) != 1 or len(linked[0].row) != len(sections):
            self._linked = kinds, link_sections(sections, self._context)
            return self._linked[1]
        (old,) = linked
        reaches = Reaches(*(sections.numbers(DECLARED[each.name]) for each in fields(Reaches)))
        toe, crest = old.frame.to_metres(line_ends(sections)).swapaxes(0, 1)
        edges, unwalled = walled_edges(toe, crest, reaches, old.wall_m)
        return [replace(old, edges=edges, unwalled=unwalled)]

    def _shapes(self, linked: Linked, links: Array) -> list[dict[str, QgsGeometry]]:
        if not links.any():
            return []
        part = replace(linked, links=linked.links[links], borderline_links=linked.links[:0])
        return [
            {zone: linked.frame.geometry_from_metres(shape) for zone, shape in site.items()}
            for site in site_shapes(part, self._excluded)
        ]


def _keys(linked: Linked) -> list[bytes]:
    """All that the land between two sections depends on."""
    yellow, red = (linked.edges[zone] for zone in _SHOWN)
    figures = np.column_stack([yellow.toe, yellow.crest, yellow.reach, red.top, red.reach])
    return [each.tobytes() for each in figures[linked.links]]
