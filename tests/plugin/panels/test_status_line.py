"""An edit warns when houses leave a zone, and only then."""

from gake.gis.fields import sections as f
from gake.plugin.drags.sections import Drag
from gake.plugin.panels.status_line import StatusLine
from gake.scripts.terrain import memory_layer
from support import point


def test_a_house_that_leaves_yellow_is_warned_of(east):
    east.houses.choose(east.project.addMapLayer(memory_layer("Point", [point(21, -38)])))
    line, heard = StatusLine(east), east.messenger
    east.changed.connect(lambda: line.refresh(0))
    east.select_row(1)

    def survey(height):
        heard.said.clear()
        heard.warned.clear()
        drag = Drag(east)
        drag.along(east.view.toe_x, east.view.crest_x, {f.SURVEY_H: height})
        drag.keep()

    survey(20.0)
    assert not heard.warned and "H 22.0 m → 20.0 m" in heard.said[-1]
    survey(17.0)
    assert "red 0, yellow 1→0" in heard.warned[-1] and "no zone" not in heard.warned[-1]
