"""The Report button and its menu."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QMenu, QToolButton

from ...gis.about import icon
from ...gis.i18n import tr
from .. import reporting
from ..survey.session import Session
from ..widgets import ask_for_file, may_replace

_SHORT = {"EDITION": 1}


class ReportButton(QToolButton):
    checklist_wanted = pyqtSignal()
    file_wanted = pyqtSignal(object)
    layout_wanted = pyqtSignal(object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, attempt = session, session.messenger.attempt
        self.setIcon(icon("report"))
        self.setText(tr("Report"))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        menu = QMenu(self)
        self._to_check = menu.addAction("", self.checklist_wanted.emit)
        menu.addSeparator()
        self.this_site = menu.addAction(tr("This site, short…"), partial(self.ask, False, _SHORT))
        menu.addAction(tr("All sites, short…"), partial(self.ask, True, _SHORT))
        in_full = menu.addAction(tr("This site, in full…"), partial(self.ask, False))
        menu.addAction(tr("All sites, in full…"), partial(self.ask, True))
        menu.addSeparator()
        own_form = partial(attempt, self._fill_template)
        self._of_a_site = [
            self.this_site,
            in_full,
            menu.addAction(tr("This site into my own workbook…"), own_form),
            menu.addAction(tr("Open the zone map as a layout"), partial(attempt, self.open_layout)),
        ]
        self.setMenu(menu)

    def refresh(self, open_items: int) -> None:
        has_sites = bool(self._session.site or self._session.site_names())
        self.setEnabled(has_sites)
        self.setToolTip("" if has_sites else tr("Draw or select a section first."))
        self._to_check.setText(tr("To check: {count}").format(count=open_items))
        self._to_check.setVisible(open_items > 0)
        for action in self._of_a_site:
            action.setEnabled(bool(self._session.site))

    def ask(self, every_site: bool, extras: dict[str, Any] | None = None) -> None:
        pdf = ask_for_file(self, reporting.suggested_name(self._session, every_site))
        if pdf is None:
            return
        others = [f.name for f in reporting.files_beside(pdf).values() if f != pdf and f.exists()]
        if may_replace(self, others):
            self._session.messenger.attempt(lambda: self.write(pdf, every_site, extras))

    def write(self, pdf: Path, every_site: bool, extras: dict[str, Any] | None = None) -> None:
        def done(_: Any) -> None:
            message = tr("Wrote {path}, with the workbook and the CAD files beside it.")
            self._session.messenger.say(message.format(path=pdf))
            self.file_wanted.emit(pdf)

        files = {name: str(path) for name, path in reporting.files_beside(pdf).items()}
        reporting.run_report(self._session, every_site, {**(extras or {}), **files}, done)

    def open_layout(self) -> None:
        def done(results: dict[str, Any]) -> None:
            layouts = self._session.project.layoutManager()
            self.layout_wanted.emit(layouts.layoutByName(results["LAYOUT_NAME"]))

        path = self._session.keeper.new_file("_layout", ".gpkg")
        reporting.run_report(self._session, False, {"LAYOUT": str(path)}, done)

    def _fill_template(self) -> None:
        title = tr("Your workbook, with placeholders")
        template, _ = QFileDialog.getOpenFileName(self, title, "", "XLSX (*.xlsx)")
        name = Path(reporting.suggested_name(self._session, False)).with_suffix(".xlsx").name
        path = ask_for_file(self, name) if template else None
        if path is not None:
            settings = {"TEMPLATE": template, "XLSX": str(path)}
            reporting.run_report(
                self._session, False, settings, lambda _: self.file_wanted.emit(path)
            )
