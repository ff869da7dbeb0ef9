"""Each project has a file of its own, which holds all of its work."""

import shutil

import pytest
from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QPushButton
from surveying import draw, northings, photo, query, stored

from gake.gis.errors import UserError
from gake.gis.fields import record as r
from gake.gis.fields import sections as f
from gake.gis.files import open_quietly
from gake.gis.geometry.line_parts import line_ends
from gake.gis.tables.table import Table
from gake.plugin import jobs
from gake.plugin.store import geopackage
from gake.plugin.survey import photos
from gake.scripts.driving import sketch
from gake.scripts.terrain import write_dem
from gake.stages.works.laying import are_planned
from gake.stages.zones.zoning import section_names
from support import ROOT, bank, column

COUNT = "SELECT count(*) FROM sections"


@pytest.fixture
def project():
    return QgsProject.instance()


def open_fixture(dock, name, folder):
    """As a project that was saved with that file."""
    project, path = QgsProject.instance(), folder / "job_gake.gpkg"
    shutil.copy(ROOT / "tests" / "data" / name, path)
    for role in ("sections", "zones"):
        layer = open_quietly(geopackage.source(path, role))
        layer.setCustomProperty("gake/role", role)
        project.addMapLayer(layer)
    project.writeEntry("gake", "store", "./job_gake.gpkg")
    assert project.write(str(folder / "job.qgz"))
    project.clear()
    assert project.read(str(folder / "job.qgz"))
    return path


@pytest.mark.parametrize("second", ["second.qgz", "other/first.qgz", "first.qgs"])
def test_after_save_as_a_deletion_stays_in_the_new_project(dock, project, tmp_path, second):
    draw(dock, 0, 15)
    (tmp_path / "other").mkdir()
    assert project.write(str(tmp_path / "first.qgz")) and project.write(str(tmp_path / second))
    dock.session.delete_section()
    project.write()
    for name, count in (("first.qgz", 2), (second, 1)):
        assert project.read(str(tmp_path / name))
        assert len(dock.session.sections) == count


def test_save_as_with_the_layers_removed_or_in_edit_mode(dock, project, tmp_path):
    draw(dock, 0, 15)
    project.write(str(tmp_path / "a.qgz"))
    layer = dock.session.store.sections
    layer.startEditing()
    layer.deleteFeature(next(layer.getFeatures()).id())
    project.write(str(tmp_path / "b.qgz"))
    assert layer.commitChanges()
    project.removeMapLayers([each.id() for each in dock.session.store.shown.values()])
    (tmp_path / "far").mkdir()
    project.write(str(tmp_path / "far" / "c.qgz"))
    draw(dock, 80, 90)
    files = ("a_gake.gpkg", "b_gake.gpkg", "far/c_gake.gpkg")
    assert [query(tmp_path / name, COUNT)[0][0] for name in files] == [2, 1, 3]


def test_a_project_copied_outside_qgis_gets_its_own_file(dock, project, tmp_path):
    draw(dock, 0, 15)
    project.write(str(tmp_path / "job.qgz"))
    assert project.read(shutil.copy(tmp_path / "job.qgz", str(tmp_path / "job - copy.qgz")))
    dock.session.delete_site()
    assert query(tmp_path / "job_gake.gpkg", COUNT) == [(2,)]
    assert query(tmp_path / "job - copy_gake.gpkg", COUNT) == [(0,)]


def test_a_project_in_a_geopackage_keeps_its_sections_beside_that(dock, project, tmp_path):
    draw(dock, 0)
    geopackage.create(tmp_path / "town.gpkg", dock.session.sections.crs)
    address = f"geopackage:{tmp_path / 'town.gpkg'}?projectName=北"
    assert project.write(address)
    project.clear()
    shutil.rmtree(tmp_path / "profile")
    assert project.read(address)
    assert dock.session.store.path == tmp_path / "town_北_gake.gpkg"
    assert len(dock.session.sections) == 1


def test_the_geopackage_alone_holds_the_latest_change(dock, project, tmp_path):
    project.write(str(tmp_path / "job.qgz"))
    draw(dock, 0, 15, 30)
    assert query(shutil.copy(tmp_path / "job_gake.gpkg", tmp_path / "sent.gpkg"), COUNT) == [(3,)]


def test_work_drawn_after_the_last_save_is_offered(dock, project, tmp_path):
    project.write(str(tmp_path / "job.qgz"))
    draw(dock, 0, 15)
    project.read(str(tmp_path / "job.qgz"))
    assert "job_gake.gpkg" in dock.messages[-1] and not dock.session.site
    dock.bar.currentItem().findChild(QPushButton).click()
    assert len(dock.session.sections) == 2


def test_a_missing_file_is_named_and_not_replaced(dock, project, tmp_path):
    draw(dock, 0)
    project.write(str(tmp_path / "job.qgz"))
    project.clear()
    (tmp_path / "job_gake.gpkg").rename(tmp_path / "moved.gpkg")
    project.read(str(tmp_path / "job.qgz"))
    draw(dock, 20)
    assert "Put the file back" in dock.messages[-1]
    assert not (tmp_path / "job_gake.gpkg").exists()


def test_a_filter_or_a_duplicate_hides_and_loses_nothing(dock, project):
    draw(dock, 0, 15)
    layer = dock.session.store.sections
    twin = project.addMapLayer(layer.clone())
    twin.setName("Sections copy")
    layer.setSubsetString('"section" = 1')
    draw(dock, 30)
    assert dock.session.store.sections is layer and layer.featureCount() == 1
    assert query(dock.session.store.path, COUNT) == [(3,)]


def test_format_1_is_migrated_and_a_copy_is_kept(dock, tmp_path):
    old = query(ROOT / "tests" / "data" / "store_v1.gpkg", "SELECT * FROM sections")
    path = open_fixture(dock, "store_v1.gpkg", tmp_path)
    kept = tmp_path / "job_gake_v1.gpkg"
    assert (geopackage.version_of(kept), geopackage.version_of(path)) == (1, 3)
    assert query(kept, "SELECT * FROM sections") == query(path, "SELECT * FROM sections") == old
    assert any(kept.name in message for message in dock.messages)
    assert "Gake 1" in dock.session.store.sections.styleManager().styles()

    dock.session.write_text(r.ADDRESS, "延岡市", whole_site=True)
    photos.add(dock.session, [photo(tmp_path / "a.png")])
    sketch(dock, "wall", [(-10, -4), (30, -4)])
    assert column(stored(dock), "height_m") == [12, 9]
    assert column(stored(dock), "address") == ["延岡市"] * 2
    assert query(path, "SELECT site FROM walls") == [("A",)]


def test_format_2_opens_whole(dock, tmp_path):
    open_fixture(dock, "store_v2.gpkg", tmp_path)
    session = dock.session
    assert session.site == "北の崖" and not list(tmp_path.glob("*_v1.gpkg"))
    details = [session.sections.texts(field)[0] for field in (*r.DETAILS, r.MEMO)]
    assert details == ["I-123", "延岡市", "調査係", "2026-04-01", "湧水あり", "転石"]
    assert session.sections.numbers(f.HEIGHT).tolist() == [12, 12, 11]
    assert session.exclusions.geometries[0].area() == 100
    assert session.walls.geometries[0].length() == 60
    (listed,) = photos.listed(session)
    assert listed["caption"] == "全景" and session.store.image(listed["image"])[1:4] == b"PNG"
    wall, stability = session.saved("wall"), session.saved("stability", per_section=True)
    assert wall.is_current and len(wall.tables["WALLS"]) and wall.inputs
    assert stability.is_current and len(stability.tables["STABILITY"]) == 1
    assert session.sections.numbers(f.WALL) == pytest.approx(4)
    dock.show_tab("checks")
    assert "An earlier release checked" in dock.checks.wall.warning.text()


@pytest.mark.parametrize("version", [1, 2])
def test_older_sites_keep_their_figures_and_get_lines_through_their_own_ends(
    dock, tmp_path, version
):
    name = f"store_v{version}.gpkg"
    old = query(ROOT / "tests" / "data" / name, "SELECT * FROM sections")
    path = open_fixture(dock, name, tmp_path)
    assert query(path, "SELECT * FROM sections") == old and geopackage.version_of(path) == 3
    assert geopackage.version_of(tmp_path / f"job_gake_v{version}.gpkg") == version
    assert sorted(query(path, "SELECT edge, edge_from FROM edges")) == [
        ("crest", "site"),
        ("toe", "site"),
    ]
    assert dock.session.store.shown["edges"].featureCount() == 2
    for edge, points in zip(("toe", "crest"), line_ends(dock.session.sections).transpose(1, 2, 0)):
        assert northings(dock, edge, *points[0]) == pytest.approx(points[1], abs=0.001)


def test_format_3_opens_whole(dock, tmp_path):
    open_fixture(dock, "store_v3.gpkg", tmp_path)
    session = dock.session
    assert session.site_names() == ["北の崖", "西"] and not list(tmp_path.glob("*_v?.gpkg"))
    assert session.saved("wall").is_current and photos.listed(session)
    session.select("西")
    assert section_names(session.sections).tolist() == ["1", "1a", "2", "3"]
    assert session.sections.texts(f.TOE_FROM).tolist() == ["line", "line", "line", "dem"]
    session.recompute()
    lines = session.work.edges.take(session.work.edges.texts(f.EDGE_FROM) == "line")
    (toe,) = lines.geometries
    points = [(-90, -1), (-80, -3), (-75, -2.25), (-70, -1)]
    assert sorted((round(p.x(), 2), round(p.y(), 2)) for p in toe.vertices()) == points


def test_format_3_keeps_its_works_and_its_results_in_3d_and_of_runout(dock, tmp_path):
    open_fixture(dock, "store_v3_results.gpkg", tmp_path)
    session = dock.session
    assert session.site_names() == ["対策工のある箇所"]
    assert are_planned(session.work.works).tolist() == [False, True]
    assert are_planned(session.work.walls).tolist() == [True]
    session.select_row(2)
    for kind in ("masses", "runout", "slide"):
        saved = session.saved(kind, per_section=kind == "slide")
        assert saved.is_current and all(map(len, saved.tables.values())) and saved.tables, kind
    assert session.saved("masses").inputs["cohesion"] == 8


@pytest.mark.parametrize("version", [2, 3])
def test_a_stored_wall_is_taken_as_existing_and_the_file_takes_works(dock, tmp_path, version):
    said = []
    dock.session.messenger.say = said.append
    path = open_fixture(dock, f"store_v{version}.gpkg", tmp_path)
    assert any("taken as existing" in each for each in said)
    dock.session.add_works(
        line_ends(dock.session.sections)[[0, -1]].reshape(4, 2)[[0, 1, 3, 2]], True
    )
    assert (
        query(path, "SELECT planned FROM works") == [(1,)] and dock.session.saved("wall").is_current
    )


def test_the_sites_of_another_file_are_added(dock, tmp_path):
    draw(dock, 80)
    for name in ("store_v1.gpkg", "store_v2.gpkg"):
        path = tmp_path / name
        shutil.copy(ROOT / "tests" / "data" / name, path)
        jobs.open_package(dock.session, path)
    assert dock.session.site_names() == ["1", "A", "北の崖"]
    assert dock.session.store.image(photos.listed(dock.session)[0]["image"])
    assert geopackage.version_of(tmp_path / "store_v1.gpkg") == 1
    with pytest.raises(UserError, match="no sections"):
        jobs.open_package(dock.session, photo(tmp_path / "a.png"))


def test_details_photos_and_text_being_typed_are_kept(dock, project, tmp_path):
    draw(dock, 0, 20)
    session = dock.session
    dock.site.boxes[r.MEMO].setText("湧水\n'=1")
    photos.add(session, [photo(tmp_path / "a.png"), photo(tmp_path / "b.png", "red")])
    photos.keep(session, photos.listed(session)[:1])
    draw(dock, 10)
    session.rename_site("北")
    dock.site.boxes[r.SURVEYOR].setText("調査係")  # with no Enter
    project.write(str(tmp_path / "job.qgz"))
    first = (tmp_path / "a.png").read_bytes()
    (tmp_path / "a.png").unlink()
    project.read(str(tmp_path / "job.qgz"))
    session.select("北", 2)
    assert column(stored(dock), "surveyor") == ["調査係"] * 3
    assert dock.site.boxes[r.MEMO].text() == "湧水\n'=1"
    assert [session.store.image(each["image"]) for each in photos.listed(session)] == [first]
    assert len(session.store.image_keys()) == 1
    (tmp_path / "c.jpg").write_text("no picture")
    with pytest.raises(UserError, match=r"c\.jpg"):
        photos.add(session, [tmp_path / "c.jpg"])


def test_photos_and_walls_follow_a_site_renamed_in_the_attribute_table(dock, tmp_path):
    draw(dock, 0, 20)
    photos.add(dock.session, [photo(tmp_path / "a.png")])
    sketch(dock, "wall", [(-10, -4), (30, -4)])
    layer = dock.session.store.sections
    layer.startEditing()
    for row in stored(dock):
        layer.changeAttributeValue(row["fid"], layer.fields().lookupField("site"), "北")
    assert layer.commitChanges()
    dock.session.select("北", 1)
    assert len(photos.listed(dock.session)) == len(dock.session.walls) == 1
    assert query(dock.session.store.path, "SELECT DISTINCT site FROM zones") == [("北",)]


def test_a_saved_result_knows_when_it_no_longer_holds(dock, project, tmp_path):
    draw(dock, 0, 20)
    session, result = dock.session, {"WALLS": Table.of({f.FSM: [1.5]})}
    sketch(dock, "wall", [(-10, -4), (30, -4)])
    changes = [
        lambda: dock.sections.surveyed.setValue(13),
        lambda: dock.soil.boxes["phi"].setValue(25),
        lambda: session.delete_shape("walls", 0),
    ]
    session.save("wall", {"a": 1}, result, columns={f.WALL: [4.0, 4.0]})
    session.write_text(r.MEMO, "no input")
    for change in changes:
        assert session.saved("wall").is_current and column(stored(dock), "wall_m") == [4, 4]
        change()
        assert not session.saved("wall").is_current and session.saved("wall").inputs == {"a": 1}
        assert column(stored(dock), "wall_m") == [None, None]
        assert any("out of date" in dock.site.checklist.item(n).text() for n in range(2))
        session.undo()
    other = write_dem(tmp_path / "bank.tif", bank(15, 45))
    dock.dems.setLayer(project.addMapLayer(QgsRasterLayer(other)))
    assert not session.saved("wall").is_current


def test_a_wall_check_of_format_2_keeps_its_wall_under_the_same_soil(dock, tmp_path):
    open_fixture(dock, "store_v2.gpkg", tmp_path)
    session = dock.session
    session.use_soil(session.soil)
    assert session.saved("wall").is_current
    assert session.sections.numbers(f.WALL).tolist() == [4, 4, 4]
