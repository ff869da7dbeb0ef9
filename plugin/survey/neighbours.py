"""The zones of other sites that a change bears on: a slit between two reds belongs to both."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...core.zones.close_calls import NARROW_GAP
from ...gis.fields.sections import SITE, TOE_NO
from ...gis.fields.zones import ZONE
from ...gis.geometry.frame import search_distance
from ...gis.geometry.polygons import prepared
from ...gis.tables.table import Table
from ...stages.sections.freshness import up_to_date
from ..store.store import Store
from .work import Work, zones_of


def with_neighbours(
    store: Store,
    replaced: Collection[str],
    work: Work,
    zones: Table,
    context: QgsCoordinateTransformContext,
) -> tuple[Table, dict[str, str]]:
    """The zones of `work` and of the sites beside it; and the digests of those, as they were read.

    `work` takes the place of the `replaced` sites, and `zones` are what it draws alone.
    """
    with store.reading():
        reds = _reds(store.read("zones", list(replaced))) + _reds(zones)
        beside = _placed_beside(store, reds, replaced)
        if not beside:
            return zones, {}
        beyond = _placed_beside(store, _reds(store.read("zones", beside)), {*replaced, *beside})
        digests, others = store.digests(beside), Work.read(store, beside + beyond)
    others = replace(others, sections=up_to_date(others.sections, context))
    zones = zones_of(Work.joined([others, work]), context)
    return zones.take(~np.isin(zones.texts(SITE), beyond)), digests


def _reds(zones: Table) -> list[QgsGeometry]:
    return zones.take(zones.texts(ZONE) == "red").geometries or []


def _placed_beside(store: Store, reds: list[QgsGeometry], known: Collection[str]) -> list[str]:
    """The other sites with placed sections whose red may be within a slit's width of these."""
    reach = search_distance(NARROW_GAP, store.sections.crs())
    boxes = [red.boundingBox().buffered(reach) for red in reds]
    names = {name for box in boxes for name in store.sites_near(box)} - set(known)
    if not names:
        return []
    zones, engines = store.read("zones", sorted(names)), [prepared(red) for red in reds]
    zones = zones.take(zones.texts(ZONE) == "red")
    found = {
        name
        for name, other in zip(zones.texts(SITE), zones.geometries or [])
        for box, engine in zip(boxes, engines)
        if other.boundingBoxIntersects(box) and engine.distance(other.constGet()) <= reach
    }
    if not found:
        return []
    sections = store.read("sections", sorted(found))
    return sorted(set(sections.texts(SITE)[np.isfinite(sections.numbers(TOE_NO))]))
