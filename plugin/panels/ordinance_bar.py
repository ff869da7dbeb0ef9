"""A cliff ordinance's lines on the map and the profile, and its sheet for the clicked house."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QMenu, QWidget

from ...core import statuses as st
from ...core.ordinance.rules import PRESETS, Ordinance
from ...core.progress import Progress, silent
from ...gis.fields import sections as f
from ...gis.fields.ordinance import rule_figures, rule_label
from ...gis.files import staged
from ...gis.i18n import tr
from ...gis.own_ordinances import ORDINANCES
from ...gis.rasters.dem import Dem
from ...gis.tables.notes import all_remarks, note_text
from ...gis.tables.table import Table
from ...report.checks.ordinance_sheet import write_sheet
from ...report.drawing.ordinance import draw_setbacks
from ...report.drawing.pen import Pen
from ...report.drawing.plot import Plot
from ...stages.ordinance.cliffs import measure_cliffs, restricted_land
from ...stages.sections.remeasuring import as_drawn, unmeasured
from ..checks.ordinance_dialog import OrdinanceDialog
from ..survey.adopting import free_name
from ..survey.session import Session
from ..widgets import ask_for_file, column, menu_button, narrow, row, text_button, warn_label

_OWN = "own:"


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
        self._known: dict[str, Ordinance] = {}
        self._list_rules({}, "")
        menu = QMenu(self)
        actions = {
            tr("Save own figures…"): self._ask_for_figures,
            tr("Delete"): self.delete,
            tr("Export…"): self._ask_to_export,
            tr("Import…"): self._ask_to_import,
        }
        self.own_actions = [menu.addAction(text) for text in actions]
        for entry, action in zip(self.own_actions, actions.values()):
            entry.triggered.connect(lambda _, action=action: session.messenger.attempt(action))
        pencil = QgsApplication.getThemeIcon("/mActionToggleEditing.svg")
        own = menu_button(pencil, tr("Your own ordinances"), menu)
        self.rules.activated.connect(self._choose)
        self.sheet, self.note = text_button(tr("Sheet…")), warn_label()
        self.sheet.clicked.connect(lambda: session.messenger.attempt(self._ask_for_sheet))
        top = row(tr("Cliff ordinance"), self.rules, own, self.sheet, stretched=self.rules)
        column(self, top).setContentsMargins(0, 0, 0, 0)

    @property
    def rule(self) -> Ordinance | None:
        return self._known.get(self.rules.currentData())

    def project_opened(self) -> None:
        project, own = self._session.project, {}
        with self._session.messenger.reporting():
            own = ORDINANCES.available(project)
        self._list_rules(own, project.readEntry("gake", "ordinance")[0])

    def save(self, rule: Ordinance) -> None:
        """Under its name, and use it. Only the one in use is replaced; another keeps its name."""
        if self.rule is None or rule.name != self.rule.name:
            taken = ORDINANCES.available(self._session.project)
            rule = replace(rule, name=free_name(rule.name, taken))
        self._change({rule.name: rule}, _OWN + rule.name)

    def delete(self) -> None:
        if (rule := self.rule) is not None and rule.name:
            self._change({rule.name: None}, "")
            message = tr("Deleted the preset {name}.").format(name=rule.name)
            self._session.messenger.offer(message, tr("Undo"), partial(self.save, rule))

    def import_from(self, path: Path) -> None:
        """One whose name is taken gets another."""
        taken = ORDINANCES.available(self._session.project)
        added: dict[str, Ordinance] = {}
        for name, rule in ORDINANCES.read(path).items():
            added[free_name(name, [*taken, *added])] = rule
        self._change(added, self.rules.currentData())
        self._session.messenger.say(tr("Imported presets: {names}").format(names=", ".join(added)))

    def refresh(self) -> None:
        session, rule = self._session, self.rule
        self.sheet.setEnabled(bool(rule and session.dem and session.houses.picked()))
        self.sheet.setToolTip(tr("One page for the clicked house. Choose an ordinance first."))
        for entry in self.own_actions[1:3]:
            entry.setEnabled(bool(rule and rule.name))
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

    def _list_rules(self, own: Mapping[str, Ordinance], chosen: str) -> None:
        self._known = {_OWN + name: rule for name, rule in own.items()}
        self._known |= {rule.key: rule for rule in PRESETS}
        self.rules.clear()
        self.rules.addItem(tr("None"), "")
        for number, (key, rule) in enumerate(self._known.items(), 1):
            self.rules.addItem(rule_label(rule), key)
            self.rules.setItemData(number, rule_figures(rule), Qt.ItemDataRole.ToolTipRole)
        self.rules.setCurrentIndex(max(self.rules.findData(chosen), 0))

    def _change(self, changes: Mapping[str, Ordinance | None], chosen: str) -> None:
        ORDINANCES.change(self._session.project, changes)
        self._list_rules(ORDINANCES.available(self._session.project), chosen)
        self._choose()

    def _choose(self) -> None:
        project, rule = self._session.project, self.rule
        project.writeEntry("gake", "ordinance", self.rules.currentData())
        if rule is not None and rule.name:
            with self._session.messenger.reporting():
                ORDINANCES.keep_with_project(project, rule.name, {rule.name: rule})
        self.refresh()

    def _ask_for_figures(self) -> None:
        dialog = OrdinanceDialog(self, self.rule or Ordinance())
        if dialog.exec():
            self.save(dialog.rule())
        dialog.deleteLater()

    def _ask_to_export(self) -> None:
        if (rule := self.rule) is not None and (path := ask_for_file(self, "ordinance.json")):
            ORDINANCES.write(path, {rule.name: rule})

    def _ask_to_import(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self, tr("Import…"), "", "JSON (*.json)")
        if path:
            self.import_from(Path(path))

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
