"""A wall between its sections: how far it passes, and what it then protects."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, concatenate, groups, take
from ...core.debris import Debris
from ...core.progress import Progress, silent
from ...core.walls.checks import Limits, check_wall
from ...core.walls.cover import Cover, protected
from ...core.walls.shape import Wall, impossible_shapes
from ...core.walls.sizing import SIZED
from .line import JOINT, Placement

CHECKED_AT_ONCE = 2000
_STEP = 2.0  # m along the toe


class Slopes(NamedTuple):
    """A wall and its slope on each row."""

    wall: Wall
    height: Array
    angle: Array
    debris: Debris

    def rows(self, rows: Array) -> Slopes:
        wall, debris = take(self.wall, rows), take(self.debris, rows)
        return Slopes(wall, self.height[rows], self.angle[rows], debris)

    def followed_by(self, other: Slopes) -> Slopes:
        def whole(of: Slopes) -> Debris:
            members = vars(of.debris).items()
            return Debris(**{k: np.broadcast_to(v, len(of.height)) for k, v in members})

        return Slopes(
            concatenate([self.wall, other.wall]),
            np.append(self.height, other.height),
            np.append(self.angle, other.angle),
            concatenate([whole(self), whole(other)]),
        )

    def pass_all(self, limits: dict[str, Limits], progress: Progress = silent) -> Array:
        passes = np.zeros(len(self.height), bool)
        for start in range(0, len(passes), CHECKED_AT_ONCE):
            progress(start / len(passes))
            rows = np.arange(start, min(start + CHECKED_AT_ONCE, len(passes)))
            passes[rows] = check_wall(*self.rows(rows), limits).passes
        for impossible in impossible_shapes(self.wall, self.angle).values():
            passes &= ~impossible
        return passes


@dataclass(frozen=True)
class Stations:
    """Short lengths of wall: each one's link, its shares of the way, and its distances."""

    link: Array
    shares: Array
    near: Array
    far: Array

    @classmethod
    def along(cls, placed: Placement, holds: Array) -> Stations:
        """On the links that have a section on which the wall `holds`."""
        chain, points = placed.chain, placed.points
        points = take(points, holds[chain.links[points.link]].any(axis=1))
        count = np.maximum(np.ceil(chain.gap[points.link] / _STEP - 1e-6), 1)
        place = np.clip(points.share * count // 1, 0, count - 1)
        key = points.link * (count.max(initial=0) + 1) + place
        _, first, station = np.unique(key, return_index=True, return_inverse=True)
        near, far = np.full(len(first), np.inf), np.zeros(len(first))
        np.minimum.at(near, station, points.distance)
        np.maximum.at(far, station, points.distance)
        shares = (place[first, None] + [0, 1]) / count[first, None]
        return cls(points.link[first], shares, np.maximum(near, 0), far)

    def slopes(self, placed: Placement, own: Slopes, holds: Array, usable: Array) -> Slopes:
        """The slope changes evenly, and so does a wall that holds at both ends.

        Nothing says where a wall that fails begins, so it counts all the way.
        """
        ends, share = placed.chain.links[self.link], self.shares.mean(axis=1)
        of_wall = np.where(holds[ends].all(axis=1), share, holds[ends[:, 0]] == usable[ends].all(1))

        def between(values: Array, share: Array) -> Array:
            a, b = values[ends].T
            return np.asarray(np.where(share == 0, a, np.where(share == 1, b, a + (b - a) * share)))

        wall = Wall(**{name: between(values, of_wall) for name, values in vars(own.wall).items()})
        return Slopes(
            replace(wall, wall_x=self.near, wall_out=np.maximum(self.far - self.near, 0)),
            between(own.height, share),
            between(own.angle, share),
            take(own.debris, ends[np.arange(len(ends)), np.round(of_wall).astype(np.intp)]),
        )


def failing_stations(
    stations: Stations,
    placed: Placement,
    own: Slopes,
    verdicts: tuple[Array, Array],
    limits: dict[str, Limits],
    is_sized: bool,
    progress: Progress,
) -> Stations:
    """Between two walls that were sized for their sections, either size may be built."""
    slopes = stations.slopes(placed, own, *verdicts)
    fails = np.flatnonzero(~slopes.pass_all(limits, progress))
    for end in range(2 * is_sized):
        rows, tried = placed.chain.links[stations.link[fails], end], slopes.rows(fails)
        wall = replace(tried.wall, **{name: getattr(own.wall, name)[rows] for name in SIZED})
        fails = fails[~(tried._replace(wall=wall).pass_all(limits) & verdicts[0][rows])]
    return take(stations, fails)


def wall_cover(
    placed: Placement, failing: Stations, holds: Array, is_known: Array, width: Array
) -> Cover:
    """Nothing is assumed of the way to a section whose slope is not `is_known`."""
    chain = placed.chain
    gap = chain.gap[failing.link, None]
    sound = np.where(holds[chain.links] & is_known[chain.links[:, ::-1]], placed.unbroken, 0.0)
    np.minimum.at(sound, failing.link, np.abs(failing.shares - [0, 1]) * gap)
    is_sound = np.asarray(np.isinf(sound).all(axis=1))
    sound = np.where(is_sound[:, None], sound, np.minimum(sound, chain.gap[:, None]))
    is_protected, beside = protected(chain, sound, placed.beyond, width)
    wall_m = np.where(is_protected & holds, placed.near + placed.out, np.nan)
    end_m, lift = np.repeat(wall_m[:, None], 2, axis=1), np.zeros(len(wall_m))
    is_whole = is_sound & np.isfinite(wall_m[chain.links]).all(axis=1)
    end_m[chain.links[is_whole], chain.side[is_whole]] = wall_m[chain.links[is_whole, ::-1]]
    points = take(placed.points, ~is_whole[placed.points.link])
    for rows in groups(points.link):
        link = points.link[rows[0]]
        for end, (row, side) in enumerate(zip(chain.links[link], chain.side[link])):
            along = np.abs(points.share[rows] - end) * chain.gap[link]
            order, run = np.argsort(along), beside[row, side]
            if np.isnan(wall_m[row]) or run <= 0:
                continue
            along, distance = along[order], points.distance[rows][order]
            end_m[row, side] = np.interp(run, along, distance)
            bend = distance - np.interp(along, [0, run], [wall_m[row], end_m[row, side]])
            lift[row] = max(lift[row], bend[along <= run].max(initial=0))
    lift = np.where(lift > JOINT, lift, 0.0)
    beside = np.where(np.isnan(end_m), np.nan, beside)
    return Cover(wall_m + lift, beside, end_m + lift[:, None])
