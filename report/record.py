"""Everything that a report holds, whichever file it goes to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsRectangle, QgsSpatialIndex

from ..core import statuses as st
from ..core.arrays import Array
from ..gis.about import version
from ..gis.fields import Field
from ..gis.fields import sections as f
from ..gis.fields.record import DETAILS, SITE_NO
from ..gis.fields.zones import HOMES_REACHED
from ..gis.geometry.datums import transform_between
from ..gis.geometry.frame import Frame, transform_points
from ..gis.geometry.polygons import box_index
from ..gis.i18n import tr
from ..gis.rasters.dem import Dem
from ..gis.tables.notes import add_remarks, remarks_in
from ..gis.tables.table import Table
from ..stages.sections.basis import outdated_rows
from ..stages.zones.listing import tallies
from ..stages.zones.zoning import section_names
from . import cautions
from .cad.points import Plane, Point, point_prefixes, site_points
from .contents import Contents, Site
from .drawing.wall_view import wall_names
from .governing import governing
from .houses import Houses, building_list
from .naming import first_text
from .photos import Photo, photo_cautions, section_photos
from .tables.footnotes import Footnotes, is_stale
from .tables.grid import Column, Grid, joined
from .tables.summary import interval_list

# The names of `Record.facts`, in their order.
FACTS = ["site", *(each.name for each in DETAILS), "position", "sections", "length_m", "height_max"]
FACTS += [
    "angle_max",
    "yellow_m2",
    "red_m2",
    "n_red",
    "n_yellow",
    "n_calc",
    "n_close",
    "n_cautions",
]


@dataclass(frozen=True)
class Report:
    """`folders` are where photos' relative paths may start. `cautions` are about no one site."""

    title: str
    contents: Contents
    plane: Plane
    dem: Dem | None = None
    houses: Houses | None = None
    walls: Table | None = None
    stability: Table | None = None
    exclusion: Table | None = None
    photos: dict[str, list[Photo]] = field(default_factory=dict)
    folders: Sequence[Path] = ()
    cautions: Sequence[str] = ()
    is_short: bool = False
    masses: Table | None = None
    runout: Table | None = None
    notes: Footnotes = field(default_factory=Footnotes)
    _frames: dict[Frame, Frame] = field(default_factory=dict)

    @cached_property
    def records(self) -> list[Record]:
        self.notes.marks(self.contents.sections)  # so that every file numbers them alike
        sites = self.contents.sites
        return [Record(self, *each) for each in zip(sites, point_prefixes(sites))]

    @property
    def made(self) -> list[tuple[str, str]]:
        return [(tr("Program"), f"Gake {version()}"), (tr("Date"), date.today().isoformat())]

    @property
    def all_cautions(self) -> list[str]:
        own = [f"{each.name} — {caution}" for each in self.records for caution in each.cautions]
        return [*self.cautions, *own, *cautions.section_cautions(self.contents.rest)]

    def checks_of(self, checks: Table | None, site: Site | None) -> Table | None:
        """A site's rows, or with None those of no site in the report; None if there are none."""
        if checks is None:
            return None
        names, sites = checks.texts(f.SITE), [each.name for each in self.contents.sites]
        if len(sites) == 1:
            names = np.where(names == "", sites[0], names)
        rows = ~np.isin(names, sites) if site is None else names == site.name
        return checks.take(rows) if rows.any() else None

    def in_plane(self, frame: Frame) -> Frame:
        """The frame whose metres are the report's coordinates, for the same layer."""
        if frame not in self._frames:
            is_own = frame.metric_crs == self.plane.crs
            self._frames[frame] = (
                frame if is_own else Frame(frame.crs, frame.context, self.plane.crs)
            )
        return self._frames[frame]

    def sites_within(self, frame: Frame, box: QgsRectangle) -> list[Site]:
        near = (self._every_site[number] for number in sorted(self._index.intersects(box)))
        return [site for site in near if site.frame is frame]

    @cached_property
    def _every_site(self) -> list[Site]:
        return [*self.contents.sites, *self.contents.neighbours]

    @cached_property
    def _index(self) -> QgsSpatialIndex:
        return box_index([QgsGeometry.fromRect(site.box) for site in self._every_site])

    def site_list(self) -> Grid:
        return joined([Grid(tr("Sites"), list(each.facts.values())) for each in self.records])


def dated(checks: Table | None, sections: Table) -> Table | None:
    """Saved checks are marked where their sections have changed since."""
    if checks is None:
        return None
    return add_remarks(checks, {st.STALE_INPUT: outdated_rows(checks, sections)})


class Record:
    """One site's part. Each piece is worked out when a file first asks for it."""

    def __init__(self, report: Report, site: Site, point_prefix: str) -> None:
        self.report, self.site, self.point_prefix = report, site, point_prefix
        self.walls = report.checks_of(report.walls, site)
        self.stability = report.checks_of(report.stability, site)
        self.runout = report.checks_of(report.runout, site)

    @cached_property
    def details(self) -> dict[Field, str]:
        return {each: first_text(self.site.sections, each) for each in DETAILS}

    @property
    def name(self) -> str:
        number = self.details[SITE_NO]
        name = f"{f.SITE.alias} {self.site.name}"
        return name if number in ("", self.site.name) else f"{name} ({number})"

    @cached_property
    def points(self) -> list[Point]:
        return site_points(self.site, self.point_prefix, self.report.plane, self.report.dem)

    @cached_property
    def photos(self) -> list[Photo]:
        given = self.report.photos.get(self.site.name, [])
        return [*given, *section_photos(self.site.sections, self.report.folders)]

    @cached_property
    def intervals(self) -> Grid:
        return interval_list(self.site, self.report.notes)

    @cached_property
    def house_rows(self) -> Array:
        houses = self.report.houses
        return np.zeros(0, np.intp) if houses is None else houses.of(self.site)

    @cached_property
    def houses(self) -> Table | None:
        return (
            None if self.report.houses is None else self.report.houses.table.take(self.house_rows)
        )

    @cached_property
    def governing(self) -> dict[int, list[str]]:
        return governing(self.site.sections, self.houses)

    @cached_property
    def buildings(self) -> Grid | None:
        houses = self.report.houses
        return None if houses is None else building_list(self.site, houses, self.report.notes)

    @cached_property
    def cautions(self) -> list[str]:
        table = self.site.sections
        found = [*cautions.section_cautions(table), *self.site.cautions]
        found += cautions.ground_cautions(self.site, self.report.dem)
        for title, checks, names in (
            (tr("Catch wall"), self.walls, wall_names),
            (tr("Slope stability"), self.stability, section_names),
            (tr("Runout"), self.runout, section_names),
        ):
            if checks is not None:
                found += cautions.check_cautions(title, names(checks), is_stale(checks))
        if self.houses is not None and (
            count := remarks_in(self.houses, st.UNJUDGED)[st.UNJUDGED].sum()
        ):
            found.append(tr("Buildings that could not be judged: {count}.").format(count=count))
        if self.runout is not None and (count := np.nansum(self.runout.numbers(HOMES_REACHED))):
            text = tr("Buildings outside red to which the ground leads debris: {count:.0f}.")
            found.append(text.format(count=count))
        for each in DETAILS:
            if len(values := set(filter(None, table.texts(each)))) > 1:
                text = tr("The sections differ in “{field}”: {values}")
                found.append(text.format(field=each.alias, values=" / ".join(sorted(values))))
        return found + photo_cautions(self.photos)

    @cached_property
    def facts(self) -> dict[str, Column]:
        """The site in single figures, by their names in a template."""
        table, site = self.site.sections, self.site
        zoned = np.isfinite(table.numbers(f.RED))
        toes, stale = site.ends[site.links, 0], [bool(is_stale(table).any())]
        counts = (
            None if self.houses is None else tallies(self.houses, [np.arange(len(self.houses))])[0]
        )

        def fact(title: str, value: object, digits: int | None = None) -> Column:
            return Column(title, [value], digits, stale=stale)

        def over_slopes(pick: Callable[[Array], float], wanted: Field) -> float:
            return float(pick(table.numbers(wanted)[zoned])) if zoned.any() else np.nan

        def area(kind: str) -> float:
            return max(site.zone(kind).area(), 0) if zoned.any() else np.nan

        def count(kind: str) -> float:
            number = np.nan if counts is None else getattr(counts, kind)
            # Without a zone, none found does not mean that none is at risk.
            return number if number or zoned.any() else np.nan

        return {
            "site": fact(f.SITE.alias, site.name),
            **{each.name: fact(each.alias, text) for each, text in self.details.items()},
            "position": fact(tr("Latitude and longitude"), self._position()),
            "sections": fact(tr("Number of sections"), len(table), 0),
            "length_m": fact(
                tr("Length along the toe (m)"),
                float(np.hypot(*(toes[:, 1] - toes[:, 0]).T).sum()) if len(toes) else np.nan,
                1,
            ),
            "height_max": fact(tr("Greatest H (m)"), over_slopes(np.max, f.HEIGHT), 1),
            "angle_max": fact(tr("Steepest θu (°)"), over_slopes(np.max, f.ANGLE), 1),
            "yellow_m2": fact(tr("Area of yellow, red included (m²)"), area("yellow"), 0),
            "red_m2": fact(tr("Area of red (m²)"), area("red"), 0),
            "n_red": fact(tr("Buildings in red"), count("red"), 0),
            "n_yellow": fact(tr("Buildings in yellow only"), count("yellow"), 0),
            "n_calc": fact(
                tr("Buildings that need a structural calculation"), count("calculation"), 0
            ),
            "n_close": fact(tr("Close calls"), count("close"), 0),
            "n_cautions": fact(tr("Points to check"), len(self.cautions), 0),
        }

    def _position(self) -> str:
        frame, toes = self.site.frame, self.site.ends[:, 0]
        toes = toes[np.isfinite(toes[:, 0])]
        world = transform_between(
            frame.crs, QgsCoordinateReferenceSystem("EPSG:4326"), frame.context
        )
        east, north = transform_points(frame.from_metres(toes[len(toes) // 2]), world).tolist()
        return f"{north:.5f}, {east:.5f}"
