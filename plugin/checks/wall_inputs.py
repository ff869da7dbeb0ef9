"""A site's wall as the dock keeps it, and the dialog for its materials and ground."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QVBoxLayout,
    QWidget,
)

from ...core.soils import BACKFILLS
from ...core.walls.shape import MAY_BE_UNKNOWN, WALL_LIMITS, Wall, backfill_constants
from ...gis.errors import UserError
from ...gis.fields import DECLARED
from ...gis.i18n import tr
from ...gis.tables.soils import soil_label, soil_source
from ...gis.tables.text import to_number
from ..widgets import NumberBox, plain_label, scrolling

VERSION = 1
FIRST_WALL = Wall(embed_m=0.5)
DIMENSIONS = (
    *("wall_x", "wall_h", "wall_top", "fence_h"),
    *("batter_f", "batter_b", "fill_h", "embed_m"),
)
_CONDITIONS = (
    *("gamma_b", "phi_b", "k_least", "fill_slope"),
    *("mu", "adhesion", "passive", "qu", "phi_g", "coh_g", "gamma_g"),
    *("gamma_c", "sigma_ck", "kh", "alpha", "board_req"),
)


def to_inputs(wall: Wall) -> dict[str, Any]:
    values = {name: float(getattr(wall, name)) for name in (*DIMENSIONS, *_CONDITIONS)}
    return {"version": VERSION, "wall": {k: v for k, v in values.items() if not math.isnan(v)}}


def from_inputs(inputs: Mapping[str, Any]) -> Wall:
    """A value that cannot be read stays so, and the check names it."""
    if to_number(inputs.get("version")) > VERSION:
        raise UserError(tr("{name} needs a newer version of Gake.").format(name=tr("Catch wall")))
    values = inputs.get("wall")
    if not isinstance(values, dict):
        return FIRST_WALL
    return Wall(**{name: to_number(values[name]) for name in WALL_LIMITS if name in values})


def number_box(name: str) -> NumberBox:
    lowest, highest = WALL_LIMITS[name]
    empty = tr("Unknown") if name in MAY_BE_UNKNOWN else ""
    box = NumberBox(lowest, highest, 0 if name == "qu" else 2, empty)
    is_length = DECLARED[name].unit == "m"
    box.setSingleStep(0.1 if is_length else 0.05 if highest <= 2 else 50 if name == "qu" else 1)
    box.setToolTip(DECLARED[name].alias)
    return box


class ConditionsDialog(QDialog):
    def __init__(self, wall: Wall, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Wall conditions"))
        self.backfill, self._source = QComboBox(), plain_label()
        self.backfill.addItems([tr("Own figures"), *(soil_label(soil.key) for soil in BACKFILLS)])
        self.backfill.activated.connect(self._use_backfill)
        self.boxes = {name: number_box(name) for name in _CONDITIONS}
        body = QWidget()
        form = QFormLayout(body)
        form.setVerticalSpacing(2)
        form.addRow(tr("Backfill preset"), self.backfill)
        form.addRow(self._source)
        for name, box in self.boxes.items():
            box.show_number(getattr(wall, name))
            box.valueChanged.connect(self._name_backfill)
            form.addRow(DECLARED[name].alias, box)
        hint = tr("Give the bearing ground's φ or cohesion to check it under the inclined load.")
        form.addRow(plain_label(hint))
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(scrolling(body))
        layout.addWidget(buttons)
        self._name_backfill()
        self.resize(body.sizeHint().width() + 50, min(body.sizeHint().height() + 70, 640))

    def values(self) -> dict[str, float]:
        return {name: box.number() for name, box in self.boxes.items()}

    def _use_backfill(self, index: int) -> None:
        if index:
            for name, value in backfill_constants(BACKFILLS[index - 1]).items():
                self.boxes[name].show_number(value)
            self._name_backfill()

    def _name_backfill(self, *_: Any) -> None:
        values = self.values().items()
        same = (soil for soil in BACKFILLS if backfill_constants(soil).items() <= values)
        soil = next(same, None)
        self.backfill.setCurrentIndex(0 if soil is None else BACKFILLS.index(soil) + 1)
        source = (
            "" if soil is None else tr("Source: {source}.").format(source=soil_source(soil.key))
        )
        self._source.setText(source)
