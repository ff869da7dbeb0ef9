"""Edits to one site's sections. Each goes through the same stages as `assess`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsGeometry,
    QgsWkbTypes,
)

from ...core.arrays import Array, dot, length, unit
from ...core.debris import Debris
from ...core.zones.linking import DEFAULT_MAX_GAP
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields.survey import SECTION_ID
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.i18n import tr
from ...gis.tables.soils import Soils
from ...gis.tables.table import Table, stack
from ...stages.sections.other_ground import on_other_ground
from ...stages.sections.remeasuring import Measurer, as_drawn, unmeasured
from ...stages.zones.zoning import section_names
from ..edges.labels import labelled, next_label

Soil = tuple[str, Debris]
SHORTEST_SLOPE = 0.1  # m between toe and crest


@dataclass(frozen=True)
class Editor(Measurer):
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
        in_row = np.flatnonzero(~is_chute(sections, old)[firsts])
        toes = old[firsts[in_row], 0]
        nearest = firsts[in_row[np.argmin(np.nan_to_num(length(toes - added[0, 0]), nan=1e9))]]
        place = int(np.append(0, in_row + 1)[place_among(toes, added[0, 0])])
        rank = np.searchsorted(lines, sections.numbers(f.SECTION))
        numbers = np.concatenate([rank + 1 + (rank >= place), np.full(len(new), place + 1)])
        names, own = section_names(sections), section_names(new)
        is_unlabelled = (new.texts(f.SECTION_NAME) == "") & np.isnan(new.numbers(f.SECTION))
        own[is_unlabelled] = next_label(names[firsts], place)
        new = new.with_columns(
            {
                f.SITE: sections.texts(f.SITE)[0],
                f.TOE_NO: sections.numbers(f.TOE_NO)[nearest],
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
            firsts, ends = np.unique(now, return_index=True)[1], self._metres(sections)[0]
            firsts = firsts[(is_own | ~is_chute(sections, ends))[firsts]]
            toes, own = ends[firsts, 0], is_own[firsts]
            if (
                own.any()
                and not own.all()
                and place_among(toes[~own], toes[own][0]) != own.argmax()
            ):
                sections = self.inserted(sections.take(~is_own), sections.take(is_own))[0]
        return sections

    def _metres(self, *tables: Table) -> list[Array]:
        frame = self.frame_of(tables[-1])
        return [frame.to_metres(line_ends(table)) for table in tables]


def carry(points: Array, old: Array, new: Array) -> Array:
    """Moved, turned and stretched as two others were."""
    (a, b), (c, d) = old @ [1, 1j], new @ [1, 1j]
    z = c + (points @ [1, 1j] - a) * (d - c) / (b - a)
    return np.stack([z.real, z.imag], axis=-1)


def is_chute(sections: Table, ends: Array) -> Array:
    """Lone sections that stand in a stretch and go on behind it, with no place in its order."""
    stretch, run = sections.numbers(f.TOE_NO), length(ends[:, 1] - ends[:, 0])
    is_lone = (stretch[:, None] == stretch).sum(axis=1) == 1
    is_steep = np.isfinite(sections.numbers(f.RED))
    result, others = np.zeros(len(ends), bool), np.flatnonzero(~is_lone)
    for row in np.flatnonzero(is_lone) if len(others) else ():
        place = place_among(ends[others, 0], ends[row, 0])
        beside = others[max(place - 1, 0) : place + 1]
        is_within = len(beside) == 2 and stretch[beside[0]] == stretch[beside[1]]
        behind = run[row] - run[beside].min()
        # Past the row's end, as when the last section is moved, it must stand close.
        is_close = len(beside) == 1 and behind > length(ends[beside, 0] - ends[row, 0])[0]
        result[row] = (is_within and behind > 0) or (is_close and is_steep[row])
    return result


def place_among(toes: Array, new: Array) -> int:
    """Before which of the toes a new one makes the least detour."""
    to_new = np.nan_to_num(length(toes - new), nan=1e9)
    between = to_new[:-1] + to_new[1:] - np.nan_to_num(length(np.diff(toes, axis=0)))
    return int(np.argmin(np.concatenate([to_new[:1] + 1e-6, between, to_new[-1:]])))


def replaced(sections: Table, rows: Array, new: Table) -> Table:
    """Any rows replaced by others, in the order in which the store gives them."""
    joined = stack([sections.take(np.setdiff1d(np.arange(len(sections)), rows)), new])
    return joined.take(np.lexsort((joined.numbers(f.TOE_Z), joined.numbers(f.SECTION))))


def with_rows(sections: Table, rows: Array, new: Table) -> Table:
    """Some neighbouring rows replaced."""
    before, after = np.arange(rows[0]), np.arange(rows[-1] + 1, len(sections))
    return stack([sections.take(before), new, sections.take(after)])
