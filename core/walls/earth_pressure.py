"""Earth pressure: active by trial wedge, and passive."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple

import numpy as np

from ..arrays import Array
from ..notice import cos, sin, tan

_TRIALS = np.linspace(0, 1, 41)
_ROUNDS = 3


def trial_wedge(
    phi: Any, delta: Any, back: Any = 0.0, surface: Any = 0.0, kh: Any = 0.0, flattest: Any = -90.0
) -> tuple[Array, Array]:
    """K, such that the thrust is K·γ·h²/2, and the angle ω of the wedge that gives it.

    A wedge of soil slides on a plane that rises from the wall's heel at ω, and the wall must hold
    the one that pushes most (試行くさび法). Under a plane surface that is Coulomb's K, or with a
    seismic coefficient `kh` Mononobe and Okabe's.

    Arguments broadcast, and angles are in degrees: `phi` is the soil's friction and `delta` the
    wall's. `back` is the lean of the wall's back under the soil, from the vertical; `surface` is
    the slope of the soil. A `flattest` ω above that slope ends the soil there; otherwise it is
    endless. Both results are NaN where no wedge is in equilibrium.

    A smooth upright wall has Rankine's K = tan²(45° − φ/2), at ω = 45° + φ/2:

    >>> k, omega = trial_wedge(30, 0)
    >>> round(float(k), 4), round(float(omega), 1)
    (0.3333, 60.0)
    """
    phi, delta, back, surface, kh, flattest = (
        np.asarray(each, float)[..., None]
        for each in np.broadcast_arrays(phi, delta, back, surface, kh, flattest)
    )
    quake = np.degrees(np.arctan(kh))
    highest = 90 + back
    # Soil that stands at the angle of the wall's back does not push at all.
    lowest = np.minimum(np.maximum(np.maximum(phi - quake, surface), flattest) + 1e-6, highest)

    def weight(omega: Array) -> Array:
        return cos(back - surface) * cos(omega - back) / (cos(back) ** 2 * sin(omega - surface))

    thrust, omega = _largest(weight, lowest, highest, phi, back + delta, quake)
    is_bounded = (phi - quake >= surface - 1e-9) | (flattest > surface)
    stands = (is_bounded & (back + delta + quake < 90))[..., 0]
    return np.where(stands, thrust, np.nan), np.where(stands, omega, np.nan)


class Hillside(NamedTuple):
    """The ground behind a wall, from its heel, in heights of the backfill.

    The backfill meets the slope at the foot, and the ground is level beyond the crest. Debris
    lies up to `pile_y`; `pile_area` is its area, and `pile_weight` its density over the soil's.
    """

    foot_x: Any
    foot_y: Any
    crest_x: Any
    crest_y: Any
    pile_y: Any = 0.0
    pile_area: Any = 0.0
    pile_weight: Any = 0.0


def hillside_wedge(phi: Any, delta: Any, back: Any, kh: Any, hill: Hillside) -> tuple[Array, Array]:
    """As `trial_wedge`, for the wedges that pass under the slope's foot. K is 0 if none pushes."""
    phi, delta, back, kh, *rest = (
        np.asarray(each, float)[..., None]
        for each in np.broadcast_arrays(phi, delta, back, kh, *hill)
    )
    x0, y0, x1, y1, pile_y, pile_area, pile_weight = rest
    quake, to_foot = np.degrees(np.arctan(kh)), x0 + tan(back) * y0

    def on_face(omega: Array) -> Array:
        share = (y0 * cos(omega) - x0 * sin(omega)) / (
            (x1 - x0) * sin(omega) - (y1 - y0) * cos(omega)
        )
        share = np.clip(np.nan_to_num(share), 0, 1)
        dry = np.maximum(pile_y - y0 - share * (y1 - y0), 0)
        beyond = dry**2 * (x1 - x0) / np.maximum(y1 - y0, 1e-9)
        debris = pile_weight * np.maximum(2 * pile_area - beyond, 0)
        return np.asarray(to_foot + share * (x1 * y0 - x0 * y1) + debris)

    def past_crest(omega: Array) -> Array:
        plateau = y1 * (y1 / tan(omega) - x1)
        return np.asarray(to_foot + x1 * y0 - x0 * y1 + plateau + 2 * pile_weight * pile_area)

    # A plane that is steeper than the line to the foot comes out in the backfill.
    steepest = np.minimum(np.degrees(np.arctan2(y0, x0)), 90 + back)
    flattest = np.minimum(np.maximum(phi - quake, 0.1), steepest)
    crest = np.clip(np.degrees(np.arctan2(y1, x1)), flattest, steepest)
    found = []
    for weight, low, high in ((on_face, crest, steepest), (past_crest, flattest, crest)):
        thrust, omega = _largest(weight, low, high, phi, back + delta, quake)
        found.append((np.where((high > low)[..., 0], thrust, 0.0), omega))
    return larger_wedge(*found)


def larger_wedge(first: tuple[Array, Array], other: tuple[Array, Array]) -> tuple[Array, Array]:
    """NaN where the first is."""
    governs = other[0] > first[0]
    return np.where(governs, other[0], first[0]), np.where(governs, other[1], first[1])


def _largest(
    weight: Callable[[Array], Array], low: Array, high: Array, phi: Array, dip: Array, quake: Array
) -> tuple[Array, Array]:
    """The largest thrust of the wedges between two angles, and its ω; `weight` is per γ·h²/2."""
    with np.errstate(all="ignore"):
        for _ in range(_ROUNDS):
            omega = low + (high - low) * _TRIALS
            share = sin(omega - phi + quake) / (cos(quake) * cos(omega - phi - dip))
            thrust = weight(omega) * share
            best = np.take_along_axis(omega, np.argmax(thrust, axis=-1)[..., None], axis=-1)
            step = (high - low) * _TRIALS[1]
            low, high = np.maximum(best - step, low), np.minimum(best + step, high)
    return np.maximum(thrust.max(axis=-1), 0), best[..., 0]


def passive_coefficient(phi: Any) -> Array:
    """Rankine's, for level soil against a smooth upright face; its inverse is the active one."""
    return np.asarray(tan(45 + phi / 2) ** 2)


def surcharge_factor(back: Any, surface: Any) -> Array:
    """A load q per square metre in plan adds K·q·h times this to the thrust."""
    return np.asarray(1 / (1 + tan(back) * tan(surface)))
