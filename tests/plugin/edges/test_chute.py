import numpy as np
import pytest
from surveying import drag, on_ground

from gake.gis.fields import sections as f
from gake.plugin import jobs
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
