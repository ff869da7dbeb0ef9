"""What can go wrong round the dock's file: a full disk, a lock, another window, a killed QGIS."""

import os
import resource
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from pathlib import Path
from unittest.mock import patch

import numpy as np
from qgis.core import QgsApplication, QgsProject, QgsSettings
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtWidgets import QPushButton

from gake.plugin.survey.session import Session
from gake.plugin.tasks import Messenger, Tasks

TESTS = Path(__file__).parent
WAL_SETTING = "qgis/walForSqlite3"
_HOLD = """
import sqlite3, sys
database = sqlite3.connect(sys.argv[1], isolation_level=None)
database.execute(sys.argv[2])
database.execute("SELECT * FROM sections").fetchall()
print(flush=True)
input()
"""


@contextmanager
def write_ahead_log(is_on):
    """QGIS turns it off by itself on a network drive."""
    QgsSettings().setValue(WAL_SETTING, is_on)
    try:
        yield
    finally:
        QgsSettings().remove(WAL_SETTING)


@contextmanager
def full_disk(kilobytes):
    """No file can be written beyond that size."""
    free = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (kilobytes * 1024, free[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, free)


@contextmanager
def read_only(folder):
    """Root may write anywhere, so it acts as an ordinary user, who must reach the folder."""
    is_root = os.getuid() == 0
    modes = {each: 0o555 if each.is_dir() else 0o444 for each in (folder, *folder.iterdir())}
    before = {each: each.stat().st_mode for each in modes}
    for each, mode in modes.items():
        each.chmod(mode)
    if is_root:
        os.setresuid(65534, 65534, 0)
    try:
        yield
    finally:
        if is_root:
            os.setresuid(0, 0, 0)
        for each, mode in before.items():
            if each.exists():
                each.chmod(mode)


@contextmanager
def locked(path, how):
    """By another process, which reads (DEFERRED), is about to write (IMMEDIATE) or writes."""
    command = [sys.executable, "-S", "-c", _HOLD, path, f"BEGIN {how}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        assert holder.stdout.readline()
        try:
            with patch("gake.plugin.store.database._WRITING_PATIENCE_MS", 50):
                yield
        finally:
            holder.communicate(b"\n")


@contextmanager
def other_window(project_file):
    """A session of its own on a saved project."""
    project, bar = QgsProject(), QgsMessageBar()
    assert project.read(str(project_file))
    session = Session(project, Tasks(Messenger(bar)))
    try:
        session.forget()
        session.dem_choice.use(project.mapLayer(project.readEntry("gake", "dem")[0]))
        yield session
    finally:
        session.dispose()
        project.clear()


def across(easting):
    return np.array([[easting, -20.0], [easting, 30.0]])


def killed_window(source, easting, kilobytes=0):
    """A QGIS on a project or a DEM draws a section, and is killed: at once, or in mid-write."""
    has_log = QgsSettings().value(WAL_SETTING, True, bool)
    settings = source, easting, kilobytes, int(has_log), QgsApplication.qgisSettingsDirPath()
    command = [sys.executable, TESTS / "plugin" / "store" / "doomed_window.py", *map(str, settings)]
    ended = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert ended.returncode < 0, ended.stderr


def contents(path):
    """Every row of the dock's tables but for its id, by a reader other than QGIS."""
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        database.row_factory = sqlite3.Row
        names = "SELECT table_name FROM gpkg_contents WHERE table_name != 'layer_styles'"
        return {
            name: [
                {
                    key: value
                    for key, value in dict(row).items()
                    if key != "fid" and value is not None
                }
                for row in database.execute(f"SELECT * FROM {name} ORDER BY fid")
            ]
            for (name,) in database.execute(names).fetchall()
        }


def accept_offer(dock, words):
    (item,) = (each for each in dock.bar.items() if words in each.text())
    item.findChild(QPushButton).click()
