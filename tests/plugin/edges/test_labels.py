import numpy as np
import pytest
from surveying import draw

from gake.gis.fields import sections as f
from gake.plugin.drags.sections import Drag
from gake.stages.zones.zoning import section_names
from support import box, iou, run, zone


def labels(dock):
    return section_names(dock.session.sections).tolist()


def test_labels_stay_until_the_user_renumbers_and_the_toolbox_links_in_order(dock):
    session = dock.session
    draw(dock, 0, 20, 40, 60, 30, 35, -10)
    assert labels(dock) == ["5", "1", "2", "2a", "2b", "3", "4"]
    session.select_row(2)
    session.delete_section()
    draw(dock, 50)
    session.select_row(0)
    drag = Drag(session)
    drag.slide(np.array([20.0, 0]))
    drag.keep()
    assert labels(dock) == ["1", "5", "2a", "2b", "3", "3a", "4"] and session.row == 1
    found = run("zones", INPUT=session.store.sections)
    assert iou(zone(found["OUTPUT"], "yellow"), box(0, -24, 60, 22)) > 0.995

    session.rename_section("No.3+5")
    dock.site_bar.entries["renumber"].trigger()
    assert labels(dock) == ["1", "No.3+5", "3", "4", "5", "6", "7"]
    assert session.sections.numbers(f.SECTION) == pytest.approx(np.arange(7) + 1)
    session.undo()
    assert labels(dock)[2] == "2a"
