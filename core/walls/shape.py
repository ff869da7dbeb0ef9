"""A catch wall's shape, its materials and its ground.

Per metre of wall. x runs from the wall's front toe towards the slope, and y up from its base.
The pocket floor is level with the toe of the slope, `fill_h` above the base.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import statuses as st
from ..arrays import Array
from ..notice import tan
from ..remarks import Remarks
from ..soils import Soil


@dataclass(frozen=True)
class Wall:
    """One value or one per section.

    Batters are horizontal per vertical, and a negative `batter_b` leans towards the slope.
    Between sections the wall may bend `wall_out` farther from the toe than `wall_x`.
    `phi_g` and `coh_g` are NaN where the strength of the ground under the base is unknown.
    """

    wall_x: Any = 3.0
    wall_out: Any = 0.0
    wall_h: Any = 4.0
    wall_top: Any = 0.8
    batter_f: Any = 0.5
    batter_b: Any = 0.0
    fence_h: Any = 0.0
    fill_h: Any = 1.0
    fill_slope: Any = 0.0
    embed_m: Any = 0.0
    gamma_c: Any = 23.0
    sigma_ck: Any = 18.0
    gamma_b: Any = 19.0
    phi_b: Any = 30.0
    k_least: Any = 0.0
    mu: Any = 0.6
    adhesion: Any = 0.0
    passive: Any = 0.0
    qu: Any = 900.0
    gamma_g: Any = 18.0
    phi_g: Any = np.nan
    coh_g: Any = np.nan
    kh: Any = 0.15
    alpha: Any = 0.5
    board_req: Any = 0.0

    @property
    def base(self) -> Any:
        return self.width_at(0.0)

    @property
    def area(self) -> Any:
        return (self.base + self.wall_top) * self.wall_h / 2

    @property
    def catch_height(self) -> Any:
        """Of the concrete above the pocket floor."""
        return self.wall_h - self.fill_h

    @property
    def back_angle(self) -> Array:
        return np.degrees(np.arctan(self.batter_b))

    def width_at(self, y: Any) -> Any:
        return self.wall_top + (self.batter_f + self.batter_b) * (self.wall_h - y)

    def middle_at(self, y: Any) -> Any:
        return self.batter_f * y + self.width_at(y) / 2

    def back_at(self, y: Any) -> Any:
        """The fence stands upright on the back edge of the top."""
        return self.base - self.batter_b * np.minimum(y, self.wall_h)


WALL_LIMITS = {
    "wall_x": (0.0, 1000.0),
    "wall_out": (0.0, 1000.0),
    "wall_h": (0.1, 30.0),
    "wall_top": (0.05, 20.0),
    "batter_f": (0.0, 2.0),
    "batter_b": (-1.0, 1.0),
    "fence_h": (0.0, 10.0),
    "fill_h": (0.0, 30.0),
    "fill_slope": (0.0, 45.0),
    "embed_m": (0.0, 10.0),
    "gamma_c": (5.0, 40.0),
    "sigma_ck": (5.0, 60.0),
    "gamma_b": (5.0, 30.0),
    "phi_b": (5.0, 60.0),
    "k_least": (0.0, 1.0),
    "mu": (0.0, 2.0),
    "adhesion": (0.0, 1000.0),
    "passive": (0.0, 1.0),
    "qu": (1.0, 1e5),
    "gamma_g": (5.0, 30.0),
    "phi_g": (0.0, 50.0),
    "coh_g": (0.0, 5000.0),
    "kh": (0.0, 1.0),
    "alpha": (0.01, 2.0),
    "board_req": (0.0, 10.0),
}
MAY_BE_UNKNOWN = ("phi_g", "coh_g")
# Their defaults only stand in for what a survey of the ground must give.
ASSUMED = ("mu", "qu")


def impossible_shapes(wall: Wall, angle: Any) -> Remarks:
    """The walls that cannot be built below a slope of the given angle."""
    with np.errstate(all="ignore"):
        clearance = wall.wall_x + wall.catch_height * (tan(90 - angle) + wall.batter_b)
        base, rise = wall.base, wall.catch_height
    return {
        st.INVALID_BURIED: wall.fill_h >= wall.wall_h,
        st.INVALID_EMBEDDED: wall.embed_m >= wall.wall_h,
        st.INVALID_NO_BASE: base < WALL_LIMITS["wall_top"][0] - 1e-9,
        st.INVALID_LEANS_IN: (rise > 0) & (clearance < -1e-9),
    }


def impossible_backfills(wall: Wall, angle: Any) -> Remarks:
    return {
        st.INVALID_FILL_STEEP: wall.fill_slope > wall.phi_b,
        st.INVALID_FILL_COVERS: wall.fill_slope >= angle,
    }


def backfill_constants(soil: Soil) -> dict[str, float]:
    return {"gamma_b": soil.gamma, "phi_b": soil.phi, "k_least": soil.k_table}
