"""The search among non-circular surfaces.

A surface comes down a curved ramp, runs along the underside of a layer however that dips or bends,
and leaves by a second ramp. A trial is (lower end, upper end, the run of each ramp, the sag of
each, the number of the boundary).
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ..model import Model, along
from .cutting import cut_slices
from .descent import Goal, descend, distinct, in_batches
from .ends import Ends
from .methods import Method, solve
from .surfaces import Slip, evaluated, polyline_slip, solved

_MARKS = 16
_RUNS = np.array([[0.6, 0.4], [0.8, 0.4], [0.6, 0.6], [0.8, 0.22], [0.45, 0.25]])
_STARTS, _ROUNDS, _POPULATION, _SHAPES = 12, 16, 48, 300
_STEPS = np.array([0.15, 0.15, 0.1, 0.1, 0.2, 0.2])
_SLICES = 8, 16, 10  # on the lower ramp, the boundary and the upper ramp
# A ramp's run, over the depth of the boundary at its end.
_SHORTEST_RUN, _LONGEST_RUN = 0.1, 12.0
_MOST_SAG = 0.25  # of a ramp's run
_STEEPEST_EXIT, _STEEPEST_HEAD, _SHARPEST_BEND = np.radians([50, 85, 70])


def sliding_planes(model: Model) -> list[int]:
    """The rows of `model.tops` that have weaker ground on them than under them."""
    layers = model.layers
    if len({(layer.c, layer.phi) for layer in layers}) == 1 and layers[0].varies is None:
        return []
    weaker = [
        number
        for number, (upper, lower) in enumerate(zip(layers, layers[1:]), 1)
        if upper.c < lower.c or upper.phi < lower.phi
    ]
    return weaker if model.bedrock == len(layers) - 1 else [*weaker, len(layers)]


def search_wedges(model: Model, method: Method, goal: Goal) -> list[Slip]:
    """Moments alone mean nothing off a circle, so this is by Spencer's method, or else Janbu's.

    Spencer's often has no solution where the head of the slide is in tension.
    """
    ends = Ends(model)
    methods = [Method.JANBU] if method == Method.JANBU else [Method.SPENCER, Method.JANBU]

    def scores(trials: Array) -> Array:
        x, y, is_shapely = _surfaces(model, ends, trials)
        found, rows = np.full(len(trials), np.inf), is_shapely & goal.admits(model, x, y)
        centre = np.column_stack([x.mean(axis=1), y[:, -1] + x[:, -1] - x[:, 0]])
        for each in methods:
            slices = cut_slices(model, x[rows], y[rows], centre[rows])
            solution = solve(slices, each)
            found[rows] = np.where(solution.is_sound(), goal.scores(slices, solution), np.inf)
            rows &= np.isinf(found)
        return found

    def final(line: Array) -> Slip:
        slip = polyline_slip(model, methods[0], line)
        if solved(model, slip)[1].is_sound()[0]:
            return slip
        return evaluated(model, replace(slip, method=methods[-1]))

    grids = [_grid(model, ends, plane, goal) for plane in sliding_planes(model)]
    if not grids:
        return []
    apart = np.array([0.3, 0.3, 1, 1, 1, 1, 0.5])
    with np.errstate(all="ignore"):
        count = _STARTS // len(grids) + 2
        starts = [distinct(grid, in_batches(scores, grid), count, apart) for grid in grids]
        first = descend(np.concatenate(starts), scores, ends, _STEPS, _ROUNDS, _POPULATION)
        # Where Spencer's solution comes and goes, one place has several valleys among its shapes.
        shapes = _reshaped(distinct(first, np.arange(len(first), dtype=float), 3, apart))
        again = distinct(shapes, scores(shapes), 8, np.array([0.1, 0.1, 0.25, 0.25, 0.4, 0.4, 0.5]))
        again = descend(again, scores, ends, _STEPS / 2, _ROUNDS, _POPULATION)
        best = np.concatenate([first[:4], again[:4], *(each[:1] for each in starts)])
        x, y, _ = _surfaces(model, ends, best)
    return [final(_line(model, *each)) for each in zip(x, y, best[:, -1].astype(int))]


def _reshaped(trials: Array) -> Array:
    """Each with many other ramps, and with its upper end moved a little."""
    others, generator = trials.repeat(_SHAPES, axis=0), np.random.default_rng(0)
    others[:, 1] += (others[:, 1] - others[:, 0]) * generator.normal(0, 0.08, len(others))
    others[:, 2:6] = generator.random((len(others), 4))
    others[:, 1] = np.clip(others[:, 1], 0, 1)
    return others


def _grid(model: Model, ends: Ends, plane: int, goal: Goal) -> Array:
    """With marks where the layer on this boundary comes to light or pinches out."""
    marks = []
    for top in model.tops[[0, plane - 1]]:
        is_open = top - model.tops[plane] > 1e-6
        changes = np.flatnonzero(np.diff(is_open))
        marks.append(model.x[changes + is_open[changes]])
    pairs = ends.grid(_MARKS, 4, np.concatenate([each[:4] for each in marks]))
    pairs = np.concatenate([pairs, ends.round_features(goal.least_depth, np.concatenate(marks))])
    grid = np.column_stack([pairs.repeat(len(_RUNS), axis=0), np.tile(_RUNS, (len(pairs), 1))])
    return np.column_stack([grid, np.tile([0.1, 0.1, plane], (len(grid), 1))])


def _surfaces(model: Model, ends: Ends, trials: Array) -> tuple[Array, Array, Array]:
    """The points of each, and whether it is a shape along which a mass can move."""
    plane = trials[:, -1].astype(np.intp)

    def floor_at(x: Array) -> Array:
        y = np.empty(x.shape)
        for number in np.unique(plane):
            y[plane == number] = np.interp(x[plane == number], model.x, model.tops[number])
        return y

    x = ends.at(trials[:, :2])[0]
    for number in np.unique(plane):
        x[plane == number] = _within_outcrops(model, number, x[plane == number])
    y = np.interp(x, model.x, model.tops[0])
    y[:, 1] -= model.crack_depth(x[:, 1])
    y = np.maximum(y, floor_at(x))
    span = x[:, 1:] - x[:, :1]
    ratio = _SHORTEST_RUN * (_LONGEST_RUN / _SHORTEST_RUN) ** trials[:, 2:4]
    runs = np.maximum(ratio * (y - floor_at(x)), 1e-4 * span)
    runs *= np.minimum(0.999 * span / runs.sum(axis=1, keepdims=True), 1)
    feet = x + runs * [1, -1]
    lower, middle, upper = (np.arange(count + 1) / count for count in _SLICES)
    levels, sags = floor_at(feet), _MOST_SAG * trials[:, 4:6] * runs

    def between(start: Array, end: Array, t: Array) -> Array:
        return np.asarray(start[:, None] + (end - start)[:, None] * t)

    xs = [between(x[:, 0], feet[:, 0], lower), between(feet[:, 0], feet[:, 1], middle[1:-1])]
    xs.append(between(feet[:, 1], x[:, 1], upper))
    ramps = [
        between(y[:, 0], levels[:, 0], lower) - 4 * sags[:, :1] * lower * (1 - lower),
        np.full(xs[1].shape, -np.inf),
        between(levels[:, 1], y[:, 1], upper) - 4 * sags[:, 1:] * upper * (1 - upper),
    ]
    all_x = np.hstack(xs)
    all_y = np.maximum(np.hstack(ramps), floor_at(all_x))
    dip = np.arctan2(np.diff(all_y), np.diff(all_x))
    is_shapely = (dip[:, 0] > -_STEEPEST_EXIT) & (dip[:, -1] < _STEEPEST_HEAD)
    # Two ramps that all but meet make one bend.
    bend = dip[:, -_SLICES[2]] - dip[:, _SLICES[0] - 1]
    is_shapely &= (bend < _SHARPEST_BEND) | (feet[:, 1] - feet[:, 0] > 0.15 * span[:, 0])
    # Between two of its few points, a surface could pass over a toe through the air.
    trial, toe_x, toe_y = ends.toes_between(x)
    left = np.clip((all_x[trial] < toe_x[:, None]).sum(axis=1) - 1, 0, all_x.shape[1] - 2)
    level = all_y[trial, left] + np.tan(dip[trial, left]) * (toe_x - all_x[trial, left])
    is_shapely[trial[level > toe_y + 1e-6]] = False
    return all_x, all_y, is_shapely


def _within_outcrops(model: Model, plane: int, x: Array) -> Array:
    """Ends on bare ground, where the boundary is at the surface, move in to where it goes under."""
    is_under = model.tops[0] - model.tops[plane] > 1e-6
    covered = np.flatnonzero(is_under[:-1] | is_under[1:])
    if not len(covered):
        return x
    starts, ends = model.x[covered], model.x[covered + 1]
    first = np.minimum(np.searchsorted(ends, x[:, 0], "right"), len(covered) - 1)
    last = np.maximum(np.searchsorted(starts, x[:, 1]) - 1, 0)
    return np.column_stack([np.maximum(x[:, 0], starts[first]), np.minimum(x[:, 1], ends[last])])


def _line(model: Model, x: Array, y: Array, plane: int) -> Array:
    """With every bend of the boundary, and without ends that lie along the ground."""
    line, floor = np.column_stack([x, y]), np.column_stack([model.x, model.tops[plane]])
    on_floor = y <= along(floor, x) + 1e-9
    fine = np.union1d(x, model.x[(model.x > x[0]) & (model.x < x[-1])])
    follows = np.interp(fine, x, on_floor) == 1
    y = np.maximum(np.where(follows, -np.inf, along(line, fine)), along(floor, fine))
    buried = np.flatnonzero(along(model.ground, fine) - y > 1e-6)
    return np.column_stack([fine, y])[max(buried[0] - 1, 0) : buried[-1] + 2]
