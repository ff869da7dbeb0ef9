"""The critical slip surface: a given one, or the worst circle, whole or cut off by rock."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..arrays import Array
from ..errors import GakeError
from ..progress import Progress, silent
from .model import Circle, Model, along
from .slices import Method, cut_slices, safety_factors

_GRID_POINTS, _GRID_DEPTHS = 22, np.array([0.12, 0.3, 0.5, 0.75, 1.0])
_STARTS, _POPULATION, _ELITE, _ROUNDS = 5, 40, 7, 11
_SEARCH_SLICES, _FINAL_SLICES = 30, 200


@dataclass(frozen=True)
class Slip:
    """`circle` is None for a polyline. With `follows_rock`, the circle is cut off by bedrock."""

    fs: float
    points: Array
    circle: Circle | None
    follows_rock: bool = False

    def depth(self, model: Model) -> float:
        return float((along(model.ground, self.points[:, 0]) - self.points[:, 1]).max())

    def thickness(self, model: Model) -> float:
        """The greatest depth, square to the chord."""
        across, up = self.points[-1] - self.points[0]
        return self.depth(model) * float(abs(across) / np.hypot(across, up))


def critical_slip(
    model: Model, method: Method, least_depth: float = 0.0, progress: Progress = silent
) -> Slip:
    """Raises if no surface has an admissible solution."""
    slips = []
    facings = [(1, model), (-1, model.mirrored())] if model.surface is not None else model.facings()
    for number, (sign, turned) in enumerate(facings):
        progress(number / len(facings))
        if turned.surface is not None:
            found = [_given(turned, method)]
        else:
            depth = max(least_depth, 0.01 * model.height)
            kinds = [False] if model.bedrock is None else [False, True]
            found = [slip for on_rock in kinds for slip in _search(turned, method, depth, on_rock)]
        slips += [slip if sign > 0 else _mirrored(slip) for slip in found if np.isfinite(slip.fs)]
    if not slips:
        raise GakeError("no_slip_surface")
    return min(slips, key=lambda slip: slip.fs)


def _mirrored(slip: Slip) -> Slip:
    circle = slip.circle and slip.circle._replace(xc=-slip.circle.xc)
    return replace(slip, points=slip.points[::-1] * [-1, 1], circle=circle)


def _search(model: Model, method: Method, least_depth: float, on_rock: bool) -> list[Slip]:
    """A trial is (lower end, upper end, depth), each from 0 to 1; the ends go along the ground.

    A grid finds the valleys of Fs. The cross-entropy method, which can follow a narrow or kinked
    valley, then descends the best few.
    """
    ground = model.ground
    # Steep ground counts for more, so that the grid is densest on the faces.
    measure = np.append(0, np.cumsum(np.abs(np.diff(ground, axis=0)) @ [1, 2]))
    measure /= measure[-1]
    slice_count = _SEARCH_SLICES * (2 if on_rock else 1)

    def circles(trials: Array) -> tuple[Array, Array]:
        ends = np.stack([np.interp(trials[:, :2], measure, ground[:, axis]) for axis in (0, 1)], -1)
        return ends, _circles(ends, trials[:, 2], -np.inf if on_rock else model.base_y)

    def factors(trials: Array) -> Array:
        with np.errstate(all="ignore"):
            ends, circle = circles(trials)
            x, y = _arc(ends, circle, slice_count)
            y = np.maximum(y, np.interp(x, model.x, model.tops[model.bedrock])) if on_rock else y
            depth = along(ground, x) - y
            valid = (ends[:, 1, 0] > ends[:, 0, 0]) & (depth.min(axis=1) > -1e-6)
            valid &= depth.max(axis=1) >= least_depth
            fs = np.full(len(trials), np.inf)
            fs[valid] = safety_factors(
                cut_slices(model, x[valid], y[valid], circle[valid, :2]), method
            )
        return np.where(fs >= 0, fs, np.inf)

    marks = np.union1d(np.linspace(0, 1, _GRID_POINTS), measure[_sharpest(ground)])
    lower, upper = (marks[index] for index in np.triu_indices(len(marks), 1))
    rises = np.interp(upper, measure, ground[:, 1]) > np.interp(lower, measure, ground[:, 1])
    grid = np.column_stack([lower[rises], upper[rises]]).repeat(len(_GRID_DEPTHS), axis=0)
    grid = np.column_stack([grid, np.tile(_GRID_DEPTHS, rises.sum())])
    starts = _distinct(grid, factors(grid))
    if not len(starts):
        return []
    ends, circle = circles(_descend(starts, factors))
    return [
        _final(model, method, pair[0, 0], pair[1, 0], Circle(*each), on_rock)
        for pair, each in zip(ends, circle.tolist())
    ]


def _sharpest(ground: Array, count: int = 8) -> Array:
    bends = np.abs(np.diff(np.arctan2(*np.diff(ground, axis=0).T[::-1])))
    return np.argsort(-bends, kind="stable")[:count] + 1


def _distinct(trials: Array, fs: Array) -> Array:
    """The best trials that are not beside a better one."""
    chosen: list[Array] = []
    fs = fs.copy()
    while len(chosen) < _STARTS and np.isfinite(fs).any():
        chosen.append(trials[np.argmin(fs)])
        apart = np.abs(trials - chosen[-1])
        fs[(apart[:, :2].max(axis=1) < 1.6 / _GRID_POINTS) & (apart[:, 2] < 0.3)] = np.inf
    return np.array(chosen)


def _descend(starts: Array, factors: Callable[[Array], Array]) -> Array:
    random = np.random.default_rng(0)
    best = starts
    spread = np.tile(np.diag([0.8 / _GRID_POINTS, 0.8 / _GRID_POINTS, 0.16]), (len(starts), 1, 1))
    for _ in range(_ROUNDS):
        trials = best[:, None] + random.standard_normal((len(starts), _POPULATION, 3)) @ spread
        trials[:, 0] = best
        trials = np.clip(trials, [0, 0, 0.01], 1)
        order = np.argsort(factors(trials.reshape(-1, 3)).reshape(len(starts), -1), kind="stable")
        elite = np.take_along_axis(trials, order[:, :_ELITE, None], axis=1)
        # Measured from the old centre, the spread stays long in the direction of travel.
        moves = elite - best[:, None]
        covariance = (
            0.7 * moves.transpose(0, 2, 1) @ moves / _ELITE
            + 0.2 * spread.transpose(0, 2, 1) @ spread
        )
        best, spread = (
            elite[:, 0],
            np.linalg.cholesky(covariance + 1e-14 * np.eye(3)).transpose(0, 2, 1),
        )
    return best


def _circles(ends: Array, depth: Array, floor: float) -> Array:
    """(xc, yc, r) through both ends. At depth 1 an end is upright or the floor is touched."""
    middle, half = ends.mean(axis=1), (ends[:, 1] - ends[:, 0]) / 2
    reach, tilt = np.hypot(*half.T), np.arctan2(half[:, 1], half[:, 0])
    widest = np.pi / 2 - np.abs(tilt) - 0.02
    if np.isfinite(floor):
        # The lowest point is reach·(1 − cos(tilt)·cosβ)/sinβ under the middle of the chord.
        clearance = (middle[:, 1] - floor) / reach
        size = np.hypot(clearance, np.cos(tilt))
        touching = np.arctan2(clearance, np.cos(tilt)) + np.arccos(np.minimum(1 / size, 1))
        widest = np.minimum(widest, touching)
    beta = depth * np.maximum(widest, 1e-3)
    centre = middle + half[:, ::-1] * [-1, 1] / np.tan(beta)[:, None]
    return np.column_stack([centre, reach / np.sin(beta)])


def _arc(ends: Array, circle: Array, count: int) -> tuple[Array, Array]:
    """Points at equal angles, which keeps slices narrow where the arc is steep."""
    xc, yc, r = circle.T[..., None]
    limits = np.arcsin(np.clip((ends[..., 0] - xc) / r, -1, 1))
    angles = limits[:, :1] + np.diff(limits) * np.linspace(0, 1, count + 1)
    return xc + r * np.sin(angles), yc - r * np.cos(angles)


def _final(
    model: Model, method: Method, start: float, end: float, circle: Circle, on_rock: bool
) -> Slip:
    x, y = _arc(np.array([[[start], [end]]]), np.array([circle]), _FINAL_SLICES)
    points = _cut_at_boundaries(model, np.column_stack([x[0], y[0]]))
    floor = np.interp(points[:, 0], model.x, model.tops[model.bedrock if on_rock else -1])
    follows = bool(on_rock and (points[:, 1] < floor - 1e-3).any())
    points[:, 1] = np.maximum(points[:, 1], floor)
    return Slip(_factor(model, method, points, np.array(circle[:2])), points, circle, follows)


def _factor(model: Model, method: Method, points: Array, centre: Array) -> float:
    slices = cut_slices(model, points[None, :, 0], points[None, :, 1], centre[None])
    return float(safety_factors(slices, method)[0])


def _cut_at_boundaries(model: Model, points: Array) -> Array:
    """The same surface, with a point wherever it meets a boundary or one bends above it."""
    x = np.union1d(points[:, 0], model.x[(model.x > points[0, 0]) & (model.x < points[-1, 0])])
    gap = np.array([*model.tops_at(x)[1:], np.nan_to_num(model.water_at(x), neginf=-1e9)]) - along(
        points, x
    )
    x = np.union1d(x, _zeros(x, gap))
    x = x[np.append(np.diff(x) > 1e-6, True)]
    return np.column_stack([x, along(points, x)])


def _zeros(x: Array, values: Array) -> Array:
    line, left = np.nonzero((values[:, :-1] > 0) != (values[:, 1:] > 0))
    share = values[line, left] / (values[line, left] - values[line, left + 1])
    return np.asarray(x[left] + share * np.diff(x)[left])


def _given(model: Model, method: Method) -> Slip:
    surface = model.surface
    assert surface is not None
    if isinstance(surface, Circle):
        ends = np.array([[[surface.xc - surface.r], [surface.xc + surface.r]]])
        points = np.concatenate(_arc(ends, np.array([surface]), 20_000)).T
        start, end = _buried(model, points)
        return _final(model, method, start, end, surface, False)
    start, end = _buried(model, surface)
    x = np.union1d(np.linspace(start, end, _FINAL_SLICES), np.clip(surface[:, 0], start, end))
    points = _cut_at_boundaries(model, np.column_stack([x, along(surface, x)]))
    # A polyline has no centre; moments are taken a chord's length above the middle of its chord.
    centre = (points[0] + points[-1]) / 2 + (points[-1] - points[0])[::-1] * [-1, 1]
    return Slip(_factor(model, method, points, centre), points, None)


def _buried(model: Model, surface: Array) -> tuple[float, float]:
    """The ends of the largest stretch of a surface that lies in the ground."""
    left, right = max(surface[0, 0], model.x[0]), min(surface[-1, 0], model.x[-1])
    x = np.unique(np.clip(np.append(surface[:, 0], model.x), left, right))
    depth = along(model.ground, x) - along(surface, x)
    slack = 0.01 * model.height
    if left >= right or depth.max() <= 0 or max(depth[0], depth[-1]) > slack:
        raise GakeError("surface_outside")
    if (along(surface, x) < model.base_y - slack).any():
        raise GakeError("surface_below_base")
    ends = np.unique([left, *_zeros(x, depth[None]), right])
    middle = np.interp((ends[1:] + ends[:-1]) / 2, x, depth)
    widest = int(np.argmax(middle * np.diff(ends)))
    return float(ends[widest]), float(ends[widest + 1])
