import numpy as np
from small_inputs import NAN, close_to, columns_of

from gake.core.debris import Debris
from gake.gis.tables.soils import BUILT_IN, Soils, preset_key
from gake.gis.tables.table import Table


def test_a_rows_own_value_then_its_preset_then_the_runs():
    rows = columns_of(soil=["t3_clayey", "t3_clayey", None], phi=[41.0, None, None])
    soils = Soils.recorded(rows, Soils.uniform("mine", Debris(phi=12, gamma=11), 3))
    clay = BUILT_IN["t3_clayey"]
    assert soils.debris.phi.tolist() == [41, clay.phi, 12]
    assert soils.debris.gamma.tolist() == [clay.gamma, clay.gamma, 11]
    assert soils.names.tolist() == ["t3_clayey", "t3_clayey", "mine"]


def test_derived_constants_are_recorded_but_only_given_ones_are_read_back():
    given = {"volume_m3": [NAN, 40], "width_m": [NAN, 14], "delta": [NAN, 9]}
    rows = Table.of(Soils.standard(2).overridden(given).columns(np.array([12.0, 12])))
    assert [rows.values(name)[0] for name in given] == [80, 17, 20]
    debris = Soils.recorded(rows).debris
    assert np.array([getattr(debris, name) for name in given]) == close_to(list(given.values()))


def test_a_preset_keeps_its_released_japanese_name():
    assert preset_key("表3：粘性土") == preset_key("表3（地表の状況別）：粘性土") == "t3_clayey"
    assert preset_key("表2：洪積層・砂質土") == "t2_sandy"


def test_a_loose_soil_named_in_japanese_is_not_read_as_the_dense_one():
    assert preset_key("自然地盤 礫（密実）") == "gravel_dense"
    assert preset_key("自然地盤 礫(密実でない) (γ 18, φ 35°)") == "gravel_loose"
    assert preset_key("自然地盤 粘性土（軟らかい）") == "clayey_soft"
    assert preset_key("自然地盤 礫") == ""
