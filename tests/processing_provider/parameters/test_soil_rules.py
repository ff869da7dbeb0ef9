import math

import pytest
from qgis.core import QgsProcessingException, QgsProperty

from gake.core.soils import SOILS
from gake.gis.tables.soils import soil_source
from support import column, output, printed_fsm, table

SLOPE = {"height_m": [15.0], "angle_deg": [45.0]}


@pytest.mark.parametrize("sigma, conc, density", [(2.6, 0.45, 1.72), (2.8, 0.55, 1.99)])
def test_the_density_follows_the_published_table(sigma, conc, density):
    given = {"INPUT": table(**SLOPE), "SIGMA": sigma, "CONCENTRATION": conc}
    assert output("noticeforces", **given)[0]["rho_m"] == 1.8
    row = output("noticeforces", DENSITY_RULE=2, **given)[0]
    assert (row["rho_m"], row["gamma"]) == pytest.approx((density, density * 9.8))


def test_the_moving_height_is_half_the_failures_depth():
    slopes = table(height_m=[15.0] * 2, angle_deg=[45.0] * 2, d=[3.0, None])
    found = output("noticeforces", INPUT=slopes, FAILURE_DEPTH=QgsProperty.fromField("d"))
    assert column(found, "hsm_m") == [1.5, 1.0]
    assert found[0]["fsm"] == pytest.approx(printed_fsm(0, 15, 45, hsm=1.5))


@pytest.mark.parametrize("both", [{"FAILURE_DEPTH": 2, "HSM": 1}, {"DENSITY_RULE": 1, "RHO_M": 2}])
def test_a_constant_cannot_be_both_given_and_worked_out(both):
    with pytest.raises(QgsProcessingException, match="not both"):
        output("noticeforces", INPUT=table(**SLOPE), **both)


def test_a_derived_friction_angle_gives_back_the_tables_coefficient():
    housing = [soil for soil in SOILS if soil.k_table]
    rankine = [math.tan(math.radians(45 - soil.phi / 2)) ** 2 for soil in housing]
    assert rankine == pytest.approx([0.35, 0.40, 0.50], abs=1e-3)


def test_presets_name_their_source():
    assert "8-21" in soil_source("fill_loam") and "4-6" in soil_source("backfill_sandy")
    assert soil_source("my own") == ""
