"""Fills in the difference of two DEMs, and their width, depth, length and original slope."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, dot, rotate, unit
from .reaches import THINNEST_REACH, Reach, Stations, reaches_of, weakest
from .side_resistance import LARGE_HEIGHT

SURE_DEPTH = 5.0  # standard deviations of the noise
_THINNEST, _ALWAYS_LISTED = 0.2, 3.0  # m
_STATION_SPACING = 5.0  # m
_BLUR_DEVIATION = 0.42  # of bilinear interpolation, in cells
_ROUNDNESS = np.array([1, 1.2, 1.5, 2, 3, 4, 6, 10, 40])


@dataclass(frozen=True)
class FillShape:
    """`floor` runs along the valley. `side_rise` is how far the old ground climbs to its sides.

    `steepest_deg` is the old ground's slope under the fill, or under a reach that is itself as high
    as a large fill.
    """

    width_m: float
    depth_m: float
    length_m: float
    angle_deg: float
    fill_rise: float
    fill_m3: float
    side_rise: float
    floor: Array
    reaches: list[Reach]
    steepest_deg: float


def smoothed(z: Array, deviation: float) -> Array:
    """Beside unknown ground the cells stay as they are, since a one-sided mean would tilt them."""
    from scipy.ndimage import gaussian_filter

    smooth = gaussian_filter(z, deviation, truncate=3, mode="constant", cval=np.nan)
    return np.where(np.isnan(smooth), z, smooth)


def as_blurred(z: Array, cell: float, own: float, other: float) -> Array:
    """As a DEM of cell `other` would show it. A coarse DEM seems to have its ridges cut."""
    return smoothed(z, _BLUR_DEVIATION * np.sqrt(other**2 - own**2) / cell) if other > own else z


def label_fills(
    smooth: Array, noise: float, cell: float, least_depth: float, least_area: float
) -> tuple[Array, Array]:
    """Number the patches that reach `least_depth`, out to where they fade into noise.

    `smooth` is the new DEM less the old, and `noise` its standard deviation on unchanged land.
    Lengths are in metres, and `least_area` in m². Gives a grid with 0 outside the fills, and the
    areas of those that stay under `detection_limit`, and are left out because the noise could have
    made them. The method is ours.

    Two fills, 4 m and 1.5 m thick. Under 0.4 m of noise, the thinner cannot be told:

    >>> gain = np.zeros((20, 40))
    >>> gain[5:15, 5:15], gain[5:15, 25:35] = 4.0, 1.5
    >>> for noise in (0.1, 0.4):
    ...     labels, doubtful = label_fills(gain, noise, cell=2.0, least_depth=1.0, least_area=100)
    ...     print(labels[10, [10, 20, 30]].tolist(), len(doubtful))
    [1, 0, 2] 0
    [1, 0, 0] 1
    """
    from scipy import ndimage

    edge = min(max(_THINNEST, 2.5 * noise), least_depth)
    patches, count = ndimage.label(ndimage.binary_opening(smooth > edge))
    area = np.bincount(patches.ravel(), minlength=count + 1) * cell**2
    area[0] = 0

    def reach(depth: float) -> Array:
        is_deep = np.bincount(patches[smooth >= depth], minlength=count + 1) > 0
        return np.asarray(is_deep & (area >= least_area))

    wanted = reach(max(least_depth, detection_limit(noise)))
    labels = (np.cumsum(wanted) * wanted).astype(np.int32)[patches]
    return labels, area[reach(least_depth) & ~wanted]


def detection_limit(noise: float) -> float:
    """Capped, because where all the land has changed, the earthworks themselves pass for noise."""
    return min(SURE_DEPTH * noise, _ALWAYS_LISTED)


def measure_fill(
    points: Array,
    before: Array,
    thickness: Array,
    inside: Array,
    cell: float,
    blur: float,
    axis: Array | None = None,
) -> FillShape:
    """A fill's W, D, L and θ, from the cells in and just round it; `inside` marks those in it.

    The cells are cut into strips across the valley's `axis`, which is found unless it is given. A
    shape from a V to a box, blurred like the coarser DEM, is fitted to their thickness for W and D.
    θ is the gradient of the old ground along the floor. The method is ours.

    `points` is (n, 2); the old heights `before`, `thickness` and `inside` are (n,). All is in
    metres, and `blur` is the coarser DEM's cell. A box of 30 × 4 × 100 m on ground of 1 in 10:

    >>> east, north = np.mgrid[-19.5:20, -54.5:55].reshape(2, -1)
    >>> inside = (np.abs(east) < 15) & (np.abs(north) < 50)
    >>> points, before = np.column_stack([east, north]), north / 10 + 4.0 * (np.abs(east) > 15)
    >>> fill = measure_fill(points, before, 4.0 * inside, inside, cell=1.0, blur=1.0)
    >>> round(fill.width_m), round(fill.depth_m), round(fill.angle_deg, 1)
    (30, 4, 5.7)
    >>> abs(fill.length_m - 100) < 1.5  # a strip's width
    True
    """
    from scipy.ndimage import gaussian_filter1d

    weight = np.maximum(thickness, 0) * inside
    centre = weight @ points / weight.sum()
    points = points - centre
    axis = _valley_axis(points, before, weight, inside) if axis is None else axis
    along, across = dot(points, axis), dot(points, rotate(axis, np.pi / 2))
    step = max(1.5 * cell, blur / 2)
    strip = ((along - along.min()) // step).astype(np.intp)
    mass = np.bincount(strip, weight)
    # A valley may wander, so each strip is centred on its own mass.
    filled = np.flatnonzero(mass)
    middle = np.bincount(strip, weight * across)[filled] / mass[filled]
    across = across - np.interp(strip, filled, middle)
    on_floor = np.abs(across) <= max(cell, 0.15 * np.abs(across[inside]).max())
    cells = np.maximum(np.bincount(strip[on_floor], minlength=len(mass)), 1)
    depth = np.maximum(np.bincount(strip[on_floor], thickness[on_floor], len(mass)) / cells, 1e-6)
    deep = on_floor & (depth[strip] > 0.4 * depth.max())
    terms = np.column_stack([along, np.ones(len(along))])[deep]
    gradient = np.linalg.lstsq(terms, before[deep], rcond=None)[0][0]
    steady = np.convolve(np.pad(depth, 1, mode="edge"), [0.25, 0.5, 0.25], "valid")
    is_fullest = steady >= 0.92 * steady.max()
    fullest = is_fullest[strip]
    width, greatest = _cross_section(
        across[fullest], thickness[fullest], inside[fullest], cell, blur
    )
    greatest *= float(steady.max() / depth[is_fullest].mean())
    course = np.column_stack(
        [along.min() + (filled + 0.5) * step, gaussian_filter1d(middle, 2, mode="nearest")]
    )
    met = np.unique(strip[on_floor])
    base = np.bincount(strip[on_floor], before[on_floor])[met] / cells[met]
    ends = _ends(depth, blur / step)
    whole, angle = float(np.ptp(ends)) * step, float(np.degrees(np.arctan(abs(gradient))))
    up = 1 if gradient >= 0 else -1
    limits = np.sort(up * (along.min() + (ends + 0.5) * step))
    stations = _stations(
        up * along, across, before, thickness, inside, on_floor, limits, cell, blur
    )
    reaches, heights = reaches_of(stations, whole)
    # The outline stops short of a thin toe, and blur spreads it past a thick one.
    body = inside & (thickness >= 0.4 * thickness[inside].max())
    levels = np.concatenate([(before + thickness)[body], stations.top, np.interp(ends, met, base)])
    is_thick = stations.depth >= THINNEST_REACH
    high = [each.angle_deg for each, rise in zip(reaches, heights) if rise >= LARGE_HEIGHT]
    return FillShape(
        width_m=float(stations.width[is_thick].max(initial=width)),
        depth_m=greatest,
        length_m=whole,
        angle_deg=angle,
        fill_rise=float(max(np.ptp(levels), greatest)),
        fill_m3=float(weight.sum() * cell**2),
        side_rise=_side_rise(across[fullest], (before - gradient * along)[fullest], width, cell),
        floor=centre + course @ np.stack([axis, rotate(axis, np.pi / 2)]),
        reaches=weakest(reaches),
        steepest_deg=max([angle, *high]),
    )


def _stations(
    along: Array,
    across: Array,
    before: Array,
    thickness: Array,
    inside: Array,
    on_floor: Array,
    limits: Array,
    cell: float,
    blur: float,
) -> Stations:
    """Each is fitted to the cells within one spacing of it, which evens out the noise."""
    spacing = max(_STATION_SPACING, blur)
    rows: list[tuple[float, ...]] = []
    low, high = along[inside].min(), along[inside].max()
    for at in np.linspace(low, high, round((high - low) / spacing) + 1)[1:-1]:
        near = np.abs(along - at) <= spacing
        floor = near & on_floor & inside
        if floor.any() and (not rows or along[floor].mean() > rows[-1][0] + 0.1 * spacing):
            width, depth = _cross_section(across[near], thickness[near], inside[near], cell, blur)
            base = before[floor].mean()
            gradient = np.linalg.lstsq(
                (along[floor] - along[floor].mean())[:, None], before[floor] - base, rcond=None
            )[0][0]
            level = before[near] - gradient * along[near]
            sides = _side_rise(across[near], level, width, cell)
            top = base + thickness[floor].mean()
            rows.append((along[floor].mean(), width, depth, sides, base, top))
    values = np.reshape(rows, (-1, len(Stations._fields) - 1)).T
    room = np.minimum(values[0] - limits[0], limits[1] - values[0])
    return Stations._make([*values, room >= (spacing + blur) * 0.75])


def _side_rise(across: Array, before: Array, width: float, cell: float) -> float:
    """Of the lower side, over the middle."""
    middle = before[np.abs(across) <= max(np.abs(across).min(), cell)].mean()
    sides = (np.abs(across - edge) for edge in (-width / 2, width / 2))
    return float(min(before[off <= off.min() + cell].max() for off in sides) - middle)


def _valley_axis(points: Array, before: Array, weight: Array, inside: Array) -> Array:
    """The fill's long axis, unless the old ground clearly falls another way."""
    spread, axes = np.linalg.eigh((points.T * weight) @ points)
    terms = np.column_stack([points, np.ones(len(points))])[inside]
    fall = np.linalg.lstsq(terms, before[inside], rcond=None)[0][:2]
    is_along = spread[1] > 2 * spread[0] and abs(unit(fall) @ axes[:, 1]) > 0.7
    return axes[:, 1] if is_along or np.hypot(*fall) < 0.01 else unit(fall)


def _ends(depth: Array, blur: float) -> Array:
    """As numbers of strips. Each is carried on to 0 from a half and a quarter of the depth."""
    padded = np.pad(depth, 1)

    def entry(values: Array, share: float) -> float:
        level = share * values.max()
        first = int(np.argmax(values >= level))
        return float(first - (values[first] - level) / (values[first] - values[first - 1]))

    def end(values: Array) -> float:
        taper = 2 * (entry(values, 0.5) - entry(values, 0.25))
        # Blur alone gives a square end a taper of 1.35 standard deviations.
        blurred = 1.35 * np.hypot(_BLUR_DEVIATION * blur, 0.4)
        return entry(values, 0.5) - float(np.sqrt(max(taper**2 - blurred**2, 0)))

    return np.array([end(padded) - 1, len(depth) - end(padded[::-1])])


def _cross_section(
    across: Array, thickness: Array, inside: Array, cell: float, blur: float
) -> tuple[float, float]:
    """W and D of the shape D·(1 − |2y/W|^p), a V to a box, that fits best once blurred."""
    from scipy.ndimage import gaussian_filter1d

    step = cell / 2
    place = np.rint(across / step).astype(np.intp)
    reach = int(np.abs(place).max()) + 1
    count = np.bincount(place + reach, minlength=2 * reach + 1)
    total = np.bincount(place + reach, thickness, 2 * reach + 1)
    widths = np.linspace(cell, 2 * reach * step, 150)
    offsets = np.abs(np.arange(-reach, reach + 1)) * step
    shapes = np.maximum(
        1 - np.minimum(2 * offsets / widths[:, None], 1) ** _ROUNDNESS[:, None, None], 0
    )
    shapes = gaussian_filter1d(shapes, _BLUR_DEVIATION * blur / step, mode="constant")
    overlap, size = shapes @ total, np.maximum(shapes**2 @ count, 1e-12)
    best = np.unravel_index(np.argmax(overlap * np.abs(overlap) / size), overlap.shape)
    # Where the width changes, the fit takes the mixture for a V that is wider than the outline.
    outline = np.ptp(across[inside]) + step if inside.any() else np.inf
    return float(min(widths[best[1]], outline)), float(overlap[best] / size[best])
