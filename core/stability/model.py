"""A layered cross-section. Polylines are (n, 2) arrays that run left to right."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array

# A layer is bedrock if it is this much stronger than its cover, and the cover is this thin.
_ROCK_COHESION, _ROCK_CONTRAST, _THIN_COVER = 50.0, 4.0, 0.25
_LEAST_RELIEF = 0.05  # m


@dataclass(frozen=True)
class Layer:
    """A point belongs to the last layer whose top is above it. `psi` of None means φ.

    `varies` has rows (x, c, φ), between which the strength is linear; `c` and `phi` are means.
    """

    c: float
    phi: float
    gamma: float
    top: Array
    gamma_sat: float | None = None
    psi: float | None = None
    young: float = 1e5
    poisson: float = 0.3
    bedrock: bool | None = None
    varies: Array | None = None

    def strength_at(self, x: Array) -> tuple[Any, Any]:
        """c and φ."""
        if self.varies is None:
            return self.c, self.phi
        places, c, phi = self.varies.T
        return np.interp(x, places, c), np.interp(x, places, phi)


class Circle(NamedTuple):
    xc: float
    yc: float
    r: float


class Load(NamedTuple):
    """A vertical pressure on the ground, per square metre in plan."""

    x1: float
    x2: float
    q: float


class Crack(NamedTuple):
    """A vertical tension crack at the head of a slide, and the depth of the water in it."""

    depth: float
    water: float = 0.0


@dataclass(frozen=True)
class Model:
    """`surface` is a given slip surface, or None to search for the critical one.

    `centre` is the point about which a given polyline's moments are taken.
    """

    ground: Array
    base_y: float
    layers: tuple[Layer, ...]
    water_table: Array | None = None
    ru: float = 0.0
    gamma_w: float = 9.81
    kh: float = 0.0
    surface: Circle | Array | None = None
    centre: Array | None = None
    loads: tuple[Load, ...] = ()
    crack: Crack | None = None
    parallel_seepage: bool = False

    @cached_property
    def height(self) -> float:
        """The scale of a slide: the relief, or on level ground the reach of the loads."""
        relief, depth = float(np.ptp(self.ground[:, 1])), self.ground[:, 1].min() - self.base_y
        reach = min(max((load.x2 - load.x1 for load in self.loads), default=0.0), depth)
        return relief if relief >= 0.1 * reach else float(reach)

    @property
    def least_relief(self) -> float:
        """No lower face, and no thinner slip, is searched. A high slope must not hide a low cut."""
        return min(0.01 * self.height, _LEAST_RELIEF)

    @cached_property
    def x(self) -> Array:
        """Every x at which a boundary bends or meets another."""
        lines = [self.ground, *(layer.top for layer in self.layers[1:])]
        lines += [] if self.water_table is None else [self.water_table]
        x = np.unique(np.clip(np.concatenate(lines)[:, 0], *self.ground[[0, -1], 0]))
        y = np.array([*(along(line, x) for line in lines), np.full(len(x), self.base_y)])
        first, second = np.triu_indices(len(y), 1)
        gap = y[first] - y[second]
        pair, left = np.nonzero(gap[:, :-1] * gap[:, 1:] < -1e-18)
        share = gap[pair, left] / (gap[pair, left] - gap[pair, left + 1])
        x = np.union1d(x, x[left] + share * np.diff(x)[left])
        return np.asarray(x[np.append(np.diff(x) > 1e-7, True)])

    @cached_property
    def tops(self) -> Array:
        """Each layer's top as it really is, at `x`, and last the floor: shape (layers + 1, n)."""
        ground = along(self.ground, self.x)
        given = [ground, *(along(layer.top, self.x) for layer in self.layers[1:])]
        stacked = np.maximum.accumulate([np.full(len(ground), self.base_y), *given[::-1]])
        return np.minimum(stacked[::-1], ground)

    def tops_at(self, x: Array) -> list[Array]:
        return [np.interp(x, self.x, top) for top in self.tops[:-1]]

    def layer_at(self, x: Array, y: Array) -> Array:
        return np.asarray(sum((top > y for top in self.tops_at(x)[1:]), np.zeros(y.shape, np.intp)))

    def water_at(self, x: Array) -> Array:
        return np.full(x.shape, -np.inf) if self.water_table is None else along(self.water_table, x)

    def overburden(self, x: Array, y: Array, power: int = 1) -> Array:
        """The weight of the column over each point; with `power` 2, its moment about that point."""
        heights = [np.maximum(top - y, 0) for top in self.tops_at(x)]
        total, above = 0.0, 0.0
        for layer, upper, lower in zip(self.layers, heights, [*heights[1:], 0.0]):
            total += (layer.gamma - above) * upper**power
            above = layer.gamma
            if layer.gamma_sat is not None and self.water_table is not None:
                wet = np.clip(self.water_at(x) - y, lower, upper)
                total += (layer.gamma_sat - layer.gamma) * (wet**power - lower**power)
        return np.asarray(total / power)

    def pore_pressure(self, x: Array, y: Array) -> Array:
        if self.ru:
            return self.ru * self.overburden(x, y)
        head = np.maximum(self.water_at(x) - y, 0)
        if self.parallel_seepage and self.water_table is not None:
            # Taken over a window, the gradient leaves no jump in the pressure under a bend.
            reach = head / 2 + 1e-3
            gradient = (self.water_at(x + reach) - self.water_at(x - reach)) / (2 * reach)
            head = head / (1 + gradient**2)
        return np.asarray(self.gamma_w * head)

    def crack_depth(self, x: Array) -> Array:
        """A crack stops at bedrock."""
        tops = self.tops[0] - self.tops[-1 if self.bedrock is None else self.bedrock]
        return np.asarray(
            np.minimum(np.interp(x, self.x, tops), self.crack[0] if self.crack else 0)
        )

    def property_of(self, name: str) -> Array:
        return np.array([getattr(layer, name) for layer in self.layers], float)

    @cached_property
    def bedrock(self) -> int | None:
        """The first layer that is marked as bedrock, or that plainly is."""
        for number, layer in enumerate(self.layers[1:], 1):
            cover = self.layers[:number]
            is_strong = layer.c >= max(
                _ROCK_COHESION, _ROCK_CONTRAST * max(each.c for each in cover)
            )
            is_strong &= layer.phi >= max(each.phi for each in cover)
            is_shallow = np.median(self.tops[0] - self.tops[number]) <= _THIN_COVER * self.height
            if layer.bedrock or (layer.bedrock is None and is_strong and is_shallow):
                return number
        return None

    def mirrored(self) -> Model:
        def flip(line: Any) -> Any:
            if isinstance(line, Circle):
                return line._replace(xc=-line.xc)
            return None if line is None else line[::-1] * [-1, 1, 1][: line.shape[1]]

        return replace(
            self,
            layers=tuple(replace(x, top=flip(x.top), varies=flip(x.varies)) for x in self.layers),
            loads=tuple(Load(-load.x2, -load.x1, load.q) for load in self.loads),
            centre=None if self.centre is None else self.centre * [-1, 1],
            **{name: flip(getattr(self, name)) for name in ("ground", "water_table", "surface")},
        )

    def facings(self) -> list[tuple[int, Model]]:
        """The model turned so that it slides to the left, once for each way that it has a face.

        The sign takes x back. Ground under a load can fail either way.
        """
        y = self.ground[:, 1]
        rises, falls = (y - np.minimum.accumulate(y)).max(), (np.maximum.accumulate(y) - y).max()
        ways = [(1, rises), (-1, falls)]
        return [
            (sign, self if sign > 0 else self.mirrored())
            for sign, drop in ways
            if drop > self.least_relief or self.loads
        ]


def along(line: Array, x: Array) -> Array:
    return np.asarray(np.interp(x, line[:, 0], line[:, 1]))


def without_verticals(line: Array) -> Array:
    """A vertical step leans by a thousandth, so that the line has one height at each x."""
    line = line[np.append(True, np.diff(line, axis=0).any(axis=1))]
    lean = np.append(0, np.cumsum(1e-3 * np.abs(np.diff(line[:, 1]))))
    return np.column_stack([np.maximum.accumulate(line[:, 0] - lean) + lean, line[:, 1]])
