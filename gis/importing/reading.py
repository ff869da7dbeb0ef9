"""What a reader reports of a file. It decides nothing: `interpreting/` does, for every format."""

from __future__ import annotations

from dataclasses import dataclass

from ...core.arrays import Array


@dataclass(frozen=True)
class Stated:
    """What a file says of itself, inside it. A reader leaves out whatever it would have to guess.

    `crs` is an authority's code or WKT, with its vertical part if it has one.
    `has_axes`: the file or its format tells east from north, and the reader has put east first.
    `unit` and `height_unit` are the metres in one unit of the places and of the heights.
    `is_ground` is False for a surface with trees and roofs, and True for bare ground.
    `date` is that of the survey, as YYYY or YYYYMMDD.
    """

    crs: str = ""
    has_axes: bool = False
    unit: float | None = None
    height_unit: float | None = None
    is_ground: bool | None = None
    date: str = ""


@dataclass(frozen=True)
class Reading:
    """The points of a file, or some of them: a reader may report a file in several readings.

    `kind` is that of a `Source`. `xyz` is (n, 3), in the file's own units, and in its own order
    of axes unless `stated.has_axes`. It has every point, with NaN for a height that is missing.
    `classes` has the ASPRS class of each point, if the file has such a column.
    `faces` is (m, 3), the rows of `xyz` at the corners of each triangle, if the file has them.

    The user's choices, the file's name, units, ground classes, heights that stand for none, and
    whether text lies on a grid are all dealt with afterwards, and so are the warnings about them.
    """

    name: str
    kind: str
    xyz: Array
    stated: Stated = Stated()
    classes: Array | None = None
    faces: Array | None = None
