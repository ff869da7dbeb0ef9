"""A section while it is dragged, on the profile or on the map, before anything is stored."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...core import statuses as st
from ...core.arrays import Array, length
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields.survey import SECTION_ID
from ...gis.geometry.line_parts import line_ends
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ..edges.preview import Preview
from .editing import SHORTEST_SLOPE, replaced, with_rows
from .workspace import Workspace


class Drag:
    """Each move starts from the section as it is stored. Points are in the frame's metres."""

    def __init__(self, space: Workspace) -> None:
        if space.view is None or space.frame is None:
            raise UserError(tr("Draw or select a section first."))
        self._space, self._view, self.frame = space, space.view, space.frame
        self._editor = replace(space.editor(), held_frame=space.frame)
        self._work, self._row = space.work, space.row
        self._selected, self._own = space.selected, np.array([space.row])
        self._chosen = space.chosen
        self._preview = Preview(space.work.excluded, self._editor.context)
        self.ends = self._view.point(np.array([self._view.toe_x, self._view.crest_x]))
        self._draft: tuple[Table, Table, str] | None = None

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
        self._show_alone(row)

    def move_end(self, end: int, to: Array) -> None:
        """0 is the toe, 1 the crest. Both then count as set by hand."""
        self._space.required_dem()
        ends = self.ends.copy()
        ends[end] = to
        if length(ends[1] - ends[0]) >= SHORTEST_SLOPE:
            row = self._editor.carried(self._selected, self.ends, ends, self.frame)
            row = self._editor.adjusted(row, self.frame.from_metres(ends), {})
            self._space.view = self._space.view_of(row, self.frame)
            self._show_alone(row)

    def slide(self, by: Array) -> None:
        """With those that are selected beside it."""
        self._carry(self.ends + by, self._chosen)

    def turn(self, towards: Array) -> None:
        """About its middle, until the toe points that way."""
        middle = self.ends.mean(axis=0)
        if length(towards - middle) > 0:
            half = (towards - middle) * length(self.ends[0] - middle) / length(towards - middle)
            self._carry(np.array([middle + half, middle - half]), self._own)

    def keep(self) -> None:
        if self._draft is None or self._space.work is not self._work:
            return
        sections, new, key = self._draft
        failed = np.isin(new.texts(f.STATUS), st.having(st.Result.NONE))
        if failed.any():
            self.abandon()
            raise UserError(new.texts(f.NOTE)[failed][0])
        row = int(np.argmax(sections.texts(SECTION_ID) == key))
        self._space.commit(self._work.with_sections(sections), row)

    def abandon(self) -> None:
        self._draft = None
        self._space.select_row(self._space.row, self._space.chosen)

    def _carry(self, ends: Array, rows: Array) -> None:
        """Whole lines, with every slope on them. They end on the site's lines."""
        self._space.required_dem()
        editor, sections = self._editor, self._work.sections
        numbers = sections.numbers(f.SECTION)
        rows = np.union1d(np.flatnonzero(np.isin(numbers, numbers[rows])), rows)
        new = editor.carried(sections.take(rows), self.ends, ends, self.frame)
        if np.isnan(new.numbers(f.TOE_Z)).any():  # which way is up must be found first
            new = editor.recomputed(new)
        new = editor.recomputed(self._space.lines().bound(new, editor))
        is_own = new.numbers(f.SECTION) == numbers[self._row]
        own = np.lexsort((~is_own, new.texts(SECTION_ID) != self._selected.texts(SECTION_ID)[0]))[
            :1
        ]
        self._space.view = self._space.view_of(new.take(own), self.frame)
        self._show(editor.in_order(replaced(sections, rows, new), new), new, int(own[0]))

    def _show_alone(self, row: Table) -> None:
        self._show(with_rows(self._work.sections, self._own, row), row, 0)

    def _show(self, sections: Table, new: Table, own: int) -> None:
        self._draft = sections, new, new.texts(SECTION_ID)[own]
        self._space.previewed.emit(self._preview.zones(sections))
        self._space.drafted.emit(new)
