"""What OGR loses of a DXF drawing: its unit, and the heights of splines and 2D polylines.

Those are rewritten in a copy, so that OGR still places blocks and draws arcs.
"""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path

import numpy as np
from qgis.core import QgsWkbTypes

from ....core.arrays import Array, length
from ....core.progress import Log, Progress, silent, within
from ...errors import UserError, damaged
from ...files import open_quietly
from ...i18n import tr
from ...tables.encodings import REPLACEMENT
from ...tables.table import PROGRESS_EVERY, Table

Tags = list[tuple[int, bytes]]
# By $INSUNITS.
_METRES = {1: 0.0254, 2: 0.3048, 4: 0.001, 5: 0.01, 6: 1.0, 21: 1200 / 3937}
_PER_SPAN = 12  # straight pieces between two knots of a spline
_COMMON = (5, 6, 8, 62, 67)  # handle, line type, layer, colour and paper space
_SUSPECT = re.compile(rb"\n(SPLINE|POLYLINE)[ \t]*\r?\n")
_ENCODINGS, _ESCAPE = ("utf-8", "cp932", "latin-1"), re.compile(r"\\U\+([0-9A-Fa-f]{4})")
# Drawings that OGR cannot open, by their first bytes or their endings.
_CLOSED = re.compile(rb"AutoCAD Binary DXF|AC10\d\d|JwwData")
CLOSED_SUFFIXES = (".dwg", ".jww", ".jwc", ".sfc", ".sfz", ".p21", ".p2z", ".bfo")


@dataclass(frozen=True)
class Drawing:
    """`query` follows the path in its layer's source, and `selected` are ids, if not all count."""

    path: Path
    query: str
    selected: list[int] | None


def closed_drawing(path: Path) -> str:
    """What to do with a drawing in a form that cannot be read; empty for any other file."""
    if path.suffix.lower() not in (".dxf", *CLOSED_SUFFIXES) or not path.is_file():
        return ""
    with path.open("rb") as file:
        if path.suffix.lower() == ".dxf" and not _CLOSED.match(file.read(20)):
            return ""
    message = tr("{name} is in a CAD program's own or binary form. Save it as ASCII DXF.")
    return message.format(name=path.name)


def drawing_unit(path: Path) -> float | None:
    """The metres in the unit that the header states."""
    with path.open("rb") as file:
        stated = re.search(rb"\$INSUNITS\s+70\s+(\d+)", file.read(200_000))
    return _METRES.get(int(stated[1])) if stated else None


def warn_of_hidden_layers(table: Table, path: Path, log: Log) -> None:
    """They may hold a rejected design, or the very survey; so they are read, and named."""
    if "Layer" not in table.fields:
        return
    hidden = _hidden_layers(path)
    names = {
        hidden[name.casefold()]: None
        for name, shape in zip(table.values("Layer"), table.geometries or [])
        if name and name.casefold() in hidden and QgsWkbTypes.hasZ(shape.wkbType())
    }
    if names:
        message = tr(
            "{name}: the layers {layers} are switched off or frozen in CAD, but were read. If they "
            "are not today's ground, filter them out by the field Layer."
        )
        log.warn(message.format(name=path.name, layers=", ".join(list(names)[:20])))


def _hidden_layers(path: Path) -> dict[str, str]:
    """Their names, by each spelling that OGR may give them."""
    names = set()
    with path.open("rb") as file:
        tables = list(takewhile(lambda line: line.strip() != b"ENTITIES", file))
    try:
        for entity in _entities(b"".join(tables), silent):
            if entity and entity[0][1].strip() == b"LAYER":
                is_off, flags = _numbers(entity, 62).sum() < 0, int(_numbers(entity, 70).sum())
                names |= {name for code, name in entity if code == 2 and (is_off or flags & 1)}
    except ValueError as error:
        raise damaged(path.name, str(error)[:100]) from error
    spelt: dict[str, str] = {}
    for name in names:
        texts = [name.decode(each, "replace") for each in _ENCODINGS]
        true = next(text for text in texts if REPLACEMENT not in text)
        true = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), true)
        spelt |= {text.casefold(): true for text in (true, *texts)}
    return spelt


def with_true_heights(table: Table, part: Drawing, progress: Progress) -> Table:
    """`table` is that part as OGR has read it."""
    path = part.path
    data = path.read_bytes()
    if not _SUSPECT.search(data):
        return table
    try:
        entities, is_changed = _mended(_entities(data, within(progress, 0, 0.5)))
    except (ValueError, IndexError) as error:
        raise damaged(path.name, str(error)[:100]) from error
    if not is_changed:
        return table
    with tempfile.TemporaryDirectory(prefix="gake-") as folder:
        copy = Path(folder) / "copy.dxf"
        copy.write_bytes(b"".join(b"%d\n%s\n" % tag for each in entities for tag in each))
        step = within(progress, 0.5, 1)
        if part.selected is None:
            mended = Table.read(open_quietly(f"{copy}{part.query}"), step)
            return replace(mended, name=table.name, crs=table.crs)
        mended = Table.read(open_quietly(str(copy)), step)
    # OGR skips a spline that has only fit points, which shifts the ids of all that follow.
    if len(mended) != open_quietly(str(path)).featureCount():
        message = tr("{name} has splines that cannot be selected. Use a filter instead.")
        raise UserError(message.format(name=path.name))
    return replace(table, geometries=mended.take(np.array(part.selected, np.intp)).geometries)


def _entities(data: bytes, progress: Progress) -> Iterator[Tags]:
    lines = data.removeprefix(b"\xef\xbb\xbf").splitlines()
    entity: Tags = []
    for number, (code, value) in enumerate(zip(map(int, lines[::2]), lines[1::2])):
        if number % (50 * PROGRESS_EVERY) == 0:
            progress(2 * number / len(lines))
        if code == 0 and entity:
            yield entity
            entity = []
        entity.append((code, value))
        if code == 0 and value.strip() == b"EOF":
            break
    yield entity


def _mended(entities: Iterator[Tags]) -> tuple[list[Tags], bool]:
    mended, elevation, is_changed = [], 0.0, False
    for entity in entities:
        kind, result = entity[0][1].strip(), [entity]
        if kind == b"SPLINE":
            result, is_changed = _as_polyline(entity), True
        elif kind == b"POLYLINE":
            is_flat = not int(_numbers(entity, 70).sum()) & (8 | 16 | 64)
            elevation = float(_numbers(entity, 30).sum() or _numbers(entity, 38).sum()) * is_flat
        elif kind == b"VERTEX" and elevation:
            result = [[*(tag for tag in entity if tag[0] != 30), (30, b"%r" % elevation)]]
            is_changed = True
        mended += result
    return mended, is_changed


def _numbers(entity: Tags, *codes: int) -> Array:
    return np.array([float(value) for code, value in entity if code in codes])


def _points(entity: Tags, first: int) -> Array:
    rows: list[list[float]] = []
    for code, value in entity:
        if code == first:
            rows.append([float(value), 0, 0])
        elif code in (first + 10, first + 20):
            rows[-1][(code - first) // 10] = float(value)
    return np.array(rows).reshape(-1, 3)


def _as_polyline(spline: Tags) -> list[Tags]:
    points = _curve(spline)
    # A level contour stays level, and one with no height has none.
    points[:, 2] = np.round(points[:, 2], 6)
    axes = (10, 20, 30) if points[:, 2].any() else (10, 20)
    common = [tag for tag in spline if tag[0] in _COMMON]
    start = [(0, b"POLYLINE"), *common, (66, b"1"), (70, b"8" if len(axes) == 3 else b"0")]
    vertices = [
        [(0, b"VERTEX"), *((code, b"%r" % value) for code, value in zip(axes, point))]
        for point in points.tolist()
    ]
    return [start, *vertices, [(0, b"SEQEND")]]


def _curve(spline: Tags) -> Array:
    """By its control points; or through its fit points, if it has only those."""
    from scipy.interpolate import BSpline, CubicSpline

    control, fit, knots = _points(spline, 10), _points(spline, 11), _numbers(spline, 40)
    degree = len(knots) - len(control) - 1
    if len(control) > degree > 0:
        weights = _numbers(spline, 41)
        weights = (weights if len(weights) == len(control) else np.ones(len(control)))[:, None]
        curve = BSpline(knots, np.hstack([control * weights, weights]), degree)
        weighted = curve(_between(np.unique(knots[degree : len(control) + 1])))
        return np.asarray(weighted[:, :3] / weighted[:, 3:])
    is_closed = int(_numbers(spline, 70).sum()) & 1
    fit = fit if len(fit) else control
    fit = np.vstack([fit, fit[:is_closed]])
    along, first = np.unique(np.cumsum(length(np.diff(fit, axis=0, prepend=fit[:1]))), True)
    if len(along) < 3:
        return np.asarray(fit[first])
    return np.asarray(CubicSpline(along, fit[first], bc_type="natural")(_between(along)))


def _between(breaks: Array) -> Array:
    steps = np.arange((len(breaks) - 1) * _PER_SPAN + 1) / _PER_SPAN
    return np.asarray(np.interp(steps, np.arange(len(breaks)), breaks))
