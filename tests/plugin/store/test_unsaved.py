"""What was made before a project's first save is not lost with the profile, or in a crash."""

import shutil

import pytest
from mishaps import accept_offer, killed_window
from qgis.core import QgsProject, QgsRasterLayer
from surveying import draw, stored

from gake.plugin.store import unsaved
from gake.scripts.driving import wait_for_tasks
from support import column


def offers(dock):
    return [each for each in dock.bar.items() if "QGIS ended" in each.text()]


@pytest.mark.parametrize("has_begun", [False, True])
def test_work_is_offered_back_after_a_crash(dock, bank_dem, tmp_path, has_begun):
    project = QgsProject.instance()
    killed_window(bank_dem, 0)
    project.clear()
    project.clear()
    assert len(offers(dock)) == 1
    if has_begun:
        dock.dems.setLayer(project.addMapLayer(QgsRasterLayer(bank_dem, "bank")))
        draw(dock, 80)
    accept_offer(dock, "QGIS ended")
    assert column(stored(dock), "height_m") == [12] * (1 + has_begun)
    assert dock.session.dem is not None and project.isDirty()
    assert project.write(str(tmp_path / "job.qgz"))
    dock.session.keeper.release()
    assert not unsaved.abandoned()


def test_work_that_is_open_or_was_closed_on_purpose_is_not_offered(dock):
    draw(dock, 0)
    assert not unsaved.abandoned()
    dock.session.keeper.release()  # as the end of the process would
    assert [each.path for each in unsaved.abandoned()] == [dock.session.store.path]
    QgsProject.instance().clear()
    assert not unsaved.abandoned() and not offers(dock)


def test_the_latest_file_beside_a_project_is_the_one_offered(dock, tmp_path):
    project = QgsProject.instance()
    assert project.write(str(tmp_path / "job.qgz"))
    for eastings in ([0], [0, 15]):
        draw(dock, *eastings)
        assert project.read(str(tmp_path / "job.qgz"))
    accept_offer(dock, "job_gake_2.gpkg lies beside")
    assert len(dock.session.sections) == 2


def test_layouts_and_dems_move_beside_the_project(dock, bank_dem, tmp_path):
    project, dem = QgsProject.instance(), dock.session.keeper.new_file("_dem", ".tif")
    dem.parent.mkdir(parents=True)
    dock.ground.getting.open_files([shutil.copy(bank_dem, dem)])
    draw(dock, 0, 15)
    dock.report.open_layout()
    wait_for_tasks(dock)
    counts = {
        name: layer.featureCount()
        for name, layer in project.mapLayers().items()
        if "_layout.gpkg" in layer.source()
    }
    assert counts and all(counts.values())
    assert project.write(str(tmp_path / "job.qgz"))
    project.clear()
    shutil.rmtree(tmp_path / "profile")
    assert project.read(str(tmp_path / "job.qgz"))
    assert {name: project.mapLayer(name).featureCount() for name in counts} == counts
    assert dock.dems.currentLayer().source() == str(tmp_path / "job_gake_dem.tif")
    names = sorted(each.name for each in tmp_path.glob("*.gpkg"))
    assert names == ["job_gake.gpkg", "job_gake_layout.gpkg"]
