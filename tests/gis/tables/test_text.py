import math

from gake.gis.tables.text import as_text, header_key, natural_key, to_number


def test_numbers_as_they_are_typed():
    typed = {
        "−１２．５": -12.5,
        "12,5": 12.5,
        "0,125": 0.125,
        "1,234.5": 1234.5,
        "3 m": 3,
        "45度": 45,
    }
    typed |= dict.fromkeys(("1,234", "5 cm", "abc", True, math.inf), -math.inf)
    assert {text: to_number(text) for text in typed} == typed
    assert math.isnan(to_number(" ")) and math.isnan(to_number(None))


def test_names():
    assert [as_text(each) for each in (3.0, 1234567.5, math.nan)] == ["3", "1234567.5", ""]
    assert header_key("Ｔｏｅ_z （m）") == "toez"
    names = ["2.25", "2.5", "10", "No.2", "no.10"]
    assert sorted(["no.10", "10", "2.5", "No.2", "2.25"], key=natural_key) == names
