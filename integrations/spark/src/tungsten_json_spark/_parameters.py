"""Packs the values of a query's markers as one row of Arrow, with the types that PySpark's `lit` gives them."""

from __future__ import annotations

import base64
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timezone
from typing import Any

import pyarrow as pa

from ._node import stream_of


def pack_parameters(parameters: Mapping[str, object] | None) -> str | None:
    if parameters is not None and not isinstance(parameters, Mapping):
        raise TypeError(f"parameters must map the names of markers to values, but is a {type(parameters).__name__}")
    if not parameters:
        return None
    row = pa.RecordBatch.from_pydict({name: _column_of(name, value) for name, value in parameters.items()})
    return base64.b64encode(stream_of(row)).decode()


def _column_of(name: str, value: object) -> pa.Array[Any]:
    try:
        column: pa.Array[Any] = pa.array([_in_utc(value)])
    except (pa.ArrowException, OverflowError) as error:
        raise TypeError(f"The parameter {name} has no SQL type: {error}") from None
    # An integer is an INT if it fits.
    with suppress(pa.ArrowInvalid):
        return column.cast(_narrowed(column.type))
    return column


def _in_utc(value: object) -> object:
    """PySpark takes a datetime with no zone for this machine's local time."""
    if isinstance(value, datetime):
        return value.astimezone(timezone.utc)
    if isinstance(value, (list, tuple)):
        return [_in_utc(item) for item in value]
    if isinstance(value, dict):
        return {key: _in_utc(item) for key, item in value.items()}
    return value


def _narrowed(arrow_type: pa.DataType) -> pa.DataType:
    if isinstance(arrow_type, pa.ListType):
        return pa.list_(_narrowed(arrow_type.value_type))
    return pa.int32() if arrow_type == pa.int64() else arrow_type
