"""The two questions of Japanese practice: what strength explains the present state of a slope, and
what force would bring it to a target Fs.
"""

from __future__ import annotations

from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ... import statuses as st
from ...errors import GakeError
from ...progress import Progress, silent, within
from ..model import Layer, Model
from .search import Search, critical_slip, find_slips
from .surfaces import Slip, evaluated

_MOST_SEARCHES, _AIM, _ALLOWANCE = 10, 5e-4, 5e-3


class Unknown(IntEnum):
    COHESION = 0
    FRICTION = 1
    BOTH = 2  # c and tan φ, in the proportion given


# The range of c, of φ, and of the factor on both.
_RANGES = {Unknown.COHESION: (0.0, 1e4), Unknown.FRICTION: (0.0, 60.0), Unknown.BOTH: (0.01, 100.0)}


class BackCalculation(NamedTuple):
    """`search` knows the surfaces that were critical on the way."""

    model: Model
    layer: int
    search: Search


def most_needy(
    model: Model, search: Search, target: float, lowest: Slip, progress: Progress = silent
) -> Slip:
    """The surface that needs most force. It is usually deeper than the one of lowest Fs."""
    if lowest.fs >= target:
        return lowest
    found = find_slips(model, search, target, progress).critical
    return max(lowest, found, key=lambda slip: slip.need(target))


def back_calculated(
    model: Model,
    search: Search,
    present_fs: float,
    unknown: Unknown,
    layer: int | None = None,
    progress: Progress = silent,
) -> BackCalculation:
    """The strength of a layer at which the lowest Fs, with no earthquake, is `present_fs`.

    By default it is the layer on which most of the critical mass rests. The strength is solved on
    that surface, and the search is repeated until the surface stays.
    """
    calm = replace(model, kh=0.0)
    slip = critical_slip(calm, search)
    number = main_layer(calm, slip) if layer is None else layer
    tried = []
    for count in range(_MOST_SEARCHES):
        low, high = _RANGES[unknown]
        for _ in range(26):
            middle = (low + high) / 2
            fs = evaluated(_with_strength(calm, number, unknown, middle), slip).fs
            low, high = (low, middle) if fs > present_fs else (middle, high)
        trial = _with_strength(calm, number, unknown, high)
        step = within(progress, count / (count + 2), (count + 1) / (count + 3))
        search = replace(search, known=(*search.known, slip))
        slip = critical_slip(trial, search, step)
        tried.append((abs(slip.fs / present_fs - 1), high))
        if tried[-1][0] < _AIM or (count and tried[-2][1] == high):
            break
    error, value = min(tried)
    if error > _ALLOWANCE and search.least_gain and any(x.circle is None for x in search.known):
        # Fs steps down where a non-circular surface takes over; the lowest of all has no step.
        search = replace(search, least_gain=0.0)
        return back_calculated(model, search, present_fs, unknown, number, within(progress, 0.9, 1))
    if error > _ALLOWANCE:
        raise GakeError(st.NO_STRENGTH)
    return BackCalculation(_with_strength(model, number, unknown, value), number, search)


def main_layer(model: Model, slip: Slip) -> int:
    """The one on which most of the sliding mass rests."""
    x, y = ((slip.points[1:] + slip.points[:-1]) / 2).T
    weights = model.overburden(x, y) * np.diff(slip.points[:, 0])
    return int(np.argmax(np.bincount(model.layer_at(x, y + 1e-4), weights)))


def _with_strength(model: Model, number: int, unknown: Unknown, value: float) -> Model:
    layer: Layer = model.layers[number]
    rows = np.array(
        [[0, layer.c, layer.phi], *([] if layer.varies is None else layer.varies)], float
    )
    if unknown == Unknown.BOTH:
        rows[:, 1] *= value
        rows[:, 2] = np.degrees(np.arctan(value * np.tan(np.radians(rows[:, 2]))))
    else:
        rows[:, 1 + unknown] = value
    c, phi = rows[0, 1:].tolist()
    changed = replace(
        layer,
        c=c,
        phi=phi,
        psi=layer.psi and min(layer.psi, phi),
        varies=None if layer.varies is None else rows[1:],
    )
    # Which layer is bedrock must not change with the trial strength.
    layers = [changed if index == number else each for index, each in enumerate(model.layers)]
    marked = (replace(each, bedrock=index == model.bedrock) for index, each in enumerate(layers))
    return replace(model, layers=tuple(marked))
