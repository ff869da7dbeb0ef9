import numpy as np
import pytest
from qgis.core import QgsProject, QgsRasterLayer
from worked_job import SITES, stepped_dem

from gake.gis.fields import sections as f
from gake.plugin.survey.session import Session
from gake.plugin.survey.work import Work
from gake.plugin.tasks import Messenger, Tasks


class Heard(Messenger):
    def __init__(self):
        self.said, self.warned = [], []
        self.say, self.warn = self.said.append, self.warned.append

    def offer(self, text, *_, **__):
        self.say(text)


class AtOnce(Tasks):
    def start(self, title, work, done):
        done(work(lambda _: None))


@pytest.fixture(scope="session")
def steps_dem(tmp_path_factory):
    return stepped_dem(tmp_path_factory)


@pytest.fixture
def east(steps_dem):
    """A session without a dock, with the worked job's East as site 1 and its last row selected."""
    project = QgsProject.instance()
    session = Session(project, AtOnce(Heard()))
    session.forget()
    session.dem_choice.use(project.addMapLayer(QgsRasterLayer(steps_dem, "steps")))
    editor = session.editor()
    lines = editor.lines(np.array([[[e.east, -20.0], [e.east, 45.0]] for e in SITES["East"]]))
    sections = editor.new_sections(lines, session.soil)
    session.add(Work.of(sections.with_columns({f.SITE: "1", f.SECTION: [1, 2, 3]})))
    session.select_row(2)
    yield session
    session.dispose()
