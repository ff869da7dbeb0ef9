"""XML of any size, element by element. A DOCTYPE is refused, so no entity is ever expanded."""

from __future__ import annotations

import codecs
import re
from pathlib import Path
from typing import Callable
from xml.parsers import expat

import numpy as np

from ....core.arrays import Array
from ...errors import UserError, damaged
from ...i18n import tr
from ..archives import MB, Member

MAX_STREAMED_BYTES = 4000 * MB
_LONGEST_TEXT = 64 * MB


def encoding_of(head: bytes) -> str:
    """By the first bytes, since a file that was saved again often declares the wrong one."""
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if head[:200].count(0) > len(head[:200]) / 4:
        return "utf-16-le" if head[1:200:2].count(0) > head[:200:2].count(0) else "utf-16-be"
    if head.isascii():
        is_declared = re.search(rb"encoding=.(shift|sjis|x-sjis|windows-31j|cp932)", head.lower())
        return "cp932" if is_declared else "utf-8"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head)
    except UnicodeDecodeError:
        return "cp932"
    return "utf-8-sig"


def head_text(member: Member) -> str:
    return member.head.decode(encoding_of(member.head), "replace").lstrip("\ufeff")


def has_tag(path: Path, pattern: str) -> bool:
    """Whether it is an XML file with such a tag near its start."""
    if not path.suffix.lower().endswith("xml"):
        return False
    with path.open("rb") as file:
        head = file.read(4000)
    return bool(re.search(f"<{pattern}", head.decode(encoding_of(head), "replace")))


def parse_xml(
    member: Member,
    start: Callable[[str, dict[str, str]], object],
    end: Callable[[str, str], object],
    limit: int = MAX_STREAMED_BYTES,
) -> None:
    """Tags come without their prefixes. `end` gets the text of an element that has no children.

    A ValueError from either callback reports the file as damaged.
    """
    texts: list[str] = []

    def started(tag: str, attributes: dict[str, str]) -> None:
        texts.clear()
        start(tag.rpartition(":")[2], attributes)

    def ended(tag: str) -> None:
        end(tag.rpartition(":")[2], "".join(texts))
        texts.clear()

    def refuse(*_: object) -> None:
        message = tr("{name} declares a DOCTYPE or entities, which survey files never do.")
        raise UserError(message.format(name=member.name))

    parser = expat.ParserCreate()
    parser.buffer_text, parser.buffer_size = True, 1 << 20
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler, parser.EndElementHandler = started, ended
    parser.CharacterDataHandler = texts.append
    decoder = codecs.getincrementaldecoder(encoding_of(member.head))("replace")
    try:
        for number, chunk in enumerate(member.chunks(limit)):
            text = decoder.decode(chunk)
            parser.Parse(text if number else text.lstrip(), False)
            if sum(map(len, texts)) > _LONGEST_TEXT:
                raise ValueError(tr("an element is too long"))
        parser.Parse("", True)
    except expat.ExpatError as error:
        is_cut = "no element found" in str(error) or "unclosed" in str(error)
        raise damaged(member.name, tr("it is cut short") if is_cut else str(error)) from error
    except ValueError as error:
        raise damaged(member.name, str(error)[:100]) from error


def numbers_in(texts: list[str], each: int, element: str) -> Array:
    """A row of `each` finite numbers for every text, or ValueError."""
    cells = [text.split() for text in texts]
    if any(len(row) != each for row in cells):
        raise ValueError(
            tr("{element} does not hold {count} numbers").format(element=element, count=each)
        )
    numbers = np.array(cells, float).reshape(-1, each)
    if not (np.abs(numbers) < 1e12).all():
        raise ValueError(element)
    return numbers
