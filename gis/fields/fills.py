"""Fields of the fills that two DEMs show."""

from __future__ import annotations

from ..i18n import later
from . import Field

FILL_NO = Field("fill_no", int, later("Fill number"))
SIDE_RISE = Field("side_rise", float, later("Rise of the old ground to the sides"), "m")
Z_IS_BASE = Field("z_base", int, later("The line's Z is the base of the soil"))
FS_QUAKE_WET = Field("fs_quake2", float, later("Fs, earthquake, with water on the sides too"))
