"""One step of a finite-element analysis, by Newton's method with a line search."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array
from .plasticity import Response, Soil
from .triangles import Elements

# The unbalanced stress at a node, in root mean square, as a share of γ·H.
TOLERANCE = 1e-4
_MOST_ITERATIONS = {True: 14, False: 40}  # with and without a control


class Step(NamedTuple):
    """An increment of displacement, and the state that it leads to."""

    move: Array
    factor: float
    response: Response
    iterations: int


class Control(NamedTuple):
    """Leaves F free, and requires gauge · move = distance."""

    gauge: Array
    distance: float


class Equilibrium:
    def __init__(
        self, elements: Elements, soil: Soil, stress_scale: float, tick: Callable[[], None]
    ) -> None:
        self._elements, self._soil, self._tick = elements, soil, tick
        self._weights = 1 / (elements.node_size * stress_scale * np.sqrt(elements.count))

    def solve(
        self, stress: Array, mean: Array, move: Array, factor: float, control: Control | None = None
    ) -> Step | None:
        """From `stress`, with `move` and `factor` as guesses. None if it does not converge."""
        elements, soil = self._elements, self._soil
        trial = stress + soil.elastic * elements.strain(move)
        response = soil.respond(trial, factor, mean)
        for iteration in range(_MOST_ITERATIONS[control is not None]):
            unbalanced = elements.load - elements.forces(response.stress)
            if np.linalg.norm(unbalanced * self._weights) < TOLERANCE and (
                iteration or not control
            ):
                return Step(move, factor, response, iteration)
            self._tick()
            try:
                solve = elements.solver(response.tangent())
            except RuntimeError:  # a singular matrix
                return None
            correction = solve(unbalanced)
            if control is not None:
                weaker = soil.respond(trial, factor * (1 + 1e-5), mean)
                per_share = solve(elements.forces(response.stress - weaker.stress) / 1e-5)
                share = (control.distance - control.gauge @ (move + correction)) / (
                    control.gauge @ per_share
                )
                correction += share * per_share
                factor *= 1 + float(np.clip(share, -0.1, 0.1))
                response = soil.respond(trial, factor, mean)
            if not np.isfinite(correction).all():
                return None
            length, trial, response = self._line_search(trial, response, correction, factor, mean)
            move = move + length * correction
        return None

    def _line_search(
        self, trial: Array, response: Response, correction: Array, factor: float, mean: Array
    ) -> tuple[float, Array, Response]:
        """The energy is convex along the correction, so its slope is bisected towards 0."""
        strain = self._elements.strain(correction)
        weights, work = strain * self._elements.volume[..., None], self._elements.load @ correction
        start = (response.stress * weights).sum() - work
        low, high, length = 0.0, 1.0, 1.0
        for remaining in range(9, -1, -1):
            moved = trial + length * self._soil.elastic * strain
            response = self._soil.respond(moved, factor, mean)
            slope = (response.stress * weights).sum() - work
            if (
                start >= 0
                or (length == 1 and slope <= 0)
                or abs(slope) < -0.3 * start
                or not remaining
            ):
                break
            low, high = (low, length) if slope > 0 else (length, high)
            length = (low + high) / 2
        return length, moved, response
