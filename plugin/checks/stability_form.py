"""The numbers of the stability page: layers, water, loads and design."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLabel, QTabWidget, QWidget

from ...core.arrays import Array
from ...core.stability.cover import COVER_LIMITS
from ...core.stability.sketch import Sketch
from ...core.stability.slices.design import Unknown
from ...gis.fields import DECLARED
from ...gis.i18n import tr
from ...report.drawing.stability import layer_colour
from ...stages.stability.analysis import AIM_LIMITS, unknown_labels
from ..widgets import NumberBox, narrow, tool_button
from .stability_board import Part
from .stability_inputs import Inputs

_OF_STRATUM = {"soil_c": "c", "soil_phi": "phi", "soil_gamma": "gamma", "cover_m": "top"}
_OF_STRATUM["thickness"] = "thickness"
_OF_SKETCH = {"water_m": "water", "kh": "kh", "crack_m": "crack_m", "crack_w": "crack_w"}
_LIMITS = {**COVER_LIMITS, **AIM_LIMITS, "thickness": (0.01, 100.0), "min_depth": (0.0, 100.0)}
_MAY_BE_EMPTY = ("cover_m", "thickness", "water_m", *AIM_LIMITS)
_TABS = {"layer": 0, "water": 1, "load": 1}


class Form(QTabWidget):
    edited = pyqtSignal(object)
    chosen = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._inputs: Inputs | None = None
        self._ground: Array | None = None
        self._layer = self._load = 0
        names = [*_OF_STRATUM, *_OF_SKETCH, "load_q", "min_depth", *AIM_LIMITS]
        self.boxes = {name: self._box(name) for name in names}
        self.layers, self.unknown = narrow(QComboBox()), narrow(QComboBox())
        self.layers.activated.connect(
            lambda: self.chosen.emit(Part("layer", self.layers.currentData()))
        )
        self.unknown.addItems(unknown_labels())
        self.unknown.activated.connect(partial(self._change, "unknown"))
        self.parallel = QCheckBox(tr("Parallel flow"))
        self.parallel.setToolTip(
            tr("Water flows parallel to its table, instead of a hydrostatic head")
        )
        self.parallel.clicked.connect(partial(self._change, "parallel_seepage"))
        self.removers = {
            kind: tool_button("mActionDeleteSelected.svg", tip, partial(self._remove, kind))
            for kind, tip in (
                ("layer", tr("Remove this layer")),
                ("water", tr("Remove the water table")),
                ("load", tr("Remove this load")),
            )
        }
        boxes, removers = self.boxes, self.removers
        boxes["cover_m"].setToolTip(tr("Depth of the layer's top, if that is even"))
        boxes["thickness"].setToolTip(tr("Give a thickness to make the layer a seam"))
        self.setDocumentMode(True)
        self._add_tab(
            tr("Layers"),
            [self.layers, removers["layer"], "c (kN/m²)", boxes["soil_c"]],
            [tr("Top at (m)"), boxes["cover_m"], "φ (°)", boxes["soil_phi"]],
            [tr("Seam (m)"), boxes["thickness"], "γ (kN/m³)", boxes["soil_gamma"]],
        )
        self._add_tab(
            tr("Water and loads"),
            [tr("Water at (m)"), boxes["water_m"], removers["water"], self.parallel],
            ["q (kN/m²)", boxes["load_q"], removers["load"], None],
            ["kh", boxes["kh"]],
        )
        self._add_tab(
            tr("Crack and target"),
            [tr("Crack (m)"), boxes["crack_m"], tr("Filled (m)"), boxes["crack_w"]],
            [tr("Present Fs"), boxes["present_fs"], tr("Solve for"), self.unknown],
            [tr("Target Fs"), boxes["target_fs"], tr("Least (m)"), boxes["min_depth"]],
        )

    def choose(self, part: Part) -> None:
        self._layer = part.number if part.kind == "layer" else self._layer
        self._load = part.number if part.kind == "load" else self._load
        self.setCurrentIndex(_TABS[part.kind])
        self.show_inputs(self._inputs, self._ground)

    def show_inputs(self, inputs: Inputs | None, ground: Array | None) -> None:
        self._inputs, self._ground = inputs, ground
        self.setEnabled(inputs is not None)
        if inputs is None or ground is None:
            return
        sketch = inputs.sketch
        self._layer = min(self._layer, len(sketch.strata) - 1)
        self._load = max(min(self._load, len(sketch.loads) - 1), 0)
        self._list_layers(sketch, ground)
        stratum = sketch.strata[self._layer]
        values = {name: getattr(stratum, member) for name, member in _OF_STRATUM.items()}
        values |= {name: getattr(sketch, member) for name, member in _OF_SKETCH.items()}
        values |= {"load_q": sketch.loads[self._load].q if sketch.loads else 0, **vars(inputs.aims)}
        values["min_depth"] = inputs.min_depth
        values["cover_m"] = values["cover_m"] if self._layer else np.nan
        for name, value in values.items():
            if name in _MAY_BE_EMPTY:
                self.boxes[name].setSpecialValueText(tr("Drawn") if np.ndim(value) else tr("None"))
            self.boxes[name].show_number(np.nan if np.ndim(value) else value)
        self.parallel.setChecked(sketch.parallel_seepage)
        self.unknown.setCurrentIndex(inputs.unknown)
        has_water = bool(np.ndim(sketch.water) or np.isfinite(sketch.water))
        for is_usable, widgets in (
            (self._layer > 0, [self.removers["layer"], self.boxes["cover_m"]]),
            (self._layer > 0 and not stratum.is_rock, [self.boxes["thickness"]]),
            (has_water, [self.removers["water"], self.parallel]),
            (bool(sketch.loads), [self.removers["load"], self.boxes["load_q"]]),
            (sketch.crack_m > 0, [self.boxes["crack_w"]]),
            (
                inputs.has_slices,
                [self.unknown, *(self.boxes[n] for n in ("min_depth", *AIM_LIMITS))],
            ),
        ):
            for widget in widgets:
                widget.setEnabled(is_usable)

    def _box(self, name: str) -> NumberBox:
        box = NumberBox(*_LIMITS[name], empty=tr("None") * (name in _MAY_BE_EMPTY))
        box.setMinimumWidth(62)
        box.setSingleStep(0.05 if name in ("kh", "thickness", *AIM_LIMITS) else 0.5)
        box.setToolTip(DECLARED[name].alias if name in DECLARED else "")
        box.valueChanged.connect(lambda: self._change(name, box.number()))
        return box

    def _add_tab(self, title: str, *rows: list[QWidget | str | None]) -> None:
        page = QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(0, 2, 0, 0)
        grid.setSpacing(2)
        grid.setHorizontalSpacing(4)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if cell is not None:
                    grid.addWidget(QLabel(cell) if isinstance(cell, str) else cell, row, column)
        self.addTab(page, title)

    def _list_layers(self, sketch: Sketch, ground: Array) -> None:
        """From the top, and numbered as on the sheet."""
        model, order = sketch.model(ground), [index for index, _ in sketch.stack(ground)]
        self.layers.clear()
        for index in dict.fromkeys(order):
            swatch, place = QPixmap(12, 12), order.index(index)
            swatch.fill(QColor(layer_colour(model, place)))
            name = tr("Bedrock") if sketch.strata[index].is_rock else f"{tr('Layer')} {place + 1}"
            self.layers.addItem(QIcon(swatch), name if index else tr("Surface soil"), index)
        self.layers.setCurrentIndex(self.layers.findData(self._layer))

    def _change(self, name: str, value: Any) -> None:
        if (inputs := self._inputs) is None:
            return
        sketch = inputs.sketch
        if name == "unknown":
            inputs = replace(inputs, unknown=Unknown(int(value)))
        elif name == "min_depth":
            inputs = replace(inputs, min_depth=value)
        elif name in AIM_LIMITS:
            inputs = replace(inputs, aims=replace(inputs.aims, **{name: value}))
        elif name == "load_q":
            loads = list(sketch.loads)
            loads[self._load] = loads[self._load]._replace(q=value)
            sketch = replace(sketch, loads=tuple(loads))
        elif name in _OF_STRATUM:
            value = _LIMITS[name][0] if name == "cover_m" and np.isnan(value) else value
            sketch = sketch.with_stratum(self._layer, **{_OF_STRATUM[name]: value})
        else:
            sketch = replace(sketch, **{_OF_SKETCH.get(name, name): value})
        sketch = replace(sketch, crack_w=min(sketch.crack_w, sketch.crack_m))
        self.edited.emit(replace(inputs, sketch=sketch))

    def _remove(self, kind: str) -> None:
        if self._inputs is None:
            return
        sketch = self._inputs.sketch
        if kind == "water":
            sketch = replace(sketch, water=np.nan)
        elif kind == "load":
            sketch = replace(
                sketch, loads=sketch.loads[: self._load] + sketch.loads[self._load + 1 :]
            )
        else:
            strata = sketch.strata[: self._layer] + sketch.strata[self._layer + 1 :]
            sketch = replace(sketch, strata=strata)
        self.edited.emit(replace(self._inputs, sketch=sketch))
