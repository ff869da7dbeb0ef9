"""Every output field, declared once, in a module for each topic."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsField

from ..compat import make_field
from ..i18n import tr

DECLARED: dict[str, Field] = {}


@dataclass(frozen=True)
class Field:
    """`synonyms` are other headers that an input table may use for it."""

    name: str
    kind: type
    label: str
    unit: str = ""
    synonyms: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if DECLARED.setdefault(self.name, self) is not self:
            raise ValueError(f"field {self.name} is declared twice")

    @property
    def alias(self) -> str:
        return f"{tr(self.label)} ({self.unit})" if self.unit else tr(self.label)

    def to_qgis(self) -> QgsField:
        field = make_field(self.name, self.kind)
        field.setAlias(self.alias)
        return field
