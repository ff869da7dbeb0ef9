"""One line of any shape, as (n, 2) points in metres. A station is a distance along it."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array, dot, length, unit

_SAME = 1e-6  # m


def stations(line: Array) -> Array:
    return np.concatenate([[0.0], length(line[1:] - line[:-1]).cumsum()])


def at(line: Array, station: Array | float) -> Array:
    own = stations(line)
    return np.stack([np.interp(station, own, line[:, axis]) for axis in (0, 1)], axis=-1)


def locate(line: Array, points: Array) -> tuple[Array, Array]:
    """The station nearest to each point, and how far away that is; infinitely, if it is NaN."""
    steps, offsets = line[1:] - line[:-1], points[:, None] - line[:-1]
    share = dot(offsets, steps) / np.maximum(dot(steps, steps), _SAME**2)
    share = np.minimum(np.maximum(share, 0), 1)
    away = np.fmin(length(offsets - steps * share[..., None]), np.inf)
    nearest = np.arange(len(points)), away.argmin(axis=1)
    return (stations(line)[:-1] + share * length(steps))[nearest], away[nearest]


def is_ring(line: Array) -> bool:
    return len(line) > 3 and bool(length(line[0] - line[-1]) < _SAME)


def part(line: Array, start: float, end: float) -> Array:
    """From one station to another, in either direction."""
    own = stations(line)
    inner = line[(own > min(start, end) + _SAME) & (own < max(start, end) - _SAME)]
    return np.vstack([at(line, start), inner[:: 1 if start <= end else -1], at(line, end)])


def opened(line: Array, point: Array) -> Array:
    """A ring begins again at the vertex across from a point, so that no work there meets a seam."""
    if not is_ring(line):
        return line
    own = stations(line)
    across = (locate(line, point[None])[0][0] + own[-1] / 2) % own[-1]
    first = int(np.argmin(np.abs(own[:-1] - across)))
    return np.vstack([line[first:-1], line[: first + 1]])


def between(line: Array, ends: Array) -> Array:
    """From one point on it to another; on a ring, the shorter way."""
    line = opened(line, ends[0])
    return np.vstack([ends[0], part(line, *locate(line, ends)[0])[1:-1], ends[1]])


def extended(line: Array, by: float) -> Array:
    if is_ring(line):
        return line
    outer = line[[0, -1]] + by * unit(line[[0, -1]] - line[[1, -2]])
    return np.vstack([outer[0], line, outer[1]])


def nearest(distances: Array, reach: float) -> float:
    """The one closest to zero; NaN if none is within reach."""
    within = distances[np.abs(distances) <= reach]
    return float(within[np.abs(within).argmin()]) if len(within) else np.nan


def bends(line: Array, fixed: Array, tolerance: float, apart: float) -> Array:
    """The stations to add between `fixed` ones, for straight joins to follow the line."""
    own, fixed, found = stations(line), np.unique(fixed), []
    pending = list(zip(fixed, fixed[1:]))
    while pending:
        start, end = pending.pop()
        inner = np.flatnonzero((own >= start + apart) & (own <= end - apart))
        if not len(inner):
            continue
        away = locate(at(line, np.array([start, end])), line[inner])[1]
        if away.max() > tolerance:
            found.append(own[inner[away.argmax()]])
            pending += [(start, found[-1]), (found[-1], end)]
    return np.sort(found)
