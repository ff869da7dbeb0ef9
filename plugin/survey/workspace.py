"""The site in hand: what is selected, how a change is stored, and undo."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core import statuses as st
from ...core.arrays import take
from ...gis.errors import UserError
from ...gis.fields.survey import RECORD_DATA
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import add_remarks
from ...gis.tables.soils import BUILT_IN, Soils
from ...gis.tables.table import Table
from ...report.drawing.section_view import SectionView
from ...stages.sections.crossings import with_crossings
from ...stages.sections.freshness import up_to_date
from ...stages.zones.zoning import section_names
from ..store.project_store import ProjectStore
from ..store.store import Store
from ..tasks import Tasks
from .adopting import free_name
from .editing import Editor, Soil, as_drawn
from .scope import drawn_name
from .work import Work, drawn_from, renamed, with_keys

UNDO_DEPTH = 100


@dataclass(frozen=True)
class Step:
    """The sites that an action touched, their work before it, and what was selected."""

    sites: list[str]
    work: Work
    site: str
    row: int


class Workspace(QObject):
    changed = pyqtSignal()
    # Another section may be selected next: text that is still being typed must be stored now.
    leaving = pyqtSignal()
    # The site's zones before they are stored, as during a drag.
    previewed = pyqtSignal(object)
    storing = pyqtSignal()
    # The site's sections before an edit that has just been stored.
    edited = pyqtSignal(object)

    def __init__(self, project: QgsProject, tasks: Tasks) -> None:
        super().__init__()
        self.project, self.tasks, self.messenger = project, tasks, tasks.messenger
        self.keeper = ProjectStore(project, self.messenger.say)
        self.dem: Dem | None = None
        self.why_no_dem = ""
        self.soil: Soil = ("standard", BUILT_IN["standard"])
        self.site, self.row = "", -1
        self.work = Work.nothing()
        self.other_ground = np.zeros(0, bool)
        self.view: SectionView | None = None
        self.frame: Frame | None = None
        self._done: list[Step] = []
        self._undone: list[Step] = []

    @property
    def store(self) -> Store | None:
        return self.keeper.find()

    @property
    def sections(self) -> Table:
        return self.work.sections

    @property
    def selected(self) -> Table:
        return self.sections.take(np.array([self.row]))

    @property
    def title(self) -> str:
        if not self.site:
            return ""
        name = section_names(self.sections)[self.row]
        return tr("Site {site}, section {section}").format(site=self.site, section=name)

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def site_names(self) -> list[str]:
        store = self.store
        return [] if store is None else store.site_names()

    def editor(self, crs: QgsCoordinateReferenceSystem | None = None) -> Editor:
        """In the store's CRS; before there is one, in the DEM's, or else in the one given."""
        store = self.store or self.keeper.recorded_store()
        if store is not None:
            crs = store.sections.crs()
        elif self.dem is not None or crs is None:
            crs = self.required_dem().crs
        return Editor(crs, self.project.transformContext(), self.dem)

    def judged(self, sections: Table) -> Table:
        """With the warnings that depend on the DEM in use and on the neighbours."""
        rows = self.other_ground
        if sections is not self.sections:
            rows = self.editor(sections.crs).on_other_ground(sections)
        sections = add_remarks(sections, {st.OTHER_GROUND: rows})
        return (
            with_crossings(sections, self.project.transformContext()) if len(sections) else sections
        )

    def required_dem(self) -> Dem:
        if self.dem is None:
            raise UserError(self.why_no_dem or tr("Choose a DEM first."))
        return self.dem

    def close_dem(self) -> None:
        if self.dem is not None:
            self.dem.close()
        self.dem = None

    def forget(self) -> None:
        """Another project has been opened."""
        self._done, self._undone = [], []
        self._hold(Work.nothing(), 0)
        try:
            self.keeper.opened()
        finally:
            self.select(next(iter(self.site_names()), ""))
        self._drop_unused_images()
        path = self.keeper.left_behind()
        if path is not None:
            message = tr("{name} lies beside this project, which was saved without it.")
            self.messenger.offer(
                message.format(name=path.name), tr("Open"), lambda: self._take_up(path)
            )

    def dispose(self) -> None:
        """Layers outlive the dock, and must no longer call it."""
        self.close_dem()
        self.keeper.release()
        for helper in self.children():
            sip.delete(helper)
        self.blockSignals(True)

    def _drop_unused_images(self) -> None:
        """Only now, when no undo can ask for them."""
        store = self.store
        images = store.image_ids() if store and self.keeper.is_own(store.path) else {}
        if store is not None and images:
            listed = " ".join(Table.read(store.layer("records")).texts(RECORD_DATA))
            if unused := [each for key, each in images.items() if key not in listed]:
                self.keeper.writable(store.sections.crs()).delete_images(unused)

    def _take_up(self, path: Path) -> None:
        if self.keeper.left_behind() == path:
            self.keeper.take_up(path)
            self.select(next(iter(self.site_names()), ""))

    def read(self, sites: list[str]) -> Work:
        """Rows that were edited behind the dock's back come recomputed, or marked."""
        store = self.store
        if store is None or not sites:
            return Work.nothing()
        work = Work.read(store, sites)
        return replace(work, sections=up_to_date(work.sections, self.project.transformContext()))

    def select(self, site: str, row: int = 0) -> None:
        """An empty name means that the next section starts a new site."""
        self.leaving.emit()
        work = self.read([site] if site else [])
        self._hold(replace(work, sections=with_keys(work.sections)), row)
        self.changed.emit()

    def select_row(self, row: int) -> None:
        """Within the site. It also drops a preview."""
        self.leaving.emit()
        self._look_at(row)
        self.changed.emit()

    def commit(self, work: Work, row: int | None = None) -> None:
        """Store the site in hand, under its name or a new one. It is shown before it is written."""
        work = work.tidied() if len(work.sections) else Work.of(work.sections)
        before = self._step(sorted({*work.sites, self.site}), self.work)
        drawn = drawn_from(work, self.project.transformContext())
        self._hold(work, self.row if row is None else row)
        self.previewed.emit(drawn["zones"])
        self.storing.emit()
        try:
            self._write(before.sites, work, drawn)
        except Exception:
            self.select(before.site, before.row)
            raise
        self.remember(before)
        if self.site:
            self.changed.emit()
            self.edited.emit(before.work.sections)
        else:
            self.select(next(iter(self.site_names()), ""))

    def add(
        self, work: Work, drawn: Mapping[str, Table] | None = None, numbered: bool = False
    ) -> None:
        """New sites, under the next free numbers or their own names. None is overwritten."""
        self.leaving.emit()
        work = replace(work, sections=with_keys(work.sections))
        used, names = set(self.keeper.writable(work.sections.crs).site_names()), {}
        for name in work.sites:
            names[name] = free_name(drawn_name(work.sections) if numbered else name, used)
            used.add(names[name])
        drawn = drawn or drawn_from(work, self.project.transformContext())
        work, drawn = work.renamed(names), {n: renamed(each, names) for n, each in drawn.items()}
        before = self._step(work.sites, Work.nothing())
        self._write(work.sites, work, drawn)
        self.remember(before)
        self.select(work.sites[0])

    def rewrite(self, sites: list[str], work: Work) -> None:
        """Store any sites, with no step to undo."""
        self._write(sites, work, drawn_from(work, self.project.transformContext()))

    def remember(self, step: Step) -> None:
        self._done, self._undone = [*self._done[-UNDO_DEPTH:], step], []

    def undo(self) -> None:
        self._travel(self._done, self._undone)

    def redo(self) -> None:
        self._travel(self._undone, self._done)

    def _travel(self, source: list[Step], target: list[Step]) -> None:
        """What is replaced is read from the file, so that the way back loses nothing."""
        self.leaving.emit()
        if source:
            step = source[-1]
            store = self.keeper.writable(step.work.sections.crs)
            now = self._step(step.sites, Work.read(store, step.sites))
            self.rewrite(step.sites, step.work)
            source.pop()
            target.append(now)
            self.select(step.site, step.row)

    def _step(self, sites: list[str], work: Work) -> Step:
        return Step(sites, work, self.site, self.row)

    def _write(self, sites: list[str], work: Work, drawn: Mapping[str, Table]) -> None:
        store = self.keeper.writable(work.sections.crs)
        tables: dict[str, Any] = {**vars(work), **drawn}
        store.replace(sites, tables)
        for name, table in tables.items():
            if table.geometries:
                self.keeper.show(store, name)
        self.project.setDirty(True)

    def _hold(self, work: Work, row: int) -> None:
        self.work, self.site = work, next(iter(work.sites), "")
        self.other_ground = np.zeros(0, bool)
        if self.site:
            self.other_ground = self.editor(work.sections.crs).on_other_ground(work.sections)
        self._look_at(row)

    def _look_at(self, row: int) -> None:
        self.row = min(max(row, 0), len(self.sections) - 1)
        self.view = self.frame = None
        if self.row >= 0:
            soils = Soils.recorded(self.selected)
            self.soil = soils.names[0], take(soils.debris, 0)
            ends = line_ends(self.selected)[0]
            if np.isfinite(ends).all():
                self.frame = self.editor(self.sections.crs).frame(ends[0])
                self.view = self.view_of(self.selected, self.frame)

    def view_of(self, row: Table, frame: Frame) -> SectionView:
        ground = None if self.dem is None else DemGround(self.dem, frame)
        ends, drawn = (frame.to_metres(line_ends(each)[0]) for each in (row, as_drawn(row)))
        return SectionView.of(row, ends, ground, drawn)
