"""The mass between the ground and a slip, cut into square columns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Callable, NamedTuple

import numpy as np

from ...arrays import Array, dot, length, middles
from ...terrain.profile import Ground
from .slips import TOUCHING, GridSlip, Slip, Sphere

# Columns are not cells: 40 across are needed for 1 %, and this many also suit a long, thin mass.
_COLUMNS = 25_000
_MOST_PLACES = 1_000_000  # in the box round one mass; about 300 MB while it is cut
_FIRST_LOOK = 100  # columns across a sphere, to find where it cuts the ground
_CUT_SHORT = 0.1  # of the greatest depth; a slip that ends shallower has all but come out
_NECK = 0.1  # m of depth; a sphere's lobes that are joined by less do not hold each other
_WALL_LEVELS = 4  # a vertical side is taken in this many strips, for the water table's sake
_WALL_SLOPE = 1e4  # stands for vertical


class Lattice(NamedTuple):
    """Squares in rows from the south; `corner` is the south-west corner of the first."""

    corner: Array
    size: float
    shape: tuple[int, int]

    @classmethod
    def over(cls, low: Array, high: Array, size: float, most: int = _MOST_PLACES) -> Lattice:
        """Centred on a box, with squares that are larger if there would be over `most`."""
        size = max(size, float(np.sqrt(np.prod(high - low) / most)))
        counts = np.maximum(np.ceil((high - low) / size - 1e-6), 1).astype(int)
        return cls((low + high - counts * size) / 2, size, (int(counts[1]), int(counts[0])))

    def centres(self) -> Array:
        cells = np.stack(np.meshgrid(*map(np.arange, self.shape[::-1])), axis=-1)
        return np.asarray(self.corner + (cells + 0.5) * self.size)

    def look_up(self, values: Array, points: Array) -> Array:
        """The value of the square that each point is in, or is nearest to."""
        cells = np.clip((points - self.corner) // self.size, 0, np.array(self.shape[::-1]) - 1)
        return np.asarray(values[cells[..., 1].astype(int), cells[..., 0].astype(int)])

    def box(self, marked: Array, rim: float) -> tuple[Array, Array]:
        """The corners round some squares, `rim` squares out."""
        cells = np.argwhere(marked)[:, ::-1]
        low, high = cells.min(axis=0) - rim, cells.max(axis=0) + 1 + rim
        return self.corner + low * self.size, self.corner + high * self.size


class Columns(NamedTuple):
    """One value for each. The base rises by `along` against the slide, and by ±`across` beside it.

    `faces_side` says whether the base round a column slopes more across the slide than along it.
    """

    points: Array
    area: Array
    base: Array
    height: Array
    along: Array
    across: Array
    faces_side: Array


@dataclass(frozen=True)
class Mass:
    """`inside` marks its columns on the lattice, and `direction` is the way it slides.

    `no_ground` and `no_slip` are the points beside it at which those are unknown. One over a raster
    gives itself `sliding` in any other direction.
    """

    lattice: Lattice
    inside: Array
    columns: Columns
    direction: Array
    no_ground: Array
    no_slip: Array
    sphere: Sphere | None = None
    sliding: Callable[[Array], Mass] | None = None

    @property
    def volume(self) -> float:
        return float((self.columns.area * self.columns.height).sum())

    @property
    def depth(self) -> float:
        return float(self.columns.height.max())

    @property
    def overhangs(self) -> bool:
        """Whether the ground at its rim is above the sphere's centre, so that it ends in a cut."""
        if self.sphere is None:
            return False
        c, (east, north, z, radius) = self.columns, self.sphere
        at_rim = length(c.points - np.array([east, north])) > radius - self.lattice.size
        return bool((c.base + c.height > z)[at_rim].any())


def sphere_masses(ground: Ground, sphere: Sphere, least_depth: float = 0.0) -> Iterator[Mass]:
    """The largest piece that a sphere cuts, and then the others that are as deep as this."""
    centre = np.array([sphere.east, sphere.north])
    size = min(2 * sphere.radius / _FIRST_LOOK, ground.cell)
    lattice = Lattice.over(centre - sphere.radius, centre + sphere.radius, size)
    points = lattice.centres()
    depth = ground.heights(points) - sphere.under(points, lattice.size)[0]
    labels, count = pieces_of(depth > TOUCHING)
    volumes = np.bincount(labels[labels > 0], depth[labels > 0], count + 1)[1:]
    deep = set(np.unique(labels[depth >= least_depth]).tolist())
    for place, number in enumerate((np.argsort(-volumes) + 1).tolist()):
        if not place or number in deep:
            yield from masses_in(ground, sphere, lattice, labels == number, least_depth)


def pieces_of(below: Array) -> tuple[Array, int]:
    """Squares that touch, numbered from 1; and how many such pieces there are."""
    from scipy.ndimage import label

    labels, count = label(below, np.ones((3, 3)))
    return labels, int(count)


def parted(depth: Array, neck: float, body: float) -> tuple[Array, int]:
    """Pieces, also of masses deeper than `body` that are joined by no more depth than `neck`."""
    from scipy.ndimage import distance_transform_edt, find_objects

    labels, count = pieces_of(depth > TOUCHING)
    for number, box in enumerate(find_objects(labels), 1):
        piece = labels[box] == number
        cores = pieces_of(piece & (depth[box] > neck))[0]
        deep = np.unique(cores[piece & (depth[box] > body)])
        if len(deep) > 1:
            nearest = distance_transform_edt(~np.isin(cores, deep), None, False, True)
            part = np.searchsorted(deep, cores[tuple(nearest)])
            labels[box] = np.where(piece & (part > 0), count + part, labels[box])
            count += len(deep) - 1
    return labels, count


def masses_in(
    ground: Ground,
    slip: Slip,
    rough: Lattice,
    piece: Array,
    least_depth: float,
    others: Array | None = None,
) -> Iterator[Mass]:
    """Those over some squares of a rough lattice, and none of the `others`.

    A closer look may find several: the widest comes first, then any as deep as `least_depth`. At
    a cliff's toe the widest is the level ground, which says nothing of the cliff.
    """
    lattice = _closer(rough, piece, ground.cell)
    points = lattice.centres()
    is_foreign = rough.look_up(np.zeros_like(piece) if others is None else others, points)
    depth = ground.heights(points) - slip.under(points, lattice.size)[0]
    depth[is_foreign] = np.nan
    neck = max(_NECK, lattice.size)  # columns may step over a thinner one
    is_sphere = isinstance(slip, Sphere)
    labels, count = parted(depth, neck, 2 * neck) if is_sphere else pieces_of(depth > TOUCHING)
    shared = np.bincount(labels[(labels > 0) & rough.look_up(piece, points)], None, count + 1)
    is_own = 2 * shared > np.bincount(labels.ravel())
    deep = set(np.unique(labels[depth >= least_depth]).tolist())
    for place, number in enumerate(np.argsort(-shared)[: np.count_nonzero(shared)].tolist()):
        if not place or (is_own[number] and number in deep):
            own = labels == number
            if mass := _refined(ground, slip, lattice, own, is_foreign | (labels > 0) & ~own):
                yield mass


def _closer(rough: Lattice, piece: Array, cell: float) -> Lattice:
    return fine_lattice(*rough.box(piece, 2), piece.sum() * rough.size**2, cell)


def _refined(
    ground: Ground, slip: Slip, rough: Lattice, piece: Array, others: Array
) -> Mass | None:
    """One mass, with the full number of columns."""
    lattice = _closer(rough, piece, ground.cell)
    points = lattice.centres()

    def keep(below: Array) -> Array:
        labels, count = pieces_of(below & ~rough.look_up(others, points))
        shared = labels[(labels > 0) & rough.look_up(piece, points)]
        return np.asarray((labels > 0) & (labels == np.bincount(shared, None, count + 1).argmax()))

    return cut(ground, slip, lattice, keep)


def fine_lattice(low: Array, high: Array, area: float, cell: float) -> Lattice:
    """For a mass of this area in a box, with a rim of free squares."""
    size = Lattice.over(low, high, min(np.sqrt(area / _COLUMNS), cell)).size
    return Lattice.over(low - 2 * size, high + 2 * size, size)


def cut(
    ground: Ground, slip: Slip, lattice: Lattice, keep: Callable[[Array], Array]
) -> Mass | None:
    """`keep` chooses among the squares where the slip is under the ground. None if none is left."""
    from scipy.ndimage import binary_dilation, maximum_filter

    points = lattice.centres()
    top, (base, gradient) = ground.heights(points), slip.under(points, lattice.size)
    inside = keep((top - base > TOUCHING) & np.isfinite(gradient).all(axis=-1))
    if not inside.any():
        return None
    depth = np.where(inside, top - base, 0)
    no_ground = binary_dilation(inside, np.ones((5, 5))) & np.isnan(top)
    no_slip = (maximum_filter(depth, 3) > _CUT_SHORT * depth.max()) & np.isnan(base)
    no_slip &= ~binary_dilation(no_ground, np.ones((5, 5)))
    at, height, slope = points[inside], depth[inside], gradient[inside]
    sphere = slip if isinstance(slip, Sphere) else None
    area = lattice.size**2 * _shares(top - base, inside)
    # Over several cells, since a raster's oblique side is a flight of steps.
    wide = slip.under(at, 3 * slip.cell)[1] if isinstance(slip, GridSlip) else slope
    wide, bases = np.where(np.isnan(wide), slope, wide), base[inside]
    unknown = points[no_ground], points[no_slip]

    def sliding(direction: Array) -> Mass:
        sideways = np.array([direction[1], -direction[0]])
        along, across = -dot(slope, direction), np.abs(dot(slope, sideways))
        faces_side = np.zeros(len(at), bool)
        if isinstance(slip, GridSlip):
            across = np.fmax(across, slip.steepness(at, sideways))
            faces_side = np.abs(dot(wide, sideways)) > np.abs(dot(wide, direction))
        columns = Columns(at, area, bases, height, along, across, faces_side)
        return Mass(lattice, inside, columns, direction, *unknown, sphere)

    mass = sliding(_direction(height, slope if sphere is None else at - np.array(sphere[:2])))
    return replace(mass, sliding=sliding) if isinstance(slip, GridSlip) else mass


def with_vertical_sides(mass: Mass, ground: Ground, rings: Sequence[Array], depth: float) -> Mass:
    """Closed rings become columns of no width, as long as the rings run along the slide."""
    starts, steps = (
        np.vstack([r[:-1] for r in rings]),
        np.vstack([np.diff(r, axis=0) for r in rings]),
    )
    counts = np.ceil(length(steps) / mass.lattice.size).astype(np.intp)
    edge, share = middles(counts)
    points = starts[edge] + steps[edge] * share
    run = np.abs((steps[edge] * mass.direction).sum(axis=1)) / counts[edge]
    top = ground.heights(points)
    points, run, top = (each[np.isfinite(top)] for each in (points, run, top))
    area, level = run * depth / _WALL_LEVELS / _WALL_SLOPE, np.zeros(len(run))
    strips = [
        Columns(points, area, top - down, level + down, level, level + _WALL_SLOPE, level == 0)
        for down in (np.arange(_WALL_LEVELS) + 0.5) * depth / _WALL_LEVELS
    ]
    return replace(mass, columns=Columns(*map(np.concatenate, zip(mass.columns, *strips))))


def _shares(depth: Array, inside: Array) -> Array:
    """Of a square, for each column: those at the rim reach to where the slip comes out."""
    rows, columns = np.nonzero(inside)
    own, around, shares = (
        depth[inside],
        np.pad(depth, 1, constant_values=np.nan),
        np.ones(len(rows)),
    )
    for down, right in ((0, 1), (2, 1), (1, 0), (1, 2)):
        beside = around[rows + down, columns + right]
        is_out = np.isfinite(beside) & (beside < 0)
        shares[is_out] += own[is_out] / (own - beside)[is_out] - 0.5
    return np.maximum(shares, 0.1)


def _direction(weight: Array, uphill: Array) -> Array:
    """That in which the weight drives it; the mean slope of the ground can be 40° off."""
    push = -(weight[:, None] * uphill).sum(axis=0)
    return np.asarray(push / length(push)) if length(push) > 0 else np.array([0.0, -1.0])
