"""The chosen layer's buildings against the site in hand, and the one that was clicked."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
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
from ...gis.fields.buildings import CLOSE_CALL
from ...gis.fields.zones import ZONE
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import check_crs, transform_points
from ...gis.geometry.line_parts import line_ends
from ...gis.geometry.polygons import mended
from ...gis.i18n import tr
from ...gis.importing.footprints import read_footprints
from ...gis.tables.table import Table
from ...processing_provider.footprint_inputs import footprint_file
from ...stages.zones.buildings import assess_buildings
from ...stages.zones.linked import link_sections
from ...stages.zones.zoning import section_names
from .work import Work, in_crs
from .workspace import Workspace

_AROUND = YELLOW_MOST + 30  # m beyond the sections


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
        self._assessed: tuple[Work, Table] | None = None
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
        ends = line_ends(sections).reshape(-1, 2)
        ends = ends[np.isfinite(ends).all(axis=1)]
        if self.layer is None or not len(ends):
            return None
        if self._read is None or not self._read[0].contains(self._box(ends, _AROUND)):
            box = self._box(ends, 1.5 * _AROUND)
            self._read = box, self._in_box(self.layer, box, sections.crs)
        return self._read[1]

    def assessed(self) -> Table | None:
        """Against the site in hand alone."""
        work = self._space.work
        houses = self.near(work.sections)
        if houses is None:
            return None
        if self._assessed is None or self._assessed[0] is not work:
            self._assessed = work, self._assess(houses, work)
        return self._assessed[1]

    def counts(self, preview: Table | None = None) -> Counts | None:
        if preview is not None:
            houses = self.near(self._space.sections)
            return None if houses is None else _count_within(houses, preview)
        found = self.assessed()
        if found is None:
            return None
        zones = found.texts(ZONE).tolist()
        return Counts(zones.count("red"), zones.count("yellow"), int(close_calls(found).sum()))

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

    def _judge(self, house: Table) -> Picked:
        space, shape = self._space, (house.geometries or [])[0]
        centre = shape.boundingBox().center()
        box = self._box(np.array([[centre.x(), centre.y()]]), _AROUND)
        box.combineExtentWith(shape.boundingBox())
        found = []
        for site in space.store.sites_near(box) if space.store else []:
            work = space.read([site])
            if len(work.sections):
                result = self._assess(house, work)
                away = np.array([line.distance(shape) for line in work.sections.geometries or []])
                is_named = section_names(work.sections) == result.texts(f.SECTION_NAME)[0]
                row = int(np.lexsort((away, away < 0, ~is_named))[0])
                level = ("", "yellow", "red").index(result.texts(ZONE)[0])
                force = np.nan_to_num(result.numbers(f.FSM)[0], nan=-1)
                found.append(((level, force, -away[row]), Picked(result, site, row)))
        return max(found, key=lambda each: each[0])[1] if found else Picked(house, "", -1)

    def _assess(self, houses: Table, work: Work) -> Table:
        space = self._space
        linked = link_sections(space.judged(work.sections), space.project.transformContext())
        exclusions = work.exclusions if len(work.exclusions) else None
        return assess_buildings(houses, linked, exclusions, silent)[0]

    def _box(self, points: Array, margin: float) -> QgsRectangle:
        frame = self._space.editor().frame(points[0])
        metres = frame.to_metres(points)
        low, high = metres.min(axis=0) - margin, metres.max(axis=0) + margin
        return _around(frame.from_metres(_corners(low, high)))

    def _in_box(
        self, layer: QgsVectorLayer, box: QgsRectangle, crs: QgsCoordinateReferenceSystem
    ) -> Table:
        layer = layer if self._converted is None else self._converted
        check_crs(layer.crs(), layer.name())
        context = self._space.project.transformContext()
        corners = _corners([box.xMinimum(), box.yMinimum()], [box.xMaximum(), box.yMaximum()])
        corners = transform_points(corners, transform_between(crs, layer.crs(), context))
        request = QgsFeatureRequest(_around(corners)).setNoAttributes()
        shapes = [each.geometry() for each in layer.getFeatures(request) if each.hasGeometry()]
        table = Table(np.arange(len(shapes)), name=layer.name())
        table = in_crs(table.with_geometries(shapes, layer.wkbType(), layer.crs()), crs, context)
        is_area = layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry
        return (
            replace(table, geometries=[*map(mended, table.geometries or [])]) if is_area else table
        )

    @pyqtSlot()
    def _forget(self) -> None:
        self._read = self._assessed = self._picked = None
        self.changed.emit()


def close_calls(assessed: Table) -> Array:
    return np.asarray(assessed.numbers(CLOSE_CALL) > 0)


def _count_within(houses: Table, zones: Table) -> Counts:
    touched = {"red": 0, "yellow": 0}
    for zone, shape in zip(zones.texts(ZONE), zones.geometries or []):
        if zone in touched and not shape.isEmpty():
            engine, box = QgsGeometry.createGeometryEngine(shape.constGet()), shape.boundingBox()
            engine.prepareGeometry()
            near = (each for each in houses.geometries or [] if each.boundingBoxIntersects(box))
            touched[zone] = sum(engine.intersects(each.constGet()) for each in near)
    return Counts(touched["red"], touched["yellow"] - touched["red"], None)


def _corners(low: Array | list[float], high: Array | list[float]) -> Array:
    return np.array([low, [low[0], high[1]], high, [high[0], low[1]]])


def _around(points: Array) -> QgsRectangle:
    return QgsRectangle(*points.min(axis=0), *points.max(axis=0))
