"""The first band of a raster as heights: its nodata, masks, scale and unit."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, Callable

import numpy as np
from osgeo import gdal

from ...core.arrays import Array
from ..errors import UserError
from ..i18n import tr

_FEET = {"ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "us survey foot": 1200 / 3937}
_METRES = dict.fromkeys(("m", "metre", "meter", "metres", "meters"), 1.0)
_METRES_PER_UNIT = {"cm": 0.01, "mm": 0.001, **_METRES, **_FEET}
# Heights outside this range are fill values that the file does not declare.
_LOWEST, _HIGHEST = -900.0, 30000.0


def attempt(name: str, action: Callable[[], Any]) -> Any:
    """GDAL either raises or returns None, depending on what other plugins have set."""
    try:
        result = action()
    except RuntimeError:
        result = None
    if result is None:
        message = tr("Cannot read the DEM {name}: {reason}")
        raise UserError(message.format(name=name, reason=gdal.GetLastErrorMsg()))
    return result


def is_picture(dataset: Any) -> bool:
    band = dataset.GetRasterBand(1)
    meaning = band.GetColorInterpretation()
    is_colour = band.DataType == gdal.GDT_Byte or meaning == gdal.GCI_RedBand
    return bool((dataset.RasterCount >= 3 and is_colour) or meaning == gdal.GCI_PaletteIndex)


class HeightBand:
    """It keeps no dataset. `unit` is the metres in the unit that the band declares, if it does.

    `fill_values` are further ranges that stand for nodata.
    """

    def __init__(
        self, dataset: Any, name: str, fill_values: Sequence[tuple[float, float]] = ()
    ) -> None:
        band, others = dataset.GetRasterBand(1), range(2, dataset.RasterCount + 1)
        self._name, self._fill_values = name, list(fill_values)
        for value in {-9999.0, 9999.0, band.GetNoDataValue()} - {None}:
            if abs(value) < 1e30:  # larger ones are implausible anyway
                stored = float(np.float32(value)) if band.DataType == gdal.GDT_Float32 else value
                self._fill_values.append((stored, stored))
        # GDAL offers an alpha band as a mask only if it holds small whole numbers.
        self._alpha_bands = [
            n
            for n in others
            if dataset.GetRasterBand(n).GetColorInterpretation() == gdal.GCI_AlphaBand
        ]
        self._has_mask = (
            not band.GetMaskFlags() & (gdal.GMF_ALL_VALID | gdal.GMF_ALPHA)
            and band.GetMaskFlags() != gdal.GMF_NODATA
        )
        self._scale, self._offset = band.GetScale() or 1, band.GetOffset() or 0
        self.unit = _METRES_PER_UNIT.get((band.GetUnitType() or "").strip().lower())
        self.has_others = len(others) > len(self._alpha_bands)
        self.is_bytes = band.DataType == gdal.GDT_Byte and self._scale == 1

    def read(
        self, dataset: Any, window: Sequence[int], unit: float, highest: float = _HIGHEST
    ) -> Array:
        """Float32, times `unit`, with NaN for nodata. A window is (column, row, columns, rows)."""
        band = dataset.GetRasterBand(1)
        raw = attempt(self._name, partial(band.ReadAsArray, *window))
        with np.errstate(over="ignore"):
            z = raw.astype(np.float32, copy=False)
        # Most windows hold no fill value, and two passes over them are enough to know.
        least, most = raw.min(), raw.max()
        unknown = [
            ~((raw < low) | (raw > high))
            for low, high in self._fill_values
            if not (high < least or low > most)
        ]
        masks = [dataset.GetRasterBand(number) for number in self._alpha_bands]
        for mask in masks + ([band.GetMaskBand()] if self._has_mask else []):
            unknown.append(~(attempt(self._name, partial(mask.ReadAsArray, *window)) > 0))
        if (self._scale * unit, self._offset) != (1, 0):
            with np.errstate(all="ignore"):
                z = (raw * float(self._scale * unit) + self._offset * unit).astype(np.float32)
            least, most = z.min(), z.max()
        if not _LOWEST <= least <= most <= highest:
            unknown.append((z < _LOWEST) | (z > highest))
        for cells in unknown:
            z[cells] = np.nan
        return np.asarray(z)
