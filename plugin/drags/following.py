"""What every drag shares: the site follows the pointer, and is stored at the drop.

The drop measures the sections as any edit does. So does a step that changes what the site is made
of, as when a section is added, passes another or is no longer steep. The steps after it only put
the gauge's figures in place of that one's, if the two agreed then.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from typing import Callable, NamedTuple

import numpy as np

from ...core.arrays import Array, length
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.survey import SECTION_ID
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.tables.table import Table
from ...report.drawing.section_view import SectionView
from ...stages.sections.measuring import basis_labels
from ...stages.sections.remeasuring import as_drawn
from ...stages.zones.linked import Linked, link_sections
from ..survey.work import Work
from ..survey.workspace import Workspace
from .gauge import Figures, Gauge
from .preview import Preview, with_figures

Viewer = Callable[[Table, Array], SectionView]
_SAME = 1e-3  # m


class Draft(NamedTuple):
    """The site, those of its sections that have moved or are new, and the key of the one shown."""

    work: Work
    changed: Table
    key: str


class _Pattern(NamedTuple):
    """A draft's links, the rows there that the gauge reads, and the shown one's place in those."""

    linked: Linked
    rows: Array
    shown: Table
    place: Array
    basis: str


class Following:
    def __init__(self, space: Workspace, frame: Frame) -> None:
        self._space, self._work, self.frame = space, space.work, frame
        self._stored_view = space.view
        self._gauge = Gauge(space.sections, space.dem, frame)
        self._preview = Preview(space.work.excluded, space.sections.crs)
        self._patterns: dict[Hashable, _Pattern | None] = {}
        self._draft: Callable[[], Draft] | None = None

    def keep(self) -> None:
        if self._draft is not None and self._space.work is self._work:
            try:
                self._store(self._draft())
            except UserError:
                self.abandon()
                raise

    def abandon(self) -> None:
        self._draft = None
        self._space.select_row(self._space.row, self._space.chosen)

    def _store(self, draft: Draft) -> None:
        raise NotImplementedError

    @cached_property
    def _drawn(self) -> Array:
        return self.frame.to_metres(line_ends(as_drawn(self._space.selected))[0])

    def _viewer(self, drawn: Array) -> Viewer:
        return lambda row, ends: SectionView.of(row, ends, self._gauge.ground, drawn)

    def _step(
        self,
        draft: Callable[[], Draft],
        figures: Figures | None,
        kind: Hashable,
        view: Viewer | None = None,
        line: Array | None = None,
    ) -> None:
        """`kind` is what else the site's links depend on. `line` is shown with the sections."""
        space, kind = self._space, (kind, figures and figures.kind)
        pattern = self._patterns.get(kind)
        if figures is not None and pattern is not None:
            self._draft, ends = draft, figures.ends
            linked, place = [with_figures(pattern.linked, pattern.rows, figures)], pattern.place
            shapes = line_geometries(self.frame.from_metres(ends))
            new = {name: values[place] for name, values in figures.columns.items()}
            geometries = [shapes[each] for each in place]
            shown = pattern.shown
            shown = replace(shown, columns={**shown.columns, **new}, geometries=geometries)
        else:
            whole = draft()
            self._draft, shapes = lambda: whole, list(whole.changed.geometries or [])
            linked = link_sections(whole.work.sections, self.frame.context)
            place = np.flatnonzero(whole.changed.texts(SECTION_ID) == whole.key)[:1]
            shown, ends = whole.changed.take(place), self.frame.to_metres(line_ends(whole.changed))
            if figures is not None:
                self._patterns[kind] = self._pattern(whole, linked, figures, place)
        space.view = self._stored_view
        if len(place):
            seen = (view or self._viewer(self._drawn))(shown, ends[place[0]])
            space.view = replace(seen, known_basis=pattern.basis if pattern else None)
        space.previewed.emit(self._preview.zones(linked))
        shapes += [] if line is None else line_geometries(self.frame.from_metres(line)[None])
        space.drafted.emit(Table(np.arange(len(shapes)), geometries=shapes, crs=self.frame.crs))

    def _pattern(
        self, draft: Draft, linked: list[Linked], figures: Figures, place: Array
    ) -> _Pattern | None:
        sections, changed = draft.work.sections, draft.changed
        is_new = changed.texts(SECTION_ID) == ""
        if len(linked) != 1 or len(linked[0].table) != len(self._work.sections) + is_new.sum():
            return None
        if len(changed) != len(figures.ends) or linked[0].frame.metric_crs != self.frame.metric_crs:
            return None
        own, every = (self.frame.to_metres(line_ends(each)) for each in (changed, sections))
        agrees = all(
            np.allclose(changed.numbers(each), figures.columns[each.name], equal_nan=True)
            for each in (f.HEIGHT, f.ANGLE, f.RED, f.YELLOW)
        )
        if not agrees or not (length(own - figures.ends) < _SAME).all():
            return None
        away = np.nan_to_num(length(own[:, None] - every).sum(axis=2), nan=np.inf)
        shown = changed.take(place)
        return _Pattern(linked[0], away.argmin(axis=1), shown, place, "".join(basis_labels(shown)))
