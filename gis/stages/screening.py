"""A DEM alone to measured sections, in sites."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsWkbTypes

from ...core import notice
from ...core.arrays import Array, concatenate, smallest_in_group, starts_group, take
from ...core.debris import Debris
from ...core.progress import Progress, within
from ...core.screening.chains import chain_sections
from ...core.screening.covering import cover_seeds
from ...core.screening.credibility import COARSE_CELL, credible_sites
from ...core.screening.probing import Probes, Trials, probe
from ...core.screening.repeats import beyond, distinct_sites
from ...core.screening.seeds import HALO, Seeds, coarsening, find_seeds
from ...core.slopes import BORDERLINE, Rules
from ..dem import Dem, DemGround
from ..fields import sections as f
from ..frame import Frame, transform_points
from ..line_parts import line_geometries
from ..nearness import Nearness
from ..notes import status_columns
from ..table import Table, stack
from ..threads import in_parallel
from .measuring import MEASURES, Measuring

# Slopes are looked for this far from the places of interest, since long ones reach far.
SEARCH_MARGIN = 400.0
_PROBE_BATCH = 2500
_PROBE_BLOCK = 1024  # cells


@dataclass(frozen=True)
class Screening:
    """Only sections that threaten something in each of `interests` are kept."""

    rules: Rules
    debris: Debris
    spacing: float
    tile_size: int
    borderline: bool
    small_slopes: bool
    interests: list[Nearness]


def screen_dem(dem: Dem, frame: Frame, settings: Screening, progress: Progress) -> Table:
    gentler = replace(BORDERLINE, steps=settings.rules.steps)
    seeds = _all_seeds(dem, frame, gentler, settings, within(progress, 0, 0.2))
    radius, cell = settings.spacing / 2, dem.cell * coarsening(dem.cell)
    is_coarse = dem.cell > COARSE_CELL and not settings.small_slopes
    tables, steep = [], None
    taken: Counter[str] = Counter()
    for rules, start in [(settings.rules, 0.2), (gentler, 0.6)][: 1 + settings.borderline]:
        open_seeds = take(seeds, seeds.promising(rules, cell))
        alive = within(progress, start + 0.25, start + 0.25)
        prober = partial(_probe, dem, frame, settings.debris, rules, alive)
        sections = cover_seeds(open_seeds, radius, prober, within(progress, start, start + 0.25))
        sites = chain_sections(sections, settings.spacing, prober)
        sites = distinct_sites(credible_sites(sites, rules, is_coarse), radius)
        sites = sites if steep is None else beyond(sites, steep, radius)
        steep = steep or sites
        sections, site = sites.sections, sites.site
        table = _table(
            sections,
            site,
            frame,
            settings,
            _places(sections, site, frame, taken),
            rules.is_borderline,
        )
        tables.append(table.with_columns(Measuring(rules).columns(dem)))
    table = stack(tables)
    return table.with_columns({f.LINE_NO: np.arange(len(table)) + 1}).renumbered()


def _all_seeds(
    dem: Dem, frame: Frame, rules: Rules, settings: Screening, progress: Progress
) -> Seeds:
    factor = coarsening(dem.cell)
    size, rim = -(-settings.tile_size // factor) * factor, HALO * factor

    axes = dem.axes_at(np.array([dem.columns, dem.rows]) / 2)

    def in_tile(corner: Array) -> Seeds:
        with dem.clone() as own:
            z = own.read(
                int(corner[0]) - rim,
                int(corner[1]) - rim,
                *(ends(corner) - corner + 2 * rim).tolist(),
            )
        seeds = find_seeds(z, factor, axes, rules)
        seeds = take(seeds, seeds.promising(rules, dem.cell * factor))
        return replace(seeds, at=seeds.at + corner - rim)

    def ends(corner: Array) -> Array:
        return np.minimum(corner + size, -(-np.array([dem.columns, dem.rows]) // factor) * factor)

    corners = np.mgrid[0 : dem.rows : size, 0 : dem.columns : size].reshape(2, -1).T[:, ::-1]
    for interest in settings.interests:
        outlines = dem.in_metres(
            corners[:, None] + size * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
        )
        corners = corners[interest.near_boxes(outlines, SEARCH_MARGIN)]
    none = np.zeros((0, 2), np.float32)
    nothing = Seeds(none, none, none[:, 0], none[:, 0])
    seeds = concatenate([nothing, *in_parallel(in_tile, list(corners), progress)])
    seeds = replace(seeds, at=dem.in_metres(seeds.at))
    for interest in settings.interests:
        blocks, block = np.unique(np.floor(seeds.at / 50), axis=0, return_inverse=True)
        near = interest.near_boxes((blocks[:, None] + [[0], [1]]) * 50, SEARCH_MARGIN - 100)
        seeds = take(seeds, near[block.ravel()])
    return seeds


def _probe(
    dem: Dem,
    frame: Frame,
    debris: Debris,
    rules: Rules,
    alive: Progress,
    trials: Trials,
    aim: bool,
) -> Probes:
    def some(rows: Array) -> Probes:
        with dem.clone() as own:
            return probe(take(trials, rows), DemGround(own, frame), debris, rules, aim)

    order = np.lexsort(np.floor(trials.at / (_PROBE_BLOCK * dem.cell)).T)
    batches = np.array_split(order, len(order) // _PROBE_BATCH + 1)
    return take(concatenate(list(in_parallel(some, batches, alive))), np.argsort(order))


def _table(
    sections: Probes, site: Array, frame: Frame, settings: Screening, names: Array, borderline: bool
) -> Table:
    remarks = {
        "borderline": np.full(len(site), borderline),
        "truncated": sections.truncated,
        "ok:joined": sections.steps > 1,
    }
    kept = np.ones(len(site), bool)
    uphill = sections.uphill
    reach = np.stack(
        [
            sections.toe - uphill * notice.yellow_reach(sections.height_m)[:, None],
            sections.crest + uphill * notice.YELLOW_BEHIND_CREST,
        ],
        axis=1,
    )
    for interest in settings.interests:
        near = interest.near_lines(reach)
        beside = [np.roll(near, by) & (np.roll(site, by) == site) for by in (1, -1)]
        kept &= near | beside[0] | beside[1]
    first = np.flatnonzero(starts_group(site))[site]
    left_out = np.cumsum(~kept)
    columns = {
        f.SITE: names[site],
        f.SECTION: np.arange(len(site)) - first + 1,
        # The zone must not pass over sections that were left out.
        f.TOE_NO: left_out - left_out[first] + 1,
        **{field: getattr(sections, field.name) for field in MEASURES},
        **status_columns(remarks, len(site)),
    }
    lines = line_geometries(frame.from_metres(np.stack([sections.toe, sections.crest], axis=1)))
    return (
        Table.of(columns).with_geometries(lines, QgsWkbTypes.Type.LineString, frame.crs).take(kept)
    )


def _places(sections: Probes, site: Array, frame: Frame, taken: Counter[str]) -> Array:
    """A site is named after where its highest section stands, which other sites cannot change."""
    toes = frame.from_metres(sections.toe[smallest_in_group(site, -sections.height_m)])
    to_degrees = QgsCoordinateTransform(
        frame.crs, QgsCoordinateReferenceSystem("EPSG:4326"), frame.context
    )
    names = [
        f"{abs(lat):.4f}{'NS'[lat < 0]}{abs(lon):.4f}{'EW'[lon < 0]}"
        for lon, lat in transform_points(toes, to_degrees).tolist()
    ]
    for number, name in enumerate(names):
        taken[name] += 1
        names[number] += f"-{taken[name]}" if taken[name] > 1 else ""
    return np.array(names, object)
