from types import SimpleNamespace

import numpy as np
import pytest
from by_hand import Slope, figures
from small_inputs import context, lines_of

from gake.scripts.terrain import memory_layer, write_dem
from gake.stages.ordinance.cliffs import is_too_coarse, restricted_land
from support import bank, box, northward, rows, run

RUN = Slope(7, 52).run
OWN = {"RULE": 3, "ABOVE": 1.25, "ABOVE_FROM": 1, "BELOW": 2.5, "BELOW_FROM": 0}


@pytest.fixture(scope="module")
def dem(tmp_path_factory):
    return write_dem(tmp_path_factory.mktemp("dem") / "cliff.tif", bank(7, 52), 0.5, half=70)


def test_every_figure_of_a_cliff_and_its_land(dem):
    result = run("ordinance", INPUT=northward([-4, 9]), DEM=dem, RULE_NAME="Article 5", **OWN)
    expected = {"height_m": 7, "below_m": 17.5, "above_m": RUN + 8.75, "behind_m": 8.75}
    expected |= {"below_max": None, "above_max": None, "rule": "Article 5", "status": "ok"}
    assert figures(rows(result["SECTIONS"])[0], expected) == pytest.approx(expected, abs=0.25)
    (land,) = rows(result["ZONES"])
    assert land["area_m2"] == pytest.approx(13 * (17.5 + RUN + 8.75), rel=0.01)
    assert land["geometry"].boundingBox().yMinimum() == pytest.approx(-17.5, abs=0.15)


@pytest.mark.parametrize("limit", [{"MIN_HEIGHT": 8}, {"MIN_ANGLE": 55}])
def test_a_bank_under_either_of_ones_own_limits_restricts_nothing(dem, limit):
    result = run("ordinance", INPUT=northward([-4, 9]), DEM=dem, **OWN, **limit)
    assert (rows(result["SECTIONS"])[0]["status"], rows(result["ZONES"])) == ("not_steep", [])


def test_every_figure_of_a_building_on_each_side(dem):
    homes = memory_layer("Polygon", [box(0, -20, 8, -12), box(0, RUN + 9.2, 8, 25)])
    below, above = rows(run("ordinancesheet", BUILDINGS=homes, DEM=dem, **OWN)["OUTPUT"])
    for row, side, limit, away in ((below, "below", 17.5, 12), (above, "above", 8.75, 9.2)):
        expected = {"cliff_side": side, "cliff_h": 7, "limit_m": limit, "away_m": away}
        expected |= {"clear_m": away - limit, "restricted": int(away < limit)}
        assert figures(row, expected) == pytest.approx(expected, abs=0.25)
        assert row["cliff_deg"] == pytest.approx(52, abs=2)
        assert ("ok:near_limit" in (row["codes"] or "")) == (row is above)
    assert (below["known_m"], above["known_m"]) == pytest.approx((50, 45), abs=4)


def test_a_cliff_that_runs_off_the_dem_leaves_the_land_that_it_might_reach_unjudged(tmp_path):
    """It shows 8 m, so twice that height and 30 m more would reach about 60 m."""

    def ground(x, y):
        return np.where(y < 9, bank(20, 45)(x, y), np.nan)

    homes = memory_layer("Polygon", [box(0, -50, 6, -44), box(0, -80, 6, -74)])
    dem = write_dem(tmp_path / "cut.tif", ground, half=120)
    found = rows(run("ordinancesheet", BUILDINGS=homes, DEM=dem, RULE=1)["OUTPUT"])
    assert [row["restricted"] for row in found] == [None, 0]


def test_a_cell_over_about_half_the_least_height_is_too_coarse():
    cases = [(1, 2), (2, 3), (2, 5), (0.5, 0)]
    found = [is_too_coarse(c, SimpleNamespace(height=h)) for c, h in cases]
    assert found == [False, True, False, False]


def test_each_site_has_its_land_and_a_lone_section_is_10_m_wide():
    lines = [[(x, 0), (x, 6)] for x in (0, 25, 200)]
    setbacks = {"below_m": [9.0, 9, 14], "behind_m": [4.0, 4, 2], "height_m": [6.0] * 3}
    land = restricted_land(lines_of(lines, site=["A", "A", "B"], **setbacks), context())
    assert land.values("area_m2") == pytest.approx([25 * 19, 10 * 22], abs=0.5)
    assert [bool(note) for note in land.values("note")] == [False, True]
