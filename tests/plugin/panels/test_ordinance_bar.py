"""The ordinance's land follows the sections as the surveyor set them."""

import pytest
from qgis.PyQt.QtTest import QTest
from worked_job import TALL

from gake.core.ordinance.rules import Ordinance
from gake.gis.fields import sections as f
from gake.gis.own_ordinances import ORDINANCES
from gake.gis.shelf import profile_folder
from gake.plugin.checks.ordinance_dialog import OrdinanceDialog
from gake.plugin.drags.sections import Drag
from gake.plugin.panels.ordinance_bar import OrdinanceBar
from support import ROOT, box


def test_the_land_follows_a_surveyed_height(east):
    def limits():
        bar.refresh()
        (land,) = bar.land.geometries
        strip = land.intersection(box(20.99, -99, 21.01, 99)).boundingBox()
        return strip.yMinimum(), strip.yMaximum()

    bar = OrdinanceBar(east)
    bar.rules.setCurrentIndex(bar.rules.findData("chiba"))
    # 2H from the crest below the cliff, and 1.5H from the toe above it.
    assert limits() == pytest.approx((TALL.run - 44, 33), abs=0.4)
    east.select_row(1)
    drag = Drag(east)
    drag.along(east.view.toe_x, east.view.crest_x, {f.SURVEY_H: 26.0})
    drag.keep()
    assert limits() == pytest.approx((TALL.run - 52, 39), abs=0.4)


def test_own_figures_are_saved_used_and_travel_with_the_project(east, monkeypatch):
    def fill_in(dialog):
        assert not dialog.save.isEnabled()
        dialog.name.setText("Mine")
        dialog.boxes["above"].setValue(1)
        dialog.boxes["below"].setValue(1.5)
        dialog.origins["above_from_crest"].setCurrentIndex(1)
        return dialog.save.isEnabled()

    monkeypatch.setattr(OrdinanceDialog, "exec", fill_in)
    bar = OrdinanceBar(east)
    bar.own_actions[0].trigger()
    strip = bar.land.geometries[0].intersection(box(20.99, -99, 21.01, 99)).boundingBox()
    assert (strip.yMinimum(), strip.yMaximum()) == pytest.approx((-33, TALL.run + 22), abs=0.4)
    (profile_folder() / "ordinances.json").unlink()
    colleague = OrdinanceBar(east)
    colleague.project_opened()
    assert colleague.rule == bar.rule and colleague.rules.currentText() == "Mine"
    bar.delete()
    assert bar.rule is None and not ORDINANCES.available(east.project)


def test_an_imported_ordinance_never_replaces_one_of_its_name(east):
    bar = OrdinanceBar(east)
    bar.save(Ordinance(name="見本条例第5条"))
    bar.import_from(ROOT / "tests" / "data" / "ordinances_v1.json")
    own = ORDINANCES.available(None)
    (profile_folder() / "ordinances.json").unlink()
    assert bar.rule == own["見本条例第5条"] == Ordinance(name="見本条例第5条")
    assert own["見本条例第5条 (2)"] == Ordinance(
        "own", 3, 30, 1, 1.5, True, name="見本条例第5条 (2)"
    )


def test_a_figure_out_of_range_is_not_saved_as_another():
    dialog = OrdinanceDialog(None, Ordinance(name="Mine"))
    dialog.show()
    height = dialog.boxes["height"]
    height.selectAll()
    QTest.keyClicks(height, "0.5\r")
    assert dialog.isVisible() and not dialog.save.isEnabled() and "1 to 50" in dialog.fault.text()
    height.selectAll()
    height.lineEdit().insert("３．５")
    assert dialog.save.isEnabled() and dialog.rule().height == 3.5
    dialog.close()
