from gake.gis.i18n import in_every_language
from gake.report.workbook.released import _WORDING


def test_the_released_item_for_the_dem_follows_todays_translation():
    items = [_WORDING.get(each) for each in in_every_language("Ground (cell size)")]
    assert items == ["DEM (cell size)", "DEM（セルサイズ）"]
