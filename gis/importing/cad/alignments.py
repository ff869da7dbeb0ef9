"""Places along a road's centre line, of straights, arcs and clothoids."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

_STEPS = 400
_CLOSES_WITHIN = 0.05  # m


@dataclass
class Element:
    """As LandXML gives it. A point is east + north·i, by the name of its part, such as Start."""

    kind: str
    attributes: dict[str, str]
    points: dict[str, complex] = field(default_factory=dict)

    @property
    def length(self) -> float:
        if self.kind == "Line":
            return abs(self.points["End"] - self.points["Start"])
        return float(self.attributes["length"])

    def at(self, distance: float) -> tuple[complex, complex]:
        """The place, and the direction there. Curvature changes evenly along each kind."""
        start, turn = self.points["Start"], -1 if self.attributes.get("rot") == "cw" else 1
        if self.kind == "Line":
            heading, first, last = self.points["End"] - start, 0.0, 0.0
        elif self.kind == "Curve":
            heading = (start - self.points["Center"]) * 1j * turn
            first = last = 1 / abs(heading)
        else:
            heading = self.points["PI"] - start
            first, last = (
                1 / float(self.attributes[each]) for each in ("radiusStart", "radiusEnd")
            )
        along = np.append(np.arange(_STEPS) + 0.5, _STEPS) * distance / _STEPS
        angles = turn * along * (first + (last - first) * along / (2 * self.length))
        directions = heading / abs(heading) * np.exp(1j * angles)
        return complex(start + directions[:-1].mean() * distance), complex(directions[-1])


def place_on(elements: Sequence[Element], distance: float) -> tuple[complex, complex] | None:
    """None beyond the ends, or on an element that does not lead to the end that it states."""
    try:
        for each in elements:
            if each.length and -_CLOSES_WITHIN <= distance <= each.length + _CLOSES_WITHIN:
                closes = abs(each.at(each.length)[0] - each.points["End"]) <= _CLOSES_WITHIN
                return each.at(distance) if closes else None
            distance -= each.length
    except (KeyError, ValueError, ZeroDivisionError):
        return None
    return None
