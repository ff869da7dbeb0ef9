"""Fields of sections that were placed on a face."""

from __future__ import annotations

from ..i18n import later
from . import Field

FACE = Field("face", str, later("Toe and crest as found on the face"))
