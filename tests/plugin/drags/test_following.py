"""The last step of a drag shows what the drop stores, though it was measured without tables."""

import numpy as np
import pytest
from qgis.core import QgsRasterLayer
from surveying import on_ground

from gake.core.arrays import unit
from gake.gis.fields import sections as f
from gake.gis.geometry.line_parts import line_ends
from gake.plugin import jobs
from gake.plugin.drags.sections import Drag
from gake.plugin.edges.line_edits import LineDrag
from gake.scripts.driving import wait_for_tasks
from gake.scripts.terrain import hillside
from gake.stages.sections import remeasuring
from support import zone

FIGURES = (f.HEIGHT, f.ANGLE, f.TOE_Z, f.RED, f.YELLOW, f.RED_TOP, f.FSM, f.FSA, f.HIGH_MOVING)
MOVES = {
    "profile": lambda held, view, n: held.along(view.toe_x + n, view.crest_x, {}),
    "end": lambda held, _, n: held.move_end(1, held.ends[1] + [n, -n]),
    "slide": lambda held, _, n: held.slide(np.array([n, 1.0])),
    "past a neighbour": lambda held, _, n: held.slide(np.array([20 + n, 0])),
    "turn": lambda held, _, n: held.turn(held.ends[0] + [n, 0]),
    "line": lambda held, _, n: held.move(np.array([0, -n])),
}


@pytest.mark.parametrize("eastings", [(-36, -18, 18, 36, 0), (0,)], ids=["site", "lone"])
def test_each_drag_stores_what_it_showed(dock, tmp_path, monkeypatch, eastings):
    on_ground(dock, tmp_path, hillside)
    session, measured = dock.session, []
    for x in eastings:
        session.add_section(np.array([[x, -30.0], [x, 50]]))
    whole = remeasuring.measure_sections
    monkeypatch.setattr(remeasuring, "measure_sections", lambda *a: measured.append(1) or whole(*a))
    row = session.row
    for name, move in MOVES.items():
        session.select_row(row)
        view, grabbed = session.view, session.lines().ends[row, 0] + [6, 0]
        held = LineDrag(session, grabbed) if name == "line" else Drag(session)
        move(held, view, 2.0)
        first, _ = line_ends(session.view.row), measured.clear()
        move(held, view, 2.3)
        assert not measured, name
        shown, basis = session.view.row, dock.sections.profile.basis
        zones = {key: band.asGeometry() for key, band in dock.overlay.zones.items()}
        held.keep()
        assert np.abs(first - line_ends(shown)).max() > 0.1, name
        assert line_ends(shown) == pytest.approx(line_ends(session.selected), abs=0.001), name
        assert basis == dock.sections.profile.basis
        for field in FIGURES:
            assert shown.numbers(field) == pytest.approx(session.selected.numbers(field)), name
        for key, shape in zones.items():
            assert shape.symDifference(zone(session.store.zones, key)).area() < 1, name
        session.undo()


def test_a_step_that_leaves_no_steep_slope_shows_no_zone_and_the_next_has_it_again(dock):
    session = dock.session
    session.add_section(np.array([[0, -20.0], [0, 30]]))
    held, view = Drag(session), session.view
    for out in (1, 2, 12, 13, 3):
        held.along(view.toe_x + out, view.crest_x, {})
        assert session.view.value(f.ANGLE) == pytest.approx(
            np.degrees(np.arctan(12 / (12 + out))), abs=0.2
        )
        assert dock.overlay.zones["red"].asGeometry().isEmpty() == (out > 10)


@pytest.mark.parametrize("kind", ["line", "profile"])
def test_on_terraces_a_long_drag_shows_at_each_step_what_a_drop_there_stores(dock, shared, kind):
    session = dock.session
    dem = QgsRasterLayer(str(shared / "data/kawazu/dem05m.tif"))
    dock.dems.setLayer(session.project.addMapLayer(dem))
    toe = np.array([(128, 181), (146, 168), (159, 151), (172, 137)]) + np.array([40000, -134100])
    jobs.add_toe_line(session, toe, 20, False)
    wait_for_tasks(dock)
    steep = np.flatnonzero(np.isfinite(session.sections.numbers(f.RED)))
    row = int(steep[len(steep) // 2])
    for last in (-1.5, 0.4, 34.0 if kind == "profile" else 9.0):
        session.select_row(row)
        view, (toe, crest) = session.view, session.lines().ends[row]
        held = LineDrag(session, toe) if kind == "line" else Drag(session)
        for n in (0.2, last - 0.2, last):
            if kind == "line":
                held.move(unit(toe - crest) * n)
            else:
                MOVES[kind](held, view, n)
        shown = session.view.row
        held.keep()
        for field in (f.HEIGHT, f.ANGLE, f.RED):
            stored = session.selected.numbers(field)
            assert shown.numbers(field) == pytest.approx(stored, abs=0.02, nan_ok=True), last
        session.undo()


def test_a_step_past_nodata_no_longer_shows_the_ground_as_unknown(dock, tmp_path):
    on_ground(dock, tmp_path, lambda _, y: np.where(abs(y + 8) < 2, np.nan, np.clip(y, 0, 12)))
    session = dock.session
    session.add_section(np.array([[0, -4.0], [0, 30]]))
    held, view = Drag(session), session.view
    for out, status in ((8, "off_dem"), (14, "not_steep")):
        held.along(view.toe_x + out, view.crest_x, {})
        assert session.view.row.texts(f.STATUS)[0] == status
