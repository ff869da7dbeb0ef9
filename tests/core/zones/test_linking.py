import numpy as np
import pytest

from gake.core.zones.linking import Layout, link_slopes, walking_order


def layout(toes, azimuths=0, **given):
    """Slopes 10 m long. A number for a toe is its easting."""
    toe = np.array([each if np.ndim(each) else (each, 0) for each in toes], float)
    turn = np.radians(np.broadcast_to(azimuths, len(toe)))
    values = {"toe_z": 0.0, "crest_z": 10.0, "zoned": True, "named": False}
    values |= {"group": 0, "order": -1, "line": -1, **given}
    crest = toe + 10 * np.column_stack([np.sin(turn), np.cos(turn)])
    return Layout(toe, crest, **{k: np.full(len(toe), v) for k, v in values.items()})


def links(*arguments, **given):
    return sorted(sorted(pair) for pair in link_slopes(layout(*arguments, **given)).tolist())


def test_neighbours_go_by_position_unless_each_has_its_own_number():
    assert links([0, 40, 20]) == links([0, 40, 20], order=[0, 0, 1]) == [[0, 2], [1, 2]]
    assert links([0, 40, 20], order=[0, 1, 2]) == [[0, 1], [1, 2]]
    assert links([0, 40, 20], group=[0, 0, 1]) == [[0, 1]]
    assert links([0, 20, 40], group=[0, 0, 1], order=[0, 1, 2]) == [[0, 1]]


def test_a_gap_parts_only_unnamed_sections_and_counts_at_its_narrower_end():
    assert links([0, 49, 100]) == [[0, 1]]
    assert links([0, 49, 100], named=True) == [[0, 1], [1, 2]]
    assert links([0, 55], [30, -30]) == [[0, 1]]


@pytest.mark.parametrize("order", [-1, [0, 1, 2]])
def test_a_gentle_section_parts_its_neighbours(order):
    assert links([0, 15, 30], zoned=[True, False, True], order=order) == []


@pytest.mark.parametrize(
    "turn, order, count", [(85, -1, 1), (100, -1, 0), (120, [0, 1], 1), (130, [0, 1], 0)]
)
def test_numbered_sections_may_turn_farther(turn, order, count):
    assert len(links([0, 20], [-turn / 2, turn / 2], order=order)) == count


@pytest.mark.parametrize("count, closes", [(8, True), (7, False)])
def test_a_ring_closes_only_if_its_ends_are_neighbours(count, closes):
    turn = np.arange(count) * np.pi / 4
    toes = -30 * np.column_stack([np.sin(turn), np.cos(turn)])
    assert ([0, count - 1] in links(toes, np.degrees(turn), order=range(count))) == closes


def test_steps_pair_by_their_heights():
    toes, lines = [(0, 0), (0, 20), (20, 20), (20, 40)], [0, 0, 1, 1]
    found = links(toes, line=lines, order=lines, toe_z=[0, 10, 0, 10], crest_z=[10, 20, 10, 20])
    assert found == [[0, 2], [1, 3]]


def test_unnumbered_sections_are_walked_from_one_end():
    slopes = layout([20, 60, 0, 40])
    assert walking_order(slopes, link_slopes(slopes)).tolist() in ([1, 3, 0, 2], [2, 0, 3, 1])
