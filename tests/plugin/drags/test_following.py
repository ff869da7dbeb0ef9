"""The last step of a drag shows what the drop stores, though it was measured without tables."""

import numpy as np
import pytest
from surveying import on_ground

from gake.gis.fields import sections as f
from gake.gis.geometry.line_parts import line_ends
from gake.plugin.drags.sections import Drag
from gake.plugin.edges.line_edits import LineDrag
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
