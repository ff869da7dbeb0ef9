"""Slopes 12 m high with their toes on the x axis. Site A has a wall 3 m out, and B has none."""

import numpy as np
from by_hand import Slope, sections
from small_inputs import NAN, close_to, columns_of, context, lines_of, shapes_of

from gake.gis.fields import DECLARED
from gake.gis.fields import walls as d
from gake.gis.fields.sections import WALL
from gake.gis.tables.soils import Soils
from gake.gis.tables.table import Table
from gake.stages.walls.checking import Checked
from gake.stages.walls.effect import wall_effect, walls_that_hold, with_current_effect
from support import box, point

SLOPE = Slope(12, 45)


def two_sites(span=20):
    placed = [("A", 0, SLOPE), ("A", 20, SLOPE), ("B", 100, SLOPE), ("B", 130, SLOPE)]
    return Table.read(sections(*placed)).with_columns({WALL: [3, 3, NAN, NAN], d.SPAN: span})


def test_each_site_has_its_own_areas_and_homes():
    slopes = two_sites()
    cases = columns_of(site=["A", "B"], wall_base=[2.5] * 2, batter_b=[0.5] * 2, fill_h=[2.0] * 2)
    checked = Checked(cases.with_columns({d.PASSES: 1}), slopes)
    places = [(5, -1), (5, -4.4), (9, -4.6), (12, -7), (5, -20), (110, -6), (110, -20)]
    homes = shapes_of("Point", [point(*each) for each in places])
    line = lines_of([[(-5, -3), (25, -3)]])
    effect = wall_effect(checked, Soils.standard(4), line, homes, None, context())
    counts = [effect.cases.values(name) for name in ("homes_was", "homes_now", "homes_hit")]
    assert counts == [[4, 1], [1, 1], [1, 0]]
    before = np.array([20, 30]) * (SLOPE.red + 12 - 5)
    saved = effect.cases.numbers(d.RED_BEFORE) - effect.cases.numbers(d.RED_AFTER)
    assert saved == close_to([20 * (SLOPE.red - 3), 0], 0.5)
    assert effect.cases.numbers(d.RED_BEFORE) == close_to(before, 0.5)
    assert effect.red.values("with_wall") == [0, 0, 1, 1]
    assert (effect.homes.values("zone_was")[1], effect.homes.values("zone")[1]) == ("red", "yellow")


def test_a_home_that_a_neighbour_holds_in_red_is_not_saved():
    slopes = two_sites()
    checked = Checked(columns_of(site=["A"]), slopes.take(np.arange(2)))
    homes = shapes_of("Polygon", [box(15, -7, 105, -5), box(2, -7, 6, -5), box(120, -7, 125, -5)])
    others = slopes.take(np.array([2, 3]))
    cases = wall_effect(checked, Soils.standard(2), None, homes, None, context(), neighbours=others)
    assert [cases.cases.values(name) for name in ("homes_was", "homes_now")] == [[2], [1]]


def test_stored_totals_are_renewed_only_for_a_site_with_a_wall():
    stored = columns_of(site=["A", "B"], red_was=[1.0, 2], red_now=[1.0, 2], homes_now=[7, 8])
    now = with_current_effect(stored, two_sites(), None, None, context())
    assert now.numbers(d.RED_AFTER) == close_to([20 * (3 + 7), 2], 0.5)
    assert now.numbers(DECLARED["homes_now"]) == close_to([NAN, 8])


def test_a_wall_holds_only_if_it_spans_to_the_next_section():
    assert walls_that_hold(two_sites(20), context())[WALL] == close_to([3, 3, NAN, NAN])
    assert np.isnan(walls_that_hold(two_sites(15), context())[WALL]).all()
