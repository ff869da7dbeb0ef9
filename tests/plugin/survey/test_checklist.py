"""Which doubts a tick settles, and where each item leads."""

import numpy as np

from gake.gis.fields import sections as f
from gake.gis.fields import survey as s
from gake.gis.tables.notes import add_remarks
from gake.gis.tables.table import Table
from gake.plugin.drags.sections import Drag
from gake.plugin.survey.checklist import needs_check, open_items


def test_items_name_their_section_and_a_tick_cannot_settle_other_ground(east):
    def about_sections():
        return [(item.text[-9:], item.place, item.row) for item in open_items(east) if item.row]

    east.save("stability", {}, {"STABILITY": Table.of({f.HEIGHT: [2.5]})}, per_section=True)
    assert about_sections() == []
    drag = Drag(east)
    drag.along(east.view.toe_x, east.view.crest_x, {f.SURVEY_ANGLE: 80.0})
    drag.keep()
    stale = ("e report.", "checks", 2)
    assert set(about_sections()) == {("section 3", "sections", 2), stale}
    assert needs_check(east.sections).tolist() == [False, False, True]
    east.mark_checked(True)
    assert about_sections() == [stale]

    ticked = east.sections.with_columns({s.CHECKED: "seen"})
    doubtful = add_remarks(ticked, {"other_ground": np.arange(3) == 1})
    assert needs_check(doubtful).tolist() == [False, True, False]
    east.other_ground = np.arange(3) == 1
    assert ("section 2", "sections", 1) in about_sections()
