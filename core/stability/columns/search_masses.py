"""The weakest distinct masses of a search, computed again with the full number of columns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from .cutting import Lattice, Mass, cut, fine_lattice
from .methods import Method, Soil, safety_factor
from .search import FINE, footprints
from .search_ground import Hillside
from .search_trials import Trials, is_within, piece_at, under_centre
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
    rough, piece = _piece(hill, one)
    lattice = fine_lattice(*rough.box(piece, 0), piece.sum() * rough.size**2, np.inf)
    ground, slip = _Ground(hill, max(hill.cell)), _SphereOnRock(hill, sphere)
    mass = cut(ground, slip, lattice, lambda below: below & rough.look_up(piece, lattice.centres()))
    if mass is None:
        return None
    x, y = mass.columns.points.T
    height, (cohesion, friction) = mass.columns.height, (v.at(x, y) for v in hill.strength)
    slope = hill.ground.rises(x, y, min(hill.cell))
    stress, head = hill.loads(x, y, height, slope[0] ** 2 + slope[1] ** 2)
    soil = Soil(cohesion, np.degrees(np.arctan(friction)), stress / height, hill.kh, head=head)
    mass = replace(mass, sphere=sphere)
    fs, found = safety_factor(mass, soil, Method.BISHOP), float(one.fs[0])
    on_rock = bool((height > hill.depth.at(x, y) - 1e-3).any())
    others = (safety_factor(mass, soil, each) for each in (Method.JANBU, Method.HOVLAND))
    return Weak(number, sphere, mass, fs if fs <= _AGREEING * found else found, on_rock, *others)


def _piece(hill: Hillside, one: Trials) -> tuple[Lattice, Array]:
    """The squares of the piece that the search judged, and those beside them."""
    from scipy.ndimage import binary_dilation

    low, high = one.low[0].astype(float), one.high[0].astype(float)
    rough = Lattice.over(low, high, float((high - low).max()) / (2 * FINE))
    x, y = np.moveaxis(rough.centres(), -1, 0)[:, None]
    drop = under_centre(one, x, y)
    depth = (hill.ground.at(x, y) - one.centre[0, 2] + drop) * is_within(one, drop)
    return rough, binary_dilation(piece_at(depth > 0, depth)[0], np.ones((3, 3)))


class _Ground(NamedTuple):
    hill: Hillside
    cell: float

    def heights(self, points: Array) -> Array:
        return self.hill.ground.at(points[..., 0], points[..., 1])


class _SphereOnRock(NamedTuple):
    hill: Hillside
    sphere: Sphere

    def under(self, points: Array, size: float) -> tuple[Array, Array]:
        base, gradient = self.sphere.under(points, size)
        hill, x, y = self.hill, points[..., 0], points[..., 1]
        rock = hill.ground.at(x, y) - hill.depth.at(x, y)
        if not (rock > base).any():
            return base, gradient
        top, soil = (each.rises(x, y, min(hill.cell)) for each in (hill.ground, hill.depth))
        of_rock = np.stack([top[0] - soil[0], top[1] - soil[1]], axis=-1)
        return np.maximum(base, rock), np.where((rock > base)[..., None], of_rock, gradient)
