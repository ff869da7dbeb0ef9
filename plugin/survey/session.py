"""Every action on the site in hand. It has no widgets."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsProject

from ...core import statuses as st
from ...core.arrays import Array, dot, length, unit
from ...core.terrain.slopes import Rules
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields import survey as s
from ...gis.fields.walls import AS_BUILT, AS_PLANNED, PLANNED
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_points
from ...gis.geometry.line_parts import line_ends, line_geometries
from ...gis.geometry.polygons import mended, polygons_of
from ...gis.i18n import tr
from ...gis.tables.table import Table, stack
from ...stages.sections.basis import check_stamp
from ...stages.sections.placing import section_at
from ...stages.sections.remeasuring import sources_of, unmeasured
from ...stages.works.laying import are_planned
from ..edges import labels
from ..store.store import OvertakenError
from ..tasks import Tasks
from . import records
from .dem_choice import DemChoice
from .editing import Soil, replaced
from .houses import Houses
from .scope import lie_on
from .work import Work
from .workspace import Workspace

_WORTH_A_WORD = 1.0  # m of slope that a proposed line takes from a new section


class Session(Workspace):
    def __init__(self, project: QgsProject, tasks: Tasks) -> None:
        super().__init__(project, tasks)
        self.houses = Houses(self)
        self.dem_choice = DemChoice(self)

    @property
    def walls(self) -> Table | None:
        return self.work.walls if len(self.work.walls) else None

    @property
    def exclusions(self) -> Table | None:
        return self.work.exclusions if len(self.work.exclusions) else None

    def buildings(self) -> Table | None:
        """Those of the chosen layer that are near the site."""
        return self.houses.near(self.sections)

    def to_store(self, points: Array, crs: QgsCoordinateReferenceSystem) -> Array:
        editor = self.editor()
        return transform_points(points, transform_between(crs, editor.crs, editor.context))

    def caught_up(self, points: Array) -> Array:
        """Before drawing. Another window may have started the file meanwhile, in its own CRS."""
        crs = self.editor().crs
        self.catch_up()
        return points if crs == self.editor().crs else self.to_store(points, crs)

    def add_section(self, ends: Array) -> None:
        self.required_dem()
        ends = self.caught_up(ends)
        editor = self.editor()
        new = editor.new_sections(editor.lines(ends[None]), self.soil)
        if new.texts(f.STATUS)[0] in st.having(st.Result.NONE):
            raise UserError(new.texts(f.NOTE)[0])
        if self.site and editor.belongs(self.sections, new):
            self._join_site(new)
        else:
            self.add(Work.of(new.with_columns({f.SITE: "1", f.SECTION: 1})), numbered=True)

    def add_fall_line(self, point: Array) -> None:
        frame = self.editor().frame(point)
        dem, debris = self.required_dem(), self.soil[1]
        ends = section_at(frame.to_metres(point), dem, frame, debris, Rules())
        if not length(ends[1] - ends[0]) > 0:
            raise UserError(tr("The ground is flat or unknown here. Click on the slope."))
        self.add_section(frame.from_metres(ends))

    def add_exclusion(self, points: Array) -> None:
        self._add_shape("exclusions", _land(points))

    def add_wall(self, points: Array, is_planned: bool = False) -> None:
        if (are_planned(self.work.walls) != is_planned).any():
            raise UserError(
                tr(
                    "A site has one wall, so its lines are all existing or all planned. "
                    "Right-click the wall with the Edit tool to change its kind."
                )
            )
        self._add_shape("walls", line_geometries(points[None])[0], {PLANNED: is_planned})

    def add_works(self, points: Array, is_planned: bool) -> None:
        self._add_shape("works", _land(points), {PLANNED: is_planned})
        figures = AS_PLANNED if is_planned else AS_BUILT
        if np.isnan(self.sections.numbers(figures[0])).all():
            self.messenger.warn(
                tr(
                    "These works change red on no section. They count only from half of the "
                    "collapse's width inside their ends."
                )
            )

    def set_planned(self, name: str, row: int, is_planned: bool) -> None:
        """One polygon of works, or the whole wall."""
        table = vars(self.work)[name]
        planned = are_planned(table)
        planned[slice(None) if name == "walls" else row] = is_planned
        self.commit(replace(self.work, **{name: table.with_columns({PLANNED: planned})}))

    def delete_shape(self, name: str, row: int) -> None:
        table = vars(self.work)[name]
        self.commit(replace(self.work, **{name: table.take(np.arange(len(table)) != row)}))

    def reset_section(self) -> None:
        """The selected ones go back to the DEM's toe and crest."""
        self.required_dem()
        editor, chosen = self.editor(), self.chosen
        rows = unmeasured(self.sections.take(chosen))
        # Whatever a hand has hidden, a toe line's section starts from its toe again.
        unset = {f.ADJUSTED: 0, f.SURVEY_H: np.nan, f.SURVEY_ANGLE: np.nan}
        rows = rows.with_columns({**unset, f.TOE_FROM: f.FROM_SITE, f.CREST_FROM: f.FROM_SITE})
        rows = editor.recomputed(editor.freed(rows, np.ones((len(rows), 2), bool)))
        self.commit(self.work.with_sections(replaced(self.sections, chosen, rows)))

    def recompute(self) -> None:
        self.dem_choice.follow()
        dem = self.required_dem()
        if self.site and not lie_on(self.sections, dem).any():
            message = tr("This site is not on {name}. Choose its own DEM to measure it again.")
            raise UserError(message.format(name=dem.name))
        editor = self.editor()
        sections = editor.freed(editor.with_edits_kept(self.sections), self.other_ground[:, None])
        self.commit(self.work.with_sections(editor.recomputed(sections)))

    def renumber(self) -> None:
        self.commit(replace(self.work, sections=labels.renumbered(self.sections)))

    def use_soil(self, soil: Soil) -> None:
        """For the current site, and for the sections that are drawn next."""
        self.soil = soil
        if self.site:
            # A change of soil must not bring another DEM's heights in with it.
            editor = replace(self.editor(), dem=None if self.other_ground.any() else self.dem)
            self.commit(self.work.with_sections(editor.recomputed(self.sections, soil)))
        else:
            self.changed.emit()

    def rename_site(self, name: str) -> None:
        name = name.strip()
        if not name or name in self.names_in_use() - {self.site}:
            raise UserError(tr("Give the site a name that no other site has."))
        self.commit(self.work.renamed({self.site: name}))

    def rename_section(self, name: str) -> None:
        self.write_text(f.SECTION_NAME, name)

    def write_text(self, field: Field, text: str, whole_site: bool = False) -> None:
        """A refusal repeats the text, so that nothing that was typed is lost."""
        try:
            self._write_text(field, text.strip(), whole_site)
        except UserError as error:
            typed = tr("This text was not stored: {text}").format(text=text)
            raise UserError(f"{error} {typed}") from error

    def _write_text(self, field: Field, text: str, whole_site: bool) -> None:
        def now() -> tuple[str, set[str]]:
            rows = self.sections if whole_site else self.selected
            return self.site if whole_site else self.key(), set(rows.texts(field))

        if not self.site or (seen := now())[1] == {text}:
            return
        site = self.site
        # Others' changes to the rest of the site are no reason to refuse.
        if self.catch_up() and (not self.site or now() != seen):
            raise OvertakenError([site])
        texts = self.sections.texts(field)
        texts[slice(None) if whole_site else self.row] = text
        self.commit(replace(self.work, sections=self.sections.with_columns({field: texts})))

    def mark_checked(self, checked: bool) -> None:
        """The mark lapses when the section changes."""
        if len(self.chosen) == 1:
            self._write_text(
                s.CHECKED, records.check_mark(self.sections, self.row) * checked, False
            )
        elif self.site:
            marks = self.sections.texts(s.CHECKED)
            for row in self.chosen.tolist():
                marks[row] = records.check_mark(self.sections, row) * checked
            self.commit(replace(self.work, sections=self.sections.with_columns({s.CHECKED: marks})))

    def delete_section(self) -> None:
        """And those that are selected with it."""
        if len(self.sections) == len(self.chosen):
            self.delete_site()
        else:
            others = self.sections.take(np.setdiff1d(np.arange(len(self.sections)), self.chosen))
            self.commit(replace(self.work, sections=others), int(self.chosen[0]))

    def delete_site(self) -> None:
        work, site = self.work, self.site
        if not site:
            return
        kinds = [kind for kind, _, _ in records.entries(work.records) if kind != records.PHOTOS]
        self.commit(Work.of(self.sections.take(np.arange(0))))
        message = tr(
            "Deleted site {site}. Sections: {sections}, photos: {photos}, saved checks: {checks}, "
            "works and excluded land: {shapes}. Undo (Ctrl+Z) brings it all back until the "
            "project is closed."
        ).format(
            site=site,
            sections=len(work.sections),
            photos=len(records.image_keys(work.records)),
            checks=len(kinds),
            shapes=len(work.walls) + len(work.works) + len(work.exclusions),
        )
        self.messenger.offer(
            message, tr("Undo"), partial(self._restore, work, self.project.fileName())
        )

    def basis(self, per_section: bool = False) -> str:
        """Changes whenever a result computed now would have to be computed again."""
        if not self.site:
            return ""
        if per_section:
            return check_stamp(self.selected)
        return check_stamp(self.sections, self.work.walls)

    def save(
        self,
        kind: str,
        inputs: Mapping[str, Any],
        tables: Mapping[str, Table] | None = None,
        *,
        per_section: bool = False,
        columns: Mapping[Field, Any] | None = None,
    ) -> None:
        """Keep a check's inputs and results. `columns` go to the sections while it is current."""
        if not self.site:
            raise UserError(tr("Draw or select a section first."))
        key = self.key(per_section)
        earlier = (records.find(self.work.records, kind, key) or {}).get("columns", [])
        cleared = dict.fromkeys(records.declared(earlier), np.nan)
        sections = self.sections.with_columns({**cleared, **(columns or {})})
        data = {
            "inputs": dict(inputs),
            "tables": {name: records.encoded(table) for name, table in (tables or {}).items()},
            "columns": [field.name for field in columns or {}],
            "values": {field.name: sections.values(field.name) for field in columns or {}},
            "basis": self.basis(per_section),
        }
        kept = records.with_record(self.work.records, self.site, kind, key, data)
        self.commit(replace(self.work, sections=sections, records=kept))

    def saved(self, kind: str, per_section: bool = False) -> records.Saved | None:
        data = records.find(self.work.records, kind, self.key(per_section)) if self.site else None
        if data is None:
            return None
        tables = {name: records.decoded(each) for name, each in data.get("tables", {}).items()}
        is_current = self.work.holds(self.key(per_section), data, self.other_ground, self.dem)
        return records.Saved(data.get("inputs", {}), tables, is_current)

    def key(self, per_section: bool = True) -> str:
        return str(self.sections.texts(s.SECTION_ID)[self.row]) if per_section else ""

    def _join_site(self, free: Table) -> None:
        """If a proposed line cuts the new section short, the ground's own ends are offered."""
        editor, lines = self.editor(), self.lines()
        new = lines.joining(free, editor)
        sections, row = editor.inserted(self.sections, new)
        self.commit(replace(self.work, sections=sections), row)
        own, found = (lines.frame.to_metres(line_ends(each)) for each in (new, free))
        own, found = (dot(each, unit(own[0, 1] - own[0, 0])) for each in (own, found))
        lost = np.array([own.min() - found.min(), found.max() - own.max()])
        lost *= (sources_of(new) == f.FROM_SITE).any(axis=0)
        if lost.max() > _WORTH_A_WORD:
            message = (
                tr("The section ends on the toe line. The ground's own toe is {:.1f} m beyond."),
                tr(
                    "The section ends on the crest line. The ground's own crest is {:.1f} m beyond."
                ),
            )[int(lost.argmax())]
            take_them = partial(self._unbind, self.work, np.arange(row, row + len(new)))
            self.messenger.offer(
                message.format(lost.max()), tr("Use the ground's"), take_them, True
            )

    def _unbind(self, work: Work, rows: Array) -> None:
        if self.work.sections.texts(f.STAMP).tolist() != work.sections.texts(f.STAMP).tolist():
            raise UserError(tr("The site has changed since. Select the section and reset it."))
        self.select_row(int(rows[0]), rows)
        self.reset_section()

    def _restore(self, work: Work, project_file: str) -> None:
        """Other things may have been done since the site was deleted, even undoing that."""
        keys = self.read(work.sites).sections.texts(s.SECTION_ID)
        is_back = np.isin(work.sections.texts(s.SECTION_ID), keys).any()
        if self.store is not None and self.project.fileName() == project_file and not is_back:
            self.add(work)

    def _add_shape(
        self, name: str, shape: QgsGeometry, kind: Mapping[Field, bool] | None = None
    ) -> None:
        if not self.site:
            raise UserError(tr("Draw or select a section first."))
        table = vars(self.work)[name]
        new = Table.of({f.SITE: [self.site], **(kind or {})}).with_geometries(
            [shape], table.wkb_type
        )
        self.commit(replace(self.work, **{name: stack([table, new])}))


def _land(points: Array) -> QgsGeometry:
    land = polygons_of(mended(QgsGeometry.fromPolygonXY([[QgsPointXY(*each) for each in points]])))
    if land.isEmpty():
        raise UserError(tr("Click at least three corners of the land."))
    return land
