"""Which sections, land and homes other ground would change. Nothing is stored."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import Callable, NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array, groups
from ...core.notice import YELLOW_MOST
from ...core.progress import Progress, within
from ...core.remarks import Remarks
from ...core.zones.placement import DEFAULT_SPACING
from ...gis.errors import UserError
from ...gis.fields import changes as c
from ...gis.fields import sections as f
from ...gis.fields.zones import AREA, ZONE
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_geometries, require_geometry
from ...gis.geometry.polygons import (
    PolygonIndex,
    frame_of,
    in_frame,
    mended,
    offset,
    polygons_of,
    union,
)
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.notes import doubts_of, downstream_columns, gathered, note_text, remarks_in
from ...gis.tables.table import Table, stack
from ..sections.forces import FROM_FORCES
from ..sections.freshness import was_measured
from ..zones.buildings import footprints
from ..zones.comparing import cut_by, parts_of
from .ground import Grounds, lengthened
from .sections import site_changes

_ZONES = ("yellow", "red")
_THINNEST = 0.2  # m; narrower land comes of redrawing an outline
_THINNEST_READING = 2.0  # m; any two DEMs differ by a strip along every edge


class Changes(NamedTuple):
    """`after` is the sections that would replace the stored ones."""

    sections: Table
    land: Table
    homes: Table | None
    after: Table


class _Zones:
    def __init__(self, zones: Table, frame: Frame) -> None:
        self.index, self.doubts = PolygonIndex.of(zones, frame), doubts_of(zones)
        self._kinds = zones.texts(ZONE)

    def parts(self, zone: str) -> PolygonIndex:
        shapes = [self.index.geometries[row] for row in np.flatnonzero(self._kinds == zone)]
        return parts_of(union(shapes))

    def levels(self, shapes: list[QgsGeometry]) -> Array:
        """0 outside, 1 in yellow and 2 in red."""
        level = (self._kinds == "yellow") + 2 * (self._kinds == "red")
        return np.array([level[self.index.touching(s)].max(initial=0) for s in shapes], np.intp)

    def doubts_at(self, shapes: list[QgsGeometry]) -> Remarks:
        return gathered(self.doubts, [np.array(self.index.touching(s), np.intp) for s in shapes])


def find_changes(
    stored: Table,
    dem: Dem,
    earlier: Dem | None,
    buildings: Table | None,
    zones_of: Callable[[Table], Table],
    progress: Progress,
) -> Changes:
    """`earlier` is the DEM that the sections were measured on, if it is at hand."""
    require_geometry(stored, QgsWkbTypes.GeometryType.LineGeometry)
    if not len(stored) or not was_measured(stored) or stored.find(f.RED) is None:
        message = tr("{name} has no sections with forces. Give those of “Assess sections”.")
        raise UserError(message.format(name=stored.name))
    grounds = Grounds(dem, earlier, frame_of([stored], dem.context))
    sites, found = groups(np.unique(stored.texts(f.SITE).astype(str), return_inverse=True)[1]), []
    for number, rows in enumerate(sites):
        progress(0.6 * number / len(sites))
        found.append(site_changes(stored.take(rows), grounds))
    compared, after, beyond_error = (stack(tables).renumbered() for tables in zip(*found))
    drawn = []
    for number, sections in enumerate((stored, beyond_error, after)):
        progress(0.6 + 0.1 * number)
        # A wall's check does not outlive its ground, so neither side has it.
        drawn.append(_Zones(zones_of(sections.without(*FROM_FORCES)), grounds.frame))
    unknown = _unknown_land(compared, grounds)
    land = _land(drawn, unknown, grounds.frame)
    if buildings is None:
        return Changes(compared, land, None, after)
    homes = _homes(footprints(buildings), drawn, unknown, grounds.frame, within(progress, 0.9, 1))
    return Changes(compared, land, homes, after)


def summary(changes: Changes) -> list[str]:
    """A line each for the sections, the two zones and the homes."""

    def line(title: str, figures: Mapping[str, float], unit: str = "") -> str:
        parts = [f"{c.outcome_label(k)} {figures[k]:,.0f}{unit}" for k in c.OUTCOMES if figures[k]]
        return f"{title}: {' / '.join(parts) or c.outcome_label(c.SAME)}"

    lines, land = [line(tr("Sections"), Counter(changes.sections.texts(c.OUTCOME)))], changes.land
    for zone, title in zip(_ZONES, (tr("Yellow zone"), tr("Red zone"))):
        areas = land.numbers(AREA) * (land.texts(ZONE) == zone)
        totals = {each: areas[land.texts(c.OUTCOME) == each].sum() for each in c.OUTCOMES}
        lines.append(line(title, totals, " m²"))
    if changes.homes is not None and len(changes.homes):
        lines.append(line(tr("Buildings"), Counter(changes.homes.texts(c.OUTCOME))))
    return lines


def cautions(changes: Changes, has_earlier: bool) -> list[str]:
    """What the comparison cannot show."""
    codes = st.KEPT_MISFIT, st.MOVED_NEARBY, st.WALL_LEFT_OUT
    text, remarks = tr("Sections: {count}. {note}"), remarks_in(changes.sections, *codes)
    lines = [text.format(count=r.sum(), note=note_text(k)) for k, r in remarks.items() if r.any()]
    if not has_earlier:
        lines.append(
            tr(
                "Without the DEM that the sections were measured on, a change between or beyond "
                "them is missed, and ground that is only read differently can count as changed."
            )
        )
    return lines


def _unknown_land(compared: Table, grounds: Grounds) -> PolygonIndex:
    """As far as a zone could go from a section that is not judged, or that misses a change."""
    rows = compared.texts(c.OUTCOME) == c.NOT_JUDGED
    for marked in remarks_in(compared, st.KEPT_MISFIT, st.MOVED_NEARBY).values():
        rows |= marked
    ends = lengthened(grounds.ends(compared)[rows], YELLOW_MOST - DEFAULT_SPACING)
    lines = line_geometries(ends[np.isfinite(ends).all(axis=(1, 2))])
    return parts_of(union([line.buffer(DEFAULT_SPACING, 4) for line in lines]))


def _land(drawn: list[_Zones], unknown: PolygonIndex, frame: Frame) -> Table:
    rows = []
    for zone in _ZONES:
        then, now, as_read = (each.parts(zone) for each in drawn)
        pieces = {
            c.GAINED: cut_by(now, then, False),
            c.LOST: cut_by(PolygonIndex(cut_by(then, now, False)), unknown, False),
            c.NOT_JUDGED: cut_by(then, unknown, True),
            c.WITHIN_ERROR: cut_by(as_read, now, False) + cut_by(now, as_read, False),
        }
        for outcome, shapes in pieces.items():
            width = _THINNEST_READING if outcome == c.WITHIN_ERROR else _THINNEST
            rows += [(zone, outcome, s) for s in shapes if not offset(s, -width / 2).isEmpty()]
    zones, outcomes, shapes = ([row[i] for row in rows] for i in range(3))
    remarks = {st.UNJUDGED: np.array(outcomes, object) == c.NOT_JUDGED}
    remarks.update(drawn[2].doubts_at([offset(shape, _THINNEST) for shape in shapes]))
    table = Table.of({ZONE: zones, c.OUTCOME: outcomes, AREA: [round(s.area(), 1) for s in shapes]})
    table = table.with_columns(downstream_columns(remarks, len(rows)))
    shapes = [polygons_of(frame.geometry_from_metres(shape)) for shape in shapes]
    return table.with_geometries(shapes, QgsWkbTypes.Type.MultiPolygon, frame.crs)


def _homes(
    buildings: Table, drawn: list[_Zones], unknown: PolygonIndex, frame: Frame, progress: Progress
) -> Table:
    shapes, levels = [mended(shape) for shape in in_frame(buildings, frame)], []
    for number, zones in enumerate(drawn):
        progress(number / len(drawn))
        levels.append(zones.levels(shapes))
    then, beyond_error, now = levels
    is_placeless = np.array([shape.isEmpty() for shape in shapes], bool)
    is_unknown = np.array([bool(unknown.touching(shape)) for shape in shapes], bool)
    outcomes = {
        c.GAINED: (now > then) & (beyond_error > then),
        c.NOT_JUDGED: is_unknown | is_placeless,
        c.LOST: (now < then) & (beyond_error < then),
        c.WITHIN_ERROR: now != then,
    }
    remarks = {st.INVALID_GEOMETRY: is_placeless, st.UNJUDGED: is_unknown}
    remarks.update(drawn[2].doubts_at(shapes))
    names = np.array(["", *_ZONES], object)
    return buildings.with_columns(
        {
            c.OUTCOME: np.select(list(outcomes.values()), list(outcomes), c.SAME).astype(object),
            c.OLD_ZONE: names[then],
            ZONE: names[now],
            **downstream_columns(remarks, len(shapes)),
        }
    )
