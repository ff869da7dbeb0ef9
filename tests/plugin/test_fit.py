"""Nothing is out of reach on a small screen."""

from qgis.PyQt.QtCore import QCoreApplication
from qgis.PyQt.QtWidgets import QTextBrowser
from surveying import draw

from gake.scripts.driving import sketch


def settle():
    for _ in range(5):
        QCoreApplication.processEvents()


def test_a_long_message_is_shown_whole(dock):
    dock.bar.setFixedWidth(660)
    dock.bar.show()
    dock.messenger.warn("The slope goes on beyond the DEM. " * 7)
    settle()
    view = dock.bar.currentItem().findChild(QTextBrowser)
    assert view.height() > 2 * view.fontMetrics().lineSpacing()
    assert view.verticalScrollBar().maximum() == 0


def test_the_force_chart_takes_the_place_of_a_low_profile(dock):
    draw(dock, 0)
    profile = dock.sections.profile
    profile.setFixedHeight(165)
    assert profile.forces.isVisible()
    profile.forces.click()
    profile.grab()
    assert profile.ground_plot is None
    profile.setFixedHeight(300)
    profile.grab()
    assert profile.ground_plot is not None and not profile.forces.isVisible()


def test_warnings_do_not_push_the_answer_out_of_view(dock):
    draw(dock, 0, 20)
    sketch(dock, "house", [(10, -5)])
    houses = dock.houses
    houses.ordinance.note.setText("The slope goes on beyond the DEM. " * 40)
    houses.ordinance.note.show()
    houses.ordinance.found.emit(None)
    settle()
    assert houses.ordinance.note.isVisible()
    assert dock.pages["houses"].verticalScrollBar().maximum() == 0
