"""Runs `screen` for the dock, and puts its layers into the project."""

from __future__ import annotations

import tempfile
from dataclasses import astuple, replace
from pathlib import Path
from typing import Any, Callable

import numpy as np
from qgis.core import QgsProcessingUtils, QgsVectorLayer

from ...gis.i18n import later, tr
from ...gis.presets import write_presets
from ...gis.tables.soils import BUILT_IN
from ...report.maps.background import OFF_MAP
from ..jobs import run_algorithm
from ..store.project_store import is_store_layer
from ..survey.session import Session

_TITLES = {
    "SITES": later("Ranked sites"),
    "SECTIONS": later("Screened sections"),
    "ZONES": later("Screened zones"),
}


def start_screening(
    session: Session, official: QgsVectorLayer | None, done: Callable[[QgsVectorLayer], None]
) -> None:
    """Of the DEM, the buildings and the soil in use. `done` gets the layer of sites."""
    session.dem_choice.follow()
    dem = session.project.mapLayer(session.required_dem().layer_id)
    files = {name: str(session.keeper.new_file(f"_{name.lower()}", ".gpkg")) for name in _TITLES}
    Path(files["SITES"]).parent.mkdir(parents=True, exist_ok=True)
    inputs = {"DEM": dem, "BUILDINGS": session.houses.layer, "OFFICIAL": official}
    parameters = {**inputs, **_soil_parameters(session), **files}
    run_algorithm(session, "screen", parameters, lambda _: done(_load(session, files)))


def _soil_parameters(session: Session) -> dict[str, Any]:
    name, debris = session.soil
    if name in BUILT_IN:
        preset = replace(BUILT_IN[name], level_deposit=debris.level_deposit)
        if np.array_equal(astuple(preset), astuple(debris), equal_nan=True):
            return {"SOIL": list(BUILT_IN).index(name), "DEPOSIT_RULE": int(debris.level_deposit)}
        name = tr("Own constants")
    path = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder())) / "soil.json"
    write_presets(path, {name: debris})
    return {"OWN_SOIL": str(path)}


def _load(session: Session, files: dict[str, str]) -> QgsVectorLayer:
    """Under the survey's own layers. Only the sites are shown, and none on a report's map."""
    project, root = session.project, session.project.layerTreeRoot()
    own = [root.findLayer(each) for each in project.mapLayers().values() if is_store_layer(each)]
    place = max((n + 1 for n, node in enumerate(root.children()) if node in own), default=0)
    group, layers = root.insertGroup(place, tr("Screening")), {}
    for name, path in files.items():
        layers[name] = layer = QgsVectorLayer(path, tr(_TITLES[name]))
        layer.setCustomProperty(OFF_MAP, True)
        node = group.addLayer(project.addMapLayer(layer, False))
        node.setItemVisibilityChecked(name == "SITES")
    return layers["SITES"]
