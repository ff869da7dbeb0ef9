import numpy as np
import pytest
from deliveries import heard, import_files, opened, whole
from osgeo import osr
from qgis.core import QgsProcessingException
from survey_files import las, xyz

ZONE_IX = {"CRS": "EPSG:6677"}
PLACES = np.random.default_rng(1).uniform(0, [40, 20], (2500, 2))
RAMP = np.column_stack([PLACES, 20 + PLACES[:, 0] / 2])
WOODED = RAMP + np.outer(np.arange(len(RAMP)) % 3 == 0, [0, 0, 9])
ON_SHEET = RAMP + np.array([52_900, -98_900, 0])  # 08NF2392


def middle_height(path, origin=(0, 0)):
    dem = opened(path)
    return dem.sample(*dem.to_cells(np.array([[30.0, 10]]) + origin).T, False)[0]


@pytest.mark.parametrize("write", [las, xyz])
@pytest.mark.parametrize(
    "name, parameters", [("DEM_08NF2392", {}), ("a", {"CRS": "EPSG:6676", "AXES": 1})]
)
def test_the_axes_follow_the_sheet_or_else_the_user(tmp_path, write, name, parameters):
    dem = import_files(tmp_path, {f"{name}.dat": write(ON_SHEET[:, [1, 0, 2]])}, **parameters)
    assert middle_height(dem, (52_900, -98_900)) == pytest.approx(35, abs=0.02)
    assert opened(dem).crs.authid() == "EPSG:6676"


@pytest.mark.parametrize("parameters", [{}, ZONE_IX])
def test_feet_are_converted_once(tmp_path, parameters):
    feet = las(RAMP * [1, 1, 3937 / 1200], form=6, wkt=osr.GetUserInputAsWKT("EPSG:6677+6360"))
    dem = import_files(tmp_path, {"a.las": feet}, **parameters)
    assert middle_height(dem) == pytest.approx(35, abs=0.02)


@pytest.mark.parametrize("name, classes", [("a.las", "1"), ("a_grd.las", "")])
def test_ground_without_its_class_has_a_way_in(tmp_path, name, classes):
    dem, warnings = heard(tmp_path, {name: las(RAMP, 1)}, CLASSES=classes, **ZONE_IX)
    assert middle_height(dem) == pytest.approx(35, abs=0.02) and "trees" not in warnings


def test_classes_outweigh_the_name(tmp_path):
    cloud = las(WOODED, np.where(WOODED[:, 2] > RAMP[:, 2], 5, 2))
    assert np.nanmax(whole(import_files(tmp_path, {"a_org.las": cloud}, **ZONE_IX))) < 40.1


@pytest.mark.parametrize(
    "name, data, parameters, words",
    [
        ("a.las", las(WOODED, 1), {"CLASSES": "1"}, "trees"),
        ("a.xyz", xyz(WOODED), {}, "trees"),
        ("a.xyz", xyz(RAMP), {"CLASSES": "1"}, "no classes"),
        ("09md6531.las", las(RAMP), {}, "does not lie on the map sheet"),
        ("08NF2392.las", las(ON_SHEET, epsg=6677), {}, "named after a map sheet of"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_does_not_fit_the_data_is_warned_of(tmp_path, name, data, parameters, words):
    assert words in heard(tmp_path, {name: data}, **parameters, **ZONE_IX)[1]


@pytest.mark.parametrize(
    "name, data, parameters, words",
    [
        ("a.las", las(RAMP, 1), {}, "only of class 1.*CLASSES"),
        ("a.las", las(RAMP), {"CLASSES": "ground"}, "not a list of classes"),
        ("DSM/a.las", las(RAMP), {}, "DSM"),
        ("a.xyz", xyz(RAMP * [1, 1, 1000]), {}, "millimetres"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(tmp_path, name, data, parameters, words):
    with pytest.raises(QgsProcessingException, match=words):
        import_files(tmp_path, {name: data}, **parameters, **ZONE_IX)
