"""A screening's layers in the project: its sites, their sections, and how far each has got."""

from __future__ import annotations

import json
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFeatureRequest,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.arrays import Array
from ...gis.errors import UserError
from ...gis.fields import Field
from ...gis.fields import sections as f
from ...gis.fields.buildings import RANK
from ...gis.fields.zones import SCREENED_AS, TOE_LENGTH, ZONE
from ...gis.geometry.frame import search_distance
from ...gis.geometry.polygons import PolygonIndex, frame_of
from ...gis.i18n import tr
from ...gis.tables.table import Table
from ...stages.sections.basis import zone_stamps
from ..store.project_store import is_store_layer
from ..store.store import Store

_KINDS = QgsWkbTypes.GeometryType
_BESIDE = 20.0  # m between two sites' zones, which one house may span


class Stage(NamedTuple):
    """Of a site in the survey, where it is now named `site`. `written` is its record's date."""

    site: str
    sections: int
    checked: int
    surveyed: str
    written: str = ""
    has_changed: bool = False

    @property
    def text(self) -> str:
        if self.surveyed:
            words = tr("Surveyed {date}; checked {checked}/{sections}")
        else:
            words = tr("Checked {checked}/{sections}") if self.checked else tr("In the survey")
        words = words.format(date=self.surveyed, checked=self.checked, sections=self.sections)
        if not self.written:
            return words
        record = tr("Changed since its record") if self.has_changed else tr("Record written")
        parts = [f"{record} ({self.written})", words]
        return tr("; ").join(parts if self.surveyed or self.checked else parts[:1])

    @property
    def share(self) -> float:
        """To sort by."""
        is_done = bool(self.written) and not self.has_changed
        return 1 + self.checked / self.sections + 2 * bool(self.surveyed) + 4 * is_done


def stages_in(store: Store | None) -> dict[str, Stage]:
    """By the name in the screening, which a site keeps when it is renamed."""
    rows = [] if store is None else store.progress()
    return {row[0] or row[1]: Stage(*row[1:]) for row in rows}


def with_records(project: QgsProject, store: Store | None) -> dict[str, Stage]:
    """As `stages_in`, with the records that were written from this project."""
    stages, written = stages_in(store), _written(project)
    marks = store.zone_marks() if store is not None and written else {}
    for name in stages.keys() & written.keys():
        day, _, mark = written[name].partition(" ")
        has_changed = mark != marks.get(stages[name].site, "")
        stages[name] = stages[name]._replace(written=day, has_changed=has_changed)
    return stages


def record_marks(store: Store, sites: Collection[str]) -> dict[str, str]:
    """For `note_written`, taken when the writing starts."""
    marks, wanted = store.zone_marks(), set(sites)
    own = {name: each.site for name, each in stages_in(store).items() if each.site in wanted}
    return {name: f"{date.today().isoformat()} {marks.get(site, '')}" for name, site in own.items()}


def note_written(project: QgsProject, marks: dict[str, str]) -> None:
    """In the project, so that a record is no step to undo and needs no writable store."""
    written = {**_written(project), **marks}
    project.writeEntry("gake", "written", json.dumps(written))


def _written(project: QgsProject) -> dict[str, str]:
    return dict(json.loads(project.readEntry("gake", "written")[0] or "{}"))


def site_layers(project: QgsProject) -> list[QgsVectorLayer]:
    return _layers_with(project, _KINDS.PolygonGeometry, f.SITE, RANK, TOE_LENGTH)


def selected_sites(project: QgsProject) -> set[str]:
    """Those of which a zone or the outline is selected on the map."""
    names: set[str] = set()
    for layer in _layers_with(project, _KINDS.PolygonGeometry, f.SITE, ZONE):
        if layer.selectedFeatureCount():
            request = QgsFeatureRequest().setFilterFids(layer.selectedFeatureIds())
            names.update(Table.read(layer, request=request).texts(f.SITE))
    return names - {""}


def rows_of(layer: QgsVectorLayer, sites: Collection[str]) -> list[int]:
    """The ids of those sites' features."""
    if not sites or layer.fields().lookupField(f.SITE.name) < 0:
        return []
    names = ", ".join(map(QgsExpression.quotedString, sites))
    request = QgsFeatureRequest().setFilterExpression(f'"{f.SITE.name}" IN ({names})')
    return sorted(each.id() for each in layer.getFeatures(request))


def sections_of(project: QgsProject, sites: Table) -> QgsVectorLayer:
    """Several screenings name their sites alike; the stamp tells which one these came from."""
    name, stamp, others = sites.texts(f.SITE)[0], sites.texts(f.STAMP)[0], []
    for layer in _layers_with(project, _KINDS.LineGeometry, f.SITE, f.RED):
        if ids := rows_of(layer, [name]):
            own = Table.read(layer, request=QgsFeatureRequest().setFilterFids(ids))
            if zone_stamps(own, [np.arange(len(own))])[0] == stamp:
                return layer
            others.append(layer)
    if len(others) == 1:
        return others[0]
    raise sections_not_found([name])


def sections_not_found(sites: list[str]) -> UserError:
    text = tr(
        "The sections of site {site} were not found. Add the sections of the same screening to "
        "the project, or screen again."
    )
    return UserError(text.format(site=", ".join(sites[:5])))


def beside(project: QgsProject, sites: Table, chosen: Array) -> Array:
    """The other rows whose zones may reach a house of the chosen ones."""
    shapes = sites.geometries or []
    if all(shapes[row].isEmpty() for row in chosen):
        return chosen[:0]
    frame = frame_of([sites.take(chosen)], project.transformContext())
    own = PolygonIndex.of(sites.take(chosen), frame).geometries
    grown = (each.buffer(_BESIDE, 4) for each in own if not each.isEmpty())
    land = PolygonIndex([*map(frame.geometry_from_metres, grown)])
    near = [row for row, shape in enumerate(shapes) if land.touching(shape)]
    return np.setdiff1d(np.array(near, np.intp), chosen)


def screened_name(sections: Table) -> str:
    """Of one site, which may have been renamed since."""
    return str(max(sections.texts(SCREENED_AS)) or sections.texts(f.SITE)[0])


def left_beside(project: QgsProject, store: Store | None, name: str) -> int:
    """How many sites beside a screened one are not in the survey."""
    for layer in site_layers(project):
        for own in rows_of(layer, [name]):
            box = layer.getFeature(own).geometry().boundingBox()
            box.grow(search_distance(_BESIDE, layer.crs()))
            sites = Table.read(layer, request=QgsFeatureRequest(box))
            names = sites.texts(f.SITE)
            near = names[beside(project, sites, np.flatnonzero(names == name))]
            return len(set(near) - set(stages_in(store)))
    return 0


def _layers_with(project: QgsProject, kind: object, *fields: Field) -> list[QgsVectorLayer]:
    return [
        layer
        for layer in project.mapLayers().values()
        if isinstance(layer, QgsVectorLayer)
        and layer.geometryType() == kind
        and not is_store_layer(layer)
        and all(layer.fields().lookupField(field.name) >= 0 for field in fields)
    ]
