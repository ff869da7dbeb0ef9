"""What the dock puts on the map."""

import pytest
from worked_job import HOUSES, SITES, TALL, area, choose_job_houses, draw_sections


@pytest.fixture
def bank_dem(steps_dem):
    return steps_dem


def test_each_band_and_handle_is_its_own(dock):
    draw_sections(dock, SITES["East"])
    choose_job_houses(dock)
    session, overlay = dock.session, dock.overlay
    session.select_row(1)
    distances = sorted(HOUSES.values())
    for kind, expected in {"red": distances[:5], "yellow": distances[5:], "close": [43.6]}.items():
        parts = overlay.houses[kind].asGeometry().asGeometryCollection()
        found = sorted(-each.boundingBox().yMaximum() for each in parts)
        assert found == pytest.approx(expected, abs=0.01), kind
    overlay.show_section(session.store.read("zones", ["1"]))
    for zone, band in overlay.zones.items():
        assert band.asGeometry().area() == pytest.approx(area(SITES["East"], zone), rel=0.03)
    assert overlay.handle_points()[:, 1] == pytest.approx([0, TALL.run, -7], abs=0.4)
