"""A section while it is dragged, on the profile or on the map, before anything is stored."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from qgis.core import QgsGeometry

from ...core import statuses as st
from ...core.arrays import Array, length
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields.zones import ZONE
from ...gis.geometry.line_parts import line_ends
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ...stages.zones.linked import link_sections
from ...stages.zones.zoning import site_shapes
from .editing import with_rows
from .workspace import Workspace

SHORTEST_SLOPE = 0.1  # m between toe and crest
_PARTS_OF_RED = (f.HIGH_MOVING, f.HIGH_MOVING_TOP, f.HIGH_DEPOSIT, f.HIGH_DEPOSIT_TOP)


class Drag:
    """Each move starts from the section as it is stored. Points are in the frame's metres."""

    def __init__(self, space: Workspace) -> None:
        if space.view is None or space.frame is None:
            raise UserError(tr("Draw or select a section first."))
        self._space, self._view, self.frame = space, space.view, space.frame
        self._editor, self._work, self._row = space.editor(), space.work, space.row
        self._selected, self._own = space.selected, np.array([space.row])
        numbers = space.sections.numbers(f.SECTION)
        self._line = np.union1d(np.flatnonzero(numbers == numbers[space.row]), self._own)
        self.ends = self._view.point(np.array([self._view.toe_x, self._view.crest_x]))
        self._draft: tuple[Array, Table] | None = None

    def along(self, toe_x: float, crest_x: float, surveyed: Mapping[Field, float]) -> None:
        """Toe and crest at positions on the profile."""
        crest_x = min(crest_x, toe_x - SHORTEST_SLOPE)
        height = surveyed.get(f.SURVEY_H, self._view.value(f.SURVEY_H))
        if np.isnan(height) and not self._selected.texts(f.PROFILE)[0]:
            self._space.required_dem()
        ends = self.frame.from_metres(self._view.point(np.array([toe_x, crest_x])))
        row = self._editor.adjusted(self._selected, ends, surveyed)
        found = (self.frame.to_metres(line_ends(row)[0]) - self._view.origin) @ self._view.downhill
        self._space.view = self._view.moved(row, float(found.max()), float(found.min()))
        self._show(self._own, row)

    def move_end(self, end: int, to: Array) -> None:
        """0 is the toe, 1 the crest. Both then count as set by hand."""
        self._space.required_dem()
        ends = self.ends.copy()
        ends[end] = to
        if length(ends[1] - ends[0]) >= SHORTEST_SLOPE:
            row = self._editor.carried(self._selected, self.ends, ends, self.frame)
            row = self._editor.adjusted(row, self.frame.from_metres(ends), {})
            self._space.view = self._space.view_of(row, self.frame)
            self._show(self._own, row)

    def slide(self, by: Array) -> None:
        self._carry(self.ends + by)

    def turn(self, towards: Array) -> None:
        """About its middle, until the toe points that way."""
        middle = self.ends.mean(axis=0)
        if length(towards - middle) > 0:
            half = (towards - middle) * length(self.ends[0] - middle) / length(towards - middle)
            self._carry(np.array([middle + half, middle - half]))

    def keep(self) -> None:
        if self._draft is None or self._space.work is not self._work:
            return
        rows, new = self._draft
        if new.texts(f.STATUS)[0] in st.having(st.Result.NONE):
            self.abandon()
            raise UserError(new.texts(f.NOTE)[0])
        sections, first = with_rows(self._work.sections, rows, new), int(rows[0])
        if rows is self._line:
            sections, first = self._editor.in_place(self._work.sections, rows, new)
        self._space.commit(self._work.with_sections(sections), first + self._place(rows, new))

    def abandon(self) -> None:
        self._draft = None
        self._space.select_row(self._space.row)

    def _carry(self, ends: Array) -> None:
        """The whole line, with every slope on it. Toe and crest are found again, if not set."""
        self._space.required_dem()
        rows = self._editor.carried(
            self._work.sections.take(self._line), self.ends, ends, self.frame
        )
        rows = self._editor.recomputed(rows)
        shown = rows.take(np.array([self._place(self._line, rows)]))
        self._space.view = self._space.view_of(shown, self.frame)
        self._show(self._line, rows)

    def _place(self, rows: Array, new: Table) -> int:
        return min(self._row - int(rows[0]), len(new) - 1)

    def _show(self, rows: Array, new: Table) -> None:
        self._draft = rows, new
        sections = self._work.sections
        if rows is self._line:
            sections = self._editor.in_place(sections, rows, new)[0]
        else:
            sections = with_rows(sections, rows, new)
        self._space.previewed.emit(self._zones(sections))

    def _zones(self, sections: Table) -> Table:
        """Yellow and red alone, which is all that a preview draws."""
        sections = sections.with_columns(dict.fromkeys(_PARTS_OF_RED, np.nan))
        shapes: dict[str, QgsGeometry] = {}
        for linked in link_sections(sections, self._editor.context):
            for site in site_shapes(linked, self._work.excluded):
                shapes.update({k: linked.frame.geometry_from_metres(v) for k, v in site.items()})
        table = Table.of({ZONE: list(shapes)})
        return table.with_geometries(list(shapes.values()), table.wkb_type, sections.crs)
