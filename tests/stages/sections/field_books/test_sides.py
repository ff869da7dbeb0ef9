"""A bank of 12 m at 45°, right of a centre peg."""

import pytest
from qgis.core import QgsProcessingException

from support import Log, rows, run, table

FAR, LEVEL = [10, 3, 0, 3, 15, 30], [20, 20, 20, 20, 32, 32]
OUTWARDS = {"距離": [0, 3, 10, 3, 15, 30]}


def figures(columns, log=None):
    layer = table(**{"距離": FAR, "地盤高": LEVEL, **columns})
    found = rows(run("measuresections", log, INPUT=layer)["OUTPUT"])
    return [(row["height_m"], row["angle_deg"], row["status"]) for row in found]


@pytest.mark.parametrize(
    "columns",
    [
        {"左右": ["左", "左", "中心", "右", "右", "右"]},
        {"区分": ["CL", "Ｌ", None, "R", "〃", "〃"], **OUTWARDS},
        {"点名": ["L2", "L1", "C", "R1", "R2", "R3"]},
        {"距離": ["L10", "左 3", "0", "R3", "15右", "R30"]},
        {"side": list("LLCRRR"), "距離": [10, 3, 0, -3, -15, -30]},
        {"side": list("LLCRRR"), "距離": [0, 7, 10, 13, 25, 40]},
        {"測点": ["No.1", "〃", "Ｎｏ．１", None, None, None], "距離": [0, 7, 10, 13, 25, 40]},
    ],
)
def test_however_the_side_is_told(columns):
    assert figures(columns) == [(12, 45, "ok")]


@pytest.mark.parametrize(
    "columns",
    [
        {},
        {"距離": [0, 700, 1000, 1300, 2500, 4000]},
        {"距離": [0, 10, 0, 3, 15, 30]},
        {"距離": [0, 7, 10, 13, 25, 40], "地盤高": [20, -9999, 20, 20, 32, 32]},
    ],
)
def test_no_figures_without_the_sides_or_a_height(columns):
    assert figures(columns) == [(None, None, "invalid_input")]


def test_sorting_is_said_and_an_unknown_side_refused():
    log = Log()
    figures({"距離": [0, 10, 2, 3, 15, 30]}, log)
    assert "sorted by distance" in log
    with pytest.raises(QgsProcessingException, match="“山” in 左右"):
        figures({"左右": ["山", "山", "中心", "右", "右", "右"]})
