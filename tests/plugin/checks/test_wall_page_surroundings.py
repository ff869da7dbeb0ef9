"""What the wall page hands to the check and to the count of homes."""

import numpy as np

from gake.core.debris import Debris
from gake.gis.fields import sections as f
from gake.plugin.checks import wall_page
from gake.scripts.terrain import memory_layer
from support import point


def test_the_sites_soil_its_neighbours_and_excluded_land_are_handed_on(east, monkeypatch):
    east.select("")
    east.add_section(np.array([[48.0, -20], [48, 45]]))
    east.add_exclusion(np.array([[45, -1], [52, -1], [52, -4], [45, -4]]))
    east.select("1")
    east.use_soil(("own", Debris(phi=27.0)))
    east.add_exclusion(np.array([[10, -1], [15, -1], [15, -3], [10, -3]]))
    east.add_wall(np.array([[0.0, -4], [40, -4]]))
    east.houses.choose(east.project.addMapLayer(memory_layer("Point", [point(21, -6)])))
    handed = []

    def effect(checked, soils, lines, homes, excluded, context, progress, neighbours):
        sites = (each.texts(f.SITE).tolist() for each in (lines, excluded, neighbours))
        handed.append((set(soils.debris.phi), len(homes), *sites))
        return checked

    monkeypatch.setattr(wall_page, "wall_effect", effect)
    monkeypatch.setattr(wall_page, "effect_lines", lambda _: [])
    page = wall_page.WallPage(east)
    page.check.click()
    page.refresh()
    assert handed == [({27}, 1, ["1"], ["1", "2"], ["2"])] * 2

    east.other_ground = np.arange(3) == 1
    warnings = len(east.messenger.warned)
    page.check.click()
    assert len(handed) == 2 and len(east.messenger.warned) == warnings + 1
