"""What was released stays. `data/interface_v1.json` is a record of promises: only add to it."""

import inspect
import json
import pydoc

import pytest
from qgis.core import QgsApplication

from gake.gis.fields import DECLARED
from gake.processing_provider.provider import ALGORITHMS
from support import ROOT, run

RELEASED = json.loads((ROOT / "tests" / "data" / "interface_v1.json").read_text("utf-8"))


def test_every_algorithm_is_recorded():
    assert {kind.ID for kind in ALGORITHMS} == set(RELEASED["algorithms"])


@pytest.mark.parametrize("name", RELEASED["algorithms"])
def test_parameters_keep_their_types_defaults_and_option_order(name):
    released = RELEASED["algorithms"][name]
    algorithm = QgsApplication.processingRegistry().algorithmById(f"gake:{name}")
    for key, (kind, default, *options) in released["parameters"].items():
        parameter = algorithm.parameterDefinition(key)
        assert (parameter.type(), parameter.defaultValue()) == (kind, default), key
        assert not options or parameter.options()[: len(options)] == options, key
    for added in algorithm.parameterDefinitions():
        if added.name() not in released["parameters"]:
            assert added.checkValueIsAcceptable(None), f"{added.name()} breaks old models"
    assert set(released["outputs"]) <= {each.name() for each in algorithm.outputDefinitions()}


@pytest.mark.parametrize(
    "name", [n for n, each in RELEASED["algorithms"].items() if each["fields"]]
)
def test_outputs_keep_their_fields(name, jobs):
    fields = RELEASED["algorithms"][name]["fields"]
    result = run(name, **(dict.fromkeys(fields, "TEMPORARY_OUTPUT") | jobs[name][0]))
    for output, names in fields.items():
        assert set(names.split()) <= set(result[output].fields().names()), output


def test_fields_keep_their_types():
    for kind, names in RELEASED["field_types"].items():
        assert {DECLARED[name].kind.__name__ for name in names.split()} == {kind}


def test_the_python_api_keeps_its_arguments():
    for name, arguments in RELEASED["python"].items():
        now = list(inspect.signature(pydoc.locate(name)).parameters)
        assert now[: len(arguments.split())] == arguments.split(), name
