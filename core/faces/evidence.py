"""Which of the faces found are more than an accident of the DEM.

On coarse cells, recovering the breaks can double a bump's height. A real low cliff is no
different: whether the DEM shows its height depends on where it falls on the grid. Only its
length tells it from a bump.
"""

from __future__ import annotations

from ..terrain.slopes import Rules
from . import tuning
from .stretches import Stretches


def credible(faces: Stretches, rules: Rules, is_coarse: bool) -> Stretches:
    """What is dropped here of the steep faces is found again under the borderline rules."""
    if not is_coarse:
        return faces.thinned(faces.total(faces.widths) >= tuning.SHORTEST)
    trusted = tuning.LOW_CLIFF if rules.is_borderline else tuning.SURE
    counts = (faces.ribs.shown >= rules.least_height) | (faces.ribs.height >= trusted)
    faces = faces.parted(faces.grown(counts, 2 if rules.is_borderline else 1))
    ribs, widths = faces.ribs, faces.widths
    shown = widths * (ribs.shown >= rules.least_height)
    if rules.is_borderline:
        is_long = faces.total(widths * (ribs.height >= tuning.LOW_CLIFF)) >= tuning.LONG_CLIFF
        enough = is_long | (faces.total(shown) > 0)
    else:
        plain = rules.least_height + tuning.PLAIN_HEIGHT
        is_high = faces.total(shown * (ribs.height >= plain)) >= tuning.WIDEST_SLIT
        enough = is_high | (faces.total(shown) >= tuning.LONG_CLIFF)
    return faces.thinned(enough & (faces.total(widths) >= tuning.SHORTEST_COARSE))
