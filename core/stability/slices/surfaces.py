"""One slip surface, cut finely at every boundary for its final value."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ... import statuses as st
from ...arrays import Array, cross
from ...errors import GakeError
from ..model import Circle, Model, along
from .cutting import OPEN_CRACK, Slices, cut_slices
from .methods import Method, Solution, solve

FINAL_SLICES = 200
_ROUNDING = 0.002  # m, by which a given surface may miss the foot of the crack


@dataclass(frozen=True)
class Slip:
    """`circle` is None for a polyline. With `follows_rock`, the circle is cut off by bedrock.

    Moments are taken about `centre`. `shear` is the force that drives the mass, in kN/m, and
    `sign` is 1 if it slides towards −x. One from finite elements has no `method`.
    """

    fs: float
    points: Array
    circle: Circle | None = None
    follows_rock: bool = False
    centre: Array | None = None
    method: Method | None = None
    shear: float = np.nan
    sign: int = 1

    def depth(self, model: Model) -> float:
        return float((along(model.ground, self.points[:, 0]) - self.points[:, 1]).max())

    def thickness(self, model: Model) -> float:
        """The greatest depth, square to the chord."""
        across, up = self.points[-1] - self.points[0]
        return self.depth(model) * float(abs(across) / np.hypot(across, up))

    def crack_depth(self, model: Model) -> float:
        x, y = self.points[-1 if self.sign > 0 else 0]
        depth = float(along(model.ground, x) - y)
        return depth if model.crack is not None and depth > OPEN_CRACK else 0.0

    def need(self, target: float) -> float:
        """The force along the surface, in kN/m, that would bring Fs to `target`."""
        return max(target - self.fs, 0) * self.shear

    def mirrored(self) -> Slip:
        return replace(
            self,
            points=self.points[::-1] * [-1, 1],
            circle=self.circle and self.circle._replace(xc=-self.circle.xc),
            centre=None if self.centre is None else self.centre * [-1, 1],
            sign=-self.sign,
        )


def solved(model: Model, slip: Slip) -> tuple[Slices, Solution]:
    """The slices of a surface, from its toe up."""
    if slip.sign < 0:
        model, slip = model.mirrored(), slip.mirrored()
    points, method, centre = slip.points, slip.method or Method.BISHOP, slip.centre
    middle, normal = (points[0] + points[-1]) / 2, (points[-1] - points[0])[::-1] * [-1, 1]
    if _is_plane(points):
        # The forces alone decide, and moments about a far point are forces.
        centre = middle + 1e6 * normal
        method = Method.BISHOP if method == Method.SPENCER else method
    centre = middle + normal if centre is None else centre
    with np.errstate(all="ignore"):
        slices = cut_slices(model, points[None, :, 0], points[None, :, 1], centre[None])
    return slices, solve(slices, method)


def evaluated(model: Model, slip: Slip) -> Slip:
    slices, solution = solved(model, slip)
    return replace(slip, fs=float(solution.fs[0]), shear=float(solution.shear(slices)[0]))


def arc(ends: Array, circle: Array, count: int) -> tuple[Array, Array]:
    """Points between two x at equal angles, which keeps slices narrow where the arc is steep."""
    xc, yc, r = circle.T[..., None]
    limits = np.arcsin(np.minimum(np.maximum((ends - xc) / r, -1), 1))
    sin = np.sin(limits[:, :1] + (limits[:, 1:] - limits[:, :1]) * (np.arange(count + 1) / count))
    return xc + r * sin, yc - r * np.sqrt(1 - sin * sin)


def circular_slip(model: Model, method: Method, ends: Array, circle: Circle, on_rock: bool) -> Slip:
    x, y = arc(np.array([ends]), np.array([circle]), FINAL_SLICES)
    points = _cut_at_boundaries(model, np.column_stack([x[0], y[0]]))
    floor = np.interp(points[:, 0], model.x, model.tops[model.bedrock if on_rock else -1])
    follows = bool(on_rock and (points[:, 1] < floor - 1e-3).any())
    points[:, 1] = np.maximum(points[:, 1], floor)
    return evaluated(model, Slip(np.nan, points, circle, follows, np.array(circle[:2]), method))


def polyline_slip(model: Model, method: Method, line: Array, centre: Array | None = None) -> Slip:
    line = line[[0, -1]] if _is_plane(line) else line
    x = np.union1d(np.linspace(line[0, 0], line[-1, 0], FINAL_SLICES), line[:, 0])
    points = _cut_at_boundaries(model, np.column_stack([x, along(line, x)]))
    return evaluated(model, Slip(np.nan, points, centre=centre, method=method))


def given_slip(model: Model, method: Method) -> Slip:
    surface = model.surface
    if surface is None:
        raise GakeError(st.NO_SLIP_SURFACE)
    if isinstance(surface, Circle):
        whole = np.array([[surface.xc - surface.r, surface.xc + surface.r]])
        line = np.concatenate(arc(whole, np.array([surface]), 20_000)).T
        return circular_slip(model, method, _buried(model, line), surface, False)
    x = np.unique(np.clip(surface[:, 0], *_buried(model, surface)))
    # A stub of the crack's own wall, left by rounding, is no part of the surface.
    if len(x) > 2 and np.hypot(x[-1] - x[-2], *np.diff(along(surface, x[-2:]))) < 0.02:
        x = x[:-1] if model.crack else x
    return polyline_slip(model, method, np.column_stack([x, along(surface, x)]), model.centre)


def _is_plane(points: Array) -> bool:
    chord = points[-1] - points[0]
    return bool(np.abs(cross(chord, points - points[0])).max() < 2e-4 * (chord @ chord))


def _cut_at_boundaries(model: Model, points: Array) -> Array:
    """The same surface, with a point wherever it meets a boundary or one bends above it."""
    x = np.append(model.x, [edge for load in model.loads for edge in load[:2]])
    x = np.union1d(points[:, 0], x[(x > points[0, 0]) & (x < points[-1, 0])])
    lines = [*model.tops_at(x)[1:], np.maximum(model.water_at(x), -1e9)]
    x = np.union1d(x, _zeros(x, np.array(lines) - along(points, x)))
    x = x[np.append(np.diff(x) > 1e-6, True)]
    return np.column_stack([x, along(points, x)])


def _zeros(x: Array, values: Array) -> Array:
    line, left = np.nonzero((values[:, :-1] > 0) != (values[:, 1:] > 0))
    share = values[line, left] / (values[line, left] - values[line, left + 1])
    return np.asarray(x[left] + share * np.diff(x)[left])


def _buried(model: Model, surface: Array) -> Array:
    """The ends of the largest stretch of a surface that lies in the ground, up to the crack."""
    left, right = max(surface[0, 0], model.x[0]), min(surface[-1, 0], model.x[-1])
    x = np.unique(np.clip(np.append(surface[:, 0], model.x), left, right))
    depth, crack = along(model.ground, x) - along(surface, x), model.crack_depth(x)
    slack = 0.01 * model.height
    if left >= right or depth.max() <= 0 or max(depth[0], depth[-1] - crack[-1]) > slack:
        raise GakeError("surface_outside")
    if (along(surface, x) < model.base_y - slack).any():
        raise GakeError("surface_below_base")
    ends = np.unique([left, *_zeros(x, depth[None]), right])
    middle = np.interp((ends[1:] + ends[:-1]) / 2, x, depth)
    widest = int(np.argmax(middle * np.diff(ends)))
    start, end = ends[widest : widest + 2]
    within = (x > start) & (x <= end)
    if model.crack is not None and within.any():
        # The crack stands where the surface is last as deep as it, or else where it is deepest.
        spare = depth - crack + _ROUNDING
        cuts = [each for each in _zeros(x, spare[None]) if start < each < end]
        if np.interp(end, x, spare) < 0:
            end = max(cuts, default=x[within][np.argmax(depth[within])])
    return np.array([start, end])
