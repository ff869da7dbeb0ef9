"""How far each zone goes on each section, and the largest forces in each part of red."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from .. import notice
from ..arrays import Array, length, rotate, unit
from ..debris import Debris
from ..forces import HIGH_DEPOSIT, high_moving_force
from .outline import Edges

ZONES = ("yellow", "red", "red_moving", "red_deposit")


@dataclass(frozen=True)
class Reaches:
    """The distances of `Forces`, and two limits: `cut_m` for every zone, `wall_m` for red."""

    red_m: Array
    yellow_m: Array
    red_top_m: Array
    hi_mov_m: Array
    hi_mov_top: Array
    hi_dep_m: Array
    hi_dep_top: Array
    cut_m: Array
    wall_m: Array


@dataclass(frozen=True)
class Loads:
    """The largest force and its debris height in each part of red; NaN where there is no part."""

    fsm_hi: Array
    hsm_hi: Array
    fsm_rest: Array
    hsm_rest: Array
    fsa_hi: Array
    hsa_hi: Array
    fsa_rest: Array
    hsa_rest: Array


def zone_edges(toe: Array, crest: Array, reaches: Reaches) -> dict[str, Edges]:
    """Each zone's extent. On a section that lacks a part of red, that part shrinks to the toe."""
    run = length(crest - toe)
    yellow = np.fmin(reaches.yellow_m, reaches.cut_m)
    red = np.fmin(np.minimum(reaches.red_m, yellow), reaches.wall_m)
    red_top = np.minimum(reaches.red_top_m, run)

    def part(reach: Array, top: Array) -> Edges:
        top = np.minimum(np.maximum(np.fmax(top, 0), red_top), run)
        return Edges(
            toe,
            crest,
            np.where(reach > 0, top, run),
            np.minimum(np.where(np.isnan(reach), 0, reach), red),
        )

    return {
        "yellow": Edges(toe, crest, np.full(len(toe), -notice.YELLOW_BEHIND_CREST), yellow),
        "red": Edges(toe, crest, red_top, red),
        "red_moving": part(reaches.hi_mov_m, reaches.hi_mov_top),
        "red_deposit": part(reaches.hi_dep_m, reaches.hi_dep_top),
    }


def widen_lone(
    toe: Array, crest: Array, links: Array, lone: Array, width: Array
) -> tuple[Array, Array, Array, Array]:
    """Give each section without a neighbour two copies, a collapse width apart, linked together.

    Returns the row that each section stands for, the toes, the crests and the links.
    """
    aside = rotate(unit(crest[lone] - toe[lone]), np.pi / 2) * (width[lone] / 2)[:, None]
    copies = len(toe) + np.arange(2 * len(lone)).reshape(2, -1).T
    row = np.concatenate([np.arange(len(toe)), lone, lone])
    shift = np.concatenate([np.zeros_like(toe), aside, -aside])
    return row, toe[row] + shift, crest[row] + shift, np.concatenate([links, copies])


def section_loads(height: Array, angle: Array, red: Array, debris: Debris) -> Loads:
    """Forces peak at the toe; on steep ground below it Fsm may grow as far as red goes."""
    resolved = debris.resolved(height)
    with np.errstate(all="ignore"):
        fsm = np.maximum(*(notice.moving_force(height, angle, x, resolved) for x in (0.0, red)))
        hsa = notice.deposit_height(angle, 0.0, resolved)
        per_metre = notice.deposit_force(1.0, resolved)
    hsm = np.where(np.isnan(fsm), np.nan, resolved.hsm_m)
    threshold = high_moving_force(hsm)
    high_force, high_pile = fsm > threshold, np.where(hsa > HIGH_DEPOSIT, hsa, np.nan)
    rest_pile = np.minimum(hsa, HIGH_DEPOSIT)
    return Loads(
        fsm_hi=np.where(high_force, fsm, np.nan),
        hsm_hi=np.where(high_force, hsm, np.nan),
        fsm_rest=np.minimum(fsm, threshold),
        hsm_rest=hsm,
        fsa_hi=high_pile * per_metre,
        hsa_hi=high_pile,
        fsa_rest=rest_pile * per_metre,
        hsa_rest=rest_pile,
    )


def where_drawn(loads: Loads, drawn: Mapping[str, Array]) -> Loads:
    """Without the figures of red, or of one of its parts, where that is not `drawn`."""
    parts = {"fsm_hi": "red_moving", "hsm_hi": "red_moving"}
    parts |= {"fsa_hi": "red_deposit", "hsa_hi": "red_deposit"}
    return Loads(
        **{k: np.where(drawn[parts.get(k, "red")], v, np.nan) for k, v in vars(loads).items()}
    )


def has_part(edges: Edges) -> Array:
    """Where a part of red has not shrunk to the toe."""
    return np.asarray((edges.reach > 0) | (edges.top < length(edges.crest - edges.toe) - 1e-6))


def interval_loads(loads: Loads, links: Array) -> Loads:
    """The larger of the two sections' values."""
    return Loads(**{k: np.fmax(v[links[:, 0]], v[links[:, 1]]) for k, v in vars(loads).items()})
