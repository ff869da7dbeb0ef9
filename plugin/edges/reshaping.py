"""A stretch of a toe or crest line replaced by the user's own, with the sections that follow."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, dot, length, smallest_in_group, take, unit
from ...core.terrain.edge_lines import FARTHEST_LINE, TOUCH, EdgeSegments, crossings_of
from ...core.terrain.fall_line import MARGIN
from ...core.terrain.lines import Lines
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.survey import EDGE
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.i18n import tr
from ...gis.rasters.ground import DemGround
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ...stages.sections.ends import source_columns
from ...stages.sections.remeasuring import TRUSTED, sources_of, with_ends
from ..survey.editing import SHORTEST_SLOPE, Editor, replaced
from ..survey.work import Work
from . import polyline
from .site_lines import (
    BEND,
    CLOSEST_SECTIONS,
    EDGES,
    Crossed,
    SiteLines,
    edge_table,
    heights_on,
    merged,
    segments_along,
    segments_in,
    shape_of,
)

FALLOFF = 30.0  # m to either side of a drag, at which the line holds still
_GRIP = 3.0  # m within which a drag takes a section's end rather than making a new corner
_SETTINGS = (f.STEP_RULE, f.RISE, f.BREAK_ANGLE, f.ROUND_UP)


@dataclass(frozen=True)
class Stretch:
    """`points` take the place of `chain` between two stations.

    A section may meet them up to `slack` past their ends. If it `extends`, so does the site.
    """

    end: int
    chain: Array
    span: tuple[float, float]
    points: Array
    slack: float = TOUCH
    extends: bool = False
    surveyed: EdgeSegments | None = None  # where the points' heights come from


class Plan(NamedTuple):
    """The `moved` rows, and the sections to add, each `like` a row. `to` is of both, in turn."""

    points: Array
    moved: Array
    like: Array
    to: Crossed


class Reshaper:
    """Points are in the frame's metres."""

    def __init__(self, work: Work, editor: Editor, lines: SiteLines) -> None:
        self._work, self._editor, self._lines = work, editor, lines
        self._uphill = unit(lines.ends[:, 1] - lines.ends[:, 0])
        self._ground = None if editor.dem is None else DemGround(editor.dem, lines.frame)

    def pulled(self, end: int, chain: Array, grabbed: Array, by: Array) -> Stretch:
        """Up or down the slope, each point along its own section, and less the farther it is."""
        own, (rows, ends) = polyline.stations(chain), self._lines.rows_on(chain, end)
        held = polyline.locate(chain, grabbed[None])[0][0]
        held += np.nan_to_num(polyline.nearest(ends - held, _GRIP))
        span = []
        for side in (-1, 1):
            beyond = np.where((own - held) * side >= FALLOFF, own - held, np.nan)
            rest = polyline.nearest(beyond, 2 * FALLOFF)
            span.append(np.clip(held + np.nan_to_num(rest, nan=side * FALLOFF), 0, own[-1]))
        places = np.unique(np.round([*own[(own > span[0]) & (own < span[1])], *span, held], 4))
        if not len(rows):  # a lone section stands for a collapse's width
            rows, ends = (
                np.array([np.nanargmin(length(self._lines.ends[:, end] - grabbed))]),
                own[:1],
            )
        headings = _blend(ends, self._uphill[rows], np.append(places, held))
        weight = np.cos(np.minimum(np.abs(places - held) / FALLOFF, 1) * np.pi / 2) ** 2
        shift = unit(headings[:-1]) * (weight * dot(by, unit(headings[-1])))[:, None]
        points = polyline.at(chain, places) + shift
        # A section at which the line holds still is not the user's doing.
        spared = 4 * TOUCH * (weight[[0, -1]] < 1e-9)
        points = polyline.part(points, spared[0], polyline.stations(points)[-1] - spared[1])
        return Stretch(end, chain, (span[0] + spared[0], span[1] - spared[1]), points)

    def shifted(self, end: int, chain: Array, span: tuple[float, float], by: Array) -> Stretch:
        points = polyline.part(chain, *span) + by
        return Stretch(end, chain, span, points, 2 * float(length(by)) + TOUCH)

    def sketched(self, end: int, points: Array) -> Stretch:
        """Over the stretch that it runs beside."""
        middle = polyline.at(points, polyline.stations(points)[-1] / 2)
        away, _, chain = min(
            (self._lines.nearest(each, [end]) for each in (middle, points[0], points[-1])),
            key=lambda found: found[0],
        )
        if away > FARTHEST_LINE:
            raise UserError(tr("Draw the new stretch beside the line that it replaces."))
        chain = polyline.opened(chain, middle)
        whole = polyline.extended(chain, 1e4)
        first, last = polyline.locate(whole, points[[0, -1]])[0] - 1e4 * (len(whole) > len(chain))
        rows, own = self._lines.rows_on(chain, end)
        # On a bend, a section may cross it without being abreast of it.
        met = own[np.isfinite(self._distances(rows, end, points, TRUSTED))]
        places = [first, last, *met[np.abs(met - np.clip(met, *sorted([first, last]))) < TRUSTED]]
        points = points[:: 1 if first <= last else -1]
        return Stretch(end, chain, (min(places), max(places)), points, CLOSEST_SECTIONS, True)

    def taken(self, end: int, layer: Table) -> list[Stretch]:
        """For each section the nearest of a layer's lines, as far as the site goes."""
        given, found = merged(layer, self._lines.frame), []
        surveyed = segments_in(layer.with_columns({EDGE: EDGES[end]}), self._lines.frame)
        for chain in self._lines.chains[end] if given else ():
            rows, own = self._lines.rows_on(chain, end)
            along = np.column_stack([self._distances(rows, end, line, TRUSTED) for line in given])
            best = np.where(
                np.isnan(along).all(axis=1), -1, np.fmin(np.abs(along), np.inf).argmin(axis=1)
            )
            for group in np.split(np.arange(len(rows)), np.flatnonzero(np.diff(best)) + 1):
                if len(group) and (number := best[group[0]]) >= 0:
                    met = self._lines.ends[rows[group], end]
                    met = met + self._uphill[rows[group]] * along[group, number, None]
                    span = own[group[0]], own[group[-1]]
                    points = _through(given[number], met)
                    found.append(Stretch(end, chain, span, points, surveyed=surveyed))
        return found

    def planned(self, stretch: Stretch) -> Plan:
        """Where the sections go. Nothing is measured."""
        end, lines = stretch.end, self._lines
        rows, own = lines.rows_on(stretch.chain, end)
        if not len(rows):
            own, away = polyline.locate(stretch.chain, lines.ends[:, end])
            rows = np.argsort(away)[:1]
            own = own[rows]
        before, after = own < stretch.span[0] - TOUCH, own > stretch.span[1] + TOUCH
        within = rows[~before & ~after]
        points = polyline.extended(stretch.points, stretch.slack)
        along = self._distances(within, end, points, FARTHEST_LINE)
        moved, ends = within[np.isfinite(along)], lines.ends.copy()
        ends[moved, end] += self._uphill[moved] * along[np.isfinite(along), None]
        beside = rows[before][-1:], rows[after][:1]
        added, like = self._new_ends(stretch, ends, moved, *beside)
        runs = dot(ends[moved, 1] - ends[moved, 0], self._uphill[moved])
        runs = np.append(runs, dot(added[:, 1] - added[:, 0], self._uphill[like]))
        if (runs < SHORTEST_SLOPE).any():
            raise UserError(tr("The toe line and the crest line must not cross."))
        to = Crossed(ends[moved], self._sources[moved], self._on_lines.z[moved])
        if len(added):
            new = lines.crossed(added, self._ground)
            new.ends[:, end] = added[:, end]
            to = Crossed(*map(np.concatenate, zip(to, new)))
        to.sources[:, end], to.z[:, end] = f.FROM_LINE, np.nan
        return Plan(points, moved, like, to)

    def applied(self, stretch: Stretch) -> tuple[Work, Table]:
        """The site, and those of its sections that have moved or are new."""
        end, work, frame = stretch.end, self._work, self._lines.frame
        points, moved, like, (ends, sources, _) = self.planned(stretch)
        z = np.full(len(points), np.nan)
        z = z if stretch.surveyed is None else heights_on(stretch.surveyed, points)
        editor = self._lines.binding(self._editor, end, segments_along(points, end, z))
        old, added = slice(len(moved)), slice(len(moved), None)
        changed = with_ends(
            work.sections.take(moved), True, frame.from_metres(ends[old]), sources[old]
        )
        changed = editor.measured(changed) if len(moved) else changed
        sections = replaced(work.sections, moved, changed)
        if len(like):
            new = self._new_sections(editor, ends[added], sources[added], int(like[0]))
            for line in np.unique(new.origin):
                slopes = self._with_other_slopes(new.take(new.origin == line), int(like[line]))
                sections = self._editor.inserted(sections, slopes)[0]
            changed = stack([changed, new])
        shape = shape_of(frame.from_metres(points), z)
        users = edge_table({(work.sites[0], end, f.FROM_LINE): [shape]}, sections.crs)
        return replace(work, sections=sections, edges=stack([work.edges, users])), changed

    @cached_property
    def _on_lines(self) -> Crossed:
        return self._lines.crossed(self._lines.ends, self._ground)

    @cached_property
    def _sources(self) -> Array:
        """An end that lies on a line holds still while the other is moved."""
        own, found = sources_of(self._work.sections), self._on_lines
        holds = (length(found.ends - self._lines.ends) <= TOUCH) & (found.sources != f.FROM_DEM)
        return np.where(holds & (own != f.FROM_HAND), found.sources, own)

    def _distances(self, rows: Array, end: int, line: Array, reach: float) -> Array:
        """Uphill from the sections' ends to where they cross a line; NaN if not within reach."""
        found = np.full(len(rows), np.nan)
        if len(rows):
            start = self._lines.ends[rows, end]
            rays = Lines.straight(start, start + TOUCH * self._uphill[rows])
            met = crossings_of(rays, np.zeros(len(rows), np.intp), segments_along(line, end))
            nearest = smallest_in_group(met.line, np.abs(met.along))
            found[met.line[nearest]] = met.along[nearest]
        return np.where(np.abs(found) <= reach, found, np.nan)

    def _new_ends(
        self, stretch: Stretch, ends: Array, moved: Array, before: Array, after: Array
    ) -> tuple[Array, Array]:
        """Of the sections that the stretch's bends need, and a neighbour of each."""
        end, points = stretch.end, stretch.points
        line = np.vstack([ends[before, end], points, ends[after, end]])
        rows = np.concatenate([before, moved, after])
        own, whole = polyline.locate(line, ends[rows, end])[0], polyline.stations(line)[-1]
        tips = np.array([0.0, whole])
        tips = tips[[stretch.extends and np.abs(own - tip).min() > _GRIP for tip in tips]]
        places = np.append(tips, polyline.bends(line, np.append(own, tips), BEND, CLOSEST_SECTIONS))
        if not len(places):
            return np.zeros((0, 2, 2)), np.zeros(0, np.intp)
        places, rows, own = np.sort(places), rows[np.argsort(own)], np.sort(own)
        found = np.empty((len(places), 2, 2))
        found[:, end] = polyline.at(line, places)
        heading = unit(_blend(own, self._uphill[rows], places))
        beyond = np.where((places < own[0]) | (places > own[-1]), 1.0, 0.0)[:, None]
        other = _blend(own, ends[rows, 1 - end], places)
        other += beyond * (found[:, end] - _blend(own, ends[rows, end], places))
        found[:, 1 - end] = found[:, end] + heading * dot(other - found[:, end], heading)[:, None]
        return found, rows[np.abs(places[:, None] - own).argmin(axis=1)]

    def _new_sections(self, editor: Editor, ends: Array, sources: Array, like: int) -> Table:
        frame = self._lines.frame
        outwards = unit(ends - ends[:, ::-1]) * 2 * MARGIN
        drawn = [line.asWkt() for line in line_geometries(frame.from_metres(ends + outwards))]
        lines = editor.lines(frame.from_metres(ends))
        lines = lines.with_columns({**source_columns(sources.T), f.SITE: self._work.sites[0]})
        new = self._measured_like(editor, lines, like)
        return new.with_columns({f.DRAWN: np.array(drawn, object)[new.origin]})

    def _with_other_slopes(self, new: Table, like: int) -> Table:
        """Those above and below that its neighbour has, or their zones would have a gap here."""
        numbers, frame = self._work.sections.numbers(f.SECTION), self._lines.frame
        beside = self._lines.ends[numbers == numbers[like]].reshape(-1, 2)
        if len(beside) <= 2:
            return new
        toe, crest = frame.to_metres(line_ends(new)[0])
        uphill = unit(crest - toe)
        along = dot(beside - toe, uphill)
        whole = toe + uphill * np.array([[along.min() - MARGIN], [along.max() + MARGIN]])
        found = self._editor.lines(frame.from_metres(whole)[None])
        found = self._measured_like(self._editor, found, like)
        found = self._lines.joining(found, self._editor)
        along = dot(frame.to_metres(line_ends(found)) - toe, uphill)
        is_other = (along.max(axis=1) <= TOUCH) | (along.min(axis=1) >= length(crest - toe) - TOUCH)
        slopes = stack([new, found.take(is_other)])
        return slopes.take(np.argsort(slopes.numbers(f.TOE_Z)))

    def _measured_like(self, editor: Editor, lines: Table, like: int) -> Table:
        """With the soil and the settings of a section of the site."""
        model = self._work.sections.take(np.array([like]))
        soils = Soils.recorded(model)
        lines = lines.with_columns({field: model.numbers(field)[0] for field in _SETTINGS})
        return editor.new_sections(lines, (soils.names[0], take(soils.debris, 0)))


def _blend(stations: Array, vectors: Array, places: Array) -> Array:
    return np.column_stack([np.interp(places, stations, vectors[:, axis]) for axis in (0, 1)])


def _through(line: Array, met: Array) -> Array:
    """From the first point met to the last, and on to the line's own ends if they are near."""
    line = polyline.opened(line, met[len(met) // 2])
    own, whole = polyline.locate(line, met)[0], polyline.stations(line)[-1]
    start = 0 if own.min() <= TRUSTED else own.min() - TOUCH
    end = whole if own.max() >= whole - TRUSTED else own.max() + TOUCH
    return polyline.part(line, start, end)[:: 1 if own[0] <= own[-1] else -1]
