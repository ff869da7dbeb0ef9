"""The map tool that selects sections, drags, slides and turns them, and drags the site's lines."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Callable

import numpy as np
from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsPointLocator, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsSnapIndicator
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QMenu

from ...core.arrays import Array, length
from ...gis.geometry.frame import Frame
from ...gis.i18n import later, tr
from ...stages.works.laying import are_planned
from ..drags.sections import Drag
from ..edges.line_edits import LineDrag
from ..survey.session import Session
from .overlay import Overlay
from .selection import place_of

GRIP = 9  # pixels
_STEADY = 4  # pixels that a click may wander
_TURN, _SLIDE, _LINE = 2, 3, 4
_CHANGES = {
    "walls": (later("Make the wall planned"), later("Make the wall existing")),
    "works": (later("Make the slope works planned"), later("Make the slope works existing")),
}
_SEVERAL = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class EditTool(QgsMapTool):
    def __init__(
        self, canvas: QgsMapCanvas, session: Session, overlay: Overlay, line_menus: Sequence[QMenu]
    ) -> None:
        super().__init__(canvas)
        self._session, self._overlay = session, overlay
        self._line_menus = line_menus
        self._snap = QgsSnapIndicator(canvas)
        self._grip: int | None = None
        self._pressed, self._start = QPoint(), np.zeros(2)
        self._drag: Drag | LineDrag | None = None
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
            if grip is None:
                grip = self._take_hold(event)
            if event.button() == Qt.MouseButton.LeftButton:
                self._grip, self._pressed = grip, QPoint(event.pos())

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._grip is None:
            is_over = self._handle_at(event) is not None or self._line_at(event.pos()) is not None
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
        """What can be done there."""
        session, menu = self._session, QMenu(self.canvas())
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if not session.site:
            return menu
        actions: dict[str, Callable[[], None]] = {}
        if self._section_at(pixel) is not None:
            actions[tr("Delete the selected sections")] = session.delete_section
        if (line := self._line_at(pixel)) is not None:
            menu.addSection(self._line_menus[line[0]].title())
            menu.addActions(self._line_menus[line[0]].actions())
            menu.addSeparator()
        point, reach = self._around(pixel)
        titles = {"walls": tr("Delete the wall line"), "exclusions": tr("Delete the excluded land")}
        titles["works"] = tr("Delete the slope works")
        for name, title in titles.items():
            for row, shape in enumerate(vars(session.work)[name].geometries or []):
                if 0 <= shape.distance(point) <= reach:
                    actions[title] = partial(session.delete_shape, name, row)
                    if name != "exclusions":
                        is_planned = bool(are_planned(vars(session.work)[name])[row])
                        change = partial(session.set_planned, name, row, not is_planned)
                        actions[tr(_CHANGES[name][is_planned])] = change
        for title, action in actions.items():
            menu.addAction(title, partial(session.messenger.attempt, action))
        return menu

    def _take_hold(self, event: QgsMapMouseEvent) -> int | None:
        """Selects what is there. Where a section meets a line, a drag takes the line."""
        session, pixel = self._session, event.pos()
        section, grip = self._section_at(pixel), None
        several = session.chosen if len(session.chosen) > 1 else ()
        place = None if section is None else place_of(session, section)
        if place is not None and place[0] == session.site and event.modifiers() & _SEVERAL:
            self._choose_too(place[1], bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
            return None
        if place is not None and place[0] == session.site and place[1] in several:
            session.select_row(place[1], session.chosen)
        elif place is not None:
            session.select(*place)
        away = np.inf
        if section is not None:
            point, reach = self._around(pixel)
            grip, away = _SLIDE, section.geometry().distance(point) / reach
        line = self._line_at(pixel)
        return _LINE if line is not None and line[1] <= away + _STEADY / GRIP else grip

    def _choose_too(self, row: int, and_between: bool) -> None:
        session = self._session
        chosen = set(session.chosen.tolist()) ^ {row}
        if and_between:
            chosen |= {*range(min(row, session.row), max(row, session.row) + 1)}
        session.select_row(row if row in chosen or not chosen else min(chosen), chosen)

    def _move(self, grip: int, event: QgsMapMouseEvent) -> None:
        if self._drag is None:
            session = self._session
            grabbed = self._in_metres(session.lines().frame, self._pressed)
            self._drag = LineDrag(session, grabbed) if grip == _LINE else Drag(session)
            self._start = self._in_metres(self._drag.frame, self._pressed)
        drag = self._drag
        at, start = self._in_metres(drag.frame, event.pos()), self._start
        if isinstance(drag, LineDrag):
            drag.move(at - start)
        elif grip == _SLIDE:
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
        is_near = away[nearest] <= GRIP * self.canvas().mapUnitsPerPixel()
        return nearest if is_near and self._overlay.shows_handles else None

    def _line_at(self, pixel: QPoint) -> tuple[int, float] | None:
        """The end that a line of the site in hand stands for, and its distance in grips."""
        if not self._session.site:
            return None
        lines = self._session.lines()
        at, aside = (self._in_metres(lines.frame, pixel + QPoint(n, 0)) for n in (0, GRIP))
        away, end, _ = lines.nearest(at)
        grips = away / float(length(aside - at))
        return (end, grips) if grips <= 1 else None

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

    def _in_metres(self, frame: Frame, pixel: QPoint) -> Array:
        point = self.toMapCoordinates(pixel)
        if self.canvas().mapSettings().destinationCrs() == frame.crs:
            return frame.to_metres(np.array([point.x(), point.y()]))
        return frame.to_metres(self._in_store(point))

    def _in_store(self, point: QgsPointXY) -> Array:
        crs = self.canvas().mapSettings().destinationCrs()
        return self._session.to_store(np.array([point.x(), point.y()]), crs)
