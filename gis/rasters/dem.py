"""A DEM read by windows: heights in metres, NaN where they are unknown."""

from __future__ import annotations

import copy
from functools import cached_property
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsCoordinateTransformContext, QgsGeometry, QgsRasterLayer

from ...core.arrays import Array, groups, length
from ...core.surfaces.plausibility import is_sheer_leap
from ...core.terrain.grid import bilinear
from ..errors import UserError
from ..geometry.frame import check_crs, frame_at
from ..i18n import tr
from .bands import HeightBand, attempt, is_picture
from .coverage import has_heights, is_padded_with_zeros, unknown_share
from .sources import Source, SourceMap

# GDAL would keep what is read until it fills a twentieth of the memory; closing frees it.
_CACHED_CELLS, _FILE_BLOCK = 25_000_000, 256


class Dem:
    """Use it as a context manager, on one thread; `clone` gives another thread its own."""

    def __init__(self, layer: QgsRasterLayer, context: QgsCoordinateTransformContext) -> None:
        self.name, self.layer_id = layer.name(), layer.id()
        if layer.providerType() != "gdal":
            raise self._not_heights()
        self.source = layer.source()
        self.crs = layer.crs()
        self.context = context
        self._warnings: list[str] = []
        self._fill_values = [
            (each.min(), each.max()) for each in layer.dataProvider().userNoDataValues(1)
        ]
        self._dataset: Any = None
        self._cells_read = 0
        with self:
            self._describe(self._open())

    def __enter__(self) -> Dem:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        """Release the file, which Windows locks while it is open. Reading opens it again."""
        self._dataset, self._cells_read = None, 0

    def clone(self) -> Dem:
        twin = copy.copy(self)
        twin.close()
        return twin

    @property
    def file_name(self) -> str:
        return Path(self.source).name

    @cached_property
    def warnings(self) -> list[str]:
        """What the user should know before trusting any result from this DEM."""
        found = []
        with self:
            if not has_heights(self):
                found.append(tr("{name} has no heights, so nothing can be judged on it."))
            elif is_padded_with_zeros(self):
                found.append(
                    tr(
                        "{name} has a margin of height 0, whose edge reads as a cliff. If that is "
                        "not the sea, set 0 as nodata in the layer's transparency settings."
                    )
                )
        coarse = self._source_map.warnings(self.cell) if self._source_map else []
        return [*self._warnings, *(each.format(name=self.name) for each in found), *coarse]

    def is_implausible(self, height: Array, angle: Array) -> Array:
        """Of slopes measured on it: all if its import found it too steep, else any that are."""
        is_too_steep = self._source_map is not None and self._source_map.is_too_steep
        return np.asarray((is_too_steep & np.isfinite(height)) | is_sheer_leap(height, angle))

    @property
    def sources(self) -> list[Source]:
        """The surveys that Gake made it from; none for a DEM from elsewhere."""
        return self._source_map.named_by(0) if self._source_map else []

    @property
    def origin(self) -> str:
        """Its sources in words, or nothing."""
        return _in_words(self.sources)

    def origins(self, starts: Array, ends: Array) -> Array:
        """The sources under each straight line, in words. The ends are in the DEM's CRS."""
        mixes, mix = self._sources_under(starts, ends)
        return np.asarray(np.array([_in_words(each) for each in mixes], object)[mix])

    def by_resolution(self, starts: Array, ends: Array) -> list[tuple[Array, Dem]]:
        """Groups of such lines, each with a DEM whose `cell` is that of the finest survey there.

        A coarse grid blurs a break as widely as ever after it is resampled to fine cells.
        """
        cells = self.survey_cells(starts, ends)
        found = []
        for rows in groups(cells):
            twin = self if cells[rows[0]] == self.cell else self.clone()
            twin.cell = float(cells[rows[0]])
            found.append((rows, twin))
        return found or [(np.zeros(0, np.intp), self)]

    @property
    def survey_cell(self) -> float:
        """The cell of its finest survey, or its own if that is coarser."""
        return self._finest(self.sources)

    def survey_cells(self, starts: Array, ends: Array) -> Array:
        """The same, of the surveys under each straight line."""
        mixes, mix = self._sources_under(starts, ends)
        return np.asarray(np.array([self._finest(each) for each in mixes])[mix])

    def _finest(self, sources: list[Source]) -> float:
        finest = min((each.blur for each in sources), default=0.0)
        # Within a tenth, the two differ by rounding or by the projection's scale.
        return float(finest if finest >= 1.1 * self.cell else self.cell)

    def _sources_under(self, starts: Array, ends: Array) -> tuple[list[list[Source]], Array]:
        """The different sets of sources, and which of them each line has."""
        if len(self.sources) < 2 or self._source_map is None or not len(starts):
            return [self.sources], np.zeros(len(starts), np.intp)
        along = np.linspace(0, 1, 17)[:, None]
        cells = self.to_cells(starts[:, None] + (ends - starts)[:, None] * along)
        bits, mix = np.unique(self._source_map.bits_at(cells), return_inverse=True)
        return [self._source_map.named_by(each) for each in bits.tolist()], mix

    def unknown_share(self, area: QgsGeometry | None = None) -> float:
        """The share of the DEM, or of polygons in its CRS, that has no heights.

        Land beyond the DEM's edge counts. Above 16 million cells it is estimated from a sample.
        """
        return unknown_share(self, area)

    def to_world(self, cells: Array) -> Array:
        """CRS coordinates of (column, row), where whole numbers are cell centres."""
        return np.asarray((cells + 0.5) @ self._axes + self._corner)

    def to_cells(self, points: Array) -> Array:
        return np.asarray((points - self._corner) @ self._inverse - 0.5)

    def in_metres(self, cells: Array) -> Array:
        return self.frame.to_metres(self.to_world(cells))

    def axes_at(self, cell: Array) -> Array:
        """Its rows are the metres east and north of one step along a row and down a column."""
        return np.asarray(self.in_metres(cell + np.eye(2)) - self.in_metres(cell))

    def read(self, column: int, row: int, columns: int, rows: int) -> Array:
        """A window as float32, which may reach past the edges."""
        left, top = max(column, 0), max(row, 0)
        width, height = min(column + columns, self.columns) - left, min(row + rows, self.rows) - top
        if (width, height) == (columns, rows):
            return self._read_inside(left, top, width, height)
        window = np.full((rows, columns), np.nan, np.float32)
        if width > 0 and height > 0:
            inside = np.s_[top - row : top - row + height, left - column : left - column + width]
            window[inside] = self._read_inside(left, top, width, height)
        return window

    def sample(
        self,
        column: Array,
        row: Array,
        nearest: bool,
        read: Callable[[int, int, int, int], Array] | None = None,
    ) -> Array:
        """Bilinear heights, or the cells' own, at places near each other, from one window."""
        if not np.isfinite(column).all():
            return np.full(column.shape, np.nan)
        if nearest:
            # Everything outside falls on a rim of NaN.
            column, row = (
                np.clip(np.rint(v), -1, n).astype(np.intp)
                for v, n in ((column, self.columns), (row, self.rows))
            )
            window = self.read(
                int(column.min()), int(row.min()), int(np.ptp(column)) + 1, int(np.ptp(row)) + 1
            )
            return np.asarray(window[row - row.min(), column - column.min()])
        left, top = max(int(column.min()), 0), max(int(row.min()), 0)
        right, bottom = min(int(column.max()) + 2, self.columns), min(int(row.max()) + 2, self.rows)
        left, top = min(left, self.columns - 2), min(top, self.rows - 2)
        if right - left < 2 or bottom - top < 2:
            return np.full(column.shape, np.nan)
        return bilinear(
            (read or self.read)(left, top, right - left, bottom - top), column - left, row - top
        )

    def _open(self) -> Any:
        if self._dataset is None:
            self._dataset = attempt(self.source, lambda: gdal.Open(self.source))
        return self._dataset

    def _describe(self, dataset: Any) -> None:
        if is_picture(dataset):
            raise self._not_heights()
        check_crs(self.crs, self.name)
        self.columns, self.rows = dataset.RasterXSize, dataset.RasterYSize
        self.geotransform = affine = dataset.GetGeoTransform()
        self._corner = np.array([affine[0], affine[3]])
        self._axes = np.array([[affine[1], affine[4]], [affine[2], affine[5]]])
        self._inverse = np.linalg.pinv(self._axes)
        if affine == (0, 1, 0, 0, 0, 1) and dataset.GetGeoTransform(can_return_null=True) is None:
            raise UserError(tr("{name} is not georeferenced.").format(name=self.name))
        self._band = band = HeightBand(dataset, self.source, self._fill_values)
        if band.has_others:
            message = tr("{name} has several bands; the first is read.")
            self._warnings.append(message.format(name=self.name))
        if band.is_bytes:
            message = tr(
                "{name} holds only 0 to 255. Check that it is not a shaded relief picture."
            )
            self._warnings.append(message.format(name=self.name))
        self._source_map = SourceMap.load(dataset)
        self._unit = band.unit or self._unit_of_crs()
        centre = np.array([self.columns, self.rows]) / 2
        self.frame = frame_at(self.crs, self.to_world(centre), self.context, self.name)
        self.cell_sizes = tuple(float(f"{side:.3g}") for side in length(self.axes_at(centre)))
        self.cell = max(self.cell_sizes)

    def _unit_of_crs(self) -> float:
        reference = osr.SpatialReference()
        reference.ImportFromWkt(self._dataset.GetProjection() or self.crs.toWkt())
        if reference.IsCompound():
            return float(reference.GetTargetLinearUnits("VERT_CS"))
        if reference.IsProjected() and reference.GetLinearUnits() != 1:
            self._warnings.append(
                tr(
                    "The CRS of {name} is not in metres and its heights have no unit; they are "
                    "read as metres. If they are feet, multiply them by 0.3048 first."
                ).format(name=self.name)
            )
        return 1.0

    def _read_inside(self, left: int, top: int, width: int, height: int) -> Array:
        self._cells_read += (width + _FILE_BLOCK) * (height + _FILE_BLOCK)
        if self._cells_read > _CACHED_CELLS:
            self.close()
        return self._band.read(self._open(), (left, top, width, height), self._unit)

    def _not_heights(self) -> UserError:
        return UserError(
            tr(
                "{name} is a picture or a web layer, not a DEM. Choose a raster file whose cells "
                "are heights."
            ).format(name=self.name)
        )


def _in_words(sources: list[Source]) -> str:
    return " + ".join(dict.fromkeys(each.title for each in sources))
