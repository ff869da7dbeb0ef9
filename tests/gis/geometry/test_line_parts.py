"""Every form of line and polygon gives the clean result, or a status that names the cause."""

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
)

from gake.scripts.terrain import CRS, line_layer, memory_layer, write_dem
from support import bank, box, column, iou, northward, output, point, reprojected, rows, run, zone

FORMS = {
    "reversed": ("LineString", "LINESTRING({x} 50, {x} -30)"),
    "multipart": ("MultiLineString", "MULTILINESTRING(({x} -30, {x} 50))"),
    "parts end to end": ("MultiLineString", "MULTILINESTRING(({x} 5, {x} 50), ({x} 5, {x} -30))"),
    "Z and M": ("LineStringZM", "LINESTRING ZM({x} -30 9 1, {x} 50 0 2)"),
    "curve": (
        "CompoundCurve",
        "COMPOUNDCURVE(CIRCULARSTRING({x} -30, 9 -25, {x} -20), ({x} -20, {x} 50))",
    ),
    "bent": ("LineString", "LINESTRING(60 -30, {x} -20, {x} -20, {x} 40, -70 50)"),
    "several km, mostly off the DEM": ("LineString", "LINESTRING({x} -4000, {x} 5000)"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_section(bank_dem, form):
    kind, text = FORMS[form]
    lines = memory_layer(kind, [QgsGeometry.fromWkt(text.format(x=x)) for x in (20, 0, 10)])
    result = run("assess", INPUT=lines, DEM=bank_dem)
    assert [(r["status"], r["height_m"], r["angle_deg"]) for r in rows(result["SECTIONS"])] == [
        ("ok", pytest.approx(12, abs=0.02), pytest.approx(45, abs=0.05))
    ] * 3
    assert iou(zone(result["ZONES"], "yellow"), box(0, -24, 20, 22)) > 0.999
    stability = run("limitequilibrium", INPUT=lines, DEM=bank_dem)
    if "km" in form:
        assert set(column(rows(stability["OUTPUT"]), "status")) == {"invalid_input"}
    else:
        assert stability["FS"] == pytest.approx(
            run("limitequilibrium", INPUT=northward([0]), DEM=bank_dem)["FS"], rel=0.02
        )


@pytest.mark.parametrize(
    "kind, text",
    [
        ("MultiLineStringZ", "MULTILINESTRING Z((20 -2 0, 5 -2 0), (5 -2 0, -20 -2 0))"),
        ("CircularString", "CIRCULARSTRING(-20 -2, 0 -3, 20 -2)"),
    ],
)
def test_forms_of_toe_line(bank_dem, kind, text):
    lines = run(
        "sectionsalongline", INPUT=memory_layer(kind, [QgsGeometry.fromWkt(text)]), DEM=bank_dem
    )["OUTPUT"]
    assert (
        iou(
            zone(run("assess", INPUT=lines, DEM=bank_dem)["ZONES"], "yellow"), box(-20, -24, 20, 22)
        )
        > 0.99
    )


def test_separate_parts_are_separate_sections(bank_dem):
    two = memory_layer(
        "MultiLineString",
        [QgsGeometry.fromWkt("MULTILINESTRING((0 -9, 0 30), (20 30, 20 -9))")],
        site=["A"],
        section=[1],
    )
    assert (
        iou(zone(run("assess", INPUT=two, DEM=bank_dem)["ZONES"], "yellow"), box(0, -24, 20, 22))
        > 0.999
    )


@pytest.mark.parametrize("crs", ["EPSG:6668", "EPSG:3857", "EPSG:6676", "EPSG:4301"])
def test_another_crs_than_the_dem(bank_dem, crs):
    result = run("assess", INPUT=reprojected(northward([0, 20]), crs), DEM=bank_dem)
    assert result["ZONES"].crs().authid() == crs
    assert column(rows(result["SECTIONS"]), "angle_deg") == pytest.approx([45, 45], abs=0.02)
    assert iou(zone(reprojected(result["ZONES"], CRS), "yellow"), box(0, -24, 20, 22)) > 0.998
    homes = memory_layer("Point", [point(10, -2)])
    assert output("buildings", INPUT=homes, SECTIONS=result["SECTIONS"])[0][
        "dist_m"
    ] == pytest.approx(2, abs=0.02)


def test_sections_at_both_ends_of_japan():
    degrees = QgsCoordinateReferenceSystem("EPSG:6668")
    shapes = []
    for plane in ("EPSG:6681", "EPSG:6684"):
        for shape in column(rows(northward([0, 20], 0, 10)), "geometry"):
            shape.transform(
                QgsCoordinateTransform(
                    QgsCoordinateReferenceSystem(plane), degrees, QgsProject.instance()
                )
            )
            shapes.append(shape)
    result = run(
        "assess", INPUT=memory_layer("LineString", shapes, "EPSG:6668", height_m=[10.0] * 4)
    )
    assert column(rows(result["SECTIONS"]), "angle_deg") == [45] * 4
    assert [r["area_m2"] for r in rows(result["ZONES"]) if r["zone"] == "yellow"] == pytest.approx(
        [800, 800], abs=0.5
    )


def test_selected_features_and_unsaved_edits(bank_dem):
    layer = QgsProject.instance().addMapLayer(northward([0, 20, 90]))
    layer.startEditing()
    added = QgsFeature(layer.fields())
    added.setGeometry(QgsGeometry.fromWkt("LINESTRING(40 -9, 40 30)"))
    layer.addFeature(added)
    layer.selectByExpression("x_min($geometry) < 50")
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)
    assert (
        iou(
            zone(run("assess", INPUT=selected, DEM=bank_dem)["ZONES"], "yellow"),
            box(0, -24, 40, 22),
        )
        > 0.999
    )
    layer.rollBack()


def test_sections_named_in_text_and_out_of_order(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", bank(12, 45, azimuth=90))
    lines = line_layer(
        [[(-9, y), (30, y)] for y in (40, 0, 20)],
        箇所=["東"] * 3,
        測線=["No.10", "Ｎｏ．1", "No.2"],
    )
    result = run("assess", INPUT=lines, DEM=dem, INTERVALS="TEMPORARY_OUTPUT")
    assert [(r["site"], r["from_sec"], r["to_sec"]) for r in rows(result["INTERVALS"])] == [
        ("東", "Ｎｏ．1", "No.2"),
        ("東", "No.2", "No.10"),
    ]


@pytest.mark.parametrize(
    "algorithm", ["sectionsalongline", "measuresections", "assess", "limitequilibrium"]
)
@pytest.mark.parametrize(
    "lines", [[], [""], ["", "LINESTRING(1 1, 1 1)", "LINESTRING(0 0, 1e30 0)"]]
)
def test_nothing_usable(bank_dem, algorithm, lines):
    result = run(algorithm, INPUT=line_layer(lines), DEM=bank_dem)
    assert column(rows(result.get("OUTPUT") or result["SECTIONS"]), "status") == [
        "invalid_input"
    ] * len(lines)


def test_no_crs_and_the_wrong_geometry(bank_dem):
    lines = northward([0])
    lines.setCrs(QgsCoordinateReferenceSystem())
    for layer, cause in (
        (lines, "no CRS"),
        (memory_layer("Point", [point(0, 0)]), "kind of geometry"),
    ):
        with pytest.raises(QgsProcessingException, match=cause):
            run("assess", INPUT=layer, DEM=bank_dem)


def test_invalid_polygons_in_another_crs(bank_dem):
    bow_tie = QgsGeometry.fromWkt("POLYGON((0 -24, 20 -14, 20 -24, 0 -14, 0 -24))")
    land = reprojected(
        memory_layer("Polygon", [bow_tie, QgsGeometry()], fid=["a", "a"]), "EPSG:6668"
    )
    zones = run("assess", INPUT=northward([0, 20]), DEM=bank_dem, EXCLUDE=land)["ZONES"]
    assert zone(zones, "yellow").area() == pytest.approx(20 * 46 - 100, abs=0.2)
    changes = output("comparezones", INPUT=zones, OFFICIAL=land)
    assert sum(r["area_m2"] for r in changes if r["change"] == "missed") == pytest.approx(
        100, abs=0.2
    )
    assert not zone(run("screen", DEM=bank_dem, AREA=land)["ZONES"], "red").isEmpty()


def test_hongos_real_files(shared, tmp_path):
    folder = shared / "data" / "tokyo"
    found = run("screen", DEM=str(folder / "hongo_dem5m.tif"))
    homes = str(folder / "hongo_buildings.geojson")
    written = run(
        "buildings", INPUT=homes, SECTIONS=found["SECTIONS"], OUTPUT=str(tmp_path / "a.gpkg")
    )["OUTPUT"]
    assert column(rows(written), "src_fid") == column(rows(homes), "fid")
    changes = output(
        "comparezones",
        INPUT=found["ZONES"],
        OFFICIAL=str(folder / "hongo_zones.geojson"),
        BUILDINGS=homes,
    )
    ours = sum(r["homes"] for r in changes if r["zone"] == "yellow" and r["change"] != "missed")
    assert ours == sum(row["zone"] is not None for row in rows(written)) > 0
