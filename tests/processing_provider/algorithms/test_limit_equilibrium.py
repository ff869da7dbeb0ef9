import pytest
from stage_calls import handed_to


@pytest.mark.parametrize(
    "given, expected",
    [
        ({}, ("BISHOP", 0, True, "COHESION", None)),
        ({"SOLVE_LAYER": 1, "SOLVE_FOR": 2, "METHOD": 1}, ("SPENCER", 0, True, "BOTH", 0)),
        (
            {
                "METHOD": 4,
                "MIN_DEPTH": 1.5,
                "NON_CIRCULAR": False,
                "SOLVE_FOR": 1,
                "SOLVE_LAYER": 3,
            },
            ("JANBU", 1.5, False, "FRICTION", 2),
        ),
    ],
)
def test_the_settings_of_the_search(given, expected):
    search, unknown, layer = handed_to(
        "algorithms.limit_equilibrium.by_slices", "limitequilibrium", **given
    )
    found = search.method.name, search.least_depth, search.non_circular, unknown.name, layer
    assert found == expected
