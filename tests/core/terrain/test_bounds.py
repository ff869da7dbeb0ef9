"""Slopes between bounds, on profiles whose corners are known."""

import numpy as np
import pytest

from gake.core.debris import Debris
from gake.core.terrain.lines import Lines
from gake.core.terrain.slopes import Bounds, Rules, Steps, find_slopes, steps_join

NAN = np.nan
BANK = [(0, 0), (20, 20)]
# Debris crosses the bench of 4 m.
TWO_STEPS = [(0, 0), (10, 10), (14, 10), (29, 25)]
BARELY_ONE = [(0, 0), (10, 10), (17, 10), (38, 23)]
FAR_APART = [(0, 0), (10, 10), (50, 10), (65, 25)]
DEEP = Debris(hsm_m=2.0, phi=25.0)


class Corners:
    cell = 1.0

    def __init__(self, corners, known=(-1e9, 1e9)):
        self.corners, self.known = np.array(corners, float), known

    def heights(self, points):
        x = points[..., 0]
        z = np.interp(x, *self.corners.T)
        return np.where((x >= self.known[0]) & (x <= self.known[1]), z, NAN)


def slope_on(ground, start, end, toe=NAN, crest=NAN, exact=False, debris=None, **heights):
    """The line's only slope, with distances as the corners have them."""
    lines = Lines.straight(np.array([[start, 0.0]]), np.array([[end, 0.0]]))
    flag = np.array([exact])
    bounds = Bounds(np.array([toe - start]), np.array([crest - start]), flag, flag, **heights)
    ground = ground if isinstance(ground, Corners) else Corners(ground)
    slopes, _ = find_slopes(lines, ground, debris or Debris(), Rules(), bounds=bounds)
    assert len(slopes.line) == 1
    figures = (slopes.toe_s[0] + start, slopes.crest_s[0] + start, slopes.height[0])
    flags = ("beneath", "above", "left_out", "toe_open", "crest_open")
    return figures, {name for name in flags if getattr(slopes, name)[0]}


@pytest.mark.parametrize(
    ("ground", "line", "bounds", "figures", "flags"),
    [
        (BANK, (-3, 23), {"toe": -3}, (0, 20, 20), set()),
        (BANK, (2, 23), {"toe": 2}, (0, 20, 20), set()),
        (BANK, (8, 23), {"toe": 8}, (8, 20, 12), {"beneath"}),
        (BANK, (-3, 18), {"crest": 18}, (0, 20, 20), set()),
        (BANK, (-3, 12), {"crest": 12}, (0, 12, 12), {"above"}),
        (TWO_STEPS, (11, 32), {"toe": 11}, (14, 29, 15), {"beneath"}),
        (TWO_STEPS, (-3, 5), {"toe": -3}, (0, 29, 25), set()),
        (TWO_STEPS, (-3, 12), {"crest": 12}, (0, 12, 10), {"above"}),
        (FAR_APART, (47, 68), {"toe": 47}, (50, 65, 15), set()),
        (FAR_APART, (-3, 68), {"toe": -3}, (0, 10, 10), {"left_out"}),
        (BANK, (-4, 23), {"toe": -4, "exact": True}, (-4, 20, 20), set()),
        (BANK, (2, 23), {"toe": 2, "exact": True}, (2, 20, 18), {"beneath"}),
        (BANK, (8, 12), {"toe": -2, "crest": 23, "exact": True}, (-2, 23, 20), set()),
        (BANK, (-3, 23), {"crest": 15, "exact": True}, (0, 15, 15), {"above"}),
        (BANK, (-30, 23), {"toe": -30, "exact": True}, (-30, 20, 20), {"left_out"}),
        (BANK, (30, 50), {"toe": 30, "exact": True}, (30, 50, 0), set()),
        (TWO_STEPS, (5, 8), {"toe": 5, "exact": True}, (5, 29, 20), {"beneath"}),
        (BARELY_ONE, (-3, 9), {"toe": 0, "exact": True}, (0, 38, 23), set()),
        (BARELY_ONE, (-3, 9), {"toe": -3, "exact": True}, (-3, 10, 10), {"above"}),
        (BANK, (0, 20), {"toe": 0, "exact": True, "toe_z": -1.0}, (0, 20, 21), set()),
    ],
)
def test_a_slope_ends_at_its_bounds(ground, line, bounds, figures, flags):
    assert slope_on(ground, *line, **bounds) == (pytest.approx(figures, abs=0.1), flags)


@pytest.mark.parametrize("crest", [15, 18])
def test_an_exact_end_at_or_past_the_edge_of_the_data_stays_open(crest):
    figures, flags = slope_on(Corners(BANK, (-50, 15.01)), 0, 15, toe=0, crest=crest, exact=True)
    assert figures == pytest.approx((0, 15, 15), abs=0.1)
    assert flags == {"crest_open"}


def test_a_cut_below_the_edge_of_the_data_is_closed():
    assert slope_on(Corners(BANK, (-50, 15)), 0, 10, crest=10)[1] == {"above"}


@pytest.mark.parametrize("line", [(2, 8), (40, 60)])
def test_a_line_is_followed_across_any_bench_that_the_debris_crosses(line):
    corners = [(0, 0), (10, 15), (32, 15), (67, 65)]
    assert slope_on(corners, *line, debris=DEEP)[0] == pytest.approx((0, 67, 65), abs=0.1)
    assert slope_on(corners, *line)[0][2] < 51


def test_the_rule_for_steps():
    # At the defaults, Fsm of 15 m at 45° falls to 0 after 10 m.
    bench = np.array([8.0, 12.0, 30.0])
    figures = (15.0, 45.0, bench, 25.0, 25 + bench, Debris())
    assert steps_join(*figures, Rules()).tolist() == [True, False, False]
    assert steps_join(*figures, Rules(Steps.JOINED)).tolist() == [True, True, False]
    assert not steps_join(*figures, Rules(Steps.SEPARATE)).any()
