"""Which of the sites found are more than an accident of the DEM."""

from __future__ import annotations

import numpy as np

from ..arrays import Array, concatenate, dot, length, starts_group, take
from ..slopes import Rules
from .probing import Probes

# On cells larger than this, recovering the breaks can double a bump's height.
COARSE_CELL = 2.0
# (sections on which a coarse DEM must itself show the height, least length along the slope in m)
STEEP_EVIDENCE = (2, 10.0)
BORDERLINE_EVIDENCE = (1, 6.0)
_SAME_WAY = 0.7  # cosine
_REPEATED = 0.95


def credible_sites(
    sections: Probes, site: Array, rules: Rules, is_coarse: bool
) -> tuple[Probes, Array]:
    """The sections of the sites that are kept, and their new site numbers.

    A steep site that is dropped here is found again under the borderline rules.
    """
    if not len(site):
        return sections, site
    least_shown, least_length = BORDERLINE_EVIDENCE if rules.is_borderline else STEEP_EVIDENCE
    opens, middle = starts_group(site), (sections.toe + sections.crest) / 2
    steps = np.where(opens, 0, length(middle - np.roll(middle, 1, axis=0)))
    doubtful = np.maximum(sections.recovered, 0) * is_coarse
    shown = rules.passes(sections.height_m - doubtful, sections.angle_deg)
    credible = (np.bincount(site, shown) >= least_shown) & (
        np.bincount(site, steps) >= least_length
    )
    return _keeping(sections, site, credible)


def distinct_sites(
    sections: Probes, site: Array, earlier: Probes, radius: float
) -> tuple[Probes, Array]:
    """Without the sites that only repeat a longer site, or the `earlier` sections."""
    from scipy.spatial import cKDTree

    if not len(site):
        return sections, site
    both = concatenate([sections, earlier])
    rank = np.append(np.bincount(site)[site] - site / len(site), np.full(len(earlier.toe), np.inf))
    owner, marks = both.marks(radius)
    own = owner < len(site)
    _, near = cKDTree(marks).query(marks[own], range(1, 11), distance_upper_bound=1.1 * radius)
    other = np.append(owner, 0)[near]
    owner, uphill = owner[own], both.uphill
    repeats = (near < len(marks)) & (rank[other] > rank[owner, None])
    repeats &= dot(uphill[other], uphill[owner, None]) > _SAME_WAY
    share = np.bincount(site[owner], repeats.any(axis=1)) / np.bincount(site[owner])
    return _keeping(sections, site, share < _REPEATED)


def _keeping(sections: Probes, site: Array, wanted: Array) -> tuple[Probes, Array]:
    kept = wanted[site]
    return take(sections, kept), np.cumsum(starts_group(site[kept])) - 1
