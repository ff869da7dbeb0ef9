"""The ways to correct a toe or crest line: drag, redraw, take from a layer, or reset."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsWkbTypes

from ...core import statuses as st
from ...core.arrays import Array
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.survey import EDGE, SECTION_ID
from ...gis.geometry.line_parts import require_geometry
from ...gis.i18n import tr
from ...gis.tables.notes import note_text, remarks_in
from ...gis.tables.table import Table, stack
from ...stages.sections.ends import OWN_HEIGHTS
from ...stages.sections.remeasuring import TRUSTED, sources_of
from ...stages.zones.zoning import section_names
from ..drags.following import Draft, Following
from ..survey.editing import replaced
from ..survey.work import Work, in_crs
from ..survey.workspace import Workspace
from . import polyline
from .reshaping import Reshaper
from .site_lines import EDGES, SiteLines


class LineDrag(Following):
    """Each move starts from the line as it is stored. Points are in the frame's metres.

    Grabbed between sections that are selected together, their stretch moves as a whole.
    """

    def __init__(self, space: Workspace, grabbed: Array, ends: tuple[int, ...] = (0, 1)) -> None:
        lines, self._reshaper = _in_hand(space)
        super().__init__(space, lines.frame)
        away, self._end, self._chain = lines.nearest(grabbed, ends)
        if not np.isfinite(away):
            raise UserError(tr("The site has no steep slope, and so no toe or crest line."))
        rows, own = lines.rows_on(self._chain, self._end)
        own, held = own[np.isin(rows, space.chosen)], polyline.locate(self._chain, grabbed[None])[0]
        is_rigid = len(own) > 1 and own[0] - 1 <= held[0] <= own[-1] + 1
        self._grabbed, self._span = grabbed, (own[0], own[-1]) if is_rigid else None
        self._key = space.selected.texts(SECTION_ID)[0]

    def move(self, by: Array) -> None:
        reshaper = self._reshaper
        if self._span is None:
            stretch = reshaper.pulled(self._end, self._chain, self._grabbed, by)
        else:
            stretch = reshaper.shifted(self._end, self._chain, self._span, by)
        try:
            points, moved, like, to = reshaper.planned(stretch)
        except UserError:
            if self._draft is None:
                raise
            return  # the line waits where it last could be

        def draft() -> Draft:
            work, changed = reshaper.applied(stretch)
            return Draft(work, changed, self._key)

        rows = np.concatenate([moved, like[:1].repeat(len(like))])
        is_new = np.arange(len(rows)) >= len(moved)
        figures = self._gauge.read(rows, to, is_new=is_new)
        self._step(draft, figures, like.tobytes(), line=points)

    def _store(self, draft: Draft) -> None:
        _commit(self._space, draft.work, draft.changed)


def redraw(space: Workspace, end: int, points: Array) -> None:
    """The stretch that runs beside the points, which are in the store's CRS."""
    lines, reshaper = _in_hand(space)
    _commit(space, *reshaper.applied(reshaper.sketched(end, lines.frame.to_metres(points))))


def take_from(space: Workspace, end: int, layer: Table) -> None:
    """Wherever one of a layer's lines runs near the site's own."""
    require_geometry(layer, QgsWkbTypes.GeometryType.LineGeometry)
    (lines, reshaper), editor = _in_hand(space), space.editor()
    # A layer that says which of its lines are crests is believed.
    layer = layer.take(layer.texts(EDGE) != EDGES[1 - end])
    stretches = reshaper.taken(end, in_crs(layer, editor.crs, editor.context))
    if not stretches:
        message = tr("No line of {name} crosses a section within {reach:g} m of its end.")
        raise UserError(message.format(name=layer.name, reach=TRUSTED))
    work, changes = space.work, []
    for stretch in stretches:
        work, changed = reshaper.applied(stretch)
        changes.append(changed)
        reshaper = Reshaper(work, editor, SiteLines(work.sections, work.edges, lines.frame))
    _commit(space, work, stack(changes))
    on_line = int(np.sum(sources_of(space.sections)[:, end] == f.FROM_LINE))
    message = tr("Sections that end on your lines: {count} of {total}.")
    message = message.format(count=on_line, total=len(space.sections))
    surveyed = int(remarks_in(space.sections, OWN_HEIGHTS[end])[OWN_HEIGHTS[end]].sum())
    heights = (
        tr("With the line's own heights: {count}.") if surveyed else tr("Heights are the DEM's.")
    )
    space.messenger.say(f"{message} {heights.format(count=surveyed)}")
    if remarks_in(space.sections, st.LINE_OFF_GROUND)[st.LINE_OFF_GROUND].any():
        space.messenger.warn(note_text(st.LINE_OFF_GROUND))


def reset(space: Workspace, end: int) -> None:
    """Back to the ground's own line: between the selected sections, or else all of the user's."""
    space.required_dem()
    editor, work, rows = space.editor(), space.work, space.chosen
    if len(rows) < 2:
        rows = np.flatnonzero(sources_of(work.sections)[:, end] == f.FROM_LINE)
        work = replace(work, edges=work.edges.take(work.edges.texts(EDGE) != EDGES[end]))
    rows = rows[sources_of(work.sections)[rows, end] != f.FROM_DEM]
    if len(rows):
        freed = editor.freed(work.sections.take(rows), np.arange(2) == end, users_too=True)
        found = space.lines().binding(editor, without=end).recomputed(freed)
        work = work.with_sections(replaced(work.sections, rows, found))
    space.commit(work)


def _in_hand(space: Workspace) -> tuple[SiteLines, Reshaper]:
    if not space.site:
        raise UserError(tr("Draw or select a section first."))
    space.required_dem()
    if space.other_ground.any():
        raise UserError(tr("This site was measured on another DEM. Measure it again first."))
    lines = space.lines()
    return lines, Reshaper(space.work, replace(space.editor(), held_frame=lines.frame), lines)


def _commit(space: Workspace, work: Work, changed: Table) -> None:
    """The same section stays selected."""
    if not len(changed):
        raise UserError(tr("The line was not changed: that is too little to move a zone."))
    failed = np.isin(changed.texts(f.STATUS), st.having(st.Result.NONE))
    if failed.any():
        raise UserError(changed.texts(f.NOTE)[failed][0])
    before, keys = space.sections, work.sections.texts(SECTION_ID)
    was_zoned = before.texts(SECTION_ID)[np.isfinite(before.numbers(f.RED))]
    is_lost = np.isnan(work.sections.numbers(f.RED)) & np.isin(keys, [*was_zoned, ""])
    space.commit(work, int(np.argmax(keys == before.texts(SECTION_ID)[space.row])))
    if is_lost.any():
        message = tr("No steep slope, and so no zone, is left at section {names}.")
        space.messenger.warn(message.format(names=", ".join(section_names(work.sections)[is_lost])))
