"""Times `read` and `select` beside Spark's get_json_object on one NDJSON file, checks their answers, and prints a table."""

import argparse
import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

from pyspark.sql import DataFrame, Row, SparkSession
from pyspark.sql import functions as sql

import tungsten_json_spark as tj

SHARED_PARSING = "spark.sql.optimizer.getJsonObjectSharedParsing.enabled"
DEFAULT = "Spark's `get_json_object`"
SHARED = "Spark with shared parsing"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("paths", nargs="+", metavar="path", help="such as user.id, or $.user.id")
    parser.add_argument("--master", default="local-cluster[2,1,1024]", help="default: %(default)s")
    parser.add_argument("--runs", type=int, default=3, help="timed runs of each, after the one that checks answers")
    return parser.parse_args()


def start_spark(master: str) -> SparkSession:
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    settings: dict[str, str | int | float | bool | None] = {"spark.ui.enabled": False, "spark.ui.showConsoleProgress": False}
    if master.startswith("local"):
        os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
        settings["spark.driver.host"] = "127.0.0.1"
    spark = SparkSession.builder.master(master).config(map=settings).getOrCreate()
    spark.sparkContext.setLogLevel("ERROR")
    return spark


def entrants_for(spark: SparkSession, file: str, paths: list[str]) -> dict[str, Callable[[], DataFrame]]:
    rooted = [path if path.startswith("$") else f"$.{path}" for path in paths]
    calls = [f'get_json_object(_raw, r"{path}") AS v{index}' for index, path in enumerate(rooted)]

    def lines() -> DataFrame:
        return spark.read.text(file).toDF("_raw")

    def in_spark(shares_parsing: bool) -> DataFrame:
        spark.conf.set(SHARED_PARSING, shares_parsing)
        return lines().selectExpr(*calls)

    return {
        "`read`": lambda: tj.read(spark, file, ", ".join(calls)),
        "`select`": lambda: tj.select(lines(), ", ".join(calls)),
        SHARED: lambda: in_spark(True),
        DEFAULT: lambda: in_spark(False),
    }


def fingerprint(result: DataFrame) -> Row:
    """Rows that are all null are left out, since a blank line is a row to Spark's text source and not to `read`."""
    # Spark's hash passes over a null, so that a value could move to another column unseen.
    hashed = sql.xxhash64(*result.columns, *(sql.isnull(name) for name in result.columns))
    kept = sql.when(sql.coalesce(*result.columns).isNotNull(), hashed.cast("decimal(20,0)"))
    return result.agg(sql.count(kept).alias("rows"), sql.sum(kept).alias("hash")).collect()[0]


def seconds_for(entrant: Callable[[], DataFrame]) -> float:
    """From the call to the last row, with compiling and planning. The sink takes every value and keeps none."""
    start = time.perf_counter()
    entrant().write.format("noop").mode("overwrite").save()
    return time.perf_counter() - start


def main() -> None:
    arguments = parse_arguments()
    megabytes = arguments.file.stat().st_size / 1e6
    spark = start_spark(arguments.master)
    entrants = entrants_for(spark, str(arguments.file.absolute()), arguments.paths)

    answers = {name: fingerprint(entrant()) for name, entrant in entrants.items()}
    if len(set(answers.values())) > 1:
        sys.exit(f"The answers differ: {answers}")
    # In turns, so that a change in the machine's load falls on all alike.
    rounds = [{name: seconds_for(entrant) for name, entrant in entrants.items()} for _ in range(arguments.runs)]
    medians = {name: statistics.median(times[name] for times in rounds) for name in entrants}

    print(f"{megabytes:,.0f} MB, Spark {spark.version} as `{arguments.master}`, median of {arguments.runs} runs.", end=" ")
    print(f"All four agree on {answers[DEFAULT].rows:,} rows.\n")
    print("| | Seconds | MB/s | Against Spark's default | Against shared parsing |\n| --- | ---: | ---: | ---: | ---: |")
    for name, seconds in medians.items():
        ratios = f"{medians[DEFAULT] / seconds:.1f}× | {medians[SHARED] / seconds:.1f}×"
        print(f"| {name} | {seconds:.1f} | {megabytes / seconds:.0f} | {ratios} |")
    spark.stop()


if __name__ == "__main__":
    main()
