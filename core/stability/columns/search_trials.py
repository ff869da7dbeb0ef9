"""Bishop's Fs of many spheres at once, each on its own lattice of columns, in float32."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array, concatenate, take
from ..infinite import WATER
from ..slices.methods import LEAST_M_ALPHA
from .search_ground import Hillside

STEEPEST = 0.1  # cos δ of a base of 84°; a sphere that is cut above this would overhang
COARSE, FINE = 16, 36  # columns across a mass's box: to pick rivals, and for the result
BATCH = 60_000  # columns; more would not stay in the processor's cache
_NEWTON_STEPS = 4
_IN_PLANE = np.pad(np.array([[[0, 1, 0], [1, 1, 1], [0, 1, 0]]]), [(1, 1), (0, 0), (0, 0)])


@dataclass(frozen=True)
class Trials:
    """A row for each sphere. Its mass lies in the box from `low` to `high`, around `middle`.

    `middle` is (x, y, z) on the ground over the mass's centre. `fs` is NaN for a sphere that is not
    admissible, and infinite where nothing drives the mass. `piece` marks the mass and the nodes
    beside it on its lattice, which starts at `origin`: a number for each row, a bit for each node.
    """

    centre: Array
    radius: Array
    low: Array
    high: Array
    middle: Array
    volume: Array
    fs: Array
    origin: Array
    step: Array
    piece: Array

    @classmethod
    def untried(cls, *values: Array) -> Trials:
        """From the members up to `volume`."""
        count = len(values[0])
        unknown, piece = np.full((count, 2), np.nan), np.zeros((count, FINE), np.int64)
        given = (*values, unknown[:, 0], unknown, unknown)
        members: list[Array] = [*(each.astype(np.float32) for each in given), piece]
        return cls(*members)

    def __len__(self) -> int:
        return len(self.radius)

    def __getitem__(self, rows: Any) -> Trials:
        return take(self, rows)

    def is_by_piece(self, x: Array, y: Array) -> Array:
        """At x (n, 1, columns) and y (n, rows, 1).

        At a toe or in a gorge the weakest sphere all but joins a second piece. Any other grid
        might step over the gap, so the lattice that judged the mass also says where it is.
        """
        column, row = (
            np.rint((v - _each(self.origin[:, n])) / _each(self.step[:, n])).astype(np.int64)
            for n, v in enumerate((x, y))
        )
        bits = np.take_along_axis(self.piece[:, :, None], np.clip(row, 0, FINE - 1), axis=1)
        bits = bits * ((row >= 0) & (row < FINE))
        return np.asarray(bits & ((column >= 0) << np.clip(column, 0, FINE)) != 0)

    def widened(self, share: float) -> Trials:
        margin = (self.high - self.low) * share
        return replace(self, low=self.low - margin, high=self.high + margin)


def judged(hill: Hillside, trials: Trials, across: int, fits: int = 2) -> Trials:
    """Each sphere with its radius fitted to its `volume` in `fits` steps, and its mass's Fs."""
    done = [trials[:0]]
    for _ in range(3):
        if len(trials):
            found, spills = _in_batches(hill, trials, across, fits)
            done.append(found[~spills])
            trials = trials[spills].widened(0.25)
    return concatenate(done)


def under_centre(trials: Trials, x: Array, y: Array) -> Array:
    """How far each sphere lies below its centre, at x (n, 1, columns) and y (n, rows, 1)."""
    radius = _each(trials.radius)
    x, y = x - _each(trials.centre[:, 0]), y - _each(trials.centre[:, 1])
    return np.asarray(np.sqrt(np.maximum(radius**2 - x**2 - y**2, (STEEPEST * radius) ** 2)))


def is_within(trials: Trials, drop: Array) -> Array:
    """Beside a sphere `under_centre` is a level shelf, which only an overhanging mass reaches."""
    return np.asarray(drop > _each(1.001 * STEEPEST * trials.radius))


def _piece_at(inside: Array, nearness: Array) -> Array:
    """Of each layer's connected pieces, the one that holds its highest `nearness`."""
    from scipy.ndimage import label

    labels = label(inside, _IN_PLANE)[0]
    count = len(inside)
    own = labels.reshape(count, -1)[np.arange(count), nearness.reshape(count, -1).argmax(axis=1)]
    return np.asarray(labels == _each(np.where(own > 0, own, -1)))


def _beside(inside: Array) -> Array:
    """Each layer's marks, and their four neighbours."""
    near = inside.copy()
    near[:, 1:] |= inside[:, :-1]
    near[:, :-1] |= inside[:, 1:]
    near[:, :, 1:] |= inside[:, :, :-1]
    near[:, :, :-1] |= inside[:, :, 1:]
    return near


def _in_batches(hill: Hillside, trials: Trials, across: int, fits: int) -> tuple[Trials, Array]:
    size = BATCH // across**2
    with np.errstate(all="ignore"):
        done = [
            _batch(hill, trials[start : start + size], across, fits)
            for start in range(0, len(trials), size)
        ]
    return concatenate([each[0] for each in done]), np.concatenate([each[1] for each in done])


class _Columns(NamedTuple):
    """Flat, in the order of their spheres, of which `counts` has each one's number."""

    counts: Array
    x: Array
    y: Array
    area: Array
    height: Array
    drop: Array  # from the sphere's centre to the base
    rise_x: Array
    rise_y: Array
    steepness: Array  # tan² of the ground's slope

    def sums(self, values: Array) -> Array:
        some, result = self.counts > 0, np.zeros(len(self.counts), np.float32)
        result[some] = np.add.reduceat(values, (np.cumsum(self.counts) - self.counts)[some])
        return result

    def spread(self, values: Array) -> Array:
        return np.repeat(values, self.counts)


def _batch(hill: Hillside, trials: Trials, across: int, fits: int) -> tuple[Trials, Array]:
    """Also which masses spill over their boxes."""
    step = (trials.high - trials.low) / np.float32(across - 1)
    places = trials.low[:, :, None] + step[:, :, None] * np.arange(across, dtype=np.float32)
    x, y = places[:, 0, None, :], places[:, 1, :, None]
    over_centre = hill.ground.at(x, y) - _each(trials.centre[:, 2])
    soil = hill.depth.at(x, y)
    for left in range(fits, -1, -1):
        drop = under_centre(trials, x, y)
        cut = over_centre + drop
        within = is_within(trials, drop)
        inside = _piece_at(cut > 0, cut * within) if left < max(fits, 1) else (cut > 0) & within
        if left:
            radius = _fitted_radius(trials, inside, cut, drop, soil, step.prod(axis=1))
            trials = replace(trials, radius=radius)
    used = np.stack([inside.any(axis=1), inside.any(axis=2)], axis=1)
    spills = np.asarray(used[:, :, [0, -1]].any(axis=(1, 2)))
    overhangs = np.asarray((inside & ~within).any(axis=(1, 2)))
    inside &= _each(~spills & ~overhangs)
    near = _beside(inside)
    columns, touches = _columns(hill, trials, near, cut, drop, over_centre, soil, places, step)
    volumes = columns.area * columns.height
    volume = columns.sums(volumes)
    middle = [np.nan_to_num(columns.sums(volumes * v) / volume) for v in (columns.x, columns.y)]
    found = replace(
        trials,
        low=trials.low + step * (used.argmax(axis=2) - 1).astype(np.float32),
        high=trials.high - step * (used[:, :, ::-1].argmax(axis=2) - 1).astype(np.float32),
        middle=np.column_stack([*middle, hill.ground.at(*middle)]),
        volume=volume,
        origin=trials.low,
        step=step,
        piece=np.pad((near << np.arange(across)).sum(axis=2), [(0, 0), (0, FINE - across)]),
        fs=np.where((volume > 0) & ~touches, _bishop(hill, columns), np.float32("nan")),
    )
    return found, spills & ~overhangs


def _fitted_radius(
    trials: Trials, inside: Array, cut: Array, drop: Array, soil: Array, area: Array
) -> Array:
    """Newton's step on the root of the volume, which grows about as the radius does."""
    volume = (np.minimum(cut, soil) * inside).sum(axis=(1, 2)) * area
    growth = ((inside & (cut < soil)) / drop).sum(axis=(1, 2)) * area * trials.radius
    change = np.nan_to_num(2 * (np.sqrt(volume * trials.volume) - volume) / growth)
    most = np.cbrt(trials.volume) / 3
    return np.asarray(trials.radius + np.clip(change, -np.minimum(most, trials.radius / 2), most))


def _columns(
    hill: Hillside,
    trials: Trials,
    near: Array,
    cut: Array,
    drop: Array,
    over_centre: Array,
    soil: Array,
    places: Array,
    step: Array,
) -> tuple[_Columns, Array]:
    """Also which masses touch unknown ground.

    A column on the rim, or on the edge of the rock, counts with its share of each. Whole columns
    would miss a narrow rim by luck, and a search finds such luck.
    """
    across = near.shape[1]
    at = np.flatnonzero(near)
    line, owner = at // across, at // across**2
    x, y = places[:, 0].take(owner * across + at - line * across), places[:, 1].take(line)
    step_x, step_y = step[:, 0].take(owner), step[:, 1].take(owner)

    def rises(grid: Array) -> list[Array]:
        """Central differences, or one-sided ones on the lattice's edge."""
        return [np.gradient(grid, axis=axis).take(at) / d for axis, d in ((2, step_x), (1, step_y))]

    ground, cut, drop, top = rises(over_centre), cut.take(at), drop.take(at), over_centre.take(at)
    base = [(v - trials.centre[:, n].take(owner)) / drop for n, v in enumerate((x, y))]
    # Half of what the cut's depth changes by across a column.
    half = np.sqrt(((ground[0] - base[0]) * step_x) ** 2 + ((ground[1] - base[1]) * step_y) ** 2)
    half = np.maximum(half / 2, 1e-3)
    depth = soil.take(at) if soil.ndim else soil
    least, most = (np.minimum(np.maximum(cut + side, 0), depth) for side in (-half, half))
    area, height = step_x * step_y, (least + most) / 2
    steepness = ground[0] ** 2 + ground[1] ** 2
    reach = np.sqrt(area) * np.minimum(cut / (2 * half), 0.7)
    touching = (cut > 0) & (hill.clearance.at(x, y) < reach)
    parts = [x, y, area * (most - least) / (2 * half), height, height - top, *base, steepness]
    if np.isfinite(depth).all():
        rock = rises(over_centre - soil) if soil.ndim else ground
        share = np.clip((cut + half - depth) / (2 * half), 0, 1)
        on_rock = [x, y, area * share, depth + 0 * x, depth - top, *rock, steepness]
        parts = [np.column_stack(pair).ravel() for pair in zip(parts, on_rock)]
    kept = np.flatnonzero(parts[2] > 0)
    counts = np.bincount(
        owner.take(kept // (len(parts[0]) // max(len(at), 1) or 1)), None, len(step)
    )
    touches = np.bincount(owner[touching], None, len(step)) > 0
    return _Columns(counts, *(each.take(kept) for each in parts)), touches


def _bishop(hill: Hillside, columns: _Columns) -> Array:
    """With N put in, moments about the centre are F = Σ(S·d/cosα) / ΣW·(d·tanα + kh·e).

    d is the base's depth under the centre. That holds on the rock as on the sphere.
    """
    x, y, height, drop = columns.x, columns.y, columns.height, columns.drop
    cohesion, friction = (each.at(x, y) for each in hill.strength)
    stress, head = hill.loads(x, y, height, columns.steepness)
    effective = np.maximum(stress - WATER * head, 0)
    weight = stress * columns.area
    pull = [columns.sums(weight * drop * rise) for rise in (columns.rise_x, columns.rise_y)]
    bearing = np.arctan2(pull[1], pull[0])
    driving = np.hypot(*pull) + hill.kh * columns.sums(weight * (drop - height / 2))
    tan_alpha = columns.rise_x * columns.spread(np.cos(bearing))
    tan_alpha += columns.rise_y * columns.spread(np.sin(bearing))
    secant = np.sqrt(1 + tan_alpha**2)
    cos_dip = 1 / np.sqrt(1 + columns.rise_x**2 + columns.rise_y**2)
    lean = tan_alpha / secant * friction
    holding = (cohesion + effective * friction) * columns.area * drop * secant
    fs = columns.sums(holding / cos_dip) / driving
    for _ in range(_NEWTON_STEPS):
        trial = columns.spread(fs)
        inverse = 1 / np.maximum(trial * cos_dip + lean, trial * (LEAST_M_ALPHA * STEEPEST))
        terms = holding * inverse
        total = columns.sums(terms)
        change = total * (total / driving - 1) / columns.sums(terms * inverse * cos_dip)
        fs = np.where(np.isfinite(change), np.maximum(fs + change, fs / 4), fs)
    is_unsound = (lean < 0) & (cos_dip + lean / columns.spread(fs) < LEAST_M_ALPHA)
    is_unsound = columns.sums(is_unsound.astype(np.float32)) > 0
    return np.where(is_unsound | (np.abs(change) > 0.01 * fs), np.float32("nan"), fs)


def _each(values: Array) -> Array:
    return values[:, None, None]
