import pytest
from qgis.PyQt.QtGui import QColor, QImage
from small_inputs import NAN, close_to

from gake.gis.importing.formats.gsi_tiles import read_gsi_tile


def test_colours_are_signed_centimetres(tmp_path):
    image = QImage(256, 256, QImage.Format.Format_ARGB32)
    image.fill(QColor(128, 0, 0))
    for column, colour in enumerate([(1, 2, 3), (255, 255, 156), (0, 0, 9, 0)]):
        image.setPixelColor(column, 1, QColor(*colour))
    image.save(str(tmp_path / "a.png"))
    tile = read_gsi_tile("a", ("dem5b_png", 2, 3, 0), (tmp_path / "a.png").read_bytes())
    assert tile.z[1, :4] == close_to([660.51, -1, NAN, NAN])
    quarter = 40_075_016.686 / 4
    place = tile.west, tile.north, tile.cell_width
    assert place == pytest.approx((quarter, 2 * quarter, quarter / 256))
    assert tile.product == "DEM5B"


def test_e_is_no_height():
    text = (",".join(["e", "-2.5"] * 128) + "\n") * 256
    assert read_gsi_tile("a", ("dem", 2, 3, 0), text.encode()).z[0, :2] == close_to([NAN, -2.5])
