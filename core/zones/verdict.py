"""What MLIT Notice 383 of 2001 asks of a building in the red zone."""

from __future__ import annotations

from typing import Any

import numpy as np

from .. import notice
from ..arrays import Array
from ..forces import high_moving_force


def overloads(fsm: Any, hsm: Any, fsa: Any, hsa: Any) -> Array:
    """True where the forces are more than an ordinary house bears.

    >>> overloads(np.array([7.6, 7.7]), 1.0, 5.0, 1.0).tolist()
    [False, True]
    """
    return np.asarray((fsm > notice.moving_capacity(hsm)) | (fsa > notice.deposit_capacity(hsa)))


def needs_calculation(fsm: Any, hsm: Any, hsa: Any) -> Array:
    """True where the prescribed reinforced-concrete forms will not do.

    >>> needs_calculation(np.array([100, 101, 51, 9]), np.array([1, 1, 1.1, 1]), 5.0).tolist()
    [False, True, True, False]
    """
    return np.asarray((fsm > high_moving_force(hsm)) | (hsm > 2) | (hsa > 5))
