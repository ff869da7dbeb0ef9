"""Which columns of a list of points are its places, heights and classes, and in what units."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from .....core.progress import Log
from ....errors import UserError
from ....i18n import tr
from ....tables.text import header_key, to_number
from ....tables.units import converted, converts, unit_in_title
from ...reading import Stated
from ...tile import UnusableError
from .layout import Layout, is_number
from .titles import crs_in_title, roles_of, unit_of

_LONGITUDE = re.compile("lon|lng|経", re.IGNORECASE)


@dataclass(frozen=True)
class Columns:
    """`xyz` has east first if `stated.has_axes`. `unnamed` is one that may hold classes."""

    xyz: list[int]
    stated: Stated
    classes: int | None = None
    withheld: int | None = None
    unnamed: int | None = None

    @property
    def used(self) -> list[int]:
        others = self.classes, self.withheld, self.unnamed
        return self.xyz + [each for each in others if each is not None]


def split_number(name: str, line: int) -> UserError:
    message = tr(
        "{name}, line {number}: there are more numbers than columns, as when a thousands separator "
        "or a decimal comma splits one. Save the numbers without separators, and name every column."
    )
    return UserError(message.format(name=name, number=line))


def columns_of(name: str, layout: Layout, north_first: bool, log: Log) -> Columns:
    if not layout.rows:
        raise UnusableError(tr("{name} has no points with heights.").format(name=name))
    titles, numeric = layout.titles, layout.numeric
    is_wider = bool(titles) and max(numeric, default=0) >= len(titles)
    if layout.delimiter == "," and (is_wider or (not titles and _is_split(layout))):
        raise split_number(name, layout.start + 1)
    if is_wider or (layout.delimiter is None and len(titles) > layout.width + 1):
        titles = []
    roles = roles_of(titles)
    has_axes = bool(roles["east"] and roles["north"])
    if has_axes and len(roles["plane"]) == 2 and _is_sexagesimal(layout, titles, roles["east"][0]):
        has_axes = False
    places = [roles["east"][0], roles["north"][0]] if has_axes else roles["plane"][:2]
    if len(places) < 2:
        others = [n for n in numeric if n not in roles["height"] + roles["class"]]
        guessed = _by_position(name, layout, others, 2 if roles["height"] else 3)
        places, heights = guessed[:2], roles["height"] or guessed[2:]
    else:
        taken = places + roles["class"] + roles["north"] + roles["east"] + roles["plane"]
        heights = roles["height"] or [n for n in numeric if n > max(places) and n not in taken]
    if not heights:
        raise _no_heights(name)
    xyz = [*places, heights[0]]
    labels = [titles[n] if titles else str(n + 1) for n in xyz]
    is_named = len(roles["height"]) == 1 and (has_axes or len(roles["plane"]) == 2)
    is_usual = len(numeric) == 3 or (xyz == [1, 2, 3] and layout.width == 5)
    if not is_named and (layout.titles or not is_usual):
        message = tr(
            "{name}: the columns {first} and {second} were read as the place, and {height} as the "
            "height. To choose others, head them east, north and elevation."
        )
        tell = log.warn if layout.titles else log.say
        tell(message.format(name=name, first=labels[0], second=labels[1], height=labels[2]))
    crs = crs_in_title(layout.title)
    first, second, height = map(header_key, labels)
    # X, Y and H are a surveyor's letters.
    is_gis = "".join([layout.title, *titles]).isascii() and height != "h"
    is_reversed = len(roles["plane"]) > 1 and "y" in first and "x" in second
    is_doubtful = (roles["plane"] or "系" in layout.title) and not (is_gis and first[:1] == "x")
    if not has_axes and is_reversed and north_first and "座標" in first:
        xyz[:2], labels[:2] = xyz[1::-1], labels[1::-1]  # a survey's X is north, wherever it stands
    if not has_axes and (is_reversed or (is_doubtful and not north_first)):
        message = tr(
            "{name}: {column} was read as the easting, but X runs north in a survey and east in "
            "GIS. If the ground is mirrored, change the order of the axes."
        )
        log.warn(message.format(name=name, column=labels[north_first]))
    if has_axes and not crs and _is_in_japan(layout, places, labels):
        crs = "EPSG:6668"
    units = [_metres(name, label, layout.title, n < 2) for n, label in enumerate(labels)]
    if None not in units[:2] and units[0] != units[1]:
        message = tr("{name} is in the unit “{unit}”. Export it in metres.")
        raise UserError(message.format(name=name, unit=", ".join(labels[:2])))
    is_ground = False if "dsm" in header_key(labels[2]) else None
    stated = Stated(crs, has_axes, units[0] or units[1], units[2], is_ground)
    roles["class"] += [n for n in roles["kind"] if n not in numeric and layout.column(n)]
    classes, withheld = (next(iter(roles[role]), None) for role in ("class", "withheld"))
    spare = [n for n in numeric if n > max(xyz) and _is_whole(layout.column(n))]
    unnamed = spare[-1] if spare and not titles else None
    return Columns(xyz, stated, classes, withheld, unnamed)


def _no_heights(name: str) -> UnusableError:
    message = tr("{name} has no column of heights. Add one, and head it elevation or 標高.")
    return UnusableError(message.format(name=name))


def _by_position(name: str, layout: Layout, numeric: list[int], count: int) -> list[int]:
    """The first numbers of a row, after those that only name it."""
    while len(numeric) > count and _is_id(layout, numeric, count):
        numeric = numeric[1:]
    if len(numeric) < count:
        raise _no_heights(name)
    first, second = ([to_number(cell) for cell in layout.column(n)] for n in numeric[:2])
    is_serial = len(first) > 5 and first == list(range(1, len(first) + 1))
    if is_serial and len(set(second)) > 2 and not _is_whole(layout.column(numeric[1])):
        raise _no_heights(name)
    return numeric[:count]


def _is_id(layout: Layout, numeric: list[int], count: int) -> bool:
    cells = layout.column(numeric[0])
    numbers = list(filter(is_number, cells))
    if not _is_whole(numbers):
        return False
    values = np.array([to_number(cell) for cell in numbers])
    if len(numeric) == count + 2 and numeric[0] == 0 and layout.width == 5:  # id, x, y, z, flag
        return True
    is_plain = all(cell.isdecimal() for cell in numbers)
    is_code = numeric[0] > 0 and is_plain and len(numbers) > 5 and values.max() < 100
    if is_code and not _is_whole(layout.column(numeric[1])) and len(set(values)) == 1:
        return True
    if len(numbers) < len(cells) or (is_plain and (np.diff(values) == 1).all()):
        return True
    # A coordinate in whole metres is not followed by three with decimals.
    if not any(_is_whole(layout.column(n)) for n in numeric[1 : count + 1]):
        return is_plain or len(set(values)) == len(values)
    return bool((np.diff(values) > 0).all() and len(set(layout.column(numeric[1]))) > 1) or (
        len(set(values)) == len(values) and not _is_whole(layout.column(numeric[count]))
    )


def _is_whole(cells: list[str]) -> bool:
    return all(re.fullmatch(r"[-+]?\d+([.,]0*)?", cell) for cell in cells if is_number(cell))


def _is_split(layout: Layout) -> bool:
    """Thousands separators without quotes, as in -12,030.000,-35,020.000,20.000."""
    rows = [",".join(row) for row in layout.rows]
    both = r"(^|,)(-?[1-9]\d{0,2},\d{3}\.\d+,){2}"
    padded = r"(^|,)-?[1-9]\d{0,2},0\d\d\.\d+,"
    return all(re.search(both, row) for row in rows) or any(re.search(padded, r) for r in rows)


def _is_sexagesimal(layout: Layout, titles: list[str], east: int) -> bool:
    """A table of results gives longitudes as 1394455.1 or 139°44′55.1″, beside X and Y."""
    degrees = to_number(next(iter(layout.column(east)), ""))
    return bool(_LONGITUDE.search(titles[east])) and not abs(degrees) <= 360


def _is_in_japan(layout: Layout, places: list[int], labels: list[str]) -> bool:
    east, north = (to_number(next(iter(layout.column(n)), "")) for n in places)
    return bool(_LONGITUDE.search(labels[0])) and 122 < east < 154 and 20 < north < 46


def _metres(name: str, label: str, title: str, is_place: bool) -> float | None:
    unit = unit_of(label) or unit_in_title(title)
    if not unit or (is_place and unit in ("°", "度", "deg", "degree", "degrees")):
        return None
    if not converts(unit, "m"):
        message = tr("{name} is in the unit “{unit}”. Export it in metres.")
        raise UserError(message.format(name=name, unit=unit))
    return float(converted(1.0, unit, "m"))
