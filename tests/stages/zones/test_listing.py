import numpy as np
from small_inputs import columns_of

from gake.stages.zones.listing import building_numbers, tallies


def test_each_list_is_counted_by_zone_close_call_and_verdict():
    homes = columns_of(
        zone=["red"] * 4 + ["yellow"] * 3 + [None],
        close_call=[1, 0, 0, 0, 0, 0, None, 1],
        notice383=["calculation", "prescriptive"] + [None] * 6,
    )
    every, some = tallies(homes, [np.arange(8), np.array([1, 4])])
    assert every._asdict() == {"red": 4, "yellow": 3, "close": 2, "calculation": 1}
    assert some == (1, 1, 0, 0)
    assert building_numbers(np.array([4, 0])) == ["B5", "B1"]
