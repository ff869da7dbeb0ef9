"""Which of the faces found are more than an accident of the DEM.

On coarse cells, recovering the breaks can double a bump's height. A real low cliff is no
different: whether the DEM shows its height depends on where it falls on the grid. Only its
length tells it from a bump.
"""

from __future__ import annotations

from ..terrain.slopes import Rules
from .stretches import Stretches

COARSE_CELL = 2.0  # m
SHORTEST, SHORTEST_COARSE = 5.0, 10.0  # m
# On coarse cells: a recovered H of SURE counts as if shown, and a face needs HIGH_LENGTH at HIGH.
SURE, HIGH, HIGH_LENGTH = 6.5, 7.0, 7.0  # m
# A cliff of 5 m reads at least LOW_CLIFF wherever it falls on the grid.
LOW_CLIFF, LONG_CLIFF = 4.6, 40.0  # m


def credible(faces: Stretches, rules: Rules, is_coarse: bool) -> Stretches:
    """What is dropped here of the steep faces is found again under the borderline rules."""
    if not is_coarse:
        return faces.thinned(faces.total(faces.widths) >= SHORTEST)
    trusted = LOW_CLIFF if rules.is_borderline else SURE
    counts = (faces.ribs.shown >= rules.least_height) | (faces.ribs.height >= trusted)
    faces = faces.parted(faces.grown(counts, 2 if rules.is_borderline else 1))
    ribs, widths = faces.ribs, faces.widths
    shown = widths * (ribs.shown >= rules.least_height)
    if rules.is_borderline:
        is_long = faces.total(widths * (ribs.height >= LOW_CLIFF)) >= LONG_CLIFF
        enough = is_long | (faces.total(shown) > 0)
    else:
        is_high = faces.total(shown * (ribs.height >= HIGH)) >= HIGH_LENGTH
        enough = is_high | (faces.total(shown) >= LONG_CLIFF)
    return faces.thinned(enough & (faces.total(widths) >= SHORTEST_COARSE))
