import numpy as np
import pytest

from gake.core.fills.alignment import Agreement, agreement, find_shift


@pytest.mark.parametrize(
    "peak, lift",
    [
        ((-0.5, 0.9, 0.2), -0.5),
        ((0.5, 1.1, 0.2), 0),
        ((0.5, 0.9, 0.1), 0),
        ((0.08, 0.1, 0.9), 0),
        ((0.12, 0.1, 0.9), 0.12),
    ],
)
def test_only_a_clear_and_notable_peak_lifts_the_old_ground(peak, lift):
    assert Agreement(*peak).lift == lift


@pytest.mark.parametrize("other, expected", [(30, (3, 0.2, 0.7)), (0, (0, 0.3, 0.3))])
def test_the_larger_heap_unless_there_is_one_at_zero(other, expected):
    normal = np.random.default_rng(0).normal
    found = agreement(np.concatenate([normal(3, 0.2, 7000), normal(other, 0.3, 3000), [np.nan]]))
    assert (found.level, found.scatter, found.share) == pytest.approx(expected, abs=0.025)


@pytest.mark.parametrize("shift, expected", [((5, -3), (5, -3)), ((0.1, 0), (0, 0))])
def test_a_shift_is_found_in_metres(shift, expected):
    def ground(x, y):
        return 6 * np.sin(x / 11 + y * y / 3000) + 5 * np.cos(y / 9 + x * x / 4000)

    x, y = np.meshgrid(*[np.arange(0.0, 120, 2)] * 2)
    found = find_shift(ground(x + shift[0], y + shift[1]) - 1, ground(x, y), 2, 2)
    assert found == pytest.approx(expected, abs=0.05)
