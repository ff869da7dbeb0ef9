from __future__ import annotations

import math
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingParameterCrs,
    QgsProcessingParameterField,
)

from ...core.arrays import concatenate
from ...gis.errors import UserError
from ...gis.geometry.datums import reconcile_datums, transform_between
from ...gis.geometry.frame import check_crs, transform_points
from ...gis.i18n import later, tr
from ...gis.importing.cad.dxf import drawing_unit, warn_of_hidden_layers, with_true_heights
from ...gis.importing.grid import Grid, box_around, touching
from ...gis.importing.modelling import Modeller
from ...gis.importing.mosaic import Mosaic, write_mosaic
from ...gis.importing.placing import doubts_about_place, metres_per_unit, same_projection
from ...gis.importing.surfaces import Existing, Spool, Surface
from ...gis.importing.survey_layers import Survey, read_survey, without_flat_drawing
from ...gis.rasters.dem import Dem
from ...gis.rasters.sources import Source
from ...gis.tables.table import Table
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.ground import cell_and_gap
from ..run import Run

MAX_PATCHED_CELLS = 100_000_000
_KEPT_AROUND = 500.0  # m of a DEM that is too large to keep whole
_COARSEST_PATCH = 0.5  # m


class BuildGround(GakeAlgorithm):
    ID = "buildground"
    GROUP = "screening"
    TITLE = later("Build a DEM from a survey")
    HELP = later(
        "Triangulates spot heights, contours and break lines, and writes a fine DEM. No triangle "
        "crosses a line. Heights come from Z or from a field; a DXF drawing can be given as it is, "
        "with its CRS. Wide gaps between the points get no heights.\n"
        "With a DEM, the survey replaces that part of it, and the DEM is bent to meet the survey's "
        "edge, so that the seam is no cliff."
    )

    def declare(self) -> list[p.Parameter]:
        def field(layer: str, title: str) -> p.Parameter:
            return QgsProcessingParameterField(f"{layer}_FIELD", title, None, layer, optional=True)

        return [
            p.source("POINTS", tr("Spot heights"), p.ANY_GEOMETRY, optional=True),
            field("POINTS", tr("Height field of the points (empty: Z, or by its name)")),
            p.source("LINES", tr("Contours and break lines"), p.ANY_GEOMETRY, optional=True),
            field("LINES", tr("Height field of the lines (empty: Z, or by its name)")),
            p.dem("DEM", tr("DEM to patch"), optional=True),
            QgsProcessingParameterCrs("CRS", tr("CRS, if the files state none"), optional=True),
            *cell_and_gap(),
            p.raster_output("OUTPUT", tr("DEM")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        target, dem = outputs.raster("OUTPUT"), run.optional_dem()
        tables = {
            name: run.table(name, run.step(0.05 * n, 0.05 * n + 0.05), as_stored=True)
            for n, name in enumerate(("POINTS", "LINES"))
            if run.is_given(name)
        }
        if not tables:
            raise UserError(tr("Choose a layer of points, of lines, or both."))
        name = ", ".join(dict.fromkeys(table.name for table in tables.values()))
        survey, crs = self._survey(run, tables, dem)
        if not len(survey.vertices):
            raise UserError(tr("{name} has no points with heights.").format(name=name))
        place = np.median(survey.vertices[:, :2], axis=0)
        metres = metres_per_unit(name, crs, place, run.transform_context)
        with tempfile.TemporaryDirectory(prefix="gake-") as folder:
            cell, gap = run.number("CELL"), run.number("MAX_GAP")
            modeller = Modeller(Spool(Path(folder)), metres, run, cell, gap, dem is not None)
            source, step = Source("survey", name), run.step(0.2, 0.5)
            surfaces = [modeller.from_survey(source, survey.spots, survey.segments, step)]
            grid = surfaces[0].grid
            if dem is not None:
                surfaces.append(Existing(dem))
                grid = _patched_grid(run, modeller, *surfaces)
            mosaic = Mosaic(surfaces, grid, crs, metres)
            if not write_mosaic(mosaic, name, target, run, run.step(0.5, 1)):
                raise UserError(tr("{name} is smaller than a cell.").format(name=name))

    def _survey(
        self, run: Run, tables: dict[str, Table], dem: Dem | None
    ) -> tuple[Survey, QgsCoordinateReferenceSystem]:
        """In the CRS of the DEM, or else in that of the first layer."""
        context, parts = run.transform_context, []
        systems = self._systems(run, tables, dem)
        crs = next(iter(systems.values())) if dem is None else dem.crs
        for number, (name, table) in enumerate(tables.items()):
            step = run.step(0.1 + 0.05 * number, 0.15 + 0.05 * number)
            whole, unit = table, None
            if drawing := run.drawing(name):
                whole = with_true_heights(table, drawing, step)
                warn_of_hidden_layers(whole, drawing.path, run)
                unit = drawing_unit(drawing.path) if "+units=m" in systems[name].toProj() else None
            part = read_survey(whole, run.text(f"{name}_FIELD"), run, step, unit)
            if len(places := part.vertices[:, :2]):
                middle = np.median(places, axis=0)
                for doubt in doubts_about_place(table.name, systems[name], middle, context):
                    run.warn(doubt)
                places[:] = transform_points(places, transform_between(systems[name], crs, context))
            if not np.isfinite(places).all():
                message = tr("The coordinates of {name} do not fit its CRS. Check the CRS.")
                raise UserError(message.format(name=table.name))
            parts.append(part)
        return without_flat_drawing(concatenate(parts), run), crs

    def _systems(
        self, run: Run, tables: dict[str, Table], dem: Dem | None
    ) -> dict[str, QgsCoordinateReferenceSystem]:
        """A drawing has none: it takes the chosen one, or that of another input."""
        chosen = self.parameterAsCrs(run.parameters, "CRS", run.context)
        others = [table.crs for table in tables.values()] + ([] if dem is None else [dem.crs])
        others = [crs for crs in others if crs.isValid() and not crs.isGeographic()]
        systems = {}
        for name, table in tables.items():
            systems[name] = crs = table.crs if table.crs.isValid() else chosen
            if table.crs.isValid() and chosen.isValid() and not same_projection(crs, chosen):
                message = tr("{name} has its own CRS, {crs}, so the chosen one is not used for it.")
                run.warn(message.format(name=table.name, crs=crs.description()))
            elif not crs.isValid() and others:
                systems[name] = others[0]
                message = tr(
                    "{name} has no CRS, and is taken to be in {crs}, like the other input."
                )
                run.warn(message.format(name=table.name, crs=others[0].description()))
            elif not crs.isValid():
                raise UserError(
                    tr("{name} does not state its CRS. Choose it.").format(name=table.name)
                )
            check_crs(systems[name], table.name)
        if dem is not None and not all(table.crs.isValid() for table in tables.values()):
            both = {run.title("CRS"): chosen, dem.name: dem.crs}
            for warning in reconcile_datums(both, run.transform_context):
                run.warn(warning)
        return systems


def _patched_grid(run: Run, modeller: Modeller, survey: Surface, dem: Surface) -> Grid:
    """The DEM's own cells, divided evenly, so that its heights stay as they were."""
    if not len(touching(survey.grid.box[None], dem.grid.box)):
        message = tr("{first} and {second} do not overlap.")
        raise UserError(message.format(first=survey.source.detail, second=dem.source.detail))
    box, sizes = box_around(np.array([survey.grid.box, dem.grid.box])), dem.grid.cell
    if math.isnan(modeller.cell):
        wanted = min(modeller.cell_for(box), _COARSEST_PATCH) / modeller.metres
        sizes = sizes / np.ceil(sizes / np.maximum(wanted, survey.grid.cell) - 0.01)
    else:
        sizes = modeller.cell / modeller.metres
    lattice = replace(dem.grid, cell_width=float(sizes[0]), cell_height=float(sizes[1]))
    grid = lattice.over(box)
    if grid.columns * grid.rows > MAX_PATCHED_CELLS:
        margin = _KEPT_AROUND / modeller.metres
        low = np.maximum(survey.grid.box[:2] - margin, box[:2])
        grid = lattice.over(np.append(low, np.minimum(survey.grid.box[2:] + margin, box[2:])))
        message = tr(
            "The whole DEM would have more than {limit:,} cells, so only {metres:g} m around the "
            "survey is kept. A larger cell keeps more."
        )
        run.warn(message.format(limit=MAX_PATCHED_CELLS, metres=_KEPT_AROUND))
    return grid
