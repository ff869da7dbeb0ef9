"""What is declared of a code, and the lists that follow from it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any


class Result(Enum):
    COMPUTED = auto()
    GENTLE = auto()  # judged, and not a steep slope
    NONE = auto()  # could not be judged


class Carried(Enum):
    NO = auto()
    WITH_FORCES = auto()  # into whatever uses the row's forces; new forces replace it
    ALWAYS = auto()  # into everything that is computed from the row


class Action(Enum):
    NONE = auto()
    CHECK = auto()  # the dock asks for a tick, and the record lists it as a caution
    MEASURE_AGAIN = auto()  # the same, but looking at the ground does not settle it


class About(Enum):
    """Subjects whose codes a later stage keeps, drops or lists together."""

    NO_HEIGHT = auto()  # why measuring gave no H
    SLOPE = auto()
    SURVEY = auto()  # what became of what the user had settled
    SITE = auto()
    RESTRICTED_LAND = auto()
    WALL_VERDICT = auto()
    TEST_POINTS = auto()


@dataclass(frozen=True)
class Meaning:
    """The words are in English, before translation. `label` is that of the code's status.

    `released_notes` are earlier wordings, by which rows that have no `codes` are read.
    """

    label: str
    note: str = ""
    result: Result = Result.COMPUTED
    carried: Carried = Carried.NO
    action: Action = Action.CHECK
    about: About | None = None
    released_notes: tuple[str, ...] = ()

    def has(self, *wanted: Enum) -> bool:
        return any(map((self.result, self.carried, self.action, self.about).__contains__, wanted))


MEANINGS: dict[str, Meaning] = {}


def later(text: str) -> str:
    """Mark a string that `tr` translates where it is used."""
    return text


def status(code: str, label: str, note: str = "", **properties: Any) -> str:
    return _declared(code, Meaning(label, note, **properties))


def reason(of_status: str, name: str, note: str, **properties: Any) -> str:
    """It has its status's label, result and action, unless `properties` say otherwise."""
    of = MEANINGS[of_status]
    inherited = Meaning(of.label, note, of.result, action=of.action)
    return _declared(f"{of_status}:{name}", replace(inherited, **properties))


def _declared(code: str, meaning: Meaning) -> str:
    if MEANINGS.setdefault(code, meaning) is not meaning:
        raise ValueError(f"code {code} is declared twice")
    return code


def status_of(code: str) -> str:
    return code.partition(":")[0]


def meaning_of(code: str) -> Meaning:
    """A code that names a field means what its status does. An unknown one needs a check."""
    return MEANINGS.get(code) or MEANINGS.get(status_of(code)) or Meaning(code)


def having(*wanted: Enum) -> list[str]:
    """The codes with any of these properties, in the order of their declaration."""
    return [code for code, meaning in MEANINGS.items() if meaning.has(*wanted)]


def needs_check(code: str) -> bool:
    return meaning_of(code).action is not Action.NONE
