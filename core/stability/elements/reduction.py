"""Strength reduction by continuation.

Raising F until the iteration fails spends its time on proving failure. Here each step moves the
slope a little farther the way it is already going, and finds the F that is in equilibrium with
that. F rises to a limit, which may be below 1.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from ... import statuses as st
from ...arrays import Array
from ...errors import GakeError
from ...progress import Progress, silent, within
from ..model import Model
from ..slices.search import Search, critical_slip
from .equilibrium import Control, Equilibrium, Step
from .mesh import Mesh, Spot, build_mesh, default_size
from .plasticity import Flow, Soil
from .triangles import Elements

MAX_SOLVES = 900
HIGHEST_FS = 100.0
# The limit is reached when F gains less than this share while the movement grows 2.5 times.
_PLATEAU = 2e-3
_SMALL_SLIP, _FINEST_SPOT = 0.5, 0.1  # of the height; m
_USUAL_SOLVES = 120  # for the progress bar
_LAG_ROUNDS, _LAG_RELAXATION, _LAG_TOLERANCE = 4, 0.6, 3e-3


@dataclass(frozen=True)
class Collapse:
    """The mechanism: `displacement` (nodes, 2) and `plastic_strain` (elements,), each 1 at most."""

    fs: float
    mesh: Mesh
    displacement: Array
    plastic_strain: Array


def reduce_strength(
    model: Model, flow: Flow = Flow.AS_GIVEN, size: float | None = None, progress: Progress = silent
) -> Collapse:
    """Fs by finite elements: the largest F with which the slope stands on c/F and tan φ/F.

    No slip surface is assumed. The soil is elastic and then Mohr–Coulomb, in plane strain, as in
    Griffiths and Lane (1999); F is found by continuation, after Sysala and others (2025). A run on
    a coarser mesh finds the shear band, and `size` (m) is that of the elements in it. Coarse ones
    read high. Raises "not_converged" rather than give a number that has not settled.

    The model is in metres, kN/m², kN/m³ and degrees. Griffiths and Lane's example 1 fails at 1.4:

    >>> from gake.core.stability.model import Layer
    >>> ground = np.array([[0.0, 10], [12, 10], [32, 0]])
    >>> model = Model(ground, 0.0, (Layer(c=10, phi=20, gamma=20, top=ground),))
    >>> round(float(reduce_strength(model, size=1.0).fs), 1)
    1.4
    """
    # Gravity acts on both faces at once, but an earthquake pushes out of one.
    facings = model.facings() if model.kh else [(1, model)]
    found = []
    for number, (sign, turned) in enumerate(facings):
        step = within(progress, number / len(facings), (number + 1) / len(facings))
        guess, thickness, spot = 1.0, np.inf, None
        with suppress(GakeError):
            slip = critical_slip(replace(turned, crack=None), Search(non_circular=False))
            guess, thickness = max(slip.fs, 0.01), slip.thickness(turned)
            spot = _spot_of(turned, slip.points, size)
        band_size = size or default_size(turned, thickness)
        coarse = build_mesh(turned, band_size, None, spot)
        rough = _Continuation(turned, coarse, Flow.ASSOCIATED, within(step, 0, 0.2)).run(
            0.8 * guess
        )
        fine = build_mesh(turned, band_size, _shear_band(rough), spot)
        collapse = _Continuation(turned, fine, flow, within(step, 0.2, 1)).run(0.72 * rough.fs)
        back = np.array([sign, 1])
        mesh = Mesh(fine.nodes * back, fine.elements, fine.layer)
        found.append(
            Collapse(collapse.fs, mesh, collapse.displacement * back, collapse.plastic_strain)
        )
    return min(found, key=lambda collapse: collapse.fs)


def slip_line(collapse: Collapse, columns: int = 40) -> Array:
    """The underside of what moves, as a polyline."""
    moving = collapse.mesh.nodes[np.hypot(*collapse.displacement.T) > 0.1]
    column = np.floor((moving[:, 0] - moving[:, 0].min()) / (np.ptp(moving[:, 0]) / columns + 1e-9))
    lowest = moving[np.lexsort((moving[:, 1], column))][
        np.unique(np.sort(column), return_index=True)[1]
    ]
    return np.asarray(lowest)


def _spot_of(model: Model, slip: Array, size: float | None) -> Spot | None:
    """The weakest circle, if it is small beside the slope, with a size that suits its own."""
    extent = float(np.hypot(*(slip[-1] - slip[0])))
    if extent > _SMALL_SLIP * model.height:
        return None
    return Spot(slip, size or max(extent / 20, _FINEST_SPOT))


def _shear_band(collapse: Collapse) -> Array:
    """The nodes of the elements across which the movement jumps."""
    mesh = collapse.mesh
    jump = collapse.plastic_strain * np.ptp(mesh.nodes[mesh.elements], axis=1).mean(axis=1)
    return np.asarray(mesh.nodes[np.unique(mesh.elements[jump >= 0.25 * np.sort(jump)[-5:][0]])])


class _Continuation:
    def __init__(self, model: Model, mesh: Mesh, flow: Flow, progress: Progress) -> None:
        self._mesh, self._progress, self._solves = mesh, progress, 0
        self._elements, self._soil = Elements(model, mesh), Soil(model, mesh, flow)
        scale = model.property_of("gamma").max() * model.height
        self._equilibrium = Equilibrium(self._elements, self._soil, scale, self._count_solve)

    def run(self, factor: float) -> Collapse:
        with np.errstate(all="ignore"):
            step = self._first_yield(self._standing(factor))
            distance = travelled = self._length(step.move)[0]
            path: list[tuple[float, float]] = []
            while not _has_peaked(path):
                following = self._advance(step, distance)
                if following is None:
                    distance /= 3
                    if distance < 1e-4 * travelled:
                        raise GakeError(st.NOT_CONVERGED)
                    continue
                travelled += distance
                path.append((travelled, following.factor))
                if following.factor > HIGHEST_FS:
                    raise GakeError(st.NOT_CONVERGED)
                if following.iterations <= 6 and abs(following.factor / step.factor - 1) < 0.03:
                    distance = min(2 * distance, travelled)
                step = following
        displacement = self._elements.at_nodes(step.move)
        strain = step.response.plastic_shear.mean(axis=1)
        fs = max(factor for _, factor in path)
        return Collapse(
            fs, self._mesh, displacement / np.hypot(*displacement.T).max(), strain / strain.max()
        )

    def _count_solve(self) -> None:
        self._solves += 1
        self._progress(self._solves / (self._solves + _USUAL_SOLVES))
        if self._solves > MAX_SOLVES:
            raise GakeError(st.NOT_CONVERGED)

    def _standing(self, factor: float) -> Step:
        """Under gravity, at a strength that is raised until the slope stands."""
        elements, elastic = self._elements, self._soil.elastic
        nothing = np.zeros((len(elastic), 3, 3))
        move = elements.solver(elastic[..., None] * np.eye(3) + nothing[..., None])(elements.load)
        mean = np.minimum((elastic * elements.strain(move))[..., 0], 0)
        for tried in factor * 0.7 ** np.arange(8):
            if (step := self._equilibrium.solve(nothing, mean, move, tried)) is not None:
                return step
        raise GakeError(st.NOT_CONVERGED)

    def _first_yield(self, step: Step) -> Step:
        """Weaken the soil until it starts to move, which gives the direction to go on in."""
        rise = 0.05
        while step.factor < HIGHEST_FS and rise > 1e-3:
            stress = step.response.stress
            weaker = self._equilibrium.solve(
                stress, stress[..., 0], step.move * 0, step.factor * (1 + rise)
            )
            if weaker is None:
                rise /= 3
            elif weaker.iterations:
                return weaker
            else:
                step = weaker
        raise GakeError(st.NOT_CONVERGED)

    def _length(self, move: Array) -> tuple[float, Array]:
        """A movement's length by its elastic energy, and the gauge that measures along it."""
        forces = self._elements.forces(self._soil.elastic * self._elements.strain(move))
        length = float(np.sqrt(move @ forces))
        return length, forces / length

    def _advance(self, last: Step, distance: float) -> Step | None:
        stress, (length, gauge) = last.response.stress, self._length(last.move)
        mean, control = stress[..., 0], Control(gauge, distance)
        step = self._equilibrium.solve(
            stress, mean, last.move * distance / length, last.factor, control
        )
        for round_number in range(_LAG_ROUNDS if self._soil.is_lagged else 0):
            if step is None:
                return None
            mean = mean + _LAG_RELAXATION * (step.response.stress[..., 0] - mean)
            before, step = (
                step,
                self._equilibrium.solve(stress, mean, step.move, step.factor, control),
            )
            if step and round_number and abs(step.factor / before.factor - 1) < _LAG_TOLERANCE:
                break
        return step


def _has_peaked(path: list[tuple[float, float]]) -> bool:
    if len(path) < 6:
        return False
    travelled, factor = np.array(path).T
    earlier = factor[travelled <= travelled[-1] / 2.5]
    return bool(len(earlier) and factor.max() < earlier.max() * (1 + _PLATEAU))
