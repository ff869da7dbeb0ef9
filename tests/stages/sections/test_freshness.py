"""Warnings follow their rows, and a stored result knows when it is out of date."""

import shutil

import pytest
from qgis.core import QgsGeometry, QgsVectorLayer

from gake.core.statuses import MEANINGS
from gake.gis.i18n import in_every_language
from gake.gis.tables.table import Table
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from gake.stages.zones.linked import link_sections
from gake.stages.zones.zoning import stale_zones
from support import (
    ROOT,
    Log,
    bank,
    box,
    column,
    iou,
    northward,
    output,
    point,
    printed_fsm,
    profile,
    reprojected,
    rows,
    run,
    table,
    zone,
)


def edit(layer, row=0, line=None, **values):
    feature = list(layer.getFeatures())[row].id()
    if line:
        geometry = QgsGeometry.fromWkt(f"LineString({line})")
        layer.dataProvider().changeGeometryValues({feature: geometry})
    changes = {layer.fields().indexOf(name): value for name, value in values.items()}
    layer.dataProvider().changeAttributeValues({feature: changes})
    return layer


def as_released(layer):
    names = layer.fields().names()
    layer.dataProvider().deleteAttributes([names.index("stamp"), names.index("codes")])
    layer.updateFields()
    return layer


@pytest.fixture
def stamped(bank_dem):
    return run("assess", INPUT=northward([0, 20], site=["A"] * 2), DEM=bank_dem)["SECTIONS"]


@pytest.fixture(params=["stamped", "released"])
def sections(request, stamped):
    return stamped if request.param == "stamped" else as_released(stamped)


def downstream(sections):
    """The codes on everything that is computed from the sections."""
    zones = run("zones", INPUT=sections, INTERVALS="TEMPORARY_OUTPUT")
    spread = run("montecarlo", INPUT=sections, SAMPLES=10, BANDS="TEMPORARY_OUTPUT")
    homes = run("buildings", INPUT=memory_layer("Point", [point(10, -1)]), SECTIONS=sections)
    layers = {
        "buildings": homes["OUTPUT"],
        "zones": zones["OUTPUT"],
        "intervals": zones["INTERVALS"],
        "montecarlo": spread["OUTPUT"],
        "bands": spread["BANDS"],
        "catchwall": run("catchwall", INPUT=sections, SECTIONS=None)["OUTPUT"],
        "noticeforces": run("noticeforces", INPUT=sections)["OUTPUT"],
    }
    return {name: (rows(layer)[0]["codes"] or "").split() for name, layer in layers.items()}


def lacking(code, sections):
    return [name for name, codes in downstream(sections).items() if code not in codes]


def test_a_moved_crest_marks_all_that_follows(sections):
    assert lacking("stale", edit(sections, line="0 0, 0 8")) == []


def test_a_warning_follows_its_row_even_behind_a_graver_one(tmp_path):
    dem = write_dem(tmp_path / "a.tif", bank(900, 80), half=30)
    sections = run("assess", INPUT=northward([0, 20], -20, 20), DEM=dem)["SECTIONS"]
    assert lacking("truncated", sections) == lacking("very_steep", sections) == []


def test_a_released_japanese_note_is_understood_in_english(stamped):
    words = in_every_language(MEANINGS["very_steep"].note)[1]
    sections = edit(as_released(stamped), status="truncated", note=words)
    assert output("zones", INPUT=sections)[0]["codes"] == "truncated very_steep"


def test_what_is_untouched_is_current(sections, tmp_path):
    copies = [sections, reprojected(sections, "EPSG:6668"), reprojected(sections, "EPSG:3857")]
    for suffix in ("shp", "geojson"):
        copies.append(
            run("noticeforces", INPUT=sections, OUTPUT=str(tmp_path / f"a.{suffix}"))["OUTPUT"]
        )
    for copy in copies:
        assert set(column(output("zones", INPUT=copy), "codes")) == {None}


def test_the_released_store_is_current(tmp_path):
    stored = QgsVectorLayer(
        f"{shutil.copy(ROOT / 'tests/data/store_v1.gpkg', tmp_path)}|layername=sections"
    )
    codes = " ".join(filter(None, column(output("zones", INPUT=stored), "codes")))
    assert stored.featureCount() and not {"stale", "edited", "ok:recomputed"} & set(codes.split())


def test_a_line_that_slid_sideways_is_stale_even_in_another_crs(stamped):
    moved = reprojected(edit(stamped, line="3 0, 3 12"), "EPSG:6668")
    assert output("zones", INPUT=moved)[0]["status"] == "stale"


def test_a_reversed_line_gives_the_same_zones(stamped):
    zones = run("zones", INPUT=edit(stamped, line="0 12, 0 0"))["OUTPUT"]
    assert iou(zone(zones, "yellow"), box(0, -24, 20, 22)) > 0.999


def test_an_edited_height_is_recomputed(sections):
    log = Log()
    zones = run("zones", log, INPUT=edit(edit(sections, height_m=20), 1, height_m=20))["OUTPUT"]
    assert iou(zone(zones, "yellow"), box(0, -40, 20, 22)) > 0.999
    assert rows(zones)[0]["status"] == "edited" and "recomputed" in log


def test_an_edited_constant_is_recomputed(sections):
    red = [r for r in output("zones", INPUT=edit(sections, phi=20)) if r["zone"] == "red"]
    assert red[0]["fsm_max"] == pytest.approx(printed_fsm(0, 12, 45, phi=20))
    expected = output("noticeforces", INPUT=table(height_m=[12.0], angle_deg=[45.0]), PHI=20)
    assert red[0]["geometry"].boundingBox().yMinimum() == pytest.approx(
        -expected[0]["red_m"], abs=0.01
    )


@pytest.mark.parametrize(
    "values, field, expected",
    [
        ({"soil": "t3_clayey"}, "phi", 25),
        ({"volume_m3": 500}, "volume_m3", 500),
        ({"delta": 5}, "delta", 5),
    ],
)
def test_an_edited_preset_or_derived_constant_is_used(stamped, values, field, expected):
    assert output("montecarlo", INPUT=edit(stamped, **values), SAMPLES=10)[0][field] == expected


def test_a_surveyed_height_that_was_added_later_is_not_passed_over():
    sections = run("assess", INPUT=line_layer([[(0, 0), (0, 12)]], survey_h=[12.0]))["SECTIONS"]
    assert output("zones", INPUT=edit(sections, survey_h=15))[0]["status"] == "stale"


def test_a_reach_that_was_typed_over_stays_and_is_marked(sections):
    zones = run("zones", INPUT=edit(edit(sections, red_m=15), 1, red_m=15))["OUTPUT"]
    assert zone(zones, "red").boundingBox().yMinimum() == pytest.approx(-15, abs=0.01)
    assert rows(zones)[0]["status"] == "edited"


@pytest.mark.parametrize("change", [{"height_m": 30}, {"line": "0 0, 0 8"}])
def test_a_wall_does_not_protect_from_a_slope_that_has_changed(stamped, change):
    walled = run("catchwall", INPUT=stamped, SMALLEST=True, DISTANCE=3)["SECTIONS"]
    reaches = [zone(run("zones", INPUT=walled)["OUTPUT"], "red").boundingBox().yMinimum()]
    reaches.append(
        zone(run("zones", INPUT=edit(walled, **change))["OUTPUT"], "red").boundingBox().yMinimum()
    )
    assert reaches[0] == pytest.approx(-3, abs=0.01) and reaches[1] < -7


def test_measuring_again_keeps_a_moved_crest_and_says_so(sections, bank_dem):
    log = Log()
    result = run("measuresections", log, INPUT=edit(sections, line="0 0, 0 8"), DEM=bank_dem)
    moved, other = rows(result["OUTPUT"])
    assert (moved["height_m"], moved["adjusted"], moved["status"]) == (8, 1, "ok")
    assert (other["height_m"], other["note"]) == (12, None) and "moved by hand" in log


def test_a_line_that_was_shifted_as_a_whole_is_measured_afresh(stamped, bank_dem):
    row = output("measuresections", INPUT=edit(stamped, line="5 -3, 5 9"), DEM=bank_dem)[0]
    assert (row["height_m"], row["codes"].split()[-1]) == (12, "ok:found_again")


def test_without_ground_a_moved_line_stays_stale(sections):
    assert output("measuresections", INPUT=edit(sections, line="0 0, 0 8"))[0]["status"] == "stale"


@pytest.mark.parametrize("released", [False, True])
def test_zones_know_when_their_sections_have_changed(stamped, released, tmp_path):
    zones = QgsVectorLayer(run("zones", INPUT=stamped, OUTPUT=str(tmp_path / "z.shp"))["OUTPUT"])
    zones = Table.read(as_released(zones) if released else zones)
    found = []
    for phi in (30, 20):
        sections = Table.read(run("noticeforces", INPUT=stamped, PHI=phi)["OUTPUT"])
        found.append(set(stale_zones(zones, link_sections(sections, stamped.transformContext()))))
    assert found == [{False}, {True}]


def test_a_run_says_what_it_could_not_judge(bank_dem):
    log = Log()
    run("assess", log, INPUT=northward([0, 20, 5000, 6000]), DEM=bank_dem)
    assert "Could not judge 2 of 4 rows (50 %): Ground unknown" in log
    run("assess", log, INPUT=northward([]), DEM=bank_dem)
    assert "(INPUT) has no rows" in log


def test_a_comparison_carries_the_zones_warnings(stamped):
    zones = run("zones", INPUT=edit(stamped, line="0 0, 0 8"))["OUTPUT"]
    official = memory_layer("Polygon", [box(-9, -9, 9, 9), box(90, 0, 99, 9)], A33_002=[1, 1])
    result = run("comparezones", INPUT=zones, OFFICIAL=official, SUMMARY="TEMPORARY_OUTPUT")
    missed = [row["status"] for row in rows(result["OUTPUT"]) if row["change"] == "missed"]
    assert sorted(missed) == ["ok", "stale"] and rows(result["SUMMARY"])[0]["status"] == "stale"


def test_a_comparison_reads_labels_and_counts_what_it_left_out():
    shapes = [box(0, 0, 10, 10), box(0, 0, 10, 5), box(20, 0, 30, 10)]
    ours = memory_layer("Polygon", shapes, zone=["Yellow", "特別警戒区域", "?"])
    log = Log()
    result = run("comparezones", log, INPUT=ours, OFFICIAL=ours, SUMMARY="TEMPORARY_OUTPUT")
    assert column(rows(result["SUMMARY"]), "area_m2") == [100, 0, 100, 50, 0, 0]
    assert "Could not judge 1 of 3 rows" in log


def test_a_zone_beside_an_unnamed_section_off_the_dem_is_incomplete(tmp_path):
    dem = write_dem(tmp_path / "a.tif", bank(12, 45), half=60)
    for last, status in ((70, "incomplete"), (500, "ok")):
        zones = run("assess", INPUT=northward([30, 50, last]), DEM=dem)["ZONES"]
        assert rows(zones)[0]["status"] == status


@pytest.mark.parametrize("easting, status", [(0, "ok"), (1, "stale")])
def test_a_stamp_of_version_1(stamped, easting, status):
    stamp = f"1|EPSG:6677|{easting} 0 {easting} 12 12 45 nan nan|standard"
    assert output("zones", INPUT=edit(stamped, stamp=stamp))[0]["status"] == status


def test_one_line_that_was_moved_off_the_earth_stops_no_other(stamped):
    assert output("zones", INPUT=edit(stamped, line="1e9 0, 0 1"))[0]["status"] == "incomplete"


def test_a_limit_of_reach_does_not_outlive_its_toe_or_its_setting(tmp_path):
    dem = write_dem(tmp_path / "a.tif", profile((-30, 8), (-10, 0), (0, 0), (20, 20)))
    first = run("assess", INPUT=northward([0, 20]), DEM=dem, RISE=2)
    again = run("assess", INPUT=first["SECTIONS"], DEM=dem)["ZONES"]
    moved = run("zones", INPUT=edit(first["SECTIONS"], line="0 1, 0 20"))["OUTPUT"]
    bottoms = [zone(z, "yellow").boundingBox().yMinimum() for z in (first["ZONES"], again, moved)]
    assert bottoms == pytest.approx([-15, -40, -39], abs=0.6)


def test_percentiles_do_not_outlive_the_forces(stamped):
    spread = run("montecarlo", INPUT=stamped, SAMPLES=10)["OUTPUT"]
    assert "red_p50" not in output("noticeforces", INPUT=spread, PHI=20)[0]
