#!/usr/bin/env python3
"""Builds the zip for QGIS's "Install from ZIP": dist/gake.zip, or the path given."""

from __future__ import annotations

import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONTENTS = (
    "__init__.py",
    "metadata.txt",
    "LICENSE",
    "README*.md",
    "core/**/*.py",
    "gis/**/*.py",
    "plugin/**/*.py",
    "processing_provider/**/*.py",
    "processing_provider/models/*.model3",
    "i18n/*.qm",
    "icons/*.svg",
    "docs/**/*.md",
    "docs/**/*.png",
)


def build(target: Path) -> Path:
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(file for pattern in CONTENTS for file in ROOT.glob(pattern)):
            archive.write(file, f"gake/{file.relative_to(ROOT).as_posix()}")
    return target


if __name__ == "__main__":
    print(build(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "dist" / "gake.zip"))
