"""A section of a DEM as a model: a cover of soil over rock."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Callable

import numpy as np

from ..arrays import Array
from .model import Crack, Layer, Load, Model, along

COVER_LIMITS = {
    "cover_m": (0.1, 1000.0),
    "soil_c": (0.0, 1e4),
    "soil_phi": (0.0, 89.0),
    "soil_gamma": (1.0, 100.0),
    "gamma_sat": (1.0, 100.0),
    "soil_psi": (0.0, 89.0),
    "soil_e": (1.0, 1e9),
    "soil_nu": (0.0, 0.49),
    "rock_c": (0.0, 1e6),
    "rock_phi": (0.1, 89.0),
    "rock_gamma": (1.0, 100.0),
    "water_m": (0.0, 1000.0),
    "ru": (0.0, 1.0),
    "kh": (0.0, 2.0),
    "upper_m": (0.0, 1000.0),
    "upper_c": (0.0, 1e4),
    "upper_phi": (0.0, 89.0),
    "load_q": (0.0, 1e4),
    "load_from": (-1000.0, 1000.0),
    "load_width": (0.01, 1000.0),
    "crack_m": (0.0, 100.0),
    "crack_w": (0.0, 100.0),
}
OPTIONAL = ("gamma_sat", "soil_psi", "water_m", "upper_m", "upper_c", "upper_phi", "load_width")
MAX_PROFILE_LENGTH = 2000.0
_FINEST_STEP = 0.05  # m
ROCK_YOUNG, ROCK_POISSON = 3e5, 0.3


@dataclass(frozen=True)
class Cover:
    """Thickness and water depth are vertical. NaN: γsat is γ, ψ is φ/2, and there is no water.

    The upper members are those of layer I, which otherwise has the soil's strength. The load starts
    `load_from` behind the crest. On one section, a depth or a strength may be a line of (x, value).
    """

    cover_m: Any = 2.0
    soil_c: Any = 5.0
    soil_phi: Any = 30.0
    soil_gamma: Any = 18.0
    gamma_sat: Any = np.nan
    soil_psi: Any = np.nan
    soil_e: Any = 28_000.0
    soil_nu: Any = 0.35
    rock_c: Any = 100.0
    rock_phi: Any = 37.0
    rock_gamma: Any = 21.0
    water_m: Any = np.nan
    ru: Any = 0.0
    kh: Any = 0.0
    upper_m: Any = np.nan
    upper_c: Any = np.nan
    upper_phi: Any = np.nan
    load_q: Any = 0.0
    load_from: Any = 0.0
    load_width: Any = np.nan
    crack_m: Any = 0.0
    crack_w: Any = 0.0


def ground_line(
    heights: Callable[[Array], Array],
    whole: float,
    step: float,
    is_toe_to_crest: bool,
    bends: Array | None = None,
) -> Array | None:
    """(distance along the line, height), or None if any of the line has no height.

    A line from toe to crest is carried on at both ends. There the ground may fall on below the
    toe and climb on above the crest, but no other bank is let in to fail first. `bends` are
    the distances of a survey's own points.
    """
    step = max(step, _FINEST_STEP)
    x = np.linspace(0, whole, max(round(whole / step), 2) + 1)
    if bends is not None:
        x = np.union1d(x[[0, -1]], np.clip(bends, 0, whole))
    z = heights(x)
    if np.isnan(z).any():
        return None
    if is_toe_to_crest:
        beyond = np.arange(step, np.clip(0.75 * np.ptp(z), 8, 40), step)
        lower, upper = (np.fmin, np.fmax) if z[0] < z[-1] else (np.fmax, np.fmin)
        before = lower.accumulate(np.append(z[0], heights(-beyond)))[:0:-1]
        after = upper.accumulate(np.append(z[-1], heights(whole + beyond)))[1:]
        x, z = (
            np.concatenate([-beyond[::-1], x, whole + beyond]),
            np.concatenate([before, z, after]),
        )
    return np.column_stack([x, z])


def crest_of(ground: Array) -> float:
    """The x at which the ground stands highest over the line between its ends."""
    return float(ground[np.argmax(ground[:, 1] - along(ground[[0, -1]], ground[:, 0])), 0])


def mean_of(value: Any) -> float:
    """Of a number, or of the values on a line."""
    return float(np.mean(value[:, 1]) if np.ndim(value) else value)


def below(ground: Array, depth: Any) -> Array:
    if not np.ndim(depth):
        return np.asarray(ground - [0, depth])
    x = np.union1d(ground[:, 0], np.clip(depth[:, 0], *ground[[0, -1], 0]))
    return np.column_stack([x, along(ground, x) - along(depth, x)])


def floor_under(ground: Array, lowest: Array) -> float:
    """A rigid floor, far enough under the lowest boundary to play no part."""
    height, foot = float(np.ptp(ground[:, 1])), float(ground[:, 1].min())
    return float(np.clip(lowest[:, 1].min(), foot - height, foot)) - max(0.3 * height, 2)


def covered_model(ground: Array, cover: Cover, crest: float) -> Model:
    layers = [_soil(ground, cover, cover.soil_c, cover.soil_phi)]
    if mean_of(cover.upper_m) > 0:
        pairs = (cover.upper_c, cover.soil_c), (cover.upper_phi, cover.soil_phi)
        c, phi = (lower if np.isnan(mean_of(own)) else own for own, lower in pairs)
        lower = replace(layers[0], top=below(ground, cover.upper_m))
        layers = [_soil(ground, cover, c, phi), lower]
    rock = Layer(
        cover.rock_c,
        cover.rock_phi,
        cover.rock_gamma,
        below(ground, cover.cover_m),
        psi=cover.rock_phi / 2,
        young=ROCK_YOUNG,
        poisson=ROCK_POISSON,
        bedrock=True,
    )
    return Model(
        ground,
        floor_under(ground, rock.top),
        (*layers, rock),
        None if np.isnan(mean_of(cover.water_m)) else below(ground, cover.water_m),
        cover.ru,
        kh=cover.kh,
        loads=_loads(ground, cover, crest),
        crack=Crack(cover.crack_m, cover.crack_w) if cover.crack_m else None,
    )


def _soil(top: Array, cover: Cover, c: Any, phi: Any) -> Layer:
    lines, varies = [each for each in (c, phi) if np.ndim(each) and len(each) > 1], None
    if lines:
        x = np.unique(np.concatenate(lines)[:, 0])
        values = (along(each, x) if np.ndim(each) else np.full(len(x), each) for each in (c, phi))
        varies = np.column_stack([x, *values])
    c, phi = mean_of(c), mean_of(phi)
    return Layer(
        c,
        phi,
        cover.soil_gamma,
        top,
        cover.gamma_sat if np.isfinite(cover.gamma_sat) else None,
        min(cover.soil_psi, phi) if np.isfinite(cover.soil_psi) else phi / 2,
        max(mean_of(cover.soil_e), COVER_LIMITS["soil_e"][0]),
        cover.soil_nu,
        varies=varies,
    )


def _loads(ground: Array, cover: Cover, crest: float) -> tuple[Load, ...]:
    uphill = 1 if ground[-1, 1] >= ground[0, 1] else -1
    reach = cover.load_from + np.array([0, np.nan_to_num(cover.load_width, nan=np.inf)])
    x1, x2 = np.sort(np.clip(crest + uphill * reach, *ground[[0, -1], 0])).tolist()
    return (Load(x1, x2, cover.load_q),) if cover.load_q and x2 > x1 + 1e-3 else ()
