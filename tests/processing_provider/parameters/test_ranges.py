import pytest
from qgis.core import QgsProcessingException
from stage_calls import handed_to

from support import table


def sampling(**given):
    slopes = table(height_m=[9.0], angle_deg=[45.0])
    return handed_to("algorithms.monte_carlo.probable_reach", "montecarlo", INPUT=slopes, **given)[
        3
    ]


def test_ranges_by_name_and_by_symbol_reach_the_sampling():
    cells = ["φ", 24, 37, "", "", "", "hsm", 0.7, 0.7, "fb", 0.02, 0.04]
    found = sampling(RANGES=cells, SPREAD=0.4, PAST_FAILURES=True)
    assert found.ranges == {"phi": (24, 37), "hsm_m": (0.7, 0.7), "fb": (0.02, 0.04)}
    assert (found.spread, found.recorded_sizes, sampling().recorded_sizes) == (0.4, True, False)


@pytest.mark.parametrize(
    "cells",
    [["phi", 37, 24], ["phi", -1, 24], ["phi", 24, 95], ["phi", 24, ""], ["phi", 24, 37] * 2],
)
def test_an_unfit_range_is_refused(cells):
    with pytest.raises(QgsProcessingException, match="range"):
        sampling(RANGES=cells)
