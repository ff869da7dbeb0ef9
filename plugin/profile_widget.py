"""The profile, on which toe and crest are dragged."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np
from qgis.PyQt.QtCore import QEvent, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeyEvent, QMouseEvent, QResizeEvent, QTextOption
from qgis.PyQt.QtWidgets import QSizePolicy

from ..core import notice
from ..gis.fields import sections as f
from ..gis.i18n import tr
from ..report.drawing.pen import BLUE, GREY, Pen
from ..report.drawing.plot import Plot
from ..report.drawing.profile import draw_forces, draw_ground
from ..report.drawing.section_view import SectionView
from .widgets import Picture, text_button

GRIP = 9  # pixels
_GROUND_SHARE = 0.6
_BELOW_THE_FIGURES = 57  # pixels that H, θu and the two reaches take
_ABOVE_THE_BANDS = 21  # pixels
_ROOM_FOR_FORCES = 270  # pixels of height
_BUTTON_HEIGHT = 17  # pixels beside the title of the axis


class ProfileWidget(Picture):
    hovered = pyqtSignal(float)
    dragged = pyqtSignal(float, float)
    dropped = pyqtSignal()
    abandoned = pyqtSignal()

    def __init__(self, is_editable: bool = True) -> None:
        super().__init__()
        self._is_editable = is_editable
        self.hint = tr("Draw or select a section to see its profile.")
        self.view: SectionView | None = None
        self.ground_plot: Plot | None = None
        # Each draws more on the ground, such as a slip surface.
        self.overlays: dict[str, Callable[[Pen, Plot], Any]] = {}
        self._force_plot: Plot | None = None
        self._cursor = math.nan
        self._held: int | None = None
        self._has_moved = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(280, 130)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        # Where the two charts do not fit, this swaps them.
        self.forces = text_button(tr("Force chart"))
        self.forces.setParent(self)
        self.forces.setCheckable(True)
        self.forces.setCursor(Qt.CursorShape.ArrowCursor)
        self.forces.setStyleSheet("QToolButton { font-size: 11px }")
        self.forces.toggled.connect(lambda: self.update())
        self.forces.hide()

    @property
    def basis(self) -> str:
        return "" if self.view is None else self.view.basis

    def show_view(self, view: SectionView | None) -> None:
        self.view = view
        self._place_button()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_button()

    def _place_button(self) -> None:
        width, height = self.forces.sizeHint().width(), _BUTTON_HEIGHT
        self.forces.setGeometry(self.width() - width, self.height() - height, width, height)
        is_zoned = self.view is not None and self.view.is_zoned
        self.forces.setVisible(bool(is_zoned) and self.height() < _ROOM_FOR_FORCES)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._held, self._has_moved = self._handle_at(event), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        view, ground, forces = self.view, self.ground_plot, self._force_plot
        if view is not None and ground is None and forces is not None:
            self._move_cursor(view.toe_x + max(forces.x_of(event.pos().x()), 0))
        if view is None or ground is None:
            return
        x = float(np.clip(round(ground.x_of(event.pos().x()), 1), view.x[0], view.x[-1]))
        if self._held is not None:
            self._has_moved = True
            toe, crest = (max(x, view.crest_x + 0.1), view.crest_x), (view.toe_x, x)
            self.dragged.emit(*(toe, crest)[self._held])
        elif forces is not None and event.pos().y() > forces.rect.top():
            x = view.toe_x + max(forces.x_of(event.pos().x()), 0)
        grips = self._held is not None or self._handle_at(event) is not None
        self.setCursor(Qt.CursorShape.SizeHorCursor if grips else Qt.CursorShape.CrossCursor)
        self._move_cursor(x)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        moved, self._held = self._held is not None and self._has_moved, None
        if moved:
            self.dropped.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._held is not None:
            self._held = None
            self.abandoned.emit()
        else:
            super().keyPressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._move_cursor(math.nan)

    def _move_cursor(self, x: float) -> None:
        self._cursor = x
        self.hovered.emit(x)
        self.update()

    def _handle_at(self, event: QMouseEvent) -> int | None:
        """0 for the toe, 1 for the crest."""
        view, plot = self.view, self.ground_plot
        if view is None or plot is None or not self._is_editable:
            return None
        if event.pos().y() > plot.rect.bottom():
            return None
        handles = plot.at([view.toe_x, view.crest_x], np.nan_to_num(view.end_heights))
        away = np.abs(handles - [event.pos().x(), event.pos().y()])
        nearest = int(np.argmin(away @ [1, 0.2]))
        return nearest if away[nearest, 0] <= GRIP else None

    def paint(self, pen: Pen, rect: QRectF) -> None:
        view, self.ground_plot, self._force_plot = self.view, None, None
        if view is None:
            pen.stroke(GREY)
            layout = QTextOption(Qt.AlignmentFlag.AlignCenter)
            pen.painter.drawText(rect.adjusted(20, 0, -20, 0), self.hint, layout)
            return
        if self.forces.isChecked() and not self.forces.isHidden():
            self._force_plot = draw_forces(pen, rect, view)
            if math.isfinite(self._cursor):
                self._draw_cursor(pen, view, None)
            return
        has_forces = rect.height() >= _ROOM_FOR_FORCES
        split = rect.height() * (_GROUND_SHARE if has_forces else 1)
        upper = QRectF(0, 0, rect.width(), split)
        self.ground_plot = draw_ground(pen, upper, view, tr("Position on the section (m)"))
        with pen.clipped(self.ground_plot.rect):
            corner = self.ground_plot.rect.bottomLeft()
            pen.text((corner.x() + 4, corner.y() - _ABOVE_THE_BANDS), self.basis, 10)
            for draw in self.overlays.values():
                draw(pen, self.ground_plot)
        if view.is_zoned and has_forces:
            self._force_plot = draw_forces(pen, rect.adjusted(0, split, 0, 0), view)
        if math.isfinite(self._cursor):
            self._draw_cursor(pen, view, self.ground_plot)
        elif view.is_zoned and self._is_editable and not view.value(f.DISTANCE) > 0:
            text = f"X 0 m: Fsm {view.value(f.FSM):.1f}, Fsa {view.value(f.FSA):.1f} kN/m²"
            corner = self.ground_plot.rect.topRight()
            pen.text((corner.x() - 4, corner.y() + _BELOW_THE_FIGURES), text, 10, anchor=1)

    def _draw_cursor(self, pen: Pen, view: SectionView, ground: Plot | None) -> None:
        z, distance = view.ground_at(self._cursor), self._cursor - view.toe_x
        readings = [(ground, self._cursor, f"z {z:.1f} m" if math.isfinite(z) else "")]
        if view.is_zoned and distance >= 0:
            angle, debris = view.value(f.ANGLE), view.debris
            fsm = notice.moving_force(view.value(f.HEIGHT), angle, distance, debris)
            fsa = notice.deposit_force(notice.deposit_height(angle, distance, debris), debris)
            text = f"X {distance:.1f} m   Fsm {fsm:.1f}   Fsa {fsa:.1f}"
            if self._force_plot is None:
                readings = [(ground, self._cursor, f"{readings[0][2]}   {text}")]
            else:
                readings.append((self._force_plot, distance, text))
        for plot, x, text in readings:
            if plot is None:
                continue
            with pen.clipped(plot.rect):
                pixel = plot.at(x, 0)[0]
                pen.line([(pixel, plot.rect.top()), (pixel, plot.rect.bottom())], BLUE, 0.8)
                at = plot.rect.right() - 4, plot.rect.bottom() - 12
                at = at if plot is ground else (plot.rect.right() - 56, plot.rect.top() + 9)
                pen.text(at, text, 10, BLUE, anchor=1, backed=True)
