"""Reads and writes the rows of the dock's GeoPackage, site by site."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
from qgis.core import QgsExpression, QgsFeature, QgsFeatureRequest, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import QByteArray

from ...gis.errors import UserError, not_written
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.files import open_quietly
from ...gis.i18n import tr
from ...gis.styles import name_fields
from ...gis.tables.table import Table
from ...gis.tables.text import as_text, natural_key
from . import geopackage


class Store:
    """Every change is written through at once, so there is nothing to lose.

    `shown` are the layers that the project has, by table; the other tables are opened privately.
    """

    def __init__(self, path: Path, shown: Mapping[str, QgsVectorLayer] | None = None) -> None:
        self.path = path
        self.shown = dict(shown or {})
        self._private: dict[str, QgsVectorLayer] = {}
        self._writers: list[object] = []

    @property
    def sections(self) -> QgsVectorLayer:
        return self.layer("sections")

    @property
    def zones(self) -> QgsVectorLayer:
        return self.layer("zones")

    def layer(self, name: str) -> QgsVectorLayer:
        return self.shown[name] if name in self.shown else self._whole(name)

    def open_for_writing(self, in_project: Iterable[QgsVectorLayer]) -> None:
        """Every layer on the file at once.

        QGIS shares one handle for reading among them, which fails as soon as another has written.
        """
        for layer in (*in_project, *self._private.values()):
            provider = layer.dataProvider()
            if layer.isValid() and not any(provider is each for each in self._writers):
                self._writers.append(provider)
                provider.enterUpdateMode()

    def site_names(self) -> list[str]:
        provider = self._whole("sections").dataProvider()
        names = provider.uniqueValues(provider.fields().lookupField(f.SITE.name))
        return sorted({name for name in names if isinstance(name, str) and name}, key=natural_key)

    def sites_near(self, box: QgsRectangle) -> list[str]:
        """Those with a zone in the box."""
        found = self._whole("zones").dataProvider().getFeatures(QgsFeatureRequest(box))
        return sorted({as_text(each[f.SITE.name]) for each in found})

    def read(self, name: str, sites: Sequence[str]) -> Table:
        """What is in the file, without edits that QGIS has not saved.

        Sections come in order, each line from its lowest slope up.
        """
        layer = self._whole(name)
        if not layer.isValid():
            if geopackage.version_of(self.path) == geopackage.VERSION:
                message = tr(
                    "Cannot open the sections in {path}. Put the file back, or repair the layers."
                )
                raise UserError(message.format(path=self.path))
            # A file of version 1 that could not be written to.
            return geopackage.empty_table(name, self.sections.crs())
        table = Table.read(layer.dataProvider(), request=_of_sites(sites))
        if name == "sections":
            site = np.unique(table.texts(f.SITE).astype(str), return_inverse=True)[1]
            order = np.lexsort((table.numbers(f.TOE_Z), table.numbers(f.SECTION), site))
            table = table.take(order)
        return table.renumbered()

    def replace(self, sites: Sequence[str], tables: Mapping[str, Table]) -> None:
        """All the new rows are added before any old one is deleted, so a failure loses none."""
        if any(self.shown[name].isEditable() for name in tables if name in self.shown):
            raise UserError(tr("Save or discard your edits to the layers of Gake first."))
        old, added = {name: self._ids(name, sites) for name in tables}, {}
        try:
            for name, table in tables.items():
                added[name] = self._add(name, table)
        except UserError:
            for name, ids in added.items():
                self._delete(name, ids)
            raise
        for name, ids in old.items():
            self._delete(name, ids)
        self.refresh(tables)
        with suppress(UserError):  # the rows are safe, and saving the project tries again
            geopackage.settle(self.path)

    def refresh(self, names: Iterable[str]) -> None:
        for name in set(names) & set(self.shown):
            if self.shown[name].subsetString():
                self.shown[name].reload()
            self.shown[name].updateExtents()
            self.shown[name].triggerRepaint()

    def add_image(self, data: bytes) -> str:
        """Returns its key. The same picture is kept once."""
        key, provider = (
            hashlib.sha256(data).hexdigest(),
            self._whole(geopackage.IMAGES).dataProvider(),
        )
        if not self.image(key):
            feature = QgsFeature(provider.fields())
            feature["key"], feature["data"] = key, QByteArray(data)
            if not provider.addFeatures([feature])[0]:
                raise not_written(self.path, "; ".join(provider.errors()))
        return key

    def image(self, key: str) -> bytes:
        request = QgsFeatureRequest(QgsExpression(f'"key" = {QgsExpression.quotedString(key)}'))
        found = list(self._whole(geopackage.IMAGES).getFeatures(request))
        return bytes(found[0]["data"]) if found else b""

    def image_ids(self) -> dict[str, int]:
        layer = self._whole(geopackage.IMAGES)
        request = QgsFeatureRequest().setSubsetOfAttributes(["key"], layer.fields())
        return {each["key"]: each.id() for each in layer.getFeatures(request)}

    def delete_images(self, ids: list[int]) -> None:
        self._delete(geopackage.IMAGES, ids)

    def _whole(self, name: str) -> QgsVectorLayer:
        """A filter on the project's layer must not hide rows from the dock."""
        layer = self.shown.get(name)
        if layer is not None and not layer.subsetString():
            return layer
        if name not in self._private or not self._private[name].isValid():
            self._private[name] = open_quietly(geopackage.source(self.path, name))
        return self._private[name]

    def _ids(self, name: str, sites: Sequence[str]) -> list[int]:
        if not self._whole(name).isValid():
            raise not_written(self.path, name)
        request = _of_sites(sites).setNoAttributes()
        return [each.id() for each in self._whole(name).dataProvider().getFeatures(request)]

    def _add(self, name: str, table: Table) -> list[int]:
        """A column of Gake's that the file lacks is added to it."""
        layer = self._whole(name)
        provider = layer.dataProvider()
        new = [n for n in table.fields if n in DECLARED and provider.fields().lookupField(n) < 0]
        if new:
            if not provider.addAttributes([DECLARED[each].to_qgis() for each in new]):
                raise not_written(self.path, "; ".join(provider.errors()))
            layer.updateFields()
            name_fields(layer)
        stored = {field.name(): field for field in provider.fields()}
        rows = table.conformed({n: each for n, each in stored.items() if n != "fid"})
        features = list(rows.conformed(stored).features())
        succeeded, features = provider.addFeatures(features) if features else (True, [])
        if not succeeded:
            raise not_written(self.path, "; ".join(provider.errors()))
        return [each.id() for each in features]

    def _delete(self, name: str, ids: list[int]) -> None:
        provider = self._whole(name).dataProvider()
        if ids and not provider.deleteFeatures(ids):
            raise not_written(self.path, "; ".join(provider.errors()))


def _of_sites(sites: Sequence[str]) -> QgsFeatureRequest:
    """An empty name stands for the rows that have no site."""
    names = ", ".join(QgsExpression.quotedString(as_text(site)) for site in sites) or "NULL"
    nameless = ' OR "site" IS NULL' if "" in sites else ""
    return QgsFeatureRequest().setFilterExpression(f'"site" IN ({names}){nameless}')
