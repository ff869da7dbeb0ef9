"""Toes, crests and boundary points as SIMA text, for staking out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from ...core.progress import Progress
from ...gis.i18n import tr
from ...gis.rasters.dem import Dem
from ..contents import Site
from .dxf import ENCODING, in_shift_jis
from .points import Plane, kind_label, point_prefixes, site_points, site_warnings


def write_sima(
    path: Path, sites: Sequence[Site], plane: Plane, dem: Dem | None, progress: Progress
) -> None:
    comments = [plane.label]
    points: list[str] = []
    parcels: list[list[str]] = []
    for number, (site, prefix) in enumerate(zip(sites, point_prefixes(sites))):
        progress(number / len(sites))
        comments += [f"{prefix}* : {site.name}"] if prefix else []
        comments += [f"{site.name}: {warning}" for warning in site_warnings(site)]
        for (kind, ring), members in groupby(
            site_points(site, prefix, plane, dem), lambda point: (point.kind, point.ring)
        ):
            corners = []
            for point in members:
                name = f"{len(points) + 1},{point.name}"
                height = f"{point.height:.3f}" if math.isfinite(point.height) else ""
                points.append(f"A01,{name},{point.north:.3f},{point.east:.3f},{height},")
                corners.append(f"B01,{name},")
            if ring:
                title = f"{prefix}{kind_label(kind)} {abs(ring)}"
                title += f" ({tr('hole')})" if ring < 0 else ""
                parcels.append([f"D00,{len(parcels) + 1},{_field(title)},1,", *corners, "D99,"])
    lines = [f"G00,03,{_field(sites[0].name) if len(sites) == 1 else 'Gake'},"]
    lines += [f"Z00,{_field(comment)}," for comment in comments]
    lines += ["A00,", *points, "A99,", *(line for parcel in parcels for line in parcel)]
    path.write_bytes("".join(f"{line}\r\n" for line in lines).encode(ENCODING))


def _field(text: str) -> str:
    return in_shift_jis(text.replace(",", "，").replace('"', "”"))
