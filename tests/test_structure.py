import ast
import doctest
import importlib
import re
from collections import Counter
from graphlib import TopologicalSorter

import pytest

from gake.core.statuses import MEANINGS
from gake.gis.fields import DECLARED
from support import ROOT

LAYERS = ["plugin", "processing_provider", "report", "stages", "gis", "core"]
SOURCES = sorted(file for layer in LAYERS for file in (ROOT / layer).rglob("*.py"))


def imported(file):
    """The dotted names that it imports, as tuples from the root."""
    package = file.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"), feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else ()
            module = (*base, *filter(None, (node.module or "").split(".")))
            yield from filter(None, [module, *((*module, alias.name) for alias in node.names)])


def test_imports_point_down():
    for file in SOURCES:
        layer = file.relative_to(ROOT).parts[0]
        forbidden = {*LAYERS[: LAYERS.index(layer)], "scripts", "gake", "PyQt5", "PyQt6"}
        if layer == "core":
            forbidden |= {"qgis", "osgeo", "matplotlib"}
        assert not forbidden & {name[0] for name in imported(file)}, file


def test_every_package_has_its_place_and_few_loose_files():
    assert {file.parent.name for file in ROOT.glob("*/__init__.py")} == set(LAYERS)
    loose = Counter(file.parent for file in SOURCES if file.parent.name != "algorithms")
    assert [folder for folder, count in loose.items() if count > 15] == []


def test_no_modules_import_each_other():
    modules = {file.relative_to(ROOT).with_suffix("").parts: file for file in SOURCES}
    graph = {name: set(imported(file)) & set(modules) for name, file in modules.items()}
    TopologicalSorter(graph).prepare()


def test_the_dock_s_model_knows_nothing_of_its_maps_and_panels():
    for file in (each for each in SOURCES if each.parent.name in ("survey", "store")):
        above = {("plugin", name) for name in ("maps", "panels", "checks", "dock")}
        assert not above & {name[:2] for name in imported(file)}, file


def test_a_status_is_spelt_in_one_place():
    codes = set(MEANINGS) - {"borderline"}  # also the name of a zone and of a field
    for file in (each for each in SOURCES if each.parent.name != "statuses"):
        nodes = ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        for text in (str(node.value) for node in nodes if isinstance(node, ast.Constant)):
            assert not codes & {text.partition(":")[0], *re.findall(r"'([a-z_:]+)'", text)}, file


def test_optional_packages_are_imported_where_they_are_needed():
    for file in SOURCES:
        text = file.read_text(encoding="utf-8")
        assert not re.search(r"^(from|import) scipy", text, re.MULTILINE), file


def test_field_names_survive_a_shapefile():
    assert [name for name in DECLARED if not re.fullmatch(r"[a-z][a-z0-9_]{0,9}", name)] == []


@pytest.mark.parametrize(
    "file",
    [f for f in SOURCES if ">>>" in f.read_text(encoding="utf-8")],
    ids=lambda file: file.relative_to(ROOT).as_posix(),
)
def test_docstring_examples(file):
    name = ".".join(file.relative_to(ROOT).with_suffix("").parts)
    failed, tried = doctest.testmod(importlib.import_module(f"gake.{name}"))
    assert tried and not failed
