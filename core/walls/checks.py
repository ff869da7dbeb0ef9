"""Whether a catch wall stands: overturning, sliding, bearing and the strength of its body."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array
from ..debris import Debris
from ..notice import cos, sin
from .bearing import inclined_capacity
from .body import Body, check_body, section_levels
from .earth_pressure import passive_coefficient
from .loads import CASES, Load, Wedges, case_loads, earth_wedges, on_back, totals
from .pocket import SLACK, Pocket, check_pocket
from .shape import Wall


class Limits(NamedTuple):
    """Eccentricity up to B/`eccentricity`, sliding factor from `sliding`, q up to qu/`bearing`.

    `stress` multiplies the concrete's allowable stresses.
    """

    eccentricity: Any
    sliding: Any
    bearing: Any
    stress: Any


CUSTOMARY_LIMITS = {
    "normal": Limits(6.0, 1.5, 3.0, 1.0),
    "earthquake": Limits(3.0, 1.2, 2.0, 1.5),
    "impact": Limits(3.0, 1.0, 1.0, 1.5),
    "deposit": Limits(3.0, 1.2, 2.0, 1.5),
}


@dataclass(frozen=True)
class Stability:
    """The sums and `ecc_m` are those of the loads; `base_v` and `ecc_base` include `support`.

    `fs_slide` is NaN where nothing pushes, and `q_max` where the wall tips over. `qu_incl` and
    `ok_incl` are NaN where the ground's strength is unknown.
    """

    sum_v: Array
    sum_h: Array
    m_resist: Array
    m_overturn: Array
    ecc_m: Array
    support: Array
    base_v: Array
    ecc_base: Array
    ecc_lim: Array
    fs_slide: Array
    fs_req: Array
    q_max: Array
    q_allow: Array
    incline: Array
    q_mean: Array
    qu_incl: Array
    ok_overt: Array
    ok_slide: Array
    ok_bear: Array
    ok_incl: Array

    @property
    def passes(self) -> Array:
        return np.asarray(self.ok_overt & self.ok_slide & self.ok_bear & (self.ok_incl != 0))


@dataclass(frozen=True)
class WallCheck:
    wedges: Wedges
    pocket: Pocket
    loads: dict[str, dict[str, Load]]
    cases: dict[str, Stability]
    bodies: dict[str, Body]

    @property
    def passes(self) -> Array:
        passes = self.pocket.passes
        for case in self.cases.values():
            passes = passes & case.passes
        for body in self.bodies.values():
            passes = passes & body.ok_body
        return passes


def check_wall(
    wall: Wall,
    height: Any,
    angle: Any,
    debris: Debris,
    limits: dict[str, Limits] = CUSTOMARY_LIMITS,
    with_body: bool = True,
) -> WallCheck:
    """Check a catch wall below a slope of `height` (m) and `angle` (degrees), per metre of wall.

    Its pocket must hold the collapse. In each of four cases (normal, earthquake, impact, deposit)
    the loads are summed about the front toe, and the wall must not tip, slide, overload the ground
    or overstress its concrete. The cases and the impact α·Fsm are published; the limits are
    customary (docs/walls.md). The body costs twenty times the rest, so a search may leave it out.

    Arguments broadcast. Forces are in kN/m, moments in kN·m/m and ground pressures in kN/m².
    A bare block, 1 m wide and 3 m high, weighs 3 × 23 kN/m. In the earthquake its factor against
    sliding is μ/kh = 0.6/0.15, and its resultant lies kh × 1.5 m off the middle:

    >>> block = Wall(wall_h=3.0, wall_top=1.0, batter_f=0.0, fill_h=0.0)
    >>> quake = check_wall(block, 10.0, 45.0, Debris()).cases["earthquake"]
    >>> [round(float(each), 3) for each in (quake.sum_v, quake.fs_slide, quake.ecc_m)]
    [69.0, 4.0, 0.225]
    """
    debris, bodies = debris.resolved(height), {}
    with np.errstate(all="ignore"):
        wedges, pocket = (
            earth_wedges(wall, height, angle, debris),
            check_pocket(wall, height, angle, debris),
        )
        loads = case_loads(wall, debris, wedges, pocket)
        cases = {case: _stability(wall, loads[case], limits[case]) for case in CASES}
        if with_body:
            shape = np.broadcast(*(case.passes for case in cases.values())).shape
            levels = section_levels(wall, shape)
            for case, above in case_loads(wall, debris, wedges, pocket, levels).items():
                every = [*above.values(), support_load(wall, cases[case].support, levels)]
                bodies[case] = check_body(wall, levels, every, limits[case].stress)
    return WallCheck(wedges, pocket, loads, cases, bodies)


def passive_force(wall: Wall, depth: Any) -> Array:
    """Of soil like the backfill, against `depth` of the wall."""
    return np.asarray(passive_coefficient(wall.phi_b) * wall.gamma_b * depth**2 / 2)


def support_load(wall: Wall, force: Any, cut: Any = 0.0) -> Load:
    """The backfill's reaction to a wall that leans on it: even, and square to the back."""
    pressure = force / np.maximum(wall.fill_h, SLACK)
    return on_back(wall, (0.0, wall.fill_h), (pressure, pressure), wall.back_angle, cut)


def _support(wall: Wall, loads: dict[str, Load], sums: tuple[Array, ...], allowed: Any) -> Any:
    """What keeps a leaning wall's heel from taking all of its weight; 0 if that cannot be had.

    The backfill gives at most half of its passive resistance, and the base must not slide.
    """
    if not np.any(wall.batter_b < 0):
        return 0 * sums[0]
    vertical, horizontal, resisting, overturning = sums
    arm, y = wall.base / 2 + np.minimum(allowed, wall.base / 6), wall.fill_h / 2
    up, forward = -sin(wall.back_angle), cos(wall.back_angle)
    force = (resisting - overturning - arm * vertical) / (
        forward * y + up * (wall.back_at(y) - arm)
    )
    spare = passive_force(wall, wall.fill_h) / 2 - loads["backfill"].horizontal
    grips = wall.mu * (vertical - force * up) >= horizontal + force * forward
    return np.where((wall.batter_b < 0) & (force > 0) & (force <= spare) & grips, force, 0.0)


def _stability(wall: Wall, loads: dict[str, Load], limits: Limits) -> Stability:
    vertical, horizontal, resisting, overturning = sums = totals(loads.values())
    base = wall.base
    allowed, bearing = base / limits.eccentricity, wall.qu / limits.bearing
    support = _support(wall, loads, sums, allowed)
    down, forward, *moments = sums
    if np.any(support > 0):
        down, forward, *moments = totals([*loads.values(), support_load(wall, support)])
    eccentricity = base / 2 - (moments[0] - moments[1]) / down
    to_edge = base / 2 - np.abs(eccentricity)
    width = np.where((to_edge > 0) & (down > 0), 2 * to_edge, np.nan)
    trapezoid = down / base * (1 + 6 * np.abs(eccentricity) / base)
    pressure = np.where(width >= 2 * base / 3, trapezoid, 4 * down / (3 * width))
    grip = wall.mu * vertical + wall.adhesion * np.nan_to_num(width)
    grip = grip + wall.passive * passive_force(wall, wall.embed_m)
    incline = np.degrees(np.arctan2(forward, down))
    capacity = inclined_capacity(wall, incline, np.nan_to_num(width))
    return Stability(
        sum_v=vertical,
        sum_h=horizontal,
        m_resist=resisting,
        m_overturn=overturning,
        ecc_m=base / 2 - (resisting - overturning) / vertical,
        support=support,
        base_v=down,
        ecc_base=eccentricity,
        ecc_lim=allowed,
        fs_slide=np.where(horizontal > 0, grip / horizontal, np.nan),
        fs_req=limits.sliding + 0 * base,
        q_max=pressure,
        q_allow=bearing,
        incline=incline,
        q_mean=down / width,
        qu_incl=capacity,
        ok_overt=(np.abs(eccentricity) <= allowed + SLACK) & (down > 0),
        ok_slide=grip >= limits.sliding * horizontal,
        ok_bear=pressure <= bearing,
        ok_incl=np.where(np.isnan(capacity), np.nan, down / width <= capacity / limits.bearing),
    )
