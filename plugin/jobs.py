"""The dock's actions that may take long, and so run as tasks."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ..core import statuses as st
from ..core.arrays import Array
from ..core.progress import Progress, within
from ..core.terrain.slopes import Rules
from ..gis.errors import UserError
from ..gis.fields import sections as f
from ..gis.fields.zones import SCREENED_AS
from ..gis.i18n import tr
from ..gis.tables.encodings import Redecoding
from ..gis.tables.formula_guard import unguarded
from ..gis.tables.soils import Soils
from ..gis.tables.table import Table
from ..stages.sections.placing import looks_like_a_section, sections_along
from .edges.site_lines import edge_table
from .store import geopackage
from .store.store import Store
from .survey.adopting import adopt
from .survey.records import image_keys
from .survey.session import Session
from .survey.work import Work, in_crs, zones_of
from .town.screened import rows_of, sections_not_found, selected_sites


def add_toe_line(session: Session, points: Array, spacing: float, exact: bool = False) -> None:
    """It may give several sites, where the slope is parted. An `exact` line is the toe itself."""
    points = session.caught_up(points)
    dem, soil = session.required_dem().clone(), session.soil
    editor = replace(session.editor(), dem=dem)

    advice = tr(
        "This line climbs the slope, so it looks like a section. Draw a toe line along the foot "
        "of the slope, or choose Two clicks for a section."
    )

    def work(progress: Progress) -> tuple[Work, bool]:
        with dem:
            toe, soils = editor.lines(points[None]), Soils.uniform(*soil, 1)
            lines = sections_along(toe, dem, spacing, soils, Rules(), progress, exact)
            if not np.any(lines.texts(f.STATUS) == st.OK):
                raise UserError(lines.texts(f.NOTE)[0])
            found = Work.of(editor.new_sections(lines, soil))
            climbs = looks_like_a_section(toe, dem, Rules())
            if climbs and np.isnan(found.sections.numbers(f.RED)).all():
                raise UserError(advice)
            given = {(site, 0, f.FROM_LINE): toe.geometries or [] for site in found.sites if exact}
            return replace(found, edges=edge_table(given, editor.crs)), climbs

    def keep(found: tuple[Work, bool]) -> None:
        session.add(found[0], numbered=True)
        if found[1]:
            session.messenger.warn(advice)

    session.tasks.start(tr("Sections along a toe line"), work, keep)


def open_layer(
    session: Session,
    layer: QgsVectorLayer,
    sites: Collection[str] = (),
    done: Callable[[], None] | None = None,
) -> None:
    """Copy a layer's sections into the dock's GeoPackage: those of `sites`, or as selected."""
    editor = replace(session.editor(layer.crs()), dem=session.dem and session.dem.clone())
    soil, source = session.soil, _Snapshot(layer, _chosen_rows(session, layer, sites))
    redecoding = Redecoding.of(layer)

    def work(progress: Progress) -> tuple[Work, Table]:
        lines = Table.read(source, within(progress, 0, 0.2), redecoding=redecoding)
        lines = unguarded(lines, redecoding.file if redecoding else "")
        if missing := sorted(set(sites) - set(lines.texts(f.SITE))):
            raise sections_not_found(missing)
        if sites:
            lines = lines.with_columns({SCREENED_AS: lines.texts(f.SITE)})
        try:
            found = Work.of(adopt(lines, editor, soil, within(progress, 0.2, 0.4)))
        finally:
            if editor.dem is not None:
                editor.dem.close()
        found = found.with_carried_works(editor.context).lined(editor.context)
        return found, zones_of(found, editor.context, within(progress, 0.4, 1))

    def add(found: tuple[Work, Table]) -> None:
        session.add(*found)
        if done is not None:
            done()

    session.tasks.start(tr("Open sections from a layer"), work, add)


def _chosen_rows(session: Session, layer: QgsVectorLayer, sites: Collection[str]) -> list[int]:
    """Empty for all. A zone that is selected on the map stands for its site."""
    if sites or layer.selectedFeatureCount():
        return rows_of(layer, sites) if sites else list(layer.selectedFeatureIds())
    selected = selected_sites(session.project)
    if rows := rows_of(layer, selected):
        session.messenger.say(tr("Only the sites whose zones are selected on the map are taken."))
    return rows


def open_package(session: Session, path: Path) -> None:
    """Copy every site of another GeoPackage of the dock's, which is only read."""
    geopackage.version_of(path)
    other = Store(path)
    with other.reading():
        found = Work.read(other, other.site_names())
    if not found.sites:
        raise UserError(tr("{name} is empty.").format(name=path.name))
    editor = session.editor(found.sections.crs)
    images = {key: other.image(key) for key in image_keys(found.records)}
    found = found.each_table(lambda table: in_crs(table, editor.crs, editor.context))
    session.add(found, images=images)


def run_algorithm(
    session: Session,
    name: str,
    parameters: dict[str, Any],
    done: Callable[[dict[str, Any]], None],
    failed: Callable[[str], None] | None = None,
) -> None:
    """Its warnings reach the message bar."""
    context, feedback = QgsProcessingContext(), _Log()
    context.setProject(session.project)
    algorithm = QgsApplication.processingRegistry().algorithmById(f"gake:{name}")
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    alive = [parameters, context]  # the task keeps neither its input layers nor its context

    def finish(succeeded: bool, results: dict[str, Any]) -> None:
        alive.clear()
        if feedback.errors:
            (failed or session.messenger.warn)(feedback.errors[0])
        elif succeeded and not feedback.isCanceled():
            done(results)
            if feedback.warnings:
                session.messenger.warn(" ".join(dict.fromkeys(feedback.warnings)))

    session.tasks.watch(task, task.executed, finish)


class _Log(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.errors: list[str] = []
        self.warnings: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.errors.append(error)


class _Snapshot:
    """A layer as `Table.read` needs it, safe to read on another thread."""

    def __init__(self, layer: QgsVectorLayer, selected: list[int]) -> None:
        self._source, self._selected = QgsVectorLayerFeatureSource(layer), selected
        for name in ("featureCount", "fields", "sourceName", "wkbType", "sourceCrs"):
            value = getattr(layer, name)()
            setattr(self, name, lambda value=value: value)

    def getFeatures(self, request: Any) -> Any:
        return self._source.getFeatures(
            request.setFilterFids(self._selected) if self._selected else request
        )
