"""Asks for the name and the figures of the user's own ordinance."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from ...core.ordinance.rules import FIGURE_LIMITS, Ordinance
from ...gis.fields.ordinance import CHECK_THE_TEXT, TITLES
from ...gis.i18n import tr
from ...gis.own_ordinances import own_ordinance
from ..widgets import NumberBox, plain_label, warn_label


class OrdinanceDialog(QDialog):
    def __init__(self, parent: QWidget, start: Ordinance) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Cliff ordinance"))
        form = QFormLayout(self)
        self.name = QLineEdit(start.name)
        self.name.setMinimumWidth(260)
        form.addRow(tr(TITLES["name"]), self.name)
        self.boxes: dict[str, NumberBox] = {}
        self.origins: dict[str, QComboBox] = {}
        for key, limits in FIGURE_LIMITS.items():
            self.boxes[key] = box = NumberBox(*limits)
            box.setSingleStep(0.5)
            box.show_number(getattr(start, key))
            box.refused.connect(partial(self._refuse, key))
            box.lineEdit().textEdited.connect(lambda _: self._refuse(""))
            box.valueChanged.connect(lambda _: self._refuse(""))
            form.addRow(tr(TITLES[key]), box)
            if (origin := f"{key}_from_crest") in TITLES:
                self.origins[origin] = choice = QComboBox()
                choice.addItems([tr("Toe"), tr("Crest")])
                choice.setCurrentIndex(int(getattr(start, origin)))
                form.addRow(tr(TITLES[origin]), choice)
        form.addRow(plain_label(tr(CHECK_THE_TEXT)))
        self.fault = warn_label()
        form.addRow(self.fault)
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Save | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)
        self.save = buttons.button(kinds.Save)
        self.name.textChanged.connect(lambda _: self._offer_saving())
        self._refuse("")

    def rule(self) -> Ordinance:
        for box in self.boxes.values():
            box.interpretText()
        figures = {key: box.number() for key, box in self.boxes.items()}
        origins = {key: choice.currentIndex() == 1 for key, choice in self.origins.items()}
        return own_ordinance(self.name.text().strip(), {**figures, **origins})

    def _refuse(self, key: str) -> None:
        """The box has gone back to an earlier figure, which must not be saved unseen."""
        text = ""
        if key:
            lowest, highest = FIGURE_LIMITS[key]
            text = tr("“{key}” must be a number from {lowest:g} to {highest:g}.")
            text = text.format(key=tr(TITLES[key]), lowest=lowest, highest=highest)
        self.fault.setText(text)
        self.fault.setVisible(bool(text))
        self._offer_saving()

    def _offer_saving(self) -> None:
        self.save.setEnabled(bool(self.name.text().strip()) and not self.fault.text())
