"""The published stability problems: prints the table in docs/validation.md."""

from __future__ import annotations

import json
import tempfile
from pathlib import Path
from typing import Any

from .measuring import SHARED

# The algorithm, its parameters, the published values, and the share by which one may differ.
Check = tuple[str, dict[str, int], list[float], float]


def expected_values(record: dict[str, Any]) -> dict[str, Check]:
    published = record["published"]
    tolerance = 0.02 if record["surface"]["type"] == "search" else 0.01
    checks: dict[str, Check] = {}
    for method, name in enumerate(("bishop", "spencer", "fellenius")):
        if name in published:
            loose = (record["id"], name) == ("arai_2", "spencer")
            checks[name] = (
                "limitequilibrium",
                {"METHOD": method},
                [*published[name].values()],
                0.05 if loose else tolerance,
            )
    for name, allowed in (("limit_equilibrium", tolerance), ("chart", 0.05)):
        if name in published:
            checks["bishop"] = (
                "limitequilibrium",
                {"METHOD": 0},
                [*published[name].values()],
                allowed,
            )
    if record["id"] == "fk_ru":  # one value for each form of the pore-pressure term
        checks["fellenius"] = "limitequilibrium", {"METHOD": 2}, [1.607], tolerance
        checks["modified fellenius"] = "limitequilibrium", {"METHOD": 3}, [1.687], tolerance
    if "ssr" in published:
        checks["ssr"] = "strengthreduction", {}, [*published["ssr"].values()], 0.05
    return checks


def records() -> dict[str, Any]:
    document = json.loads((SHARED / "reference" / "stability_benchmarks.json").read_text())
    return {record["id"]: record for record in document["benchmarks"]}


def factor_of_safety(record: dict[str, Any], algorithm: str, **parameters: Any) -> float:
    import processing

    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "model.json").write_text(json.dumps(record))
        return float(processing.run(f"gake:{algorithm}", {"MODEL": str(path), **parameters})["FS"])


def main() -> None:
    for name, record in records().items():
        cells = {}
        for method, (algorithm, parameters, published, _) in expected_values(record).items():
            ours = factor_of_safety(record, algorithm, **parameters)
            cells[method] = f"{ours:.3f} ({min(published, key=lambda value: abs(value - ours)):g})"
        fellenius = ", ".join(text for method, text in cells.items() if "fellenius" in method)
        row = [
            record["name"],
            cells.get("bishop", ""),
            cells.get("spencer", ""),
            fellenius,
            cells.get("ssr", ""),
        ]
        print(f"| `{name}` {' | '.join(row)} |")
