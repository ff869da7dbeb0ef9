import pytest
from qgis.core import QgsProcessingException, QgsProperty

from gake.gis.fields.sections import SURVEY_ANGLE, SURVEY_H
from gake.processing_provider.parameters.soil import OVERRIDES
from support import Log, column, output, printed_fsm, rows, run, table


def test_worked_example_through_the_algorithm():
    example = table(height_m=[6.0, 6.0], angle_deg=[35.0, 60.0], dist_m=[1.0, 1.0])
    found = output("noticeforces", INPUT=example, WIDTH=15.2)
    assert [(round(r["fsm"], 1), round(r["fsa"], 1)) for r in found] == [(55.8, 6.3), (26.6, 8.0)]


def test_presets_of_the_three_tables():
    published = [(18, 30), (20, 30), (18, 30), (19, 30), (18, 30), (18, 25), (19, 30)]
    published += [(18, 35), (17, 30), (14, 25)]
    slope = table(height_m=[10.0], angle_deg=[45.0])
    found = [output("noticeforces", INPUT=slope, SOIL=soil)[0] for soil in range(10)]
    assert [(row["gamma"], row["phi"]) for row in found] == published


def test_bad_rows_get_a_status_and_the_others_are_computed():
    slopes = table(
        height_m=["10", "-3", "0", "abc", None, "10", "10", "nan", "4"],
        angle_deg=[45.0, 45, 45, 45, 45, 90, 45, 45, 45],
        p=[30, 30, 30, 30, 30, 30, 95, 30, 30],
    )
    log = Log()
    found = output("noticeforces", feedback=log, INPUT=slopes, PHI=QgsProperty.fromField("p"))
    assert column(found, "status") == ["ok", *["invalid_input"] * 7, "not_steep"]
    assert column(found, "red_m")[1:] == [None] * 8
    assert found[3]["height_m"] == "abc"
    assert "φ" in found[6]["note"]
    assert "invalid_input 7" in log


def test_a_row_can_be_recomputed_from_itself():
    slopes = table(height_m=[8.0, 33, 12], angle_deg=[40.0, 55, 45], ground=["t3_clayey", "7", "?"])
    first = run("noticeforces", INPUT=slopes, SOIL=QgsProperty.fromField("ground"), FB=0.03)[
        "OUTPUT"
    ]
    assert column(rows(first), "phi")[:2] == [25, 35]
    assert rows(first)[2]["status"] == "invalid_input"
    bound = {name: QgsProperty.fromField(field) for name, field in OVERRIDES.items()}
    again = run("noticeforces", INPUT=first, **bound)["OUTPUT"]
    assert again.fields().names() == first.fields().names()
    for name in ("fsm", "fsa", "red_m"):
        assert column(rows(again), name)[:2] == column(rows(first), name)[:2]


def test_missing_fields_are_named():
    with pytest.raises(QgsProcessingException, match="height_m"):
        run("noticeforces", INPUT=table(angle_deg=[45.0]))
    slope = table(height_m=[10.0], angle_deg=[45.0])
    with pytest.raises(QgsProcessingException, match=r"PHI.*friction"):
        run("noticeforces", INPUT=slope, PHI=QgsProperty.fromField("friction"))


def test_an_unbound_soil_field_is_pointed_out():
    log = Log()
    run("noticeforces", log, INPUT=table(height_m=[10.0], angle_deg=[45.0], phi=[20.0]))
    assert "phi were not used" in log


def test_each_chosen_field_is_read_for_its_own_quantity():
    given = {"HEIGHT_FIELD": "a", "ANGLE_FIELD": "b", "DIST_FIELD": "c"}
    (row,) = output("noticeforces", INPUT=table(a=[13.0], b=[48.0], c=[2.5]), **given)
    assert row["fsm"] == pytest.approx(printed_fsm(2.5, 13, 48), abs=0.01)


@pytest.mark.parametrize("height, angle", [(13.04, 47.9), (12.9, 48.04)])
def test_a_survey_is_pointed_out_only_where_it_differs(height, angle):
    log, surveyed = Log(), {SURVEY_H.name: [13.0, height], SURVEY_ANGLE.name: [48.0, angle]}
    run("noticeforces", log, INPUT=table(height_m=[13.0] * 2, angle_deg=[48.0] * 2, **surveyed))
    assert ("(HEIGHT_FIELD)" in log, "(ANGLE_FIELD)" in log) == (height < 13, angle < 48)
