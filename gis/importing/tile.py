"""One published grid of heights."""

from __future__ import annotations

from dataclasses import dataclass

from ...core.arrays import Array
from ..errors import UserError
from ..i18n import tr

MAX_TILE_CELLS = 25_000_000


@dataclass(frozen=True)
class Tile:
    """`z` runs from the north-west, with NaN for nodata; `west` and `north` are its outer edges."""

    name: str
    crs: str
    west: float
    north: float
    cell_width: float
    cell_height: float
    z: Array


def check_cells(name: str, columns: float, rows: float, limit: int = MAX_TILE_CELLS) -> None:
    if not (columns >= 1 and rows >= 1 and columns * rows <= limit):
        raise UserError(
            tr(
                "{name} would have {columns:,.0f} × {rows:,.0f} cells; the limit is {limit:,}."
            ).format(name=name, columns=columns, rows=rows, limit=limit)
        )
