"""What a run counts in its log."""

import numpy as np
import pytest
from stage_calls import Warnings

from gake.gis.tables.notes import note_text, status_label
from gake.gis.tables.soils import preset_key
from gake.scripts.terrain import memory_layer, write_dem
from support import Log, bank, box, run, table


def test_the_land_without_heights_is_counted_within_the_area(tmp_path):
    dem = write_dem(tmp_path / "d.tif", lambda x, y: np.where(x > 20, np.nan, 5.0), 2, half=40)
    whole, part = Log(), Log()
    run("screen", whole, DEM=dem)
    run("screen", part, DEM=dem, AREA=memory_layer("Polygon", [box(24, 0, 54, 10)]))
    assert "Could not judge 1,600 of 6,400 m² (25 %)" in whole
    assert "Could not judge 300 of 300 m² (100 %)" in part


def test_cliffs_on_a_raster_are_counted_in_square_metres(tmp_path):
    log, dem = Log(), write_dem(tmp_path / "d.tif", bank(900, 65, offset=-50), 2, half=12)
    run("infinitesloperaster", log, DEM=dem, FS=str(tmp_path / "fs.tif"))
    assert "Could not judge 400 of 400 m² (100 %): it is steeper than 60°" in log


def test_the_statuses_of_outputs_and_the_warnings_of_inputs_are_counted():
    slopes = table(height_m=[9.0, -1, 10, 11, -2, 3], angle_deg=[45.0] * 6)
    first, good = Log(), Warnings()
    run("noticeforces", first, INPUT=slopes)
    assert "(OUTPUT): 6 rows; " in first and "status: ok 3; invalid_input 2; not_steep 1" in first
    assert "Could not judge 2 of 6 rows (33.3 %)" in first
    run("noticeforces", good, INPUT=table(height_m=[9.0], angle_deg=[45.0]))
    assert good.lines == []
    codes = ["truncated", None, "truncated"]
    marked = table(
        height_m=[9.0] * 3,
        angle_deg=[45.0] * 3,
        codes=codes,
        status=[code or "ok" for code in codes],
    )
    run("noticeforces", good, INPUT=marked)
    assert f"(INPUT), 2 rows: {note_text('truncated')}" in good


@pytest.mark.parametrize("rival, is_told", [(11.04, False), (10.9, True), (11.1, True)])
def test_a_second_column_is_told_of_only_where_it_differs(rival, is_told):
    log = Warnings()
    slopes = table(height_m=[9.0, 11], 高さ=[9.0, rival], angle_deg=[45.0] * 2)
    run("noticeforces", log, INPUT=slopes)
    assert ("The fields height_m and 高さ differ. height_m is used" in log) == is_told


def test_only_the_rows_whose_value_was_passed_over_are_counted():
    log = Warnings()
    slopes = table(height_m=[9.0] * 5, angle_deg=[45.0] * 5, phi=[27.0, 22, None, 35, 36])
    run("noticeforces", log, INPUT=slopes, PHI=27)
    assert "in phi were not used on 3 rows" in log and "To use them, tick" in log


def test_the_stored_statuses_are_explained_in_japanese(japanese):
    log = Log()
    run("noticeforces", log, INPUT=table(height_m=[9.0, 3], angle_deg=[45.0] * 2))
    assert f"{status_label('not_steep')} (not_steep) 1" in log and "status:" not in log


def test_a_preset_is_known_by_its_released_japanese_name():
    assert preset_key("表3：粘性土") == preset_key("表3（地表の状況別）：粘性土") == "t3_clayey"
