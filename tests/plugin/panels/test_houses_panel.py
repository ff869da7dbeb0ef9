"""The clicked house, the counts under the tabs, and the ordinance's lines."""

import re

import numpy as np
import pytest
from qgis.core import QgsProject
from worked_job import (
    HOUSES,
    SITES,
    TALL,
    Slope,
    choose_job_houses,
    draw_sections,
    drawn_by,
    house,
    numbers_in,
    stepped_dem,
)

from gake.gis.fields import record as r
from gake.gis.tables.table import Table
from gake.scripts.driving import wait_for_tasks
from gake.scripts.terrain import memory_layer
from support import box


@pytest.fixture(scope="module")
def bank_dem(tmp_path_factory):
    return stepped_dem(tmp_path_factory)


def click(dock, east, distance):
    dock.session.houses.pick(np.array([east, -distance - 0.1]), 0.05)
    dock.show_tab("houses")
    return dock.houses.verdict.text(), dock.houses.figures.text()


def test_a_house_has_its_forces_and_verdict_unless_its_land_is_excluded(dock):
    draw_sections(dock, SITES["East"])
    choose_job_houses(dock)
    assert dock.status.houses.text() == "Houses: red 5, yellow 4, close calls 1"
    for name, words, side in (
        ("Mill", "requires a structural calculation", "inside red"),
        ("Barn", "reinforced-concrete forms", "inside red"),
        ("Hall", "yellow zone", "outside red"),
    ):
        x = HOUSES[name]
        verdict, figures = click(dock, TALL.east, x)
        assert words in verdict and side in figures and "Site 1, section 2" in figures
        *found, margin = numbers_in(figures)[2:]
        assert found == pytest.approx([x, TALL.fsm(x), TALL.fsa(x), 1, TALL.hsa(x)], abs=0.15)
        assert margin == pytest.approx(abs(x - TALL.red), rel=0.05)
    assert dock.session.row == 1 and "X 19.0 m" in drawn_by(dock.houses.profile).texts
    assert dock.houses.note.text().count("survey it") == 0
    click(dock, TALL.east, HOUSES["Gate"])
    assert "edge of yellow" in dock.houses.note.text()

    dock.session.add_exclusion(np.array([[-9, -4], [49, -4], [49, -21.5], [-9, -21.5]]))
    assert dock.session.houses.counts()[:2] == (2, 3)
    assert "red 5→2, yellow 4→3" in dock.status.houses.text()
    assert dock.session.houses.counts(Table.read(dock.session.store.zones))[:2] == (2, 3)
    assert "Outside the zones" in click(dock, TALL.east, HOUSES["Barn"])[0]


def test_where_two_sites_overlap_the_worse_decides(dock):
    for eastings in ((0, 6), (16, 26)):
        dock.session.select("")
        draw_sections(dock, [Slope(0, 0, east) for east in eastings])
    # Nearer to the low site, but in the tall one's red and only in the low one's yellow.
    shape = box(3, -10, 17, -9)
    dock.session.houses.choose(QgsProject.instance().addMapLayer(memory_layer("Polygon", [shape])))
    dock.session.select("1")
    verdict, figures = click(dock, 4, 9.2)
    assert "red zone" in verdict and "Site 2" in figures and dock.session.site == "2"


def test_the_checklist_and_then_the_ordinances_limits_of_a_new_site(dock):
    def items():
        return "\n".join(checklist.item(n).text() for n in range(checklist.count()))

    checklist = dock.site.checklist
    draw_sections(dock, SITES["East"][:1])
    assert "without neighbours" in items() and "No buildings layer" in items()
    draw_sections(dock, [TALL])
    edge = memory_layer("Polygon", [house(12, 30.2), house(12, 18)])  # yellow ends at 30 m there
    dock.session.houses.choose(QgsProject.instance().addMapLayer(edge))
    dock.site.boxes[r.SITE_NO].setText("I-31")
    dock.site.store_typing()
    assert dock.session.sections.texts(r.SITE_NO).tolist() == ["I-31"] * 2
    assert "Close calls: 1." in items()
    assert "Not filled in: Address, Surveyor, Date of survey" in items()
    assert "without neighbours" not in items() and "No buildings layer" not in items()

    bar = dock.houses.ordinance
    bar.rules.setCurrentIndex(bar.rules.findData("chiba"))
    bar.rules.activated.emit(0)
    wait_for_tasks(dock)
    dock.session.select_row(0)
    drawn, low = drawn_by(dock.sections.profile), SITES["East"][0]
    limits = [text for text in drawn.texts if re.fullmatch(r"[\d.]+ m", text)]
    # From the toe: 2H from the crest below the cliff, and 1.5H above it.
    assert numbers_in(" ".join(limits)) == pytest.approx([16 - low.run, 12], abs=0.15)
    assert drawn.at[limits[0]][0] > drawn.at["Toe"][0] > drawn.at[limits[1]][0]
    bar.rules.setCurrentIndex(0)
    bar.rules.activated.emit(0)
    assert bar.land is None
