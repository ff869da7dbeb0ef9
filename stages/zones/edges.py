"""A site's toe line and crest line, through the ends of its sections."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import groups
from ...gis.fields import sections as f
from ...gis.fields.survey import CREST, EDGE, TOE
from ...gis.geometry.line_parts import line_geometries
from ...gis.tables.table import Table
from ..sections.ends import end_sources
from .linked import Linked


def site_edges(linked: Linked) -> Table:
    """A toe line and a crest line for each site, in as many parts as the site has.

    A line is the user's if all the ends on it are.
    """
    yellow, site = linked.edges["yellow"], linked.site_of_row[linked.row[linked.links[:, 0]]]
    names, edges, sources, shapes = [], [], [], []
    is_given = end_sources(linked.table)[:, linked.row[linked.links]] == f.FROM_LINE
    for edge, points, given in zip((TOE, CREST), (yellow.toe, yellow.crest), is_given):
        lines = line_geometries(linked.frame.from_metres(points[linked.links]))
        for links in groups(site):
            joined = QgsGeometry.collectGeometry([lines[each] for each in links]).mergeLines()
            joined.convertToMultiType()
            names.append(linked.site_names[site[links[0]]])
            edges.append(edge)
            sources.append(f.FROM_LINE if given[links].all() else f.FROM_SITE)
            shapes.append(joined)
    table = Table.of({f.SITE: names, EDGE: edges, f.EDGE_FROM: sources})
    return table.with_geometries(shapes, QgsWkbTypes.Type.MultiLineString, linked.frame.crs)
