"""A section's `section` is its place along the site. The label that users see stays as it was."""

from __future__ import annotations

import re
from itertools import count
from string import ascii_lowercase

import numpy as np

from ...core.arrays import Array
from ...gis.fields import sections as f
from ...gis.tables.table import Table

_NUMBER = re.compile(r"([0-9]+)[a-z]{0,2}")


def labelled(sections: Table, numbers: Array, labels: Array) -> Table:
    """A label is kept as the section's name only where it is not its number."""
    is_number = labels == numbers.astype(int).astype(str).astype(object)
    return sections.with_columns(
        {f.SECTION: numbers, f.SECTION_NAME: np.where(is_number, "", labels)}
    )


def next_label(labels: Array, place: int) -> str:
    """For a new section before `place`: 3a between 3 and 4, and the next number at either end."""
    found = [_NUMBER.fullmatch(label) for label in labels]
    before = found[place - 1] if 0 < place < len(labels) else None
    first = max((int(each[1]) for each in found if each), default=len(labels)) + 1
    lettered = [before[1] + letter for letter in ascii_lowercase] if before else []
    free = [each for each in lettered if each not in labels]
    return free[0] if free else next(str(n) for n in count(first) if str(n) not in labels)


def renumbered(sections: Table) -> Table:
    """From 1 along the site. A name that is no number stays."""
    names = [name * (not _NUMBER.fullmatch(name)) for name in sections.texts(f.SECTION_NAME)]
    numbers = np.unique(np.nan_to_num(sections.numbers(f.SECTION), nan=1e9), return_inverse=True)[1]
    return sections.with_columns({f.SECTION: numbers + 1, f.SECTION_NAME: names})
