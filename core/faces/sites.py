"""Dense ribs to the sites of a screening: chosen, uncrossed, and filled where ground was missed."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array, concatenate, take
from ..debris import Debris
from ..progress import Progress
from ..terrain.slopes import Rules
from . import tuning
from .choosing import sections_of
from .covering import is_covered, zone_pieces
from .leftovers import Probes, filling, middles_of, needed_of, patches_of
from .ribs import Finder, is_marginal, settled
from .stretches import Stretches, stacked
from .uncrossing import turn_apart, uncross, without_needless


@dataclass(frozen=True)
class Laying:
    find: Finder
    rules: Rules
    debris: Debris
    spacing: float
    cell: float

    def sections(self, dense: Stretches) -> Stretches:
        find, rules = self.find, self.rules
        # A stretch ends on its last rib that is sure to be steep as a section.
        rows = np.flatnonzero((dense.first | dense.last) & is_marginal(dense.ribs, rules))
        ends, kept = settled(take(dense.ribs, rows), find, rules), np.ones(len(dense), bool)
        kept[rows] = rules.passes(ends.height, ends.angle)
        chosen = sections_of(dense.thinned(kept), rules, self.debris, self.spacing, self.cell)
        ribs = settled(chosen.ribs, find, rules)
        chosen = replace(chosen, ribs=ribs).thinned(rules.passes(ribs.height, ribs.angle))
        turn_apart(chosen, self.find, self.rules)
        return chosen

    def uncrossed(self, sections: Stretches, needed: Array | None = None) -> Stretches:
        uncross(sections.ribs, self.find, self.rules, self.debris, needed)
        return sections

    def filled(
        self, sections: Stretches, regions: list[Probes], progress: Progress
    ) -> tuple[Stretches, Probes]:
        """With sections on the plainly steep ground that these miss, and what is still left."""
        for turn in range(tuning.FILLING_ROUNDS + 1):
            progress(turn / (tuning.FILLING_ROUNDS + 1))
            if turn < tuning.FILLING_ROUNDS:
                sections = without_needless(sections, self.debris)
            red, _ = zone_pieces(sections, self.debris)
            missed = concatenate([take(each, ~is_covered(each.at, red)) for each in regions])
            probes, patch = patches_of(missed, self.find, self.rules)
            if not len(probes) or turn == tuning.FILLING_ROUNDS:
                break
            # Their outlines lie within other zones, so they need not be followed closely.
            loose = replace(self, cell=self.cell + tuning.NEAR_TOE)
            added = loose.sections(filling(probes, patch, self.find, self.rules))
            needed = np.vstack([np.full((len(sections), 2), np.nan), needed_of(added.ribs, probes)])
            sections = self.uncrossed(stacked([sections, added]), needed)
        return sections, middles_of(probes, patch)
