"""Of valley fills."""

from __future__ import annotations

from .declaring import Carried, Result, later, reason, status
from .sections import INVALID_INPUT, OK, STALE, TRUNCATED

TRUNCATED_FILL = reason(
    TRUNCATED,
    "fill",
    later("The fill runs off a DEM or into nodata; its size is a minimum."),
    carried=Carried.ALWAYS,
)
STALE_OUTLINE = reason(
    STALE,
    "outline",
    later(
        "The outline was edited after W, D, L and θ were measured. Give it to “Find fills from two "
        "DEMs” as OUTLINES."
    ),
    carried=Carried.ALWAYS,
)
BRANCHING = status(
    "branching",
    later("Branching fill"),
    later(
        "The fill branches, so one W, D and L describe it poorly. Find the fills again with SPLIT."
    ),
    carried=Carried.ALWAYS,
)
UNCERTAIN = status(
    "uncertain",
    later("Within the DEMs' error"),
    later("The fill is not much thicker than the scatter between the two DEMs."),
    carried=Carried.ALWAYS,
)
ALIGNED = reason(
    OK, "aligned", later("The old DEM was aligned to the new one first."), carried=Carried.ALWAYS
)
NO_SIDES = status(
    "no_sides",
    later("No valley sides"),
    later(
        "The old ground does not hold this fill at its sides. Judge it by Fs without the sides, or "
        "by slices."
    ),
)
NEARLY_LARGE = status(
    "nearly_large",
    later("May be a large fill"),
    later(
        "It misses the legal size of a large fill by less than the DEMs can tell. Survey its area, "
        "its height and the original slope."
    ),
    carried=Carried.ALWAYS,
)
WEAK_REACH = reason(
    OK,
    "weak_reach",
    later(
        "A reach of the fill is weaker than the whole, and its Fs is given. To judge by W, D and θ "
        "alone, clear the field reaches."
    ),
)
INVALID_REACHES = reason(
    INVALID_INPUT,
    "reach_list",
    later("The field reaches cannot be read. Find the fills again, or clear it."),
)
NO_FILL = status(
    "no_fill",
    later("No fill"),
    later("The DEMs show no fill in this outline, or it is too small for them."),
    result=Result.NONE,
)
LEVEL_BASE = reason(
    OK, "level_base", later("On a level base nothing drives the fill but an earthquake.")
)
NO_HEAD = reason(OK, "no_head", later("No water level was given, so the fill is taken to be dry."))
HEAD_OVER_FILL = reason(
    OK, "head_over_fill", later("The water level is above the surface of the fill.")
)
