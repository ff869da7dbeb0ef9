"""What another window or person has stored is shown, and never overwritten."""

import pytest
from mishaps import across, contents, other_window, write_ahead_log
from qgis.core import QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication
from surveying import draw, photo, stored

from gake.gis.errors import UserError
from gake.gis.fields import record as r
from gake.plugin.survey import photos
from support import column


@pytest.fixture()
def job(request, dock, tmp_path):
    """A saved project with two sections."""
    with write_ahead_log(getattr(request, "param", True)):
        assert QgsProject.instance().write(str(tmp_path / "job.qgz"))
        draw(dock, 0, 15)
        assert QgsProject.instance().write()
        yield tmp_path / "job.qgz"


@pytest.mark.parametrize("job", [True, False], ids=["local", "share"], indirect=True)
def test_both_windows_sections_stay(dock, job):
    with other_window(job) as other:
        other.add_section(across(30))
        draw(dock, -15)
        other.add_section(across(45))
        other.select("")
        other.add_section(across(-80))
    dock.session.select("")
    draw(dock, 90)
    assert column(stored(dock), "site") == ["1"] * 5 + ["2", "3"]


@pytest.mark.parametrize("job", [True, False], ids=["local", "share"], indirect=True)
def test_a_change_to_what_was_overtaken_is_refused(dock, job):
    session = dock.session
    changes = [
        session.delete_section,
        session.delete_site,
        session.recompute,
        lambda: session.rename_site("北"),
        lambda: session.add_wall(across(5)),
        lambda: session.save("wall", {}),
    ]
    with other_window(job) as other:
        for number, change in enumerate(changes):
            other.write_text(r.MEMO, str(number))
            before = contents(session.store.path)
            with pytest.raises(UserError, match="another window"):
                change()
            assert contents(session.store.path) == before
            assert session.sections.texts(r.MEMO)[0] == str(number)
    session.delete_section()
    assert len(stored(dock)) == 1


@pytest.mark.parametrize("way", ["undo", "redo"])
@pytest.mark.parametrize("looks_first", [False, True])
def test_undo_and_redo_stop_at_anothers_change(dock, job, way, looks_first):
    session = dock.session
    draw(dock, 30)
    session.undo()
    with other_window(job) as other:
        other.add_section(across(-15))
    before = contents(session.store.path)
    if looks_first:
        session.select("1")
    getattr(session, way)()
    assert contents(session.store.path) == before and len(session.sections) == 3
    assert "no longer be undone" in dock.messages[-1]
    assert not session.can_undo and not session.can_redo


def test_anothers_site_leaves_undo_alone(dock, job):
    with other_window(job) as other:
        other.select("")
        other.add_section(across(90))
    dock.session.undo()
    assert column(stored(dock), "site") == ["1", "2"]


def test_typed_text_is_stored_unless_the_same_text_was_changed(dock, job):
    session = dock.session
    with other_window(job) as other:
        other.add_section(across(-15))
        session.write_text(r.MEMO, "mine")
        assert column(stored(dock), "memo") == [None, None, "mine"]
        other.select("1", 2)
        other.write_text(r.MEMO, "theirs")
    with pytest.raises(UserError, match=r"another window.*mine again"):
        session.write_text(r.MEMO, "mine again")
    assert column(stored(dock), "memo") == [None, None, "theirs"]


def test_an_edit_in_qgis_to_a_row_that_was_overtaken_is_warned_of(dock, job):
    layer = dock.session.store.sections
    layer.startEditing()
    layer.changeAttributeValue(stored(dock)[0]["fid"], layer.fields().lookupField("memo"), "mine")
    with other_window(job) as other:
        other.write_text(r.MEMO, "theirs")
    if not layer.commitChanges():
        layer.rollBack()
    assert any("are not saved" in each for each in dock.messages)
    assert column(stored(dock), "memo") == ["theirs", None]


def test_coming_back_to_the_window_shows_what_was_done(dock, job):
    with other_window(job) as other:
        other.add_section(across(30))
    QApplication.instance().applicationStateChanged.emit(Qt.ApplicationState.ApplicationActive)
    assert dock.sections.list.topLevelItemCount() == dock.session.store.sections.featureCount() == 3


def test_undo_brings_back_a_photo_that_another_window_has_cleared_away(dock, job, tmp_path):
    session, file = dock.session, photo(tmp_path / "a.png")
    photos.add(session, [file])
    photos.keep(session, [])
    with other_window(job) as other:
        assert not other.store.image_keys()
    session.undo()
    assert session.store.image(photos.listed(session)[0]["image"]) == file.read_bytes()


def test_two_windows_on_a_project_without_sections_share_one_file(dock, tmp_path):
    assert QgsProject.instance().write(str(tmp_path / "job.qgz"))
    with other_window(tmp_path / "job.qgz") as other:
        other.add_section(across(0))
    draw(dock, 15)
    assert [each.name for each in tmp_path.glob("*.gpkg")] == ["job_gake.gpkg"]
    assert len(stored(dock)) == 2
