"""A job after the sample, or after another job, is what it would be in a fresh project."""

import subprocess

import ezdxf
import numpy as np
import openpyxl
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QCoreApplication
from surveying import choose_houses, draw

from gake.gis.errors import UserError
from gake.gis.fields import sections as f
from gake.gis.tables.soils import BUILT_IN
from gake.scripts.driving import wait_for_tasks
from gake.scripts.terrain import memory_layer, write_raster
from support import Log, bank, box, northward, reprojected, run

ZONE_II, ZONE_VIII, ZONE_IX, ZONE_X = (f"EPSG:{6668 + number}" for number in (2, 8, 9, 10))


def bank_in(folder, crs):
    """12 m at 45°, with its toe through the zone's origin."""
    z = bank(12, 45)(*np.meshgrid(np.zeros(200), 99.5 - np.arange(200))).astype(np.float32)
    write_raster(folder / f"{crs[5:]}.tif", z, (-100, 1, 0, 100, 0, -1), crs)
    return folder / f"{crs[5:]}.tif"


def settle(dock):
    wait_for_tasks(dock)
    QCoreApplication.processEvents()
    dock.canvas.setExtent(QgsRectangle(-100, -75, 100, 75))


def open_bank(dock, folder, crs):
    dock.ground.getting.open_files([bank_in(folder, crs)])
    settle(dock)


def choose_a_house(dock, crs):
    layer = memory_layer("Polygon", [box(5, -9, 11, -3)])
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    dock.session.houses.choose(QgsProject.instance().addMapLayer(layer))
    return layer


def delivered(dock, folder):
    """The first toe in SIMA, the extent of the plan's toe line, and the workbook's conditions."""
    dock.show_file = lambda path: None
    dock.write_report(folder / "r.pdf", True)
    wait_for_tasks(dock)
    lines = (folder / "r.sim").read_text("cp932").splitlines()
    toe = next(line for line in lines if ",T1," in line).split(",")[3:5]
    (line,) = ezdxf.readfile(folder / "r.dxf").modelspace().query('*[layer=="GAKE_TOE"]')
    facts = {row[0]: row[1] for row in openpyxl.load_workbook(folder / "r.xlsx").active.values}
    return [*map(float, toe), *line.dxf.start.vec2, *line.dxf.end.vec2], facts


@pytest.mark.parametrize("crs", [ZONE_II, ZONE_VIII, ZONE_IX])
def test_nothing_of_the_sample_reaches_a_real_job(dock, tmp_path, crs):
    project, session = QgsProject.instance(), dock.session
    project.clear()
    dock.ground.getting.sample()
    settle(dock)
    draw(dock, -90)
    session.use_soil(next(each for each in BUILT_IN.items() if each[0] != "standard"))
    open_bank(dock, tmp_path, crs)
    assert project.crs().authid() == dock.canvas.mapSettings().destinationCrs().authid() == crs
    assert (session.site, session.houses.layer, session.soil[0]) == ("", None, "standard")
    assert not [each for each in project.layerTreeRoot().checkedLayers() if "Sample" in each.name()]
    draw(dock, 0, 20)
    choose_a_house(dock, crs)
    places, facts = delivered(dock, tmp_path)
    assert places == pytest.approx([0, 0, 0, 0, 20, 0], abs=0.05)
    assert facts["Site"] == "1" and facts["Coordinate system"].startswith(crs)
    assert session.houses.counts().red == 1 and "Points to check" not in facts
    text = subprocess.run(["pdftotext", tmp_path / "r.pdf", "-"], capture_output=True).stdout
    assert b"sample" not in text.lower()
    assert any("Left out" in each and "Sample" in each for each in dock.messages)
    assert session.read(["Sample"]).sections.texts(f.STATUS).tolist() == ["ok"]


def test_two_jobs_in_one_project_each_keep_their_zone_and_their_houses(dock, tmp_path):
    session, first = dock.session, dock.dems.currentLayer()
    draw(dock, -40, -20)
    houses = choose_a_house(dock, ZONE_IX)
    open_bank(dock, tmp_path, ZONE_X)
    assert session.houses.layer is None and "Choose its buildings" in " ".join(dock.messages)
    draw(dock, 0, 20)
    places, facts = delivered(dock, tmp_path)
    assert places == pytest.approx([0, 0, 0, 0, 20, 0], abs=0.05) and facts["Site"] == "2"
    dock.dems.setLayer(first)
    assert session.houses.layer is houses
    places, facts = delivered(dock, tmp_path)
    assert places == pytest.approx([0, -40, -40, 0, -20, 0], abs=0.05) and facts["Site"] == "1"


def test_a_better_dem_of_the_same_place_and_a_look_at_the_sample_lose_nothing(dock, tmp_path):
    draw(dock, 0, 20)
    session, houses = dock.session, choose_a_house(dock, ZONE_IX)
    open_bank(dock, tmp_path, ZONE_IX)
    assert (session.site, session.houses.layer) == ("1", houses)
    own = dock.dems.currentLayer()
    dock.ground.getting.sample()
    assert not session.site and session.houses.layer.name() == "Sample houses"
    dock.dems.setLayer(own)
    assert session.houses.layer is houses and session.site_names() == ["1"]


def test_the_toolbox_takes_the_system_of_the_place_or_warns(tmp_path):
    """Sections of zone X in a layer of zone IX, as in the dock's file after a first job."""
    dem, lines = str(bank_in(tmp_path, ZONE_X)), northward([0, 20])
    lines.setCrs(QgsCoordinateReferenceSystem(ZONE_X))
    sections = run("assess", INPUT=reprojected(lines, ZONE_IX), DEM=dem)["SECTIONS"]
    for given, crs in ((dem, ZONE_X), (None, ZONE_IX)):
        log, sima = Log(), tmp_path / "a.sim"
        run("report", log, SECTIONS=sections, ZONES=None, DEM=given, SIMA=str(sima))
        assert crs in sima.read_text("cp932")
        assert ("not the plane system of this place" in log) == (given is None)


def test_closing_and_opening_a_project_is_no_change_of_job(dock, tmp_path):
    project, path = QgsProject.instance(), str(tmp_path / "job.qgs")
    dock.ground.getting.sample()
    open_bank(dock, tmp_path, ZONE_X)
    houses = choose_a_house(dock, ZONE_X).id()
    project.setCrs(QgsCoordinateReferenceSystem(ZONE_IX))
    assert project.write(path)
    project.clear()
    assert not project.crs().isValid() and not project.readEntry("gake", "buildings")[0]
    assert project.read(path)
    assert project.crs().authid() == ZONE_IX and dock.session.houses.layer.id() == houses
    assert dock.session.dem.crs.authid() == ZONE_X


def test_the_sample_s_site_is_neither_a_neighbour_nor_measured_on_real_ground(dock):
    """The sample's toe is 10 m south of the bank's, so its red covers this house."""
    session, own = dock.session, dock.dems.currentLayer()
    dock.ground.getting.sample()
    settle(dock)
    draw(dock, -10, 10)
    dock.dems.setLayer(own)
    draw(dock, -10, 10)
    choose_houses(dock, (-3, -13))
    assert session.houses.counts()[:2] == (0, 1)
    session.select("Sample")
    assert session.houses.counts()[:2] == (1, 0)
    with pytest.raises(UserError, match="not on bank"):
        session.recompute()


def test_a_project_opens_on_its_real_site_though_the_sample_s_is_listed_first(dock, tmp_path):
    project, session, own = QgsProject.instance(), dock.session, dock.dems.currentLayer()
    dock.ground.getting.sample()
    settle(dock)
    draw(dock, 0)
    dock.dems.setLayer(own)
    draw(dock, 0)
    session.rename_site("北の崖")
    assert project.write(str(tmp_path / "job.qgs")) and project.read(str(tmp_path / "job.qgs"))
    assert session.site_names() == ["Sample", "北の崖"] and session.site == "北の崖"
    session.delete_site()
    assert session.site == "Sample"
