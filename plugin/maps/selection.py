"""Keeps the dock's section and QGIS's own selection in step."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
from qgis.core import QgsFeature, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.tables.text import as_text
from ..store.store import Store
from ..survey.session import Session


class SharedSelection(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._layer: QgsVectorLayer | None = None
        self._is_echo = False
        session.changed.connect(self._tell_qgis)

    def _tell_qgis(self) -> None:
        session, store = self._session, self._session.store
        if store is None or store.sections.isEditable():
            return
        layer: QgsVectorLayer = store.sections
        if layer is not self._layer:
            self._layer = layer
            layer.selectionChanged.connect(self._follow_qgis)
        wanted = self._ids(store) if session.site else []
        # A larger selection that includes the section is the user's, and stays.
        if not wanted or wanted[0] not in layer.selectedFeatureIds():
            self._is_echo = True
            layer.selectByIds(wanted)
            self._is_echo = False

    def _ids(self, store: Store) -> list[int]:
        """Rows of format 1 have no key until their site is changed, but keep their `fid`."""
        session, found = self._session, []
        with suppress(UserError):  # the dock has said why the file cannot be read
            found = store.section_ids(session.site, session.key())
        fid = self._session.selected.columns.get("fid", [None])[0]
        return found or ([] if fid is None else [int(fid)])

    @pyqtSlot()
    def _follow_qgis(self) -> None:
        layer, store = self._layer, self._session.store
        if self._is_echo or store is None or layer is None or not layer.selectedFeatureCount():
            return
        chosen = layer.selectedFeatureIds()
        if not (self._session.site and set(self._ids(store)) & set(chosen)):
            with self._session.messenger.reporting():
                store.require_readable()
                select_feature(self._session, layer.getFeature(min(chosen)))


def select_feature(session: Session, feature: QgsFeature) -> None:
    site = as_text(feature[f.SITE.name] or "") if feature.isValid() else ""
    rows = np.flatnonzero(session.read([site]).sections.columns.get("fid") == feature.id())
    if site and len(rows):
        session.select(site, int(rows[0]))
