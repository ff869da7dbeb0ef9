"""The map tools' buttons. One that cannot work yet is disabled, and says why."""

from __future__ import annotations

from functools import partial
from typing import Callable

import numpy as np
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QCheckBox, QMenu, QSizePolicy, QToolButton, QWidget, QWidgetAction

from ...core.arrays import Array, length
from ...core.zones.placement import DEFAULT_SPACING
from ...gis.about import icon
from ...gis.i18n import later, tr
from ...stages.works.laying import are_planned
from .. import jobs
from ..edges import line_edits
from ..maps.edit_tool import EditTool
from ..maps.overlay import Overlay
from ..maps.sketch_tool import SketchTool
from ..survey.session import Session
from ..widgets import NumberBox, column, row
from .line_menu import LineMenu

_NEAR_A_HOUSE = 4  # pixels
_TEXTS = {
    "toe_line": (
        later("Toe line"),
        later("Click along the toe, then right-click, to make a whole site. Esc cancels."),
    ),
    "section": (
        later("Two clicks"),
        later("Click below and above the slope to draw a section. Esc cancels."),
    ),
    "fall_line": (
        later("One click"),
        later("Click on the slope to draw a section down its fall line."),
    ),
    "edit": (
        later("Edit"),
        later(
            "Drag the toe or crest line. Drag a section to slide it, a square to move its end, or "
            "the circle to turn it. Ctrl+click selects several. Right-click for more."
        ),
    ),
    "house": (later("House"), later("Click a house or any point for its zone and forces.")),
    "exclusion": (
        later("Exclude"),
        later("Click round land that debris cannot reach, then right-click. Esc cancels."),
    ),
    "wall": (
        later("Works"),
        later("Click along the wall, then right-click. The arrow offers other works."),
    ),
}
# The tool, and whether what it draws is planned.
_WORKS = {
    later("Existing slope works"): ("works", False),
    later("Planned slope works"): ("works", True),
    later("Existing catch wall"): ("wall", False),
    later("Planned catch wall"): ("wall", True),
}
_REDRAWS = ("redraw_toe", "redraw_crest")
_NEED_A_DEM = ("toe_line", "section", "fall_line")
_NEED_A_SITE = ("exclusion", "wall")


class ToolBar(QWidget):
    def __init__(self, canvas: QgsMapCanvas, session: Session, overlay: Overlay) -> None:
        super().__init__()
        self._canvas, self._session = canvas, session
        self.spacing = NumberBox(1, 100, 0)
        self.spacing.show_number(DEFAULT_SPACING)
        self.spacing.setKeyboardTracking(True)
        self.exact = QCheckBox(tr("The line is the toe itself"))
        self.line_menus = [
            LineMenu(session, end, partial(self.start, name), self)
            for end, name in enumerate(_REDRAWS)
        ]
        self.tools: dict[str, SketchTool | EditTool] = {
            "toe_line": self._sketch(None, self._add_toe_line),
            "section": self._sketch(2, session.add_section),
            "fall_line": self._sketch(1, lambda points: session.add_fall_line(points[0])),
            "edit": EditTool(canvas, session, overlay, self.line_menus),
            "house": self._sketch(1, self._pick_house),
            "exclusion": self._sketch(None, session.add_exclusion, is_area=True),
            "wall": self._sketch(None, self._add_wall),
        }
        self.buttons = {name: self._button(name) for name in self.tools}
        for end, name in enumerate(_REDRAWS):
            self.tools[name] = self._sketch(None, partial(self._redraw, end))
        self._offer_spacing(self.buttons["toe_line"])
        self._is_planned: bool | None = None  # as chosen in the menu
        self.tools["works"] = self._sketch(None, self._add_works, is_area=True)
        self.tools["works"].setButton(self.buttons["wall"])
        self._offer_works(self.buttons["wall"])
        layout = row(*self.buttons.values())
        layout.setSpacing(0)
        column(self, layout).setContentsMargins(0, 0, 0, 0)

    @property
    def is_in_use(self) -> bool:
        return self._canvas.mapTool() in self.tools.values()

    def start(self, name: str, is_planned: bool | None = None) -> None:
        self._is_planned = is_planned
        self._canvas.setMapTool(self.tools[name])
        if name == "works":
            self._session.messenger.say(
                tr("Click round the slope that the works hold, then right-click. Esc cancels.")
            )
        if name in _REDRAWS:
            self._session.messenger.say(
                tr("Click along the new stretch, then right-click. Esc cancels.")
            )

    def stop(self) -> None:
        for tool in self.tools.values():
            self._canvas.unsetMapTool(tool)

    def refresh(self) -> None:
        for name, button in self.buttons.items():
            obstacle = self._obstacle(name)
            button.setEnabled(not obstacle)
            button.setToolTip(obstacle or tr(_TEXTS[name][1]))

    def hint(self) -> str:
        """How to use the tool in hand."""
        active = (name for name, tool in self.tools.items() if self._canvas.mapTool() is tool)
        return next((tr(_TEXTS[name][1]) for name in active if name in _TEXTS), "")

    def dispose(self) -> None:
        for tool in self.tools.values():
            tool.dispose()

    def _obstacle(self, name: str) -> str:
        session = self._session
        if name in _NEED_A_DEM:
            return "" if session.dem else session.why_no_dem or tr("Choose a DEM first.")
        if name == "house" and session.dem is not None:  # an ordinance needs no section
            return ""
        is_ready = session.site or (name not in _NEED_A_SITE and session.site_names())
        return "" if is_ready else tr("Draw or select a section first.")

    def _sketch(
        self, clicks: int | None, action: Callable[[Array], None], is_area: bool = False
    ) -> SketchTool:
        def drawn(points: Array) -> None:
            with self._session.messenger.reporting():
                self._session.leaving.emit()
                self._session.dem_choice.follow()
                action(self._session.to_store(points, self._canvas.mapSettings().destinationCrs()))

        tool = SketchTool(self._canvas, clicks, is_area)
        tool.drawn.connect(drawn)
        return tool

    def _add_toe_line(self, points: Array) -> None:
        jobs.add_toe_line(self._session, points, self.spacing.number(), self.exact.isChecked())

    def _add_wall(self, points: Array) -> None:
        """Unless a kind was chosen, that of the site's wall; a first one is planned."""
        kind = bool(are_planned(self._session.work.walls).all())
        self._session.add_wall(points, kind if self._is_planned is None else self._is_planned)

    def _add_works(self, points: Array) -> None:
        self._session.add_works(points, self._is_planned is not False)

    def _offer_works(self, button: QToolButton) -> None:
        menu = QMenu(button)
        for title, choice in _WORKS.items():
            menu.addAction(tr(title), partial(self.start, *choice))
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)

    def _redraw(self, end: int, points: Array) -> None:
        line_edits.redraw(self._session, end, points)
        self.start("edit")

    def _pick_house(self, points: Array) -> None:
        centre, step = self._canvas.center(), _NEAR_A_HOUSE * self._canvas.mapUnitsPerPixel()
        pair = np.array([[centre.x(), centre.y()], [centre.x() + step, centre.y()]])
        first, second = self._session.to_store(pair, self._canvas.mapSettings().destinationCrs())
        self._session.houses.pick(points[0], float(length(second - first)))

    def _button(self, name: str) -> QToolButton:
        button = QToolButton()
        button.setText(tr(_TEXTS[name][0]))
        button.setIcon(icon(name))
        button.setIconSize(QSize(18, 18))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        button.setMinimumWidth(28)  # on a narrow screen its text is shortened
        button.setCheckable(True)
        button.setAutoRaise(True)
        button.clicked.connect(partial(self._toggle, name))
        self.tools[name].setButton(button)
        return button

    def _toggle(self, name: str, is_on: bool) -> None:
        if is_on:
            self.start(name)
        else:
            self.stop()

    def _offer_spacing(self, button: QToolButton) -> None:
        menu, holder = QMenu(button), QWidget()
        column(holder, row(tr("Largest spacing of sections (m)"), self.spacing), self.exact)
        action = QWidgetAction(menu)
        action.setDefaultWidget(holder)
        menu.addAction(action)
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
