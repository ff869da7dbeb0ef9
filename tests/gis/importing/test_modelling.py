from types import SimpleNamespace

import numpy as np
import pytest
from small_inputs import NAN, Heard, close_to
from survey_files import mesh

from gake.core.progress import silent
from gake.gis.importing.modelling import Modeller, best_first, tile_piece, triangle_pieces
from gake.gis.importing.surfaces import Spool
from gake.gis.importing.tile import Tile
from gake.gis.rasters.sources import Source


@pytest.fixture
def modeller(tmp_path):
    return Modeller(Spool(tmp_path), np.ones(2), Heard())


def test_site_surveys_come_first_and_then_the_finest():
    sources = [Source("sima", "a", 8), Source("landxml", "a", 9), Source("lem", "z", 1)]
    sources += [Source("gsi", f"DEM{cell}{kind}", cell) for cell, kind in [(5, "A"), (5, "B")]]
    sources += [Source("gsi", "DEM10B", 10)]
    found = best_first([SimpleNamespace(source=each) for each in reversed(sources)])
    assert [each.source for each in found] == sources


def test_the_newer_mesh_lies_over_the_older_and_products_stay_apart(modeller):
    files = {"DEM5A-2023": [1, NAN], "DEM5A-2016": [2, 3], "DEM5B-2024": [4, 4]}
    tiles = [Tile(n, "gsi", "", 0, 0, 5, 6, np.array([z]), n[:5]) for n, z in files.items()]
    laser, photo = modeller.tiled([tile_piece(tile, modeller.spool) for tile in tiles])
    assert laser.heights(laser.grid, silent) == close_to([[1, 3]])
    assert photo.source == Source("gsi", "DEM5B", 5)


def test_the_cell_grows_with_the_area(modeller):
    sides = [490, 510, 1990, 2010, 13_000, 50_000]
    found = [modeller.cell_for(np.array([0, 0, side, side])) for side in sides]
    assert found == [0.25, 0.5, 0.5, 1, 2, 5]


@pytest.mark.parametrize("has_breaks", [False, True])
def test_spots_without_break_lines_are_warned_of(modeller, has_breaks):
    points, faces = mesh(np.add, range(0, 13, 4), range(0, 13, 4))
    pieces = triangle_pieces(points[faces], modeller.spool)
    assert modeller.from_triangles(Source("xyz"), pieces, has_breaks).source.cell == 4
    assert ["4 m apart" in text for text in modeller.log.warned] == [True] * (not has_breaks)
