"""The site's weakest masses in three dimensions, as the session keeps them."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import pyqtSignal, pyqtSlot
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ....core.arrays import take
from ....gis.errors import UserError
from ....gis.fields import sections as f
from ....gis.fields import stability as s
from ....gis.i18n import tr
from ....gis.tables.notes import all_remarks, note_text
from ....gis.tables.soils import Soils
from ....gis.tables.table import Table
from ....report.drawing.masses import draw_mass_section
from ....stages.stability.columns.site import SEARCH_LIMITS, SiteSearch, weakest_of_site
from ...maps.overlay import Overlay
from ...survey import records
from ...survey.session import Session
from ...tasks import Tasks
from ...widgets import NumberBox, Picture, box_grid, column, narrow, row, text_button, warn_label
from .on_map import MassesOnMap

KIND, _TABLE = "masses", "MASSES"
_MAY_BE_EMPTY = ("cover_m", "water_m")


class MassesPage(QWidget):
    report_wanted = pyqtSignal(dict)

    def __init__(self, session: Session, tasks: Tasks, overlay: Overlay) -> None:
        super().__init__()
        self._session, self._tasks = session, tasks
        self._task: Any = None
        self.on_map = MassesOnMap(overlay)
        self.results: Table | None = None
        self.boxes = {
            name: NumberBox(
                *limits, 0 if "vol" in name else 2, tr("None") * (name in _MAY_BE_EMPTY)
            )
            for name, limits in SEARCH_LIMITS.items()
        }
        titles = ["c", "φ", "γ", "kh", tr("Soil depth"), tr("Water depth"), "V ≥", "V ≤"]
        self.listed, self.picture, self.note = narrow(QComboBox()), Picture(), warn_label()
        self.run, self.report = text_button(tr("Compute")), text_button(tr("Report…"))
        actions = row(self.listed, self.run, self.report, stretched=self.listed)
        parts = box_grid(self.boxes, titles), actions, self.picture, self.note
        column(self, *parts, stretched=self.picture).setContentsMargins(0, 0, 0, 0)
        attempt = session.messenger.attempt
        for name, box in self.boxes.items():
            box.valueChanged.connect(lambda _, name=name: self._change(name))
        self.listed.activated.connect(lambda: self._show_mass())
        self.run.clicked.connect(lambda: attempt(self._start_or_cancel))
        self.report.clicked.connect(lambda: self.report_wanted.emit({}))

    @property
    def is_running(self) -> bool:
        return any(task is self._task for task in self._tasks.running)

    def refresh(self) -> None:
        saved, given = self._session.saved(KIND), self._given()
        self.results = saved.tables.get(_TABLE) if saved is not None and saved.is_current else None
        for name, box in self.boxes.items():
            box.show_number(math.nan if given is None else getattr(given, name))
            box.setEnabled(given is not None and not self.is_running)
        self.run.setText(tr("Cancel") if self.is_running else tr("Compute"))
        self.run.setEnabled(given is not None or self.is_running)
        self.report.setEnabled(self.results is not None)
        chosen = self.listed.currentIndex()
        self.listed.clear()
        self.listed.addItems([] if self.results is None else _titles(self.results))
        self.listed.setCurrentIndex(min(max(chosen, 0), self.listed.count() - 1))
        self._show_mass()
        if self.is_running:
            self.note.setText(tr("Computing…"))
        elif given is None:
            self.note.setText(tr("Draw or select a section first."))
        elif saved is not None and saved.tables and not saved.is_current:
            self.note.setText(tr("The result is out of date. Compute it again."))
        elif saved is None:
            self.note.setText(tr("c and the soil's depth are placeholders. Enter the site's own."))

    def hideEvent(self, event: Any) -> None:
        super().hideEvent(event)
        if not event.spontaneous():  # as when the window is minimised
            self.on_map.show(None, 0)

    def _given(self) -> SiteSearch | None:
        """What is saved, or else the site's φ and γ with the usual soil."""
        if not self._session.site:
            return None
        debris = take(Soils.recorded(self._session.sections).debris, 0)
        saved = self._session.saved(KIND)
        known = {
            name: math.nan if value is None else float(value)
            for name, value in (saved.inputs if saved else {}).items()
            if name in SEARCH_LIMITS and isinstance(value, (int, float, type(None)))
        }
        return replace(SiteSearch(float(debris.phi), float(debris.gamma)), **known)

    def _change(self, name: str) -> None:
        if (given := self._given()) is not None:
            with self._session.messenger.reporting():
                self._session.save(
                    KIND, _record(replace(given, **{name: self.boxes[name].number()}))
                )
            self.refresh()

    def _show_mass(self) -> None:
        masses, number = self.results, self.listed.currentIndex()
        self.on_map.show(masses if self.isVisible() else None, number)
        self.picture.show_drawing(
            None if masses is None else partial(draw_mass_section, masses=masses, row=number)
        )
        remarks = {} if masses is None else all_remarks(masses)
        self.note.setText(" ".join(note_text(code) for code, on in remarks.items() if on[number]))

    def _start_or_cancel(self) -> None:
        if self.is_running:
            self._task.cancel()
            return
        for box in self.boxes.values():  # the button takes no focus, so one may be half typed
            box.interpretText()
        session, given = self._session, self._given()
        if given is None:
            return
        dem = session.required_dem().clone()
        if session.other_ground.any():
            raise UserError(tr("The site was measured on other ground. Measure it again first."))
        work = partial(weakest_of_site, session.sections, dem, given)
        self._tasks.start(tr("Weakest masses in 3D"), work, partial(self._keep, self._state()))
        self._task = self._tasks.running[-1]
        self._task.taskTerminated.connect(self._ended)
        self.refresh()

    @pyqtSlot()
    def _ended(self) -> None:
        self._task = None
        self._session.messenger.attempt(self.refresh)

    def _state(self) -> tuple[str, str, Any]:
        session, given = self._session, self._given()
        ground = {records.DEM: session.dem and session.dem.file_name}
        return session.site, session.basis(), given and {**_record(given), **ground}

    def _keep(self, state: tuple[str, str, Any], masses: Table) -> None:
        with self._session.messenger.reporting():
            if state != self._state():
                raise UserError(tr("The site changed during the search. Compute it again."))
            if not len(masses):
                raise UserError(tr("No mass of these volumes fits the slope. Change their range."))
            self._session.save(KIND, state[2], {_TABLE: masses})
        self.listed.setCurrentIndex(0)
        self.refresh()


def _record(given: SiteSearch) -> dict[str, float | None]:
    return {name: None if np.isnan(value) else value for name, value in vars(given).items()}


def _titles(masses: Table) -> list[str]:
    figures = zip(masses.numbers(s.FS), masses.numbers(f.VOLUME))
    return [f"#{n}  Fs {fs:.2f}  {volume:,.0f} m³" for n, (fs, volume) in enumerate(figures, 1)]
