import pytest
from stage_calls import handed_to


@pytest.mark.parametrize(
    "given, expected",
    [({}, ("AS_GIVEN", None)), ({"FLOW": 2, "ELEMENT_SIZE": 0.7}, ("DAVIS", 0.7))],
)
def test_the_flow_rule_and_the_element_size(given, expected):
    flow, size = handed_to(
        "algorithms.strength_reduction.by_elements", "strengthreduction", **given
    )
    assert (flow.name, size) == expected
