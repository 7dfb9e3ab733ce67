"""What both calls do on the driver: compile before any job runs, and shape what the tasks return."""

import warnings

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import col
from pyspark.sql.pandas.types import from_arrow_schema
from pyspark.sql.types import StructType

from ._node import NODE_SETTING, Job, Plan, start

# Settings that change Spark's answers, and that the compiler has no option for.
_ASSUMED = {
    "spark.sql.caseSensitive": "false",
    "spark.sql.jsonGenerator.ignoreNullFields": "true",
    "spark.sql.legacy.timeParserPolicy": "corrected",
    "spark.sql.mapKeyDedupPolicy": "exception",
    "spark.sql.timestampType": "timestamp_ltz",
}


def compile_query(spark: SparkSession, query: str, schema: StructType | str | None) -> tuple[Job, Plan]:
    if not isinstance(query, str):
        raise TypeError(f"The query must be SQL text, not {type(query).__name__}")
    options: dict[str, str | bool | None] = {
        "schema": schema.json() if isinstance(schema, StructType) else schema,
        "timeZone": spark.conf.get("spark.sql.session.timeZone"),
        "ansi": _setting(spark, "spark.sql.ansi.enabled") == "true",
    }
    job = Job(query, options, spark.conf.get(NODE_SETTING, None))
    with start(job) as node:
        plan = node.plan
    ignored = [
        f"tungsten-json answers as if {key} were {value}" for key, value in _ASSUMED.items() if _setting(spark, key) != value
    ]
    for message in [*plan.warnings, *ignored]:
        warnings.warn(message, stacklevel=3)
    return job, plan


def _setting(spark: SparkSession, key: str) -> str:
    return str(spark.conf.get(key)).strip().lower()


def needs_one_task(plan: Plan) -> bool:
    """Steps that follow a LIMIT must see its rows and no others, which only a single pass can arrange."""
    return plan.has_limit and plan.final_limit is None


def task_schema(plan: Plan) -> StructType:
    return from_arrow_schema(plan.arrow_schema, prefer_timestamp_ntz=True)


def result_of(tasks: DataFrame, plan: Plan) -> DataFrame:
    """Restores what Arrow does not carry: the names of columns, collations, and repeated names in a struct."""
    result = tasks.select(*(col(f"_{index}").cast(ddl).alias(name) for index, (name, ddl) in enumerate(plan.outputs)))
    return result if plan.final_limit is None else result.limit(plan.final_limit)
