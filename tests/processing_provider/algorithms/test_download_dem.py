"""Only ever against our own server on loopback."""

import threading
from email.utils import formatdate
from time import time

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsNetworkAccessManager,
    QgsProcessingException,
    QgsRasterLayer,
    QgsSettings,
)
from stage_calls import replaced
from tile_server import png, tile_server

from gake.gis.geometry.datums import transform_between
from gake.gis.geometry.frame import transform_points
from gake.gis.importing import fetching
from gake.gis.rasters.dem import Dem
from gake.scripts.terrain import memory_layer
from support import Log, bank, box, northward, output, rows, run

EXTENT = "-150,150,-100,100 [EPSG:6677]"


@pytest.fixture(autouse=True)
def slept(monkeypatch):
    monkeypatch.setattr(fetching, "sleep", (seconds := []).append)
    return seconds


@pytest.fixture
def download(tmp_path):
    def start(server, log=None, **parameters):
        given = {"EXTENT": EXTENT, "URL": server.url, "OUTPUT": str(tmp_path / "dem.tif")}
        return run("downloaddem", log, **given | parameters).get("OUTPUT")

    return start


def test_a_survey_is_measured_at_its_own_cell_rather_than_the_tiles(download):
    with tile_server(None, dem5a_png=bank(12, 45)) as server:
        dem = download(server)
    (row,) = output("measuresections", INPUT=northward([0]), DEM=dem)
    assert row["cell_m"] == pytest.approx(0.2 * 30.8, abs=0.05)  # 0.2 seconds of latitude
    assert row["height_m"] == pytest.approx(12, abs=0.3)


def test_no_building_is_clear_on_the_coarse_part_of_a_fine_dem(download):
    def western(x, y):
        return np.where(x < 0, 50.0, np.nan)

    with tile_server(western, dem5a_png=lambda x, y: 50.0) as server:
        dem = download(server)
    houses = memory_layer("Polygon", [box(x, -4, x + 8, 4) for x in (-60, 60)])
    found = output("ordinancesheet", BUILDINGS=houses, DEM=dem)
    assert [row["status"] == "unjudged" for row in found] == [False, True]


def test_the_bank_from_the_finest_layer_alone(download):
    log = Log()
    with tile_server(bank(12, 45), dem5a_png=bank(1, 1)) as server:
        dem = download(server, log)
    (row,) = output("measuresections", INPUT=northward([0]), DEM=dem)
    assert (row["height_m"], row["angle_deg"]) == (
        pytest.approx(12, abs=0.15),
        pytest.approx(45, abs=1),
    )
    assert row["geometry"].vertexAt(0).y() == pytest.approx(0, abs=0.3)
    assert all("/dem1a_png/17/" in path for path in server.requests)
    assert "Geospatial Information Authority" in log
    assert "GSI" in gdal.Open(dem).GetMetadataItem("TIFFTAG_COPYRIGHT")


def test_worse_layers_fill_gaps_without_a_cliff_and_are_recorded(download):
    layers = {
        "dem1a_png": lambda x, y: np.where(x < -60, -2.5, np.nan),
        "dem5b_png": lambda x, y: np.where(x < 60, 0.5, np.nan),
        "dem_png": lambda x, y: 7.5,
    }
    log = Log()
    with tile_server(**layers) as server:
        path = download(server, log)
    assert not rows(run("screen", DEM=path)["SECTIONS"])
    assert "differs from the better survey by 7.0 m" in log
    dem, lines = Dem(QgsRasterLayer(path), QgsCoordinateTransformContext()), northward([0])
    ends = np.array([[(-140, 0), (-100, 0)], [(-90, 0), (0, 0)], [(100, 0), (140, 0)]], float)
    ends = transform_points(ends, transform_between(lines.crs(), dem.crs, dem.context))
    tiles = "GSI elevation tiles"
    assert dem.origins(ends[:, 0], ends[:, 1]).tolist() == [
        f"{tiles} DEM1A",
        f"{tiles} DEM1A + {tiles} DEM5B",
        f"{tiles} DEM10B",
    ]
    assert dem.sample(*dem.to_cells(ends[:, 1]).T, True) == pytest.approx(
        [-2.5, 0.5, 7.5], abs=0.01
    )
    assert any("DEM10B, whose heights are 10 m apart" in each for each in dem.warnings)


def test_a_coarser_finest_survey(download):
    with tile_server(bank(12, 45), dem5a_png=bank(20, 40)) as server:
        dem = download(server, FINEST=1)
    assert all("/dem5a_png/15/" in path for path in server.requests)
    (row,) = output("measuresections", INPUT=northward([0]), DEM=dem)
    assert row["height_m"] == pytest.approx(20, abs=0.15)


@pytest.mark.parametrize(
    "answer, words",
    [
        ((404, b""), "no heights"),
        ((503, b""), "503"),
        ((403, b""), "403"),
        ((200, b"<html>Please log in</html>"), "proxy"),
        ((200, png(np.zeros((256, 256)))[:-40]), "cut short"),
        ((200, png(np.zeros((9, 9)))), "not an elevation tile"),
    ],
)
def test_failures_are_named_and_leave_nothing(download, tmp_path, answer, words):
    with tile_server() as server, pytest.raises(QgsProcessingException, match=words):
        server.answer = lambda path: answer
        download(server)
    assert not list(tmp_path.iterdir())


TILE = png(np.zeros((256, 256)))
NOON = "Sun, 06 Nov 1994 12:00:00 GMT"


@pytest.mark.parametrize(
    "answer, seconds",
    [
        *(((status, b""), 1 + 2 + 4) for status in (408, 429, 500, 502, 503, 504)),
        ((429, b"", {"retry-after": 20}), 60),
        ((503, b"", {"Date": NOON, "Retry-After": "Sun, 06 Nov 1994 12:00:30 GMT"}), 90),
        ((503, b"", {"Date": NOON, "Retry-After": "Sun Nov  6 12:00:30 1994"}), 90),
        ((503, b"", {"Retry-After": NOON}), 7),
        ((503, b"", {"Retry-After": "soon"}), 7),
        ((200, TILE[:100], {"Content-Length": len(TILE)}), 7),
        ((200, TILE[:100], {"Content-Length": None}), 7),
    ],
)
def test_a_passing_failure_is_waited_out(download, slept, answer, seconds):
    with tile_server(lambda x, y: 50.0) as server:
        server.answer = lambda path: answer if len(server.requests) <= 3 else None
        dem = gdal.Open(download(server, log := Log(), EXTENT="0,9,0,9 [EPSG:6677]"))
    assert (dem.ReadAsArray() == 50).all() and len(set(server.requests[:4])) == 1
    assert sum(slept) == pytest.approx(seconds)
    assert sum("Trying again in" in line for line in log.lines) == 3


def test_a_date_counts_from_our_clock_if_the_server_tells_none(download, slept):
    answer = 503, b"", {"Date": None, "Retry-After": formatdate(time() + 100, usegmt=True)}
    with tile_server(bank(12, 45)) as server:
        server.answer = lambda path: answer if len(server.requests) == 1 else None
        download(server)
    assert 70 < sum(slept) < 100.1


def test_dropped_connections(download, slept):
    with tile_server(bank(12, 45)) as server:
        server.answer = lambda path: (None, b"") if sum(slept) < 6 else None
        assert gdal.Open(download(server)).ReadAsArray().min() == 50


def test_a_time_out_is_tried_again(download, slept):
    before, done = QgsNetworkAccessManager.timeout(), threading.Event()

    def stall(path):
        QgsNetworkAccessManager.setTimeout(before)
        return (done.wait(20) and None, b"") if not slept else None

    with tile_server(bank(12, 45)) as server:
        server.answer = stall
        QgsNetworkAccessManager.setTimeout(300)
        try:
            assert gdal.Open(download(server)).ReadAsArray().min() == 50 and slept
        finally:
            done.set()
            QgsNetworkAccessManager.setTimeout(before)


@pytest.mark.parametrize(
    "answer, words, tries",
    [
        ((503, b""), "6 tries", 6),
        ((403, b""), "refuses", 1),
        ((429, b"", {"Retry-After": 3600}), "60 min", 1),
    ],
)
def test_no_worse_survey_stands_in_for_a_tile_that_failed(download, answer, words, tries):
    with tile_server(bank(12, 45), dem5a_png=bank(12, 45)) as server:
        server.answer = lambda path: answer if path != server.requests[0] else None
        with pytest.raises(QgsProcessingException, match=words):
            download(server)
    assert len(server.requests) == 1 + tries


def test_the_waits_of_all_tiles_together_are_bounded(download, slept):
    busy = 429, b"", {"Retry-After": 100}
    with tile_server(bank(12, 45)) as server, pytest.raises(QgsProcessingException, match="busy"):
        server.answer = lambda path: busy if server.requests.count(path) < 4 else None
        download(server)
    assert sum(slept) == pytest.approx(600)


def test_cancel_while_waiting(download, tmp_path, monkeypatch):
    log, naps = Log(), []
    monkeypatch.setattr(fetching, "sleep", lambda seconds: (naps.append(seconds), log.cancel()))
    with tile_server() as server:
        server.answer = lambda path: (503, b"", {"Retry-After": 60})
        assert download(server, log) is None
    assert sum(naps) < 0.5 and len(server.requests) == 1 and not list(tmp_path.iterdir())


def test_offline(download, slept):
    with tile_server() as server:
        pass
    with pytest.raises(QgsProcessingException, match="offline"):
        download(server)
    assert sum(slept) < 2


@pytest.mark.parametrize(
    "extent, words", [("0,9000,0,9000 [EPSG:6677]", "limit is 1,000"), ("0,9,0,9", "no CRS")]
)
def test_an_unfit_extent_asks_for_nothing(download, extent, words):
    with tile_server() as server, pytest.raises(QgsProcessingException, match=words):
        download(server, EXTENT=extent)
    assert not server.requests


def test_cancel(download, tmp_path):
    log = Log()
    with tile_server(bank(12, 45)) as server:
        server.answer = lambda path: log.cancel()
        assert download(server, log) is None
    assert len(server.requests) == 1 and not list(tmp_path.iterdir())


def test_through_the_proxy_that_qgis_has(download):
    with tile_server() as closed:
        pass
    settings, manager = QgsSettings(), QgsNetworkAccessManager.instance()
    with tile_server(bank(12, 45)) as proxy:
        values = {"Enabled": True, "Type": "HttpProxy", "Host": "127.0.0.1"}
        for key, value in {**values, "Port": proxy.server_port}.items():
            settings.setValue(f"proxy/proxy{key}", value)
        try:
            manager.setupDefaultProxyAndCache()
            download(closed)
        finally:
            settings.remove("proxy")
            manager.setupDefaultProxyAndCache()
    assert proxy.requests and all(path.startswith(closed.url) for path in proxy.requests)


@pytest.mark.parametrize("covered", [0.85, 1])
def test_the_share_without_heights_is_told(download, covered):
    log, mosaic = Log(), replaced("algorithms.download_dem.write_mosaic")
    with tile_server(bank(12, 45)) as server, mosaic as stage:
        stage.side_effect = lambda _, __, path, *rest: path.touch() or covered
        download(server, log, EXTENT="0,9,0,9 [EPSG:6677]")
    told = [line for line in log.lines if "GSI has no heights" in line]
    assert told == ["GSI has no heights for 15.0% of the extent, as on water."] * (covered < 1)
