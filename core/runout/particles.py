"""One slide as particles that carry its volume: depth-averaged smoothed particle hydrodynamics."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..arrays import Array, dot, length, unit
from .walls import Walls

SPACING = 0.5  # m on the bed, which gives 600 particles for 150 m³
KERNEL_SPACINGS = 3.0  # a kernel of 1.5 m, with about 30 particles in it
FEWEST, MOST = 200, 2500  # particles; beyond these the spacing and the kernel follow the size
LONGEST_STEP = 0.05  # s
STEP_SHARE = 0.4  # of the kernel, that a particle or a wave may cross in one step
MIXING = 5.9  # Elder's (1959) dispersion along a shallow flow, over depth × friction velocity
AT_REST = 0.2  # m/s, a force of 0.07 kN/m²
WATCHED_TIME = 0.5  # s, over which that speed is taken, so that trembling counts as rest
LEAST_TIME, MOST_TIME = 2.0, 90.0  # s; debris needs the first to get going on gentle ground
_GOLDEN = (5**0.5 - 1) / 2

# For points (n, 2): the height and its rise to the east and north, (n, 3). NaN where unknown.
Bed = Callable[[Array], Array]


@dataclass(frozen=True)
class Slab:
    """Particles at rest. `points` (n, 2) are in plan; `volume` is that of each."""

    points: Array
    volume: float
    kernel: float
    depth: float = np.nan


@dataclass(frozen=True)
class Resistance:
    """The notice's μ and a."""

    friction: float
    drag: float
    gravity: float = 9.8


@dataclass(frozen=True)
class Moment:
    """The particles that are still on known ground. `lost` (m, 2) are where others just left it."""

    time: float
    points: Array
    speed: Array
    lost: Array
    is_at_rest: bool


def lay_slab(bed: Bed, crest: Array, toe: Array, volume: float, width: float, depth: float) -> Slab:
    """`width` across the section and `depth` thick, down from the crest.

    One that would pass the toe is thicker instead, since debris at rest there would go nowhere.
    """
    run, downhill = float(length(toe - crest)), unit(toe - crest)
    plan = np.linspace(0, run, 200)

    def along_bed(starts: Array) -> Array:
        z = bed((starts[:, None] + plan[:, None] * downhill).reshape(-1, 2))[:, 0]
        steps = np.hypot(plan[1], np.nan_to_num(np.diff(z.reshape(len(starts), -1))))
        return np.pad(np.cumsum(steps, axis=1), [(0, 0), (1, 0)])

    extent = min(volume / width / depth, along_bed(crest[None])[0, -1])
    area = extent * width
    spacing = float(np.clip(SPACING, np.sqrt(area / MOST), np.sqrt(area / FEWEST)))
    across, down = (_middles(side, spacing) for side in (width, extent))
    starts = crest + (across - width / 2)[:, None] * [-downhill[1], downhill[0]]
    # Straight rows would draw apart, and leave stripes.
    stagger = ((np.arange(len(across)) * _GOLDEN + 0.5) % 1 - 0.5) * extent / len(down)
    # Beside the section the face may be gentler, and the slab then goes on past the toe.
    places = np.array(
        [
            np.interp(down + shift, [*s, s[-1] + extent], [*plan, run + extent])
            for shift, s in zip(stagger, along_bed(starts))
        ]
    )
    points = (starts[:, None] + places[..., None] * downhill).reshape(-1, 2)
    return Slab(points, volume / len(points), KERNEL_SPACINGS * spacing, volume / area)


def flow(
    bed: Bed, slab: Slab, resistance: Resistance, walls: Array | None = None
) -> Iterator[Moment]:
    """Each step of a slide, from its release until it rests or `MOST_TIME` is up.

    The debris is a thin layer on the bed. Its depth h at a particle is the volume of the particles
    round it, weighted by a kernel (Wendland's). Each is driven along the bed by

        du/dt = g·sinθ − g·cosθ·∇h − μ·(g·cosθ + u²/R) − a·u²/h

    which is the notice's equation with the layer's own pressure added, and the local depth for
    hsm. Eddies even out the speeds of neighbours, without which the front runs a quarter farther
    below a cliff. A bend of radius R costs only its added friction, where the notice takes the
    factor cos(θu − θd). `walls`, (n, 2, 2), are straight pieces that nothing passes. Units are
    metres and seconds.

    McDougall and Hungr (2004), Canadian Geotechnical Journal 41, 1084-1097; the pressure is
    hydrostatic, as in Sampl and Zwinger (2004), Annals of Glaciology 38, 393-398.

    With no friction or drag, the middle of a slab on a plane of 45° goes g·sinθ·t²/2 along it:

    >>> def bed(points):
    ...     return np.column_stack([-points[:, 0], 0 * points - [1, 0]])
    >>> slab = lay_slab(bed, np.zeros(2), np.array([9.0, 0]), volume=40, width=14, depth=1)
    >>> now = next(each for each in flow(bed, slab, Resistance(0.0, 0.0)) if each.time >= 1)
    >>> gone = (now.points - slab.points)[:, 0].mean() * 2**0.5
    >>> print(round(gone / now.time**2, 2), round(9.8 * 0.5**0.5 / 2, 2))
    3.46 3.46
    """
    points, velocity = slab.points, np.zeros((len(slab.points), 3))
    time, last_step, before = 0.0, 0.0, slab.points
    watched, since = points, 0.0
    barrier = Walls(walls, slab.kernel) if walls is not None and len(walls) else None
    while True:
        ground = bed(points)
        known = np.isfinite(ground).all(axis=1)
        lost = before[~known]
        if len(lost):
            points, velocity, ground, watched = (
                each[known] for each in (points, velocity, ground, watched)
            )
        normal = np.column_stack([-ground[:, 1:], np.ones(len(points))])
        normal /= _norm(normal)[:, None]
        speed = _norm(velocity)
        is_at_rest = not len(points)
        if time - since >= WATCHED_TIME:
            gone = length(points - watched).max(initial=0)
            is_at_rest |= time >= LEAST_TIME and bool(gone < AT_REST * (time - since))
            watched, since = points, time
        yield Moment(time, points, speed, lost, is_at_rest)
        if is_at_rest or time >= MOST_TIME:
            return
        # u²/R over the last step: a hollow presses debris down, and a brow lifts it.
        bending = -np.einsum("ij,ij->i", velocity, normal)
        velocity = _with_speed(_along(velocity, normal), speed)
        around = _Neighbours(np.column_stack([points, ground[:, 0]]), slab)
        depth, push = around.depth, -around.rise
        near = walls_near(walls, points, 2 * slab.kernel)
        if len(near):
            push[:, :2] += _push_of_walls(points, depth, near, slab.kernel)
        pressing = resistance.gravity * normal[:, 2]
        force = push * pressing[:, None] - [0, 0, resistance.gravity]
        fastest = max(speed.max(), np.sqrt(resistance.gravity * depth.max()))
        step = min(LONGEST_STEP, STEP_SHARE * slab.kernel / fastest)
        # Leapfrog: velocities belong to the middles of the steps.
        kick, last_step = (step + last_step) / 2, step
        eddies = MIXING * depth * np.sqrt(resistance.drag) * speed
        velocity += _along(kick * force + around.mixing(velocity, kick * eddies), normal)
        rubbing = resistance.friction * np.maximum(kick * pressing + bending, 0)
        slowed = np.maximum(_norm(velocity) - rubbing, 0)
        velocity = _with_speed(velocity, slowed / (1 + kick * resistance.drag * speed / depth))
        before, points, time = points, points + step * velocity[:, :2], time + step
        if barrier is not None and len(near):
            blocked = np.flatnonzero(np.isfinite(barrier.first_met(before, points)))
            _stop_at_walls(before, points, velocity, blocked, near)


class _Neighbours:
    """The pairs within a kernel. Distances are in space, so along the bed however steep it is."""

    def __init__(self, places: Array, slab: Slab) -> None:
        from scipy.spatial import cKDTree

        self._count, self._radius = len(places), slab.kernel
        tree = cKDTree(places, balanced_tree=False, compact_nodes=False)
        pairs = tree.query_pairs(slab.kernel, output_type="ndarray")
        self._one, self._other = np.ascontiguousarray(pairs.T)
        apart = self._differences(places)
        share = np.sqrt(np.einsum("ij,ij->j", apart, apart)) / slab.kernel
        rest, own = 1 - share, 7 / (np.pi * slab.kernel**2) * slab.volume
        cubed = rest * rest * rest
        self.depth = own * (1 + self._sums(cubed * rest * (1 + 4 * share), 1))
        self.rise = 20 * own / slab.kernel**2 * self._exchanged(apart * cubed)

    def mixing(self, velocity: Array, spread: Array) -> Array:
        """The change of velocity that diffuses it by `spread` (m²), as far as one kernel can."""
        crowd = 1 + self._sums(None, 1)
        # The mean over a disc diffuses by R²/8. Both of a pair take the same, so momentum is kept.
        rate = np.minimum(8 * spread / self._radius**2, 1) / crowd
        shared = np.minimum(rate.take(self._one), rate.take(self._other))
        return self._exchanged(self._differences(velocity) * shared)

    def _differences(self, vectors: Array) -> Array:
        """Shape (3, pairs)."""
        rows = np.ascontiguousarray(vectors.T)
        return np.asarray(rows.take(self._other, axis=1) - rows.take(self._one, axis=1))

    def _exchanged(self, vectors: Array) -> Array:
        return np.column_stack([self._sums(each, -1) for each in vectors])

    def _sums(self, values: Array | None, sign: int) -> Array:
        one, other = (np.bincount(end, values, self._count) for end in (self._one, self._other))
        return np.asarray(one + sign * other, float)


def walls_near(walls: Array | None, points: Array, margin: float) -> Array:
    if walls is None or not len(walls):
        return np.zeros((0, 2, 2))
    low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    return np.asarray(walls[((walls.max(axis=1) > low) & (walls.min(axis=1) < high)).all(axis=1)])


def from_walls(points: Array, walls: Array) -> Array:
    """The way to each point from the nearest place on any wall."""
    along, offset = walls[:, 1] - walls[:, 0], points[:, None] - walls[:, 0]
    share = np.clip(dot(offset, along) / np.maximum(dot(along, along), 1e-12), 0, 1)
    away = offset - share[..., None] * along
    return np.asarray(away[np.arange(len(points)), dot(away, away).argmin(axis=1)])


def _push_of_walls(points: Array, depth: Array, walls: Array, radius: float) -> Array:
    """That of the debris which the kernel misses behind a wall, or all would pile on its line."""
    away = from_walls(points, walls)
    share = np.minimum(length(away) / radius, 1)
    # The kernel summed along a line at that distance, and the share of it on this side.
    on_line = 1.5 / radius * (1 - share) ** 4 * (1 + 4 * share)
    inside = 1 - (1 - share) ** 5 * (1 + 2 * share) / 2
    return np.asarray(unit(away) * (depth * on_line / inside)[:, None])


def _stop_at_walls(before: Array, points: Array, velocity: Array, rows: Array, near: Array) -> None:
    """These would cross. They stay, and keep only their speed along the wall."""
    points[rows] = before[rows]
    away = unit(from_walls(points[rows], near))
    velocity[rows, :2] -= away * dot(velocity[rows], away)[:, None]
    velocity[rows, 2] = 0


def _middles(side: float, spacing: float) -> Array:
    count = int(np.clip(round(side / spacing), 1, MOST))
    return np.asarray((np.arange(count) + 0.5) * side / count)


def _norm(vectors: Array) -> Array:
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", vectors, vectors)))


def _along(vectors: Array, normal: Array) -> Array:
    return np.asarray(vectors - np.einsum("ij,ij->i", vectors, normal)[:, None] * normal)


def _with_speed(velocity: Array, speed: Array) -> Array:
    return np.asarray(velocity * (speed / np.maximum(_norm(velocity), 1e-12))[:, None])
