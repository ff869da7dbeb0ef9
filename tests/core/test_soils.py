import math

import pytest
from by_hand import tan

from gake.core.soils import BACKFILLS, SOILS, most_cohesion

# Table 8-21 as γ, φ and the most cohesion: natural ground, then fills.
TABLE = [(20, 40, 0), (18, 35, 0), (21, 40, 0), (19, 35, 0), (20, 35, 0), (18, 30, 0)]
TABLE += [(19, 30, 30), (17, 25, 0), (18, 25, 50), (17, 20, 30), (16, 15, 15)]
TABLE += [(17, 20, 50), (16, 15, 30), (14, 10, 15), (14, 5, 30)]
TABLE += [(20, 40, 0), (20, 35, 0), (19, 30, 0), (19, 25, 30), (18, 15, 50), (14, 20, 10)]


def test_the_general_table_in_its_stored_order():
    assert [(soil.gamma, soil.phi, most_cohesion(soil.key)) for soil in SOILS[10:31]] == TABLE
    assert all(math.isnan(soil.cohesion) for soil in (*SOILS[:10], *SOILS[31:]))


def test_the_road_manuals_tables():
    """Backfills, then natural ground that is dense and loose: gravel, sandy and clayey."""
    assert [soil.gamma for soil in SOILS[31:40]] == [20, 19, 18, 20, 18, 19, 17, 18, 14]
    assert [soil.phi for soil in SOILS[31:40]] == [35, 30, 25, 35, 35, 30, 30, 25, 25]
    assert BACKFILLS[:3] == SOILS[31:34]


def test_the_housing_manuals_table():
    housing = BACKFILLS[3:]
    assert [(soil.gamma, soil.k_table) for soil in housing] == [(18, 0.35), (17, 0.4), (16, 0.5)]
    rankine = [tan(45 - soil.phi / 2) ** 2 for soil in housing]
    assert rankine == pytest.approx([0.35, 0.4, 0.5], abs=0.001)
