"""Runs a function in the real QGIS desktop, on a virtual screen, with the built zip installed."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path

from .build_zip import build

# Runs inside QGIS. The visit gets the interface and a folder, and fails by raising.
_START = """
import os, runpy, sys, traceback
from pathlib import Path
from qgis.PyQt.QtCore import QTimer

def start():
    import pyplugin_installer, qgis.utils
    errors = []
    record = lambda *error, **_: errors.append(traceback.format_exception(*error[:3]))
    sys.excepthook = qgis.utils.showException = record
    try:
        qgis.utils.iface.newProject()
        qgis.utils.iface.mainWindow().setGeometry(0, 0, 1366, 700)
        pyplugin_installer.instance().installFromZipFile({archive!r})
        # The zip holds no scripts; lend it the checkout's.
        sys.modules["gake"].__path__.append({root!r})
        runpy.run_path({script!r})["visit"](qgis.utils.iface, Path({folder!r}))
    except BaseException:
        errors.append(traceback.format_exc())
    Path({report!r}).write_text(repr(errors) if errors else "ok", encoding="utf-8")
    os._exit(0)

QTimer.singleShot(500, start)
"""


def run_in_desktop(script: Path, folder: Path, language: str) -> str:
    """Calls `visit(iface, folder)` in the script. Returns "ok", or the Python errors seen."""
    start, report = folder / "start.py", folder / "report.txt"
    paths = {
        "archive": build(folder / "gake.zip"),
        "root": Path(__file__).resolve().parent.parent,
        "script": script,
        "folder": folder,
        "report": report,
    }
    start.write_text(_START.format(**{name: str(path) for name, path in paths.items()}))
    unwanted = ("QT_QPA_PLATFORM", "QGIS_CUSTOM_CONFIG_PATH")
    environment = {name: value for name, value in os.environ.items() if name not in unwanted}
    command = ["xvfb-run", "-a", "-s", "-screen 0 1366x768x24", "timeout", "-k", "5", "180", "qgis"]
    command += ["--nologo", "--noversioncheck", "--lang", language]
    command += ["--profiles-path", str(folder / "profile"), "--code", str(start)]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    return report.read_text(encoding="utf-8") if report.exists() else f"crashed: {done.stderr}"
