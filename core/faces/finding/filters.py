"""Filters over a whole window of cells. scipy's take five to ten times as long."""

from __future__ import annotations

import numpy as np

from ...arrays import Array

_BAND = 100_000  # cells that stay in the processor's cache
_SIGMAS = 2.5  # deviations at which the blur is cut off


def blurred(cells: Array, down: float, across: float) -> Array:
    """A Gaussian blur, with its two deviations in cells. Beyond the array its rim goes on."""
    tall, wide = _weights(down), _weights(across)
    above, beside = len(tall) // 2, len(wide) // 2
    padded = np.pad(cells, ((above, above + 1), (beside, beside)), "edge")
    columns, flat = padded.shape[1], padded.ravel()
    result, band = np.empty(cells.shape, cells.dtype), max(_BAND // columns, 1)
    for top in range(0, len(cells), band):
        count = min(band, len(cells) - top) * columns
        once = _weighted(flat[top * columns :], tall, columns, count + 2 * beside)
        twice = _weighted(once, wide, 1, count)
        result[top : top + band] = twice.reshape(-1, columns)[:, : cells.shape[1]]
    return result


def grown(cells: Array, by: int) -> Array:
    """Marked cells spread along the rows and columns."""
    for axis in (0, 1):
        reached = 0
        while reached < by:
            step = min(reached + 1, by - reached)
            before, cells = cells, cells.copy()
            source, target = before.swapaxes(0, axis), cells.swapaxes(0, axis)
            target[step:] |= source[:-step]
            target[:-step] |= source[step:]
            reached += step
    return cells


def marked(cells: Array) -> tuple[Array, Array]:
    """Their rows and columns, as `np.nonzero` gives them."""
    row, column = np.divmod(np.flatnonzero(cells), cells.shape[1])
    return row, column


def blur_reach(deviation: float) -> int:
    return int(_SIGMAS * deviation + 0.5)


def _weights(deviation: float) -> list[float]:
    reach = blur_reach(deviation)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / deviation) ** 2)
    return list((weights / weights.sum()).tolist())


def _weighted(flat: Array, weights: list[float], step: int, count: int) -> Array:
    """Of cells `step` apart, less the middle one, so that great heights keep their mm."""
    parts = [flat[k * step : k * step + count] for k in range(len(weights))]
    middle = parts[len(parts) // 2]
    total, pair, twice = np.zeros_like(middle), np.empty_like(middle), middle * 2
    for k in range(len(parts) // 2):
        np.add(parts[k], parts[-1 - k], out=pair)
        pair -= twice
        pair *= weights[k]
        total += pair
    total += middle
    return total
