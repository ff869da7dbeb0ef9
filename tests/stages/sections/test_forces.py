import pytest
from by_hand import Slope, figures

from gake.scripts.terrain import line_layer
from support import northward, output, rows, run, table

CONSTANTS = {
    "PHI": ("phi", 27.0),
    "GAMMA": ("gamma", 16.5),
    "SIGMA": ("sigma", 2.75),
    "CONCENTRATION": ("conc", 0.46),
    "RHO_M": ("rho_m", 1.93),
    "FB": ("fb", 0.021),
    "HSM": ("hsm_m", 0.85),
    "THETA_D": ("theta_d", 4.0),
    "GRAVITY": ("gravity", 9.6),
    "DELTA": ("delta", 13.0),
    "VOLUME": ("volume_m3", 260.0),
    "WIDTH": ("width_m", 22.0),
}
GIVEN = {name: value for name, (_, value) in CONSTANTS.items()}
RECORDED = dict(CONSTANTS.values())


def test_every_constant_reaches_every_figure():
    slope, layer = Slope(23, 48, **RECORDED), table(a=[23.0], b=[48.0], c=[2.5])
    fields = {"HEIGHT_FIELD": "a", "ANGLE_FIELD": "b", "DIST_FIELD": "c"}
    (row,) = output("noticeforces", INPUT=layer, **fields, **GIVEN)
    expected = {
        **RECORDED,
        "height_m": 23,
        "angle_deg": 48,
        "dist_m": 2.5,
        "fsm": slope.fsm(2.5),
        "fsa": slope.fsa(2.5),
        "hsa_m": slope.hsa(2.5),
        "p1": slope.p1,
        "w1": slope.w1(2.5),
        "moving_m": slope.moving,
        "deposit_m": slope.deposit,
        "red_m": slope.red,
        "yellow_m": 46,
        "red_top_m": Slope(5, 48).run,
        "hi_mov_m": slope.high_moving,
        "hi_mov_top": slope.high_moving_top,
        "hi_dep_m": slope.high_deposit,
        "hi_dep_top": slope.high_deposit_top,
        "round_up": 0,
        "status": "ok",
    }
    assert figures(row, expected) == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize("algorithm", ["assess", "screen"])
def test_the_constants_and_the_rounding_reach_the_combined_algorithms(bank_dem, algorithm):
    lines = {"INPUT": northward([0, 20])} if algorithm == "assess" else {}
    row = rows(run(algorithm, DEM=bank_dem, ROUND_UP=True, **lines, **GIVEN)["SECTIONS"])[1]
    slope = Slope(row["height_m"], row["angle_deg"], **RECORDED)
    assert figures(row, RECORDED) == pytest.approx(RECORDED)
    assert (row["fsm"], row["fsa"]) == pytest.approx((slope.fsm(), slope.fsa()), abs=0.01)
    assert (row["red_m"], row["round_up"]) == (pytest.approx(-(-slope.red // 0.1) / 10), 1)


def test_the_printed_formula_for_the_width_can_be_chosen():
    (row,) = output("noticeforces", INPUT=table(height_m=[6.0], angle_deg=[45.0]), WIDTH_RULE=1)
    assert row["width_m"] == pytest.approx(15.2, abs=0.01)


def test_an_empty_distance_is_the_toe_and_says_so():
    layer = table(height_m=[9.0, 9.0], angle_deg=[41.0, 41.0], dist_m=[None, 0.0])
    empty, given = output("noticeforces", INPUT=layer)
    assert empty["fsm"] == pytest.approx(Slope(9, 41).fsm(), abs=0.01)
    assert ("ok:no_distance" in empty["codes"], given["codes"]) == (True, None)


def test_a_low_slope_that_was_cut_short_is_not_called_gentle():
    marks = {"status": ["truncated"], "codes": ["truncated"]}
    layer = line_layer([[(0, 0), (0, 3)]], height_m=[3.0], angle_deg=[45.0], **marks)
    (row,) = output("noticeforces", INPUT=layer)
    assert (row["status"], row["codes"], row["red_m"]) == ("truncated", "truncated", None)
