"""Wraps a published program in each of the forms that people install."""
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import functions
from program import Program, description, version

HERE = Path(__file__).resolve().parent

# On Windows the program itself notices a double click. Elsewhere it cannot, so a script stands beside it.
OPENERS = {"macos": "Open the page.command", "linux": "open-the-page.sh"}
OPENER = '#!/bin/sh\nexec "$(dirname "$0")/kermack" serve\n'


def download(program: Program, stage: Path) -> Path:
    folder = Path(shutil.copytree(program.folder, stage / "kermack"))
    shutil.copytree(HERE.parent / "examples", folder / "examples", ignore=shutil.ignore_patterns("library", "*.py"))
    system = program.platform.name.split("-")[0]
    name = f"kermack-{version()}-{program.platform.name}"
    if system == "windows":
        return Path(shutil.make_archive(str(stage / name), "zip", stage, folder.name))
    (folder / OPENERS[system]).write_text(OPENER, encoding="utf-8")
    (folder / OPENERS[system]).chmod(0o755)
    return tar(folder, f"{name}.tar.gz")


def wheel(program: Program, stage: Path) -> Path:
    shutil.copytree(HERE / "python", stage, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copytree(program.folder, stage / "kermack" / "program")
    (stage / "VERSION").write_text(version(), encoding="utf-8")
    (stage / "kermack" / "_commands.py").write_text(functions.python(description()), encoding="utf-8")
    tag = f"--config-setting=--build-option=--plat-name={program.platform.wheel_tag}"
    done = subprocess.run([sys.executable, "-m", "build", "--wheel", "--no-isolation", tag], cwd=stage,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stdout)
    return next((stage / "dist").glob("*.whl"))


def r_package(program: Program, stage: Path) -> Path:
    """A source package with nothing to compile, so that installing it needs no build tools."""
    folder = Path(shutil.copytree(HERE / "r", stage / "kermack"))
    shutil.copytree(program.folder, folder / "inst" / "program")
    # R allows only numbers in a version, so a suffix such as -rc.1 is dropped.
    additions = {"DESCRIPTION": f"Version: {version().split('-')[0]}\n", **functions.r(description())}
    for name, text in additions.items():
        with (folder / name).open("a", encoding="utf-8") as file:
            file.write(text)
    return tar(folder, f"kermack_{version()}_{program.platform.name}-r.tar.gz")


def tar(folder: Path, name: str) -> Path:
    def anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
        entry.mode |= 0o044 | (0o011 if entry.mode & 0o100 else 0)
        return entry

    # R's own reader does not know all of the newer formats. Higher levels are much slower, and gain little.
    with tarfile.open(folder.parent / name, "w:gz", compresslevel=6, format=tarfile.USTAR_FORMAT) as archive:
        archive.add(folder, folder.name, filter=anonymous)
    return folder.parent / name
