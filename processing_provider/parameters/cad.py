"""The report's CAD and survey files, and the system that their coordinates are in."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsProcessingParameterCrs

from ...core.progress import Progress, within
from ...gis.geometry.plane import is_plane_rectangular, outside_system
from ...gis.i18n import tr
from ...report.cad.plan import write_plan
from ...report.cad.points import Plane
from ...report.cad.profiles import write_profiles
from ...report.cad.sima import write_sima
from ...report.contents import Site
from ...report.record import Report
from ..outputs import Outputs
from ..run import Run
from . import declare as p

CAD_OUTPUTS = ("DXF", "PROFILES_DXF", "SIMA")


def cad_parameters() -> list[p.Parameter]:
    system = tr("Plane rectangular system (default: the layers' own, or the prefecture's)")
    return [
        p.advanced(QgsProcessingParameterCrs("PLANE_CRS", system, optional=True)),
        p.file_output("DXF", tr("CAD plan"), "dxf", by_default=False),
        p.file_output("PROFILES_DXF", tr("CAD cross-sections"), "dxf", by_default=False),
        p.file_output("SIMA", tr("Boundary points (SIMA)"), "sim", by_default=False),
    ]


def read_plane(run: Run, sites: Sequence[Site]) -> Plane:
    chosen = None
    if run.is_given("PLANE_CRS"):
        chosen = run.algorithm.parameterAsCrs(run.parameters, "PLANE_CRS", run.context)
    plane = Plane.of(sites, run.optional_dem(), chosen)
    if plane.is_guess:
        text = tr("Coordinates are in {crs}, chosen by the place. PLANE_CRS sets another system.")
        run.say(text.format(crs=plane.label))
    if sites and chosen is None:
        places = [site.frame.from_metres(np.nanmean(site.ends, axis=(0, 1))) for site in sites]
        frame = sites[0].frame
        outside = outside_system(plane.crs, np.array(places), frame.crs, frame.context)
        if outside.all():
            text = tr("Coordinates are in {crs}, which is not the plane system of this place.")
            run.warn(text.format(crs=plane.label))
        elif outside.any():
            run.warn(tr("The sites lie in more than one plane system. Report on each by itself."))
    return plane


def write_cad(run: Run, outputs: Outputs, report: Report, progress: Progress) -> None:
    sites, rest, plane, dem = report.contents.sites, report.contents.rest, report.plane, report.dem
    if not sites and (outputs.wants("DXF") or outputs.wants("SIMA")):
        run.warn(tr("There are no section lines to draw in CAD or to stake out."))
    if outputs.wants("DXF"):
        # The plan stays on a layer's own metric grid, such as UTM, so that it overlays that layer.
        is_own = bool(sites) and sites[0].frame.is_native and not run.is_given("PLANE_CRS")
        is_own = is_own and not is_plane_rectangular(sites[0].frame.crs)
        on = Plane(sites[0].frame.crs) if is_own else plane
        write_plan(outputs.file("DXF"), sites, on, dem, within(progress, 0, 0.5), report.houses)
    if outputs.wants("PROFILES_DXF"):
        write_profiles(outputs.file("PROFILES_DXF"), sites, rest, dem, within(progress, 0.5, 0.9))
    if outputs.wants("SIMA"):
        write_sima(outputs.file("SIMA"), sites, plane, dem, within(progress, 0.9, 1))
