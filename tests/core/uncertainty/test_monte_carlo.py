import numpy as np
import pytest
from by_hand import Slope
from scipy.stats import norm, triang

from gake.core.debris import Debris
from gake.core.uncertainty.monte_carlo import SAMPLED, Sampling, simulate

FIXED = {name: (getattr(Debris(), name),) * 2 for name in SAMPLED}
SHARES = [0.05, 0.5, 0.95]


def percentiles(slope, ranges=None, **settings):
    sampling = Sampling(samples=40_000, ranges={**FIXED, **(ranges or {})}, **settings)
    arrays = np.array([[slope.height], [slope.angle], [0]], float)
    return simulate(*arrays, Debris(), sampling)[0][:, 0]


@pytest.mark.parametrize(
    "name, low, high, slope",
    [
        ("phi", 22, 33, Slope(13, 39)),
        ("fb", 0.02, 0.05, Slope(13, 39)),
        ("hsm_m", 0.8, 1.4, Slope(13, 39)),
        ("gamma", 14, 20, Slope(22, 70)),
        ("conc", 0.4, 0.55, Slope(13, 39)),
    ],
)
@pytest.mark.parametrize("spread", [1, 0.4])
def test_each_constant_varies_as_a_triangle(name, low, high, slope, spread):
    mode = getattr(slope, name)
    values = triang.ppf(SHARES, (mode - low) / (high - low), low, high - low)
    slopes = [slope.but(**{name: mode + spread * (value - mode)}) for value in values]
    expected = sorted(each.but(rho_m=1.6 * each.conc + 1).red for each in slopes)
    found = percentiles(slope, {name: (low, high)}, spread=spread)
    assert found == pytest.approx(expected, abs=0.03)


@pytest.mark.parametrize("name, error", [("height", 1.5), ("angle", 2.0)])
def test_an_error_is_a_standard_deviation(name, error):
    slope = Slope(13, 48)
    values = norm.ppf(SHARES, getattr(slope, name), error)
    expected = sorted(slope.but(**{name: value}).red for value in values)
    assert percentiles(slope, **{f"{name}_error": error}) == pytest.approx(expected, abs=0.02)
