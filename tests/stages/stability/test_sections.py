"""What is entered for a section reaches its model, and a model's circle gives the textbook's Fs."""

import json

import numpy as np
import pytest
from by_hand import figures, tan
from small_inputs import context, dem_of, lines_of

from gake.core import statuses as st
from gake.gis.errors import UserError
from gake.gis.model_files import model_from_json
from gake.stages.stability.sections import cut_section
from support import bank, northward, output

SOIL = {
    "COHESION": ("soil_c", 7.5),
    "PHI": ("soil_phi", 27),
    "GAMMA": ("soil_gamma", 16.5),
    "GAMMA_SAT": ("gamma_sat", 19.2),
    "DEPTH": ("cover_m", 3.2),
    "WATER_DEPTH": ("water_m", 1.9),
    "KH": ("kh", 0.11),
    "SURCHARGE": ("load_q", 13),
    "SURCHARGE_FROM": ("load_from", 1.5),
    "SURCHARGE_WIDTH": ("load_width", 4),
    "CRACK_DEPTH": ("crack_m", 0.9),
    "CRACK_WATER": ("crack_w", 0.4),
    "ROCK_COHESION": ("rock_c", 140),
    "ROCK_PHI": ("rock_phi", 39),
    "ROCK_GAMMA": ("rock_gamma", 22.5),
    "UPPER_DEPTH": ("upper_m", 1.1),
    "UPPER_COHESION": ("upper_c", 5.5),
    "UPPER_PHI": ("upper_phi", 24),
    "MIN_DEPTH": ("min_depth", 2.2),
}


def test_every_value_reaches_the_model_and_is_recorded(bank_dem):
    given = {name: value for name, (_, value) in SOIL.items()}
    given |= {"NON_CIRCULAR": False, "PARALLEL_SEEPAGE": True}
    (row,) = output("limitequilibrium", INPUT=northward([0], -10, 30), DEM=bank_dem, **given)
    assert figures(row, dict(SOIL.values())) == pytest.approx(dict(SOIL.values()))
    assert (row["fs_circle"], row["fs_wedge"]) == (row["fs"], None)
    assert 2.19 < row["slip_m"] < 3.21
    model = model_from_json({**json.loads(row["model"]), "surface": None}, "model")
    layers = [(each.c, each.phi, each.gamma, each.top[-1, 1]) for each in model.layers]
    expected = [(5.5, 24, 16.5, 62), (7.5, 27, 16.5, 60.9), (140, 39, 22.5, 58.8)]
    assert np.array(layers) == pytest.approx(np.array(expected), abs=0.01)
    assert (model.layers[1].gamma_sat, model.kh, model.crack) == (19.2, 0.11, (0.9, 0.4))
    assert model.water_table[-1, 1] == pytest.approx(60.1) and model.parallel_seepage
    assert model.loads[0] == pytest.approx((23.5, 27.5, 13), abs=0.6)


GROUND, SEAM = [[0, 2], [14, 2], [33, 13], [60, 13]], [[0, 2], [14, 2], [20, 5], [60, 6]]
WATER, CIRCLE = [[0, 1], [14, 1], [33, 7], [60, 8]], {"xc": 19.0, "yc": 24.0, "r": 25.0}


def textbook(method, kh=0.0, ru=None, water=None):
    """Fs and the driving force, from 4,000 slices of equal width."""
    x, b = np.linspace(-5.9, 43.9, 4000, retstep=True)
    sin = (x - 19) / 25
    cos = np.sqrt(1 - sin**2)
    base, (top, seam) = 24 - 25 * cos, (np.interp(x, *zip(*line)) for line in (GROUND, SEAM))
    sin, cos, base, top, seam, x = (each[top > base] for each in (sin, cos, base, top, seam, x))
    middle = np.maximum(seam, base)
    upper, lower = 17 * b * (top - middle), 20 * b * (middle - base)
    weight = upper + lower
    c, friction = np.where(base > seam, [[9], [tan(31)]], [[21], [tan(19)]])
    u = ru * weight / b if ru else 0.0
    if water:
        u = 9.81 * np.maximum(np.interp(x, *zip(*water)) - base, 0)
    moment = upper * (24 - (top + middle) / 2) + lower * (24 - (middle + base) / 2)
    driving = (weight * sin + kh * moment / 25).sum()
    if method != "bishop":
        normal = weight * (cos - kh * sin) - u * b * (1 / cos if method == "fellenius" else cos)
        return (c * b / cos + np.maximum(normal, 0) * friction).sum() / driving, driving
    fs = 1.0
    for _ in range(50):
        fs = ((c * b + (weight - u * b) * friction) / (cos + sin * friction / fs)).sum() / driving
    return fs, driving


@pytest.mark.parametrize("loads", [{}, {"kh": 0.17}, {"ru": 0.3}, {"water": WATER, "kh": 0.08}])
@pytest.mark.parametrize("number, method", [(0, "bishop"), (2, "fellenius"), (3, "modified")])
def test_a_given_circle_through_two_layers(tmp_path, number, method, loads):
    layers = [
        {"c": 9, "phi": 31, "gamma": 17, "top": GROUND},
        {"c": 21, "phi": 19, "gamma": 20, "top": SEAM},
    ]
    model = {"ground": GROUND, "base_y": -9, "layers": layers, "kh": loads.get("kh", 0)}
    model |= {"ru": loads.get("ru"), "water_table": loads.get("water")}
    path = tmp_path / "model.json"
    path.write_text(json.dumps({**model, "surface": {"type": "circle", **CIRCLE}}))
    (row,) = output("limitequilibrium", MODEL=str(path), METHOD=number, TARGET_FS=3)
    fs, driving = textbook(method, **loads)
    assert row["fs"] == pytest.approx(fs, rel=0.003) and row["method"].startswith(method)
    assert [row[f"circle_{name}"] for name in "xyr"] == pytest.approx(list(CIRCLE.values()))
    assert row["slip_m"] == pytest.approx(25 * np.hypot(1, 11 / 19) - 22 + 55 / 19, abs=0.03)
    assert row["need_kn"] == pytest.approx((3 - fs) * driving, rel=0.005)
    if method == "bishop":
        (spencer,) = output("limitequilibrium", MODEL=str(path), METHOD=1)
        assert (spencer["fs"], spencer["method"]) == (pytest.approx(fs, rel=0.015), "spencer")


UP = [(0, 0), (0, 15)]


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return dem_of(tmp_path_factory.mktemp("dem") / "a.tif", bank(15, 45), half=70)


@pytest.mark.parametrize("line, crest", [(UP, 15), (UP[::-1], 0)])
@pytest.mark.parametrize("height, codes", [(15.9, ()), (17.0, (st.OTHER_GROUND_HEIGHT,))])
def test_the_crest_is_the_higher_end_and_h_may_differ_by_a_tenth(dem, line, crest, height, codes):
    cut = cut_section(lines_of([line], height_m=[height]), dem, context())
    assert (cut.crest, cut.codes) == (crest, codes)
    assert np.ptp(cut.ground[:, 1]) == pytest.approx(15, abs=0.1)


@pytest.mark.parametrize("y", [-40, 200], ids=["level", "off the DEM"])
def test_no_slope_gives_no_ground(dem, y):
    with pytest.raises(UserError):
        cut_section(lines_of([[(0, y), (0, y + 15)]]), dem, context())
