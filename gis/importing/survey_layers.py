"""Spot heights, contours and break lines from vector layers, CAD drawings included."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry

from ...core.arrays import Array
from ...core.progress import Log, Progress
from ..errors import UserError
from ..fields.sections import HEIGHT
from ..i18n import tr
from ..tables.table import PROGRESS_EVERY, Table
from ..tables.text import header_key
from .formats.xyz_text import HEIGHT_HEADER
from .tile import is_height, placeholder_zeros

# What OGR reports as points and lines of a drawing, though it is only lettering or shading.
_ANNOTATION = re.compile(r"AcDb(M?Text|Attribute|\w*Dimension|M?Leader|Hatch)")
_SERIAL = re.compile(r"(f|g|object)?id|no\.?|番号|点番")


@dataclass(frozen=True)
class Survey:
    """Vertices (east, north, height); `joined` is true where a line leads on to the next one."""

    vertices: Array
    joined: Array
    # Whether each height may be a drawing's 0 for none.
    is_drawn: Array

    @property
    def segments(self) -> Array:
        first = np.flatnonzero(self.joined)
        return np.stack([self.vertices[first], self.vertices[first + 1]], axis=1)

    @property
    def spots(self) -> Array:
        return np.asarray(self.vertices[~self.joined & ~np.roll(self.joined, 1)])

    def without(self, unwanted: Array) -> Survey:
        kept, joined = ~unwanted, self.joined & ~np.roll(unwanted, -1)
        return Survey(self.vertices[kept], joined[kept], self.is_drawn[kept])


def read_survey(table: Table, chosen: str, log: Log, progress: Progress) -> Survey:
    """Heights come from the field `chosen`; or else from Z; or else from a field of heights."""
    if table.geometries is None:
        message = tr("{name} has no geometry. A table of x y z can be read with “importdem”.")
        raise UserError(message.format(name=table.name))
    is_drawing = {"SubClasses", "EntityHandle", "Text"} <= set(table.fields)
    if is_drawing and not chosen:
        kinds = zip(table.values("SubClasses"), table.values("Text"))
        is_label = np.array(
            [bool(text or _ANNOTATION.search(kind or "")) for kind, text in kinds], bool
        )
        if is_label.any():
            message = tr("{name}: {count} texts, dimensions and hatches are not ground.")
            log.say(message.format(name=table.name, count=is_label.sum()))
        table = table.take(~is_label)
    paths, owners = [np.zeros((0, 3))], [0]
    for row, shape in enumerate(table.geometries or []):
        if row % PROGRESS_EVERY == 0:
            progress(row / len(table))
        found = list(_paths(shape))
        paths += found
        owners += [row] * len(found)
    counts = [len(each) for each in paths]
    vertices, feature = np.concatenate(paths), np.repeat(owners, counts)
    joined = np.diff(np.repeat(np.arange(len(paths)), counts), append=-1) == 0
    if name := _height_field(table, chosen, vertices[:, 2], log):
        vertices[:, 2] = table.in_unit(name, HEIGHT)[feature]
        log.say(tr("{name}: heights are read from {field}.").format(name=table.name, field=name))
    else:
        _warn_of_other_heights(table, vertices[:, 2], feature, log)
    survey = Survey(vertices, joined, np.full(len(feature), is_drawing and not name))
    unusable = ~(is_height(vertices[:, 2]) & (np.abs(vertices[:, :2]) < 1e10).all(axis=1))
    if np.mean(np.append(np.abs(vertices[:, 2]) > 9000, False)) > 0.4:
        message = tr("The coordinates of {name} look like millimetres. Export it in metres.")
        raise UserError(message.format(name=table.name))
    if lacking := len(table) - len(np.setdiff1d(feature, feature[unusable])):
        message = tr("{name}: {count} features lack a place or a height, wholly or in part.")
        log.warn(message.format(name=table.name, count=lacking))
    return survey.without(unusable)


def without_flat_drawing(survey: Survey, log: Log) -> Survey:
    """A drawing's frame, boundaries and symbols lie at height 0, far under its ground."""
    zeros = placeholder_zeros(survey.vertices[:, 2])
    if (dropped := zeros & survey.is_drawn).any():
        message = tr(
            "{count} vertices of the drawing lie at height 0, far under the rest, and were left "
            "out as flat drawing. If they are ground, save the layer as a GeoPackage first."
        )
        log.warn(message.format(count=dropped.sum()))
    doubtful = (survey.vertices[:, 2] == 0) & ~dropped & (zeros | survey.is_drawn)
    if doubtful.any():
        message = tr(
            "{count} vertices have the height 0, and were taken as ground. If that stands for no "
            "height, filter them out."
        )
        log.warn(message.format(count=doubtful.sum()))
    return survey.without(dropped)


def _paths(shape: QgsGeometry) -> Iterator[Array]:
    """Each point, line and ring, with NaN for a missing Z."""
    if shape.isEmpty():
        return
    for part in shape.constGet().segmentize().coordinateSequence():
        for ring in part:
            yield np.array([(p.x(), p.y(), p.z()) for p in ring], float).reshape(-1, 3)


def _height_field(table: Table, chosen: str, z: Array, log: Log) -> str:
    if chosen:
        names = [name for name in table.fields if name.lower() == chosen.lower()]
    elif np.nan_to_num(z).any() or not len(z):
        return ""
    else:
        names = _named_as_heights(table)
        numeric = [name for name, each in table.fields.items() if each.isNumeric()]
        numeric = [name for name in numeric if not _SERIAL.fullmatch(header_key(name))]
        if not names and np.isfinite(z).any() and not numeric:
            return ""
        if not names and len(numeric) == 1:
            message = tr("{name} has no Z, so its only number field, {field}, is taken as heights.")
            log.warn(message.format(name=table.name, field=numeric[0]))
            return numeric[0]
    if len(names) != 1:
        message = tr("Choose the field of heights of {name}, which has: {names}")
        raise UserError(message.format(name=table.name, names=", ".join(table.fields) or "—"))
    return names[0]


def _warn_of_other_heights(table: Table, z: Array, feature: Array, log: Log) -> None:
    for name in _named_as_heights(table):
        if (np.abs(table.in_unit(name, HEIGHT, strict=False)[feature] - z) > 0.05).any():
            message = tr("{name}: Z is used, but {field} differs from it. Choose it to use it.")
            log.warn(message.format(name=table.name, field=name))


def _named_as_heights(table: Table) -> list[str]:
    return [name for name in table.fields if HEIGHT_HEADER.fullmatch(header_key(name))]
