"""What the functions return and raise."""
from __future__ import annotations

import datetime
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas


class KermackError(Exception):
    """Kermack gave no result."""


class InputError(KermackError, ValueError):
    """A problem with the data, a model or an argument. The message gives the cause and the remedy.

    Each of its remedies is an argument that the message advises, such as {"where": {"region": "North"}}.
    """

    def __init__(self, message: str = "", remedies: Sequence[Mapping[str, Any]] = ()) -> None:
        super().__init__(message)
        self.remedies = list(remedies)


class KermackWarning(UserWarning):
    """A reason to doubt a result. Its code, such as at-bound, stays the same from one version to the next."""

    def __init__(self, code: str, message: str, remedies: Sequence[Mapping[str, Any]] = ()) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message
        self.remedies = list(remedies)

    def __str__(self) -> str:
        return f"[{self.code}] {self.message}"


class Record(Mapping[str, Any]):
    """Part of a result. Read its fields as record.name or record["name"]."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self._fields = {name: decoded(value) for name, value in fields.items()}

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __getattr__(self, name: str) -> Any:
        # Copying and unpickling ask for attributes before there are any fields.
        fields = vars(self).get("_fields", {})
        if name not in fields:
            raise AttributeError(f"There is no field '{name}'. There are: {', '.join(fields)}.")
        return fields[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __repr__(self) -> str:
        def brief(value: Any) -> str:
            return f"<frame of {len(value)} rows>" if hasattr(value, "iloc") else repr(value)

        return f"{type(self).__name__}({', '.join(f'{name}={brief(value)}' for name, value in self.items())})"


class Estimate(Record):
    """A value with the ends of its interval. Each is None where the data cannot tell it. A peak's date holds dates."""

    value: float | None
    lower: float | None
    upper: float | None


class Result(Record):
    """A command's result. Its fields are those of the command's JSON, with frames for the tables."""

    def __init__(self, response: Mapping[str, Any]) -> None:
        super().__init__(response["fields"])
        self.table: pandas.DataFrame | None = decoded(response["table"])
        """What the command writes as CSV, if it does."""
        self.text: str = response["text"]
        """What the command prints."""
        self.page: str | None = response["page"]
        """A report, as a whole HTML file."""
        self.svg: str | None = response["svg"]
        """The result's figure, if it has one."""
        self.warnings: list[KermackWarning] = [KermackWarning(**warning) for warning in response["warnings"]]
        self._display: str = response["display"]

    def __repr__(self) -> str:
        return self.text

    def _repr_html_(self) -> str:
        return self._display


def decoded(value: Any) -> Any:
    if isinstance(value, list):
        return [decoded(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "$date" in value:
        return datetime.date.fromisoformat(value["$date"])
    if "$frame" in value:
        import pandas

        return pandas.concat([column(**one) for one in value["$frame"]], axis="columns")
    return Estimate(value) if {"value", "lower", "upper"} <= value.keys() else Record(value)


def column(name: str, type: str, values: list[Any]) -> pandas.Series:
    import pandas

    if type == "date":
        try:
            return pandas.to_datetime(pandas.Series(values, name=name))
        except pandas.errors.OutOfBoundsDatetime:
            # Some versions of pandas have no dates before 1677, and the plague of Eyam was in 1666.
            return pandas.Series([day and datetime.date.fromisoformat(day) for day in values], name=name)
    kinds = {"number": "float64" if None in values else None, "logical": "boolean" if None in values else "bool"}
    return pandas.Series(values, name=name, dtype=kinds.get(type, "object"))
