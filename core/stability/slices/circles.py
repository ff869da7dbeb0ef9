"""The search among circles, whole or cut off by rock. A trial is (lower end, upper end, depth)."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...arrays import Array
from ..model import Circle, Model
from .cutting import cut_slices
from .descent import Goal, descend, distinct, promising
from .ends import Ends
from .methods import Method, solve
from .surfaces import Slip, arc, circular_slip, evaluated

_DEPTHS = np.array([0.12, 0.3, 0.5, 0.75, 1.0])


class _Effort(NamedTuple):
    marks: int
    grid_slices: int
    starts: int
    rounds: int
    population: int
    slices: int


_FULL = _Effort(22, 20, 20, 12, 40, 30)
# One face of one dry soil, up to 45°, has only a toe circle and a deep one to choose from.
_LIGHT = _Effort(16, 15, 2, 12, 36, 24)


def search_circles(model: Model, method: Method, goal: Goal, on_rock: bool) -> list[Slip]:
    """Where Spencer's method has no solution on a circle, Bishop's stands in.

    That happens on steep cohesive cuts, and to the critical circles above all.
    """
    ends, floor = Ends(model), -np.inf if on_rock else model.base_y
    effort = _LIGHT if _is_plain(model) else _FULL

    def circles(trials: Array) -> tuple[Array, Array]:
        x, y = ends.at(trials[:, :2])
        return x, _circles(x, y, np.maximum(trials[:, 2], 0.01), floor)

    def scores(trials: Array, slice_count: int = effort.slices) -> Array:
        limits, circle = circles(trials)
        x, y = arc(limits, circle, slice_count * (2 if on_rock else 1))
        y = np.maximum(y, np.interp(x, model.x, model.tops[model.bedrock])) if on_rock else y
        found, rows = np.full(len(trials), np.inf), goal.admits(model, x, y)
        # Between two of its few points, a circle could pass over a toe through the air.
        trial, toe_x, toe_y = ends.toes_between(limits)
        xc, yc, r = circle[trial].T
        rows[trial[np.hypot(toe_x - xc, toe_y - yc) > r + 1e-6]] = False
        for each in [method, Method.BISHOP] if method == Method.SPENCER else [method]:
            if (rows := rows & np.isinf(found)).any():
                slices = cut_slices(model, x[rows], y[rows], circle[rows, :2])
                found[rows] = goal.scores(slices, solve(slices, each))
        return found

    def final(limits: Array, circle: list[float]) -> Slip:
        slip = circular_slip(model, method, limits, Circle(*circle), on_rock)
        if method == Method.SPENCER and np.isnan(slip.fs):
            return evaluated(model, replace(slip, method=Method.BISHOP))
        return slip

    pairs = ends.grid(effort.marks, 8)
    if effort is _FULL:
        pairs = np.concatenate([pairs, ends.round_features(goal.least_depth)])
    grid = np.column_stack([pairs.repeat(len(_DEPTHS), axis=0), np.tile(_DEPTHS, len(pairs))])
    apart = np.array([0.3, 0.3, 0.3])
    with np.errstate(all="ignore"):
        rough = partial(scores, slice_count=effort.grid_slices)
        starts = promising(grid, rough, effort.starts, apart, apart / 2)
        best = descend(starts, scores, ends, apart / 2, effort.rounds, effort.population)
        if len(model.layers) > 1:
            # Few slices blur a boundary, and the critical circle often just touches one.
            fine = partial(scores, slice_count=(2 if on_rock else 4) * effort.slices)
            best = descend(best[:3], fine, ends, apart / 10, effort.rounds, effort.population // 2)
        best = distinct(best, np.arange(len(best), dtype=float), 3, apart / 20)
        # A circle at the edge of what is admissible may be past it once it is cut finely.
        for trials in (best, starts):
            limits, found = circles(trials)
            slips = [final(*each) for each in zip(limits, found.tolist())]
            if any(np.isfinite(slip.fs) for slip in slips):
                break
    return slips


def _is_plain(model: Model) -> bool:
    has_extras = model.loads or model.crack or model.ru or model.water_table is not None
    is_uniform = len(model.layers) == 1 and model.layers[0].varies is None
    run, rise = np.diff(model.ground, axis=0).T
    face = np.flatnonzero(rise)
    gradient = rise[face] / run[face]
    is_one_face = len(face) > 0 and np.ptp(face) < len(face) and np.ptp(gradient) < 1e-6
    is_one_face = is_one_face and abs(gradient[0]) <= 1.001
    return bool(is_uniform and is_one_face and not has_extras)


def _circles(x: Array, y: Array, depth: Array, floor: float) -> Array:
    """(xc, yc, r) through both ends. At depth 1 an end is upright or the floor is touched."""
    run, rise = (x[:, 1] - x[:, 0]) / 2, (y[:, 1] - y[:, 0]) / 2
    mid_x, mid_y = x[:, 0] + run, y[:, 0] + rise
    reach, tilt = np.hypot(run, rise), np.arctan2(rise, run)
    widest = np.pi / 2 - np.abs(tilt) - 0.02
    if np.isfinite(floor):
        # The lowest point is reach·(1 − cos(tilt)·cosβ)/sinβ under the middle of the chord.
        clearance, level = (mid_y - floor) / reach, run / reach
        size = np.hypot(clearance, level)
        widest = np.minimum(
            widest, np.arctan2(clearance, level) + np.arccos(np.minimum(1 / size, 1))
        )
    beta = depth * np.maximum(widest, 1e-3)
    away = 1 / np.tan(beta)
    return np.column_stack([mid_x - rise * away, mid_y + run * away, reach / np.sin(beta)])
