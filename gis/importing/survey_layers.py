"""Spot heights, contours and break lines from vector layers, CAD drawings included."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsGeometry, QgsWkbTypes

from ...core.arrays import Array
from ...core.progress import Log, Progress
from ..errors import UserError
from ..fields.sections import HEIGHT
from ..i18n import tr
from ..tables.table import PROGRESS_EVERY, Table
from ..tables.text import header_key, to_number
from .formats.text.titles import HEIGHT_HEADER, roles_of
from .tile import is_height, placeholder_zeros

# What OGR reports as points and lines of a drawing, though it is only lettering or shading.
_ANNOTATION = re.compile(r"AcDb(M?Text|Attribute|\w*Dimension|M?Leader|Hatch)")
_GROUND, _INCH = 2, 0.0254
_SMALLEST_SITE, _LEAST_RELIEF, _MOST_RELIEF = 10.0, 1.0, 2000.0  # m
_WIDEST_DRAWING = 10_000.0  # m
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


def read_survey(
    table: Table, chosen: str, log: Log, progress: Progress, unit: float | None = None
) -> Survey:
    """Heights come from the field `chosen`; or else from Z; or else from a field of heights.

    `unit` is the metres in the unit that a drawing states, if its CRS is in metres.
    """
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
    table = _of_ground_class(_without_paper_space(table, log) if is_drawing else table, log)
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
    if is_drawing and not chosen and len(vertices) and not np.nan_to_num(vertices[:, 2]).any():
        message = tr(
            "{name} is a flat drawing: nothing in it has a height. Export it in 3D; or, if its "
            "texts are spot heights, choose Text as the height field."
        )
        raise UserError(message.format(name=table.name))
    name = _height_field(table, chosen, vertices[:, 2], log)
    if unit not in (None, 1):
        vertices *= _scale(table.name, vertices, unit or 1, bool(name), log)
    if name:
        vertices[:, 2] = table.in_unit(name, HEIGHT)[feature]
        log.say(tr("{name}: heights are read from {field}.").format(name=table.name, field=name))
    else:
        _warn_of_other_heights(table, vertices[:, 2], feature, log)
    survey = Survey(vertices, joined, np.full(len(feature), is_drawing and not name))
    unusable = ~(is_height(vertices[:, 2]) & (np.abs(vertices[:, :2]) < 1e10).all(axis=1))
    is_too_high = np.mean(np.append(np.abs(vertices[:, 2]) > 9000, False)) > 0.4
    if is_too_high or (is_drawing and _relief(vertices[~unusable, 2]) > _MOST_RELIEF):
        message = tr("The coordinates of {name} look like millimetres. Export it in metres.")
        raise UserError(message.format(name=table.name))
    if is_drawing and _size(vertices) > _WIDEST_DRAWING:
        message = tr("{name} is {size:,.0f} km across. If its plan is in millimetres, use metres.")
        log.warn(message.format(name=table.name, size=_size(vertices) / 1000))
    if lacking := len(table) - len(np.setdiff1d(feature, feature[unusable])):
        message = tr("{name}: {count} features lack a place or a height, wholly or in part.")
        log.warn(message.format(name=table.name, count=lacking))
    return survey.without(unusable)


def _without_paper_space(table: Table, log: Log) -> Table:
    if "PaperSpace" not in table.fields:
        return table
    on_paper = np.array([bool(each) for each in table.values("PaperSpace")], bool)
    if on_paper.any():
        message = tr("{name}: {count} features are on a layout's paper, and are not ground.")
        log.say(message.format(name=table.name, count=on_paper.sum()))
    return table.take(~on_paper)


def _of_ground_class(table: Table, log: Log) -> Table:
    """A cloud that has become a layer keeps its ASPRS classes in a field."""
    names = list(table.fields)
    is_points = QgsWkbTypes.geometryType(table.wkb_type) == QgsWkbTypes.GeometryType.PointGeometry
    for name in [names[n] for n in roles_of(names)["class"] if is_points]:
        classes = np.array([to_number(each) for each in table.values(name)])
        if not np.isin(classes, range(256)).all() or (classes == _GROUND).all():
            continue
        if "classification" in header_key(name) and (classes == _GROUND).any():
            message = tr("{name}: only the {count} points whose {field} is 2, ground, were read.")
            log.warn(message.format(name=table.name, count=(classes == _GROUND).sum(), field=name))
            return table.take(classes == _GROUND)
        message = tr(
            "{name}: every point was read as ground, whatever its class in {field}. Filter out "
            "any trees and roofs."
        )
        log.warn(message.format(name=table.name, field=name))
    return table


def _scale(name: str, vertices: Array, unit: float, has_field: bool, log: Log) -> float:
    """CAD templates state millimetres or inches whatever is drawn, so the size must bear it out."""
    if unit == _INCH or _size(vertices) * unit < _SMALLEST_SITE:
        message = tr("{name} states a unit of {unit:.4g} m, but by its size was read as metres.")
        log.warn(message.format(name=name, unit=unit))
        return 1.0
    if not has_field and _relief(vertices[:, 2]) * unit < _LEAST_RELIEF:
        message = tr(
            "{name} states a unit of {unit:.4g} m, in which its ground would be flat: its heights "
            "may be metres while its plan is not. Export it with both in metres."
        )
        raise UserError(message.format(name=name, unit=unit))
    message = tr("{name} states a unit of {unit:.4g} m, and was converted to metres.")
    log.warn(message.format(name=name, unit=unit))
    return unit


def _size(vertices: Array) -> float:
    """Across most of what has heights: a frame or a legend may be drawn far away."""
    raised = np.nan_to_num(vertices[:, 2]) != 0
    places = vertices[raised if raised.any() else slice(None), :2]
    return float(np.ptp(np.percentile(places, [5, 95], axis=0), axis=0).max()) if len(places) else 0


def _relief(z: Array) -> float:
    """Without the zeros of flat drawing, unless they are all that lies lower."""
    z = z[np.isfinite(z)]
    return float((np.ptp(z[z != 0]) if z.any() else 0) or np.abs(z).max(initial=0))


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
