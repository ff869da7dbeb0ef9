import re
import subprocess
import zipfile

import numpy as np
import pytest
from qgis.core import QgsApplication, QgsGeometry, QgsProject, QgsRasterLayer
from qgis.PyQt.QtGui import QImage

from gake.core.progress import silent
from gake.gis.rasters.dem import Dem
from gake.gis.rasters.ground import DemGround
from gake.gis.tables.table import Table
from gake.report.contents import gather
from gake.report.drawing.section_view import SectionView
from gake.report.naming import file_stem
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import Log, bank, box, column, northward, pdf_text, point, rows, run, table, zone

# The published sheet's first column, θu 35°.
PUBLISHED = {
    "S (m²)": 2.632,
    "C1": 17.6,
    "C2": 13.1,
    "C4": -9.24,
    "k1": 0.581,
    "k2": 0.056,
    "a": 0.028,
    "bu": 0.363,
    "bd": -0.257,
    "exp(−k1)": 0.559,
    "cos²(C3)": 0.671,
    "exp(−k2)": 0.946,
    "Moving force Fsm (kN/m²)": 55.8,
    "h1 (m)": 1.343,
    "tan(90°−θu)": 1.428,
    "sin(φ+δ)": 0.766,
    "sinφ/cosδ": 0.532,
    "Deposit force Fsa (kN/m²)": 6.3,
}


def report(folder, sections, **parameters):
    files = {kind: str(folder / f"report.{kind.lower()}") for kind in ("PDF", "XLSX", "DXF")}
    return run("report", **{"SECTIONS": sections, "ZONES": None, **files, **parameters})


def test_the_sheet_follows_the_published_one(tmp_path):
    example = table(height_m=[6.0], angle_deg=[35.0], dist_m=[1.0])
    files = report(tmp_path, run("noticeforces", INPUT=example, WIDTH=15.2)["OUTPUT"])
    (sheet,) = rows(f"{files['XLSX']}|layername=Calculation sheet")
    for name, value in PUBLISHED.items():
        assert round(sheet[name], len(str(value).partition(".")[2])) == value, name
    assert re.search(r"Fsm.*55\.8", pdf_text(files["PDF"]))


def test_the_report_states_its_conditions_and_keeps_names_as_text(tmp_path, bank_dem):
    lines = northward([0, 20, 60, 80, 900], site=["=1+1", "=1+1", "<b>", "<b>", "<b>"])
    result = run("assess", INPUT=lines, DEM=bank_dem, PHI=27, STEPS=1)
    files = report(tmp_path, result["SECTIONS"], DEM=bank_dem, ZONES=result["ZONES"])
    text = pdf_text(files["PDF"])
    for expected in ("Site =1+1", "Site <b>", "bank.tif (1 m)", "1:2,500", "Keep steps separate"):
        assert expected in text
    assert re.search(r"Friction angle φ \(°\) +27", text) and "Off the DEM" in text
    with zipfile.ZipFile(files["XLSX"]) as workbook:
        assert not any(b"<f>1+1" in workbook.read(name) for name in workbook.namelist())
    listed = rows(f"{files['XLSX']}|layername=Sections")
    assert sorted(column(listed, "Site")) == ["<b>"] * 3 + ["=1+1"] * 2
    outlines = [
        row["geometry"]
        for row in rows(f"{files['DXF']}|geometrytype=LineString")
        if row["Layer"] == "GAKE_RED"
    ]
    drawn = QgsGeometry.polygonize(outlines).area()
    assert drawn == pytest.approx(zone(result["ZONES"], "red").area(), abs=0.1)


def test_the_japanese_report_has_a_japanese_font(tmp_path, bank_dem, japanese):
    files = report(tmp_path, run("assess", INPUT=northward([0, 20]), DEM=bank_dem)["SECTIONS"])
    assert "計算条件" in pdf_text(files["PDF"])
    fonts = subprocess.run(["pdffonts", files["PDF"]], capture_output=True, text=True).stdout
    assert set(re.findall(r"NotoSans(CJK\w+?)-", fonts)) == {"CJKjp"}


@pytest.mark.parametrize(
    "model, lines",
    [
        ("toelinetoreport", [[(-20, -2), (20, -2)]]),
        ("sectionstoreport", [[(x, -9), (x, 20)] for x in (-20, 20)]),
    ],
)
def test_example_models(tmp_path, bank_dem, model, lines):
    outputs = QgsApplication.processingRegistry().algorithmById(f"gake:{model}")
    names = {p.name().split(":")[1]: p.name() for p in outputs.destinationParameterDefinitions()}
    zones = names.get("ZONES", "zones:OUTPUT")
    parameters = {p.name(): "TEMPORARY_OUTPUT" for p in outputs.destinationParameterDefinitions()}
    result = run(model, INPUT=line_layer(lines), DEM=bank_dem, **parameters)
    assert zone(result[zones], "yellow").area() == pytest.approx(40 * 46, rel=1e-3)
    assert "Calculation sheet" in pdf_text(result[names["PDF"]])


def pages(path):
    return [re.sub(r"\s+", " ", page) for page in pdf_text(path).split("\f")[:-1]]


def assessed(dem, eastings=(0, 20), **columns):
    return run("assess", INPUT=northward(eastings, **columns), DEM=dem)


def edit(layer, row, geometry=None, **values):
    number = list(layer.getFeatures())[row].id()
    changes = {layer.fields().indexOf(name): value for name, value in values.items()}
    layer.dataProvider().changeAttributeValues({number: changes})
    if geometry is not None:
        layer.dataProvider().changeGeometryValues({number: QgsGeometry.fromWkt(geometry)})


def test_each_site_has_its_own_cover_and_soil(tmp_path, bank_dem):
    details = {
        "site": ["A", "A", "B", "B"],
        "site_no": [None, "I-7", "I-8", "I-8"],
        "address": ["Kita 1", "Kita 1", None, None],
        "surveyed": ["2026-04-01"] * 4,
        "memo": ["Spring at the toe", None, None, None],
        "phi": [25.0, 25.0, 30.0, 35.0],
    }
    sections = run(
        "assess", INPUT=northward([0, 20, 60, 80], **details), DEM=bank_dem, FIELDS_FIRST=True
    )["SECTIONS"]
    text = pages(report(tmp_path, sections, DEM=bank_dem)["PDF"])
    a, b = (" ".join(p for p in text if f"Site {name} (I-" in p) for name in "AB")
    assert "Site number I-7 Address Kita 1 Surveyor Date of survey 2026-04-01" in a
    assert "Kita" not in b and "Spring at the toe" in a
    assert re.search(r"Friction angle φ \(°\) 25 Unit", a)
    assert re.search(r"φ \(°\) 30 Section 3 Friction angle φ \(°\) 35 Section 4", b)
    # 20 m along the toe; 10 m behind the crest, a run of 12 m, and 24 m out.
    assert " 2 20.0 12.0 45.0 920 " in a and "Collapse volume V (m³) 40 80 100" in a
    assert re.search(r"T1 1 -?0\.00\d -?0\.000 50\.00", a) and "C2 2 12.000 20.000 62.00" in a
    assert file_stem(Table.read(sections).take(np.arange(2))) == "I-7_A_zone_record"


def test_a_note_is_worded_once_and_no_code_is_printed(tmp_path):
    slopes = table(height_m=[60.0] * 6 + [3.0, -1.0], angle_deg=[50.0] * 8)
    text = pages(report(tmp_path, run("noticeforces", INPUT=slopes)["OUTPUT"])["PDF"])
    assert max(page.count("held at its minimum.") for page in text) == 1
    text = " ".join(text)
    assert "Section 8: Could not be judged" in text and "Not a steep slope" in text
    assert not re.search(r"\bok\b|capacity_held|not_steep|invalid_input", text)


def test_a_moved_line_is_never_printed_as_current(tmp_path, bank_dem):
    result, log = assessed(bank_dem, site=["A"] * 2), Log()
    walls = run("catchwall", INPUT=result["SECTIONS"])["OUTPUT"]
    edit(result["SECTIONS"], 1, "LINESTRING(20 0, 20 7)")
    houses = memory_layer("Polygon", [box(12, -8, 18, -3)])
    files = report(tmp_path, result["SECTIONS"], BUILDINGS=houses, WALLS=walls, feedback=log)
    cover, zone_map, *others = pages(files["PDF"])
    assert "Section 2: Out of date" in cover and "Section 2: Out of date" in log
    assert "Section 2: Catch wall: out of date" in cover
    assert "so are the zones" in zone_map
    assert re.search(r" 1 12\.00 45\.00 .* 2 \[12\.00\] \[45\.00\]", " ".join(others))
    assert re.search(r"B1 Red zone \d \[3\.0\]", " ".join(others))
    sheet = rows(f"{files['XLSX']}|layername=Calculation sheet")
    assert column(sheet, "Status") == ["ok", "stale"]


def test_old_zones_and_walls_do_not_outlive_an_edited_height(tmp_path, bank_dem):
    result = assessed(bank_dem, site=["A"] * 2)
    walls = run("catchwall", INPUT=result["SECTIONS"])["OUTPUT"]
    given = {"ZONES": result["ZONES"], "WALLS": walls}
    assert "ut of date" not in pdf_text(report(tmp_path, result["SECTIONS"], **given)["PDF"])
    for row in (0, 1):
        edit(result["SECTIONS"], row, height_m=20.0)
    cover = pages(report(tmp_path, result["SECTIONS"], **given)["PDF"])[0]
    assert "given zones are out of date" in cover and "Catch wall: out of date" in cover
    assert f" {20 * (10 + 12 + 40)} " in cover


def test_edited_zones_and_another_ground_are_pointed_out(tmp_path, bank_dem):
    sections = assessed(bank_dem, site=["A"] * 2)["SECTIONS"]
    zones = memory_layer(
        "Polygon", [box(0, -14, 20, 22), box(0, 0, 9, 9)], zone=["yellow"] * 2, site=["A", "Z"]
    )
    lower = write_dem(tmp_path / "cut.tif", bank(6, 45))
    cover = pages(report(tmp_path, sections, ZONES=zones, DEM=lower)["PDF"])[0]
    assert "Yellow zone: the given outline is drawn. It lacks 200 m²" in cover
    assert "left out: 1" in cover and "Section 1, 2: Measured on another DEM" in cover


def test_buildings_and_photos(tmp_path, bank_dem):
    sections = assessed(bank_dem, site=["A"] * 2)["SECTIONS"]
    shapes = [box(5, -20, 9, -15), box(5, -9, 9, -2), box(5, -90, 9, -80)]
    houses = memory_layer("Polygon", shapes, name=["Hall", "Shop", "Far"])
    picture = QImage(300, 200, QImage.Format.Format_RGB32)
    picture.fill(0x336699)
    picture.save(str(tmp_path / "崖.jpg"))
    paths = [str(tmp_path / "崖.jpg"), "lost.jpg"]
    photos = memory_layer("Point", [point(5, -30)] * 2, photo=paths, caption=["The face", None])
    pdf = report(tmp_path, sections, BUILDINGS=houses, PHOTOS=photos)["PDF"]
    text = " ".join(pages(pdf))
    shop = rows(run("buildings", INPUT=houses, SECTIONS=sections)["OUTPUT"])[1]
    assert re.search(rf"B2 Shop Red zone \d 2\.0 {shop['fsm']:.1f} ", text)
    margin = 15 - rows(sections)[0]["red_m"]
    assert re.search(rf"B1 Hall Yellow zone \d 15\.0 (\S+ ){{4}}{margin:.1f} ", text)
    assert "Far" not in text
    assert "P1 The face" in text and "no file is at their path: lost.jpg" in text
    images = subprocess.run(["pdfimages", "-list", pdf], capture_output=True, text=True).stdout
    assert re.search(r"image +300 +200", images)


def test_a_cross_section_has_the_scale_that_it_states(tmp_path, bank_dem):
    pdf = report(tmp_path, assessed(bank_dem, [0])["SECTIONS"], DEM=bank_dem)["PDF"]
    ((number, text),) = [(n, p) for n, p in enumerate(pages(pdf), 1) if "H = 12.00" in p]
    scale = int(re.search(r"Section 1 1:(\d+)", text)[1])
    page = ["-f", str(number), "-l", str(number), "-singlefile"]
    subprocess.run(["pdftoppm", "-r", "254", *page, pdf, tmp_path / "page"], check=True)
    _, size, _, data = (tmp_path / "page.ppm").read_bytes().split(b"\n", 3)
    pixels = np.frombuffer(data, np.uint8).reshape(-1, int(size.split()[0]), 3)
    longest_mm = (pixels == [255, 217, 0]).all(axis=2).sum(axis=1).max() / 10
    assert longest_mm * scale / 1000 == pytest.approx(10 + 12 + 24, abs=0.6)


def test_the_drawn_ground_passes_through_the_toe_and_the_crest(tmp_path):
    path = write_dem(tmp_path / "coarse.tif", bank(20, 45, offset=-0.5), cell=5)
    context = QgsProject.instance().transformContext()
    (site,) = gather(Table.read(assessed(path, [0])["SECTIONS"]), None, context, silent).sites
    with Dem(QgsRasterLayer(path), context) as dem:
        ground = DemGround(dem, site.frame)
        view = SectionView.of(site.sections, site.ends[0], ground)
        assert np.abs(ground.heights(site.ends[0]) - view.end_heights).min() > 0.3
    on_ground = [view.ground_at(x) for x in (view.toe_x, view.crest_x)]
    assert on_ground == pytest.approx(view.end_heights, abs=0.01)
    assert np.abs(view.z - np.clip(50 + view.toe_x - view.x, 50, 70)).max() < 0.8


def test_a_surveyed_profile_is_drawn_without_a_dem_or_a_line(tmp_path):
    points = table(section=[1] * 4, distance=[0.0, 30, 42, 60], elevation=[5.0, 5, 17, 17])
    measured = run("measuresections", INPUT=points)["OUTPUT"]
    text = " ".join(pages(report(tmp_path, run("noticeforces", INPUT=measured)["OUTPUT"])["PDF"]))
    assert "Ground (cell size) Surveyed cross-section" in text
    assert "Crest 17.00" in text and "ground assumed" not in text
