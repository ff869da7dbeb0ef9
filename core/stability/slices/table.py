"""A surface's slices as a checker wants them: a few dozen rows whose sums give its Fs."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...arrays import Array
from ..model import Model
from .surfaces import Slip, solved

_ROWS = 15


class SliceTable(NamedTuple):
    """From the toe up, in m, degrees, kN/m² and kN/m. Each row sums several of the fine slices.

    Fs = Σ holding / (Σ driving + between). `between` is what the forces between the slices add
    along the surface, which is nothing on a circle or a plane.
    """

    width: Array
    length: Array
    alpha: Array
    weight: Array
    load: Array
    pore_pressure: Array
    c: Array
    phi: Array
    normal: Array
    holding: Array
    driving: Array
    between: float
    theta: float
    edges: Array


def slice_table(model: Model, slip: Slip) -> SliceTable:
    slices, solution = solved(model, slip)
    points = slip.points[:: slip.sign]
    run, rise = np.diff(points, axis=0).T * [[slip.sign], [1]]
    length = np.hypot(run, rise)
    x, y = ((points[1:] + points[:-1]) / 2).T
    # A row ends at an even share of the length, and wherever the surface enters another layer.
    part = np.floor(_ROWS * (np.cumsum(length) - length / 2) / length.sum())
    opens = np.append(True, (np.diff(part) != 0) | (np.diff(model.layer_at(x, y + 1e-3)) != 0))
    first = np.flatnonzero(opens)
    first = first[np.append(True, np.add.reduceat(length, first)[1:] > 0.002 * length.sum())]

    def total(values: Any) -> Array:
        return np.asarray(np.add.reduceat(np.broadcast_to(values, slices.x.shape)[0], first))

    driving = slices.driving
    if slip.circle is not None and not slip.follows_rock:
        driving = driving - slices.twist / slip.circle.r
    lengths, driven = total(length), total(driving)
    return SliceTable(
        width=total(run),
        length=lengths,
        alpha=np.degrees(np.arctan2(total(rise), total(run))),
        weight=total(slices.weight),
        load=total(slices.load),
        pore_pressure=total(slices.water) / lengths,
        c=total(slices.cohesion) / lengths,
        phi=np.degrees(np.arctan(total(slices.friction * length) / lengths)),
        normal=total(solution.normal),
        holding=total(slices.cohesion + solution.normal * slices.friction),
        driving=driven,
        between=float(solution.shear(slices)[0] - driven.sum()),
        theta=float(np.degrees(solution.theta[0])),
        edges=points[np.append(first, len(length))],
    )
