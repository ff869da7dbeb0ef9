"""Progress callbacks. One takes the share done, 0 to 1, and may raise CancelledError."""

from __future__ import annotations

from typing import Callable, Protocol

Progress = Callable[[float], None]


class Log(Protocol):
    """Where long work tells the user what it did."""

    def say(self, message: str) -> None: ...

    def warn(self, message: str) -> None: ...


def silent(share: float) -> None:
    """Report to nobody."""


def within(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a step that fills the given part of the whole."""
    return lambda share: progress(start + (end - start) * share)
