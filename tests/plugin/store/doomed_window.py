"""A QGIS that draws one section and is killed. See `mishaps.killed_window`."""

import os
import resource
import runpy
import signal
import sys
from pathlib import Path

from qgis.core import QgsApplication, QgsProject, QgsRasterLayer, QgsSettings
from qgis.gui import QgsMapCanvas, QgsMessageBar


def main(source, easting, kilobytes, has_log, profile):
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = f"{profile}-doomed"
    application = QgsApplication([], True)
    application.initQgis()
    QgsApplication.qgisSettingsDirPath = lambda: profile
    QgsSettings().setValue("qgis/walForSqlite3", has_log == "1")
    runpy.run_path(Path(__file__).parents[3] / "scripts" / "launch.py")["register_package"]()
    import numpy as np

    from gake.plugin.dock import Dock

    project, canvas, bar = QgsProject.instance(), QgsMapCanvas(), QgsMessageBar()
    dock = Dock(canvas, bar)
    if source.endswith(".tif"):
        dock.dems.setLayer(project.addMapLayer(QgsRasterLayer(source, "bank")))
    else:
        assert project.read(source)
    if int(kilobytes):  # the system ends a process that writes beyond this size
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (int(kilobytes) * 1024,) * 2)
    with dock.messenger.reporting():
        ends = np.array([[float(easting), -20], [float(easting), 30]])
        dock.session.add_section(dock.session.to_store(ends, dock.session.required_dem().crs))
    os.kill(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    main(*sys.argv[1:])
