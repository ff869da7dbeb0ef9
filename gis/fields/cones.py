"""Fields of cone penetration logs and test points."""

from __future__ import annotations

from ..i18n import later
from . import Field

POINT = Field(
    "point",
    str,
    later("Test point"),
    synonyms=("id", "name", "no", "地点", "地点名", "測点", "試験地点"),
)
BLOWS = Field("nd", float, later("Nd value"), synonyms=("Nd値",))
TESTED = Field("tested_m", float, later("Depth tested"), "m")
UPPER_DEPTH = Field("upper_m", float, later("Thickness of the loose layer I"), "m", ("I層厚",))
UPPER_C = Field("upper_c", float, later("Cohesion of layer I (empty: the soil's)"), "kN/m²")
UPPER_PHI = Field("upper_phi", float, later("Friction angle of layer I (empty: the soil's)"), "°")
SOIL_BLOWS = Field("nd_soil", float, later("Mean Nd of layers I and II"))
UPPER_BLOWS = Field("nd_upper", float, later("Mean Nd of layer I"))
N_VALUE = Field("n_value", float, later("N value, as Nd/1.5"))
