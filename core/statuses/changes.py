"""Of stored sections that are measured on newer ground."""

from __future__ import annotations

from .declaring import Action, Carried, later, reason
from .sections import OK
from .zones import UNJUDGED

NOT_COVERED = reason(
    UNJUDGED,
    "not_covered",
    later("The new DEM does not cover this section, or cannot measure it. It stays as it was."),
)
UNKNOWN_BEFORE = reason(
    UNJUDGED, "unknown_before", later("It had no result before, so no change can be told.")
)
UNKNOWN_PAST_ENDS = reason(
    UNJUDGED,
    "unknown_past_ends",
    later(
        "The slope goes on past an end that was kept. Only the earlier DEM can show whether it did "
        "before."
    ),
)
KEPT_MISFIT = reason(
    OK,
    "kept_misfit",
    later(
        "The ground has changed under ends or values that were kept, so H and the zones may be too "
        "small. Survey it again, or reset the section."
    ),
    carried=Carried.ALWAYS,
    action=Action.CHECK,
)
MOVED_NEARBY = reason(
    OK,
    "moved_nearby",
    later("The ground has changed near this section, where none measures it. Add a section there."),
    action=Action.CHECK,
)
KEPT = reason(OK, "kept", later("Its hand-set ends, given lines and surveyed values are kept."))
WALL_LEFT_OUT = reason(
    OK,
    "wall_left_out",
    later("Red is compared without the catch wall, which must be checked on the new ground."),
    action=Action.CHECK,
)
