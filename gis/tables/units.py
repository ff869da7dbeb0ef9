"""Units as tables state them: in a header, in a row of their own, or beside a value."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any, Callable

import numpy as np

from .text import UNREADABLE, to_number

_G = 9.80665
_DENSITIES = {"t/m3": 1.0, "g/cm3": 1.0, "kg/m3": 1e-3, "mg/m3": 1.0, "tf/m3": 1.0, "gf/cm3": 1.0}
_DENSITIES.update({"kgf/m3": 1e-3, "kn/m3": 1 / _G, "n/m3": 1e-3 / _G})
_RATIO = "1:n"
# For each unit of a field, the factor from every unit that converts to it.
_FACTORS: dict[str, dict[str, float]] = {
    "m": {"m": 1, "cm": 0.01, "mm": 1e-3, "km": 1e3, "ft": 0.3048, "feet": 0.3048, "inch": 0.0254}
    | {"in": 0.0254, "yd": 0.9144, "メートル": 1, "センチ": 0.01, "ミリ": 1e-3},
    "°": {"°": 1, "度": 1, "deg": 1, "degree": 1, "degrees": 1, "rad": 180 / math.pi},
    "m2": {"m2": 1, "ha": 1e4, "km2": 1e6, "ft2": 0.3048**2},
    "m3": {"m3": 1, "千m3": 1e3, "ft3": 0.3048**3},
    "kn/m2": {"kn/m2": 1, "kpa": 1, "pa": 1e-3, "n/m2": 1e-3, "mpa": 1e3, "n/mm2": 1e3}
    | {"mn/m2": 1e3, "tf/m2": _G, "t/m2": _G, "kgf/cm2": 10 * _G, "kg/cm2": 10 * _G}
    | {"kgf/m2": 1e-3 * _G, "kg/m2": 1e-3 * _G},
    "kn/m3": {unit: factor * _G for unit, factor in _DENSITIES.items()},
    "t/m3": _DENSITIES,
    "m/s2": {"m/s2": 1, "cm/s2": 0.01, "gal": 0.01},
    "": {"%": 0.01, "‰": 1e-3, _RATIO: 1},
}
_GRADIENTS: dict[str, Callable[[Any], Any]] = {
    "%": lambda rise: np.degrees(np.arctan2(rise, 100)),
    "‰": lambda rise: np.degrees(np.arctan2(rise, 1000)),
    _RATIO: lambda run: np.degrees(np.arctan2(1, run)),
}
_KNOWN = {unit for factors in _FACTORS.values() for unit in factors}
_DECIMAL = re.compile(r"-?[0-9]{1,20}(\.[0-9]*)?")
# 度 ends many words, such as 深度, without being their unit.
_ENDINGS = "|".join(map(re.escape, sorted(_KNOWN - {"度"}, key=len, reverse=True)))
_SUFFIX = re.compile(rf"(.+?)(?:[\s_/]+|(?<=[^\x00-\x7f]))({_ENDINGS})")


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().replace("^", "").strip()


def unit_named(text: str) -> str:
    """The unit that a text consists of, with or without brackets; otherwise empty."""
    unit = re.sub(r"^[(\[〔【]?(単位|units?)?:?|[)\]〕】]$", "", _plain(text).replace(" ", ""))
    return unit if unit in _KNOWN else ""


def unit_in_title(title: str) -> str:
    """
    >>> unit_in_title("横断測量（単位：ｃｍ）"), unit_in_title("Unit 3")
    ('cm', '')
    """
    stated = re.search(r"(?:単位|units?)\s*[:=]?[\s,]*([^\s)\]】,、;]+)", _plain(title))
    return unit_named(stated[1]) if stated else ""


@lru_cache(maxsize=4096)
def bracketed_unit(header: str) -> str:
    """
    >>> bracketed_unit("高さ（ｃｍ）"), bracketed_unit("ρ (t/m³)"), bracketed_unit("H (left)")
    ('cm', 't/m3', '')
    """
    inside = re.findall(r"[(\[〔【]([^)\]〕】]*)", _plain(header))
    return next(filter(None, map(unit_named, inside)), "")


@lru_cache(maxsize=4096)
def split_suffix(header: str) -> tuple[str, str]:
    """
    >>> split_suffix("height_cm"), split_suffix("高さ㎜"), split_suffix("hsm")
    (('height', 'cm'), ('高さ', 'mm'), ('hsm', ''))
    """
    match = _SUFFIX.fullmatch(_plain(header))
    return (match[1], match[2]) if match else (header, "")


def converts(stated: str, unit: str) -> bool:
    if stated and stated == _plain(unit):
        return True
    return stated in _FACTORS.get(_plain(unit), ()) or (unit == "°" and stated in _GRADIENTS)


def converted(numbers: Any, stated: str, unit: str) -> Any:
    if unit == "°" and stated in _GRADIENTS:
        return np.where(np.isinf(numbers), UNREADABLE, _GRADIENTS[stated](numbers))
    factor = _FACTORS[_plain(unit)][stated] if stated not in ("", _plain(unit)) else 1
    # Rounded, so that 500 cm is 5 m exactly and stays a steep slope.
    return numbers if factor == 1 else np.round(numbers * factor, 10)


def to_quantity(value: Any, stated: str, unit: str) -> float:
    """A cell in `unit`. A unit in the cell wins over the column's, which is `stated`.

    >>> [to_quantity(text, "cm", "m") for text in ("1200", "12 m", "45°")]
    [12.0, 12.0, -inf]
    >>> [round(to_quantity(text, "", "°"), 1) for text in ("1:1", "100%", "45°30′")]
    [45.0, 45.0, 45.5]
    """
    if isinstance(value, str) and not stated and _DECIMAL.fullmatch(value):
        return float(value)
    if isinstance(value, str):
        text = _plain(value)
        sexagesimal = re.fullmatch(r"(\d+)[°度]\s*(\d+)['′分]\s*(?:([\d.]+)(?:\"|′′|秒))?", text)
        if sexagesimal:
            parts = (to_number(part or 0) / 60**n for n, part in enumerate(sexagesimal.groups()))
            value, stated = sum(parts), "°"
        elif match := re.fullmatch(r"1\s*:\s*(.+)", text):
            value, stated = match[1], _RATIO
        elif (match := re.fullmatch(r"([^a-z]*?\d)\s*([^\d.,].*)", text)) and unit_named(match[2]):
            value, stated = match[1], unit_named(match[2])
    if stated and not converts(stated, unit):
        return UNREADABLE
    return float(converted(to_number(value), stated, unit))
