"""What the name of a file, and of the folders and archives around it, says of it."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from ....core.arrays import Array
from ..placing import plane_crs

_BLOCK = np.array([40_000, 30_000])  # m east and north, of the national base map at 1:50,000
_SHEET = re.compile(r"(?<![0-9])(0[1-9]|1[0-9])[-_]?([a-t])([a-h])[-_]?([0-9])([0-9])[0-9]{0,2}")
_GROUND = re.compile(r"(?<![a-z])(dem|dtm|grd|gnd|ground)(?![a-z])|グラウンド|グランドデータ")
_TOP = re.compile(
    r"(?<![a-z])(n?dsm|dcsm|d?chm|dhm)(?![a-z])|数値表層|表層(モデル|高|標高|面|(?![一-龥ぁ-ん]))"
    r"|樹冠|樹高"
)
_ORIGINAL = re.compile(r"_org(?![a-z])|オリジナル")
# Not "slope" or 傾斜 alone, after which sites are named.
_DERIVED = re.compile(
    r"(?<![a-z])(aspect|curvature|hillshade|intensity|openness|ortho(photo)?)(?![a-z])"
    r"|傾斜(区分|量|角|度|図)|(斜面|傾斜)方[位向]|曲率|陰影|開度|反射強度|差分|オルソ(画像|(?![ァ-ー]))"
)
_YEAR = re.compile(r"(?<![0-9])(?:19[89][0-9]|20[0-4][0-9])(?:[01][0-9][0-3][0-9])?(?![0-9])")
_ERA = re.compile(r"(?<![a-z0-9])(h|r|平成|令和)([0-9]{1,2}|元)(?=dem|dtm|lp|[^0-9a-z]|$)")


@dataclass(frozen=True)
class Sheet:
    """A sheet of the national base map (国土基本図図郭) at 1:5,000, which holds the finer ones."""

    code: str
    crs: str
    corner: Array  # south-west

    def swaps(self, place: Array) -> bool | None:
        """Whether a place is on it only with its axes swapped; None if it is near in no order."""
        for size in (_BLOCK // 10, _BLOCK):
            for is_swapped in (False, True):
                if ((place[::-1] if is_swapped else place) // size == self.corner // size).all():
                    return is_swapped
        return None


def sheet_named(path: str) -> Sheet | None:
    """
    >>> sheet = sheet_named("DEM_09md6531_0.5g.txt")
    >>> sheet.crs, sheet.corner.tolist()
    ('EPSG:6677', [-20000, -81000])
    """
    match = next(filter(None, map(_SHEET.search, _inside_out(path))), None)
    if match is None:
        return None
    block = np.array([ord(match[3]) - ord("e"), ord("j") - ord(match[2])])
    corner = block * _BLOCK + np.array([int(match[5]), 9 - int(match[4])]) * _BLOCK // 10
    return Sheet(match[0].upper(), plane_crs(int(match[1])), corner)


def is_named_ground(path: str, may_be_raw: bool) -> bool | None:
    """False for a surface with trees and roofs. The innermost name that speaks of it decides.

    >>> [is_named_ground(each, True) for each in ("DSM/a_grd.txt", "DSM/a.txt", "DEM_DSM/a.txt")]
    [True, False, None]
    """
    for name in _inside_out(path):
        is_ground = bool(_GROUND.search(name))
        is_top = bool(_TOP.search(name) or (may_be_raw and _ORIGINAL.search(name)))
        if is_ground or is_top:
            return None if is_ground == is_top else is_ground
    return None


def derived_named(path: str) -> str:
    """The word by which a raster, or the folder that it is in, is of something other than heights.

    >>> [derived_named(each) for each in ("dem_aspect.tif", "曲率/a.tif", "DEMと曲率/a.tif")]
    ['aspect', '曲率', '']
    """
    own, folder, *_ = _inside_out(f"/{path}")
    is_ground = _GROUND.search(f"{folder}/{own}")
    match = _DERIVED.search(own) or (None if is_ground else _DERIVED.search(folder))
    return match[0] if match else ""


def date_named(path: str) -> str:
    """
    >>> [date_named(each) for each in ("R3/08NF2019.las", "a_20161001.tif", "a.tif")]
    ['2021', '20161001', '']
    """
    for name in (_SHEET.sub("", each) for each in _inside_out(path)):
        if year := _YEAR.search(name):
            return year[0]
        if era := _ERA.search(name):
            return str(int(era[2].replace("元", "1")) + (1988 if era[1] in ("h", "平成") else 2018))
    return ""


def _inside_out(path: str) -> list[str]:
    return unicodedata.normalize("NFKC", path).lower().split("/")[::-1]
