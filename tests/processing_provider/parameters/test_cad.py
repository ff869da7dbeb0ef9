import pytest
from qgis.core import QgsProcessingException
from stage_calls import handed_to

from gake.scripts.terrain import line_layer
from support import Log, reprojected, run, table


def forces(*eastings):
    """One site at each easting of system IX."""
    lines = [[(x + step, 0), (x + step, 12)] for x in eastings for step in (0, 20)]
    count, sites = len(lines), [str(x) for x in eastings for _ in range(2)]
    layer = line_layer(lines, site=sites, height_m=[12.0] * count, angle_deg=[45.0] * count)
    return run("noticeforces", INPUT=layer)["OUTPUT"]


def plane(writer, sections, log=None, **given):
    stage = f"parameters.cad.{writer}"
    return handed_to(stage, "report", log, SECTIONS=sections, ZONES=None, **given)[2].crs.authid()


@pytest.mark.parametrize("chosen, plan, points", [(None, 6691, 6677), ("EPSG:6676", 6676, 6676)])
def test_a_plan_stays_in_utm_unless_a_system_is_chosen(tmp_path, chosen, plan, points):
    log, sections = Log(), reprojected(forces(0), "EPSG:6691")
    dxf, sima = str(tmp_path / "a.dxf"), str(tmp_path / "a.sim")
    assert plane("write_plan", sections, DXF=dxf, PLANE_CRS=chosen) == f"EPSG:{plan}"
    assert plane("write_sima", sections, log, SIMA=sima, PLANE_CRS=chosen) == f"EPSG:{points}"
    assert ("chosen by the place" in log) == (chosen is None) and "no section lines" not in log


@pytest.mark.parametrize(
    "eastings, told",
    [((0,), (False, False)), ((-250_000,), (True, False)), ((0, -250_000), (False, True))],
)
def test_sites_outside_their_layers_system_are_warned_of(tmp_path, eastings, told):
    """250 km west of the origin of system IX is Gifu, in system VII."""
    log = Log()
    plane("write_sima", forces(*eastings), log, SIMA=str(tmp_path / "a.sim"))
    assert ("not the plane system of" in log, "more than one plane system" in log) == told


def test_a_table_has_nothing_to_stake_out_and_a_report_needs_a_file(tmp_path):
    log, slopes = (
        Log(),
        run("noticeforces", INPUT=table(height_m=[9.0], angle_deg=[45.0]))["OUTPUT"],
    )
    plane("write_sima", slopes, log, SIMA=str(tmp_path / "a.sim"))
    assert "no section lines to draw" in log
    with pytest.raises(QgsProcessingException, match="at least one file"):
        run("report", SECTIONS=slopes, ZONES=None)
