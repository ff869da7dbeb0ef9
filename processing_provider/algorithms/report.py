from __future__ import annotations

from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingOutputString,
    QgsProcessingParameterMultipleLayers,
)

from ...core import statuses as st
from ...core.progress import Progress
from ...gis.errors import UserError
from ...gis.fields.sections import RED
from ...gis.fields.walls import CASE
from ...gis.i18n import later, tr
from ...gis.tables.notes import note_text, remarks_in
from ...gis.tables.table import Table
from ...report import record
from ...report.contents import gather
from ...report.document import pdf_document
from ...report.given_zones import GivenZones
from ...report.houses import Houses
from ...report.maps.background import Background, visible_layers
from ...report.maps.printing import MapPrinter
from ...report.maps.project import Layouts
from ...report.pdf import MAX_PDF_SECTIONS, write_pages
from ...report.photos import Photo, site_photos
from ...report.workbook.audit import write_audit
from ...report.workbook.plain import write_plain
from ...report.workbook.sheets import workbook_sheets
from ...report.workbook.template import fill_template
from ...stages.sections.freshness import up_to_date
from ...stages.walls.effect import with_current_effect
from ...stages.zones.ownership import neighbours_of
from ..algorithm import GakeAlgorithm
from ..outputs import Outputs
from ..parameters import declare as p
from ..parameters.cad import CAD_OUTPUTS, cad_parameters, read_plane, write_cad
from ..parameters.stages import read_exclusion, with_works, zoning_parameters
from ..run import Run

_MAX_LIVE_SECTIONS = 2000
_MOST_LOGGED = 30
_DRAWN = (
    "SECTIONS",
    "ZONES",
    "DEM",
    "BUILDINGS",
    "PHOTOS",
    "EXCLUDE",
    "NEIGHBOURS",
    "WALL_LINES",
    "WORKS",
    "MASSES",
    "RUNOUT",
)


class Report(GakeAlgorithm):
    ID = "report"
    GROUP = "zones"
    TITLE = later("Report (PDF, XLSX, DXF)")
    HELP = later(
        "Writes a record of each site: a cover, maps, the conditions, red's forces per interval, "
        "buildings, cross-sections to scale, the calculation, coordinates, photos and saved "
        "checks. The cover takes the fields site_no, address, surveyor and surveyed.\n"
        "The workbook holds the same tables with live formulas, or is your own template, filled. "
        "With a DEM, the maps get contours and the drawings the real ground. Give the zones only "
        "if you have edited them; otherwise they are drawn from the sections."
    )

    def declare(self) -> list[p.Parameter]:
        layers = tr("Layers under the maps, in place of the visible ones")
        any_layer = QgsProcessing.SourceType.TypeMapLayer
        layout = tr("Zone maps as layouts in the project: file for their layers")
        editions = [tr("Full: every section"), tr("Short: the sections that govern")]
        return [
            p.source("SECTIONS", tr("Sections with forces"), p.TABLE),
            p.dem(optional=True),
            p.source("ZONES", tr("Zones"), p.POLYGONS, optional=True),
            p.source("WALLS", tr("Load cases of catch walls"), p.TABLE, optional=True),
            p.source("STABILITY", tr("Results of slope stability"), p.TABLE, optional=True),
            p.text("TITLE", tr("Title")),
            p.source("BUILDINGS", tr("Buildings"), p.POLYGONS, p.POINTS, optional=True),
            p.source("PHOTOS", tr("Photos"), p.TABLE, optional=True),
            *zoning_parameters(),
            p.flag("VISIBLE", tr("Show the project's visible layers under the maps"), True),
            p.advanced(
                QgsProcessingParameterMultipleLayers("LAYERS", layers, any_layer, None, True)
            ),
            p.file("TEMPLATE", tr("Your own workbook to fill (XLSX)")),
            p.file_output("PDF", tr("Report"), "pdf"),
            p.file_output("XLSX", tr("Tables"), "xlsx"),
            *cad_parameters(),
            p.file_output("LAYOUT", layout, "gpkg", by_default=False),
            p.source("NEIGHBOURS", tr("Sections of neighbouring sites"), p.LINES, optional=True),
            p.source("WALL_LINES", tr("Lines of catch walls"), p.LINES, optional=True),
            p.choice("EDITION", tr("Edition of the PDF"), editions),
            p.source("MASSES", tr("Weakest masses in 3D"), p.POLYGONS, optional=True),
            p.source("RUNOUT", tr("Reach of debris"), p.POLYGONS, optional=True),
            QgsProcessingOutputString("LAYOUT_NAME", tr("Name of the first layout")),
        ]

    def prepareAlgorithm(
        self, parameters: Any, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        super().prepareAlgorithm(_with_unselected(parameters), context, feedback)
        self._layouts: Layouts | None = None
        if (run := self._run) is not None:
            project = context.project()
            self._home = [Path(project.homePath())] if project and project.homePath() else []
            has_maps = run.is_given("PDF") or run.is_given("LAYOUT")
            self._background = Background(self._layers(run) if has_maps else [])
        return True

    def execute(self, run: Run, outputs: Outputs) -> None:
        with self._background:
            self._write(run, outputs)

    def _write(self, run: Run, outputs: Outputs) -> None:
        if not any(map(outputs.wants, ("PDF", "XLSX", "LAYOUT", *CAD_OUTPUTS))):
            raise UserError(tr("Choose at least one file to write."))
        if run.is_given("TEMPLATE") and not outputs.wants("XLSX"):
            raise UserError(tr("Choose a file for XLSX, which is the filled template."))
        report = self._report(run, outputs.wants("PDF"))
        if outputs.wants("XLSX"):
            _write_workbook(run, outputs.file("XLSX"), report, run.step(0.15, 0.3))
        if outputs.wants("PDF"):
            path, maps = outputs.file("PDF"), MapPrinter(self._background, run.transform_context)
            with maps, pdf_document(path, report.title) as document:
                write_pages(document, report, maps, run.step(0.3, 0.85))
        write_cad(run, outputs, report, run.step(0.85, 0.95))
        if outputs.wants("LAYOUT"):
            layouts = Layouts(report, self._background)
            layouts.write(outputs.file("LAYOUT"), run.step(0.95, 1))
            self._layouts, self._results = layouts, outputs.results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        """Back on the main thread."""
        layouts, self._layouts = self._layouts, None
        if layouts is None or (feedback and feedback.isCanceled()):
            return {}
        if context.project() is None:
            feedback.pushWarning(tr("There is no project to add the layouts to."))
            return {}
        names = layouts.add_to(context.project(), self._results["LAYOUT"])
        return {**self._results, "LAYOUT_NAME": names[0]}

    def _layers(self, run: Run) -> list[Any]:
        if run.is_given("LAYERS"):
            return list(self.parameterAsLayerList(run.parameters, "LAYERS", run.context))
        drawn = set()
        for name in filter(run.is_given, _DRAWN):
            value = run.parameters[name]
            if isinstance(value, QgsProcessingFeatureSourceDefinition):
                value = value.source
            layer = self.parameterAsLayer({name: value}, name, run.context)
            drawn.add(layer and layer.source())
        return visible_layers(run.context.project(), drawn) if run.flag("VISIBLE") else []

    def _report(self, run: Run, is_printed: bool) -> record.Report:
        sections, dem = run.table("SECTIONS", run.step(0, 0.03)), run.optional_dem()
        if sections.find(CASE) is not None:
            raise UserError(
                tr("Give the load cases as WALLS, and the sections with forces as SECTIONS.")
            )
        if is_printed and len(sections) > MAX_PDF_SECTIONS:
            raise UserError(
                tr("A PDF takes at most {limit:,} sections. Select the sites to report on.").format(
                    limit=MAX_PDF_SECTIONS
                )
            )
        sections = with_works(run, sections)
        near, exclusion = _surroundings(run, sections)
        context, gap, cautions = run.transform_context, run.number("MAX_GAP"), []
        lines = run.optional_table("WALL_LINES")
        contents = gather(sections, exclusion, context, run.step(0.03, 0.06), gap, near, lines)

        def left_out(name: str, count: int) -> None:
            if count:
                text = tr(
                    "{parameter}: rows that belong to no site here, and are left out: {count}."
                )
                cautions.append(text.format(parameter=run.title(name), count=count))

        if (zones := run.optional_table("ZONES")) is not None:
            given = GivenZones(zones, contents.linked)
            contents = replace(contents, sites=[given.applied(site) for site in contents.sites])
            left_out("ZONES", int((~given.used).sum()))
        houses = None
        if (buildings := run.optional_table("BUILDINGS")) is not None:
            houses = Houses(buildings, contents, exclusion, run.step(0.06, 0.15))
            left_out("BUILDINGS", houses.unplaced if contents.sites else len(buildings))
            unjudged = remarks_in(houses.table, st.UNJUDGED)[st.UNJUDGED].sum()
            run.unjudged(note_text(st.UNJUDGED), unjudged, len(buildings))
        files = (run.input_files.get(name) for name in ("PHOTOS", "SECTIONS"))
        folders = [*(file[0].parent for file in files if file), *self._home]
        photos: dict[str, list[Photo]] = {}
        if (pictures := run.optional_table("PHOTOS")) is not None:
            photos, strays = site_photos(pictures, contents.sites, folders)
            left_out("PHOTOS", strays)
        walls = with_current_effect(
            run.optional_table("WALLS"), sections, buildings, exclusion, context, near
        )
        report = record.Report(
            run.text("TITLE") or tr("Steep-slope failure: zone calculation report"),
            contents,
            read_plane(run, contents.sites),
            dem,
            houses,
            record.dated(walls, sections),
            record.dated(run.optional_table("STABILITY"), sections),
            exclusion,
            photos,
            folders,
            cautions,
            is_short=run.option("EDITION") == 1,
            masses=run.optional_table("MASSES"),
            runout=record.dated(run.optional_table("RUNOUT"), sections),
        )
        if (others := report.checks_of(report.runout, None)) is not None:
            left_out("RUNOUT", len(others))
        doubts = report.all_cautions
        for caution in doubts[:_MOST_LOGGED]:
            run.warn(caution)
        if len(doubts) > _MOST_LOGGED:
            run.warn(tr("The report lists all {count} points to check.").format(count=len(doubts)))
        return report


def _with_unselected(parameters: Any) -> Any:
    """The sites that are not selected still count for the buildings."""
    given = parameters.get("SECTIONS")
    is_part = isinstance(given, QgsProcessingFeatureSourceDefinition) and given.selectedFeaturesOnly
    if not is_part or parameters.get("NEIGHBOURS") or not parameters.get("BUILDINGS"):
        return parameters
    return {**parameters, "NEIGHBOURS": QgsProcessingFeatureSourceDefinition(given.source, False)}


def _surroundings(run: Run, sections: Table) -> tuple[Table | None, Table | None]:
    """The neighbours' sections, and the excluded land."""
    context, given, near = run.transform_context, [sections], None
    if run.is_given("NEIGHBOURS"):
        given.append(others := run.table("NEIGHBOURS", as_stored=True))
        others.require(RED)
        if len(found := neighbours_of(sections, others, context)):
            near = up_to_date(found.renumbered(), context)
    return near, read_exclusion(run, *given)


def _write_workbook(run: Run, path: Path, report: record.Report, progress: Progress) -> None:
    if template := run.text("TEMPLATE"):
        for warning in fill_template(Path(template), path, report, progress):
            run.warn(warning)
        return
    write = write_audit
    try:
        import_module("openpyxl")
    except ImportError:
        write = write_plain
        run.warn(tr("The Python package openpyxl is missing, so the workbook holds values only."))
    if len(report.contents.sections) > _MAX_LIVE_SECTIONS:
        write = write_plain
        text = tr("With over {limit:,} sections, the workbook holds values only.")
        run.warn(text.format(limit=_MAX_LIVE_SECTIONS))
    write(path, workbook_sheets(report), progress)
