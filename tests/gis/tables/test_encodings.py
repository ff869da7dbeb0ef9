"""Japanese text in files that do not say how it is encoded, and in files for Excel."""

import os

import pytest
from osgeo import ogr
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from gake.gis.files import staged
from support import Log, column, northward, output, rows, run, table

SITES = ["東山", "東山", "西山", "西山"]


def shapefile(folder, encoding, declared=None):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = "ESRI Shapefile", encoding
    lines = northward([0, 20, 60, 80], 箇所名=SITES)
    path = folder / "s.shp"
    QgsVectorFileWriter.writeAsVectorFormatV3(lines, str(path), lines.transformContext(), options)
    path.with_suffix(".cpg").unlink(missing_ok=True)
    if declared:
        path.with_suffix(".cpg").write_text(declared)
    return str(path)


@pytest.mark.parametrize(
    "encoding, declared",
    [("Shift_JIS", None), ("Shift_JIS", "UTF-8"), ("Shift_JIS", "ISO-8859-1"), ("UTF-8", "SJIS")],
)
def test_a_shapefile_is_read_as_it_was_written(tmp_path, bank_dem, encoding, declared):
    result = run("assess", INPUT=shapefile(tmp_path, encoding, declared), DEM=bank_dem)
    assert column(rows(result["SECTIONS"]), "箇所名") == SITES
    assert set(column(rows(result["ZONES"]), "site")) == set(SITES)


def test_a_selection_and_unsaved_edits_stay(tmp_path, bank_dem):
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(shapefile(tmp_path, "Shift_JIS")))
    layer.startEditing()
    layer.changeAttributeValue(3, 0, "北山")
    layer.selectByIds([2, 3])
    chosen = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    found = output("measuresections", INPUT=chosen, DEM=bank_dem)
    layer.rollBack()
    assert sorted(column(found, "箇所名")) == ["北山", "西山"]


def test_points_from_a_shift_jis_csv(tmp_path):
    path = tmp_path / "点 1.csv"
    path.write_bytes("e,n,箇所,高さ,傾斜度\n0,0,東山,12,45\n".encode("cp932"))
    uri = f"{path.as_uri()}?type=csv&xField=e&yField=n&crs=EPSG:6677"
    (row,) = output("noticeforces", INPUT=QgsVectorLayer(uri, "a", "delimitedtext"))
    assert (row["箇所"], row["yellow_m"]) == ("東山", 24)


def test_text_that_is_garbled_for_good_is_warned_of(bank_dem):
    log = Log()
    run("assess", log, INPUT=northward([0], site=["\ufffd\ufffd\ufffdR"]), DEM=bank_dem)
    assert "text in site is garbled" in log


@pytest.mark.parametrize(
    "chosen, codec", [("", "utf-8-sig"), ("System", "utf-8-sig"), ("Shift_JIS", "cp932")]
)
def test_a_csv_file_for_excel(tmp_path, chosen, codec):
    target = QgsProcessingOutputLayerDefinition(str(tmp_path / "a.csv"))
    target.createOptions = {"fileEncoding": chosen}
    run(
        "noticeforces",
        INPUT=table(site=["髙山①"], height_m=[12.0], angle_deg=[45.0]),
        OUTPUT=target,
    )
    data = (tmp_path / "a.csv").read_bytes()
    assert data.startswith("site".encode(codec)) and "髙山①" in data.decode(codec)
    assert output("noticeforces", INPUT=str(tmp_path / "a.csv"))[0]["site"] == "髙山①"


@pytest.mark.parametrize("name, text", [("a.csv", "𠮷田"), ("a.shp", "崖" * 200)])
def test_text_that_a_file_cannot_hold_is_warned_of(tmp_path, bank_dem, name, text):
    target, log = QgsProcessingOutputLayerDefinition(str(tmp_path / name)), Log()
    target.createOptions = {"fileEncoding": "Shift_JIS"}
    run("measuresections", log, INPUT=northward([0], remark=[text]), DEM=bank_dem, OUTPUT=target)
    assert "text in remark does not fit" in log


def test_the_sheet_with_the_data_is_found_and_the_others_are_named(tmp_path):
    book = ogr.GetDriverByName("XLSX").CreateDataSource(str(tmp_path / "a.xlsx"))
    sheets = {"表紙": {"memo": 1}, "東": {"高さ": 12, "θu": 45}, "西": {"高さ": 6, "θu": 45}}
    for title, record in sheets.items():
        sheet = book.CreateLayer(title)
        for name in record:
            sheet.CreateField(ogr.FieldDefn(name, ogr.OFTReal))
        feature = ogr.Feature(sheet.GetLayerDefn())
        for name, value in record.items():
            feature.SetField(name, value)
        sheet.CreateFeature(feature)
    del feature, sheet, book
    log = Log()
    assert (
        rows(run("noticeforces", log, INPUT=str(tmp_path / "a.xlsx"))["OUTPUT"])[0]["yellow_m"]
        == 24
    )
    assert "西 were not read" in log
    assert output("noticeforces", INPUT=f"{tmp_path / 'a.xlsx'}|layername=西")[0]["yellow_m"] == 12


def test_a_loaded_output_that_is_locked_is_named_before_computing(tmp_path, bank_dem, monkeypatch):
    target = run("assess", INPUT=northward([0]), DEM=bank_dem, ZONES=str(tmp_path / "z.gpkg"))[
        "ZONES"
    ]
    QgsProject.instance().addMapLayer(QgsVectorLayer(target, "昨日の区域"))

    def refusing(source, to):
        raise PermissionError(13, "used by another process", str(source))

    monkeypatch.setattr(os, "replace", refusing)
    feedback = QgsProcessingFeedback()
    with pytest.raises(QgsProcessingException, match="昨日の区域"):
        run("assess", feedback, INPUT=northward([0]), DEM=bank_dem, ZONES=target)
    assert feedback.progress() == 0


def test_files_are_staged_in_a_folder_that_others_may_read(tmp_path):
    """On Windows a file keeps the rights of the folder in which it was made."""
    (tmp_path / "usual").mkdir()
    with staged(tmp_path / "a.txt") as path:
        assert path.parent.stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_table_is_no_shapefile(tmp_path):
    slope = table(height_m=[12.0], angle_deg=[45.0])
    with pytest.raises(QgsProcessingException, match="no geometry"):
        run("noticeforces", INPUT=slope, OUTPUT=str(tmp_path / "a.shp"))
