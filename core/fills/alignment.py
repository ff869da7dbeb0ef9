"""How an old DEM lies against a new one, judged by the land that has not changed."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..terrain.grid import bilinear

# Land that scatters more than this cannot be told from earthworks, so it fixes no datum.
WIDEST_AGREEMENT = 1.0  # m
_LEAST_SHARE = 0.15
_LEAST_SHIFT, _LEAST_LIFT = 0.25, 0.1  # m
_FINEST = 0.01  # m
_MOST_CELLS, _MOST_SAMPLES = 500_000, 20_000


@dataclass(frozen=True)
class Agreement:
    """The peak in the differences: its place, its standard deviation, and its share of them."""

    level: float
    scatter: float
    share: float

    @property
    def is_clear(self) -> bool:
        return self.scatter <= WIDEST_AGREEMENT and self.share >= _LEAST_SHARE

    @property
    def lift(self) -> float:
        """What the old DEM must be raised by."""
        return self.level if self.is_clear and abs(self.level) >= _LEAST_LIFT else 0.0


def agreement(differences: Array) -> Agreement:
    """Cuts and fills spread widely, however many they are, while unchanged land heaps up."""
    values = differences[np.isfinite(differences)]
    values = np.sort(values[:: len(values) // _MOST_SAMPLES + 1]).astype(float)
    level, width = _densest(values, 0.1)
    peak = _peak(values, level, width)
    # A level pad heaps up too, so a heap at 0 is preferred even if it is the smaller one.
    at_zero = _peak(values, 0.0, width)
    is_unmoved = abs(at_zero.level) <= max(at_zero.scatter, _LEAST_LIFT) and at_zero.is_clear
    return at_zero if is_unmoved else peak


def find_shift(old: Array, new: Array, cell: float, blur: float) -> Array:
    """Metres along a row and down a column by which `old` must move; 0 unless it clearly helps."""
    from scipy import ndimage

    # Smoothed, since reading between noisy cells would otherwise pass for a better fit.
    stride = int(np.sqrt(old.size / _MOST_CELLS)) + 1
    spread = max(blur / cell, stride / 2)
    old, new = (
        ndimage.gaussian_filter(z, spread, truncate=2.5, cval=np.nan, mode="constant")[
            ::stride, ::stride
        ].astype(float)
        for z in (old, new)
    )
    cell *= stride
    if min(old.shape) < 8:
        return np.zeros(2)
    slope = np.stack([np.gradient(new, axis=1), np.gradient(new, axis=0)], axis=-1)
    # Level land and water agree however far they are moved.
    places = np.argwhere(np.isfinite(old) & (np.hypot(*slope.transpose(2, 0, 1)) > 0.03 * cell))
    if len(places) < 200:
        return np.zeros(2)
    places = np.random.default_rng(0).permutation(places)[:_MOST_SAMPLES]
    row, column = places.T

    def gain(shift: Array) -> Array:
        return np.asarray(new[row, column] - bilinear(old, column - shift[0], row - shift[1]))

    def misfit(shift: Array) -> float:
        values = gain(shift)
        values = np.sort(values[np.isfinite(values)])
        return _densest(values, _LEAST_SHARE * len(row) / max(len(values), 1))[1]

    def refined(shift: Array) -> Array:
        for _ in range(25):
            step = _step(gain(shift), slope[row, column], cell)
            shift = shift + step
            if np.hypot(*step) * cell < _FINEST:
                break
        return shift

    best = min(map(refined, (np.zeros(2), *_best_matches(old, new))), key=misfit)
    helps = misfit(best) < misfit(np.zeros(2)) * (0.7 if agreement(gain(best)).is_clear else 0.35)
    return best * cell if helps and np.hypot(*best) * cell >= _LEAST_SHIFT else np.zeros(2)


def _densest(values: Array, share: float) -> tuple[float, float]:
    """The middle and the width of the shortest interval that holds a share of sorted values."""
    count = int(share * len(values))
    if not 0 <= count < len(values):
        return 0.0, np.inf
    widths = values[count:] - values[: len(values) - count]
    start = int(np.argmin(widths))
    return float(values[start + count // 2]), max(float(widths[start]), _FINEST)


def _peak(values: Array, level: float, scatter: float) -> Agreement:
    """Widen a window until it is three standard deviations of what it holds."""
    near = values[:0]
    for _ in range(40):
        low, high = np.searchsorted(values, [level - 3 * scatter, level + 3 * scatter])
        if high - low in (0, len(near)):
            break
        near = values[low:high]
        level = float(np.median(near))
        scatter = max(1.48 * float(np.median(np.abs(near - level))), _FINEST)
    return Agreement(level, scatter, len(near) / max(len(values), 1))


def _step(gain: Array, slope: Array, cell: float) -> Array:
    """One step of a fit of gain to slope, with Tukey's weights round the peak."""
    known = np.isfinite(gain)
    if known.sum() < 100:
        return np.zeros(2)
    gain, slope = gain[known], slope[known]
    level, width = _densest(np.sort(gain), 2 * _LEAST_SHARE)
    weight = np.maximum(1 - ((gain - level) / (3 * width)) ** 2, 0) ** 2
    weight /= weight.sum()
    slope = slope - weight @ slope
    # On a plane a shift is a change of height; the damping leaves it to that.
    normal = (slope.T * weight) @ slope + np.eye(2) * (0.02 * cell) ** 2
    return np.asarray(-np.linalg.solve(normal, (slope.T * weight) @ gain))


def _best_matches(old: Array, new: Array) -> list[Array]:
    """The few shifts, in whole cells, at which the two reliefs' curvatures correlate best."""
    from scipy import fft, ndimage

    shape = [fft.next_fast_len(int(1.5 * side)) for side in old.shape]
    first, second = (fft.rfft2(np.nan_to_num(ndimage.laplace(z)), shape) for z in (new, old))
    product = first * second.conj()
    # Half whitened, so that small features count as well as the large ones that were graded.
    match = fft.irfft2(product / np.sqrt(np.abs(product) + 1e-12), shape)
    peaks = np.argwhere(match == ndimage.maximum_filter(match, 5, mode="wrap"))
    best, size = peaks[np.argsort(-match[tuple(peaks.T)])[:3]], np.array(shape)
    return list(((best + size // 2) % size - size // 2)[:, ::-1].astype(float))
