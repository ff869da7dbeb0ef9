"""The commands for a site's toe line or crest line, and the list of the project's line layers."""

from __future__ import annotations

from functools import partial
from typing import Callable

from qgis.core import QgsFeatureRequest, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtWidgets import QMenu, QWidget

from ...gis.i18n import tr
from ...gis.tables.table import Table
from ..edges import line_edits
from ..ground.relief import is_relief
from ..store.project_store import is_store_layer
from ..survey.houses import request_within
from ..survey.session import Session


class LayerMenu(QMenu):
    def __init__(
        self, title: str, parent: QWidget, session: Session, use: Callable[[QgsVectorLayer], None]
    ) -> None:
        super().__init__(title, parent)
        self._session, self._use = session, use
        self.aboutToShow.connect(self._list_layers)

    def _list_layers(self) -> None:
        self.clear()
        for layer in self._session.project.mapLayers().values():
            is_vector = (
                isinstance(layer, QgsVectorLayer)
                and not is_store_layer(layer)
                and not is_relief(layer)
            )
            if is_vector and layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
                self.addAction(layer.name().replace("&", "&&"), partial(self._choose, layer.id()))
        if self.isEmpty():
            self.addAction(tr("The project has no other line layer.")).setEnabled(False)

    def _choose(self, identifier: str) -> None:
        with self._session.messenger.reporting():
            self._use(self._session.project.mapLayer(identifier))


class LineMenu(QMenu):
    def __init__(
        self, session: Session, end: int, redraw: Callable[[], None], parent: QWidget
    ) -> None:
        super().__init__((tr("Toe line"), tr("Crest line"))[end], parent)
        self._session, self._end = session, end
        self.redraw = self.addAction(tr("Redraw a stretch"), redraw)
        self.layers = LayerMenu(tr("Take it from a layer"), self, session, self._take)
        self.addMenu(self.layers)
        reset = partial(session.messenger.attempt, partial(line_edits.reset, session, end))
        self.reset = self.addAction(tr("Back to the ground's own line"), reset)

    def _take(self, layer: QgsVectorLayer) -> None:
        """Its selected lines, or else those near the site."""
        session = self._session
        session.dem_choice.follow()
        request, box = QgsFeatureRequest(layer.selectedFeatureIds()), session.houses.site_box()
        if box is not None and not layer.selectedFeatureCount():
            context = session.project.transformContext()
            request = request_within(layer, box, session.sections.crs, context)
        line_edits.take_from(session, self._end, Table.read(layer, request=request))
