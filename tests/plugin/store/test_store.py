"""Sections and presets outlive the dock, the layers and the profile."""

import json
import shutil

import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsProject

from gake.gis.errors import UserError
from gake.plugin import jobs
from gake.plugin.store import geopackage
from gake.scripts.driving import sketch, wait_for_tasks
from gake.scripts.terrain import line_layer
from support import ROOT, column, iou, northward, output, rows, run, table, zone

SLOPE = {"height_m": [10.0], "angle_deg": [45.0]}


def test_saving_puts_the_geopackage_beside_the_project(dock, tmp_path):
    sketch(dock, "toe_line", [(-30, -2), (30, -2)])
    assert str(dock.session.store.path) in dock.messages[-1]
    project = QgsProject.instance()
    (tmp_path / "現場 A").mkdir()
    assert project.write(str(tmp_path / "現場 A" / "job.qgs"))
    sketch(dock, "section", [(45, -20), (45, 30)])
    count = len(dock.session.sections)
    project.clear()
    assert dock.session.site_names() == []
    shutil.rmtree(tmp_path / "profile")
    (tmp_path / "現場 A").rename(tmp_path / "sent")
    assert project.read(str(tmp_path / "sent" / "job.qgs"))
    assert dock.session.store.path == tmp_path / "sent" / "job_gake.gpkg"
    assert dock.sections.list.topLevelItemCount() == count > 4


def test_removed_layers_lose_nothing(dock):
    sketch(dock, "section", [(0, -20), (0, 30)])
    project = QgsProject.instance()
    project.removeMapLayer(dock.session.store.sections)
    assert dock.sections.list.topLevelItemCount() == 0
    sketch(dock, "section", [(80, -20), (80, 30)])
    assert dock.session.site_names() == ["1", "2"]
    project.removeMapLayer(dock.dems.currentLayer())
    sketch(dock, "section", [(90, -20), (90, 30)])
    assert "DEM" in dock.messages[-1]


def test_a_layer_in_edit_mode_is_left_alone(dock):
    sketch(dock, "section", [(0, -20), (0, 30)])
    dock.session.store.sections.startEditing()
    dock.site_bar.entries["delete"].trigger()
    assert "Save or discard" in dock.messages[-1]
    assert dock.session.store.sections.rollBack() and dock.session.site_names() == ["1"]


def test_the_toolboxs_sections_open_in_the_dock(dock, bank_dem):
    computed = run("assess", INPUT=northward([0, 40, 20, -90, -80]), DEM=bank_dem, PHI=26)
    for _ in range(2):
        jobs.open_layer(dock.session, computed["SECTIONS"])
        wait_for_tasks(dock)
    assert dock.session.site_names() == ["1", "1 (2)", "2", "2 (2)"]
    assert iou(zone(dock.session.store.zones, "red"), zone(computed["ZONES"], "red")) > 0.9999
    assert dock.soil.boxes["phi"].value() == 26
    dock.session.undo()
    assert dock.session.site_names() == ["1", "2"]


def test_each_section_is_measured_again_by_its_own_rules(dock):
    lines = [[(x, -20), (x, 30)] for x in (0, 20)]
    jobs.open_layer(dock.session, line_layer(lines, site=["A", "A"], break_deg=[25.0, 30.0]))
    wait_for_tasks(dock)
    dock.session.recompute()
    assert dock.session.sections.columns["status"].tolist() == ["borderline", "ok"]


def test_version_1_files_open_and_newer_ones_are_refused(dock, tmp_path):
    dock.soil.import_from(ROOT / "tests" / "data" / "presets_v1.json")
    (row,) = output("noticeforces", INPUT=table(**SLOPE), OWN_SOIL="マサ土")
    assert (row["phi"], row["fb"], row["volume_m3"], row["soil"]) == (33, 0.02, 60, "マサ土")
    path = shutil.copy(ROOT / "tests" / "data" / "store_v1.gpkg", tmp_path)
    QgsProject.instance().writeEntry("gake", "store", path)
    sketch(dock, "section", [(80, -20), (80, 30)])
    dock.session.select("A")
    dock.session.recompute()
    assert dock.session.sections.columns["height_m"].tolist() == [12, 9]

    newer = shutil.copy(ROOT / "tests" / "data" / "store_v1.gpkg", tmp_path / "newer.gpkg")
    gdal.OpenEx(str(newer), gdal.OF_VECTOR | gdal.OF_UPDATE).SetMetadataItem("GAKE_FORMAT", "4")
    with pytest.raises(UserError, match="newer"):
        geopackage.version_of(newer)


def test_own_presets_travel_with_the_project(dock, tmp_path):
    dock.soil.boxes["phi"].setValue(12)
    assert "usual range" in dock.soil.warning.text()
    dock.soil.save_as("軟弱")
    dock.soil.export_to(tmp_path / "soft.json")
    project = QgsProject.instance()
    project.write(str(tmp_path / "job.qgz"))
    project.clear()
    shutil.rmtree(tmp_path / "profile")
    with pytest.raises(QgsProcessingException, match="軟弱"):
        run("noticeforces", INPUT=table(**SLOPE), OWN_SOIL="軟弱")
    project.read(str(tmp_path / "job.qgz"))
    for reference in ("軟弱", str(tmp_path / "soft.json")):
        found = output("noticeforces", INPUT=table(**SLOPE), OWN_SOIL=reference)
        assert column(found, "phi") == [12]
    assert dock.soil.chooser.findData("軟弱") == 0


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"version": 3}, "newer"),
        ({"format": 1}, "not a file"),
        ({"presets": {"a": {"phi": 95}}}, "φ"),
    ],
)
def test_bad_preset_files_name_the_cause(dock, tmp_path, change, cause):
    path = tmp_path / "bad.json"
    path.write_text(json.dumps({"format": "gake-presets", "version": 1, "presets": {}, **change}))
    with pytest.raises(UserError, match=cause):
        dock.soil.import_from(path)


@pytest.mark.parametrize(
    "height, distance, verdict",
    [(6, 1, "forms"), (15, 0, "structural calculation"), (6, 9, "yellow"), (6, 13, "Outside")],
)
def test_calculator(dock, height, distance, verdict):
    for box, value in zip(dock.calculator.boxes.values(), (height, 45, distance)):
        box.setValue(value)
    assert verdict in dock.calculator.verdict.text()
    published = {(6, 1): 50.5, (15, 0): 115.5}.get((height, distance), 0)
    assert round(float(next(iter(dock.calculator.results.values())).text()), 1) == published


def test_the_dock_writes_a_report(dock, tmp_path):
    sketch(dock, "toe_line", [(-30, -2), (30, -2)])
    shown = []
    dock.show_file = shown.append
    dock.write_report(tmp_path / "報告.pdf", every_site=False)
    wait_for_tasks(dock)
    assert shown == [tmp_path / "報告.pdf"], dock.messages
    assert (
        len(rows(f"{tmp_path / '報告.xlsx'}|layername=Sections")) == len(dock.session.sections) > 3
    )
    assert (tmp_path / "報告.dxf").exists()
