"""Rows of x y z, scattered or on a grid, with or without a name before and more columns after."""

from __future__ import annotations

import math

import numpy as np

from ....core.arrays import Array
from ....core.progress import Log
from ...errors import damaged
from ...i18n import tr
from ...tables.text import decode
from ..archives import Member
from ..reading import Reading
from ..tile import MAX_TILE_CELLS, Tile, check_cells
from .text.columns import columns_of
from .text.layout import layout_of, tidied
from .text.numbers import read_numbers
from .text.titles import named_axes
from .text.workbooks import sheet_texts

_WITHHELD = 7  # the class of noise


def is_xyz(head: str) -> bool:
    """Not a readme that happens to have three numbers on a line, nor an ESRI grid."""
    return not head.lstrip().lower().startswith("ncols") and layout_of(tidied(head)) is not None


def read_xyz(member: Member, north_first: bool, log: Log) -> Reading:
    """`north_first` is the user's choice, which only makes a warning needless."""
    return _read(member, tidied(decode(member.whole(), member.name)), north_first, log)


def read_workbook_points(member: Member, north_first: bool, log: Log) -> Reading | None:
    """From the first sheet whose header names all three axes, if there is one."""
    texts = {name: tidied(text) for name, text in sheet_texts(member).items()}
    layouts = {name: layout_of(text) for name, text in texts.items()}
    sheets = [name for name, each in layouts.items() if each and named_axes(each.titles) == 3]
    if sheets[1:]:
        message = tr("{name}: the sheets {sheets} were not read. Save each as a CSV file.")
        log.warn(message.format(name=member.name, sheets=", ".join(sheets[1:])))
    return _read(member, texts[sheets[0]], north_first, log) if sheets else None


def _read(member: Member, text: str, north_first: bool, log: Log) -> Reading:
    name, layout = member.name, layout_of(text)
    if layout is None:
        raise damaged(name, tr("line {number} cannot be read").format(number=1))
    columns = columns_of(name, layout, north_first, log)
    table = read_numbers(member, text, layout, columns, log)
    classes = None
    if columns.classes is not None and (table[:, 3] < 256).any():  # larger ones are map codes
        classes = np.where(np.isfinite(table[:, 3]), table[:, 3], 0)
        if columns.withheld is not None:
            classes[table[:, 4] == 1] = _WITHHELD
        if columns.classes not in layout.numeric and (classes == 2).all():
            classes = None  # words such as 法肩 do not vouch for the ground
    elif columns.unnamed is not None and _looks_classified(table[:, -1]):
        message = tr(
            "{name}: column {column} looks like classes, but has no header, so every point was "
            "read as ground. If it is, add a header such as X,Y,Z,Classification."
        )
        log.warn(message.format(name=name, column=columns.unnamed + 1))
    return Reading(name, "xyz", table[:, :3], columns.stated, classes)


def _looks_classified(codes: Array) -> bool:
    """Ground beside other ASPRS classes. A grid's flags are 0 and 1."""
    return bool((codes == 2).any() and (codes != 2).any() and np.isin(codes, range(19)).all())


def as_grid(name: str, crs: str, points: Array, like: Tile | None = None) -> Tile | None:
    """None unless the points are cell centres: of a grid of their own, or that of `like`."""
    east, south, z = points[:, 0], -points[:, 1], points[:, 2]
    if like is None:
        width, height = _step(east), _step(south)
        west, north = east.min() - width / 2, height / 2 - south.min()
    else:
        width, height, west, north = like.cell_width, like.cell_height, like.west, like.north
    places = np.array([(east - west) / width, (south + north) / height]) - 0.5
    if not np.abs(places - np.rint(places)).max() <= 0.05:
        return None
    first = np.rint(places.min(axis=1))
    column, row = (np.rint(places) - first[:, None]).astype(np.int64)
    columns, rows = int(column.max()) + 1, int(row.max()) + 1
    # Scattered points, printed to the centimetre, lie on a very fine grid.
    if like is None and columns * rows > 2 * len(z):
        if columns * rows > MAX_TILE_CELLS and min(width, height) >= 0.5:
            check_cells(name, columns, rows)
        if np.mean(np.diff(np.sort(row * columns + column)) == 1) < 0.75:
            return None
    check_cells(name, columns, rows)
    grid = np.full((rows, columns), np.nan, np.float32)
    grid[row, column] = z
    if (np.abs(grid[row, column] - z) > 0.01).any():
        return None
    west, north = west + first[0] * width, north - first[1] * height
    return Tile(name, "grid", crs, west, north, width, height, grid)


def _step(coordinates: Array) -> float:
    """The cell size along one axis, or NaN."""
    distinct = np.unique(coordinates)
    steps = np.diff(distinct)
    if not len(steps) or steps.min() < 1e-9:
        return math.nan
    step = float(np.ptp(distinct) / np.rint(steps / steps.min()).sum())
    return step if np.median(steps) <= 1.5 * step else math.nan
