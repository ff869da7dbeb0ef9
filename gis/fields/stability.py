"""Fields of the stability checks."""

from __future__ import annotations

from ..i18n import later
from . import Field

COHESION = Field("cohesion", float, later("Cohesion c"), "kN/m²", ("c", "粘着力"))
DEPTH = Field(
    "depth_m",
    float,
    later("Depth"),
    "m",
    ("depth", "D", "深さ", "深度", "貫入深さ", "土層厚", "表層厚", "盛土厚"),
)
WATER = Field("water_m", float, later("Depth of the water table"), "m", ("H1", "地下水位深さ"))
GAMMA_SAT = Field("gamma_sat", float, later("Saturated unit weight"), "kN/m³")
GAMMA_SUB = Field("gamma_sub", float, later("Submerged unit weight"), "kN/m³")
FS = Field("fs", float, later("Factor of safety Fs"))
CRITICAL_HEIGHT = Field("hc_m", float, later("Critical water level Hc"), "m")
HC_RANK = Field("hc_rank", int, later("Rank by Hc"))
CRITICAL_LEVEL = Field("hw_m", float, later("Critical water level at this soil depth"), "m")

LENGTH = Field("length_m", float, later("Length L"), "m", ("length", "L", "長さ"))
HEAD = Field("head_m", float, later("Water level over the base u"), "m", ("u", "水位"))
Field("side_c", float, later("Cohesion of the sides"), "kN/m²")
Field("side_phi", float, later("Friction angle of the sides"), "°")
Field("base_c", float, later("Cohesion of the base"), "kN/m²")
Field("base_phi", float, later("Friction angle of the base"), "°")
Field("k_side", float, later("Lateral earth pressure coefficient K"))
Field("excess_m", float, later("Excess pore pressure head us"), "m")
VOLUME_FORM = Field("vol_form", str, later("Volume of the fill"))
RATIO = Field("wd_ratio", float, later("Width over depth W/D"))
FS_STATIC = Field("fs_static", float, later("Fs, normal"))
FS_QUAKE = Field("fs_quake", float, later("Fs, earthquake"))
FS_STATIC_2D = Field("fs2d_stat", float, later("Fs without the sides, normal"))
FS_QUAKE_2D = Field("fs2d_quake", float, later("Fs without the sides, earthquake"))
CRITICAL_KH = Field("kh_crit", float, later("Critical seismic coefficient"))
Field("fill_rise", float, later("Height of the fill"), "m")
Field("fill_m3", float, later("Measured volume"), "m³")
FILL_CLASS = Field("fill_class", str, later("Legal size class"))

FS_JANBU = Field("fs_janbu", float, later("Fs in 3D, Janbu"))
FS_HOVLAND = Field("fs_hovland", float, later("Fs in 3D, Hovland"))
FS_BISHOP = Field("fs_bishop", float, later("Fs in 3D, Bishop"))
FS_AT_REST = Field("fs3d_stat", float, later("Fs in 3D, without the earthquake"))
BEARING = Field("slide_deg", float, later("Bearing of the slide, clockwise from north"), "°")
MIN_VOLUME = Field("min_vol", float, later("Least volume of a mass"), "m³")
Field("max_vol", float, later("Largest volume of a mass"), "m³")
MASS_SECTION = Field("mass_cut", str, later("Section through the mass (JSON)"))

COVER = Field(
    "cover_m", float, later("Thickness of the soil cover"), "m", ("depth_m", "土層厚", "表層厚")
)
SOIL_C = Field("soil_c", float, later("Cohesion of the soil"), "kN/m²", ("c", "粘着力"))
SOIL_PHI = Field("soil_phi", float, later("Friction angle of the soil"), "°")
SOIL_GAMMA = Field("soil_gamma", float, later("Unit weight of the soil"), "kN/m³")
Field("soil_psi", float, later("Dilation angle of the soil (empty: φ/2)"), "°")
SOIL_E = Field("soil_e", float, later("Young's modulus of the soil"), "kN/m²")
Field("soil_nu", float, later("Poisson's ratio of the soil"))
Field("rock_c", float, later("Cohesion of the rock"), "kN/m²")
Field("rock_phi", float, later("Friction angle of the rock"), "°")
Field("rock_gamma", float, later("Unit weight of the rock"), "kN/m³")
Field("ru", float, later("Pore pressure ratio ru"))
Field("load_q", float, later("Surcharge"), "kN/m²", ("上載荷重", "載荷重"))
Field("load_from", float, later("Start of the surcharge behind the crest"), "m")
Field("load_width", float, later("Width of the surcharge (empty: to the end)"), "m")
Field("crack_m", float, later("Depth of the tension crack"), "m")
Field("crack_w", float, later("Depth of the water in the crack"), "m")
TARGET_FS = Field("target_fs", float, later("Target Fs"), synonyms=("計画安全率", "Fsp"))
PRESENT_FS = Field(
    "present_fs", float, later("Assumed present Fs"), synonyms=("現状安全率", "現況安全率")
)
METHOD = Field("method", str, later("Method"))
SLIP_DEPTH = Field("slip_m", float, later("Depth of the slip surface"), "m")
CENTRE_X = Field("circle_x", float, later("Centre of the circle, x"), "m")
CENTRE_Y = Field("circle_y", float, later("Centre of the circle, y"), "m")
RADIUS = Field("circle_r", float, later("Radius of the circle"), "m")
SPHERE = Field("sphere", str, later("Sphere: easting, northing, height, radius"))
ELEMENTS = Field("elements", int, later("Number of elements"))
MODEL = Field("model", str, later("Model with its slip surface (JSON)"))
MIN_DEPTH = Field("min_depth", float, later("Least depth of the surfaces searched"), "m")
FS_CIRCLE = Field("fs_circle", float, later("Lowest Fs of the circles"))
FS_WEDGE = Field("fs_wedge", float, later("Lowest Fs of the surfaces along a boundary"))
NEED = Field("need_kn", float, later("Restraining force needed"), "kN/m")
NEED_FS = Field("need_fs", float, later("Fs of the surface that needs most"))
NEED_METHOD = Field("need_by", str, later("Method on the surface that needs most"))
NEED_SLIP = Field("need_slip", str, later("The surface that needs most (JSON)"))
BACK_LAYER = Field("back_layer", int, later("Back-calculated layer, from the top"))
BACK_C = Field("back_c", float, later("Cohesion after back-calculation"), "kN/m²")
BACK_PHI = Field("back_phi", float, later("Friction angle after back-calculation"), "°")
RESULTS = [FS, METHOD, SLIP_DEPTH, CENTRE_X, CENTRE_Y, RADIUS, ELEMENTS, MODEL, FS_CIRCLE, FS_WEDGE]
RESULTS += [NEED, NEED_FS, NEED_METHOD, NEED_SLIP, BACK_LAYER, BACK_C, BACK_PHI, MIN_DEPTH]
