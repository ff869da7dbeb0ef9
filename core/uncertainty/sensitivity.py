"""How far a result swings when one parameter moves and the others stay."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import notice
from ..arrays import Array
from ..debris import USUAL_RANGES, Debris
from ..forces import red_reach

TARGETS = ("fsm", "fsa", "red_m")
SLOPE_RANGES = {"height_m": (5.0, 70.0), "angle_deg": (30.0, 75.0), "dist_m": (0.0, 5.0)}
# Mean ± one standard deviation of recorded failures.
ONE_DEVIATION = {"height_m": (6.1, 33.5), "angle_deg": (36.7, 59.9), "hsm_m": (0.15, 0.75)}
_MOVING = ("height_m", "angle_deg", "hsm_m", "fb", "theta_d", "dist_m", "phi", "rho_m")
_DEPOSIT = ("height_m", "angle_deg", "dist_m", "phi", "gamma", "volume_m3", "width_m")
_VARIED = {
    "fsm": _MOVING,
    "fsa": _DEPOSIT,
    "red_m": tuple(name for name in dict.fromkeys(_MOVING + _DEPOSIT) if name != "dist_m"),
}
# θu peaks inside its range, and V steps with H, so the ends alone are not enough.
_POINTS = 261


@dataclass(frozen=True)
class Response:
    """The deviations are NaN for a parameter without statistics."""

    parameter: str
    base: float
    values: Array
    results: Array
    deviation: tuple[float, float]
    deviation_results: tuple[float, float]

    @property
    def swing(self) -> float:
        return float(np.ptp(self.results))


def evaluate(target: str, slope: dict[str, Any], debris: Debris) -> Array:
    height, angle, distance = slope["height_m"], slope["angle_deg"], slope["dist_m"]
    if target == "red_m":
        return red_reach(height, angle, debris)
    if target == "fsm":
        return notice.moving_force(height, angle, distance, debris)
    resolved = debris.resolved(height)
    return notice.deposit_force(notice.deposit_height(angle, distance, resolved), resolved)


def responses(
    target: str, slope: dict[str, float], debris: Debris, ranges: dict[str, tuple[float, float]]
) -> list[Response]:
    """How `target`, one of `TARGETS`, follows each parameter in turn; the largest swing first.

    One parameter sweeps its whole range while the others stay, and the swing is the greatest
    result less the least. `slope` has `height_m`, `angle_deg` and `dist_m`. `ranges` replace or
    add to the published ones. Results are in kN/m², or in metres for `red_m`.

    The method and the ranges follow the review of wall design parameters (docs/method.md), whose
    two largest swings of Fsm are these:

    >>> slope = {"height_m": 15.0, "angle_deg": 45.0, "dist_m": 0.0}
    >>> [(each.parameter, round(each.swing)) for each in responses("fsm", slope, Debris(), {})[:2]]
    [('height_m', 112), ('angle_deg', 99)]
    """
    published = {**USUAL_RANGES, **SLOPE_RANGES}
    bases = {**vars(debris.resolved(slope["height_m"])), **slope}

    def sweep(name: str, low: float, high: float) -> tuple[Array, Array]:
        values = np.linspace(low, high, _POINTS)
        moved = (
            ({**slope, name: values}, debris)
            if name in slope
            else (slope, replace(debris, **{name: values}))
        )
        return values, np.broadcast_to(evaluate(target, *moved), values.shape)

    found = []
    for name, limits in {**{name: published[name] for name in _VARIED[target]}, **ranges}.items():
        deviation = ONE_DEVIATION.get(name, (np.nan, np.nan))
        within = sweep(name, *deviation)[1] if name in ONE_DEVIATION else np.array([np.nan])
        extremes = float(within.min()), float(within.max())
        found.append(Response(name, float(bases[name]), *sweep(name, *limits), deviation, extremes))
    return sorted(found, key=lambda response: -response.swing)
