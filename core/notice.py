"""The formulas of MLIT Notice 332 of 2001 (law), and their inverses in closed form.

Debris runs down a straight slope and out over the ground below. Moving, it strikes a building
with Fsm; piled to a height hsa, it presses with Fsa. An ordinary building bears P1 and W1.

Arguments broadcast against each other. `height` is H in metres, `angle` is θu in degrees, and
`distance` is X in metres from the toe. Forces are in kN/m². Deposit formulas need constants that
are resolved (`Debris.resolved`). docs/method.md has the formulas, and where we read them.

The worked example of the calculation sheet that is cited there:

>>> debris = Debris(width_m=15.2).resolved(6.0)
>>> round(float(moving_force(6.0, 45.0, 1.0, debris)), 1)
50.5
>>> round(float(deposit_height(45.0, 1.0, debris)), 2)
1.31
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .arrays import Array
from .debris import Debris

STEEP_ANGLE = 30.0
STEEP_HEIGHT = 5.0
YELLOW_BEHIND_CREST = 10.0
YELLOW_MOST = 50.0
RED_BELOW_CREST = 5.0
# The capacity formulas have their minimum at these debris heights and are held there.
WEAKEST_MOVING_HEIGHT = 2.8
WEAKEST_DEPOSIT_HEIGHT = 4.2


def is_steep(
    height: Any, angle: Any, least_height: float = STEEP_HEIGHT, least_angle: float = STEEP_ANGLE
) -> Array:
    """Compare after rounding to 0.1, since official sites end at exactly 5 m and 30°."""
    slack = 0.05 + 1e-9
    return np.asarray((height >= least_height - slack) & (angle >= least_angle - slack))


def yellow_reach(height: Any) -> Array:
    return np.minimum(2 * height, YELLOW_MOST)


def tan(degrees: Any) -> Array:
    return np.tan(np.radians(degrees))


def sin(degrees: Any) -> Array:
    return np.sin(np.radians(degrees))


def cos(degrees: Any) -> Array:
    return np.cos(np.radians(degrees))


def submerged_solids(debris: Debris) -> Any:
    """(σ − 1)c."""
    return (debris.sigma - 1) * debris.conc


def drag(debris: Debris) -> Any:
    """a."""
    return 2 * debris.fb / (submerged_solids(debris) + 1)


def friction(debris: Debris) -> Array:
    """μ, the gradient on which the debris neither gains nor loses speed but for drag."""
    solids = submerged_solids(debris)
    return np.asarray(solids / (solids + 1) * tan(debris.phi))


def drive(angle: Any, debris: Debris) -> Array:
    """b(θ)."""
    return sin(angle) - cos(angle) * friction(debris)


def moving_force(height: Any, angle: Any, distance: Any, debris: Debris) -> Array:
    """Fsm, which is 0 past the point where the debris stops."""
    far = _far_force(debris)
    decay = np.exp(-decay_rate(debris) * distance)
    return np.maximum(far + (_toe_force(height, angle, debris) - far) * decay, 0.0)


def moving_reach(height: Any, angle: Any, force: Any, debris: Debris) -> Array:
    """The distance beyond which Fsm stays at or under `force`; infinite if there is none."""
    at_toe, far = _toe_force(height, angle, debris), _far_force(debris)
    with np.errstate(all="ignore"):
        reach = np.log((at_toe - far) / (force - far)) / decay_rate(debris)
    return np.where(far > force, np.inf, np.where(at_toe > force, reach, 0.0))


def moving_drop(angle: Any, force: Any, debris: Debris) -> Array:
    """The H at which Fsm at the toe reaches `force`; infinite if it never does."""
    terminal = _terminal_force(angle, debris)
    with np.errstate(all="ignore"):
        drop = -np.log1p(-force / terminal) * sin(angle) / decay_rate(debris)
    return np.where(terminal > force, drop, np.inf)


def level_deposit_height(angle: Any, distance: Any, debris: Debris) -> Array:
    """h1, in a form that stays exact as the slope nears the vertical."""
    area = debris.volume_m3 / debris.width_m
    return np.asarray(2 * area / (distance + np.sqrt(distance**2 + 2 * area * tan(90 - angle))))


def deposit_height(angle: Any, distance: Any, debris: Debris) -> Array:
    """hsa."""
    spread = debris.width_m * tan(debris.phi)
    level = level_deposit_height(angle, distance, debris)
    lowered = (np.sqrt(spread**2 + 4 * spread * level) - spread) / 2
    return np.where(debris.level_deposit, level, lowered)


def level_of_deposit(deposit: Any, debris: Debris) -> Array:
    """The h1 that gives an hsa of `deposit`."""
    spread = debris.width_m * tan(debris.phi)
    return np.where(debris.level_deposit, deposit, deposit * (deposit + spread) / spread)


def deposit_force(deposit: Any, debris: Debris) -> Array:
    """Fsa under a deposit of height hsa."""
    phi, delta = debris.phi, debris.delta
    wedge = 1 + np.sqrt(sin(phi + delta) * sin(phi) / cos(delta))
    return np.asarray(debris.gamma * deposit * cos(phi) ** 2 / (cos(delta) * wedge**2))


def deposit_reach(angle: Any, deposit: Any, debris: Debris) -> Array:
    """The distance at which hsa falls to `deposit`, or 0 if it is lower at the toe."""
    level = level_of_deposit(deposit, debris)
    return np.maximum(debris.volume_m3 / debris.width_m / level - level * tan(90 - angle) / 2, 0.0)


def damaging_deposit_height(debris: Debris) -> Array:
    """The hsa at which Fsa equals W1: the root of h²(8.4 − h) = 106/(Fsa per metre)."""
    per_metre = deposit_force(1.0, debris)
    third = 8.4 / 3
    phase = np.arccos(np.clip(1 - 106.0 / per_metre / (2 * third**3), -1, 1))
    root = third * (1 + 2 * np.cos((phase - 2 * np.pi) / 3))
    held = deposit_capacity(WEAKEST_DEPOSIT_HEIGHT) / per_metre
    return np.where(held > WEAKEST_DEPOSIT_HEIGHT, held, root)


def moving_capacity(moving_height: Any) -> Array:
    """P1."""
    held = np.minimum(moving_height, WEAKEST_MOVING_HEIGHT)
    return np.asarray(35.3 / (held * (5.6 - held)))


def deposit_capacity(deposit: Any) -> Array:
    """W1."""
    held = np.minimum(deposit, WEAKEST_DEPOSIT_HEIGHT)
    return np.asarray(106.0 / (held * (8.4 - held)))


def decay_rate(debris: Debris) -> Any:
    """2a/hsm, the share of u² that drag takes in a metre."""
    return 2 * drag(debris) / debris.hsm_m


def _force_scale(debris: Debris) -> Any:
    return debris.rho_m * debris.gravity * debris.hsm_m / drag(debris)


def _terminal_force(angle: Any, debris: Debris) -> Any:
    return _force_scale(debris) * drive(angle, debris) * cos(angle - debris.theta_d) ** 2


def _toe_force(height: Any, angle: Any, debris: Debris) -> Any:
    return _terminal_force(angle, debris) * -np.expm1(-decay_rate(debris) * height / sin(angle))


def _far_force(debris: Debris) -> Any:
    return _force_scale(debris) * drive(debris.theta_d, debris)
