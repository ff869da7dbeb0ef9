"""When another DEM is chosen, what belonged to the last one is put aside. Nothing is deleted."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from qgis.core import QgsMapLayer
from qgis.gui import QgsMapCanvas

from ...core.arrays import Array
from ...gis.geometry.datums import transform_between
from ...gis.geometry.frame import transform_points
from ...gis.geometry.plane import is_plane_rectangular, outside_system
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ...gis.tables.soils import BUILT_IN
from ..survey.scope import is_sample, lie_on
from ..survey.session import Session
from .sample import sample_files

_HOUSES = "gake/buildings"


class MovingOn:
    def __init__(self, session: Session, canvas: QgsMapCanvas) -> None:
        self._session, self._canvas, self._project = session, canvas, session.project
        self._earlier: Dem | None = None
        self._soil_before_sample = "standard", BUILT_IN["standard"]

    def forget(self) -> None:
        self._earlier = None

    def follow(self) -> None:
        earlier, dem = self._earlier, self._session.dem
        if dem is None:
            return
        self._earlier = dem
        if earlier is not None and earlier.layer_id != dem.layer_id:
            self._leave_site(dem)
            self._leave_houses(earlier, dem)
            self._leave_crs(earlier, dem)
            if is_sample(earlier) != is_sample(dem):
                self._turn_sample(is_sample(dem))

    def _leave_site(self, dem: Dem) -> None:
        """Or the next section or wall could join it."""
        session = self._session
        if session.site and not lie_on(session.sections, dem).any():
            session.select("")

    def _leave_houses(self, earlier: Dem, dem: Dem) -> None:
        """They would give the new site no house in red. They come back with their DEM."""
        project, houses = self._project, self._session.houses
        layer, old = houses.layer, project.mapLayer(earlier.layer_id)
        if layer is not None:
            is_left = _reaches(layer, earlier) and not _reaches(layer, dem)
            if not (is_left or is_sample(dem) or _is_sample_layer(layer)):
                return
            if old is not None:
                old.setCustomProperty(_HOUSES, layer.id())
        own = project.mapLayer(project.mapLayer(dem.layer_id).customProperty(_HOUSES, ""))
        if own is not layer:
            houses.choose(own)
            if own is None and not is_sample(dem):
                message = tr(
                    "{name} is not of this ground. Choose its buildings in the Houses tab."
                )
                self._session.messenger.say(message.format(name=layer and layer.name()))

    def _leave_crs(self, earlier: Dem, dem: Dem) -> None:
        """A map in another plane system is turned, and shows the wrong coordinates."""
        old, centre = earlier.crs, _corners(dem).mean(axis=0, keepdims=True)
        if old == dem.crs or not is_plane_rectangular(old):
            return
        if is_plane_rectangular(dem.crs) or outside_system(old, centre, dem.crs, dem.context).any():
            if self._project.crs() == old:
                self._project.setCrs(dem.crs)
            if self._canvas.mapSettings().destinationCrs() == old:
                self._canvas.setDestinationCrs(dem.crs)

    def _turn_sample(self, on: bool) -> None:
        session = self._session
        for node in self._project.layerTreeRoot().findLayers():
            if node.layer() is not None and _is_sample_layer(node.layer()):
                node.setItemVisibilityChecked(on)
        if on:
            self._soil_before_sample = session.soil
        elif not session.site:
            session.use_soil(self._soil_before_sample)


def _is_sample_layer(layer: QgsMapLayer) -> bool:
    return Path(layer.source()) in sample_files()


def _corners(dem: Dem) -> Array:
    return dem.to_world(np.array([(0, 0), (0, 1), (1, 0), (1, 1)]) * [dem.columns, dem.rows] - 0.5)


def _reaches(layer: QgsMapLayer, dem: Dem) -> bool:
    corners = transform_points(_corners(dem), transform_between(dem.crs, layer.crs(), dem.context))
    box = layer.extent()
    low, high = [box.xMinimum(), box.yMinimum()], [box.xMaximum(), box.yMaximum()]
    return bool((corners.min(axis=0) <= high).all() and (corners.max(axis=0) >= low).all())
