"""What the maps show of a site and its surroundings, in the report's plane system."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from qgis.core import QgsGeometry

from ...core import statuses as st
from ...core.arrays import Array, length, unit
from ...gis.fields import sections as f
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.polygons import in_frame, polygons_of, union
from ...gis.i18n import tr
from ...gis.rasters.ground import DemGround
from ...stages.zones.listing import building_numbers
from ...stages.zones.ownership import of_site
from ...stages.zones.zoning import section_names
from ..cad.contours import traced
from ..drawing.plot import round_step
from ..record import Record, Report
from ..tables.footnotes import is_stale
from .numbering import Numbering
from .sheets import MOST_SECTIONS, Sheet, enlarged_frames, location_frame, zone_frames

_NAMED_CORNERS = 5
_MOST_ENLARGEMENTS, _FEW_HOUSES = 6, 10
_RED_WEIGHT = 10.0  # a house in red, against any other
_SMALLEST_WITH_GROUND = 25_000
_ROOM_FOR_A_NUMBER = 4.0  # mm


def overview_sheet(report: Report, size: Array) -> Sheet:
    """Every site, with its name."""
    sites = [SiteMaps(record) for record in report.records]
    sheet = location_frame(report.plane.crs, np.concatenate([s.points for s in sites]), size)
    sites[0].add_ground(sheet, 1.0)
    _add_zones(sheet, sites)
    numbering = Numbering(sheet)
    for site, record in zip(sites, report.records):
        numbering.add("name", record.site.name, site.points.mean(axis=0), on_it=True)
    return sheet


class SiteMaps:
    def __init__(self, record: Record) -> None:
        self._record, self._report, self._site = record, record.report, record.site
        own, self._crs = self._site.frame, self._report.plane.crs
        self._frame = self._report.in_plane(own)
        self._ends = self._report.plane.points(own, self._site.ends)
        self.zones = {kind: self._moved(self._site.zone(kind)) for kind in dict(self._site.zones)}
        outlines = [shape.densifyByDistance(10) for shape in self.zones.values()]
        vertices = [(p.x(), p.y()) for outline in outlines for p in outline.vertices()]
        along = np.linspace(self._ends[:, 0], self._ends[:, 1], 5)
        points = np.concatenate([along.reshape(-1, 2), np.reshape(vertices, (-1, 2))])
        self.points = points[np.isfinite(points).all(axis=1)]

    def zone_sheets(self) -> list[Sheet]:
        """The zone map, then its enlargements."""
        whole, houses = self._frames(), self._houses
        centres = np.reshape([_middle(shape) for shape in houses], (-1, 2))
        every, rows = self._report.houses, self._record.house_rows
        weights = np.where(
            [every is not None and every.zones[row] == "red" for row in rows], _RED_WEIGHT, 1
        )
        most = 1 if self._report.is_short else _MOST_ENLARGEMENTS
        enlarged = enlarged_frames(whole[0], centres, weights, most)
        for title, sheets in ((tr("Zone map"), whole), (tr("Enlargement"), enlarged)):
            for number, sheet in enumerate(sheets, 1):
                part = f" {number}/{len(sheets)}" if len(sheets) > 1 else ""
                sheet.title = f"{self._record.name} — {title}{part}"
        for number, each in enumerate(enlarged, 1):
            if (count := int(each.holds_each(centres).sum())) < len(houses):
                text = tr("({count} of the {total} buildings listed)")
                each.title += " " + text.format(count=count, total=len(houses))
            for sheet in whole:
                sheet.add_line("enlarged", each.outline)
                if len(enlarged) > 1 and sheet.holds(each.centre):
                    corner = np.maximum(each.low, sheet.low)
                    sheet.add_point("name", corner + 3 * sheet.per_mm, str(number))
        for number, sheet in enumerate([*whole, *enlarged]):
            if is_stale(self._site.sections).any():
                sheet.caution = tr("Some sections are out of date, and so are the zones.")
            elif self._record.cautions:
                sheet.caution = tr("See the points to check on the cover.")
            self.add_ground(sheet, 0.7)
            self._add_neighbours(sheet)
            _add_zones(sheet, [self])
            self._add_details(sheet)
            self._add_numbers(Numbering(sheet), enlarged if number < len(whole) else [])
        return [*whole, *enlarged]

    def _frames(self) -> list[Sheet]:
        """The short edition numbers fewer sections, where the full one takes more sheets."""
        return zone_frames(self._crs, self.points, 0 if self._report.is_short else len(self._ends))

    @cached_property
    def _houses(self) -> list[QgsGeometry]:
        houses = self._record.houses
        return [] if houses is None else in_frame(houses, self._frame)

    def location_sheet(self, size: Array) -> Sheet:
        frames = self._frames()
        sheet = location_frame(self._crs, np.concatenate([(s.low, s.high) for s in frames]), size)
        self.add_ground(sheet, 1.0)
        self._add_neighbours(sheet)
        _add_zones(sheet, [self])
        for number, each in enumerate(frames, 1):
            sheet.add_line("sheet", each.outline)
            if len(frames) > 1:
                sheet.add_point("name", each.low + 3 * sheet.per_mm, str(number))
        return sheet

    def add_outline(self, sheet: Sheet) -> None:
        """The ground, red, yellow's edge and the walls, for a check to be drawn over."""
        self.add_ground(sheet, 0.7)
        self._add_neighbours(sheet)
        sheet.add("zones", "red", self.zones.get("red", QgsGeometry()))
        self._add_edges(sheet)
        for wall in self._site.walls:
            sheet.add("lines", "wall", self._moved(wall))

    def add_ground(self, sheet: Sheet, sample_mm: float) -> None:
        """Contours and houses."""
        dem, houses = self._report.dem, self._report.houses
        if sheet.scale > _SMALLEST_WITH_GROUND:
            return
        if dem is not None:
            cell = max(sample_mm * sheet.per_mm, min(dem.cell_sizes) / 2)
            axes = (np.arange(a - cell, b + cell, cell) for a, b in zip(sheet.low, sheet.high))
            z = DemGround(dem, self._frame).heights(np.stack(np.meshgrid(*axes), axis=-1))
            if np.isfinite(z).any():
                relief = float(np.nanmax(z) - np.nanmin(z))
                step = sheet.contour_step = round_step(max(sheet.scale / 1250, relief / 80, 1))
                for level, line in traced(z, sheet.low - cell, cell, step):
                    is_index = relief < 10 * step or not round(level / step) % 5
                    sheet.add_line(
                        "index" if is_index else "contour", line, "contours", f"{level:g}"
                    )
        for row, shape in [] if houses is None else houses.near(self._frame, sheet.extent):
            shape = shape if shape.area() > 0 else shape.buffer(0.7 * sheet.per_mm, 3)
            sheet.add("houses", f"house_{houses and houses.zones[row]}", shape)

    def _moved(self, shape: QgsGeometry) -> QgsGeometry:
        if self._frame is self._site.frame:
            return shape
        return self._frame.geometry_to_metres(self._site.frame.geometry_from_metres(shape))

    def _add_neighbours(self, sheet: Sheet) -> None:
        own = self._site.frame
        extent = self._frame.geometry_from_metres(QgsGeometry.fromRect(sheet.extent))
        near = self._report.sites_within(own, own.geometry_to_metres(extent).boundingBox())
        for kind in ("yellow", "red"):
            shape = union([other.zone(kind) for other in near if other is not self._site])
            sheet.add("zones", f"other_{kind}", self._moved(shape))

    def _add_edges(self, sheet: Sheet) -> None:
        for kind in {"yellow", "red"} & set(self.zones):  # a house must not hide the boundary
            sheet.add("lines", f"{kind}_edge", QgsGeometry(self.zones[kind].constGet().boundary()))

    def _add_details(self, sheet: Sheet) -> None:
        for kind in ("red_moving", "red_deposit"):
            sheet.add("zones", kind, self.zones.get(kind, QgsGeometry()))
        self._add_edges(sheet)
        if self._report.exclusion is not None:
            for shape in in_frame(of_site(self._report.exclusion, self._site.name), self._frame):
                sheet.add("zones", "excluded", polygons_of(shape))
        for kind, shape in zip(("works", "planned_works"), self._site.works):
            sheet.add("zones", kind, self._moved(shape))
        sheet.add("zones", "red_planned", self.zones.get("red_planned", QgsGeometry()))
        if self._site.red_before is not None:
            sheet.add("zones", "red_before", self._moved(self._site.red_before))
        for wall in self._site.planned_walls:
            sheet.add("lines", "planned_wall", self._moved(wall))
        for wall in self._site.walls:
            sheet.add("lines", "wall", self._moved(wall))
        table, ends = self._site.sections, self._ends
        kinds = np.where(np.isfinite(table.numbers(f.RED)), "section", "no_zone")
        kinds = np.where(is_stale(table), st.STALE, kinds)
        placed = np.isfinite(ends).all(axis=(1, 2))
        for kind, line in zip(kinds[placed].tolist(), line_geometries(ends[placed])):
            sheet.add("lines", kind, line)
        for end, kind in enumerate(("toe", "crest")):
            if pieces := line_geometries(ends[self._site.links, end]):
                sheet.add("lines", kind, QgsGeometry.collectGeometry(pieces).mergeLines())

    def _add_numbers(self, numbering: Numbering, enlarged: Sequence[Sheet]) -> None:
        """Within an enlargement, boundary points and a crowd of houses are named there alone."""
        sheet, record, ends = numbering.sheet, self._record, self._ends
        # A number goes at the toe, or up its line to where the neighbours have drawn apart.
        places, links = np.linspace(ends[:, 0], ends[:, 1], 5, axis=1), self._site.links
        room = np.full(places.shape[:2], _ROOM_FOR_A_NUMBER * sheet.per_mm)
        gaps = length(places[links[:, 0]] - places[links[:, 1]])
        np.fmin.at(room, links.T.ravel(), np.tile(gaps, (2, 1)))
        room[:, 0] = np.minimum(2 * room[:, 0], _ROOM_FOR_A_NUMBER * sheet.per_mm)
        room[~((places > sheet.low) & (places < sheet.high)).all(axis=2)] = -1
        named = np.ones(len(ends), bool)
        if self._report.is_short and (room.max(axis=1) >= 0).sum() > MOST_SECTIONS:
            named = np.arange(1, len(ends) + 1) % _NAMED_CORNERS == 0
            named[[0, *record.governing]] = True
        names = section_names(self._site.sections)[named]
        for name, line, best in zip(names, places[named], room[named].argmax(axis=1)):
            way = (line[0] - line[-1]) * (-1 if best else 1)
            outward = unit(way) if length(way) > 0 else None
            numbering.add("section_no", name, line[best], outward, on_it=0 < best < len(line) - 1)
        for count, photo in enumerate(record.photos, 1):
            if photo.place:
                sheet.add_point("camera", at := _middle(self._moved(photo.place)))
                numbering.add("photo_no", f"P{count}", at)
        for name, shape in zip(building_numbers(record.house_rows), self._houses):
            at = _middle(shape)
            if len(self._houses) <= _FEW_HOUSES or not any(each.holds(at) for each in enlarged):
                numbering.add("house_no", name, at, on_it=shape.area() > 0)
        for kind in () if self._report.is_short else ("yellow", "red"):
            for count, point in enumerate((each for each in record.points if each.kind == kind), 1):
                sheet.add_point("stake", at := np.array([point.east, point.north]))
                is_named = count == 1 or count % _NAMED_CORNERS == 0
                if is_named and not any(each.holds(at) for each in enlarged):
                    numbering.add("stake_no", point.name, at)


def _add_zones(sheet: Sheet, sites: Sequence[SiteMaps]) -> None:
    """Yellow is cut out under red, so that they mix into no colour that the legend lacks."""
    borderline, yellow, red = (
        union([site.zones[kind] for site in sites if kind in site.zones])
        for kind in ("borderline", "yellow", "red")
    )
    sheet.add("zones", "borderline", borderline)
    sheet.add("zones", "yellow", polygons_of(yellow.difference(red)) if red else yellow)
    sheet.add("zones", "red", red)


def _middle(shape: QgsGeometry) -> Array:
    centre = shape.boundingBox().center()
    return np.array([centre.x(), centre.y()])
