import doctest
import re

import pytest
from qgis.PyQt.QtGui import QImage

from gake.gis.own_ordinances import ORDINANCES
from gake.gis.presets import read_presets
from gake.plugin.guide import anchor_of
from gake.scripts.reference import PAGES, page
from support import ROOT, northward, rows, run


def text_of(file):
    return file.read_text(encoding="utf-8")


@pytest.mark.parametrize("language", PAGES)
def test_the_algorithm_reference_is_current(language):
    assert PAGES[language].read_text(encoding="utf-8") == page(language)


def test_links_lead_somewhere():
    for file in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]+))?\)", text_of(file)):
            there = file.parent / target if target else file
            assert there.exists(), f"{file.name}: {target}"
            if anchor:
                headings = re.findall(r"(?m)^#+ (.+)", text_of(there))
                assert anchor in map(anchor_of, headings), f"{file.name}: {target}#{anchor}"


def parts_of(file):
    """Each heading's level, with the pictures, table rows, formulas and numbers under it."""
    for part in re.split(r"(?m)^(?=#+ )", text_of(file))[1:]:
        words = re.sub(r"\]\([^)]*\)", "]", part)
        shape = (
            part.split()[0],
            re.findall(r"\((images/\w+)\.\w+\.png\)", part),
            len(re.findall(r"(?m)^ *\|", part)),
            re.findall(r"(?m)^    \S.*=.*", part),
        )
        yield part.splitlines()[0], shape, set(re.findall(r"\d+(?:[.,]\d+)*", words))


@pytest.mark.parametrize("name", ["guide", "method", "screening", "limits", "validation"])
def test_both_languages_have_the_same_headings_and_figures(name):
    english, japanese = (list(parts_of(ROOT / "docs" / f"{name}{e}.md")) for e in ("", ".ja"))
    assert len(english) == len(japanese)
    spelt_out = set(map(str, range(1, 13)))
    for (heading, shape, numbers), (_, twin, figures) in zip(english, japanese):
        assert shape == twin, heading
        assert not numbers - figures and not figures - numbers - spelt_out, heading


def test_the_interface_and_the_japanese_pages_follow_the_glossary():
    table = [line.split("|") for line in text_of(ROOT / "docs" / "glossary.md").splitlines()]
    unwanted = re.findall(r"\w+", " ".join(row[4] for row in table[7:] if len(row) > 4))
    assert "建物" in unwanted
    for file in [ROOT / "i18n" / "gake_ja.ts", *ROOT.glob("*.ja.md"), *ROOT.glob("docs/*.ja.md")]:
        text = re.sub("家屋被災範囲|区域調書", "", text_of(file))  # others' names
        assert not [word for word in unwanted if word in text], file.name


def test_the_section_worked_by_hand_has_our_figures(bank_dem):
    (row,) = rows(run("assess", INPUT=northward([0]), DEM=bank_dem)["SECTIONS"])
    example = text_of(ROOT / "docs" / "method.md").split("### One section by hand")[1]
    for field, before in (
        ("height_m", "H = "),
        ("angle_deg", r"\) = "),
        ("fsm", "Fsm = "),
        ("moving_m", "Xm = "),
        ("deposit_m", "Xd = "),
        ("red_m", "and Xd, "),
        ("red_top_m", "tanθu = "),
        ("yellow_m", "crest to "),
    ):
        printed = float(re.search(before + r"(\d+\.\d+)", example)[1])
        assert row[field] == pytest.approx(printed, abs=0.051), field


def test_the_figures_are_drawn_and_every_picture_has_both_languages(tmp_path):
    from gake.scripts.figures import FIGURES, draw_figures  # needs Processing to be running

    draw_figures(tmp_path)
    kept = {path.name for path in (ROOT / "docs" / "images").iterdir()}
    assert {path.name for path in tmp_path.iterdir()} <= kept
    for name in FIGURES:
        english, japanese = (QImage(str(tmp_path / f"{name}.{each}.png")) for each in ("en", "ja"))
        assert english.width() == 700 and english != japanese
    for file in [*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")]:
        for name in re.findall(r"images/(\w+)\.", file.read_text(encoding="utf-8")):
            assert {f"{name}.en.png", f"{name}.ja.png"} <= kept, file.name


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
