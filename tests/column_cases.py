"""The published three-dimensional cases, turned to face any way."""

import json

import numpy as np

from support import tan

GROUNDS = {
    "z = x/2": lambda x: x / 2,
    "z = clip(x/2, 0, 12.192)": lambda x: np.clip(x / 2, 0, 12.192),
    "z = clip(2x, 0, 20)": lambda x: np.clip(2 * x, 0, 20),
    "z = clip(25 + (x-10.25)/2, 25, 35)": lambda x: np.clip(25 + (x - 10.25) / 2, 25, 35),
    "z = clip(15 + (x-18.25)/1.5, 15, 35)": lambda x: np.clip(15 + (x - 18.25) / 1.5, 15, 35),
}


def published(shared):
    return json.loads((shared / "reference" / "stability_3d.json").read_text("utf-8"))["cases"]


def turned(surface, degrees):
    """A function of the case's x and y, whose x points this far anticlockwise from east."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return lambda east, north: surface(east * cos + north * sin, north * cos - east * sin)


def ground_of(case, degrees):
    return turned(lambda x, y: GROUNDS[case["ground"]](x), degrees)


def sphere_of(case, degrees):
    """None for another shape."""
    shape = case["surface"]
    if isinstance(shape, str) or shape["type"] != "sphere":
        return None
    (x, _, z), angle = shape["centre"], np.radians(degrees)
    return float(x * np.cos(angle)), float(x * np.sin(angle)), z, shape["radius"]


def slip_of(case, degrees):
    """NaN beside a round one."""
    shape = case["surface"]
    if isinstance(shape, str):
        return turned(lambda x, y: x * tan(30) + 0.808530 * np.abs(y), degrees)
    x0, *_, z0 = shape.get("centre") or shape["centre_xz"]
    radius = shape.get("radius") or shape["rx"]
    wide = shape.get("ry", radius if shape["type"] == "sphere" else np.inf)

    def lower_half(x, y):
        left = 1 - ((x - x0) / radius) ** 2 - (y / wide) ** 2
        return z0 - radius * np.sqrt(np.where(left > 0, left, np.nan))

    return turned(lower_half, degrees)
