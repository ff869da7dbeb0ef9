"""Tiles, points, lines and triangles to surfaces: which cell, and which gaps to leave."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import Array, cross
from ...core.progress import Log, Progress
from ...core.surfaces.triangulation import LEAST_GAP, USUAL_MOST_GAP, pieces_of, triangulate
from ..errors import UserError
from ..i18n import tr
from ..rasters.sources import Source
from .grid import Grid, box_around, touching
from .interpreting.names import date_named
from .lattices import lattice_under
from .surfaces import Cloud, Piece, Spool, Surface, Tiled, Triangulated
from .tile import Points, Tile

MOST_TRIANGULATED = 300_000  # points; more are binned
SITE_SURVEYS = ("landxml", "sima")
MAX_SURVEY_POINTS = 3_000_000
_TRIANGLES_AT_ONCE = 200_000
# Each cell size, and the most cells that it is chosen for.
_CELLS = ((0.25, 4e6), (0.5, 16e6), (1.0, 150e6), (2.0, 400e6), (5.0, math.inf))
# For a cloud: each cell size, and the widest spacing of points that it is chosen for.
_CLOUD_CELLS = ((0.5, 0.6), (1.0, 1.2), (2.0, 3.0), (5.0, math.inf))
_CLOUD, _SPARSE_CLOUD = 2000, 50_000  # triangles; fewer are a survey, taken on the breaks


@dataclass(frozen=True)
class Modeller:
    """`metres` is in a unit of the CRS, east and north. `cell` and `gap` are NaN for the usual.

    `is_patch` says that a DEM will fill the gaps.
    """

    spool: Spool
    metres: Array
    log: Log
    cell: float = math.nan
    gap: float = math.nan
    is_patch: bool = False

    def lattice(self, cell: float) -> Grid:
        """With the user's cell, or else this one."""
        return Grid(0, 0, *((cell if math.isnan(self.cell) else self.cell) / self.metres))

    def tiled(self, tiles: Sequence[tuple[Tile, Piece]]) -> list[Surface]:
        """One surface for each product and lattice, with the newer files over the older."""
        groups: list[tuple[Source, Grid, list[Piece]]] = []
        for tile, piece in sorted(tiles, key=lambda each: date_named(each[0].name)):
            grid = Grid(tile.west, tile.north, tile.cell_width, tile.cell_height).over(piece.box)
            source = self._source(tile)
            for other, lattice, pieces in groups:
                if other == source and lattice.place_of(grid) is not None:
                    pieces.append(piece)
                    break
            else:
                groups.append((source, grid, [piece]))
        return [Tiled(*group) for group in groups]

    def from_triangles(self, source: Source, pieces: Sequence[Piece], has_breaks: bool) -> Surface:
        """Without break lines, many even triangles are a cloud's or a grid's."""
        sample = pieces[len(pieces) // 2].load()[..., :2]
        areas = _areas(sample * self.metres)
        spacing = math.sqrt(2 * areas[areas <= np.percentile(areas, 99)].mean())
        source = replace(source, cell=_rounded(spacing))
        is_cloud = len(areas) > (_CLOUD if spacing < _CLOUD_CELLS[2][1] else _SPARSE_CLOUD)
        if is_cloud and not has_breaks:
            own = lattice_under(sample)
            source = _as_cloud(source) if own is None else replace(source, cloud_cell=source.cell)
            if own is None or not math.isnan(self.cell):
                own = self.lattice(source.cloud_cell)
            return Triangulated(source, own, pieces)
        if not has_breaks and source.kind in ("xyz", "las", "survey"):
            message = tr(
                "The points of {name} are about {spacing:g} m apart, with no break lines. Unless "
                "they were taken on the toes and crests, slopes measure too low."
            )
            self.log.warn(message.format(name=source.detail, spacing=source.cell))
        cell = self.cell_for(box_around(np.array([piece.box for piece in pieces])))
        return Triangulated(source, self.lattice(cell), pieces)

    def from_points(
        self, source: Source, pieces: Sequence[Piece], count: int, progress: Progress
    ) -> Surface:
        if count <= MOST_TRIANGULATED:
            points = [piece.load().T + np.array([*piece.box[:2], 0]) for piece in pieces]
            return self.from_survey(source, np.concatenate(points), np.zeros((0, 2, 3)), progress)
        spacing = self._spacing(pieces)
        gap = max(LEAST_GAP, 5 * spacing) if math.isnan(self.gap) else self.gap
        source = _as_cloud(replace(source, cell=_rounded(spacing)))
        return Cloud(source, self.lattice(source.cloud_cell), pieces, gap / self.metres[0])

    def from_survey(
        self, source: Source, spots: Array, segments: Array, progress: Progress
    ) -> Surface:
        """`spots` is (n, 3), and `segments` (m, 2, 3) are the break lines and contours."""
        places = np.concatenate([spots, segments.reshape(-1, 3)])[:, :2]
        origin, scale = np.array([*np.median(places, axis=0), 0]), np.array([*self.metres, 1])
        spots, segments = (spots - origin) * scale, (segments - origin) * scale
        # Control points far from the site must not set the cell.
        usual_box = np.percentile(places, [2, 98], axis=0).ravel()
        cell = self.cell_for(usual_box) if math.isnan(self.cell) else self.cell
        if len(spots) + pieces_of(segments, cell).sum() > MAX_SURVEY_POINTS:
            message = tr(
                "{name} would need more than {limit:,} points. Choose a larger cell, or split it."
            )
            raise UserError(message.format(name=source.detail, limit=MAX_SURVEY_POINTS))
        tin, clashes = triangulate(spots, segments, cell, progress)
        gap = tin.usual_gap() if len(tin.faces) and math.isnan(self.gap) else self.gap
        gaps = np.full(len(tin.faces), gap)
        if len(segments) and math.isnan(self.gap) and not self.is_patch:
            gaps[tin.level_beside_lines(spots)] = max(gap, USUAL_MOST_GAP)
        corners, is_kept = tin.points[tin.faces], tin.sound(gaps)
        if not is_kept.any():
            message = tr(
                "The points of {name} make no surface: they are fewer than three, on one line, or "
                "farther apart than the widest gap."
            )
            raise UserError(message.format(name=source.detail))
        self._warn_of_gaps(_areas(corners), tin.too_long(gaps), gap)
        if len(clashes) and len(spots) < 50_000:
            east, north = clashes[0] / self.metres + origin[:2]
            message = tr(
                "{name} gives two heights at {count} places, the first at ({east:.8g}, "
                "{north:.8g}). Check lines that cross, and draw the top and foot of a wall a few "
                "centimetres apart."
            )
            self.log.warn(
                message.format(name=source.detail, count=len(clashes), east=east, north=north)
            )
        pieces = triangle_pieces(corners[is_kept] / scale + origin, self.spool)
        return self.from_triangles(source, pieces, len(segments) > 0)

    def cell_for(self, box: Array) -> float:
        area = float(((box[2:] - box[:2]) * self.metres).prod())
        return next(cell for cell, most in _CELLS if area / cell**2 <= most)

    def _warn_of_gaps(self, areas: Array, is_gap: Array, gap: float) -> None:
        left = areas[is_gap].sum()
        if left > 0:
            message = tr(
                "{area:,.0f} m² between points more than {gap:.0f} m apart got no height from them."
            )
            (self.log.warn if left > areas.sum() / 20 else self.log.say)(
                message.format(area=left, gap=gap)
            )

    def _source(self, tile: Tile) -> Source:
        cell = float((np.array([tile.cell_width, tile.cell_height]) * self.metres).max())
        cell = max(cell, tile.survey_cell)
        nominal = re.search(r"\d+", tile.product)
        if nominal and cell < 1.5 * int(nominal[0]):
            cell = int(nominal[0])
        return Source(tile.kind, tile.product or f"{cell:.2g} m", _rounded(cell))

    def _spacing(self, pieces: Sequence[Piece]) -> float:
        """The typical distance between points, from how many share a square of 10 m."""
        counts = []
        for sample in (pieces[len(pieces) * n // 6] for n in (1, 3, 5)):
            places = sample.load()[:2]
            corner = sample.box[:2] + places[:, places.shape[1] // 2] - 50 / self.metres
            box, squares = np.append(corner, corner + 100 / self.metres), [np.zeros(0, np.intp)]
            for number in touching(np.array([piece.box for piece in pieces]), box):
                places = pieces[number].load()[:2]
                west, south, east, _ = (box - np.tile(pieces[number].box[:2], 2)).tolist()
                near = places[:, np.flatnonzero((places[0] > west) & (places[0] < east))]
                column, row = np.floor((near - [[west], [south]]) * self.metres[:, None] / 10)
                squares.append(
                    (column + 11 * row)[(column >= 0) & (row >= 0) & (row < 10)].astype(np.intp)
                )
            counts.append(np.bincount(np.concatenate(squares)))
        found = np.concatenate(counts)
        return math.sqrt(100 / float(np.median(found[found > 0]))) if found.any() else 10.0


def tile_piece(tile: Tile, spool: Spool) -> tuple[Tile, Piece]:
    """The tile without its heights, and those."""
    grid = Grid(tile.west, tile.north, tile.cell_width, tile.cell_height, *tile.z.shape[::-1])
    z = tile.z.astype(np.float32, copy=False)
    return replace(tile, z=np.zeros(0)), spool.keep(grid.box, z, is_grid=True)


def point_piece(points: Points, spool: Spool) -> Piece:
    low, high = points.xyz[:2].min(axis=1), points.xyz[:2].max(axis=1)
    points.xyz[:2] -= low[:, None]
    return spool.keep(np.concatenate([points.origin + low, points.origin + high]), points.xyz)


def triangle_pieces(corners: Array, spool: Spool) -> list[Piece]:
    """In bands from south to north, so that a window needs only some."""
    if len(corners) > _TRIANGLES_AT_ONCE:
        corners = corners[np.argsort(corners[:, 0, 1], kind="stable")]
    parts = np.array_split(corners, -(-len(corners) // _TRIANGLES_AT_ONCE))
    return [spool.keep(box_around(each[..., :2].reshape(-1, 2)), each.copy()) for each in parts]


def rank(source: Source) -> tuple[bool, float, str]:
    """Site surveys; then the finest, and laser (DEM5A) before photogrammetry (5B, 5C)."""
    return source.kind not in SITE_SURVEYS, source.cell, source.detail


def best_first(surfaces: Sequence[Surface]) -> list[Surface]:
    return sorted(surfaces, key=lambda each: rank(each.source))


def _as_cloud(source: Source) -> Source:
    """No finer than the points: measuring takes a break to be blurred over a cell or so."""
    cell = next(cell for cell, widest in _CLOUD_CELLS if source.cell <= widest)
    return replace(source, cloud_cell=cell)


def _rounded(metres: float) -> float:
    return float(f"{metres:.2g}")


def _areas(corners: Array) -> Array:
    return np.asarray(
        np.abs(cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])) / 2
    )
