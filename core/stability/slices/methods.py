"""The methods of slices, on many trial surfaces at once."""

from __future__ import annotations

from enum import IntEnum
from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array
from .cutting import Slices

# Below this, a slice's normal force is an artefact of the method.
LEAST_M_ALPHA = 0.2
# Newton's method squares the error, so a step of this size leaves under a millionth.
_LAST_STEP = 5e-4
_MOST_ITERATIONS = 25
# One iteration: (1/Fs, θ, the slices' arrays) to the next 1/Fs and θ, and the size of the step.
_Step = Callable[..., tuple[Array, Array, Array]]


class Method(IntEnum):
    BISHOP = 0
    SPENCER = 1
    FELLENIUS = 2
    MODIFIED_FELLENIUS = 3
    JANBU = 4


class Solution(NamedTuple):
    """For each surface; `normal` is the effective force on each slice's base.

    `fs` is NaN where the method has no admissible solution, or nothing drives the mass. `theta` is
    the angle of the forces between the slices, and `m_alpha` the least of any slice.
    """

    fs: Array
    theta: Array
    normal: Array
    m_alpha: Array

    def is_sound(self) -> Array:
        """A search among free shapes would seek out the false roots of Spencer's equations."""
        return np.asarray((self.fs > 0) & (self.theta >= 0) & (self.m_alpha > LEAST_M_ALPHA))

    def shear(self, slices: Slices) -> Array:
        """The force that drives each mass: the shear on its surface."""
        with np.errstate(all="ignore"):
            return np.asarray(
                (slices.cohesion + self.normal * slices.friction).sum(axis=1) / self.fs
            )


def solve(slices: Slices, method: Method) -> Solution:
    """Fs of each surface: the factor by which c and tan φ must be divided for the mass to slide.

    The methods, named after their authors, differ in the forces between the slices. Fellenius
    leaves them out. Bishop and Janbu take them as level, and balance the moments or the horizontal
    forces. Spencer takes them as parallel, and balances both. `slices` has arrays of surfaces by
    slices, in kN/m and metres; the angle `theta` comes in radians.

    Fredlund and Krahn's circle (1977), in their feet and pounds, for which they give these:

    >>> from gake.core.stability.model import Layer, Model
    >>> from gake.core.stability.slices import cutting, surfaces
    >>> ground = np.array([[0, 20], [40, 20], [120, 60], [180, 60]])
    >>> circle = np.array([[60, 90, 80]])
    >>> model = Model(ground, 0.0, (Layer(c=600, phi=20, gamma=120, top=ground),))
    >>> x, y = surfaces.arc(np.array([[21.27, 134.16]]), circle, 100)
    >>> slices = cutting.cut_slices(model, x, y, circle[:, :2])
    >>> [(each.name, round(float(solve(slices, each).fs[0]), 2)) for each in list(Method)[:3]]
    [('BISHOP', 2.08), ('SPENCER', 2.07), ('FELLENIUS', 1.93)]
    """
    with np.errstate(all="ignore"):
        ordinary = _fellenius(slices, modified=method != Method.FELLENIUS)
        if method in (Method.FELLENIUS, Method.MODIFIED_FELLENIUS):
            return ordinary
        start = 1 / np.where(ordinary.fs > 0, 1.05 * ordinary.fs, np.nan)
        solvers = {Method.BISHOP: _bishop, Method.SPENCER: _spencer, Method.JANBU: _janbu}
        return solvers[method](slices, start)


def janbu_factor(s: Slices) -> Array:
    """Janbu's f0, which makes up for the shear between the slices."""
    run, rise = s.x[:, -1:] - s.x[:, :1], s.y[:, -1:] - s.y[:, :1]
    under = (s.x - s.x[:, :1]) * rise - (s.y - s.y[:, :1]) * run
    depth = np.minimum((under / (run**2 + rise**2)).max(axis=1), 1 / 2.8)
    soil = np.select([~s.friction.any(axis=1), ~s.cohesion.any(axis=1)], [0.69, 0.31], 0.5)
    return np.asarray(1 + soil * (depth - 1.4 * depth**2))


def _fellenius(s: Slices, modified: bool) -> Solution:
    """The modified form takes (W − u·b)·cosα for W·cosα − u·l."""
    effective = np.maximum(s.normal - s.water * (s.cos**2 if modified else 1), 0)
    arm = s.x * s.sin - s.y * s.cos
    turning = s.driving * arm
    moving, holding = _sum(turning - s.twist), _sum((s.cohesion + effective * s.friction) * arm)
    fs = np.where(moving > 1e-9 * _sum(np.abs(turning)), holding / moving, np.nan)
    return Solution(fs, np.zeros(len(fs)), effective, np.ones(len(fs)))


def _bishop(s: Slices, k: Array) -> Solution:
    """Newton's method on k = 1/Fs, for the moment of horizontal forces between the slices."""
    lean, strength = s.friction * s.sin, _strength(s)
    # A slice's share of the moment is (free − k·held)/mα, which falls by slope/mα² with k.
    free, held = s.driving * s.y, strength * s.y
    arrays = [s.cos, lean, free, held, held * s.cos + free * lean, _sum(s.twist)]
    k, theta = _iterate(_bishop_step, k, np.zeros(len(k)), arrays)
    return _solution(s, strength, k, theta, s.cos, s.sin, lean < 0)


def _bishop_step(k: Array, theta: Array, *arrays: Array) -> tuple[Array, Array, Array]:
    cos, lean, free, held, slope, twist = arrays
    over_m = 1 / (cos + k[:, None] * lean)
    step = (twist + _sum((free - k[:, None] * held) * over_m)) / _sum(slope * over_m * over_m)
    return np.minimum(np.maximum(k + step, k / 2), k * 2), theta, np.abs(step) / k


def _janbu(s: Slices, k: Array) -> Solution:
    """Horizontal forces balance where their moments about a far point do."""
    plain = _bishop(s._replace(y=np.full(s.y.shape, -1.0), twist=np.zeros(s.y.shape)), k)
    return plain._replace(fs=plain.fs * janbu_factor(s))


def _spencer(s: Slices, k: Array) -> Solution:
    """Newton's method on k and the angle θ of the forces between the slices."""
    weight, strength = np.abs(s.normal) + 1e-12, _strength(s)
    theta = 0.7 * np.arctan2(_sum(weight * s.sin), _sum(weight * s.cos))
    arrays = [s.x, s.y, s.cos, s.sin, s.friction, s.driving, strength, _sum(s.twist)]
    k, theta = _iterate(_spencer_step, k, theta, [*arrays, _sum(weight), s.x[:, -1] - s.x[:, 0]])
    along, across = _turned(s.cos, s.sin, np.cos(theta)[:, None], np.sin(theta)[:, None])
    k = np.where(np.abs(theta) < 1.5, k, np.nan)
    return _solution(s, strength, k, theta, along, across, across < 0)


def _spencer_step(k: Array, theta: Array, *arrays: Array) -> tuple[Array, Array, Array]:
    x, y, base_cos, base_sin, friction, driving, strength, twist, weight, span = arrays
    cos, sin = np.cos(theta)[:, None], np.sin(theta)[:, None]
    along, across = _turned(base_cos, base_sin, cos, sin)
    lean = friction * across
    over_m = 1 / (along + k[:, None] * lean)
    force = (driving - k[:, None] * strength) * over_m
    by_k = -(strength + force * lean) * over_m
    by_theta = force * (k[:, None] * friction * along - across) * over_m
    arm = x * sin - y * cos
    unbalanced, moment = _sum(force), _sum(force * arm) - twist
    a, b, c = _sum(by_k), _sum(by_theta), _sum(by_k * arm)
    d = _sum(by_theta * arm + force * (x * cos + y * sin))
    # On a plane every θ balances the forces, and the moment alone cannot move k.
    is_balanced = np.abs(unbalanced) + np.abs(moment) / span < 1e-9 * weight
    step = np.where(is_balanced, 0, (b * moment - d * unbalanced) / (a * d - b * c))
    turn = np.where(is_balanced, 0, (c * unbalanced - a * moment) / (a * d - b * c))
    return (
        np.minimum(np.maximum(k + step, k / 1.5), k * 1.5),
        theta + np.minimum(np.maximum(turn, -0.15), 0.15),
        np.abs(step) / k + 0.2 * np.abs(turn),
    )


def _iterate(step: _Step, k: Array, theta: Array, arrays: list[Array]) -> tuple[Array, Array]:
    """NaN where it does not settle. The few surfaces that are slow to go on by themselves."""
    found, rows = np.full((2, len(k)), np.nan), np.arange(len(k))
    for _ in range(_MOST_ITERATIONS):
        k, theta, error = step(k, theta, *arrays)
        settled, going = error <= _LAST_STEP, error > _LAST_STEP
        found[:, rows[settled]] = k[settled], theta[settled]
        remaining = np.count_nonzero(going)
        if not remaining:
            break
        if 2 * remaining < len(k):
            k, theta, rows, *arrays = (each[going] for each in (k, theta, rows, *arrays))
    return found[0], found[1]


def _solution(
    s: Slices, strength: Array, k: Array, theta: Array, along: Array, across: Array, at_toe: Array
) -> Solution:
    m_alpha = along + k[:, None] * s.friction * across
    between = (s.driving - k[:, None] * strength) / m_alpha
    fs = np.where((m_alpha > LEAST_M_ALPHA * at_toe).all(axis=1), 1 / k, np.nan)
    return Solution(fs, theta, s.normal - s.water + between * across, m_alpha.min(axis=1))


def _strength(s: Slices) -> Array:
    return np.asarray(s.cohesion + (s.normal - s.water) * s.friction)


def _turned(base_cos: Array, base_sin: Array, cos: Array, sin: Array) -> tuple[Array, Array]:
    return base_cos * cos + base_sin * sin, base_sin * cos - base_cos * sin


def _sum(values: Array) -> Array:
    """Over each surface's slices; several times as fast as `sum` on such short rows."""
    return np.asarray(np.einsum("ij->i", values))
