"""A file once it has been read and understood, with its heights put by."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ....core.arrays import Array
from ....core.progress import silent
from ...rasters.sources import Source
from ..grid import Grid, box_around, touching
from ..modelling import point_piece, tile_piece, triangle_pieces
from ..surfaces import Piece, Spool, Surface, Tiled, Triangulated
from ..tile import Part, Points, Tile, Triangles
from .interpreter import Meaning

_MOST_SPOTS = 250_000


@dataclass
class HeightFile:
    """Its pieces are all of one `form`. A grid has a tile, without heights, for each of them."""

    name: str
    kind: str
    crs: str
    form: type
    meaning: Meaning
    pieces: list[Piece] = field(default_factory=list)
    tiles: list[Tile] = field(default_factory=list)
    count: int = 0

    @cached_property
    def box(self) -> Array:
        return box_around(np.array([piece.box for piece in self.pieces]))

    @cached_property
    def spacing(self) -> float:
        """Of its heights, roughly, in the units of its CRS."""
        if self.tiles:
            return self.tiles[0].cell_width
        return math.sqrt((self.box[2:] - self.box[:2]).prod() / self.count) or 1e-9

    @cached_property
    def surface(self) -> Surface:
        """Of a grid or of triangles."""
        if self.form is Triangles:
            return Triangulated(
                Source(self.kind), Grid(0, 0, self.spacing, self.spacing), self.pieces
            )
        tile = self.tiles[0]
        lattice = Grid(tile.west, tile.north, tile.cell_width, tile.cell_height)
        return Tiled(Source(self.kind), lattice, self.pieces)

    def spots(self, box: Array) -> Array:
        """Rows of (east, north, height) in a box, thinned if they are many."""
        area = float((box[2:] - box[:2]).prod())
        if self.form is Points:
            found = [np.zeros((0, 3))]
            step = int(min(area / self.spacing**2, self.count) / _MOST_SPOTS) + 1
            for number in touching(np.array([piece.box for piece in self.pieces]), box):
                piece = self.pieces[number]
                xyz = piece.load()[:, ::step].T + np.append(piece.box[:2], 0)
                found.append(xyz[((xyz[:, :2] >= box[:2]) & (xyz[:, :2] <= box[2:])).all(axis=1)])
            return np.concatenate(found)
        grid = self.surface.grid.over(box)
        if self.form is Triangles or grid.columns * grid.rows > _MOST_SPOTS:
            cell = math.sqrt(area / _MOST_SPOTS) * (1 if self.tiles else 4)
            grid = Grid(0, 0, cell, cell).over(box)
        z = self.surface.heights(grid, silent)
        row, column = np.nonzero(np.isfinite(z))
        east = grid.west + (column + 0.5) * grid.cell_width
        return np.column_stack([east, grid.north - (row + 0.5) * grid.cell_height, z[row, column]])


def put_by(parts: Iterable[Part], meaning: Meaning, spool: Spool) -> list[HeightFile]:
    """One for each form that a file holds."""
    files: dict[type, HeightFile] = {}
    for part in parts:
        form = type(part)
        file = files.setdefault(form, HeightFile(part.name, part.kind, part.crs, form, meaning))
        if isinstance(part, Tile):
            tile, piece = tile_piece(part, spool)
            file.tiles.append(tile)
            file.pieces.append(piece)
        elif isinstance(part, Points):
            file.pieces.append(point_piece(part, spool))
            file.count += part.xyz.shape[1]
        else:
            file.pieces += triangle_pieces(part.corners, spool)
            file.count += len(part.corners) // 2 + 1
    return list(files.values())
