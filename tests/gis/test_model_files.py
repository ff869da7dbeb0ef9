import json

from gake.gis.model_files import model_from_json, model_to_json

GROUND, ROCK, WATER = [[0, 1], [30, 9]], [[0, -2], [30, 5]], [[0, 0], [30, 6]]
SOIL = {"c": 7, "phi": 28, "gamma": 17, "gamma_sat": 19, "psi": 11, "E": 2e4, "nu": 0.33}
RECORD = {
    "ground": GROUND,
    "base_y": -8,
    "layers": [SOIL, {"c": 9, "phi": 36, "gamma": 22, "top": ROCK, "bedrock": True}],
    "water_table": WATER,
    "gamma_w": 10.1,
    "kh": 0.12,
    "seepage": "parallel",
    "loads": [{"x1": 41, "x2": 21, "q": 14}],
    "crack": {"depth": 1.3, "water": 0.4},
}


def test_every_value_is_read_into_its_place_and_written_back():
    first = model_from_json(RECORD, "model")
    for model in (first, model_from_json(json.loads(model_to_json(first)), "again")):
        soil, rock = model.layers
        strength = soil.c, soil.phi, soil.gamma, soil.gamma_sat, soil.psi, soil.young, soil.poisson
        assert strength == tuple(SOIL.values())
        lines = model.ground, soil.top, rock.top, model.water_table
        assert [line.tolist() for line in lines] == [GROUND, GROUND, ROCK, WATER]
        assert (model.base_y, model.gamma_w, model.kh, model.bedrock) == (-8, 10.1, 0.12, 1)
        assert (model.loads, model.crack) == (((21, 30, 14),), (1.3, 0.4))
        assert model.parallel_seepage


def test_what_is_left_out_is_dry_and_still():
    model = model_from_json({"ground": GROUND, "base_y": -8, "layers": [SOIL]}, "model")
    assert (model.water_table, model.ru, model.kh, model.gamma_w) == (None, 0, 0, 9.81)
    assert (model.loads, model.crack, model.parallel_seepage) == ((), None, False)
