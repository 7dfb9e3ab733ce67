"""What both calls share: they compile before any job runs, and shape what the tasks return."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from pyspark import TaskContext
from pyspark.sql import Column, DataFrame
from pyspark.sql.functions import col, expr
from pyspark.sql.pandas.types import from_arrow_schema
from pyspark.sql.types import StructType

from ._errors import QueryError
from ._node import NODE_SETTING, Job, Plan
from ._parameters import pack_parameters
from ._settings import Settings


def job_for(settings: Settings, query: str, schema: StructType | str | None, parameters: Mapping[str, object] | None) -> Job:
    if not isinstance(query, str):
        raise TypeError(f"The query must be SQL text, not {type(query).__name__}")
    options: dict[str, str | int | None] = {
        "schema": schema.json() if isinstance(schema, StructType) else schema,
        "timeZone": settings.get("spark.sql.session.timeZone"),
        "ansi": settings.flag("ansi.enabled"),
    }
    return Job(query, options, settings.get_optional(NODE_SETTING), pack_parameters(parameters))


def check_plan(settings: Settings, job: Job, plan: Plan, notes: Iterable[str] = ()) -> None:
    """Refuses a result that this Spark cannot hold, and warns the caller of `read` or `select`."""
    if settings.is_spark_3 and plan.needs_spark_4:
        name, ddl = plan.outputs[plan.needs_spark_4[0]]
        reason = f"column `{name}` has the type {ddl}, which Spark {settings.version} lacks"
        raise QueryError("UNSUPPORTED_FEATURE", reason, "use to_json on a VARIANT, and cast collated text to STRING")
    for message in [*plan.warnings, *settings.warnings(job.text), *notes]:
        warnings.warn(message, stacklevel=3)


def sparks_clock() -> Column:
    """Spark gives this one value in all the tasks of an action, or of a stream's batch."""
    return expr("unix_micros(current_timestamp())")


def for_this_task(job: Job, now: int | None) -> Job:
    """As in Spark, each partition has its own seed, or else they would all make the same UUIDs."""
    context = TaskContext.get()
    assert context
    return replace(job, now=now, options={**job.options, "seedOffset": context.partitionId()})


def needs_one_task(plan: Plan) -> bool:
    """Steps that follow a LIMIT must see its rows and no others, which only a single pass can arrange."""
    return plan.has_limit and plan.final_limit is None


def task_schema(plan: Plan) -> StructType:
    return from_arrow_schema(plan.arrow_schema, prefer_timestamp_ntz=True)


def result_of(tasks: DataFrame, plan: Plan, metadata: Mapping[int, dict[str, Any]] | None = None) -> DataFrame:
    """Restores what Arrow does not carry: the names of columns, collations, intervals, and repeated names in a struct."""
    columns = [
        col(f"_{index}").cast(ddl).alias(name, metadata=(metadata or {}).get(index))
        for index, (name, ddl) in enumerate(plan.outputs)
    ]
    result = tasks.select(*columns)
    return result if plan.final_limit is None else result.limit(plan.final_limit)
