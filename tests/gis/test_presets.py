import json

import pytest
from qgis.core import QgsProject

from gake.core.debris import Debris
from gake.gis import presets
from gake.gis.errors import UserError


def angles(project):
    return {name: each.phi for name, each in presets.available_presets(project).items()}


def test_the_project_wins_over_the_profile_and_keeps_what_it_first_used():
    project = QgsProject.instance()
    presets.change_presets(None, {"a": Debris(phi=21), "b": Debris(phi=22)})
    for phi in (33, 34):
        presets.keep_with_project(project, "a", {"a": Debris(phi=phi)})
    assert (angles(project), angles(None)) == ({"a": 33, "b": 22}, {"a": 21, "b": 22})
    presets.change_presets(project, {"a": Debris(phi=35), "b": None})
    assert angles(project) == angles(None) == {"a": 35}


def test_a_file_keeps_every_constant(tmp_path):
    debris = Debris(28, 17, 2.5, 0.45, 1.7, 0.03, 0.9, 3, 9.81, 15, 120, 18, True)
    presets.write_presets(tmp_path / "a.json", {"a": debris})
    assert presets.find_preset(str(tmp_path / "a.json"), {}) == ("a", debris)
    presets.write_presets(tmp_path / "a.json", {"a": debris, "b": debris})
    with pytest.raises(UserError, match="exactly one"):
        presets.find_preset(str(tmp_path / "a.json"), {})


@pytest.mark.parametrize(
    "version, records, words",
    [
        (3, {}, "newer"),
        (1, {"standard": {}}, "cannot be the name"),
        (1, {"a": {"phi": 95}}, "must be a number"),
        (1, {"a": {"phi": -1}}, "must be a number"),
        (1, {"a": {"fi": 30}}, "unknown"),
    ],
)
def test_what_is_refused(tmp_path, version, records, words):
    document = {"format": "gake-presets", "version": version, "presets": records}
    (tmp_path / "a.json").write_text(json.dumps(document))
    with pytest.raises(UserError, match=words):
        presets.read_presets(tmp_path / "a.json")
