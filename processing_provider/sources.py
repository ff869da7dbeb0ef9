"""A vector input: opened on the main thread, and read later in the way that its file needs."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ..core.progress import Log, Progress
from ..gis.compat import plain
from ..gis.errors import UserError
from ..gis.fields.profiles import ALONG
from ..gis.i18n import tr
from ..gis.importing.cad.cross_sections import read_cross_sections
from ..gis.importing.cad.dxf import Drawing, closed_drawing
from ..gis.importing.footprints import USUAL_CRS, read_footprints
from ..gis.importing.formats.xml_stream import has_tag
from ..gis.tables.encodings import Redecoding
from ..gis.tables.formula_guard import unguarded
from ..gis.tables.spreadsheets import (
    SHEET_SUFFIXES,
    TEXT_SUFFIXES,
    Wanted,
    is_intact,
    read_delimited,
    read_workbook,
    tidy_sheet,
)
from ..gis.tables.table import Table
from .footprint_inputs import footprint_file


@dataclass(frozen=True)
class Source:
    """`file` is its path and the layer in it. `form` is set where all of the file is meant."""

    features: Any
    file: tuple[Path, str] | None
    form: str = ""
    redecoding: Redecoding | None = None
    drawing: Drawing | None = None

    @classmethod
    def open(
        cls,
        algorithm: QgsProcessingAlgorithm,
        parameters: Any,
        name: str,
        context: QgsProcessingContext,
    ) -> Source | None:
        value = parameters[name]
        if path := footprint_file(value, context):
            return cls(None, (path, ""), "footprints")
        if path := landxml_file(value):
            return cls(None, (path, ""), "landxml")
        features = algorithm.parameterAsSource(parameters, name, context)
        if features is None:
            if (path := named_file(value)) and (cure := _cure(path)):
                raise UserError(cure)
            return cls(None, (path, ""), "text") if (path := text_file(value)) else None
        # Invalid rings are mended where they are used, and no row may be skipped.
        features.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometryNoCheck)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        layer = algorithm.parameterAsVectorLayer({name: value}, name, context)
        file, form = None if layer is None else file_of(layer), ""
        if (
            file
            and _is_plain_table(layer, file[0])
            and features.featureCount() == layer.featureCount()
        ):
            form = "imported" if layer.providerType() == "delimitedtext" else "text"
            form = "workbook" if file[0].suffix.lower() in SHEET_SUFFIXES else form
        return cls(features, file, form, Redecoding.of(layer), file and _drawing(layer, features))

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        if self.features is not None:
            return self.features.sourceCrs()
        return QgsCoordinateReferenceSystem(USUAL_CRS if self.form == "footprints" else "")

    def read(self, log: Log, progress: Progress, wanted: Wanted) -> Table:
        return unguarded(self._read(log, progress, wanted), self.file[0] if self.file else "")

    def _read(self, log: Log, progress: Progress, wanted: Wanted) -> Table:
        if self.file is None or not self.form:
            return Table.read(self.features, progress, redecoding=self.redecoding)
        path, layer = self.file
        if self.form == "footprints":
            return read_footprints(path, log, progress)
        if self.form == "landxml":
            if (ALONG, "") not in wanted:
                message = tr(
                    "{name} is LandXML. Give its surface or points to “importdem”, and its "
                    "cross-sections to “measuresections” or “assess”."
                )
                raise UserError(message.format(name=path.name))
            return read_cross_sections(path, log, progress)
        if self.form == "text":
            return read_delimited(path, wanted)
        table = Table.read(self.features, progress)
        if self.form == "imported":
            # The user's own import settings stand, unless they have garbled the table.
            return (
                tidy_sheet(table, wanted)
                if is_intact(table, wanted)
                else read_delimited(path, wanted)
            )
        if layer:
            return tidy_sheet(table, wanted)
        table, sheet, rivals = read_workbook(path, table, wanted)
        if sheet:
            log.say(tr("{name}: the sheet “{sheet}” is read.").format(name=path.name, sheet=sheet))
        if rivals:
            text = tr(
                "{name}: the sheets {sheets} were not read. Choose each as a layer to run it."
            )
            log.warn(text.format(name=path.name, sheets=", ".join(rivals)))
        return table


def file_of(layer: Any) -> tuple[Path, str] | None:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return (Path(parts["path"]), plain(parts.get("layerName")) or "") if parts.get("path") else None


def is_read_by_us(value: Any) -> bool:
    """Whether it is a file that QGIS need not be able to open: we read it, or say why not."""
    path = named_file(value)
    return bool(text_file(value) or landxml_file(value) or (path and _cure(path)))


def text_file(value: Any) -> Path | None:
    """The delimited text that a parameter names. OGR cannot open all that we can read."""
    path = named_file(value)
    return path if path and path.suffix.lower() in TEXT_SUFFIXES else None


def landxml_file(value: Any) -> Path | None:
    path = named_file(value)
    return path if path and has_tag(path, r"(\w+:)?LandXML") else None


def named_file(value: Any) -> Path | None:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source.staticValue()
    value = value.source() if isinstance(value, QgsVectorLayer) else value
    return Path(value) if isinstance(value, str) and os.path.isfile(value) else None


def _cure(path: Path) -> str:
    """For a survey file that is no layer."""
    if path.suffix.lower() == ".sim" or has_tag(path, "jsima:"):
        return tr(
            "{name} is SIMA. Give its points to “importdem”. Its cross-sections cannot be read: "
            "export those as CSV or LandXML."
        ).format(name=path.name)
    return closed_drawing(path)


def _drawing(layer: QgsVectorLayer, features: Any) -> Drawing | None:
    file, mark, query = layer.source().partition("|")
    if not file.lower().endswith(".dxf") or not os.path.isfile(file):
        return None
    is_whole = features.featureCount() == layer.featureCount()
    selected = None if is_whole else [each.id() for each in features.getFeatures()]
    return Drawing(Path(file), mark + query, selected)


def _is_plain_table(layer: QgsVectorLayer, file: Path) -> bool:
    """A CSV file or spreadsheet that the user has not filtered, edited, joined or typed."""
    return (
        file.suffix.lower() in (*TEXT_SUFFIXES, *SHEET_SUFFIXES)
        and layer.providerType() in ("ogr", "delimitedtext")
        and not (layer.isSpatial() or layer.isModified() or layer.subsetString())
        and layer.fields().count() == layer.dataProvider().fields().count()
        and not file.with_suffix(".csvt").exists()
    )
