"""The zone map as it is printed, in a task and in qgis_process, and as a layout."""

import re
import subprocess
import time
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsLayoutExporter,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
)
from qgis.PyQt.QtCore import QRectF

from gake.gis.styles import fill
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import Log, box, hollow, northward, pdf_text, qgis_process, reprojected, run

MAP_PAGE = ["-f", "2", "-l", "2"]


def words(pdf):
    """The zone map's words, each with its box."""
    command = ["pdftotext", "-bbox", *MAP_PAGE, str(pdf), "-"]
    page = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    found = re.findall(r'xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)<', page)
    places = [(text, np.array(corners, float)) for *corners, text in found]
    return [(text, QRectF(*at[:2], *(at[2:] - at[:2]))) for text, at in places]


def pixels(pdf):
    """The zone map at 5 pixels to the millimetre."""
    image = subprocess.run(["pdftoppm", "-r", "127", *MAP_PAGE, pdf], capture_output=True).stdout
    _, size, _, data = image.split(b"\n", 3)
    return np.frombuffer(data, np.uint8).reshape(-1, int(size.split()[0]), 3).astype(int)


def square_mm(image, colour):
    return (np.abs(image - colour).max(axis=2) < 6).sum() / 25


def plot(colour, left):
    layer = memory_layer("Polygon", [box(left, -20, left + 5, -10)])
    layer.setRenderer(QgsSingleSymbolRenderer(fill(colour, 255, 0)))
    return QgsProject.instance().addMapLayer(layer)


@pytest.fixture
def sections(bank_dem):
    lines = northward([0, 20], site=["[% 1+1 %]"] * 2)
    return run("assess", INPUT=lines, DEM=bank_dem)["SECTIONS"]


def test_a_task_draws_the_visible_layers_to_scale_while_the_project_changes(
    tmp_path, bank_dem, sections
):
    project, pdf = QgsProject.instance(), str(tmp_path / "a.pdf")
    shown, hidden = plot("#00ffff", -8), plot("#00ff00", 23)
    project.layerTreeRoot().findLayer(hidden).setItemVisibilityChecked(False)
    dem = project.addMapLayer(QgsRasterLayer(bank_dem, "bank"))
    houses = memory_layer("Polygon", [box(2, -22, 12, -16)])
    parameters = {"SECTIONS": sections, "DEM": dem, "BUILDINGS": houses, "PDF": pdf}
    context, log, finished = QgsProcessingContext(), Log(), []
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().algorithmById("gake:report")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(lambda *outcome: finished.append(outcome))
    project.removeMapLayer(shown)
    QgsApplication.taskManager().addTask(task)
    QgsApplication.processEvents()
    deadline = time.monotonic() + 60
    while not Path(pdf).exists():  # the task must need nothing of a busy main thread
        assert time.monotonic() < deadline
        time.sleep(0.05)
    while not finished:
        QgsApplication.processEvents()
    text, image = " ".join(text for text, _ in words(pdf)), pixels(pdf)
    assert "Site [% 1+1 %]" in text and "1:250" in text and "Crest line" in text
    assert "X=0" in text and "Y=20" in text and " 55 " in text
    assert square_mm(image, [0, 255, 255]) == pytest.approx(5 * 10 * 16, rel=0.1)
    assert square_mm(image, [245, 155, 0]) == pytest.approx(10 * 6 * 16, rel=0.1)
    assert square_mm(image, [0, 255, 0]) == 0 and square_mm(image, [0, 0, 0]) < 300
    assert not project.layoutManager().layouts()


def test_every_section_number_can_be_read_where_sections_crowd(tmp_path):
    dem = write_dem(tmp_path / "hollow.tif", hollow(60, 45, 6))
    ways = [np.array([np.sin(a), np.cos(a)]) for a in np.radians(np.arange(0, 120, 2))]
    names = [str(number) for number in range(101, 101 + len(ways))]
    lines = line_layer([[way, 90 * way] for way in ways], site=["A"] * 60, section=names)
    sections = reprojected(run("assess", INPUT=lines, DEM=dem)["SECTIONS"], "EPSG:6668")
    found = words(run("report", SECTIONS=sections, ZONES=None, PDF=str(tmp_path / "a.pdf"))["PDF"])
    boxes = {text: at.adjusted(0.5, 2.5, -0.5, -2.5) for text, at in found if text in names}
    assert sorted(boxes) == names and "EPSG:6677" in dict(found)
    assert not any(a.intersects(b) for a, b in combinations(boxes.values(), 2))


def test_a_long_site_takes_several_sheets(tmp_path):
    lines = line_layer(
        [[(x, 0), (x, 12)] for x in range(0, 901, 100)],
        site=["A"] * 10,
        section=list(range(701, 711)),
        height_m=[12.0] * 10,
        angle_deg=[45.0] * 10,
    )
    sections = run("noticeforces", INPUT=lines)["OUTPUT"]
    pdf = run("report", SECTIONS=sections, ZONES=None, PDF=str(tmp_path / "a.pdf"))["PDF"]
    sheets = [page for page in pdf_text(pdf).split("\f") if "— Zone map" in page]
    assert len(sheets) == 3 and all("1:2,500" in page for page in sheets)
    assert set(re.findall(r"\b7[01]\d\b", " ".join(sheets))) >= set(map(str, range(701, 711)))


def test_the_layout_survives_saving_the_project(tmp_path, bank_dem, sections):
    project, own = QgsProject.instance(), plot("#00ffff", -8)
    given = {"SECTIONS": sections, "ZONES": None, "DEM": bank_dem}
    names = [
        run("report", **given, LAYOUT=str(tmp_path / f"{n}.gpkg"))["LAYOUT_NAME"] for n in "ab"
    ]
    assert names == ["Site [% 1+1 %] — Zone map", "Site [% 1+1 %] — Zone map (2)"]
    assert own in project.layoutManager().layoutByName(names[0]).referenceMap().layers()
    project.write(str(tmp_path / "a.qgz"))
    project.read(str(tmp_path / "a.qgz"))
    layout = project.layoutManager().layoutByName(names[0])
    layout.referenceMap().setScale(1000)
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.textRenderFormat = type(settings.textRenderFormat)(1)
    QgsLayoutExporter(layout).exportToPdf(str(tmp_path / "a.pdf"), settings)
    text = pdf_text(tmp_path / "a.pdf")
    assert all(each in text for each in ("Red zone", "Toe line", "Boundary point"))
    assert layout.itemById("Scale").currentText().endswith("1:1,000")


def test_qgis_process(tmp_path, bank_dem):
    sections = str(tmp_path / "sections.gpkg")
    run("assess", INPUT=northward([0, 20]), DEM=bank_dem, SECTIONS=sections)
    given = [f"SECTIONS={sections}", f"DEM={bank_dem}", f"PDF={tmp_path / 'a.pdf'}"]
    done = qgis_process(tmp_path, "run", "gake:report", "--", *given)
    assert done.returncode == 0, done.stderr
    assert square_mm(pixels(str(tmp_path / "a.pdf")), [255, 239, 150]) > 3000
