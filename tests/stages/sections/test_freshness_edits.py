import numpy as np
import pytest
from small_inputs import context, lines_of, marked

from gake.gis.fields import DECLARED
from gake.gis.tables.stamps import stamp_measures
from gake.stages.sections.basis import check_holds, check_stamp, outdated_rows, zone_stamps
from gake.stages.sections.freshness import find_edits

LINE = [(0, 0), (0, 12)]
FIGURES = {"height_m": 12.0, "angle_deg": 45.0, "toe_z": 5.0, "crest_z": 17.0, "steps": 1}


def section(line=LINE, is_stamped=True, **changes):
    table = lines_of([line], status=["ok"], **{name: [value] for name, value in FIGURES.items()})
    table = stamp_measures(table, np.array([LINE], float)) if is_stamped else table
    return table.with_columns({DECLARED[name]: value for name, value in changes.items()})


@pytest.mark.parametrize(
    "given, expected",
    [
        ({"line": [(0, 0.04), (0, 12)], "height_m": 12.04}, set()),
        ({"line": [(0, 0.07), (0, 12)]}, {"moved"}),
        ({"line": [(1, 0), (1, 12)]}, {"moved", "shifted"}),
        ({"line": LINE[::-1]}, {"turned_round"}),
        ({"height_m": 12.1}, {"typed"}),
        ({"angle_deg": 45.1}, {"typed"}),
        ({"survey_h": 12}, {"resurveyed"}),
        ({"is_stamped": False}, set()),
        ({"is_stamped": False, "height_m": 13}, {"typed"}),
        ({"is_stamped": False, "line": [(0, 0.3), (0, 12)]}, {"moved"}),
    ],
)
def test_each_edit_is_told_from_the_others(given, expected):
    assert set(marked(find_edits(section(**given), context())._asdict())) == expected


@pytest.mark.parametrize("name", ["wall_left", "red_m", "red_top_m", "yellow_m", "wall_m", "cut_m"])
def test_zones_rest_on_every_reach(name):
    before, after = (zone_stamps(section(**{name: value}), [np.arange(1)]) for value in (8, 8.01))
    assert before[0] != after[0]


@pytest.mark.parametrize("change", [{"height_m": 12.1}, {"angle_deg": 45.1}, {"status": "stale"}])
def test_a_check_lapses_with_its_section(change):
    for now, holds in ((section(), True), (section(**change), False)):
        assert check_holds(check_stamp(section()), now) == holds
        assert outdated_rows(section(), now).tolist() == [not holds]
