"""Notice 332 as it is printed, one slope at a time. It shares no code with the product."""

import math
from dataclasses import dataclass, replace

from qgis.core import QgsProperty
from scipy.optimize import brentq

from gake.scripts.terrain import line_layer
from support import run

# The least H of each class, with its V and W.
SIZES = [(5, 40, 14), (10, 80, 17), (15, 100, 19), (20, 150, 21), (25, 210, 24), (30, 240, 25)]
SIZES += [(40, 370, 29), (50, 500, 32)]


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def tan(degrees):
    return math.tan(math.radians(degrees))


def coulomb(phi, delta, back=0.0, surface=0.0, kh=0.0):
    """The active coefficient; with kh, Mononobe and Okabe's."""
    tilt = math.degrees(math.atan(kh))
    slant = cos(back + delta + tilt)
    root = math.sqrt(sin(phi + delta) * sin(phi - surface - tilt) / (slant * cos(back - surface)))
    return cos(phi - back - tilt) ** 2 / (cos(tilt) * cos(back) ** 2 * slant * (1 + root) ** 2)


def reach(excess):
    return brentq(excess, 0, 500) if excess(0) > 0 else 0.0


@dataclass(frozen=True)
class Slope:
    height: float
    angle: float
    phi: float = 30.0
    gamma: float = 18.0
    sigma: float = 2.6
    conc: float = 0.5
    rho_m: float = 1.8
    fb: float = 0.025
    hsm_m: float = 1.0
    theta_d: float = 0.0
    gravity: float = 9.8
    delta: float = 0.0
    volume_m3: float = 0.0
    width_m: float = 0.0

    def but(self, **changes):
        return replace(self, **changes)

    def leaving(self, left):
        """Only `left` metres can fail, and they fall from the top."""
        volume, width = self.but(height=left).size
        return self.but(volume_m3=volume, width_m=width)

    @property
    def run(self):
        return self.height / tan(self.angle)

    @property
    def size(self):
        _, volume, width = max(each for each in SIZES if each[0] <= max(self.height, 5))
        return self.volume_m3 or volume, self.width_m or width

    def fsm(self, x=0.0):
        k = (self.sigma - 1) * self.conc
        a = 2 * self.fb / (k + 1)
        up, down = (
            cos(each) * (tan(each) - k / (k + 1) * tan(self.phi)) / a
            for each in (self.angle, self.theta_d)
        )
        up *= 1 - math.exp(-2 * a * self.height / (self.hsm_m * sin(self.angle)))
        up *= cos(self.angle - self.theta_d) ** 2
        left = math.exp(-2 * a * x / self.hsm_m)
        return max(self.rho_m * self.gravity * self.hsm_m * (up * left + down * (1 - left)), 0)

    def hsa(self, x=0.0):
        (volume, width), t = self.size, tan(90 - self.angle)
        level = (math.sqrt(x * x + 2 * volume / width * t) - x) / t
        spread = width * tan(self.phi)
        return (math.sqrt(spread**2 + 4 * spread * level) - spread) / 2

    def fsa(self, x=0.0):
        return self.gamma * self.hsa(x) * coulomb(self.phi, self.delta or self.phi * 2 / 3)

    @property
    def p1(self):
        return 35.3 / (self.hsm_m * (5.6 - self.hsm_m))

    def w1(self, x=0.0):
        held = min(self.hsa(x), 4.2)
        return 106 / (held * (8.4 - held))

    @property
    def moving(self):
        return reach(lambda x: self.fsm(x) - self.p1)

    @property
    def deposit(self):
        return reach(lambda x: self.fsa(x) - self.w1(x))

    @property
    def yellow(self):
        return min(2 * self.height, 50)

    @property
    def red(self):
        return min(max(self.moving, self.deposit), self.yellow)

    @property
    def high_force(self):
        return 50 if self.hsm_m > 1 else 100

    @property
    def high_moving(self):
        return reach(lambda x: self.fsm(x) - self.high_force)

    @property
    def high_deposit(self):
        return reach(lambda x: self.hsa(x) - 3)

    @property
    def high_moving_top(self):
        drop = brentq(lambda h: self.but(height=h).fsm() - self.high_force, 0.01, 500)
        return max(drop, 5) / tan(self.angle)

    @property
    def high_deposit_top(self):
        return next(h for h, _, _ in SIZES if self.but(height=h).hsa() > 3) / tan(self.angle)


def sections(*placed, **columns):
    """Lines with their forces, from (site, easting, slope). The toes lie along northing 0."""

    sites, eastings, slopes = zip(*placed)
    layer = line_layer(
        [[(x, 0), (x, slope.run)] for x, slope in zip(eastings, slopes)],
        site=sites,
        height_m=[float(slope.height) for slope in slopes],
        angle_deg=[float(slope.angle) for slope in slopes],
        hsm_m=[float(slope.hsm_m) for slope in slopes],
        **columns,
    )
    return run("noticeforces", INPUT=layer, HSM=by_field("hsm_m"))["OUTPUT"]


def by_field(name):

    return QgsProperty.fromField(name)


def figures(row, expected):
    """The row's values of the fields that are expected, to compare as a whole."""
    return {name: row[name] for name in expected}
