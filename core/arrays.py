"""Array types and the few array idioms that every stage shares."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

if TYPE_CHECKING:
    Array = np.ndarray[Any, Any]
else:
    Array = np.ndarray  # not subscriptable before numpy 1.22
Record = TypeVar("Record")


def take(record: Record, rows: Any) -> Record:
    """Select rows from every array of a dataclass; its scalars stay."""
    if is_list := isinstance(rows, np.ndarray) and rows.ndim == 1:
        rows = rows.nonzero()[0] if rows.dtype == bool else rows
    # Filled in place: `replace` would take as long as the selecting, at every step of a drag.
    result = object.__new__(type(record))
    old, new = vars(record), vars(result)
    for name in record.__dataclass_fields__:  # type: ignore[attr-defined]
        v = old[name]
        if isinstance(v, np.ndarray) and v.ndim:
            # The method is quicker, but would first copy an array that is only a view.
            v = v.take(rows, axis=0) if is_list and v.flags.c_contiguous else v[rows]
        new[name] = v
    return result


def concatenate(records: Sequence[Record]) -> Record:
    """Join dataclasses whose members are all arrays, row after row."""
    names = [field.name for field in fields(records[0])]  # type: ignore[arg-type]
    return type(records[0])(*(np.concatenate([getattr(r, n) for r in records]) for n in names))


def expand(counts: Array) -> tuple[Array, Array]:
    """Each item's group and its place in the group, for groups of the given sizes.

    They have 64 bits, which numpy 1 does not give on Windows, since callers multiply them.

    >>> [part.tolist() for part in expand(np.array([2, 0, 1]))]
    [[0, 0, 2], [0, 1, 0]]
    """
    group = np.repeat(np.arange(len(counts), dtype=np.int64), counts)
    return group, np.arange(len(group), dtype=np.int64) - (np.cumsum(counts) - counts)[group]


def middles(counts: Array) -> tuple[Array, Array]:
    """For lines cut into the given numbers of equal parts: each part's line, and its middle.

    >>> [part.tolist() for part in middles(np.array([2, 1]))]
    [[0, 0, 1], [[0.25], [0.75], [0.5]]]
    """
    line, place = expand(counts)
    return line, ((place + 0.5) / counts[line])[:, None]


def spread_out(tree: Any, apart: Any) -> Array:
    """Rows of a k-d tree's points, taken in order, each closing those within its `apart`."""
    is_open, chosen = np.ones(tree.n, bool), []
    apart = np.broadcast_to(apart, tree.n)
    for start in range(0, tree.n, 256):
        batch = start + np.flatnonzero(is_open[start : start + 256])
        if not len(batch):  # scipy 1.5 cannot answer an empty query
            continue
        for row, near in zip(batch.tolist(), tree.query_ball_point(tree.data[batch], apart[batch])):
            if is_open[row]:
                chosen.append(row)
                is_open[near] = False
    return np.array(chosen, np.intp)


def starts_group(keys: Array) -> Array:
    """True where a key differs from the one before it."""
    changed = np.ones(len(keys), bool)
    changed[1:] = keys[1:] != keys[:-1]
    return changed


def groups(keys: Array) -> list[Array]:
    """The indices of each distinct key, in key order."""
    if len(keys) and (keys == keys[0]).all():
        return [np.arange(len(keys))]
    order = np.argsort(keys, kind="stable")
    return np.split(order, np.flatnonzero(starts_group(keys[order]))[1:]) if len(keys) else []


def smallest_in_group(keys: Array, values: Array) -> Array:
    """The index of the smallest value for each distinct key, in key order."""
    order = np.lexsort((values, keys))
    return order[starts_group(keys[order])]


def length(vectors: Array) -> Array:
    return np.asarray(np.sqrt(dot(vectors, vectors)))


def unit(vectors: Array) -> Array:
    return vectors / np.maximum(length(vectors), 1e-12)[..., None]


def dot(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 0] + a[..., 1] * b[..., 1]


def cross(a: Array, b: Array) -> Array:
    """Positive where b points to the left of a."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def turn(a: Array, b: Array) -> Array:
    """The anticlockwise angle from a to b, in radians."""
    return np.arctan2(cross(a, b), dot(a, b))


def rotate(vectors: Array, radians: Any) -> Array:
    cos, sin = np.cos(radians), np.sin(radians)
    east, north = vectors[..., 0], vectors[..., 1]
    return np.stack([east * cos - north * sin, east * sin + north * cos], axis=-1)


def crossing(a0: Array, a1: Array, b0: Array, b1: Array) -> tuple[Array, Array]:
    """Whether segments a and b cross, and the point where their lines do."""
    along_a, along_b = a1 - a0, b1 - b0
    with np.errstate(all="ignore"):
        on_a = cross(b0 - a0, along_b) / cross(along_a, along_b)
        on_b = cross(b0 - a0, along_a) / cross(along_a, along_b)
        crossed = (on_a > 0) & (on_a < 1) & (on_b > 0) & (on_b < 1)
        return crossed, a0 + on_a[..., None] * along_a


def ranks(values: Array) -> Array:
    """1 for the smallest; NaN for a value that is not finite."""
    places = np.argsort(np.argsort(values, kind="stable"), kind="stable") + 1
    return np.where(np.isfinite(values), places, np.nan)
