"""The constants of the falling debris, their limits, and the table of collapse volumes."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from .arrays import Array
from .remarks import Remarks, out_of_limits

# National 90th percentiles of collapse volume and width. A class includes its lower height.
CLASS_HEIGHTS = np.array([5.0, 10, 15, 20, 25, 30, 40, 50])
CLASS_VOLUMES = np.array([40.0, 80, 100, 150, 210, 240, 370, 500])
CLASS_WIDTHS = np.array([14.0, 17, 19, 21, 24, 25, 29, 32])


@dataclass(frozen=True)
class Debris:
    """Each constant is one number or an array with one per section. NaN means "derive it"."""

    phi: Any = 30.0
    gamma: Any = 18.0
    sigma: Any = 2.6
    conc: Any = 0.5
    rho_m: Any = 1.8
    fb: Any = 0.025
    hsm_m: Any = 1.0
    theta_d: Any = 0.0
    gravity: Any = 9.8
    delta: Any = np.nan
    volume_m3: Any = np.nan
    width_m: Any = np.nan
    width_by_formula: Any = False
    level_deposit: Any = False  # hsa is the level height h1, with no spreading sideways

    def resolved(self, height: Any) -> Debris:
        """Fill in δ, V and W for slopes of the given height."""
        size_class = np.maximum(np.searchsorted(CLASS_HEIGHTS, height, side="right") - 1, 0)
        volume = _given_or(self.volume_m3, CLASS_VOLUMES[size_class])
        by_formula = 3.94 * np.abs(volume) ** 0.366
        width = np.where(self.width_by_formula, by_formula, CLASS_WIDTHS[size_class])
        return replace(
            self,
            delta=_given_or(self.delta, self.phi * 2 / 3),
            volume_m3=volume,
            width_m=_given_or(self.width_m, width),
        )


SWITCHES = ("width_by_formula", "level_deposit")
CONSTANTS = tuple(field.name for field in fields(Debris) if field.name not in SWITCHES)
DERIVED = ("delta", "volume_m3", "width_m")

# Outside these the formulas have no physical meaning.
LIMITS = {
    "phi": (0.1, 89.9),
    "gamma": (1.0, 100.0),
    "sigma": (1.0, 10.0),
    "conc": (0.01, 1.0),
    "rho_m": (0.1, 10.0),
    "fb": (0.0001, 10.0),
    "hsm_m": (0.01, 100.0),
    "theta_d": (0.0, 89.9),
    "gravity": (9.0, 11.0),
    "delta": (0.0, 89.9),
    "volume_m3": (0.01, 1e8),
    "width_m": (0.01, 1e4),
}

# The ranges found in the literature; the dock warns outside them.
USUAL_RANGES = {
    "phi": (15.0, 40.0),
    "gamma": (14.0, 20.0),
    "sigma": (2.6, 2.8),
    "conc": (0.45, 0.55),
    "rho_m": (1.72, 1.99),
    "fb": (0.015, 0.06),
    "hsm_m": (0.25, 1.5),
    "theta_d": (0.0, 20.0),
    "gravity": (9.8, 9.81),
    "delta": (10.0, 26.7),
    "volume_m3": (40.0, 500.0),
    "width_m": (14.0, 38.5),
}


def saturated_density(debris: Debris) -> Any:
    """ρm of debris whose voids are full of water."""
    return (debris.sigma - 1) * debris.conc + 1


def moving_height(failure_depth: Any) -> Any:
    """hsm, which experiments put at half the depth of the failure."""
    return failure_depth / 2


def invalid_constants(debris: Debris, count: int) -> Remarks:
    return out_of_limits(debris, LIMITS, count, optional=DERIVED)


def _given_or(given: Any, fallback: Any) -> Array:
    return np.where(np.isnan(given), fallback, given)
