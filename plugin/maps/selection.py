"""Keeps the dock's section and QGIS's own selection in step."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
from qgis.core import QgsFeature, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.survey import SECTION_ID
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
        if self._is_echo or store is None or store.sections.isEditable():
            return
        layer: QgsVectorLayer = store.sections
        if layer is not self._layer:
            self._layer = layer
            layer.selectionChanged.connect(self._follow_qgis)
        wanted = self._ids(store) if session.site else []
        now = set(layer.selectedFeatureIds())
        # A larger selection that goes beyond the site is the user's, and stays.
        is_users = wanted and now > set(wanted) and now - set(self._ids(store, every=True))
        if not is_users and now != set(wanted):
            self._is_echo = True
            layer.selectByIds(wanted)
            self._is_echo = False

    def _ids(self, store: Store, every: bool = False) -> list[int]:
        """Rows of format 1 have no key until their site is changed, but keep their `fid`."""
        session, known = self._session, {}
        with suppress(UserError):  # the dock has said why the file cannot be read
            known = store.section_ids(session.site)
        rows = session.sections if every else session.sections.take(session.chosen)
        fids = rows.columns.get("fid", [None] * len(rows))
        found = [known.get(key, fid) for key, fid in zip(rows.texts(SECTION_ID), fids)]
        return [-1 if each is None else int(each) for each in found]

    @pyqtSlot()
    def _follow_qgis(self) -> None:
        layer, session, store = self._layer, self._session, self._session.store
        if self._is_echo or store is None or layer is None or not layer.selectedFeatureCount():
            return
        ids = layer.selectedFeatureIds()
        with session.messenger.reporting():
            store.require_readable()
            if not (session.site and set(self._ids(store, every=True)) & set(ids)):
                place = place_of(session, layer.getFeature(min(ids)))
                if place is None:
                    return
                self._is_echo = True
                try:
                    session.select(*place)
                finally:
                    self._is_echo = False
            rows = np.flatnonzero(np.isin(self._ids(store, every=True), ids)).tolist()
            if rows and rows != session.chosen.tolist():
                session.select_row(session.row if session.row in rows else rows[0], rows)


def place_of(session: Session, feature: QgsFeature) -> tuple[str, int] | None:
    """A section's site and row."""
    site = as_text(feature[f.SITE.name] or "") if feature.isValid() else ""
    rows = np.flatnonzero(session.read([site]).sections.columns.get("fid") == feature.id())
    return (site, int(rows[0])) if site and len(rows) else None
