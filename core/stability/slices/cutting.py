"""Trial surfaces cut into slices, with the loads on each. The mass slides towards −x."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array
from ...notice import tan
from ..model import Model

ON_BOUNDARY = 2e-4  # m, by which a stored surface may miss the boundary that it lies on
OPEN_CRACK = 0.005  # m; a surface that ends deeper than this ends in a crack


class Slices(NamedTuple):
    """Arrays of surfaces by slices. (x, y) is the middle of the base, seen from the moment point.

    `weight` is the soil's and `load` what stands on it. `normal` and `driving` are the outer loads
    across and down the base, and `twist` is their moment about its middle.
    """

    x: Array
    y: Array
    cos: Array
    sin: Array
    weight: Array
    load: Any
    normal: Array
    driving: Array
    twist: Array
    cohesion: Array
    friction: Array
    water: Any


def cut_slices(model: Model, x: Array, y: Array, centre: Array) -> Slices:
    """Between the points (x, y) of each surface."""
    width, rise = x[:, 1:] - x[:, :-1], y[:, 1:] - y[:, :-1]
    base = np.sqrt(width * width + rise * rise)
    cos, sin = width / base, rise / base
    mid_x, mid_y = x[:, :-1] + width / 2, y[:, :-1] + rise / 2
    weight = model.overburden(mid_x, mid_y) * width
    cohesion, friction = _strength(model, x, y, mid_x)
    cohesion = cohesion * base * (weight > 0)
    load: Any = 0.0
    outward: Any = 0.0
    water: Any = 0.0
    twist = np.zeros(base.shape)
    if model.kh:
        outward, twist = model.kh * weight, model.kh * model.overburden(mid_x, mid_y, 2) * width
    for x1, x2, q in model.loads:
        left, right = np.clip(x[:, :-1], x1, x2), np.clip(x[:, 1:], x1, x2)
        force = q * (right - left)
        load, twist = load + force, twist - force * ((left + right) / 2 - mid_x)
    if model.ru or model.water_table is not None:
        water = model.pore_pressure(mid_x, mid_y) * base
    still = _still_level(model, x[:, :1], y[:, :1])
    if model.water_table is not None:
        ground = np.interp(x, model.x, model.tops[0])
        surface = (ground[:, 1:] + ground[:, :-1]) / 2
        over_top, over_base = (model.gamma_w * np.maximum(still - z, 0) for z in (surface, mid_y))
        pond = model.gamma_w * np.maximum(model.water_at(mid_x) - surface, 0) - over_top
        push = pond * np.diff(ground)
        weight, water = weight - (over_base - over_top) * width, water - over_base * base
        load, outward, twist = load + pond * width, outward - push, twist - push * (surface - mid_y)
    if model.crack is not None:
        # Shared out by weight, the thrust cannot lift one thin slice off its base.
        thrust, level = crack_thrust(model, x[:, -1:], y[:, -1:], still)
        thrust = thrust * weight / weight.sum(axis=1, keepdims=True)
        outward, twist = outward + thrust, twist + thrust * (level - mid_y)
    down = weight + load
    return Slices(
        x=mid_x - centre[:, :1],
        y=mid_y - centre[:, 1:],
        cos=cos,
        sin=sin,
        weight=weight,
        load=load,
        normal=down * cos - outward * sin,
        driving=down * sin + outward * cos,
        twist=twist,
        cohesion=cohesion,
        friction=np.broadcast_to(friction, base.shape),
        water=water,
    )


def crack_thrust(model: Model, x: Array, y: Array, still: Any = -np.inf) -> tuple[Array, Array]:
    """The water's force in a crack whose foot is at (x, y), and the elevation at which it acts."""
    depth = np.interp(x, model.x, model.tops[0]) - y
    depth = np.where(depth > OPEN_CRACK, depth, 0)
    filled = np.minimum(model.crack.water if model.crack else 0, depth)
    force = moment = np.zeros(depth.shape)
    for sign, head in ((1, np.maximum(filled, model.water_at(x) - y)), (-1, still - y)):
        head = np.maximum(head, 0)
        wet = np.minimum(head, depth)
        force = force + sign * model.gamma_w * wet * (head - wet / 2)
        moment = moment + sign * model.gamma_w * wet**2 * (head / 2 - wet / 3)
    return force, y + moment / np.where(force == 0, 1, force)


def _still_level(model: Model, x: Array, y: Array) -> Array:
    """Of the water that stands over a surface's lower end.

    Its pressure is in balance by itself, so it is taken out and leaves the soil its buoyant weight.
    Left in, it would change the methods that do not balance every force.
    """
    level = model.water_at(x)
    return np.where(level > y + 1e-3, level, -np.inf)


def _strength(model: Model, x: Array, y: Array, mid_x: Array) -> tuple[Any, Any]:
    """c and tan φ. A base in two layers takes its share of each."""
    c, phi = zip(*(layer.strength_at(mid_x) for layer in model.layers))
    grip = [tan(each) for each in phi]
    cohesion, friction = c[0], grip[0]
    for number, top in enumerate(model.tops[1:-1], 1):
        # A surface that lies on a boundary shears the layer above it.
        depth = np.interp(x, model.x, top) - y - ON_BOUNDARY
        inside, spread = np.maximum(depth, 0), np.abs(depth)
        share = (inside[:, 1:] + inside[:, :-1]) / np.maximum(spread[:, 1:] + spread[:, :-1], 1e-12)
        cohesion = cohesion + share * (c[number] - c[number - 1])
        friction = friction + share * (grip[number] - grip[number - 1])
    return cohesion, friction
