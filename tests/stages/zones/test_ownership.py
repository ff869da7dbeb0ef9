from small_inputs import columns_of, context, lines_of

from gake.stages.zones.ownership import neighbours_of, of_site


def test_a_site_has_its_own_shapes_and_the_unnamed_ones():
    assert of_site(columns_of(site=["A", "B", None]), "B").origin.tolist() == [1, 2]
    assert len(of_site(columns_of(name=["A", "C"]), "B")) == 2


def test_a_named_site_within_200_m_comes_whole():
    lines = [[(x, 0), (x, 10)] for x in (0, 195, 900, -205, 10)]
    others = lines_of(lines, site=["A", "B", "B", "C", None])
    assert neighbours_of(lines_of(lines[:1], site=["A"]), others, context()).origin.tolist() == [
        1,
        2,
    ]
