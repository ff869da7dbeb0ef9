import re
import subprocess

import pytest
from qgis.core import QgsProject
from surveying import choose_houses, draw, photo

from gake.gis.fields import record as r
from gake.plugin.survey import photos
from gake.scripts.driving import sketch, wait_for_tasks
from support import box, iou


def text_of(pdf):
    return subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True).stdout


def has_area(pdf, area):
    numbers = re.findall(r"\d,?\d{3}(?:\.\d)?", text_of(pdf))
    return any(abs(float(each.replace(",", "")) - area) < 2 for each in numbers)


def test_the_count_follows_the_site_and_the_layer(dock):
    draw(dock, -20, 20)
    # Red ends about 8.5 m from the toe, and yellow at 24 m.
    layer = choose_houses(dock, (-10, -2), (0, -15), (10, -23.9), (0, -60))
    assert dock.status.houses.text() == "Houses: red 1, yellow 2, close calls 1"
    dock.show_tab("houses")
    dock.houses.next_close.click()
    assert "X 23.9 m" in dock.houses.figures.text()
    layer.startEditing()
    layer.deleteFeature(1)
    assert dock.session.houses.counts().red == 0
    QgsProject.instance().removeMapLayer(layer)
    assert dock.status.houses.text() == ""


def test_a_clicked_house_has_the_published_forces(dock):
    draw(dock, -20, 20, 90)
    for row in (0, 1):  # the worked example: H 6, θu 45, X 1
        dock.session.select("1", row)
        dock.sections.crest.setValue(dock.sections.toe.value() - 6)
    dock.session.select("2")
    choose_houses(dock, (0, -1))
    sketch(dock, "house", [(3, -4)])
    assert dock.session.site == "1" and dock.houses.isVisible()
    assert "X 1.0 m\nFsm 50.5" in dock.houses.figures.text()
    assert "forms of Notice 383" in dock.houses.verdict.text()
    drawn = dock.houses.profile.grab().toImage()
    sketch(dock, "house", [(10, -10)])
    assert "yellow" in dock.houses.verdict.text() and "X 10.0 m" in dock.houses.figures.text()
    assert dock.houses.profile.grab().toImage() != drawn
    sketch(dock, "house", [(-90, -70)])
    assert "not judged" in dock.houses.verdict.text()


def test_a_typed_height_says_its_consequence(dock):
    draw(dock, -20, 0, 20)
    choose_houses(dock, (10, -2), (12, -15))
    dock.sections.surveyed.setValue(6)
    said = dock.messages[-1]
    assert "θu 45.0° → 26.6°" in said and "no zone" in said and "red 1→0, yellow 1→0" in said
    dock.sections.surveyed_angle.setValue(40)
    assert "θu 26.6° → 40.0°" in dock.messages[-1] and "red 0→1" in dock.status.houses.text()


def test_ordinance_lines_and_sheet(dock, tmp_path):
    draw(dock, -20, 20)
    bar, shown = dock.houses.ordinance, []
    dock.show_file = shown.append
    bar.rules.setCurrentIndex(bar.rules.findData("chiba"))
    bar.rules.activated.emit(0)
    wait_for_tasks(dock)
    # 2H from the crest below the cliff, and 1.5H from the toe above it.
    assert iou(dock.overlay.restricted.asGeometry(), box(-20, -12, 20, 18)) > 0.98
    sketch(dock, "house", [(0, -5)])
    bar.write_sheet(tmp_path / "sheet.pdf")
    wait_for_tasks(dock)
    assert "Chiba" in text_of(shown[0])


def test_the_report_holds_what_the_site_holds(dock, tmp_path):
    draw(dock, -20, 20)
    session, shown = dock.session, []
    dock.show_file = shown.append
    choose_houses(dock, (0, -6))
    photos.add(session, [photo(tmp_path / "a.png")])
    photos.keep(session, [{**photos.listed(session)[0], "caption": "From the road"}])
    dock.site.boxes[r.ADDRESS].setText("Kitaura")
    sketch(dock, "exclusion", [(-25, -14), (25, -14), (25, -40), (-25, -40)])
    dock.write_report(tmp_path / "a.pdf", every_site=False)
    dock.report.open_layout()
    wait_for_tasks(dock)
    text = text_of(shown[0])
    assert all(each in text for each in ("Kitaura", "From the road"))
    assert has_area(shown[0], 40 * 36) and not has_area(shown[0], 40 * 46)
    assert QgsProject.instance().layoutManager().layouts()


def test_one_sites_excluded_land_leaves_anothers_zone_whole(dock, tmp_path):
    draw(dock, -20, 20)
    dock.session.select("")
    draw(dock, 30, 60)
    sketch(dock, "exclusion", [(-25, -14), (65, -14), (65, -40), (-25, -40)])
    dock.show_file = lambda path: None
    dock.write_report(tmp_path / "a.pdf", every_site=True)
    wait_for_tasks(dock)
    zones = dock.session.store.zones.getFeatures("zone = 'yellow'")
    assert sorted(each["area_m2"] for each in zones) == pytest.approx([30 * 36, 40 * 46], abs=2)
    assert has_area(tmp_path / "a.pdf", 30 * 36) and has_area(tmp_path / "a.pdf", 40 * 46)
