"""Answers questions with Apache Spark: one JSON line in, one out. main.mjs runs it, and README.md has the format.

A question is {"sql", "options"?, "whole"?, "table"?: {"schema", "rows"}}.
"""

import json
import logging
import math
import re
import sys
import tempfile
from decimal import Decimal

import pyarrow as pa
from pyspark.sql import SparkSession
from pyspark.sql.pandas.types import to_arrow_schema
from pyspark.sql.types import (
    ArrayType,
    CalendarIntervalType,
    DayTimeIntervalType,
    MapType,
    StringType,
    StructField,
    StructType,
    YearMonthIntervalType,
)

MILLIS_PER_DAY = 86_400_000
LAST_DATE_MICROS = 100_000_000 * MILLIS_PER_DAY * 1000
CHANGES_ROW_COUNT = re.compile(r"WHERE|LIMIT|explode|inline", re.IGNORECASE)

UNTAG = {
    "struct": lambda fields: {name: untagged(value) for name, value in fields.items()},
    "map": lambda entries: [(untagged(key), untagged(value)) for key, value in entries],
    "bigint": int,
    "decimal": Decimal,
    "number": float,
    "bytes": bytes.fromhex,
    "date": lambda millis: millis // MILLIS_PER_DAY,
    "timestamp": lambda millis: millis * 1000,
    "micros": int,
}


def untagged(value):
    """A recorded value, as Arrow takes it."""
    if isinstance(value, dict):
        tag, content = next(iter(value.items()))
        return UNTAG[tag](content)
    if isinstance(value, int) and abs(value) > 2**53:
        return float(value)  # JavaScript writes a large double with no point.
    return [untagged(element) for element in value] if isinstance(value, list) else value


def tagged_float(value):
    if math.isnan(value):
        return {"number": "NaN"}
    if math.isinf(value):
        return {"number": "Infinity" if value > 0 else "-Infinity"}
    return {"number": "-0"} if value == 0 and math.copysign(1, value) < 0 else value


def tagged_timestamp(micros):
    """Milliseconds where a JavaScript Date holds the time exactly."""
    is_date = micros % 1000 == 0 and abs(micros) <= LAST_DATE_MICROS
    return {"timestamp": micros // 1000} if is_date else {"micros": str(micros)}


def with_interval_texts(kind):
    """The type with a string for each interval, since an interval is recorded as its text."""
    if isinstance(kind, StructType):
        return StructType([StructField(field.name, with_interval_texts(field.dataType)) for field in kind])
    if isinstance(kind, ArrayType):
        return ArrayType(with_interval_texts(kind.elementType))
    if isinstance(kind, MapType):
        return MapType(with_interval_texts(kind.keyType), with_interval_texts(kind.valueType))
    return StringType() if isinstance(kind, (CalendarIntervalType, DayTimeIntervalType, YearMonthIntervalType)) else kind


def recordable(frame):
    """The frame with names and types that Arrow can carry."""
    frame = frame.toDF(*(f"c{ordinal}" for ordinal in range(len(frame.schema))))
    casts = {
        field.name: frame[field.name].cast(with_interval_texts(field.dataType))
        for field in frame.schema
        # The cast also makes every part nullable, without which Arrow refuses a VOID.
        if re.search("interval|void", field.dataType.simpleString())
    }
    return frame.withColumns(casts) if casts else frame


def tagged(array):
    """An Arrow array's values, as they are recorded. It works a column at a time, which is far quicker than by cell."""

    def convert(change, source=array):
        return [None if value is None else change(value) for value in source.to_pylist()]

    def nested(build):
        return [build(index) if valid else None for index, valid in enumerate(array.is_valid().to_pylist())]

    kind = array.type
    if pa.types.is_struct(kind):
        fields = {field.name: tagged(array.field(ordinal)) for ordinal, field in enumerate(kind)}
        return nested(lambda index: {"struct": {name: values[index] for name, values in fields.items()}})
    if pa.types.is_map(kind):
        entries, offsets = list(zip(tagged(array.keys), tagged(array.items), strict=True)), array.offsets.to_pylist()
        return nested(lambda index: {"map": entries[offsets[index] : offsets[index + 1]]})
    if pa.types.is_list(kind):
        elements, offsets = tagged(array.values), array.offsets.to_pylist()
        return nested(lambda index: elements[offsets[index] : offsets[index + 1]])
    if pa.types.is_string(kind):
        # Spark's strings are not always UTF-8.
        return convert(lambda data: data.decode(errors="replace"), array.view(pa.binary()))
    if pa.types.is_timestamp(kind):
        return convert(tagged_timestamp, array.view(pa.int64()))
    if pa.types.is_date(kind):
        return convert(lambda days: {"date": days * MILLIS_PER_DAY}, array.view(pa.int32()))
    if pa.types.is_int64(kind):
        return convert(lambda value: {"bigint": str(value)})
    if pa.types.is_decimal(kind):
        return convert(lambda value: {"decimal": f"{value:f}"})
    if pa.types.is_binary(kind):
        return convert(lambda data: {"bytes": data.hex()})
    if pa.types.is_floating(kind):
        return convert(tagged_float)
    return convert(lambda value: value if isinstance(value, int) else str(value))


def class_of(error):
    condition = getattr(error, "getCondition", lambda: None)()
    in_message = re.search(r"\[([A-Z_][A-Z0-9_.]+)\]", str(error))
    return condition or (in_message[1] if in_message else type(error).__name__)


class Query:
    """One question's SQL, which can be run on any part of its table."""

    def __init__(self, spark, question):
        self.spark = spark
        self.sql = question["sql"]
        self.schema = StructType.fromDDL(question["table"]["schema"]) if "table" in question else None
        self.columns = None

    def run(self, rows):
        """The output rows, or the class of the error."""
        if self.schema:
            records = [dict(zip(self.schema.names, untagged(row), strict=True)) for row in rows]
            table = pa.Table.from_pylist(records, to_arrow_schema(self.schema, timezone="UTC"))
            self.spark.createDataFrame(table, self.schema).createOrReplaceTempView("t")
        try:
            frame = self.spark.sql(self.sql)
            self.columns = [[field.name, field.dataType.simpleString()] for field in frame.schema]
            result = recordable(frame).toArrow()
        except Exception as error:
            return class_of(error)
        return list(zip(*(tagged(column.combine_chunks()) for column in result.columns), strict=True))

    def run_each(self, rows):
        """For every row, its output rows or its error. Halving finds a few failing rows in a few runs."""
        if len(rows) == 1:
            return [self.run(rows)]
        if len(rows) > 3 and not CHANGES_ROW_COUNT.search(self.sql):
            output = self.run(rows)
            if not isinstance(output, str):
                return [[row] for row in output]
        middle = len(rows) // 2
        return self.run_each(rows[:middle]) + self.run_each(rows[middle:])


def answer(spark, question):
    options = question.get("options", {})
    spark.conf.set("spark.sql.ansi.enabled", options.get("ansi", True))
    spark.conf.set("spark.sql.session.timeZone", options.get("timeZone", "UTC"))
    rows = question["table"]["rows"] if "table" in question else []
    query = Query(spark, question)
    output = query.run(rows)
    if not isinstance(output, str):
        return {"columns": query.columns, "rows": output}
    if len(rows) > 1 and not question.get("whole") and query.columns and not isinstance(query.run([]), str):
        each = query.run_each(rows)
        if not all(isinstance(outcome, str) for outcome in each):
            return {"columns": query.columns, "each": each}
    return {"error": output}


def main():
    with tempfile.TemporaryDirectory() as warehouse:
        builder = SparkSession.builder.master("local[1]")
        builder.config("spark.driver.host", "127.0.0.1").config("spark.driver.bindAddress", "127.0.0.1")
        builder.config("spark.driver.memory", "3g").config("spark.sql.warehouse.dir", warehouse)
        builder.config("spark.ui.enabled", False).config("spark.ui.showConsoleProgress", False).config("spark.log.level", "OFF")
        # Runs are short, so the optimising JIT compiler costs more than it saves.
        builder.config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        # Spark's pruning of from_json changes some answers. What we match is the meaning without it.
        builder.config("spark.sql.optimizer.enableJsonExpressionOptimization", False)
        spark = builder.getOrCreate()
        logging.disable(logging.CRITICAL)
        for line in sys.stdin.buffer:
            print(json.dumps(answer(spark, json.loads(line))), flush=True)
        spark.stop()


if __name__ == "__main__":
    main()
