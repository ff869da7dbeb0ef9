"""What the user typed, as against the defaults that a dialog passes on as if they were."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import QgsProperty

from ..gis.compat import plain
from ..gis.i18n import tr
from ..gis.tables.text import to_number

# A number box shows "Not set" for whatever is under its minimum, and then passes nothing on.
_NOT_SET = -1e9
# Models and histories of earlier releases have all of these, since their boxes were filled in.
_FILLED_IN = ("KH", "RU", "ROCK_COHESION", "ROCK_PHI", "ROCK_GAMMA")


def starting_empty(parameter: Any) -> Any:
    """Its box starts empty, so whatever is in it was typed. Left empty, it has its default."""
    if (default := plain(parameter.defaultValue())) is not None:
        parameter.setGuiDefaultValueOverride(_NOT_SET)
        parameter.setHelp(
            tr("If it is empty and no input gives it: {value:g}").format(value=default)
        )
    return parameter


def is_typed(definition: Any, value: Any, is_given: Callable[[str], bool]) -> bool:
    """Whether a value that is given is more than a default that a dialog filled in."""
    default = plain(definition.defaultValue())
    if isinstance(value, QgsProperty) or default is None:
        return True
    starts_empty = definition.guiDefaultValueOverride() == _NOT_SET
    if starts_empty and not all(map(is_given, _FILLED_IN)):
        return True
    return to_number(value) != to_number(default)
