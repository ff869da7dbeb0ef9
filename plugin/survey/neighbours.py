"""The zones that a change bears on: a slit between two placed reds belongs to both sites."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...core.zones.close_calls import NARROW_GAP
from ...gis.fields.sections import SITE, TOE_NO
from ...gis.fields.zones import ZONE
from ...gis.geometry.frame import search_distance
from ...gis.geometry.polygons import prepared
from ...gis.tables.table import Table
from ...stages.sections.freshness import up_to_date
from ...stages.zones.zoning import stale_zones
from ..store.store import Store
from .work import Work, zones_of


class Redrawn(NamedTuple):
    """`zones` is None if the stored ones stay. `beside` has the digests of other sites in it."""

    zones: Table | None
    beside: dict[str, str]


def redraw(
    store: Store,
    replaced: Collection[str],
    earlier: Work | None,
    work: Work,
    context: QgsCoordinateTransformContext,
    alone: Table | None = None,
) -> Redrawn:
    """The zones to store when `work` takes the place of the `replaced` sites.

    `earlier` is what those held, if that is known; `alone` are any zones already drawn of `work`.
    """
    with store.reading():
        stored = store.read("zones", list(replaced))
        if alone is None and earlier is not None and _still_hold(stored, earlier, work, context):
            return Redrawn(None, {})
        reds = red_shapes(stored) + ([] if alone is None else red_shapes(alone))
        beside = _placed_beside(store, reds, replaced)
    if alone is not None and not beside:
        return Redrawn(alone, {})
    # The neighbours are nearly always those of the stored red, so one drawing is enough.
    while True:
        zones, digests = _drawn_with(store, beside, replaced, work, context)
        own = zones.take(np.isin(zones.texts(SITE), work.sites))
        reached = _placed_beside(store, red_shapes(own), {*replaced, *beside})
        if not reached:
            return Redrawn(zones, digests)
        beside += reached


def red_shapes(zones: Table) -> list[QgsGeometry]:
    return _red_rows(zones).geometries or []


def _red_rows(zones: Table) -> Table:
    return zones.take(zones.texts(ZONE) == "red")


def _still_hold(
    stored: Table, earlier: Work, work: Work, context: QgsCoordinateTransformContext
) -> bool:
    """The sections may also have been edited while the plugin was off."""
    if not (len(stored) and work.is_zoned_as(earlier)):
        return False
    return not stale_zones(stored, work.linked(context)).any()


def _drawn_with(
    store: Store,
    beside: list[str],
    replaced: Collection[str],
    work: Work,
    context: QgsCoordinateTransformContext,
) -> tuple[Table, dict[str, str]]:
    """The sites `beside` have slits on their far sides too, so those beyond are drawn with them."""
    if not beside:
        return zones_of(work, context), {}
    with store.reading():
        reds = red_shapes(store.read("zones", beside))
        beyond = _placed_beside(store, reds, {*replaced, *beside})
        digests = store.digests(beside)
        sections, land = (store.read(name, beside + beyond) for name in ("sections", "exclusions"))
    others = replace(Work.of(up_to_date(sections, context)), exclusions=land)
    zones = zones_of(Work.joined([others, work]), context)
    return zones.take(~np.isin(zones.texts(SITE), beyond)), digests


def _placed_beside(store: Store, reds: list[QgsGeometry], known: Collection[str]) -> list[str]:
    """The other sites with placed sections whose red may be within a slit's width of these."""
    reach = search_distance(NARROW_GAP, store.sections.crs())
    boxes = [red.boundingBox().buffered(reach) for red in reds]
    with store.reading():
        names = {name for box in boxes for name in store.sites_near(box)} - set(known)
        placed = sorted({site for site, number in store.distinct(TOE_NO, sorted(names)) if number})
        if not placed:
            return []
        others, engines = _red_rows(store.read("zones", placed)), [prepared(red) for red in reds]
    found = {
        name
        for name, other in zip(others.texts(SITE), others.geometries or [])
        for box, engine in zip(boxes, engines)
        if other.boundingBoxIntersects(box) and engine.distance(other.constGet()) <= reach
    }
    return sorted(found)
