#!/usr/bin/env python3
"""Builds the zip for QGIS's "Install from ZIP": dist/gake.zip, or the path given."""

from __future__ import annotations

import argparse
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = sorted(file.parent.name for file in ROOT.glob("*/__init__.py"))
CONTENTS = (
    "__init__.py",
    "metadata.txt",
    "LICENSE",
    "README*.md",
    "CONTRIBUTING.md",
    *(f"{package}/**/*.py" for package in PACKAGES),
    "processing_provider/models/*.model3",
    "report/workbook/*.xlsx",
    "i18n/*.qm",
    "icons/*.svg",
    "docs/**/*.md",
    "docs/**/*.png",
)


def build(target: Path, repository: str = "") -> Path:
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in sorted(file for pattern in CONTENTS for file in ROOT.glob(pattern)):
            contents = file.read_bytes()
            if file.name == "metadata.txt" and repository:
                links = f"homepage={repository}\nrepository={repository}\n"
                contents += f"{links}tracker={repository.rstrip('/')}/issues\n".encode()
            entry = zipfile.ZipInfo.from_file(file, f"gake/{file.relative_to(ROOT).as_posix()}")
            archive.writestr(entry, contents, zipfile.ZIP_DEFLATED)
    return target


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", nargs="?", type=Path, default=ROOT / "dist" / "gake.zip")
    parser.add_argument(
        "--repository", default="", help="the public address, which QGIS's plugin repository needs"
    )
    print(build(**vars(parser.parse_args())))
