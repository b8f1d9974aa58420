"""Publishes the program that needs no .NET."""
import functools
import json
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
PROJECT = ROOT / "src" / "Kermack.Cli"

# These serve debuggers, tracers, other garbage collectors, HTTP/3 and IIS. The last is the launcher that ours replaces.
UNUSED = ["*mscordaccore*", "*mscordbi*", "createdump*", "*coreclrtraceptprovider*", "*clrgc*", "clretwrc.dll",
          "Microsoft.DiaSymReader.Native.*", "msquic.dll", "aspnetcorev2_inprocess.dll", "Kermack.Cli",
          "Kermack.Cli.exe"]


@dataclass(frozen=True)
class Platform:
    runtime: str
    """What .NET calls it."""
    name: str
    """What the files' names call it."""
    wheel_tag: str
    """What pip calls it. The versions are the oldest that .NET's native libraries load on."""


PLATFORMS = {platform.name: platform for platform in [
    Platform("linux-x64", "linux-x64", "manylinux_2_27_x86_64"),
    Platform("linux-arm64", "linux-arm64", "manylinux_2_27_aarch64"),
    Platform("win-x64", "windows-x64", "win_amd64"),
    Platform("win-arm64", "windows-arm64", "win_arm64"),
    Platform("osx-x64", "macos-x64", "macosx_12_0_x86_64"),
    Platform("osx-arm64", "macos-arm64", "macosx_12_0_arm64"),
]}


@dataclass(frozen=True)
class Program:
    platform: Platform
    folder: Path
    """It holds the launcher, the folder lib and the licences."""


def dotnet(*arguments: str | Path) -> str:
    done = subprocess.run(["dotnet", *arguments], cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode != 0:
        raise SystemExit(done.stdout)
    return done.stdout


@functools.cache
def version() -> str:
    """The one version of everything, which Directory.Build.props holds."""
    found = ElementTree.parse(ROOT / "Directory.Build.props").findtext("PropertyGroup/Version")
    if not found:
        raise SystemExit("Directory.Build.props has no <Version>.")
    return found


@functools.cache
def description() -> str:
    """The program's own account of its commands and options, as JSON."""
    dotnet("build", PROJECT, "-c", "Release", "-p:RunAnalyzers=false")
    return dotnet("run", "--project", PROJECT, "-c", "Release", "--no-build", "--", "__describe")


def publish(platform: Platform, folder: Path) -> Program:
    library = folder / "lib"
    dotnet("publish", PROJECT, "-c", "Release", "-r", platform.runtime, "-o", library, "-p:Download=true",
           "-p:RunAnalyzers=false")
    dotnet("run", ROOT / "packaging" / "Prune.cs", "--", library)
    for pattern in UNUSED:
        for path in library.glob(pattern):
            path.unlink()
    shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
    (folder / "NOTICES.txt").write_text(notices(platform, library), encoding="utf-8")
    return Program(platform, folder)


def notices(platform: Platform, library: Path) -> str:
    """The licences of .NET and of each package whose code the program carries."""
    assets = json.loads((PROJECT / "obj" / "project.assets.json").read_text(encoding="utf-8"))
    packages = [entry["path"] for entry in assets["libraries"].values()
                if entry["type"] == "package" and any((library / Path(file).name).exists() for file in entry["files"])]
    for framework in assets["project"]["frameworks"].values():
        packages += [f"{pack['name']}/{pack['version'].strip('[]').split(',')[0]}".lower()
                     for pack in framework["downloadDependencies"]
                     if pack["name"].endswith(f".App.Runtime.{platform.runtime}")]
    parts = []
    for package in packages:
        folder = next(Path(cache, package) for cache in assets["packageFolders"] if Path(cache, package).is_dir())
        about = ElementTree.parse(next(folder.glob("*.nuspec")))
        fields = [about.findtext(f".//{{*}}{name}") for name in ("id", "authors", "copyright", "license", "projectUrl")]
        texts = [path.read_text(encoding="utf-8-sig", errors="replace") for path in sorted(folder.iterdir())
                 if path.name.upper().startswith(("LICENSE", "THIRD-PARTY"))]
        parts.append("\n".join(part for part in fields + texts if part))
    return f"\n\n{'=' * 79}\n".join(["Kermack carries this software, each under its own licence.", *parts]) + "\n"
