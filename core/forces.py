"""The stage from H and θu to forces and the reach of each zone."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import notice
from . import statuses as st
from .arrays import Array
from .debris import CLASS_HEIGHTS, Debris, invalid_constants
from .remarks import Remarks, any_remark

HIGH_DEPOSIT = 3.0
STEEPEST_STUDIED = 75.0
MAX_HEIGHT = 4000.0
MAX_DISTANCE = 1e5


@dataclass(frozen=True)
class Forces:
    """One value per section; NaN where there is none. "top" is measured from the crest."""

    fsm: Array
    fsa: Array
    hsa_m: Array
    p1: Array
    w1: Array
    moving_m: Array
    deposit_m: Array
    red_m: Array
    yellow_m: Array
    red_top_m: Array
    hi_mov_m: Array
    hi_mov_top: Array
    hi_dep_m: Array
    hi_dep_top: Array


def high_moving_force(moving_height: Any) -> Array:
    """The Fsm above which red is marked as its high moving force part."""
    return np.where(moving_height > 1.0, 50.0, 100.0)


def invalid_slopes(height: Array, angle: Array, debris: Debris) -> Remarks:
    """The rows whose H, θu or constants the formulas cannot take."""
    return {
        st.INVALID_HEIGHT: ~((height > 0) & (height <= MAX_HEIGHT)),
        st.INVALID_ANGLE: ~((angle > 0) & (angle < 90)),
        **invalid_constants(debris, len(height)),
    }


def compute_forces(
    height: Array, angle: Array, distance: Array, debris: Debris, round_up: Any = False
) -> tuple[Forces, Remarks]:
    """Forces at `distance` from the toe, and the reach of each zone, for every section.

    Red goes as far as Fsm > P1 or Fsa > W1 (Notice 332), within yellow, and starts 5 m of height
    below the crest. `height`, `distance` (m) and `angle` (degrees) have shape (n,). Forces are in
    kN/m², and reaches in metres in plan; `round_up` takes those from the toe up to 0.1 m. A row
    that is invalid or not steep is NaN throughout, and the remarks say why.

    The calculation sheet's example (docs/method.md), beside a slope that is too low:

    >>> height, angle, distance = np.array([[6.0, 4.0], [45.0, 45.0], [1.0, 1.0]])
    >>> forces, remarks = compute_forces(height, angle, distance, Debris(width_m=15.2))
    >>> forces.fsm.round(1).tolist(), forces.fsa.round(1).tolist(), forces.yellow_m.tolist()
    ([50.5, nan], [7.0, nan], [12.0, nan])
    >>> remarks[st.NOT_STEEP].tolist()
    [False, True]
    """
    remarks = invalid_slopes(height, angle, debris)
    remarks[st.INVALID_DISTANCE] = ~((distance >= 0) & (distance <= MAX_DISTANCE))
    valid = ~any_remark(remarks, len(height))
    steep = valid & notice.is_steep(height, angle)
    with np.errstate(all="ignore"):
        forces, unbounded = _evaluate(height, angle, distance, debris, round_up)
    held = (forces.hsa_m > notice.WEAKEST_DEPOSIT_HEIGHT) | (
        debris.hsm_m > notice.WEAKEST_MOVING_HEIGHT
    )
    remarks[st.NOT_STEEP] = valid & ~steep
    remarks[st.RED_UNBOUNDED] = steep & unbounded
    remarks[st.VERY_STEEP] = steep & (angle > STEEPEST_STUDIED)
    remarks[st.CAPACITY_HELD] = steep & held
    return Forces(**{k: np.where(steep, v, np.nan) for k, v in vars(forces).items()}), remarks


def red_reach(height: Any, angle: Any, debris: Debris) -> Array:
    """The red distance alone, for arguments of any shapes that broadcast."""
    debris, yellow = debris.resolved(height), notice.yellow_reach(height)
    moving, _ = _moving_reach(height, angle, notice.moving_capacity(debris.hsm_m), yellow, debris)
    deposit = notice.deposit_reach(angle, notice.damaging_deposit_height(debris), debris)
    return np.minimum(np.maximum(moving, deposit), yellow)


def _moving_reach(
    height: Any, angle: Any, force: Any, yellow: Any, debris: Debris
) -> tuple[Array, Array]:
    """The reach of Fsm > `force`, and where it is endless and so taken to the edge of yellow."""
    reach = notice.moving_reach(height, angle, force, debris)
    endless = np.isinf(reach)
    if not endless.any():
        return reach, endless
    at_edge = endless & (notice.moving_force(height, angle, yellow, debris) > force)
    return np.where(endless, yellow * at_edge, reach), at_edge


def _evaluate(
    height: Array, angle: Array, distance: Array, given: Debris, round_up: Any
) -> tuple[Forces, Array]:
    debris = given.resolved(height)

    def outward(reach: Array) -> Array:
        return np.where(round_up, np.ceil(np.round(reach * 10, 6)) / 10, reach)

    yellow = outward(notice.yellow_reach(height))

    def moving_reach(force: Array) -> tuple[Array, Array]:
        reach, at_edge = _moving_reach(height, angle, force, yellow, debris)
        return outward(reach), at_edge

    def top(drop: Any) -> Array:
        return np.minimum(np.maximum(drop, notice.RED_BELOW_CREST), height) / notice.tan(angle)

    p1 = notice.moving_capacity(debris.hsm_m)
    moving, unbounded = moving_reach(p1)
    deposit = outward(notice.deposit_reach(angle, notice.damaging_deposit_height(debris), debris))
    red = np.minimum(np.maximum(moving, deposit), yellow)
    high_force = high_moving_force(debris.hsm_m)
    high_moving = np.minimum(moving_reach(high_force)[0], red)
    high_deposit = np.minimum(outward(notice.deposit_reach(angle, HIGH_DEPOSIT, debris)), red)
    moving_top = top(notice.moving_drop(angle, high_force, debris))
    hsa = notice.deposit_height(angle, distance, debris)
    forces = Forces(
        fsm=notice.moving_force(height, angle, distance, debris),
        fsa=notice.deposit_force(hsa, debris),
        hsa_m=hsa,
        p1=p1,
        w1=notice.deposit_capacity(hsa),
        moving_m=moving,
        deposit_m=deposit,
        red_m=red,
        yellow_m=yellow,
        red_top_m=top(0.0),
        hi_mov_m=high_moving,
        hi_mov_top=np.where(high_moving > 0, moving_top, np.nan),
        hi_dep_m=high_deposit,
        hi_dep_top=np.where(high_deposit > 0, top(_high_deposit_drop(angle, given)), np.nan),
    )
    return forces, unbounded


def _high_deposit_drop(angle: Array, debris: Debris) -> Array:
    """The least drop whose collapse piles up over 3 m; the volume grows in classes."""
    heights = np.reshape(CLASS_HEIGHTS, (-1, 1))
    deposit = notice.deposit_height(angle, 0.0, debris.resolved(heights))
    return np.asarray(np.where(deposit > HIGH_DEPOSIT, heights, np.inf).min(axis=0))
