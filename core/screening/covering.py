"""Places sections, steepest ground first, until every seed is close to one or has been tried."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..arrays import Array, concatenate, dot, length, spread_out, take, unit
from .probing import Prober, Probes, Trials
from .seeds import Seeds

# Each round tries seeds this many cover radii apart. Wide at first, so that few land on one
# fall line; what is left after the last round has been tried within half a radius.
_ROUNDS = (2.0, 1.9, 1.4, 1.0, 1.0)
_BATCH = 5000
_TRIED_RADIUS = 0.5
# A section that mostly passes over ground already covered would only double another.
_NEW_SHARE = 0.4
_SAME_FACE = 0.35  # cosine


def cover_seeds(seeds: Seeds, radius: float, prober: Prober) -> Probes:
    """Sections stand between one and two radii apart."""
    from scipy.spatial import cKDTree

    # Rounded, so that the order on an even slope is that of position and not of rounding noise.
    order = np.lexsort((*np.round(seeds.at, 2).T, -np.round(seeds.relief + seeds.gradient, 3)))
    seeds = take(seeds, order)
    accepted = [Probes.none()]
    for apart in _ROUNDS:
        if not len(seeds.at):
            break
        tree = cKDTree(seeds.at, balanced_tree=False)
        tried = spread_out(tree, apart * radius)
        probes = prober(
            Trials.through(seeds.at[tried], unit(seeds.uphill[tried].astype(float))), True
        )
        is_open = np.ones(len(seeds.at), bool)
        found = np.flatnonzero(probes.found)
        kept = []
        for row, covered in zip(found, _covered(take(probes, found), seeds, tree, radius)):
            if is_open[tried[row]] and np.count_nonzero(is_open[covered]) >= _NEW_SHARE * len(
                covered
            ):
                kept.append(row)
                is_open[covered] = False
        accepted.append(take(probes, np.array(kept, np.intp)))
        is_open[_near(cKDTree(seeds.at[tried]), tree, _TRIED_RADIUS * radius)[1]] = False
        seeds = take(seeds, is_open)
    return concatenate(accepted)


def uncovered(seeds: Seeds, sections: Probes, radius: float) -> Seeds:
    from scipy.spatial import cKDTree

    if not len(seeds.at):
        return seeds
    low, high = (pick(sections.toe, sections.crest) for pick in (np.minimum, np.maximum))
    near = (low < seeds.at.max(axis=0) + 2 * radius) & (high > seeds.at.min(axis=0) - 2 * radius)
    is_open, tree = np.ones(len(seeds.at), bool), cKDTree(seeds.at, balanced_tree=False)
    for covered in _covered(take(sections, near.all(axis=1)), seeds, tree, radius):
        is_open[covered] = False
    return take(seeds, is_open)


def _covered(sections: Probes, seeds: Seeds, tree: Any, radius: float) -> Iterator[Array]:
    """For each section, the seeds beside it that lie on the same face."""
    for start in range(0, len(sections.toe), _BATCH):
        yield from _beside(take(sections, slice(start, start + _BATCH)), seeds, tree, radius)


def _beside(sections: Probes, seeds: Seeds, tree: Any, radius: float) -> list[Array]:
    from scipy.spatial import cKDTree

    run, uphill = length(sections.crest - sections.toe), sections.uphill
    owner, marks = sections.marks(radius)
    mark, seed = _near(cKDTree(marks), tree, 1.2 * radius)
    owner = owner[mark]
    offset, up = seeds.at[seed] - sections.toe[owner], uphill[owner]
    ahead = dot(offset, up)
    beside = (length(offset) ** 2 - ahead**2 <= radius**2) & (
        dot(seeds.uphill[seed], up) > _SAME_FACE
    )
    beside &= (ahead > -radius / 2) & (ahead < run[owner] + radius / 2)
    owner, seed = owner[beside], seed[beside]
    order = np.argsort(owner, kind="stable")
    return np.split(seed[order], np.searchsorted(owner[order], np.arange(1, len(run))))


def _near(first: Any, second: Any, distance: float) -> tuple[Array, Array]:
    pairs = first.sparse_distance_matrix(second, distance, output_type="ndarray")
    return pairs["i"], pairs["j"]
