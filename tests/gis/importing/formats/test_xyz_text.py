import numpy as np
import pytest
from small_inputs import NAN, close_to, member

from gake.gis.errors import UserError
from gake.gis.importing.formats.xyz_text import as_grid, read_xyz


@pytest.mark.parametrize(
    "header, row, north_first, warnings",
    [
        ("", "{x} {y} {z}", False, 0),
        ("", "{y} {x} {z}", True, 0),
        ("", "{n},{x},{y},{z},1", False, 0),
        ("", "{x},{y},{z},1", False, 0),
        ("z,northing,easting\n", "{z},{y},{x}", False, 0),
        ("x,y,z\n", "{y},{x},{z}", True, 0),
        ("X座標,Y座標,標高\n", "{x},{y},{z}", False, 1),
    ],
)
def test_columns(header, row, north_first, warnings):
    points, warned = [(1.5, 20.5, 7.25), (3.5, 24.5, -9999)], []
    text = "".join(row.format(n=n, x=x, y=y, z=z) + "\n" for n, (x, y, z) in enumerate(points))
    found = read_xyz(member(header + text), north_first, warned.append)
    assert found == close_to([points[0], (3.5, 24.5, NAN)])
    assert len(warned) == warnings


def test_heights_in_another_unit_are_refused():
    with pytest.raises(UserError, match="cm"):
        read_xyz(member("x,y,z(cm)\n1,2,3\n"), False, print)


def test_points_are_the_centres_of_cells_or_else_no_grid():
    points = np.array([[11, 7, 1], [13, 7, 2], [15, 7, 3], [11, 6, 4], [15, 6, 6]], float)
    tile = as_grid("a", "", points)
    assert (tile.west, tile.north, tile.cell_width, tile.cell_height) == (10, 7.5, 2, 1)
    assert tile.z == close_to([[1, 2, 3], [4, NAN, 6]])
    assert as_grid("a", "", np.vstack([points, [11, 7, 1.1]])) is None
    assert as_grid("a", "", np.array([[11.4, 7, 1]]), like=tile) is None
