"""Fields of zones, of the intervals between sections, of screened sites, and of runout."""

from __future__ import annotations

from ..i18n import later, tr
from . import Field

ZONE = Field("zone", str, later("Zone"))
AREA = Field("area_m2", float, later("Area"), "m²", ("area", "面積"))
FSM_MAX = Field("fsm_max", float, later("Largest Fsm"), "kN/m²")
HSM_MAX = Field("hsm_max", float, later("Its moving height"), "m")
FSA_MAX = Field("fsa_max", float, later("Largest Fsa"), "kN/m²")
HSA_MAX = Field("hsa_max", float, later("Its deposit height"), "m")

FROM_SECTION = Field("from_sec", str, later("From section"))
TO_SECTION = Field("to_sec", str, later("To section"))
FSM_HIGH = Field("fsm_hi", float, later("High moving force part: Fsm"), "kN/m²")
HSM_HIGH = Field("hsm_hi", float, later("High moving force part: hsm"), "m")
FSM_REST = Field("fsm_rest", float, later("Rest of red: Fsm"), "kN/m²")
HSM_REST = Field("hsm_rest", float, later("Rest of red: hsm"), "m")
FSA_HIGH = Field("fsa_hi", float, later("High deposit part: Fsa"), "kN/m²")
HSA_HIGH = Field("hsa_hi", float, later("High deposit part: hsa"), "m")
FSA_REST = Field("fsa_rest", float, later("Rest of red: Fsa"), "kN/m²")
HSA_REST = Field("hsa_rest", float, later("Rest of red: hsa"), "m")

FIVE_HOMES = Field("five_homes", int, later("Five or more buildings at risk"))
HEIGHT_MAX = Field("height_max", float, later("Largest H"), "m")
ANGLE_MAX = Field("angle_max", float, later("Largest θu"), "°")
TOE_LENGTH = Field("toe_len_m", float, later("Length along the toe"), "m")
DESIGNATED = Field("designated", float, later("Share that is designated already"))
SCREENED_AS = Field("screened", str, later("Name in the screening"))

FORCE_MAX = Field("force_max", float, later("Largest moving force on this ground"), "kN/m²")
BAR_RISE = Field("bar_rise_m", float, later("Least rise of the ground on the way to it"), "m")
BEYOND_TOE = Field("beyond_m", float, later("Reach beyond the toe"), "m")
DEPOSIT_MAX = Field("depth_max", float, later("Greatest depth of the deposit"), "m")
DURATION = Field("duration_s", float, later("Time until it rests"), "s")
LOST = Field("lost_m3", float, later("Volume that left the known ground"), "m³")
PART = Field("part", str, later("Part of the runout"))
DEEPER_THAN = Field("depth_min", float, later("Least depth of the deposit"), "m")
HOMES_REACHED = Field("n_reached", int, later("Buildings outside red that debris reaches"))

RED_PLANNED = "red_planned"
_ZONE_LABELS = {
    "borderline": later("Borderline (check in the field)"),
    "yellow": later("Yellow zone"),
    "red": later("Red zone"),
    "red_moving": later("Red: high moving force"),
    "red_deposit": later("Red: deposit over 3 m"),
    RED_PLANNED: later("Red after planned works"),
}


def zone_label(zone: str) -> str:
    return tr(_ZONE_LABELS[zone])
