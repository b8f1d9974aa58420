"""Writes the Python and R functions, and R's help pages, from the program's description of its commands.

Nothing that this writes is kept in the repository, so a new command or option reaches both packages by itself.
"""
import json
import keyword
import re
import textwrap
from typing import TypedDict


class Option(TypedDict):
    name: str
    help: str
    kind: str
    value: str
    choices: list[str]
    positional: bool
    required: bool
    repeatable: bool


class Command(TypedDict):
    name: str
    help: str
    options: list[Option]


NOTICE = "Written by packaging/functions.py from the program's own description. Do not edit."
PYTHON_TYPES = {"number": "float | str", "whole": "int", "duration": "Duration", "input-path": "Source",
                "output-path": "FilePath", "output-folder": "FilePath", "figure-path": "FilePath"}
R_RESERVED = {"if", "else", "repeat", "while", "function", "for", "next", "break", "in"}


def commands(description: str) -> list[Command]:
    found: list[Command] = json.loads(description)
    return found


def identifier(name: str) -> str:
    return name.replace("-", "_")


def help_of(option: Option) -> str:
    """The option's help, without what only a shell can do, and with other options named as arguments."""
    text = re.sub(r"--([a-z][a-z0-9-]*)", lambda match: identifier(match[1]), option["help"])
    text = text.replace("; - is standard input", "").replace("Repeatable.", "Give one, or several.")
    text = re.sub(r" \(default \w+\.html\)", "", text)
    return text + (" A data frame will do too." if option["name"] == "data" else "")


def wrapped(text: str, first: str, rest: str) -> str:
    return textwrap.fill(text, 100, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)


def python_name(option: Option) -> str:
    return option["name"] + "_" * keyword.iskeyword(option["name"])


def python_parameter(option: Option) -> str:
    if option["kind"] == "flag":
        return f"{python_name(option)}: bool = False"
    kind = PYTHON_TYPES.get(option["kind"], "Value")
    if option["choices"]:
        kind = f"Literal{json.dumps(option['choices'])}"
    if option["repeatable"] and kind != "Value":
        kind += f" | Sequence[{kind}]"
    return f"{python_name(option)}: {kind}" + ("" if option["required"] else " | None = None")


def python_function(command: Command) -> str:
    options = command["options"]
    named = [python_parameter(option) for option in options if not option["positional"]]
    parameters = [python_parameter(option) for option in options if option["positional"]] + ["*"] * bool(named) + named
    lines = [wrapped(f"{python_name(option)}: {help_of(option)}", " " * 8, " " * 12) for option in options]
    text = "\n".join([wrapped(command["help"], "", " " * 4), "", "    Args:", *lines])
    return "\n".join([
        f"def {identifier(command['name'])}(", *(f"    {parameter}," for parameter in parameters), ") -> Result:",
        '    """' + text.replace("\\", "\\\\"), '    """', f'    return call("{command["name"]}", locals())', ""])


def python(description: str) -> str:
    names = "".join(f'    "{identifier(command["name"])}",\n' for command in commands(description))
    head = (f'"""{NOTICE}"""\nfrom __future__ import annotations\n\n'
            "from collections.abc import Sequence\nfrom typing import Literal\n\n"
            "from ._call import Duration, FilePath, Source, Value, call\nfrom ._results import Result\n\n"
            f"__all__ = [\n{names}]\n")
    return "\n\n".join([head, *map(python_function, commands(description))])


def r_name(option: Option) -> str:
    return option["name"] + "_" * (option["name"] in R_RESERVED)


def r_parameters(command: Command) -> str:
    return ",\n".join(
        "    " + r_name(option) + ("" if option["required"] else " = FALSE" if option["kind"] == "flag" else " = NULL")
        for option in command["options"])


def r_function(command: Command) -> str:
    arguments = ",\n".join(f"    {r_name(option)} = {r_name(option)}" for option in command["options"])
    return (f"{identifier(command['name'])} <- function(\n{r_parameters(command)}) {{\n"
            f"  call_program(\"{command['name']}\", list(\n{arguments}\n  ))\n}}\n")


def r_help(command: Command) -> str:
    def plain(text: str) -> str:
        return re.sub(r"[\\%{}]", r"\\\g<0>", text)

    name = identifier(command["name"])
    items = "\n".join(f"\\item{{{r_name(option)}}}{{{plain(help_of(option))}}}" for option in command["options"])
    return (f"% {NOTICE}\n\\encoding{{UTF-8}}\n\\name{{{name}}}\n\\alias{{{name}}}\n"
            f"\\title{{{plain(command['help'].rstrip('.'))}}}\n"
            f"\\description{{Runs \\command{{kermack {command['name']}}}. \\link{{kermack-package}} says how to give "
            "each kind of argument.}\n"
            f"\\usage{{\n{name}(\n{r_parameters(command)})\n}}\n\\arguments{{\n{items}\n}}\n"
            "\\value{A \\link{kermack_result}.}\n")


def r(description: str) -> dict[str, str]:
    """The text to add to each of the package's files, by its path."""
    every = commands(description)
    return {
        "NAMESPACE": "".join(f"export({identifier(command['name'])})\n" for command in every),
        "R/commands.R": "\n".join([f"# {NOTICE}\n", *map(r_function, every)]),
        **{f"man/{identifier(command['name'])}.Rd": r_help(command) for command in every},
    }
