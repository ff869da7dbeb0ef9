"""Of cone tests, the infinite slope, slices and finite elements."""

from __future__ import annotations

from .declaring import About, Action, Carried, Result, later, reason, status
from .sections import INVALID_INPUT, OK, OTHER_GROUND

AT_LARGEST_VOLUME = status(
    "largest_volume",
    later("At the largest volume"),
    later("The mass is as large as the search allows, so a larger one may be weaker."),
)
AT_LEAST_VOLUME = status(
    "least_volume",
    later("At the least volume"),
    later("The mass is as small as the search allows, so a smaller one may be weaker."),
)
BY_UNKNOWN_GROUND = status(
    "by_unknown",
    later("Beside unknown ground"),
    later("The mass ends where the ground or the soil is unknown; one that goes on may be weaker."),
)
ON_ROCK = reason(
    OK,
    "on_rock",
    later(
        "The slip runs on the rock. Its rim makes it read safer than in 2D, so a strength that was "
        "back-calculated in 2D is unsafe here."
    ),
)
LEAST_DEPTH = status(
    "least_depth",
    later("The soil may be deeper"),
    later("A log nearby ends above bedrock, so the soil may be deeper and Fs lower."),
    carried=Carried.ALWAYS,
    about=About.TEST_POINTS,
)
NOT_REACHED = status(
    "not_reached", later("Bedrock not reached"), later("The log ends above bedrock.")
)
INVALID_LOG = reason(
    INVALID_INPUT, "log", later("The log has a depth or Nd that is no number, or a depth twice.")
)
INVALID_LOG_DEPTH = reason(
    INVALID_INPUT,
    "log_depth",
    later(
        "The log is deeper than 30 m, or has over 5 m between readings. Give depths below the "
        "surface, and state a unit other than metres in the header, as in depth (cm)."
    ),
)
INVALID_NO_POINT = reason(
    INVALID_INPUT, "no_point", later("The layer of points has no point with this name.")
)
UNEVEN = reason(
    OK,
    "uneven",
    later("Nd falls again within layer II, as in old slide debris or along a water path."),
)
INTERPOLATED = reason(
    OK,
    "interpolated",
    later("Some values were interpolated from the test points."),
    about=About.TEST_POINTS,
)
FAR_FROM_POINTS = reason(
    OK,
    "far_from_points",
    later("The nearest test point is over 30 m away."),
    about=About.TEST_POINTS,
)
CANNOT_FAIL = status(
    "cannot_fail",
    later("Cannot fail"),
    later("No water level makes this slope fail."),
    action=Action.NONE,
)
NO_SLOPE = status(
    "no_slope",
    later("Level ground"),
    later("The ground on this line is level."),
    result=Result.NONE,
)
INVALID_WATER_AND_RU = reason(
    INVALID_INPUT, "water_and_ru", later("Give a water depth or ru, not both.")
)
NO_DEPTH = reason(OK, "no_depth", later("Without a soil depth there is no Fs."))
STAYS = reason(OK, "stays", later("It stands even with water at the surface."))
WATER_AT_SURFACE = reason(
    OK, "water_at_surface", later("The water table is not known, and is taken at the surface.")
)
CLIFF = status(
    "cliff",
    later("Too steep for the model"),
    later("The infinite slope does not hold above 60°. Check this place on a section."),
)
ANGLE_HELD = reason(
    OK,
    "angle_held",
    later("The formulas would rise again at this angle, so they are held at their minimum."),
)
INVALID_CRACK_WATER = reason(
    INVALID_INPUT, "crack_water", later("The water in the crack is deeper than the crack.")
)
NO_STRENGTH = status(
    "no_strength",
    later("No strength fits"),
    later(
        "No value of this strength gives the assumed present Fs. Solve for the other one, for "
        "both, or in another layer."
    ),
    result=Result.NONE,
)
NO_STRENGTH_LAYER = reason(
    NO_STRENGTH, "layer", later("The model has no layer of the number to back-calculate.")
)
CRACK_IGNORED = status(
    "crack_ignored",
    later("Without the crack"),
    later("Strength reduction leaves out the tension crack and its water, so Fs may be too high."),
)
SURFACE_IGNORED = reason(
    OK,
    "surface_ignored",
    later("Strength reduction finds its own surface; the given one is not used."),
)
NON_CIRCULAR = reason(
    OK,
    "non_circular",
    later("A non-circular surface governs, by a method that balances the forces."),
)
LOWER_WEDGE = reason(
    OK,
    "lower_wedge",
    later("A non-circular surface has a lower Fs (fs_wedge), within 3 % of this circle's."),
)
NEEDY_WEDGE = reason(
    OK, "needy_wedge", later("The restraining force is that of a non-circular surface.")
)
JANBU_FOR_SPENCER = reason(
    OK,
    "janbu_for_spencer",
    later("Spencer's method has no sound solution on it, so Janbu's value is given."),
)
BISHOP_FOR_SPENCER = reason(
    OK,
    "bishop_for_spencer",
    later("Spencer's method has no solution on the critical circle, so Bishop's value is given."),
)
NO_CRACK = reason(OK, "no_crack", later("A surface without the tension crack governs."))
AT_EDGE = reason(
    OK, "at_edge", later("The surface reaches the end of the section; a longer one may be worse.")
)
HYDROSTATIC = reason(
    OK,
    "hydrostatic",
    later("Pore pressure is hydrostatic under the sloping water table, which is on the safe side."),
)
BACK_CALCULATED = reason(
    OK,
    "back_calculated",
    later("The strength was back-calculated from the present Fs, without an earthquake."),
)
LOAD_OUTSIDE = reason(
    OK, "load_outside", later("The surcharge lies beyond the section, and plays no part.")
)
TABLE_COHESION = reason(
    OK, "table_cohesion", later("The cohesion is the upper limit of the preset's table.")
)
OVER_TABLE = reason(
    OK, "over_table", later("The cohesion is above the upper limit of the preset's table.")
)
OTHER_GROUND_HEIGHT = reason(
    OTHER_GROUND,
    "height",
    later("The height of the ground that was used differs from this section's H."),
    carried=Carried.ALWAYS,
    action=Action.CHECK,
)
NO_SLIP_SURFACE = status(
    "no_slip_surface",
    later("No slip surface"),
    later("No slip surface has an admissible solution by this method."),
    result=Result.NONE,
)
NOT_CONVERGED = status(
    "not_converged",
    later("Did not converge"),
    later(
        "The analysis did not converge, so there is no factor of safety. The slope may have no "
        "equilibrium at any strength; compare with limit equilibrium."
    ),
    result=Result.NONE,
)
TOO_MANY_ELEMENTS = status(
    "too_many_elements",
    later("Too many elements"),
    later("The mesh would have over {limit:,} elements; use larger ones."),
    result=Result.NONE,
)
