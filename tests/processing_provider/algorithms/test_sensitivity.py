import numpy as np
import pytest
from by_hand import Slope, figures

from support import Log, column, rows, run


@pytest.mark.parametrize(
    "target, result",
    [(0, lambda s: s.fsm(1.5)), (1, lambda s: s.fsa(1.5)), (2, lambda s: s.red)],
    ids=["fsm", "fsa", "red"],
)
def test_every_column_for_each_result(target, result):
    given = {"HEIGHT": 11, "ANGLE": 52, "DISTANCE": 1.5, "GAMMA": 16, "RANGES": ["phi", 24, 37]}
    outputs = run("sensitivity", TARGET=target, CURVES="TEMPORARY_OUTPUT", **given)
    found, slope = (
        {row["parameter"]: row for row in rows(outputs["OUTPUT"])},
        Slope(11, 52, gamma=16),
    )
    ends = [result(slope.but(phi=phi)) for phi in (24, 37)]
    expected = {"base": 30, "low": 24, "high": 37, "swing": np.ptp(ends), "sd_swing": None}
    expected |= {"result_min": min(ends), "result_max": max(ends)}
    assert figures(found["phi"], expected) == pytest.approx(expected, abs=0.002)
    swing = result(slope.but(height=33.5)) - result(slope.but(height=6.1))
    expected = {"base": 11, "low": 5, "high": 70, "sd_low": 6.1, "sd_high": 33.5, "sd_swing": swing}
    assert figures(found["height_m"], expected) == pytest.approx(expected, abs=0.002)
    swings = column(found.values(), "swing")
    assert swings == sorted(swings, reverse=True)
    curve = [row for row in rows(outputs["CURVES"]) if row["parameter"] == "angle_deg"][::65]
    expected = [result(slope.but(angle=angle)) for angle in column(curve, "value")]
    assert len(curve) > 2 and column(curve, "result") == pytest.approx(expected, abs=0.002)


def test_a_slope_outside_the_formulas_range_is_warned_of():
    log = Log()
    run("sensitivity", log, ANGLE=80)
    assert "over 75°" in log
