"""The dock: puts the panels together, and ties them to the map and the project."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import Qt, QUrl, pyqtSignal, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices, QShowEvent
from qgis.PyQt.QtWidgets import QApplication, QTabWidget, QWidget

from ..gis.i18n import tr
from ..gis.tables.table import Table
from .changes.window import ChangesWindow
from .checks.masses.page import MassesPage
from .checks.panel import ChecksPanel
from .checks.stability_page import StabilityPage
from .dependencies import scipy_fault
from .input_guard import InputGuard
from .maps.overlay import Overlay
from .maps.selection import SharedSelection
from .panels.calculator import Calculator
from .panels.ground_bar import GroundBar
from .panels.houses_panel import HousesPanel
from .panels.report_button import ReportButton
from .panels.sections_panel import SectionsPanel
from .panels.site_bar import SiteBar
from .panels.site_panel import SitePanel
from .panels.soil_panel import SoilPanel
from .panels.status_line import StatusLine
from .panels.tool_bar import ToolBar
from .recovery import offer_lost_work
from .runout.page import RunoutPage
from .store.database import StoreError
from .survey.checklist import Item, open_items
from .survey.outside_edits import OutsideEdits
from .survey.session import Session
from .tasks import Messenger, Tasks
from .town.window import TownWindow
from .widgets import column, scrolling, warn_label


class Dock(QgsDockWidget):
    layout_wanted = pyqtSignal(object)

    def __init__(self, canvas: QgsMapCanvas, bar: QgsMessageBar) -> None:
        super().__init__(tr("Gake (steep slopes)"))
        self.setObjectName("GakeDock")
        self._canvas, self._project = canvas, QgsProject.instance()
        self.messenger = Messenger(bar)
        self.tasks = Tasks(self.messenger)
        self.session = session = Session(self._project, self.tasks)
        self._outside = OutsideEdits(session)
        SharedSelection(session)
        self.overlay = Overlay(canvas, session)
        self.ground = GroundBar(session, canvas)
        self.tool_bar = ToolBar(canvas, session, self.overlay)
        self.dems, self.tools = self.ground.dems, self.tool_bar.tools
        self.tool_buttons = self.tool_bar.buttons
        self.report = ReportButton(session)
        self.site_bar = SiteBar(session, self.report, self.tool_bar.line_menus)
        self.sections = SectionsPanel(session)
        self.houses = HousesPanel(session)
        self.calculator = Calculator(session)
        self.site = SitePanel(session)
        self.soil = SoilPanel(session, self.messenger)
        self.checks = ChecksPanel(session)
        self.stability = StabilityPage(session, self.tasks, self.sections.profile)
        self.checks.add_page(tr("Slope stability"), self.stability)
        self.masses = MassesPage(session, self.tasks, self.overlay)
        self.checks.add_page(tr("Weakest masses in 3D"), self.masses)
        self.runout = RunoutPage(session, self.overlay)
        self.checks.add_page(tr("Runout"), self.runout)
        self.changes = ChangesWindow(self, session, canvas, self.overlay, self.dems)
        self.status = StatusLine(session)
        self.town = TownWindow(session, canvas, self)
        self.fault = warn_label()
        self.tabs = QTabWidget()
        self._items: list[Item] = []
        self._arrange()
        self._connect()
        self._project_opened()

    def dispose(self) -> None:
        self.session.leaving.emit()
        for signal, slot in self._outer_signals:
            signal.disconnect(slot)
        self.runout.dispose()
        self.tasks.abandon()
        self.changes.hide()
        self.tool_bar.dispose()
        self.ground.dispose()
        self.town.dispose()
        self._canvas.removeEventFilter(self._guard)
        self.session.dispose()
        self.overlay.dispose()
        self.deleteLater()

    def write_report(
        self, pdf: Path, every_site: bool, extras: dict[str, Table] | None = None
    ) -> None:
        self.report.write(pdf, every_site, extras)

    def show_file(self, path: Path) -> None:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))

    def show_tab(self, name: str) -> None:
        self.tabs.setCurrentWidget(self.pages[name])

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        # Wide enough for every label, unless that would not leave the map its room.
        wanted = self.tool_bar.sizeHint().width()
        self.tool_bar.setMinimumWidth(wanted if self.screen().size().width() > 2.6 * wanted else 0)
        self.fault.setText(scipy_fault())
        self.fault.setVisible(bool(self.fault.text()))
        self._refresh()

    def _arrange(self) -> None:
        first = QWidget()
        column(first, self.ground.start_page, self.sections).setContentsMargins(0, 0, 0, 0)
        pages = {
            "sections": (tr("Sections"), first),
            "houses": (tr("Houses"), self.houses),
            "site": (tr("Site"), self.site),
            "soil": (tr("Soil"), self.soil),
            "checks": (tr("Checks"), self.checks),
            "calculator": (tr("One building"), self.calculator),
        }
        self.pages = {name: scrolling(page) for name, (_, page) in pages.items()}
        for name, (title, _) in pages.items():
            self.tabs.addTab(self.pages[name], title)
        self.tabs.setDocumentMode(True)
        self.fault.hide()
        body = QWidget()
        parts = self.fault, self.ground, self.tool_bar, self.site_bar, self.tabs, self.status
        column(body, *parts, stretched=self.tabs)
        self.setWidget(body)

    def _connect(self) -> None:
        session, overlay, attempt = self.session, self.overlay, self.messenger.attempt
        ordinance = self.houses.ordinance
        session.changed.connect(self._refresh)
        session.previewed.connect(self._preview)
        session.drafted.connect(partial(overlay.fill, overlay.draft))
        session.storing.connect(self._paint_now)
        session.houses.changed.connect(self._refresh)
        for panel in (self.sections, self.site_bar, self.houses):
            panel.picked.connect(overlay.pan_to_section)
        for profile in (self.sections.profile, self.houses.profile):
            profile.hovered.connect(overlay.show_cursor)
            profile.overlays.update(ordinance=ordinance.draw, house=self.houses.draw_house)
            ordinance.found.connect(lambda _, profile=profile: profile.update())
        ordinance.found.connect(lambda: self._show_on_map())
        self.sections.list.itemDoubleClicked.connect(lambda: attempt(self.site_bar.rename_section))
        self.tools["house"].drawn.connect(lambda: self.show_tab("houses"))
        self.tabs.currentChanged.connect(lambda: attempt(self._refresh_tab))
        self.site_bar.town_wanted.connect(self.town.open)
        self.site_bar.changes_wanted.connect(self.changes.show)
        self.site.item_chosen.connect(self._go_to)
        self.status.to_check.clicked.connect(lambda: self.show_tab("site"))
        self.report.checklist_wanted.connect(lambda: self.show_tab("site"))
        self.report.layout_wanted.connect(self.layout_wanted)
        for source in (self.report, self.site, ordinance):
            source.file_wanted.connect(lambda path: self.show_file(path))
        for page in (self.checks, self.stability, self.masses, self.runout):
            page.report_wanted.connect(partial(self.report.ask, False))
        self.runout.opened.connect(partial(self.tool_bar.start, "edit"))
        self.closed.connect(self._step_aside)
        self._guard = InputGuard(self, self._canvas, self._owns_undo_keys)
        self._guard.undo.connect(partial(attempt, session.undo))
        self._guard.redo.connect(partial(attempt, session.redo))
        self._outer_signals = [
            (self._project.readProject, self._project_opened),
            (self._project.cleared, self._project_opened),
            (self._project.writeProject, self._project_saving),
            (self._project.projectSaved, session.keeper.saved),
            (QApplication.instance().applicationStateChanged, self._returned_to),
            (self._project.layersRemoved, self._layers_removed),
            (self._project.layersAdded, self._layers_added),
            (self._project.transformContextChanged, session.dem_choice.follow),
            (self._canvas.scaleChanged, self._place_handles),
            (self._canvas.destinationCrsChanged, self._refresh),
            (self._canvas.mapToolSet, self._show_hint),
        ]
        for signal, slot in self._outer_signals:
            signal.connect(slot)

    @pyqtSlot()
    def _refresh(self) -> None:
        session = self.session
        is_starting = session.dem is None and not session.site
        self.ground.start_page.setVisible(is_starting)
        self.sections.setVisible(not is_starting)
        for panel in (self.ground, self.tool_bar, self.site_bar, self.soil, self.town):
            self.messenger.attempt(panel.refresh)
        self._show_hint()
        with self.messenger.reporting():
            self.sections.refresh()
            self.stability.forget_if_stale()
            self._items = open_items(session) + self.town.open_items()
            self.status.refresh(len(self._items))
            self._refresh_tab()
            self.houses.ordinance.refresh()
        with self.messenger.reporting():
            self.report.refresh(len(self._items))
        self._show_on_map()
        if self._canvas.isDrawing():  # or it may cache a picture of the layers before the change
            self._canvas.stopRendering()
            self._canvas.refresh()

    def _show_on_map(self) -> None:
        if self.isVisible():
            self.overlay.fill(self.overlay.restricted, self.houses.ordinance.land)
            self.overlay.show_section()
            self.messenger.attempt(self.overlay.show_houses)

    def _refresh_tab(self) -> None:
        self.site.refresh(self._items)
        for panel in (self.houses, self.checks, self.calculator):
            if panel.isVisible():
                panel.refresh()

    def _show_at_once(self, zones: Table) -> None:
        self.overlay.show_section(zones)
        self.sections.show_figures()
        self.houses.profile.show_view(self.session.view)

    def _preview(self, zones: Table) -> None:
        self._show_at_once(zones)
        with suppress(StoreError):  # the neighbours' zones; the write that follows says why
            self.status.preview(zones)

    def _paint_now(self, zones: Table) -> None:
        """Writing a change takes longer than computing it."""
        self._show_at_once(zones)
        self.sections.profile.repaint()
        self._canvas.viewport().repaint()

    @pyqtSlot()
    def _show_hint(self) -> None:
        start = tr("Choose Toe line, and click along the foot of the slope.")
        self.sections.profile.hint = self.tool_bar.hint() or start
        self.sections.profile.update()

    @pyqtSlot()
    def _place_handles(self) -> None:
        self.overlay.place_handles()

    def _go_to(self, item: Item) -> None:
        if item.row is not None:
            self.session.select_row(item.row)
            self.overlay.pan_to_section()
        self.show_tab(item.place)

    def _owns_undo_keys(self) -> bool:
        layer = self._canvas.currentLayer()
        is_editing = layer is not None and layer.isEditable()
        return self.tool_bar.is_in_use or (self.isVisible() and not is_editing)

    def _project_opened(self, *_: Any) -> None:
        self.tasks.abandon()
        self.changes.hide()
        self._outside.forget()
        self.messenger.attempt(self.session.forget)
        self.ground.project_opened()
        self.soil.reload_presets()
        self.houses.project_opened()
        with self.messenger.reporting():
            offer_lost_work(self.session, self.ground.getting.open_files)

    def _returned_to(self, state: Qt.ApplicationState) -> None:
        """The user may have worked in another window meanwhile."""
        if state == Qt.ApplicationState.ApplicationActive and self.isVisible():
            self.session.leaving.emit()
            with self.messenger.reporting():
                self.session.catch_up()

    def _project_saving(self, *_: Any) -> None:
        self.session.leaving.emit()
        self.ground.remember()
        self.messenger.attempt(self.session.keeper.saving)

    def _layers_added(self, *_: Any) -> None:
        self.ground.refresh()
        self.messenger.attempt(self.town.refresh)
        if self.houses.isVisible():
            self.houses.list_layers()

    def _layers_removed(self, *_: Any) -> None:
        if self.session.site and self.session.store is None:
            self.messenger.attempt(partial(self.session.select, ""))
        else:
            self._refresh()

    def _step_aside(self) -> None:
        self.session.leaving.emit()
        self.tool_bar.stop()
        self.changes.hide()
        self.overlay.hide()
        self.town.hide()
