import numpy as np
import pytest
from deliveries import heard, opened, whole
from survey_files import las, lem, mesh, sima, xyz

ZONE_IX = {"CRS": "EPSG:6677"}


def level(height):
    return lambda x, y: height + 0 * x


def hill(x, y):
    return 50 + np.clip(x - 15, 0, 12) + 3 * np.sin(y / 4)


def flight(surface, seed, left=0, count=3000):
    generator = np.random.default_rng(seed)
    x, y = generator.uniform([left, 0], [left + 40, 40], (count, 2)).T
    return np.column_stack([x, y, surface(x, y) + generator.normal(0, 0.03, count)])


def grid(surface, seed, left=0):
    return mesh(surface, left + np.arange(0.5, 40), np.arange(0.5, 40))[0]


@pytest.mark.parametrize("write, points", [(las, flight), (xyz, flight), (xyz, grid), (sima, grid)])
@pytest.mark.parametrize(
    "names, used", [(("2019/z", "2021/a"), 23), (("R3/a", "H30/z"), 20), (("a", "z"), 20)]
)
def test_of_two_that_disagree_the_newer_or_else_the_lower_is_used(
    tmp_path, write, points, names, used
):
    files = {name: write(points(level(z), z)) for name, z in zip(names, (20, 23))}
    dem, warnings = heard(tmp_path, files, **ZONE_IX)
    assert np.nanmax(np.abs(whole(dem)[4:-4, 4:-4] - used)) < 0.15
    assert f"{names[used == 23]} was used" in warnings


def test_a_small_cut_in_a_slope_is_not_blended(tmp_path):
    def cut(x, y):
        return hill(x, y) - 2 * (np.hypot(x - 21, y - 20) < 4)

    newer = {"2021.las": las(flight(cut, 2))}
    alone, _ = heard(tmp_path, newer, **ZONE_IX)
    both, _ = heard(tmp_path, newer | {"2019.las": las(flight(hill, 1))}, **ZONE_IX)
    np.testing.assert_equal(whole(both)[4:-4, 4:-4], whole(alone)[4:-4, 4:-4])


def test_strips_that_agree_are_one_survey(tmp_path):
    files = {f"{n}.las": las(flight(hill, n, 10 * n)) for n in range(3)}
    dem, warnings = heard(tmp_path, files, **ZONE_IX)
    assert len(opened(dem).sources) == 1 and not warnings


def test_the_edge_of_a_newer_survey_is_no_cliff(tmp_path):
    files = {f"2019/{n}.txt": xyz(grid(level(23), 0, 40 * n)) for n in range(3)}
    z = whole(heard(tmp_path, files | {"2021/0.txt": xyz(grid(level(20), 0))}, **ZONE_IX)[0])
    assert (z[:, :40] == 20).all() and (z[:, -20:] == 23).all() and np.diff(z).max() < 0.2


def test_a_step_between_sheets_is_kept_and_warned_of(tmp_path):
    files = {}
    for n in (0, 1):
        files |= dict(
            zip((f"{n}.csv", f"{n}.lem"), lem(np.full((30, 30), 20.0 + 6 * n), 30 * n, 0))
        )
    dem, warnings = heard(tmp_path, files)
    assert np.diff(whole(dem)).max() == 6 and "step of 6.0 m" in warnings
