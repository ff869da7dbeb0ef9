import gc
import importlib.util
import os
import sys
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent
sys.path.insert(0, str(TESTS))
_spec = importlib.util.spec_from_file_location("launch", TESTS.parent / "scripts" / "launch.py")
_launch = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(_launch)
_launch.register_package()


@pytest.fixture(scope="session", autouse=True)
def provider(qgis_app, qgis_processing):
    from gake.processing_provider.provider import GakeProvider

    provider = GakeProvider()
    qgis_app.processingRegistry().addProvider(provider)
    yield provider
    qgis_app.processingRegistry().removeProvider(provider)
    close_layers()


def close_layers():
    """QGIS keeps a failed run's inputs alive, and closing a file after it has exited crashes."""
    from qgis.core import QgsMapLayer
    from qgis.PyQt import sip

    gc.collect()  # mocks hold OGR datasets in cycles
    for each in gc.get_objects():
        if issubclass(type(each), QgsMapLayer) and not sip.isdeleted(each) and sip.ispyowned(each):
            sip.delete(each)


@pytest.fixture(scope="session")
def shared():
    """The reference data, which is not ours to distribute."""
    folder = TESTS.parent.parent / "shared"
    if not folder.is_dir():
        complain = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        complain("the reference data folder ../shared is absent")
    return folder


@pytest.fixture(scope="session")
def bank_dem(tmp_path_factory):
    """12 m high at 45°, with its toe along northing 0 and its crest along northing 12."""
    from gake.scripts.terrain import write_dem
    from support import bank

    return write_dem(tmp_path_factory.mktemp("dem") / "bank.tif", bank(12, 45))


@pytest.fixture(scope="session")
def jobs(tmp_path_factory):
    from tile_server import tile_server

    from gake.scripts.terrain import hillside
    from jobs import small_jobs

    with tile_server(hillside) as server:
        yield small_jobs(tmp_path_factory.mktemp("inputs"), server.url)


@pytest.fixture(autouse=True)
def empty_profile(tmp_path, monkeypatch):
    from qgis.core import QgsApplication, QgsProject, QgsSettings

    QgsSettings().setValue("gake/tile_url", "file:///no-tiles-in-tests")
    monkeypatch.setattr(QgsApplication, "qgisSettingsDirPath", lambda: str(tmp_path / "profile"))
    yield
    QgsProject.instance().clear()


@pytest.fixture
def dock(bank_dem, monkeypatch):
    """The dock over the bank. A pixel is 0.25 m, and `dock.messages` has what it has said."""
    from qgis.core import QgsProject, QgsRasterLayer
    from qgis.PyQt.QtCore import QCoreApplication, QEvent

    from gake.scripts.driving import standalone_dock

    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda *error: errors.append(error[1]))
    dock = standalone_dock(QgsProject.instance().addMapLayer(QgsRasterLayer(bank_dem, "bank")))
    dock.messages = []
    dock.bar.widgetAdded.connect(lambda: dock.messages.append(dock.bar.currentItem().text()))
    yield dock
    dock.dispose()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not errors


@pytest.fixture
def japanese():
    from qgis.PyQt.QtCore import QCoreApplication

    from gake.gis.i18n import install_translator

    translator = install_translator("ja")
    yield
    QCoreApplication.removeTranslator(translator)
