"""What a worker made must still work once that thread has ended."""

import os
import threading
import time

import numpy as np
import pytest
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProject,
    QgsTask,
)
from qgis.PyQt.QtCore import QCoreApplication, QThread
from surveying import draw

from gake.core.progress import silent
from gake.gis.errors import UserError
from gake.gis.fields import sections as f
from gake.gis.geometry.datums import transform_between
from gake.gis.geometry.frame import frame_at, transform_points
from gake.gis.threads import in_parallel
from gake.scripts.driving import end_idle_workers, wait_for_tasks
from gake.scripts.terrain import line_layer
from support import Log, column, gsi_xml, rows, run

CONTEXT = QgsCoordinateTransformContext()


def forget_systems():
    """So that the worker is the first to build each."""
    QgsCoordinateReferenceSystem.invalidateCache()
    QgsCoordinateTransform.invalidateCache()


def on_a_thread_that_ends(work):
    forget_systems()
    made = []

    class Worker(QThread):
        def run(self):
            made.extend([threading.get_native_id(), work()])

    worker = Worker()
    worker.start()
    worker.wait()
    wait_until_gone(made[0])
    return made[1]


def wait_until_gone(*threads):
    """A thread is joined a moment before it has cleared up."""
    deadline = time.monotonic() + 60
    while any(os.path.exists(f"/proc/self/task/{each}") for each in threads):
        assert time.monotonic() < deadline
        time.sleep(0.005)


def finish(task):
    forget_systems()
    ended = []
    task.taskCompleted.connect(lambda: ended.append(True))
    task.taskTerminated.connect(lambda: ended.append(False))
    QgsApplication.taskManager().addTask(task)
    while not ended:
        QCoreApplication.processEvents()
        time.sleep(0.005)
    end_idle_workers()
    assert ended == [True]


def degrees_of_the_origin(crs):
    to_degrees = transform_between(crs, QgsCoordinateReferenceSystem("EPSG:4326"), CONTEXT)
    return transform_points(np.zeros(2), to_degrees)


def zone_two():
    return QgsCoordinateReferenceSystem("EPSG:6670")


def test_a_crs_that_has_lost_its_definition_is_an_error():
    def degrees():
        crs = QgsCoordinateReferenceSystem("EPSG:6668")
        assert crs.toProj()  # which it goes on to answer from memory
        return crs

    lost = on_a_thread_that_ends(degrees)
    with pytest.raises(UserError, match="lost the definition of the CRS EPSG:6668"):
        frame_at(lost, (139.8, 36), CONTEXT, "")
    with pytest.raises(UserError, match="lost the definition"):
        transform_between(zone_two(), lost, CONTEXT)


def test_what_our_pool_made_outlives_it():
    forget_systems()
    made = list(in_parallel(lambda _: (threading.get_native_id(), zone_two()), range(3), silent))
    wait_until_gone(*(thread for thread, _ in made))
    for _, crs in made:
        assert degrees_of_the_origin(crs) == pytest.approx([131, 33])


def test_what_anothers_task_left_in_the_cache_outlives_it():
    made = []

    class Foreign(QgsTask):
        def run(self):
            made.append(zone_two())
            return True

    finish(task := Foreign(""))
    assert degrees_of_the_origin(made[0]) == pytest.approx([131, 33])
    del task


def gsi_file(folder):
    """A bank of 12 m that rises northwards from 36° N, at the origin of zone IX."""
    north = (49.5 - np.arange(100)) * 2.219
    heights = np.repeat(20 + np.clip(north, 0, 12), 100).tolist()
    text = gsi_xml(heights, 100, 100)
    start, end = text.index("<gml:lowerCorner>"), text.index("</gml:upperCorner>")
    box = "<gml:lowerCorner>35.999 139.8323</gml:lowerCorner><gml:upperCorner>36.001 139.8343"
    (folder / "dem.xml").write_text(text[:start] + box + text[end:], encoding="utf-8")
    return folder / "dem.xml"


def test_the_dock_measures_after_an_import_and_a_rest(dock, tmp_path):
    forget_systems()
    dock.ground.getting.open_files([gsi_file(tmp_path)])
    wait_for_tasks(dock)
    end_idle_workers()
    draw(dock, 0, 20)
    end_idle_workers()
    dock.session.recompute()
    assert dock.session.dem.crs.isGeographic() and dock.session.store.zones.featureCount() >= 2
    assert dock.session.sections.numbers(f.HEIGHT) == pytest.approx([12, 12], abs=0.5)


def test_a_script_may_run_an_algorithm_on_a_thread_of_its_own(tmp_path):
    source, dem = str(gsi_file(tmp_path)), str(tmp_path / "dem.tif")

    def work():
        made = QgsCoordinateReferenceSystem("EPSG:6668")
        algorithm = QgsApplication.processingRegistry().createAlgorithmById("gake:importdem")
        assert algorithm.run({"INPUT": source, "OUTPUT": dem}, QgsProcessingContext(), Log())[1]
        return made

    assert frame_at(on_a_thread_that_ends(work), (139.8, 36), CONTEXT, "").is_native is False
    found = run("assess", INPUT=line_layer([[(0, -30), (0, 45)]]), DEM=dem)["SECTIONS"]
    assert column(rows(found), "height_m") == pytest.approx([12], abs=0.5)


def test_the_toolbox_hands_back_layers_that_outlive_the_worker(tmp_path):
    """A model opens its steps' files on the worker too."""
    context, log, results = QgsProcessingContext(), Log(), {}
    context.setProject(QgsProject.instance())
    model = QgsApplication.processingRegistry().algorithmById("gake:downloadtohomes")
    houses = tmp_path / "houses.geojson"
    houses.write_text('{"type": "Point", "coordinates": [139.8333, 35.99997]}')
    parameters = {
        each.name(): "TEMPORARY_OUTPUT" for each in model.destinationParameterDefinitions()
    }
    for each in model.parameterDefinitions():
        if not each.isDestination():
            parameters[each.name()] = str(gsi_file(tmp_path) if each.type() == "file" else houses)
    task = QgsProcessingAlgRunnerTask(model, parameters, context, log)
    task.executed.connect(lambda _, found: results.update(found))
    finish(task)
    layers = context.temporaryLayerStore().mapLayers().values()
    assert all(each.crs().toWkt() for each in layers if each.isSpatial())
    assert all(each.thread() == QThread.currentThread() for each in layers)
    assert column(rows(context.getMapLayer(results["buildings:BUILDINGS"])), "zone") == ["red"]
