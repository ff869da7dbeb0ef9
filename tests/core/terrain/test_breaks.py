import numpy as np
import pytest
from scipy.ndimage import gaussian_filter

from gake.core.terrain.breaks import refine_ends
from gake.core.terrain.grid import bilinear
from gake.core.terrain.lines import Lines
from gake.core.terrain.profile import sample_profiles
from gake.core.terrain.runs import find_runs
from support import heading, tan

# Each leg is a run and a rise. The toe is at 0.
FORMS = {
    "cut": [(2.5, 5), (36, 25)],
    "wall": [(0.5, 3), (28, 20)],
    "cut with a berm": [(3, 5), (1.5, 0), (3, 5), (14, 10)],
    "cliff over short talus": [(3.5, 2.5), (5.5, 12)],
    "convex": [(1 / tan(angle), 1) for angle in range(55, 33, -1)],
}
YARDS = {
    "level": [(-200, 0)],
    "sloping": [(-200, -35)],
    "ditch": [(-200, 0), (-2, 0), (-1.5, -0.5), (-0.5, -0.5)],
    "terrace": [(-200, -0.8), (-5.3, -0.8), (-5, 0)],
}


class Slope:
    """A slope that rises towards `azimuth` from a toe through the origin, rough as lidar is."""

    def __init__(self, legs, cell=1.0, azimuth=0.0, yard="level", roughness=0.03):
        draws = np.random.default_rng(1)
        self.cell, self.uphill, self.corner = cell, heading(azimuth), draws.uniform(-101, -100)
        section = np.vstack([YARDS[yard], np.cumsum([(0, 0), *legs], axis=0)])
        x, y = np.meshgrid(*[np.arange(self.corner, 100, cell)] * 2)
        rough = gaussian_filter(draws.normal(size=x.shape), 1)
        self.z = np.interp(x * self.uphill[0] + y * self.uphill[1], *section.T)
        self.z += rough * roughness / rough.std()

    def heights(self, points):
        return bilinear(self.z, *np.moveaxis(points - self.corner, -1, 0) / self.cell)

    def ends(self, start=-50.0, end=85.0):
        """Distance and height of the lowest toe and the highest crest, on 21 lines."""
        aside = np.linspace(-15, 15, 21)[:, None] * self.uphill[::-1] * (1, -1)
        lines = Lines.straight(aside + start * self.uphill, aside + end * self.uphill)
        profiles = sample_profiles(lines, self, *np.zeros((2, 21)))
        runs = find_runs(profiles, 30)
        place, z = refine_ends(profiles, runs, 30)
        along = start + np.sign(end - start) * profiles.distance(runs.line, place)
        found = []
        for line in range(21):
            s, h = along[:, runs.line == line].ravel(), z[:, runs.line == line].ravel()
            found.append([s.min(), h[s.argmin()], s.max(), h[s.argmax()]])
        return np.transpose(found)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("cell, azimuth", [(0.5, 200), (1, 0), (1, 33), (2, 110), (5, 290)])
def test_the_toe_is_at_the_foot(form, cell, azimuth):
    toe, toe_z, _, crest_z = Slope(FORMS[form], cell, azimuth).ends()
    assert np.abs(toe).max() <= (0.6 if cell <= 1 else 1.1 * cell)
    assert np.median(crest_z - toe_z) == pytest.approx(np.sum(FORMS[form], axis=0)[1], abs=0.3)


@pytest.mark.parametrize("yard", YARDS)
@pytest.mark.parametrize("form", ["cut", "convex"])
def test_the_yard_does_not_draw_the_toe_out(yard, form):
    toe, toe_z, _, _ = Slope(FORMS[form], azimuth=20, yard=yard).ends()
    assert np.abs(toe).max() <= 0.6
    assert np.abs(toe_z).max() <= (0.75 if yard == "ditch" else 0.3)  # about its floor


@pytest.mark.parametrize("azimuth", [0, 25, 45])
def test_a_sheer_wall_is_placed_within_its_cell(azimuth):
    toe, toe_z, crest, crest_z = Slope([(0.01, 4)], azimuth=azimuth, roughness=0).ends()
    assert np.abs([toe, crest]).max() <= 0.71  # half the diagonal of a cell
    assert crest_z - toe_z == pytest.approx([4] * 21, abs=0.05)


def test_a_concave_foot_and_a_rounded_crest_end_near_30_degrees():
    arc = [0.25 * heading(90 - angle) for angle in np.arange(0.5, 45)]
    toe, _, crest, _ = Slope([*arc, (10, 10), *arc[::-1]], roughness=0).ends()
    gentle, whole = np.sum(arc[:30], axis=0)[0], 2 * np.sum(arc, axis=0)[0] + 10
    assert toe == pytest.approx([gentle] * 21, abs=1.5)
    assert crest == pytest.approx([whole - gentle] * 21, abs=1.5)


@pytest.mark.parametrize("form", FORMS)
def test_a_little_noise_moves_a_toe_little(form):
    ground = Slope(FORMS[form], azimuth=60)
    before = ground.ends()[0]
    ground.z += np.random.default_rng(2).normal(0, 0.02, ground.z.shape)
    assert ground.ends()[0] == pytest.approx(before, abs=0.3)


@pytest.mark.parametrize("start, end", [(-47.37, 84.1), (86.13, -51.7)])
@pytest.mark.parametrize("cell", [1, 5])
def test_a_line_slid_or_reversed_gives_the_same_slope(start, end, cell):
    ground = Slope(FORMS["cut"], cell, azimuth=15, roughness=0.08)
    assert ground.ends(start, end) == pytest.approx(ground.ends(), abs=0.001)


def test_one_sample_a_cell_is_enough_for_a_plane_bank():
    ground = Slope([(12, 15)], azimuth=40, roughness=0)
    ground.samples_per_cell = 1
    assert np.abs(ground.ends().T - [0, 0, 12, 15]).max() < 0.1


@pytest.mark.parametrize("samples_per_cell", [1, 2])
@pytest.mark.parametrize("cell, roughness", [(0.5, 0.5), (1, 40), (5, 4)])
def test_every_end_is_found_on_wild_ground_full_of_holes(cell, roughness, samples_per_cell):
    ground, draws = Slope(FORMS["wall"], cell, roughness=roughness), np.random.default_rng(3)
    ground.z[draws.random(ground.z.shape) < 0.05] = np.nan
    ground.samples_per_cell = samples_per_cell
    lines = Lines.straight(*draws.uniform(-110, 110, (2, 200, 2)))
    profiles = sample_profiles(lines, ground, *np.zeros((2, 200)))
    runs = find_runs(profiles, 30, 0)
    place, z = refine_ends(profiles, runs, 30)
    assert np.isfinite(z).all()
    assert (runs.floor - 1e-3 <= place[0]).all() and (place[1] <= runs.ceiling + 1e-3).all()
    assert (place[0] < place[1] + 1e-3).all() and len(runs.line) > 200
