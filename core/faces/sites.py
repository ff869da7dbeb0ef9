"""Dense ribs to the sites of a screening: chosen, uncrossed, and filled where ground was missed."""

from __future__ import annotations

from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..arrays import Array, concatenate, take
from ..debris import Debris
from ..progress import Progress
from ..terrain.slopes import Rules
from ..zones.pieces import is_covered
from . import tuning
from .choosing import sections_of
from .covering import red_pieces
from .leftovers import Probes, filling, lone_sections, middles_of, needed_of, patches_of
from .ribs import Finder, is_marginal, settled
from .stretches import Stretches, stacked
from .thinning import losing, near_crossings, needful
from .uncrossing import turn_apart, turn_clear, uncross


@dataclass(frozen=True)
class Laying:
    find: Finder
    rules: Rules
    debris: Debris
    spacing: float
    cell: float

    def sections(self, dense: Stretches) -> Stretches:
        """Steep ones get the very figures that measuring them gives, since forces follow."""
        rules, is_steep = self.rules, not self.rules.is_borderline
        dense = self._with_sure_ends(dense) if is_steep else dense
        chosen = sections_of(dense, rules, self.debris, self.spacing, self.cell)
        if is_steep:
            ribs = settled(chosen.ribs, self.find, rules)
            chosen = replace(chosen, ribs=ribs).thinned(rules.passes(ribs.height, ribs.angle))
        turn_apart(chosen, self.find, rules)
        return chosen

    def _with_sure_ends(self, dense: Stretches) -> Stretches:
        """An end that would not be steep as a section draws back to its neighbour, or goes."""
        rules, first, last = self.rules, dense.first, dense.last
        rows = np.flatnonzero((first | last) & is_marginal(dense.ribs, rules))
        inner, shares = rows + first[rows] - last[rows], np.array([0.0, 0.1, 0.4])
        count = len(rows) * len(shares)
        tried = take(dense.ribs, np.concatenate([np.tile(rows, len(shares)), inner]))
        each = np.arange(count)
        tried.blend(each, count + each % max(len(rows), 1), np.repeat(shares, len(rows)))
        ends = settled(take(tried, each), self.find, rules)
        holds = rules.passes(ends.height, ends.angle).reshape(len(shares), -1)
        dense.ribs.blend(rows, inner, shares[holds.argmax(axis=0)])
        return dense.thinned(~np.isin(np.arange(len(dense)), rows[~holds.any(axis=0)]))

    def uncrossed(self, sections: Stretches) -> Stretches:
        if not self.rules.is_borderline:
            turn_clear(sections.ribs, self.find, self.rules)
        uncross(sections.ribs, self.find, self.rules, self.debris)
        return sections

    def filled(
        self, sections: Stretches, regions: list[Probes], progress: Progress
    ) -> tuple[Stretches, Probes]:
        """Uncrossed, with more on the plainly steep ground that they miss; and what is left."""
        rounds = tuning.FILLING_ROUNDS + tuning.LONE_ROUNDS
        sections = self._untangled(sections, np.zeros((0, 2)))
        for turn in range(rounds + 1):
            progress(turn / (rounds + 1))
            red = red_pieces(sections, self.debris)
            missed = concatenate([take(each, ~is_covered(each.at, red)) for each in regions])
            probes, patch = patches_of(missed, self.find, self.rules)
            if not len(probes) or turn == rounds:
                break
            if turn < tuning.FILLING_ROUNDS:
                # Their outlines lie within other zones, so they need not be followed closely.
                loose = replace(self, cell=self.cell + tuning.NEAR_TOE)
                added = loose.sections(filling(probes, patch, self.find, self.rules))
                parts = needed_of(added.ribs, probes)
            else:
                added, parts = lone_sections(probes, patch, self.find, self.rules)
            sections = self._untangled(stacked([sections, added]), parts, turn == rounds - 1)
        return sections, middles_of(probes, patch)

    def _untangled(self, sections: Stretches, parts: Array, is_last: bool = False) -> Stretches:
        """Leaving a section out comes before turning it, and that before cutting it short.

        The last ones are new, and only these `parts` of them are needed. A turn or a cut can open
        a hole, so in the last round those that do are undone.
        """
        needed = np.vstack([np.full((len(sections) - len(parts), 2), np.nan), parts])
        is_near, widest = near_crossings(sections), tuning.WIDEST_GAP * self.spacing
        part, rows = sections.thinned(is_near), np.flatnonzero(is_near)
        for change in (turn_clear, partial(uncross, debris=self.debris), None):
            is_settled = np.isnan(needed[rows, 0]) | (change is None)
            kept = needful(part, self.debris, widest, is_settled)
            part, rows = part.thinned(kept), rows[kept]
            if change is None:
                break
            before, own = deepcopy(part) if is_last else None, needed[rows]
            change(part.ribs, self.find, self.rules, needed=own)
            if before is not None:
                undone = losing(before, part, self.debris)
                part.ribs.put(undone, take(before.ribs, undone))
                own[undone] = needed[rows[undone]]
            needed[rows] = own
        sections.ribs.put(rows, part.ribs)
        return sections.thinned(~is_near | np.isin(np.arange(len(sections)), rows))
