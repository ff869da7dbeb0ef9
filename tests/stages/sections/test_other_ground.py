import pytest
from small_inputs import context, dem_of, lines_of

from gake.stages.sections.other_ground import ground_levels, on_other_ground

LINE = [(0, 0), (0, 10)]


@pytest.fixture
def dem(tmp_path):
    return dem_of(tmp_path / "a.tif", lambda x, y: 50 + y)


def test_a_recorded_level_tells_to_two_centimetres(dem):
    rows = lines_of([LINE] * 3, dem_name=["b.tif", "a.tif", None], ground_z=[55.01, 55.03, 9])
    assert ground_levels(rows, dem, context()) == pytest.approx([55] * 3)
    assert on_other_ground(rows, dem, context()).tolist() == [False, True, False]


@pytest.mark.parametrize("strict", [False, True])
def test_without_one_the_ends_tell_either_way_round(dem, strict):
    ends = {"toe_z": [51.4, 51.6, 60, 50], "crest_z": [60, 60, 50, 60]}
    rows = lines_of([LINE] * 4, dem_name=["a.tif"] * 3 + ["b.tif"], **ends)
    assert on_other_ground(rows, dem, context(), strict).tolist() == [False, True, False, strict]
