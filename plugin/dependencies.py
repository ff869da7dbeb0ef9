"""Python packages that some installations of QGIS lack."""

from __future__ import annotations

from importlib import import_module

from ..gis.errors import unloadable

_PARTS_OF_SCIPY = ("scipy.spatial", "scipy.sparse.csgraph", "scipy.ndimage", "scipy.linalg")


def scipy_fault() -> str:
    """What is wrong and its cure on this platform; empty if scipy works."""
    try:
        for name in _PARTS_OF_SCIPY:
            import_module(name)
    except (ImportError, ValueError, AttributeError, OSError) as error:
        # The last three come from a scipy that was built for another numpy.
        return unloadable("scipy", error)
    return ""
