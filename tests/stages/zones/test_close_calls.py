from types import SimpleNamespace

import numpy as np
from by_hand import Slope, sections
from small_inputs import close_to, context, marked

from gake.core.progress import silent
from gake.gis.tables.table import Table
from gake.stages.zones.close_calls import margins_of
from gake.stages.zones.linked import link_sections
from gake.stages.zones.listing import nearest_sites
from support import box, point


def test_margins_and_doubts_against_given_zones():
    placed = [("A", 0, Slope(12, 45)), ("B", 200, Slope(4.9, 45)), ("C", 400, Slope(-1, 45))]
    (linked,) = link_sections(Table.read(sections(*placed)), context())
    zones = [{"red": box(-20, -8, 20, 7), "yellow": box(-20, -24, 20, 22)}, {}, {}]
    doubt = SimpleNamespace(red=np.full(3, 1.0), yellow=np.full(3, 2.0))
    places = [(0, -8.9), (0, -9.5), (0, -25.5), (211, 0), (212, 0), (448, 0), (452, 0)]
    shapes = [box(0, -12, 4, -5), *(point(*each) for each in places)]
    found = dict(vars(margins_of(shapes, zones, linked, doubt, silent)))
    assert found.pop("red")[:3] == close_to([-3, 0.9, 1.5])
    assert marked(found) == {
        "by_red": [1],
        "by_yellow": [3],
        "would_be_yellow": [4],
        "unjudged": [6],
    }
    assert nearest_sites(shapes[3:5], zones, linked) == [(1.5, "A"), (11, "B")]
