"""GSI's and PLATEAU's buildings, as they are downloaded."""

import numpy as np
import pytest
from qgis.core import QgsDistanceArea, QgsProcessingException, QgsProject, QgsVectorLayer
from survey_files import gsi_buildings, plateau_buildings, zipped

from gake.core.progress import silent
from gake.gis.importing.footprints import read_footprints
from support import column, northward, output, run

SQUARE = np.array([(0, 0, 50), (8, 0, 50), (8, -8, 50), (0, -8, 50)], float)
# 3, 18 and 40 m from the toe of a bank whose yellow reaches 24 m.
HOUSES = [SQUARE - [0, away, 0] for away in (3, 18, 40)]
FILES = {
    "FG-GML-533946-BldA-20250101-0001.xml": gsi_buildings(HOUSES),
    "53394611_bldg_6697_op.gml": plateau_buildings(HOUSES),
    "solids.gml": plateau_buildings(HOUSES, "lod1Solid"),
    "FG-GML-533946-ALL.zip": zipped(
        {
            "FG-GML-533946-BldA-1.xml": gsi_buildings(HOUSES[:1]),
            "FG-GML-533946-BldA-2.xml": gsi_buildings(HOUSES[1:]),
            "FG-GML-533946-BldL-1.xml": "<Dataset><BldL/></Dataset>",
        }
    ),
}


class Quiet:
    say = warn = staticmethod(lambda message: None)


@pytest.fixture(scope="module")
def sections(bank_dem):
    return run("assess", INPUT=northward([-20, 0, 20]), DEM=bank_dem)["SECTIONS"]


@pytest.mark.parametrize("name", FILES)
def test_as_buildings(tmp_path, sections, name):
    (tmp_path / name).write_bytes(FILES[name])
    for given in (tmp_path / name, tmp_path)[: 1 + (name != "solids.gml")]:
        found = output("buildings", INPUT=str(given), SECTIONS=sections)
        assert column(found, "zone") == ["red", "yellow", None]
        assert found[0]["dist_m"] == pytest.approx(3, abs=0.3) and found[0]["bldg_id"] == "b0"
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_a_loaded_layer_and_a_file_cut_short(tmp_path, sections):
    path = tmp_path / "bldg.gml"
    path.write_bytes(plateau_buildings(HOUSES))
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(str(path)))
    assert output("buildings", INPUT=layer, SECTIONS=sections)[0]["zone"] == "red"
    path.write_bytes(plateau_buildings(HOUSES)[:-99])
    with pytest.raises(QgsProcessingException, match=r"bldg\.gml is damaged"):
        output("buildings", INPUT=str(path), SECTIONS=sections)


def test_the_real_samples(shared):
    folder = shared / "data" / "formats"
    gsi = read_footprints(folder / "BldA_excerpt.xml", Quiet, silent)
    peer = QgsVectorLayer(f"{folder / 'BldA_excerpt.xml'}|option:WRITE_GFS=NO")
    areas = [feature.geometry().area() for feature in peer.getFeatures()]
    assert [shape.area() for shape in gsi.geometries] == pytest.approx(areas, rel=1e-6, abs=0)
    assert (len(gsi), gsi.values("bldg_type")[-1]) == (7, "普通無壁舎")
    assert gsi.geometries[0].boundingBox().xMinimum() == pytest.approx(139.7648, abs=1e-3)

    city = read_footprints(folder / "52397519_bldg_6697_op.gml", Quiet, silent)
    earth = QgsDistanceArea()
    earth.setEllipsoid("GRS80")
    earth.setSourceCrs(city.crs, QgsProject.instance().transformContext())
    assert len(city) == 13 and all(shape.isGeosValid() for shape in city.geometries)
    assert city.values("bldg_name")[0] == "横須賀美術館"
    assert earth.measureArea(city.geometries[0]) == pytest.approx(42, rel=0.1)  # its stated floor
