import numpy as np
from small_inputs import Heard, columns_of, lines_of, plane_frame

from gake.stages.sections import profiles


def test_a_profile_is_kept_to_the_millimetre_and_a_cut_one_is_none():
    text = profiles.profile_text(np.array([[0, 1234.5678], [2.25, 3]]))
    assert profiles.read_profile(text).tolist() == [[0, 1234.568], [2.25, 3]]
    assert profiles.read_profile("0 1,2 34") is None


def test_distances_run_along_the_line_and_from_a_new_start():
    profile = profiles.vertex_profile(np.array([[0.0, 0, 1], [3, 4, 2], [3, 10, 7]]), plane_frame())
    assert profile.tolist() == [[0, 1], [5, 2], [11, 7]]
    assert profiles.measured_from(profile, 5, 11).tolist() == [[-5, 1], [0, 2], [6, 7]]
    assert profiles.measured_from(profile, 5, 0).tolist() == [[-6, 7], [0, 2], [5, 1]]


def test_sections_of_one_name_are_told_apart_by_their_site():
    names = {"site": ["A", None, "B", None], "section": [1, None, 1, None]}
    found = profiles.sections_of_points(
        columns_of(distance=[0, 5, 0, 6], z=[1, 2, 3, 4], **names), Heard()
    )
    lines = lines_of([[(0, 0), (0, 9)]] * 2, site=["B", "A"], section=[1, 2])
    placed, unplaced = profiles.with_profiles(lines, found)
    assert profiles.stored_profile(placed, 0).tolist() == [[0, 3], [6, 4]]
    assert (profiles.stored_profile(placed, 1), unplaced) == (None, ["1"])
