"""A slab of soil on an endless slope, with seepage parallel to it. Depths are vertical."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array
from ..notice import cos, sin, tan

SLAB_LIMITS = {
    "angle_deg": (0.0, 89.999),
    "phi": (0.0, 89.9),
    "cohesion": (0.0, 1e4),
    "depth_m": (0.0, 1000.0),
    "water_m": (0.0, 1000.0),
    "gamma": (1.0, 100.0),
    "gamma_sat": (1.0, 100.0),
    "gamma_sub": (0.1, 100.0),
}
WATER = 9.81


@dataclass(frozen=True)
class Slab:
    """`water_m` is the depth of the water table below the surface."""

    angle_deg: Any
    phi: Any
    cohesion: Any
    depth_m: Any
    water_m: Any
    gamma: Any
    gamma_sat: Any
    gamma_sub: Any

    @property
    def _holding(self) -> Array:
        return np.asarray(cos(self.angle_deg) ** 2 * tan(self.phi))

    @property
    def _driving(self) -> Array:
        return np.asarray(cos(self.angle_deg) * sin(self.angle_deg))

    def safety_factor(self) -> Array:
        """Infinite on level ground, or with no soil."""
        dry = np.minimum(self.water_m, self.depth_m)
        wet = self.depth_m - dry
        strength = self.cohesion + (self.gamma * dry + self.gamma_sub * wet) * self._holding
        stress = (self.gamma * dry + self.gamma_sat * wet) * self._driving
        with np.errstate(all="ignore"):
            return np.where((stress == 0) & (strength >= 0), np.inf, strength / stress)

    def critical_height(self) -> Array:
        """Hc, the thickness of saturated soil that fails; infinite where none does.

        >>> round(float(Slab(42, 24.7, 2.6, 0, 0, 18.4, 18.85, 9.04).critical_height()), 3)
        0.367
        """
        excess = self.gamma_sat * self._driving - self.gamma_sub * self._holding
        with np.errstate(all="ignore"):
            return np.where((excess <= 0) & (self.cohesion >= 0), np.inf, self.cohesion / excess)

    def critical_level(self) -> Array:
        """The water level over the base at Fs = 1: 0 if it fails dry, infinite if never."""
        reserve = self.cohesion + self.gamma * self.depth_m * (self._holding - self._driving)
        per_metre = (self.gamma_sat - self.gamma) * self._driving + (
            self.gamma - self.gamma_sub
        ) * self._holding
        with np.errstate(all="ignore"):
            level = np.where(reserve <= 0, 0.0, reserve / per_metre)
        return np.where((level < 0) | (level > self.depth_m), np.inf, level)


def slope_angle(z: Array, axes: Array) -> Array:
    """Horn's slope of the inner cells, in degrees. `axes` as in `screening.seeds.find_seeds`."""
    z = z.astype(float)
    smoothed_down, smoothed_along = (
        z[:-2] + 2 * z[1:-1] + z[2:],
        z[:, :-2] + 2 * z[:, 1:-1] + z[:, 2:],
    )
    along, down = (
        smoothed_down[:, 2:] - smoothed_down[:, :-2],
        smoothed_along[2:] - smoothed_along[:-2],
    )
    east, north = ((along * a + down * b) / 8 for a, b in np.linalg.inv(axes))
    return np.asarray(np.degrees(np.arctan(np.hypot(east, north))) + 0 * z[1:-1, 1:-1])


def bedrock_depth(depth: Array, blows: Array, least_blows: float) -> float:
    """Where a log, in order of depth, stays at `least_blows` or more; NaN if it ends softer.

    A hard reading with softer ground below it is a boulder.
    """
    soft = np.flatnonzero(blows < least_blows)
    first = soft[-1] + 1 if len(soft) else 0
    return float(depth[first]) if first < len(depth) else np.nan
