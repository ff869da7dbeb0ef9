import pytest

from gake.gis.errors import UserError
from gake.gis.own_ordinances import ORDINANCES
from support import ROOT


@pytest.mark.parametrize(
    "old, new, words",
    [
        ('"version": 1', '"version": 2', "newer"),
        ("gake-ordinances", "gake-presets", "not a file of ordinances"),
        ('"height": 3,', "", "missing: height"),
        ('"height": 3', '"height": true', "wrong type"),
        ('"angle": 30', '"angle": 90', "from 15 to 60"),
        ("false", '"toe"', "wrong type"),
        ("見本条例第5条", " ", "a name"),
    ],
)
def test_what_is_refused(tmp_path, old, new, words):
    text = (ROOT / "tests" / "data" / "ordinances_v1.json").read_text("utf-8")
    (tmp_path / "a.json").write_text(text.replace(old, new), "utf-8")
    with pytest.raises(UserError, match=words):
        ORDINANCES.read(tmp_path / "a.json")
