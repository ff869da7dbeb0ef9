"""Zones that the user supplies, in place of those that the sections give."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsWkbTypes

from ..gis.fields import sections as f
from ..gis.fields.zones import ZONE, zone_label
from ..gis.geometry.frame import Frame
from ..gis.geometry.line_parts import require_geometry
from ..gis.geometry.polygons import PolygonIndex
from ..gis.i18n import tr
from ..gis.styles import ZONE_COLOURS
from ..gis.tables.table import Table
from ..stages.zones.linked import Linked
from ..stages.zones.zoning import stale_zones
from .contents import Site

_SAME = 0.01  # m between two outlines


class GivenZones:
    """A zone belongs to the site that it names, or without a name to each site that it meets."""

    def __init__(self, zones: Table, linked: list[Linked]) -> None:
        require_geometry(zones, QgsWkbTypes.GeometryType.PolygonGeometry)
        self._table, self._kinds = zones, zones.texts(ZONE, zones.require(ZONE))
        self._names = zones.texts(f.SITE)
        self._named: dict[str, list[int]] = {}
        for row, name in enumerate(self._names.tolist()):
            self._named.setdefault(name, []).append(row)
        self._indexes: dict[Frame, PolygonIndex] = {}
        self._is_stale = stale_zones(zones, linked)
        self.used = np.zeros(len(zones), bool)

    def applied(self, site: Site) -> Site:
        """With a caution wherever the given zones are not those of the site's sections."""
        if site.frame not in self._indexes:
            self._indexes[site.frame] = PolygonIndex.of(self._table, site.frame)
        shapes = self._indexes[site.frame].geometries
        unnamed = self._indexes[site.frame].touching(site.zone("yellow")) if site.zones else []
        rows = [*self._named.get(site.name, []), *(r for r in unnamed if not self._names[r])]
        rows = [r for r in sorted(rows) if self._kinds[r] in ZONE_COLOURS and shapes[r]]
        self.used[rows] = True
        if self._is_stale[rows].any():
            return site.cautioned(tr("The given zones are out of date; those drawn are computed."))
        given = replace(site, zones=[(self._kinds[row], shapes[row]) for row in rows])
        if site.zones and not rows:
            return site.cautioned(tr("The given zones have none here; those drawn are computed."))
        for kind in ("yellow", "red"):
            ours, theirs = site.zone(kind), given.zone(kind)
            shared = ours.intersection(theirs).area() if ours and theirs else 0.0
            less, more = (max(each.area(), 0) - shared for each in (ours, theirs))
            if less + more > _SAME * max(ours.length(), 1):
                text = tr(
                    "{zone}: the given outline is drawn. It lacks {less:,.0f} m² of what the "
                    "sections give and adds {more:,.0f} m², so it was edited or is out of date."
                )
                given = given.cautioned(text.format(zone=zone_label(kind), less=less, more=more))
        return given
