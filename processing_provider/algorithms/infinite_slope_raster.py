from __future__ import annotations

from contextlib import ExitStack
from functools import partial

import numpy as np

from ...core.arrays import take
from ...gis.errors import UserError
from ...gis.fields.stability import CRITICAL_HEIGHT, FS
from ...gis.files import store_raster_style
from ...gis.i18n import later, tr
from ...gis.styles import Style, style_safety_raster
from ...gis.tables.table import Table
from ...stages.stability import infinite_slope_raster as stage
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.infinite_slope import (
    read_slab,
    slab_parameters,
    soil_layers,
    soil_sources,
    warn_of_unjudged_soil,
)
from ..run import Run

_STYLES: dict[str, Style] = {
    "FS": style_safety_raster,
    "HC": partial(style_safety_raster, is_height=True),
}


class InfiniteSlopeRaster(GakeAlgorithm):
    ID = "infinitesloperaster"
    GROUP = "stability"
    TITLE = later("Infinite slope (raster)")
    HELP = later(
        "Gives Fs and the critical water level Hc for every cell of a DEM. Each soil value comes "
        "from its raster if you give one, otherwise from the polygons or the test points if they "
        "have its field, otherwise from the number. The default numbers are placeholders.\n"
        "Cells that a raster or the polygons do not cover are nodata. So is Hc where no water "
        "level makes the cell fail. Fs is capped at 100. On cliffs the formulas would rise "
        "again, so they are held at their minimum."
    )

    def declare(self) -> list[p.Parameter]:
        return [
            p.dem(),
            *slab_parameters(
                {"PHI": 30.0, "COHESION": 5.0, "DEPTH": 2.0, "WATER_DEPTH": 0.0}, None
            ),
            *soil_layers(),
            p.raster_output("FS", FS.alias, optional=True),
            p.raster_output("HC", CRITICAL_HEIGHT.alias, optional=True),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        dem, slab = run.dem(), take(read_slab(run, Table(np.arange(1))), 0)
        sources = soil_sources(run)
        paths = {
            name: outputs.raster(name, style)
            for name, style in _STYLES.items()
            if outputs.wants(name)
        }
        if not paths:
            raise UserError(tr("Choose at least one file to write."))
        with ExitStack() as files:
            writers = {
                name: files.enter_context(stage.raster_like(dem, path))
                for name, path in paths.items()
            }
            tally = stage.slab_rasters(dem, slab, sources, writers, run.progress)
        for name, path in paths.items():
            store_raster_style(path, _STYLES[name])
        warn_of_unjudged_soil(run, tally)
        reason = tr(
            "it is steeper than 60°, where Fs and Hc are held at the model's minimum but "
            "may be lower; check it on sections"
        )
        run.unjudged(reason, tally.cliff, tally.whole, "m²")
