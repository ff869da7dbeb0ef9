"""The methods of slices, on many trial surfaces at once. The mass slides towards −x."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..arrays import Array
from ..notice import tan
from .model import Model

# Below this, a slice's normal force is an artefact of the method.
_LEAST_M_ALPHA = 0.2
_TOLERANCE = 1e-6
_MOST_ITERATIONS = 25


class Method(IntEnum):
    BISHOP = 0
    SPENCER = 1
    FELLENIUS = 2
    MODIFIED_FELLENIUS = 3


@dataclass(frozen=True)
class Slices:
    """Arrays of surfaces by slices. (x, y) is the middle of the base, seen from the moment point.

    `normal` and `driving` are the outer loads across and down the base; `twist` is their moment
    about the middle of the base, summed over the surface.
    """

    x: Array
    y: Array
    cos: Array
    sin: Array
    normal: Array
    driving: Array
    twist: Array
    cohesion: Array
    friction: Array
    water: Array


def cut_slices(model: Model, x: Array, y: Array, centre: Array) -> Slices:
    """Between the points (x, y) of each surface. A base in two layers takes its share of each."""
    width, rise = np.diff(x), np.diff(y)
    base = np.hypot(width, rise)
    cos, sin = width / base, rise / base
    mid_x, mid_y = x[:, :-1] + width / 2, y[:, :-1] + rise / 2
    stress, moment = model.overburden(mid_x, mid_y)
    down, twist = stress * width, model.kh * moment * width
    outward = model.kh * down
    tops = model.tops_at(x)
    if model.water_table is not None:
        surface = (tops[0][:, 1:] + tops[0][:, :-1]) / 2
        pond = model.gamma_w * np.maximum(model.water_at(mid_x) - surface, 0)
        push = pond * np.diff(tops[0])
        down, outward, twist = down + pond * width, outward - push, twist - push * (surface - mid_y)

    c, friction = model.property_of("c"), tan(model.property_of("phi"))
    cohesion, grip = np.full(base.shape, c[0]), np.full(base.shape, friction[0])
    for number, top in enumerate(tops[1:], 1):
        # A surface that lies on a boundary shears the layer above it.
        depth = top - y - 1e-6
        inside, spread = np.maximum(depth, 0), np.abs(depth)
        share = (inside[:, 1:] + inside[:, :-1]) / np.maximum(spread[:, 1:] + spread[:, :-1], 1e-12)
        cohesion += share * (c[number] - c[number - 1])
        grip += share * (friction[number] - friction[number - 1])
    in_ground = base * (stress > 0)
    return Slices(
        x=mid_x - centre[:, :1],
        y=mid_y - centre[:, 1:],
        cos=cos,
        sin=sin,
        normal=down * cos - outward * sin,
        driving=down * sin + outward * cos,
        twist=twist.sum(axis=1),
        cohesion=cohesion * in_ground,
        friction=grip,
        water=model.pore_pressure(mid_x, mid_y) * base,
    )


def safety_factors(slices: Slices, method: Method) -> Array:
    """NaN where the method has no admissible solution, or nothing drives the mass."""
    with np.errstate(all="ignore"):
        ordinary = _fellenius(slices, modified=method != Method.FELLENIUS)
        if method in (Method.FELLENIUS, Method.MODIFIED_FELLENIUS):
            return ordinary
        strength = slices.cohesion + (slices.normal - slices.water) * slices.friction
        start = 1 / np.where(ordinary > 0, 1.05 * ordinary, np.nan)
        solve = _bishop if method == Method.BISHOP else _spencer
        return np.asarray(1 / solve(slices, strength, start))


def _fellenius(s: Slices, modified: bool) -> Array:
    """The modified form takes (W − u·b)·cosα for W·cosα − u·l."""
    effective = np.maximum(s.normal - s.water * (s.cos**2 if modified else 1), 0)
    arm = s.x * s.sin - s.y * s.cos
    moving = (s.driving * arm).sum(axis=1) - s.twist
    holding = ((s.cohesion + effective * s.friction) * arm).sum(axis=1)
    return np.where(moving > 1e-9 * np.abs(s.driving * arm).sum(axis=1), holding / moving, np.nan)


def _bishop(s: Slices, strength: Array, k: Array) -> Array:
    """Newton's method on k = 1/Fs, for the moment of horizontal forces between the slices."""
    lean = s.friction * s.sin
    for _ in range(_MOST_ITERATIONS):
        m_alpha = s.cos + k[:, None] * lean
        force = (s.driving - k[:, None] * strength) / m_alpha
        slope = (s.y * (strength + force * lean) / m_alpha).sum(axis=1)
        step = (s.twist + (force * s.y).sum(axis=1)) / slope
        k = np.clip(k + step, k / 2, k * 2)
        if not (np.abs(step) > _TOLERANCE * k).any():
            break
    return _admissible(k, np.abs(step) <= 100 * _TOLERANCE * k, m_alpha, lean)


def _spencer(s: Slices, strength: Array, k: Array) -> Array:
    """Newton's method on k and the angle θ of the forces between the slices."""
    weight = np.abs(s.normal) + 1e-12
    theta = 0.7 * np.arctan2((weight * s.sin).sum(axis=1), (weight * s.cos).sum(axis=1))
    for _ in range(_MOST_ITERATIONS):
        cos, sin = np.cos(theta)[:, None], np.sin(theta)[:, None]
        along, across = s.cos * cos + s.sin * sin, s.sin * cos - s.cos * sin
        lean = s.friction * across
        m_alpha = along + k[:, None] * lean
        force = (s.driving - k[:, None] * strength) / m_alpha
        by_k = -(strength + force * lean) / m_alpha
        by_theta = -force * (across - k[:, None] * s.friction * along) / m_alpha
        arm = s.x * sin - s.y * cos
        unbalanced, moment = force.sum(axis=1), (force * arm).sum(axis=1) - s.twist
        a, b, c = by_k.sum(axis=1), by_theta.sum(axis=1), (by_k * arm).sum(axis=1)
        d = (by_theta * arm + force * (s.x * cos + s.y * sin)).sum(axis=1)
        step = (b * moment - d * unbalanced) / (a * d - b * c)
        turn = (c * unbalanced - a * moment) / (a * d - b * c)
        # On a plane every θ balances the forces, and the moment alone cannot move k.
        is_balanced = np.abs(unbalanced) + np.abs(moment) / np.ptp(s.x, axis=1) < 1e-9 * weight.sum(
            axis=1
        )
        step, turn = np.where(is_balanced, 0, step), np.where(is_balanced, 0, turn)
        k, theta = np.clip(k + step, k / 1.5, k * 1.5), theta + np.clip(turn, -0.15, 0.15)
        error = np.abs(step) / k + 0.01 * np.abs(turn)
        if not (error > _TOLERANCE).any():
            break
    return _admissible(k, (error <= 100 * _TOLERANCE) & (np.abs(theta) < 1.5), m_alpha, across)


def _admissible(k: Array, converged: Array, m_alpha: Array, lean: Array) -> Array:
    least = np.where(lean < 0, _LEAST_M_ALPHA, 0.0)
    return np.where(converged & (m_alpha > least).all(axis=1), k, np.nan)
