import numpy as np
import pytest
from small_inputs import NAN, close_to, columns_of

from gake.gis.errors import UserError
from gake.gis.fields.sections import ANGLE, HEIGHT, SITE
from gake.gis.tables.table import stack


def test_units_missing_and_unreadable_values():
    assert columns_of(height_cm=[250.0, None]).numbers(HEIGHT) == close_to([2.5, NAN])
    typed = columns_of(height_m=["7", "high"])
    assert typed.numbers(HEIGHT).tolist() == [7, -np.inf]
    assert typed.with_inputs({HEIGHT: typed.numbers(HEIGHT)}).values("height_m") == ["7", "high"]
    with pytest.raises(UserError, match="Convert it"):
        columns_of(**{"height_m(°)": [1.0]}).numbers(HEIGHT)


def test_rows_keep_their_origin_and_lack_what_they_never_had():
    first = columns_of(height_m=[5.0, 6, 7], site=[" A ", None, "C"])
    both = stack([first.take(np.array([2, 0])), columns_of(angle_deg=[40.0])])
    assert (both.origin.tolist(), both.texts(SITE).tolist()) == ([2, 0, 0], ["C", "A", ""])
    blanked = both.blanked(np.array([True, False, False]), HEIGHT)
    assert blanked.values("height_m") == [None, 5, None]
    assert both.numbers(ANGLE) == close_to([NAN, NAN, 40])


def test_a_point_among_decimal_commas_parts_thousands_or_is_unreadable():
    table = columns_of(a=["1.020,5", "1.030"], b=["20,5", "1.030"], c=["20.5", "1.030"])
    assert [table.in_unit(name, HEIGHT)[1] for name in "abc"] == [1030, -np.inf, 1.03]
