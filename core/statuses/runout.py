"""Of debris that is followed over the ground."""

from __future__ import annotations

from .declaring import later, reason, status
from .sections import OK
from .zones import UNJUDGED

REACH_OPEN = status(
    "reach_open",
    later("Debris leaves the data"),
    later(
        "Debris starts on or runs into unknown ground, so it may go farther. The reach is a "
        "minimum; use a DEM that covers more."
    ),
)
STOPPED_BY_WALL = reason(
    OK,
    "stopped_by_wall",
    later("A wall stops debris here. It is taken to hold, and never to be overtopped."),
)
STILL_MOVING = reason(
    REACH_OPEN,
    "still_moving",
    later("The slide had not come to rest when its time was up, so it may go farther."),
)
SLAB_STAYS = reason(
    OK,
    "slab_stays",
    later(
        "Over a tenth of the volume stays on gentle ground where it was laid, so the slide is "
        "smaller than V."
    ),
)
RESTS_ON_SLOPE = reason(
    OK,
    "rests_on_slope",
    later(
        "Most of the slide comes to rest above the toe, as on a bench. One that starts lower may "
        "go farther."
    ),
)
SLAB_THICKENED = reason(
    OK,
    "slab_thickened",
    later("The face is too short for a slab of hsm, so the same volume starts thicker."),
)
UNJUDGED_DEBRIS_LOST = reason(
    UNJUDGED,
    "debris_lost",
    later("Debris could not be followed near here, so whether it arrives is not known."),
)
OFFERED = status(
    "offered",
    later("Offered for exclusion"),
    later("The terrain seems to bar debris from this land. See it on site before you exclude it."),
)
