"""The site in hand: what is selected, how a change is stored, and undo."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...core import statuses as st
from ...core.arrays import Array, take
from ...gis.errors import UserError
from ...gis.fields.sections import SITE, WALL
from ...gis.fields.survey import SECTION_ID
from ...gis.fields.walls import PLANNED
from ...gis.fields.zones import RED_PLANNED, ZONE
from ...gis.geometry.frame import Frame
from ...gis.geometry.line_parts import line_ends
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.styles import show_planned_red
from ...gis.tables.notes import add_remarks
from ...gis.tables.soils import BUILT_IN, Soils
from ...gis.tables.table import Table, stack
from ...report.drawing.section_view import SectionView
from ...stages.sections.crossings import with_crossings
from ...stages.sections.freshness import up_to_date
from ...stages.sections.remeasuring import as_drawn
from ...stages.works.laying import as_zoned
from ...stages.zones.linked import link_sections
from ...stages.zones.zoning import section_names
from ..edges.site_lines import SiteLines
from ..store.database import StoreError
from ..store.geopackage import TABLES
from ..store.project_store import ProjectStore
from ..store.store import Store
from ..tasks import Tasks
from .adopting import free_name
from .editing import Editor, Soil
from .history import History, Step
from .neighbours import Redrawn, redraw
from .records import image_keys
from .scope import drawn_name, sample_sites
from .work import Work, renamed, with_keys, zones_of


class Workspace(QObject):
    changed = pyqtSignal()
    # Another section may be selected next: text that is still being typed must be stored now.
    leaving = pyqtSignal()
    # The site's zones during a drag.
    previewed = pyqtSignal(object)
    # The lines that a drag has moved so far.
    drafted = pyqtSignal(object)
    # The site's zones just before they are written.
    storing = pyqtSignal(object)
    # The site's sections before an edit that has just been stored.
    edited = pyqtSignal(object)
    # Sites that turn out to have been changed in another window, or by someone else.
    overtaken = pyqtSignal(object)

    def __init__(self, project: QgsProject, tasks: Tasks) -> None:
        super().__init__()
        self.project, self.tasks, self.messenger = project, tasks, tasks.messenger
        self.keeper = ProjectStore(project, self.messenger.say)
        self.dem: Dem | None = None
        self.why_no_dem = ""
        self.soil: Soil = ("standard", BUILT_IN["standard"])
        self.site, self.row = "", -1
        self._also_chosen: list[str] = []  # the keys of sections that are selected together
        self.work = Work.nothing()
        self._lines: tuple[Work, SiteLines] | None = None
        self.other_ground = np.zeros(0, bool)
        self.view: SectionView | None = None
        self.frame: Frame | None = None
        self.history = History(self.messenger.warn)
        # The digest of the site in hand, from when `work` was read or written.
        self._held: dict[str, str] = {}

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
    def chosen(self) -> Array:
        """The rows that are selected; `row` is the one on the profile."""
        keys = self.sections.texts(SECTION_ID)
        return np.flatnonzero(np.isin(keys, self._also_chosen) | (np.arange(len(keys)) == self.row))

    @property
    def title(self) -> str:
        if not self.site:
            return ""
        name = section_names(self.sections)[self.row]
        return tr("Site {site}, section {section}").format(site=self.site, section=name)

    @property
    def can_undo(self) -> bool:
        return bool(self.history.done)

    @property
    def can_redo(self) -> bool:
        return bool(self.history.undone)

    def site_names(self) -> list[str]:
        store = self.store
        return [] if store is None else store.site_names()

    def names_in_use(self) -> set[str]:
        store = self.store
        return set() if store is None else store.names_in_use()

    def editor(self, crs: QgsCoordinateReferenceSystem | None = None) -> Editor:
        """In the store's CRS; before there is one, in the DEM's, or else in the one given."""
        store = self.store or self.keeper.recorded_store()
        if store is not None:
            crs = store.sections.crs()
        elif self.dem is not None or crs is None:
            crs = self.required_dem().crs
        return Editor(crs, self.project.transformContext(), self.dem)

    def lines(self) -> SiteLines:
        """Those of the site in hand."""
        if self._lines is None or self._lines[0] is not self.work:
            frame = self.editor().frame_of(self.sections)
            self._lines = self.work, SiteLines(self.sections, self.work.edges, frame)
        return self._lines[1]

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
        self.history, self._held = History(self.messenger.warn), {}
        self._hold(Work.nothing(), 0)
        try:
            self.keeper.opened()
        finally:
            self.select(self._first_site())
        self._drop_unused_images()
        self.catch_up()

    def dispose(self) -> None:
        """Layers outlive the dock, and must no longer call it."""
        self.close_dem()
        self.keeper.release()
        for helper in self.children():
            sip.delete(helper)
        self.blockSignals(True)

    def _drop_unused_images(self) -> None:
        """Only now, when no undo can ask for them. A file that is in use can wait."""
        store = self.store
        with suppress(UserError):
            if store and self.keeper.is_own(store.path) and store.has_unlisted_images():
                self.keeper.writable(store.sections.crs()).delete_unlisted_images()

    def take_up(self, path: Path) -> None:
        """Make a file the project's, which has none."""
        self.keeper.take_up(path)
        self._note_unsaved(path)
        self.select(self._first_site())

    def read(self, sites: list[str]) -> Work:
        """Rows that were edited behind the dock's back come recomputed, or marked."""
        work = self.stored(sites)
        if self.store is None or not sites:
            return work
        return replace(work, sections=up_to_date(work.sections, self.project.transformContext()))

    def stored(self, sites: list[str]) -> Work:
        """Just as the file has them. A later `rewrite` is refused if they change meanwhile."""
        store = self.store
        if store is None or not sites:
            return Work.nothing()
        with store.reading():
            digests, work = store.digests(sites), Work.read(store, sites)
        self._note(digests)
        return work

    def catch_up(self) -> bool:
        """Show what others have done. True if they have changed the site in hand."""
        path, store = self.keeper.started_elsewhere(), self.store
        if path is not None:
            self.take_up(path)
            return True
        if store is None:
            return False
        store.recover()
        is_overtaken = store.digests(list(self._held)) != self._held
        if store.is_changed() or is_overtaken:
            store.refresh(TABLES)
            self._reload(self.site, self.row)
        return is_overtaken

    def select(self, site: str, row: int = 0) -> None:
        """An empty name means that the next section starts a new site."""
        self.leaving.emit()
        self._also_chosen = []
        self._load(site, row)
        self.changed.emit()
        if any(text == "" for text in self.work.walls.texts(PLANNED)):
            message = tr(
                "The wall of site {site} does not say its kind, and is taken as existing. If it is "
                "only planned, right-click it with the Edit tool."
            )
            self.messenger.say(message.format(site=self.site))

    def select_row(self, row: int, among: Iterable[int] = ()) -> None:
        """Within the site, alone or among several. It also drops a preview."""
        self.leaving.emit()
        keys = self.sections.texts(SECTION_ID)
        self._also_chosen = [keys[each] for each in among]
        self._look_at(row)
        with suppress(StoreError):  # what is in hand can still be looked at
            self.catch_up()
        self.changed.emit()

    def commit(
        self, work: Work, row: int | None = None, images: Mapping[str, bytes] | None = None
    ) -> None:
        """Store the site in hand, under its name or a new one. It is shown before it is written."""
        work = work.tidied() if len(work.sections) else Work.of(work.sections)
        context, unlaid = self.project.transformContext(), work.sections
        linked = work.linked(context)
        work = work.lined(context, self.dem, linked)
        if work.sections is not unlaid:  # works were laid on them
            linked = []
        alone = None if work.is_placed else zones_of(work, context, linked=linked)
        before = self._step(sorted({*work.sites, self.site}), self.work)
        expected = {site: self._held.get(site, "") for site in before.sites}
        try:
            self._hold(work, self.row if row is None else row)
            redrawn = self._redrawn(expected, before.work, work, alone)
            if (zones := redrawn.zones) is not None:
                self.storing.emit(zones.take(zones.texts(SITE) == self.site))
            written = self._write(expected, work, redrawn, images)
        except Exception:
            self._hold(before.work, before.row)
            self._reload(before.site, before.row)
            raise
        self._held = {site: written[site] for site in work.sites}
        self.history.remember(before)
        if self.site:
            self.changed.emit()
            self.edited.emit(before.work.sections)
        else:
            self.select(self._first_site())

    def add(
        self,
        work: Work,
        zones: Table | None = None,
        numbered: bool = False,
        images: Mapping[str, bytes] | None = None,
    ) -> None:
        """New sites, under the next free numbers or their own names. None is overwritten.

        Work that comes with its `zones` has its toe and crest lines already.
        """
        self.leaving.emit()
        work = replace(work, sections=with_keys(work.sections))
        work = work.with_carried_works(self.project.transformContext())
        used, names = self.keeper.writable(work.sections.crs).names_in_use(), {}
        for name in work.sites:
            names[name] = free_name(drawn_name(work.sections) if numbered else name, used)
            used.add(names[name])
        if zones is None:
            work = work.lined(self.project.transformContext(), self.dem)
            zones = zones_of(work, self.project.transformContext())
        work, zones = work.renamed(names), renamed(zones, names)
        before = self._step(work.sites, Work.nothing())
        expected = dict.fromkeys(work.sites, "")
        self._write(expected, work, self._redrawn(expected, before.work, work, zones), images)
        self.history.remember(before)
        self.select(work.sites[0])

    def rewrite(self, sites: list[str], work: Work, earlier: Work | None = None) -> None:
        """Store any sites in place of what was last read of them, with no step to undo."""
        expected = {site: self.history.known.get(site, "") for site in sites}
        self._write(expected, work, self._redrawn(expected, earlier, work))

    def replace_sites(
        self, expected: Mapping[str, str], earlier: Work, work: Work, zones: Table
    ) -> None:
        """Several sites in one step to undo, unless their digests are no longer as expected."""
        before = self._step(earlier.sites, earlier)
        self._write(expected, work, self._redrawn(expected, earlier, work, zones))
        self.history.remember(before)
        self.select(self.site, self.row)

    def undo(self) -> None:
        self._travel(back=True)

    def redo(self) -> None:
        self._travel(back=False)

    def _travel(self, back: bool) -> None:
        """What is replaced is read from the file, so that the way back loses nothing."""
        self.leaving.emit()
        history = self.history
        source, target = (history.done, history.undone)[:: 1 if back else -1]
        if not source:
            return
        step = source[-1]
        self.keeper.writable(step.work.sections.crs).forget()
        now = self._step(step.sites, self.stored(step.sites))
        if not (history.done or history.undone):  # reading showed that they no longer hold
            self._reload(self.site, self.row)
            return
        self.rewrite(step.sites, step.work, now.work)
        source.pop()
        target.append(now)
        self.select(step.site, step.row)

    def _first_site(self) -> str:
        """The sample's only if there is no other: a report on all sites follows the one in hand."""
        store, names = self.store, self.site_names()
        real = (name for name in names if store and not sample_sites(store, [name]))
        return next(real, names[0] if names else "")

    def _step(self, sites: list[str], work: Work) -> Step:
        return Step(sites, work, self.site, self.row)

    def _redrawn(
        self, sites: Collection[str], earlier: Work | None, work: Work, alone: Table | None = None
    ) -> Redrawn:
        context = self.project.transformContext()
        if earlier is not None and not (earlier.is_placed or work.is_placed):
            return Redrawn(zones_of(work, context) if alone is None else alone, {})
        return redraw(self.keeper.writable(work.sections.crs), sites, earlier, work, context, alone)

    def _write(
        self,
        expected: Mapping[str, str],
        work: Work,
        redrawn: Redrawn,
        images: Mapping[str, bytes] | None = None,
    ) -> dict[str, str]:
        """In place of the sites that have the `expected` digests. Returns their new ones."""
        store, history = self.keeper.writable(work.sections.crs), self.history
        tables: dict[str, Table] = dict(vars(work))
        if redrawn.zones is not None:
            tables["zones"] = redrawn.zones
        listed = image_keys(work.records)
        if any(expected.values()):
            for key in image_keys(store.read("records", list(expected))) - listed:
                history.images[key] = store.image(key)
        at_hand = {**history.images, **(images or {})}
        added = {key: at_hand[key] for key in listed if at_hand.get(key)}
        self._note_unsaved(store.path)
        written = store.replace(expected, tables, added, redrawn.beside)
        self._note(expected)
        history.known.update(written)
        self._show(store, tables)
        self.project.setDirty(True)
        return written

    def _show(self, store: Store, tables: Mapping[str, Table]) -> None:
        for name, table in tables.items():
            if table.geometries:
                self.keeper.show(store, name)
        if "zones" in tables and RED_PLANNED in tables["zones"].texts(ZONE).tolist():
            show_planned_red(store.zones)

    def _note_unsaved(self, path: Path) -> None:
        layer = None if self.dem is None else self.project.mapLayer(self.dem.layer_id)
        self.keeper.note_unsaved(path, "" if layer is None else layer.source())

    def _note(self, digests: Mapping[str, str]) -> None:
        changed, store = self.history.note(digests), self.store
        if changed and store is not None:
            store.refresh(TABLES)
            self.overtaken.emit(changed)

    def _load(self, site: str, row: int) -> None:
        work = self.read([site] if site else [])
        self._held = {each: self.history.known[each] for each in work.sites}
        self._hold(replace(work, sections=with_keys(work.sections)), row)

    def _reload(self, site: str, row: int) -> None:
        """The same section stays selected. If the file cannot be read, so does what is in hand."""
        key = self.sections.texts(SECTION_ID)[row] if site else None
        with suppress(UserError):
            self._load(site, row)
            for moved_to in np.flatnonzero(self.sections.texts(SECTION_ID) == key).tolist():
                self._look_at(moved_to)
        self.changed.emit()

    def _hold(self, work: Work, row: int) -> None:
        self.work, self.site = work, next(iter(work.sites), "")
        self.other_ground = np.zeros(0, bool)
        if self.site:
            self.other_ground = self.editor(work.sections.crs).on_other_ground(work.sections)
        self._look_at(row)

    def _look_at(self, row: int) -> None:
        self.row = min(max(row, 0), len(self.sections) - 1)
        if self.row < 0 or self.sections.texts(SECTION_ID)[self.row] not in self._also_chosen:
            self._also_chosen = []
        self.view = self.frame = None
        if self.row >= 0:
            soils = Soils.recorded(self.selected)
            self.soil = soils.names[0], take(soils.debris, 0)
            ends = line_ends(self.selected)[0]
            if np.isfinite(ends).all():
                self.frame = self.editor(self.sections.crs).frame_of(self.sections)
                self.view = self.view_of(self._as_zoned(), self.frame)

    def _as_zoned(self) -> Table:
        """The selected section, with a wall only if the zone ends at it."""
        if np.isnan(self.sections.numbers(WALL)[self.row]):
            return self.selected
        linked = link_sections(self.sections, self.project.transformContext())
        zoned = stack([as_zoned(each) for each in linked])
        return zoned.take(np.flatnonzero(zoned.origin == self.row)[:1])

    def view_of(self, row: Table, frame: Frame) -> SectionView:
        ground = None if self.dem is None else DemGround(self.dem, frame)
        ends, drawn = (frame.to_metres(line_ends(each)[0]) for each in (row, as_drawn(row)))
        return SectionView.of(row, ends, ground, drawn)
