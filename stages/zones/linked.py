"""Computed sections read back from a table, and linked to their neighbours."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array, concatenate, groups, length, take
from ...core.remarks import Remarks
from ...core.walls.cover import Chain, Cover, cover_now, pieces_of_links
from ...core.zones.linking import DEFAULT_MAX_GAP, Layout, link_slopes, stretches
from ...core.zones.outline import Edges
from ...core.zones.works import STATIONS, Ribs, Slopes, held_outline
from ...core.zones.zoning import (
    ZONES,
    Loads,
    Reaches,
    has_part,
    interval_loads,
    section_loads,
    where_drawn,
    widen_lone,
    zone_edges,
)
from ...gis.errors import UserError
from ...gis.fields import DECLARED, Field
from ...gis.fields import sections as f
from ...gis.fields import walls as w
from ...gis.fields.walls import BESIDE, BESIDE_END, SPAN
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import read_lines
from ...gis.i18n import tr
from ...gis.tables.notes import remarks_in, warnings_of
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table
from ...gis.tables.text import natural_key
from ..works.carried import held_ribs, outline_texts, rises, works_remarks

_NEEDED = (f.RED, f.YELLOW, f.RED_TOP)


@dataclass(frozen=True)
class Linked:
    """The sections of one frame. `links` index `edges`, and `row` takes those back to `table`.

    `chain` links the steep rows of `table`, and `cover` is where a wall ends their red.
    `unwalled` are the edges without it. `ribs` are where slope works shorten red further.
    Only what stands counts; `planned` is the same sections once all that is planned is built.
    """

    frame: Frame
    table: Table
    layout: Layout
    steep: Array
    loads: Loads
    sites: list[Array]
    site_names: Array
    lone: Array
    row: Array
    edges: dict[str, Edges]
    links: Array
    borderline_links: Array
    warnings: Remarks
    chain: Chain
    cover: Cover
    unwalled: dict[str, Edges]
    ribs: Ribs | None = None
    planned: Linked | None = None

    @property
    def ribs_on_sections(self) -> tuple[Array, Array]:
        """The ribs at the ends of links, and their rows."""
        if self.ribs is None:
            return self.row[:0], self.row[:0]
        rib = np.flatnonzero(self.ribs.share % 1 == 0)
        return rib, self.row[self.ribs.pair[rib, self.ribs.share[rib].astype(np.intp)]]

    @property
    def held(self) -> Array:
        """The rows whose red slope works shorten."""
        held, (rib, row) = np.zeros(len(self.table), bool), self.ribs_on_sections
        if self.ribs is not None:
            held[row] = True
            held[row[~self.ribs.is_held[rib]]] = False
        return held

    def held_outline(self, zone: str, links: Array) -> tuple[Edges, Array, Array] | None:
        """As `outline`, but for slope works alone. None if they leave the zone as it is."""
        if self.ribs is None or not zone.startswith("red"):
            return None
        return held_outline(self.ribs, zone, self.unwalled[zone], links)

    @property
    def link_loads(self) -> Loads:
        """For each link, of those parts of red that slope works leave there."""
        return where_drawn(interval_loads(self.loads, self.row[self.links]), self._red_on_links())

    @property
    def row_loads(self) -> Loads:
        """For each row, of those parts of red that slope works leave beside it."""
        if self.ribs is None:
            return self.loads
        rows, pairs = np.arange(len(self.table)), self.row[self.links]
        drawn = {zone: np.isin(rows, pairs[on]) for zone, on in self._red_on_links().items()}
        return where_drawn(self.loads, drawn)

    def _red_on_links(self) -> dict[str, Array]:
        drawn = {zone: np.ones(len(self.links), bool) for zone in ZONES}
        for zone in ZONES:
            if (held := self.held_outline(zone, self.links)) is not None:
                edges, pieces, link = held
                is_left = has_part(edges)[pieces].any(axis=1) | (zone == "red")
                drawn[zone] = np.isin(np.arange(len(self.links)), link[is_left])
        return drawn

    @property
    def wall_m(self) -> Array:
        return self.cover.wall_m

    def outline(self, zone: str, links: Array) -> tuple[Edges, Array, Array]:
        """A zone's edges and links with a section added wherever it meets or leaves a wall.

        The last result takes those links back to the given ones.
        """
        edges, rows = self.edges.get(zone, self.edges["yellow"]), self.row[links]
        is_cut = np.isfinite(self.wall_m[rows]).any(axis=1) & (rows[:, 0] != rows[:, 1])
        is_cut &= zone.startswith("red")
        cut, plain = np.flatnonzero(is_cut), np.flatnonzero(~is_cut)
        if not len(cut):
            return edges, links, plain
        chain = Chain.of(edges.toe, edges.crest, links[cut])
        link, shares, reach = pieces_of_links(self.cover, chain, self.unwalled[zone].reach)
        a, b = np.repeat(chain.links[link], 2, axis=0).T
        share = shares.ravel()
        added = Edges(*((v[a].T * (1 - share) + v[b].T * share).T for v in vars(edges).values()))
        pieces = len(edges.toe) + np.arange(len(a)).reshape(-1, 2)
        origin = np.append(plain, cut[link])
        order = np.argsort(origin, kind="stable")
        edges = concatenate([edges, replace(added, reach=reach.ravel())])
        return edges, np.concatenate([links[plain], pieces])[order], origin[order]

    @property
    def walled(self) -> Array:
        """The rows whose red a wall shortens."""
        unwalled = np.fmin(self.table.numbers(f.RED), self.edges["yellow"].reach[: len(self.table)])
        return np.asarray(self.steep & (self.wall_m < unwalled))

    @property
    def site_of_row(self) -> Array:
        site = np.zeros(len(self.table), np.intp)
        for number, rows in enumerate(self.sites):
            site[rows] = number
        return site


def link_sections(
    sections: Table, context: QgsCoordinateTransformContext, max_gap: float = DEFAULT_MAX_GAP
) -> list[Linked]:
    """Rows keep their place in `sections` as their `origin`."""
    missing = [field.name for field in _NEEDED if sections.find(field) is None]
    if missing:
        raise UserError(
            tr("{name} has no field {fields}. Run “Notice 332 forces” on it first.").format(
                name=sections.name, fields=", ".join(missing)
            )
        )
    parts = read_lines(sections, context)
    table = sections.renumbered().take(parts.row)
    placed = np.zeros(len(table), bool)
    for _, rows, _ in parts.batches:
        placed[rows] = True
    taken = set(table.texts(f.SITE).tolist())
    result = []
    for frame, rows, lines in parts.batches:
        # Rows without a line still part the sections on either side of them.
        chosen = np.union1d(rows, np.flatnonzero(~placed))
        ends = np.full((len(table), 2, 2), np.nan)
        ends[rows] = np.stack([lines.start, lines.end], axis=1)
        downhill = parts.end_z[:, 0] > parts.end_z[:, 1]
        ends[downhill] = ends[downhill, ::-1]
        own, ends, after = table.take(chosen), ends[chosen], None
        is_planned = (own.numbers(w.WALL_PLANNED) > 0) & np.isfinite(own.numbers(f.WALL))
        if is_planned.any() or any(outline_texts(own, w.PLANNED_WORKS)):
            after = _link(frame, own, ends, max_gap, set(taken), (w.WORKS, w.PLANNED_WORKS))
            own = own.blanked(is_planned, f.WALL, SPAN, *BESIDE, *BESIDE_END)
        result.append(replace(_link(frame, own, ends, max_gap, taken, (w.WORKS,)), planned=after))
    return result


def _link(
    frame: Frame,
    table: Table,
    ends: Array,
    max_gap: float,
    taken: set[str],
    works: tuple[Field, ...],
) -> Linked:
    reaches = Reaches(**{each.name: table.numbers(DECLARED[each.name]) for each in fields(Reaches)})
    reaches = replace(reaches, cut_m=_limit(reaches.cut_m), wall_m=_limit(reaches.wall_m))
    toe, crest = ends[:, 0], ends[:, 1]
    distances = np.stack([reaches.red_m, reaches.yellow_m, reaches.red_top_m, length(crest - toe)])
    zoned = (distances.min(axis=0) >= 0) & (distances.max(axis=0) < 1e5)
    borderline = remarks_in(table, st.BORDERLINE)[st.BORDERLINE] & ~zoned
    borderline &= distances[1] * distances[3] > 0
    site = _codes(table.texts(f.SITE))
    layout = Layout(
        toe=toe,
        crest=crest,
        toe_z=table.numbers(f.TOE_Z),
        crest_z=table.numbers(f.CREST_Z),
        zoned=zoned | borderline,
        named=site >= 0,
        group=np.unique(site * 2**31 + _codes(table.texts(f.TOE_NO)), return_inverse=True)[1],
        order=_codes(table.texts(f.SECTION)),
        line=_codes(table.texts(f.LINE_NO)),
    )
    links = link_slopes(layout, max_gap)
    each = np.arange(len(table))
    lone = zoned & ~np.isin(each, links[zoned[links].all(axis=1)]) | borderline & ~np.isin(
        each, links
    )
    sites, names = _sites(table, site, layout.zoned, links, taken)
    height, debris = table.numbers(f.HEIGHT), Soils.recorded(table).debris
    width = debris.resolved(np.nan_to_num(height)).width_m
    chain = Chain.of(toe, crest, links[zoned[links].all(axis=1)])
    sides = (np.column_stack([*map(table.numbers, each)]) for each in (BESIDE, BESIDE_END))
    stored = Cover(reaches.wall_m, *map(_limit, sides))
    cover = cover_now(stored, table.numbers(SPAN), chain, np.broadcast_to(width, len(table)))
    row, toe, crest, links = widen_lone(toe, crest, links, np.flatnonzero(lone), width)
    loads = section_loads(height, table.numbers(f.ANGLE), reaches.red_m, debris)
    edges, unwalled = walled_edges(toe, crest, take(reaches, row), cover.wall_m[row])
    is_steep = zoned[row][links].all(axis=1)
    linked = Linked(
        frame,
        table,
        layout,
        zoned,
        loads,
        sites,
        names,
        lone,
        row,
        edges,
        links[is_steep],
        links[~is_steep],
        warnings_of(table),
        chain,
        cover,
        unwalled,
    )
    if not any(any(outline_texts(table, each)) for each in (w.WORKS, w.PLANNED_WORKS)):
        return linked
    rise = np.where(np.isnan(rise := rises(table)), STATIONS, rise)[row]
    slopes = Slopes(toe, crest, height[row], table.numbers(f.ANGLE)[row], rise, take(debris, row))
    ribs = held_ribs(table, works, slopes, row, linked.links)
    warnings = {**linked.warnings, **works_remarks(table, ribs, row)}
    return replace(linked, ribs=ribs, warnings=warnings)


def walled_edges(
    toe: Array, crest: Array, reaches: Reaches, wall_m: Array
) -> tuple[dict[str, Edges], dict[str, Edges]]:
    """With the wall, and without it."""
    walled, unwalled = (replace(reaches, wall_m=each) for each in (wall_m, wall_m * np.nan))
    return zone_edges(toe, crest, walled), zone_edges(toe, crest, unwalled)


def cover_columns(cover: Cover, span: Array) -> dict[Field, Array]:
    sides = dict(zip((*BESIDE, *BESIDE_END), np.hstack([cover.beside, cover.end_m]).T))
    return {f.WALL: cover.wall_m, SPAN: np.where(np.isnan(cover.wall_m), np.nan, span), **sides}


def _limit(distance: Array) -> Array:
    """A limit that cannot be read must not shrink a zone."""
    return np.where(distance >= 0, distance, np.nan)


def _codes(texts: Array) -> Array:
    """Each text's rank in natural order, and −1 for an empty one."""
    distinct = sorted(set(texts.tolist()) - {""})
    is_whole = all(text.isdecimal() for text in distinct)
    distinct.sort(key=int if is_whole else natural_key)
    rank = {text: number for number, text in enumerate(distinct)}
    return np.array([rank.get(text, -1) for text in texts.tolist()], np.int64)


def _sites(
    table: Table, site: Array, zoned: Array, links: Array, taken: set[str]
) -> tuple[list[Array], Array]:
    """Named sites, then each unnamed stretch of linked sections under the next free number."""
    sites = [rows for rows in groups(site) if site[rows[0]] >= 0]
    texts = table.texts(f.SITE)
    names = [texts[rows[0]] for rows in sites]
    unnamed = (site < 0) & zoned
    number = 0
    for rows in groups(stretches(links, len(table))):
        if unnamed[rows[0]]:
            while str(number := number + 1) in taken:
                pass
            taken.add(str(number))
            sites.append(rows)
            names.append(str(number))
    return sites, np.array(names, object)
