"""The buildings of each site, with the same results as the algorithm `buildings` gives."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle, QgsSpatialIndex

from ..core.arrays import Array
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
from ..stages.zones.listing import building_numbers
from .contents import Contents, Site
from .tables.footnotes import Footnotes, is_stale
from .tables.grid import Column, Grid, column_of

# The columns' names in a template.
BUILDING_NAMES = ["site", "no", "name", "zone", "section", "dist_m", "fsm", "hsm_m", "fsa", "hsa_m"]
BUILDING_NAMES += ["margin_m", "notice383", "close_call", "note"]
_NAMES = ("name", "名称", "建物名", "建物名称", "label", "bldg_id", "建物id", "id")
_ORDER = ("red", "yellow", "")


class Houses:
    """`table` has each building's one zone: the worse of the sections' and of the zones given."""

    def __init__(
        self, buildings: Table, contents: Contents, exclusion: Table | None, progress: Progress
    ) -> None:
        self.table, _, listed, _ = assess_buildings(buildings, contents.linked, exclusion, progress)
        self.unplaced = sum(shape.isEmpty() for shape in buildings.geometries or [])
        self.zones, self._computed = self.table.texts(ZONE), self.table.texts(ZONE)
        self._listed = {site: set(rows.tolist()) for site, rows in listed.items()}
        self._placed: dict[Frame, tuple[list[QgsGeometry], QgsSpatialIndex]] = {}
        for site in contents.sites:
            self._add_drawn(site)
        self.table = self.table.with_columns({ZONE: self.zones})

    def near(self, frame: Frame, box: QgsRectangle) -> list[tuple[int, QgsGeometry]]:
        """The rows, and their shapes in the frame's metres, within a rectangle."""
        shapes, index = self._in(frame)
        return [(row, shapes[row]) for row in sorted(index.intersects(box))]

    def of(self, site: Site) -> Array:
        """The rows that a site lists: red first, and then by their numbers."""
        rows = sorted(self._listed[site.name], key=lambda row: (_ORDER.index(self.zones[row]), row))
        return np.array(rows, np.intp)

    def differences(self, rows: Array) -> list[str]:
        text = tr("By the sections, and unlike the zones given, this building is in: {zone}.")
        return [
            text.format(zone=_zone(computed)) * (computed != zone)
            for computed, zone in zip(self._computed[rows], self.zones[rows])
        ]

    def _in(self, frame: Frame) -> tuple[list[QgsGeometry], QgsSpatialIndex]:
        if frame not in self._placed:
            shapes = in_frame(self.table, frame)
            self._placed[frame] = shapes, box_index(shapes)
        return self._placed[frame]

    def _add_drawn(self, site: Site) -> None:
        """Zones that were given may take in more than the sections do."""
        red, yellow = site.zone("red"), site.zone("yellow")
        for row, shape in self.near(site.frame, site.box):
            shape = mended(shape)
            if drawn := "red" if red.intersects(shape) else "yellow" * yellow.intersects(shape):
                self.zones[row] = min(drawn, self.zones[row], key=_ORDER.index)
                self._listed[site.name].add(row)


def building_list(site: Site, every: Houses, notes: Footnotes) -> Grid:
    """The figures are those of the section that governs, which may be another site's."""
    rows = every.of(site)
    houses = every.table.take(rows)
    zones, sites = houses.texts(ZONE).tolist(), houses.texts(f.SITE).tolist()
    other = tr("The zone and the figures come from the other site that is named with the section.")
    differences = [
        difference or other * (owner not in (site.name, ""))
        for difference, owner in zip(every.differences(rows), sites)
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
            Column(tr("No."), building_numbers(rows)),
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


def _zone(zone: str) -> str:
    return zone_label(zone) if zone else tr("Outside the zones")


def _names(houses: Table) -> list[str]:
    headers = {header_key(header): header for header in houses.fields}
    named = (houses.texts(f.SECTION_NAME, headers[key]) for key in _NAMES if key in headers)
    return next((names.tolist() for names in named if any(names)), [""] * len(houses))
