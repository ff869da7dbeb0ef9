"""Joins surveys in one GeoTIFF. Each fills what the better ones lack, and is bent to meet them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ...core.arrays import Array
from ...core.progress import Log, Progress, within
from ...core.surfaces.plausibility import is_too_steep
from ...core.surfaces.seams import joined
from ..errors import UserError
from ..i18n import tr
from ..rasters.raster_files import geotiff
from ..rasters.sources import MAX_SOURCES, SourceMap
from .grid import Grid
from .surfaces import Surface
from .tile import check_cells

MAX_MOSAIC_CELLS = 4_000_000_000
_BLOCK, _WHOLE = 2048, 6_000_000  # cells
# How far from a seam a survey may be bent, in metres and in cells.
_REACH, _MOST_REACH = 300.0, 768
_NOTABLE_MISMATCH = 1.0  # m


@dataclass(frozen=True)
class Mosaic:
    """The best surface is first. `metres` is in a unit of the CRS, east and north."""

    surfaces: Sequence[Surface]
    grid: Grid
    crs: QgsCoordinateReferenceSystem
    metres: Array

    @property
    def cell(self) -> tuple[float, float]:
        width, height = self.grid.cell * self.metres
        return float(width), float(height)


def write_mosaic(mosaic: Mosaic, name: str, path: Path, log: Log, progress: Progress) -> float:
    """Says what went into it, and returns the share of its cells that have heights."""
    grid, surfaces = mosaic.grid, mosaic.surfaces
    check_cells(name, grid.columns, grid.rows, MAX_MOSAIC_CELLS)
    distinct = list(dict.fromkeys(each.source for each in surfaces))
    if len(distinct) > MAX_SOURCES:
        message = tr("{name} holds more than {limit} different surveys. Import it in parts.")
        raise UserError(message.format(name=name, limit=MAX_SOURCES))
    sources = SourceMap(distinct, grid.columns, grid.rows)
    side = max(grid.columns, grid.rows) if grid.columns * grid.rows <= _WHOLE else _BLOCK
    blocks = [
        (column, row, min(side, grid.columns - column), min(side, grid.rows - row))
        for row in range(0, grid.rows, side)
        for column in range(0, grid.columns, side)
    ]
    mismatches: list[list[Array]] = [[] for _ in distinct]
    with geotiff(path, grid.columns, grid.rows, grid.affine, mosaic.crs.toWkt()) as raster:
        for number, block in enumerate(blocks):
            step = within(progress, number / len(blocks), (number + 1) / len(blocks))
            step(0.0)
            z = _block(mosaic, block, sources, mismatches, step)
            if z is not None:
                sources.is_too_steep |= is_too_steep(z, mosaic.cell)
                raster.write(z, *block[:2])
                raster.dataset.FlushCache()  # or GDAL would hold it, up to 5 % of the memory
        sources.store(raster.dataset)
    _describe(mosaic, sources, mismatches, log)
    return sum(sources.counts) / (grid.columns * grid.rows)


def _block(
    mosaic: Mosaic,
    block: tuple[int, int, int, int],
    sources: SourceMap,
    mismatches: list[list[Array]],
    progress: Progress,
) -> Array | None:
    grid, (column, row, columns, rows) = mosaic.grid, block
    margin = min(int(_REACH / min(mosaic.cell)) + 1, _MOST_REACH)
    is_whole = (columns, rows) == (grid.columns, grid.rows)
    reach = _REACH if is_whole else min(margin * min(mosaic.cell), _REACH)
    around = grid.window(*block).grown(margin)
    present = [
        (sources.sources.index(each.source), each)
        for each in mosaic.surfaces
        if each.touches(around)
    ]
    if not any(each.touches(grid.window(*block)) for _, each in present):
        return None
    margin *= len(present) > 1
    left, top = min(margin, column), min(margin, row)
    right, bottom = (
        min(column + columns + margin, grid.columns),
        min(row + rows + margin, grid.rows),
    )
    window = grid.window(column - left, row - top, right - column + left, bottom - row + top)
    inner = np.s_[top : top + rows, left : left + columns]

    z, unknown = None, np.ones((rows, columns), bool)
    for turn, (number, surface) in enumerate(present):
        heights = surface.heights(
            window, within(progress, turn / len(present), (turn + 1) / len(present))
        )
        if z is None:
            z = heights
        else:
            z, mismatch = joined(z, heights, mosaic.cell, reach)
            mismatches[number].append(mismatch[inner][np.isfinite(mismatch[inner])])
        sources.mark(number, unknown & np.isfinite(z[inner]), column, row)
        unknown = np.isnan(z[inner])
        if not unknown.any():
            break
    return None if z is None or unknown.all() else z[inner]


def _describe(mosaic: Mosaic, sources: SourceMap, mismatches: list[list[Array]], log: Log) -> None:
    cells = mosaic.grid.columns * mosaic.grid.rows
    for source, count, found in zip(sources.sources, sources.counts, mismatches):
        if count:
            message = tr("{source}: {share:.1%} of the heights")
            log.say(message.format(source=source.title, share=count / sum(sources.counts)))
        elif sum(sources.counts):
            message = tr("{source} was not used: it adds nothing to the better surveys.")
            log.say(message.format(source=source.title))
        apart = np.abs(np.concatenate([np.zeros(0), *found]))
        if len(apart) and np.percentile(apart, 95) > _NOTABLE_MISMATCH:
            message = tr(
                "Along its seam, {source} differs from the better survey by {usual:.1f} m as a "
                "rule and {most:.1f} m at most. It was bent to meet it, so slopes near the seam "
                "are uncertain. If it differs all along, check that both have one height datum. "
                "Draw a planned cut or fill out to where it meets the present ground."
            )
            log.warn(message.format(source=source.title, usual=np.median(apart), most=apart.max()))
    message = tr(
        "{columns:,} × {rows:,} cells of {cell:.3g} m in {crs}; {share:.1%} have no height."
    )
    log.say(
        message.format(
            columns=mosaic.grid.columns,
            rows=mosaic.grid.rows,
            cell=max(mosaic.cell),
            crs=mosaic.crs.authid() or mosaic.crs.description(),
            share=1 - sum(sources.counts) / cells,
        )
    )
    for warning in sources.warnings(max(mosaic.cell)):
        log.warn(warning)
