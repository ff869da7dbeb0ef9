"""Labels that keep clear of each other."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...core.arrays import Array
from .dxf import GREY, Drawing, Layer

LEADERS = Layer("GAKE_LEADERS", GREY)
_WIDER, _TALLER = 1.35, 1.5  # than the nominal box, for wide fonts and for descenders
_TURNS = np.radians([45, 135, -45, -135, 0, 180, 90, -90, 22, 158, -22, -158, 68, 112, -68, -112])
_WAYS = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_LEVEL = np.array([1.0, 0.0])
_CELL, _SPOT = 12, 4  # letters


class Lettering:
    """A box is a row of its centre, its half width and height, and its direction."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._boxes: list[Array] = []
        self._cells: dict[tuple[int, int], list[int]] = defaultdict(list)
        # How far out the last label of a spot had to go; the next need not search within that.
        self._crowded: dict[tuple[float, ...], int] = {}

    def at_one_of(
        self, layer: Layer, places: Array, text: str, size: float = 1, along: Array = _LEVEL
    ) -> bool:
        """Centred on the first place that is free, if any is."""
        return self._put(layer, places, text, size, along) is not None

    def beside(self, layer: Layer, at: Array, text: str, size: float, rings: int = 0) -> None:
        """As near as there is room, with a leader if that is not next to it.

        With `rings`, it is left out if there is no room within that many letters.
        """
        half, letter, ring = self._half(text, size), self._drawing.letter, 0
        touching = (half / np.maximum(np.abs(_WAYS), 1e-9)).min(axis=1) + 0.25 * letter
        spot = (size, *(at // (_SPOT * letter)).tolist())
        while not rings or ring < rings:
            places = at + _WAYS * (touching + ring * letter)[:, None]
            if (place := self._put(layer, places, text, size, _LEVEL)) is not None:
                if ring:
                    self._crowded[spot] = ring
                    edge = place + (at - place) / (np.abs(at - place) / half).max()
                    self._drawing.line(LEADERS, [at, edge])
                return
            ring = max(ring + 1 + ring // 4, self._crowded.get(spot, 0))

    def _half(self, text: str, size: float) -> Array:
        width, height = self._drawing.width_of(text, size), size * self._drawing.letter
        return np.array([_WIDER * width, _TALLER * height]) / 2

    def _put(
        self, layer: Layer, places: Array, text: str, size: float, along: Array
    ) -> Array | None:
        half, across = self._half(text, size), along[::-1] * [-1, 1]
        reach = np.abs(along) * half[0] + np.abs(across) * half[1]
        cells = self._cells_of(places.min(axis=0) - reach, places.max(axis=0) + reach)
        near = {number for cell in cells for number in self._cells.get(cell, ())}
        others = np.array([self._boxes[number] for number in near]).reshape(-1, 6)
        free = np.flatnonzero(_are_clear(places, half, along, others))
        if not len(free):
            return None
        place: Array = places[free[0]]
        for cell in self._cells_of(place - reach, place + reach):
            self._cells[cell].append(len(self._boxes))
        self._boxes.append(np.concatenate([place, half, along]))
        baseline = place - across * size * self._drawing.letter / 2
        angle = np.degrees(np.arctan2(along[1], along[0]))
        self._drawing.text(layer, baseline, text, size, 1, angle)
        return place

    def _cells_of(self, low: Array, high: Array) -> list[tuple[int, int]]:
        corners = np.array([low, high]) // (_CELL * self._drawing.letter)
        (west, south), (east, north) = corners.astype(int).tolist()
        return [(i, j) for i in range(west, east + 1) for j in range(south, north + 1)]


def _are_clear(places: Array, half: Array, along: Array, others: Array) -> Array:
    """Two rectangles are apart if their shadows are, on the direction of any of their sides."""
    # As complex numbers, a product with the conjugate turns a vector into a box's own axes.
    own, theirs = complex(*along), others[:, 4] + 1j * others[:, 5]
    offset = (places[:, None] - others[:, :2]) @ np.array([1, 1j])
    turn = theirs * own.conjugate()
    cos, sin = np.abs(turn.real), np.abs(turn.imag)
    apart = np.zeros(offset.shape, bool)
    sizes = others[:, 2:4].T
    for way, first, second in ((own, half, sizes), (theirs, sizes, half)):
        seen = offset * np.conjugate(way)
        apart |= np.abs(seen.real) >= first[0] + second[0] * cos + second[1] * sin
        apart |= np.abs(seen.imag) >= first[1] + second[0] * sin + second[1] * cos
    return np.asarray(apart.all(axis=1))
