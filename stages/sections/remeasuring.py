"""Stored sections measured again, each with its own settings and with what the user settled."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
)

from ...core.arrays import Array, dot, length
from ...core.debris import Debris
from ...core.terrain.bounds import LEEWAY
from ...core.terrain.slopes import BORDERLINE, Rules, Steps
from ...core.zones.placement import DEFAULT_SPACING
from ...gis.fields import sections as f
from ...gis.fields.survey import GROUND_Z
from ...gis.geometry.frame import Frame, frame_at
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.rasters.dem import Dem
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ..zones.near_misses import with_near_misses
from .ends import end_sources, source_columns
from .forces import Forcing, notice_forces
from .freshness import find_edits, keep_moves
from .measuring import Measuring, measure_sections

# Farther than this from a section's end, a proposed line is a mere join that knows no ground.
TRUSTED = 0.75 * DEFAULT_SPACING


@dataclass(frozen=True)
class Measurer:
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

    def recomputed(self, sections: Table, soil: tuple[str, Debris] | None = None) -> Table:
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


def settings_of(sections: Table) -> Array:
    """Shape (n, 3): the rule for steps, the rise that ends a reach, and whether borderline."""
    recorded = np.nan_to_num([sections.numbers(e) for e in (f.STEP_RULE, f.RISE, f.BREAK_ANGLE)]).T
    recorded[:, 2] = recorded[:, 2] == BORDERLINE.least_angle
    return np.asarray(recorded)


def rules_of(rule: float, is_borderline: float = 0) -> Rules:
    return replace(BORDERLINE if is_borderline else Rules(), steps=Steps(int(np.clip(rule, 0, 2))))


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


def as_drawn(sections: Table, wanted: Any = True) -> Table:
    """With the lines that the user drew, on the wanted rows that record one."""
    drawn = [QgsGeometry.fromWkt(text) for text in np.where(wanted, sections.texts(f.DRAWN), "")]
    lines = [own if line.isEmpty() else line for line, own in zip(drawn, sections.geometries or [])]
    return sections.with_geometries(lines, sections.wkb_type)
