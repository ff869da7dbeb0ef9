"""Of sections that end on a toe line or a crest line."""

from __future__ import annotations

from .declaring import About, Action, Carried, later, reason
from .sections import OK


def _doubt(name: str, note: str) -> str:
    """The zone may be too small for it, so it needs a check wherever the row goes."""
    return reason(OK, name, note, carried=Carried.ALWAYS, action=Action.CHECK, about=About.SURVEY)


GOES_ON_BENEATH = reason(
    OK,
    "beneath",
    later(
        "The slope goes on beneath the toe, or a step there would have joined it; that part is "
        "not counted."
    ),
    about=About.SLOPE,
)
GOES_ON_ABOVE = reason(
    OK,
    "above",
    later("The slope goes on above the site's crest; that part is not counted."),
    about=About.SLOPE,
)
CUT_BY_LINE = _doubt(
    "cut_by_line",
    later(
        "The slope goes on above the crest line that was given, so H and the zones may be too "
        "small."
    ),
)
SLOPE_LEFT_OUT = _doubt(
    "left_out",
    later("The section crosses a steep slope that its toe and crest lines leave without a zone."),
)
CREST_UNDER_TOE = _doubt(
    "crest_under_toe", later("The crest line is not above the toe line here, so neither is used.")
)
LINE_OFF_GROUND = _doubt(
    "line_off_ground",
    later("The toe or crest line's own height is over 3 m from the DEM's; check its datum."),
)
LEFT_LINE = reason(
    OK,
    "left_line",
    later(
        "The section was moved off the toe or crest line that was given; that end was found on "
        "the DEM."
    ),
    action=Action.CHECK,
    about=About.SURVEY,
)
LINE_UNUSED = reason(
    OK,
    "line_unused",
    later(
        "The section keeps an end of its own, which is not on the toe or crest line that it "
        "crosses."
    ),
    about=About.SURVEY,
)
NO_TOE_LINE = reason(
    OK,
    "no_toe_line",
    later("No toe line crosses the section, so its toe comes from its own profile or row."),
    about=About.SURVEY,
)
NO_CREST_LINE = reason(
    OK,
    "no_crest_line",
    later("No crest line crosses the section, so its crest comes from its own profile or row."),
    about=About.SURVEY,
)
TOE_SURVEYED = reason(
    OK, "toe_z", later("The toe's elevation is that of the toe line."), about=About.SLOPE
)
CREST_SURVEYED = reason(
    OK, "crest_z", later("The crest's elevation is that of the crest line."), about=About.SLOPE
)
