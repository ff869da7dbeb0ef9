"""Tables, presets and models as Windows and Excel save them."""

import json

import pytest
from osgeo import ogr
from qgis.core import QgsProcessingException, QgsVectorLayer

from support import ROOT, column, output, run, table

CLEAN = "name,height_m,angle_deg,dist_m\r\n北側,6,35,1\r\n南側,6.0,60,1\r\n"
TEXTS = {
    "UTF-8": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Shift_JIS": CLEAN.encode("cp932"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ",").encode(),
    "Excel's sep line": ("sep=;\r\n" + CLEAN.replace(",", ";")).encode(),
    "full width and spaces": CLEAN.replace("6.0", "６．０")
    .replace("35", "\u3000 35 ")
    .encode("cp932"),
    "upper case": CLEAN.upper().encode(),
    "Japanese headers": CLEAN.replace(
        "height_m,angle_deg,dist_m", "高さ(m),傾斜度（°）,距離"
    ).encode("cp932"),
    "symbols": CLEAN.replace("height_m,angle_deg,dist_m", "H,θu,X").encode("cp932"),
    "title and empty rows": (
        "がけ調査票\r\n\r\n" + CLEAN.replace("南", ",,,\r\n\r\n南") + ",,,\r\n"
    ).encode("cp932"),
    "empty columns": CLEAN.replace("\r\n", ",,\r\n").encode(),
    "old Mac lines": CLEAN.replace("\r\n", "\r").encode(),
}


def check(source):
    found = output("noticeforces", INPUT=source, WIDTH=15.2)
    assert [round(row["fsm"], 1) for row in found] == [55.8, 26.6]
    assert [row.get("name") or row["NAME"] for row in found] == ["北側", "南側"]


@pytest.mark.parametrize("form", TEXTS)
def test_text_files(tmp_path, form):
    (tmp_path / "調査 表.csv").write_bytes(TEXTS[form])
    check(str(tmp_path / "調査 表.csv"))
    check(QgsVectorLayer(str(tmp_path / "調査 表.csv")))


@pytest.mark.parametrize(
    "form", ["Shift_JIS", "Japanese headers", "title and empty rows", "UTF-16 with tabs"]
)
def test_added_as_delimited_text_with_the_wrong_settings(tmp_path, form):
    (tmp_path / "a.csv").write_bytes(TEXTS[form])
    check(
        QgsVectorLayer(
            f"{(tmp_path / 'a.csv').as_uri()}?type=csv&geomType=none", "a", "delimitedtext"
        )
    )


@pytest.mark.parametrize("title", [None, "がけ調査票"])
def test_xlsx(tmp_path, title):
    lines = [
        ["name", "高さ", "θu", "X"],
        ["北側", "６", "35", "1"],
        [None] * 4,
        ["南側", " 6 ", "60", "1"],
    ]
    header, *lines = [[title, " ", "  ", "   "], *lines] if title else lines
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(tmp_path / "a.xlsx"))
    sheet = book.CreateLayer("調査")
    for name in header:
        sheet.CreateField(ogr.FieldDefn(name))
    for line in lines:
        feature = ogr.Feature(sheet.GetLayerDefn())
        for index, value in enumerate(line):
            feature.SetField(index, value)
        sheet.CreateFeature(feature)
    del feature, sheet, book
    check(str(tmp_path / "a.xlsx"))


@pytest.mark.parametrize(
    "algorithm, text, field",
    [
        ("catchwall", "高さ,傾斜度\n6,45", "fsm"),
        ("montecarlo", "高さ,傾斜度\n6,45", "red_p50"),
        ("backanalysis", "高さ,傾斜度,到達距離\n6,45,5\n20,40,11", "fitted_m"),
        ("infiniteslope", "傾斜角,内部摩擦角,粘着力\n42,24.7,2.6", "hc_m"),
        ("valleyfill", "幅,深さ,長さ,傾斜角\n50,3,100,5.3", "fs_quake"),
        ("conedepth", "地点,深さ,Nd\nA,1,5\nA,2,50", "depth_m"),
    ],
)
def test_every_algorithm_shares_the_reader(tmp_path, algorithm, text, field):
    (tmp_path / "clean.csv").write_text(text, encoding="utf-8")
    (tmp_path / "excel.csv").write_bytes(
        f"調査票\n\n{text}\n".replace(",", "\t").replace("5", "５").encode("utf-16")
    )
    clean, excel = (
        column(output(algorithm, INPUT=str(tmp_path / n)), field)
        for n in ("clean.csv", "excel.csv")
    )
    assert clean == excel and None not in clean


@pytest.mark.parametrize(
    "text, cause",
    [
        ("高さ,H,angle_deg\n6,7,45", "both 高さ, H"),
        ("height_m,height_m,angle_deg\n6,7,45", "both"),
        ("height_m,angle_deg\n6,5,45", "more cells"),
        ("a,b\n1,2", "no field height_m"),
        ("高さ(ha),angle_deg\n600,45", "ha"),
        ("height_m,傾斜度(m)\n6,70", "is in m"),
    ],
)
def test_what_is_ambiguous_is_named(tmp_path, text, cause):
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    with pytest.raises(QgsProcessingException, match=cause):
        run("noticeforces", INPUT=str(tmp_path / "a.csv"))


def test_coordinates_are_not_taken_for_a_distance():
    (row,) = output("noticeforces", INPUT=table(H=[15.0], θu=[45.0], X=[-35000.0], Y=[900.0]))
    assert round(row["fsm"], 1) == 115.5


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_presets_and_models_from_notepad(tmp_path, encoding):
    for name in ("presets_v1.json", "model_v1.json"):
        text = (ROOT / "tests" / "data" / name).read_text(encoding="utf-8")
        text = (
            text.replace('"phi": 33', '"PHI": "３３"')
            .replace('"gamma"', '"Gamma"')
            .replace("\n", "\r\n")
        )
        (tmp_path / name).write_bytes(text.encode(encoding))
    slope = table(height_m=[10.0], angle_deg=[45.0])
    (row,) = output("noticeforces", INPUT=slope, OWN_SOIL=str(tmp_path / "presets_v1.json"))
    assert (row["soil"], row["phi"], row["gamma"]) == ("マサ土", 33, 19)
    assert run("limitequilibrium", MODEL=str(tmp_path / "model_v1.json"))["FS"] == pytest.approx(
        1.4, rel=0.03
    )


def test_a_repeated_key_is_refused(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps({"kh": 0})[:-1] + ', "kh": 0.2}')
    with pytest.raises(QgsProcessingException, match="twice"):
        run("limitequilibrium", MODEL=str(tmp_path / "a.json"))
