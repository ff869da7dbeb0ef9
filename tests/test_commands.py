"""The plugin as it is run from outside: qgis_process and the README's commands."""

import subprocess

import pytest
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtGui import QImage

from support import ROOT, check_zones, qgis_process, zone


@pytest.mark.parametrize(
    "dem, toes", [("nobeoka/dem5m.tif", "nobeoka"), ("naha/shuri_dem5m.tif", "shuri")]
)
def test_qgis_process_on_real_dems(shared, tmp_path, dem, toes):
    dem, lines, zones = shared / "data" / dem, tmp_path / "測線 1.gpkg", tmp_path / "区域.gpkg"
    toes = ROOT / "tests" / "data" / f"{toes}_toes.geojson"
    for algorithm, *parameters in (
        ("sectionsalongline", f"INPUT={toes}", f"OUTPUT={lines}"),
        ("assess", f"INPUT={lines}", f"SECTIONS={tmp_path / 's.shp'}", f"ZONES={zones}"),
    ):
        done = qgis_process(tmp_path, "run", f"gake:{algorithm}", "--", f"DEM={dem}", *parameters)
        assert done.returncode == 0, done.stderr
    check_zones(zones)
    assert not zone(zones, "red").isEmpty()
    layer = QgsVectorLayer(str(zones))
    assert layer.renderer().classAttribute() == "zone"
    assert layer.crs() == QgsVectorLayer(str(toes)).crs()


def test_the_readme_run_command(tmp_path):
    subprocess.run([ROOT / "scripts" / "run.sh", "--out", tmp_path], check=True, cwd=tmp_path)
    check_zones(f"{tmp_path / 'gake.gpkg'}|layername=zones")
    assert (tmp_path / "gake.qgz").stat().st_size > 0
    picture = QImage(str(tmp_path / "map.png"))
    colours = [picture.pixelColor(picture.width() // 2, y) for y in range(picture.height())]
    assert any(c.red() > 150 and c.green() < 140 and c.blue() < 100 for c in colours), "red"
