from __future__ import annotations

from contextlib import ExitStack
from functools import partial

import numpy as np

from ...core import statuses as st
from ...core.arrays import take
from ...gis.errors import UserError
from ...gis.fields import DECLARED
from ...gis.fields.stability import CRITICAL_HEIGHT, FS
from ...gis.files import store_raster_style
from ...gis.geometry.interpolation import open_depths
from ...gis.i18n import later, tr
from ...gis.styles import Style, style_safety_raster
from ...gis.tables.notes import note_text
from ...gis.tables.table import Table
from ...stages.stability import infinite_slope_raster as stage
from ..algorithm import GakeAlgorithm
from ..columns import Column
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.infinite_slope import SOIL_VALUES, read_slab, slab_parameters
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
        polygons = tr("Polygons with phi, cohesion, depth_m or water_m")
        return [
            p.dem(),
            *slab_parameters(
                {"PHI": 30.0, "COHESION": 5.0, "DEPTH": 2.0, "WATER_DEPTH": 0.0}, None
            ),
            p.source("POLYGONS", polygons, p.POLYGONS, optional=True),
            *(
                p.advanced(
                    p.dem(
                        f"{name}_RASTER",
                        tr("{field}, as a raster").format(field=DECLARED[member].alias),
                        True,
                    )
                )
                for name, member in SOIL_VALUES.items()
            ),
            p.raster_output("FS", FS.alias, optional=True),
            p.raster_output("HC", CRITICAL_HEIGHT.alias, optional=True),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        dem, slab = run.dem(), take(read_slab(run, Table(np.arange(1))), 0)
        sources = self._sources(run)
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
        for reason, area in (
            (tr("the DEM has no heights there"), tally.no_ground),
            (tr("a soil value is missing there"), tally.no_soil),
            (tr("soil values are out of range there"), tally.out_of_range),
            (
                tr(
                    "it is steeper than 60°, where Fs and Hc are held at the model's minimum but "
                    "may be lower; check it on sections"
                ),
                tally.cliff,
            ),
        ):
            run.unjudged(reason, area, tally.whole, "m²")

    def _sources(self, run: Run) -> dict[str, stage.Source]:
        layers = {"POLYGONS": stage.from_polygons, "POINTS": stage.from_points}
        tables = {name: run.table(name) for name in layers if run.is_given(name)}
        for table in tables.values():
            if not any(table.find(DECLARED[member]) for member in SOIL_VALUES.values()):
                table.require(DECLARED["phi"])
        sources = {}
        for name, member in SOIL_VALUES.items():
            field, raster = DECLARED[member], run.optional_dem(f"{name}_RASTER")
            origin = next((layer for layer, table in tables.items() if table.find(field)), name)
            if raster is not None:
                origin, sources[member] = f"{name}_RASTER", stage.from_raster(raster, run.dem())
            elif origin in tables:
                sources[member] = layers[origin](tables[origin], field, run.dem())
            run.say(f"{field.alias} ← {run.title(origin)}")
            rivals = [name] * run.is_given(name) + [n for n, t in tables.items() if t.find(field)]
            for rival in [each for each in rivals if each != origin]:
                text = tr("{field} comes from {used}, and not from {unused}.")
                titles = {"used": run.title(origin), "unused": run.title(rival)}
                run.warn(text.format(field=field.alias, **titles))
            if origin == name and not run.is_given(name):
                run.warn(note_text(st.default_used(member)))
        for table in tables.values():
            _warn_of_limits(run, table)
        return sources


def _warn_of_limits(run: Run, table: Table) -> None:
    if np.isfinite(open_depths(table)).any():
        run.warn(note_text(st.LEAST_DEPTH))
    for name, member in (
        ("GAMMA", "gamma"),
        ("GAMMA_SAT", "gamma_sat"),
        ("GAMMA_SUB", "gamma_sub"),
    ):
        if (header := table.find(DECLARED[member])) is not None:
            column = Column(header, table.numbers(DECLARED[member]), True)
            run.account_for(name, column, np.asarray(run.number(name)), False)
