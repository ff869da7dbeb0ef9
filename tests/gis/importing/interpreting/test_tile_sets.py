import numpy as np
import pytest
from deliveries import heard, import_files, opened, whole
from qgis.core import QgsProcessingException
from tile_server import png

X, Y, ZOOM = 116_400, 51_700, 17
SIZE = 40_075_016.686 / 2**ZOOM
USUAL = f"{ZOOM}/{X}/{Y}.png"


def ground(side=256, foot=20):
    return np.tile(foot + np.clip(np.arange(side) - 120.0, 0, 12), (side, 1))


def terrain_rgb(z):
    return png((z + 10_000) / 10)  # which stores 100 times its argument


@pytest.mark.parametrize(
    "name, side",
    [
        (USUAL, 256),
        (USUAL, 512),
        (f"{ZOOM}/{Y}/{X}.png", 256),
        (f"{ZOOM}/{X}/{2**ZOOM - 1 - Y}.png", 256),
    ],
)
def test_terrain_rgb_in_any_order_of_folders(tmp_path, name, side):
    dem, warnings = heard(tmp_path, {f"terrainRGB/{name}": terrain_rgb(ground(side))})
    np.testing.assert_allclose(whole(dem), ground(side), atol=0.01)
    expected = (X - 2**16) * SIZE, SIZE / side, 0, (2**16 - Y) * SIZE, 0, -SIZE / side
    assert opened(dem).geotransform == pytest.approx(expected, abs=0.01)
    assert not warnings and "GSI" not in opened(dem).origin


def test_terrarium(tmp_path):
    dem = import_files(tmp_path, {USUAL: png((ground() + 32_768) * 2.56)})
    np.testing.assert_allclose(whole(dem), ground(), atol=0.01)


def test_a_highland_of_gsis_is_told_by_its_folder_or_by_its_neighbours(tmp_path):
    highland = png(ground(foot=1100))
    assert whole(import_files(tmp_path, {f"dem5a_png/{USUAL}": highland})).max() == 1112
    both = {USUAL: highland, f"{ZOOM}/{X + 1}/{Y}.png": png(ground(foot=970))}
    assert whole(import_files(tmp_path, both)).max() == 1112
    assert "read as Terrain-RGB" in heard(tmp_path, {USUAL: highland})[1]


def test_tiles_of_a_map_are_refused(tmp_path):
    with pytest.raises(QgsProcessingException, match="tile of a map"):
        import_files(tmp_path, {USUAL: png(np.full((256, 256), 0xE0D0C0 / 100))})


def test_terrain_rgb_under_a_name_of_gsis_is_doubted(tmp_path):
    assert "ten times too low" in heard(tmp_path, {f"dem_png/{USUAL}": terrain_rgb(ground())})[1]
