"""The window that screens the DEM, lists its sites, and takes the chosen ones into the survey."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle, QgsTask, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, QRect, Qt, pyqtSlot
from qgis.PyQt.QtGui import QColor, QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QTableView,
    QWidget,
)

from ...core.arrays import Array
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry
from ...gis.i18n import tr
from ...gis.tables.table import Table
from .. import jobs
from ..ground.relief import is_relief
from ..store.project_store import is_store_layer
from ..survey.checklist import Item
from ..survey.session import Session
from ..widgets import column, layer_box, narrow, plain_label, row
from . import screened
from .screening import start_screening
from .site_model import NOTE, PROGRESS, SiteModel


class TownWindow(QWidget):
    """It reads nothing while it is closed."""

    def __init__(self, session: Session, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Tool)
        self.setWindowTitle(tr("Sites of a town"))
        self._session, self._canvas, attempt = session, canvas, session.messenger.attempt
        self._listed: QgsVectorLayer | None = None
        self._left: tuple[list[Any], int] = [], 0
        self._taking: QgsTask | None = None
        self._outline = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self._outline.setFillColor(QColor(0, 0, 0, 0))
        self._outline.setStrokeColor(QColor("#0050e0"))
        self._outline.setWidth(3)
        self.buildings, self.official = layer_box("Polygon", "Point"), layer_box("Polygon")
        for box in (self.buildings, self.official):
            box.setAllowEmptyLayer(True)
            box.setLayer(None)
        self.buildings.activated.connect(
            lambda: session.houses.choose(self.buildings.currentLayer())
        )
        self.start = QPushButton(tr("Screen the DEM"))
        self.start.clicked.connect(lambda: attempt(self._screen))
        self.bar = QProgressBar()
        self.bar.hide()
        self.layers, self.search = narrow(QComboBox()), QLineEdit()
        self.layers.activated.connect(lambda: attempt(self._load))
        self.search.setPlaceholderText(tr("Search: a name, #rank, progress or a note"))
        self.search.setClearButtonEnabled(True)
        self.model = SiteModel()
        self.search.textChanged.connect(self.model.search)
        self.table, self.count = self._table(), plain_label()
        self.take = QPushButton(tr("Take into the survey"))
        self.take.clicked.connect(lambda: attempt(partial(self._take, self.chosen)))
        self.model.modelReset.connect(self._show_choice)
        inputs = row(tr("Buildings"), self.buildings, tr("Designated zones"), self.official)
        inputs.addWidget(self.start)
        finder = row(self.search, self.layers)
        for layout, place in ((inputs, 1), (inputs, 3), (finder, 0), (finder, 1)):
            layout.setStretch(place, 1)
        last = row(self.count, self.take, stretched=self.count)
        parts = inputs, self.bar, finder, self.table, last
        column(self, *parts, stretched=self.table).setContentsMargins(6, 6, 6, 6)
        self.resize(960, 260)

    @property
    def chosen(self) -> Array:
        """Rows of the model's sites, in the order of the list."""
        spans = self.table.selectionModel().selection()
        rows = {row for span in spans for row in range(span.top(), span.bottom() + 1)}
        return np.asarray(self.model.shown[sorted(rows)])

    def open(self) -> None:
        """At first along the foot of the map, clear of the message bar and the dock."""
        if not self.testAttribute(Qt.WidgetAttribute.WA_Moved):
            corner = self._canvas.mapToGlobal(self._canvas.rect().bottomRight())
            room = self._canvas.screen().availableGeometry()
            self.resize(min(self.width(), corner.x() - room.left()), self.height())
            left, top = corner.x() - self.width(), corner.y() - self.height()
            self.move(max(left, room.left()), max(top, room.top()))
        self.show()
        self.raise_()
        self.activateWindow()

    def dispose(self) -> None:
        self.hide()
        self._watch(None)
        self._canvas.scene().removeItem(self._outline)

    def showEvent(self, event: QShowEvent) -> None:
        self._session.messenger.attempt(self.refresh)

    def hideEvent(self, event: QHideEvent) -> None:
        self._outline.reset(QgsWkbTypes.GeometryType.PolygonGeometry)

    def refresh(self, wanted: QgsVectorLayer | None = None) -> None:
        """`wanted` is the layer to list from now on."""
        session = self._session
        if wanted is None and not self.isVisible():
            return
        found = screened.site_layers(session.project)
        layers = session.project.mapLayers().values()
        own = [*found, *(each for each in layers if is_store_layer(each) or is_relief(each))]
        official = self.official.currentLayer()
        for box, layer in ((self.buildings, session.houses.layer), (self.official, official)):
            box.setExceptedLayerList(own)
            box.setLayer(layer)
        listed = self.layers.currentData() if wanted is None else wanted.id()
        self.layers.clear()
        for layer in found:
            self.layers.addItem(layer.name(), layer.id())
        self.layers.setCurrentIndex(max(self.layers.findData(listed), 0))
        self.layers.setVisible(len(found) > 1)
        self.model.show_stages(screened.with_records(session.project, session.store))
        if self._layer() is not self._listed:
            self._load()
        self._show_choice()

    def open_items(self) -> list[Item]:
        """For the checklist of the site in hand."""
        session = self._session
        layers = [each.id() for each in screened.site_layers(session.project)]
        if not (layers and session.site):
            return []
        name = screened.screened_name(session.sections)
        if (key := [name, layers, session.site_names()]) != self._left[0]:
            self._left = key, screened.left_beside(session.project, session.store, name)
        return [Item(_left_out(self._left[1]), "houses")] if self._left[1] else []

    def _table(self) -> QTableView:
        table = QTableView()
        table.setModel(self.model)
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.setWordWrap(False)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 6)
        header = table.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)  # or it asks of every row whether it is selected
        width = header.fontMetrics().horizontalAdvance
        for number in range(NOTE):
            title = self.model.headerData(number, Qt.Orientation.Horizontal)
            digits = "0" * (4 if number < PROGRESS else 15)
            table.setColumnWidth(number, max(width(title), width(digits)) + width("00"))
        header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        table.setSortingEnabled(True)
        table.selectionModel().selectionChanged.connect(lambda *_: self._show_choice())
        table.selectionModel().currentRowChanged.connect(self._go_to)
        table.clicked.connect(self._go_to)
        return table

    def _layer(self) -> QgsVectorLayer | None:
        return self._session.project.mapLayer(self.layers.currentData() or "")

    def _watch(self, layer: QgsVectorLayer | None) -> None:
        if self._listed is not None and not sip.isdeleted(self._listed):
            self._listed.dataChanged.disconnect(self._load)
        if layer is not None:
            layer.dataChanged.connect(self._load)
        self._listed = layer

    @pyqtSlot()
    def _load(self) -> None:
        self._watch(layer := self._layer())
        self.model.load(Table(np.arange(0)) if layer is None else Table.read(layer))

    def _screen(self) -> None:
        start_screening(self._session, self.official.currentLayer(), self._screened)
        task = self._session.tasks.running[-1]
        task.progressChanged.connect(self._show_progress)
        task.executed.connect(self._stopped)
        self.bar.setValue(0)
        self.bar.show()
        self.start.setEnabled(False)

    @pyqtSlot(float)
    def _show_progress(self, percent: float) -> None:
        self.bar.setValue(int(percent))

    @pyqtSlot()
    def _stopped(self) -> None:
        self.bar.hide()
        self.start.setEnabled(True)

    def _screened(self, sites: QgsVectorLayer) -> None:
        self.search.clear()
        self.refresh(sites)
        if not len(self.model.sites):
            self._session.messenger.say(tr("The screening found no site."))
        elif self.isVisible():
            self.table.selectRow(0)

    def _show_choice(self) -> None:
        model, chosen = self.model, self.chosen
        text = tr("{shown} of {total} sites, {chosen} chosen. Yellow includes red.")
        if not len(model.sites):
            text = tr("Choose the buildings, and screen the DEM. It runs in the background.")
        self.count.setText(
            text.format(shown=len(model.shown), total=len(model.sites), chosen=len(chosen))
        )
        is_taken = len(chosen) and all(name in model.stages for name in model.names[chosen])
        self.take.setText(tr("Open in the dock") if is_taken else tr("Take into the survey"))
        self.take.setEnabled(bool(len(chosen)))
        if not len(chosen):
            self._outline.reset(QgsWkbTypes.GeometryType.PolygonGeometry)

    def _go_to(self, index: Any, *_: Any) -> None:
        if not index.isValid():
            return
        sites, canvas = self.model.sites, self._canvas
        shape: QgsGeometry = (sites.geometries or [])[self.model.shown[index.row()]]
        with self._session.messenger.reporting():
            crs, context = (
                canvas.mapSettings().destinationCrs(),
                self._session.project.transformContext(),
            )
            shape = transform_geometry(shape, transform_between(sites.crs, crs, context))
            self._outline.setToGeometry(shape, None)
            if not shape.isEmpty():
                self._zoom_to(shape.boundingBox())

    def _zoom_to(self, box: QgsRectangle) -> None:
        """In the part of the map above this window, if it covers the foot of the map."""
        canvas = self._canvas
        whole = QRect(canvas.mapToGlobal(QPoint()), canvas.size())
        free = (self.frameGeometry().top() - whole.top()) / max(whole.height(), 1)
        box.scale(1.4)
        if whole.intersects(self.frameGeometry()) and 0.3 < free < 1:
            height = max(box.height() / free, box.width() * whole.height() / whole.width())
            top = box.center().y() + height * free / 2
            box = QgsRectangle(box.xMinimum(), top - height, box.xMaximum(), top)
        canvas.setExtent(box)
        canvas.refresh()

    def _take(self, rows: Array, sites: Table | None = None) -> None:
        """With `sites`, these are neighbours, and the site in hand stays."""
        session, in_hand = self._session, self._session.site
        are_neighbours, sites = sites is not None, self.model.sites if sites is None else sites
        if self._taking in session.tasks.running:
            raise UserError(tr("Wait until the sites chosen before have been taken."))
        session.catch_up()
        stages, names = screened.stages_in(session.store), sites.texts(f.SITE)
        new = np.array([row for row in rows if names[row] not in stages], np.intp)

        def done() -> None:
            now = screened.stages_in(session.store)
            first = now.get(names[(new if len(new) else rows)[0]])
            session.select(in_hand if are_neighbours or first is None else first.site)
            left = [r for r in screened.beside(session.project, sites, rows) if names[r] not in now]
            if left and not are_neighbours:
                take = partial(self._take, np.array(left), sites)
                session.messenger.offer(_left_out(len(left)), tr("Take them too"), take, True)

        if not len(new):
            done()
            return
        layer = screened.sections_of(session.project, sites.take(new))
        jobs.open_layer(session, layer, set(names[new]), done)
        self._taking = session.tasks.running[-1]


def _left_out(count: int) -> str:
    text = tr(
        "Screened sites beside it that are not in the survey: {count}. Their zones do not count "
        "for its houses, so fewer may be in red than the list says."
    )
    return text.format(count=count)
