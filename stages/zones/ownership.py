"""What belongs to a site, and which other sites lie near enough to bear on its buildings."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.arrays import Array
from ...core.notice import YELLOW_MOST
from ...gis.fields import sections as f
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry
from ...gis.geometry.polygons import box_index, frame_of, in_frame
from ...gis.tables.table import Table

# Two yellow zones from toe to toe, and a long building between them.
_NEIGHBOURHOOD = 2 * YELLOW_MOST + 100  # m


def owners(shapes: Table) -> Array:
    """The site that each excluded land or wall line is for. An empty name means every site."""
    is_named = f.SITE.name in shapes.fields
    return shapes.texts(f.SITE, f.SITE.name) if is_named else np.full(len(shapes), "", object)


def of_site(shapes: Table, site: str) -> Table:
    names = owners(shapes)
    return shapes.take((names == "") | (names == site))


def neighbours_of(sections: Table, others: Table, context: QgsCoordinateTransformContext) -> Table:
    """Every row of the further named sites that come near `sections`, in their CRS."""
    names = others.texts(f.SITE)
    further = ~np.isin(names, ["", *set(sections.texts(f.SITE))])
    if not further.any() or all(line.isEmpty() for line in sections.geometries or []):
        return others.take(np.arange(0))
    frame = frame_of([sections], context)
    index = box_index(in_frame(sections, frame))
    near = {
        name
        for name, line in zip(names[further], in_frame(others.take(further), frame))
        if not line.isEmpty() and index.intersects(line.boundingBox().buffered(_NEIGHBOURHOOD))
    }
    found = others.take(np.array([name in near for name in names], bool))
    transform = transform_between(found.crs, sections.crs, context)
    lines = [transform_geometry(line, transform) for line in found.geometries or []]
    return found.with_geometries(lines, found.wkb_type, sections.crs)
