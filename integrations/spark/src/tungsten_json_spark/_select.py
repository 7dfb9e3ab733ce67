from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import chain

import pyarrow as pa
import pyarrow.compute as pc
from pyspark.sql import Column, DataFrame, types
from pyspark.sql.functions import col, input_file_name, lit

from ._arrow import is_supported, sent_type, with_valid_text
from ._driver import check_plan, for_this_task, job_for, needs_one_task, result_of, sparks_clock, task_schema
from ._errors import QueryError
from ._node import Input, Job, Kind, Plan, start, stream_of
from ._settings import Settings

# The columns that go to a task after those of the query.
_NOW = "now"
_FILE = "file"


def select(df: DataFrame, query: str, *, parameters: Mapping[str, object] | None = None) -> DataFrame:
    """Runs `query` over the rows of `df`. Only the columns that it names leave the JVM.

    Args:
        parameters: Values for markers such as `:least`.

    Raises `QueryError` at once if the query is wrong.
    """
    settings = Settings(df.sparkSession)
    # A column of a type that the compiler lacks does no harm unless the query names it.
    known = [
        types.StructField(field.name, field.dataType if is_supported(field.dataType) else types.NullType()) for field in df.schema
    ]
    job = job_for(settings, query, types.StructType(known), parameters)
    with start(job) as node:
        plan = node.plan
    fields = {name: _input_field(df, name) for name in plan.inputs}
    check_plan(settings, job, plan)

    named = df.select(*_task_columns(list(fields.values()), plan))
    tasks = (named.coalesce(1) if needs_one_task(plan) else named).mapInArrow(partial(_run_task, job), task_schema(plan))
    # As in Spark, a column that is only passed on keeps its metadata, which is what marks it as a stream's event time.
    return result_of(tasks, plan, {index: fields[name].metadata for index, name in enumerate(plan.copies) if name is not None})


def _sent_column(field: types.StructField) -> Column:
    column, sent = col(_quoted(field.name)), sent_type(field.dataType)
    return column if sent == field.dataType else column.cast(sent)


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _input_field(df: DataFrame, name: str) -> types.StructField:
    found = [field for field in df.schema if field.name.lower() == name.lower()]
    quoted = _quoted(name)
    if not found:
        raise QueryError("UNRESOLVED_COLUMN", f"the DataFrame has no column {quoted}", f"name one of {', '.join(df.columns)}")
    if len(found) > 1:
        raise QueryError("AMBIGUOUS_REFERENCE", f"the DataFrame has {len(found)} columns named {quoted}", "rename them with toDF")
    if not is_supported(found[0].dataType):
        reason = f"column {quoted} has the type {found[0].dataType.simpleString()}"
        raise QueryError("UNSUPPORTED_FEATURE", reason, "cast it or drop it first")
    return found[0]


def _task_columns(fields: list[types.StructField], plan: Plan) -> list[Column]:
    columns = [_sent_column(field).alias(f"_{index}") for index, field in enumerate(fields)]
    if plan.reads_clock:
        columns.append(sparks_clock().alias(_NOW))
    if plan.reads_file_name:
        columns.append(input_file_name().alias(_FILE))
    # A batch with no columns would lose its length.
    return columns or [lit(True)]


def _inputs_of(batch: pa.RecordBatch) -> Iterator[Input]:
    """A batch may hold the rows of several files, and Node takes one file's at a time."""
    if _FILE not in batch.schema.names:
        yield Input(stream_of(batch))
        return
    names = batch.column(_FILE)
    starts = [0, *(last.as_py() + 1 for last in pc.indices_nonzero(pc.not_equal(names[1:], names[:-1])))]
    for first, end in zip(starts, [*starts[1:], len(names)]):
        yield Input(stream_of(batch.slice(first, end - first)), file_name=names[first].as_py())


def _run_task(job: Job, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    filled = (with_valid_text(batch) for batch in batches if batch.num_rows > 0)
    first = next(filled, None)
    if first is None:
        return
    now = first.column(_NOW)[0].as_py() if _NOW in first.schema.names else None
    with start(for_this_task(job, now)) as node:
        yield from node.scan(Kind.ARROW, chain.from_iterable(map(_inputs_of, chain([first], filled))))
