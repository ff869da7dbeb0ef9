"""Edits to one site's sections. Each goes through the same stages as `assess`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsWkbTypes,
)

from ...core.arrays import Array, dot, length, unit
from ...core.debris import Debris
from ...core.terrain.bounds import LEEWAY
from ...core.terrain.slopes import BORDERLINE, Rules, Steps
from ...core.zones.linking import DEFAULT_MAX_GAP
from ...core.zones.placement import DEFAULT_SPACING
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields.survey import GROUND_Z, SECTION_ID
from ...gis.geometry.frame import Frame, frame_at
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ...stages.sections.ends import end_sources, source_columns
from ...stages.sections.forces import Forcing, notice_forces
from ...stages.sections.freshness import find_edits, keep_moves
from ...stages.sections.measuring import Measuring, measure_sections
from ...stages.sections.other_ground import on_other_ground
from ...stages.zones.near_misses import with_near_misses
from ...stages.zones.zoning import section_names
from ..edges.labels import labelled, next_label

Soil = tuple[str, Debris]
SHORTEST_SLOPE = 0.1  # m between toe and crest
# Farther than this from a section's end, a proposed line is a mere join that knows no ground.
TRUSTED = 0.75 * DEFAULT_SPACING


@dataclass(frozen=True)
class Editor:
    crs: QgsCoordinateReferenceSystem
    context: QgsCoordinateTransformContext
    dem: Dem | None
    # The site's frame, which a drag does not look for at each step.
    held_frame: Frame | None = None
    # The site's lines, for the sections that say that they end on one.
    edges: Table | None = None

    def frame(self, point: Array) -> Frame:
        return frame_at(self.crs, point, self.context, self.dem.name if self.dem else "")

    def frame_of(self, sections: Table) -> Frame:
        if self.held_frame is not None:
            return self.held_frame
        ends = line_ends(sections).reshape(-1, 2)
        placed = ends[np.isfinite(ends).all(axis=1)]
        return self.frame(placed[0]) if len(placed) else Frame(self.crs, self.context)

    def lines(self, points: Array) -> Table:
        """A table of lines, given as (n, k, 2) in the CRS."""
        shapes = line_geometries(points)
        return Table(np.arange(len(shapes))).with_geometries(
            shapes, QgsWkbTypes.Type.LineString, self.crs
        )

    def new_sections(self, lines: Table, soil: Soil) -> Table:
        drawn = [shape.asWkt() for shape in lines.geometries or []]
        lines = lines.renumbered().with_columns({f.DRAWN: drawn, f.ADJUSTED: 0})
        return self._compute(lines, Soils.recorded(lines, Soils.uniform(*soil, len(lines))))

    def adjusted(self, row: Table, ends: Array, surveyed: Mapping[Field, float]) -> Table:
        """One section with its toe and crest, given in the CRS, set by hand."""
        row = row.renumbered().with_geometries(line_geometries(ends[None]), row.wkb_type)
        row = unmeasured(row).without(f.BREAK_ANGLE).with_columns({f.ADJUSTED: 1, **surveyed})
        return self.measured(row)

    def measured(self, lines: Table) -> Table:
        """Just as they lie."""
        return self._again(lines.renumbered(), Soils.recorded(lines))

    def freed(self, sections: Table, wanted: Array, users_too: bool = False) -> Table:
        """With the wanted toes and crests, (n, 2), left to the ground. Nothing is measured.

        A section that was placed along a toe line still takes the slope that rises from there.
        """
        if not wanted.any():
            return sections
        sources, ends = sources_of(sections), line_ends(sections)
        is_free = wanted & ((sources == f.FROM_SITE) | ((sources == f.FROM_LINE) & users_too))
        if not is_free.any():
            return sections
        frame, drawn = self.frame_of(sections), line_ends(as_drawn(sections))
        own, first = frame.to_metres(ends), frame.to_metres(drawn)
        is_uphill = dot(own[:, 1] - own[:, 0], first[:, 1] - first[:, 0]) > 0
        is_placed = is_uphill & (length(own[:, 0] - first[:, 0]) <= TRUSTED)
        is_placed &= is_free[:, 0] & np.isfinite(sections.numbers(f.TOE_NO))
        sources[is_free] = f.FROM_DEM
        sources[is_placed, 0] = f.FROM_SITE
        # An end that stays bound keeps the row on its own line, so the other goes back here.
        goes_back = is_free & (sources != f.FROM_DEM).any(axis=1)[:, None]
        drawn = np.where(is_uphill[:, None, None], drawn, drawn[:, ::-1])
        ends[goes_back] = drawn[goes_back]
        return with_ends(sections, is_free.any(axis=1), ends, sources)

    def carried(self, rows: Table, old: Array, new: Array, frame: Frame) -> Table:
        """Lines moved, turned and stretched as two points in metres were. Nothing is measured."""
        if any(rows.texts(f.PROFILE)):
            raise UserError(
                tr("A surveyed cross-section stays where it is. Edit it on the profile.")
            )

        def moved(table: Table) -> list[QgsGeometry]:
            points = carry(frame.to_metres(line_ends(table)), old, new)
            return line_geometries(frame.from_metres(points))

        drawn = [line.asWkt() for line in moved(as_drawn(rows))]
        rows = unmeasured(rows).with_columns({f.DRAWN: drawn})
        return rows.with_geometries(moved(rows), rows.wkb_type)

    def recomputed(self, sections: Table, soil: Soil | None = None) -> Table:
        """Measured afresh from the lines as drawn, unless an end is set by hand or by a line."""
        sections = sections.renumbered()
        soils = Soils.uniform(*soil, len(sections)) if soil else Soils.recorded(sections)
        if self.dem is None:
            return notice_forces(sections, soils, _forcing(sections))
        sections = self.with_edits_kept(sections)
        ends, sources = line_ends(sections), sources_of(sections)
        is_free = (sources == f.FROM_DEM).all(axis=1)
        sections = sections.with_columns(source_columns(sources.T))
        found = self._again(as_drawn(sections, is_free), soils)
        # A line may cross other slopes too: those have rows of their own, or were deleted.
        old, new = ends[found.origin], line_ends(found)
        along = old[:, 1] - old[:, 0]
        share = (
            dot(new - old[:, :1], along[:, None]) / np.maximum(dot(along, along), 1e-24)[:, None]
        )
        keep = (share.max(axis=1) > 0) & (share.min(axis=1) < 1)
        keep |= ~np.isin(found.origin, found.origin[keep])
        # Two steps that are now joined have both found the same slope.
        keys = np.column_stack(
            [np.nan_to_num(new.reshape(-1, 4)), found.origin * np.isnan(new[:, 0, 0])]
        )
        kept = np.flatnonzero(keep)
        return found.take(np.sort(kept[np.unique(keys[kept], axis=0, return_index=True)[1]]))

    def on_other_ground(self, sections: Table) -> Array:
        """Measuring again would take the DEM in use, so any doubt counts."""
        return on_other_ground(sections, self.dem, self.context, strict=True)

    def belongs(self, sections: Table, new: Table) -> bool:
        """Whether a new line is near one of the site's and does not face it."""
        old, (first, *_) = self._metres(sections, new)
        gaps = length(old - first).min(axis=1)
        both_steep = np.isfinite(sections.numbers(f.RED) + new.numbers(f.RED)[0])
        facing = dot(unit(old[:, 1] - old[:, 0]), unit(first[1] - first[0])) < -0.5
        return bool(((gaps <= DEFAULT_MAX_GAP) & ~(both_steep & facing)).any())

    def inserted(self, sections: Table, new: Table) -> tuple[Table, int]:
        """The site with one more line, put where the toe detours least, and its first row.

        No label changes, and a line that has none gets a new one.
        """
        old, added = self._metres(sections, new)
        lines, firsts = np.unique(sections.numbers(f.SECTION), return_index=True)
        toes = old[firsts, 0]
        to_new = np.nan_to_num(length(toes - added[0, 0]), nan=1e9)
        place = place_among(toes, added[0, 0])
        rank = np.searchsorted(lines, sections.numbers(f.SECTION))
        numbers = np.concatenate([rank + 1 + (rank >= place), np.full(len(new), place + 1)])
        names, own = section_names(sections), section_names(new)
        is_unlabelled = (new.texts(f.SECTION_NAME) == "") & np.isnan(new.numbers(f.SECTION))
        own[is_unlabelled] = next_label(names[firsts], place)
        new = new.with_columns(
            {
                f.SITE: sections.texts(f.SITE)[0],
                f.TOE_NO: sections.numbers(f.TOE_NO)[firsts[np.argmin(to_new)]],
                f.LINE_NO: np.nan_to_num(sections.numbers(f.LINE_NO)).max() + 1,
            }
        )
        order = np.argsort(numbers, kind="stable")
        joined = labelled(stack([sections, new]), numbers, np.append(names, own)).take(order)
        return joined, int(np.flatnonzero(order == len(sections))[0])

    def in_order(self, sections: Table, moved: Table) -> Table:
        """The site with each moved line put in its new place, if it has passed another."""
        keys, numbers = moved.texts(SECTION_ID), moved.numbers(f.SECTION)
        for key in keys[np.unique(numbers, return_index=True)[1]]:
            now = sections.numbers(f.SECTION)
            is_own = now == now[np.argmax(sections.texts(SECTION_ID) == key)]
            firsts = np.unique(now, return_index=True)[1]
            toes, own = self._metres(sections)[0][firsts, 0], is_own[firsts]
            if (
                own.any()
                and not own.all()
                and place_among(toes[~own], toes[own][0]) != own.argmax()
            ):
                sections = self.inserted(sections.take(~is_own), sections.take(is_own))[0]
        return sections

    def with_edits_kept(self, sections: Table) -> Table:
        """What was moved or typed with QGIS's own tools counts as the surveyor's word."""
        edits = find_edits(sections, self.context)
        sections = keep_moves(sections, self.context, edits)
        typed = edits.typed & ~edits.moved
        if not (edits.moved | typed).any():
            return sections
        columns = {
            given: np.where(typed, sections.numbers(found), sections.numbers(given))
            for given, found in ((f.SURVEY_H, f.HEIGHT), (f.SURVEY_ANGLE, f.ANGLE))
        }
        drawn = np.where(
            edits.moved, [g.asWkt() for g in sections.geometries or []], sections.texts(f.DRAWN)
        )
        return unmeasured(sections, edits.moved | typed).with_columns({**columns, f.DRAWN: drawn})

    def _metres(self, *tables: Table) -> list[Array]:
        frame = self.frame_of(tables[-1])
        return [frame.to_metres(line_ends(table)) for table in tables]

    def _again(self, lines: Table, soils: Soils) -> Table:
        found = self._compute(lines, soils)
        return found.with_columns({f.LINE_NO: lines.numbers(f.LINE_NO)[found.origin]})

    def _compute(self, lines: Table, soils: Soils) -> Table:
        """Each line with the settings that it records, if it came from the toolbox."""
        is_bound = np.isin(sources_of(lines), [f.FROM_SITE, f.FROM_LINE]).any(axis=1)
        recorded = np.column_stack([settings_of(lines), is_bound & (self.edges is not None)])
        kinds, kind_of_line = np.unique(recorded, axis=0, return_inverse=True)
        lines, pieces = lines.with_columns({GROUND_Z: np.nan}), []  # which measuring fills in
        for number, (rule, rise, is_borderline, binds) in enumerate(kinds):
            rows = np.flatnonzero(kind_of_line.ravel() == number)
            settings = Measuring(
                rules_of(rule, is_borderline),
                rise=float(rise),
                edges=self.edges if binds else None,
                own_reach=LEEWAY,
            )
            own = soils.take(rows)
            found = measure_sections(lines.take(rows), self.dem, own, settings, self.context)
            own = soils.take(found.origin)
            pieces.append(
                with_near_misses(found, lines, self.dem, own, settings.rules, self.context)
            )
        measured = stack(pieces)
        if len(pieces) > 1:
            measured = measured.take(np.argsort(measured.origin, kind="stable"))
            measured = measured.with_columns({f.LINE_NO: measured.origin + 1})
        return notice_forces(measured, soils.take(measured.origin), _forcing(lines))


def carry(points: Array, old: Array, new: Array) -> Array:
    """Moved, turned and stretched as two others were."""
    (a, b), (c, d) = old @ [1, 1j], new @ [1, 1j]
    z = c + (points @ [1, 1j] - a) * (d - c) / (b - a)
    return np.stack([z.real, z.imag], axis=-1)


def settings_of(sections: Table) -> Array:
    """Shape (n, 3): the rule for steps, the rise that ends a reach, and whether borderline."""
    recorded = np.nan_to_num([sections.numbers(e) for e in (f.STEP_RULE, f.RISE, f.BREAK_ANGLE)]).T
    recorded[:, 2] = recorded[:, 2] == BORDERLINE.least_angle
    return np.asarray(recorded)


def rules_of(rule: float, is_borderline: float = 0) -> Rules:
    return replace(BORDERLINE if is_borderline else Rules(), steps=Steps(int(np.clip(rule, 0, 2))))


def place_among(toes: Array, new: Array) -> int:
    """Before which of the toes a new one makes the least detour."""
    to_new = np.nan_to_num(length(toes - new), nan=1e9)
    between = to_new[:-1] + to_new[1:] - np.nan_to_num(length(np.diff(toes, axis=0)))
    return int(np.argmin(np.concatenate([to_new[:1] + 1e-6, between, to_new[-1:]])))


def _forcing(sections: Table) -> Forcing:
    return Forcing(round_up=bool((sections.numbers(f.ROUND_UP) > 0).any()))


def unmeasured(sections: Table, wanted: Any = True) -> Table:
    """Without their figures, which measuring would take for the user's own.

    A surveyed profile is placed by the stamp, so its row keeps that.
    """
    plain = (sections.texts(f.PROFILE) == "") & wanted
    stamps = np.where(plain, "", sections.texts(f.STAMP))
    return sections.blanked(plain, f.STEPS, f.HEIGHT, f.ANGLE).with_columns({f.STAMP: stamps})


def sources_of(sections: Table) -> Array:
    """Where each toe and crest comes from, shape (n, 2)."""
    return end_sources(sections).T


def with_ends(sections: Table, wanted: Any, ends: Array, sources: Array) -> Table:
    """The wanted rows on new lines, given in the CRS, which are still to be measured."""
    rows = np.flatnonzero(np.broadcast_to(wanted, len(sections)))
    if not len(rows):
        return sections
    new = sections.take(rows).with_geometries(line_geometries(ends[rows]), sections.wkb_type)
    new = unmeasured(new).with_columns(source_columns(sources[rows].T))
    others = np.setdiff1d(np.arange(len(sections)), rows)
    if not len(others):
        return new
    return stack([sections.take(others), new]).take(np.argsort(np.append(others, rows)))


def replaced(sections: Table, rows: Array, new: Table) -> Table:
    """Any rows replaced by others, in the order in which the store gives them."""
    joined = stack([sections.take(np.setdiff1d(np.arange(len(sections)), rows)), new])
    return joined.take(np.lexsort((joined.numbers(f.TOE_Z), joined.numbers(f.SECTION))))


def as_drawn(sections: Table, wanted: Any = True) -> Table:
    """With the lines that the user drew, on the wanted rows that record one."""
    drawn = [QgsGeometry.fromWkt(text) for text in np.where(wanted, sections.texts(f.DRAWN), "")]
    lines = [own if line.isEmpty() else line for line, own in zip(drawn, sections.geometries or [])]
    return sections.with_geometries(lines, sections.wkb_type)


def with_rows(sections: Table, rows: Array, new: Table) -> Table:
    """Some neighbouring rows replaced."""
    before, after = np.arange(rows[0]), np.arange(rows[-1] + 1, len(sections))
    return stack([sections.take(before), new, sections.take(after)])
