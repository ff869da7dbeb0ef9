"""The row that chooses the DEM, and the page that offers one while there is none."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsRasterLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QFileDialog, QMenu, QPushButton, QToolButton, QWidget

from ...gis.about import icon
from ...gis.i18n import tr
from ..ground.getting import Getting
from ..ground.moving_on import MovingOn
from ..ground.relief import Relief, is_relief
from ..guide import Guide
from ..survey.session import Session
from ..widgets import (
    ask_text,
    column,
    layer_box,
    menu_button,
    plain_label,
    row,
    tool_button,
)


class GroundBar(QWidget):
    """`start_page` is placed by the dock."""

    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._session, self._project, attempt = session, session.project, session.messenger.attempt
        self.relief, self.getting = Relief(session, canvas), Getting(session, canvas)
        self._moving_on = MovingOn(session, canvas)
        self._excepted: list[str] = []
        self.dems = layer_box("Raster")
        self.dems.setExcludedProviders(["wms", "arcgismapserver"])
        self.relief_button = QToolButton()
        self.relief_button.setIcon(icon("relief"))
        self.relief_button.setCheckable(True)
        self.relief_button.setAutoRaise(True)
        self.relief_button.clicked.connect(lambda on: attempt(partial(self.relief.turn, on)))
        ways: dict[str, tuple[str, Callable[[], None]]] = {
            "open": (tr("Open elevation data…"), self._ask_for_files),
            "download": (tr("Get GSI's elevations for this view"), self._download),
            "sample": (tr("Try a sample hillside"), self.getting.sample),
        }
        menu, self.start_buttons = QMenu(self), {}
        for name, (text, action) in ways.items():
            menu.addAction(text, partial(attempt, action))
            self.start_buttons[name] = button = QPushButton(text)
            button.clicked.connect(lambda _, action=action: attempt(action))
        menu.addAction(
            tr("Open a folder of elevation data…"), partial(attempt, self._ask_for_folder)
        )
        self.help = tool_button(
            "/mActionHelpContents.svg", tr("User guide"), lambda: Guide(self).show()
        )
        parts = self.dems, menu_button(icon("open"), tr("Get a DEM"), menu), self.relief_button
        column(self, row(tr("DEM"), *parts, self.help, stretched=self.dems)).setContentsMargins(
            0, 0, 0, 0
        )
        self.start_page = self._start_page()
        self.dems.layerChanged.connect(self._use)
        self.dems.activated.connect(self.remember)
        self.getting.arrived.connect(self._take)
        self.relief.changed.connect(self.refresh)

    def project_opened(self) -> None:
        self._list_dems()
        self._moving_on.forget()
        chosen = self._project.mapLayer(self._project.readEntry("gake", "dem")[0])
        if chosen is not None:
            self.dems.setLayer(chosen)
        self._use()
        self.relief.redraw()

    def refresh(self) -> None:
        self._list_dems()
        has_dem = self._session.dem is not None
        self.relief_button.setEnabled(has_dem or self.relief.is_on)
        self.relief_button.setChecked(self.relief.is_on)
        tip = tr("Show relief, contours and ground over 30°")
        self.relief_button.setToolTip(tip if has_dem else tr("Choose a DEM first."))

    def remember(self, *_: Any) -> None:
        if self.dems.currentLayer() is not None:
            self._project.writeEntry("gake", "dem", self.dems.currentLayer().id())

    def dispose(self) -> None:
        self.dems.layerChanged.disconnect(self._use)
        self.relief.dispose()

    def _list_dems(self) -> None:
        drawn = [layer for layer in self._project.mapLayers().values() if is_relief(layer)]
        # The box's own list keeps pointers to deleted layers, and must not be read back.
        if self._excepted != (identifiers := [layer.id() for layer in drawn]):
            self._excepted = identifiers
            self.dems.setExceptedLayerList(drawn)

    def _use(self, *_: Any) -> None:
        layer = self.dems.currentLayer()
        self._session.dem_choice.use(None if layer is None or is_relief(layer) else layer)
        self._session.messenger.attempt(self._moving_on.follow)

    def _take(self, layer: QgsRasterLayer) -> None:
        self.dems.setLayer(layer)
        self.remember()
        self.relief.turn(False)
        self.relief.turn(True)

    def _ask_for_files(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self, tr("Open elevation data…"), self._project.homePath()
        )
        if names:
            self.getting.open_files([Path(name) for name in names])

    def _ask_for_folder(self) -> None:
        name = QFileDialog.getExistingDirectory(self, tr("Open a folder of elevation data…"))
        if name:
            self.getting.open_files([Path(name)])

    def _download(self) -> None:
        question = tr("The map is empty. Type the site's latitude and longitude:")
        if self.getting.has_view:
            self.getting.download()
        elif place := ask_text(self, question, ""):
            self.getting.download(place)

    def _start_page(self) -> QWidget:
        explanations = (
            tr("GeoTIFF, a GSI download, LEM, LAS, x y z, SIMA, LandXML, PLATEAU or DXF."),
            tr("Downloads elevation tiles. It needs the internet."),
            tr("Made-up ground with houses. It works offline."),
        )
        page = QWidget()
        layout = column(page, plain_label(tr("Gake needs the heights of the ground (a DEM).")))
        layout.setContentsMargins(9, 9, 9, 9)
        for button, explanation in zip(self.start_buttons.values(), explanations):
            layout.addSpacing(14)
            layout.addWidget(button)
            layout.addWidget(plain_label(explanation))
        layout.addStretch()
        return page
