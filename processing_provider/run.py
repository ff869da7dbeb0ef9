"""One run of an algorithm: its inputs, its log and its progress."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from os.path import exists
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterLayer,
    QgsProperty,
)

from ..core import statuses as st
from ..core.arrays import Array
from ..core.errors import CancelledError
from ..core.progress import Progress, silent, within
from ..core.remarks import Remarks
from ..gis.compat import plain
from ..gis.errors import UserError
from ..gis.fields import Field
from ..gis.fields.sections import ANGLE, HEIGHT, STATUS
from ..gis.files import is_same_file
from ..gis.geometry.datums import reconcile_datums
from ..gis.i18n import tr
from ..gis.importing.cad.dxf import Drawing
from ..gis.presets import Presets, available_presets, keep_with_project
from ..gis.rasters.dem import Dem
from ..gis.tables.notes import (
    add_remarks,
    is_result,
    note_text,
    remarks_in,
    warnings_of,
)
from ..gis.tables.rows import without_summaries
from ..gis.tables.spreadsheets import (
    Wanted,
    garbled_fields,
    with_unit_row,
)
from ..gis.tables.table import Table, objects
from ..gis.tables.text import to_number
from ..stages.sections.freshness import up_to_date
from .columns import (
    FIELDS_FIRST,
    Column,
    bound_numbers,
    column_for,
    field_of,
    is_assumed,
    rival_warnings,
    unused_warning,
)
from .entered import is_typed
from .sources import Source, file_of


class Run:
    """Made on the main thread, where it takes what it needs from layers and the project."""

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, parameters: Any, context: QgsProcessingContext
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.transform_context = context.transformContext()
        self.feedback = QgsProcessingFeedback()
        # The file behind each input, and the layer in it if it has several.
        self.input_files: dict[str, tuple[Path, str]] = {}
        self._sources: dict[str, Source] = {}
        self._dems: dict[str, Dem] = {}
        self._tables: dict[str, Table] = {}
        self._weighed: set[str] = set()
        # The rows of INPUT on which a default stands in, by the code that says so.
        self._defaults: Remarks = {}
        self._scopes = algorithm.createExpressionContext(parameters, context)
        layers = context.project().mapLayers().values() if context.project() else []
        self._loaded = [(each.name(), file[0]) for each in layers if (file := file_of(each))]
        self.own_presets: Presets = {}
        names_one = self.is_given("OWN_SOIL") or self.is_given("SAVE_AS")
        if names_one or isinstance(parameters.get("SOIL"), QgsProperty):
            self.own_presets = available_presets(context.project())
        if self.is_given("OWN_SOIL"):
            keep_with_project(context.project(), self.text("OWN_SOIL"), self.own_presets)
        for definition in algorithm.parameterDefinitions():
            if self.is_given(definition.name()):
                self._open(definition)
        systems = {self.title(name): source.crs for name, source in self._sources.items()}
        systems |= {self.title(name): dem.crs for name, dem in self._dems.items()}
        self._warnings = reconcile_datums(systems, self.transform_context)

    @contextmanager
    def started(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Iterator[None]:
        self.context, self.feedback = context, feedback
        try:
            for warning in self._warnings:
                self.warn(warning)
            self.progress(0.0)
            yield
        finally:
            self._sources.clear()
            self._tables.clear()
            for dem in self._dems.values():
                dem.close()

    def progress(self, share: float) -> None:
        self.feedback.setProgress(100 * share)
        if self.feedback.isCanceled():
            raise CancelledError

    def step(self, start: float, end: float) -> Progress:
        return within(self.progress, start, end)

    def say(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        self.feedback.pushWarning(message)

    def unjudged(self, reason: str, part: float, whole: float, unit: str = "") -> None:
        """Say how much of the input, in rows or in `unit`, has no result, and why."""
        if part > 0:
            text = tr(
                "Could not judge {part:,.0f} of {whole:,.0f} {unit} ({share:.3g} %): {reason}"
            )
            share, unit = 100 * part / max(whole, part), unit or tr("rows")
            self.warn(text.format(part=part, whole=whole, unit=unit, share=share, reason=reason))

    def layers_on(self, path: Path) -> list[str]:
        """The names of the project's layers that hold a file open."""
        return [name for name, file in self._loaded if is_same_file(file, path)]

    def title(self, name: str) -> str:
        return f"“{self.algorithm.parameterDefinition(name).description()}” ({name})"

    def is_given(self, name: str) -> bool:
        value = plain(self.parameters.get(name))
        return value is not None and not (isinstance(value, (str, list)) and not value)

    def is_entered(self, name: str) -> bool:
        definition = self.algorithm.parameterDefinition(name)
        if definition is None or not self.is_given(name):
            return False
        if definition.type() == "boolean":
            return self.flag(name) != bool(plain(definition.defaultValue()))
        given = {key: value for key, value in self.parameters.items() if self.is_given(key)}
        return is_typed(definition, given)

    def number(self, name: str) -> float:
        """NaN for an optional parameter that is left empty."""
        definition = self.algorithm.parameterDefinition(name)
        if not self.is_given(name):
            return to_number(plain(definition.defaultValue()))
        value = self.parameters[name]
        if isinstance(value, QgsProperty):
            value = plain(value.value(self._scopes, definition.defaultValue())[0])
        number = to_number(value)
        if not definition.minimum() <= number <= definition.maximum():
            message = tr("{parameter} cannot be {value}.")
            raise UserError(message.format(parameter=self.title(name), value=value))
        return number

    def option(self, name: str) -> int:
        return int(self.algorithm.parameterAsEnum(self.parameters, name, self.context))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context) or "")

    def paths(self, name: str) -> list[Path]:
        """One path, several joined by semicolons, or a script's list. An empty one is no folder."""
        value = self.parameters.get(name)
        entries = value if isinstance(value, (list, tuple)) else [value]
        texts = [self._path_text(name, each) for each in entries if plain(each) not in (None, "")]
        parts = [p for text in texts for p in ([text] if exists(text) else text.split(";"))]
        return [Path(part) for part in parts if part.strip()]

    def _path_text(self, name: str, value: Any) -> str:
        if isinstance(value, (str, Path)):
            return str(value)
        text = str(self.algorithm.parameterAsString({name: value}, name, self.context) or "")
        if not text:
            raise self._cannot_open(name)
        return text

    def dem(self, name: str = "DEM") -> Dem:
        dem: Dem = self._required(self._dems, name)
        if name not in self._weighed and not name.endswith("_RASTER"):  # those hold no heights
            self._weighed.add(name)
            for warning in dem.warnings:
                self.warn(warning)
        return dem

    def optional_dem(self, name: str = "DEM") -> Dem | None:
        return self.dem(name) if name in self._dems else None

    def optional_table(self, name: str) -> Table | None:
        return self.table(name) if name in self._sources else None

    def table(
        self, name: str, progress: Progress = silent, wanted: Wanted = (), as_stored: bool = False
    ) -> Table:
        """`wanted` helps to find the header of a CSV file or spreadsheet.

        Stored results are brought up to date, unless the caller computes them afresh anyway.
        """
        source: Source = self._required(self._sources, name)
        table = with_unit_row(source.read(self, progress, wanted))
        if source.form:
            table = without_summaries(table, self)
        table = table.renumbered().as_given()
        self._tables[name] = table
        for warning in rival_warnings(table, wanted):
            self.warn(warning)
        if not len(table):
            self.warn(tr("{parameter} has no rows.").format(parameter=self.title(name)))
        if garbled := ", ".join(garbled_fields(table)):
            text = tr(
                "{parameter}: the text in {names} is garbled, so different names may count as one. "
                "Set the layer's encoding, such as Shift_JIS."
            )
            self.warn(text.format(parameter=self.title(name), names=garbled))
        if as_stored:
            return table
        table = up_to_date(table, self.transform_context)
        shown = warnings_of(table).items()
        self.warn_of(name, {code: rows for code, rows in shown if st.needs_check(code)})
        return table

    def drawing(self, name: str) -> Drawing | None:
        return self._sources[name].drawing

    def warn_of(self, name: str, remarks: Remarks) -> None:
        """Count the rows of an input that have each remark."""
        for code, rows in remarks.items():
            if rows.any():
                text, note = tr("{parameter}, {count} rows: {note}"), note_text(code)
                self.warn(text.format(parameter=self.title(name), count=rows.sum(), note=note))

    def slopes(self, name: str, progress: Progress, *others: tuple[Field, str]) -> Table:
        """A table that must have H and θu."""
        return self.table(name, progress, [(HEIGHT, ""), (ANGLE, ""), *others])

    def per_feature(self, name: str, table: Table) -> Array | None:
        """A data-defined parameter's value on each row, or None if it is not data-defined."""
        value = self.parameters.get(name)
        if not isinstance(value, QgsProperty) or not value.isActive():
            return None
        expression = QgsExpression(value.asExpression())
        scopes = QgsExpressionContext(self._scopes)
        scopes.setFields(table.qgis_fields())
        known = {QgsFeatureRequest.ALL_ATTRIBUTES, *(column.lower() for column in table.fields)}
        unknown = [
            column for column in expression.referencedColumns() if column.lower() not in known
        ]
        if expression.hasParserError() or unknown:
            raise UserError(
                tr("The expression for {parameter} cannot be evaluated: {reason}").format(
                    parameter=self.title(name),
                    reason=expression.parserErrorString()
                    or tr("there is no field {name}").format(name=", ".join(unknown)),
                )
            )
        expression.prepare(scopes)
        values = []
        for feature in table.features():
            if self.feedback.isCanceled():
                raise CancelledError
            scopes.setFeature(feature)
            result = plain(expression.evaluate(scopes))
            values.append(expression.evalErrorString() if expression.hasEvalError() else result)
        return objects(values)

    @property
    def fields_first(self) -> bool:
        return self.is_given(FIELDS_FIRST) and self.flag(FIELDS_FIRST)

    def column(self, name: str, table: Table) -> Column | None:
        """The table's column for a parameter's quantity."""
        self._weighed.add(name)
        return column_for(self.algorithm.parameterDefinition(name), table)

    def numbers(self, name: str, table: Table) -> Array:
        """For each row: the parameter if given, else the row's own field, else the default."""
        definition, column = self.algorithm.parameterDefinition(name), self.column(name, table)
        default, field = to_number(plain(definition.defaultValue())), field_of(definition)
        numbers, lacking = self.chosen_numbers(name, table, column)
        numbers = np.where(np.isnan(numbers), default, numbers)
        if is_assumed(definition) and not self._is_bound(name) and not self._is_typed_default(name):
            lacking |= (numbers == default) & (column is None or column.values != default)
        if field is not None and not np.isnan(default):
            if column is not None:  # a default that an earlier run recorded is still one
                code = st.default_used(field.name)
                lacking |= (numbers == default) & remarks_in(table, code)[code]
            self.note_default(field, table, lacking)
        self.account_for(name, column, numbers, True)
        return numbers

    def chosen_numbers(
        self, name: str, table: Table, column: Column | None, reads_fields: bool = True
    ) -> tuple[Array, Array]:
        """NaN where neither the parameter nor the column has a value; and where one was due."""
        values = self.per_feature(name, table)
        if values is None:
            numbers = np.full(len(table), self.number(name) if self.is_given(name) else np.nan)
        else:
            numbers = bound_numbers(
                self.algorithm.parameterDefinition(name), self.parameters[name], values, table
            )
        if column is None or not column.certain or not reads_fields or values is not None:
            return numbers, np.isnan(numbers) & (values is not None)
        wins = ~np.isnan(column.values) & (self.fields_first | np.isnan(numbers))
        numbers = np.where(wins, column.values, numbers)
        return numbers, np.isnan(numbers)

    def _is_typed_default(self, name: str) -> bool:
        default = self.algorithm.parameterDefinition(name).defaultValue()
        return self.is_entered(name) and self.number(name) == default

    def _is_bound(self, name: str) -> bool:
        value = self.parameters.get(name)
        return isinstance(value, QgsProperty) and bool(value.isActive())

    def account_for(self, name: str, column: Column | None, used: Array, was_read: bool) -> None:
        """Say that a column was used for a parameter, or warn that it was not."""
        if column is None:
            return
        can_be_used = self.algorithm.parameterDefinition(name).isDynamic()
        if warning := unused_warning(column, used, self.title(name), can_be_used):
            self.warn(warning)
        elif (
            was_read
            and column.certain
            and not self.is_given(name)
            and not np.isnan(column.values).all()
        ):
            text = tr("The field {name} is used for {parameter}.")
            self.say(text.format(name=column.header, parameter=self.title(name)))

    def note_default(self, field: Field, table: Table, rows: Array) -> None:
        if self._is_of_input(table) and rows.any():
            marked = np.isin(
                np.arange(len(self._tables["INPUT"])), np.asarray(table.given_row)[rows]
            )
            self._defaults[st.default_used(field.name)] = marked

    def with_defaults_noted(self, table: Table) -> Table:
        if not self._is_of_input(table) or not is_result(table):
            return table
        judged = ~np.isin(table.texts(STATUS), [*st.having(st.Result.NONE), st.NOT_STEEP])
        return add_remarks(
            table, {code: rows[table.given_row] & judged for code, rows in self._defaults.items()}
        )

    def warn_of_unread_columns(self) -> None:
        """The rule also holds for the parameters that have one value for the whole run."""
        if "INPUT" not in self._tables:
            return
        readers = {"number": self.number, "enum": self.option, "boolean": self.flag}
        for definition in self.algorithm.parameterDefinitions():
            name, read = definition.name(), readers.get(definition.type())
            if read and name not in self._weighed and not self._is_bound(name):
                column = self.column(name, self._tables["INPUT"])
                if column is not None:
                    self.account_for(name, column, np.asarray(read(name), float), False)

    def _is_of_input(self, table: Table) -> bool:
        return "INPUT" in self._tables and table.given is self._tables["INPUT"].given

    def _required(self, inputs: dict[str, Any], name: str) -> Any:
        if name not in inputs:
            raise UserError(
                tr("Choose a layer for {parameter}.").format(parameter=self.title(name))
            )
        return inputs[name]

    def _cannot_open(self, name: str) -> UserError:
        message = tr("Cannot open {value} for {parameter}.")
        return UserError(message.format(value=self.parameters[name], parameter=self.title(name)))

    def _open(self, definition: Any) -> None:
        name, file = definition.name(), None
        if isinstance(definition, QgsProcessingParameterFeatureSource):
            source = Source.open(self.algorithm, self.parameters, name, self.context)
            if source is None:
                raise self._cannot_open(name)
            self._sources[name], file = source, source.file
        elif isinstance(definition, QgsProcessingParameterRasterLayer):
            layer = self.algorithm.parameterAsRasterLayer(self.parameters, name, self.context)
            if layer is None:
                raise self._cannot_open(name)
            self._dems[name], file = Dem(layer, self.transform_context), file_of(layer)
        elif definition.type() == "file":
            file = Path(self.text(name)), ""
        if file is not None:
            self.input_files[name] = file
