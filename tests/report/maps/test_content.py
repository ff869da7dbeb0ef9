"""What the zone map holds, and where."""

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem
from worked_job import HOUSES, SITES, TALL, area, written

from gake.report.maps.sheets import zone_frames

EAST = SITES["East"]


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    return written(tmp_path_factory).zone_maps[0]


def shapes(sheet, kind):
    return [each[1:] for layer in sheet.shapes.values() for each in layer if each[0] == kind]


def test_red_is_cut_out_of_yellow(sheet):
    ((_, red),), ((_, yellow),) = shapes(sheet, "red"), shapes(sheet, "yellow")
    assert red.area() == pytest.approx(area(EAST, "red"), abs=0.1)
    assert yellow.area() == pytest.approx(area(EAST, "yellow") - area(EAST, "red"), abs=0.1)
    assert sheet.extent.contains(yellow.boundingBox()) and "East (I-31)" in sheet.title
    assert shapes(sheet, "red_moving") and not sheet.caution


def test_the_toe_and_crest_lines_and_the_sections_numbers(sheet):
    for kind, norths in (("toe", [0, 0, 0]), ("crest", [each.run for each in EAST])):
        ((_, line),) = shapes(sheet, kind)
        assert [n for _, n in sorted((v.x(), v.y()) for v in line.vertices())] == pytest.approx(
            norths
        )
    numbers = {text: shape.asPoint().x() for text, shape in shapes(sheet, "section_no")}
    assert numbers == pytest.approx({"1": 3, "2": 21, "3": 37}, abs=1)
    assert len(shapes(sheet, "section")) == 3


def test_houses_have_their_zones_colour_and_the_lists_number(sheet, tmp_path_factory):
    for zone, distances in (("red", [1, 2, 6, 7, 8]), ("yellow", [19, 24, 30, 43.6])):
        found = [-shape.boundingBox().yMaximum() for _, shape in shapes(sheet, f"house_{zone}")]
        assert sorted(found) == pytest.approx(distances)
    listed = written(tmp_path_factory).printed.rows("Notice 383 verdict", "East")
    places = {text: shape.asPoint() for text, shape in shapes(sheet, "house_no")}
    assert set(places) == {row["No."] for row in listed}
    for row in listed[5:]:  # in red they crowd, and numbers stand off on leaders
        assert places[row["No."]].distance(TALL.east, -HOUSES[row["Name"]]) < 1


def test_the_printed_scale_is_the_sheets(sheet, tmp_path_factory):
    # 79 m of yellow from north to south fit 194 mm at 1:500, but not at 1:250.
    (page,) = (p for p in written(tmp_path_factory).pages if "East (I-31) — Zone map" in p)
    assert "1:500" in page and sheet.extent.width() == pytest.approx(sheet.size[0] / 2)


@pytest.mark.parametrize("width, scale, count", [(30, 250, 1), (200, 2000, 1), (700, 2500, 2)])
def test_no_zone_map_is_smaller_than_1_to_2500(width, scale, count):
    points = np.column_stack([np.linspace(0, width, 50), np.linspace(0, 20, 50)])
    sheets = zone_frames(QgsCoordinateReferenceSystem("EPSG:6677"), points, 5)
    assert [each.scale for each in sheets] == [scale] * count
    assert all(any(each.holds(point) for each in sheets) for point in points)
