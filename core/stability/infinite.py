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
CLIFF = 60.0  # degrees; a steeper face is no endless slope


@dataclass(frozen=True)
class Slab:
    """The infinite slope: a slab that slides on a plane parallel to the ground, at `depth_m`.

    Fs = (c + σ'·cos²β·tan φ) / (σ·cos β·sin β), where σ and σ' are the total and the effective
    weight of the soil over a square metre in plan. Hc follows 石田 and others (docs/stability.md).
    Holding each result at its worst angle, so that a cliff does not read safer, is ours.

    Members broadcast. Angles are in degrees, `cohesion` in kN/m² and unit weights in kN/m³.
    `water_m` is the depth of the water table below the surface. Dry sand is at its limit at β = φ,
    and water up to the surface leaves it γ'/γsat of that:

    >>> sand = Slab(30, 30, 0, 2, np.array([2, 0]), gamma=18, gamma_sat=20, gamma_sub=10)
    >>> sand.safety_factor().round(3).tolist()
    [1.0, 0.5]
    """

    angle_deg: Any
    phi: Any
    cohesion: Any
    depth_m: Any
    water_m: Any
    gamma: Any
    gamma_sat: Any
    gamma_sub: Any

    def safety_factor(self) -> Array:
        """Infinite on level ground, or with no soil. It never rises with the angle."""
        friction, weight = self._stresses()
        angle = np.minimum(self.angle_deg, self.worst_angle())
        strength = self.cohesion + friction * cos(angle) ** 2
        stress = weight * cos(angle) * sin(angle)
        with np.errstate(all="ignore"):
            return np.where((stress == 0) & (strength >= 0), np.inf, strength / stress)

    def worst_angle(self) -> Array:
        """Beyond it the formula's Fs rises again, as a slab of one vertical depth grows thin."""
        friction = self._stresses()[0]
        angle = np.degrees(np.arctan2(np.sqrt(self.cohesion + friction), np.sqrt(self.cohesion)))
        return np.where(self.cohesion == 0, 90.0, angle)

    def worst_angle_for_height(self) -> Array:
        """The same for Hc."""
        slope = self.gamma_sub * tan(self.phi) / self.gamma_sat
        return np.asarray(45 + np.degrees(np.arctan(slope)) / 2)

    def critical_height(self) -> Array:
        """Hc, the thickness of saturated soil that fails; infinite where none does.

        >>> round(float(Slab(42, 24.7, 2.6, 0, 0, 18.4, 18.85, 9.04).critical_height()), 3)
        0.367
        """
        holding, driving = self._shares(np.minimum(self.angle_deg, self.worst_angle_for_height()))
        excess = self.gamma_sat * driving - self.gamma_sub * holding
        with np.errstate(all="ignore"):
            return np.where((excess <= 0) & (self.cohesion >= 0), np.inf, self.cohesion / excess)

    def critical_level(self) -> Array:
        """The water level over the base at Fs = 1: 0 if it fails dry, infinite if never."""
        c, dry = self.cohesion, self.gamma * self.depth_m
        heavier, lighter = self.gamma_sat - self.gamma, self.gamma - self.gamma_sub
        # The level is a quadratic in tan β over a straight line, and is held at its minimum too.
        grip = lighter * tan(self.phi)
        k = dry * grip + heavier * (c + dry * tan(self.phi))
        with np.errstate(all="ignore"):
            worst = np.degrees(
                np.arctan(k / (c * grip + np.sqrt((c * grip) ** 2 + c * heavier * k)))
            )
        holding, driving = self._shares(np.fmin(self.angle_deg, np.maximum(worst, 45)))
        reserve = c + dry * (holding - driving)
        per_metre = heavier * driving + lighter * holding
        with np.errstate(all="ignore"):
            level = np.where(reserve <= 0, 0.0, reserve / per_metre)
        return np.where((level < 0) | (level > self.depth_m), np.inf, level)

    def _shares(self, angle: Array) -> tuple[Array, Array]:
        """Of a vertical stress: what holds by friction, and what drives."""
        return cos(angle) ** 2 * tan(self.phi), cos(angle) * sin(angle)

    def _stresses(self) -> tuple[Array, Array]:
        """The effective vertical stress on the base times tan φ, and the total one."""
        dry = np.minimum(self.water_m, self.depth_m)
        wet = self.depth_m - dry
        effective = self.gamma * dry + self.gamma_sub * wet
        return effective * tan(self.phi), self.gamma * dry + self.gamma_sat * wet


def slope_angle(z: Array, axes: Array) -> Array:
    """Horn's slope of the inner cells, in degrees. `axes` is as `Dem.axes_at` gives it."""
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
