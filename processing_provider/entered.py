"""What the user typed, as against the defaults that a dialog passes on as if they were."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from qgis.core import QgsProperty

from ..gis.compat import plain
from ..gis.i18n import tr
from ..gis.tables.text import to_number

# A number box shows "Not set" for whatever is under its minimum, and then passes nothing on.
_NOT_SET = -1e9
# The dialogs of earlier releases filled these in, the first six with 0.
_ZEROS = ("KH", "RU", "SURCHARGE", "SURCHARGE_FROM", "CRACK_DEPTH", "CRACK_WATER")
_FILLED_IN = (*_ZEROS, "ROCK_COHESION", "ROCK_PHI", "ROCK_GAMMA")
_MOST_CLEARED, _FEWEST_ZEROS = 2, 2


def starting_empty(parameter: Any) -> Any:
    """Its box starts empty, so whatever is in it was typed. Left empty, it has its default."""
    if (default := plain(parameter.defaultValue())) is not None:
        parameter.setGuiDefaultValueOverride(_NOT_SET)
        parameter.setHelp(
            tr("If it is empty and no input gives it: {value:g}").format(value=default)
        )
    return parameter


def is_typed(definition: Any, given: Mapping[str, Any]) -> bool:
    """Whether a value that is given is more than a default that a dialog filled in."""
    value, default = given[definition.name()], plain(definition.defaultValue())
    if isinstance(value, QgsProperty) or default is None:
        return True
    starts_empty = definition.guiDefaultValueOverride() == _NOT_SET
    if starts_empty and not _is_from_earlier_dialog(given):
        return True
    return to_number(value) != to_number(default)


def _is_from_earlier_dialog(given: Mapping[str, Any]) -> bool:
    """A box or two may have been cleared there, so that a field is read."""
    zeros = sum(to_number(given[name]) == 0 for name in _ZEROS if name in given)
    return zeros >= _FEWEST_ZEROS and len(set(_FILLED_IN) - set(given)) <= _MOST_CLEARED
