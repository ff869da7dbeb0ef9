import numpy as np
from small_inputs import close_to, member
from survey_files import plateau_terrain

from gake.gis.importing.formats.plateau import city_crs, read_plateau_terrain


def test_latitude_comes_first():
    points = np.array([[36, 139, 1], [36, 140, 2], [37, 139, 3], [37, 140, 4]])
    data = plateau_terrain(points, np.array([(0, 1, 2), (1, 2, 3)]), np.asarray)
    found = read_plateau_terrain(member(data))
    assert found.xyz[found.faces[1]] == close_to([[140, 36, 2], [139, 37, 3], [140, 37, 4]])


def test_the_horizontal_part_of_a_compound_system():
    found = [city_crs(f"EPSG/0/{code}", "a") for code in (6697, 10162, 10170)]
    assert found == ["EPSG:6668", "EPSG:6669", "EPSG:6677"]
