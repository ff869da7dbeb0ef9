"""Fields of sensitivity, Monte Carlo and back-analysis."""

from __future__ import annotations

from ..i18n import later
from . import Field

PARAMETER = Field("parameter", str, later("Parameter"))
LABEL = Field("label", str, later("Name"))
SWING = Field("swing", float, later("Swing"))
BASE_VALUE = Field("base", float, later("Base value"))
LOW = Field("low", float, later("From"))
HIGH = Field("high", float, later("To"))
LEAST = Field("result_min", float, later("Least result"))
MOST = Field("result_max", float, later("Greatest result"))
DEVIATION_LOW = Field("sd_low", float, later("Mean − one deviation"))
DEVIATION_HIGH = Field("sd_high", float, later("Mean + one deviation"))
DEVIATION_SWING = Field("sd_swing", float, later("Swing over ± one deviation"))
VALUE = Field("value", float, later("Value"))
RESULT = Field("result", float, later("Result"))

RED_PERCENTILES = (
    Field("red_p05", float, later("Red from the toe, 5th percentile"), "m"),
    Field("red_p50", float, later("Red from the toe, median"), "m"),
    Field("red_p95", float, later("Red from the toe, 95th percentile"), "m"),
)
DAMAGE = Field("p_damage", float, later("Probability of damage at X, if the slope fails"))
PERCENTILE = Field("percentile", int, later("Percentile"))
SEED = Field("seed", int, later("Random seed"))
SAMPLES = Field("samples", int, later("Number of samples"))

REACH = Field(
    "reach_m",
    float,
    later("Observed reach from the toe"),
    "m",
    ("reach", "observed", "observed_m", "runout", "runout_m", "L", "到達距離", "土砂の到達距離"),
)
FITTED = Field("fitted_m", float, later("Reach with the fitted constants"), "m")
RESIDUAL = Field("resid_m", float, later("Observed minus fitted"), "m")
DETERMINED = Field("determined", int, later("The data determine it"))
