"""The search for the spheres that give each cell of a hillside its lowest Fs."""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np

from ...arrays import Array, concatenate
from ...progress import Progress, silent, within
from .search_ground import Hillside, Surface
from .search_trials import BATCH, COARSE, FINE, Trials, is_within, judged, under_centre

WIDEST = 8.0  # cube roots of the largest volume; it bounds what a tile must read around itself
BAND = 10.0  # volumes within this ratio are searched together, on one grid
HALF_ANGLES = (25.0, 40.0, 55.0)  # of the seeds, from a flat dish to a bowl
SEED_SPACING = 0.4  # radii of the footprint
ROUNDS = 14
TRIES = 0.7  # in each round, for each place that the spheres compete for
PUSHED = 0.5  # of the tries go towards a place that reads safer
PUSH = 0.2  # of the way there
STEPS = (0.04, 0.55)  # of a mass's half-width; the finest and the boldest variation
LEAST_TRIES = 600  # so that a small area is searched as well as a part of a large one
LEAST_GAIN = 0.002  # of Fs, for which a sphere is worth fine columns
RIM = 0.5  # cells from its centre; a mass counts for every cell that it reaches into
MARGIN = 0.005  # volumes are aimed this far inside their limits
_STEEPEST_SEED = 80.0  # degrees, of its base at the head
_SAFE = 4.0  # past this Fs the value hardly matters, so level land costs little
_AT_ONCE = 5000  # spheres between two reports of progress


def search(
    hill: Hillside, wanted: Array, volumes: tuple[float, float], progress: Progress = silent
) -> Trials:
    """The spheres that give the `wanted` cells their lowest Fs, weakest first.

    The idea of a map of each cell's lowest Fs is that of Scoops3D (Reid and others, 2015, USGS
    Techniques and Methods 14-A1), and the equilibrium Hungr's (1987) extension of Bishop's. In
    place of a lattice of centres, seeds are laid on the ground, and only those that are the weakest
    somewhere are varied. Rock cuts a sphere off. Units are m, m³, kN and degrees; `wanted` is a
    mask of the shape of `hill.z`, with at least one known cell.

    >>> z = np.tile(np.clip(np.arange(40.0) - 15, 0, 8), (40, 1))
    >>> bank = Hillside(z, (1.0, 1.0), cohesion=10, phi=30, gamma=18, gamma_sat=18)
    >>> weakest = search(bank, z == 4, (50, 200))[0]
    >>> print(f"{weakest.fs:.1f} at {weakest.volume:.0f} m³")
    1.5 at 199 m³
    """
    count = max(int(np.ceil(np.log(volumes[1] / volumes[0]) / np.log(BAND) - 1e-6)), 1)
    edges = np.geomspace(*volumes, count + 1)
    shares = np.cumsum(np.append(0, edges[:-1] ** (-2 / 3)))
    shares /= shares[-1]
    found = concatenate(
        [
            _Band(hill, wanted & hill.known, low, high).search(within(progress, start, end))
            for low, high, start, end in zip(edges, edges[1:], shares, shares[1:])
        ]
    )
    return found[np.argsort(found.fs, kind="stable")]


def lowest_fs(hill: Hillside, trials: Trials, progress: Progress = silent) -> tuple[Array, Array]:
    """Of the masses over each cell, and whose it is; NaN and -1 where there is none."""
    board = _Board(hill, hill.known, (1, 1))
    for start in range(0, len(trials), _AT_ONCE // 10):
        progress(start / len(trials))
        board.paint(trials[start : start + _AT_ONCE // 10], start)
    owner = board.owner.reshape(hill.z.shape)
    return np.where(owner >= 0, board.fs.reshape(owner.shape), np.nan), owner


def footprints(
    hill: Hillside, trials: Trials, stride: tuple[int, int] = (1, 1)
) -> Iterator[tuple[Array, Array]]:
    """In batches: the spheres' numbers, and the cells that their masses reach into.

    The cells are flat indices of the grid with that stride. A mass always has its middle's cell.
    """
    heights = hill.ground.values[:: stride[1], :: stride[0]]
    cell, last = np.multiply(hill.cell, stride), np.array(heights.shape[::-1]) - 1
    first = np.clip(np.ceil(trials.low / cell), 0, last).astype(np.intp)
    sizes = np.maximum(np.minimum(trials.high // cell, last).astype(np.intp) - first + 1, 1)
    middle = np.clip(np.rint(trials.middle[:, :2] / cell), 0, last).astype(np.intp)
    yield np.arange(len(trials)), middle[:, 1] * heights.shape[1] + middle[:, 0]
    order = np.argsort(-sizes.max(axis=1), kind="stable")
    while len(order):
        rows, order = np.split(order, [max(BATCH // sizes[order[0]].max() ** 2, 1)])
        column, row = (first[rows, n, None] + np.arange(sizes[rows, n].max() + 1) for n in (0, 1))
        ends, some = first[rows] + sizes[rows], trials[rows]
        in_box = (column < ends[:, :1])[:, None, :] & (row < ends[:, 1:])[:, :, None]
        column, row = column[:, None, :], row[:, :, None]
        cells = row * heights.shape[1] + column
        x, y = (column * cell[0]).astype(np.float32), (row * cell[1]).astype(np.float32)
        cut = heights.take(cells, mode="clip") - some.centre[:, 2, None, None]
        drop = under_centre(some, x, y)
        cut += drop
        change = [np.gradient(cut, axis=2 - n) / stride[n] for n in (0, 1)]
        inside = (cut > 0) | (cut**2 < RIM**2 * (change[0] ** 2 + change[1] ** 2))
        inside &= in_box & is_within(some, drop) & some.is_by_piece(x, y)
        yield np.repeat(rows, inside.sum(axis=(1, 2))), cells[inside]


class _Board:
    """The places that spheres compete for: every so many cells, each with its weakest sphere."""

    def __init__(self, hill: Hillside, wanted: Array, stride: tuple[int, int]) -> None:
        self.hill, self.stride = hill, stride
        starts = [np.arange(0, n, step) for n, step in zip(wanted.shape, stride[::-1])]
        self.wanted = np.maximum.reduceat(np.maximum.reduceat(wanted, starts[0]), starts[1], 1)
        self.fs = np.where(self.wanted, np.inf, -np.inf).astype(np.float32).ravel()
        self.owner = np.full(self.fs.shape, -1)

    def paint(self, trials: Trials, first_number: int) -> None:
        for rows, cells in footprints(self.hill, trials, self.stride):
            wins = np.flatnonzero(trials.fs[rows] <= self.fs[cells])
            wins = wins[np.argsort(trials.fs[rows[wins]], kind="stable")]
            won, first = np.unique(cells[wins], return_index=True)
            winners = rows[wins[first]]
            self.fs[won], self.owner[won] = trials.fs[winners], winners + first_number

    def unowned(self) -> _Board:
        """A copy on which only a sphere that is clearly weaker wins a place."""
        twin = copy(self)
        twin.fs, twin.owner = self.fs * np.float32(1 - LEAST_GAIN), np.full(self.fs.shape, -1)
        return twin

    def owners_among(self, trials: Trials) -> Trials:
        """Drops the others, and numbers these anew."""
        is_owned = self.owner >= 0
        kept, self.owner[is_owned] = np.unique(self.owner[is_owned], return_inverse=True)
        return trials[kept]


class _Band:
    """The search within one range of volumes."""

    def __init__(self, hill: Hillside, wanted: Array, low: float, high: float) -> None:
        self.hill, self.wanted, self.low, self.high = hill, wanted, low, high
        self.spacing = float(np.cbrt(low)) / 3
        across, down = (max(int(self.spacing / side), 1) for side in hill.cell)
        self.board = _Board(hill, wanted, (across, down))
        self.sound: list[Trials] = []
        self.random = np.random.default_rng(0)

    def search(self, progress: Progress) -> Trials:
        seeds = concatenate(list(self._seeds()))
        owners = self._contest(seeds[:0], seeds, within(progress, 0, 0.2))
        for number in range(ROUNDS):
            if len(owners):
                part = within(progress, *(0.2 + 0.8 * np.array([number, number + 1]) / ROUNDS))
                owners = self._contest(owners, self._offspring(owners, number / ROUNDS), part)
        # Also those that were driven out: they still cover the cells between the places.
        return concatenate([owners[:0], *self.sound])

    def _contest(self, owners: Trials, rivals: Trials, progress: Progress) -> Trials:
        """Those of both that own a place, which the board then numbers in this order.

        Coarse columns only pick the rivals worth fine ones. Alone they would let in a sphere whose
        flaw falls between them, and it would drive out sound ones.
        """
        heat, hopeful = self.board.unowned(), [rivals[:0]]
        for start in range(0, len(rivals), _AT_ONCE):
            progress(0.6 * start / len(rivals))
            some = judged(self.hill, rivals[start : start + _AT_ONCE], COARSE)
            some = self._admissible(some, 0.05)
            heat.paint(some, sum(map(len, hopeful)))
            hopeful.append(some)
        rivals = heat.owners_among(concatenate(hopeful))
        for start in range(0, len(rivals), _AT_ONCE // 5):
            progress(0.6 + 0.4 * start / len(rivals))
            some = rivals[start : start + _AT_ONCE // 5].widened(0.03)
            some = judged(self.hill, replace(some, volume=self._allowed(some.volume)), FINE)
            some = self._admissible(some, 0.0)
            self.sound.append(some)
            self.board.paint(some, len(owners))
            owners = self.board.owners_among(concatenate([owners, some]))
        return owners

    def _allowed(self, volume: Array) -> Array:
        margin = min(1 + MARGIN, np.sqrt(self.high / self.low))
        return np.asarray(np.clip(volume, self.low * margin, self.high / margin), np.float32)

    def _admissible(self, trials: Trials, slack: float) -> Trials:
        fits = (trials.volume >= self.low * (1 - slack)) & (
            trials.volume <= self.high * (1 + slack)
        )
        is_compact = (trials.high - trials.low).max(axis=1) <= WIDEST * np.cbrt(self.high)
        return trials[fits & is_compact & (trials.fs >= 0)]

    def _seeds(self) -> Iterator[Trials]:
        """Caps of each volume and half-angle, along the normal of the ground under them."""
        hill = self.hill
        distance = _distance_to(self.wanted, hill.cell)
        cells = np.argwhere(self.wanted)[:, ::-1]
        low, high = (cells.min(axis=0) - 0.5) * hill.cell, (cells.max(axis=0) + 0.5) * hill.cell
        for volume in self._allowed(np.geomspace(self.low, self.high, 3)):
            for half_angle in HALF_ANGLES:
                usual = float(_cap_radius(volume, np.radians(half_angle), np.inf))
                spans = zip(low - usual, high + usual)
                x, y = np.meshgrid(*(np.arange(*span, SEED_SPACING * usual) for span in spans))
                near = (distance.at(x, y) <= usual) & (hill.clearance.at(x, y) > 0)
                yield _caps(hill, x[near], y[near], volume, half_angle, usual)

    def _parents(self, owners: Trials) -> tuple[Trials, Array]:
        """Which spheres to vary, and how far to push each. Weak ones get most tries.

        Some are pushed towards a place nearby that reads much safer, or has no value yet.
        """
        board, draws = self.board, self.random
        side = np.multiply(board.stride, self.hill.cell)
        places = (board.wanted.ravel() * np.where(board.fs < _SAFE, 1, 0.2)).sum()
        count = max(int(TRIES * places * side.prod() / self.spacing**2), LEAST_TRIES)
        worth = np.clip(owners.fs, 1, _SAFE).astype(float) ** -3
        weights = np.sqrt(np.bincount(board.owner[board.owner >= 0])) * worth
        varied = draws.choice(len(owners), int(count * (1 - PUSHED)), p=weights / weights.sum())
        weakest = np.resize(np.argsort(owners.fs, kind="stable")[:10], LEAST_TRIES // 3)
        places = draws.choice(np.flatnonzero(board.owner >= 0), 10 * count)
        push = draws.normal(0, 1.5 * self.spacing, (len(places), 2))
        shape = board.wanted.shape
        beside = np.unravel_index(places, shape) + np.rint(push / side).astype(np.intp).T[::-1]
        rival = board.fs[np.ravel_multi_index(tuple(beside), shape, mode="clip")]
        with np.errstate(all="ignore"):
            gain = np.nan_to_num(np.clip(1 - board.fs[places] / np.maximum(rival, 0), 0, 0.25))
        weights = gain * worth[board.owner[places]] + 1e-9
        pushed = draws.choice(len(places), int(count * PUSHED), p=weights / weights.sum())
        chosen = np.concatenate([board.owner[places[pushed]], varied, weakest])
        pushes = np.pad(push[pushed] * PUSH, [(0, len(chosen) - len(pushed)), (0, 0)])
        return owners[chosen], pushes.astype(np.float32)

    def _offspring(self, owners: Trials, cooling: float) -> Trials:
        """Shifted, tilted and flattened a little."""
        (parents, push), draws = self._parents(owners), self.random
        count = len(parents)
        finest, boldest = np.log(STEPS)
        scale = np.exp(draws.uniform(finest, boldest, (count, 1))) * (1 - 0.6 * cooling)
        noise = (scale * draws.standard_normal((count, 7))).astype(np.float32)
        half = (parents.high - parents.low) / 2
        shift = noise[:, :2] * half + push
        place = parents.middle[:, :2] + shift
        middle = np.column_stack([place, self.hill.ground.at(*place.T)])
        arm = parents.centre - parents.middle
        length = np.linalg.norm(arm, axis=1, keepdims=True)
        arm = arm + noise[:, 2:5] * half.mean(axis=1, keepdims=True) * np.float32(0.7)
        longer = length * np.exp(1.5 * noise[:, 5:6])
        arm *= longer / np.linalg.norm(arm, axis=1, keepdims=True)
        volume = self._allowed(parents.volume * np.exp(2 * noise[:, 6]))
        # A cap of one volume is as deep as the inverse root of its radius.
        sunk = (parents.radius - length[:, 0]) * np.sqrt(
            volume / parents.volume * (length / longer)[:, 0]
        )
        half = half * (1.05 + 0.5 * scale.astype(np.float32))
        low = (parents.low + parents.high) / 2 + shift - half
        radius = np.maximum(longer[:, 0] + sunk, longer[:, 0] / 2)
        return Trials.untried(middle + arm, radius, low, low + 2 * half, middle, volume)


def _distance_to(wanted: Array, cell: tuple[float, float]) -> Surface:
    from scipy.ndimage import distance_transform_edt

    return Surface(distance_transform_edt(~wanted, cell[::-1]) - max(cell) / 2, cell)


def _cap_radius(volume: float, half_angle: Any, soil: Any) -> Array:
    """Of the footprint, roughly: a cap, or a disc of soil if rock would cut the cap."""
    rise = np.tan(half_angle / 2)
    cap = np.cbrt(6 * volume / (np.pi * rise * (3 + rise**2)))
    disc = np.sqrt(volume / (np.pi * np.maximum(soil, 1e-3)))
    return np.where(cap * rise > soil, disc + soil / np.tan(half_angle) / 2, cap)


def _caps(
    hill: Hillside, x: Array, y: Array, volume: float, half_angle: float, usual: float
) -> Trials:
    rise_x, rise_y = hill.ground.rises(x, y, usual)
    slope, bearing = np.arctan(np.hypot(rise_x, rise_y)), np.arctan2(rise_y, rise_x)
    # On a cliff a bowl would overhang, so it is made flatter and stood more upright.
    steepest = np.radians(_STEEPEST_SEED)
    angle = np.radians(half_angle) * np.clip((steepest - slope) / np.radians(45), 0.4, 1)
    tilt = np.minimum(slope, steepest - angle)
    reach = np.minimum(
        _cap_radius(volume, angle, hill.depth.at(x, y) * np.cos(tilt)), WIDEST * np.cbrt(volume) / 2
    )
    normal = -np.sin(tilt) * np.cos(bearing), -np.sin(tilt) * np.sin(bearing), np.cos(tilt)
    middle = np.column_stack([x, y, hill.ground.at(x, y)])
    centre = middle + np.column_stack(normal) * (reach / np.tan(angle))[:, None]
    half = 1.3 * reach[:, None]
    values = centre, reach / np.sin(angle), middle[:, :2] - half, middle[:, :2] + half, middle
    return Trials.untried(*values, np.full(len(x), volume))
