from dataclasses import replace

import numpy as np
import pytest
from stage_calls import Warnings, handed_to, replaced

from gake.core.fills.alignment import Agreement
from gake.core.fills.shape import SURE_DEPTH
from gake.scripts.terrain import memory_layer, write_dem
from gake.stages.fills.dem_difference import difference
from gake.stages.fills.finding import find_fills
from support import box, run

STAGE = "algorithms.find_fills.find_fills"


def hills(x, y):
    return 30 + 4 * np.sin(x / 11) + 3 * np.cos(y / 8)


@pytest.fixture
def dems(tmp_path):
    """The new DEM is 0.8 m higher, and lacks a strip of 20 × 100 m."""
    old = write_dem(tmp_path / "old.tif", hills, 2, 50)
    new = write_dem(
        tmp_path / "new.tif", lambda x, y: np.where(x > 30, np.nan, hills(x, y) + 0.8), 2, 50
    )
    return {"BEFORE": old, "AFTER": new}


def with_ground(**changes):
    stage = "algorithms.find_fills.difference"
    return replaced(stage, side_effect=lambda *given: replace(difference(*given), **changes))


@pytest.mark.parametrize(
    "align, gain, words", [(True, 0, "was moved"), (False, 0.8, "need moving")]
)
def test_the_old_dem_is_moved_only_if_asked(dems, align, gain, words):
    log, given = Warnings(), {"ALIGN": align, "SPLIT": not align, "MIN_DEPTH": 1.7, "MIN_AREA": 340}
    ground, settings, outlines, _ = handed_to(STAGE, "findfills", log, **dems, **given)
    assert np.nanmedian(ground.gain) == pytest.approx(gain, abs=0.01)
    assert f"{words} 0.0 m east, 0.0 m north and 0.80 m up" in log and "too little" not in log
    assert (settings.least_depth, settings.least_area, settings.split) == (1.7, 340, not align)
    assert outlines is None


@pytest.mark.parametrize("cell, is_warned", [(5, False), (10, True)])
def test_cells_that_can_hide_a_large_fill_are_warned_of(dems, tmp_path, cell, is_warned):
    log, old = Warnings(), write_dem(tmp_path / "coarse.tif", hills, cell, 50)
    run("findfills", log, BEFORE=old, AFTER=dems["AFTER"])
    assert ("can hide a side-hill fill" in log) == is_warned


def test_the_offset_is_told_east_north_and_up(dems):
    log, outlines = Warnings(), memory_layer("Polygon", [box(0, 0, 9, 9)] * 2)
    with with_ground(offset=np.array([3.0, -5.0, 0.25])):
        assert len(handed_to(STAGE, "findfills", log, OUTLINES=outlines, **dems)[2]) == 2
    assert "3.0 m east, -5.0 m north and 0.25 m up" in log


@pytest.mark.parametrize("gain", [0.4, 0.6, -0.7])
def test_dems_that_agree_nowhere_are_warned_of_with_their_median_gap(dems, gain):
    log, gains = Warnings(), np.array([gain, gain, 9, np.nan])
    with with_ground(agreement=Agreement(0, 0.1, 0), gain=gains, offset=np.zeros(3)):
        handed_to(STAGE, "findfills", log, **dems)
    assert "too little land" in log and "The old DEM" not in log
    assert (f"differ by {gain} m" in log) == (gain != 0.4)


def test_land_without_heights_and_faint_patches_are_counted(dems):
    def with_faint(*given):
        found = find_fills(*given)
        return type(found)(found.table, found.floors, np.array([210.0, 330.0]))

    log = Warnings()
    with with_ground(agreement=Agreement(0, 0.2, 1)), replaced(STAGE, side_effect=with_faint):
        run("findfills", log, **dems)
    (line,) = [line for line in log.lines if "one of the DEMs" in line]
    assert float(line.split()[3].replace(",", "")) == pytest.approx(2000, abs=400)
    assert "of 10,000 m²" in line
    assert f"540 of 10,000 m² (5.4 %): 2 patches are under {0.2 * SURE_DEPTH:.1f} m thick" in log
    assert "(0.20 m)" in log
