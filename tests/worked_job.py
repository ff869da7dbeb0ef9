"""Two sites in which no two figures are equal, worked by hand, and their report.

The toes lie along northing 0 at elevation 50, and the slopes rise to the north.
"""

import math
import re
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtWidgets import QGridLayout, QLabel

from gake.report.document import Document
from gake.report.drawing.pen import Pen
from gake.report.maps.content import SiteMaps
from gake.scripts.terrain import line_layer, memory_layer, write_dem
from support import box, pdf_text, printed_fsm, run, tan

# The published table: H from, V, W.
SIZES = [(5, 40, 14), (10, 80, 17), (15, 100, 19), (20, 150, 21)]
SIZES += [(25, 210, 24), (30, 240, 25), (40, 370, 29), (50, 500, 32)]


def last_true(holds):
    """The distance from the toe at which a condition stops holding."""
    near, far = 0.0, 100.0
    for _ in range(40):
        middle = (near + far) / 2
        near, far = (middle, far) if holds(middle) else (near, middle)
    return near


@dataclass(frozen=True)
class Slope:
    """Notice 332 as it is printed. Reaches are found by bisection, not by its inverses."""

    height: float
    angle: float
    east: float = 0.0
    phi: float = 30.0
    gamma: float = 18.0
    hsm: float = 1.0

    def fsm(self, x):
        return max(printed_fsm(x, self.height, self.angle, self.phi, self.hsm), 0)

    def hsa(self, x):
        volume, width = self.size
        area, lean, spread = volume / width, tan(90 - self.angle), width * tan(self.phi)
        level = (math.sqrt(x * x + 2 * area * lean) - x) / lean
        return (math.sqrt(spread**2 + 4 * spread * level) - spread) / 2

    def fsa(self, x):
        return self.gamma * self.ka * self.hsa(x)

    def w1(self, x):
        held = min(self.hsa(x), 4.2)
        return 106 / (held * (8.4 - held))

    @property
    def size(self):
        return max(each for each in SIZES if each[0] <= self.height)[1:]

    @property
    def ka(self):
        phi, delta = math.radians(self.phi), math.radians(self.phi * 2 / 3)
        wedge = 1 + math.sqrt(math.sin(phi + delta) * math.sin(phi) / math.cos(delta))
        return math.cos(phi) ** 2 / (math.cos(delta) * wedge**2)

    @property
    def p1(self):
        return 35.3 / (self.hsm * (5.6 - self.hsm))

    @property
    def moving(self):
        return last_true(lambda x: self.fsm(x) > self.p1)

    @property
    def deposit(self):
        return last_true(lambda x: self.fsa(x) > self.w1(x))

    @property
    def red(self):
        return min(max(self.moving, self.deposit), self.yellow)

    @property
    def yellow(self):
        return min(2 * self.height, 50)

    @property
    def run(self):
        return self.height / tan(self.angle)

    @property
    def red_top(self):
        return 5 / tan(self.angle)

    def edges(self, zone):
        """The northings of a zone's lower and upper edge."""
        if zone == "yellow":
            return -self.yellow, self.run + 10
        return -self.red, self.run - self.red_top


_CLAY = {"phi": 27.0, "gamma": 17.0, "hsm": 1.2}
SITES = {
    "East": [Slope(8, 52, 3), Slope(22, 41, 21), Slope(12, 47, 37)],
    "West": [Slope(27, 58, -110, **_CLAY), Slope(16, 35, -95, **_CLAY)],
}
NAMES = {"East": ["1", "2", "3"], "West": ["7", "8"]}
SECTIONS = [(site, *each) for site in SITES for each in zip(NAMES[site], SITES[site])]
TALL = SITES["East"][1]
# Below East's tallest section, by their distance from the toe. The last is at yellow's edge.
HOUSES = {"Inn": 1.0, "Mill": 2.0, "Shop": 6.0, "Barn": 7.0, "Shed": 8.0}
HOUSES |= {"Hall": 19.0, "Bank": 24.0, "Farm": 30.0, "Gate": 43.6}


def ground(slopes):
    """Each slope is a plane bank, as far as half way to the next."""

    def surface(x, y):
        nearest = np.abs(x[..., None] - [each.east for each in slopes]).argmin(axis=-1)
        height, angle = np.array([(each.height, each.angle) for each in slopes]).T[:, nearest]
        return 50 + np.clip(y * tan(angle), 0, height)

    return surface


def area(slopes, zone):
    """Trapezoids between neighbouring sections."""
    widths = [np.ptp(each.edges(zone)) for each in slopes]
    gaps = np.diff([each.east for each in slopes])
    return float(gaps @ np.add(widths[1:], widths[:-1]) / 2)


def corners(slopes, zone):
    """(north, east) of each."""
    return sorted((north, each.east) for each in slopes for north in each.edges(zone))


def with_forces(slopes, **columns):
    """Lines from toe to crest, with their figures as surveyed."""
    figures = {
        "height_m": [each.height for each in slopes],
        "angle_deg": [each.angle for each in slopes],
        "toe_z": [50] * len(slopes),
        "crest_z": [50 + each.height for each in slopes],
        "phi": [each.phi for each in slopes],
        "gamma": [each.gamma for each in slopes],
        "hsm_m": [each.hsm for each in slopes],
    }
    figures = {name: list(map(float, values)) for name, values in figures.items()}
    lines = line_layer([[(s.east, 0), (s.east, s.run)] for s in slopes], **figures, **columns)
    return run("noticeforces", INPUT=lines, FIELDS_FIRST=True)["OUTPUT"]


def job_sections():
    sites, names, slopes = zip(*SECTIONS)
    return with_forces(
        slopes,
        site=sites,
        section=list(map(int, names)),
        site_no=[{"East": "I-31", "West": "II-4"}[site] for site in sites],
        address=[f"{site} Kitaura" for site in sites],
        surveyor=["Survey section"] * len(sites),
        surveyed=["2026-04-09"] * len(sites),
    )


def house(east, distance):
    return box(east - 0.01, -distance - 0.3, east + 0.01, -distance)


def job_houses():
    shapes = [house(TALL.east, distance) for distance in HOUSES.values()]
    return memory_layer("Polygon", [*shapes, house(-103, 3)], name=[*HOUSES, "Lodge"])


def written(tmp_path_factory):
    """Once for all the tests that read it."""
    return _written(tmp_path_factory.getbasetemp() / "worked_job")


@cache
def _written(folder):
    folder.mkdir()
    dem = write_dem(folder / "ground.tif", ground([slope for *_, slope in SECTIONS]))
    endings = {"PDF": "pdf", "XLSX": "xlsx", "DXF": "dxf", "PROFILES_DXF": "p.dxf", "SIMA": "sim"}
    files = {name: str(folder / f"job.{ending}") for name, ending in endings.items()}
    given = {"SECTIONS": job_sections(), "BUILDINGS": job_houses(), "DEM": dem, "ZONES": None}
    zone_maps, original = [], SiteMaps.zone_sheets

    def zone_sheets(maps):
        zone_maps.extend(sheets := original(maps))
        return sheets

    with printing() as printed, pytest.MonkeyPatch.context() as patch:
        patch.setattr(SiteMaps, "zone_sheets", zone_sheets)
        run("report", **given, **files, TITLE="Kitaura survey")
    text = pdf_text(files["PDF"])
    return SimpleNamespace(
        files=files,
        zone_maps=zone_maps,
        printed=printed,
        pages=[" ".join(page.split()) for page in text.split("\f")[:-1]],
        book=sheets_of(files["XLSX"]),
    )


def sheets_of(path):
    """Each sheet's rows, by their headers."""
    sheets = {
        sheet.title: [*sheet.values] for sheet in openpyxl.load_workbook(path, data_only=True)
    }
    return {name: [dict(zip(head, row)) for row in body] for name, (head, *body) in sheets.items()}


class Printed:
    """The tables and paragraphs that were put on pages, each with the subject of its page."""

    def __init__(self):
        self.tables, self.paragraphs = [], []

    def rows(self, title, subject=""):
        """Of every table that has a column of this title; each is a dict of texts."""
        return [
            dict(zip(titles, row))
            for of, titles, body in self.tables
            if title in titles and subject in of
            for row in body
        ]

    def pairs(self, subject=""):
        """Each cell with the one to its right."""
        lines = (row for of, _, body in self.tables if subject in of for row in body)
        return {left: right for row in lines for left, right in zip(row, row[1:])}

    def text(self, subject=""):
        return "\n".join(text for of, text in self.paragraphs if subject in of)


def _spy(patch, owner, name, note):
    original = getattr(owner, name)

    def noting(*arguments, **options):
        note(*arguments, **options)
        return original(*arguments, **options)

    patch.setattr(owner, name, noting)


@contextmanager
def printing():
    """A PDF's text has lost which header a figure stands under, so that is noted on the way."""
    printed = Printed()

    def table(document, grid, *_, **__):
        body = [[column.text(row) for column in grid.columns] for row in range(len(grid))]
        printed.tables.append((document.subject, [c.title for c in grid.columns], body))

    def paragraph(document, text, *_, **__):
        printed.paragraphs.append((document.subject, text))

    with pytest.MonkeyPatch.context() as patch:
        for name, note in (("table", table), ("sheet", table), ("paragraph", paragraph)):
            _spy(patch, Document, name, note)
        yield printed


@contextmanager
def drawing():
    """What pens draw: texts with their places, and lines, boxes and shapes with their colours."""
    drawn = SimpleNamespace(texts=[], at={}, lines=[], boxes=[], shapes=[])

    def text(_, at, words, *__, **___):
        drawn.texts.append(words)
        drawn.at[words] = np.array(at, float)

    def line(_, points, colour="", width=1, dashed=False):
        drawn.lines.append((colour, bool(dashed), np.array(points, float)))

    def box(_, rect, fill, *__, **___):
        drawn.boxes.append((fill, QRectF(rect)))

    def shape(_, points, fill, *__, **___):
        drawn.shapes.append((fill, np.array(points, float)))

    with pytest.MonkeyPatch.context() as patch:
        for note in (text, line, box, shape):
            _spy(patch, Pen, note.__name__, note)
        yield drawn


def drawn_by(widget):
    with drawing() as drawn:
        widget.grab()
    return drawn


def assert_shown(texts, expected, slack=0.0):
    """Each labelled text is its figure to the last digit shown, or else those very words."""
    for label, value in expected.items():
        text = texts[label]
        if isinstance(value, str):
            assert text == value, label
        else:
            digit = 10.0 ** -len(text.partition(".")[2])
            assert float(text) == pytest.approx(value, abs=0.51 * digit + slack), label


def by_label(rows, label="Item", value="Value"):
    return {row[label]: row[value] for row in rows}


def stepped_dem(tmp_path_factory):
    """The ground of East and West."""
    path = tmp_path_factory.mktemp("ground") / "ground.tif"
    return write_dem(path, ground([slope for *_, slope in SECTIONS]))


def draw_sections(dock, slopes):
    for slope in slopes:
        dock.session.add_section(np.array([[slope.east, -15.0], [slope.east, 40]]))


def choose_job_houses(dock):
    dock.session.houses.choose(QgsProject.instance().addMapLayer(job_houses()))


def numbers_in(text):
    return [float(each.replace(",", "")) for each in re.findall(r"-?\d[\d,]*\.?\d*", text)]


def box_beside(page, title):
    """The control that a user would take for the one with this label."""
    for grid in page.findChildren(QGridLayout):
        for index in range(grid.count()):
            label, (row, column, *_) = grid.itemAt(index).widget(), grid.getItemPosition(index)
            if isinstance(label, QLabel) and label.text() == title:
                return grid.itemAtPosition(row, column + 1).widget()
    raise LookupError(title)
