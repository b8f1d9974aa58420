"""Hands a function's arguments to the program. What they mean, and whether they are right, is decided there."""
from __future__ import annotations

import datetime
import json
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from ._results import InputError, KermackError, Result

# Loading pandas takes longer than most commands, so the kermack command must start without it.
if TYPE_CHECKING:
    import pandas

PROGRAM = Path(__file__).parent / "program" / ("kermack.exe" if sys.platform == "win32" else "kermack")

FilePath = Union[str, "os.PathLike[str]"]
Source = Union[FilePath, "pandas.DataFrame", "pandas.Series"]
Duration = Union[str, float, datetime.timedelta]
Value = Union[Source, float, datetime.date, Sequence[Any], Mapping[str, Any]]


def call(command: str, arguments: Mapping[str, object]) -> Result:
    with tempfile.TemporaryDirectory(prefix="kermack-") as name:
        folder = Path(name)
        given = {key.rstrip("_"): plain(value, key, folder) for key, value in arguments.items()}
        request = {"language": "python", "command": command, "arguments": given}
        (folder / "request.json").write_text(json.dumps(request), encoding="utf-8")
        run(folder)
        response = json.loads((folder / "response.json").read_text(encoding="utf-8"))
    if "error" in response:
        raise InputError(response["error"], response["remedies"])
    result = Result(response)
    for warning in result.warnings:
        warnings.warn(warning, stacklevel=3)
    return result


def plain(value: Any, name: str, folder: Path) -> object:
    """The value as JSON can hold it. A frame is saved in the folder."""
    import numpy
    import pandas

    if isinstance(value, (pandas.DataFrame, pandas.Series)):
        file = f"{name}-{len(os.listdir(folder)) + 1}.csv"
        save(value.to_frame(value.name or "count") if isinstance(value, pandas.Series) else value, folder / file)
        return {"$frame": file}
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(key): plain(item, name, folder) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [plain(item, name, folder) for item in value]
    if pandas.isna(value) or value in (float("inf"), float("-inf")):
        raise InputError(f"'{name}' holds {value}. Give it a value, or leave it out.")
    if isinstance(value, (datetime.date, numpy.datetime64)):
        return pandas.Timestamp(value).date().isoformat()
    if isinstance(value, (datetime.timedelta, numpy.timedelta64)):
        return f"{pandas.Timedelta(value) / pandas.Timedelta(days=1)}d"
    if isinstance(value, (int, float, numpy.generic)):
        return value.item() if isinstance(value, numpy.generic) else value
    raise TypeError(f"'{name}' cannot be a {type(value).__name__}. Give text, a number, a date, a path or a frame.")


def save(frame: pandas.DataFrame, path: Path) -> None:
    """Writes the index too, unless it only numbers the rows or repeats columns."""
    index = frame.index
    numbers_rows = index.names == [None] and index.dtype.kind in "iu"
    repeats_columns = all(name in frame.columns for name in index.names)
    frame.to_csv(path, index=not (numbers_rows or repeats_columns), encoding="utf-8")


def run(folder: Path) -> None:
    """Runs the program, and passes its progress bar on to a terminal or a notebook."""
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    environment = {"KERMACK_PROGRESS": "on" if is_watched else "off", **os.environ}
    said = b""
    with subprocess.Popen([PROGRAM, "__call", folder], env=environment, stdin=subprocess.DEVNULL,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, bufsize=0,
                          creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0)) as process:
        try:
            while process.stderr and (part := process.stderr.read(4096)):
                said += part
                if environment["KERMACK_PROGRESS"] == "on":
                    print(part.decode(errors="replace"), end="", file=sys.stderr, flush=True)
        except BaseException:
            # Interrupting a notebook signals only Python, and the work must not go on unseen.
            process.kill()
            raise
    if process.returncode != 0:
        last = said.decode(errors="replace").strip().rpartition("\r")[2]
        raise KermackError(last or f"The program ended with code {process.returncode}.")
