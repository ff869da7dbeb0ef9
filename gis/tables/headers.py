"""The headers by which a column names a field: any name that Gake uses for it, in any language."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from ..fields import DECLARED, Field
from ..i18n import in_every_language
from .text import header_key
from .units import split_suffix

# One quantity that two topics name differently.
_TWINS = {"soil_c": "cohesion", "soil_phi": "phi", "soil_gamma": "gamma", "cover_m": "depth_m"}
_TWINS.update({b: a for a, b in _TWINS.items()})
# Headers that may mean a parameter's quantity, or another: a parameter warns of them.
_IN_DOUBT = {
    "width_m": ("width", "W", "幅", "Width W", "幅 W"),
    "conc": ("c",),
    "gravity": ("g",),
    "wall_x": ("dist_m",),
    "qu": ("bearing",),
    "base_phi": ("phi",),
    "side_phi": ("phi",),
    "base_c": ("cohesion",),
    "side_c": ("cohesion",),
}
_SYMBOL = re.compile(r" ([A-Za-zα-ωΣ][A-Za-z0-9α-ω]{0,2}|1:n)$")


def matching_headers(
    headers: Sequence[str], wanted: Field, chosen: str = "", also: Iterable[str] = ()
) -> list[str]:
    """Those that name the field most directly. `also` are further names, such as a parameter's."""
    name = chosen or wanted.name
    if name in headers:
        return [name]
    return list(_by_other_names(tuple(headers), wanted, name, tuple(also)))


@lru_cache(maxsize=512)
def _by_other_names(
    headers: tuple[str, ...], wanted: Field, name: str, also: tuple[str, ...]
) -> list[str]:
    keys = {header: header_key(header) for header in headers}
    matches = [header for header, key in keys.items() if key == header_key(name)]
    if matches or name != wanted.name:
        return matches
    is_coordinate = {"x"} if {"y", "y座標"} & set(keys.values()) else set()
    tiers = [*_names(wanted), frozenset(map(header_key, also))]
    if wanted.name in _TWINS:
        tiers += _names(DECLARED[_TWINS[wanted.name]])
    for tier in tiers:
        if matches := [header for header, key in keys.items() if key in tier - is_coordinate]:
            return matches
    # Such as dist_cm. The stem alone is no name: a column "wall" or "cut" must not end a zone.
    stems = {header_key(split_suffix(wanted.name)[0])}.union(*tiers) - is_coordinate
    split = {header: split_suffix(header) for header in headers if header.lower() not in DECLARED}
    return [header for header, (stem, unit) in split.items() if unit and header_key(stem) in stems]


def doubtful_headers(headers: Sequence[str], wanted: Field) -> list[str]:
    keys: set[str] = set()
    for name in _IN_DOUBT.get(wanted.name, ()):
        keys = (
            keys.union(*_names(DECLARED[name])) if name in DECLARED else {*keys, header_key(name)}
        )
    own = header_key(wanted.name)
    return [
        header
        for header in headers
        if header_key(header) != own
        and keys & {header_key(header), header_key(split_suffix(header)[0])}
    ]


@cache
def _names(field: Field) -> tuple[frozenset[str], frozenset[str]]:
    """The usual names; then the labels, whole and without their symbol, and the symbol."""
    labels = in_every_language(field.label)
    others = list(labels)
    # Only in Japanese can a symbol be told from a short last word.
    if len(labels) > 1 and (symbol := _SYMBOL.search(labels[-1])):
        others += [label.removesuffix(symbol[0]) for label in labels]
        if symbol[1] != "1:n" and (len(symbol[1]) > 1 or not symbol[1].isascii()):
            others.append(symbol[1])
    usual = (field.name, *field.synonyms)
    return frozenset(map(header_key, usual)), frozenset(map(header_key, others))
