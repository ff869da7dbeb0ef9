"""Fields that only the dock's GeoPackage has. See docs/store.md."""

from __future__ import annotations

from ..i18n import later
from . import Field

SECTION_ID = Field("sec_id", str, later("Section key"))
GROUND_Z = Field("ground_z", float, later("Mean elevation of the DEM along the line"), "m")
CHECKED = Field("checked", str, later("What was checked on site"))
EDGE = Field("edge", str, later("Toe or crest"))
TOE, CREST = "toe", "crest"
RECORD_KIND = Field("rec_kind", str, later("Kind of record"))
RECORD_DATA = Field("rec_data", str, later("Record"))
