import math

import pytest

from gake.gis.tables.units import to_quantity

G = 9.80665
# One quantity in every unit, with the field's own unit first.
ALIKE = [
    {"m": 9.144, "cm": 914.4, "mm": 9144, "km": 0.009144, "ft": 30, "feet": 30, "yd": 10}
    | {"in": 360, "inch": 360, "メートル": 9.144, "センチ": 914.4, "ミリ": 9144},
    {"°": 30, "度": 30, "deg": 30, "rad": math.pi / 6, "%": 57.735, "‰": 577.35, "1:n": 3**0.5},
    {"m2": 929.0304, "ha": 0.09290304, "km2": 0.0009290304, "ft2": 10_000},
    {"m3": 28.316847, "千m3": 0.028316847, "ft3": 1000},
    {"kn/m2": 2 * G, "kpa": 2 * G, "pa": 2000 * G, "n/m2": 2000 * G, "tf/m2": 2, "t/m2": 2}
    | {"mpa": G / 500, "n/mm2": G / 500, "mn/m2": G / 500, "kgf/cm2": 0.2, "kg/cm2": 0.2}
    | {"kgf/m2": 2000, "kg/m2": 2000},
    {"kn/m3": 1.7 * G, "n/m3": 1700 * G, "t/m3": 1.7, "tf/m3": 1.7, "g/cm3": 1.7, "gf/cm3": 1.7}
    | {"mg/m3": 1.7, "kg/m3": 1700, "kgf/m3": 1700},
    {"t/m3": 1.7, "kn/m3": 1.7 * G, "kg/m3": 1700},
    {"m/s2": 9.8, "cm/s2": 980, "gal": 980},
    {"": 0.45, "%": 45, "‰": 450},
]


@pytest.mark.parametrize("alike", ALIKE, ids=range(len(ALIKE)))
def test_every_unit_gives_the_same_quantity(alike):
    unit, expected = next(iter(alike.items()))
    found = {stated: to_quantity(value, stated, unit) for stated, value in alike.items()}
    assert found == pytest.approx(dict.fromkeys(alike, expected), rel=1e-6)


@pytest.mark.parametrize(
    "text, degrees", [("37°12′36″", 37.21), ("1:0.5", 63.435), ("50%", 26.565)]
)
def test_angles_as_surveyors_write_them(text, degrees):
    assert to_quantity(text, "", "°") == pytest.approx(degrees, abs=0.001)
