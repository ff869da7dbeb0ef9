"""A layered cross-section. Polylines are (n, 2) arrays that run left to right."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array

# A layer is bedrock if it is this much stronger than its cover, and the cover is this thin.
_ROCK_COHESION, _ROCK_CONTRAST, _THIN_COVER = 50.0, 4.0, 0.25


@dataclass(frozen=True)
class Layer:
    """A point belongs to the last layer whose top is above it. `psi` of None means φ."""

    c: float
    phi: float
    gamma: float
    top: Array
    gamma_sat: float | None = None
    psi: float | None = None
    young: float = 1e5
    poisson: float = 0.3
    bedrock: bool | None = None


class Circle(NamedTuple):
    xc: float
    yc: float
    r: float


@dataclass(frozen=True)
class Model:
    """`surface` is a given slip surface, or None to search for the critical one."""

    ground: Array
    base_y: float
    layers: tuple[Layer, ...]
    water_table: Array | None = None
    ru: float = 0.0
    gamma_w: float = 9.81
    kh: float = 0.0
    surface: Circle | Array | None = None

    @property
    def height(self) -> float:
        return float(np.ptp(self.ground[:, 1]))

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

    def overburden(self, x: Array, y: Array) -> tuple[Array, Array]:
        """The weight of the column over each point, and its first moment about that point."""
        heights = [np.maximum(top - y, 0) for top in self.tops_at(x)]
        weight, moment = np.zeros((2, *heights[0].shape))
        for layer, upper, lower in zip(self.layers, heights, [*heights[1:], 0.0]):
            parts = [(layer.gamma, upper)]
            if layer.gamma_sat is not None and self.water_table is not None:
                parts.append(
                    (layer.gamma_sat - layer.gamma, np.clip(self.water_at(x) - y, lower, upper))
                )
            for gamma, top in parts:
                weight += gamma * (top - lower)
                moment += gamma * (top**2 - lower**2) / 2
        return weight, moment

    def pore_pressure(self, x: Array, y: Array) -> Array:
        if self.ru:
            return self.ru * self.overburden(x, y)[0]
        return self.gamma_w * np.maximum(self.water_at(x) - y, 0)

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
            return None if line is None else line[::-1] * [-1, 1]

        layers = tuple(replace(layer, top=flip(layer.top)) for layer in self.layers)
        lines = {name: flip(getattr(self, name)) for name in ("ground", "water_table", "surface")}
        return replace(self, layers=layers, **lines)

    def facings(self) -> list[tuple[int, Model]]:
        """The model turned so that it slides to the left, once for each way that it has a face.

        The sign takes x back.
        """
        y = self.ground[:, 1]
        rises, falls = (y - np.minimum.accumulate(y)).max(), (np.maximum.accumulate(y) - y).max()
        ways = [(1, rises), (-1, falls)]
        return [
            (s, self if s > 0 else self.mirrored()) for s, drop in ways if drop > 0.02 * self.height
        ]


def along(line: Array, x: Array) -> Array:
    return np.asarray(np.interp(x, line[:, 0], line[:, 1]))


def without_verticals(line: Array) -> Array:
    """A vertical step leans by a thousandth, so that the line has one height at each x."""
    line = line[np.append(True, np.diff(line, axis=0).any(axis=1))]
    lean = np.append(0, np.cumsum(1e-3 * np.abs(np.diff(line[:, 1]))))
    return np.column_stack([np.maximum.accumulate(line[:, 0] - lean) + lean, line[:, 1]])
