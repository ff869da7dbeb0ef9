"""Fields of a table of surveyed cross-sections."""

from __future__ import annotations

from ..i18n import later
from . import Field

ALONG = Field(
    "along_m",
    float,
    later("Distance along the section"),
    "m",
    (
        "distance",
        "dist",
        "dist_m",
        "offset",
        "chainage",
        "X",
        "距離",
        "水平距離",
        "追加距離",
        "累加距離",
    ),
)
LEVEL = Field(
    "z_m",
    float,
    later("Ground elevation"),
    "m",
    ("z", "elevation", "elev", "level", "GH", "標高", "地盤高", "地盤高さ", "地盤標高"),
)
