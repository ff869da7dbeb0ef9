"""Of any row, and of sections from the drawn line to the forces."""

from __future__ import annotations

from .declaring import About, Action, Carried, Result, later, reason, status

OK = status("ok", later("Computed"), action=Action.NONE)
INVALID_INPUT = status("invalid_input", later("Unusable input"), result=Result.NONE)
STALE = status(
    "stale",
    later("Out of date"),
    later("Out of date: the line was moved after H and θu were measured. Measure it again."),
    carried=Carried.ALWAYS,
    action=Action.MEASURE_AGAIN,
)
STALE_INPUT = reason(
    STALE,
    "input",
    later("Out of date: an input was edited after this was computed. Run it again."),
    carried=Carried.ALWAYS,
)
STALE_ZONE = reason(
    STALE,
    "zone",
    later("Out of date: the sections have changed since this zone was drawn."),
    carried=Carried.ALWAYS,
)
IMPLAUSIBLE = status(
    "implausible",
    later("Implausible heights"),
    later(
        "The DEM is steeper than any land. Check that its heights are in metres, and its nodata."
    ),
    carried=Carried.ALWAYS,
    action=Action.MEASURE_AGAIN,
)
TRUNCATED = status(
    "truncated",
    later("Cut short by the data"),
    later("The slope runs off the DEM or survey, or into nodata; H and the zones are a minimum."),
    carried=Carried.ALWAYS,
)
EDITED = status(
    "edited",
    later("Edited by hand"),
    later("H or θu was typed over after measuring, and no longer fits the line."),
    carried=Carried.ALWAYS,
)
PARTLY_OFF_DEM = reason(
    OK,
    "partly_off_dem",
    later("Part of the line is off the DEM."),
    carried=Carried.ALWAYS,
    action=Action.CHECK,
)
SURVEY_MISFIT = status(
    "survey_misfit",
    later("Survey and line disagree"),
    later(
        "The surveyed H and θu put the crest over 1 m beyond the line's end, so the zones above it "
        "are too small. Move the crest."
    ),
    carried=Carried.ALWAYS,
)
OTHER_GROUND = status(
    "other_ground",
    later("Other DEM"),
    later("Measured on another DEM than the one in use; measure it again."),
    carried=Carried.ALWAYS,
    action=Action.MEASURE_AGAIN,
)
INVALID_GEOMETRY = reason(
    INVALID_INPUT,
    "geometry",
    later("The geometry is missing or has no length."),
    about=About.NO_HEIGHT,
)
INVALID_TOO_LONG = reason(
    INVALID_INPUT, "too_long", later("The line is too long; check its CRS."), about=About.NO_HEIGHT
)
INVALID_CLOSED = reason(
    INVALID_INPUT,
    "closed",
    later("The line is closed; a section needs two ends."),
    about=About.NO_HEIGHT,
)
INVALID_POINTS = reason(
    INVALID_INPUT,
    "points",
    later(
        "The cross-section needs two or more points, each with a height and a distance from one "
        "origin, and no overhang."
    ),
    about=About.NO_HEIGHT,
)
OFF_DEM = status(
    "off_dem",
    later("Ground unknown"),
    later("Off the DEM or in nodata, so the ground here is unknown."),
    result=Result.NONE,
    about=About.NO_HEIGHT,
)
NOT_STEEP = status(
    "not_steep",
    later("Not a steep slope"),
    later("No steep slope (30° and 5 m or more)."),
    result=Result.GENTLE,
    action=Action.NONE,
    about=About.NO_HEIGHT,
)
BORDERLINE = status(
    "borderline",
    later("Borderline slope"),
    later("At least 25° and 4 m, but this DEM does not show it to be steep; check it on site."),
    result=Result.GENTLE,
)
EDITED_REACH = reason(
    EDITED,
    "reach",
    later("A zone's distance was typed over, and is not what the formulas give."),
    carried=Carried.WITH_FORCES,
)
RED_UNBOUNDED = status(
    "red_unbounded",
    later("Red reaches the edge of yellow"),
    later("Fsm never falls to P1 at this θd; red reaches the edge of yellow."),
    carried=Carried.WITH_FORCES,
)
VERY_STEEP = status(
    "very_steep",
    later("Steeper than 75°"),
    later("θu is over 75°, where the formula gives little Fsm; check it on site."),
    carried=Carried.WITH_FORCES,
)
CAPACITY_HELD = status(
    "capacity_held",
    later("Capacity at its minimum"),
    later("The debris is so deep that P1 or W1 is held at its minimum."),
    carried=Carried.WITH_FORCES,
    action=Action.NONE,
)
RECOMPUTED = reason(
    OK,
    "recomputed",
    later("H, θu or the soil had been edited, so the forces were recomputed."),
    carried=Carried.WITH_FORCES,
    action=Action.CHECK,
)
EXTENDED = reason(
    OK,
    "extended",
    later("The slope was followed past the end of the line."),
    about=About.SLOPE,
    released_notes=("線の端を越えて斜面を追跡しました。",),
)
JOINED = reason(OK, "joined", later("Steps were joined into one slope."), about=About.SLOPE)
CROSSING = reason(
    OK, "crossing", later("The section crosses another."), action=Action.CHECK, about=About.SLOPE
)
INVALID_HEIGHT = reason(
    INVALID_INPUT, "height", later("H must be a number above 0 and up to 4,000 m.")
)
INVALID_ANGLE = reason(INVALID_INPUT, "angle", later("θu must be a number above 0° and below 90°."))
INVALID_DISTANCE = reason(
    INVALID_INPUT, "distance", later("X must be a number from 0 to 100,000 m.")
)
INVALID_SOIL = reason(INVALID_INPUT, "soil", later("The soil preset is unknown."))
NO_DISTANCE = reason(OK, "no_distance", later("X is empty, so the forces are those at the toe."))
MOVED = reason(
    OK,
    "moved",
    later("The line had been moved by hand; its ends are kept as toe and crest."),
    about=About.SURVEY,
)
FOUND_AGAIN = reason(
    OK,
    "found_again",
    later("The line had been moved; toe and crest were found afresh."),
    about=About.SURVEY,
)
REMEASURED = reason(
    OK,
    "remeasured",
    later(
        "The H or θu that the row came with was replaced by the measured one. To keep it, give it "
        "as a surveyed value."
    ),
    about=About.SURVEY,
)
Z_UNUSED = reason(
    OK, "z_unused", later("The heights are the DEM's, not the line's own."), about=About.SURVEY
)
LEFT_PROFILE = reason(
    OK,
    "left_profile",
    later("The line has left its surveyed cross-section, which is not used."),
    about=About.SURVEY,
)


def invalid(field: str) -> str:
    return f"{INVALID_INPUT}:{field}"


def default_used(field: str) -> str:
    return f"{OK}:default:{field}"
