"""The same slope gives the same zones and verdicts, however densely its sections are given."""

import numpy as np
import pytest
from by_hand import Slope

from gake.scripts.terrain import line_layer, memory_layer
from support import box, column, iou, output, run, zone


@pytest.mark.parametrize("seed", range(5))
def test_sections_in_between_change_nothing(seed):
    random = np.random.default_rng(seed)
    slope = Slope(*random.uniform([6, 33], [30, 60]).tolist())
    corners = np.arange(0.0, 101, 20), np.cumsum(random.uniform(-10, 10, 6))
    x = random.uniform(-10, 105, 40)
    y = np.interp(x, *corners) + random.uniform(-slope.red - 12, 2, 40)
    y[:10] += random.uniform(-slope.yellow, slope.run + 20, 10)
    sizes = random.uniform(1, 9, (40, 2))
    homes = memory_layer("Polygon", [box(*at, *(at + s)) for at, s in zip(np.c_[x, y], sizes)])
    results = []
    for spacing in (20, 1):
        toes = [(x, np.interp(x, *corners)) for x in np.arange(0.0, 101, spacing)]
        given = {"height_m": slope.height, "angle_deg": slope.angle, "site": "A"}
        columns = {name: [value] * len(toes) for name, value in given.items()}
        lines = [[(x, y), (x, y + slope.run)] for x, y in toes]
        layer = line_layer(lines, section=list(range(len(toes))), **columns)
        sections = run("noticeforces", INPUT=layer)["OUTPUT"]
        zones = run("zones", INPUT=sections)["OUTPUT"]
        results.append((zones, output("buildings", INPUT=homes, SECTIONS=sections)))
    (sparse, few), (dense, many) = results
    assert all(iou(zone(sparse, name), zone(dense, name)) > 0.999 for name in ("red", "yellow"))
    for name in ("zone", "notice383", "close_call"):
        assert column(few, name) == column(many, name), name
    for name in ("dist_m", "fsm", "fsa", "margin_m"):
        assert column(few, name) == pytest.approx(column(many, name), abs=0.02), name
