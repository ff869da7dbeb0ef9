"""Finite elements against slices, which share none of their arithmetic."""

import numpy as np
import pytest

from gake.core.stability.elements.reduction import Flow, reduce_strength
from gake.core.stability.model import Layer, Model
from gake.core.stability.slices.methods import Method
from gake.core.stability.slices.search import Search, critical_slip

GROUND = np.array([[0.0, 0], [16, 0], [35, 9], [58, 9]])
LOWER = np.array([[0.0, 0], [16, 0], [24, 3], [58, 3]])
WATER = np.array([[0.0, 0], [16, 0], [35, 5], [58, 5]])


@pytest.mark.parametrize("loads", [{"kh": 0.16}, {"ru": 0.3}, {"water_table": WATER}])
def test_each_load_weakens_two_layers_as_it_does_by_spencer(loads):
    layers = Layer(16, 27, 16, GROUND), Layer(11, 19, 18, LOWER, gamma_sat=21)
    model = Model(GROUND, -6, layers, **loads)
    by_slices = critical_slip(model, Search(Method.SPENCER, non_circular=False)).fs
    assert reduce_strength(model, Flow.ASSOCIATED, 1.6).fs == pytest.approx(by_slices, rel=0.03)
