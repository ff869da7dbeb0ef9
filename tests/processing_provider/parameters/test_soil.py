import pytest
from by_hand import figures

from support import output, table

CONSTANTS = {
    "PHI": ("phi", 27),
    "GAMMA": ("gamma", 17),
    "VOLUME": ("volume_m3", 130),
    "WIDTH": ("width_m", 23),
    "SIGMA": ("sigma", 2.7),
    "CONCENTRATION": ("conc", 0.45),
    "RHO_M": ("rho_m", 1.9),
    "FB": ("fb", 0.03),
    "HSM": ("hsm_m", 0.8),
    "THETA_D": ("theta_d", 4),
    "DELTA": ("delta", 15),
    "GRAVITY": ("gravity", 9.81),
}


def row(**given):
    return output("noticeforces", INPUT=table(height_m=[13.0], angle_deg=[48.0]), **given)[0]


def test_every_override_reaches_its_own_constant():
    found, expected = (
        row(**{name: v for name, (_, v) in CONSTANTS.items()}),
        dict(CONSTANTS.values()),
    )
    assert figures(found, expected) == expected


def test_the_width_by_the_printed_formula_yields_to_one_that_is_given():
    assert row(WIDTH_RULE=1)["width_m"] == pytest.approx(3.94 * 80**0.366, abs=0.01)
    assert row(WIDTH_RULE=1, WIDTH=23)["width_m"] == 23


def test_only_the_second_density_rule_sets_the_unit_weight():
    first, second = (row(DENSITY_RULE=rule, SIGMA=2.8, GRAVITY=10) for rule in (1, 2))
    assert [first["rho_m"], first["gamma"], second["gamma"]] == pytest.approx([1.9, 18, 19])
