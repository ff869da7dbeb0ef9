import pytest
from by_hand import Slope

from support import output, table


@pytest.mark.parametrize(
    "error, shorter", [("HEIGHT_ERROR", Slope(12, 48)), ("ANGLE_ERROR", Slope(13, 49))]
)
def test_each_error_reaches_its_own_figure(error, shorter):
    """A normal error passes one deviation 15.9 % of the time."""
    given = {"SPREAD": 0, "DISTANCE": shorter.red, "SEED": 7, "SAMPLES": 20_000, error: 1}
    (row,) = output("montecarlo", INPUT=table(height_m=[13.0], angle_deg=[48.0]), **given)
    assert row["p_damage"] == pytest.approx(0.841, abs=0.01)
    assert (row["seed"], row["samples"]) == (7, 20_000)


def test_a_width_that_was_typed_stays_and_one_from_the_table_follows_the_height():
    recorded = {"width_m": [9.0, 17.0], "explicit": ["delta"] * 2}
    layer = table(height_m=[22.0] * 2, angle_deg=[48.0] * 2, **recorded)
    assert [row["width_m"] for row in output("montecarlo", INPUT=layer, SAMPLES=10)] == [9, 21]
