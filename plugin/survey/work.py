"""All that is kept of one site or of several, and what is drawn from it."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Callable
from uuid import uuid4

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsGeometry

from ...core.arrays import Array
from ...core.progress import Progress, silent
from ...gis.fields import sections as f
from ...gis.fields import survey as s
from ...gis.fields import walls as w
from ...gis.fields.record import DETAILS, MEMO
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_geometry
from ...gis.rasters.dem import Dem
from ...gis.tables.table import Table, stack
from ...stages.works.carried import outline_texts
from ...stages.works.laying import are_planned, carried_works, lay_works
from ...stages.zones.linked import Linked, link_sections
from ...stages.zones.zoning import draw_zones
from ..edges.site_lines import lines_through
from ..store.geopackage import empty_table
from ..store.store import Store
from . import records
from .scope import lie_on

# A change to any other column of the sections has the zones drawn again.
_NOT_ZONED = {"fid", *(e.name for e in (MEMO, *DETAILS, s.CHECKED, s.SECTION_ID, f.SECTION_NAME))}


@dataclass(frozen=True)
class Work:
    """Its members are named after the tables of the GeoPackage."""

    sections: Table
    exclusions: Table
    walls: Table
    records: Table
    edges: Table
    works: Table

    @classmethod
    def of(cls, sections: Table) -> Work:
        return cls(sections, *(empty_table(each.name, sections.crs) for each in fields(cls)[1:]))

    @classmethod
    def nothing(cls) -> Work:
        return cls.of(empty_table("sections", QgsCoordinateReferenceSystem()))

    @classmethod
    def read(cls, store: Store, sites: Sequence[str]) -> Work:
        return cls(*(store.read(each.name, sites) for each in fields(cls)))

    @classmethod
    def joined(cls, parts: Sequence[Work]) -> Work:
        return cls(*(stack([vars(part)[each.name] for part in parts]) for each in fields(cls)))

    @property
    def sites(self) -> list[str]:
        return list(dict.fromkeys(self.sections.texts(f.SITE)))

    @property
    def excluded(self) -> Table | None:
        return self.exclusions if len(self.exclusions) else None

    @property
    def is_placed(self) -> bool:
        """Whether the engine laid any of the sections. Only their reds share slits."""
        return bool(np.isfinite(self.sections.numbers(f.TOE_NO)).any())

    def is_zoned_as(self, other: Work) -> bool:
        """Whether they differ in nothing that zones follow. The rows carry walls and works."""
        return _are_alike(self.sections, other.sections) and _are_alike(
            self.exclusions, other.exclusions
        )

    def each_table(self, change: Callable[[Table], Table]) -> Work:
        return Work(**{name: change(table) for name, table in vars(self).items()})

    def of_site(self, site: str) -> Work:
        return self.each_table(lambda table: table.take(table.texts(f.SITE) == site).renumbered())

    def renamed(self, names: Mapping[str, str]) -> Work:
        return self.each_table(lambda table: renamed(table, names))

    def with_sections(self, sections: Table) -> Work:
        """Sections measured again. Notes and photos of a step that is now joined are kept."""
        keys, numbers = sections.texts(s.SECTION_ID), sections.numbers(f.SECTION)
        memos, kept, old = sections.texts(MEMO), self.records, self.sections
        for row in np.flatnonzero(~np.isin(old.texts(s.SECTION_ID), keys)):
            heir = int(np.argmin(np.nan_to_num(np.abs(numbers - old.numbers(f.SECTION)[row]))))
            memos[heir] = f"{memos[heir]}\n{old.texts(MEMO)[row]}".strip()
            kept = records.with_photos_moved(kept, old.texts(s.SECTION_ID)[row], keys[heir])
        if np.array_equal(keys, old.texts(s.SECTION_ID)):  # `tidied` empties what no longer holds
            sections = sections.with_columns({c: old.numbers(c) for c in records.written(kept)})
        return replace(self, sections=sections.with_columns({MEMO: memos}), records=kept)

    def linked(self, context: QgsCoordinateTransformContext) -> list[Linked]:
        return link_sections(self.sections, context) if len(self.sections) else []

    def lined(
        self,
        context: QgsCoordinateTransformContext,
        dem: Dem | None = None,
        linked: list[Linked] | None = None,
    ) -> Work:
        """With toe and crest lines through the sections' ends as those now are, and the works."""
        sections = self.sections
        if len(sections) and (len(self.works) or sections.find(w.WORKS) is not None):
            sections = lay_works(sections, self.works, dem, context).sections
        edges = lines_through(linked or self.linked(context), self.edges, sections.crs)
        return replace(self, sections=sections, edges=edges)

    def with_carried_works(self, context: QgsCoordinateTransformContext) -> Work:
        """Sections from the toolbox bring their works with them."""
        kinds = w.WORKS, w.PLANNED_WORKS
        if len(self.works) or not any(any(outline_texts(self.sections, each)) for each in kinds):
            return self
        found = [
            Table.of({f.SITE: [site], w.PLANNED: [planned]}).with_geometries(
                [linked.frame.geometry_from_metres(shape)], self.works.wkb_type
            )
            for linked in link_sections(self.sections, context)
            for site, rows in zip(linked.site_names, linked.sites)
            for planned, shape in enumerate(carried_works(linked, rows))
            if not shape.isEmpty()
        ]
        return replace(self, works=stack([self.works, *found]))

    def holds(
        self, key: str, data: Mapping[str, Any], on_other_ground: Array, dem: Dem | None = None
    ) -> bool:
        """Whether one site's saved result, of a section or of the whole, is still current."""
        rows = (self.sections.texts(s.SECTION_ID) == key) | (key == "")
        is_same = records.holds(data, self.sections.take(rows), None if key else self.walls)
        if then := data.get("inputs", {}).get(records.SURROUNDINGS):
            is_same &= then == self.surroundings(per_section=bool(key))
        # Another DEM may agree along every section, and lack the bank between them.
        if dem is not None and data.get("inputs", {}).get(records.DEM) not in (None, dem.file_name):
            is_same &= not lie_on(self.sections.take(rows), dem).any()
        return is_same and not on_other_ground[rows].any()

    def surroundings(self, per_section: bool) -> str:
        """A digest of the walls that stand; for the whole site, of all that shortens red too."""
        tables = [each.take(~are_planned(each)) for each in (self.walls, self.works)]
        tables = tables[:1] if per_section else [*tables, self.exclusions]
        digits = 8 if self.sections.crs.isGeographic() else 3
        corners = [
            [(round(v.x(), digits), round(v.y(), digits)) for g in shapes for v in g.vertices()]
            for shapes in (each.geometries or [] for each in tables)
        ]
        held = [] if per_section else np.isfinite(self.sections.numbers(f.WALL)).tolist()
        return hashlib.sha256(str([corners, held]).encode()).hexdigest()[:16]

    def tidied(self) -> Work:
        """One site, made consistent: nothing stays that belonged to sections as they were."""
        sections = with_keys(self.sections).renumbered()
        details = {}
        for field in DETAILS:
            texts = sections.texts(field)
            details[field] = np.where(texts == "", next(filter(None, texts), ""), texts)
        checked = sections.texts(s.CHECKED)
        for row in np.flatnonzero(checked != "").tolist():
            if not records.mark_holds(checked[row], sections, row):
                checked[row] = ""
        owners = self.records.texts(s.SECTION_ID)
        kept = self.records.take((owners == "") | np.isin(owners, sections.texts(s.SECTION_ID)))
        cleared = dict.fromkeys(records.stale_columns(kept, sections, self.walls), np.nan)
        current = records.current_columns(kept, sections, self.walls)
        sections = sections.with_columns({**details, **cleared, **current, s.CHECKED: checked})
        is_planned = are_planned(self.walls).any()
        if is_planned or (len(self.walls) and sections.find(w.WALL_PLANNED) is not None):
            sections = sections.with_columns({w.WALL_PLANNED: is_planned})
        return replace(self, sections=sections, records=kept)


def _are_alike(one: Table, other: Table) -> bool:
    def cells(table: Table) -> dict[str, list[Any]]:
        names = table.fields.keys() - _NOT_ZONED
        found = {name: [None if v == "" else v for v in table.values(name)] for name in names}
        return {name: each for name, each in found.items() if any(v is not None for v in each)}

    shapes = [[shape.asWkb() for shape in each.geometries or []] for each in (one, other)]
    return shapes[0] == shapes[1] and cells(one) == cells(other)


def with_keys(sections: Table) -> Table:
    """Each row with a key of its own. A line that now has two slopes gave both the same."""
    keys = sections.texts(s.SECTION_ID)
    is_first = np.zeros(len(keys), bool)
    is_first[np.unique(keys.astype(str), return_index=True)[1]] = True
    for row in np.flatnonzero((keys == "") | ~is_first):
        keys[row] = uuid4().hex[:16]
    return sections.with_columns({s.SECTION_ID: keys})


def renamed(table: Table, names: Mapping[str, str]) -> Table:
    return table.with_columns({f.SITE: [names.get(name, name) for name in table.texts(f.SITE)]})


def in_crs(
    table: Table, crs: QgsCoordinateReferenceSystem, context: QgsCoordinateTransformContext
) -> Table:
    if table.geometries is None or table.crs == crs:
        return table
    transform = transform_between(table.crs, crs, context)
    if f.DRAWN.name in table.fields:
        drawn = (
            transform_geometry(QgsGeometry.fromWkt(t), transform) for t in table.texts(f.DRAWN)
        )
        table = table.with_columns({f.DRAWN: [line.asWkt() for line in drawn]})
    shapes = [transform_geometry(shape, transform) for shape in table.geometries or []]
    return table.with_geometries(shapes, table.wkb_type, crs)


def zones_of(
    work: Work,
    context: QgsCoordinateTransformContext,
    progress: Progress = silent,
    linked: list[Linked] | None = None,
) -> Table:
    """As the algorithm `zones` draws them."""
    sections, zones = work.sections, [empty_table("zones", work.sections.crs)]
    if len(sections):
        zones.append(draw_zones(sections, linked or work.linked(context), work.excluded, progress))
    return stack(zones)
