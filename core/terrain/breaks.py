"""Recovers the slope breaks that a DEM rounds off, where the lines on either side meet.

How far the rounding spreads is not known beforehand, so each side's line is a blend of lines
fitted in windows ever farther from the break, in which the straightest count most. Nothing is
chosen outright, so a little noise moves a break only a little.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Array
from .profile import Profiles
from .runs import Runs, limiting_gradient

# The ground is read this many cells from the edge of a run: closely at first, to see a narrow cut.
NODES = np.geomspace(0.5, 16, 10)
# The fewest nodes that tell a straight line from an S.
WINDOW = 4
# Ground farther off than this says nothing of a break, unless it is these few cells: a
# coarse DEM needs those to show the level before a slope of just the limiting angle.
REACH, LEAST_REACH = 18.0, 8.5  # m, cells
# A window this straight is straight, so that the nearer of two such counts for more.
STRAIGHT = 0.008  # m per metre of cell
# Rounding only fills a corner, so this share of the height that it would add counts as a misfit.
FILL_DOUBT = 0.02
# Rounding flattens a face and steepens the ground before it, so a line counts by this power of its
# contrast with the other side. The face's is the higher, since a cut is only a cell or two wide.
OUTER_POWER, FACE_POWER = 5, 8
# A change of gradient under this is a bend, whose place the lines tell ever less well.
SHARP_BREAK = 0.2
# Each pair runs from not at all to wholly. No window fits between the roundings of a narrow face.
NARROW = (4.5, 3.5)  # cells
# A face of over 50° to 58° that is no wider than the DEM's own blur may be a wall.
WALL_GRADIENT, WALL_WIDTH = (1.2, 1.6), (2.0, 1.2)  # m per m, cells
# On a coarse DEM it may as well be a plain steep slope, whose force would fall if read as sheer.
WALL_MOVE = 0.5  # m
# A break stays on its own half of the face.
DEEPEST = 0.45
_OUTWARD = np.array([[-1], [1]])
_ONE_THREAD = 900  # columns of a product for which BLAS starts no threads, which would then spin
_BATCH = 4096  # runs whose nodes fit in the processor's cache


def refine_ends(profiles: Profiles, runs: Runs, least_angle: float) -> tuple[Array, Array]:
    """The place in `profiles.z` and the height (m) of each run's two ends, each of shape (2, n).

    A run ends where the rounded ground grows gentler than `least_angle` (degrees), so it is too
    low. Each end moves to where the lines of the face and of the ground outside it meet. Places
    are fractional, and the first row is the earlier end along the line. The method is ours.

    A bank of 12 m at 45°, from northing 0 to 12, whose breaks are rounded over 3 m:

    >>> from types import SimpleNamespace
    >>> from gake.core.terrain import lines, profile, runs
    >>> blur = np.linspace(-1.5, 1.5, 31)
    >>> bank = SimpleNamespace(cell=1.0, heights=lambda at: (at[:, 1:] + blur).clip(0, 12).mean(1))
    >>> line = lines.Lines.straight(np.array([[0.0, 0.0]]), np.array([[0.0, 12.0]]))
    >>> sampled = profile.sample_profiles(line, bank, np.array([20.0]), np.array([20.0]))
    >>> run = runs.find_runs(sampled, 30.0)
    >>> ends = sampled.z[[run.start, run.end]], refine_ends(sampled, run, 30.0)[1]
    >>> [round(float(np.ptp(heights))) for heights in ends]
    [11, 12]
    """
    step, limit = profiles.step[runs.line], limiting_gradient(least_angle)
    edge = _edges(profiles.z, runs, limit * step)
    follows = np.zeros(len(step) + 1, bool)
    follows[1:-1] = runs.floor[1:] == runs.floor[:-1]
    behind = np.where(follows[:-1], np.roll(edge[1], 1), runs.floor)
    ahead = np.where(follows[1:], np.roll(edge[0], -1), runs.ceiling)
    samples, metres = _OUTWARD * profiles.cell / step, -_OUTWARD * runs.sign * profiles.cell
    span = np.maximum((edge[1] - edge[0]) / samples[1], 1e-3)
    room = np.maximum((np.stack([behind, ahead]) - edge) / samples, 0)
    base, (offset, height) = profiles.interpolate(edge), np.empty((2, *edge.shape))
    for start in range(0, len(step), _BATCH):
        rows = slice(start, start + _BATCH)
        sides = _Sides(profiles, *(each[:, rows] for each in (edge, base, samples, metres)))
        offset[:, rows], height[:, rows] = _corners(sides, span[rows], room[:, rows], limit)
    return edge + offset * samples, base + height * metres


def break_reach(cell: float) -> float:
    """How far from a break, in metres, the ground bears on it."""
    return max(REACH, LEAST_REACH * cell)


def _edges(z: Array, runs: Runs, limit: Array) -> Array:
    """Where the rise from sample to sample passes `limit`, which lies between samples."""
    index, upward = np.stack([runs.start, runs.end]), runs.sign * _OUTWARD
    inner, outer = (upward * way * (z[index + way * _OUTWARD] - z[index]) for way in (-1, 1))
    share = (inner - limit) / np.maximum(inner - outer, 1e-12)
    return np.asarray(index + _OUTWARD * np.where(np.isnan(share), 0, _clipped(share, 0, 1) - 0.5))


class _Line(NamedTuple):
    """Its height at the edge, and its gradient towards the slope."""

    level: Array
    gradient: Array


@dataclass(frozen=True)
class _Sides:
    """The ground about the edges of runs, in cells from each edge, so that a crest is like a toe.

    Offsets grow away from the slope, and heights towards it. Arrays have shape (2, n).
    """

    profiles: Profiles
    edge: Array
    base: Array
    samples: Array  # to a cell of offset
    metres: Array  # to a cell of height

    def heights(self, offsets: Array) -> Array:
        place = offsets * self.samples
        place += self.edge
        left = place.astype(np.intp)
        place -= left
        # Past either end, clipping lands on the NaN that stands there.
        low, z = (each.take(left, mode="clip") for each in (self.profiles.z, self.profiles.z[1:]))
        z -= low
        z *= place
        z += low
        z -= self.base
        return np.divide(z, self.metres, dtype=np.float32)


def _corners(sides: _Sides, span: Array, room: Array, limit: float) -> tuple[Array, Array]:
    """The offset and height of each break."""
    outer = _blend(sides, 1, room, limit)
    face = _at_its_middle(sides, _blend(sides, -1, span, limit), span)
    bend = np.maximum(face.gradient - outer.gradient, 0)
    offset = (face.level - outer.level) * bend / np.maximum(bend, SHARP_BREAK) ** 2
    offset -= _into_wall(sides, face, offset)
    offset = _clipped(offset, -DEEPEST * span, room / 2)
    # The break may move along the outer ground, but never cuts height off the slope itself.
    along_ground = np.maximum(-offset, 0) * np.maximum(outer.gradient, 0)
    return offset, np.minimum(outer.level - outer.gradient * offset, along_ground)


def _blend(sides: _Sides, way: int, reach: Array, limit: float) -> _Line:
    """The line of the outer ground (`way` 1) or of the face (−1), which goes on for `reach`."""
    farthest = break_reach(sides.profiles.cell) / sides.profiles.cell
    nodes = NODES[: np.searchsorted(NODES, farthest), None, None].astype(np.float32)
    near, far = nodes[: 1 - WINDOW], nodes[WINDOW - 1 :]
    reach = _clipped(reach, 1e-3, farthest).astype(np.float32)
    # On a narrow face or bench the nodes close up, so that the first window lies in its middle.
    scale = np.minimum(reach / (near[0] + far[0]), 1)
    heights = sides.heights(nodes * (way * scale))
    heights[np.isnan(heights)] = 0  # out of reach
    level, gradient, *bends = _fitted(heights)
    gradient *= -way / scale
    misfit = bends[0] ** 2 + bends[1] ** 2 + STRAIGHT**2 * np.sqrt(near / near[0])
    if way > 0:
        misfit += (FILL_DOUBT * level) ** 2
        weight = _power(_clipped(1 - gradient / limit, 0.05, 1), OUTER_POWER)
    else:
        # A line that passes over the ground at the edge is that of a slope above a cut.
        misfit += np.maximum(level, 0) ** 2
        weight = _power(_clipped(gradient, 0.05, 100), FACE_POWER)
    weight /= misfit**2
    weight[1:] *= _clipped(reach - far[1:], 0, 1)
    weight /= weight.sum(axis=0)
    return _Line((weight * level).sum(axis=0), (weight * gradient).sum(axis=0))


def _at_its_middle(sides: _Sides, face: _Line, span: Array) -> _Line:
    """A narrow face is all rounded but for its middle, where it is steepest."""
    half = np.minimum(span, 1) / 4
    low, high = sides.heights(half - span / 2), sides.heights(-half - span / 2)
    gradient = (high - low) / (2 * half)
    level = (high + low - gradient * span) / 2
    trust = _ramp(span, *NARROW) * _ramp(gradient - face.gradient, 0, SHARP_BREAK)
    return _Line(*(own + trust * (new - own) for own, new in zip(face, (level, gradient))))


def _into_wall(sides: _Sides, face: _Line, offset: Array) -> Array:
    """A DEM spreads a wall over a cell or two, and the likeliest place for it is their middle."""
    # Clear of that spread lies the line of the ground over the wall.
    near, far = WALL_WIDTH[0] + 0.5, WALL_WIDTH[0] + 1.5
    low, high = sides.heights(offset - near), sides.heights(offset - far)
    under_face = face.level + face.gradient * (near - offset) - low
    width = near - under_face / np.maximum(face.gradient - (high - low), face.gradient / 2 + 1e-6)
    move = _ramp(face.gradient, *WALL_GRADIENT) * _ramp(width, *WALL_WIDTH) * DEEPEST * width
    return np.asarray(np.fmin(np.fmax(move, 0), WALL_MOVE / sides.profiles.cell))


def _clipped(values: Array, low: Any, high: Any) -> Array:
    """As `np.clip`, which is several times slower in numpy 1."""
    return np.minimum(np.maximum(values, low), high)


def _ramp(values: Array, none: float, whole: float) -> Array:
    return _clipped((values - none) / (whole - none), 0, 1)


def _fitted(heights: Array) -> Array:
    fits, columns = _fits(len(heights)), heights.reshape(len(heights), -1)
    matrix = fits.reshape(-1, len(heights))
    parts = [
        matrix @ columns[:, k : k + _ONE_THREAD] for k in range(0, columns.shape[1], _ONE_THREAD)
    ]
    return np.hstack(parts).reshape(*fits.shape[:2], *heights.shape[1:])


@cache
def _fits(count: int) -> Array:
    """From heights at the nodes to each window's level, gradient and two residuals."""
    fits = np.zeros((WINDOW, count - WINDOW + 1, count), np.float32)
    for first in range(fits.shape[1]):
        own = slice(first, first + WINDOW)
        terms = np.vander(NODES[own], 2, increasing=True)
        residuals = np.linalg.qr(terms, "complete")[0].T[2:]
        fits[:, first, own] = np.vstack([np.linalg.pinv(terms), residuals])
    return fits


def _power(values: Array, power: int) -> Array:
    """Multiplying is many times quicker than `**`."""
    if power == 1:
        return values
    result = _power(values * values, power // 2)
    return result * values if power % 2 else result
