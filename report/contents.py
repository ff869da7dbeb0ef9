"""Sections and zones, site by site."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsRectangle, QgsWkbTypes

from ..core import statuses as st
from ..core.arrays import Array, groups, take, unit
from ..core.progress import Progress
from ..core.walls.cover import Chain
from ..core.zones.linking import DEFAULT_MAX_GAP
from ..core.zones.zoning import Loads
from ..gis.fields import sections as f
from ..gis.fields.walls import PLANNED_WALL, WORKS
from ..gis.fields.zones import RED_PLANNED
from ..gis.geometry.frame import Frame
from ..gis.geometry.line_parts import line_geometries
from ..gis.geometry.polygons import in_frame, union
from ..gis.i18n import tr
from ..gis.tables.notes import add_remarks, note_text
from ..gis.tables.table import Table, stack
from ..stages.works.carried import WORKS_DOUBTS
from ..stages.works.laying import as_zoned, carried_works
from ..stages.zones.linked import Linked, link_sections
from ..stages.zones.ownership import of_site
from ..stages.zones.zoning import section_names, site_remarks, site_shapes, sites_with_a_plan


@dataclass(frozen=True)
class Site:
    """`ends`, shape (n, 2, 2), and `zones` are in the frame's metres.

    `intervals` pairs the rows that red's `loads` are between; a lone section pairs with itself.
    `walls` are the lines of the catch walls that shorten red, and `planned_walls` of those that
    would. `works` are the existing and the planned ones; `red_before` is without the existing.
    """

    name: str
    sections: Table
    frame: Frame
    ends: Array
    zones: list[tuple[str, QgsGeometry]]
    intervals: Array
    loads: Loads
    walls: tuple[QgsGeometry, ...] = ()
    cautions: tuple[str, ...] = ()
    planned_walls: tuple[QgsGeometry, ...] = ()
    works: tuple[QgsGeometry, ...] = ()
    red_before: QgsGeometry | None = None

    def cautioned(self, *cautions: str) -> Site:
        return replace(self, cautions=(*self.cautions, *cautions))

    @property
    def links(self) -> Array:
        """The pairs of neighbouring sections."""
        return np.asarray(self.intervals[self.intervals[:, 0] != self.intervals[:, 1]])

    @property
    def box(self) -> QgsRectangle:
        """Around the sections and the zones."""
        points = self.ends.reshape(-1, 2)
        box = QgsRectangle(*np.nanmin(points, axis=0), *np.nanmax(points, axis=0))
        for _, shape in self.zones:
            box.combineExtentWith(shape.boundingBox())
        return box

    def zone(self, kind: str) -> QgsGeometry:
        return union([shape for zone, shape in self.zones if zone == kind])


@dataclass(frozen=True)
class Contents:
    """`sections` holds every row in the order of the sites, and then `rest`, which are in none.

    `neighbours` are sites that are not reported on. `linked` holds them too.
    """

    sections: Table
    sites: list[Site]
    rest: Table
    linked: list[Linked]
    neighbours: list[Site]


def gather(
    sections: Table,
    exclusion: Table | None,
    context: QgsCoordinateTransformContext,
    progress: Progress,
    max_gap: float = DEFAULT_MAX_GAP,
    neighbours: Table | None = None,
    wall_lines: Table | None = None,
) -> Contents:
    """`neighbours` are the sections of other sites, in the same CRS."""
    sections.require(f.RED)
    own = _named(sections).renumbered()
    every = own if neighbours is None else stack([own, _named(neighbours)]).renumbered()
    is_lines = QgsWkbTypes.geometryType(own.wkb_type) == QgsWkbTypes.GeometryType.LineGeometry
    linked = link_sections(every, context, max_gap) if is_lines else []
    found = [site for each in linked for site in _sites(each, exclusion, wall_lines, progress)]
    sites = [site for site in found if site.sections.origin[0] < len(own)]
    others = [site for site in found if site.sections.origin[0] >= len(own)]
    shown = np.concatenate([np.zeros(0, np.intp), *(site.sections.origin for site in sites)])
    rest = own.take(np.setdiff1d(np.arange(len(own)), shown))
    return Contents(stack([*(site.sections for site in sites), rest]), sites, rest, linked, others)


def _named(sections: Table) -> Table:
    sections = sections.renumbered().with_columns({f.SITE: sections.texts(f.SITE)})
    return sections.with_columns({f.SECTION_NAME: _distinct_names(sections)})


def _distinct_names(sections: Table) -> list[str]:
    """The slopes of one section are told apart as 3.1 and 3.2."""
    keys = list(zip(sections.texts(f.SITE).tolist(), section_names(sections).tolist()))
    total, seen, names = Counter(keys), Counter[tuple[str, str]](), []
    for key in keys:
        seen[key] += 1
        names.append(key[1] if total[key] == 1 else f"{key[1]}.{seen[key]}")
    return names


def _sites(
    linked: Linked, exclusion: Table | None, wall_lines: Table | None, progress: Progress
) -> list[Site]:
    layout, pairs = linked.layout, linked.row[linked.links]
    order = np.argsort(layout.order[pairs[:, 0]], kind="stable")
    pairs, loads = pairs[order], take(linked.link_loads, order)
    owner = linked.site_of_row[pairs[:, 0]]
    intervals = {int(owner[rows[0]]): np.sort(rows) for rows in groups(owner)}
    place, sites = np.full(len(linked.table), -1), []
    drawn, remarks = site_shapes(linked, exclusion, progress), site_remarks(linked)
    walled, has_plan = linked.walled, sites_with_a_plan(linked)
    notes = {
        st.HELD_BY_WORKS: linked.held,
        **{each: linked.warnings[each] for each in WORKS_DOUBTS},
    }
    sections = add_remarks(as_zoned(linked), {st.RED_AT_WALL: walled, **notes})
    bare = replace(linked, ribs=None, planned=None)
    before = drawn if linked.ribs is None else site_shapes(bare, exclusion)
    for number, (name, members) in enumerate(zip(linked.site_names, linked.sites)):
        rows = members[np.argsort(layout.order[members], kind="stable")]
        ends = np.stack([layout.toe[rows], layout.crest[rows]], axis=1)
        if np.isfinite(ends).any():
            place[rows], own = np.arange(len(rows)), intervals.get(number, np.zeros(0, np.intp))
            table = sections.take(rows).with_columns({f.SITE: name})
            zones = list(drawn[number].items())
            site = Site(name, table, linked.frame, ends, zones, place[pairs[own]], take(loads, own))
            if walled[rows].any():
                site = replace(site, walls=tuple(_walls(linked, number, wall_lines)))
            if any(table.texts(WORKS)) or has_plan[number]:
                site = replace(site, works=tuple(carried_works(linked, rows)))
            if remarks[st.HELD_BY_WORKS][number]:
                site = _with_red_before(site, before[number].get("red", QgsGeometry()))
            if has_plan[number]:
                site = _with_plan(site, linked, number, wall_lines)
            codes = [code for code in st.having(st.About.SITE) if remarks[code][number]]
            sites.append(site.cautioned(*map(note_text, codes)))
    return sites


def _with_red_before(site: Site, before: QgsGeometry) -> Site:
    text = tr(
        "Existing works take red from {before:,.0f} m² to {after:,.0f} m². That they are sound is "
        "the engineer's judgement."
    ).format(before=max(before.area(), 0), after=max(site.zone("red").area(), 0))
    return replace(site, red_before=before).cautioned(text)


def _with_plan(site: Site, linked: Linked, number: int, wall_lines: Table | None) -> Site:
    if linked.planned is not None and np.isfinite(site.sections.numbers(PLANNED_WALL)).any():
        site = replace(site, planned_walls=tuple(_walls(linked.planned, number, wall_lines)))
    before, after = (max(site.zone(kind).area(), 0) for kind in ("red", RED_PLANNED))
    text = tr(
        "Planned works would take red from {before:,.0f} m² to {after:,.0f} m². They change no "
        "zone of this record."
    )
    return site.cautioned(text.format(before=before, after=after))


def _walls(linked: Linked, site: int, lines: Table | None) -> list[QgsGeometry]:
    """As drawn, or else through the places where the sections meet them."""
    if lines is not None and len(own := of_site(lines, linked.site_names[site])):
        return [line for line in in_frame(own, linked.frame) if not line.isEmpty()]
    edges, links = linked.edges["red"], linked.links
    pairs, chain = linked.row[links], Chain.of(edges.toe, edges.crest, links)
    wanted = (linked.site_of_row[pairs[:, 0]] == site) & np.isfinite(linked.wall_m[pairs]).any(1)
    distance, cover = linked.table.numbers(f.WALL)[pairs], linked.cover
    # Towards a section without a wall, it is known as far as it protects.
    run, end = (each[pairs, chain.side][:, ::-1] for each in (cover.beside, cover.end_m))
    share = np.where(np.isnan(distance), run / np.maximum(chain.gap[:, None], 1e-9), 1.0)[..., None]
    toe, outward = (
        each[links] * share + each[links[:, ::-1]] * (1 - share)
        for each in (edges.toe, unit(edges.toe - edges.crest))
    )
    places = toe + unit(outward) * np.where(np.isnan(distance), end, distance)[..., None]
    return [QgsGeometry.collectGeometry(line_geometries(places[wanted])).mergeLines()]
