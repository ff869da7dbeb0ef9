"""A stand-in for GSI's tile server, on loopback."""

import struct
import threading
import zlib
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
from qgis.core import QgsSettings

from gake.gis.importing.download import URL_SETTING

_RADIUS, _ECCENTRICITY2 = 6378137, 0.00669438


def png(z):
    """Heights as GSI encodes them."""
    value = np.where(np.isnan(z), 2**23, np.rint(np.nan_to_num(z) * 100) % 2**24).astype(">u4")
    rows = value.view(np.uint8).reshape(*z.shape, 4)[..., 1:].reshape(len(z), -1)
    chunks = {
        b"IHDR": struct.pack(">IIBBBBB", *z.shape[::-1], 8, 2, 0, 0, 0),
        b"IDAT": zlib.compress(np.pad(rows, ((0, 0), (1, 0))).tobytes(), 1),
        b"IEND": b"",
    }
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))
        for kind, body in chunks.items()
    )


def cell_centres(zoom, x, y):
    """Easting and northing in plane zone IX, good to centimetres within 1 km of its origin."""
    across, down = np.meshgrid(*((n + (np.arange(256) + 0.5) / 256) / 2**zoom for n in (x, y)))
    longitude = (2 * across - 1) * np.pi - np.radians(139 + 50 / 60)
    latitude = np.arctan(np.sinh(np.pi * (1 - 2 * down)))
    w2 = 1 - _ECCENTRICITY2 * np.sin(np.radians(36)) ** 2
    east = _RADIUS / w2**0.5 * np.cos(latitude) * longitude
    north = _RADIUS * (1 - _ECCENTRICITY2) / w2**1.5 * (latitude - np.radians(36))
    return 0.9999 * east, 0.9999 * north


@contextmanager
def tile_server(surface=None, **layers):
    """Serves `surface(easting, northing)` as the 1 m layer, and others by their names.

    A surface is NaN where the layer has no heights. While the server runs, it stands in for the
    default address. It has `url`, the `requests` so far, and `answer`, which a test may set to a
    function from a path to (status, body), or to None for the usual answer. Headers may follow the
    body; one that is None is left out. A status of None drops the connection.
    """
    layers = {"dem1a_png": surface, **layers}

    def usual(path):
        layer, *address = path.removesuffix(".png").split("/")[-4:]
        if layers.get(layer) is None:
            return 404, b""
        east, north = cell_centres(*map(int, address))
        z = np.broadcast_to(layers[layer](east, north), east.shape).astype(float)
        return (404, b"") if np.isnan(z).all() else (200, png(z))

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append(self.path)
            status, body, *own = server.answer(self.path) or usual(self.path)
            if status is None:
                return
            headers = {"Content-Length": len(body), "Date": self.date_time_string()}
            self.send_response_only(status)
            for name, value in (headers | {"Cache-Control": "no-store"} | dict(*own)).items():
                if value is not None:
                    self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.url = f"http://127.0.0.1:{server.server_port}/xyz"
    server.requests, server.answer = [], lambda path: None
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    before = QgsSettings().value(URL_SETTING, "")
    QgsSettings().setValue(URL_SETTING, server.url)
    try:
        yield server
    finally:
        QgsSettings().setValue(URL_SETTING, before)
        server.shutdown()
        server.server_close()
