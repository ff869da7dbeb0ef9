"""The calculator's figures and verdicts."""

from worked_job import TALL, Slope, assert_shown

from gake.gis.fields import sections as f


def typed(dock, height, angle, distance):
    dock.show_tab("calculator")
    for field, value in {f.HEIGHT: height, f.ANGLE: angle, f.DISTANCE: distance}.items():
        dock.calculator.boxes[field].setValue(value)
    return {field.name: label.text() for field, label in dock.calculator.results.items()}


def test_the_figures_are_those_at_the_distance_with_the_soil_in_use(dock):
    for name, value in {"phi": 27, "gamma": 17, "hsm_m": 1.2}.items():
        dock.soil.boxes[name].setValue(value)
    slope = Slope(17, 38, phi=27, gamma=17, hsm=1.2)
    expected = {"fsm": slope.fsm(4), "fsa": slope.fsa(4), "hsa_m": slope.hsa(4), "p1": slope.p1}
    expected |= {"w1": slope.w1(4), "red_m": slope.red, "yellow_m": 34}
    assert_shown(typed(dock, 17, 38, 4), expected)
    assert "these are estimates" in dock.calculator.note.text()


def test_the_verdict_changes_at_each_limit(dock):
    for slope, distance, verdict in (
        (TALL, 1, "red zone. Notice 383 requires a structural calculation"),
        (TALL, 6, "red zone. The reinforced-concrete forms"),
        (TALL, TALL.red - 0.1, "red zone"),
        (TALL, TALL.red + 0.1, "yellow zone"),
        (TALL, 44, "yellow zone"),
        (TALL, 44.1, "Outside the zones"),
        (Slope(55, 74), 0, "structural calculation"),  # for its deposit alone
        (Slope(4.5, 50), 1, "No steep slope"),
    ):
        figures = typed(dock, slope.height, slope.angle, distance)
        assert verdict in dock.calculator.verdict.text(), (slope, distance)
    assert set(figures.values()) == {"—"}
    assert Slope(55, 74).fsm(0) < 100 and Slope(55, 74).hsa(0) > 5
    typed(dock, 9, 80, 1)
    assert "over 75°" in dock.calculator.note.text()


def test_the_verdict_weighs_each_height_against_its_own_limit(dock):
    slope = Slope(12, 60)
    assert 50 < slope.fsm(0) < 100 and 2 < slope.hsa(0) < 5
    typed(dock, slope.height, slope.angle, 0)
    assert "reinforced-concrete forms" in dock.calculator.verdict.text()
    dock.soil.boxes["hsm_m"].setValue(1.2)  # above 1 m, the forms bear only 50 kN/m²
    typed(dock, slope.height, slope.angle, 0.1)
    assert "structural calculation" in dock.calculator.verdict.text()
