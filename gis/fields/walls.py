"""Fields of catch walls and slope works."""

from __future__ import annotations

from ..i18n import later
from . import Field

Field("wall_x", float, later("Distance from the toe to the wall"), "m")
Field("wall_out", float, later("Outward bend of the wall between sections"), "m")
Field("wall_h", float, later("Wall height"), "m")
Field("wall_top", float, later("Top width"), "m")
Field("batter_f", float, later("Front batter 1:n"))
Field("batter_b", float, later("Back batter 1:n"))
Field("fence_h", float, later("Fence height"), "m")
Field("fill_h", float, later("Backfill height"), "m")
Field("fill_slope", float, later("Backfill slope"), "°")
Field("embed_m", float, later("Embedment"), "m")
Field("gamma_c", float, later("Unit weight of the wall"), "kN/m³")
Field("sigma_ck", float, later("Design strength of the concrete"), "N/mm²")
Field("gamma_b", float, later("Unit weight of backfill"), "kN/m³")
Field("phi_b", float, later("Friction angle of backfill"), "°")
Field("k_least", float, later("Least pressure coefficient of backfill"))
Field("mu", float, later("Base friction μ"))
Field("adhesion", float, later("Base adhesion cB"), "kN/m²")
Field("passive", float, later("Share of passive resistance counted"))
Field("qu", float, later("Ultimate bearing capacity qu"), "kN/m²")
Field("gamma_g", float, later("Unit weight of the bearing ground"), "kN/m³")
Field("phi_g", float, later("Friction angle of the bearing ground"), "°")
Field("coh_g", float, later("Cohesion of the bearing ground"), "kN/m²")
KH = Field("kh", float, later("Seismic coefficient kh"))
Field("alpha", float, later("Impact factor α"))
Field("board_req", float, later("Freeboard required"), "m")
BASE = Field("wall_base", float, later("Base width B"), "m")
CONCRETE = Field("wall_area", float, later("Concrete per metre"), "m³/m")
SPAN = Field("wall_span", float, later("Length of unbroken wall to the next section"), "m")
BESIDE = (
    Field("wall_left", float, later("Length protected to the left, looking uphill"), "m"),
    Field("wall_right", float, later("Length protected to the right, looking uphill"), "m"),
)
BESIDE_END = (
    Field("wall_l_m", float, later("Distance to the wall at the left end of that length"), "m"),
    Field("wall_r_m", float, later("Distance to the wall at the right end of that length"), "m"),
)

WALL_NO = Field("wall_no", int, later("Wall number"))
CASE = Field("load_case", str, later("Load case"))
Field("impact", float, later("Impact pressure α·Fsm"), "kN/m²")
Field("pile_m", float, later("Level of the caught debris"), "m")
Field("pocket_m2", float, later("Pocket capacity"), "m²")
Field("need_m2", float, later("Debris to hold V/W"), "m²")
Field("board_m", float, later("Freeboard"), "m")
Field("ok_pocket", int, later("Pocket passes"))
Field("ok_board", int, later("Freeboard passes"))
Field("ok_strike", int, later("Moving debris meets concrete"))
Field("sum_v", float, later("Vertical force ΣV"), "kN/m")
Field("sum_h", float, later("Horizontal force ΣH"), "kN/m")
Field("m_resist", float, later("Resisting moment Mr"), "kN·m/m")
Field("m_overturn", float, later("Overturning moment Mo"), "kN·m/m")
Field("ecc_m", float, later("Eccentricity e"), "m")
Field("support", float, later("Reaction of the backfill Q"), "kN/m")
Field("base_v", float, later("Vertical force on the base Vb"), "kN/m")
BASE_ECCENTRICITY = Field("ecc_base", float, later("Eccentricity on the base eb"), "m")
ECCENTRICITY_LIMIT = Field("ecc_lim", float, later("Eccentricity allowed"), "m")
Field("fs_slide", float, later("Sliding factor"))
SLIDING_LIMIT = Field("fs_req", float, later("Sliding factor required"))
Field("q_max", float, later("Bearing pressure q"), "kN/m²")
BEARING_LIMIT = Field("q_allow", float, later("Bearing pressure allowed"), "kN/m²")
Field("incline", float, later("Inclination of the load θ"), "°")
Field("q_mean", float, later("Pressure on the effective width qe"), "kN/m²")
Field("qu_incl", float, later("Capacity under the inclined load qd"), "kN/m²")
Field("body_y", float, later("Level of the governing section ys"), "m")
Field("body_b", float, later("Thickness there bs"), "m")
Field("body_n", float, later("Axial force N"), "kN/m")
Field("body_s", float, later("Shear force Sh"), "kN/m")
Field("body_m", float, later("Bending moment M"), "kN·m/m")
Field("sigma_c", float, later("Compressive stress σc"), "N/mm²")
STRESS_LIMIT = Field("sigma_ca", float, later("Compressive stress allowed"), "N/mm²")
Field("sigma_t", float, later("Tensile stress σt"), "N/mm²")
Field("sigma_ta", float, later("Tensile stress allowed"), "N/mm²")
Field("tau", float, later("Shear stress τ"), "N/mm²")
Field("tau_a", float, later("Shear stress allowed"), "N/mm²")
OVERTURNING = Field("ok_overt", int, later("Overturning passes"))
Field("ok_slide", int, later("Sliding passes"))
Field("ok_bear", int, later("Bearing passes"))
Field("ok_incl", int, later("Bearing under the inclined load passes"))
Field("ok_body", int, later("Stresses in the body pass"))
PASSES = Field("ok_wall", int, later("The wall passes everything"))

WITH_WALL = Field("with_wall", int, later("With the wall (1) or without it (0)"))
ZONE_BEFORE = Field("zone_was", str, later("Zone without the wall"))
RED_BEFORE = Field("red_was", float, later("Red zone without the wall"), "m²")
RED_AFTER = Field("red_now", float, later("Red zone with the wall"), "m²")
HOMES_BEFORE = Field(
    "homes_was",
    int,
    later("Buildings in red without the wall"),
    synonyms=("特別警戒区域内の建物（対策前）",),
)
HOMES_AFTER = Field(
    "homes_now",
    int,
    later("Buildings in red with the wall"),
    synonyms=("特別警戒区域内の建物（対策後）",),
)
HOMES_CROSSED = Field(
    "homes_hit", int, later("Buildings in the wall's way"), synonyms=("擁壁の支障となる建物",)
)

# Slope works, and whether works and walls stand or are planned.
PLANNED = Field("planned", int, later("Planned (1) or existing (0)"))
WALL_PLANNED = Field("wall_plan", int, later("The wall is only planned"))
PLANNED_WALL = Field("plan_wall", float, later("Distance to a planned wall that passes"), "m")
WORKS = Field("works", str, later("Existing slope works"))
PLANNED_WORKS = Field("works_plan", str, later("Planned slope works"))
GROUND = Field("works_z", str, later("Ground under the works"))
# The height, red from the toe and from the crest, and the free slope's top above the toe.
AS_BUILT = (
    Field("left_h", float, later("Height that existing works leave"), "m"),
    Field("left_red", float, later("Red from the toe, with existing works"), "m"),
    Field("left_top", float, later("Red from the crest, with existing works"), "m"),
    Field("left_fall", float, later("Fall of debris, with existing works"), "m"),
)
AS_PLANNED = (
    Field("plan_h", float, later("Height that planned works would leave"), "m"),
    Field("plan_red", float, later("Red from the toe, after planned works"), "m"),
    Field("plan_top", float, later("Red from the crest, after planned works"), "m"),
    Field("plan_fall", float, later("Fall of debris, after planned works"), "m"),
)
# They are laid out from the section's line, and do not outlive it.
ON_THE_LINE = (WORKS, PLANNED_WORKS, GROUND, *AS_BUILT, *AS_PLANNED)
