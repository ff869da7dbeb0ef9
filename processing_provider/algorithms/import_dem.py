from __future__ import annotations

import math
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingParameterCrs

from ...gis.errors import UserError
from ...gis.files import is_same_file
from ...gis.i18n import later, tr
from ...gis.importing.delivery import Reader
from ...gis.importing.formats.rasters import is_our_dem
from ...gis.importing.grid import box_around, middle_of
from ...gis.importing.interpreting.height_file import HeightFile
from ...gis.importing.interpreting.interpreter import Choices, classes_in, some
from ...gis.importing.interpreting.overlaps import surfaces_of
from ...gis.importing.lattices import in_own_zone
from ...gis.importing.modelling import Modeller
from ...gis.importing.mosaic import Mosaic, write_mosaic
from ...gis.importing.placing import doubts_about_place, metres_per_unit, same_projection
from ...gis.importing.surfaces import Spool
from ...gis.rasters.sources import Source
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.ground import cell_and_gap
from ..run import Run


class ImportDem(GakeAlgorithm):
    ID = "importdem"
    GROUP = "screening"
    TITLE = later("Import a DEM or survey files")
    HELP = later(
        "Joins files of heights into one GeoTIFF: GeoTIFF and other raster sheets, GSI's DEMs, "
        "elevation tiles, LEM, LAS, x y z text on a grid or scattered, SIMA, LandXML surfaces and "
        "PLATEAU terrain. Give a file, a zip or a folder, as it came. Where surveys overlap one is "
        "chosen, as a rule the finest; the others fill its gaps, and are bent to meet it.\n"
        "Choose the CRS if neither the files nor their names state it. Check the result on a base "
        "map: if it is mirrored, change the order of the axes."
    )

    def declare(self) -> list[p.Parameter]:
        axes = [tr("Easting, then northing"), tr("Northing, then easting (survey X, Y)")]
        return [
            p.file("INPUT", tr("File or zip of heights")),
            p.file("FOLDER", tr("Or a folder of them"), is_folder=True),
            QgsProcessingParameterCrs("CRS", tr("CRS, if the files state none"), optional=True),
            p.choice("AXES", tr("Order of the axes in x y z text and LAS"), axes),
            *cell_and_gap(),
            p.advanced(p.text("SURFACE", tr("Name of the LandXML surface"))),
            p.advanced(p.text("CLASSES", tr("Classes that are ground (empty: 2)"))),
            p.raster_output("OUTPUT", tr("DEM")),
        ]

    def execute(self, run: Run, outputs: Outputs) -> None:
        paths = [*run.paths("INPUT"), *run.paths("FOLDER")]
        if not paths:
            raise UserError(tr("Choose a file or a folder."))
        target, name = outputs.raster("OUTPUT"), ", ".join(path.name for path in paths)
        _refuse_overwriting(run, Path(outputs.results["OUTPUT"]), paths)
        crs = self.parameterAsCrs(run.parameters, "CRS", run.context)
        choices = Choices(crs, bool(run.option("AXES")), classes_in(run.text("CLASSES")))
        with tempfile.TemporaryDirectory(prefix="gake-") as folder:
            spool = Spool(Path(folder))
            reader = Reader(spool, run, choices, run.text("SURFACE").strip())
            files = reader.read(paths, run.step(0, 0.45))
            for kind in dict.fromkeys(each.kind for each in files):
                names = some([each.name for each in files if each.kind == kind])
                message = tr("Read as {kind}: {files}")
                run.say(message.format(kind=Source(kind).title, files=names))
            mosaic = _mosaic(run, files, spool, name)
            if not write_mosaic(mosaic, name, target, run, run.step(0.6, 1)):
                run.warn(
                    tr("{name} has no heights, so nothing can be judged on it.").format(name=name)
                )


def _refuse_overwriting(run: Run, output: Path, paths: list[Path]) -> None:
    """A sheet among the inputs; but an earlier output in their folder may be replaced."""
    if not output.is_file():
        return
    is_inside = any(is_same_file(folder, path) for folder in output.parents for path in paths)
    if any(is_same_file(output, path) for path in paths) or (is_inside and not is_our_dem(output)):
        message = tr("{output} would overwrite {other}: {path}. Choose another file.")
        other = run.title("INPUT")
        raise UserError(message.format(output=run.title("OUTPUT"), other=other, path=output))


def _mosaic(run: Run, files: list[HeightFile], spool: Spool, name: str) -> Mosaic:
    crs, context = _one_crs(run, {each.crs: each.name for each in files}), run.transform_context
    if {each.kind for each in files} == {"plateau"} and crs.isGeographic():
        terrain = [piece for each in files for piece in each.pieces]
        terrain, crs = in_own_zone(terrain, crs, context, spool, run.step(0.45, 0.5))
        files = [replace(files[0], name=some([each.name for each in files], 1), pieces=terrain)]
    place = np.median([middle_of(piece.box) for each in files for piece in each.pieces], axis=0)
    for doubt in doubts_about_place(name, crs, place, context):
        run.warn(doubt)
    metres = metres_per_unit(name, crs, place, context)
    modeller = Modeller(spool, metres, run, run.number("CELL"), run.number("MAX_GAP"))
    surfaces = surfaces_of(files, modeller, run.step(0.5, 0.6))
    finest = min((each.grid for each in surfaces), key=lambda grid: grid.cell.prod())
    if not math.isnan(modeller.cell) and not np.allclose(finest.cell * metres, modeller.cell):
        finest = modeller.lattice(modeller.cell)
    grid = finest.over(box_around(np.array([each.grid.box for each in surfaces])))
    return Mosaic(surfaces, grid, crs, metres)


def _one_crs(run: Run, systems: dict[str, str]) -> QgsCoordinateReferenceSystem:
    """Of two that differ only in JGD2000 against JGD2011, the newer, whose code sorts last."""
    *others, last = sorted(systems, key=lambda key: (key.startswith("EPSG:"), key))
    crs = QgsCoordinateReferenceSystem(last)
    for other in others:
        if not same_projection(QgsCoordinateReferenceSystem(other), crs):
            message = tr("{first} and {second} are in different CRSs. Import them separately.")
            raise UserError(message.format(first=systems[other], second=systems[last]))
    if len({"2000" in QgsCoordinateReferenceSystem(key).description() for key in systems}) > 1:
        run.warn(tr("JGD2000 and newer files are mixed; all are taken as JGD2011."))
    return crs
