"""Every code that a row can carry, declared once with its words and its properties.

A code is a status, with an optional reason after a colon, such as "invalid_input:phi". The reasons
of "ok" are notes that leave the status alone. Codes are stored, so a released one never changes.
"""

# ruff: noqa: F403, I001
from .declaring import *

# Among codes that are equally grave, the one declared first gives a row its status.
from .sections import *
from .edges import *
from .zones import *
from .changes import *
from .fills import *
from .ordinance import *
from .runout import *
from .stability import *
from .columns import *
from .uncertainty import *
from .walls import *
