"""The map tool that selects a section, and drags, slides and turns it."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsPointLocator, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsSnapIndicator
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QMenu

from ...core.arrays import Array, length
from ...gis.i18n import tr
from ..survey.dragging import Drag
from ..survey.session import Session
from .overlay import Overlay
from .selection import select_feature

GRIP = 9  # pixels
_STEADY = 4  # pixels that a click may wander
_TURN, _SLIDE = 2, 3


class EditTool(QgsMapTool):
    def __init__(self, canvas: QgsMapCanvas, session: Session, overlay: Overlay) -> None:
        super().__init__(canvas)
        self._session, self._overlay = session, overlay
        self._snap = QgsSnapIndicator(canvas)
        self._grip: int | None = None
        self._pressed = QPoint()
        self._drag: Drag | None = None
        self.setCursor(Qt.CursorShape.ArrowCursor)
        # The canvas keeps keys from its tool while a button is down.
        canvas.keyPressed.connect(self._escape)
        session.changed.connect(self._forget_drag)

    def activate(self) -> None:
        super().activate()
        self._show_handles(True)
        self.canvas().setFocus()

    def deactivate(self) -> None:
        self._let_go(keep=False)
        self._show_handles(False)
        super().deactivate()

    def dispose(self) -> None:
        self.canvas().unsetMapTool(self)
        self.canvas().keyPressed.disconnect(self._escape)
        self.deleteLater()

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        self._let_go(keep=False)
        with self._session.messenger.reporting():
            self._session.leaving.emit()
            self._session.dem_choice.follow()
            grip = self._handle_at(event)
            section = self._section_at(event.pos()) if grip is None else None
            if section is not None:
                select_feature(self._session, section)
                grip = _SLIDE
            if event.button() == Qt.MouseButton.LeftButton:
                self._grip, self._pressed = grip, QPoint(event.pos())

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._grip is None:
            is_over = self._handle_at(event) is not None
            shapes = Qt.CursorShape
            self.canvas().setCursor(shapes.SizeAllCursor if is_over else shapes.ArrowCursor)
        elif self._drag is not None or (event.pos() - self._pressed).manhattanLength() > _STEADY:
            grip, self._grip = self._grip, None  # an error ends the drag, and is said once
            with self._session.messenger.reporting():
                self._move(grip, event)
                self._grip = grip

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            menu = self.menu_at(event.pos())
            if not menu.isEmpty():
                menu.popup(self.canvas().mapToGlobal(event.pos()))
        else:
            self._let_go(keep=self._grip is not None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._let_go(keep=False)
            self._session.messenger.attempt(self._session.delete_section)
            event.ignore()  # which tells QGIS not to delete the selected features

    def menu_at(self, pixel: QPoint) -> QMenu:
        """What can be deleted there."""
        session, menu = self._session, QMenu(self.canvas())
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not session.site:
            return menu
        actions: dict[str, Callable[[], None]] = {}
        if self._section_at(pixel) is not None:
            actions[tr("Delete the section")] = session.delete_section
        point, reach = self._around(pixel)
        titles = {"walls": tr("Delete the wall line"), "exclusions": tr("Delete the excluded land")}
        for name, title in titles.items():
            for row, shape in enumerate(vars(session.work)[name].geometries or []):
                if 0 <= shape.distance(point) <= reach:
                    actions[title] = partial(session.delete_shape, name, row)
        for title, action in actions.items():
            menu.addAction(title, partial(session.messenger.attempt, action))
        return menu

    def _move(self, grip: int, event: QgsMapMouseEvent) -> None:
        self._drag = drag = self._drag or Drag(self._session)
        at, start = (
            drag.frame.to_metres(self._in_store(self.toMapCoordinates(pixel)))
            for pixel in (event.pos(), self._pressed)
        )
        if grip == _SLIDE:
            drag.slide(at - start)
        elif grip == _TURN:
            drag.turn(at)
        else:
            snapped = self._in_store(event.snapPoint())
            self._snap.setMatch(event.mapPointMatch())
            drag.move_end(grip, drag.frame.to_metres(snapped))

    def _let_go(self, keep: bool) -> None:
        drag, self._drag, self._grip = self._drag, None, None
        self._snap.setMatch(QgsPointLocator.Match())
        if drag is not None:
            self._session.messenger.attempt(drag.keep if keep else drag.abandon)

    def _escape(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._let_go(keep=False)

    def _forget_drag(self) -> None:
        """The site has changed under it, as by undo."""
        if self._drag is not None:
            self._drag = self._grip = None

    def _show_handles(self, shown: bool) -> None:
        self._overlay.has_handles = shown
        self._overlay.place_handles()

    def _handle_at(self, event: QgsMapMouseEvent) -> int | None:
        at = event.originalMapPoint()
        away = np.nan_to_num(length(self._overlay.handle_points() - [at.x(), at.y()]), nan=np.inf)
        nearest = int(np.argmin(away))
        return nearest if away[nearest] <= GRIP * self.canvas().mapUnitsPerPixel() else None

    def _section_at(self, pixel: QPoint) -> QgsFeature | None:
        store = self._session.store
        if store is None:
            return None
        store.require_readable()
        point, reach = self._around(pixel)
        found = store.sections.getFeatures(QgsFeatureRequest(point.boundingBox().buffered(reach)))
        near = [each for each in found if each.geometry().distance(point) <= reach]
        return min(near, key=lambda each: each.geometry().distance(point), default=None)

    def _around(self, pixel: QPoint) -> tuple[QgsGeometry, float]:
        """A pixel and the grip's size there, in the store's CRS."""
        at, aside = (self._in_store(self.toMapCoordinates(pixel + QPoint(n, 0))) for n in (0, GRIP))
        return QgsGeometry.fromPointXY(QgsPointXY(*at)), float(length(aside - at))

    def _in_store(self, point: QgsPointXY) -> Array:
        crs = self.canvas().mapSettings().destinationCrs()
        return self._session.to_store(np.array([point.x(), point.y()]), crs)
