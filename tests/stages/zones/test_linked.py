import pytest
from small_inputs import context, lines_of

from gake.stages.zones.linked import link_sections


def linked(eastings, **columns):
    reaches = {
        "red_m": 8.0,
        "yellow_m": 24.0,
        "red_top_m": 5.0,
        "height_m": 12.0,
        "angle_deg": 45.0,
    }
    columns = {name: [value] * len(eastings) for name, value in reaches.items()} | columns
    return link_sections(lines_of([[(x, 0), (x, 12)] for x in eastings], **columns), context())[0]


def test_unnamed_stretches_take_the_free_numbers():
    found = linked([0, 20, 200, 400, 420], site=[None, None, "1", None, None])
    sites = dict(zip(found.site_names, (sorted(rows) for rows in found.sites)))
    assert sites == {"1": [2], "2": [0, 1], "3": [3, 4]}
    assert found.lone.tolist() == [False, False, True, False, False]


@pytest.mark.parametrize("names", [["10", "2", "9"], ["No.10", "No.2", "No.9"]])
def test_sections_are_in_natural_order(names):
    assert linked([40, 0, 20], section=names).links.tolist() == [[1, 2], [2, 0]]


@pytest.mark.parametrize("wall, shortens", [(3.0, True), (9.0, False), (-1.0, False)])
def test_only_a_readable_wall_inside_red_shortens_it(wall, shortens):
    assert linked([0, 20], wall_m=[wall] * 2).walled.tolist() == [shortens] * 2


def test_a_row_without_a_reach_has_no_zone():
    assert linked([0, 20, 40], red_m=[0.0, None, -1.0]).steep.tolist() == [True, False, False]
