"""The stretches of borderline face that add ground to the steep ones."""

from __future__ import annotations

import numpy as np

from .. import notice
from ..arrays import Array, cross, length
from . import tuning
from .ribs import Ribs
from .stretches import Stretches


class SteepRibs:
    """The steep ribs of a whole DEM, looked up by their middles."""

    def __init__(self, ribs: Ribs) -> None:
        from scipy.spatial import cKDTree

        self.toe, self.crest = ribs.toe, ribs.crest
        self.middles = cKDTree((ribs.toe + ribs.crest) / 2, balanced_tree=False)


def beyond(gentle: Stretches, steep: SteepRibs, is_coarse: bool) -> Stretches:
    if not len(gentle) or not len(steep.toe):
        return gentle
    own = gentle.ribs
    twin = steep.middles.query((own.toe + own.crest) / 2)[1]
    toe, crest = steep.toe[twin], steep.crest[twin]
    apart = np.maximum(length(own.toe - toe), length(own.crest - crest))
    is_on = np.abs(cross(own.uphill, (toe + crest) / 2 - own.toe)) <= tuning.RIB_STEP
    adds = ~is_on | (apart > tuning.SAME_END)

    widths = gentle.widths
    run, is_inner = _runs(gentle, adds)
    adds |= is_inner & (np.bincount(run, widths)[run] < tuning.FRINGE)
    run, is_inner = _runs(gentle, adds)
    is_long = np.bincount(run, widths)[run] >= (
        tuning.COARSE_FRINGE if is_coarse else tuning.FRINGE
    )
    is_gap = is_inner & (np.bincount(run, ~is_on)[run] > is_coarse)
    # The end of a steep site that lacked evidence is always listed.
    is_steep = ~is_on & notice.is_steep(own.height, own.angle)
    kept = adds & (is_long | is_gap | is_steep | (gentle.total(~adds) == 0))
    # Two more ribs at either end reach under the steep site, leaving no slit.
    faces = gentle.parted(gentle.grown(kept, 2))
    return faces.thinned(~(faces.first & faces.last))


def _runs(faces: Stretches, marks: Array) -> tuple[Array, Array]:
    """Each rib's run of equal marks, and whether that has another run on both sides."""
    run = np.cumsum(faces.first | (marks != np.roll(marks, 1))) - 1
    return run, np.bincount(run, faces.first | faces.last)[run] == 0
