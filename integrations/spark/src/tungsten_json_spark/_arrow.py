"""Makes a DataFrame's values fit to travel as Arrow."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import pyarrow as pa
from pyspark.sql import types

# Types go by name, since not every Spark has them all. PySpark has no Arrow type for these two.
_SENT_AS_TEXT = {"yearmonthinterval", "interval"}
_SENT_AS_THEY_ARE = {
    *("void", "boolean", "byte", "short", "integer", "long", "float", "double", "decimal"),
    *("string", "binary", "date", "timestamp", "timestamp_ntz", "daytimeinterval", "variant"),
}


def is_supported(data_type: types.DataType) -> bool:
    if isinstance(data_type, types.ArrayType):
        return is_supported(data_type.elementType)
    if isinstance(data_type, types.MapType):
        return is_supported(data_type.keyType) and is_supported(data_type.valueType)
    if isinstance(data_type, types.StructType):
        return all(is_supported(field.dataType) for field in data_type)
    return data_type.typeName() in _SENT_AS_THEY_ARE | _SENT_AS_TEXT


def sent_type(data_type: types.DataType) -> types.DataType:
    if isinstance(data_type, types.ArrayType):
        return types.ArrayType(sent_type(data_type.elementType), data_type.containsNull)
    if isinstance(data_type, types.MapType):
        return types.MapType(sent_type(data_type.keyType), sent_type(data_type.valueType), data_type.valueContainsNull)
    if isinstance(data_type, types.StructType):
        fields = [types.StructField(each.name, sent_type(each.dataType), each.nullable, each.metadata) for each in data_type]
        return types.StructType(fields)
    return types.StringType() if data_type.typeName() in _SENT_AS_TEXT else data_type


def with_valid_text(batch: pa.RecordBatch) -> pa.RecordBatch:
    """Spark's strings may hold any bytes, but Arrow's must be UTF-8. Those that are not become U+FFFD."""
    return pa.RecordBatch.from_arrays([_mended(column) for column in batch.columns], schema=batch.schema)


def _mended(array: Any) -> Any:
    with suppress(pa.ArrowInvalid):
        array.validate(full=True)
        return array
    if pa.types.is_string(array.type) or pa.types.is_large_string(array.type):
        texts = array.cast(pa.large_binary()).to_pylist()
        return pa.array([None if text is None else text.decode(errors="replace") for text in texts], array.type)
    if not pa.types.is_nested(array.type):
        return array
    children = map(array.field, range(array.type.num_fields)) if pa.types.is_struct(array.type) else [array.values]
    own_buffers = array.buffers()[: array.type.num_buffers]
    return pa.Array.from_buffers(array.type, len(array), own_buffers, children=[_mended(child) for child in children])
