"""Field books of a bank of 12 m at 45°."""

import pytest
from qgis.core import QgsProcessingException

from support import output, table

STEPS, SUMS, SLANT = [0, 5, 12, 30], [0, 5, 17, 47], [0, 5, 16.97, 30]
BOTH_WAYS = {"単距離": [0, 3, 7, 3, 12, 15], "地盤高": [20, 20, 20, 20, 32, 32]}


def figures(columns):
    found = output("measuresections", INPUT=table(**{"地盤高": [20, 20, 32, 32], **columns}))
    return [(row["height_m"], row["angle_deg"], row["status"]) for row in found]


@pytest.mark.parametrize(
    "columns",
    [
        {"単距離": STEPS},
        {"距離(区間)": STEPS},
        {"点間距離(cm)": [None, 500, 1200, 3000]},
        {"区間距離": [5, 12, 30, None]},
        {"単距離": STEPS, "追加距離": SUMS},
        {"水平距離": STEPS, "累計距離": SUMS},
        {"斜距離": SLANT, "追加距離": SUMS},
        {"追加距離": [20] * 4, "離れ": [-5, 0, 12, 42]},
        {"左右": ["中心", "左", "左", "右", "右", "右"], **BOTH_WAYS},
    ],
)
def test_the_headers_tell_steps_from_sums(columns):
    assert figures(columns) == [(12, 45, "ok")]


@pytest.mark.parametrize(
    "columns",
    [
        {**BOTH_WAYS, "単距離": [0, -3, -7, 3, 12, 15]},
        {**BOTH_WAYS, "単距離": [0, 3, 7, 0, 12, 15]},
        {**BOTH_WAYS, "単距離": [7, 3, 0, 3, 12, 15], "左右": list("LLCRRR")},
        {**BOTH_WAYS, "単距離": [20, 3, 7, 3, 12, 15], "左右": list("CLLRRR")},
        {"単距離": [0, None, 12, 30]},
    ],
)
def test_steps_that_cannot_be_added_up(columns):
    assert figures(columns) == [(None, None, "invalid_input")]


@pytest.mark.parametrize(
    "columns", [{"距離(斜距離)": SLANT}, {"斜距離": SLANT, "追加距離": [0, 5, 21.97, 51.97]}]
)
def test_distances_up_the_slope_are_refused(columns):
    with pytest.raises(QgsProcessingException, match="up the slope"):
        figures(columns)


def test_two_sections_do_not_become_one():
    columns = {"横断名": list("AAAABBBB"), "距離": [0, 5, 17, 30, 40, 45, 51, 70]}
    columns["地盤高"] = [20, 20, 32, 32, 20, 20, 26, 26]
    assert figures(columns) == [(12, 45, "ok"), (6, 45, "ok")]
