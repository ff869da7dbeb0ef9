"""What a drag previews, and what it then stores."""

import numpy as np
import pytest
from worked_job import SITES, TALL, area

from gake.gis.fields import sections as f
from gake.gis.fields.zones import ZONE
from gake.gis.geometry.line_parts import line_ends
from gake.plugin.drags.sections import Drag
from gake.stages.sections.remeasuring import as_drawn
from support import tan


def test_a_preview_has_the_dragged_height_and_leaves_out_excluded_land(east):
    east.add_exclusion(np.array([[10, -1], [15, -1], [15, -3], [10, -3]]))
    east.select_row(1)
    previews, view = [], east.view
    east.previewed.connect(previews.append)
    drag = Drag(east)
    drag.along(view.toe_x, view.crest_x, {f.SURVEY_H: 17.0})
    assert east.sections.numbers(f.HEIGHT)[1] == pytest.approx(TALL.height, abs=0.2)
    drag.keep()
    assert east.row == 1 and east.sections.numbers(f.HEIGHT)[1] == 17
    shown, kept = (
        {zone: shape.area() for zone, shape in zip(each.texts(ZONE), each.geometries)}
        for each in (previews[0], east.store.read("zones", ["1"]))
    )
    assert shown == pytest.approx({zone: kept[zone] for zone in ("yellow", "red")}, abs=0.5)
    # Yellow is 10 m shorter on the middle one of sections that span 34 m.
    assert shown["yellow"] == pytest.approx(area(SITES["East"], "yellow") - 170 - 10, rel=0.02)


def test_each_end_moves_alone_and_an_abandoned_drag_stores_nothing(east):
    east.select_row(1)
    drag = Drag(east)
    drag.move_end(1, drag.frame.to_metres(np.array([TALL.east, 15.0])))
    drag.keep()
    ends = np.array([[TALL.east, 0], [TALL.east, 15]])
    assert line_ends(east.selected)[0] == pytest.approx(ends, abs=0.3)
    assert east.selected.numbers(f.HEIGHT)[0] == pytest.approx(15 * tan(TALL.angle), abs=0.2)
    assert east.sections.numbers(f.ADJUSTED).tolist() == [0, 1, 0]

    work, drag = east.work, Drag(east)
    drag.slide(np.array([2.0, 0.0]))
    assert line_ends(east.view.row)[0] == pytest.approx(np.add(ends, [2, 0]), abs=0.3)
    drag.abandon()
    drag.keep()
    assert east.work is work and line_ends(east.view.row)[0] == pytest.approx(ends, abs=0.3)

    drag = Drag(east)
    drag.along(east.view.toe_x, east.view.crest_x, {f.SURVEY_H: 9.0, f.SURVEY_ANGLE: 63.0})
    drag.keep()
    east.reset_section()
    found = [east.selected.numbers(each)[0] for each in (f.HEIGHT, f.ANGLE, f.ADJUSTED)]
    assert found == pytest.approx([TALL.height, TALL.angle, 0], abs=0.5)


def test_turning_points_the_toe_at_the_pointer(east):
    east.select_row(1)
    drag = Drag(east)
    drag.move_end(1, drag.frame.to_metres(np.array([TALL.east, 15.0])))
    drag.keep()
    drag = Drag(east)
    drag.turn(drag.ends.mean(axis=0) + np.array([3.0, -30.0]))
    toe, crest = line_ends(east.view.row)[0]
    assert (toe - crest)[0] / (toe - crest)[1] == pytest.approx(-0.1, abs=0.01)
    assert east.view.row.texts(f.DRAWN)[0] and line_ends(as_drawn(east.view.row))[0, 0, 1] < 0
