"""A DEM alone to measured sections, in sites."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsWkbTypes

from ...core import notice
from ...core import statuses as st
from ...core.arrays import Array, smallest_in_group
from ...core.debris import Debris
from ...core.faces.borderline import SteepRibs, beyond
from ...core.faces.choosing import sections_of
from ...core.faces.evidence import COARSE_CELL, credible
from ...core.faces.parting import sites_of
from ...core.faces.stretches import Stretches
from ...core.progress import Progress, within
from ...core.terrain.slopes import BORDERLINE, Rules
from ...core.zones.crossings import crossed
from ...gis.errors import UserError
from ...gis.fields import sections as f
from ...gis.fields.faces import FACE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import Frame, transform_points
from ...gis.geometry.line_parts import line_geometries
from ...gis.geometry.nearness import Nearness
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.rasters.ground import DemGround
from ...gis.tables.notes import status_columns
from ...gis.tables.stamps import stamp_measures
from ...gis.tables.table import Table, stack
from ...gis.threads import in_parallel
from .face_sections import face_records
from .faces import FaceFinder
from .measuring import Measuring

# Toes are looked for this far from the places of interest, since long slopes reach far.
SEARCH_MARGIN = 400.0  # m
COARSEST_CELL = 100.0  # m
_BATCH = 60_000  # ribs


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
    tables = [_table(each, dem, settings, taken) for each in _sites(dem, settings, progress)]
    table = stack(tables)
    return table.with_columns({f.LINE_NO: np.arange(len(table)) + 1}).renumbered()


class _Sites(NamedTuple):
    sections: Stretches
    rules: Rules
    records: Array
    crosses: Array


def _sites(dem: Dem, settings: Screening, progress: Progress) -> list[_Sites]:
    """In batches: the steep ones, then the borderline ones."""
    gentler, debris = replace(BORDERLINE, steps=settings.rules.steps), settings.debris
    classes = [settings.rules, gentler][: 1 + settings.borderline]

    def wanted(boxes: Array) -> Array:
        near = [each.near_boxes(boxes, SEARCH_MARGIN) for each in settings.interests]
        return np.all(near, axis=0)

    finder = FaceFinder(dem, dem.frame, debris, settings.tile_size)
    found = finder.find(classes, wanted if settings.interests else None, within(progress, 0, 0.8))
    is_coarse = dem.cell > COARSE_CELL and not settings.small_slopes
    found[0] = credible(found[0], settings.rules, is_coarse)
    steep = SteepRibs(found[0].ribs)

    def sites(job: tuple[Stretches, Rules]) -> _Sites:
        faces, rules = job
        if rules.is_borderline:
            faces = beyond(credible(faces, rules, is_coarse), steep, is_coarse)
        with dem.clone() as own:
            ground = DemGround(own, dem.frame)
            chosen = sites_of(sections_of(faces, ground, rules, debris, settings.spacing))
            records = face_records(chosen.ribs, ground, rules, debris)
        return _Sites(chosen, rules, records, crossed(chosen.ribs.toe, chosen.ribs.crest))

    jobs = [(part, rules) for faces, rules in zip(found, classes) for part in faces.batches(_BATCH)]
    return list(in_parallel(sites, jobs, within(progress, 0.8, 1)))


def _table(found: _Sites, dem: Dem, settings: Screening, taken: Counter[str]) -> Table:
    sites, rules, records, crosses = found
    names = _places(sites, dem.frame, taken)
    ribs, site = sites.ribs, sites.stretch
    remarks = {
        st.BORDERLINE: np.full(len(site), rules.is_borderline),
        st.TRUNCATED: ribs.truncated,
        st.JOINED: ribs.joined,
        st.CROSSING: crosses,
    }
    kept = np.ones(len(site), bool)
    uphill = ribs.uphill
    reach = np.stack(
        [
            ribs.toe - uphill * notice.yellow_reach(ribs.height)[:, None],
            ribs.crest + uphill * notice.YELLOW_BEHIND_CREST,
        ],
        axis=1,
    )
    for interest in settings.interests:
        near = interest.near_lines(reach)
        beside = [np.roll(near, by) & (np.roll(site, by) == site) for by in (1, -1)]
        kept &= near | beside[0] | beside[1]
    first = np.flatnonzero(sites.first)[site]
    left_out = np.cumsum(~kept)
    ends = np.stack([ribs.toe, ribs.crest], axis=1)
    columns = {
        f.SITE: names[site],
        f.SECTION: np.arange(len(site)) - first + 1,
        # The zone must not pass over sections that were left out.
        f.TOE_NO: left_out - left_out[first] + 1,
        f.HEIGHT: np.round(ribs.height, 2),
        f.ANGLE: np.round(ribs.angle, 2),
        f.TOE_Z: np.round(ribs.toe_z, 2),
        f.CREST_Z: np.round(ribs.crest_z, 2),
        f.STEPS: ribs.joined + 1,
        **status_columns(remarks, len(site)),
        **Measuring(rules).columns(dem),
        FACE: records,
    }
    ends = dem.frame.from_metres(ends)
    if len(dem.sources) > 1:
        columns[f.DEM_SOURCE] = dem.origins(ends[:, 0], ends[:, 1])
    table = Table.of(columns).with_geometries(
        line_geometries(ends), QgsWkbTypes.Type.LineString, dem.frame.crs
    )
    return stamp_measures(table, ends).take(kept)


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
