#!/usr/bin/env python3
"""Builds the download, the Python wheel and the R package for each platform, with their checksums.

It runs on Linux or macOS, and needs the .NET SDK and the Python packages build, setuptools and wheel.
"""
import argparse
import hashlib
import shutil
import tempfile
from pathlib import Path

import bundles
import program
from program import PLATFORMS

KINDS = {"download": bundles.download, "wheel": bundles.wheel, "r": bundles.r_package}


def write_checksums(folder: Path) -> None:
    """Lists every package in the folder, in the form that sha256sum --check reads."""
    lines = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n"
             for path in sorted(folder.glob("kermack[-_]*"))]
    (folder / "SHA256SUMS").write_text("".join(lines), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--platform", action="append", choices=PLATFORMS, help="repeatable; by default all")
    parser.add_argument("--kind", action="append", choices=KINDS, help="repeatable; by default all")
    parser.add_argument("--out", type=Path, default=program.ROOT / "artifacts", help="by default artifacts")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)

    for name in options.platform or PLATFORMS:
        with tempfile.TemporaryDirectory() as scratch:
            built = program.publish(PLATFORMS[name], Path(scratch, "program"))
            for kind in options.kind or KINDS:
                made = KINDS[kind](built, Path(scratch, kind))
                print(f"{made.name}: {made.stat().st_size / 1e6:.0f} MB", flush=True)
                shutil.move(made, options.out / made.name)
    write_checksums(options.out)


if __name__ == "__main__":
    main()
