"""The one path from what any reader reports to ground: classes, units, axes, zone and surface."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....core.arrays import Array
from ....core.progress import Log
from ....core.surfaces.plausibility import fill_value, is_layered
from ...errors import UserError
from ...i18n import tr
from ..formats.xyz_text import as_grid
from ..modelling import SITE_SURVEYS
from ..placing import same_projection
from ..reading import Reading, Stated
from ..tile import (
    HIGHEST,
    Part,
    Points,
    Tile,
    Triangles,
    UnusableError,
    is_height,
    placeholder_zeros,
)
from .names import date_named, derived_named, is_named_ground, sheet_named
from .systems import System, system_of

# These always state their CRS and hold the ground, so the user's CRS is meant for other files.
PUBLISHED = ("gsi", "gsi_tiles", "terrain_rgb", "plateau")
_CLOUDS = ("las", "xyz")
_GROUND, _UNCLASSIFIED = 2, (0, 1)
_ABOVE_FUJI = 3850.0  # m, also above the ellipsoid
_SAMPLE = 10_000


@dataclass(frozen=True)
class Choices:
    """The user's. `crs` may be invalid, and `classes` empty for the usual."""

    crs: QgsCoordinateReferenceSystem
    north_first: bool = False
    classes: tuple[int, ...] = ()


@dataclass
class Meaning:
    """What is settled about one file. `path` is its name, after that of the folder around it."""

    path: str
    date: str = ""
    is_ground: bool | None = None
    system: System | None = None
    is_swapped: bool = False
    classes: set[int] = field(default_factory=set)
    missing: int = 0


def classes_in(text: str) -> tuple[int, ...]:
    words = re.findall(r"[^\s,、，;]+", text)
    if not all(word.isdecimal() and int(word) < 256 for word in words):
        message = tr("“{text}” is not a list of classes. Write numbers, such as 1 or 2, 8.")
        raise UserError(message.format(text=text))
    return tuple(map(int, words))


def some(names: list[str], most: int = 5) -> str:
    more = f" (+{len(names) - most})" if len(names) > most else ""
    return ", ".join(names[:most]) + more


class Interpreter:
    """A remark that fits many files is made once, by `tell`."""

    def __init__(self, choices: Choices) -> None:
        self._choices, self._chosen = choices, system_of(choices.crs)
        self._systems: dict[str, System | None] = {}
        self._remarks: dict[tuple[bool, str], dict[str, None]] = defaultdict(dict)
        self._has_used = {"axes": not choices.north_first, "classes": not choices.classes}

    def ground(self, found: Iterable[Reading | Tile], meaning: Meaning) -> Iterator[Part]:
        """Of one file, with heights in metres. `meaning` is filled in on the way."""
        name, is_first = "", True
        for each in found:
            name = each.name
            if isinstance(each, Tile):
                part: Part | None = self._tile(each, meaning)
            else:
                part = self._points(each, meaning, is_first)
            if part is not None:
                is_first = False
                yield part
        if name and is_first:
            raise UnusableError(self._why_empty(name, meaning))
        if meaning.missing:
            message = tr("{name}: {count} points have no height, or 0 for none, and were left out.")
            self._remark(message, name, count=meaning.missing)

    def tell(self, log: Log) -> None:
        for (is_warning, message), names in self._remarks.items():
            (log.warn if is_warning else log.say)(message.replace("\0", some(list(names), 3)))
        if not self._has_used["axes"]:
            log.warn(tr("The files state their own axes, so the chosen order was not used."))
        if not self._has_used["classes"]:
            log.warn(tr("The files have no classes, so the chosen ones were not used."))

    def _remark(self, message: str, name: str, is_warning: bool = True, **values: object) -> None:
        self._remarks[is_warning, message.format(name="\0", **values)][name] = None

    def _tile(self, tile: Tile, meaning: Meaning) -> Tile:
        stated = Stated(tile.crs, has_axes=True, height_unit=tile.height_unit)
        size = np.array(tile.z.shape[::-1]) * [tile.cell_width, tile.cell_height]
        if meaning.system is None:
            self._settle_surface(tile.name, tile.kind, stated, meaning, tile.kind == "raster")
        middle = np.array([tile.west, tile.north]) + size * [0.5, -0.5]
        system = meaning.system or self._settle_place(tile.name, tile.kind, stated, middle, meaning)
        if meaning.is_swapped:
            west, north = tile.north - size[1], tile.west + size[0]
            cells = tile.cell_height, tile.cell_width
            tile = Tile(tile.name, tile.kind, "", west, north, *cells, tile.z[::-1, ::-1].T)
        if tile.kind in ("gsi", "gsi_tiles"):
            return replace(tile, crs=system.key)
        z = self._in_metres(tile.name, tile.z, stated, system)
        return self._without_fill(replace(tile, crs=system.key, z=z))

    def _without_fill(self, tile: Tile) -> Tile:
        if (fill := fill_value(tile.z)) is None:
            return tile
        message = tr(
            "{name}: cells of exactly {value:g} m lie far below all the others, and were taken "
            "for nodata."
        )
        self._remark(message, tile.name, value=fill)
        return replace(tile, z=np.where(tile.z == fill, np.nan, tile.z))

    def _points(self, reading: Reading, meaning: Meaning, is_first: bool) -> Part | None:
        name, kind, stated = reading.name, reading.kind, reading.stated
        xyz = self._of_ground_class(reading, meaning)
        if not np.isfinite(xyz[:, 2]).any():
            return None
        if is_first:
            is_classified = reading.classes is not None and not self._choices.classes
            if is_classified and len(xyz) < len(reading.xyz):
                stated = replace(stated, is_ground=True)
            self._settle_surface(name, kind, stated, meaning, kind in _CLOUDS and not is_classified)
        system = meaning.system
        if system is None:
            middle = np.median(xyz[:: len(xyz) // 999 + 1, :2], axis=0) * (stated.unit or 1)
            system = self._settle_place(name, kind, stated, middle, meaning)
        z = self._in_metres(name, xyz[:, 2], stated, system)
        east, north = xyz.T[1::-1] if meaning.is_swapped else xyz.T[:2]
        xyz = np.stack([east, north, z]).T
        if stated.unit and system.unit:
            xyz[:, :2] *= stated.unit / system.unit
        if kind == "xyz" and (tile := as_grid(name, system.key, xyz)):
            return self._without_fill(tile)
        known = np.isfinite(z)
        if kind != "las" and kind not in PUBLISHED:
            zeros = placeholder_zeros(z[known])
            # Many are rather a level yard on a datum of the site's own.
            known[known] = ~(zeros & (kind == "sima" or 5 * zeros.sum() < len(zeros)))
        meaning.missing += int((~known).sum())
        if reading.faces is not None:
            faces = reading.faces[known[reading.faces].all(axis=1)]
            return Triangles(name, kind, system.key, xyz[faces]) if len(faces) else None
        xyz = xyz if known.all() else xyz[known]
        if not len(xyz) or (kind == "sima" and not xyz[:, 2].any()):
            return None
        if is_first and kind in _CLOUDS and system.unit and is_layered(xyz, system.unit):
            message = tr(
                "Many points of {name} lie well above their neighbours, as trees, roofs or a "
                "second flight do. They will read as cliffs: ask for the ground data."
            )
            self._remark(message, name)
        return Points.of(name, kind, system.key, xyz)

    def _of_ground_class(self, reading: Reading, meaning: Meaning) -> Array:
        classes, wanted = reading.classes, self._choices.classes or (_GROUND,)
        if classes is None or reading.faces is not None:
            return reading.xyz
        self._has_used["classes"] = True
        is_wanted = np.logical_or.reduce([classes == each for each in wanted])
        if is_wanted.any():
            meaning.classes.update(wanted)
            if is_wanted.all():
                return reading.xyz
            message = tr("{name}: only the points of class {classes} were read.")
            self._remark(message, reading.name, False, classes=_listed(wanted))
            return np.asarray(reading.xyz.T.take(np.flatnonzero(is_wanted), axis=1).T)
        meaning.classes.update(int(each) for each in np.unique(classes[np.isfinite(classes)]))
        is_plain = len(meaning.classes) <= 1 and meaning.classes <= {*_UNCLASSIFIED}
        if is_plain and is_named_ground(meaning.path.rpartition("/")[2], True):
            message = tr("{name} has no classes, and was taken for ground, as its name says.")
            self._remark(message, reading.name)
            return reading.xyz
        return reading.xyz[:0]

    def _why_empty(self, name: str, meaning: Meaning) -> str:
        wanted = self._choices.classes or (_GROUND,)
        if not meaning.classes or meaning.classes & {*wanted} or meaning.system is not None:
            return tr("{name} has no points with heights.").format(name=name)
        return tr(
            "{name} has no points of the ground class ({wanted}), only of class {found}. If it "
            "holds nothing but ground, enter that under “Classes that are ground” (CLASSES). "
            "Otherwise ask for the ground data, or classify it first, as PDAL's filters.smrf does."
        ).format(name=name, wanted=_listed(wanted), found=_listed(meaning.classes))

    def _settle_surface(
        self, name: str, kind: str, stated: Stated, meaning: Meaning, is_raw: bool = False
    ) -> None:
        """`is_raw` says that it may be the survey as it was flown."""
        if kind == "raster" and (word := derived_named(meaning.path)):
            message = tr(
                "By the “{word}” in its name or its folder's, {name} holds no heights. If it "
                "does, take that out of the name."
            )
            raise UnusableError(message.format(name=name, word=word))
        meaning.date, meaning.is_ground = date_named(meaning.path) or stated.date, stated.is_ground
        if meaning.is_ground is None:
            # A site survey that is filed beside a DSM is none.
            path = name.rpartition("/")[2] if kind in SITE_SURVEYS else meaning.path
            meaning.is_ground = kind in PUBLISHED or is_named_ground(path, is_raw)
        if meaning.is_ground is False:
            message = tr(
                "By its name or its header, {name} is a DSM or original lidar data, with trees and "
                "roofs. Use the ground data (DEM, DTM or _grd); or put DEM in its name if it is "
                "ground."
            )
            raise UnusableError(message.format(name=name))

    def _settle_place(
        self, name: str, kind: str, stated: Stated, place: Array, meaning: Meaning
    ) -> System:
        own, is_swapped = (
            self._system(stated.crs),
            self._choices.north_first and not stated.has_axes,
        )
        self._has_used["axes"] |= is_swapped
        sheet = None if kind in PUBLISHED else sheet_named(meaning.path)
        zone = self._system(sheet.crs) if sheet else None
        swaps = sheet.swaps(place) if sheet else None
        if sheet and zone and swaps is not None:
            if swaps != is_swapped:
                message = tr(
                    "The axes of {name} look swapped: only the other order puts it on the map "
                    "sheet that it is named after, so that was used."
                )
                self._remark(message, name)
            if own is None and self._chosen is None:
                message = tr("{name} is taken to be in {crs}, by the map sheet in its name.")
                self._remark(message, name, False, crs=zone.crs.description())
            elif own and not same_projection(own.crs, zone.crs):
                message = tr(
                    "{name} states the CRS {stated}, but is named after a map sheet of {named}. "
                    "Check it on a base map."
                )
                self._remark(
                    message, name, stated=own.crs.description(), named=zone.crs.description()
                )
            own, is_swapped = own or zone, swaps
        elif zone and (taken := own or self._chosen) and taken.unit:
            message = tr("{name} does not lie on the map sheet that it is named after.")
            self._remark(message, name)
        if is_swapped and stated.crs and swaps is None:
            message = tr("{name} states a CRS, but was read with the northing first, as you chose.")
            self._remark(message, name)
        meaning.system, meaning.is_swapped = self._choose(name, kind, own, stated), is_swapped
        return meaning.system

    def _choose(self, name: str, kind: str, own: System | None, stated: Stated) -> System:
        """The user's choice corrects a survey file, but not a raster that GIS has placed."""
        chosen = self._chosen
        if own and (chosen is None or kind in PUBLISHED):
            return own
        if chosen is None:
            raise UnusableError(tr("{name} does not state its CRS. Choose it.").format(name=name))
        if own and not same_projection(own.crs, chosen.crs):
            if (kind == "raster" and stated.crs) or (own.unit is None) != (chosen.unit is None):
                message = tr("{name} has its own CRS, {crs}, so the chosen one is not used for it.")
                self._remark(message, name, crs=own.crs.description())
                return own
            message = tr(
                "{name} states the CRS {stated}, but was read in {chosen}, which you chose."
            )
            self._remark(
                message, name, stated=own.crs.description(), chosen=chosen.crs.description()
            )
        return replace(chosen, height_unit=(own and own.height_unit) or chosen.height_unit)

    def _system(self, stated: str) -> System | None:
        if stated not in self._systems:
            self._systems[stated] = system_of(QgsCoordinateReferenceSystem(stated), stated)
        return self._systems[stated]

    def _in_metres(self, name: str, z: Array, stated: Stated, system: System) -> Array:
        """With NaN for what is no height."""
        unit = stated.height_unit or system.height_unit
        if unit is None and (stated.unit or system.unit or 1) != 1:
            message = tr(
                "The CRS of {name} is not in metres and its heights have no unit; they are "
                "read as metres. If they are feet, multiply them by 0.3048 first."
            )
            self._remark(message, name)
        elif unit and unit != 1:
            message = tr("{name} gives heights in units of {unit:.4g} m, which were converted.")
            self._remark(message, name, False, unit=unit)
            z = z * unit
        low, high = np.fmin.reduce(z, None), np.fmax.reduce(z, None)
        highest = _ABOVE_FUJI if system.is_japanese else HIGHEST
        if high > highest:
            sample = z.ravel()[:: z.size // _SAMPLE + 1]
            above = sample[sample > highest]
            is_fill = np.isin(above, [9999, 32767, 65535, 99999]) | (above > 4e6)
            if 20 * (~is_fill).sum() > is_height(sample).sum() and len(set(above[~is_fill])) > 1:
                message = tr(
                    "{name} has heights of up to {height:,.0f}, above any ground there. If they "
                    "are centimetres, millimetres or feet, export them in metres."
                )
                raise UnusableError(message.format(name=name, height=above[~is_fill].max()))
        if is_height(low) and high <= highest:
            return z
        return np.where(is_height(z) & (z <= highest), z, np.nan)


def _listed(classes: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(classes)))
