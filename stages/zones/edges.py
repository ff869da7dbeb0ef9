"""A site's toe line and crest line, through the ends of its sections."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import groups
from ...gis.fields import sections as f
from ...gis.fields.survey import CREST, EDGE, TOE
from ...gis.geometry.line_parts import line_geometries
from ...gis.tables.table import Table
from .linked import Linked


def site_edges(linked: Linked) -> Table:
    """A toe line and a crest line for each site, in as many parts as the site has."""
    yellow, site = linked.edges["yellow"], linked.site_of_row[linked.row[linked.links[:, 0]]]
    names, edges, shapes = [], [], []
    for edge, points in ((TOE, yellow.toe), (CREST, yellow.crest)):
        lines = line_geometries(linked.frame.from_metres(points[linked.links]))
        for links in groups(site):
            joined = QgsGeometry.collectGeometry([lines[each] for each in links]).mergeLines()
            joined.convertToMultiType()
            names.append(linked.site_names[site[links[0]]])
            edges.append(edge)
            shapes.append(joined)
    table = Table.of({f.SITE: names, EDGE: edges, f.EDGE_FROM: [f.FROM_SITE] * len(names)})
    return table.with_geometries(shapes, QgsWkbTypes.Type.MultiLineString, linked.frame.crs)
