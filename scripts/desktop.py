"""Runs a visit in the real QGIS desktop, on a virtual screen, with the built zip installed."""

from __future__ import annotations

import os
import subprocess
import tempfile
from pathlib import Path

from .build_zip import build

# Runs inside QGIS. A visit yields whenever it waits, and so goes on under an open dialog or menu.
_START = """
import faulthandler, os, runpy, sys, traceback
from pathlib import Path
import pyplugin_installer, qgis.utils
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer

faulthandler.enable(sys.__stderr__)
errors = []

def visit():
    iface = qgis.utils.iface
    record = lambda *error, **_: errors.append("".join(traceback.format_exception(*error[:3])))
    sys.excepthook = qgis.utils.showException = record
    iface.newProject()
    window = iface.mainWindow()
    screen = window.screen().size()
    window.setGeometry(0, 0, screen.width(), screen.height() - {frame})
    if "gake" not in qgis.utils.plugins:
        pyplugin_installer.instance().installFromZipFile({archive!r})
    # The zip holds no scripts; lend it the checkout's.
    sys.modules["gake"].__path__.append({root!r})
    sys.path.append(str(Path({root!r}) / "tests"))
    yield from runpy.run_path({script!r})[{entry!r}](iface, Path({folder!r}))

def fail(reason):
    qgis.utils.iface.mainWindow().screen().grabWindow(0).save({folder!r} + "/failure.png")
    Path({report!r}).write_text(reason, encoding="utf-8")
    os._exit(1)

def step(steps=visit()):
    try:
        QTimer.singleShot(next(steps) or 20, step)
        return
    except StopIteration:
        pass
    except BaseException:
        errors.append(traceback.format_exc())
    if errors:
        fail("\\n".join(errors))
    Path({report!r}).write_text("ok")
    QgsProject.instance().setDirty(False)
    QTimer.singleShot(30000, lambda: fail("QGIS did not quit"))
    qgis.utils.iface.actionExit().trigger()

QTimer.singleShot(500, step)
"""
_FRAME = 68  # pixels that a title bar and a task bar would take


def run_in_desktop(
    script: Path,
    folder: Path,
    language: str,
    entry: str = "visit",
    screen: str = "1366x768",
    scale: float = 1,
) -> str:
    """Runs the script's generator `entry(iface, folder)`, and quits.

    Returns "ok", or the Python errors seen. Runs in the same folder share a profile.
    """
    start, report = folder / "start.py", folder / f"{entry}.txt"
    paths = {
        "archive": build(folder / "gake.zip"),
        "root": Path(__file__).resolve().parent.parent,
        "script": script,
        "folder": folder,
        "report": report,
    }
    texts = {name: str(path) for name, path in paths.items()}
    start.write_text(_START.format(**texts, entry=entry, frame=_FRAME))
    report.unlink(missing_ok=True)
    unwanted = ("QT_QPA_PLATFORM", "QGIS_CUSTOM_CONFIG_PATH")
    environment = {name: value for name, value in os.environ.items() if name not in unwanted}
    # QGIS would take the first Python on the path for its own.
    environment["PATH"] = f"/usr/bin{os.pathsep}{os.environ['PATH']}"
    # Or QGIS would take the visit's files for temporary layers, and ask before it quits.
    environment["TMPDIR"] = tempfile.mkdtemp(dir=folder)
    environment["QT_SCALE_FACTOR"] = str(scale)
    settings = folder / "settings.ini"
    settings.write_text("[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n")
    command = ["xvfb-run", "-a", "-s", f"-screen 0 {screen}x24", "timeout", "-k", "5", "300"]
    command += ["qgis", "--nologo", "--noversioncheck", "--lang", language]
    command += ["--globalsettingsfile", str(settings)]
    command += ["--profiles-path", str(folder / "profile"), "--code", str(start)]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    (folder / f"{entry}.log").write_text(done.stderr, encoding="utf-8")
    return report.read_text(encoding="utf-8") if report.exists() else f"crashed: {done.stderr}"
