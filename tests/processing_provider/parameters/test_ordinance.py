import pytest
from stage_calls import Warnings, handed_to

from gake.core.ordinance.rules import Ordinance
from gake.scripts.terrain import write_dem
from support import bank, northward


@pytest.mark.parametrize("crest", [False, True])
def test_every_figure_reaches_the_rule(crest):
    given = {"MIN_HEIGHT": 4, "MIN_ANGLE": 35, "ABOVE": 1.2, "BELOW": 2.5, "RULE_NAME": "Art. 5"}
    given |= {"RULE": 3, "ABOVE_FROM": int(crest), "BELOW_FROM": int(not crest), "STRICT": crest}
    found = handed_to(
        "algorithms.ordinance.measure_cliffs", "ordinance", INPUT=northward([0]), **given
    )
    assert found[2] == Ordinance("own", 4, 35, 1.2, 2.5, crest, not crest, None, crest, "Art. 5")


@pytest.mark.parametrize("height", [3, 5])
def test_a_dem_is_too_coarse_for_low_cliffs_only(tmp_path, height):
    log, dem = Warnings(), write_dem(tmp_path / "dem.tif", bank(9, 45), 2, 20)
    given = {"INPUT": northward([0]), "DEM": dem, "MIN_HEIGHT": height}
    handed_to("algorithms.ordinance.measure_cliffs", "ordinance", log, **given)
    assert (f"With 2 m cells, dem misses or flattens cliffs of {height} m" in log) == (height == 3)
