"""Each way of making sections takes the soil in use."""

import numpy as np
import pytest
from qgis.core import QgsRasterLayer
from worked_job import TALL

from gake.core.debris import Debris
from gake.gis.errors import UserError
from gake.gis.fields import sections as f
from gake.gis.geometry.line_parts import line_ends
from gake.gis.tables.soils import Soils
from gake.plugin import jobs
from gake.scripts.terrain import memory_layer, write_dem
from support import bank, northward, point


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


def on_ground(session, path, surface):
    dem = QgsRasterLayer(write_dem(path / "dem.tif", surface, half=80), "ground")
    session.dem_choice.use(session.project.addMapLayer(dem))
    session.select("")


@pytest.mark.parametrize("northing, exact", [(0, True), (-2, False), (-15, False), (-27, False)])
def test_a_toe_line_under_a_near_miss_flags_its_homes(east, tmp_path, northing, exact):
    on_ground(east, tmp_path, bank(12, 29.5))
    # Yellow would reach 24 m.
    homes = memory_layer("Point", [point(-20, -6), point(-20, -20), point(-20, -40)])
    east.houses.choose(east.project.addMapLayer(homes))
    jobs.add_toe_line(east, np.array([[-30.0, northing], [30, northing]]), 20, exact)
    assert set(east.sections.texts(f.STATUS)) == {"not_steep"}
    assert tuple(east.houses.counts()) == (0, 0, 2) and not east.messenger.warned


@pytest.mark.parametrize("line", [[(0, -20), (0, 30)], [(1, 12), (0, 0)]])
def test_a_toe_line_up_the_slope_is_told_that_it_looks_like_a_section(east, tmp_path, line):
    on_ground(east, tmp_path, bank(12, 45))
    with pytest.raises(UserError, match="looks like a section"):
        jobs.add_toe_line(east, np.array(line, float), 20)


def test_a_toe_line_along_a_steep_street_is_not(east, tmp_path):
    on_ground(east, tmp_path, lambda x, y: bank(12, 45)(x, y) + 0.2 * x)
    jobs.add_toe_line(east, np.array([[-30.0, -10], [30, -10]]), 20)
    assert np.isfinite(east.sections.numbers(f.RED)).any() and not east.messenger.warned
