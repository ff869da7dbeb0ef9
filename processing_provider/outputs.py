"""A run's outputs. Files take their names together, and only when the run has succeeded."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeatureSink,
    QgsField,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from ..core import statuses as st
from ..core.progress import Progress, silent
from ..gis.errors import UserError, not_written
from ..gis.fields import DECLARED, Field
from ..gis.fields.sections import STATUS
from ..gis.files import (
    Staging,
    check_writable,
    is_same_file,
    is_whole_shapefile,
    open_quietly,
    store_style,
)
from ..gis.i18n import tr
from ..gis.styles import Style, name_fields
from ..gis.tables.formula_guard import guarded
from ..gis.tables.notes import (
    is_result,
    must_be_seen,
    status_as_stored,
    status_counts,
    status_label,
)
from ..gis.tables.saving import file_encoding, fitted, mark_as_unicode
from ..gis.tables.table import PROGRESS_EVERY, Table
from .run import Run

_IN_DATABASE = re.compile(r"""ogr:dbname=['"](.+?)['"] table=['"](.+?)['"]""")
_NOT_A_PATH = re.compile(r"[a-z]{2,}:|/vsi")


class Outputs(Staging):
    def __init__(self, run: Run) -> None:
        super().__init__()
        self.results: dict[str, Any] = {}
        self._run = run
        self._destinations = {
            definition.name(): self._destination(definition)
            for definition in run.algorithm.destinationParameterDefinitions()
            if run.is_given(definition.name())
        }
        self._refuse_clashes()
        self._refuse_unwritable()

    def wants(self, name: str) -> bool:
        return name in self._destinations

    def file(self, name: str) -> Path:
        """Where to write a file output."""
        self.results[name] = self._destinations[name]
        return self.path(self._destinations[name])

    def raster(self, name: str, style: Style | None = None) -> Path:
        """Where to write a GeoTIFF."""
        if Path(self._destinations[name]).suffix.lower() not in (".tif", ".tiff"):
            message = tr("{output} must be a GeoTIFF (.tif).")
            raise UserError(message.format(output=self._run.title(name)))
        self._style_when_loaded(self._destinations[name], style)
        return self.file(name)

    def table(
        self, name: str, table: Table, style: Style | None = None, progress: Progress = silent
    ) -> None:
        """Write a layer, if it is wanted, and count its statuses in the log."""
        if not self.wants(name):
            return
        run, destination = self._run, self._destinations[name]
        if table.geometries is None and destination.lower().endswith(".shp"):
            message = tr("{output} has no geometry, so it cannot be a shapefile. Choose CSV, say.")
            raise UserError(message.format(output=run.title(name)))
        table = self._with_own_columns_kept(name, run.with_defaults_noted(table))
        self._count_statuses(name, table)
        table = _without_fid_clash(table, destination)
        if _NOT_A_PATH.match(destination):
            self.results[name] = identifier = self._write(name, run.parameters, table, progress)
            if destination.startswith("memory:"):
                _dress(QgsProcessingUtils.mapLayerFromString(identifier, run.context), style)
                return
            if _IN_DATABASE.match(destination):
                store_style(identifier, style)
            self._style_when_loaded(identifier, style)
            return
        path = self.file(name)
        definition = QgsProcessingOutputLayerDefinition(str(path))
        options = getattr(run.parameters[name], "createOptions", {})
        encoding = file_encoding(path, str(options.get("fileEncoding") or ""))
        definition.createOptions = {"fileEncoding": encoding}
        table, lossy = fitted(table, path, encoding)
        if lossy:
            text = tr(
                "{output}: some text in {names} does not fit this file. A GeoPackage holds it all."
            )
            run.warn(text.format(output=run.title(name), names=", ".join(lossy)))
        self._write(name, {name: definition}, table, progress)
        _check_written(path, destination, table)
        if path.suffix.lower() == ".csv" and encoding.upper() == "UTF-8":
            mark_as_unicode(path)
        store_style(str(path), style)
        self._load_when_done(name, destination, style)

    def _write(self, name: str, parameters: Any, table: Table, progress: Progress) -> str:
        run, table = self._run, guarded(table, self._destinations[name])
        # Newer QGIS would warn twice for each field that the format keeps no alias or comment.
        feedback = run.context.feedback()
        run.context.setFeedback(None)
        try:
            sink, identifier = run.algorithm.parameterAsSink(
                parameters, name, run.context, table.qgis_fields(), table.wkb_type, table.crs
            )
        finally:
            run.context.setFeedback(feedback)
        try:
            features = table.features()
            for start in range(0, len(table), PROGRESS_EVERY):
                progress(start / len(table))
                batch = list(islice(features, PROGRESS_EVERY))
                if not sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert):
                    raise not_written(self._destinations[name], sink.lastError())
        finally:
            del sink  # closes the file
        return str(identifier)

    def _destination(self, definition: Any) -> str:
        run, name = self._run, definition.name()
        if isinstance(definition, QgsProcessingParameterFeatureSink):
            value = run.parameters[name]
            if isinstance(value, QgsProcessingOutputLayerDefinition):
                value = value.sink
            text = run.algorithm.parameterAsString({name: value}, name, run.context)
            if text == "TEMPORARY_OUTPUT" or not text:
                return "memory:"
            return str(text if _NOT_A_PATH.match(text) or Path(text).suffix else f"{text}.gpkg")
        if definition.type() == "fileDestination":
            return str(run.algorithm.parameterAsFileOutput(run.parameters, name, run.context))
        return str(run.algorithm.parameterAsOutputLayer(run.parameters, name, run.context))

    def _refuse_clashes(self) -> None:
        used = dict(self._run.input_files)
        for name, destination in self._destinations.items():
            match = _IN_DATABASE.match(destination)
            if match is None and _NOT_A_PATH.match(destination):
                continue
            path, layer = (Path(match[1]), match[2]) if match else (Path(destination), "")
            for other, (other_path, other_layer) in used.items():
                apart = layer and other_layer and layer.lower() != other_layer.lower()
                if is_same_file(path, other_path) and not apart:
                    raise UserError(
                        tr("{output} would overwrite {other}: {path}. Choose another file.").format(
                            output=self._run.title(name), other=self._run.title(other), path=path
                        )
                    )
            used[name] = path, layer

    def _refuse_unwritable(self) -> None:
        for destination in self._destinations.values():
            if _NOT_A_PATH.match(destination):
                continue
            try:
                check_writable(Path(destination))
            except OSError as error:
                if not (layers := self._run.layers_on(Path(destination))):
                    raise
                message = tr(
                    "{path} cannot be replaced while it is open in this project. Remove the layer "
                    "“{layer}”, or choose another file."
                )
                raise UserError(message.format(path=destination, layer=layers[0])) from error

    def _load_when_done(self, name: str, destination: str, style: Style | None) -> None:
        value = self._run.parameters[name]
        if isinstance(value, QgsProcessingOutputLayerDefinition) and value.destinationProject:
            title = (
                value.destinationName or self._run.algorithm.parameterDefinition(name).description()
            )
            details = QgsProcessingContext.LayerDetails(title, value.destinationProject, name)
            self._run.context.addLayerToLoadOnCompletion(destination, details)
            self._style_when_loaded(destination, style)

    def _style_when_loaded(self, identifier: str, style: Style | None) -> None:
        """Processing ignores the style that is stored with a file."""
        if self._run.context.willLoadLayerOnCompletion(identifier):
            details = self._run.context.layerToLoadOnCompletionDetails(identifier)
            details.setPostProcessor(_Styler.for_style(style))

    def _with_own_columns_kept(self, name: str, table: Table) -> Table:
        """A column of the user's that a result replaces stays, under another name."""
        given = table.given
        if given is None or table.given_row is None or is_result(given):
            return table
        for header in [header for header in given.fields if header.lower() in DECLARED]:
            field = DECLARED[header.lower()]
            if not _loses_values(given.take(table.given_row), header, table, field):
                continue
            kept = QgsField(given.fields[header])
            kept.setName(_free_name(field.name, table))
            kept.setAlias("")
            table = replace(
                table,
                fields={**table.fields, kept.name(): kept},
                columns={**table.columns, kept.name(): given.columns[header][table.given_row]},
            )
            text = tr(
                "{output}: the result replaces the input's field {name}, which is kept as {kept}."
            )
            self._run.warn(text.format(output=self._run.title(name), name=header, kept=kept.name()))
        return table

    def _count_statuses(self, name: str, table: Table) -> None:
        counts = status_counts(table) if STATUS.name in table.fields and is_result(table) else {}
        summary = tr("{output}: {count} rows").format(
            output=self._run.title(name), count=len(table)
        )
        by_count = sorted(counts.items(), key=lambda item: -item[1])
        summary += "".join(f"; {status_label(status)} {count}" for status, count in by_count)
        if any(map(must_be_seen, counts)):
            self._run.warn(summary)
            # What to select by, and what scripts look for.
            stored = "; ".join(f"{status_as_stored(k)} {n}" for k, n in by_count)
            self._run.say(tr("status: {counts}").format(counts=stored))
        else:
            self._run.say(summary)
        for status in filter(counts.__contains__, st.having(st.Result.NONE)):
            self._run.unjudged(status_label(status), counts[status], len(table))


class _Styler(QgsProcessingLayerPostProcessorInterface):
    # QGIS does not keep the Python half of a post-processor alive.
    _alive: list[_Styler] = []  # noqa: RUF012
    _style: Style | None

    @classmethod
    def for_style(cls, style: Style | None) -> _Styler:
        styler = cls()
        styler._style = style
        cls._alive[:] = [*cls._alive[-100:], styler]
        return styler

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        _dress(layer, self._style)


def _dress(layer: QgsMapLayer, style: Style | None) -> None:
    if isinstance(layer, QgsVectorLayer):
        name_fields(layer)
    if style is not None and layer.isSpatial():
        style(layer)


def _loses_values(given: Table, header: str, table: Table, field: Field) -> bool:
    if table.columns.get(header) is given.columns[header]:
        return False
    if field.name not in map(str.lower, table.fields):
        return bool((given.texts(field, header) != "").any())
    differs = np.ones(len(table), bool)
    if field.kind is not str:
        before, after = given.in_unit(header, field), table.numbers(field)
        differs = ~np.isnan(before) & ~np.isclose(before, after, rtol=1e-9, atol=0)
    before = given.take(differs).texts(field, header)
    return bool(((before != "") & (before != table.take(differs).texts(field))).any())


def _free_name(name: str, table: Table) -> str:
    """Of at most ten characters, for a shapefile."""
    taken = {each.lower() for each in table.fields}
    endings = ("", *map(str, range(2, len(taken) + 3)))
    names = (f"src_{name}"[: 10 - len(ending)] + ending for ending in endings)
    return next(each for each in names if each not in taken)


def _without_fid_clash(table: Table, destination: str) -> Table:
    """GeoPackage takes a field named fid for its key, which must be a unique integer."""
    name = next((name for name in table.fields if name.lower() == "fid"), None)
    if name is None or not re.search(r"\.gpkg\b", destination, re.IGNORECASE):
        return table
    new = _free_name("fid", table)
    values = table.values(name)
    is_key = all(isinstance(value, int) and value > 0 for value in values)
    if is_key and values == sorted(set(values)) and len(table):
        return table
    renamed = QgsField(table.fields[name])
    renamed.setName(new)
    fields = dict(
        (new, renamed) if key == name else (key, each) for key, each in table.fields.items()
    )
    columns = {new if key == name else key: each for key, each in table.columns.items()}
    return replace(table, fields=fields, columns=columns)


def _check_written(path: Path, destination: str, table: Table) -> None:
    """A writer that meets a full disk while it closes tells nobody."""
    if not len(table) or path.suffix.lower() not in (".gpkg", ".shp", ".csv", ".geojson", ".xlsx"):
        return
    layer = open_quietly(str(path))
    is_whole = layer.isValid() and layer.featureCount() >= len(table)
    if is_whole and path.suffix.lower() == ".shp" and layer.isSpatial():
        has_fields = layer.fields().count() >= len(table.fields)
        is_whole = has_fields and is_whole_shapefile(path, len(table))
    del layer
    if not is_whole:
        raise not_written(destination, tr("the disk may be full"))
