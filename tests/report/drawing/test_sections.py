"""Where the drawings of a section put its zones, and the figures that they write."""

import numpy as np
import pytest
from qgis.PyQt.QtCore import QRectF
from worked_job import Slope, drawing, last_true, with_forces

from gake.gis.fields import sections as f
from gake.gis.styles import ZONE_COLOURS
from gake.gis.tables.table import Table
from gake.report.drawing.charts import save_picture
from gake.report.drawing.cross_section import CrossSection
from gake.report.drawing.pen import BLUE, GREEN
from gake.report.drawing.plot import Plot
from gake.report.drawing.profile import draw_forces, draw_ground
from gake.report.drawing.section_view import SectionView

SLOPE = Slope(22, 47, phi=27, gamma=17)


def view_of(columns=None):
    row = Table.read(with_forces([SLOPE])).with_columns(columns or {})
    return SectionView.of(row, np.array([[0, 0], [0, SLOPE.run]]), None)


def painted(folder, draw):
    results = []
    with drawing() as drawn:
        save_picture(folder / "a.png", 500, 400, lambda *on: results.append(draw(*on)), 1)
    return drawn, results[0]


def test_the_bands_end_at_a_wall_and_at_rising_ground():
    def reaches(columns):
        return {zone: end for zone, _, end in view_of(columns).bands()}

    moving, deposit = last_true(lambda x: SLOPE.fsm(x) > 100), last_true(lambda x: SLOPE.hsa(x) > 3)
    whole = {"yellow": 44, "red": SLOPE.red, "red_moving": moving, "red_deposit": deposit}
    assert reaches({}) == pytest.approx(whole, abs=0.01)
    walled = {"yellow": 44, "red": 2, "red_moving": 2, "red_deposit": deposit}
    assert reaches({f.WALL: 2.0}) == pytest.approx(walled, abs=0.01)
    assert reaches({f.CUT: 7.0}) == pytest.approx({**whole, "yellow": 7, "red": 7}, abs=0.01)
    tops = {zone: start for zone, start, _ in view_of().bands()}
    assert [-tops["yellow"], -tops["red"]] == pytest.approx(
        [SLOPE.edges("yellow")[1], SLOPE.edges("red")[1]], abs=0.01
    )


def test_each_dimension_stands_over_its_length_at_the_stated_scale(tmp_path):
    section = CrossSection(view_of(), 490, False)
    drawn, _ = painted(tmp_path, section.draw)
    per_metre = 96 / 0.0254 / section.scale
    toe, crest = drawn.at["Toe 50.00"], drawn.at["Crest 72.00"]
    assert (toe - crest) / per_metre == pytest.approx([SLOPE.run, 22], abs=0.01)
    assert {"H = 22.00", "θu = 47.00°", "10.00", f"{SLOPE.red_top:.2f}"} <= set(drawn.texts)
    bars = dict(drawn.boxes)
    for zone in ("yellow", "red"):
        bar, (lower, upper) = bars[ZONE_COLOURS[zone]], SLOPE.edges(zone)
        assert bar.width() / per_metre == pytest.approx(upper - lower, abs=0.01)
        label = drawn.at[f"{-lower:.2f}"][0]
        assert (bar.right() - label) / per_metre == pytest.approx(-lower / 2, abs=0.01)


def test_stale_dimensions_are_in_brackets(tmp_path):
    drawn, _ = painted(tmp_path, CrossSection(view_of(), 490, True).draw)
    assert {"H = [22.00]", "[44.00]"} <= set(drawn.texts) and "44.00" not in drawn.texts


def test_the_profile_writes_its_figures_and_is_to_scale(tmp_path):
    drawn, plot = painted(tmp_path, lambda pen, rect: draw_ground(pen, rect, view_of(), ""))
    notes = {"H = 22.00 m", "θu = 47.00°", f"Red {SLOPE.red:.1f} m", "Yellow 44.0 m"}
    assert notes <= set(drawn.texts)
    across, up = plot.at(1, 1) - plot.at(0, 0)
    assert across == pytest.approx(-up) and across > 0
    assert (drawn.at["Toe"] - drawn.at["Crest"]) / across == pytest.approx(
        [SLOPE.run, 22], abs=0.01
    )
    assert plot.x_of(dict(drawn.boxes)[ZONE_COLOURS["red"]].right()) == pytest.approx(
        SLOPE.red, abs=0.01
    )


def test_the_curves_are_the_forces_and_the_capacities(tmp_path):
    drawn, plot = painted(tmp_path, lambda pen, rect: draw_forces(pen, rect, view_of()))
    curves = {(colour, dashed): line for colour, dashed, line in drawn.lines if len(line) > 2}
    for look, force in {
        (BLUE, False): SLOPE.fsm,
        (BLUE, True): lambda _: SLOPE.p1,
        (GREEN, False): SLOPE.fsa,
        (GREEN, True): SLOPE.w1,
    }.items():
        x = [plot.x_of(pixel) for pixel in curves[look][:, 0]]
        assert curves[look] == pytest.approx(plot.at(x, [force(each) for each in x]), abs=0.05)
    assert plot.x_of(dict(drawn.boxes)[ZONE_COLOURS["red"]].right()) == pytest.approx(
        SLOPE.red, abs=0.01
    )


def test_an_axis_has_its_numbers_at_their_values(tmp_path):
    plot = Plot(QRectF(0, 0, 400, 300), (-7, 33), (120, 185))
    drawn, _ = painted(tmp_path, lambda pen, _: plot.draw_axes(pen, "across", "up"))
    assert plot.at(-7, 120).tolist() == [plot.rect.left(), plot.rect.bottom()]
    assert plot.at(33, 185).tolist() == [plot.rect.right(), plot.rect.top()]
    assert [drawn.at["20"][0], drawn.at["160"][1]] == pytest.approx(plot.at(20, 160))
