import io
import zipfile

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsProcessingException

from gake.scripts.terrain import write_raster
from support import Log, gsi_xml, run


def imported(path, tmp_path, **parameters):
    file = run("importdem", INPUT=str(path), OUTPUT=str(tmp_path / "出力 1.tif"), **parameters)
    dataset = gdal.Open(file["OUTPUT"])
    z = dataset.ReadAsArray()
    code = osr.SpatialReference(dataset.GetProjection()).GetAuthorityCode(None)
    return (
        np.where(z == dataset.GetRasterBand(1).GetNoDataValue(), np.nan, z),
        dataset.GetGeoTransform(),
        code,
    )


def zipped(**files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name.replace("_", "."), data)
    return stream.getvalue()


@pytest.mark.parametrize(
    "name, west, north, shape",
    [
        # From the mesh codes in the names.
        ("5238-74-00-DEM5A-20161001.xml", 138 + 4 / 8, 52 / 1.5 + 7 / 12 + 1 / 120, (150, 225)),
        ("5336-27-99-DEM5A-20161001.xml", 136 + 7 / 8 + 9 / 80, 53 / 1.5 + 3 / 12, (150, 225)),
        ("543745-DEM10B-20161001.zip", 137 + 5 / 8, 54 / 1.5 + 5 / 12, (750, 1125)),
    ],
)
def test_real_downloads(shared, tmp_path, name, west, north, shape):
    path = shared / "data" / "gsi" / f"FG-GML-{name}"
    z, affine, code = imported(path, tmp_path)
    cell = (0.2 if "5A" in name else 0.4) / 3600
    assert affine == pytest.approx((west, cell, 0, north, 0, -cell), abs=1e-9)  # 0.1 mm
    assert (z.shape, code) == (shape, "6668" if "5A" in name else "4612")
    if path.suffix == ".xml":
        text = path.read_text(encoding="utf-8")
        listed = [float(line.split(",")[1]) for line in text.split("tupleList>")[1].split()[:-1]]
        assert z[np.isfinite(z)] == pytest.approx([value for value in listed if value != -9999])
        assert np.isnan(z).any() == ("5238" in name or len(listed) < z.size or -9999 in listed)


def test_start_point_short_lists_labels_and_shift_jis(tmp_path):
    text = gsi_xml(
        ["その他,1.5", "地表面,-9999.", "海水面,-9999.00", "地表面,-2"], 3, 3, start="2 0"
    )
    text = text.replace("UTF-8", "Shift_JIS").replace("jgd2024", "jgd2000")
    (tmp_path / "old.xml").write_bytes(text.encode("cp932"))
    z, _, code = imported(tmp_path / "old.xml", tmp_path)
    np.testing.assert_equal(z, [[np.nan, np.nan, 1.5], [np.nan, np.nan, -2], [np.nan] * 3])
    assert code == "4612"


def test_folders_nested_zips_and_mixed_resolutions(tmp_path):
    folder = tmp_path / "download"
    folder.mkdir()
    west, east = gsi_xml([1] * 15 + [-9999], 4, 4), gsi_xml([2] * 16, 4, 4, west=139 + 0.8 / 3600)
    (folder / "a.zip").write_bytes(zipped(inner_zip=zipped(west_xml=west), fmdid_xml="<MD/>"))
    (folder / "b.zip").write_bytes(
        zipped(east_xml=east, coarse_xml=gsi_xml([2] * 12, 6, 2, cell=0.4))
    )
    (folder / "readme.txt").write_text("terms of use")
    z, _, code = imported(folder, tmp_path)
    expected = np.repeat([[1.0, 2, 2]] * 4, 4, axis=1)
    np.testing.assert_allclose(z, expected, atol=1)
    np.testing.assert_equal(z[:3, :8], expected[:3, :8])
    assert code == "6668"


@pytest.mark.parametrize(
    "line, axes",
    [("{x} {y} {z}", 0), ("{n},{x},{y},{z},1", 0), ("{n}\t{y}\t{x}\t{z}", 1), ("{x},{y},{z},0", 0)],
)
def test_grid_text(tmp_path, line, axes):
    cells = [(100.5, -20.5, 1), (101.5, -20.5, 2), (102.5, -20.5, -9999), (100.5, -21.5, 4)]
    lines = [line.format(n=n + 1, x=x, y=y, z=z) for n, (x, y, z) in enumerate(cells)]
    (tmp_path / "grid.txt").write_bytes("\r\n".join(["標高データ", *lines, ""]).encode("cp932"))
    z, affine, code = imported(tmp_path / "grid.txt", tmp_path, CRS="EPSG:6677", AXES=axes)
    np.testing.assert_equal(z, [[1, 2, np.nan], [4, np.nan, np.nan]])
    assert (affine, code) == ((100, 1, 0, -20, 0, -1), "6677")
    with pytest.raises(QgsProcessingException, match="CRS"):
        imported(tmp_path / "grid.txt", tmp_path)


GOOD = gsi_xml([1] * 4, 2, 2)
REFUSED = {
    "cut.xml": (GOOD[:-40], "damaged"),
    "long.xml": (gsi_xml([1] * 5, 2, 2), "more heights"),
    "huge.xml": (GOOD.replace("1 1</gml:high", "999999 999999</gml:high"), "limit"),
    "entities.xml": ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
    "other.xml": ("<a/>", "no DEM"),
    "cut.zip": (zipped(a_xml=GOOD)[:-30], "damaged"),
    "deep.zip": (zipped(a_zip=zipped(a_zip=zipped(a_zip=zipped(a_xml=GOOD)))), "deep"),
    "line.txt": ("0 0 1\n1.3 1.3 1\n2.9 2.9 1\n7.77 7.77 2", "on one line"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_bad_files_are_named_and_leave_no_output(tmp_path, name):
    data, cause = REFUSED[name]
    (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
    with pytest.raises(QgsProcessingException, match=cause) as raised:
        imported(tmp_path / name, tmp_path, CRS="EPSG:6677")
    assert name in str(raised.value)
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_a_zip_that_swells_is_refused_unread(tmp_path):
    (tmp_path / "a.zip").write_bytes(zipped(**{f"{n}_xml": bytes(55_000_000) for n in range(4)}))
    with pytest.raises(QgsProcessingException, match="times its size"):
        imported(tmp_path / "a.zip", tmp_path)


def test_a_folder_of_scattered_points_with_a_cell_and_a_gap(tmp_path):
    """A square of 10 m and, 30 m to its east, another."""
    (folder := tmp_path / "survey").mkdir()
    corners = [(0, 0), (10, 0), (0, 10), (10, 10), (3.3, 4.7), (7.1, 2.9)]
    for east in (0, 40):
        lines = [f"{x + east} {y} {5 + (x + east) / 10}" for x, y in corners]
        (folder / f"{east}.txt").write_text("\n".join(lines))
    for gap, middle in ((15, np.nan), (50, 7.5)):
        log, given = Log(), {"FOLDER": str(folder), "CRS": "EPSG:6677", "CELL": 2, "MAX_GAP": gap}
        z, affine, _ = imported("", tmp_path, feedback=log, **given)
        assert affine[1] == 2 and ": 12 points" in log and "0.txt, 40.txt" in log
        found = z[int((affine[3] - 5) / 2), int((25 - affine[0]) / 2)]
        assert found == pytest.approx(middle, abs=0.11, nan_ok=True)
        assert "nothing can be judged" not in log and "are mixed" not in log


def test_mixed_datums_are_taken_as_the_newer_and_warned_of(tmp_path):
    old = gsi_xml([2] * 4, 2, 2, west=139 + 0.4 / 3600).replace("jgd2024", "jgd2000")
    (tmp_path / "a.zip").write_bytes(zipped(new_xml=GOOD, old_xml=old))
    log = Log()
    assert imported(tmp_path / "a.zip", tmp_path, feedback=log)[2] == "6668"
    assert "JGD2000 and newer files are mixed" in log


def test_a_list_reads_its_files_and_never_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sheets = [
        write_raster(tmp_path / f"{n}.tif", np.full((4, 4), 10.0), (4 * n, 1, 0, 4, 0, -1))
        for n in range(3)
    ]
    for given in (sheets[:2], f"{sheets[0]};{sheets[1]};"):
        file = run("importdem", INPUT=given, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
        assert gdal.Open(file).RasterXSize == 8
    with pytest.raises(QgsProcessingException):
        run("importdem", INPUT=[""], OUTPUT="TEMPORARY_OUTPUT")
