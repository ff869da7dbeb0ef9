import numpy as np
import pytest
from qgis.PyQt.QtCore import QCoreApplication
from surveying import drag, draw, on_ground

from gake.gis.fields import stability as s
from gake.scripts.driving import wait_for_tasks
from gake.stages.stability.columns.site import recorded_section
from support import bank, output, pdf_text


@pytest.fixture
def page(dock):
    draw(dock, 0, 10)
    dock.show_tab("checks")
    dock.checks.chooser.setCurrentText("Weakest masses in 3D")
    return dock.masses


def on_map(page):
    return sum(band.asGeometry().area() for band in page.on_map.bands if band.size())


def test_masses_are_found_shown_kept_and_printed(dock, page, bank_dem, tmp_path):
    page.boxes["cover_m"].setValue(0)  # no rock
    page.boxes["cohesion"].setValue(8)
    page.run.click()
    wait_for_tasks(dock)
    masses = page.results
    (alone,) = output("stability3d", DEM=bank_dem, SPHERE=masses.texts(s.SPHERE)[0], COHESION=8)
    for field in (s.FS, s.FS_JANBU, s.FS_HOVLAND):
        assert masses.numbers(field)[0] == pytest.approx(alone[field.name], rel=0.01)
    assert masses.numbers(s.BEARING)[0] == pytest.approx(180, abs=2)
    cut = recorded_section(masses, 0)
    assert (cut.ground[0], cut.ground[-1]) == (62, 50)
    assert np.nanmax(cut.ground - cut.slip) == pytest.approx(alone["slip_m"], abs=0.1)
    assert on_map(page) >= 0.99 * alone["geometry"].area()

    dock.show_tab("sections")
    assert on_map(page) == 0
    dock.show_tab("checks")
    assert on_map(page) > 0
    dock.show_file = lambda path: None
    dock.write_report(tmp_path / "a.pdf", False)
    wait_for_tasks(dock)
    text = pdf_text(tmp_path / "a.pdf")
    assert (
        "Section through the weakest" in text and f"{masses.numbers(s.FS_HOVLAND)[0]:.3f}" in text
    )

    drag(dock, (0, 12), (0, 9))
    assert page.results is None and on_map(page) == 0 and "out of date" in page.note.text()
    dock.session.undo()
    assert page.results is not None and page.boxes["cohesion"].value() == 8
    first = dock.dems.currentLayer()
    on_ground(dock, tmp_path, lambda x, y: bank(12, 45)(x, y) - 2.0 * (np.abs(x - 5) < 2))
    assert not dock.session.other_ground.any() and page.results is None
    dock.dems.setLayer(first)
    assert page.results is not None
    page.boxes["kh"].setValue(0.2)
    assert page.results is None


def test_a_cancelled_search_keeps_nothing(dock, page):
    page.run.click()
    assert page.run.text() == "Cancel"
    page.run.click()
    wait_for_tasks(dock)
    QCoreApplication.processEvents()
    assert page.run.text() == "Compute" and dock.session.saved("masses") is None


def test_a_refused_search_says_why(dock, page):
    page.boxes["min_vol"].setValue(5000)
    page.run.click()
    wait_for_tasks(dock)
    QCoreApplication.processEvents()
    assert "least volume" in dock.messages[-1] and page.run.text() == "Compute"
