"""What a file of heights turns out to hold: a grid, points or triangles."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Union

import numpy as np

from ...core.arrays import Array
from ..errors import UserError
from ..i18n import tr

MAX_TILE_CELLS = 25_000_000
# A height outside this range stands for none.
LOWEST, HIGHEST = -900.0, 9000.0


class UnusableError(UserError):
    """A sound file that gives no ground. Among others that do, it is only warned of."""


@dataclass(frozen=True)
class Tile:
    """`z` runs from the north-west, with NaN for nodata; `west` and `north` are its outer edges.

    Here and below, `kind` is that of a `Source`, and `crs` is empty if the file does not state it.
    """

    name: str
    kind: str
    crs: str
    west: float
    north: float
    cell_width: float
    cell_height: float
    z: Array
    product: str = ""
    height_unit: float | None = None  # as in `Stated`
    survey_cell: float = 0.0  # m, if it was resampled from a coarser survey


@dataclass(frozen=True)
class Points:
    """The rows of `xyz` are east and north of `origin`, and height, in single precision."""

    name: str
    kind: str
    crs: str
    origin: Array
    xyz: Array

    @classmethod
    def of(cls, name: str, kind: str, crs: str, points: Array) -> Points:
        """From rows of (east, north, height)."""
        origin = np.median(points[:: len(points) // 999 + 1, :2], axis=0)
        xyz = np.empty((3, len(points)), np.float32)
        np.subtract(points.T, np.append(origin, 0)[:, None], out=xyz, casting="unsafe")
        return cls(name, kind, crs, origin, xyz)


@dataclass(frozen=True)
class Triangles:
    """`corners` has the shape (n, 3, 3), and each is (east, north, height)."""

    name: str
    kind: str
    crs: str
    corners: Array


Part = Union[Tile, Points, Triangles]


def is_height(z: Array) -> Array:
    return np.asarray((z > LOWEST) & (z < HIGHEST))


def placeholder_zeros(z: Array) -> Array:
    """Heights of exactly 0 that lie far below all the others, as CAD writes for none."""
    others = z[z != 0]
    is_ground = len(others) >= 3 and others.min() > 5 and np.ptp(others) > 1
    return np.asarray((z == 0) & is_ground)


def check_cells(name: str, columns: float, rows: float, limit: int = MAX_TILE_CELLS) -> None:
    if not (columns >= 1 and rows >= 1 and columns * rows <= limit):
        raise UserError(
            tr(
                "{name} would have {columns:,.0f} × {rows:,.0f} cells; the limit is {limit:,}."
            ).format(name=name, columns=columns, rows=rows, limit=limit)
        )
