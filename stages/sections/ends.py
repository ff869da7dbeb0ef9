"""Where each section's toe and crest come from: a line that it crosses, or what its row says."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core import statuses as st
from ...core.arrays import Array, expand, length, starts_group, take
from ...core.notice import STEEP_HEIGHT
from ...core.remarks import Remarks
from ...core.terrain.bounds import Bounds
from ...core.terrain.edge_lines import (
    TOUCH,
    Crossings,
    EdgeSegments,
    chosen_crossings,
    crossings_of,
    place_on,
)
from ...core.terrain.lines import Lines
from ...core.terrain.measure import Measured, Survey
from ...core.terrain.profile import Ground
from ...core.terrain.slopes import Rules
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields.survey import CREST, EDGE, TOE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_points
from ...gis.geometry.line_parts import read_lines
from ...gis.i18n import tr
from ...gis.tables.notes import remarks_in
from ...gis.tables.stamps import read_stamps
from ...gis.tables.table import Table
from .freshness import stamped_ends
from .other_ground import most_rounded

SOURCES = (f.TOE_FROM, f.CREST_FROM)
OWN_HEIGHTS = (st.TOE_SURVEYED, st.CREST_SURVEYED)
# A surveyed height this far from the DEM's is more likely to have another datum.
_OTHER_DATUM = 3.0  # m
# An end this close to a line lies on it.
_ON_LINE = 0.5  # m


def end_sources(table: Table) -> Array:
    """Shape (2, n), toes first. A row that does not say is the DEM's, unless it was adjusted."""
    said = np.stack([table.texts(field) for field in SOURCES])
    # Version 1.1 kept the ends of a placed section in a record of its own.
    said[(said == "") & (table.texts(f.FACE) != "")] = f.FROM_SITE
    said = np.where((said == f.FROM_SITE) | (said == f.FROM_LINE), said, f.FROM_DEM)
    return np.where(table.numbers(f.ADJUSTED) > 0, f.FROM_HAND, said).astype(object)


def source_columns(sources: Array) -> dict[Field, Array]:
    return dict(zip(SOURCES, sources))


def source_labels(table: Table) -> list[list[str]]:
    """For each row, those of its ends that come from the DEM or from a line, in words."""
    sources, words = end_sources(table), np.full((2, len(table)), "", object)
    is_found = (table.texts(f.DEM_NAME) != "") & (table.numbers(f.STEPS) > 0)
    words[(sources == f.FROM_DEM) & is_found] = tr("DEM")
    words[sources == f.FROM_SITE] = tr("proposed line")
    words[sources == f.FROM_LINE] = tr("given line")
    words[np.stack(list(remarks_in(table, *OWN_HEIGHTS).values()))] = tr("given 3D line")
    both, each = tr("Toe and crest: {source}"), (tr("Toe: {source}"), tr("Crest: {source}"))
    return [
        [both.format(source=toe)]
        if toe and toe == crest
        else [form.format(source=word) for form, word in zip(each, (toe, crest)) if word]
        for toe, crest in words.T.tolist()
    ]


class EdgeLines:
    """A table of toe lines and crest lines, read once.

    A site's own line that is over `own_reach` from a section's end may be another slope's.
    """

    def __init__(
        self, edges: Table, context: QgsCoordinateTransformContext, own_reach: float = np.inf
    ) -> None:
        self.own_reach = own_reach
        edges = edges.take(np.isin(edges.texts(EDGE), [TOE, CREST]))
        parts = read_lines(edges, context, allow_closed=True, longest=np.inf)
        counts = np.diff(parts.first)
        part, place = expand(counts - 1)
        self._crs, self._xy = edges.crs, parts.xyz[:, :2]
        self._vertex, row = parts.first[part] + place, parts.row[part]
        z = parts.xyz[self._vertex[:, None] + np.arange(2), 2]
        # CAD gives the height 0 to a vertex that has none.
        self._z = np.where(z == 0, np.nan, z)
        self._end = (edges.texts(EDGE) == CREST).astype(np.intp)[row]
        self._sites = edges.texts(f.SITE)[row]
        self._is_given = (edges.texts(f.EDGE_FROM) != f.FROM_SITE)[row]

    @property
    def kinds(self) -> Array:
        """Whether there are toe lines, and crest lines."""
        return np.isin([0, 1], self._end)

    @property
    def has_heights(self) -> bool:
        return bool(np.isfinite(self._z).any())

    def beside(self, sites: Array, frame: Frame) -> tuple[Array, EdgeSegments]:
        """Numbers for the sections' sites, and the segments with the same, in metres."""
        number = {name: n for n, name in enumerate({*sites.tolist(), *self._sites.tolist()})}
        number[""] = -1
        own, theirs = (np.array([number[n] for n in of], np.intp) for of in (sites, self._sites))
        to_crs = transform_between(self._crs, frame.crs, frame.context)
        points = frame.to_metres(transform_points(self._xy, to_crs))
        first, last = points[self._vertex], points[self._vertex + 1]
        segments = EdgeSegments(first, last, self._z, self._end, theirs, self._is_given)
        return own, take(segments, length(last - first) > 0)


@dataclass(frozen=True)
class Ends:
    """`lines` are turned uphill where they have a bound. The other arrays have a row for each.

    `given`, shape (n, 2, 2), is where a line of the user's is crossed, whether it is used or not.
    """

    lines: Lines
    survey: Survey
    sources: Array
    given: Array
    remarks: Remarks

    def select(self, rows: Array) -> Ends:
        remarks = {code: marked[rows] for code, marked in self.remarks.items()}
        lines, survey = self.lines.select(rows), self.survey.take(rows)
        return Ends(lines, survey, self.sources[rows], self.given[rows], remarks)

    def noted(self, measured: Measured, remarks: Remarks) -> Remarks:
        """The remarks on the slopes of these lines, with what became of their ends."""
        line, found = measured.line, np.stack([measured.toe, measured.crest], axis=1)
        notes = {**remarks, **{code: marked[line] for code, marked in self.remarks.items()}}
        gaps = length(self.given[line][:, :, None] - found[:, None]).min(axis=2)
        is_explained = notes.get(st.CREST_UNDER_TOE, np.False_)
        notes[st.LINE_UNUSED] = (gaps > _ON_LINE).any(axis=1) & ~is_explained
        (toe, crest), goes_on = self.sources[line].T, notes[st.GOES_ON_ABOVE]
        notes[st.GOES_ON_ABOVE] = goes_on & (crest == f.FROM_SITE)
        notes[st.CUT_BY_LINE] = goes_on & (crest == f.FROM_LINE)
        # Under a crest that was found, it is the toe line that has parted the steps.
        is_parted = goes_on & (crest == f.FROM_DEM) & (toe == f.FROM_LINE)
        notes[st.SLOPE_LEFT_OUT] = notes[st.SLOPE_LEFT_OUT] | is_parted
        return notes


def settle_ends(
    table: Table,
    lines: Lines,
    survey: Survey,
    has_profile: Array,
    is_alike: Array,
    frame: Frame,
    ground: Ground | None,
    edges: EdgeLines | None,
    rules: Rules,
    note_uncrossed: bool = False,
) -> Ends:
    """Rows that are set by hand or have a surveyed cross-section keep their own ends.

    `is_alike` rows were measured on this DEM by these rules, so their proposed ends still hold.
    """
    sources = end_sources(table)
    sources[:, has_profile & ~survey.fixed] = f.FROM_DEM
    given = np.full((len(lines), 2, 2), np.nan)
    if edges is None and not np.isin(sources, [f.FROM_SITE, f.FROM_LINE]).any():
        return Ends(lines, survey, sources.T, given, {})
    uphill, along, z, has_left, stays = _as_recorded(table, lines, survey, sources, frame, ground)
    sources[has_left] = f.FROM_DEM
    downhill, crossed = uphill < 0, np.zeros(along.shape, bool)
    remarks: Remarks = {}
    if edges is not None:
        crossings = crossings_of(lines, *edges.beside(table.texts(f.SITE), frame))
        downhill, at, level, is_given = ends_on_lines(
            crossings, lines, uphill, ground, rules, edges.own_reach
        )
        side, line = np.nonzero(is_given)
        given[line, side] = lines.reversed(downhill).at(line, at[side, line])
        is_free = ~survey.fixed & ~has_profile
        toe, crest = np.where(np.isnan(at), np.where(sources == f.FROM_LINE, along, np.nan), at)
        remarks[st.CREST_UNDER_TOE] = is_free & (crest - toe < TOUCH)
        crossed = ~np.isnan(at) & is_free & ~remarks[st.CREST_UNDER_TOE]
        if ground is None:
            crossed &= np.isfinite(level).all(axis=0) | (table.numbers(f.SURVEY_H) > 0)
        for end, code in enumerate((st.NO_TOE_LINE, st.NO_CREST_LINE)):
            remarks[code] = np.isnan(at[end]) & is_free & (edges.kinds[end] & note_uncrossed)
        has_stayed = np.isnan(level) & (np.abs(at - along) <= TOUCH)
        z = np.where(crossed & ~has_stayed, level, z)
        along = np.where(crossed, at, along)
        sources[crossed] = np.where(is_given, f.FROM_LINE, f.FROM_SITE)[crossed].tolist()
    # An end that the row alone records gives way to a line that has passed it.
    passed = (along[1] - along[0] < TOUCH) & ~crossed & (sources == f.FROM_SITE)
    along[passed], sources[passed] = np.nan, f.FROM_DEM
    on_proposed = (sources == f.FROM_SITE) & (crossed | (stays & is_alike))
    exact = on_proposed | (sources == f.FROM_LINE)

    bounds = Bounds(along[0], along[1], exact[0], exact[1], z[0], z[1])
    downhill = downhill & bounds.is_bound
    lines = lines.reversed(downhill)
    survey = replace(survey, end_z=np.where(downhill[:, None], survey.end_z[:, ::-1], survey.end_z))
    remarks[st.LEFT_LINE] = np.logical_or(*(has_left & ~crossed))
    remarks.update(zip(OWN_HEIGHTS, ~np.isnan(z)))
    if ground is None:
        lines, survey = _cut_to(bounds, lines, survey, crossed[0] | crossed[1], table)
        return Ends(lines, survey, sources.T, given, remarks)
    side, line = np.nonzero(~np.isnan(z))
    if len(line):
        misfit = np.abs(ground.heights(lines.at(line, along[side, line])) - z[side, line])
        remarks[st.LINE_OFF_GROUND] = np.isin(np.arange(len(lines)), line[misfit > _OTHER_DATUM])
    bounds = replace(
        bounds, is_open=on_proposed.any(axis=0) & _is_still_truncated(table, lines, bounds, ground)
    )
    return Ends(lines, replace(survey, bounds=bounds), sources.T, given, remarks)


def ends_on_lines(
    crossings: Crossings,
    lines: Lines,
    uphill: Array,
    ground: Ground | None,
    rules: Rules,
    own_reach: float,
) -> tuple[Array, Array, Array, Array]:
    """Which lines run downhill; and of each end's crossing, its place, height and if the user's."""
    crossings = _best_of_twins(crossings)
    own_end = (crossings.end == (uphill[crossings.line] >= 0)) * lines.lengths[crossings.line]
    is_near = np.abs(crossings.along - own_end) <= own_reach
    crossings = replace(crossings, is_own=crossings.is_own & is_near)
    met, downhill = chosen_crossings(crossings, lines, uphill, ground, rules)
    found = np.full((3, 2, len(lines)), np.nan)
    found[:, met.end, met.line] = met.along, met.z, met.is_given
    return downhill, found[0], found[1], found[2] > 0


def _best_of_twins(crossings: Crossings) -> Crossings:
    """Where two lines meet on a section, surveyed heights count first, and then the user's line."""
    order = np.lexsort((crossings.along, crossings.end, crossings.line))
    keys, along = (2 * crossings.line + crossings.end)[order], crossings.along[order]
    is_apart = starts_group(keys)
    is_apart[1:] |= along[1:] - along[:-1] > TOUCH
    place, rank = np.cumsum(is_apart), (crossings.is_given + 2 * ~np.isnan(crossings.z))[order]
    best = np.zeros(len(order) + 1, np.intp)
    np.maximum.at(best, place, rank)
    return take(crossings, np.sort(order[rank == best[place]]))


def _is_still_truncated(table: Table, lines: Lines, bounds: Bounds, ground: Ground) -> Array:
    """Lines that were drawn through the ends of a truncated slope do not make it whole."""
    rows = np.flatnonzero(remarks_in(table, st.TRUNCATED)[st.TRUNCATED] & bounds.is_bound)
    if len(rows):
        span = bounds.span(lines.lengths)[:, rows]
        now = ground.heights(np.stack([lines.at(rows, along) for along in span]))
        then = np.stack([table.numbers(f.TOE_Z), table.numbers(f.CREST_Z)])[:, rows]
        rows = rows[(np.abs(now - then) <= most_rounded(ground.cell)).all(axis=0)]
    return np.isin(np.arange(len(lines)), rows)


def _as_recorded(
    table: Table, lines: Lines, survey: Survey, sources: Array, frame: Frame, ground: Ground | None
) -> tuple[Array, Array, Array, Array, Array]:
    """Which way each line runs (0 if unknown), its bounds and their surveyed heights.

    Last come the ends that were moved off the user's line, and those that are where they were
    measured. A line that was only slid along itself or reversed knows that from its stamp.
    """
    is_bound = np.isin(sources, [f.FROM_SITE, f.FROM_LINE])
    before = frame.to_metres(stamped_ends(table, read_stamps(table), frame.context))
    places = np.stack([place_on(lines, before[:, end]) for end in (0, 1)])
    stayed = ~np.isnan(places).any(axis=0)
    z = survey.end_z.T if ground is None else ground.heights(np.stack([lines.start, lines.end]))
    downhill = np.where(stayed, places[1] < places[0], z[0] - z[1] > STEEP_HEIGHT / 2)
    is_known = is_bound.any(axis=0) | (stayed & (table.numbers(f.STEPS) > 0))
    places = np.where(downhill, lines.lengths - places, places)
    has_left = (sources == f.FROM_LINE) & np.isnan(places) & np.isfinite(before[:, 0, 0])
    own_ends = lines.lengths * np.array([[0], [1]])
    along = np.where(np.abs(places - own_ends) > TOUCH, places, own_ends)
    was_surveyed = np.stack(list(remarks_in(table, *OWN_HEIGHTS).values())) & ~np.isnan(places)
    heights = np.stack([table.numbers(f.TOE_Z), table.numbers(f.CREST_Z)])
    return (
        np.where(downhill, -1, 1) * is_known,
        np.where(is_bound & ~has_left, along, np.nan),
        np.where(was_surveyed & (sources == f.FROM_LINE), heights, np.nan),
        has_left,
        ~np.isnan(places) & (table.numbers(f.STEPS) > 0),
    )


def _cut_to(
    bounds: Bounds, lines: Lines, survey: Survey, rows: Array, table: Table
) -> tuple[Lines, Survey]:
    """Without a DEM a line runs from toe to crest, so these rows are cut to their bounds."""
    if not rows.any():
        return lines, survey
    each, span = np.arange(len(lines)), bounds.span(lines.lengths)
    start = np.where(rows[:, None], lines.at(each, span[0]), lines.start)
    end = np.where(rows[:, None], lines.at(each, span[1]), lines.end)
    end_z = np.where(rows[:, None], np.column_stack([bounds.toe_z, bounds.crest_z]), survey.end_z)
    height = np.where(rows, table.numbers(f.SURVEY_H), survey.height)
    return Lines.straight(start, end), replace(survey, end_z=end_z, height=height)
