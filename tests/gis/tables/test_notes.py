import numpy as np
from small_inputs import columns_of, marked

from gake.gis.tables import notes


def test_the_gravest_status_stands_and_no_remark_is_lost_or_doubled():
    rows = columns_of(status=["ok", "truncated", "stale"], codes=[None, "truncated", "stale"])
    rows = notes.add_remarks(rows, {"truncated": np.ones(3, bool)})
    assert rows.values("status") == ["truncated", "truncated", "stale"]
    assert rows.values("codes") == ["truncated", "truncated", "stale truncated"]
    assert notes.status_counts(rows) == {"truncated": 2, "stale": 1}
    assert marked(notes.warnings_of(rows)) == {"truncated": [0, 1, 2], "stale": [2]}


def test_the_order_of_gravity():
    order = ["invalid_input", "stale", "off_dem", "truncated", "capacity_held", "ok"]
    assert (np.diff([notes.gravity(status) for status in order]) > 0).all()


def test_a_group_has_the_remarks_of_any_of_its_rows():
    groups = [np.array([0, 2]), np.array([2, 1]), np.array([], int)]
    assert marked(notes.gathered({"stale": np.array([False, True, False])}, groups)) == {
        "stale": [1]
    }


def test_a_users_own_status_column_is_no_result():
    assert notes.all_remarks(columns_of(status=["surveyed"], codes=["stale"])) == {}
