import pytest
from qgis.core import QgsProcessingException
from stage_calls import Warnings, handed_to, replaced

from gake.scripts.terrain import memory_layer, write_dem
from support import bank, northward, point, run


@pytest.fixture
def given(tmp_path):
    places = [point(0, -5), point(20, -149), point(40, -149)]
    dem = write_dem(tmp_path / "dem.tif", bank(4, 45))
    return {"BUILDINGS": memory_layer("Point", places, owner=list("abc")), "DEM": dem}


def test_lines_off_the_dem_and_buildings_at_its_edge_are_counted(given):
    log = Warnings()
    run("ordinancesheet", log, INPUT=northward([0, 5, 10, 500], -10, 20), **given)
    assert "1 of 4 rows (25 %): these section lines" in log
    assert "2 of 3 rows (66.7 %): the DEM is too coarse" in log


def test_the_sheets_take_the_names_the_cliffs_and_no_more_than_the_limit(given, tmp_path):
    given |= {"PDF": str(tmp_path / "a.pdf"), "NAME_FIELD": "owner", "INPUT": northward([0])}
    with replaced("algorithms.ordinance_sheet.MAX_SHEETS", new=3):
        found = handed_to("algorithms.ordinance_sheet.write_sheet", "ordinancesheet", **given)
    assert (len(found[4]), found[5]) == (1, list("abc"))
    refusal = pytest.raises(QgsProcessingException, match="at most 2 buildings")
    with replaced("algorithms.ordinance_sheet.MAX_SHEETS", new=2), refusal:
        run("ordinancesheet", **given)
