"""Further checks of the selected section, one page at a time."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...gis.i18n import tr
from ..survey.session import Session
from ..widgets import column, narrow, plain_label, row
from .sensitivity_page import SensitivityPage
from .wall_page import WallPage


class ChecksPanel(QWidget):
    # The report's extra inputs, by parameter name.
    report_wanted = pyqtSignal(dict)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.wall, self.sensitivity = WallPage(session), SensitivityPage(session)
        self.title, self.chooser = plain_label(), narrow(QComboBox())
        # Not a stack, which would make every page as tall as the tallest.
        self._pages: list[QWidget] = []
        top = row(self.chooser, self.title, stretched=self.title)
        top.setStretchFactor(self.chooser, 1)
        self._layout = column(self, top)
        self.add_page(tr("Catch wall"), self.wall)
        self.add_page(tr("Sensitivity"), self.sensitivity)
        self.chooser.currentIndexChanged.connect(self._turn_to)
        self.wall.report_wanted.connect(self.report_wanted)

    def add_page(self, title: str, page: QWidget) -> None:
        self._layout.addWidget(page, 1)
        page.setHidden(bool(self._pages))
        self._pages.append(page)
        self.chooser.addItem(title)

    def refresh(self, *_: Any) -> None:
        self.title.setText(self._session.title)
        self._pages[self.chooser.currentIndex()].refresh()

    def _turn_to(self, index: int) -> None:
        for number, page in enumerate(self._pages):
            page.setVisible(number == index)
        self._session.messenger.attempt(self.refresh)
