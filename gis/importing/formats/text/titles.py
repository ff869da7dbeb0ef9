"""What the header of a list of points, and the lines above it, say."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....tables.text import header_key
from ....tables.units import bracketed_unit, split_suffix, unit_named
from ...placing import plane_crs

# The surest first: beside 標高, 高さ may be that of a tree or of the instrument.
_HEIGHTS = (
    r"(現況地盤|現況|地盤)標?高さ?|標高現況|ground(level|height|ele(v|vation)?|z)|g[lh]|dem|dtm",
    r"z?標高値?z?|ele(v|vation)?|el|alti?(tude)?|level|rl",
    r"(座標|point|pos|coord)?z(座標値?|coord(inate)?)?",
    r"h(座標値?)?|高さ|height",
)
HEIGHT_HEADER = re.compile(f"({'|'.join(_HEIGHTS)})m?")
_AXIS = r"([xy](座標)?)?({})[xy]?m?"
_ROLES = {
    **{f"height{rank}": f"({words})m?" for rank, words in enumerate(_HEIGHTS)},
    "north": _AXIS.format("north(ing)?|lat(itude)?|緯度|北緯|南?北(方向|距|座標)?") + "|n",
    "east": _AXIS.format("east(ing)?|lon(g|gitude)?|lng|経度|東経|東西?(方向|距|座標)?") + "|e",
    "plane": r"(座標値?|point|pos|coord)?[xy](座標値?|coord(inate)?)?m?",
    "class": r"(las|raw|scalar|point)?class(ification)?(code|id)?"
    r"|(点群)?(クラス|分類)(コード|番号)?",
    "kind": r"(点の?|地物)?(種別|種類|区分|属性)|type|kind|label|category",
    "withheld": r"withheld",
}
_NUMERALS = "I II III IV V VI VII VIII IX X XI XII XIII XIV XV XVI XVII XVIII XIX"


def roles_of(titles: Sequence[str]) -> dict[str, list[int]]:
    """The columns that each role may be in; of heights, only the surest.

    >>> roles_of(["点名", "Y(東)", "X(北)", "高さ", "標高_mm"])["height"]
    [4]
    """
    # What is in brackets may be a unit, or the direction, as in X(北).
    keys = [
        (header_key(split_suffix(title)[0]), header_key(re.sub(r"[()\[\]]", "", title)))
        for title in titles
    ]
    roles = {
        role: [n for n, both in enumerate(keys) if any(re.fullmatch(words, key) for key in both)]
        for role, words in _ROLES.items()
    }
    heights = [roles.pop(f"height{rank}") for rank in range(len(_HEIGHTS))]
    return {**roles, "height": next(filter(None, heights), [])}


def named_axes(titles: Sequence[str]) -> int:
    """How many of the three coordinates a row names."""
    roles = roles_of(titles)
    return min(len({*roles["north"], *roles["east"], *roles["plane"]}), 2) + bool(roles["height"])


def unit_of(title: str) -> str:
    return bracketed_unit(title) or unit_named(split_suffix(title)[1])


def crs_in_title(title: str) -> str:
    """
    >>> [crs_in_title(text) for text in ("# EPSG:6676", "JGD2000 第IX系", "系番号,8", "2021,9")]
    ['EPSG:6676', 'EPSG:2451', 'EPSG:6676', '']
    """
    if code := re.search(r"EPSG\W{0,3}(\d{4,5})(?:\s*\+\s*(\d{4,5}))?", title, re.IGNORECASE):
        return "EPSG:" + "+".join(filter(None, code.groups()))
    number = r"(?<![\dA-Za-z])(\d{1,2}|[IVX]{1,5})(?![\dA-Za-z])"
    zone = re.search(rf"{number}\s*系|(?:系番号|座標系)[\s,;:=]+{number}", title)
    if zone is None:
        return ""
    numerals, named = _NUMERALS.split(), zone[1] or zone[2]
    datum = re.search(r"(?:JGD|成果|測地系)\s*(2000)", title, re.IGNORECASE)
    is_old = re.search(r"旧(日本)?測地系|日本測地系(?!\s*20)|tokyo\s*datum", title, re.IGNORECASE)
    order = numerals.index(named) + 1 if named in numerals else int(named) if named.isdigit() else 0
    return plane_crs(order, "2000" if datum else "tokyo" if is_old else "")
