"""Each way of making sections takes the soil in use."""

import numpy as np
import pytest
from worked_job import TALL

from gake.core.debris import Debris
from gake.gis.fields import sections as f
from gake.gis.geometry.line_parts import line_ends
from gake.gis.tables.soils import Soils
from gake.plugin import jobs
from support import northward


def test_a_toe_line_a_click_and_a_layers_selection(east):
    layer = northward([3, 23])
    layer.selectByIds([2])
    for make, span in (
        (lambda: jobs.add_toe_line(east, np.array([[17.0, 0], [25, 0]]), 4.5), [17, 25]),
        (lambda: east.add_fall_line(np.array([19.0, 9])), [19, 19]),
        (lambda: jobs.open_layer(east, layer), [23, 23]),
    ):
        east.select("")
        east.use_soil(("own", Debris(phi=27.0, gamma=17.0)))
        make()
        eastings = np.sort(line_ends(east.sections)[:, 0, 0])
        # The bank is only 17 m wide, and placed sections lean a little towards its sides.
        assert eastings[[0, -1]] == pytest.approx(span, abs=2) and all(np.diff(eastings) <= 4.5)
        debris = Soils.recorded(east.sections).debris
        assert (set(debris.phi), set(debris.gamma)) == ({27}, {17})
        assert east.sections.numbers(f.HEIGHT) == pytest.approx(TALL.height, abs=0.3)
