"""The row that chooses the site, with its menu, undo and redo."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QAction, QComboBox, QFileDialog, QMenu, QWidget

from ...gis.i18n import tr
from ...stages.zones.zoning import section_names
from .. import jobs
from ..store.unsaved import unsaved_folder
from ..survey.session import Session
from ..widgets import ask_text, column, menu_button, narrow, row, tool_button
from .line_menu import LayerMenu


class SiteBar(QWidget):
    picked = pyqtSignal()
    town_wanted = pyqtSignal()
    changes_wanted = pyqtSignal()

    def __init__(self, session: Session, report: QWidget, line_menus: Sequence[QMenu]) -> None:
        super().__init__()
        self._session, attempt = session, session.messenger.attempt
        self._line_menus = line_menus
        self.sites = narrow(QComboBox())
        self.sites.activated.connect(self._pick)
        menu = QMenu(self)
        self.town = menu.addAction(tr("Sites of a town…"), self.town_wanted.emit)
        menu.addSeparator()
        entries: dict[str, tuple[str, Callable[[], None]]] = {
            "recompute": (tr("Measure the site again"), session.recompute),
            "changes": (tr("What changed on a newer DEM") + "…", self.changes_wanted.emit),
            "rename_site": (tr("Rename the site"), self._rename_site),
            "rename": (tr("Rename the section"), self.rename_section),
            "renumber": (tr("Renumber the sections"), session.renumber),
            "delete": (tr("Delete the selected sections"), session.delete_section),
            "delete_site": (tr("Delete the site"), session.delete_site),
        }
        self.entries: dict[str, QAction] = {
            name: menu.addAction(text, partial(attempt, action))
            for name, (text, action) in entries.items()
        }
        menu.addSeparator()
        for each in line_menus:
            menu.addMenu(each)
        menu.addSeparator()
        title = tr("Open sections from a layer")
        self.layer_menu = LayerMenu(title, self, session, partial(jobs.open_layer, session))
        menu.addMenu(self.layer_menu)
        menu.addAction(tr("Add the sites of another Gake file…"), partial(attempt, self._open_file))
        self.more = more = menu_button(
            QgsApplication.getThemeIcon("/mActionOptions.svg"), tr("Site"), menu
        )
        self.undo = tool_button(
            "/mActionUndo.svg", f"{tr('Undo')} (Ctrl+Z)", partial(attempt, session.undo)
        )
        self.redo = tool_button(
            "/mActionRedo.svg", f"{tr('Redo')} (Ctrl+Y)", partial(attempt, session.redo)
        )
        parts = tr("Site"), self.sites, more, self.undo, self.redo, report
        column(self, row(*parts, stretched=self.sites)).setContentsMargins(0, 0, 0, 0)

    def refresh(self) -> None:
        session, names = self._session, ["", *self._session.site_names()]
        if [self.sites.itemData(index) for index in range(self.sites.count())] != names:
            self.sites.clear()
            for name in names:
                self.sites.addItem(name or tr("(new site)"), name)
        self.sites.setCurrentIndex(max(self.sites.findData(session.site), 0))
        for entry in (*self.entries.values(), *(each.menuAction() for each in self._line_menus)):
            entry.setEnabled(bool(session.site))
        self.undo.setEnabled(session.can_undo)
        self.redo.setEnabled(session.can_redo)

    def rename_section(self) -> None:
        session = self._session
        old = section_names(session.sections)[session.row]
        name = ask_text(self, tr("Rename the section"), old)
        if name not in (None, old):
            session.rename_section(name or "")

    def _pick(self, index: int) -> None:
        self._session.messenger.attempt(lambda: self._session.select(self.sites.itemData(index)))
        self.picked.emit()

    def _rename_site(self) -> None:
        name = ask_text(self, tr("Rename the site"), self._session.site)
        if name is not None:
            self._session.rename_site(name)

    def _open_file(self) -> None:
        folder = self._session.project.homePath() or str(unsaved_folder())
        name, _ = QFileDialog.getOpenFileName(self, "Gake", folder, "GeoPackage (*.gpkg)")
        if name:
            jobs.open_package(self._session, Path(name))
            self.picked.emit()
