from __future__ import annotations

import tempfile
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterExtent,
    QgsProcessingParameterString,
    QgsSettings,
)

from ...core.arrays import Array
from ...gis.errors import UserError
from ...gis.geometry.datums import reconcile_datums, transform_between
from ...gis.geometry.frame import check_crs, transform_points
from ...gis.i18n import later, tr
from ...gis.importing.download import FINEST_ZOOMS, GSI_URL, URL_SETTING, download_tiles
from ...gis.importing.formats.gsi_tiles import MERCATOR
from ...gis.importing.grid import box_around, middle_of
from ...gis.importing.modelling import Modeller, best_first, tile_piece
from ...gis.importing.mosaic import Mosaic, write_mosaic
from ...gis.importing.placing import metres_per_unit
from ...gis.importing.surfaces import Spool
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..run import Run

_MARGIN = 10.0  # Mercator metres, so that heights can be interpolated up to the extent's edge


class DownloadDem(GakeAlgorithm):
    ID = "downloaddem"
    GROUP = "screening"
    TITLE = later("Download a DEM from GSI")
    HELP = later(
        "Fetches GSI's elevation tiles for an extent, and joins them in one GeoTIFF. It takes the "
        "1 m survey where there is one, then the 5 m surveys, then the 10 m one, and records which "
        "part came from which. It uses the proxy that is set in QGIS.\n"
        "The limit is 1,000 tiles: about 7 × 7 km at 1 m, and 30 × 30 km at 5 m. When you publish "
        "results, credit the Geospatial Information Authority of Japan (GSI)."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            QgsProcessingParameterExtent("EXTENT", tr("Extent")),
            p.choice("FINEST", tr("Finest survey to ask for"), ["1 m", "5 m", "10 m"]),
            p.advanced(
                QgsProcessingParameterString("URL", tr("Base address of the tiles"), GSI_URL)
            ),
            p.raster_output("OUTPUT", tr("DEM")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        crs, base = QgsCoordinateReferenceSystem(MERCATOR), run.text("URL").strip()
        if base in ("", GSI_URL):
            base = str(QgsSettings().value(URL_SETTING, "") or GSI_URL)
        box, name = self._box(run, crs), run.title("EXTENT")
        target = outputs.raster("OUTPUT")
        metres = metres_per_unit(name, crs, middle_of(box), run.transform_context)
        zoom = FINEST_ZOOMS[run.option("FINEST")]
        with tempfile.TemporaryDirectory(prefix="gake-") as folder:
            spool = Spool(Path(folder))
            found = download_tiles(base, box, zoom, run.feedback, run, run.step(0, 0.8))
            tiles = [tile_piece(tile, spool) for tile in found]
            if not tiles:
                message = tr(
                    "{url} has no heights in that extent. It may be sea, or outside Japan."
                )
                raise UserError(message.format(url=base))
            surfaces = best_first(Modeller(spool, metres, run).tiled(tiles))
            mosaic = Mosaic(surfaces, surfaces[0].grid.over(box), crs, metres)
            covered = write_mosaic(mosaic, name, target, run, run.step(0.8, 1))
        if covered < 1:
            message = tr("GSI has no heights for {share:.1%} of the extent, as on water.")
            run.warn(message.format(share=1 - covered))
        run.say(
            tr("Source: elevation tiles of the Geospatial Information Authority of Japan (GSI)")
        )

    def _box(self, run: Run, target: QgsCoordinateReferenceSystem) -> Array:
        name = run.title("EXTENT")
        extent = self.parameterAsExtent(run.parameters, "EXTENT", run.context)
        crs = self.parameterAsExtentCrs(run.parameters, "EXTENT", run.context)
        check_crs(crs, name)
        for warning in reconcile_datums({name: crs, tr("GSI"): target}, run.transform_context):
            run.warn(warning)
        east = np.linspace(extent.xMinimum(), extent.xMaximum(), 5)
        north = np.linspace(extent.yMinimum(), extent.yMaximum(), 5)
        points = np.stack(np.meshgrid(east, north), axis=-1).reshape(-1, 2)
        points = transform_points(points, transform_between(crs, target, run.transform_context))
        if extent.isEmpty() or not np.isfinite(points).all():
            message = tr("{name} is empty, or does not fit its CRS.")
            raise UserError(message.format(name=name))
        return np.asarray(box_around(points) + _MARGIN * np.array([-1, -1, 1, 1]))
