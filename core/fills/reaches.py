"""The stretches of a fill that could slide by themselves."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .side_resistance import Fill, has_no_sides

THINNEST_REACH = 1.0  # m
_SHORTEST, _LONGEST = 20.0, 40.0  # m; between these, a quarter of the fill
_MOST_REACHES = 10  # as text they must fit a shapefile's field
_SAME_SIZE, _SAME_ANGLE = 1.02, 0.3
_BASE_COHESIONS = np.array([10.0, 25.0, 60.0])  # kN/m²


class Reach(NamedTuple):
    """As for a whole fill, the width and the depth are the greatest."""

    width_m: float
    depth_m: float
    angle_deg: float
    side_rise: float


class Stations(NamedTuple):
    """Cross-sections, in order up the valley. `base` and `top` are elevations on its floor.

    `is_clear` is false where the DEM blurs an end of the fill into the floor.
    """

    along: Array
    width: Array
    depth: Array
    side_rise: Array
    base: Array
    top: Array
    is_clear: Array


def reaches_of(stations: Stations, whole: float) -> tuple[list[Reach], list[float]]:
    """One from each station on, in a fill `whole` metres long; and the height of each."""
    along, reaches, heights = stations.along, [], []
    span = float(np.clip(whole / 4, _SHORTEST, _LONGEST))
    for first in range(len(along) - 2):
        last = max(int(np.argmin(np.abs(along - along[first] - span))), first + 2)
        part = Stations(*(each[first : last + 1] for each in stations))
        is_thick = part.depth >= max(THINNEST_REACH, 0.4 * part.depth.max())
        if is_thick.sum() >= 2:
            # The median passes over a step in the old ground.
            used = np.flatnonzero(part.is_clear if part.is_clear.sum() >= 2 else is_thick)
            low, high = used[np.array(np.triu_indices(len(used), 1))]
            gradient = np.median(
                (part.base[high] - part.base[low]) / (part.along[high] - part.along[low])
            )
            angle = float(np.degrees(np.arctan(max(gradient, 0))))
            sides = part.side_rise[is_thick].max()
            reaches.append(Reach(part.width[is_thick].max(), part.depth.max(), angle, sides))
            heights.append(float(np.ptp(part.top)))
        if last == len(along) - 1:
            break
    return reaches, heights


def weakest(reaches: list[Reach]) -> list[Reach]:
    """Those that could govern with some soil or water: no other is as wide, thin and steep.

    On a base with cohesion a thick reach can be the weaker, so the worst on those are kept too.
    """

    def covers(one: Reach, other: Reach) -> bool:
        return bool(
            one.width_m * _SAME_SIZE >= other.width_m
            and one.depth_m <= other.depth_m * _SAME_SIZE
            and one.angle_deg + _SAME_ANGLE >= other.angle_deg
            and _is_open(one) >= _is_open(other)
        )

    def usual_fs(reach: Reach) -> float:
        return float(Fill(reach.width_m, reach.depth_m, 1.0, reach.angle_deg).safety_factor())

    kept: list[Reach] = []
    for reach in sorted(reaches, key=usual_fs):
        if not any(covers(each, reach) for each in kept):
            kept.append(reach)
    extremes = [
        each
        for measure in (lambda r: r.width_m, lambda r: r.angle_deg, lambda r: -r.depth_m, _is_open)
        for each in sorted(kept, key=measure)[-1:]
    ]
    if reaches:
        width, depth, angle, _ = np.transpose(reaches)
        cohesive = Fill(width, depth, 1.0, angle, base_c=_BASE_COHESIONS[:, None])
        for case in (cohesive, cohesive.at_rest(), cohesive.without_sides()):
            factors = case.safety_factor()
            listed = factors[:, [reaches.index(each) for each in extremes]].min(axis=1)
            is_weaker = factors.min(axis=1) * _SAME_SIZE < listed
            extremes += [reaches[number] for number in factors.argmin(axis=1)[is_weaker]]
    return sorted(list(dict.fromkeys(extremes + kept))[:_MOST_REACHES], key=usual_fs)


def reaches_to_text(reaches: list[Reach]) -> str:
    """
    >>> reaches_to_text(reaches_from_text("108/4.25/8/4; 36/9/8.5/9"))
    '108.0/4.25/8.0/4.0; 36.0/9.00/8.5/9.0'
    """
    return "; ".join("{:.1f}/{:.2f}/{:.1f}/{:.1f}".format(*reach) for reach in reaches)


def reaches_from_text(text: str) -> list[Reach] | None:
    """None if it is not a list of reaches."""
    try:
        reaches = [Reach(*map(float, each.split("/"))) for each in text.split(";") if each.strip()]
    except (TypeError, ValueError):
        return None
    is_sound = all(
        min(r[:2]) > 0 and 0 <= r.angle_deg < 90 and np.isfinite(r).all() for r in reaches
    )
    return reaches if is_sound else None


def _is_open(reach: Reach) -> bool:
    return bool(has_no_sides(reach.side_rise, reach.depth_m))
