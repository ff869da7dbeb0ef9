import pytest

from gake.core.zones.verdict import needs_calculation


@pytest.mark.parametrize(
    "fsm, hsm, hsa, expected",
    [
        (100, 1, 5, False),
        (100.1, 0.5, 1, True),
        (50, 2, 1, False),
        (50.1, 1.01, 1, True),
        (10, 2.01, 1, True),
        (10, 0.5, 5.01, True),
    ],
)
def test_each_limit_of_notice_383(fsm, hsm, hsa, expected):
    assert needs_calculation(fsm, hsm, hsa) == expected
