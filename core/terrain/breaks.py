"""Recovers the slope breaks that a DEM rounds off, where the lines on either side meet.

How far the rounding spreads is not known beforehand, so each side's line is a blend of lines
fitted in windows ever farther from the break, in which the straightest count most. Nothing is
chosen outright, so a little noise moves a break only a little.
"""

from __future__ import annotations

from functools import cache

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
# A break stays on its own half of the face.
DEEPEST = 0.45
_OUTWARD = np.array([[-1], [1]])
_BATCH = 2048  # runs whose nodes fit in the processor's cache


def refine_ends(profiles: Profiles, runs: Runs, least_angle: float) -> tuple[Array, Array]:
    """The place in `profiles.z` and the height of each run's two ends, each of shape (2, n)."""
    step, limit = profiles.step[runs.line], limiting_gradient(least_angle)
    edge = _edges(profiles.z, runs, limit * step)
    follows = np.zeros(len(step) + 1, bool)
    follows[1:-1] = runs.floor[1:] == runs.floor[:-1]
    behind = np.where(follows[:-1], np.roll(edge[1], 1), runs.floor)
    ahead = np.where(follows[1:], np.roll(edge[0], -1), runs.ceiling)
    room = np.maximum(_OUTWARD * (np.stack([behind, ahead]) - edge), 0) * step
    place, z = np.empty((2, *edge.shape))
    for start in range(0, len(step), _BATCH):
        rows = slice(start, start + _BATCH)
        place[:, rows], z[:, rows] = _corners(
            profiles, edge[:, rows], room[:, rows], runs.sign[rows], step[rows], limit
        )
    return place, z


def break_reach(cell: float) -> float:
    """How far from a break, in metres, the ground bears on it."""
    return max(REACH, LEAST_REACH * cell)


def _edges(z: Array, runs: Runs, limit: Array) -> Array:
    """Where the rise from sample to sample passes `limit`, which lies between samples."""
    index, upward = np.stack([runs.start, runs.end]), runs.sign * _OUTWARD
    inner, outer = (upward * way * (z[index + way * _OUTWARD] - z[index]) for way in (-1, 1))
    share = (inner - limit) / np.maximum(inner - outer, 1e-12)
    return np.asarray(index + _OUTWARD * np.where(np.isnan(share), 0, np.clip(share, 0, 1) - 0.5))


def _corners(
    profiles: Profiles, edge: Array, room: Array, sign: Array, step: Array, limit: float
) -> tuple[Array, Array]:
    """Heights are taken from the edge and towards the slope, so that a crest looks like a toe."""
    cell, span = profiles.cell, (edge[1] - edge[0]) * step
    base, inward = profiles.interpolate(edge), -sign * _OUTWARD
    farthest = break_reach(cell) / cell
    nodes = NODES[: np.searchsorted(NODES, farthest)]

    def line(way: int, reach: Array) -> tuple[Array, Array]:
        """Level at the edge and gradient, of the outer ground (`way` 1) or of the face (−1)."""
        reach = np.clip(reach / cell, 1e-3, farthest)
        # On a narrow face or bench the nodes close up, so that the first window lies in its middle.
        scale = np.minimum(reach / (nodes[0] + nodes[WINDOW - 1]), 1)
        at = edge + nodes[:, None, None] * (way * _OUTWARD * scale * cell / step)
        heights = ((profiles.interpolate(at) - base) * inward / cell).astype(np.float32)
        heights[np.isnan(heights)] = 0  # out of reach
        level, gradient, *bends = np.tensordot(_fits(len(nodes)), heights, 1)
        gradient *= (-way / scale).astype(np.float32)
        near, far = (x.astype(np.float32)[:, None, None] for x in (nodes, nodes[WINDOW - 1 :]))
        misfit = bends[0] ** 2 + bends[1] ** 2 + STRAIGHT**2 * np.sqrt(near / near[0])[: len(far)]
        if way > 0:
            misfit += (FILL_DOUBT * level) ** 2
            weight = _power(np.clip(1 - gradient / np.float32(limit), 0.05, 1), OUTER_POWER)
        else:
            # A line that passes over the ground at the edge is that of a slope above a cut.
            misfit += np.maximum(level, 0) ** 2
            weight = _power(np.clip(gradient, 0.05, 100), FACE_POWER)
        weight /= misfit**2
        weight[1:] *= np.clip(reach.astype(np.float32) - far[1:], 0, 1)
        weight /= weight.sum(axis=0)
        return (weight * level).sum(axis=0) * cell, (weight * gradient).sum(axis=0)

    (outer_level, outer), (face_level, face) = line(1, room), line(-1, span)
    bend = np.maximum(face - outer, 0)
    shift = (face_level - outer_level) * bend / np.maximum(bend, SHARP_BREAK) ** 2
    shift = np.clip(shift, -DEEPEST * span, room / 2)
    return edge + _OUTWARD * shift / step, base + inward * (outer_level - outer * shift)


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
