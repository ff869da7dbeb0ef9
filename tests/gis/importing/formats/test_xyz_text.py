import io

import numpy as np
import openpyxl
import pytest
from small_inputs import NAN, Heard, close_to, member

from gake.gis.errors import UserError
from gake.gis.importing.formats.sima import is_sima
from gake.gis.importing.formats.xyz_text import as_grid, is_xyz, read_workbook_points, read_xyz

POINTS = np.random.default_rng(3).uniform([-12100, -35100, 990], [-12000, -35000, 1010], (150, 3))
POINTS = POINTS.round(3)
EUROPEAN = str.maketrans(",.", ".,")


def listed(row, header=""):
    rows = [
        row.format(n=n, x=x, y=y, z=z, odd=n * 37 % 151) for n, (x, y, z) in enumerate(POINTS, 1)
    ]
    return header + "\n".join(rows) + "\n"


def read(text, north_first=False):
    log = Heard()
    assert is_xyz(text) and not is_sima(text)
    return read_xyz(member(text), north_first, log), " ".join(log.warned)


@pytest.mark.parametrize(
    "text, has_axes",
    [
        (listed("{x} {y} {z}"), False),
        (listed("{x} {y} {z}", "150\n"), False),
        (listed("{n},{x},{y},{z},1"), False),
        (listed("{n},{odd},{x},{y},{z},法肩"), False),
        (listed("{odd}\t{x}\t{y}\t{z}"), False),
        (listed("{x},{y},{z},1"), False),
        (listed("{n},7,{x},{y},{z}"), False),
        (listed("A{n:02d},{x},{y},{z}"), False),
        (listed("#{n},{x},{y},{z}"), False),
        (listed('"P {n}" {x} {y} {z}'), False),
        (listed("{z},{y},{x}", "z,northing,easting\n"), True),
        (listed("{n},{y},{x},{z}", "P,N,E,Z\n"), True),
        (listed("{x} {y} {z}", "//X (m) Y (m) Z (m)\n"), False),
        (listed("{y},{x},1.5,{z}", "測量,2021,4,1\n\nX(北),Y(東),高さ,地盤高\nm,m,m,m\n"), True),
        (listed("1," * 20 + "{x},{y},{z}", "a," * 20 + "X,Y,Z\n"), False),
        (listed('"P,{n}","{x:,}","{y:,}","{z:,}"', "name,east,north,elevation\n"), True),
        (listed("{x:,}\t{y:,}\t{z:,}"), False),
        (listed("{x:,};{y:,};{z:,}").translate(EUROPEAN), False),
        (listed("{x} {y} {z}").translate(EUROPEAN), False),
        (listed("{x},{y},{z}").replace("-", "▲"), False),
        (listed("{x},{y},{z}", "```csv\nx,y,z\n") + "```\n", False),
    ],
    ids=lambda each: str(each)[:30],
)
def test_the_same_points_however_they_are_written(text, has_axes):
    found, warned = read(text)
    assert found.xyz == close_to(POINTS)
    assert (found.stated.has_axes, warned) == (has_axes, "")


@pytest.mark.parametrize(
    "text, words",
    [
        (listed("{x},{y},{z}", "X座標,Y座標,標高\n"), "read as the easting"),
        (listed("{x},{y},{z}", "Y,X,Z\n"), "Y was read as the easting"),
        (listed("{x},{y},{z}", "Y座標,X座標,標高\n"), "Y座標 was read as the easting"),
        (listed("{n},{x},{y},{z}", "No,X,Y,H\n"), "X was read as the easting"),
        (listed("{x},{y},5,{z}", "X,Y,計画高,現況高\n"), "X was read"),
        (listed("354012.1,1394455.1,{x},{y},{z}", "緯度,経度,X,Y,標高\n"), "X was read"),
        (listed("P{n},{x},{y},{z}", "点名,座標,,標高\n,X,Y,\n"), "X was read"),
        (listed("{x},{y},{z}", "X,Y,楕円体高\n"), "楕円体高 as the height"),
        (listed("P{n},{x},{y},{z}") + "合計,-1,-2,3\n", "left out: 合計"),
        (listed("P{n},{x},{y},{z}") + ",{},{},{}\n".format(*POINTS.sum(axis=0)), "adds up"),
        (listed("{x},{y},{z},2").replace(",2\n", ",5\n", 9), "looks like classes"),
    ],
    ids=lambda each: each[-12:],
)
def test_what_is_guessed_or_left_out_is_said(text, words):
    found, warned = read(text)
    assert found.xyz == close_to(POINTS)
    assert words in warned


@pytest.mark.parametrize(
    "text, words",
    [
        (listed("{x:,},{y:,},{z}"), "thousands separator"),
        (listed("{x},{y},{z:,}", "x,y,z\n"), "thousands separator"),
        (listed('"{x:,.0f}","{y:,.0f}",20'), "line 1: “-12,0"),
        ("n/a" + listed("{x},{y},{z}")[10:], "line 1: “n/a” in the column 1"),
        (listed("{x},{y},{z}", "x,y,z\n1,2,#REF!\n"), "line 2: “#REF!” in the column z"),
        (listed("P{n},{x},{y}", "name,east,north\n"), "no column of heights"),
        (listed("{n},{x},{y}"), "no column of heights"),
        (listed("{x},{y},{z}", "x,y,z(kPa)\n"), "kpa"),
    ],
    ids=lambda each: each[-12:],
)
def test_what_is_refused_by_its_cause(text, words):
    with pytest.raises(UserError, match=words):
        read(text)


@pytest.mark.parametrize(
    "header, stated",
    [
        ("x,y,z(cm)", ("", None, 0.01)),
        ("x_mm,y_mm,z_m", ("", 0.001, 1)),
        ("平面直角座標系 第Ⅷ系 単位：mm\nx,y,z", ("EPSG:6676", 0.001, 0.001)),
        ("# EPSG:2451\nx,y,z\nm,m,ft", ("EPSG:2451", 1, 0.3048)),
    ],
)
def test_units_and_the_zone_are_reported(header, stated):
    found = read(header + "\n1,2,3\n4,5,\n")[0]
    assert (found.stated.crs, found.stated.unit, found.stated.height_unit) == stated
    assert found.xyz == close_to([[1, 2, 3], [4, 5, NAN]])


@pytest.mark.parametrize("rows", ["1.020,5;2;3\n1.030;2;4", "1 020,5\t2\t3\n1 030\t2\t4"])
def test_whole_thousands_are_spelt_like_the_other_numbers(rows):
    assert read(rows)[0].xyz == close_to([[1020.5, 2, 3], [1030, 2, 4]])


def test_classes_by_number_or_by_word_and_withheld_points():
    text = "X,Y,Z,Classification,Withheld\n1,1,1,2,0\n2,1,1,High Vegetation,0\n3,1,1,2,1\n"
    assert read(text)[0].classes.tolist() == [2, 5, 7]
    assert read("X,Y,Z,種別\n1,1,1,法肩\n2,1,1,樹木\n3,1,1,\n")[0].classes.tolist() == [2, 5, 2]
    assert read("X,Y,DSM\n1,1,1\n")[0].stated.is_ground is False
    assert read("X,Y,Z,分類コード\n1,1,1,7311\n")[0].classes is None


def test_the_sheet_of_a_workbook_that_names_its_axes():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append([1, 2, 3])
    sheet = book.create_sheet("座標")
    for row in (["一覧"], ["north", "east", "標高"], *POINTS[:, [1, 0, 2]].tolist()):
        sheet.append(row)
    book.save(data)
    assert read_workbook_points(member(data.getvalue()), False, Heard()).xyz == close_to(POINTS)


def test_points_are_the_centres_of_cells_or_else_no_grid():
    points = np.array([[11, 7, 1], [13, 7, 2], [15, 7, 3], [11, 6, 4], [15, 6, 6]], float)
    tile = as_grid("a", "", points)
    assert (tile.west, tile.north, tile.cell_width, tile.cell_height) == (10, 7.5, 2, 1)
    assert tile.z == close_to([[1, 2, 3], [4, NAN, 6]])
    assert as_grid("a", "", np.vstack([points, [11, 7, 1.1]])) is None
    assert as_grid("a", "", np.array([[11.4, 7, 1]]), like=tile) is None


def test_a_survey_s_x_is_north_also_when_it_stands_second():
    found, warned = read(listed("{x},{y},{z}", "Y座標,X座標,標高\n"), north_first=True)
    assert found.xyz[:, [1, 0, 2]] == close_to(POINTS)
    assert "Y座標 was read as the easting" in warned
