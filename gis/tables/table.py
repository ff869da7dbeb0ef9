"""Features held column by column, which is how the stages pass them on."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsMemoryProviderUtils,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.arrays import Array
from ...core.progress import Progress, silent
from ..compat import is_nested, make_field, plain
from ..errors import UserError
from ..fields import DECLARED, Field
from ..i18n import tr
from .encodings import Redecoding
from .headers import matching_headers
from .text import UNREADABLE, as_text, point_among, with_point
from .units import bracketed_unit, converted, converts, split_suffix, to_quantity

PROGRESS_EVERY = 2000
_INTEGER = make_field("", int).type()


@dataclass(frozen=True)
class Table:
    """`origin` is each row's place in the table that was read; rows may repeat or drop out."""

    origin: Array
    fields: dict[str, QgsField] = field(default_factory=dict)
    columns: dict[str, Array] = field(default_factory=dict)
    geometries: list[QgsGeometry] | None = None
    wkb_type: Any = QgsWkbTypes.Type.NoGeometry
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    name: str = ""
    # The input as the user gave it, and each row's place there, which no stage renumbers.
    given: Table | None = None
    given_row: Array | None = None

    @classmethod
    def of(cls, columns: Mapping[Field, Any]) -> Table:
        """A new table without geometry."""
        return cls(np.arange(len(next(iter(columns.values()))))).with_columns(columns)

    @classmethod
    def read(
        cls,
        source: Any,
        progress: Progress = silent,
        request: Any = None,
        redecoding: Redecoding | None = None,
    ) -> Table:
        """Every feature of a layer or feature source, or those that a request selects.

        A feature source needs the `redecoding` of its layer, to get garbled text right.
        """
        rows, geometries, ids = [], [], []
        seen: dict[Any, Any] = {}
        expected = max(source.featureCount(), 1)
        for number, feature in enumerate(source.getFeatures(request or QgsFeatureRequest())):
            if number % PROGRESS_EVERY == 0:
                progress(min(number / expected, 1))
            # A town's sections would fill the memory with NULLs and copies of the same few values.
            rows.append(
                [
                    seen.setdefault(v, v) if type(v) in (str, float) and v else plain(v)
                    for v in feature.attributes()
                ]
            )
            geometries.append(feature.geometry())
            ids.append(feature.id())
        names = source.fields().names()
        if (redecoding := redecoding or Redecoding.of(source)) is not None:
            redecoding.mend(names, rows, ids)
        fields = {name: unconstrained(each, name) for name, each in zip(names, source.fields())}
        columns = {name: objects([row[i] for row in rows]) for i, name in enumerate(fields)}
        for name in [name for name, each in fields.items() if is_nested(each)]:
            # Few file formats can store a list or a map.
            fields[name] = make_field(name, str)
            columns[name] = objects([_as_json(value) for value in columns[name]])
        table = cls(np.arange(len(rows)), fields, columns, name=source.sourceName())
        if source.wkbType() == QgsWkbTypes.Type.NoGeometry:
            return table
        return table.with_geometries(geometries, source.wkbType(), source.sourceCrs())

    def __len__(self) -> int:
        return len(self.origin)

    def take(self, rows: Array) -> Table:
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows
        if np.array_equal(rows, np.arange(len(self))):
            return self
        shapes = self.geometries and [self.geometries[row] for row in rows.tolist()]
        columns = {name: values[rows] for name, values in self.columns.items()}
        given_row = None if self.given_row is None else self.given_row[rows]
        return replace(
            self, origin=self.origin[rows], columns=columns, geometries=shapes, given_row=given_row
        )

    def as_given(self) -> Table:
        """Remembering these columns, so that an output can tell which of them it replaces."""
        return replace(self, given=self, given_row=np.arange(len(self)))

    def renumbered(self) -> Table:
        """With each row as its own origin."""
        return replace(self, origin=np.arange(len(self)))

    def with_geometries(
        self,
        geometries: list[QgsGeometry],
        wkb_type: Any,
        crs: QgsCoordinateReferenceSystem | None = None,
    ) -> Table:
        crs = self.crs if crs is None else crs
        return replace(self, geometries=geometries, wkb_type=wkb_type, crs=crs)

    def with_columns(self, new: Mapping[Field, Any]) -> Table:
        """Add columns. One that is already there, in any letter case, is replaced in its place."""
        names = {declared.name: declared for declared in new}
        order = [name.lower() if name.lower() in names else name for name in self.fields]
        fields, columns = {}, {}
        for name in dict.fromkeys([*order, *names]):
            if name in names:
                fields[name] = names[name].to_qgis()
                columns[name] = _column(new[names[name]], names[name].kind, len(self))
            else:
                fields[name], columns[name] = self.fields[name], self.columns[name]
        return replace(self, fields=fields, columns=columns)

    def with_inputs(self, used: Mapping[Field, Array]) -> Table:
        """Record the values that were used. A column with unreadable text is left as it came."""

        def is_kept(declared: Field, values: Array) -> bool:
            return declared.name in map(str.lower, self.fields) and bool(
                np.any(values == UNREADABLE)
            )

        return self.with_columns({k: v for k, v in used.items() if not is_kept(k, v)})

    def with_record(self, record: Any) -> Table:
        """Add the members of a dataclass, which are named after declared fields."""
        return self.with_columns({DECLARED[name]: value for name, value in vars(record).items()})

    def with_column_of(self, other: Table, name: str, rows: Array, declared: Field) -> Table:
        """Add another table's column, in its own type, under a declared name."""
        copied = QgsField(other.fields[name])
        copied.setName(declared.name)
        copied.setAlias(declared.alias)
        fields = {**self.fields, declared.name: copied}
        columns = {**self.columns, declared.name: other.columns[name][rows]}
        return replace(self, fields=fields, columns=columns)

    def conformed(self, fields: dict[str, QgsField]) -> Table:
        """With exactly the given fields; those that it lacks are NULL."""
        own = {name.lower(): values for name, values in self.columns.items()}
        empty = np.full(len(self), None, object)
        columns = {name: own.get(name.lower(), empty) for name in fields}
        return replace(self, fields=dict(fields), columns=columns)

    def without(self, *unwanted: Field) -> Table:
        names = {declared.name for declared in unwanted}
        fields = {name: each for name, each in self.fields.items() if name.lower() not in names}
        return replace(self, fields=fields, columns={name: self.columns[name] for name in fields})

    def blanked(self, rows: Array, *unwanted: Field) -> Table:
        """With NULL on some rows, in those of the fields that it has."""
        present = [each for each in unwanted if rows.any() and self.find(each) is not None]
        blank = {
            each: np.where(rows, "", self.texts(each))
            if each.kind is str
            else np.where(rows, np.nan, self.numbers(each))
            for each in present
        }
        return self.with_columns(blank) if blank else self

    def find(self, wanted: Field, chosen: str = "") -> str | None:
        """The column for a field: the one that the user chose, or one with a known header."""
        if not chosen and wanted.name in self.fields:
            return wanted.name
        name = self.only(matching_headers(list(self.fields), wanted, chosen), wanted)
        if name is None and chosen not in ("", wanted.name):
            raise self._missing(wanted, chosen)
        return name

    def only(self, matches: list[str], wanted: Field) -> str | None:
        if len(matches) > 1:
            raise UserError(
                tr("{table}: both {names} could be “{field}”. Rename one to {name}.").format(
                    table=self.name, names=", ".join(matches), field=wanted.alias, name=wanted.name
                )
            )
        return matches[0] if matches else None

    def require(self, wanted: Field, chosen: str = "") -> str:
        name = self.find(wanted, chosen)
        if name is None:
            raise self._missing(wanted, wanted.name)
        return name

    def numbers(self, wanted: Field, chosen: str = "") -> Array:
        """NaN where a value or the whole column is missing; UNREADABLE where it is no number."""
        name = self.find(wanted, chosen)
        return np.full(len(self), np.nan) if name is None else self.in_unit(name, wanted)

    def in_unit(self, name: str, wanted: Field, strict: bool = True) -> Array:
        """A column's numbers in a field's unit. If `strict`, a unit of another kind is refused."""
        stated, unit = bracketed_unit(name), wanted.unit or bracketed_unit(wanted.label)
        if stated and not converts(stated, unit):
            if not strict:
                return np.full(len(self), np.nan)
            message = tr("{table}: {name} is in {unit}, but “{field}” is needed. Convert it.")
            raise UserError(
                message.format(table=self.name, name=name, unit=stated, field=wanted.alias)
            )
        implied = split_suffix(name)[1], bracketed_unit(self.fields[name].alias())
        # The ending of a declared name is only a habit, which a stated unit overrules.
        implied = implied[::-1] if name.lower() in DECLARED else implied
        stated = stated or next((each for each in implied if converts(each, unit)), "")
        values = self.columns[name]
        if values.dtype == object and not self.fields[name].isNumeric():
            if (point := point_among(values.tolist())) != ".":
                values = objects([with_point(value, point) for value in values])
            return np.array([to_quantity(value, stated, unit) for value in values], float)
        numbers = values.astype(float)
        return np.where(np.isinf(numbers), UNREADABLE, converted(numbers, stated, unit))

    def required_numbers(self, wanted: Field, chosen: str = "") -> Array:
        return self.numbers(wanted, self.require(wanted, chosen))

    def texts(self, wanted: Field, chosen: str = "") -> Array:
        """An empty string where a value or the whole column is missing."""
        name = self.find(wanted, chosen)
        if name is None:
            return np.full(len(self), "", object)
        cells = self.columns[name].tolist()
        if set(map(type, cells)) <= {str, type(None)}:
            return np.array([cell.strip() if cell else "" for cell in cells], object)
        if self.columns[name].dtype.kind == "f":
            distinct, which = np.unique(np.fmin(self.columns[name], np.inf), return_inverse=True)
            return objects([as_text(v) if v < np.inf else "" for v in distinct.tolist()])[which]
        return objects([as_text(cell) for cell in cells])

    def values(self, name: str) -> list[Any]:
        """A column as Python values, with None for NULL, NaN and infinity."""
        column = self.columns[name]
        whole = self.fields[name].type() == _INTEGER
        if column.dtype.kind != "f":
            cells: list[Any] = column.tolist()
            if not any(issubclass(kind, float) for kind in set(map(type, cells))):
                return cells
            return [_storable(v, whole) if isinstance(v, float) else v for v in cells]
        known = np.isfinite(column)
        if known.all():
            return list((column.astype(np.int64) if whole else column).tolist())
        values = (np.where(known, column, 0).astype(np.int64) if whole else column).astype(object)
        values[~known] = None
        return list(values.tolist())

    def qgis_fields(self) -> QgsFields:
        fields = QgsFields()
        for each in self.fields.values():
            fields.append(each)
        return fields

    def features(self) -> Iterator[QgsFeature]:
        fields = self.qgis_fields()
        for start in range(0, len(self), PROGRESS_EVERY):
            part = self.take(np.arange(start, min(start + PROGRESS_EVERY, len(self))))
            rows = zip(*map(part.values, part.fields)) if part.fields else [()] * len(part)
            for number, row in enumerate(rows):
                feature = QgsFeature(fields, start + number + 1)
                feature.setAttributes(list(row))
                if part.geometries:
                    feature.setGeometry(part.geometries[number])
                yield feature

    def to_layer(self) -> QgsVectorLayer:
        layer = QgsMemoryProviderUtils.createMemoryLayer(
            self.name, self.qgis_fields(), self.wkb_type, self.crs
        )
        layer.dataProvider().addFeatures(list(self.features()))
        return layer

    def _missing(self, wanted: Field, name: str) -> UserError:
        return UserError(
            tr(
                "{table} has no field {name} for “{field}”. Choose or rename one of: {names}"
            ).format(table=self.name, name=name, field=wanted.alias, names=", ".join(self.fields))
        )


def stack(tables: Sequence[Table]) -> Table:
    """Tables one after another. A column that one of them lacks is NULL there."""
    first = tables[0]
    fields = {name: each for table in tables for name, each in table.fields.items()}
    fields.update(first.fields)
    tables = [table.conformed(fields) for table in tables]
    columns = {name: np.concatenate([table.columns[name] for table in tables]) for name in fields}
    shapes = None if first.geometries is None else [g for t in tables for g in t.geometries or []]
    origin = np.concatenate([table.origin for table in tables])
    stacked = replace(first, origin=origin, fields=fields, columns=columns, geometries=shapes)
    if first.given is None or any(table.given is not first.given for table in tables):
        return replace(stacked, given=None, given_row=None)
    return replace(stacked, given_row=np.hstack([np.asarray(table.given_row) for table in tables]))


def objects(values: Sequence[Any]) -> Array:
    """A flat array even if the values are lists."""
    array = np.empty(len(values), object)
    if set(map(type, values)) <= {str, float, int, type(None)}:
        array[:] = values
        return array
    for index, value in enumerate(values):
        array[index] = value
    return array


def _as_json(value: Any) -> str | None:
    return None if value is None else json.dumps(value, ensure_ascii=False, default=str)


def _storable(number: float, whole: bool) -> float | None:
    return None if not math.isfinite(number) else int(number) if whole else number


def _column(values: Any, kind: type, count: int) -> Array:
    """Numbers are shared and read-only, which saves copies of a large table."""
    column = np.broadcast_to(np.asarray(values, object if kind is str else float), count)
    if kind is str:
        column = column.copy()
        column[column == ""] = None
    return column


def unconstrained(original: QgsField, name: str) -> QgsField:
    """Without its constraints, which repeated rows could break."""
    copied = QgsField(original)
    copied.setName(name)
    copied.setConstraints(type(original.constraints())())
    return copied
