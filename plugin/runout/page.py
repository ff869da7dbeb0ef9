"""The selected section's slide, and the reach of the whole site's debris."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np
from qgis.core import QgsTask
from qgis.PyQt.QtCore import pyqtSignal, pyqtSlot
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QCheckBox, QListWidget, QSizePolicy, QToolButton, QWidget

from ...gis import runout_styles as look
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.tables.table import Table, stack
from ...report.checks import runout_words as words
from ...report.drawing.pen import BLUE
from ...stages.runout import record
from ...stages.runout.slide import Slide
from ..maps.overlay import Overlay
from ..survey.session import Session
from ..widgets import column, plain_label, row, scrolling, text_button, tool_button, warn_label
from . import saving
from .player import Player


class RunoutPage(QWidget):
    report_wanted = pyqtSignal(dict)
    # The page has come to show a site, and a click on the map should now select a section.
    opened = pyqtSignal()

    def __init__(self, session: Session, overlay: Overlay) -> None:
        super().__init__()
        self._session, self._overlay = session, overlay
        self._slide_of: tuple[object, ...] | None = None
        self._slide_task: QgsTask | None = None
        self._site_task: QgsTask | None = None
        self._fault, self._is_disposed, self._has_site = "", False, False
        self._computed: Table | None = None
        self.slide_rows: Table | None = None
        self.site_rows: Table | None = None
        self.bands = {
            record.MASSES: overlay.band(look.REACH_COLOUR, 45, 2),
            record.OFFER: overlay.band(look.OFFER_COLOUR, 110, 2),
            record.HOME: overlay.band(look.HOME_COLOUR, 200, 2),
            record.SLIDE: overlay.band(look.SLIDE_COLOUR, 0, 2),
        }
        self.deposit = {d: overlay.band(c, 215, 1) for d, c in look.DEPOSIT_COLOURS.items()}
        self._marked = overlay.band(BLUE, 0, 4)
        self.player, self.kept = Player(overlay), QCheckBox(tr("Keep for the report"))
        self.zoom = tool_button("mActionZoomToSelected.svg", tr("Zoom to the slide"), self._zoom)
        self.run = self._button(tr("Whole site"), self._start_site)
        self.run.setToolTip(tr("Follow the notice's debris from the whole crest, as masses."))
        self.exclude = self._button(tr("Exclude the offer"), self._exclude)
        self.exclude.setToolTip(tr("The piece that is selected in the list, or else all of them."))
        self.report = self._button(tr("Report…"), self._report)
        self.slide_text, self.slide_warning = plain_label(), warn_label()
        self.site_text, self.site_warning = plain_label(), warn_label()
        self.list = QListWidget()
        self.list.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.list.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 8)
        self._arrange()
        self._connect()

    def refresh(self) -> None:
        if self._is_disposed or not self.isVisible():
            return
        if self._session.site and not self._has_site:
            self.opened.emit()
        self._has_site = bool(self._session.site)
        if self._slide_of != saving.state(self._session, per_section=True):
            self._start_slide()
        self._show_slide()
        self._show_site()
        self.player.draw()
        self._draw()

    def dispose(self) -> None:
        self.player.pause()
        self._is_disposed = True

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh_safely()

    def hideEvent(self, event: QHideEvent) -> None:
        if not (self._is_disposed or event.spontaneous()):
            self._forget_slide()
            self._has_site = False
            for band in (*self.bands.values(), *self.deposit.values(), self._marked):
                band.reset()

    def _arrange(self) -> None:
        playing = row(self.player, self.zoom, self.kept, stretched=self.player)
        site = row(self.run, self.exclude, self.report), self.site_text, self.list
        # Warnings can be long. They scroll by themselves, so that the answers stay in view.
        notes = QWidget()
        column(
            notes, self.slide_warning, self.site_warning, plain_label(words.caution())
        ).addStretch()
        scrolled = scrolling(notes)
        scrolled.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        layout = column(self, playing, self.slide_text, *site, scrolled, stretched=scrolled)
        layout.setStretchFactor(self.list, 1)
        layout.setContentsMargins(0, 0, 0, 0)

    def _connect(self) -> None:
        attempt = self._session.messenger.attempt
        self.player.ended.connect(self._draw)
        self.player.slide_wanted.connect(self._start_again)
        self.kept.clicked.connect(lambda is_on: attempt(partial(self._keep, is_on)))
        self.list.itemSelectionChanged.connect(self._mark)
        self.list.itemClicked.connect(lambda: self._overlay.bring_into_view(self._marked))

    def _button(self, text: str, action: Callable[[], None]) -> QToolButton:
        button = text_button(text)
        button.clicked.connect(lambda: self._session.messenger.attempt(action))
        return button

    @pyqtSlot()
    def _refresh_safely(self) -> None:
        self._session.messenger.attempt(self.refresh)

    def _is_running(self, task: QgsTask | None) -> bool:
        return task in self._session.tasks.running

    def _forget_slide(self) -> None:
        task, self._slide_task = self._slide_task, None
        self._slide_of, self._computed, self._fault = None, None, ""
        self._session.tasks.drop(task)
        self.player.hold(None)

    def _start_again(self) -> None:
        self._forget_slide()
        self._refresh_safely()

    def _start_slide(self) -> None:
        """A fault is said on the page, since the user has only selected a section."""
        self._forget_slide()
        self._slide_of = wanted = saving.state(self._session, per_section=True)

        def done(slide: Slide, rows: Table) -> None:
            if wanted == saving.state(self._session, per_section=True):
                self._computed = rows
                self.player.hold(slide)
                self.player.play()
            self.refresh()

        try:
            if wanted:
                self._slide_task = saving.start_slide(self._session, done)
                self._slide_task.taskTerminated.connect(self._refresh_safely)
        except UserError as error:
            self._fault = str(error)

    def _start_site(self) -> None:
        self._site_task = task = saving.start_site(self._session)
        task.taskTerminated.connect(self._refresh_safely)
        task.taskCompleted.connect(self._refresh_safely)
        self.refresh()

    def _show_slide(self) -> None:
        saved, is_stale = saving.saved_rows(self._session, saving.SLIDE)
        self.slide_rows = rows = saved if self._computed is None else self._computed
        text, warnings = tr("Click a section on the map to see its slide."), [self._fault]
        if rows is not None:
            slide = record.part_of(rows, record.SLIDE)
            text = words.slide_summary(slide)
            warnings.append(slide.texts(f.NOTE)[0])
        elif self._is_running(self._slide_task):
            text = tr("Computing…")
        if is_stale:
            warnings.append(tr("The slide that was kept is out of date. Keep this one instead."))
        _say(self.slide_text, text)
        _warn(self.slide_warning, tr("One slide"), warnings)
        self.kept.setChecked(saved is not None)
        for control in (self.kept, self.zoom):
            control.setEnabled(rows is not None)
        self.player.button.setEnabled(bool(self._session.site))

    def _show_site(self) -> None:
        session, is_running = self._session, self._is_running(self._site_task)
        self.site_rows, is_stale = saving.saved_rows(session, saving.SITE)
        rows, lines, warnings = self.site_rows, [], []
        text = tr("Not yet checked along the site.") * bool(session.site and not is_stale)
        if rows is not None:
            text, lines = words.site_summary(rows), words.listed(rows)
            warnings += record.part_of(rows, record.MASSES).texts(f.NOTE).tolist()
        if (rows is not None or is_stale) and saving.has_other_inputs(session):
            warnings.append(tr("Another DEM or other buildings are chosen now. Run it again."))
        elif is_stale:
            warnings.append(tr("Out of date: the site has changed. Check it again."))
        _say(self.site_text, tr("Computing…") if is_running else text)
        _warn(self.site_warning, tr("Runout of the site"), warnings)
        if lines != [self.list.item(n).text() for n in range(self.list.count())]:
            self.list.clear()
            self.list.addItems(lines)
        self.list.setVisible(bool(lines))
        self.run.setEnabled(bool(session.site) and not is_running)
        self.exclude.setEnabled(rows is not None and len(record.part_of(rows, record.OFFER)) > 0)
        self.report.setEnabled(rows is not None or self.slide_rows is not None)

    def _draw(self) -> None:
        if self._is_disposed or not self.isVisible():
            return
        for part, band in self.bands.items():
            rows = self.slide_rows if part == record.SLIDE else self.site_rows
            self._overlay.fill(band, rows and record.part_of(rows, part))
        settled = self.slide_rows if self.player.has_ended else None
        for depth, band in self.deposit.items():
            self._overlay.fill(band, settled and record.deposit_over(settled, depth))
        self._mark()

    def _selected(self) -> int:
        """The row of the list, which has the homes and then the offers; or −1."""
        return int(self.list.currentRow()) if self.list.selectedItems() else -1

    def _mark(self) -> None:
        rows, chosen = self.site_rows, self._selected()
        listed = rows and stack([record.part_of(rows, p) for p in (record.HOME, record.OFFER)])
        self._overlay.fill(self._marked, listed and listed.take(np.arange(len(listed)) == chosen))

    def _zoom(self) -> None:
        self._overlay.zoom_to(self.bands[record.SLIDE], self._overlay.section)

    def _keep(self, is_on: bool) -> None:
        try:
            saving.keep_slide(self._session, self.slide_rows if is_on else None)
        finally:
            self.refresh()

    def _exclude(self) -> None:
        if (rows := self.site_rows) is not None:
            homes, offers = (len(record.part_of(rows, p)) for p in (record.HOME, record.OFFER))
            piece = self._selected() - homes
            saving.exclude(self._session, [piece] if piece >= 0 else list(range(offers)))
            self._session.messenger.say(
                tr("The land is excluded, on your judgement. Undo (Ctrl+Z) takes it back.")
            )

    def _report(self) -> None:
        if self.slide_rows is not None and not self.kept.isChecked():
            self._keep(True)
        self.report_wanted.emit({})


def _say(label: QWidget, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))


def _warn(label: QWidget, subject: str, warnings: list[str]) -> None:
    _say(label, f"{subject}: {' '.join(filter(None, warnings))}" * any(warnings))
