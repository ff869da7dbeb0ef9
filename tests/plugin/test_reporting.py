"""What the report is handed."""

import numpy as np
import pytest
from qgis.core import QgsRasterLayer
from surveying import photo

from gake.gis.fields import sections as f
from gake.gis.tables.table import Table
from gake.plugin import reporting
from gake.plugin.panels import report_button
from gake.plugin.survey import photos
from gake.report.maps.background import visible_layers
from gake.scripts.terrain import memory_layer, write_dem
from support import bank, box, column, rows


def test_the_report_gets_the_sites_own_work_its_neighbours_and_every_warning(
    east, tmp_path, monkeypatch
):
    def handed(every_site=False):
        calls = []
        monkeypatch.setattr(reporting, "run_algorithm", lambda *given: calls.append(given[2]))
        reporting.run_report(east, every_site, {"TITLE": "Kitaura"}, print)
        return calls[0]

    east.select("")
    east.add_section(np.array([[48.0, -20], [48, 45]]))
    east.add_exclusion(np.array([[45, -1], [52, -1], [52, -4], [45, -4]]))
    east.add_wall(np.array([[44.0, -6], [53, -6]]))
    east.select("1", 1)
    east.add_exclusion(np.array([[10, -1], [15, -1], [15, -3], [10, -3]]))
    east.add_wall(np.array([[0.0, -4], [40, -4]]))
    east.save("stability", {}, {"STABILITY": Table.of({f.HEIGHT: [2.5]})}, per_section=True)
    east.rename_section("Shrine")
    photos.add(east, [photo(tmp_path / "toe.png")])
    houses = east.project.addMapLayer(memory_layer("Polygon", [box(20, -9, 26, -5)]))
    east.houses.choose(houses)

    given = handed()
    assert column(rows(given["SECTIONS"]), "site") == ["1"] * 3
    assert column(rows(given["NEIGHBOURS"]), "site") == ["2"]
    assert [row["geometry"].area() for row in rows(given["EXCLUDE"])] == pytest.approx([10, 21])
    assert [row["geometry"].length() for row in rows(given["WALL_LINES"])] == pytest.approx([40])
    assert column(rows(given["PHOTOS"]), "section") == [2]
    (result,) = rows(given["STABILITY"])
    assert [result[each.name] for each in (f.SITE, f.SECTION, f.SECTION_NAME)] == ["1", 2, "Shrine"]
    assert given["BUILDINGS"] is houses and given["DEM"] is east.dem_choice.layer
    assert given["TITLE"] == "Kitaura" and "other_ground" not in str(rows(given["SECTIONS"]))
    given = handed(every_site=True)
    assert len(rows(given["SECTIONS"])) == 4 and given["NEIGHBOURS"] is None

    other = QgsRasterLayer(write_dem(tmp_path / "other.tif", bank(31, 36), 1, 80), "other")
    east.dem_choice.use(east.project.addMapLayer(other))
    given = handed()
    for name in ("SECTIONS", "NEIGHBOURS"):
        assert all("other_ground" in str(row) for row in rows(given[name])), name
    assert "STABILITY" not in given and "site 1 is out of date" in east.messenger.warned[-1]
    assert "other_ground" in str(rows(east.houses.assessed().to_layer()))

    # A change of soil brings in none of the other DEM's heights.
    east.use_soil(east.soil)
    assert east.sections.numbers(f.HEIGHT) == pytest.approx([8, 22, 12], abs=0.2)
    east.recompute()
    assert east.sections.numbers(f.HEIGHT) == pytest.approx([31] * 3, abs=0.2)


def test_none_of_the_docks_layers_lies_under_the_zone_map(east):
    east.add_wall(np.array([[0.0, -4], [40, -4]]))
    assert [layer.name() for layer in visible_layers(east.project, ())] == ["steps"]


def test_the_menu_offers_the_short_edition_first(dock, tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr(report_button, "ask_for_file", lambda *_: tmp_path / "a.pdf")
    monkeypatch.setattr(reporting, "run_report", lambda *given: calls.append(given[1:3]))
    dock.report.setEnabled(True)
    for action in [each for each in dock.report.menu().actions() if "…" in each.text()][:4]:
        action.setEnabled(True)
        action.trigger()
    chosen = [(every_site, settings.get("EDITION", 0)) for every_site, settings in calls]
    assert chosen == [(False, 1), (True, 1), (False, 0), (True, 0)]
