"""Long random days in the dock. After every step the store is whole, and the toolbox agrees.

GAKE_DAYS=5-24 plays those seeds, and GAKE_STEPS=200 makes each day that long.
"""

import os
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from mishaps import write_ahead_log
from working_day import Day, deck

FIRST, _, LAST = os.environ.get("GAKE_DAYS", "1").partition("-")
STEPS = int(os.environ.get("GAKE_STEPS", "0"))


@pytest.mark.parametrize("seed", range(int(FIRST), int(LAST or FIRST) + 1))
def test_a_day_loses_nothing(dock, seed):
    """An odd day begins on a network drive."""
    with write_ahead_log(seed % 2 == 0), TemporaryDirectory() as folder:
        day = Day(dock, Path(folder), seed)
        try:
            for action in deck(day.random, STEPS):
                day.play(action)
        finally:
            print(*day.diary, dict(Counter(day.outcomes)), sep="\n")
            day.project.clear()
    assert day.outcomes.count("changed") > len(day.outcomes) / 5
