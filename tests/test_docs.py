import doctest
import re

import pytest

from gake.gis.own_ordinances import ORDINANCES
from gake.gis.presets import read_presets
from gake.scripts.reference import PAGES, page
from support import ROOT


@pytest.mark.parametrize("language", PAGES)
def test_the_algorithm_reference_is_current(language):
    assert PAGES[language].read_text(encoding="utf-8") == page(language)


def test_links_lead_somewhere():
    for file in [*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", file.read_text(encoding="utf-8")):
            assert (file.parent / target).exists(), f"{file.name}: {target}"


def test_the_api_example():
    failed, tried = doctest.testfile(
        str(ROOT / "docs" / "architecture.md"), False, encoding="utf-8"
    )
    assert tried and not failed


def test_the_format_examples_open(tmp_path):
    text = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")
    presets, ordinances = re.findall(r"```json\n(.*?)```", text, re.DOTALL)
    (tmp_path / "a.json").write_text(presets, encoding="utf-8")
    assert read_presets(tmp_path / "a.json")["マサ土"].phi == 33
    (tmp_path / "b.json").write_text(ordinances, encoding="utf-8")
    assert ORDINANCES.read(tmp_path / "b.json")["見本条例第5条"].below == 1.5
