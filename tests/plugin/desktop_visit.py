"""Runs inside the real QGIS desktop, with the real pointer; see test_desktop.py."""

import json
import subprocess
import threading
from pathlib import Path

import numpy as np
import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsProject,
    QgsRectangle,
)
from qgis.gui import QgsCollapsibleGroupBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget, QScrollArea
from surveying import photo
from tile_server import tile_server

from gake.gis.fields import record as r
from gake.gis.fields import sections as f
from gake.plugin.survey import photos
from gake.scripts import terrain
from gake.scripts.driving import pixel
from gake.scripts.pointer import Pointer, until

FIRST, SECOND = "がけ.qgz", "別案/がけ 2.qgz"


def bank(east, north):
    """12 m at 45°, with its toe along northing 0."""
    return 50 + np.clip(north, 0, 12) + 0 * east


def kept(dock):
    session = dock.session
    wall = session.saved("wall")
    return {
        "figures": [
            session.sections.numbers(each).round(3).astype(str).tolist()
            for each in (f.HEIGHT, f.RED, f.WALL)
        ],
        "address": session.sections.texts(r.ADDRESS)[0],
        "photos": len(session.store.image_keys()),
        "wall": [wall.inputs, wall.is_current, session.walls.geometries[0].asWkt(2)],
        "houses": list(session.houses.counts()),
        "zones": session.store.zones.featureCount(),
        "relief": dock.ground.relief.is_on,
    }


def workers_of(dock):
    """The threads that run the dock's tasks from now on."""
    threads, watch = set(), dock.tasks.watch

    def watching(task, *others):
        task.begun.connect(
            lambda: threads.add(threading.get_native_id()), Qt.ConnectionType.DirectConnection
        )
        watch(task, *others)

    dock.tasks.watch = watching
    return threads


def pause_until_ended(threads):
    """Qt ends a worker after half a minute without work."""
    assert threads and threading.get_native_id() not in threads
    yield from until(lambda: not any(Path(f"/proc/self/task/{n}").exists() for n in threads))


def first_day(iface, folder):
    dock, canvas, project = (
        qgis.utils.plugins["gake"].dock,
        iface.mapCanvas(),
        QgsProject.instance(),
    )
    assert str(folder) in dock.__init__.__code__.co_filename and dock.tabs.tabText(0) == "測線"
    user, session = Pointer(iface, dock), dock.session
    dock.show_file = lambda path: None
    workers = workers_of(dock)

    with tile_server(bank):
        yield from user.click(dock.ground.start_buttons["download"])
        yield from user.answer("３６.０, 139.83333")
        yield from user.rest()
    assert session.dem is not None and len(dock.ground.relief.layers) == 3
    yield from pause_until_ended(workers)
    assert session.dem.crs.toWkt() and project.crs().toWkt()
    to_map = QgsCoordinateTransform(
        QgsCoordinateReferenceSystem(terrain.CRS), project.crs(), project
    )

    def on_map(*points):
        return [(at.x(), at.y()) for at in (to_map.transform(*point) for point in points)]

    canvas.setExtent(to_map.transform(QgsRectangle(-60, -45, 60, 45)))
    canvas.refresh()
    yield from user.sketch("toe_line", on_map((-30, -2), (30, -2)))
    assert len(session.sections) >= 4 and np.allclose(
        session.sections.numbers(f.HEIGHT), 12, atol=0.2
    )

    yield from user.tool("edit")
    second = session.sections.geometries[1].centroid().asPoint()
    yield from user.click(canvas.viewport(), pixel(canvas, (second.x(), second.y())))
    assert session.row == 1 and session.store.sections.selectedFeatureCount() == 1
    toe, crest, _ = dock.overlay.handle_points()
    yield from user.drag(
        canvas.viewport(), pixel(canvas, crest), pixel(canvas, crest + (toe - crest) / 4)
    )
    for keys, height in (("ctrl+z", 12), ("ctrl+y", 9)):
        yield from user.key(keys)
        yield from user.rest()
        assert abs(session.view.value(f.HEIGHT) - height) < 0.4, keys

    house = QgsGeometry.fromRect(QgsRectangle(12, -12, 20, -6))
    (folder / "houses.csv").write_text(f'id,WKT\n1,"{house.asWkt()}"\n')
    houses = iface.addVectorLayer(
        f"{(folder / 'houses.csv').as_uri()}?wktField=WKT&crs={terrain.CRS}", "家", "delimitedtext"
    )
    yield from user.tab("houses")
    layers = dock.houses.layers
    yield from user.choose_item(layers, [*map(layers.layer, range(layers.count()))].index(houses))
    yield from user.sketch("house", on_map((16, -9)))
    assert "特別警戒区域" in dock.houses.verdict.text()
    assert abs(session.houses.picked().house.numbers(f.DISTANCE)[0] - 6) < 0.3

    yield from user.sketch("wall", on_map((-40, -3), (40, -3)))
    session.set_planned("walls", 0, False)
    yield from user.tab("checks")
    yield from user.click(dock.checks.wall.smallest)
    yield from user.rest()
    assert session.houses.counts()[:2] == (0, 1), "the wall takes the house out of red"

    yield from user.tab("site")
    yield from user.type_into(dock.site.boxes[r.ADDRESS], "延岡市北浦町")
    yield from user.click(dock.site.add_photo)
    yield from user.answer(photo(folder / "全景.png"))
    yield from until(lambda: photos.listed(session))
    yield from user.choose(dock.report, dock.report.this_site)
    yield from user.answer(folder / "調書.pdf")
    yield from user.rest()
    text = subprocess.run(
        ["pdftotext", folder / "調書.pdf", "-"], capture_output=True
    ).stdout.decode()
    assert "延岡市北浦町" in text and "待受け擁壁" in text

    (folder / SECOND).parent.mkdir()
    state = {}
    for name, keys in ((FIRST, "ctrl+s"), (SECOND, "ctrl+shift+s")):
        yield from user.tab("site")
        yield from user.key(keys)
        yield from user.answer(folder / name)
        yield from until((folder / name).exists)
        yield from user.rest()
        state[name] = kept(dock)
    yield from user.type_into(dock.site.boxes[r.ADDRESS], "別案")
    yield from user.key("ctrl+s")
    yield from user.rest()
    state[SECOND]["address"] = "別案"
    (folder / "state.json").write_text(json.dumps(state))

    window = iface.mainWindow()
    height = window.height()
    window.findChild(QDockWidget, "ProcessingToolbox").setUserVisible(True)
    yield 300
    assert window.height() == height, "the toolbox must not push the status bar off the screen"


def next_day(iface, folder):
    dock, project = qgis.utils.plugins["gake"].dock, QgsProject.instance()
    state = json.loads((folder / "state.json").read_text())
    for name in (FIRST, SECOND):
        assert iface.addProject(str(folder / name))
        yield from Pointer(iface, dock).rest()
        assert kept(dock) == state[name] and state[name]["wall"][1], name
        assert dock.session.store.path.parent == (folder / name).parent
        assert (
            dock.session.dem.source == str(folder / "がけ_gake_dem.tif") and dock.session.dem.origin
        )
        assert all(layer.isValid() for layer in project.mapLayers().values())

    # The first write after opening, by QGIS's own editing and with the map drawn.
    layer, first = dock.session.store.sections, dock.session.selected
    toe, crest = first.geometries[0].asPolyline()
    layer.startEditing()
    layer.moveVertex(crest.x(), (toe.y() + crest.y()) / 2, int(first.columns["fid"][0]), 1)
    assert layer.commitChanges()
    yield from Pointer(iface, dock).rest()
    assert abs(dock.session.view.value(f.HEIGHT) - 6) < 0.3
    assert not dock.session.saved("wall").is_current
    dock.session.undo()

    registry = QgsApplication.processingRegistry()
    assert qgis.utils.unloadPlugin("gake")
    yield 300
    assert registry.providerById("gake") is None
    assert not any(
        each.isVisible() for each in iface.mainWindow().findChildren(QDockWidget, "GakeDock")
    )
    assert qgis.utils.loadPlugin("gake") and qgis.utils.startPlugin("gake")
    dock = qgis.utils.plugins["gake"].dock
    assert kept(dock) == state[SECOND]

    import processing

    for algorithm in registry.providerById("gake").algorithms():
        dialog = processing.createAlgorithmDialog(algorithm.id())
        dialog.show()
        yield 20
        for group in dialog.findChildren(QgsCollapsibleGroupBox):
            group.setCollapsed(False)
        yield 20
        area = dialog.mainWidget().findChild(QScrollArea)
        assert not area.horizontalScrollBar().maximum() and dialog.width() < 1000, algorithm.id()
        dialog.close()
    parameters = {"INPUT": dock.session.store.sections, "OUTPUT": str(folder / "z.shp")}
    processing.runAndLoadResults("gake:zones", parameters)
    (loaded,) = [layer for layer in project.mapLayers().values() if "z.shp" in layer.source()]
    assert loaded.renderer().classAttribute() == "zone"
    assert loaded.attributeDisplayName(1) == "区域"
    yield from Pointer(iface, dock).rest()
