"""A gravity catch wall under its four load cases.

Per metre of wall. x runs from the wall's front toe towards the slope, and y up from its base.
The pocket floor is level with the toe of the slope, `fill_h` above the base.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from . import notice
from .arrays import Array, take
from .debris import Debris
from .earth_pressure import surcharge_factor, trial_wedge

CASES = ("normal", "earthquake", "impact", "deposit")


@dataclass(frozen=True)
class Wall:
    """One value or one per section. Batters are horizontal per vertical."""

    wall_x: Any = 3.0
    wall_h: Any = 4.0
    wall_top: Any = 0.8
    batter_f: Any = 0.5
    batter_b: Any = 0.0
    fill_h: Any = 1.0
    fill_slope: Any = 0.0
    gamma_c: Any = 23.0
    gamma_b: Any = 19.0
    phi_b: Any = 30.0
    mu: Any = 0.6
    adhesion: Any = 0.0
    qu: Any = 900.0
    kh: Any = 0.15
    alpha: Any = 0.5
    board_req: Any = 0.0

    @property
    def base(self) -> Any:
        return self.wall_top + (self.batter_f + self.batter_b) * self.wall_h

    @property
    def catch_height(self) -> Any:
        return self.wall_h - self.fill_h

    def back_at(self, y: Any) -> Any:
        return self.base - self.batter_b * y


WALL_LIMITS = {
    "wall_x": (0.0, 1000.0),
    "wall_h": (0.1, 30.0),
    "wall_top": (0.05, 20.0),
    "batter_f": (0.0, 2.0),
    "batter_b": (0.0, 1.0),
    "fill_h": (0.0, 30.0),
    "fill_slope": (0.0, 45.0),
    "gamma_c": (5.0, 40.0),
    "gamma_b": (5.0, 30.0),
    "phi_b": (5.0, 60.0),
    "mu": (0.0, 2.0),
    "adhesion": (0.0, 1000.0),
    "qu": (1.0, 1e5),
    "kh": (0.0, 1.0),
    "alpha": (0.01, 2.0),
    "board_req": (0.0, 10.0),
}


class Limits(NamedTuple):
    """Eccentricity up to B/`eccentricity`, sliding factor from `sliding`, q up to qu/`bearing`."""

    eccentricity: Any
    sliding: Any
    bearing: Any


CUSTOMARY_LIMITS = {
    "normal": Limits(6.0, 1.5, 3.0),
    "earthquake": Limits(3.0, 1.2, 2.0),
    "impact": Limits(3.0, 1.0, 1.0),
    "deposit": Limits(3.0, 1.2, 2.0),
}


class Load(NamedTuple):
    """Downwards and towards the front, and the point where it acts."""

    vertical: Any
    horizontal: Any
    x: Any
    y: Any


class Wedges(NamedTuple):
    """K and ω. They do not depend on the wall's size."""

    backfill: tuple[Array, Array]
    earthquake: tuple[Array, Array]
    deposit: tuple[Array, Array]


@dataclass(frozen=True)
class Pocket:
    fsm: Array
    impact: Array
    pile_m: Array
    pocket_m2: Array
    need_m2: Array
    board_m: Array
    ok_pocket: Array
    ok_board: Array


@dataclass(frozen=True)
class Stability:
    """`fs_slide` is NaN where nothing pushes, and `q_max` where the wall tips over."""

    sum_v: Array
    sum_h: Array
    m_resist: Array
    m_overturn: Array
    ecc_m: Array
    ecc_lim: Array
    fs_slide: Array
    fs_req: Array
    q_max: Array
    q_allow: Array
    ok_overt: Array
    ok_slide: Array
    ok_bear: Array

    @property
    def passes(self) -> Array:
        return np.asarray(self.ok_overt & self.ok_slide & self.ok_bear)


@dataclass(frozen=True)
class WallCheck:
    wedges: Wedges
    pocket: Pocket
    loads: dict[str, dict[str, Load]]
    cases: dict[str, Stability]

    @property
    def passes(self) -> Array:
        stands = np.logical_and.reduce([case.passes for case in self.cases.values()])
        return np.asarray(stands & self.pocket.ok_pocket & self.pocket.ok_board)


def check_wall(
    wall: Wall,
    height: Any,
    angle: Any,
    debris: Debris,
    limits: dict[str, Limits] = CUSTOMARY_LIMITS,
) -> WallCheck:
    debris = debris.resolved(height)
    with np.errstate(all="ignore"):
        wedges, pocket = _wedges(wall, debris), _pocket(wall, height, angle, debris)
        loads = _loads(wall, debris, wedges, pocket)
        cases = {case: _stability(wall, loads[case], limits[case]) for case in CASES}
    return WallCheck(wedges, pocket, loads, cases)


_EXTRA_HEIGHTS = np.arange(0, 3.01, 0.5)[:, None, None]
_TOP_WIDTHS = np.round(np.arange(0.5, 5.01, 0.1), 1)[None, :, None]
_FRONT_BATTERS = np.round(np.arange(0.2, 0.61, 0.05), 2)[None, None, :]


def smallest_wall(
    wall: Wall, height: Array, angle: Array, debris: Debris, limits: dict[str, Limits]
) -> tuple[Wall, Array]:
    """The height, top width and front batter with the least concrete, and whether one passes."""
    pile = _pile(wall, height, angle, debris.resolved(height))
    least = np.ceil(
        np.round((wall.fill_h + np.maximum(pile, debris.hsm_m) + wall.board_req) * 10, 6)
    )
    each = (slice(None), None, None, None)
    trials = replace(
        take(wall, each),
        wall_h=least[each] / 10 + _EXTRA_HEIGHTS,
        wall_top=_TOP_WIDTHS,
        batter_f=_FRONT_BATTERS,
    )
    passes = check_wall(trials, height[each], angle[each], take(debris, each), limits).passes
    area = np.where(passes, (trials.base + trials.wall_top) * trials.wall_h, np.inf)
    taller, top, batter = np.unravel_index(
        area.reshape(len(height), -1).argmin(axis=1), area.shape[1:]
    )
    found = passes.reshape(len(height), -1).sum(axis=1) > 0
    sized = replace(
        wall,
        wall_h=np.where(
            found, np.round(least / 10 + _EXTRA_HEIGHTS.ravel()[taller], 1), wall.wall_h
        ),
        wall_top=np.where(found, _TOP_WIDTHS.ravel()[top], wall.wall_top),
        batter_f=np.where(found, _FRONT_BATTERS.ravel()[batter], wall.batter_f),
    )
    return sized, found


def back_angle(wall: Wall) -> Array:
    return np.degrees(np.arctan(wall.batter_b))


def _wedges(wall: Wall, debris: Debris) -> Wedges:
    back = back_angle(wall)
    return Wedges(
        trial_wedge(wall.phi_b, wall.phi_b * 2 / 3, back, wall.fill_slope),
        trial_wedge(wall.phi_b, wall.phi_b / 2, back, wall.fill_slope, wall.kh),
        trial_wedge(debris.phi, debris.delta, back),
    )


def _filled(wall: Wall, angle: Any) -> Any:
    """The part of the pocket that sloping backfill takes up, where it meets the slope."""
    rise = notice.tan(wall.fill_slope)
    meets = wall.wall_x / np.maximum(1 - rise / notice.tan(angle), 1e-6)
    return wall.wall_x * meets * rise / 2


def _pile(wall: Wall, height: Any, angle: Any, debris: Debris) -> Array:
    """The level that the collapse fills the pocket to: h1, if the floor is level."""
    volume = debris.volume_m3 + _filled(wall, angle) * debris.width_m
    return notice.level_deposit_height(angle, wall.wall_x, replace(debris, volume_m3=volume))


def _pocket(wall: Wall, height: Any, angle: Any, debris: Debris) -> Pocket:
    fsm = notice.moving_force(height, angle, wall.wall_x, debris)
    pile, catch = _pile(wall, height, angle, debris), wall.catch_height
    holds = wall.wall_x * catch + catch**2 * notice.tan(90 - angle) / 2 - _filled(wall, angle)
    need, board = debris.volume_m3 / debris.width_m, catch - np.maximum(pile, debris.hsm_m)
    verdicts = holds >= need - 1e-9, board >= wall.board_req - 1e-9
    return Pocket(fsm, wall.alpha * fsm, pile, np.maximum(holds, 0), need, board, *verdicts)


def _loads(
    wall: Wall, debris: Debris, wedges: Wedges, pocket: Pocket
) -> dict[str, dict[str, Load]]:
    h, fill, back = wall.wall_h, wall.fill_h, back_angle(wall)

    def thrust(force: Any, friction: Any, y: Any) -> Load:
        dip = back + friction
        return Load(force * notice.sin(dip), force * notice.cos(dip), wall.back_at(y), y)

    front = wall.batter_f * h
    parts = [  # area, x and y of the front triangle, the core and the back triangle
        (front * h / 2, front * 2 / 3, h / 3),
        (wall.wall_top * h, front + wall.wall_top / 2, h / 2),
        (wall.batter_b * h**2 / 2, front + wall.wall_top + wall.batter_b * h / 3, h / 3),
    ]
    area = sum(part[0] for part in parts)
    x, y = (sum(part[0] * part[axis] for part in parts) / area for axis in (1, 2))
    weight = Load(wall.gamma_c * area, 0.0, x, y)
    fluid, friction = wall.gamma_b * fill**2 / 2, wall.phi_b * 2 / 3
    backfill = thrust(wedges.backfill[0] * fluid, friction, fill / 3)
    struck, piled = (
        np.minimum(debris.hsm_m, wall.catch_height),
        np.minimum(pocket.pile_m, wall.catch_height),
    )
    surcharge = debris.gamma * piled * fill * surcharge_factor(back, wall.fill_slope)
    return {
        "normal": {"weight": weight, "backfill": backfill},
        "earthquake": {
            "weight": weight,
            "inertia": Load(0.0, wall.kh * weight.vertical, x, y),
            "backfill": thrust(wedges.earthquake[0] * fluid, wall.phi_b / 2, fill / 3),
        },
        "impact": {
            "weight": weight,
            "backfill": backfill,
            "impact": Load(
                0.0, pocket.impact * struck, wall.back_at(fill + struck / 2), fill + struck / 2
            ),
        },
        "deposit": {
            "weight": weight,
            "backfill": backfill,
            "surcharge": thrust(wedges.backfill[0] * surcharge, friction, fill / 2),
            "deposit": thrust(
                wedges.deposit[0] * debris.gamma * piled**2 / 2, debris.delta, fill + piled / 3
            ),
        },
    }


def _stability(wall: Wall, loads: dict[str, Load], limits: Limits) -> Stability:
    terms = [(v, h, v * x, h * y) for v, h, x, y in loads.values()]
    vertical, horizontal, resisting, overturning = (np.asarray(sum(each)) for each in zip(*terms))
    base = wall.base
    eccentricity = base / 2 - (resisting - overturning) / vertical
    to_edge = base / 2 - np.abs(eccentricity)
    trapezoid = vertical / base * (1 + 6 * np.abs(eccentricity) / base)
    pressure = np.where(to_edge >= base / 3, trapezoid, 2 * vertical / (3 * to_edge))
    pressure = np.where(to_edge > 0, pressure, np.nan)
    grip = wall.mu * vertical + wall.adhesion * np.maximum(2 * to_edge, 0)
    allowed, bearing = base / limits.eccentricity, wall.qu / limits.bearing
    return Stability(
        sum_v=vertical,
        sum_h=horizontal,
        m_resist=resisting,
        m_overturn=overturning,
        ecc_m=eccentricity,
        ecc_lim=allowed,
        fs_slide=np.where(horizontal > 0, grip / horizontal, np.nan),
        fs_req=limits.sliding + 0 * base,
        q_max=pressure,
        q_allow=bearing,
        ok_overt=np.abs(eccentricity) <= allowed,
        ok_slide=grip >= limits.sliding * horizontal,
        ok_bear=pressure <= bearing,
    )
