"""Which sites only go over the ground of another."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, cross, dot, length, middles, ranks, take, unit
from ..notice import yellow_reach
from .probing import Probes
from .sites import Sites

# Ground is repeated by a slope that faces the same way and reaches nearly as far.
_SAME_WAY = 0.7  # cosine
_SAME_REACH = 0.7
_SLACK = 1.0  # m
_REPEATED_SITE = 0.9
_REPEATED_LINE = 0.7
# A coarse DEM blurs a steep slope into a gentler fringe, which is no slope of its own.
_FINE_FRINGE, _COARSE_FRINGE = 20.0, 45.0  # m
_NEAREST_MARKS = 10
_BATCH = 50_000


@dataclass(frozen=True)
class _Marks:
    """Points up the middle of strips of slope."""

    strip: Array
    at: Array
    uphill: Array
    half_width: Array
    reach: Array


def distinct_sites(sites: Sites, apart: float) -> Sites:
    """Without the sites that repeat a longer one."""
    rank = ranks(np.round(sites.total(sites.widths), 1))
    marks = _marks(*sites.neighbours, apart)
    site = sites.site[sites.links][marks.strip]
    covered = np.zeros(len(site), bool)
    for own, other in _overlaps(marks, marks, apart, _SAME_WAY):
        covered[own[rank[site[other]] > rank[site[own]]]] = True
    area, repeated = (np.bincount(site, marks.half_width * k, len(rank)) for k in (1, covered))
    return sites.keeping(repeated < _REPEATED_SITE * area)


def beyond(sites: Sites, earlier: Sites, apart: float, is_coarse: bool) -> Sites:
    """The stretches that add ground to the `earlier` sites, each reaching back onto them.

    On ground that they have, a slope is new only if it faces the other way or reaches much farther.
    """
    # The ground between neighbours, and then each section by itself.
    links, rows = sites.links, np.arange(len(sites.site))
    left, right = (take(sites.sections, np.append(each, rows)) for each in (links, links + 1))
    own = _marks(left, right, apart)
    covered = np.zeros(len(own.at), bool)
    for known, _ in _overlaps(own, _marks(*earlier.zoned_neighbours(), apart), apart, 0.0):
        covered[known] = True
    shares = np.bincount(own.strip, covered) / np.bincount(own.strip)
    between, on_section = np.split(shares, [len(links)])
    share = np.min([on_section[links], between, on_section[links + 1]], axis=0)
    is_new = share < _REPEATED_LINE
    fringe = _COARSE_FRINGE if is_coarse else _FINE_FRINGE
    return sites.along(_without_fringes(sites, links[is_new], share[is_new] == 0, fringe))


def _without_fringes(sites: Sites, new: Array, untouched: Array, fringe: float) -> Array:
    """A short stretch of new links stays only if it is a whole site, or fills a gap."""
    middle, opens = sites.sections.middle, np.diff(new, prepend=-2) > 1
    stretch = np.cumsum(opens) - 1
    is_long = np.bincount(stretch, length(middle[new + 1] - middle[new])) >= fringe
    first = new[opens]
    before, after = (np.isin(row, sites.links) for row in (first - 1, first + np.bincount(stretch)))
    fills_gap = before & after & (np.bincount(stretch, untouched) > 0)
    return np.asarray(new[(is_long | fills_gap | ~(before | after))[stretch]])


def _marks(left: Probes, right: Probes, apart: float) -> _Marks:
    toe, crest = (left.toe + right.toe) / 2, (left.crest + right.crest) / 2
    strip, share = middles(np.maximum(np.ceil(length(crest - toe) / apart), 1).astype(np.intp))
    across = (right.toe - left.toe)[strip] * (1 - share) + (right.crest - left.crest)[strip] * share
    uphill = unit(crest - toe)[strip]
    return _Marks(
        strip=strip,
        at=toe[strip] + (crest - toe)[strip] * share,
        uphill=uphill,
        half_width=np.abs(cross(uphill, across)) / 2,
        reach=yellow_reach((left.height_m + right.height_m) / 2)[strip],
    )


def _overlaps(
    own: _Marks, others: _Marks, apart: float, same_way: float
) -> Iterator[tuple[Array, Array]]:
    """Batches of pairs: a mark, and one of the others whose ground it repeats."""
    from scipy.spatial import cKDTree

    tree = cKDTree(others.at, balanced_tree=False)
    for start in range(0, len(own.at), _BATCH):
        some = own.at[start : start + _BATCH]
        _, near = tree.query(some, _NEAREST_MARKS, distance_upper_bound=2 * apart)
        row, nth = np.nonzero(near < len(others.at))
        row, other = start + row, near[row, nth]
        offset, uphill = own.at[row] - others.at[other], others.uphill[other]
        on_it = (
            (np.abs(cross(uphill, offset)) <= others.half_width[other] + _SLACK)
            & (np.abs(dot(uphill, offset)) <= apart)
            & (dot(uphill, own.uphill[row]) > same_way)
            & (others.reach[other] >= _SAME_REACH * own.reach[row])
        )
        yield row[on_it], other[on_it]
