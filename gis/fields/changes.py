"""Fields of what newer ground changes, and the outcomes in words and colours."""

from __future__ import annotations

from ..i18n import later, tr
from . import Field

OUTCOME = Field("outcome", str, later("What changed"))
OLD_HEIGHT = Field("old_h", float, later("Earlier H"), "m")
OLD_ANGLE = Field("old_deg", float, later("Earlier θu"), "°")
OLD_RED = Field("old_red", float, later("Earlier red from the toe"), "m")
TOE_SHIFT = Field("toe_shift", float, later("Shift of the toe, into the slope"), "m")
OLD_ZONE = Field("old_zone", str, later("Earlier zone"))

NEW, CHANGED, GONE, GROUND = "new", "changed", "gone", "ground"
GAINED, LOST = "gained", "lost"
NOT_JUDGED, WITHIN_ERROR, SAME = "not_judged", "within_error", "same"

# The gravest first.
OUTCOMES = {
    NEW: (later("Has become steep"), "#d0006f"),
    GAINED: (later("Comes into the zone"), "#d0006f"),
    CHANGED: (later("Slope changed"), "#ff6a00"),
    GROUND: (later("Ground changed; check it"), "#8c510a"),
    GONE: (later("No longer steep"), "#0072b2"),
    LOST: (later("Leaves the zone"), "#0072b2"),
    NOT_JUDGED: (later("Not judged"), "#7570b3"),
    WITHIN_ERROR: (later("Same ground, read differently"), "#1b9e77"),
    SAME: (later("Unchanged"), "#909090"),
}
OF_SECTIONS = (NEW, CHANGED, GROUND, GONE, NOT_JUDGED, WITHIN_ERROR, SAME)
OF_LAND = (GAINED, LOST, NOT_JUDGED, WITHIN_ERROR)
OF_HOMES = (*OF_LAND, SAME)


def outcome_label(outcome: str) -> str:
    return tr(OUTCOMES[outcome][0])
