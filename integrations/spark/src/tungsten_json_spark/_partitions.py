"""Finds the columns that `key=value` folders stand for, and types them as Spark does."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import datetime

from ._listing import File

_NULL = "__HIVE_DEFAULT_PARTITION__"
_INTEGER = re.compile(r"[+-]?[0-9]+")
_DECIMAL = re.compile(r"[+-]?(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eE]([+-]?[0-9]+))?")
# What Java's parseDouble takes.
_DOUBLE = re.compile(
    r" *[+-]?(NaN|Infinity|(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
    r"|0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)[pP][+-]?[0-9]+)[fFdD]?) *"
)
_DAY = r"(-?[0-9]{4}|[+-][0-9]{5,6})-([0-9]{2})-([0-9]{2})"
_DATE = re.compile(_DAY)
_TIMESTAMP = re.compile(_DAY + r" ([0-9]{2}):([0-9]{2}):([0-9]{2})(?:\.[0-9])?")
_DIGITS = {"int": 10, "bigint": 20}


class Partitions:
    """Spark refuses folders whose keys differ. Here each key is a column, and is null for a file that lacks it."""

    def __init__(self, files: list[File], infers_types: bool) -> None:
        self._names: dict[str, str] = {}
        self.values: dict[tuple[str, ...], dict[str, str | None]] = {
            folders: self._values_of(folders) for folders in dict.fromkeys(file.folders for file in files)
        }
        """By `File.folders`. A value is as the folder spells it, since whether Spark decodes it depends on its type."""
        self.types = {
            name: common_type({values.get(name) for values in self.values.values()}, infers_types)
            for name in self._names.values()
        }

    def _values_of(self, folders: Iterable[str]) -> dict[str, str | None]:
        return {
            self._names.setdefault(key.lower(), key): None if value == _NULL else value
            for key, value in filter(None, map(key_and_value, folders))
        }


def key_and_value(folder: str) -> tuple[str, str] | None:
    key, _, value = folder.partition("=")
    return (_decoded(key), value) if key and value else None


def _decoded(text: str) -> str:
    """To Spark an escape is one character, and never a byte of UTF-8."""
    return re.sub(r"%([0-9a-fA-F]{2})", lambda escape: chr(int(escape[1], 16)), text)


def common_type(values: Iterable[str | None], infers_types: bool = True) -> str:
    types = {_type_of(value) if infers_types else "string" for value in values if value is not None}
    if len(types) <= 1:
        return types.pop() if types else "void"
    for widest, narrower in ("bigint", "int"), ("double", "int"), ("timestamp_ltz", "date"):
        if types == {widest, narrower}:
            return widest
    if all(name in _DIGITS or name.startswith("decimal") for name in types):
        return f"decimal({max(_DIGITS.get(name) or int(name[len('decimal(') : -1]) for name in types)})"
    return "string"


def _type_of(value: str) -> str:
    if _INTEGER.fullmatch(value) and -(2**63) <= int(value) < 2**63:
        return "int" if -(2**31) <= int(value) < 2**31 else "bigint"
    if number := _DECIMAL.fullmatch(value):
        whole, fraction, exponent = number.groups("0")
        zeros = int(exponent) - len(fraction)
        digits = len((whole + fraction).lstrip("0") or "0") + zeros
        if zeros >= 0 and digits <= 38:
            return f"decimal({digits})"
    if _DOUBLE.fullmatch(value):
        return "double"
    if _is_real(_TIMESTAMP.fullmatch(_decoded(value))):
        return "timestamp_ltz"
    return "date" if _is_real(_DATE.fullmatch(value)) else "string"


def _is_real(time: re.Match[str] | None) -> bool:
    if time is None:
        return False
    year, month, day, hour, minute, second = [*map(int, time.groups()), 0, 0, 0][:6]
    try:
        # The calendar repeats every 400 years, and Python's has fewer years than Spark's.
        datetime(2000 + year % 400, month, day, hour, minute, second)
    except ValueError:
        return False
    return True
