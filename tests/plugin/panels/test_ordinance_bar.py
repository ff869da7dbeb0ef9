"""The ordinance's land follows the sections as the surveyor set them."""

import pytest
from worked_job import TALL

from gake.gis.fields import sections as f
from gake.plugin.drags.sections import Drag
from gake.plugin.panels.ordinance_bar import OrdinanceBar
from support import box


def test_the_land_follows_a_surveyed_height(east):
    def limits():
        bar.refresh()
        (land,) = bar.land.geometries
        strip = land.intersection(box(20.99, -99, 21.01, 99)).boundingBox()
        return strip.yMinimum(), strip.yMaximum()

    bar = OrdinanceBar(east)
    bar.rules.setCurrentIndex(bar.rules.findData("chiba"))
    # 2H from the crest below the cliff, and 1.5H from the toe above it.
    assert limits() == pytest.approx((TALL.run - 44, 33), abs=0.4)
    east.select_row(1)
    drag = Drag(east)
    drag.along(east.view.toe_x, east.view.crest_x, {f.SURVEY_H: 26.0})
    drag.keep()
    assert limits() == pytest.approx((TALL.run - 52, 39), abs=0.4)
