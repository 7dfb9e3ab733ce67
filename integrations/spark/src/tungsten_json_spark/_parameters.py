"""Packs the values of a query's markers as one row of Arrow, with the types that PySpark's `lit` gives them."""

from __future__ import annotations

import base64
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timezone
from typing import Any

import pyarrow as pa

from ._node import stream_of

# Without it, the compiler takes a duration for a BIGINT.
_INTERVAL_MARK: dict[bytes | str, bytes | str] = {"tungsten-json.type": "interval day to second"}


def pack_parameters(parameters: Mapping[str, object] | None) -> str | None:
    if parameters is not None and not isinstance(parameters, Mapping):
        raise TypeError(f"parameters must map the names of markers to values, but is a {type(parameters).__name__}")
    if not parameters:
        return None
    fields, columns = zip(*(_column_of(name, _in_utc(value)) for name, value in parameters.items()))
    row = pa.RecordBatch.from_arrays(list(columns), schema=pa.schema(fields))
    return base64.b64encode(stream_of(row)).decode()


def _column_of(name: str, value: Any) -> tuple[pa.Field[Any], pa.Array[Any]]:
    try:
        inferred = pa.field(name, pa.array([value]).type)
    except (pa.ArrowException, OverflowError) as error:
        raise TypeError(f"The parameter {name} has no SQL type: {error}") from None
    # An integer is an INT if it fits.
    with suppress(pa.ArrowInvalid, OverflowError):
        field = _retyped(inferred, pa.int32())
        return field, pa.array([value], field.type)
    field = _retyped(inferred, pa.int64())
    return field, pa.array([value], field.type)


def _in_utc(value: object) -> object:
    """PySpark takes a datetime with no zone for this machine's local time."""
    if isinstance(value, datetime):
        return value.astimezone(timezone.utc)
    if isinstance(value, (list, tuple)):
        return [_in_utc(item) for item in value]
    if isinstance(value, dict):
        return {key: _in_utc(item) for key, item in value.items()}
    return value


def _retyped(field: pa.Field[Any], integer: pa.DataType) -> pa.Field[Any]:
    if isinstance(field.type, pa.ListType):
        return field.with_type(pa.list_(_retyped(field.type.value_field, integer)))
    if isinstance(field.type, pa.StructType):
        return field.with_type(pa.struct([_retyped(child, integer) for child in field.type]))
    if pa.types.is_duration(field.type):
        return field.with_metadata(_INTERVAL_MARK)
    return field.with_type(integer) if field.type == pa.int64() else field
