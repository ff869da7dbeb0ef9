"""The spread of the red distance when the constants are uncertain, given that the slope fails."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..arrays import Array, groups, take
from ..debris import USUAL_RANGES, Debris
from ..forces import red_reach
from ..notice import submerged_solids
from ..progress import Progress, silent
from .past_failures import depth_share, volume_share

SAMPLED = ("phi", "gamma", "sigma", "conc", "fb", "hsm_m")
PERCENTILES = (5, 50, 95)
MAX_SAMPLES = 1_000_000
_CHUNK = 100_000  # values at a time, which stay in the processor's cache


@dataclass(frozen=True)
class Sampling:
    """`spread` scales every range about the section's own value; errors are standard deviations.

    With `recorded_sizes`, V and W vary as past failures did, and so does hsm unless it has a range.
    """

    samples: int = 10_000
    seed: int = 0
    spread: float = 1.0
    height_error: float = 0.0
    angle_error: float = 0.0
    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)
    recorded_sizes: bool = False


def simulate(
    height: Array,
    angle: Array,
    distance: Array,
    debris: Debris,
    sampling: Sampling,
    progress: Progress = silent,
) -> tuple[Array, Array]:
    """The `PERCENTILES` of red (m), shape (3, n), and the probability that it passes `distance`.

    Each of `SAMPLED` is drawn from a triangle that peaks at the section's own value and spans the
    published range; the distributions are our choice. Every section meets the same draws, so its
    result does not depend on the other rows, and bands do not wobble from one section to the next.

    `height`, `distance` (m) and `angle` (degrees) have shape (n,). Red always passes the toe of a
    15 m slope, never the edge of yellow, and its own 95th percentile one time in twenty:

    >>> slope, sampling = (np.full(3, 15.0), np.full(3, 45.0)), Sampling(samples=1000)
    >>> red, _ = simulate(*slope, np.zeros(3), Debris(), sampling)
    >>> simulate(*slope, np.array([0, 30, red[2, 0]]), Debris(), sampling)[1].tolist()
    [1.0, 0.0, 0.05]
    """
    generator = np.random.default_rng(sampling.seed)
    draws = dict(zip(SAMPLED, generator.random((len(SAMPLED), sampling.samples))))
    height_noise, angle_noise = generator.standard_normal((2, sampling.samples))
    volumes = 1 + sampling.spread * (volume_share(generator.random(sampling.samples)) - 1)
    percentiles, probability = np.zeros((len(PERCENTILES), len(height))), np.zeros(len(height))
    constants = np.column_stack([np.broadcast_to(v, len(height)) for v in vars(debris).values()])
    soil = np.unique(np.nan_to_num(constants, nan=-1), axis=0, return_inverse=True)[1].ravel()
    done, chunk = 0, max(_CHUNK // sampling.samples, 1)
    for alike in groups(soil):
        sampled = _sample(take(debris, alike[0]), draws, sampling)
        for rows in np.split(alike, np.arange(chunk, len(alike), chunk)):
            progress(done / len(height))
            done += len(rows)
            h, theta = height[rows, None], angle[rows, None]
            if sampling.height_error:
                h = np.maximum(h + sampling.height_error * height_noise, 0.1)
            if sampling.angle_error:
                theta = np.clip(theta + sampling.angle_error * angle_noise, 1, 89.9)
            sized = _resized(sampled, h, volumes) if sampling.recorded_sizes else sampled
            red = red_reach(h, theta, sized)
            probability[rows] = np.count_nonzero(red > distance[rows, None], axis=1) / red.shape[1]
            percentiles[:, rows] = np.percentile(red, PERCENTILES, axis=1, overwrite_input=True)
    return percentiles, probability


def _resized(debris: Debris, height: Array, share: Array) -> Debris:
    """W follows V by the power that its table follows, or by that of the printed formula."""
    design, power = debris.resolved(height), 0.366 if debris.width_by_formula else 0.336
    return replace(
        design, volume_m3=design.volume_m3 * share, width_m=design.width_m * share**power
    )


def _sample(debris: Debris, draws: dict[str, Array], sampling: Sampling) -> Debris:
    """Triangular distributions that peak at the section's own values."""
    values = {}
    for name, draw in draws.items():
        mode = float(getattr(debris, name))
        low, high = sampling.ranges.get(name, USUAL_RANGES[name])
        below, above = max(mode - low, 0), max(high - mode, 0)
        left = np.sqrt(draw * (below + above) * below) - below
        right = above - np.sqrt((1 - draw) * (below + above) * above)
        values[name] = mode + sampling.spread * np.where(
            draw * (below + above) < below, left, right
        )
    if sampling.recorded_sizes and "hsm_m" not in sampling.ranges:
        values["hsm_m"] = debris.hsm_m * (1 + sampling.spread * (depth_share(draws["hsm_m"]) - 1))
    sampled = replace(debris, **values)
    # ρm = (σ−1)c + 1 for saturated debris, so it moves as they do.
    density = debris.rho_m + submerged_solids(sampled) - submerged_solids(debris)
    return replace(sampled, rho_m=np.maximum(density, 0.1))
