import numpy as np
import pytest
from surveying import drag, on_ground

from gake.gis.fields import sections as f
from gake.plugin import jobs
from gake.plugin.drags.sections import Drag
from gake.plugin.edges.line_edits import LineDrag
from gake.scripts.driving import wait_for_tasks
from support import point, zone


@pytest.mark.parametrize("exact", [False, True])
def test_a_chute_keeps_its_crest_behind_the_cliffs_when_the_toe_is_moved(dock, tmp_path, exact):
    def ground(x, y):
        return np.clip(y * np.where(abs(x - 10) < 5, 0.68, 2), 0, 20)

    on_ground(dock, tmp_path, ground)
    jobs.add_toe_line(dock.session, np.array([[-40.0, 0], [40, 0]]), 20, exact)
    wait_for_tasks(dock)
    drag(dock, (-8, 0), (-8, -2))
    assert dock.session.sections.numbers(f.HEIGHT) == pytest.approx(20, abs=0.5)
    assert zone(dock.session.store.zones, "red").contains(point(10, 20))


@pytest.mark.parametrize("edit", ["slide the chute", "bend the cliffs' crest"])
def test_a_chute_stays_apart_from_the_cliffs_and_they_stay_in_order(dock, tmp_path, edit):
    def ground(x, y):
        floor = np.clip(y * 0.675, 0, 25) + np.clip(abs(x) - 5, 0, None) * 2.1
        return np.minimum(np.clip(y * 1.73, 0, 25), floor)

    on_ground(dock, tmp_path, ground)
    session = dock.session
    jobs.add_toe_line(session, np.array([[-60.0, 0], [60, 0]]), 20, False)
    wait_for_tasks(dock)
    session.select_row(len(session.sections) - 1)
    if edit == "slide the chute":
        held = Drag(session)
        held.slide(np.array([1.5, 0]))
    else:
        held = LineDrag(session, np.array([0.0, 24]), (1,))
        held.move(np.array([0, 2.0]))
    held.keep()
    stretch, toes = session.sections.numbers(f.TOE_NO), session.lines().ends[:, 0]
    assert (stretch[:-1] != stretch[-1]).all() and (np.diff(toes[:-1, 0]) > 0).all()
    # Red covers the floor, which is 10 m wide, to 5 m below its crest.
    assert all(zone(session.store.zones, "red").contains(point(x, 28)) for x in (-5, 5))


def test_a_chute_at_the_end_of_a_site_stays_apart_when_the_last_section_is_slid(dock, tmp_path):
    def ground(x, y):
        floor = np.clip(y * 0.675, 0, 25) + np.clip(abs(x + 60) - 5, 0, None) * 2.1
        return np.minimum(np.clip(y * 1.73, 0, 25), floor)

    on_ground(dock, tmp_path, ground)
    session = dock.session
    jobs.add_toe_line(session, np.array([[-60.0, 0], [60, 0]]), 20, False)
    wait_for_tasks(dock)
    before = zone(session.store.zones, "red").area()
    session.select_row(0)
    held = Drag(session)
    held.slide(np.array([2.0, 0]))
    held.keep()
    stretch = session.sections.numbers(f.TOE_NO)
    assert (stretch[:-1] != stretch[-1]).all()
    # No more goes than the strip that the section has left, 2 m by under 50.
    assert zone(session.store.zones, "red").area() > before - 100
