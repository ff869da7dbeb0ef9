import numpy as np
import pytest

from gake.core.debris import Debris
from gake.core.faces.ribs import Ribs
from gake.core.faces.stretches import Stretches
from gake.core.faces.thinning import needful


@pytest.mark.parametrize("nose", [0, 5])
def test_the_red_of_a_low_bank_does_not_stand_for_the_high_forces_below_a_spur(nose):
    # The second section of a slope of 60 m lies across the third. A bank of 8 m faces them.
    toe = np.array([(-15, 0), (0, -nose), (15, 0), (35, 0), (40, -14), (-40, -14)], float)
    crest = np.array([(-15, 60), (20, 57), (15, 60), (35, 60), (40, -22), (-40, -22)], float)
    ribs = Ribs.of_no_height(toe, crest)
    ribs.crest_z[:] = [60, 60, 60, 60, 8, 8]
    sections = Stretches(ribs, np.array([0, 0, 0, 0, 1, 1]), np.zeros(6, bool))
    assert needful(sections, Debris(), 50, np.ones(6, bool))[1] == (nose > 0)
