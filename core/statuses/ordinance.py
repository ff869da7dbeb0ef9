"""Of cliff ordinances."""

from __future__ import annotations

from .declaring import About, Carried, later, reason, status
from .sections import NOT_STEEP, OK, TRUNCATED
from .zones import SINGLE_SECTION, UNJUDGED

TWO_READINGS = status("two_readings", later("Depends on the reading"))
NOT_STEEP_CLIFF = reason(NOT_STEEP, "cliff", later("No cliff as this ordinance defines one."))
NOT_STEEP_NEAR_CLIFF = reason(
    NOT_STEEP,
    "near_cliff",
    later("Only just not a cliff as this ordinance defines one; measure it on site."),
)
TWO_READINGS_HEIGHT = reason(
    TWO_READINGS,
    "height",
    later(
        "If H is measured to the highest ground above a 1-in-2 line from the toe, more land is "
        "restricted. Ask the building authority."
    ),
    about=About.RESTRICTED_LAND,
)
TWO_READINGS_STEP = reason(
    TWO_READINGS,
    "step",
    later(
        "The lower part alone would restrict more land than the whole cliff. Ask the building "
        "authority."
    ),
    about=About.RESTRICTED_LAND,
)
TWO_READINGS_BUILDING = reason(
    TWO_READINGS,
    "building",
    later(
        "By a stricter reading, or if a bank just under the limits is a cliff, it is on restricted "
        "land. Ask the building authority."
    ),
)
TRUNCATED_STEPS = reason(
    TRUNCATED,
    "steps",
    later("The DEM ends where a further step would still be part of this cliff; H is a minimum."),
    carried=Carried.ALWAYS,
)
ONLY_A_POINT = reason(
    OK, "only_a_point", later("A single point was checked; the building's walls may be nearer.")
)
CLIFF_BEYOND = status(
    "cliff_beyond",
    later("The line stops short of a cliff"),
    later(
        "A cliff beyond the end of this line restricts land on it, and is not drawn. Lengthen the "
        "line across that cliff."
    ),
    about=About.RESTRICTED_LAND,
)
STRICT = reason(
    OK, "strict", later("The stricter of two readings is used."), about=About.RESTRICTED_LAND
)
COARSE_DEM = reason(
    OK,
    "coarse_dem",
    later("The DEM is too coarse to show the lowest cliffs; check on site."),
    about=About.RESTRICTED_LAND,
)
NEAR_LIMIT = reason(
    OK, "near_limit", later("It is within the DEM's error of the limit; measure it on site.")
)
UNJUDGED_COARSE_DEM = reason(
    UNJUDGED,
    "coarse_dem",
    later("No restriction was found, but the DEM is too coarse to show the lowest cliffs."),
)
UNJUDGED_GROUND = reason(
    UNJUDGED,
    "ground",
    later("No restriction was found, but the DEM ends nearby or a cliff runs off it."),
)
SINGLE_SECTION_CLIFF = reason(
    SINGLE_SECTION, "cliff", later("A section without neighbours is drawn 10 m wide.")
)
