"""The soil preset, its constants, and the user's own presets."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple, replace
from pathlib import Path

import numpy as np
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QFormLayout,
    QVBoxLayout,
    QWidget,
)

from ...core.debris import CONSTANTS, DERIVED, LIMITS, USUAL_RANGES, Debris
from ...gis import presets
from ...gis.fields import DECLARED
from ...gis.i18n import tr
from ...gis.tables.soils import BUILT_IN, DEPOSIT_RULE, deposit_rule_label, soil_guide, soil_label
from ..survey.adopting import free_name
from ..survey.session import Session
from ..tasks import Messenger
from ..widgets import NumberBox, ask_text, narrow, plain_label, row, text_button, warn_label


class SoilPanel(QWidget):
    def __init__(self, session: Session, messenger: Messenger) -> None:
        super().__init__()
        self._session, self._messenger = session, messenger
        self._own: presets.Presets = {}
        self.chooser = narrow(QComboBox())
        self.chooser.setMaxVisibleItems(20)
        self.chooser.activated.connect(self._choose)
        self.guide, self.warning = plain_label(), warn_label()
        form = QFormLayout()
        form.setVerticalSpacing(2)
        self.boxes = {}
        for name in CONSTANTS:
            empty = tr("Automatic") if name in DERIVED else ""
            self.boxes[name] = box = NumberBox(*LIMITS[name], 4 if name == "fb" else 2, empty)
            box.setSingleStep(
                {"fb": 0.005, "conc": 0.05}.get(name, 0.1 if box.maximum() <= 11 else 1)
            )
            box.valueChanged.connect(lambda _, name=name, box=box: self._set(name, box.number()))
            form.addRow(DECLARED[name].alias, box)
        self.formula = QCheckBox(tr("W by the printed formula 3.94·V^0.366"))
        self.formula.clicked.connect(lambda on: self._set("width_by_formula", on))
        self.deposit = narrow(QComboBox())
        self.deposit.addItems([deposit_rule_label(is_level) for is_level in (False, True)])
        self.deposit.activated.connect(lambda index: self._set("level_deposit", index == 1))
        actions = {
            tr("Save…"): self._ask_to_save,
            tr("Delete"): self._delete,
            tr("Export…"): self._ask_to_export,
            tr("Import…"): self._ask_to_import,
        }
        self.buttons = [text_button(text) for text in actions]
        for button, action in zip(self.buttons, actions.values()):
            button.clicked.connect(lambda _, action=action: messenger.attempt(action))
        layout = QVBoxLayout(self)
        layout.setSpacing(3)
        layout.addWidget(self.chooser)
        layout.addLayout(row(*self.buttons))
        layout.addWidget(self.guide)
        layout.addWidget(self.warning)
        layout.addLayout(row(tr(DEPOSIT_RULE), self.deposit, stretched=self.deposit))
        layout.addLayout(form)
        layout.addWidget(self.formula)
        layout.addStretch()

    def showEvent(self, event: QShowEvent) -> None:
        self.reload_presets()  # the toolbox may have saved one

    def reload_presets(self) -> None:
        with self._messenger.reporting():
            self._own = presets.available_presets(self._session.project)
        self.chooser.clear()
        for key in [*self._own, *BUILT_IN]:
            self.chooser.addItem(soil_label(key) if key in BUILT_IN else key, key)
            self.chooser.setItemData(
                self.chooser.count() - 1, soil_guide(key), Qt.ItemDataRole.ToolTipRole
            )
        self.refresh()

    def refresh(self) -> None:
        name, debris = self._session.soil
        if self.chooser.findData(name) < 0:
            self.chooser.addItem(name, name)
        self.chooser.setCurrentIndex(self.chooser.findData(name))
        same = np.array_equal(astuple(self._preset(name)), astuple(debris), equal_nan=True)
        self.guide.setText(soil_guide(name) + ("" if same else " " + tr("Constants were changed.")))
        warnings = []
        for constant, box in self.boxes.items():
            value, (lowest, highest) = float(getattr(debris, constant)), USUAL_RANGES[constant]
            box.show_number(value)
            if value < lowest or value > highest:
                warnings.append(
                    tr("{field} is outside its usual range, {lowest:g} to {highest:g}.").format(
                        field=DECLARED[constant].alias, lowest=lowest, highest=highest
                    )
                )
        self.formula.setChecked(bool(debris.width_by_formula))
        self.deposit.setCurrentIndex(int(debris.level_deposit))
        self.warning.setText("\n".join(warnings))
        self.warning.setVisible(bool(warnings))
        self.buttons[1].setEnabled(name in self._own)

    def save_as(self, name: str) -> None:
        debris = self._session.soil[1]
        presets.change_presets(self._session.project, {name: debris})
        self._session.use_soil((name, debris))
        self.reload_presets()

    def export_to(self, path: Path) -> None:
        """The preset in use, as it is now."""
        name, debris = self._session.soil
        presets.write_presets(path, {path.stem if name in BUILT_IN else name: debris})

    def import_from(self, path: Path) -> None:
        """A preset whose name is taken gets another."""
        found = presets.read_presets(path)
        renamed = {free_name(name, self._own): debris for name, debris in found.items()}
        self._change(renamed)
        self._messenger.say(tr("Imported presets: {names}").format(names=", ".join(renamed)))

    def _preset(self, name: str) -> Debris:
        """A built-in one says nothing of the deposit, and keeps the rule in use."""
        current = self._session.soil[1]
        if name in BUILT_IN:
            return replace(BUILT_IN[name], level_deposit=current.level_deposit)
        return self._own.get(name, current)

    def _choose(self, index: int) -> None:
        name = self.chooser.itemData(index)
        with self._messenger.reporting():
            presets.keep_with_project(self._session.project, name, self._own)
            self._session.use_soil((name, self._preset(name)))
        self.refresh()

    def _set(self, constant: str, value: float) -> None:
        name, debris = self._session.soil
        with self._messenger.reporting():
            self._session.use_soil((name, replace(debris, **{constant: value})))
        self.refresh()

    def _ask_to_save(self) -> None:
        current = self._session.soil[0]
        name = ask_text(self, tr("Name of the preset"), "" if current in BUILT_IN else current)
        if name is not None:
            self.save_as(name if name == current or not name else free_name(name, self._own))

    def _delete(self) -> None:
        name = self._session.soil[0]
        gone = {name: self._own[name]}
        self._change({name: None})
        message = tr("Deleted the preset {name}.").format(name=name)
        self._messenger.offer(message, tr("Undo"), lambda: self._change(gone))

    def _change(self, changes: Mapping[str, Debris | None]) -> None:
        presets.change_presets(self._session.project, {**changes})
        self.reload_presets()

    def _ask_to_export(self) -> None:
        path, _ = QFileDialog.getSaveFileName(self, tr("Export…"), "soil.json", "JSON (*.json)")
        if path:
            self.export_to(Path(path))

    def _ask_to_import(self) -> None:
        path, _ = QFileDialog.getOpenFileName(self, tr("Import…"), "", "JSON (*.json)")
        if path:
            self.import_from(Path(path))
