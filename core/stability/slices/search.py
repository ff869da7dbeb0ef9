"""The critical slip surface: the given one, or the worst of the circles and other shapes."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ... import statuses as st
from ...errors import GakeError
from ...progress import Progress, silent
from ..model import Model
from .circles import search_circles
from .descent import Goal
from .methods import Method
from .surfaces import Slip, evaluated, given_slip
from .wedges import search_wedges


@dataclass(frozen=True)
class Search:
    """`method` is for circles and given surfaces. `known` surfaces are tried as well.

    A free shape always gains a little on a circle. It governs once it gains `least_gain`.
    """

    method: Method = Method.BISHOP
    least_depth: float = 0.0
    non_circular: bool = True
    known: tuple[Slip, ...] = ()
    least_gain: float = 0.03


class Findings(NamedTuple):
    """The surface that governs, and the worst of each family where that was searched."""

    critical: Slip
    circular: Slip | None = None
    non_circular: Slip | None = None

    @property
    def lowest(self) -> Slip:
        """A non-circular surface may lie a little under the circle that governs."""
        return min(filter(None, self), key=lambda slip: slip.fs)


def critical_slip(model: Model, search: Search, progress: Progress = silent) -> Slip:
    return find_slips(model, search, None, progress).critical


def find_slips(
    model: Model, search: Search, target: float | None = None, progress: Progress = silent
) -> Findings:
    """The surfaces of lowest Fs or, with a `target`, those that need the most force to reach it.

    For each way that the ground faces, a grid of circles is scored on a few slices, and the most
    promising are improved (`circles`, `descent`). The same is done for surfaces that run along a
    layer (`wedges`). The best are then cut finely. The search is ours. A model with a `surface` of
    its own is not searched. Raises if no surface has an admissible solution.

    The model is in metres, kN/m², kN/m³ and degrees. A slope of 1 in 2 with c/γH = 0.05 and
    φ = 20° has 1.38 in Bishop and Morgenstern's charts (Griffiths and Lane, 1999, example 1):

    >>> from gake.core.stability.model import Layer
    >>> ground = np.array([[0.0, 10], [12, 10], [32, 0]])
    >>> model = Model(ground, 0.0, (Layer(c=10, phi=20, gamma=20, top=ground),))
    >>> round(find_slips(model, Search(non_circular=False)).critical.fs, 2)
    1.38
    """
    if model.surface is not None:
        return Findings(_given(model, search.method))
    goal = Goal(max(search.least_depth, model.least_relief), target)
    # A crack must not hide the slides that are shallower than it, or worse without it.
    variants = [model] if model.crack is None else [model, replace(model, crack=None)]
    facings = [facing for each in variants for facing in each.facings()]
    circles: list[Slip] = []
    wedges: list[Slip] = []
    for number, (sign, turned) in enumerate(facings):
        progress(number / len(facings))
        for on_rock in [False] if model.bedrock is None else [False, True]:
            circles += _facing(search_circles(turned, search.method, goal, on_rock), sign)
        if search.non_circular:
            wedges += _facing(search_wedges(turned, search.method, goal), sign)

    for slip in (evaluated(model, each) for each in search.known):
        (circles if slip.circle else wedges).extend(_facing([slip], 1))

    def score(slip: Slip, handicap: float = 0.0) -> float:
        return float(goal.score(slip.fs * (1 + handicap), slip.shear))

    circle, wedge = (min(slips, key=score, default=None) for slips in (circles, wedges))
    if circle is None or wedge is None:
        if (only := circle or wedge) is None:
            raise GakeError(st.NO_SLIP_SURFACE)
        return Findings(only, circle, wedge)
    # A few per cent of Fs can be most of the force, so the force gets no allowance.
    governs = score(wedge, search.least_gain if target is None else 0.0) < score(circle)
    return Findings(wedge if governs else circle, circle, wedge)


def _facing(slips: list[Slip], sign: int) -> list[Slip]:
    return [slip if sign > 0 else slip.mirrored() for slip in slips if np.isfinite(slip.fs)]


def _given(model: Model, method: Method) -> Slip:
    """It may slide either way, but only its upper end can stop at a crack."""
    slips, faults = [], []
    for sign, turned in ((1, model), (-1, model.mirrored())):
        try:
            slips += _facing([given_slip(turned, method)], sign)
        except GakeError as error:
            faults.append(error)
    if not slips:
        raise faults[0] if len(faults) == 2 else GakeError(st.NO_SLIP_SURFACE)
    return min(slips, key=lambda slip: slip.fs)
