"""Of catch walls."""

from __future__ import annotations

from .declaring import About, Carried, Result, later, reason, status
from .sections import INVALID_INPUT, OK

INVALID_BURIED = reason(
    INVALID_INPUT, "buried", later("The wall must be higher than its backfill.")
)
INVALID_EMBEDDED = reason(
    INVALID_INPUT, "embedded", later("The wall must be higher than its embedment.")
)
INVALID_NO_BASE = reason(
    INVALID_INPUT,
    "no_base",
    later("The back leans so much more than the front that the wall has no base."),
)
INVALID_LEANS_IN = reason(
    INVALID_INPUT,
    "leans_in",
    later("The wall leans into the slope. Move it away from the toe, or lean it less."),
)
INVALID_FILL_STEEP = reason(
    INVALID_INPUT,
    "fill_steep",
    later(
        "The backfill is steeper than its friction angle, so it cannot stand. Flatten it, or "
        "choose a stronger backfill."
    ),
)
INVALID_FILL_COVERS = reason(
    INVALID_INPUT,
    "fill_covers",
    later("The backfill is as steep as the slope, so it never meets it."),
)
INVALID_WEDGE = reason(
    INVALID_INPUT,
    "wedge",
    later(
        "No trial wedge is in equilibrium: the back's angle, the wall friction and the seismic "
        "angle add up to 90° or more."
    ),
)
NO_WALL = status(
    "no_wall",
    later("No wall line"),
    later("No wall line crosses the section within 50 m of the toe."),
    result=Result.NONE,
)
NO_WALL_ON_SLOPE = reason(
    NO_WALL, "on_slope", later("The wall line crosses the section above the toe.")
)
NO_SIZE = status(
    "no_size",
    later("No size passes"),
    later("None of the walls tried passes on this section."),
    about=About.WALL_VERDICT,
)
NO_SIZE_COMMON = reason(
    NO_SIZE,
    "common",
    later("No one size passes on all of the site's sections."),
    about=About.WALL_VERDICT,
)
WALL_FAILS = reason(OK, "wall_fails", later("The wall does not pass."), about=About.WALL_VERDICT)
LEANS_BACK = reason(
    OK,
    "leans_back",
    later("It leans more than its backfill can hold. Raise the backfill, or lean it less."),
    about=About.WALL_VERDICT,
)
WALL_OPEN = reason(
    OK,
    "wall_open",
    later(
        "Before the next section the wall ends, has an opening or runs onto the slope, so red "
        "stays."
    ),
)
WALL_SHORT = reason(
    OK,
    "wall_short",
    later("Within half of the collapse's width the wall ends or does not pass, so red stays."),
)
WALL_STOPS = reason(
    OK,
    "wall_stops",
    later("The wall protects this section but not the next, so red stays on the way there."),
)
WALL_FAILS_BETWEEN = reason(
    OK,
    "wall_fails_between",
    later("The wall passes here, but not all the way to the next section, so red stays there."),
)
WALL_RECOMPUTED = reason(
    OK,
    "wall_recomputed",
    later("The stored results no longer fit the wall's figures, so this sheet was recomputed."),
)
WALL_BENDS = reason(
    OK,
    "wall_bends",
    later(
        "The wall bends between sections. It is checked where it is nearest to the toe, and red "
        "goes to where it is farthest."
    ),
)
ON_WALL = reason(
    OK,
    "on_wall",
    later("The building stands in the wall's way."),
    released_notes=("建物が擁壁の位置にかかっています。",),
)
FILL_THETA_D = reason(
    OK, "fill_theta_d", later("Debris runs down the backfill, so θd is the backfill's slope.")
)
LOW_THETA_D = reason(
    OK,
    "low_theta_d",
    later("The θd that was given is less than the backfill's slope; the impact may be greater."),
    carried=Carried.WITH_FORCES,
)
WALL_SOIL = reason(
    OK,
    "wall_soil",
    later("The wall was checked with other constants of the debris than the zones were."),
    carried=Carried.WITH_FORCES,
)
FILL_SLIDES = reason(
    OK,
    "fill_slides",
    later(
        "The backfill's surface slides in the earthquake; its thrust is at least that of a wedge "
        "that ends at the slope."
    ),
    released_notes=(
        "The backfill's surface slides in the earthquake; its thrust is that of a wedge that ends "
        "at the slope.",
        "地震時には裏込め土の表面がすべるため、斜面までで終わるくさびで土圧を求めました。",
    ),
)
SLOPE_IN_WEDGE = reason(
    OK,
    "slope_in_wedge",
    later(
        "The largest wedge takes in the slope, as soil like the backfill and without cohesion. If "
        "the slope stands by itself, this overstates the thrust, often many times. A wall farther "
        "from the toe, or with a lower backfill, bears less."
    ),
)
