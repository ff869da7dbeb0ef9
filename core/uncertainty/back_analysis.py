"""Fits fb and φ to how far past failures ran."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .. import notice
from ..arrays import Array
from ..debris import USUAL_RANGES, Debris
from ..errors import GakeError
from ..forces import red_reach

BOUNDS = {"fb": (0.001, 0.6), "phi": (3.0, 60.0)}
_ENDLESS = 1000.0  # m; stands in for debris that never stops


@dataclass(frozen=True)
class Estimate:
    """`low` and `high` are the 95 % confidence limits, NaN where the data give none."""

    value: float
    low: float
    high: float
    is_determined: bool


def modelled_reach(height: Array, angle: Array, debris: Debris, is_damage: bool) -> Array:
    """Where the debris stops, or with `is_damage` where it stops wrecking houses."""
    if is_damage:
        return red_reach(height, angle, debris)
    return np.minimum(notice.moving_reach(height, angle, 0.0, debris), _ENDLESS)


def fit_constants(
    height: Array, angle: Array, reach: Array, debris: Debris, names: Sequence[str], is_damage: bool
) -> dict[str, Estimate]:
    """The values of `names`, fb or φ or both, with which past failures run as far as they did.

    Least squares on the reach, over the logarithms of the constants, from the best point of a
    coarse grid. The limits come from the linearised fit. A constant is not determined if it ends
    on a bound, or if its limits are lacking or lie farther apart than its whole usual range. The
    calculation sheet (docs/method.md) recommends such a fit; the way of fitting is ours.

    `height`, `reach` (m) and `angle` (degrees) have one value per failure. `is_damage` is as in
    `modelled_reach`. Reaches that were made with fb = 0.04 give it back:

    >>> height, angle = np.array([8.0, 15, 30]), np.array([50.0, 40, 45])
    >>> reach = modelled_reach(height, angle, Debris(fb=0.04), is_damage=False)
    >>> fb = fit_constants(height, angle, reach, Debris(), ["fb"], is_damage=False)["fb"]
    >>> round(fb.value, 4), fb.is_determined
    (0.04, True)
    """
    from scipy.optimize import least_squares
    from scipy.stats import t as student

    if not len(height):
        raise GakeError("no_failures")

    def residuals(logs: Array) -> Array:
        trial = replace(debris, **dict(zip(names, np.exp(logs))))
        return np.asarray(modelled_reach(height, angle, trial, is_damage) - reach)

    bounds = np.log([BOUNDS[name] for name in names])
    grid = itertools.product(*(np.linspace(low, high, 12)[1:-1] for low, high in bounds))
    start = min(grid, key=lambda logs: float(np.sum(residuals(np.array(logs)) ** 2)))
    fitted = least_squares(residuals, start, bounds=bounds.T, xtol=1e-12, ftol=1e-12)
    freedom = len(height) - len(names)
    margin = np.full(len(names), np.nan)
    normal = fitted.jac.T @ fitted.jac
    if freedom > 0 and np.linalg.cond(normal) < 1e10:
        variance = np.diag(np.linalg.inv(normal)) * 2 * fitted.cost / freedom
        margin = np.minimum(student.ppf(0.975, freedom) * np.sqrt(variance), 10)
    estimates = {}
    for name, log, half, limits in zip(names, fitted.x, margin, bounds):
        low, high = np.exp([log - half, log + half]).tolist()
        inside = np.abs(limits - log).min() > 1e-3
        narrow = high - low <= np.ptp(USUAL_RANGES[name])
        estimates[name] = Estimate(float(np.exp(log)), low, high, bool(inside and narrow))
    return estimates
