"""Each constant reaches the sections of the site: H 12 m at 45°."""

import pytest
from surveying import stored
from worked_job import Slope, draw_sections

from support import printed_fsm


def test_boxes_and_presets_reach_every_section(dock):
    draw_sections(dock, [Slope(12, 45, 0), Slope(12, 45, 15)])
    typed = {"phi": 27, "gamma": 17, "fb": 0.035}
    for name, value in typed.items():
        dock.soil.boxes[name].setValue(value)
    for row in stored(dock):
        assert {name: row[name] for name in typed} == pytest.approx(typed)
        assert row["fsm"] == pytest.approx(printed_fsm(0, 12, 45, 27, fb=0.035), rel=0.005)
    assert {name: dock.soil.boxes[name].value() for name in typed} == typed
    assert "Constants were changed" in dock.soil.guide.text()

    panel = dock.soil
    panel.chooser.activated.emit(panel.chooser.findData("t3_clayey"))
    assert (panel.boxes["gamma"].value(), panel.boxes["phi"].value()) == (14, 25)
    assert stored(dock)[0]["fsa"] == pytest.approx(Slope(12, 45, 0, 25, 14).fsa(0), rel=0.005)
    assert "changed" not in panel.guide.text() and panel.warning.text() == ""
    panel.formula.click()
    assert stored(dock)[0]["width_m"] == pytest.approx(3.94 * 80**0.366, abs=0.01)
    dock.session.select("")
    for phi in (14, 41):
        panel.boxes["phi"].setValue(phi)
        assert panel.warning.text() == "Friction angle φ (°) is outside its usual range, 15 to 40."


def test_a_level_deposit_reaches_the_site_and_outlasts_a_change_of_preset(dock):
    draw_sections(dock, [Slope(12, 45, 0), Slope(12, 45, 15)])
    panel = dock.soil
    panel.deposit.activated.emit(1)
    panel.chooser.activated.emit(panel.chooser.findData("t3_clayey"))
    # A right triangle of V/W against a face of 45°.
    assert [row["hsa_m"] for row in stored(dock)] == pytest.approx([(160 / 17) ** 0.5] * 2, 0.01)
    assert panel.deposit.currentIndex() == 1 and "changed" not in panel.guide.text()
    panel.deposit.activated.emit(0)
    assert stored(dock)[0]["fsa"] == pytest.approx(Slope(12, 45, 0, 25, 14).fsa(0), rel=0.005)
