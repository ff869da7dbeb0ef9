"""Small widgets that the panels share."""

from __future__ import annotations

import html
import math
from collections.abc import Sequence
from functools import reduce
from operator import or_
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsMapLayerProxyModel, QgsProject
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QIcon, QPainter, QPaintEvent, QPalette
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDoubleSpinBox,
    QFileDialog,
    QGridLayout,
    QHBoxLayout,
    QInputDialog,
    QLabel,
    QLayout,
    QMenu,
    QMessageBox,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..gis.fields import DECLARED
from ..gis.i18n import tr
from ..report.drawing.charts import Drawing
from ..report.drawing.pen import Pen

_NARROW = str.maketrans("０１２３４５６７８９．。－ー", "0123456789..--")


class NumberBox(QDoubleSpinBox):
    """With `empty`, its lowest step shows that text and stands for NaN."""

    # What was typed is out of range or no number, and the box goes back to its value.
    refused = pyqtSignal()

    def __init__(self, lowest: float, highest: float, decimals: int = 2, empty: str = "") -> None:
        super().__init__()
        self.setDecimals(decimals)
        self.setRange(lowest - 10**-decimals * bool(empty), highest)
        self.setSpecialValueText(empty)
        self.setKeyboardTracking(False)
        self.setMinimumWidth(70)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def validate(self, text: str, position: int) -> tuple[Any, str, int]:
        """A Japanese keyboard gives full-width digits."""
        is_words = text == self.specialValueText()
        state, text, position = super().validate(
            text if is_words else text.translate(_NARROW), position
        )
        return state, text, position

    def fixup(self, text: str) -> str:
        self.refused.emit()
        return str(super().fixup(text))

    def number(self) -> float:
        is_empty = self.specialValueText() and self.value() == self.minimum()
        return math.nan if is_empty else float(self.value())

    def show_number(self, number: float) -> None:
        """Without the signal that the user's own changes send."""
        self.blockSignals(True)
        self.setValue(number if math.isfinite(number) else self.minimum())
        self.blockSignals(False)


class Picture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.drawing: Drawing | None = None
        self.setMinimumSize(280, 150)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)  # nothing behind it is redrawn

    def show_drawing(self, drawing: Drawing | None) -> None:
        self.drawing = drawing
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        try:
            pen, rect = Pen(painter), QRectF(self.rect())
            pen.box(rect, "#ffffff")
            self.paint(pen, rect)
        finally:
            painter.end()

    def paint(self, pen: Pen, rect: QRectF) -> None:
        if self.drawing is not None:
            self.drawing(pen, rect)


def text_button(text: str) -> QToolButton:
    """Narrower than a push button."""
    button = QToolButton()
    button.setText(text)
    return button


def plain_label(text: str = "", wraps: bool = True) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wraps)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def warn_label(text: str = "") -> QLabel:
    """Orange that can be read on a light theme and on a dark one."""
    label = plain_label(text)
    label.setStyleSheet(f"color: {warning_colour()}")
    return label


def warning_colour() -> str:
    is_dark = QgsApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128
    is_dark |= QgsApplication.themeName() in ("Night Mapping", "Blend of Gray")
    return "#ffb74d" if is_dark else "#b34700"


def menu_button(icon: QIcon, text: str, menu: QMenu) -> QToolButton:
    button = QToolButton()
    button.setIcon(icon)
    button.setText(text)
    button.setToolTip(text)
    button.setMenu(menu)
    button.setAutoRaise(True)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button


def column(
    parent: QWidget, *parts: QWidget | QLayout, stretched: QWidget | None = None
) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(2, 2, 2, 0)
    layout.setSpacing(2)
    for part in parts:
        if isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part, part is stretched)
    return layout


def layer_box(*kinds: str) -> QgsMapLayerComboBox:
    """Of such layers as "Raster" or "Point". QGIS 3.34 moved their enum."""
    filters = getattr(Qgis, "LayerFilter", None) or QgsMapLayerProxyModel.Filter
    box = narrow(QgsMapLayerComboBox())
    wanted = reduce(or_, (getattr(filters, f"{kind}Layer") for kind in kinds))
    box.setFilters(Qgis.LayerFilters(wanted) if hasattr(Qgis, "LayerFilters") else wanted)
    return box


def narrow(combo: QComboBox) -> QComboBox:
    """A long entry must not widen the dock."""
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    combo.setMinimumContentsLength(6)
    return combo


def tool_button(theme_icon: str, tip: str, action: Callable[[], None]) -> QToolButton:
    button = QToolButton()
    button.setIcon(QgsApplication.getThemeIcon(theme_icon))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setAutoRaise(True)
    button.clicked.connect(lambda: action())
    return button


def row(*widgets: QWidget | str, stretched: QWidget | None = None) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setSpacing(3)
    for widget in widgets:
        layout.addWidget(QLabel(widget) if isinstance(widget, str) else widget, widget is stretched)
    return layout


def box_grid(boxes: dict[str, NumberBox], titles: Sequence[str]) -> QGridLayout:
    """Two boxes to a row, each named after a field, with a short title."""
    grid = QGridLayout()
    grid.setSpacing(2)
    for number, ((name, box), title) in enumerate(zip(boxes.items(), titles)):
        box.setToolTip(DECLARED[name].alias)
        grid.addWidget(QLabel(title), number // 2, number % 2 * 2)
        grid.addWidget(box, number // 2, number % 2 * 2 + 1)
    return grid


def scrolling(widget: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setWidget(widget)
    area.setMinimumHeight(40)
    return area


def ask_text(parent: QWidget, question: str, suggestion: str) -> str | None:
    text, accepted = QInputDialog.getText(parent, "Gake", html.escape(question), text=suggestion)
    return text.strip() if accepted else None


def ask_for_file(parent: QWidget, name: str) -> Path | None:
    """Where to write, starting from that name beside the project."""
    suggestion = Path(QgsProject.instance().homePath() or Path.home()) / name
    suffix = suggestion.suffix
    kinds = f"{suffix[1:].upper()} (*{suffix})"
    chosen, _ = QFileDialog.getSaveFileName(parent, "Gake", str(suggestion), kinds)
    if not chosen or chosen.lower().endswith(suffix):
        return Path(chosen) if chosen else None
    # The dialog has not asked about the name with its suffix.
    path = Path(chosen + suffix)
    return path if may_replace(parent, [path.name] * path.exists()) else None


def may_replace(parent: QWidget, names: Sequence[str]) -> bool:
    question = tr("These files exist: {names}. Replace them?").format(names=", ".join(names))
    yes = QMessageBox.StandardButton.Yes
    return not names or QMessageBox.question(parent, "Gake", f"<p>{html.escape(question)}") == yes
