"""Of zones and of the buildings in them."""

from __future__ import annotations

from .declaring import About, Action, Carried, later, reason, status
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
NEIGHBOURS_LEFT = reason(
    OK,
    "neighbours_left",
    later("Screened sites beside this one are not in the survey, so more houses may be in red."),
    carried=Carried.ALWAYS,
    action=Action.CHECK,
    about=About.SURVEY,
)
WIDE_SPACING = reason(
    OK,
    "wide_spacing",
    later("Some sections are more than 20 m apart."),
    action=Action.CHECK,
    about=About.SITE,
)
BEHIND_CREST = reason(OK, "behind_crest", later("Above the slope, where the forces do not apply."))
BEHIND_WALL = reason(
    OK,
    "behind_wall",
    later("Out of red only because of the catch wall. The forces are those without the wall."),
)
UPPER_BOUND = reason(
    OK,
    "upper_bound",
    later(
        "Outside red. The forces are an upper bound, taken at the toe or on the stronger of "
        "two sections."
    ),
)
RED_AT_WALL = reason(
    OK,
    "red_at_wall",
    later("Red ends at the catch wall. Without the wall it would go as far as the forces reach."),
)
HELD_BY_WORKS = reason(
    OK,
    "held_by_works",
    later(
        "Existing works hold slope here, so red comes from the height that is left, and there is "
        "none under 5 m. The forces are those without the works."
    ),
    carried=Carried.WITH_FORCES,
)
FREE_SLOPE_UNLIKE = reason(
    OK,
    "free_slope",
    later(
        "The slope that works leave free lies above them, or is steeper than θu. Its debris is "
        "taken to fall to the toe at θu (our choice); where the ground is steeper, red may be too "
        "small. Check it as a slope of its own."
    ),
    carried=Carried.WITH_FORCES,
    action=Action.CHECK,
)
WORKS_WITHOUT_GROUND = reason(
    OK,
    "works_without_ground",
    later(
        "The height that works leave was read on a straight slope, and may be too low. Give the "
        "DEM with the works."
    ),
    carried=Carried.WITH_FORCES,
    action=Action.CHECK,
)
WORKS_UNREADABLE = reason(
    OK,
    "works_unreadable",
    later("The works on a section cannot be read, and are not counted. Give them again."),
    carried=Carried.WITH_FORCES,
    action=Action.CHECK,
)
BY_RED = reason(OK, "by_red", later("The edge of red is within the DEM's error; survey it."))
BETWEEN_REDS = reason(
    OK, "between_reds", later("In a gap of under 4 m between two red zones; survey it.")
)
BY_YELLOW = reason(
    OK, "by_yellow", later("The edge of yellow is within the DEM's error; survey it.")
)
MARGINAL = reason(
    OK, "marginal", later("The slope is within the DEM's error of 5 m or 30°; survey it.")
)
UNJUDGED_NO_SECTIONS = reason(
    UNJUDGED, "no_sections", later("There are no sections, so the hazard is not known.")
)
UNJUDGED_STEEP_GROUND = reason(
    UNJUDGED,
    "steep_ground",
    later("Steep ground here was left without a zone. Draw sections across it."),
    about=About.NO_HEIGHT,
)
