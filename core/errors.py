"""Typed errors. The core gives a code and details; the layers above put them into words."""

from __future__ import annotations


class GakeError(Exception):
    """A fault in the input that stops the whole run."""

    def __init__(self, code: str, **details: object) -> None:
        super().__init__(code, details)
        self.code = code
        self.details = details


class CancelledError(Exception):
    """The user stopped the run."""
