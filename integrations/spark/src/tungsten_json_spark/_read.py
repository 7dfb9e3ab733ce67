from __future__ import annotations

import os
import pickle
import time
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

import pyarrow as pa
from pyarrow.fs import FileSystem
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import lit
from pyspark.sql.types import StructType

from ._driver import check_plan, for_this_task, job_for, needs_one_task, result_of, sparks_clock, task_schema
from ._lines import Tolerance, chunks_of
from ._listing import File, list_files
from ._node import Input, Job, Kind, Plan, start
from ._partitions import Partitions, key_and_value
from ._settings import Settings
from ._splits import Split, even_split_bytes, plan_tasks, text_bytes

_ROW_BYTES = 8
_MOST_ROWS_A_TASK = 1 << 24
_BATCH_BYTES = 2 << 20
_MOST_BATCHES_JOINED = 16


def read(
    spark: SparkSession,
    path: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    query: str,
    *,
    schema: StructType | str | None = None,
    parameters: Mapping[str, object] | None = None,
    base_path: str | os.PathLike[str] | None = None,
    filesystem: FileSystem | None = None,
    split_bytes: int | None = None,
) -> DataFrame:
    """Runs `query` over NDJSON files, which the executors scan. Only its results enter the JVM.

    Args:
        path: A file, a folder or a glob, or a list of them; local, or the URI of a store.
        query: `_raw` is a line's text, the key of a `key=value` folder is its value, and any other column is a top-level field.
        schema: The types of those columns, as a `StructType` or DDL. Without it, each field is a string.
        parameters: Values for markers such as `:least`.
        base_path: The folder below which `key=value` folders are columns. By default it is each one that `path` matches.
        filesystem: Where the paths lie, for a store that needs more settings than a URI holds.
        split_bytes: How much of the files one task reads. By default they are shared evenly among the cores.

    Raises `QueryError` at once if the query is wrong or a path matches nothing.
    """
    if split_bytes is not None and split_bytes < 1:
        raise ValueError(f"split_bytes must be at least 1, but is {split_bytes}")
    settings = Settings(spark)
    job = job_for(settings, query, schema, parameters)
    paths = [path] if isinstance(path, (str, os.PathLike)) else path
    listed = list_files([os.fspath(each) for each in paths], filesystem, None if base_path is None else os.fspath(base_path))
    partitions = Partitions(listed, settings.flag("sources.partitionColumnTypeInference.enabled"))
    checks = bool(partitions.types) and settings.flag("sources.validatePartitionColumns")
    job = replace(job, partition_types=partitions.types, checks_partitions=checks, now=time.time_ns() // 1000)
    with start(job) as node:
        plan = node.plan
        wanted = dict(zip(partitions.values, node.wants(list(partitions.values.values()))))
    check_plan(settings, job, plan, _surprises(plan, listed, partitions))

    files = [file for file in listed if wanted[file.folders]]
    shares = plan_tasks(files, split_bytes or even_split_bytes(files, settings.cores()))
    if needs_one_task(plan) or not shares:
        shares = [list(chain.from_iterable(shares))]
    tolerance = Tolerance(settings.flag("files.ignoreMissingFiles"), settings.flag("files.ignoreCorruptFiles"))
    tasks = [_Task([(split, partitions.values[split.file.folders]) for split in share], tolerance).pack() for share in shares]

    # The clock may have had a say in which files are skipped, and then the rows must see the same instant.
    now = sparks_clock() if len(files) == len(listed) else lit(job.now)
    numbers = _task_numbers(spark, len(tasks), sum(map(text_bytes, files))).withColumn("now", now if plan.reads_clock else lit(0))
    return result_of(numbers.mapInArrow(partial(_run_tasks, job, tasks), task_schema(plan)), plan)


def _surprises(plan: Plan, files: list[File], partitions: Partitions) -> Iterator[str]:
    for name in plan.partition_columns:
        if lacking := next((file for file in files if name.lower() not in map(str.lower, partitions.values[file.folders])), None):
            yield f"{lacking.path} lies in no {name}= folder, so {name} is null in its rows"
    folders = set(chain.from_iterable(folder.split("/") for folder in {file.path.rpartition("/")[0] for file in files}))
    keys = {key.lower() for key, _ in filter(None, map(key_and_value, folders))}
    for name in plan.inputs:
        if name.lower() in keys:
            yield f"{name} is read from the records, since the path itself names the {name}= folder; set base_path above it"


def _task_numbers(spark: SparkSession, count: int, total_bytes: int) -> DataFrame:
    """One row in each of `count` partitions.

    Spark takes what comes out of `mapInArrow` to be as large as what goes in, and would broadcast the files in a join. It does
    not expect a filter to drop anything, so the rows are picked from a range that is about as large as the files.
    """
    rows = min(total_bytes // (count * _ROW_BYTES), _MOST_ROWS_A_TASK - 1)
    bits = rows.bit_length()
    picked = spark.range(0, count << bits, 1, count).where(f"(id & {(1 << bits) - 1}) = 0")
    return picked.selectExpr(f"shiftright(id, {bits}) AS task")


@dataclass(frozen=True)
class _Task:
    splits: list[tuple[Split, dict[str, str | None]]]
    """Each with the values of its folders."""
    tolerance: Tolerance

    def pack(self) -> bytes:
        """Spark sends every task's share to them all, and each unpacks only its own."""
        return zlib.compress(pickle.dumps(self))

    def inputs(self) -> Iterator[Input]:
        for split, values in self.splits:
            for chunk in chunks_of(split, self.tolerance):
                yield replace(chunk, file_name=split.file.uri, partition=values)


def _run_tasks(job: Job, tasks: list[bytes], batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    for row in chain.from_iterable(batch.to_pylist() for batch in batches):
        task: _Task = pickle.loads(zlib.decompress(tasks[row["task"]]))
        with start(for_this_task(job, row["now"])) as node:
            for group in _groups_of(node.scan(Kind.LINES, task.inputs())):
                yield from pa.Table.from_batches(group).combine_chunks().to_batches()


def _groups_of(batches: Iterable[pa.RecordBatch]) -> Iterator[list[pa.RecordBatch]]:
    """Spark pays for each batch, so small ones are joined. The first goes alone, in case Spark wants only a few rows."""
    held: list[pa.RecordBatch] = []
    size = 0
    for index, batch in enumerate(batches):
        held.append(batch)
        size += batch.get_total_buffer_size()
        if index == 0 or size >= _BATCH_BYTES or len(held) >= _MOST_BATCHES_JOINED:
            yield held
            held, size = [], 0
    if held:
        yield held
