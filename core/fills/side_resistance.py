"""The side-resistance model of a valley fill in an earthquake (Ohta and Enokida)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..notice import cos, sin, tan

WATER = 9.8
LARGE_AREA, LARGE_ANGLE, LARGE_HEIGHT = 3000.0, 20.0, 5.0
FILL_LIMITS = {
    "width_m": (0.1, 1e4),
    "depth_m": (0.01, 1000.0),
    "length_m": (0.1, 1e4),
    "angle_deg": (0.0, 89.9),
    "area_m2": (0.01, 1e8),
    "head_m": (0.0, 1000.0),
    "gamma": (1.0, 100.0),
    "side_c": (0.0, 1e4),
    "side_phi": (0.0, 89.9),
    "base_c": (0.0, 1e4),
    "base_phi": (0.0, 89.9),
    "k_side": (0.0, 10.0),
    "kh": (0.0, 2.0),
    "excess_m": (0.0, 100.0),
}


@dataclass(frozen=True)
class Fill:
    """A valley fill as one block, held by its two sides as well as its base.

    An earthquake (`kh`) raises the water pressure on the base by `excess_m` of head, over the
    standing `head_m`. Then the sides hold most, so a wide, shallow fill is the weakest. After
    太田・榎田, 「谷埋め盛土の地震時滑動崩落の安定計算手法」; docs/fills.md has the formulas.

    Members broadcast. Lengths are in metres, angles in degrees, cohesions in kN/m² and `gamma` in
    kN/m³. With `area_m2` the volume is (2/3)·A·D; where that is NaN, W·L·D.

    At rest and without its sides, a fill on ground as steep as its `base_phi` is at its limit:

    >>> fill = Fill(width_m=50, depth_m=3, length_m=100, angle_deg=25, base_phi=25)
    >>> round(float(fill.at_rest().without_sides().safety_factor()), 3)
    1.0
    """

    width_m: Any
    depth_m: Any
    length_m: Any
    angle_deg: Any
    area_m2: Any = np.nan
    head_m: Any = 0.0
    gamma: Any = 18.0
    side_c: Any = 39.0
    side_phi: Any = 35.0
    base_c: Any = 0.0
    base_phi: Any = 25.0
    k_side: Any = 0.5
    kh: Any = 0.25
    excess_m: Any = 3.0

    def at_rest(self) -> Fill:
        return replace(self, kh=0.0, excess_m=0.0)

    def without_sides(self) -> Fill:
        return replace(self, side_c=0.0, side_phi=0.0)

    def safety_factor(self, wet_sides: bool = False) -> Array:
        """Infinite where nothing drives it. With `wet_sides`, water presses on the sides as well.

        >>> round(float(Fill(50, 3, 100, 5.3).safety_factor()), 3)
        0.904
        """
        weight, fixed, pressing = self._forces(wet_sides)
        # The base cannot pull.
        normal = np.maximum(pressing - weight * self.kh * sin(self.angle_deg), 0)
        driving = weight * (sin(self.angle_deg) + self.kh * cos(self.angle_deg))
        with np.errstate(all="ignore"):
            return np.asarray((fixed + normal * tan(self.base_phi)) / driving)

    def critical_kh(self) -> Array:
        """With the excess pore pressure; 0 if that alone makes it slide."""
        weight, fixed, pressing = self._forces()
        down, along, grip = sin(self.angle_deg), cos(self.angle_deg), tan(self.base_phi)
        pressed = (fixed + pressing * grip - weight * down) / (weight * (along + down * grip))
        lifted = (fixed - weight * down) / (weight * along)
        return np.maximum(np.maximum(pressed, lifted), 0)

    def _forces(self, wet_sides: bool = False) -> tuple[Array, Array, Array]:
        """The weight, the resistance that needs no pressure on the base, and that pressure."""
        plan = np.where(np.isnan(self.area_m2), self.width_m * self.length_m, self.area_m2 * 2 / 3)
        weight = self.gamma * plan * self.depth_m
        thrust = self.k_side * self.gamma * self.depth_m**2 * self.length_m
        if wet_sides:
            # As on the base: the standing water, and the excess head evenly over the whole area.
            standing = self.head_m**2 - np.maximum(self.head_m - self.depth_m, 0) ** 2
            water = WATER * (standing + 2 * self.excess_m * self.depth_m) * self.length_m
            thrust = np.maximum(thrust - water, 0)
        sides = self.side_c * 2 * self.depth_m * self.length_m + thrust * tan(self.side_phi)
        uplift = WATER * (self.head_m + self.excess_m) * plan
        return (
            weight,
            sides + self.base_c * plan / cos(self.angle_deg),
            (weight - uplift) * cos(self.angle_deg),
        )


def has_no_sides(side_rise: Any, depth: Any) -> Array:
    """Whether the old ground fails to hold a fill at its sides."""
    return np.asarray(side_rise < depth / 3)


def size_class(area: Array, angle: Array, height: Array) -> Array:
    """The two kinds of large fill in Article 35 of the Order of the Fill Regulation Act."""
    on_slope = (angle >= LARGE_ANGLE) & (height >= LARGE_HEIGHT)
    return np.where(area >= LARGE_AREA, "large_area", np.where(on_slope, "large_slope", "small"))
