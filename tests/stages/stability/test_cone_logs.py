import pytest
from by_hand import figures
from qgis.core import QgsProcessingException

from support import Log, output, rows, run, table

DEPTHS = [0.2, 0.6, 1.0, 1.5, 2.1, 2.4, 2.9]


def logged(blows, **given):
    layer = table(point=["P"] * len(DEPTHS), depth_m=DEPTHS, nd=[float(each) for each in blows])
    return output("conedepth", INPUT=layer, **given)[0]


@pytest.mark.parametrize(
    "given, rock, upper, mean, upper_mean",
    [
        ({}, 2.4, 1.0, (0.6 + 2.4 + 4 + 9 + 21) / 2.1, 7),
        ({"ND": 35, "ND_LOOSE": 7}, 2.1, 0.6, (0.6 + 2.4 + 4 + 9) / 1.5, 5),
    ],
)
def test_the_layers_and_their_means_over_depth(given, rock, upper, mean, upper_mean):
    row = logged([3, 6, 10, 18, 35, 50, 70], **given)
    expected = {"depth_m": rock, "tested_m": 2.9, "upper_m": upper, "nd_soil": mean}
    expected |= {
        "nd_upper": upper_mean,
        "n_value": mean / 1.5,
        "soil_e": 1400 * mean,
        "codes": None,
    }
    assert figures(row, expected) == pytest.approx(expected, rel=1e-3)


def test_a_boulder_counts_as_no_more_than_rock_and_the_soft_ground_under_it_is_noted():
    row = logged([3, 6, 200, 18, 35, 50, 70])
    assert (row["depth_m"], row["codes"]) == (2.4, "ok:uneven")
    assert row["nd_soil"] == pytest.approx((0.6 + 2.4 + 20 + 9 + 21) / 2.1, abs=0.01)


@pytest.mark.parametrize(
    "last",
    ["合計,10.7,192", "P 計,10.7,192", ",平均,27.4", "Max,2.9,70", ",10.7,192", "point,depth_m,nd"],
)
def test_a_total_or_a_heading_is_no_reading(last, tmp_path):
    readings = zip("P〃〃Ｐ〃〃〃", DEPTHS, [3, 6, 10, 18, 35, 50, 70])
    lines = ["point,depth_m,nd", ",-,-", *(",".join(map(str, each)) for each in readings), last]
    (tmp_path / "a.csv").write_text("\n".join(lines), encoding="utf-8")
    log = Log()
    (row,) = rows(run("conedepth", log, INPUT=str(tmp_path / "a.csv"))["OUTPUT"])
    assert (row["depth_m"], row["tested_m"]) == (2.4, 2.9)
    assert "1 rows are totals or headings" in log


def test_centimetres_that_are_not_stated_give_no_depth():
    (row,) = output("conedepth", INPUT=table(point=["P"] * 2, depth_m=[10, 20], nd=[5, 60]))
    assert (row["depth_m"], row["codes"]) == (None, "invalid_input:log_depth")


def test_depths_that_are_all_negative_count_down_from_the_surface():
    (row,) = output("conedepth", INPUT=table(point=["P"] * 2, depth_m=[-0.5, -1.0], nd=[5, 60]))
    assert row["depth_m"] == 1


@pytest.mark.parametrize(
    "depths, blows, rock",
    [
        (["GL-0.5", "ＧＬ－１．０ｍ", "G.L.-1.5"], ["5", "9", "50/0"], 1.5),
        (["0.0～0.5", "0.5～1.0", "1.0～1.5"], ["5", "50未満", "50"], 1.5),
        ([0.5, 1.0, 1.5], ["5", "9", "<50"], None),
        ([0.5, 1.0, 1.5], ["5", "9", "10(反発なし)"], None),
    ],
)
def test_a_log_in_the_field_s_own_words(depths, blows, rock):
    (row,) = output("conedepth", INPUT=table(point=["P"] * 3, depth_m=depths, nd=blows))
    assert row["depth_m"] == rock


def test_two_logs_do_not_become_one():
    readings = {"depth_m": [0.1, 0.2, 0.3, 0.15, 0.25, 0.45], "nd": [3, 5, 50] * 2}
    found = output("conedepth", INPUT=table(試験番号=list("AAABBB"), **readings))
    assert [row["depth_m"] for row in found] == [0.3, 0.45]
    with pytest.raises(QgsProcessingException, match="several logs"):
        output("conedepth", INPUT=table(whose=list("AAABBB"), **readings))
