import numpy as np
from small_inputs import NAN, close_to, dem_of

from gake.core.progress import silent
from gake.gis.importing.grid import Grid
from gake.gis.importing.surfaces import Existing, Piece, Tiled
from gake.gis.rasters.sources import Source


def test_a_coarse_grid_is_interpolated_and_not_repeated():
    grid = Grid(0, 0, 4, 4, 6, 6)
    z = np.tile(np.arange(2.0, 24, 4), (6, 1))
    surface = Tiled(Source("grid"), grid, [Piece(grid.box, lambda: z)])
    assert surface.heights(Grid(8, -8, 1, 1, 3, 1), silent) == close_to([[8.5, 9.5, 10.5]])


def test_a_dems_gradient_goes_on_to_its_edge_and_no_farther(tmp_path):
    surface = Existing(dem_of(tmp_path / "a.tif", lambda x, y: x + 10 * y, 2, 6))
    assert surface.heights(Grid(4, 2, 1, 1, 3, 1), silent) == close_to([[19.5, 20.5, NAN]])
