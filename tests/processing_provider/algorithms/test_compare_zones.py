import pytest
from qgis.core import QgsGeometry
from stage_calls import Warnings

from gake.scripts.terrain import memory_layer
from support import box, run

LAND, NOWHERE = box(0, 0, 9, 9), QgsGeometry()


def test_the_rows_left_out_of_each_input_are_counted():
    log = Warnings()
    run(
        "comparezones",
        log,
        INPUT=memory_layer("Polygon", [LAND, LAND, NOWHERE], zone=["yellow"] * 3),
        OFFICIAL=memory_layer(
            "Polygon", [LAND] * 3 + [NOWHERE] * 2, A33_001=[1] * 5, A33_002=[1] * 5
        ),
        BUILDINGS=memory_layer("Polygon", [LAND] * 4 + [NOWHERE] * 3),
    )
    assert "1 of 3 rows (33.3 %): “Zones” (INPUT)" in log
    assert "2 of 5 rows (40 %): “Designated zones (A33), or earlier zones” (OFFICIAL)" in log
    assert "3 of 7 rows (42.9 %)" in log


@pytest.mark.parametrize(
    "columns, lacking",
    [
        ({"A33_001": [1]}, ["A33_002"]),
        ({"A33_002": [1]}, ["A33_001"]),
        ({"zone": ["yellow"]}, []),  # an earlier result
    ],
)
def test_only_the_code_that_is_lacking_is_named(columns, lacking):
    log, ours = Warnings(), memory_layer("Polygon", [LAND], zone=["yellow"])
    run("comparezones", log, INPUT=ours, OFFICIAL=memory_layer("Polygon", [LAND], **columns))
    assert [name for name in ("A33_001", "A33_002") if f"no field {name}" in log] == lacking
