import re

import pytest

from gake.scripts.reference import PAGES, page
from support import ROOT


@pytest.mark.parametrize("language", PAGES)
def test_the_algorithm_reference_is_current(language):
    assert PAGES[language].read_text(encoding="utf-8") == page(language)


def test_links_lead_somewhere():
    for file in [*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", file.read_text(encoding="utf-8")):
            assert (file.parent / target).exists(), f"{file.name}: {target}"
