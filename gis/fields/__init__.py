"""Every output field, declared once, in a module for each topic."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass
from pkgutil import iter_modules

from qgis.core import QgsField

from ..compat import make_field
from ..i18n import tr

DECLARED: dict[str, Field] = {}
_SECOND_MEANINGS: dict[str, Field] = {}


@dataclass(frozen=True)
class Field:
    """`synonyms` are other headers that an input table may use for it.

    A second field may share a name, for the tables that have the field named in `beside`.
    """

    name: str
    kind: type
    label: str
    unit: str = ""
    synonyms: tuple[str, ...] = ()
    beside: str = ""

    def __post_init__(self) -> None:
        if self.beside:
            _SECOND_MEANINGS[self.name] = self
        elif DECLARED.setdefault(self.name, self) is not self:
            raise ValueError(f"field {self.name} is declared twice")

    @property
    def alias(self) -> str:
        return f"{tr(self.label)} ({self.unit})" if self.unit else tr(self.label)

    def to_qgis(self) -> QgsField:
        field = make_field(self.name, self.kind)
        field.setAlias(self.alias)
        return field


def field_among(name: str, names: Container[str]) -> Field:
    """What a declared name means in a table with these fields."""
    second = _SECOND_MEANINGS.get(name)
    return second if second is not None and second.beside in names else DECLARED[name]


for _topic in iter_modules(__path__):
    # Not by importlib, which QGIS does not see: it would keep these through a reload.
    __import__(f"{__name__}.{_topic.name}", fromlist=["*"])
