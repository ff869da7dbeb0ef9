"""Runs one of the project's scripts in a QGIS without a window.

/usr/bin/python3 scripts/launch.py benchmarks.assess [arguments]
"""

from __future__ import annotations

import importlib
import importlib.util
import os
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def register_package() -> None:
    """The checkout can have any name; import it as `gake`."""
    spec = importlib.util.spec_from_file_location(
        "gake", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    assert spec is not None and spec.loader is not None
    sys.modules["gake"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["gake"])


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from qgis.core import QgsApplication, QgsProcessingException

    application = QgsApplication([], True)
    application.initQgis()
    sys.path[0] = str(Path(QgsApplication.pkgDataPath()) / "python" / "plugins")
    importlib.import_module("processing.core.Processing").Processing.initialize()
    register_package()
    plugin = sys.modules["gake"].classFactory(None)
    plugin.initProcessing()
    del sys.argv[0]
    try:
        status = importlib.import_module(f"gake.{sys.argv[0]}").main() or 0
    except QgsProcessingException as error:
        print(error, file=sys.stderr)
        status = 1
    # QGIS 3.22 can crash while the interpreter shuts down, which would hide the status.
    sys.stdout.flush()
    os._exit(status)


if __name__ == "__main__":
    main()
