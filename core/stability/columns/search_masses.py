"""The weakest distinct masses of a search, computed again with the full number of columns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from .cutting import Mass, cut, fine_lattice, pieces_of
from .methods import Method, Soil, safety_factor
from .search import footprints
from .search_ground import Hillside
from .search_trials import Trials
from .slips import Sphere

MOST_SHARED = 0.2  # of the smaller of two masses' plans, for them to be distinct
_AGREEING = 1.02  # if the full computation is higher than this, the search's own Fs stands


class Weak(NamedTuple):
    """`number` is its row among the trials."""

    number: int
    sphere: Sphere
    mass: Mass
    fs: float
    on_rock: bool
    janbu: float
    hovland: float


def distinct(hill: Hillside, trials: Trials, owner: Array) -> Iterator[int]:
    """Weakest first, the owners of cells that share little with any before them."""
    taken = np.zeros(owner.size, bool)
    for number in np.unique(owner[owner >= 0]).tolist():
        one = trials[number : number + 1]
        cells = np.unique(np.concatenate([each for _, each in footprints(hill, one)]))
        if taken[cells].mean() <= MOST_SHARED:
            taken[cells] = True
            yield number


def recomputed(hill: Hillside, trials: Trials, number: int) -> Weak | None:
    """In the hillside's own coordinates. None if the mass is too thin to have columns."""
    one = trials[number : number + 1]
    sphere = Sphere(*np.append(one.centre, one.radius).tolist())
    low, high = one.low[0].astype(float), one.high[0].astype(float)
    lattice = fine_lattice(low, high, (high - low).prod() / 2, np.inf)
    centres = lattice.centres()
    near = one.is_by_piece(centres[None, :1, :, 0], centres[None, :, :1, 1])[0]

    def keep(below: Array) -> Array:
        labels = pieces_of(below & near)[0]
        return np.asarray(labels == np.bincount(labels[labels > 0], minlength=2)[1:].argmax() + 1)

    over = 2 * float(one.step.mean())
    mass = cut(_Ground(hill, max(hill.cell)), _SphereOnRock(hill, sphere, over), lattice, keep)
    if mass is None:
        return None
    x, y = mass.columns.points.T
    height, (cohesion, friction) = mass.columns.height, (v.at(x, y) for v in hill.strength)
    slope = hill.ground.rises(x, y, over)
    stress, head = hill.loads(x, y, height, slope[0] ** 2 + slope[1] ** 2)
    soil = Soil(cohesion, np.degrees(np.arctan(friction)), stress / height, hill.kh, head=head)
    mass = replace(mass, sphere=sphere)
    fs, found = safety_factor(mass, soil, Method.BISHOP), float(one.fs[0])
    on_rock = bool((height > hill.depth.at(x, y) - 1e-3).any())
    others = (safety_factor(mass, soil, each) for each in (Method.JANBU, Method.HOVLAND))
    return Weak(number, sphere, mass, fs if fs <= _AGREEING * found else found, on_rock, *others)


class _Ground(NamedTuple):
    hill: Hillside
    cell: float

    def heights(self, points: Array) -> Array:
        return self.hill.ground.at(points[..., 0], points[..., 1])


class _SphereOnRock(NamedTuple):
    """The rock's slope is taken `over` a length, as in the search: no slip follows every stone."""

    hill: Hillside
    sphere: Sphere
    over: float

    def under(self, points: Array, size: float) -> tuple[Array, Array]:
        base, gradient = self.sphere.under(points, size)
        hill, x, y = self.hill, points[..., 0], points[..., 1]
        rock = hill.ground.at(x, y) - hill.depth.at(x, y)
        if not (rock > base).any():
            return base, gradient
        top, soil = (each.rises(x, y, self.over) for each in (hill.ground, hill.depth))
        of_rock = np.stack([top[0] - soil[0], top[1] - soil[1]], axis=-1)
        return np.maximum(base, rock), np.where((rock > base)[..., None], of_rock, gradient)
