"""Of zones and of the buildings in them."""

from __future__ import annotations

from .declaring import About, Action, later, reason, status
from .sections import OK

UNJUDGED = status(
    "unjudged",
    later("Could not be judged"),
    later("A section nearby could not be computed, so the hazard is not known."),
)
INCOMPLETE = status(
    "incomplete",
    later("Sections are missing"),
    later("Some sections could not be computed; the zone may go on past them."),
    about=About.SITE,
)
SINGLE_SECTION = status(
    "single_section",
    later("From one section"),
    later("A section without neighbours is drawn one collapse width wide."),
    about=About.SITE,
)
WIDE_SPACING = reason(
    OK,
    "wide_spacing",
    later("Some sections are more than 20 m apart."),
    action=Action.CHECK,
    about=About.SITE,
)
BEHIND_CREST = reason(OK, "behind_crest", later("Above the slope, where the forces do not apply."))
BY_RED = reason(OK, "by_red", later("The edge of red is within the DEM's error; survey it."))
BY_YELLOW = reason(
    OK, "by_yellow", later("The edge of yellow is within the DEM's error; survey it.")
)
MARGINAL = reason(
    OK, "marginal", later("The slope is within the DEM's error of 5 m or 30°; survey it.")
)
UNJUDGED_NO_SECTIONS = reason(
    UNJUDGED, "no_sections", later("There are no sections, so the hazard is not known.")
)
