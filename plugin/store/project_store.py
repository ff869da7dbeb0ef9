"""Ties the dock's GeoPackage to the project: its layers, and its place beside the project file."""

from __future__ import annotations

import glob
import re
import shutil
from datetime import datetime
from itertools import takewhile
from pathlib import Path
from typing import Callable
from urllib.parse import parse_qs

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)

from ...gis.errors import UserError
from ...gis.files import Staging
from ...gis.i18n import tr
from ...gis.tables.table import stack
from ...report.maps.background import OFF_MAP
from ...stages.zones.edges import site_edges
from ...stages.zones.linked import link_sections
from . import geopackage
from .store import Store
from .styles import style_own_sections
from .unsaved import Claim, unsaved_folder

_ROLE = "gake/role"
_NEEDED = ("sections", "zones")


class ProjectStore:
    """One project, one file: a file that is another project's is copied before it is changed."""

    def __init__(self, project: QgsProject, say: Callable[[str], None]) -> None:
        self._project, self._say = project, say
        self._store: Store | None = None
        self._project_file = project.fileName()
        self._current: Path | None = None  # the file that is known to have today's format
        self._recorded_as = "", Path()
        self._left_to_other: Path | None = None  # the file of the project before Save As
        self._lying_there = self._own_files()
        self._claim: Claim | None = None

    def find(self) -> Store | None:
        """Looked up each time, because the user may remove a layer at any moment."""
        layers = self._marked_layers()
        if not all(name in layers and layers[name].isValid() for name in _NEEDED):
            return None
        path = _file_of(layers["sections"])
        if self._store is None or self._store.path != path:
            self._store = Store(path)
        self._store.shown = {
            name: layer
            for name, layer in layers.items()
            if layer.isValid() and _file_of(layer) == path
        }
        return self._store

    def recorded_store(self) -> Store | None:
        """The project's file, even if its layers have been removed."""
        path = self._recorded()
        return None if path is None else Store(path)

    def has_file(self) -> bool:
        return bool(self._marked_layers()) or self._recorded() is not None

    def opened(self) -> None:
        """Another project has been opened, or none."""
        self._store = self._current = self._left_to_other = None
        self._settle_claim()
        self._lying_there = self._own_files()
        self._project_file, self._recorded_as = self._project.fileName(), ("", Path())
        self._recorded()
        self._recover()
        self._check_layers()
        for layer in self._marked_layers().values():  # version 1.1 left the walls on the zone map
            layer.setCustomProperty(OFF_MAP, True)
        store = self.find()
        if store is not None and geopackage.version_of(store.path) < geopackage.VERSION:
            self.writable(store.sections.crs())

    def release(self) -> None:
        """Close the tables that were opened privately."""
        self._store = None
        if self._claim is not None:
            self._claim.let_go()

    def note_unsaved(self, path: Path, dem: str) -> None:
        """So that the work is offered back after a crash, if no saved project names its file."""
        if not self._project.fileName() and path.parent == unsaved_folder():
            if self._claim is None or self._claim.path != path:
                self._claim = Claim(path)
            self._claim.hold(dem)

    def writable(self, crs: QgsCoordinateReferenceSystem) -> Store:
        """The project's own file in today's format. `crs` is for one that has to be started."""
        self._check_layers()
        store = self.find() or self._put_back(crs)
        if not self.is_own(store.path):
            store = self._continue_in_copy(store)
        if store.path != self._current:
            self._migrate(store)
        self._current = store.path
        store.open_for_writing(self._layers_on(store.path))
        return store

    def show(self, store: Store, name: str) -> None:
        """Give a table its layer in the project, unless it has one."""
        if name in store.shown:
            return
        marked, root = self._marked_layers(), self._project.layerTreeRoot()
        if name in marked:
            self._project.removeMapLayer(marked.pop(name))
        layer = QgsVectorLayer(
            geopackage.source(store.path, name), tr(geopackage.TABLES[name].title)
        )
        layer.setCustomProperty(_ROLE, name)
        layer.setCustomProperty(OFF_MAP, True)
        layer.setReadOnly(geopackage.TABLES[name].is_read_only)
        store.shown[name] = self._project.addMapLayer(layer, False)
        above = [
            marked[each] for each in takewhile(name.__ne__, geopackage.TABLES) if each in marked
        ]
        node = root.findLayer(above[-1]) if above else None
        if node is None:
            added = root.insertLayer(0, layer)
        else:
            added = node.parent().insertLayer(node.parent().children().index(node) + 1, layer)
        for is_open in (False, name in _NEEDED):  # the panel only follows a change
            added.setExpanded(is_open)

    def saving(self) -> None:
        """While the project is being saved, under its own name or a new one."""
        name = self._project.fileName()
        if not (self._project.projectStorage() or name.lower().endswith((".qgs", ".qgz"))):
            return  # a backup that another plugin writes
        store = self.find() or self.recorded_store()
        if store is not None and self._project_file not in ("", name):
            self._left_to_other = store.path
        if self._project_file != name:
            self._project_file, self._lying_there = name, self._own_files()
        try:
            if store is not None:
                self._record(store.path)  # against the new folder, even if the copy fails
                self._leave_whole(
                    store if self.is_own(store.path) else self._continue_in_copy(store)
                )
        finally:
            self._bring_files_home()

    def saved(self) -> None:
        """Only now does a project name the file."""
        self._settle_claim()

    def left_behind(self) -> Path | None:
        """The project's own file, if the project was not saved after that was started."""
        found = [] if self.has_file() else [*filter(geopackage.may_hold_work, self._own_files())]
        return max(found, key=lambda path: path.stat().st_mtime_ns, default=None)

    def started_elsewhere(self) -> Path | None:
        """The file that another window has started for this project, since this one opened it."""
        if self.has_file() or self._project_file != self._project.fileName():
            return None
        return min(self._own_files() - self._lying_there, default=None)

    def take_up(self, path: Path) -> None:
        geopackage.version_of(path)
        self._record(path)
        self._project.setDirty(True)
        self.writable(QgsCoordinateReferenceSystem())

    def new_file(self, ending: str, suffix: str) -> Path:
        """A free name beside the project, or in the profile until that has been saved."""
        folder, stem = self._home() or (unsaved_folder(), f"{datetime.now():%Y%m%d-%H%M%S}")
        return geopackage.free_path(folder, stem + ending, suffix)

    def _put_back(self, crs: QgsCoordinateReferenceSystem) -> Store:
        """The layers of the project's file, which is started if need be."""
        path = self._recorded()
        if path is None:
            path = self.new_file("", ".gpkg")
            geopackage.create(path, crs)
            self._say(tr("Sections are saved as you draw, in {path}.").format(path=path))
        geopackage.version_of(path)
        self._store = store = Store(path)
        for name in _NEEDED:
            self.show(store, name)
        self._record(path)
        return store

    def _continue_in_copy(self, store: Store) -> Store:
        """The old file stays as it is, for the project that it belongs to."""
        path = self.new_file("", ".gpkg")
        geopackage.copy(store.path, path)
        for layer in self._layers_on(store.path):
            _move(layer, path)
        self._record(path)
        message = tr("The sections are now kept in {path}. Send it with the project.")
        self._say(message.format(path=path))
        return self.find() or Store(path)

    def _migrate(self, store: Store) -> None:
        version = geopackage.version_of(store.path)
        if version < geopackage.VERSION:
            sections = store.read("sections", store.site_names())
            linked = link_sections(sections, self._project.transformContext()) if sections else []
            edges = stack([geopackage.empty_table("edges", sections.crs), *map(site_edges, linked)])
            kept = geopackage.migrate(store.path, edges)
            store.open_for_writing(self._layers_on(store.path))
            store.refresh(["edges"])
            if len(edges):
                self.show(store, "edges")
            message = tr(
                "The sections' file now has format {format}. The old one is kept as {path}."
            )
            self._say(message.format(format=geopackage.VERSION, path=kept))
            if version == 1:
                _restyle(store.sections)
        else:
            geopackage.complete(store.path, store.sections.crs())

    def _recover(self) -> None:
        """QGIS has failed to open a file in which a crash cut a change short."""
        for path in {*map(_file_of, self._marked_layers().values())}:
            if geopackage.recover(path):
                for layer in self._layers_on(path):
                    _move(layer, path)

    def _leave_whole(self, store: Store) -> None:
        if not geopackage.settle(store.path):
            message = tr("{name} is still in use. Save again before you copy or send it.")
            raise UserError(message.format(name=store.path.name))

    def _settle_claim(self) -> None:
        if self._claim is not None:
            self._claim.settle()
        self._claim = None

    def _bring_files_home(self) -> None:
        """The DEMs and layouts' layers that were made before the project had a folder."""
        layers = list(self._project.mapLayers().values()) if self._home() else []
        stores = {self._recorded(), *map(_file_of, self._marked_layers().values())}
        for old in sorted({*map(_file_of, layers)} - stores):
            if old.parent != unsaved_folder() or not old.is_file():
                continue
            kind = re.search(r"_[a-z]+", old.stem)
            new = self.new_file(kind[0] if kind else "_data", old.suffix)
            if old.suffix == ".gpkg":
                geopackage.copy(old, new)
            else:
                with Staging() as staging:
                    for file in old.parent.glob(f"{old.stem}.*"):  # with its record of sources
                        ending = file.name.removeprefix(old.stem)
                        shutil.copyfile(file, staging.path(new.with_name(new.stem + ending)))
            for layer in [each for each in layers if _file_of(each) == old]:
                _move(layer, new)

    def _own_files(self) -> set[Path]:
        home = self._home()
        files = home[0].glob(f"{glob.escape(home[1])}*.gpkg") if home else ()
        return set(filter(self.is_own, files))

    def _layers_on(self, path: Path) -> list[QgsVectorLayer]:
        layers = self._project.mapLayers().values()
        return [
            each for each in layers if isinstance(each, QgsVectorLayer) and _file_of(each) == path
        ]

    def _check_layers(self) -> None:
        for name, layer in self._marked_layers().items():
            if name in _NEEDED and not layer.isValid():
                raise geopackage.not_opened(_file_of(layer))

    def is_own(self, path: Path) -> bool:
        home = self._home()
        if home is None or path == self._left_to_other:
            return path != self._left_to_other
        is_named_so = re.fullmatch(re.escape(home[1]) + r"(_\d+)?", path.stem, re.IGNORECASE)
        return bool(is_named_so) and path.parent.resolve() == home[0].resolve()

    def _home(self) -> tuple[Path, str] | None:
        """The folder and stem of the project's own file; None if the project is in no folder."""
        name = self._project.fileName()
        if name.startswith("geopackage:"):
            file, _, query = name.removeprefix("geopackage:").partition("?")
            title = re.sub(r"\W", "_", parse_qs(query).get("projectName", [""])[0])
            return Path(file).parent, f"{Path(file).stem}_{title}_gake"
        if not name or self._project.projectStorage() is not None:
            return None
        path = Path(self._project.absoluteFilePath())
        return path.parent, f"{path.stem}_gake"

    def _record(self, path: Path) -> None:
        self._project.writeEntry("gake", "store", self._project.writePath(str(path)))
        self._recorded_as = self._project.readEntry("gake", "store")[0], path

    def _recorded(self) -> Path | None:
        entry = self._project.readEntry("gake", "store")[0]
        # After Save As, a relative entry would be read against the wrong folder.
        if entry != self._recorded_as[0]:
            self._recorded_as = entry, Path(self._project.readPath(entry))
        return self._recorded_as[1] if entry and self._recorded_as[1].is_file() else None

    def _marked_layers(self) -> dict[str, QgsVectorLayer]:
        """A duplicate has the mark too; the one that the dock added comes first."""
        layers = sorted(self._project.mapLayers().values(), key=_is_original)
        roles = {layer.customProperty(_ROLE): layer for layer in layers}
        return {name: roles[name] for name in geopackage.TABLES if name in roles}


def is_store_layer(layer: QgsMapLayer) -> bool:
    return layer.customProperty(_ROLE) in geopackage.TABLES


def _is_original(layer: QgsMapLayer) -> tuple[bool, int]:
    """QGIS names a duplicate by adding a word."""
    return layer.isValid(), -len(layer.name())


def _file_of(layer: QgsMapLayer) -> Path:
    return Path(layer.source().partition("|")[0])


def _move(layer: QgsMapLayer, path: Path) -> None:
    source = "".join([str(path), *layer.source().partition("|")[1:]])
    options = QgsDataProvider.ProviderOptions()
    layer.setDataSource(source, layer.name(), layer.providerType(), options)


def _restyle(sections: QgsVectorLayer) -> None:
    """The earlier look stays among the layer's styles."""
    sections.styleManager().addStyleFromLayer("Gake 1")
    style_own_sections(sections)
