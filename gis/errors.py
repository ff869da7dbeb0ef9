"""Faults that stop a whole run, in the user's words."""

from __future__ import annotations

import sys

from ..core import statuses as st
from ..core.errors import GakeError
from .i18n import later, tr


class UserError(Exception):
    """Its text is translated, and names the cause and the cure."""


def not_written(path: object, reason: str) -> UserError:
    return UserError(tr("Cannot write {path}: {reason}").format(path=path, reason=reason))


def damaged(name: str, reason: str) -> UserError:
    message = tr("{name} is damaged: {reason}. Download or export it again.")
    return UserError(message.format(name=name, reason=reason))


_CORE_MESSAGES = {
    "too_many_sections": later(
        "That would make more than {limit:,} sections. Widen the spacing or split the layer."
    ),
    "too_many_samples": later("Sections times samples must not exceed {limit:,}."),
    "surface_outside": later("The given surface must enter and leave the ground within the model."),
    "surface_below_base": later("The given surface goes below base_y."),
    "no_failures": later("No row has a usable H, θu and reach."),
}
# The exceptions that `explain` has words for.
EXPECTED = (UserError, GakeError, ImportError, OSError, MemoryError)


def unloadable(package: str, reason: BaseException) -> str:
    """A Python package is missing or broken; with the cure on this platform."""
    if sys.platform == "win32":
        cure = tr(
            "Install QGIS with its standalone installer, or add python3-{name} in OSGeo4W Setup. "
            "If pip has put a numpy or {name} under %APPDATA%\\Python, remove it. Restart QGIS."
        )
    elif sys.platform == "darwin":
        cure = tr("Install QGIS again with the package from qgis.org, which includes it.")
    else:
        cure = tr("Install the package python3-{name} with your package manager, and restart QGIS.")
    fault = tr("Gake needs the Python package {name}, which cannot be loaded ({reason}).")
    return f"{fault} {cure}".format(name=package, reason=reason)


def explain(error: BaseException) -> str:
    if isinstance(error, GakeError):
        words = _CORE_MESSAGES.get(error.code) or st.MEANINGS[error.code].note
        return tr(words).format(**error.details)
    if isinstance(error, ImportError):
        return unloadable((error.name or "scipy").partition(".")[0], error)
    if isinstance(error, OSError):
        return tr(
            "Cannot use the file {path}: {reason}. Close it in other programs, and check the "
            "folder and the free space."
        ).format(path=error.filename2 or error.filename or "", reason=error.strerror or error)
    if isinstance(error, MemoryError):
        return tr("Memory ran out. Split the input into smaller parts.")
    return str(error)
