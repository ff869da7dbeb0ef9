import json

import numpy as np
import pytest

from gake.core.arrays import rotate
from gake.core.runout.particles import Resistance, Slab, flow, lay_slab
from gake.core.runout.particles_traces import CELL, trace

NOTICE = Resistance(0.2566, 0.0278)


@pytest.fixture
def cases(shared):
    found = json.loads((shared / "reference" / "runout.json").read_text())["cases"]
    return {case["id"]: case for case in found}


def plane(degrees, turned=0.0):
    """It falls to the east, before it is turned."""
    rise = rotate(np.array([-np.tan(np.radians(degrees)), 0]), turned)
    return lambda points: np.column_stack([points @ rise, 0 * points + rise])


def on_bed_at(time, inputs, places, volume, kernel, turned, walls=None):
    """Places along and across the bed, between the steps before and after that time."""
    squeeze = np.array([np.cos(np.radians(inputs["bed_deg"])), 1])
    slab = Slab(rotate(places * squeeze, turned), volume, kernel)
    resistance = Resistance(np.tan(np.radians(inputs["friction_deg"])), 0.0)
    for now in flow(plane(inputs["bed_deg"], turned), slab, resistance, walls):
        if now.time >= time:
            break
        then = now
    share = (time - then.time) / (now.time - then.time)
    return rotate(then.points + share * (now.points - then.points), -turned) / squeeze


@pytest.mark.parametrize(
    ("name", "turned"), [("ritter", 0), ("mangeney_22_21", 2.0), ("mangeney_45_notice_mu", 4.1)]
)
def test_a_dam_breaks_as_in_the_exact_solution(cases, name, turned):
    inputs, middle = cases[name]["inputs"], cases[name]["right"]["s_mid"]
    time, pressing = inputs["t_s"], 9.8 * np.cos(np.radians(inputs["bed_deg"]))
    wave = np.sqrt(pressing) * time
    sides = rotate(np.array([[[-99, y], [99, y]] for y in (-5, 5)]), turned)
    pond = np.ceil(3 * wave)
    slab = lay_slab(plane(0), np.array([-pond, 0]), np.zeros(2), 10 * pond, 10, 1)
    along = on_bed_at(time, inputs, slab.points, slab.volume, slab.kernel, turned, sides)[:, 0]
    s = np.linspace(middle - 1.5 * wave, middle + 2.2 * wave, 200)
    depth = np.maximum(1 - np.abs(s[:, None] - along), 0).sum(axis=1) * slab.volume / 10
    exact = np.clip((2 - (s - middle) / wave) / 3, 0, 1) ** 2
    assert np.abs(depth - exact).sum() / exact.sum() < 0.05


def test_a_heap_spreads_as_in_the_similarity_solution(cases):
    inputs, right = (cases["hutter_similarity"][part] for part in ("inputs", "right"))
    radius, height, count = inputs["radius_m"], inputs["h0_m"], 2000
    # A paraboloid holds the share 1 − (1 − r²/R²)² of its volume within r.
    number = np.arange(count) + 0.5
    out = radius * np.sqrt(1 - np.sqrt(1 - number / count))
    start = rotate(np.column_stack([out, 0 * out]), number * np.pi * (3 - 5**0.5))
    volume = np.pi * radius**2 * height / 2
    end = on_bed_at(inputs["t_s"], inputs, start, volume / count, 10.0, 0.7)
    halves = np.sqrt(6 * end.var(axis=0))
    found = end[:, 0].mean(), *halves, 2 * volume / np.pi / halves.prod()
    assert found == pytest.approx(list(right.values()), rel=0.03)


def slide(bed, walls=None):
    slab = lay_slab(bed, np.zeros(2), np.array([12.0, 0]), 80, 17, 1)
    return trace(flow(bed, slab, NOTICE, walls), slab, 1.8, 1.0, walls)


def test_a_bent_wall_keeps_all_of_the_slide_on_its_own_side():
    corners = np.array([[2, -30], [9.1, -4], [10.2, 3], [2, 30]])
    traces = slide(plane(20), np.stack([corners[:-1], corners[1:]], axis=1))
    east, north = traces.centres.transpose(2, 0, 1)
    beyond = east > np.interp(north, *corners.T[::-1])
    assert traces.force[beyond].max() < 1e-3
    assert traces.depth[~beyond].sum() * CELL**2 == pytest.approx(80)
    assert traces.frames[-1].is_at_rest


def test_what_meets_unknown_ground_is_counted_and_is_no_deposit():
    def bed(points):
        ground = plane(45)(points) * (points[:, :1] < 12)
        return np.where((points[:, :1] > 8) & (points[:, 1:] > 0), np.nan, ground)

    traces = slide(bed)
    assert 38 < traces.lost_m3 < 50
    assert traces.depth.sum() * CELL**2 + traces.lost_m3 == pytest.approx(80)


def test_a_slab_that_is_longer_than_the_face_stays_on_it():
    slab = lay_slab(plane(60), np.zeros(2), np.array([2.5, 0]), 40, 14, 0.25)
    assert slab.points[:, 0].max() < 2.5
    assert slab.volume * len(slab.points) == pytest.approx(40)
