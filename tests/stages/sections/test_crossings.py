from small_inputs import context, lines_of

from gake.stages.sections.crossings import crossing_rows


def test_only_measured_slopes_cross():
    lines = [[(25, 5), (35, 5)], [(0, 0), (0, 10)], [(30, 0), (30, 10)], [(-4, 1), (4, 9)]]
    found = crossing_rows(lines_of(lines, steps=[0, 1, 1, 2]), context())
    assert found.tolist() == [False, True, False, True]
