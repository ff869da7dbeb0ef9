"""Files to surfaces. Those that agree are joined; of two that disagree, one is chosen."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cmp_to_key
from pathlib import PurePosixPath

import numpy as np

from ....core.arrays import Array
from ....core.progress import Progress, silent, within
from ....core.surfaces.agreement import disagreement, is_slope_map, step_between
from ...i18n import tr
from ...rasters.sources import Source
from ..grid import touching
from ..modelling import SITE_SURVEYS, Modeller, rank
from ..surfaces import Surface, Tiled
from ..tile import Points, Tile
from .height_file import HeightFile
from .interpreter import PUBLISHED, some

# Ratios of spacing: up to which neither is finer, the coarser can win, and they are compared.
_ALIKE, _CLOSE, _COMPARABLE = 1.5, 2.5, 5.5
_MOST_TOLD = 10
_SAMPLED = 400  # cells across
# For two files by their numbers, how far the first usually lies above the other, and at most apart.
Clashes = dict[tuple[int, int], tuple[float, float]]


def surfaces_of(
    files: Sequence[HeightFile], modeller: Modeller, progress: Progress
) -> list[Surface]:
    """The best first."""
    files = _without_slope_maps(files, modeller, within(progress, 0, 0.1))
    beaten_by = _chosen(files, _clashes(files, modeller, within(progress, 0.1, 0.5)), modeller)
    groups: dict[tuple[int, str, str], list[int]] = defaultdict(list)
    for number, layer in enumerate(_layers(files, beaten_by)):
        groups[layer, files[number].kind, files[number].form.__name__].append(number)
    ranks: dict[int, tuple[tuple[bool, float, str], int]] = {}
    ranked = []
    for turn, (key, numbers) in enumerate(sorted(groups.items())):
        step = within(progress, 0.5 + turn / len(groups) / 2, 0.5 + (turn + 1) / len(groups) / 2)
        for surface, own in _modelled(files, numbers, modeller, step):
            rivals = [ranks[other][0] for n in own for other in beaten_by[n] if other in ranks]
            place = max([rank(surface.source), *rivals]), key[0]
            ranks.update(dict.fromkeys(own, place))
            ranked.append((place, surface))
            if key[0] and isinstance(surface, Tiled) and key[1] not in PUBLISHED:
                detail = f"{surface.source.detail} ({_names(files, own)})"
                surface.source = replace(surface.source, detail=detail)
    return [surface for _, surface in sorted(ranked, key=lambda each: each[0])]


def _without_slope_maps(
    files: Sequence[HeightFile], modeller: Modeller, progress: Progress
) -> list[HeightFile]:
    """They are published beside the sheets, and as the lower of the two they would be chosen."""
    boxes, maps = np.array([file.box for file in files]), {}
    message = tr("{name} holds the slope of {other}, not heights, and was left out.")
    for number, file in enumerate(files):
        if file.kind != "raster" or not file.tiles:
            continue
        progress(number / len(files))
        for other in (files[n] for n in touching(boxes, file.box) if n != number):
            low, high = np.maximum(file.box, other.box)[:2], np.minimum(file.box, other.box)[2:]
            if not other.tiles or (high - low).min() < 10 * max(file.spacing, other.spacing):
                continue
            lattice = max(file.surface.grid, other.surface.grid, key=lambda grid: grid.cell_width)
            middle, half = (low + high) / 2, np.minimum(high - low, _SAMPLED * lattice.cell) / 2
            grid = lattice.over(np.append(middle - half, middle + half))
            values, heights = (each.surface.heights(grid, silent) for each in (file, other))
            if is_slope_map(values, heights, grid.cell * modeller.metres):
                maps[number] = message.format(name=file.name, other=other.name)
                break
    _tell(list(maps.values()), modeller)
    return [file for number, file in enumerate(files) if number not in maps]


def _modelled(
    files: Sequence[HeightFile], numbers: list[int], modeller: Modeller, progress: Progress
) -> Iterator[tuple[Surface, list[int]]]:
    """Files of one kind and form; each surface with those that it is made of."""
    first, group = files[numbers[0]], [files[number] for number in numbers]
    source = Source(first.kind, _names(files, numbers))
    pieces = [piece for file in group for piece in file.pieces]
    if first.form is Tile:
        owners = {id(piece): number for number in numbers for piece in files[number].pieces}
        tiles = [tile for file in group for tile in file.tiles]
        for surface in modeller.tiled(list(zip(tiles, pieces))):
            yield surface, sorted({owners[id(piece)] for piece in surface.pieces})
    elif first.form is Points:
        count = sum(file.count for file in group)
        message = tr("{source}: {count:,} points")
        modeller.log.say(message.format(source=source.title, count=count))
        yield modeller.from_points(source, pieces, count, progress), numbers
    else:
        yield modeller.from_triangles(source, pieces, first.kind == "landxml"), numbers


def _clashes(files: Sequence[HeightFile], modeller: Modeller, progress: Progress) -> Clashes:
    """It also warns of steps between sheets, which are left as they are: one may be real."""
    boxes, scale = np.array([file.box for file in files]), np.append(modeller.metres, 1)
    clashes: Clashes = {}
    steps = []
    for number, file in enumerate(files):
        near = touching(boxes[:number], file.box + np.repeat([-0.1, 0.1], 2) * file.spacing)
        for other in (each for each in near.tolist() if _are_rivals(file, files[each])):
            progress(number / len(files))
            pair = boxes[[number, other]]
            box = np.append(pair[:, :2].max(axis=0), pair[:, 2:].min(axis=0))
            if (box[2:] - box[:2]).min() > 2.5 * min(file.spacing, files[other].spacing):
                above = disagreement(file.spots(box) * scale, files[other].spots(box) * scale)
                if len(above):
                    clashes[number, other] = float(np.median(above)), float(np.abs(above).max())
            elif step := _step(file, files[other], box):
                steps.append({"first": files[other].name, "second": file.name, "step": step})
    message = tr(
        "There is a step of {step:.1f} m all along the edge between {first} and {second}. It will "
        "read as a cliff: check that both have one unit and one height datum."
    )
    _tell([message.format(**each) for each in steps], modeller)
    return clashes


def _are_rivals(a: HeightFile, b: HeightFile) -> bool:
    """Whether they might be joined, or the finer might be the worse."""
    if a.kind in PUBLISHED or b.kind in PUBLISHED:
        return a.kind == b.kind == "gsi" and a.tiles[0].product == b.tiles[0].product
    is_joined = (a.kind, a.form) == (b.kind, b.form) and a.form is not Tile
    return is_joined or 1 / _COMPARABLE < a.spacing / b.spacing < _COMPARABLE


def _step(a: HeightFile, b: HeightFile, box: Array) -> float:
    if not (a.tiles and b.tiles) or a.surface.grid.place_of(b.surface.grid) is None:
        return 0.0
    if (box[2:] - box[:2]).max() < 20 * a.spacing:
        return 0.0
    across = int(np.argmin(box[2:] - box[:2]))
    edge = box.copy()
    edge[across::2] = box[across] + np.array([-2, 2]) * a.surface.grid.cell[across]
    window = a.surface.grid.over(edge)
    z = np.fmin(a.surface.heights(window, silent), b.surface.heights(window, silent))
    return step_between(z if across else z.T)


def _chosen(
    files: Sequence[HeightFile], clashes: Clashes, modeller: Modeller
) -> dict[int, list[int]]:
    """For each file, those that are used before it; in order from the best."""
    higher: Counter[int] = Counter()
    for (first, second), (above, _) in clashes.items():
        higher[first if above > 0 else second] += 1

    def preference(first: int, second: int) -> int:
        a, b = files[first], files[second]
        dates = [each.meaning.date for each in (a, b)]
        digits, ratio = min(map(len, dates)), float(a.spacing / b.spacing)
        return (
            (b.kind in SITE_SURVEYS) - (a.kind in SITE_SURVEYS)
            or (ratio > _CLOSE) - (ratio < 1 / _CLOSE)
            or int(dates[1][:digits] or 0) - int(dates[0][:digits] or 0)
            or bool(b.meaning.is_ground) - bool(a.meaning.is_ground)
            or (ratio > _ALIKE) - (ratio < 1 / _ALIKE)
            or higher[first] - higher[second]
        )

    beaten_by: dict[int, list[int]] = {number: [] for number in range(len(files))}
    message = tr(
        "{used} and {other} overlap, and differ by up to {most:.1f} m. {used} was used there: a "
        "site survey comes first, then the newer, the finer and the lower. To use the other, "
        "import it alone."
    )
    told = []
    for pair, (_, most) in clashes.items():
        used, other = sorted(sorted(pair), key=cmp_to_key(preference))
        if _is_behind(used, other, beaten_by):  # the preferences of three can form a ring
            used, other = other, used
        beaten_by[other].append(used)
        names = [files[each].name for each in (used, other)]
        if names[0] == names[1]:
            names = [files[each].meaning.path for each in (used, other)]
        told.append(message.format(used=names[0], other=names[1], most=most))
    _tell(told, modeller)
    return beaten_by


def _is_behind(file: int, other: int, beaten_by: dict[int, list[int]]) -> bool:
    seen: set[int] = set()
    waiting = [file]
    while waiting:
        ahead = set(beaten_by[waiting.pop()]) - seen
        seen |= ahead
        waiting += ahead
    return other in seen


def _layers(files: Sequence[HeightFile], beaten_by: dict[int, list[int]]) -> list[int]:
    """A file lies under those that beat it, and takes the rest of its own survey along."""
    surveys = [
        (file.kind, file.meaning.date[:4] or file.meaning.path.rpartition("/")[0]) for file in files
    ]
    pairs = [(used, other) for other, ahead in beaten_by.items() for used in ahead]
    winners = {surveys[used] for used, _ in pairs}
    layers = [0] * len(files)
    for _ in files:
        before = layers.copy()
        for used, other in pairs:
            layers[other] = max(layers[other], layers[used] + 1)
        if layers == before:
            break
    deepest: dict[tuple[str, str], int] = defaultdict(int)
    for survey, layer in zip(surveys, layers):
        deepest[survey] = max(deepest[survey], layer)
    return [layer if each in winners else deepest[each] for each, layer in zip(surveys, layers)]


def _tell(warnings: list[str], modeller: Modeller) -> None:
    for warning in warnings[:_MOST_TOLD]:
        modeller.log.warn(warning)
    if len(warnings) > _MOST_TOLD:
        modeller.log.warn(tr("And {count} more files.").format(count=len(warnings) - _MOST_TOLD))


def _names(files: Sequence[HeightFile], numbers: list[int]) -> str:
    return some([PurePosixPath(files[number].name).name for number in numbers], 1)
