"""A section while it is dragged, on the profile or on the map, before anything is stored."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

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
from ...report.drawing.section_view import SectionView
from ...stages.sections.remeasuring import as_drawn, sources_of
from ..edges.site_lines import Crossed
from ..survey.editing import SHORTEST_SLOPE, carry, is_chute, place_among, replaced, with_rows
from ..survey.workspace import Workspace
from .following import Draft, Following


class Drag(Following):
    """Each move starts from the section as it is stored. Points are in the frame's metres."""

    def __init__(self, space: Workspace) -> None:
        if space.view is None or space.frame is None:
            raise UserError(tr("Draw or select a section first."))
        super().__init__(space, space.frame)
        self._view, self._editor = space.view, replace(space.editor(), held_frame=space.frame)
        self._selected, self._own = space.selected, np.array([space.row])
        self._key, self._chosen = self._selected.texts(SECTION_ID)[0], space.chosen
        self._numbers = space.sections.numbers(f.SECTION)
        self.ends = self._view.point(np.array([self._view.toe_x, self._view.crest_x]))

    def along(self, toe_x: float, crest_x: float, surveyed: Mapping[Field, float]) -> None:
        """Toe and crest at positions on the profile."""
        crest_x = min(crest_x, toe_x - SHORTEST_SLOPE)
        height = surveyed.get(f.SURVEY_H, self._view.value(f.SURVEY_H))
        if np.isnan(height) and not self._selected.texts(f.PROFILE)[0]:
            self._space.required_dem()
        ends = self._view.point(np.array([toe_x, crest_x]))

        def view(row: Table, ends: Array) -> SectionView:
            found = (ends - self._view.origin) @ self._view.downhill
            return self._view.moved(row, float(found.max()), float(found.min()))

        figures = None if surveyed else self._gauge.by_hand(self._own, ends)
        self._step(lambda: self._by_hand(self._selected, ends, surveyed), figures, "along", view)

    def move_end(self, end: int, to: Array) -> None:
        """0 is the toe, 1 the crest. Both then count as set by hand."""
        self._space.required_dem()
        ends = self.ends.copy()
        ends[end] = to

        def draft() -> Draft:
            row = self._editor.carried(self._selected, self.ends, ends, self.frame)
            return self._by_hand(row, ends, {})

        if length(ends[1] - ends[0]) >= SHORTEST_SLOPE:
            view = self._viewer(carry(self._drawn, self.ends, ends))
            self._step(draft, self._gauge.by_hand(self._own, ends), "end", view)

    def slide(self, by: Array) -> None:
        """With those that are selected beside it."""
        self._carry(self.ends + by, self._chosen)

    def turn(self, towards: Array) -> None:
        """About its middle, until the toe points that way."""
        middle = self.ends.mean(axis=0)
        if length(towards - middle) > 0:
            half = (towards - middle) * length(self.ends[0] - middle) / length(towards - middle)
            self._carry(np.array([middle + half, middle - half]), self._own)

    def _store(self, draft: Draft) -> None:
        sections, new = draft.work.sections, draft.changed
        failed = np.isin(new.texts(f.STATUS), st.having(st.Result.NONE))
        if failed.any():
            raise UserError(new.texts(f.NOTE)[failed][0])
        row = int(np.argmax(sections.texts(SECTION_ID) == draft.key))
        self._space.commit(self._work.with_sections(sections), row)

    def _by_hand(self, row: Table, ends: Array, surveyed: Mapping[Field, float]) -> Draft:
        row = self._editor.adjusted(row, self.frame.from_metres(ends), surveyed)
        sections = with_rows(self._work.sections, self._own, row)
        return Draft(replace(self._work, sections=sections), row, self._key)

    def _carry(self, ends: Array, chosen: Array) -> None:
        """Whole lines, with every slope on them. They end on the site's lines."""
        self._space.required_dem()
        is_moved = (self._numbers[:, None] == self._numbers[chosen]).any(axis=1)
        is_moved[chosen] = True
        rows, lines = np.flatnonzero(is_moved), self._space.lines()
        moved = carry(lines.ends[rows], self.ends, ends)
        to = lines.crossed(moved, self._gauge.ground)
        is_loose = (to.sources == f.FROM_DEM).all(axis=1) | self._gauge.is_fixed[rows]
        if is_loose.any():
            loose = rows[is_loose]
            to.ends[is_loose] = carry(self._freed.ends[loose], self.ends, ends)
            to.sources[is_loose], to.z[is_loose] = self._freed.sources[loose], np.nan
        figures = self._gauge.read(rows, to, is_loose=is_loose)
        others = lines.ends[~is_moved & ~self._is_chute, 0]
        places = [place_among(others, toe) for toe in to.ends[:, 0]] if len(others) else []
        view = self._viewer(carry(self._drawn, self.ends, ends))
        self._step(lambda: self._carried(rows, ends), figures, tuple(places), view)

    def _carried(self, rows: Array, ends: Array) -> Draft:
        editor, sections = self._editor, self._work.sections
        new = editor.carried(sections.take(rows), self.ends, ends, self.frame)
        if np.isnan(new.numbers(f.TOE_Z)).any():  # which way is up must be found first
            new = editor.recomputed(new)
        new = self._space.lines().bound(new, editor)
        is_own = new.numbers(f.SECTION) == self._numbers[self._own[0]]
        keys = new.texts(SECTION_ID)
        key = keys[np.lexsort((~is_own, keys != self._key))[0]]
        in_row = new.take(~np.isin(new.numbers(f.SECTION), self._numbers[self._is_chute]))
        sections = editor.in_order(replaced(sections, rows, new), in_row)
        return Draft(replace(self._work, sections=sections), new, key)

    @cached_property
    def _is_chute(self) -> Array:
        return is_chute(self._work.sections, self._space.lines().ends)

    @cached_property
    def _freed(self) -> Crossed:
        """The lines that the site's sections are measured on once they have left its own."""
        sections = self._work.sections
        free = self._editor.freed(sections, np.ones((len(sections), 2), bool), users_too=True)
        sources = sources_of(free)
        ends = line_ends(as_drawn(free, (sources == f.FROM_DEM).all(axis=1)))
        return Crossed(self.frame.to_metres(ends), sources, np.full(sources.shape, np.nan))
