"""Every input is stored, and reaches the analysis."""

import json

import numpy as np
import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from gake.core.stability.model import Load
from gake.core.stability.sketch import Sketch, Stratum
from gake.core.stability.slices.design import Unknown
from gake.core.stability.slices.methods import Method
from gake.gis.geometry.frame import frame_at
from gake.plugin.checks import stability_inputs
from gake.plugin.checks.stability_inputs import METHODS, Inputs, from_record, to_record
from gake.stages.stability.analysis import Aims

SEAM = Stratum(3.0, 17.0, 16.0, np.array([[1.0, 47.0], [9.0, 52.0]]), 0.4)
SKETCH = Sketch((Stratum(7.0, 28.0, 19.0), SEAM), 2.5, (Load(11.0, 14.0, 12.0),), 1.5, 0.6, 0.15)


def test_the_method_the_least_depth_and_the_unknown_reach_the_search(monkeypatch):
    monkeypatch.setattr(stability_inputs, "by_slices", lambda *given: given)
    keys = [key for key, method in METHODS.items() if isinstance(method, Method)]
    assert len(keys) == len(Method)
    for key in keys:
        search, unknown = Inputs(SKETCH, Aims(), key, Unknown.FRICTION, 1.7).analysis()
        assert (search.method, search.least_depth, unknown) == (METHODS[key], 1.7, Unknown.FRICTION)


def test_a_record_comes_back_whole_and_in_place_when_the_toe_has_moved():
    ends, method = np.array([[5.0, 0], [5, 20]]), next(k for k in METHODS if k != "bishop")
    crs = QgsCoordinateReferenceSystem("EPSG:6677")
    frame = frame_at(crs, ends[0], QgsCoordinateTransformContext(), "")
    record = to_record(Inputs(SKETCH, Aims(1.2, 0.95), method, Unknown.BOTH, 1.7), ends)
    back = from_record(json.loads(json.dumps(record)), np.array([[5.0, -3], [5, 20]]), frame)
    assert (back.method, back.unknown, back.min_depth) == (method, Unknown.BOTH, 1.7)
    assert (back.aims.target_fs, back.aims.present_fs) == (1.2, 0.95)
    sketch, seam = back.sketch, back.sketch.strata[1]
    assert (sketch.water, sketch.crack_m, sketch.crack_w, sketch.kh) == (2.5, 1.5, 0.6, 0.15)
    assert (seam.c, seam.phi, seam.gamma, seam.thickness) == (3, 17, 16, 0.4)
    assert seam.top == pytest.approx(np.array([[4, 47], [12, 52]]), abs=0.01)
    assert tuple(sketch.loads[0]) == pytest.approx((14, 17, 12), abs=0.01)
