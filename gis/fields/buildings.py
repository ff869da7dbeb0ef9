"""Fields of assessed buildings, and of the comparison with designated zones."""

from __future__ import annotations

from ..i18n import later
from . import Field

VERDICT = Field("notice383", str, later("Notice 383 verdict"))
BORDERLINE = Field("borderline", int, later("By a borderline slope"))
MARGIN = Field("margin_m", float, later("Distance to the edge of red (negative inside)"), "m")
CLOSE_CALL = Field("close_call", int, later("Close call"))
CLOSE_CALLS = Field("n_close", int, later("Close calls"))
NUMBER = Field("report_no", str, later("Number in the report"))
RANK = Field("rank", int, later("Rank"))
IN_RED = Field("n_red", int, later("Buildings in red"))
IN_YELLOW = Field("n_yellow", int, later("Buildings in yellow, red included"))
CALCULATED = Field("n_calc", int, later("Buildings that need a structural calculation"))
BY_BORDERLINE = Field("n_border", int, later("Buildings by a borderline slope"))

CHANGE = Field("change", str, later("Against the designated zones"))
HOMES = Field("homes", int, later("Number of buildings"))
COVERED = Field("covered", float, later("Share covered by our zones"))
HAZARD = Field("a33_001", str, later("Kind of hazard"), synonyms=("現象の種類", "現象種類", "現象"))
DESIGNATION = Field("a33_002", str, later("Class of zone"), synonyms=("区域区分",))
