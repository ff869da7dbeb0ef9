"""A change is made whole or not at all, says why it failed, and never jams the next one."""

import shutil
from dataclasses import replace
from tempfile import TemporaryDirectory

import pytest
from mishaps import (
    accept_offer,
    across,
    contents,
    full_disk,
    killed_window,
    locked,
    read_only,
    write_ahead_log,
)
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime
from surveying import draw, photo, query, stored

from gake.gis.errors import UserError
from gake.gis.fields import record as r
from gake.plugin.store import database, geopackage
from gake.plugin.survey import photos
from support import ROOT, column, rows


@pytest.fixture(params=[True, False], ids=["local", "share"])
def has_log(request):
    with write_ahead_log(request.param):
        yield request.param


@pytest.fixture
def job(has_log, dock):
    """The file of a saved project with three sections, in a folder that any user can reach."""
    project = QgsProject.instance()
    with TemporaryDirectory() as folder:
        assert project.write(f"{folder}/job.qgz")
        for easting in (0, 15, 30):
            dock.session.add_section(across(easting))
        assert project.write()
        yield dock.session.store.path
        project.clear()


def fail_to_commit(patch):
    run = database.Database.run
    patch.setattr(
        database.Database, "run", lambda self, sql: run(self, "FAIL" if sql == "END" else sql)
    )


@pytest.mark.parametrize("has_log", [True], indirect=True)
def test_a_failure_that_gdal_raises_leaves_no_lock(dock, job, monkeypatch):
    """Another plugin may have told GDAL to raise, and the error may still be held."""
    was_raising = gdal.GetUseExceptions()
    gdal.UseExceptions()
    try:
        with monkeypatch.context() as patch, pytest.raises(UserError) as held:
            fail_to_commit(patch)
            dock.session.rename_site("North")
        dock.session.rename_site("North")
    finally:
        if not was_raising:
            gdal.DontUseExceptions()
    assert "Cannot write" in str(held.value) and dock.session.site_names() == ["North"]


def test_a_full_disk_leaves_three_sections_or_four(dock, job):
    outcomes = set()
    for room in (8, 40, 80, 120, 160, 10_000):
        before = contents(job)
        with full_disk(room):
            draw(dock, 45)
        dock.session.select_row(0)
        count = len(dock.session.sections)
        outcomes.add(count)
        assert len(stored(dock)) == len(contents(job)["sections"]) == count
        if count == 3:
            assert contents(job) == before and "disk is full" in dock.messages[-1]
        else:
            dock.session.undo()
    assert outcomes == {3, 4}


@pytest.mark.parametrize("has_log", [True], indirect=True)
@pytest.mark.parametrize("change", ["photo", "rename", "delete", "undo"])
def test_a_failure_at_the_last_moment_undoes_every_table(dock, job, tmp_path, monkeypatch, change):
    session = dock.session
    session.add_wall(across(5))
    photos.add(session, [photo(tmp_path / "a.png")])
    action = {
        "photo": lambda: photos.add(session, [photo(tmp_path / "b.png", "red")]),
        "rename": lambda: session.rename_site("北"),
        "delete": session.delete_site,
        "undo": session.undo,
    }[change]
    before = contents(job)
    with monkeypatch.context() as patch, pytest.raises(UserError, match="Cannot write"):
        fail_to_commit(patch)
        action()
    assert contents(job) == before
    assert (session.site, len(photos.listed(session))) == ("1", 1)
    action()
    assert contents(job) != before


@pytest.mark.parametrize("how", ["DEFERRED", "IMMEDIATE", "EXCLUSIVE"])
def test_a_lock_refuses_one_change_and_no_later_one(dock, job, has_log, how):
    is_in_the_way = not has_log or how != "DEFERRED"
    with locked(job, how):
        draw(dock, 45)
        assert len(dock.session.sections) == (3 if is_in_the_way else 4)
    assert any("is using it" in each for each in dock.messages) == is_in_the_way
    dock.messages.clear()
    draw(dock, 60)
    assert len(contents(job)["sections"]) == (4 if is_in_the_way else 5) and not dock.messages


def test_a_read_only_folder_is_named_and_typed_text_is_repeated(dock, job):
    before = contents(job)
    with read_only(job.parent), pytest.raises(UserError, match=r"read-only.*湧水"):
        dock.session.write_text(r.MEMO, "湧水")
    assert contents(job) == before
    draw(dock, 45)
    assert len(stored(dock)) == 4


def test_a_crash_in_mid_write_is_rolled_back_on_opening(dock, job, has_log):
    project, before = QgsProject.instance(), contents(job)
    project.clear()
    # Without the log, the journal is whole and the file itself half written.
    killed_window(job.with_name("job.qgz"), 45, 36 if has_log else job.stat().st_size // 1024 - 40)
    assert job.with_name(job.name + ("-wal" if has_log else "-journal")).stat().st_size
    assert project.read(str(job.with_name("job.qgz")))
    assert len(dock.session.sections) == 3 and contents(job) == before
    draw(dock, 45)
    assert len(stored(dock)) == 4


def test_a_save_as_that_cannot_copy_leaves_the_old_file_alone(dock, job):
    project, before = QgsProject.instance(), contents(job)
    with full_disk(150):
        project.write(str(job.with_name("job.qgs")))
    assert "disk is full" in dock.messages[-1]
    dock.session.delete_section()
    assert contents(job) == before and len(contents(dock.session.store.path)["sections"]) == 2


@pytest.mark.parametrize("has_log", [True], indirect=True)
def test_zones_follow_an_edit_in_qgis_once_there_is_room(dock, job, monkeypatch):
    layer, before = dock.session.store.sections, contents(job)["zones"]
    layer.startEditing()
    layer.deleteFeature(stored(dock)[2]["fid"])
    assert layer.commitChanges(False)
    with monkeypatch.context() as patch:
        fail_to_commit(patch)
        layer.rollBack()
    assert contents(job)["zones"] == before
    accept_offer(dock, "not drawn yet")
    assert dock.session.store.zones.extent().xMaximum() < 29
    dock.session.undo()
    assert len(stored(dock)) == 3


def test_a_migration_is_whole_or_not_begun(tmp_path):
    path, crs = tmp_path / "old.gpkg", QgsCoordinateReferenceSystem("EPSG:6677")
    shutil.copy(ROOT / "tests" / "data" / "store_v1.gpkg", path)
    before = contents(path)
    for room in (20, 150, 250):
        with full_disk(room), pytest.raises(UserError, match="Cannot write"):
            geopackage.migrate(path, geopackage.empty_table("edges", crs))
        assert contents(path) == before and geopackage.version_of(path) == 1
        assert [each.name for each in tmp_path.iterdir() if each.suffix != ".xml"] == ["old.gpkg"]
    geopackage.migrate(path, geopackage.empty_table("edges", crs))
    assert contents(path) == {**{name: [] for name in (*geopackage.TABLES, "images")}, **before}
    walls = QgsVectorLayer(geopackage.source(path, "walls"))
    assert walls.crs() == crs and walls.listStylesInDatabase()[0] == 1


def test_the_users_own_columns_and_any_text_come_back_the_same(dock):
    draw(dock, 0)
    layer = dock.session.store.sections
    own = {
        "date": QDate(2026, 4, 1),
        "datetime": QDateTime(QDate(2026, 4, 1), QTime(9, 30, 5, 250), Qt.TimeSpec.UTC),
        "boolean": True,
        "long": 2**53 + 1,
        "double": 0.1 + 0.2,
        "binary": QByteArray(b"\0\1"),
        "string": "'); DELETE FROM sections; -- 崖\n",
    }
    kinds = QgsVectorLayer("None?" + "&".join(f"field=my_{k}:{k}" for k in own), "", "memory")
    layer.startEditing()
    for field, value in zip(kinds.fields(), own.values()):
        assert layer.addAttribute(field)
        layer.changeAttributeValue(stored(dock)[0]["fid"], layer.fields().count() - 1, value)
    assert layer.commitChanges()
    with database.Database(dock.session.store.path, dock.session.store.path) as other:
        # QGIS 3.22 itself drops both when it changes a value.
        other.run(
            "UPDATE sections SET my_binary = X'0001', my_datetime = '2026-04-01T09:30:05.250Z'"
        )
    draw(dock, 15)
    found = {kind: stored(dock)[0][f"my_{kind}"] for kind in own}
    assert {**found, "datetime": 0} == {**own, "datetime": 0}
    assert query(dock.session.store.path, "SELECT max(my_datetime) FROM sections") == [
        ("2026-04-01T09:30:05.250Z",)
    ]


def test_a_site_typed_with_spaces_is_not_doubled(dock):
    draw(dock, 0, 15)
    layer = dock.session.store.sections
    layer.startEditing()
    layer.changeAttributeValue(stored(dock)[0]["fid"], layer.fields().lookupField("site"), "1　")
    assert layer.commitChanges()
    draw(dock, 30)
    assert column(stored(dock), "site") == ["1"] * 3


def test_qgis_sees_the_new_count_extent_and_columns(dock):
    draw(dock, 0, 15)
    session, layer = dock.session, dock.session.store.sections
    assert layer.featureCount() == 2
    draw(dock, 30)
    box = QgsGeometry.fromWkt("LINESTRING (29 0, 31 5)").boundingBox()
    assert layer.featureCount() == 3 and len(list(layer.getFeatures(box))) == 1
    assert layer.extent().xMaximum() == pytest.approx(30, abs=0.01)
    assert r.CAPTION.name not in layer.fields().names()
    sections = session.sections.with_columns({r.CAPTION: "崖"})
    session.commit(replace(session.work, sections=sections))
    assert column(rows(layer), r.CAPTION.name) == ["崖"] * 3


@pytest.mark.parametrize("has_log", [True], indirect=True)
def test_a_refusal_in_a_read_only_folder_leaves_qgis_free_to_edit_afterwards(dock, job):
    project = QgsProject.instance()
    assert project.read(project.fileName())
    with read_only(job.parent), pytest.raises(UserError, match="read-only"):
        dock.session.rename_site("North")
    layer = dock.session.store.sections
    layer.startEditing()
    layer.deleteFeature(next(layer.getFeatures()).id())
    assert layer.commitChanges() and len(contents(job)["sections"]) == 2
