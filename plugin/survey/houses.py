"""The chosen layer's buildings around the site in hand, and the one that was clicked."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ...core.arrays import Array
from ...core.notice import YELLOW_MOST
from ...core.progress import silent
from ...gis.fields import sections as f
from ...gis.fields.buildings import CLOSE_CALL, MARGIN
from ...gis.fields.zones import ZONE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import check_crs, transform_points
from ...gis.geometry.line_parts import line_ends
from ...gis.geometry.polygons import PolygonIndex, mended, prepared
from ...gis.i18n import tr
from ...gis.importing.footprints import read_footprints
from ...gis.tables.table import Table, stack
from ...processing_provider.footprint_inputs import footprint_file
from ...stages.zones.buildings import Assessment, assess_buildings
from ...stages.zones.linked import link_sections
from ...stages.zones.listing import tallies
from ...stages.zones.zoning import section_names
from .neighbours import red_shapes
from .scope import is_of_sample, is_sample, sample_sites
from .work import Work, in_crs
from .workspace import Workspace

_AROUND = YELLOW_MOST + 30  # m beyond the sections
_REACH = YELLOW_MOST + 10  # m; no section says anything of a house that is farther


class Counts(NamedTuple):
    """`yellow` leaves out those in red. Close calls are not known during a drag."""

    red: int
    yellow: int
    close: int | None


@dataclass(frozen=True)
class Picked:
    """A house or a point with its results, and the site and row of the section that decides."""

    house: Table
    site: str
    row: int


class Houses(QObject):
    changed = pyqtSignal()

    def __init__(self, space: Workspace) -> None:
        super().__init__(space)
        self._space = space
        self._layer_id = ""
        self._converted: QgsVectorLayer | None = None
        self._clicked: Table | None = None
        self._read: tuple[QgsRectangle, Table] | None = None
        self._assessed: tuple[Work, Assessment] | None = None
        # The houses and the neighbours' red, which no step of a drag changes.
        self._around: tuple[Work, Table | None, PolygonIndex] | None = None
        self._picked: tuple[Work, Picked] | None = None

    @property
    def layer(self) -> QgsVectorLayer | None:
        layer = self._space.project.mapLayer(self._layer_id)
        return layer if layer is not None and layer.isValid() else None

    def choose(self, layer: QgsVectorLayer | None) -> None:
        self._space.project.writeEntry("gake", "buildings", layer.id() if layer else "")
        self.use(layer)

    def use(self, layer: QgsVectorLayer | None) -> None:
        self._layer_id, self._clicked = layer.id() if layer else "", None
        self._converted = None
        if layer is not None:
            self._convert(layer)
            for signal in (layer.dataChanged, layer.layerModified, layer.crsChanged):
                signal.connect(self._forget)
        self._forget()

    def near(self, sections: Table) -> Table | None:
        """Their shapes alone, in the sections' CRS."""
        ends = _placed_ends(sections)
        if self.layer is None or not len(ends):
            return None
        if self._read is None or not self._read[0].contains(self._box(ends, _AROUND)):
            box = self._box(ends, 1.5 * _AROUND)
            self._read = box, self._in_box(self.layer, box, sections.crs)
        return self._read[1]

    def along(self, sections: Table, land: Table) -> Table | None:
        """The same, and as far round some land in that CRS."""
        boxes = [each.boundingBox() for each in land.geometries or [] if not each.isEmpty()]
        corners = [(b.xMinimum(), b.yMinimum(), b.xMaximum(), b.yMaximum()) for b in boxes]
        points = np.vstack([_placed_ends(sections), np.reshape(corners, (-1, 2))])
        if self.layer is None or not len(points):
            return None
        return self._in_box(self.layer, self._box(points, _AROUND), sections.crs)

    def assessed(self) -> Table | None:
        """The houses near the site in hand, against it and its neighbours."""
        found = self._assessment()
        return None if found is None else found.buildings

    def listed(self) -> Table | None:
        """Those that the site's report lists."""
        found = self._assessment()
        none = np.zeros(0, np.intp)
        return found and found.buildings.take(found.listed.get(self._space.site, none))

    def counts(self, preview: Table | None = None) -> Counts | None:
        if preview is not None:
            if self._around is None or self._around[0] is not self._space.work:
                houses = self.near(self._space.sections)
                self._around = self._space.work, houses, PolygonIndex(self._other_reds())
            _, houses, reds = self._around
            return None if houses is None else _count_within(houses, preview, reds)
        found = self.listed()
        if found is None:
            return None
        (tally,) = tallies(found, [np.arange(len(found))])
        return Counts(tally.red, tally.yellow, tally.close)

    def neighbours(self) -> Work:
        """The other sites that bear on the houses near the site in hand."""
        space, box = self._space, self.site_box()
        if box is None:
            return Work.nothing()
        houses = self._within(box)
        for house in [] if houses is None else houses.geometries or []:
            box.combineExtentWith(house.boundingBox())
        sites = self._sites_reaching(box)
        return space.read([site for site in sites if site != space.site])

    def pick(self, point: Array, tolerance: float) -> None:
        """The house within `tolerance` of a point, or else the point; both in the store's CRS."""
        crs, shape = self._space.editor().crs, QgsGeometry.fromPointXY(QgsPointXY(*point))
        if self.layer is not None:
            box = shape.boundingBox().buffered(tolerance)
            shapes = self._in_box(self.layer, box, crs).geometries or []
            within = [each for each in shapes if each.distance(shape) <= tolerance]
            shape = min(within, key=shape.distance, default=shape)
        self.show(Table(np.arange(1)).with_geometries([shape], shape.wkbType(), crs))

    def show(self, house: Table | None) -> None:
        """Selects the section that decides for it."""
        self._clicked, self._picked = house, None
        picked = self.picked()
        if picked is not None and picked.site:
            self._space.select(picked.site, picked.row)
        self.changed.emit()

    def picked(self) -> Picked | None:
        """Against every site that is near it."""
        if self._clicked is None:
            return None
        if self._picked is None or self._picked[0] is not self._space.work:
            self._picked = self._space.work, self._judge(self._clicked)
        return self._picked[1]

    def _convert(self, layer: QgsVectorLayer) -> None:
        """OGR misreads GSI's and PLATEAU's buildings, so those are read as the toolbox does."""
        space, identifier = self._space, layer.id()
        path = footprint_file(layer, QgsProcessingContext())

        def done(table: Table) -> None:
            if identifier == self._layer_id:
                self._converted = table.to_layer()
                self._forget()

        if path is not None:
            log = SimpleNamespace(say=str, warn=str)  # the report repeats its warnings
            space.tasks.start(tr("Buildings"), partial(read_footprints, path, log), done)

    def site_box(self) -> QgsRectangle | None:
        ends = _placed_ends(self._space.sections)
        return self._box(ends, _AROUND) if len(ends) else None

    def _within(self, box: QgsRectangle) -> Table | None:
        houses = self.near(self._space.sections)
        if houses is None:
            return None
        inside = [each.boundingBoxIntersects(box) for each in houses.geometries or []]
        return houses.take(np.array(inside, bool))

    def _assessment(self) -> Assessment | None:
        work = self._space.work
        if self.layer is None or (box := self.site_box()) is None:
            return None
        if self._assessed is None or self._assessed[0] is not work:
            houses = self._within(box)
            if houses is None:
                return None
            self._assessed = work, self._assess(houses, [work, self.neighbours()])
        return self._assessed[1]

    def _sites_reaching(self, box: QgsRectangle) -> list[str]:
        """A site without a zone counts too, since what it could not judge marks a house."""
        store = self._space.store
        if store is None:
            return []
        corners = _corners([box.xMinimum(), box.yMinimum()], [box.xMaximum(), box.yMaximum()])
        box = self._box(corners, _REACH)
        names = {*store.sites_near(box), *store.sites_near(box, "sections")} - {""}
        # The sample and real ground are no neighbours, though they may lie in one place.
        space, made_up = self._space, sample_sites(store, sorted(names))
        is_trying = is_of_sample(space.sections).any() if space.site else is_sample(space.dem)
        return sorted(made_up if is_trying else names - made_up)

    def _other_reds(self) -> list[QgsGeometry]:
        """As stored, which is quick enough for a drag."""
        space, box = self._space, self.site_box()
        if space.store is None or box is None:
            return []
        others = [site for site in self._sites_reaching(box) if site != space.site]
        return red_shapes(space.store.read("zones", others))

    def _judge(self, house: Table) -> Picked:
        shape = (house.geometries or [])[0]
        work = self._space.read(self._sites_reaching(shape.boundingBox()))
        if not len(work.sections):
            return Picked(house, "", -1)
        result, _, listed, _ = self._assess(house, [work])
        # A site that was not read may have red that is nearer.
        result = result.blanked(result.numbers(MARGIN) > _REACH, MARGIN)
        sites = work.sections.texts(f.SITE)
        site = result.texts(f.SITE)[0] or next((k for k, v in listed.items() if len(v)), "")
        away = np.array([line.distance(shape) for line in work.sections.geometries or []])
        is_named = section_names(work.sections) == result.texts(f.SECTION_NAME)[0]
        row = int(np.lexsort((away, away < 0, ~is_named, sites != site))[0])
        return Picked(result, sites[row], int(np.sum(sites[:row] == sites[row])))

    def _assess(self, houses: Table, parts: list[Work]) -> Assessment:
        space, parts = self._space, [part for part in parts if len(part.sections)]
        sections = stack([space.judged(part.sections) for part in parts])
        linked = link_sections(sections, space.project.transformContext())
        return assess_buildings(houses, linked, Work.joined(parts).excluded, silent)

    def _box(self, points: Array, margin: float) -> QgsRectangle:
        frame = self._space.editor().frame(points[0])
        metres = frame.to_metres(points)
        low, high = metres.min(axis=0) - margin, metres.max(axis=0) + margin
        return _around(frame.from_metres(_corners(low, high)))

    def _in_box(
        self, layer: QgsVectorLayer, box: QgsRectangle, crs: QgsCoordinateReferenceSystem
    ) -> Table:
        layer = layer if self._converted is None else self._converted
        context = self._space.project.transformContext()
        request = request_within(layer, box, crs, context).setNoAttributes()
        shapes = [each.geometry() for each in layer.getFeatures(request) if each.hasGeometry()]
        table = Table(np.arange(len(shapes)), name=layer.name())
        table = in_crs(table.with_geometries(shapes, layer.wkbType(), layer.crs()), crs, context)
        is_area = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
        return (
            replace(table, geometries=[*map(mended, table.geometries or [])]) if is_area else table
        )

    @pyqtSlot()
    def _forget(self) -> None:
        self._read = self._around = self._assessed = self._picked = None
        self.changed.emit()


def request_within(
    layer: QgsVectorLayer,
    box: QgsRectangle,
    crs: QgsCoordinateReferenceSystem,
    context: QgsCoordinateTransformContext,
) -> QgsFeatureRequest:
    """For a layer's features in a box of another CRS."""
    check_crs(layer.crs(), layer.name())
    corners = _corners([box.xMinimum(), box.yMinimum()], [box.xMaximum(), box.yMaximum()])
    corners = transform_points(corners, transform_between(crs, layer.crs(), context))
    return QgsFeatureRequest(_around(corners))


def close_calls(assessed: Table) -> Array:
    return np.asarray(assessed.numbers(CLOSE_CALL) > 0)


def _placed_ends(sections: Table) -> Array:
    ends = line_ends(sections).reshape(-1, 2)
    return np.asarray(ends[np.isfinite(ends).all(axis=1)])


def _count_within(houses: Table, zones: Table, other_reds: PolygonIndex) -> Counts:
    shapes = dict(zip(zones.texts(ZONE), zones.geometries or []))
    own = {zone: prepared(shapes[zone]) for zone in ("yellow", "red") if zone in shapes}

    def is_in(zone: str, house: QgsGeometry) -> bool:
        return zone in own and not house.isEmpty() and own[zone].intersects(house.constGet())

    inside = [each for each in houses.geometries or [] if is_in("yellow", each)]
    in_red = sum(bool(is_in("red", each) or other_reds.touching(each)) for each in inside)
    return Counts(in_red, len(inside) - in_red, None)


def _corners(low: Array | list[float], high: Array | list[float]) -> Array:
    return np.array([low, [low[0], high[1]], high, [high[0], low[1]]])


def _around(points: Array) -> QgsRectangle:
    return QgsRectangle(*points.min(axis=0), *points.max(axis=0))
