"""One answer for each house, in a valley between two sites.

Both banks are 12 m at 43.47°: red goes 8.07 m from the toe, and yellow 24 m. Site 1 has its toe
along northing 0, and site 2 along northing −20.
"""

import re

import pytest
from openpyxl import load_workbook
from osgeo import gdal
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsRasterLayer
from surveying import draw

from gake.gis.fields.record import ADDRESS, MEMO
from gake.gis.fields.zones import ZONE
from gake.plugin import jobs
from gake.plugin.reporting import run_report
from gake.plugin.store.database import Database
from gake.scripts.driving import sketch, wait_for_tasks
from gake.scripts.terrain import memory_layer, write_dem
from support import ANGLE, HEIGHT, RED, bank, box, column, pdf_text, point, rows, run, zone

HOUSES = {
    "far": box(80, -11, 82, -9),
    "in_red_of_2": box(0, -16, 2, -15),
    "in_red_of_1": box(0, -5, 2, -4),
    "between": box(0, -10.2, 2, -9.8),
    "by_the_end_of_1": box(-22.5, 15, -20.5, 17),
}


def use_valley(dock, folder, width):
    def ground(x, y):
        return bank(HEIGHT, ANGLE)(x, abs(y + width / 2) - width / 2)

    path = write_dem(folder / "valley.tif", ground, 1, 100)
    dock.dems.setLayer(QgsProject.instance().addMapLayer(QgsRasterLayer(path, "valley")))
    return path


def choose(dock, shapes, kind="Polygon", **columns):
    layer = QgsProject.instance().addMapLayer(memory_layer(kind, shapes, **columns))
    dock.session.houses.choose(layer)
    return layer


@pytest.fixture
def houses(dock, tmp_path):
    use_valley(dock, tmp_path, 20)
    for toe, way in ((0, 1), (-20, -1)):
        dock.session.select("")
        for x in (-20, 0, 20):
            sketch(dock, "section", [(x, toe - 5 * way), (x, toe + 30 * way)])
    dock.show_file = lambda path: None
    return choose(dock, list(HOUSES.values()), name=list(HOUSES))


def listed(path):
    header, *lines = load_workbook(path, data_only=True)["Buildings"].values
    wanted = [header.index(each) for each in ("Site", "No.", "Name", "Zone")]
    return [tuple(line[each] for each in wanted) for line in lines]


def expected(site):
    both = [("B2", "in_red_of_2", "Red zone"), ("B3", "in_red_of_1", "Red zone")]
    both.append(("B4", "between", "Yellow zone"))
    own = [("B5", "by_the_end_of_1", "Outside the zones")] * (site == "1")
    return [(site, *each) for each in both + own]


def assert_stored_zones_are_the_toolboxs(dock):
    store = dock.session.store
    fresh = run("zones", INPUT=store.sections, EXCLUDE=store.layer("exclusions"))["OUTPUT"]
    ours, theirs = ({(r["site"], r["zone"]): r for r in rows(z)} for z in (store.zones, fresh))
    assert ours.keys() == theirs.keys()
    for key, row in ours.items():
        assert row["geometry"].symDifference(theirs[key]["geometry"]).area() < 0.01
        assert row["codes"] == theirs[key]["codes"]


def test_the_dock_and_the_toolbox_count_alike(dock, houses):
    session = dock.session
    found = run("buildings", INPUT=houses, SECTIONS=session.store.sections, SITES="memory:")
    assert column(rows(found["OUTPUT"]), "zone") == [None, "red", "red", "yellow", None]
    assert column(rows(found["OUTPUT"]), "report_no") == ["B1", "B2", "B3", "B4", "B5"]
    sites = {r["site"]: (r["n_red"], r["n_yellow"], r["n_close"]) for r in rows(found["SITES"])}
    # The house between the reds stands in a gap of 3.86 m.
    assert sites == {"1": (2, 3, 2), "2": (2, 3, 1)}
    for site, close in (("1", 2), ("2", 1)):
        session.select(site)
        assert session.houses.counts() == (2, 1, close)
        assert session.houses.counts(session.store.read("zones", [site])) == (2, 1, None)
        assert dock.overlay.houses["red"].asGeometry().area() == pytest.approx(4)
    session.select("1")
    sketch(dock, "house", [(1, -15.5)])
    assert session.site == "2" and "red zone" in dock.houses.verdict.text()


def test_every_report_lists_a_house_alike(dock, houses, tmp_path):
    dock.session.select("1")
    for name, every_site in (("one", False), ("all", True)):
        dock.write_report(tmp_path / f"{name}.pdf", every_site=every_site)
        wait_for_tasks(dock)
    assert listed(tmp_path / "one.xlsx") == expected("1")
    assert listed(tmp_path / "all.xlsx") == expected("1") + expected("2")
    text = pdf_text(tmp_path / "one.pdf")
    assert re.search(r"B2 .*Red zone +2 ?/ ?\d +4\.0", text)
    assert "Red of another site" in text and "Site 2" not in text


def test_sites_that_are_not_selected_still_count(dock, houses, tmp_path):
    sections = dock.session.store.sections
    sections.selectByExpression("site = '2'")
    selected = QgsProcessingFeatureSourceDefinition(sections.id(), True)
    run("report", ZONES=None, SECTIONS=selected, BUILDINGS=houses, XLSX=str(tmp_path / "a.xlsx"))
    assert listed(tmp_path / "a.xlsx") == expected("2")


@pytest.mark.parametrize("site, zones", [("1", ["red", "yellow"]), ("2", ["yellow", "red"])])
def test_excluded_land_is_its_own_sites_alone(dock, houses, tmp_path, site, zones):
    session = dock.session
    session.select(site)
    sketch(dock, "exclusion", [(-9, -1), (9, -1), (9, -19), (-9, -19)])
    assert_stored_zones_are_the_toolboxs(dock)
    for selected in ("1", "2"):
        session.select(selected)
        assert session.houses.assessed().texts(ZONE)[1:3].tolist() == zones
    session.select("2" if site == "1" else "1")
    run_report(session, False, {"XLSX": str(tmp_path / "a.xlsx")}, lambda _: None)
    wait_for_tasks(dock)
    printed = {line[1]: line[3] for line in listed(tmp_path / "a.xlsx")}
    assert [printed["B2"], printed["B3"]] == [f"{each.title()} zone" for each in zones]


def test_a_wall_does_not_take_a_house_out_of_a_neighbours_red(dock, houses):
    dock.session.select("1")
    sketch(dock, "wall", [(-30, -3), (30, -3)])
    dock.session.set_planned("walls", 0, False)
    dock.show_tab("checks")
    dock.checks.wall.smallest.click()
    wait_for_tasks(dock)
    assert "Buildings in red: 2 → 1." in dock.checks.wall.outcome.text()
    for site in ("1", "2"):
        dock.session.select(site)
        assert dock.session.houses.counts()[:2] == (1, 2)
    assert_stored_zones_are_the_toolboxs(dock)


def screened_valley(dock, tmp_path, gap):
    """Two sites whose reds stop `gap` apart, and a house between them."""
    width = 2 * RED + gap
    found = run("screen", DEM=use_valley(dock, tmp_path, width), BORDERLINE=False)
    jobs.open_layer(dock.session, found["SECTIONS"])
    wait_for_tasks(dock)
    return found, point(0, -width / 2)


@pytest.mark.parametrize("gap, is_red", [(3, True), (6, False)])
def test_a_memo_leaves_a_gap_between_two_reds_as_it_is(dock, tmp_path, gap, is_red):
    found, house = screened_valley(dock, tmp_path, gap)
    session, homes = dock.session, choose(dock, [house], "Point")
    (home,) = rows(run("buildings", INPUT=homes, SECTIONS=found["SECTIONS"])["OUTPUT"])
    assert home["zone"] == ("red" if is_red else "yellow")
    for site in session.site_names():
        session.select(site)
        session.write_text(MEMO, "seen")
        assert session.houses.counts()[:2] == (is_red, not is_red)
        red = zone(session.store.zones, "red")
        assert red.contains(house) == is_red
        assert red.symDifference(zone(found["ZONES"], "red")).area() < 0.01
    assert_stored_zones_are_the_toolboxs(dock)


@pytest.mark.parametrize("which", [0, 1])
def test_a_slit_goes_and_comes_with_the_site_beside_it(dock, tmp_path, which):
    house, session = screened_valley(dock, tmp_path, 3)[1], dock.session
    session.select(session.site_names()[which])
    session.delete_site()
    assert not zone(session.store.zones, "red").contains(house)
    assert_stored_zones_are_the_toolboxs(dock)
    session.undo()
    assert zone(session.store.zones, "red").contains(house)
    assert_stored_zones_are_the_toolboxs(dock)


def test_what_changes_no_zone_writes_none(dock, tmp_path):
    screened_valley(dock, tmp_path, 3)
    session = dock.session
    written = session.store.zones.allFeatureIds()  # a row that is written again gets a new id
    session.write_text(MEMO, "seen")
    session.write_text(ADDRESS, "1-2", whole_site=True)
    session.rename_section("A")
    session.mark_checked(True)
    session.undo()
    session.redo()
    assert session.store.zones.allFeatureIds() == written
    assert session.stored([session.site]).sections.texts(MEMO)[0] == "seen"
    session.delete_section()
    assert not set(session.store.zones.allFeatureIds()) & set(written)


def test_a_memo_draws_zones_that_were_out_of_date(dock, tmp_path):
    screened_valley(dock, tmp_path, 3)
    session = dock.session
    with Database(session.store.path, session.store.path) as database:
        first = session.store.section_ids(session.site)[session.key()]
        database.run(f"DELETE FROM sections WHERE fid = {first}")
    session.store.refresh(["sections"])
    session.select(session.site)
    session.write_text(MEMO, "seen")
    assert_stored_zones_are_the_toolboxs(dock)


def test_a_red_that_grows_up_to_another_site_shares_a_slit_with_it(dock, tmp_path):
    house, session = screened_valley(dock, tmp_path, 3)[1], dock.session
    sketch(dock, "exclusion", [(-150, 5), (150, 5), (150, -25), (-150, -25)])
    assert not zone(session.store.zones, "red").contains(house)
    session.delete_shape("exclusions", 0)
    assert zone(session.store.zones, "red").contains(house)
    assert_stored_zones_are_the_toolboxs(dock)


def test_edits_among_real_sites_store_what_a_full_redraw_gives(dock, shared, tmp_path):
    session, path = dock.session, str(shared / "data/nobeoka/dem5m.tif")
    whole = gdal.Open(path)
    window = [whole.RasterXSize // 2 - 50, whole.RasterYSize // 2 - 50, 100, 100]
    gdal.Translate(path := str(tmp_path / "part.tif"), whole, srcWin=window)
    dock.dems.setLayer(QgsProject.instance().addMapLayer(QgsRasterLayer(path, "part")))
    jobs.open_layer(session, run("screen", DEM=path, BORDERLINE=False)["SECTIONS"])
    wait_for_tasks(dock)
    sizes = {site: count for _, site, count, *_ in session.store.progress()}
    for site in sorted(sizes, key=sizes.get)[-2:]:
        session.select(site, sizes[site] // 2)
        session.write_text(MEMO, "seen")
        session.delete_section()
    assert_stored_zones_are_the_toolboxs(dock)
    others = {r["fid"] for r in rows(session.store.zones) if r["site"] != session.site}
    session.delete_site()
    assert others - set(session.store.zones.allFeatureIds()), "it has no neighbour"
    assert_stored_zones_are_the_toolboxs(dock)
    session.undo()
    assert_stored_zones_are_the_toolboxs(dock)


def test_a_slit_is_excluded_only_by_a_site_beside_it(dock, tmp_path):
    house, session = screened_valley(dock, tmp_path, 3)[1], dock.session
    beside = session.site_names()[0]
    session.select("")
    sketch(dock, "section", [(60, -5), (60, 30)])
    for site, is_red in ((session.site, True), (beside, False)):
        session.select(site)
        sketch(dock, "exclusion", [(-9, -7), (9, -7), (9, -12), (-9, -12)])
        assert zone(session.store.zones, "red").contains(house) == is_red
        assert_stored_zones_are_the_toolboxs(dock)


def test_sections_that_cross_another_sites_leave_its_zones_alone(dock):
    draw(dock, -20, 0)
    dock.session.select("")
    sketch(dock, "section", [(-6, -6), (18, 18)])
    sketch(dock, "section", [(24, -6), (24, 18)])
    dock.session.select("")
    sketch(dock, "section", [(-4, -6), (8, 18)])
    sketch(dock, "section", [(8, -6), (-4, 18)])
    assert len(dock.session.site_names()) > 1
    assert_stored_zones_are_the_toolboxs(dock)
