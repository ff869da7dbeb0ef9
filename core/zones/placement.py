"""Sections for the parts of a toe line that have no face, to show what was examined there."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..faces.along import Stations

DEFAULT_SPACING = 20.0
MAX_SECTIONS = 1_000_000


def bare_stations(stations: Stations, covered: list[tuple[float, float]], spacing: float) -> Array:
    """Distances along the line, at most `spacing` apart, outside the spans that faces cover."""
    whole = float(stations.along[-1])
    found, start = [np.zeros(0)], 0.0
    for low, high in [*sorted(covered), (whole, whole)]:
        if low - start > min(spacing, whole / 2, 6.0):
            along = np.linspace(
                start, low, max(int(np.ceil((low - start) / spacing - 1e-3)), 2) + 1
            )
            found.append(along[int(start > 0) : len(along) - int(low < whole or stations.closed)])
        start = max(start, high)
    return np.concatenate(found)
