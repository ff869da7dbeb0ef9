"""Fields of the fills that two DEMs show."""

from __future__ import annotations

from ..i18n import later
from . import Field

FILL_NO = Field("fill_no", int, later("Fill number"))
SIDE_RISE = Field("side_rise", float, later("Rise of the old ground to the sides"), "m")
Z_IS_BASE = Field("z_base", int, later("The line's Z is the base of the soil"))
REACHES = Field("reaches", str, later("Reaches (W/D/θ/rise to the sides)"))
WEAK_REACH = Field(
    "weak_reach", str, later("Reach that governs in an earthquake (W/D/θ/rise to the sides)")
)
FS_WHOLE = Field("fs_whole", float, later("Fs of the whole fill as one block, earthquake"))
FS_QUAKE_WET = Field("fs_quake2", float, later("Fs, earthquake, with water on the sides too"))
