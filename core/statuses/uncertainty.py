"""Of Monte Carlo and back-analysis."""

from __future__ import annotations

from .declaring import Result, later, reason, status
from .sections import OK

NEVER_STOPS = status(
    "never_stops",
    later("Debris never stops"),
    later("At this θd no fb stops the debris, so the failure was left out."),
    result=Result.NONE,
    released_notes=("この θd では fb によらず土砂が停止しないため、この事例は除外しました。",),
)
UNDETERMINED = status(
    "undetermined",
    later("Not determined"),
    later("The data cannot determine the fitted constants."),
)
RANGE_WIDENED = reason(
    OK,
    "range_widened",
    later("A constant lies outside the range that was given, which was widened to take it in."),
)
RECORDED_SIZES = reason(
    OK,
    "recorded_sizes",
    later(
        "The sizes are those of recorded failures, most of which are smaller than the one that "
        "zones are drawn for."
    ),
)
AT_THE_TOE = reason(
    OK, "at_the_toe", later("No X was given, so the probability is that at the toe.")
)
