"""One building with no DEM: type H, θu and X, and read the forces and the verdict."""

from __future__ import annotations

import numpy as np
from qgis.PyQt.QtWidgets import QFormLayout, QWidget

from ...core.forces import MAX_HEIGHT
from ...core.zones.verdict import needs_calculation
from ...gis.fields import sections as f
from ...gis.i18n import tr
from ...gis.tables.soils import DEPOSIT_RULE, Soils, deposit_rule_label
from ...gis.tables.table import Table
from ...stages.sections.forces import Forcing, notice_forces
from ..survey.session import Session
from ..widgets import NumberBox, plain_label


class Calculator(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        form = QFormLayout(self)
        self.boxes = {
            f.HEIGHT: NumberBox(0.1, MAX_HEIGHT),
            f.ANGLE: NumberBox(1, 89.9),
            f.DISTANCE: NumberBox(0, 1000),
        }
        for (field, box), start in zip(self.boxes.items(), (10, 45, 3)):
            box.show_number(start)
            box.setKeyboardTracking(True)
            box.valueChanged.connect(self.refresh)
            form.addRow(field.alias, box)
        self.verdict, self.note = plain_label(), plain_label()
        self.verdict.setStyleSheet("font-weight: bold; padding: 6px 0")
        form.addRow(self.verdict)
        self.results = {
            field: plain_label() for field in (f.FSM, f.P1, f.FSA, f.W1, f.HSA, f.RED, f.YELLOW)
        }
        for field, label in self.results.items():
            form.addRow(field.alias, label)
        self.deposit = plain_label()
        form.addRow(tr(DEPOSIT_RULE), self.deposit)
        form.addRow(self.note)

    def refresh(self, *_: object) -> None:
        typed = Table.of({field: [box.number()] for field, box in self.boxes.items()})
        row = notice_forces(typed, Soils.uniform(*self._session.soil, 1), Forcing())
        for field, label in self.results.items():
            value = row.numbers(field)[0]
            label.setText(f"{value:.2f}" if np.isfinite(value) else "—")
        self.deposit.setText(deposit_rule_label(self._session.soil[1].level_deposit))
        self.verdict.setText(_verdict(row))
        caution = tr(
            "A permit uses the values that the governor has published; these are estimates."
        )
        self.note.setText(f"{row.texts(f.NOTE)[0]} {caution}".strip())


def _verdict(row: Table) -> str:
    fields = (f.DISTANCE, f.RED, f.YELLOW, f.FSM, f.HSM, f.HSA)
    distance, red, yellow, fsm, hsm, hsa = (row.numbers(field)[0] for field in fields)
    if np.isnan(red):
        return str(row.texts(f.NOTE)[0])
    if distance > yellow:
        return tr("Outside the zones.")
    zone = "yellow" if distance > red else "red"
    return verdict_text(zone, bool(needs_calculation(fsm, hsm, hsa)))


def verdict_text(zone: str, is_calculated: bool) -> str:
    if zone == "yellow":
        return tr("In the yellow zone. An ordinary house bears these forces.")
    if is_calculated:
        return tr("In the red zone. Notice 383 requires a structural calculation.")
    return tr("In the red zone. The reinforced-concrete forms of Notice 383 will do.")
