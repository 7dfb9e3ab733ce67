from collections.abc import Iterable, Iterator
from functools import partial

import pyarrow as pa
from pyspark.sql import Column, DataFrame, types
from pyspark.sql.functions import col, lit

from ._driver import compile_query, needs_one_task, result_of, task_schema
from ._errors import QueryError
from ._node import Input, Job, Kind, start

_SCALAR_TYPES = (
    types.NullType,
    types.BooleanType,
    types.NumericType,
    types.StringType,
    types.BinaryType,
    types.DateType,
    types.TimestampType,
    types.TimestampNTZType,
)


def select(df: DataFrame, query: str) -> DataFrame:
    """Runs `query` over the rows of `df`. Only the columns that it names leave the JVM.

    Raises `QueryError` at once if the query is wrong.
    """
    # A column of a type that the compiler lacks does no harm unless the query names it.
    fields = [
        types.StructField(field.name, field.dataType if _is_supported(field.dataType) else types.NullType())
        for field in df.schema
    ]
    job, plan = compile_query(df.sparkSession, query, types.StructType(fields))
    # A batch with no columns would lose its length.
    columns = [_input_column(df, name).alias(f"_{index}") for index, name in enumerate(plan.inputs)] or [lit(True)]
    named = df.select(*columns).coalesce(1) if needs_one_task(plan) else df.select(*columns)
    return result_of(named.mapInArrow(partial(_run_task, job), task_schema(plan)), plan)


def _is_supported(data_type: types.DataType) -> bool:
    match data_type:
        case types.ArrayType():
            return _is_supported(data_type.elementType)
        case types.MapType():
            return _is_supported(data_type.keyType) and _is_supported(data_type.valueType)
        case types.StructType():
            return all(_is_supported(field.dataType) for field in data_type)
    return isinstance(data_type, _SCALAR_TYPES)


def _input_column(df: DataFrame, name: str) -> Column:
    found = [field.dataType for field in df.schema if field.name.lower() == name.lower()]
    quoted = "`" + name.replace("`", "``") + "`"
    if not found:
        raise QueryError("UNRESOLVED_COLUMN", f"the DataFrame has no column {quoted}", f"name one of {', '.join(df.columns)}")
    if len(found) > 1:
        raise QueryError("AMBIGUOUS_REFERENCE", f"the DataFrame has {len(found)} columns named {quoted}", "rename them with toDF")
    if not _is_supported(found[0]):
        raise QueryError(
            "UNSUPPORTED_FEATURE", f"column {quoted} has the type {found[0].simpleString()}", "cast it or drop it first"
        )
    return col(quoted)


def _stream_of(batch: pa.RecordBatch) -> Input:
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, batch.schema) as writer:
        writer.write_batch(batch)
    return Input(memoryview(sink.getvalue()))


def _run_task(job: Job, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    with start(job) as node:
        yield from node.scan(Kind.ARROW, map(_stream_of, batches))
