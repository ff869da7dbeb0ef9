"""What GSI's and PLATEAU's files say of a building."""

from __future__ import annotations

from ..i18n import later
from . import Field

BUILDING_ID = Field(
    "bldg_id", str, later("Building's id in its source"), synonyms=("元データの建物 ID",)
)
BUILDING_NAME = Field("bldg_name", str, later("Building's name"), synonyms=("建物の名称",))
BUILDING_TYPE = Field(
    "bldg_type",
    str,
    later("GSI's type of building, or PLATEAU's code of use"),
    synonyms=("建物の種別（基盤地図情報）または用途コード（PLATEAU）",),
)
STOREYS = Field("storeys", int, later("Storeys above ground"))
