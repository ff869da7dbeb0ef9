"""The methods of columns: the factor of safety of one mass in three dimensions."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array, rotate
from ...notice import tan
from ..infinite import WATER
from ..slices.methods import LEAST_M_ALPHA
from .cutting import Mass

_MOST_UNSOUND = 0.01  # of the base's area may have m under the least, as at a raster's odd cell
_SIDE_DIPS = (65.0, 75.0)  # degrees over which a flank turns into a side; at 78°, m is 0.2
_FARTHEST_AXIS = 20.0  # lengths of the mass; beyond it the slip is as good as straight
_ROUND_ENOUGH = 0.1  # radians by which the base's normals may miss the axis, on average
_LEAST_DRIVE = 1e-6  # of the weight; less is rounding
_TURNS = np.radians(np.arange(-80, 81, 20))  # from the weight's direction, in an earthquake
_LEAST_GAIN = 0.03  # of Fs; another direction that gains less is within the columns' error
_RANGE = (1e-4, 1e6)  # of Fs


class Method(IntEnum):
    JANBU = 0
    HOVLAND = 1
    BISHOP = 2


@dataclass(frozen=True)
class Soil:
    """Numbers, or one value for each column; in kN, m and degrees.

    `head` is the water's height over the base, and `excess` a further head that an earthquake
    raises on the base alone. Sides whose strength is NaN have that of the base.
    """

    cohesion: Any
    phi: Any
    gamma: Any
    kh: float = 0.0
    ru: Any = 0.0
    head: Any = 0.0
    excess: Any = 0.0
    side_c: float = np.nan
    side_phi: float = np.nan
    k_side: float = 0.5


class _Forces(NamedTuple):
    """On each column. `share` of its base acts as a base; `side` is the strength of the rest."""

    weight: Array
    uplift: Array
    cohesion: Array
    friction: Array
    cos_dip: Array
    cos: Array
    sin: Array
    share: Array
    side: Array


def safety_factor(mass: Mass, soil: Soil, method: Method) -> float:
    """The ratio of the strength on a slip to the shear that holds its mass still.

    A column has plan area a, weight W and pore pressure u. Its base has dip δ, area A = a/cosδ and
    apparent dip α along the slide. With no vertical shear between columns, its strength is

        S = (c·a + (W − u·a)·tanφ) / m        m = cosδ + sinα·tanφ/F

    Janbu's method balances the forces along the slide, without f0, and Bishop's the moments about
    an axis across it (Hungr, Salgado and Byrne 1989, Canadian Geotechnical Journal 26). Hovland's
    leaves out all forces between columns (1977, ASCE Journal of Geotechnical Engineering 103).

    It is NaN where the method has no sound solution, and infinite where nothing drives the mass.

    >>> from types import SimpleNamespace
    >>> from gake.core.stability.columns.cutting import sphere_masses
    >>> from gake.core.stability.columns.slips import Sphere
    >>> ground = SimpleNamespace(cell=1.0, heights=lambda points: points[..., 0] / 2)
    >>> (mass,) = sphere_masses(ground, Sphere(-4.472, 0, 8.944, 20))
    >>> round(safety_factor(mass, Soil(cohesion=40, phi=0, gamma=20), Method.BISHOP), 2)
    1.4
    """
    c, f = mass.columns, _forces(mass, soil)
    if method == Method.HOVLAND:
        normal = (f.weight * (1 - soil.kh * c.along) * f.cos_dip) - f.uplift / f.cos_dip
        base = f.cohesion / f.cos_dip + np.maximum(normal, 0) * f.friction
        driving = (f.weight * (f.sin + soil.kh * f.cos)).sum()
        is_driven = driving > _LEAST_DRIVE * f.weight.sum()
        return float((f.share * base + f.side).sum() / driving) if is_driven else np.inf
    # With N put in, Bishop's moments are Janbu's forces times their depth under the axis.
    arm = quake_arm = np.ones(len(c.base))
    if method == Method.BISHOP:
        arm = rotation_axis(mass)[0] - c.base
        quake_arm = arm - c.height / 2
    driving = (f.weight * (arm * c.along + soil.kh * quake_arm)).sum()
    if driving <= _LEAST_DRIVE * (f.weight * np.abs(arm)).sum():
        return np.inf
    # Bishop's arm vanishes where a sphere's head is vertical, so only the toe can upset it.
    is_limited = (f.sin * f.friction < 0) | (method == Method.JANBU)
    return _balanced(f, arm / driving, is_limited, c.area / f.cos_dip)


def weakest_way(mass: Mass, soil: Soil, method: Method) -> Mass:
    """An earthquake comes from any side, and on gentle ground drives more than the weight does."""
    if mass.sliding is None or not soil.kh > 0:
        return mass
    weakest, lowest = mass, (1 - _LEAST_GAIN) * safety_factor(mass, soil, method)
    for turn in _TURNS[_TURNS != 0]:
        other = mass.sliding(rotate(mass.direction, turn))
        if (fs := safety_factor(other, soil, method)) < lowest:
            weakest, lowest = other, fs
    return weakest


def rotation_axis(mass: Mass) -> tuple[float, bool]:
    """The height of the axis that the base's normals point to, and whether they do meet there.

    Its place in plan drops out of Bishop's equation. A slip that is not round gets an axis one
    length of the mass above its middle, as a polyline does in two dimensions.
    """
    if mass.sphere is not None:
        return mass.sphere.z, True
    c = mass.columns
    weight = c.area * c.height / (1 + c.along**2)
    uphill = -((c.points - c.points[0]) * mass.direction).sum(axis=1)

    def centred(values: Array) -> Array:
        return np.asarray(values - np.average(values, weights=weight))

    # A normal passes through (s0, z0) if s + z·tanα = s0 + z0·tanα.
    level = float(np.average(c.base, weights=weight))
    slope, reach = centred(c.along), centred(uphill + (c.base - level) * c.along)
    span, bending = float(np.ptp(uphill)), float((weight * slope**2).sum())
    rise = float((weight * slope * reach).sum()) / bending if bending > 0 else 0.0
    if 0 < rise < _FARTHEST_AXIS * span:
        miss = np.sqrt(np.average((reach - rise * slope) ** 2, weights=weight)) / rise
        if miss < _ROUND_ENOUGH:
            return level + rise, True
    return max(level + span, float((c.base + c.height).max())), False


def _forces(mass: Mass, soil: Soil) -> _Forces:
    c = mass.columns
    stress = soil.gamma * c.height
    pressure = soil.ru * stress + WATER * np.clip(soil.head, 0, c.height)
    cos_dip, cos = 1 / np.sqrt(1 + c.along**2 + c.across**2), 1 / np.hypot(1, c.along)
    # A steep flank is pressed by the earth beside it, and not by the weight above it.
    as_side = np.interp(np.degrees(np.arccos(cos_dip)), _SIDE_DIPS, (0, 1)) * c.faces_side
    upright = c.across**2 / (1 + c.across**2)
    if not (np.isnan(soil.side_c) and np.isnan(soil.side_phi)):
        as_side = np.maximum(as_side, upright)
    side_c = soil.cohesion if np.isnan(soil.side_c) else soil.side_c
    side_phi = soil.phi if np.isnan(soil.side_phi) else soil.side_phi
    pressing = np.maximum(stress - pressure, 0) * (1 - upright + soil.k_side * upright)
    side = as_side * (side_c + pressing * tan(side_phi)) * c.area * np.hypot(1, c.across)
    weight, uplift = stress * c.area, (pressure + WATER * soil.excess) * c.area
    friction = np.broadcast_to(tan(soil.phi), weight.shape)
    cohesion = soil.cohesion * c.area
    return _Forces(
        weight, uplift, cohesion, friction, cos_dip, cos, c.along * cos, 1 - as_side, side
    )


def _balanced(f: _Forces, arm: Array, is_limited: Array, base_area: Array) -> float:
    """The Fs at which the strength, each column's times its `arm`, sums to Fs itself."""
    from scipy.optimize import brentq

    strength = f.cohesion + np.maximum(f.weight - f.uplift, 0) * f.friction
    strength, sides = f.share * strength * arm / f.cos, float((f.side * arm).sum())
    lean, least = f.sin * f.friction, np.where(is_limited, LEAST_M_ALPHA, 0)

    def surplus(log_fs: float) -> float:
        fs = np.exp(log_fs)
        m = np.maximum(f.cos_dip + lean / fs, least)
        return float(((strength / m).sum() + sides) / fs - 1)

    low, high = np.log(_RANGE)
    if not np.isfinite(surplus(low)):
        return np.nan
    if surplus(low) <= 0 or surplus(high) >= 0:
        return 0.0 if surplus(low) <= 0 else np.inf
    fs = float(np.exp(brentq(surplus, low, high, xtol=1e-6)))
    unsound = (base_area * f.share)[f.cos_dip + lean / fs < least].sum()
    return fs if unsound <= _MOST_UNSOUND * base_area.sum() else np.nan
