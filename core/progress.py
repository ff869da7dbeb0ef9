"""Progress callbacks. One takes the share done, 0 to 1, and may raise CancelledError."""

from __future__ import annotations

from typing import Callable

Progress = Callable[[float], None]


def silent(share: float) -> None:
    """Report to nobody."""


def within(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a step that fills the given part of the whole."""
    return lambda share: progress(start + (end - start) * share)
