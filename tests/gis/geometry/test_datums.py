"""Tokyo Datum meets modern data in its true place."""

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
)

from gake.gis.geometry.datums import reconcile_datums, transform_between
from gake.scripts.terrain import line_layer, memory_layer
from support import Log, northward, output, point, rows, run


def crs(code):
    return QgsCoordinateReferenceSystem(f"EPSG:{code}")


def moved(point, *codes):
    """By PROJ's own operations, which are sound to and from JGD2000."""
    for source, target in zip(codes, codes[1:]):
        context = QgsCoordinateTransformContext()
        point = QgsCoordinateTransform(crs(source), crs(target), context).transform(*point)
    return point.x(), point.y()


@pytest.mark.parametrize("old", [30169, 4301, 3095])
@pytest.mark.parametrize("new", [6677, 6668, 6697, 6691, 2451, 4326, 3857])
def test_both_ways(old, new):
    there, here = moved((0, 0), 2451, 4612, old), moved((0, 0), 2451, 4612, new)
    for source, target, start, end in ((old, new, there, here), (new, old, here, there)):
        transform = transform_between(crs(source), crs(target), QgsCoordinateTransformContext())
        found = transform.transform(*start)
        assert tuple(found) == pytest.approx(end, abs=1e-6 if crs(target).isGeographic() else 0.1)


def test_the_origin_of_longitude_and_latitude():
    """GSI's values for the old and the new datum; one shift for all Japan is good to metres."""
    old = 139 + 44 / 60 + 40.5020 / 3600, 35 + 39 / 60 + 17.5148 / 3600
    new = 139 + 44 / 60 + 28.8869 / 3600, 35 + 39 / 60 + 29.1572 / 3600
    transform = transform_between(crs(4301), crs(6668), QgsCoordinateTransformContext())
    assert tuple(transform.transform(*old)) == pytest.approx(new, abs=1e-5)


@pytest.mark.parametrize(
    "first, second, words",
    [
        (30169, 6677, "Tokyo Datum"),
        (4612, 30169, "Tokyo Datum"),
        (2452, 6678, "JGD2000"),
        (4267, 6668, "No shift"),
        (2444, 6670, None),
        (30169, 4301, None),
        (6677, 3857, None),
        (6697, 6677, None),
    ],
)
def test_warnings(first, second, words):
    found = reconcile_datums({"a": crs(first), "b": crs(second)}, QgsCoordinateTransformContext())
    assert [words in each for each in found] == ([True] if words else [])


def test_a_reconciled_context_serves_plain_transforms():
    context = QgsCoordinateTransformContext()
    reconcile_datums({"new": crs(6677), "old": crs(30169)}, context)
    found = QgsCoordinateTransform(crs(6677), crs(30169), context).transform(0, 0)
    assert tuple(found) == pytest.approx(moved((0, 0), 2451, 30169), abs=0.1)


def test_sections_and_houses_on_the_old_datum(bank_dem):
    log, ends = Log(), [moved((0, y), 2451, 30169) for y in (-30, 50)]
    old = run("assess", log, INPUT=line_layer([ends], "EPSG:30169"), DEM=bank_dem)["SECTIONS"]
    assert rows(old)[0]["height_m"] == pytest.approx(12, abs=0.01) and "Tokyo Datum" in log
    new = run("assess", INPUT=northward([-20, 20]), DEM=bank_dem)["SECTIONS"]
    house = memory_layer("Point", [point(*moved((0, -3), 2451, 30169))], "EPSG:30169")
    (found,) = output("buildings", INPUT=house, SECTIONS=new)
    assert (found["zone"], found["dist_m"]) == ("red", pytest.approx(3, abs=0.05))
