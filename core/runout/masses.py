"""The notice's debris as point masses, stepped together over real ground."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from ..arrays import Array, concatenate, length, take, unit
from .ground import Ground
from .walls import Walls

STEP = 0.25  # m in plan
SMOOTHING = 1.0  # m; the ground is averaged over this, so that the reach is steady between grids
_ROUNDED = 0.3  # m of run that this adds to a face; given back to θu, up to that of the section
LONGEST_PATH = 3000.0  # m; a mass that still moves is given up, and counts as not stopped
_LOWER = 0.05  # m below its last start, for a mass to set off again; else it could rock for ever
_SWEEP_EVERY = 8  # steps between clearing out the masses that have ended
MOVING, STOPPED, AT_WALL, ON_UNKNOWN = range(4)

# Told after each step, of the masses that move: their numbers, x, y and u².
Visit = Callable[[Array, Array, Array, Array], None]


@dataclass
class Masses:
    """One value for each mass, in metres and seconds. `follow` changes them as it goes."""

    number: Array
    fate: Array
    x: Array
    y: Array
    friction: Array  # μ
    decay: Array  # 2a/hsm
    gravity: Array
    face: Array  # tanθu of its section
    out_x: Array  # the way from its crest to its toe
    out_y: Array
    ahead: Array  # how far that toe still is
    way_x: Array
    way_y: Array
    speed2: Array
    lossless2: Array  # u² without the loss at bends
    fastest2: Array
    descent: Array  # tanθ of the last step
    steepness: Array  # tanθu
    fallen: Array  # since it last set off
    gone: Array  # in plan, since then
    path: Array
    last_start: Array


def released(
    crest: Array, toe: Array, friction: Any, decay: Any, gravity: Any = 9.8, face: Any = 0.0
) -> Masses:
    """At rest on `crest` (n, 2), each above its own point of the `toe`."""
    count = len(crest)
    given = (*crest.T, friction, decay, gravity, face, *unit(toe - crest).T, length(toe - crest))
    values = (np.full(count, each, np.float32) for each in (*given, *[0] * 10, np.inf))
    return Masses(np.arange(count), np.full(count, MOVING, np.int8), *values)


def follow(
    ground: Ground,
    masses: Masses,
    visit: Visit | None = None,
    walls: Walls | None = None,
    step: float = STEP,
    bend_loss: bool = True,
) -> Masses:
    """The masses where they end, each with its `fate`, in the order in which they did.

    Each obeys the equation behind MLIT Notice 332 of 2001, du/dt = g(sinθ − μcosθ) − a·u²/hsm,
    which is integrated exactly over a straight `step`; gravity across the path turns it. The
    notice multiplies the speed by cos(θu − θd) at the toe. Here each step multiplies it by
    f(new θ)/f(old θ), with f = cos(θu − θ), so it does not matter how the grid rounds the toe.
    θu is the mean descent from the start to the fastest point so far.

    One that halts on ground steeper than μ sets off again. One that halts above its toe, as on a
    bench, is moved on to the next steep ground. One that meets unknown ground keeps its speed, and
    can be followed further on another window.

    Without drag or that loss, a mass that falls 10 m with μ = 0.25 goes 40 m:

    >>> bank = Ground(np.tile(np.maximum(12.0 - np.arange(60), 0), (3, 1)), (1.0, 1.0))
    >>> mass = released(np.array([[2.0, 1]]), np.array([[12.0, 1]]), friction=0.25, decay=0)
    >>> round(float(follow(bank, mass, bend_loss=False).x[0]) - 2, 1)
    40.0
    """
    m, ended = take(masses, np.arange(len(masses.x))), [take(masses, masses.number[:0])]
    m.fate[:] = MOVING
    with np.errstate(all="ignore"):
        while len(m.x):
            under = ground.at(m.x, m.y)
            for _ in range(_SWEEP_EVERY):
                under = _advance(m, ground, under, walls, step, bend_loss)
                if visit is not None:
                    visit(m.number, m.x, m.y, m.speed2)
            m.fate[(m.path > LONGEST_PATH) & (m.fate == MOVING)] = ON_UNKNOWN
            if (done := m.fate != MOVING).any():
                ended.append(take(m, done))
                m = take(m, ~done)
    return concatenate(ended)


def _advance(
    m: Masses,
    ground: Ground,
    under: tuple[Array, Array, Array],
    walls: Walls | None,
    step: float,
    bend_loss: bool,
) -> tuple[Array, Array, Array]:
    z, rise_x, rise_y = under
    carried = _set_off(m, np.flatnonzero((m.speed2 == 0) & (m.fate == MOVING)), *under)
    way_x, way_y = _turned(m, rise_x, rise_y, step)
    way_x[carried], way_y[carried] = m.out_x[carried], m.out_y[carried]
    x, y = m.x + way_x * step, m.y + way_y * step
    under = ground.at(x, y)
    drop = z - under[0]
    descent = drop * (1 / step)
    # The mean of exp(−decay·s) over the step, which stays exact as the drag goes to 0.
    rate = np.maximum(m.decay * np.sqrt(drop * drop + step * step), 1e-12)
    lost = -np.expm1(-rate)
    gain = 2 * m.gravity * (drop - m.friction * step) * (lost / rate)
    before = m.speed2
    if bend_loss:
        before = np.minimum(before * _bend(m.steepness, m.descent, descent), m.lossless2)
    speed2 = before * (1 - lost) + gain

    odd = np.flatnonzero(~(speed2 > 0) | (m.fate != MOVING))
    share = np.ones(len(x), np.float32)
    share[odd] = np.fmax(before[odd] / (before[odd] - speed2[odd]), 0)
    share[carried] = 1
    is_lost = np.isnan(drop)
    is_lost[carried] &= ~np.isnan(z[carried])
    m.fate[is_lost & (m.fate == MOVING)] = ON_UNKNOWN
    held = odd[m.fate[odd] != MOVING]
    share[held] = 0
    if walls is not None:
        met = walls.first_met(np.column_stack([m.x, m.y]), np.column_stack([x, y]))
        met[carried] = np.inf
        hit = np.flatnonzero(met < share)
        m.fate[hit], share[hit], odd = AT_WALL, met[hit] * 0.99, np.union1d(odd, hit)
        speed2[hit] = before[hit] + (speed2[hit] - before[hit]) * met[hit]

    speed2, lossless2 = np.fmax(speed2, 0), np.fmax(m.lossless2 * (1 - lost) + gain, 0)
    new = {"speed2": speed2, "lossless2": lossless2, "descent": descent}
    for name, values in {**new, "way_x": way_x, "way_y": way_y}.items():
        values[held] = getattr(m, name)[held]
        setattr(m, name, values)
    drop[held] = 0
    share *= step
    east, north = m.way_x * share, m.way_y * share
    m.x, m.y, m.ahead = m.x + east, m.y + north, m.ahead - east * m.out_x - north * m.out_y
    m.fallen, m.gone, m.path = m.fallen + drop, m.gone + share, m.path + step
    unrounded = np.minimum(m.face, (m.fallen + m.face * _ROUNDED) / m.gone)
    chord = np.maximum(m.fallen / m.gone, unrounded)
    m.steepness = np.where(speed2 > m.fastest2, chord, m.steepness)
    m.fastest2 = np.maximum(m.fastest2, speed2)
    if len(short := odd[m.fate[odd] == MOVING]):
        for values, there in zip(under, ground.at(m.x[short], m.y[short])):
            values[short] = there
    return under


def _set_off(m: Masses, resting: Array, z: Array, rise_x: Array, rise_y: Array) -> Array:
    """Start the resting masses afresh, or stop them. Returns those to carry towards their toe."""
    if not len(resting):
        return resting
    z, rise_x, rise_y = z[resting], rise_x[resting], rise_y[resting]
    rise, is_above = np.hypot(rise_x, rise_y), m.ahead[resting] > 0
    # A crest that is drawn straight between two sections may lie just behind a ridge.
    faces_out = rise_x * m.out_x[resting] + rise_y * m.out_y[resting] < 0
    slides = (rise > m.friction[resting]) & (z < m.last_start[resting] - _LOWER)
    slides &= faces_out | ~is_above
    sliding = resting[slides]
    m.way_x[sliding], m.way_y[sliding] = -(rise_x / rise)[slides], -(rise_y / rise)[slides]
    m.last_start[sliding] = z[slides]
    for values in (m.lossless2, m.fastest2, m.descent, m.steepness, m.fallen, m.gone):
        values[resting] = 0
    ends = ~slides & ~is_above
    m.fate[resting[ends]] = np.where(np.isnan(z[ends]), ON_UNKNOWN, STOPPED)
    return np.asarray(resting[~slides & is_above])


def _turned(m: Masses, rise_x: Array, rise_y: Array, step: float) -> tuple[Array, Array]:
    """The heading after gravity has pulled across the path for one step."""
    across, along = rise_y * m.way_x - rise_x * m.way_y, rise_x * m.way_x + rise_y * m.way_y
    pull, stretch = m.gravity * step * across, 1 + along * along
    # The last term keeps the turn of a slow mass under 45°.
    turn = pull * stretch / ((stretch + across * across) * (m.speed2 + np.abs(pull) + 1e-6))
    turn[np.isnan(turn)] = 0
    way_x, way_y = m.way_x + turn * m.way_y, m.way_y - turn * m.way_x
    scale = 1 / np.sqrt(way_x * way_x + way_y * way_y + 1e-12)
    return way_x * scale, way_y * scale


def _bend(steepness: Array, old: Array, new: Array) -> Array:
    """(f(new)/f(old))², from the tangents, with θ held between 0 and θu."""
    old, new = (np.maximum(np.minimum(each, steepness), 0) for each in (old, new))
    ratio = (1 + new * steepness) / (1 + old * steepness)
    return np.asarray(ratio * ratio * (1 + old * old) / (1 + new * new))
