"""Fields of sections, from the drawn line to the forces."""

from __future__ import annotations

from ..i18n import later
from . import Field

SITE = Field("site", str, later("Site"), synonyms=("箇所", "箇所名", "箇所番号"))
SECTION = Field("section", int, later("Section"), synonyms=("測線", "測線番号", "断面", "断面番号"))
SECTION_NAME = Field("sec_name", str, later("Section name"))
DRAWN = Field("drawn", str, later("Line as drawn"))
TOE_NO = Field("toe_no", int, later("Toe line number"))
LINE_NO = Field("line_no", int, later("Drawn line number"))
STATUS = Field("status", str, later("Status"))
NOTE = Field("note", str, later("Note"))
CODES = Field("codes", str, later("Codes of the notes"))
STAMP = Field("stamp", str, later("Stamp of the inputs"))

HEIGHT = Field(
    "height_m",
    float,
    later("Height H"),
    "m",
    (
        "height",
        "H",
        "高さ",
        "高さH",
        "がけの高さ",
        "がけ高",
        "斜面高さ",
        "斜面高",
        "急傾斜地の高さ",
    ),
)
ANGLE = Field(
    "angle_deg",
    float,
    later("Angle θu"),
    "°",
    ("angle", "θu", "θ", "β", "傾斜度", "傾斜度θu", "傾斜角", "急傾斜地の傾斜度"),
)
TOE_Z = Field("toe_z", float, later("Toe elevation"), "m")
CREST_Z = Field("crest_z", float, later("Crest elevation"), "m")
STEPS = Field("steps", int, later("Steps joined"))
ADJUSTED = Field("adjusted", int, later("Toe and crest set by hand"))
TOE_FROM = Field("toe_from", str, later("Source of the toe"))
CREST_FROM = Field("crest_from", str, later("Source of the crest"))
EDGE_FROM = Field("edge_from", str, later("Source of the line"))
FACE = Field("face", str, later("Toe and crest as found on the face"))
# An end was found on the section's own profile, lies on the site's line as Gake proposed it or on
# a line that the user gave, or was set on this section alone.
FROM_DEM, FROM_SITE, FROM_LINE, FROM_HAND = "dem", "site", "line", "hand"
SURVEY_H = Field("survey_h", float, later("Surveyed height"), "m")
SURVEY_ANGLE = Field("survey_deg", float, later("Surveyed angle"), "°", ("実測角度", "実測勾配"))
PROFILE = Field("profile", str, later("Surveyed profile"))
DEM_SOURCE = Field("dem_source", str, later("Source of the ground"))
DEM_NAME = Field("dem_name", str, later("DEM"))
CELL = Field("cell_m", float, later("Cell size"), "m")
STEP_RULE = Field("step_rule", int, later("Stepped slopes"))
BREAK_ANGLE = Field("break_deg", float, later("Gradient at toe and crest"), "°")
RISE = Field("rise_m", float, later("Rise that limits the reach"), "m")
CUT = Field("cut_m", float, later("Limit of reach from the toe"), "m")
NEAR_H = Field("near_h", float, later("Height of a slope just short of the limits"), "m")
NEAR_TOE = Field("near_toe", float, later("Its toe, from the line's start"), "m")
NEAR_CREST = Field("near_crest", float, later("Its crest, from the line's start"), "m")
WALL = Field("wall_m", float, later("Distance to a wall that passes"), "m")

DISTANCE = Field(
    "dist_m",
    float,
    later("Distance from the toe X"),
    "m",
    ("distance", "dist", "X", "距離", "水平距離"),
)
FSM = Field("fsm", float, later("Moving force Fsm"), "kN/m²")
FSA = Field("fsa", float, later("Deposit force Fsa"), "kN/m²")
HSA = Field("hsa_m", float, later("Deposit height hsa"), "m")
P1 = Field("p1", float, later("Capacity against moving P1"), "kN/m²")
W1 = Field("w1", float, later("Capacity against deposit W1"), "kN/m²")
MOVING = Field("moving_m", float, later("Reach of Fsm > P1"), "m")
DEPOSIT = Field("deposit_m", float, later("Reach of Fsa > W1"), "m")
RED = Field("red_m", float, later("Red from the toe"), "m")
YELLOW = Field("yellow_m", float, later("Yellow from the toe"), "m")
RED_TOP = Field("red_top_m", float, later("Red from the crest"), "m")
HIGH_MOVING = Field("hi_mov_m", float, later("High moving force from the toe"), "m")
HIGH_MOVING_TOP = Field("hi_mov_top", float, later("High moving force from the crest"), "m")
HIGH_DEPOSIT = Field("hi_dep_m", float, later("High deposit from the toe"), "m")
HIGH_DEPOSIT_TOP = Field("hi_dep_top", float, later("High deposit from the crest"), "m")

SOIL = Field("soil", str, later("Soil preset"))
PHI = Field("phi", float, later("Friction angle φ"), "°", ("φ", "内部摩擦角"))
GAMMA = Field("gamma", float, later("Unit weight γ"), "kN/m³", ("γ", "単位体積重量"))
SIGMA = Field("sigma", float, later("Specific gravity σ"))
CONCENTRATION = Field("conc", float, later("Volume concentration c"))
DENSITY = Field("rho_m", float, later("Density ρm"), "t/m³")
FB = Field("fb", float, later("Fluid resistance fb"))
HSM = Field("hsm_m", float, later("Moving height hsm"), "m")
THETA_D = Field("theta_d", float, later("Angle below the toe θd"), "°")
GRAVITY = Field("gravity", float, later("Gravity g"), "m/s²")
DELTA = Field("delta", float, later("Wall friction δ"), "°")
VOLUME = Field("volume_m3", float, later("Collapse volume V"), "m³", ("V",))
_WIDTHS = ("width", "W", "幅", "Width W", "幅 W")
WIDTH = Field("width_m", float, later("Collapse width W"), "m", _WIDTHS)
FILL_WIDTH = Field("width_m", float, later("Width of the fill W"), "m", _WIDTHS, beside="length_m")
EXPLICIT = Field("explicit", str, later("Which of δ, V and W were given"))
ROUND_UP = Field("round_up", int, later("Round distances up to 0.1 m"))
