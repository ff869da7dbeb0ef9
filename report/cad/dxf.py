"""A drawing in metres, saved as DXF R12 in Shift_JIS: the form that Jw_cad and AutoCAD share."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Array
from ...gis.i18n import tr
from ..drawing.pen import known_pieces

ENCODING = "cp932"
# AutoCAD's colour numbers.
RED, YELLOW, GREEN, CYAN, BLUE, MAGENTA, BLACK, GREY = range(1, 9)
LETTER = 2.5e-3  # m on paper
_SCALES = (100, 200, 250, 500, 1000, 2500)
# A CAD program would read these three as the start of a code.
_PLAIN = str.maketrans({"\\": "＼", "^": "＾", "%": "％", "—": "-", "–": "-", "·": "・"})
_LONGEST_TEXT = 250  # bytes


class Layer(NamedTuple):
    name: str
    colour: int
    dashed: bool = False


ZONE_LAYERS = {
    "borderline": Layer("GAKE_BORDERLINE", CYAN, dashed=True),
    "yellow": Layer("GAKE_YELLOW", YELLOW),
    "red": Layer("GAKE_RED", RED),
    "red_moving": Layer("GAKE_RED_MOVING", MAGENTA),
    "red_deposit": Layer("GAKE_RED_DEPOSIT", BLUE),
    "red_planned": Layer("GAKE_RED_PLANNED", RED, dashed=True),
}
SECTIONS, LABELS = Layer("GAKE_SECTIONS", BLACK), Layer("GAKE_LABELS", BLACK)
WALL = Layer("GAKE_WALL", BLUE)
PLANNED_WALL = Layer("GAKE_WALL_PLANNED", BLUE, dashed=True)
WORKS = Layer("GAKE_WORKS", CYAN), Layer("GAKE_WORKS_PLANNED", CYAN, dashed=True)
RED_BEFORE = Layer("GAKE_RED_BEFORE", GREY, dashed=True)
GRID, NOTES = Layer("GAKE_GRID", GREY), Layer("GAKE_NOTES", BLACK)


def works_legend() -> list[tuple[Layer, str]]:
    return [
        *zip(WORKS, (tr("Existing slope works"), tr("Planned slope works"))),
        (PLANNED_WALL, tr("Planned catch wall")),
        (RED_BEFORE, tr("Red without the existing works")),
    ]


def plot_scale(metres: float, paper: float) -> int:
    """The largest usual scale at which `metres` fit in `paper` metres."""
    return next((scale for scale in _SCALES if metres / scale <= paper), _SCALES[-1])


def in_shift_jis(text: str) -> str:
    """One line. A character that Shift_JIS lacks becomes its plain form, or the geta mark."""

    def encodable(candidate: str) -> bool:
        return candidate.encode(ENCODING, "ignore").decode(ENCODING) != ""

    def known(character: str) -> str:
        if unicodedata.category(character) in ("Cc", "Zl", "Zp"):
            return " "
        plain = character if encodable(character) else unicodedata.normalize("NFKD", character)
        return "".join(filter(encodable, plain)) or "〓"

    return text if text.isascii() and text.isprintable() else "".join(map(known, text))


def as_lettered(text: str) -> str:
    return in_shift_jis(text.translate(_PLAIN))


class Drawing:
    """Things are drawn full size. `scale` is the one at which the lettering is 2.5 mm high."""

    def __init__(self, scale: int) -> None:
        self.scale, self.letter = scale, LETTER * scale
        self._layers: dict[Layer, None] = {}
        self._entities: list[str] = []
        self._points: list[Array] = []

    @property
    def extent(self) -> Array:
        """The lowest and the highest corner of what has been drawn."""
        points = np.concatenate(self._points or [np.eye(2)])
        return np.array([points.min(axis=0), points.max(axis=0)])

    def line(self, layer: Layer, points: Any, closed: bool = False) -> None:
        """NaN leaves a gap."""
        for piece in known_pieces(np.asarray(points, float)):
            if len(piece) == 2:
                self._add("LINE", layer, piece, _point(10, piece[0]) + _point(11, piece[1]))
                continue
            head = _tags(66, 1) + _point(10, (0, 0)) + _tags(70, int(closed))
            vertex = _tags(0, "VERTEX", 8, layer.name)
            vertices = "".join(vertex + _point(10, each) for each in piece.tolist())
            self._add("POLYLINE", layer, piece, head + vertices + _tags(0, "SEQEND", 8, layer.name))

    def mark(self, layer: Layer, at: Any) -> None:
        self._add("CIRCLE", layer, [at], _point(10, at) + _tags(40, f"{self.letter / 5:.3f}"))

    def width_of(self, text: str, size: float = 1.0) -> float:
        """About; it depends on the reader's font."""
        return len(in_shift_jis(text).encode(ENCODING)) * 0.7 * size * self.letter

    def text(
        self, layer: Layer, at: Any, text: str, size: float = 1, anchor: int = 0, angle: float = 0
    ) -> None:
        """On its baseline. `anchor` is 0 for its left end, 1 for its middle, 2 for its right."""
        encoded = as_lettered(text).encode(ENCODING)
        text, height = encoded[:_LONGEST_TEXT].decode(ENCODING, "ignore"), size * self.letter
        turn = np.radians(angle)
        along = np.array([np.cos(turn), np.sin(turn)]) * self.width_of(text, size)
        # Some readers ignore the alignment, and start at the first point.
        start = at - along * anchor / 2
        tags = _point(10, start) + _tags(40, f"{height:.3f}", 1, text, 50, f"{angle:.2f}")
        tags += _tags(72, anchor) + _point(11, at) if anchor else ""
        self._add("TEXT", layer, [start, start + along + [0, height]], tags)

    def notes(self, title: str, lines: Sequence[str], legend: Sequence[tuple[Layer, str]]) -> None:
        """Over the top left corner of what has been drawn. The legend has the layers in use."""
        (left, _), (_, top) = self.extent
        units = tr("Drawn full size in metres. Lettered for plotting at 1:{scale}.")
        caution = tr("Results support a survey; they are not a legal designation.")
        texts = [units.format(scale=self.scale), *lines, caution]
        rows = [(None, text) for text in texts] + [row for row in legend if row[0] in self._layers]
        for number, (layer, text) in enumerate(reversed(rows)):
            at = np.array([left, top + self.letter * (3 + 1.8 * number)])
            if layer is not None:
                # Not on the layer itself, where a program would take it for a zone or a section.
                ends = at + self.letter * np.array([(0, 0.5), (5, 0.5)])
                self._add(
                    "LINE", NOTES, ends, _look(layer) + _point(10, ends[0]) + _point(11, ends[1])
                )
                at[0] += 6 * self.letter
            self.text(NOTES, at, text)
        self.text(NOTES, (left, top + self.letter * (4 + 1.8 * len(rows))), title, 2)

    def save(self, path: Path) -> None:
        sections = {"HEADER": self._header(), "TABLES": self._tables(), "BLOCKS": ""}
        sections["ENTITIES"] = "".join(self._entities)
        with path.open("w", encoding=ENCODING, newline="\r\n") as file:
            for name, body in sections.items():
                file.writelines([_tags(0, "SECTION", 2, name), body, _tags(0, "ENDSEC")])
            file.write(_tags(0, "EOF"))

    def _add(self, kind: str, layer: Layer, points: Any, tags: str) -> None:
        self._layers[layer] = None
        self._points.append(np.asarray(points, float))
        self._entities.append(_tags(0, kind, 8, layer.name) + tags)

    def _header(self) -> str:
        low, high = self.extent
        variables = {
            "ACADVER": _tags(1, "AC1009"),
            "DWGCODEPAGE": _tags(3, "ANSI_932"),
            "INSUNITS": _tags(70, 6),
            "EXTMIN": _point(10, low),
            "EXTMAX": _point(10, high),
            "LIMMIN": _point(10, low),
            "LIMMAX": _point(10, high),
            "LTSCALE": _tags(40, f"{self.letter:.3f}"),
        }
        return "".join(_tags(9, f"${name}") + value for name, value in variables.items())

    def _tables(self) -> str:
        low, high = self.extent
        view = _point(10, (0, 0)) + _point(11, (1, 1)) + _point(12, (low + high) / 2)
        view += _tags(16, 0, 26, 0, 36, 1, 40, f"{1.1 * (high - low).max():.3f}", 41, 1.5)
        layers = [Layer("0", BLACK), *self._layers]
        tables = {
            "VPORT": {"*ACTIVE": view},
            "LTYPE": {
                "CONTINUOUS": _tags(3, "Solid", 72, 65, 73, 0, 40, 0),
                "DASHED": _tags(3, "Dashed", 72, 65, 73, 2, 40, 1.5, 49, 1, 49, -0.5),
            },
            "LAYER": {each.name: _look(each) for each in layers},
            # The big font holds AutoCAD's Japanese characters.
            "STYLE": {"STANDARD": _tags(40, 0, 41, 1, 50, 0, 71, 0, 3, "txt", 4, "extfont2")},
        }
        return "".join(
            _tags(0, "TABLE", 2, kind, 70, len(entries))
            + "".join(_tags(0, kind, 2, name, 70, 0) + tags for name, tags in entries.items())
            + _tags(0, "ENDTAB")
            for kind, entries in tables.items()
        )


def _tags(*pairs: object) -> str:
    return "".join(f"{code:>3}\n{value}\n" for code, value in zip(pairs[::2], pairs[1::2]))


def _look(layer: Layer) -> str:
    return _tags(62, layer.colour, 6, "DASHED" if layer.dashed else "CONTINUOUS")


def _point(code: int, point: Any) -> str:
    return f" {code}\n{point[0]:.3f}\n {code + 10}\n{point[1]:.3f}\n"
