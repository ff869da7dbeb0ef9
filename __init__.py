"""Gake: steep-slope hazard assessment for QGIS. Licence: GPL-2.0-or-later."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. `iface` is None under qgis_process."""
    from .plugin.plugin import GakePlugin

    return GakePlugin(iface)
