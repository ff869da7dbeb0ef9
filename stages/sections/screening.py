"""A DEM alone to measured sections, in sites."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, smallest_in_group
from ...core.debris import Debris
from ...core.faces import tuning
from ...core.faces.borderline import SteepRibs, beyond
from ...core.faces.covering import yellow_span
from ...core.faces.evidence import credible
from ...core.faces.leftovers import Probes
from ...core.faces.parting import sites_of
from ...core.faces.sites import Laying
from ...core.faces.stretches import Stretches, stacked
from ...core.progress import Progress, within
from ...core.terrain.slopes import BORDERLINE, Rules
from ...core.zones.crossings import crossed
from ...gis.errors import UserError
from ...gis.fields import DECLARED
from ...gis.fields import sections as f
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_points
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.nearness import Nearness
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import whole_if_small
from ...gis.tables.notes import status_columns
from ...gis.tables.stamps import stamp_measures
from ...gis.tables.table import Table, stack
from ...gis.threads import in_parallel
from .faces import FaceFinder, slope_finder
from .measuring import Measuring

# Toes are looked for this far from the places of interest, since long slopes reach far.
SEARCH_MARGIN = 400.0  # m
COARSEST_CELL = 100.0  # m
_BATCH = 20_000  # ribs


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


def screen_dem(dem: Dem, settings: Screening, progress: Progress) -> Table:
    if dem.cell > COARSEST_CELL:
        message = tr(
            "{name} has cells of {cell} m, which cannot show a steep slope. Use a DEM with cells "
            "of 10 m or less."
        )
        raise UserError(message.format(name=dem.name, cell=f"{dem.cell:.0f}"))
    taken: Counter[str] = Counter()
    classes, unjudged = _sites(dem, settings, progress)
    tables = [_table(*each, dem, settings, taken) for each in classes]
    table = stack([*tables, _unjudged_rows(unjudged, tables[0], dem, settings)])
    return table.with_columns({f.LINE_NO: np.arange(len(table)) + 1}).renumbered()


def _sites(
    dem: Dem, settings: Screening, progress: Progress
) -> tuple[list[tuple[Stretches, Rules]], Probes]:
    """The steep ones, then the borderline ones; and the steep ground that got no zone."""
    gentler, debris = replace(BORDERLINE, steps=settings.rules.steps), settings.debris
    classes = [settings.rules, gentler][: 1 + settings.borderline]

    def wanted(boxes: Array) -> Array:
        near = [each.near_boxes(boxes, SEARCH_MARGIN) for each in settings.interests]
        return np.all(near, axis=0)

    finder = FaceFinder(dem, dem.frame, debris, settings.tile_size)
    found, probes = finder.find(
        classes, wanted if settings.interests else None, within(progress, 0, 0.6)
    )
    is_coarse = dem.cell > tuning.COARSE_CELL and not settings.small_slopes
    found[0] = credible(found[0], settings.rules, is_coarse)
    steep, find = (
        SteepRibs(found[0].ribs),
        slope_finder(dem, dem.frame, debris, whole=whole_if_small(dem)),
    )
    layings = [Laying(find, rules, debris, settings.spacing, dem.cell) for rules in classes]

    def sections(job: tuple[Stretches, Laying]) -> Stretches:
        faces, laying = job
        if laying.rules.is_borderline:
            faces = beyond(credible(faces, laying.rules, is_coarse), steep, is_coarse)
        return laying.sections(faces)

    batches = [faces.batches(_BATCH) for faces in found]
    jobs = [(part, laying) for parts, laying in zip(batches, layings) for part in parts]
    done = iter(list(in_parallel(sections, jobs, within(progress, 0.6, 0.8))))
    sites = [stacked([next(done) for _ in parts]) for parts in batches]
    sites[1:] = [laying.uncrossed(each) for each, laying in zip(sites[1:], layings[1:])]
    sites[0], unjudged = layings[0].filled(sites[0], probes, within(progress, 0.8, 1))
    return list(zip(map(sites_of, sites), classes)), unjudged


def _table(
    sites: Stretches, rules: Rules, dem: Dem, settings: Screening, taken: Counter[str]
) -> Table:
    names = _places(sites, dem.frame, taken)
    ribs, site = sites.ribs, sites.stretch
    remarks = {
        st.BORDERLINE: np.full(len(site), rules.is_borderline),
        st.IMPLAUSIBLE: dem.is_implausible(ribs.height, ribs.angle),
        st.TRUNCATED: ribs.truncated,
        st.JOINED: ribs.steps > 1,
        st.CROSSING: crossed(ribs.toe, ribs.crest, group=site),
    }
    kept = _of_interest(sites, settings.interests)
    first = np.flatnonzero(sites.first)[site]
    left_out = np.cumsum(~kept)
    columns = {
        f.SITE: names[site],
        f.SECTION: np.arange(len(site)) - first + 1,
        # The zone must not pass over sections that were left out.
        f.TOE_NO: left_out - left_out[first] + 1,
        f.HEIGHT: np.round(ribs.height, 2),
        f.ANGLE: np.round(ribs.angle, 2),
        f.TOE_Z: np.round(ribs.toe_z, 2),
        f.CREST_Z: np.round(ribs.crest_z, 2),
        f.STEPS: ribs.steps,
        **status_columns(remarks, len(site)),
        **Measuring(rules).columns(dem),
        f.FACE: None,
        f.TOE_FROM: np.where(ribs.toe_cut, f.FROM_SITE, f.FROM_DEM),
        f.CREST_FROM: np.where(ribs.crest_cut, f.FROM_SITE, f.FROM_DEM),
    }
    ends = dem.frame.from_metres(np.stack([ribs.toe, ribs.crest], axis=1))
    if dem.sources:
        columns[f.DEM_SOURCE] = dem.origins(ends[:, 0], ends[:, 1])
        columns[f.CELL] = cells = np.zeros(len(site))
        for rows, part in dem.by_resolution(ends[:, 0], ends[:, 1]):
            cells[rows] = part.cell
    table = Table.of(columns).with_geometries(
        line_geometries(ends), QgsWkbTypes.Type.LineString, dem.frame.crs
    )
    return stamp_measures(table, ends).take(kept)


def _of_interest(sites: Stretches, interests: list[Nearness]) -> Array:
    """The sections on either side of yellow that is near something in each."""
    ribs, kept = sites.ribs, np.ones(len(sites), bool)
    ahead = np.where(sites.following < 0, np.arange(len(sites)), sites.following)
    tip, top = yellow_span(ribs)
    for interest in interests:
        near = interest.near_hulls(np.stack([tip, top, top[ahead], tip[ahead]], axis=1))
        near[ahead[near]] = True
        kept &= near
    return kept


def _unjudged_rows(probes: Probes, like: Table, dem: Dem, settings: Screening) -> Table:
    """A short line up each patch, so that the buildings near it are marked."""
    ends = probes.at[:, None] + probes.uphill[:, None] * np.array([[-1], [1]]) * tuning.ARM
    for interest in settings.interests:
        ends = ends[interest.near_boxes(ends, notice.YELLOW_MOST)]
    remarks = {st.UNJUDGED_STEEP_GROUND: np.ones(len(ends), bool)}
    lines = line_geometries(dem.frame.from_metres(ends))
    # A missing column would make every row's numbers objects, which are slow and large.
    numbers = {DECLARED[k]: np.nan for k, each in like.fields.items() if each.isNumeric()}
    table = Table.of({**status_columns(remarks, len(ends)), **numbers})
    return table.with_geometries(lines, QgsWkbTypes.Type.LineString, dem.frame.crs)


def _places(sites: Stretches, frame: Frame, taken: Counter[str]) -> Array:
    """A site is named after where its highest section stands, which other sites cannot change."""
    toes = frame.from_metres(sites.ribs.toe[smallest_in_group(sites.stretch, -sites.ribs.height)])
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    to_degrees = transform_between(frame.crs, degrees, frame.context)
    names = [
        f"{abs(lat):.4f}{'NS'[lat < 0]}{abs(lon):.4f}{'EW'[lon < 0]}"
        for lon, lat in transform_points(toes, to_degrees).tolist()
    ]
    for number, name in enumerate(names):
        taken[name] += 1
        names[number] += f"-{taken[name]}" if taken[name] > 1 else ""
    return np.array(names, object)
