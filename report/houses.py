"""The buildings of each site, with the same results as the algorithm `buildings` gives."""

from __future__ import annotations

from collections import Counter

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle, QgsSpatialIndex

from ..core import statuses as st
from ..core.arrays import Array, length
from ..core.progress import Progress
from ..gis.fields import buildings as b
from ..gis.fields import sections as f
from ..gis.fields.zones import ZONE, zone_label
from ..gis.geometry.frame import Frame
from ..gis.geometry.polygons import box_index, in_frame, mended
from ..gis.i18n import tr
from ..gis.tables.table import Table
from ..gis.tables.text import header_key
from ..stages.zones.buildings import assess_buildings
from .contents import Contents, Site
from .tables.footnotes import Footnotes, is_stale
from .tables.grid import Column, Grid, column_of

# The columns' names in a template.
BUILDING_NAMES = ["site", "no", "name", "zone", "section", "dist_m", "fsm", "hsm_m", "fsa", "hsa_m"]
BUILDING_NAMES += ["margin_m", "notice383", "close_call", "note"]
_NEAR = 60.0  # m; no section says anything of a building that is farther from its site
_NAMES = ("name", "名称", "建物名", "建物名称", "label", "bldg_id", "建物id", "id")
_ORDER = ("red", "yellow", "")


class Houses:
    def __init__(
        self, buildings: Table, contents: Contents, exclusion: Table | None, progress: Progress
    ) -> None:
        self.table, _ = assess_buildings(buildings, contents.linked, exclusion, progress)
        self.unplaced = sum(shape.isEmpty() for shape in buildings.geometries or [])
        self.zones, self._sites = self.table.texts(ZONE), self.table.texts(f.SITE)
        self._is_flagged = (self.zones != "") | (self.table.texts(f.STATUS) != st.OK)
        self._is_flagged |= self.table.numbers(b.BORDERLINE) > 0
        self._is_flagged |= self.table.numbers(b.CLOSE_CALL) > 0
        self._placed: dict[Frame, tuple[list[QgsGeometry], QgsSpatialIndex]] = {}

    def near(self, frame: Frame, box: QgsRectangle) -> list[tuple[int, QgsGeometry]]:
        """The rows, and their shapes in the frame's metres, within a rectangle."""
        if frame not in self._placed:
            shapes = in_frame(self.table, frame)
            self._placed[frame] = shapes, box_index(shapes)
        shapes, index = self._placed[frame]
        return [(row, shapes[row]) for row in sorted(index.intersects(box))]

    def of(self, site: Site) -> tuple[Array, list[str]]:
        """The rows that concern a site, red first, along the toe; and their zones in that site."""
        red, yellow, found = site.zone("red"), site.zone("yellow"), []
        for row, shape in self.near(site.frame, site.box.buffered(_NEAR)):
            shape, owner = mended(shape), self._sites[row]
            drawn = ("red" if red.intersects(shape) else "yellow") * yellow.intersects(shape)
            zone = min(drawn, self.zones[row] * (owner == site.name), key=_ORDER.index)
            if zone or (self._is_flagged[row] and owner in (site.name, "")):
                centre = shape.boundingBox().center()
                nearest = np.nanargmin(length(site.ends[:, 0] - [centre.x(), centre.y()]))
                found.append((_ORDER.index(zone), nearest, row, zone))
        found.sort()
        return np.array([each[2] for each in found], np.intp), [each[3] for each in found]


def building_list(site: Site, houses: Table, zones: list[str], notes: Footnotes) -> Grid:
    """`zones` are those of this site; the figures are those of the section that governs."""
    sites = houses.texts(f.SITE).tolist()
    own = tr("By the sections, and unlike the zones given, this building is in: {zone}.")
    other = tr("In another site this building is in: {zone}. The figures are that site's.")
    differences = [
        (own if owner in (site.name, "") else other).format(zone=_zone(worst)) * (zone != worst)
        for zone, worst, owner in zip(zones, houses.texts(ZONE).tolist(), sites)
    ]
    sections = [
        name if own in (site.name, "") else f"{own} / {name}"
        for own, name in zip(sites, houses.texts(f.SECTION_NAME))
    ]
    verdicts = {"calculation": tr("Calculation needed"), "prescribed": tr("Prescribed forms")}
    stale = (is_stale(houses) | is_stale(site.sections).any()).tolist()
    judged = [verdicts.get(each, "") for each in houses.texts(b.VERDICT)]
    close = houses.numbers(b.CLOSE_CALL).tolist()
    borderline = houses.numbers(b.BORDERLINE) > 0
    return Grid(
        tr("Buildings"),
        [
            Column(f.SITE.alias, [site.name] * len(houses)),
            Column(tr("No."), building_numbers(len(houses))),
            Column(tr("Name"), _names(houses)),
            Column(
                ZONE.alias,
                [_zone(zone or "borderline" * int(by)) for zone, by in zip(zones, borderline)],
            ),
            Column(f.SECTION.alias, sections),
            column_of(houses, f.DISTANCE, 1),
            *(column_of(houses, field, 1) for field in (f.FSM, f.HSM, f.FSA)),
            column_of(houses, f.HSA, 2),
            column_of(houses, b.MARGIN, 1),
            Column(
                b.VERDICT.alias,
                [f"[{text}]" if text and old else text for text, old in zip(judged, stale)],
            ),
            Column(b.CLOSE_CALL.alias, [tr("Survey it") * (each > 0) for each in close]),
            Column(f.NOTE.alias, notes.marks(houses, differences)),
        ],
    ).bracketed(stale)


def building_numbers(count: int) -> list[str]:
    return [f"B{number + 1}" for number in range(count)]


def building_counts(houses: Table, zones: list[str]) -> Counter[str]:
    """Red, yellow without red, those that need a structural calculation, and close calls."""
    close = ["close"] * int((houses.numbers(b.CLOSE_CALL) > 0).sum())
    return Counter([*zones, *close, *houses.texts(b.VERDICT)[np.array(zones, object) == "red"]])


def _zone(zone: str) -> str:
    return zone_label(zone) if zone else tr("Outside the zones")


def _names(houses: Table) -> list[str]:
    headers = {header_key(header): header for header in houses.fields}
    named = (houses.texts(f.SECTION_NAME, headers[key]) for key in _NAMES if key in headers)
    return next((names.tolist() for names in named if any(names)), [""] * len(houses))
