import numpy as np
import pytest
from by_hand import Slope, reach
from scipy.optimize import curve_fit

from support import Log, column, rows, run, table

HEIGHTS, ANGLES = [7.0, 11, 16, 22, 28, 35], [38.0, 52, 44, 36, 49, 41]
ERRORS = np.array([0.3, -0.2, 0.1, -0.4, 0.25, -0.1])


@pytest.mark.parametrize("kind", [0, 1], ids=["stopped", "wrecked"])
def test_the_fit_its_limits_and_its_residuals(kind):
    def reaches(_, log_fb):
        slopes = [Slope(*each, fb=np.exp(log_fb)) for each in zip(HEIGHTS, ANGLES)]
        return np.array([s.red if kind else reach(lambda x, s=s: s.fsm(x) - 1e-9) for s in slopes])

    seen = reaches(None, np.log(0.033)) + ERRORS
    (best,), ((variance,),) = curve_fit(reaches, HEIGHTS, seen, [-3.4], epsfcn=1e-8)
    # The last slope runs off its DEM, so it takes no part.
    marks = dict.fromkeys(("status", "codes"), [None] * 6 + ["truncated"])
    failures = table(
        height_m=[*HEIGHTS, 6.0], angle_deg=[*ANGLES, 45.0], seen=[*seen.tolist(), 30.0], **marks
    )
    given = {"REACH_FIELD": "seen", "REACH_KIND": kind, "CONSTANTS": "TEMPORARY_OUTPUT"}
    log = Log()
    result = run("backanalysis", log, INPUT=failures, **given)
    (row,), half = rows(result["CONSTANTS"]), 2.571 * variance**0.5  # Student's t for 5 degrees
    expected = np.exp([best, best - half, best + half])
    assert [row["value"], row["low"], row["high"]] == pytest.approx(expected, rel=1e-3)
    assert (result["FITTED_FB"], result["FITTED_PHI"]) == (pytest.approx(expected[0], 1e-3), None)
    assert "fb = {value:.3g} (95 %: {low:.3g}–{high:.3g})".format(**row) in log
    fitted, found = reaches(None, best), rows(result["OUTPUT"])
    assert column(found, "fitted_m") == pytest.approx([*fitted, None], abs=0.005)
    assert column(found, "resid_m") == pytest.approx([*(seen - fitted), None], abs=0.005)
    assert result["RMSE"] == pytest.approx(np.mean((seen - fitted) ** 2) ** 0.5, abs=0.002)


def test_only_the_failures_that_were_fitted_are_called_undetermined():
    failures = table(height_m=[9.0, 9.0], angle_deg=[45.0, 45.0], reach_m=[8.0, -1.0])
    found = rows(run("backanalysis", INPUT=failures)["OUTPUT"])
    assert column(found, "codes") == ["undetermined", "invalid_input:reach_m"]
