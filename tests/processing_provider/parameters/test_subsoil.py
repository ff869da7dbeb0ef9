import numpy as np
import pytest
from stage_calls import Warnings, handed_to

from gake.gis.fields.fills import Z_IS_BASE
from gake.gis.tables.soils import BUILT_IN
from gake.scripts.terrain import memory_layer
from support import Log, northward, point

STAGE = "parameters.stability.analyse_sections"
MEMBERS = {
    "PHI": ("soil_phi", 27),
    "GAMMA": ("soil_gamma", 17),
    "COHESION": ("soil_c", 7),
    "DEPTH": ("cover_m", 3.5),
    "WATER_DEPTH": ("water_m", 2.5),
    "KH": ("kh", 0.12),
    "SURCHARGE": ("load_q", 11),
    "CRACK_DEPTH": ("crack_m", 1.3),
    "CRACK_WATER": ("crack_w", 0.6),
    "GAMMA_SAT": ("gamma_sat", 19),
    "RU": ("ru", 0.2),
    "ROCK_COHESION": ("rock_c", 90),
    "ROCK_PHI": ("rock_phi", 39),
    "ROCK_GAMMA": ("rock_gamma", 22),
    "SURCHARGE_FROM": ("load_from", 1.5),
    "SURCHARGE_WIDTH": ("load_width", 6),
    "UPPER_DEPTH": ("upper_m", 0.8),
    "UPPER_COHESION": ("upper_c", 4),
    "UPPER_PHI": ("upper_phi", 24),
    "PSI": ("soil_psi", 9),
    "YOUNG": ("soil_e", 31_000),
    "POISSON": ("soil_nu", 0.28),
}


def subsoil(log=None, lines=None, **given):
    return handed_to(STAGE, "strengthreduction", log, INPUT=lines or northward([0]), **given)[3]


def test_every_number_reaches_its_own_member():
    cover = subsoil(**{name: value for name, (_, value) in MEMBERS.items()}).cover
    assert {name: each[0] for name, each in vars(cover).items()} == dict(MEMBERS.values())


@pytest.mark.parametrize("mean", [False, True])
def test_each_flag_reaches_its_own_setting(mean):
    found = subsoil(MEAN_STRENGTH=mean, PARALLEL_SEEPAGE=not mean)
    assert (found.mean_strength, found.parallel_seepage) == (mean, not mean)


@pytest.mark.parametrize(
    "soil, given, cohesion, is_warned",
    [
        ("clayey_soft", {}, 5, False),
        ("clayey_soft", {"TABLE_COHESION": True}, 15, False),
        ("clayey_soft", {"TABLE_COHESION": True, "COHESION": 8}, 8, True),
        ("standard", {"TABLE_COHESION": True}, 5, True),
    ],
)
def test_the_tables_cohesion_is_taken_only_where_no_other_is(soil, given, cohesion, is_warned):
    log = Warnings()
    assert subsoil(log, SOIL=list(BUILT_IN).index(soil), **given).cover.soil_c == [cohesion]
    assert ("no cohesion in a table" in log) == is_warned


@pytest.mark.parametrize(
    "given, phi",
    [({}, [22, 30]), ({"PHI": 33}, [33, 33]), ({"PHI": 33, "FIELDS_FIRST": True}, [22, 33])],
)
def test_a_recorded_friction_angle_yields_only_to_one_that_is_given(given, phi):
    log, lines = Warnings(), northward([0, 9], soil_phi=[22.0, None], soil_gamma=[None, 16.0])
    cover = subsoil(log, lines, **given).cover
    assert (cover.soil_phi.tolist(), cover.soil_gamma.tolist()) == (phi, [18, 16])
    assert ("soil_phi were not used on 1 rows" in log) == (phi[0] == 33)


def test_test_points_yield_to_what_is_entered_and_beat_the_sections_fields():
    points = memory_layer("Point", [point(0, 5)], phi=[26.0], cohesion=[9.0], depth_m=[1.4])
    log = Log()
    found = subsoil(log, northward([0], cover_m=[3.0]), POINTS=points, PHI=34)
    assert set(found.tested) == {"soil_c", "cover_m"} and len(found.points) == 1
    assert "(PHI) was entered, so the test points' phi is not used" in log
    assert "(DEPTH), not the sections' own field" in log and "(COHESION), not" not in log


@pytest.mark.parametrize("base, depth", [(1, 4), (0, 4), (1, None)])
def test_a_depth_for_a_fills_section_is_warned_of(base, depth):
    log = Warnings()
    cover = subsoil(log, northward([0, 9], **{Z_IS_BASE.name: [base, 0]}), DEPTH=depth).cover
    assert np.asarray(cover.cover_m)[1] == (depth or 2)
    assert ("old ground as its base" in log) == bool(base and depth)
