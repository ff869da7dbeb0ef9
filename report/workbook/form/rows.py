"""Where a sheet's rows go when some of them repeat."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

LAST_ROW = 1_048_576


class Block(NamedTuple):
    """Rows `top` to `bottom`, which are repeated for the list `group`."""

    top: int
    bottom: int
    repeats: int
    group: str

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    def holds(self, row: int) -> bool:
        return self.top <= row <= self.bottom


class Place(NamedTuple):
    """Which repeat of which block something is in."""

    block: Block | None = None
    repeat: int = 0


OUTSIDE = Place()


class Rows(NamedTuple):
    blocks: Sequence[Block] = ()

    def places(self, top: int, bottom: int = 0) -> list[Place]:
        """Of something that lies on these rows."""
        for block in self.blocks:
            if block.holds(top) and block.holds(max(top, bottom)):
                return [Place(block, repeat) for repeat in range(max(block.repeats, 1))]
        return [OUTSIDE]

    def repeats(self, row: int) -> bool:
        return any(block.holds(row) and block.repeats > 1 for block in self.blocks)

    def moved(self, row: int, place: Place = OUTSIDE, is_end: bool = False) -> int:
        """The end of a range that reaches into a block takes in all of its repeats."""
        moved = row
        for block in self.blocks:
            if block == place.block and block.holds(row):
                moved += place.repeat * block.height
            elif row > block.bottom or (is_end and row >= block.top):
                moved += max(block.repeats - 1, 0) * block.height
        return min(moved, LAST_ROW)
