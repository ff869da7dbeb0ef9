"""A cliff ordinance's lines on the map and the profile, and its sheet for the clicked house."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core import statuses as st
from ...core.ordinance.rules import PRESETS, Ordinance
from ...core.progress import Progress, silent
from ...gis.fields import sections as f
from ...gis.fields.ordinance import rule_figures, rule_label
from ...gis.files import staged
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.notes import all_remarks, note_text
from ...gis.tables.table import Table
from ...report.checks.ordinance_sheet import write_sheet
from ...report.drawing.ordinance import draw_setbacks
from ...report.drawing.pen import Pen
from ...report.drawing.plot import Plot
from ...stages.ordinance.cliffs import measure_cliffs, restricted_land
from ...stages.sections.remeasuring import as_drawn, unmeasured
from ..survey.session import Session
from ..widgets import ask_for_file, column, narrow, row, text_button, warn_label


class OrdinanceBar(QWidget):
    """The lines are not stored: they are found again, in a task, whenever the site changes.

    `note` can be long, and is placed by the page.
    """

    # The restricted land, or None.
    found = pyqtSignal(object)
    file_wanted = pyqtSignal(object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._asked: tuple[Any, ...] = ()
        self._cliffs: Table | None = None
        self.land: Table | None = None
        self.rules = narrow(QComboBox())
        self.rules.addItem(tr("None"), "")
        for number, rule in enumerate(PRESETS, 1):
            self.rules.addItem(rule_label(rule), rule.key)
            self.rules.setItemData(number, rule_figures(rule), Qt.ItemDataRole.ToolTipRole)
        self.rules.activated.connect(self._choose)
        self.sheet, self.note = text_button(tr("Sheet…")), warn_label()
        self.sheet.clicked.connect(lambda: session.messenger.attempt(self._ask_for_sheet))
        top = row(tr("Cliff ordinance"), self.rules, self.sheet, stretched=self.rules)
        column(self, top).setContentsMargins(0, 0, 0, 0)

    @property
    def rule(self) -> Ordinance | None:
        return next((rule for rule in PRESETS if rule.key == self.rules.currentData()), None)

    def project_opened(self) -> None:
        key = self._session.project.readEntry("gake", "ordinance")[0]
        self.rules.setCurrentIndex(max(self.rules.findData(key), 0))

    def refresh(self) -> None:
        session, rule = self._session, self.rule
        self.sheet.setEnabled(bool(rule and session.dem and session.houses.picked()))
        self.sheet.setToolTip(tr("One page for the clicked house. Choose an ordinance first."))
        asked = session.work, session.dem, rule
        if len(self._asked) and all(new is old for new, old in zip(asked, self._asked)):
            return
        self._asked = asked
        self._show(asked, (None, None))
        if rule is not None and session.dem is not None and session.site:
            work = partial(_measure, session.sections, session.dem.clone(), rule)
            session.tasks.start(tr("Cliff ordinance"), work, partial(self._show, asked))

    def draw(self, pen: Pen, plot: Plot) -> None:
        session, cliffs = self._session, self._cliffs
        if cliffs is not None and session.view is not None and session.frame is not None:
            own = cliffs.take(cliffs.numbers(f.SECTION) == session.view.value(f.SECTION))
            draw_setbacks(pen, plot, session.view, own, session.frame)

    def write_sheet(self, path: Path) -> None:
        """From the site's cliffs, as the map shows them, and those that it finds by the house."""
        rule, picked = self.rule, self._session.houses.picked()
        if rule is None or picked is None:
            return
        dem, house = self._session.required_dem().clone(), picked.house.conformed({})
        sections = self._session.sections

        def work(progress: Progress) -> Path:
            cliffs = _measure(sections, dem, rule, silent)[0] if len(sections) else None
            with dem, staged(path) as temporary:
                write_sheet(temporary, house, dem, rule, cliffs, progress=progress)
            return path

        self._session.tasks.start(tr("Cliff ordinance"), work, self.file_wanted.emit)

    def _choose(self) -> None:
        self._session.project.writeEntry("gake", "ordinance", self.rules.currentData())
        self.refresh()

    def _ask_for_sheet(self) -> None:
        path = ask_for_file(self, f"{tr('Cliff ordinance')}.pdf")
        if path is not None:
            self.write_sheet(path)

    def _show(self, asked: tuple[Any, ...], found: tuple[Table | None, Table | None]) -> None:
        if asked is self._asked:
            self._cliffs, self.land = found
            remarks = {} if self.land is None else all_remarks(self.land)
            self.note.setText(
                " ".join(note_text(c) for c, rows in remarks.items() if c != st.OK and rows.any())
            )
            self.note.setVisible(bool(self.note.text()))
            self.found.emit(self.land)


def _measure(sections: Table, dem: Dem, rule: Ordinance, progress: Progress) -> tuple[Table, Table]:
    """Each drawn line once, since a cliff may be lower than any slope of the zones."""
    by_hand = sections.numbers(f.ADJUSTED) > 0
    wanted = by_hand.copy()
    free = np.flatnonzero(~by_hand)
    wanted[free[np.unique(sections.numbers(f.SECTION)[free], return_index=True)[1]]] = True
    lines = unmeasured(as_drawn(sections, ~by_hand).take(wanted)).renumbered()
    with dem:
        cliffs = measure_cliffs(lines, dem, rule, dem.context, progress)
    return cliffs, restricted_land(cliffs, dem.context)
