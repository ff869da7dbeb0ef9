"""Published soil presets. docs/method.md names the origin of each group."""

from __future__ import annotations

from typing import NamedTuple


class Soil(NamedTuple):
    key: str
    gamma: float
    phi: float


# Models store a preset by its place in this list: only ever append.
SOILS = (
    Soil("standard", 18, 30),
    Soil("t1_unknown", 20, 30),
    Soil("t1_diluvial", 18, 30),
    Soil("t1_tertiary", 19, 30),
    Soil("t2_sandy", 18, 30),
    Soil("t2_silt_clay", 18, 25),
    Soil("t2_weathered_rock", 19, 30),
    Soil("t3_gravel", 18, 35),
    Soil("t3_sandy", 17, 30),
    Soil("t3_clayey", 14, 25),
    Soil("gravel_dense", 20, 40),
    Soil("gravel_loose", 18, 35),
    Soil("gravelly_sand_dense", 21, 40),
    Soil("gravelly_sand_loose", 19, 35),
    Soil("sand_dense", 20, 35),
    Soil("sand_loose", 18, 30),
    Soil("sandy_dense", 19, 30),
    Soil("sandy_loose", 17, 25),
    Soil("clayey_stiff", 18, 25),
    Soil("clayey_medium", 17, 20),
    Soil("clayey_soft", 16, 15),
    Soil("clay_stiff", 17, 20),
    Soil("clay_medium", 16, 15),
    Soil("clay_soft", 14, 10),
    Soil("loam", 14, 5),
    Soil("fill_gravel", 20, 40),
    Soil("fill_sand_graded", 20, 35),
    Soil("fill_sand_uniform", 19, 30),
    Soil("fill_sandy", 19, 25),
    Soil("fill_clayey", 18, 15),
    Soil("fill_loam", 14, 20),
    Soil("backfill_gravel", 20, 35),
    Soil("backfill_sandy", 19, 30),
    Soil("backfill_clayey", 18, 25),
)
