"""The loads on a catch wall in each of its four cases."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array
from ..debris import Debris
from ..notice import cos, sin, tan
from .earth_pressure import (
    Hillside,
    hillside_wedge,
    larger_wedge,
    passive_coefficient,
    surcharge_factor,
    trial_wedge,
)
from .pocket import SLACK, Pocket, fill_reach, pile_level
from .shape import Wall

CASES = ("normal", "earthquake", "impact", "deposit")


class Load(NamedTuple):
    """Downwards and towards the front, and the point where it acts."""

    vertical: Any
    horizontal: Any
    x: Any
    y: Any


class Wedges(NamedTuple):
    """K and ω. They do not depend on the wall's height, top width or front.

    `plane` is the backfill's if there were no slope. `laden` passes under the slope, with the
    debris on it. `takes_slope` is where the backfill's or the earthquake's does.
    """

    backfill: tuple[Array, Array]
    earthquake: tuple[Array, Array]
    deposit: tuple[Array, Array]
    plane: tuple[Array, Array]
    laden: tuple[Array, Array]
    takes_slope: Array


def steepest_in_quake(wall: Wall) -> Array:
    """The slope at which the surface of the backfill itself slides in the earthquake."""
    return np.asarray(wall.phi_b - np.degrees(np.arctan(wall.kh)))


def earth_wedges(wall: Wall, height: Any, angle: Any, debris: Debris) -> Wedges:
    def at_least(wedge: tuple[Array, Array]) -> tuple[Array, Array]:
        return np.maximum(wedge[0], wall.k_least), wedge[1]

    phi, back = wall.phi_b, wall.back_angle
    plane = at_least(trial_wedge(phi, phi * 2 / 3, back, wall.fill_slope))
    shaken = at_least(_quake_wedge(wall, angle))
    hill = _hillside(wall, height, angle, debris)
    bare = hill._replace(pile_weight=0.0)
    still, quake, laden = (
        _under_slope(wall, *each)
        for each in ((2 / 3, 0.0, bare), (1 / 2, wall.kh, bare), (2 / 3, 0.0, hill))
    )
    return Wedges(
        backfill=larger_wedge(plane, still),
        earthquake=larger_wedge(shaken, quake),
        deposit=trial_wedge(debris.phi, debris.delta, back),
        plane=plane,
        laden=laden,
        takes_slope=(still[0] > plane[0]) | (quake[0] > shaken[0]),
    )


def _hillside(wall: Wall, height: Any, angle: Any, debris: Debris) -> Hillside:
    run, rise = fill_reach(wall, angle)
    # A backfill that would rise past the crest ends at its level.
    share = np.minimum(height / np.maximum(rise, SLACK), 1)
    crest = np.where(share < 1, run * share, wall.wall_x + height * tan(90 - angle))
    area, scale = debris.volume_m3 / debris.width_m, np.maximum(wall.fill_h, SLACK)
    pile = pile_level(replace(wall, wall_h=wall.fill_h + height), angle, area)
    return Hillside(
        foot_x=run * share / scale - wall.batter_b,
        foot_y=1 + rise * share / scale,
        crest_x=crest / scale - wall.batter_b,
        crest_y=1 + height / scale,
        pile_y=1 + pile / scale,
        pile_area=area / scale**2,
        pile_weight=debris.gamma / wall.gamma_b,
    )


def _under_slope(wall: Wall, friction: float, kh: Any, hill: Hillside) -> tuple[Array, Array]:
    """The slope is taken to be of the backfill's soil."""
    phi = wall.phi_b
    with np.errstate(all="ignore"):
        under_foot = np.degrees(np.arctan2(hill.foot_y, hill.foot_x) + np.arctan(kh)) > phi
    pushes = under_foot & (wall.fill_h > 0)
    if not np.any(pushes):
        return np.zeros(np.shape(pushes)), np.zeros(np.shape(pushes))
    k, omega = hillside_wedge(phi, phi * friction, wall.back_angle, kh, hill)
    return np.where(pushes, k, 0.0), omega


def _quake_wedge(wall: Wall, angle: Any) -> tuple[Array, Array]:
    """An endless backfill that slides has no largest wedge. The real one ends at the slope.

    Such a wedge counts, but never less than the steepest endless backfill that stands.
    """
    soil, steepest = (wall.phi_b, wall.phi_b / 2, wall.back_angle), steepest_in_quake(wall)
    endless = trial_wedge(*soil, np.minimum(wall.fill_slope, steepest), wall.kh)
    slides = (wall.fill_slope > steepest) & (wall.fill_h > 0)
    if not np.any(slides):
        return endless
    run, rise = fill_reach(replace(wall, wall_x=wall.wall_x + wall.wall_out), angle)
    corner = wall.fill_h + rise, run - wall.batter_b * wall.fill_h
    ended = trial_wedge(*soil, wall.fill_slope, wall.kh, np.degrees(np.arctan2(*corner)))
    governs = slides & (ended[0] > endless[0])
    return np.where(governs, ended[0], endless[0]), np.where(governs, ended[1], endless[1])


def self_weight(wall: Wall, cut: Any = 0.0) -> Load:
    """Of the part above the level `cut`."""
    h, low, top = wall.wall_h - cut, wall.width_at(cut), wall.wall_top
    y = cut + h / 3 * (low + 2 * top) / (low + top)
    # A trapezoid's centroid lies on the line between the middles of its parallel sides.
    return Load(wall.gamma_c * (low + top) * h / 2, 0.0, wall.middle_at(y), y)


def on_back(
    wall: Wall, levels: tuple[Any, Any], pressures: tuple[Any, Any], dip: Any, cut: Any
) -> Load:
    """The part above `cut` of a pressure that varies linearly between two levels."""
    (low, high), (below, above) = levels, pressures
    start = np.clip(cut, low, high)
    below = below + (above - below) * (start - low) / np.maximum(high - low, 1e-12)
    force = (below + above) / 2 * (high - start)
    y = start + (high - start) / 3 * (below + 2 * above) / np.maximum(below + above, 1e-12)
    return Load(force * sin(dip), force * cos(dip), wall.back_at(y), y)


def surcharges(wall: Wall, debris: Debris, wedges: Wedges, piled: Any) -> tuple[Array, Array]:
    """What debris adds to the backfill's pressure, by a plane wedge and by one under the slope."""
    factor = surcharge_factor(wall.back_angle, wall.fill_slope)
    plane, laden = (
        (wedge[0] - wedges.backfill[0]) * wall.gamma_b * wall.fill_h / 2
        for wedge in (wedges.plane, wedges.laden)
    )
    return plane + wedges.plane[0] * debris.gamma * piled * factor, laden


def case_loads(
    wall: Wall, debris: Debris, wedges: Wedges, pocket: Pocket, cut: Any = 0.0
) -> dict[str, dict[str, Load]]:
    """The loads on the part of the wall above the level `cut`."""
    fill, back, brim = wall.fill_h, wall.back_angle, wall.catch_height + wall.fence_h
    struck, piled = np.minimum(debris.hsm_m, brim), np.minimum(pocket.pile_m, brim)
    on_fence = np.maximum(piled - wall.catch_height, 0)
    weight, dip = self_weight(wall, cut), back + wall.phi_b * 2 / 3

    def earth(k: Any, dip: Any) -> Load:
        return on_back(wall, (0.0, fill), (k * wall.gamma_b * fill, 0.0), dip, cut)

    backfill = earth(wedges.backfill[0], dip)
    spread = np.maximum(*surcharges(wall, debris, wedges, piled))
    per_metre = wedges.deposit[0] * debris.gamma
    fence_foot = debris.gamma * on_fence / passive_coefficient(debris.phi)
    return {
        "normal": {"weight": weight, "backfill": backfill},
        "earthquake": {
            "weight": weight,
            "inertia": Load(0.0, wall.kh * weight.vertical, weight.x, weight.y),
            "backfill": earth(wedges.earthquake[0], back + wall.phi_b / 2),
        },
        "impact": {
            "weight": weight,
            "backfill": backfill,
            "impact": on_back(wall, (fill, fill + struck), (pocket.impact,) * 2, 0.0, cut),
        },
        "deposit": {
            "weight": weight,
            "backfill": backfill,
            "surcharge": on_back(wall, (0.0, fill), (spread, spread), dip, cut),
            "deposit": on_back(
                wall,
                (fill, fill + piled - on_fence),
                (per_metre * piled, per_metre * on_fence),
                back + debris.delta,
                cut,
            ),
            "fence": on_back(
                wall, (wall.wall_h, wall.wall_h + on_fence), (fence_foot, 0.0), 0.0, cut
            ),
        },
    }


def totals(loads: Iterable[Load]) -> tuple[Array, Array, Array, Array]:
    """ΣV, ΣH, ΣV·x and ΣH·y."""
    terms = [(v, h, v * x, h * y) for v, h, x, y in loads]
    vertical, horizontal, resisting, overturning = (np.asarray(sum(each)) for each in zip(*terms))
    return vertical, horizontal, resisting, overturning
