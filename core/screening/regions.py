"""Sections are placed one region at a time, so that its ground is read once, and then joined."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, concatenate, groups, take
from .chains import is_first, link, walk
from .covering import cover_seeds, uncovered
from .neighbours import possible_pairs
from .probing import Prober, Probes
from .seeds import Seeds
from .sites import Sites
from .tips import Tips, find_tips, with_tips

_FEWEST_CELLS, _MOST_CELLS = 400, 2100
_SHORTEST_SIDE, _LONGEST_SIDE = 400.0, 4000.0  # m


@dataclass(frozen=True, eq=False)
class Region:
    """The rows of its seeds, and the regions round it that must be worked first."""

    seeds: Array
    before: list[Region]


@dataclass(frozen=True)
class Placed:
    """A region's chains."""

    sections: Probes
    following: Array
    tips: Tips


def regions_of(seeds: Seeds, outline: Array, cell: float) -> list[Region]:
    """Squares, in an order in which those that follow each other seldom touch.

    The grid follows from the DEM's `outline` alone, so the tile size changes nothing.
    """
    extent = np.ptp(outline, axis=0)
    counts = np.ceil(extent / _side(cell))
    column, row = np.clip((seeds.at - outline.min(axis=0)) // (extent / counts), 0, counts - 1).T
    regions: dict[tuple[float, float], Region] = {}
    for rows in groups(((row % 2 * 2 + column % 2) * counts[1] + row) * counts[0] + column):
        x, y = column[rows[0]], row[rows[0]]
        around = [(x + a, y + b) for a in (-1, 0, 1) for b in (-1, 0, 1)]
        regions[x, y] = Region(rows, [regions[key] for key in around if key in regions])
    return list(regions.values())


def _side(cell: float) -> float:
    """Each region costs some time however few cells it has, and memory for its cells and seeds."""
    return max(min(_MOST_CELLS * cell, _LONGEST_SIDE), _FEWEST_CELLS * cell, _SHORTEST_SIDE)


def place(seeds: Seeds, beside: Sequence[Placed], spacing: float, prober: Prober) -> Placed:
    """Chains on a region's seeds, but for those that the regions `beside` it have covered."""
    if beside:
        seeds = uncovered(seeds, concatenate([each.sections for each in beside]), spacing / 2)
    sections = cover_seeds(seeds, spacing / 2, prober)
    loose, pairs = np.full(len(sections.toe), -1), possible_pairs(sections, spacing)
    sections, following = link(sections, loose, pairs, spacing, prober)
    return Placed(sections, following, find_tips(sections, following, spacing, prober))


def join_regions(placed: Sequence[Placed], spacing: float, prober: Prober) -> Sites:
    if not placed:
        return Sites(Probes.none(), np.zeros(0, np.intp))
    counts = [len(each.following) for each in placed]
    starts = np.cumsum(counts) - counts
    sections = concatenate([each.sections for each in placed])
    following = np.concatenate([each.following for each in placed])
    following = np.where(following < 0, -1, following + np.repeat(starts, counts))
    ends = np.flatnonzero(is_first(following) | (following < 0))
    pairs = ends[possible_pairs(take(sections, ends), spacing)]
    left_region, right_region = np.searchsorted(starts, pairs.T, side="right")
    pairs = pairs[left_region != right_region]
    tips = Tips(
        concatenate([each.tips.sections for each in placed]),
        np.concatenate([each.tips.row + start for each, start in zip(placed, starts)]),
        np.concatenate([each.tips.on_left for each in placed]),
    )
    return walk(*with_tips(*link(sections, following, pairs, spacing, prober), tips))
